//! The Chinese remainder theorem for a vector of integers: Garner's digits within a block of primes,
//! and a tree of products to join the blocks.

use std::sync::OnceLock;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Reducer, Slices, SmallField, WideField, WordField, kernels, wide_primes};
use crate::base::gather::Gather;
use crate::ring::Ring;

/// Integers known modulo a growing product of distinct odd primes.
#[derive(Default)]
pub(crate) struct Crt {
    images: Vec<(SmallField, Vec<u32>)>,
    bits: f64,
}

/// Garner's method takes quadratic time, and beyond this many primes a tree is quicker.
const BLOCK: usize = if cfg!(test) { 8 } else { 256 };

fn product(images: &[(SmallField, Vec<u32>)]) -> BigInt {
    if images.len() <= 16 {
        return images.iter().map(|(field, _)| field.p).product();
    }
    let (low, high) = images.split_at(images.len() / 2);
    product(low) * product(high)
}

/// At least log₂ n, and 0 for 0.
pub(crate) fn log2_above(n: &BigUint) -> f64 {
    let shift = n.bits().saturating_sub(50);
    let top = (n >> shift).to_f64().unwrap_or(f64::MAX) + f64::from(u8::from(shift > 0));
    top.max(1.0).log2() + shift as f64 + 1e-9
}

impl Crt {
    /// log₂ of the product of the primes.
    pub(crate) fn bits(&self) -> f64 {
        self.bits
    }

    pub(crate) fn images(&self) -> &[(SmallField, Vec<u32>)] {
        &self.images
    }

    pub(crate) fn modulus(&self) -> BigInt {
        product(&self.images)
    }

    /// Takes in the residues modulo one more prime.
    pub(crate) fn push(&mut self, field: SmallField, residues: Vec<u32>) {
        self.bits += f64::from(field.p).log2();
        self.images.push((field, residues));
    }

    /// Adds the image of a gcd, which an unlucky prime makes too long. So one that is longer than those before it is
    /// refused, and one that is shorter replaces them.
    pub(crate) fn push_if_lucky(&mut self, field: SmallField, residues: Vec<u32>) -> bool {
        let known = self.images.first().map_or(usize::MAX, |(_, known)| known.len());
        if residues.len() < known {
            *self = Self::default();
        }
        let is_lucky = residues.len() <= known;
        if is_lucky {
            self.push(field, residues);
        }
        is_lucky
    }

