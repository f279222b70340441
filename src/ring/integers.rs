//! ℤ.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Pow, Signed, Zero};

use super::conversion::Conversion;
use super::standard::{Origin, Standard};
use super::{GcdDomain, IntegralDomain, PrimeRing, Ring, integer_gcd};

/// The ring ℤ, whose elements are [`BigInt`]s. A normal element is not negative.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Integers;

impl Ring for Integers {
    type Element = BigInt;

    fn integer(&self, n: i64) -> BigInt {
        n.into()
    }

    fn add_assign(&self, a: &mut BigInt, b: &BigInt) {
        *a += b;
    }

    fn negate(&self, a: &mut BigInt) {
        *a = -std::mem::take(a);
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }

    fn big_integer(&self, n: &BigInt) -> BigInt {
        n.clone()
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &BigInt) -> bool {
        a.is_one()
    }

    fn sub_assign(&self, a: &mut BigInt, b: &BigInt) {
        *a -= b;
    }

    fn add_mul(&self, sum: &mut BigInt, a: &BigInt, b: &BigInt) {
        *sum = std::mem::take(sum) + a * b;
    }

    fn pow(&self, a: &BigInt, n: u64) -> BigInt {
        Pow::pow(a, n)
    }

    fn format(&self, a: &BigInt, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Formatting a machine word does not allocate.
        match i64::try_from(a) {
            Ok(word) => write!(f, "{word}"),
            Err(_) => write!(f, "{a}"),
        }
    }

    fn footprint(&self, a: &BigInt) -> usize {
        size_of::<BigInt>() + (a.bits() / 8) as usize
    }

    const ORIGIN: Origin = Origin::Whole;

    fn standard(&self) -> Option<Standard<'_, BigInt>> {
        Some(Standard::Whole(PrimeRing::Integers, Conversion::SAME))
    }
}

impl IntegralDomain for Integers {
    fn checked_div(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        if b.is_zero() {
            return None;
        }
        let (quotient, remainder) = a.div_rem(b);
        remainder.is_zero().then_some(quotient)
    }
}

impl GcdDomain for Integers {
    fn gcd(&self, a: &BigInt, b: &BigInt) -> BigInt {
        integer_gcd::gcd(a, b)
    }

    fn unit_part(&self, a: &BigInt) -> BigInt {
        if a.is_negative() { (-1).into() } else { 1.into() }
    }
}
