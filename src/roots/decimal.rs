//! Rationals rounded to some significant digits.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Signed, Zero};

use crate::ring::ratio;

#[derive(PartialEq)]
pub(super) struct Decimal {
    /// All the digits as one signed integer.
    mantissa: BigInt,
    digits: i64,
    /// The power of ten that the first digit counts.
    place: i64,
}

/// 10ⁿ, or 1 if n is negative.
fn ten(n: i64) -> BigInt {
    Pow::pow(BigInt::from(10), n.max(0) as u64)
}

impl Decimal {
    /// The nearest with this many digits, at least one. A tie goes away from zero.
    pub(super) fn nearest(value: &BigRational, digits: u32) -> Self {
        let digits = i64::from(digits);
        if value.is_zero() {
            return Self { mantissa: BigInt::ZERO, digits: 1, place: 0 };
        }
        // This estimate is never above the place, so the mantissa is too long until the place is reached.
        let least_bits = value.numer().bits() as f64 - value.denom().bits() as f64 - 1.0;
        let mut place = (least_bits * std::f64::consts::LOG10_2).floor() as i64 - 1;
        loop {
            let above = value.numer().abs() * ten(digits - 1 - place);
            let below = value.denom() * ten(place + 1 - digits);
            let size = (2u8 * above + &below) / (2u8 * below);
            if size < ten(digits) {
                return Self { mantissa: size * value.numer().signum(), digits, place };
            }
            place += 1;
        }
    }

    pub(super) fn value(&self) -> BigRational {
        let exponent = self.place + 1 - self.digits;
        ratio(&self.mantissa * ten(exponent), &ten(-exponent))
    }
}

impl fmt::Display for Decimal {
    /// As C's `%g`: without zeros at the end of the fraction, and with an exponent only where zeros would pad it.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.mantissa.magnitude().to_string();
        let (padded, point, exponent) = match self.place {
            place if (0..self.digits).contains(&place) => {
                (digits, place as usize + 1, String::new())
            }
            place @ -4..0 => ("0".repeat(-place as usize) + &digits, 1, String::new()),
            place => (digits, 1, format!("e{place}")),
        };
        let (whole, fraction) = padded.split_at(point);
        let fraction = fraction.trim_end_matches('0');
        let sign = if self.mantissa.is_negative() { "-" } else { "" };
        write!(f, "{sign}{whole}{}{fraction}{exponent}", if fraction.is_empty() { "" } else { "." })
    }
}
