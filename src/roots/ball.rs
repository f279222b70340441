//! Enclosures of real numbers in fixed point, which never round inwards.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::sign::{Sign, sign_of};

/// A step in a series of precisions that double.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Precision(pub(crate) usize);

impl Precision {
    pub(crate) fn bits(self) -> u64 {
        64 << self.0
    }

    /// The first with this many bits.
    pub(super) fn of(bits: u64) -> Self {
        Self(bits.div_ceil(64).next_power_of_two().ilog2() as usize)
    }

    /// The precision at which to try an exact test for zero, which is dear, on a value whose sign has not shown.
    ///
    /// Cancellation seldom takes more than twice the `height`, the bits of the longest integer in a polynomial.
    pub(crate) fn doubtful(height: u64) -> Self {
        Self((2 + height / 32).next_power_of_two().ilog2() as usize)
    }

    pub(crate) fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// A number within `radius` of `middle`, in units that the caller keeps track of.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ball {
    pub(crate) middle: BigInt,
    pub(crate) radius: BigInt,
}

impl Ball {
    pub(crate) fn exactly(middle: BigInt) -> Self {
        Self { middle, radius: BigInt::ZERO }
    }

    /// The sign that all its numbers have, if they have one.
    pub(crate) fn sign(&self) -> Option<Sign> {
        (self.radius.is_zero() || self.middle.magnitude() > self.radius.magnitude())
            .then(|| sign_of(&self.middle))
    }

    /// The product, where all three are in units of 2^−bits.
    pub(crate) fn times(&self, other: &Self, bits: u64) -> Self {
        let spread =
            self.middle.abs() * &other.radius + (other.middle.abs() + &other.radius) * &self.radius;
        // Each of the two shifts rounds down by less than one unit.
        Self { middle: (&self.middle * &other.middle) >> bits, radius: (spread >> bits) + 2 }
    }

    /// self ← self + factor·other.
    pub(crate) fn add_multiple(&mut self, factor: &BigInt, other: &Self) {
        self.middle += factor * &other.middle;
        self.radius += factor.abs() * &other.radius;
    }
}

/// The open interval from low/2^bits to high/2^bits.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub(crate) low: BigInt,
    pub(crate) high: BigInt,
    pub(crate) bits: u64,
}

impl Span {
    pub(crate) fn ends(&self) -> [BigRational; 2] {
        [dyadic(&self.low, self.bits), dyadic(&self.high, self.bits)]
    }

    /// The width is less than 2 to this power, and at least half of that.
    pub(super) fn log_width(&self) -> i64 {
        (&self.high - &self.low).bits() as i64 - self.bits as i64
    }

    /// Whether there is a gap between it and a span above it.
    pub(super) fn is_below(&self, other: &Self) -> bool {
        &self.high << other.bits < &other.low << self.bits
    }

    /// What it shares with a span that it meets or touches.
    pub(crate) fn overlap(&self, other: &Self) -> Self {
        let bits = self.bits.max(other.bits);
        let [own, theirs] = [bits - self.bits, bits - other.bits];
        let low = (&self.low << own).max(&other.low << theirs);
        Self { low, high: (&self.high << own).min(&other.high << theirs), bits }
    }
}

/// numerator/2^bits in lowest terms.
pub(super) fn dyadic(numerator: &BigInt, bits: u64) -> BigRational {
    let twos = numerator.trailing_zeros().unwrap_or(bits).min(bits);
    BigRational::new_raw(numerator >> twos, BigInt::one() << (bits - twos))
}
