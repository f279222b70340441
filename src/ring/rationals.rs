//! ℚ.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::conversion::Conversion;
use super::standard::{Origin, Standard};
use super::{Field, GcdDomain, Integers, IntegralDomain, Ring, integer_gcd};

/// The field ℚ, whose elements are [`BigRational`]s in lowest terms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

/// A fraction in lowest terms, by a faster gcd than the one in `BigRational::new`.
pub(crate) fn ratio(numerator: BigInt, denominator: &BigInt) -> BigRational {
    if denominator.is_one() {
        return numerator.into();
    }
    if let (Some(above), Some(below @ 1..)) = (numerator.to_i64(), denominator.to_i64()) {
        // One step of Euclid's first, since the binary gcd takes a step for each bit of the longer.
        let common = below.gcd(&(above % below));
        return BigRational::new_raw((above / common).into(), (below / common).into());
    }
    let mut common = integer_gcd::gcd(&numerator, denominator);
    if denominator.is_negative() {
        common = -common;
    }
    if common.is_one() {
        return BigRational::new_raw(numerator, denominator.clone());
    }
    // A division by a word works in place.
    let above = match common.to_u64() {
        Some(word) => numerator / word,
        None => numerator / &common,
    };
    BigRational::new_raw(above, denominator / common)
}

impl Ring for Rationals {
    type Element = BigRational;

    fn integer(&self, n: i64) -> BigRational {
        BigInt::from(n).into()
    }

    fn add_assign(&self, a: &mut BigRational, b: &BigRational) {
        *a = if a.denom() == b.denom() {
            ratio(a.numer() + b.numer(), a.denom())
        } else {
            ratio(a.numer() * b.denom() + b.numer() * a.denom(), &(a.denom() * b.denom()))
        };
    }

    fn negate(&self, a: &mut BigRational) {
        *a = -std::mem::take(a);
    }

    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        ratio(a.numer() * b.numer(), &(a.denom() * b.denom()))
    }

    fn big_integer(&self, n: &BigInt) -> BigRational {
        n.clone().into()
    }

    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &BigRational) -> bool {
        a.is_one()
    }

    fn pow(&self, a: &BigRational, n: u64) -> BigRational {
        BigRational::new_raw(Integers.pow(a.numer(), n), Integers.pow(a.denom(), n))
    }

    fn format(&self, a: &BigRational, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{a}")
    }

    fn footprint(&self, a: &BigRational) -> usize {
        Integers.footprint(a.numer()) + Integers.footprint(a.denom())
    }

    // `==` recurses once for each shared term of the continued fractions, which overflows the stack on close
    // numbers of thousands of digits.
    fn is_same_element(&self, a: &BigRational, b: &BigRational) -> bool {
        match a.denom() == b.denom() {
            true => a.numer() == b.numer(),
            false => a.numer() * b.denom() == b.numer() * a.denom(),
        }
    }

    const ORIGIN: Origin = Origin::Rationals;

    fn standard(&self) -> Option<Standard<'_, BigRational>> {
        Some(Standard::Rationals(Conversion::SAME))
    }
}

impl IntegralDomain for Rationals {
    fn checked_div(&self, a: &BigRational, b: &BigRational) -> Option<BigRational> {
        (!b.is_zero()).then(|| ratio(a.numer() * b.denom(), &(a.denom() * b.numer())))
    }
}

impl GcdDomain for Rationals {
    fn gcd(&self, a: &BigRational, b: &BigRational) -> BigRational {
        self.integer((!a.is_zero() || !b.is_zero()).into())
    }

    fn unit_part(&self, a: &BigRational) -> BigRational {
        if a.is_zero() { self.one() } else { a.clone() }
    }
}

impl Field for Rationals {}
