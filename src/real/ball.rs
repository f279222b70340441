//! Enclosures of real numbers in fixed point, which never round inwards.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::signs::{Sign, sign_of};
use crate::ring::ratio;

/// A number within `radius` of `middle`, in units that the caller keeps track of.
#[derive(Clone, Debug, Default)]
pub(super) struct Ball {
    pub(super) middle: BigInt,
    pub(super) radius: BigInt,
}

impl Ball {
    pub(super) fn exactly(middle: BigInt) -> Self {
        Self { middle, radius: BigInt::ZERO }
    }

    /// The sign that all its numbers have, if they have one.
    pub(super) fn sign(&self) -> Option<Sign> {
        (self.radius.is_zero() || self.middle.magnitude() > self.radius.magnitude())
            .then(|| sign_of(&self.middle))
    }

    /// The product, where all three are in units of 2^−bits.
    pub(super) fn times(&self, other: &Self, bits: u64) -> Self {
        let spread =
            self.middle.abs() * &other.radius + (other.middle.abs() + &other.radius) * &self.radius;
        Self { middle: (&self.middle * &other.middle) >> bits, radius: (spread >> bits) + 2 }
    }

    /// self ← self + factor·other.
    pub(super) fn add_multiple(&mut self, factor: &BigInt, other: &Self) {
        self.middle += factor * &other.middle;
        self.radius += factor.abs() * &other.radius;
    }
}

/// The open interval from low/2^bits to high/2^bits.
#[derive(Clone, Debug)]
pub(super) struct Span {
    pub(super) low: BigInt,
    pub(super) high: BigInt,
    pub(super) bits: u64,
}

impl Span {
    pub(super) fn ends(&self) -> [BigRational; 2] {
        [dyadic(&self.low, self.bits), dyadic(&self.high, self.bits)]
    }

    /// What it shares with a span that it meets or touches.
    pub(super) fn overlap(&self, other: &Self) -> Self {
        let bits = self.bits.max(other.bits);
        let [own, theirs] = [bits - self.bits, bits - other.bits];
        let low = (&self.low << own).max(&other.low << theirs);
        Self { low, high: (&self.high << own).min(&other.high << theirs), bits }
    }
}

pub(super) fn dyadic(numerator: &BigInt, bits: u64) -> BigRational {
    let twos = numerator.trailing_zeros().unwrap_or(bits).min(bits);
    BigRational::new_raw(numerator >> twos, BigInt::one() << (bits - twos))
}

/// Compares without the recursion of `BigRational`'s own order, which close numbers overflow.
pub(super) fn compare(a: &BigRational, b: &BigRational) -> Sign {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

/// The rational with the least denominator, and then the least size, strictly between two bounds. `None` is no bound.
pub(super) fn simplest_between(
    low: Option<&BigRational>,
    high: Option<&BigRational>,
) -> BigRational {
    let Some(low) = low.filter(|low| !low.is_negative()) else {
        return match high {
            Some(high) if !high.is_positive() => {
                -simplest_between(Some(&-high), low.map(|low| -low).as_ref())
            }
            _ => BigRational::zero(),
        };
    };
    // Their continued fractions agree up to a point. An absent bound is 1/0.
    let (mut a, mut b) = (low.numer().clone(), low.denom().clone());
    let (mut c, mut d) =
        high.map_or((1.into(), BigInt::ZERO), |high| (high.numer().clone(), high.denom().clone()));
    let [mut older, mut newer] = [[BigInt::ZERO, BigInt::one()], [BigInt::one(), BigInt::ZERO]];
    loop {
        let whole = &a / &b;
        let is_last = (&whole + 1) * &d < c;
        let term = &whole + u8::from(is_last);
        let next = [0, 1].map(|k| &term * &newer[k] + &older[k]);
        if is_last {
            let [above, below] = next;
            return ratio(above, &below);
        }
        (older, newer) = (newer, next);
        (a, b, c, d) = (d.clone(), c - &whole * d, b.clone(), a - whole * b);
    }
}
