//! Carrying lists of elements into a working ring and back, with their denominators set aside.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::One;

use crate::base::gather::Gather;
use crate::poly::IntegerPoly;
use crate::poly::fractions::{self, Rational};
use crate::ring::conversion::Conversion;
use crate::sparse::MultivariatePoly;

/// A list of elements times a positive integer, in a working ring.
pub(crate) struct Cleared<'a, W: Clone> {
    pub(crate) denominator: BigInt,
    pub(crate) numerators: Cow<'a, [W]>,
}

/// The way between a caller's elements `E` and working elements `W`.
pub(crate) trait Bridge<E, W: Clone> {
    /// Whether the caller's ring has fractions that the working ring lacks. If not, every denominator is 1.
    fn has_fractions(&self) -> bool;

    fn import<'a>(&self, values: &'a [E]) -> Cleared<'a, W>;

    /// The numerators over a denominator that is not zero.
    fn export(&self, numerators: Vec<W>, denominator: &BigInt) -> Vec<E>;
}

impl<'r, E: 'r, W: Clone + 'r> Bridge<E, W> for Conversion<'r, E, W> {
    fn has_fractions(&self) -> bool {
        false
    }

    fn import<'a>(&self, values: &'a [E]) -> Cleared<'a, W> {
        Cleared { denominator: BigInt::one(), numerators: self.view_all(values) }
    }

    fn export(&self, numerators: Vec<W>, denominator: &BigInt) -> Vec<E> {
        debug_assert!(denominator.is_one());
        self.restore_all(numerators)
    }
}

/// A rational number or a polynomial over ℚ.
pub(super) trait Fraction: Clone {
    type Whole: Clone;

    /// The least common denominator, and the values times it.
    fn clear(values: &[Self]) -> (BigInt, Vec<Self::Whole>);

    fn over(numerator: Self::Whole, denominator: &BigInt) -> Self;
}

/// The bridge from a ring over ℚ to one over ℤ.
pub(super) struct Clearing<'r, E, Q>(pub(super) Conversion<'r, E, Q>);

impl<'r, E: 'r, Q: Fraction + 'r> Bridge<E, Q::Whole> for Clearing<'r, E, Q> {
    fn has_fractions(&self) -> bool {
        true
    }

    fn import<'a>(&self, values: &'a [E]) -> Cleared<'a, Q::Whole> {
        let (denominator, numerators) = Q::clear(&self.0.view_all(values));
        Cleared { denominator, numerators: numerators.into() }
    }

    fn export(&self, numerators: Vec<Q::Whole>, denominator: &BigInt) -> Vec<E> {
        self.0.restore_all(all_over(numerators, denominator))
    }
}

/// Not generic in the caller's elements, so that it is compiled once.
fn all_over<Q: Fraction>(numerators: Vec<Q::Whole>, denominator: &BigInt) -> Vec<Q> {
    numerators.into_iter().map(|numerator| Q::over(numerator, denominator)).gather()
}

impl<Q: Rational> Fraction for Q {
    type Whole = BigInt;

    fn clear(values: &[Self]) -> (BigInt, Vec<BigInt>) {
        fractions::clear(values.iter().map(Q::parts))
    }

    fn over(numerator: BigInt, denominator: &BigInt) -> Self {
        Rational::over(numerator, denominator)
    }
}

impl<Q: Rational> Fraction for MultivariatePoly<Q> {
    type Whole = IntegerPoly;

    fn clear(polys: &[Self]) -> (BigInt, Vec<IntegerPoly>) {
        fractions::clear_polys(polys)
    }

    fn over(numerator: IntegerPoly, denominator: &BigInt) -> Self {
        fractions::over(numerator, denominator)
    }
}
