//! Prime fields whose elements are machine words.

use num_bigint::{BigInt, Sign};

use super::kernels::{self, Multiplier, inverse_mod_word};
use crate::ring::{Field, IntegralDomain, Ring};

/// A field with whole-slice operations.
pub(crate) trait WordField: Field<Element: Copy + Default + Into<u64>> + Copy {
    /// The length from which transforms beat the schoolbook product.
    const TRANSFORM_THRESHOLD: usize;

    fn modulus(&self) -> u64;

    fn residue(&self, n: u64) -> Self::Element;

    /// y ← y + c·x, as far as both reach.
    fn add_scaled(&self, y: &mut [Self::Element], c: Self::Element, x: &[Self::Element]);

    fn scale(&self, y: &mut [Self::Element], c: Self::Element);

    /// y ← y + c·x for residues `x` of another prime.
    fn add_scaled_digits(&self, y: &mut [Self::Element], c: Self::Element, x: &[u32]);

    /// The residues of `x` modulo another prime.
    fn to_small(x: &[Self::Element], target: SmallField) -> Vec<u32>;

    fn invert(&self, a: Self::Element) -> Self::Element {
        self.inverse(&a).expect("only non-zero residues are inverted")
    }
}

/// 𝔽ₚ for p < 2³⁰, with vector kernels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SmallField {
    pub(crate) p: u32,
}

impl SmallField {
    pub(crate) const BOUND: u64 = 1 << 30;

    /// The field of a prime, if it is small enough.
    pub(crate) fn new(prime: u64) -> Option<Self> {
        (prime < Self::BOUND).then_some(Self { p: prime as u32 })
    }

    #[inline]
    fn product(self, a: u32, b: u32) -> u32 {
        self.residue(kernels::wide(a, b))
    }
}

/// 𝔽ₚ for an odd p < 2⁶⁴.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WideField {
    p: u64,
    inverse: u64,
    /// 2¹²⁸ mod p.
    radix_squared: u64,
}

impl WideField {
    pub(crate) fn new(odd_prime: u64) -> Self {
        let p = u128::from(odd_prime);
        let radix = (1 << 64) % p;
        Self {
            p: odd_prime,
            inverse: inverse_mod_word(odd_prime),
            radix_squared: (radix * radix % p) as u64,
        }
    }

    /// a·b/2⁶⁴, where one factor is reduced.
    #[inline]
    fn montgomery(self, a: u64, b: u64) -> u64 {
        let t = u128::from(a) * u128::from(b);
        let multiple = u128::from((t as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.difference((t >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline]
    fn difference(self, a: u64, b: u64) -> u64 {
        let (difference, borrowed) = a.overflowing_sub(b);
        std::hint::select_unpredictable(borrowed, difference.wrapping_add(self.p), difference)
    }

    #[inline]
    fn product(self, a: u64, b: u64) -> u64 {
        self.montgomery(self.montgomery(a, b), self.radix_squared)
    }

    #[inline]
    fn add_scaled_words(self, y: &mut [u64], c: u64, x: impl Iterator<Item = u64>) {
        let opposite = self.montgomery(self.difference(0, c), self.radix_squared);
        y.iter_mut()
            .zip(x)
            .for_each(|(y, x)| *y = self.difference(*y, self.montgomery(opposite, x)));
    }
}

/// The inverse by Euclid's algorithm, whose cofactors alternate in sign and never pass p.
fn inverse_mod(a: u64, p: u64) -> Option<u64> {
    let (mut r, mut next_r, mut s, mut next_s, mut negative) = (p, a, 0, 1, true);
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

            fn big_integer(&self, n: &BigInt) -> $word {
                let p = u128::from(self.p);
                let digits = n.iter_u64_digits().rev();
                let size =
                    digits.fold(0, |rest, digit| (rest << 64 | u128::from(digit)) % p) as $word;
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

impl WordField for SmallField {
    const TRANSFORM_THRESHOLD: usize = 96;

    fn modulus(&self) -> u64 {
        self.p.into()
    }

    #[inline]
    fn residue(&self, n: u64) -> u32 {
        (n % u64::from(self.p)) as u32
    }

    fn add_scaled(&self, y: &mut [u32], c: u32, x: &[u32]) {
        if c != 0 {
            kernels::add_scaled(y, Multiplier::new(c, self.p), x, self.p);
        }
    }

    fn scale(&self, y: &mut [u32], c: u32) {
        kernels::scale(y, Multiplier::new(c, self.p), self.p);
    }

    fn add_scaled_digits(&self, y: &mut [u32], c: u32, x: &[u32]) {
        self.add_scaled(y, c, x);
    }

    fn to_small(x: &[u32], target: SmallField) -> Vec<u32> {
        let mut residues = x.to_vec();
        target.scale(&mut residues, 1);
        residues
    }
}

impl WordField for WideField {
    const TRANSFORM_THRESHOLD: usize = 64;

    fn modulus(&self) -> u64 {
        self.p
    }

    fn residue(&self, n: u64) -> u64 {
        n % self.p
    }

    fn add_scaled(&self, y: &mut [u64], c: u64, x: &[u64]) {
        if c != 0 {
            self.add_scaled_words(y, c, x.iter().copied());
        }
    }

    fn scale(&self, y: &mut [u64], c: u64) {
        let factor = self.montgomery(c, self.radix_squared);
        y.iter_mut().for_each(|y| *y = self.montgomery(factor, *y));
    }

    fn add_scaled_digits(&self, y: &mut [u64], c: u64, x: &[u32]) {
        self.add_scaled_words(y, c, x.iter().map(|&x| x.into()));
    }

    fn to_small(x: &[u64], target: SmallField) -> Vec<u32> {
        let mut low: Vec<u32> = x.iter().map(|&x| x as u32).collect();
        let high: Vec<u32> = x.iter().map(|&x| (x >> 32) as u32).collect();
        target.scale(&mut low, 1);
        target.add_scaled(&mut low, target.residue(1 << 32), &high);
        low
    }
}
