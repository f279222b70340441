//! The coefficient arithmetic inside sparse products and quotients: a ring's own, or machine words.

use num_bigint::BigInt;

use crate::ring::Ring;

/// Sums of products of coefficients.
pub(super) trait Accumulate {
    type Factor: Clone;
    type Sum;

    fn zero(&self) -> Self::Sum;
    fn is_zero(&self, sum: &Self::Sum) -> bool;
    fn add_mul(&self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);
}

pub(super) struct InRing<'a, R>(pub(super) &'a R);

impl<R: Ring> Accumulate for InRing<'_, R> {
    type Factor = R::Element;
    type Sum = R::Element;

    fn zero(&self) -> R::Element {
        self.0.zero()
    }

    fn is_zero(&self, sum: &R::Element) -> bool {
        self.0.is_zero(sum)
    }

    #[inline]
    fn add_mul(&self, sum: &mut R::Element, a: &R::Element, b: &R::Element) {
        self.0.add_mul(sum, a, b);
    }
}

/// Machine words. The caller proves that no sum has more than [`SUM_BITS`] bits.
pub(super) struct InWords;

/// The most bits in the size of an `i64` factor whose opposite is an `i64` too.
pub(super) const FACTOR_BITS: u64 = 63;
pub(super) const SUM_BITS: u64 = 126;

impl Accumulate for InWords {
    type Factor = i64;
    type Sum = i128;

    fn zero(&self) -> i128 {
        0
    }

    fn is_zero(&self, sum: &i128) -> bool {
        *sum == 0
    }

    #[inline]
    fn add_mul(&self, sum: &mut i128, a: &i64, b: &i64) {
        *sum += i128::from(*a) * i128::from(*b);
    }
}

/// The bits in the size of the largest value.
#[inline]
pub(crate) fn height(values: &[BigInt]) -> u64 {
    values.iter().map(BigInt::bits).max().unwrap_or(0)
}

/// A value whose height was found to be at most [`FACTOR_BITS`].
pub(super) fn word(value: &BigInt) -> i64 {
    i64::try_from(value).expect("the height was checked")
}

/// Avoids the allocation that `BigInt::from(i128)` may make for a small value.
#[inline]
pub(crate) fn big(sum: i128) -> BigInt {
    i64::try_from(sum).map_or_else(|_| sum.into(), BigInt::from)
}
