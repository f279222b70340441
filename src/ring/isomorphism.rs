//! How a foreign ring says that it is ℤ, ℚ or 𝔽ₚ.

use std::fmt;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::conversion::{Conversion, Convert};
use super::standard::{Claim, Functions, Standard};
use super::{Isomorphism, PrimeField, PrimeRing, Ring, ratio};

impl<R: Ring> Isomorphism<R> {
    /// The ring is ℤ.
    pub fn integers(
        to_standard: fn(&R, &R::Element) -> BigInt,
        to_own: fn(&R, &BigInt) -> R::Element,
    ) -> Self {
        Self(Claim::Whole(PrimeRing::Integers, Functions { to_standard, to_own }))
    }

    /// The ring is ℚ. `to_own` gets fractions in lowest terms, with a positive denominator.
    pub fn rationals(
        to_standard: fn(&R, &R::Element) -> BigRational,
        to_own: fn(&R, &BigRational) -> R::Element,
    ) -> Self {
        Self(Claim::Rationals(Functions { to_standard, to_own }))
    }

    /// The ring is `field`. `to_standard` may give any integer of the residue class, and `to_own` gets the one
    /// from 0 to p − 1. Keep `field` in your ring, since making one tests its modulus.
    pub fn prime_field(
        field: &PrimeField,
        to_standard: fn(&R, &R::Element) -> BigInt,
        to_own: fn(&R, &BigInt) -> R::Element,
    ) -> Self {
        Self(Claim::Whole(PrimeRing::Field(field.clone()), Functions { to_standard, to_own }))
    }

    pub(super) fn into_standard(self, ring: &R) -> Standard<'_, R::Element> {
        match self.0 {
            Claim::Whole(prime, functions) => {
                let map = Whole { ring, prime: prime.clone(), functions };
                Standard::Whole(prime, Conversion::Foreign(Rc::new(map)))
            }
            Claim::Rationals(functions) => {
                Standard::Rationals(Conversion::Foreign(Rc::new(Fractions { ring, functions })))
            }
        }
    }
}

impl<R: Ring> fmt::Debug for Isomorphism<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Claim::Whole(PrimeRing::Integers, _) => f.write_str("Isomorphism(Integers)"),
            Claim::Whole(PrimeRing::Field(field), _) => write!(f, "Isomorphism({field:?})"),
            Claim::Rationals(_) => f.write_str("Isomorphism(Rationals)"),
        }
    }
}

struct Whole<'r, R: Ring> {
    ring: &'r R,
    prime: PrimeRing,
    functions: Functions<R, R::Element, BigInt>,
}

impl<R: Ring> Convert<R::Element, BigInt> for Whole<'_, R> {
    fn to_standard(&self, value: &R::Element) -> BigInt {
        self.prime.canonical((self.functions.to_standard)(self.ring, value))
    }

    fn to_own(&self, value: &BigInt) -> R::Element {
        (self.functions.to_own)(self.ring, value)
    }
}

struct Fractions<'r, R: Ring> {
    ring: &'r R,
    functions: Functions<R, R::Element, BigRational>,
}

impl<R: Ring> Convert<R::Element, BigRational> for Fractions<'_, R> {
    fn to_standard(&self, value: &R::Element) -> BigRational {
        // `BigRational::new_raw` lets a caller skip the reduction that we rely on.
        let (numerator, denominator) = (self.functions.to_standard)(self.ring, value).into_raw();
        ratio(numerator, &denominator)
    }

    fn to_own(&self, value: &BigRational) -> R::Element {
        (self.functions.to_own)(self.ring, value)
    }
}
