//! `+`, `-` and `*` for univariate polynomials.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{UnivariatePoly, dense};
use crate::ring::Ring;

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $compute:expr) => {
        impl<R: Ring> $Assign<&UnivariatePoly<R>> for UnivariatePoly<R> {
            #[track_caller]
            fn $assign(&mut self, other: &Self) {
                self.assert_same_ring(other);
                self.update(|ring, own| $compute(ring, own, other.coefficients()));
            }
        }

        impl<R: Ring> $Assign for UnivariatePoly<R> {
            #[track_caller]
            fn $assign(&mut self, other: Self) {
                self.$assign(&other);
            }
        }

        operator!($Op $op $assign: UnivariatePoly<R>, UnivariatePoly<R>, std::convert::identity);
        operator!($Op $op $assign: UnivariatePoly<R>, &UnivariatePoly<R>, std::convert::identity);
        operator!($Op $op $assign: &UnivariatePoly<R>, UnivariatePoly<R>, Clone::clone);
        operator!($Op $op $assign: &UnivariatePoly<R>, &UnivariatePoly<R>, Clone::clone);
    };
    ($Op:ident $op:ident $assign:ident: $Left:ty, $Right:ty, $own:expr) => {
        impl<R: Ring> $Op<$Right> for $Left {
            type Output = UnivariatePoly<R>;

            #[track_caller]
            fn $op(self, other: $Right) -> UnivariatePoly<R> {
                let mut result: UnivariatePoly<R> = $own(self);
                result.$assign(other);
                result
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, dense::add);
operator!(Sub sub, SubAssign sub_assign, dense::sub);
operator!(Mul mul, MulAssign mul_assign, |ring, f: Vec<_>, g| dense::mul(ring, &f, g));

impl<R: Ring> Neg for UnivariatePoly<R> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.update(dense::negated);
        self
    }
}

impl<R: Ring> Neg for &UnivariatePoly<R> {
    type Output = UnivariatePoly<R>;

    fn neg(self) -> UnivariatePoly<R> {
        -self.clone()
    }
}
