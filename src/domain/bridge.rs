//! Carrying lists of elements into a working ring and back, with their denominators set aside.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use crate::base::gather::Gather;
use crate::poly::{AlgebraicPoly, IntegerPoly, fractions};
use crate::ring::conversion::Conversion;
use crate::ring::{Algebraic, ratio};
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

impl Fraction for BigRational {
    type Whole = BigInt;

    fn clear(values: &[Self]) -> (BigInt, Vec<BigInt>) {
        fractions::clear(values.iter().map(fractions::parts))
    }

    fn over(numerator: BigInt, denominator: &BigInt) -> Self {
        ratio(numerator, denominator)
    }
}

/// An element of ℚ as an algebraic field of degree 1.
impl Fraction for Algebraic {
    type Whole = BigInt;

    fn clear(values: &[Self]) -> (BigInt, Vec<BigInt>) {
        fractions::clear(values.iter().map(Self::rational_parts))
    }

    fn over(numerator: BigInt, denominator: &BigInt) -> Self {
        Self::rational(ratio(numerator, denominator))
    }
}

impl Fraction for MultivariatePoly<BigRational> {
    type Whole = IntegerPoly;

    fn clear(polys: &[Self]) -> (BigInt, Vec<IntegerPoly>) {
        fractions::clear_polys(polys, fractions::parts)
    }

    fn over(numerator: IntegerPoly, denominator: &BigInt) -> Self {
        fractions::over(numerator, denominator)
    }
}

impl Fraction for AlgebraicPoly {
    type Whole = IntegerPoly;

    fn clear(polys: &[Self]) -> (BigInt, Vec<IntegerPoly>) {
        fractions::clear_polys(polys, Algebraic::rational_parts)
    }

    fn over(numerator: IntegerPoly, denominator: &BigInt) -> Self {
        numerator.map_into(|c| Algebraic::over(c, denominator))
    }
}