    /// Whether one mix of the integers is far smaller than the modulus: a hint that enough primes are in.
    pub(crate) fn looks_complete(&self) -> bool {
        const MARGIN: f64 = 6.0;
        let weight =
            |position: usize| 1 + ((position as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 62);
        let mut mix = Self::default();
        for (field, residues) in &self.images {
            let terms = residues.iter().enumerate().map(|(at, &c)| weight(at) * u64::from(c));
            mix.push(*field, vec![field.residue(terms.fold(0, u64::wrapping_add))]);
        }
        mix.integers().first().is_some_and(|mixed| mixed.bits() as f64 + MARGIN < self.bits)
    }

    /// The integers of least size.
    pub(crate) fn integers(&self) -> Vec<BigInt> {
        if self.images.len() <= BLOCK {
            return garner(&self.images, |_| 1);
        }
        // Each block's integers are divided by the other blocks' moduli, which the tree puts back.
        let moduli: Vec<BigInt> = self.images.chunks(BLOCK).map(product).gather();
        let reducer = Reducer::new(moduli.iter());
        let block = |(own, images)| {
            garner(images, |field| {
                let others =
                    reducer.reduce(field).into_iter().enumerate().filter(|&(k, _)| k != own);
                others.fold(1, |product, (_, residue)| field.mul(&product, &residue))
            })
        };
        let blocks = self.images.chunks(BLOCK).enumerate().map(block);
        let (sums, modulus) = join(blocks.zip(moduli.iter().cloned()).gather());
        let half = &modulus >> 1u8;
        sums.into_iter().map(|sum| (sum + &half).mod_floor(&modulus) - &half).gather()
    }
}

/// Σ valuesᵢ·M/Mᵢ and M, for blocks with the moduli Mᵢ.
fn join(mut blocks: Vec<(Vec<BigInt>, BigInt)>) -> (Vec<BigInt>, BigInt) {
    if blocks.len() == 1 {
        return blocks.remove(0);
    }
    let (high, high_modulus) = join(blocks.split_off(blocks.len() / 2));
    let (low, low_modulus) = join(blocks);
    let sums =
        low.into_iter().zip(high).map(|(low, high)| low * &high_modulus + high * &low_modulus);
    (sums.gather(), low_modulus * high_modulus)
}

/// The integers of least size whose residues are those given, over `divisor` of each prime.
fn garner(images: &[(SmallField, Vec<u32>)], divisor: impl Fn(SmallField) -> u32) -> Vec<BigInt> {
    /// The integers whose digits stay in the cache together.
    const TILE: usize = 256;
    // n = d₀ + p₀·(d₁ + p₁·(d₂ + …)), so each digit is a combination of the earlier ones and a residue.
    let weights = |(k, &(field, _)): (usize, &(SmallField, Vec<u32>))| {
        let mut weights = Vec::with_capacity(k + 1);
        let mut place = field.one();
        for (earlier, _) in &images[..k] {
            weights.push(field.neg(&place));
            place = field.mul(&place, &earlier.p);
        }
        let divisor = divisor(field);
        field.scale(&mut weights, divisor);
        weights.push(1);
        field.scale(
            &mut weights,
            field.mul(&field.radix(), &field.invert(field.mul(&place, &divisor))),
        );
        weights
    };
    let weights: Vec<Vec<u32>> = images.iter().enumerate().map(weights).gather();
    let count = images.first().map_or(0, |(_, residues)| residues.len());
    let mut integers = Vec::with_capacity(count);
    let mut digits = Vec::new();
    let mut limbs = Vec::new();
    for start in (0..count).step_by(TILE) {
        let mut row = vec![0; TILE.min(count - start)];
        digits.clear();
        for (k, ((field, residues), weights)) in images.iter().zip(&weights).enumerate() {
            digits.extend_from_slice(&residues[start..][..row.len()]);
            kernels::combine(&mut row, weights, &digits, field.montgomery());
            digits[k * row.len()..].copy_from_slice(&row);
        }
        integers.extend((0..row.len()).map(|at| {
            let digit = |k: usize| (images[k].0.modulus(), u64::from(digits[k * row.len() + at]));
            from_digits::<true>((0..images.len()).rev().map(digit), &mut limbs)
        }));
    }
    integers
}

/// The integer of least size with these residues modulo the first few [`wide_primes`]: Garner's method for one number.
pub(crate) fn from_wide_residues(mut residues: Vec<u64>) -> BigInt {
    static INVERSES: [OnceLock<u64>; 32] = [const { OnceLock::new() }; 32];
    let fields: Vec<WideField> = wide_primes().take(residues.len()).gather();
    for (k, field) in fields.iter().enumerate().skip(1) {
        // The primes decrease, and are so close that each is below twice any other.
        let reduced = |n: u64| n.min(n.wrapping_sub(field.p));
        let places = || fields[..k].iter().map(|earlier| reduced(earlier.p));
        let invert = || field.invert(places().fold(1, |product, p| field.mul(&product, &p)));
        let inverse = INVERSES.get(k).map_or_else(invert, |kept| *kept.get_or_init(invert));
        let known = places().zip(&residues[..k]).rev();
        let known =
            known.fold(0, |sum, (p, &digit)| field.add(&field.mul(&sum, &p), &reduced(digit)));
        residues[k] = field.mul(&field.sub(&residues[k], &known), &inverse);
    }
    let mut limbs = Vec::with_capacity(fields.len());
    from_digits::<false>(
        fields.iter().map(|field| field.p).zip(residues.iter().copied()).rev(),
        &mut limbs,
    )
}

/// The integer of least size with these primes and digits, the highest first. Small primes go in `PAIRS`.
fn from_digits<const PAIRS: bool>(
    digits: impl Iterator<Item = (u64, u64)> + Clone,
    limbs: &mut Vec<u64>,
) -> BigInt {
    // Half of the odd modulus has the digits (p − 1)/2, and M − 1 − n has the digits p − 1 − d.
    let negative =
        digits.clone().find(|&(p, digit)| digit != p / 2).is_some_and(|(p, digit)| digit > p / 2);
    let mut digits = digits.map(|(p, digit)| (p, if negative { p - 1 - digit } else { digit }));
    limbs.clear();
    while let Some((p, high)) = digits.next() {
        let (q, low) = if PAIRS { digits.next() } else { None }.unwrap_or((1, 0));
        multiply_add(limbs, p * q, high * q + low);
    }
    if negative {
        multiply_add(limbs, 1, 1);
    }
    BigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, from_limbs(limbs))
}

/// The number with these words, lowest first.
#[inline]
pub(crate) fn from_limbs(limbs: &[u64]) -> BigUint {
    match limbs {
        [] => BigUint::ZERO,
        &[word] => word.into(),
        &[low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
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
