//! Prime fields whose elements are machine words.

use num_bigint::{BigInt, Sign};

use super::scalars::{Montgomery, inverse_mod_word, wide};
use super::{Slices, WordField};
use crate::ring::{Field, IntegralDomain, Ring};

/// 𝔽ₚ for p < 2³⁰, with vector kernels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SmallField {
    pub(crate) p: u32,
    /// 1/p modulo 2³², if p is odd.
    inverse: u32,
}

impl SmallField {
    pub(crate) const BOUND: u64 = 1 << 30;

    /// The field of a prime, if it is small enough.
    pub(crate) fn new(prime: u64) -> Option<Self> {
        (prime < Self::BOUND).then(|| Self::of(prime as u32))
    }

    pub(super) fn of(p: u32) -> Self {
        debug_assert!(u64::from(p) < Self::BOUND);
        Self { p, inverse: inverse_mod_word(p.into()) as u32 }
    }

    #[inline]
    pub(crate) fn montgomery(self) -> Montgomery {
        debug_assert!(self.p % 2 == 1);
        Montgomery { p: self.p, inverse: self.inverse }
    }

    #[inline]
    fn product(self, a: u32, b: u32) -> u32 {
        self.residue(wide(a, b))
    }
}

/// 𝔽ₚ for an odd p < 2⁶⁴. Hensel lifting gives it powers of primes too, and then divides only by units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WideField {
    pub(super) p: u64,
    pub(super) inverse: u64,
    /// 2¹²⁸ mod p.
    radix_squared: u64,
}

impl WideField {
    #[inline(never)]
    pub(crate) fn new(odd_prime: u64) -> Self {
        let p = u128::from(odd_prime);
        let radix = u128::from(odd_prime.wrapping_neg() % odd_prime);
        Self {
            p: odd_prime,
            inverse: inverse_mod_word(odd_prime),
            radix_squared: (radix * radix % p) as u64,
        }
    }

    /// t/2⁶⁴ reduced, for t < 2⁶⁴·p.
    #[inline]
    pub(super) fn reduce(self, t: u128) -> u64 {
        let multiple = u128::from((t as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.difference((t >> 64) as u64, (multiple >> 64) as u64)
    }

    /// a·b/2⁶⁴, where one factor is reduced.
    #[inline]
    pub(super) fn montgomery(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    #[inline]
    pub(super) fn times_radix(self, a: u64) -> u64 {
        self.montgomery(a, self.radix_squared)
    }

    #[inline]
    pub(super) fn difference(self, a: u64, b: u64) -> u64 {
        let (difference, borrowed) = a.overflowing_sub(b);
        std::hint::select_unpredictable(borrowed, difference.wrapping_add(self.p), difference)
    }

    /// The sum of some products of residues, kept in three words until the end.
    #[inline]
    pub(super) fn sum_of<'a>(self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let mut sum = 0u128;
        let mut carries = 0u64;
        for (&a, &b) in pairs {
            let carried;
            (sum, carried) = sum.overflowing_add(u128::from(a) * u128::from(b));
            carries += u64::from(carried);
        }
        if carries > 0 || (sum >> 64) as u64 >= self.p {
            let high = self.times_radix(self.reduce(u128::from(carries) << 64 | sum >> 64));
            sum = u128::from(high) << 64 | u128::from(sum as u64);
        }
        self.times_radix(self.reduce(sum))
    }

    #[inline]
    fn product(self, a: u64, b: u64) -> u64 {
        self.times_radix(self.montgomery(a, b))
    }
}

/// The inverse by Euclid's algorithm, whose cofactors alternate in sign and never pass p.
#[inline(never)]
fn inverse_mod(a: u64, p: u64) -> Option<u64> {
    let mut r = p;
    let mut next_r = a;
    let mut s = 0;
    let mut next_s = 1;
    let mut negative = true;
    while next_r != 0 {
        let quotient = r / next_r;
        (r, next_r, s, next_s) = (next_r, r - quotient * next_r, next_s, s + quotient * next_s);
        negative = !negative;
    }
    (r == 1).then(|| if negative { p - s } else { s })
}

macro_rules! word_ring {
    ($field:ty, $word:ty) => {
        impl Ring for $field {
            type Element = $word;

            #[inline]
            fn integer(&self, n: i64) -> $word {
                let size = self.residue(n.unsigned_abs());
                if n < 0 { self.neg(&size) } else { size }
            }

            #[inline]
            fn add_assign(&self, a: &mut $word, b: &$word) {
                self.sub_assign(a, &(self.p - b));
            }

            #[inline]
            fn sub_assign(&self, a: &mut $word, b: &$word) {
                let (difference, borrowed) = a.overflowing_sub(*b);
                *a = std::hint::select_unpredictable(
                    borrowed,
                    difference.wrapping_add(self.p),
                    difference,
                );
            }

            #[inline]
            fn negate(&self, a: &mut $word) {
                *a = if *a == 0 { 0 } else { self.p - *a };
            }

            #[inline]
            fn mul(&self, a: &$word, b: &$word) -> $word {
                self.product(*a, *b)
            }

            fn zero(&self) -> $word {
                0
            }

            fn one(&self) -> $word {
                1
            }

            #[inline]
            fn big_integer(&self, n: &BigInt) -> $word {
                let p = u128::from(self.p);
                let mut digits = n.iter_u64_digits().rev();
                let top = self.residue(digits.next().unwrap_or(0));
                let size = digits.fold(top, |rest, digit| {
                    ((u128::from(rest) << 64 | u128::from(digit)) % p) as $word
                });
                if n.sign() == Sign::Minus { self.neg(&size) } else { size }
            }
        }

        impl IntegralDomain for $field {
            fn checked_div(&self, a: &$word, b: &$word) -> Option<$word> {
                Some(self.product(*a, inverse_mod((*b).into(), self.p.into())? as $word))
            }

            fn checked_div_all(&self, values: &[$word], divisor: &$word) -> Option<Vec<$word>> {
                let mut quotients = values.to_vec();
                self.scale(&mut quotients, self.inverse(divisor)?);
                Some(quotients)
            }
        }

        impl Field for $field {}
    };
}

word_ring!(SmallField, u32);
word_ring!(WideField, u64);
