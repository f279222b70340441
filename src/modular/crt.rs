//! The Chinese remainder theorem for a vector of integers, by Garner's mixed-radix digits.

use num_bigint::{BigInt, BigUint, Sign};

use super::{SmallField, WordField};
use crate::poly::dense::Dense;
use crate::ring::Ring;

/// Integers known modulo a growing product of distinct primes.
#[derive(Default)]
pub(crate) struct Crt {
    /// Each prime with every integer's digit: n = d₀ + p₀·(d₁ + p₁·(d₂ + …)).
    digits: Vec<(SmallField, Vec<u32>)>,
}

impl Crt {
    /// log₂ of the product of the primes.
    pub(crate) fn bits(&self) -> f64 {
        self.digits.iter().map(|(field, _)| f64::from(field.p).log2()).sum()
    }

    pub(crate) fn modulus(&self) -> BigInt {
        self.digits.iter().map(|(field, _)| field.p).product()
    }

    /// Adds `factor` times the least non-negative integers to `sum`, and returns `factor` times the modulus.
    fn add_to<F: WordField>(
        &self,
        field: F,
        sum: &mut [F::Element],
        factor: F::Element,
    ) -> F::Element {
        self.digits.iter().fold(factor, |weight, (prime, digits)| {
            field.add_scaled_digits(sum, weight, digits);
            field.mul(&weight, &field.residue(prime.modulus()))
        })
    }

    /// Takes in the residues modulo one more prime.
    pub(crate) fn push(&mut self, field: SmallField, mut residues: Vec<u32>) {
        if !self.digits.is_empty() {
            let opposite = self.add_to(field, &mut residues, field.integer(-1));
            field.scale(&mut residues, field.invert(field.neg(&opposite)));
        }
        self.digits.push((field, residues));
    }

    fn len(&self) -> usize {
        self.digits.first().map_or(0, |(_, digits)| digits.len())
    }

    /// The least non-negative integers, reduced in another field.
    pub(super) fn residues<F: WordField>(&self, field: F) -> Dense<F> {
        let mut residues = vec![field.zero(); self.len()];
        self.add_to(field, &mut residues, field.one());
        residues
    }

    /// Whether every integer is far smaller than the modulus: a hint that enough primes are in.
    pub(crate) fn looks_complete(&self) -> bool {
        let margin = if self.len() < 16 { 8 } else { 2 };
        let is_small = |digit: u32, p: u32| digit.min(p - digit) <= p >> margin;
        self.digits
            .last()
            .is_some_and(|(field, top)| top.iter().all(|&digit| is_small(digit, field.p)))
    }

    /// The integers of least size.
    pub(crate) fn integers(&self) -> Vec<BigInt> {
        let mut limbs = Vec::new();
        (0..self.len()).map(|index| self.integer(index, &mut limbs)).collect()
    }

    fn integer(&self, index: usize, limbs: &mut Vec<u64>) -> BigInt {
        // Half of the odd modulus has the digits (p − 1)/2, and M − 1 − n has the digits p − 1 − d.
        let from_top = || {
            self.digits
                .iter()
                .rev()
                .map(|(field, digits)| (u64::from(field.p), u64::from(digits[index])))
        };
        let negative =
            from_top().find(|&(p, digit)| digit != p / 2).is_some_and(|(p, digit)| digit > p / 2);
        let mut digits =
            from_top().map(|(p, digit)| (p, if negative { p - 1 - digit } else { digit }));
        limbs.clear();
        while let Some((p, high)) = digits.next() {
            let (q, low) = digits.next().unwrap_or((1, 0));
            multiply_add(limbs, p * q, high * q + low);
        }
        if negative {
            multiply_add(limbs, 1, 1);
        }
        BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, from_limbs(limbs))
    }
}

/// The number with these words, lowest first.
#[inline]
pub(super) fn from_limbs(limbs: &[u64]) -> BigUint {
    match limbs {
        [] => BigUint::ZERO,
        &[word] => word.into(),
        _ => BigUint::new(
            limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect(),
        ),
    }
}

fn multiply_add(limbs: &mut Vec<u64>, factor: u64, mut carry: u64) {
    for limb in limbs.iter_mut() {
        (*limb, carry) = limb.carrying_mul(factor, carry);
    }
    if carry != 0 {
        limbs.push(carry);
    }
}
