//! Prime fields whose elements are a few machine words, and so need no allocation.

use num_bigint::BigInt;

use super::crt::from_limbs;
use super::kernels::inverse_mod_word;
use crate::ring::{Field, IntegralDomain, PrimeField, Ring};

/// 𝔽ₚ for an odd p below 2^(64·N). An element a is kept as a·2^(64·N) mod p, lowest word first.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LimbField<const N: usize> {
    field: PrimeField,
    p: [u64; N],
    /// −1/p modulo 2⁶⁴.
    inverse: u64,
    radix_squared: [u64; N],
}

fn limbs<const N: usize>(n: &BigInt) -> [u64; N] {
    let mut digits = n.iter_u64_digits();
    std::array::from_fn(|_| digits.next().unwrap_or(0))
}

/// a ← a + b, and the carry.
#[inline]
fn add<const N: usize>(a: &mut [u64; N], b: &[u64; N]) -> bool {
    a.iter_mut().zip(b).fold(false, |mut carry, (a, &b)| {
        (*a, carry) = a.carrying_add(b, carry);
        carry
    })
}

/// a ← a − b, and the borrow.
#[inline]
fn subtract<const N: usize>(a: &mut [u64; N], b: &[u64; N]) -> bool {
    a.iter_mut().zip(b).fold(false, |mut borrow, (a, &b)| {
        (*a, borrow) = a.borrowing_sub(b, borrow);
        borrow
    })
}

impl<const N: usize> LimbField<N> {
    /// `None` unless the prime is odd and fits.
    pub(crate) fn new(field: &PrimeField) -> Option<Self> {
        let modulus = field.modulus();
        (modulus.bit(0) && modulus.bits() <= 64 * N as u64).then(|| {
            let p = limbs(modulus);
            Self {
                field: field.clone(),
                p,
                inverse: inverse_mod_word(p[0]).wrapping_neg(),
                radix_squared: limbs(&field.canonical(BigInt::from(1) << (128 * N))),
            }
        })
    }

    /// The least non-negative integer that maps to `a`.
    pub(crate) fn lift(&self, a: &[u64; N]) -> BigInt {
        let plain = self.mul(a, &std::array::from_fn(|place| u64::from(place == 0)));
        from_limbs(&plain).into()
    }

    /// Reduces a value below 2p, whose top bit is `carry`.
    #[inline]
    fn folded(&self, value: [u64; N], carry: bool) -> [u64; N] {
        let mut less = value;
        let is_reduced = subtract(&mut less, &self.p) & !carry;
        std::array::from_fn(|place| {
            std::hint::select_unpredictable(is_reduced, value[place], less[place])
        })
    }
}

impl<const N: usize> Ring for LimbField<N> {
    type Element = [u64; N];

    fn integer(&self, n: i64) -> [u64; N] {
        self.big_integer(&n.into())
    }

    #[inline]
    fn add_assign(&self, a: &mut [u64; N], b: &[u64; N]) {
        let carry = add(a, b);
        *a = self.folded(*a, carry);
    }

    fn negate(&self, a: &mut [u64; N]) {
        let mut opposite = self.p;
        subtract(&mut opposite, a);
        *a = self.folded(opposite, false);
    }

    /// Montgomery's product: each round adds a multiple of p that clears the lowest word, and drops it.
    #[inline]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut sum, mut top) = ([0; N], false);
        for &digit in a {
            let (lowest, mut product_carry) = digit.carrying_mul_add(b[0], sum[0], 0);
            let multiple = lowest.wrapping_mul(self.inverse);
            let mut carry = multiple.carrying_mul_add(self.p[0], lowest, 0).1;
            for place in 1..N {
                let word;
                (word, product_carry) = digit.carrying_mul_add(b[place], sum[place], product_carry);
                (sum[place - 1], carry) = multiple.carrying_mul_add(self.p[place], word, carry);
            }
            (sum[N - 1], top) = product_carry.carrying_add(carry, top);
        }
        self.folded(sum, top)
    }

    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    fn big_integer(&self, n: &BigInt) -> [u64; N] {
        self.mul(&limbs(&self.field.big_integer(n)), &self.radix_squared)
    }
}

impl<const N: usize> IntegralDomain for LimbField<N> {
    fn checked_div(&self, a: &[u64; N], b: &[u64; N]) -> Option<[u64; N]> {
        self.checked_div_all(&[*a], b)?.pop()
    }

    fn checked_div_all(&self, values: &[[u64; N]], divisor: &[u64; N]) -> Option<Vec<[u64; N]>> {
        let inverse = self.big_integer(&self.field.inverse(&self.lift(divisor))?);
        Some(values.iter().map(|value| self.mul(value, &inverse)).collect())
    }
}

impl<const N: usize> Field for LimbField<N> {}
