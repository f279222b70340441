//! `+`, `-` and `*` for univariate polynomials.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::dispatch::product;
use crate::poly::{UnivariatePoly, dense};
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

        operator!($Op $op $assign: UnivariatePoly<R>);
        operator!($Op $op $assign: &UnivariatePoly<R>);
    };
        ($Op:ident $op:ident $assign:ident: $Right:ty) => {
        impl<R: Ring> $Op<$Right> for UnivariatePoly<R> {
            type Output = Self;

            #[track_caller]
            fn $op(mut self, other: $Right) -> Self {
                self.$assign(other);
                self
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, dense::add);
operator!(Sub sub, SubAssign sub_assign, dense::sub);
operator!(Mul mul, MulAssign mul_assign, |ring, f: Vec<_>, g| product(ring, &f, g));

/// The operators whose left side is a reference.
macro_rules! on_reference {
    ($Op:ident $op:ident, $compute:expr) => {
        impl<R: Ring> $Op<&UnivariatePoly<R>> for &UnivariatePoly<R> {
            type Output = UnivariatePoly<R>;

            #[track_caller]
            fn $op(self, other: &UnivariatePoly<R>) -> UnivariatePoly<R> {
                self.assert_same_ring(other);
                self.sibling($compute(self.ring(), self.coefficients(), other.coefficients()))
            }
        }

        impl<R: Ring> $Op<UnivariatePoly<R>> for &UnivariatePoly<R> {
            type Output = UnivariatePoly<R>;

            #[track_caller]
            fn $op(self, other: UnivariatePoly<R>) -> UnivariatePoly<R> {
                self.$op(&other)
            }
        }
    };
}

on_reference!(Add add, |ring, f: &[_], g| dense::add(ring, f.to_vec(), g));
on_reference!(Sub sub, |ring, f: &[_], g| dense::sub(ring, f.to_vec(), g));
on_reference!(Mul mul, product);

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
