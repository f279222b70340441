//! Polynomials modulo 2, with 64 coefficients in each word.

use super::{DivisionStep, Modulus, Steps};
use crate::base::gather::{Both, Gather};
use crate::modular::convolution::Products;
use crate::modular::{Divisor, SmallField};

pub(crate) struct Binary(SmallField);

/// Lowest word first, and the last not zero.
pub(super) type Bits = Vec<u64>;

pub(super) fn trimmed(mut f: Bits) -> Bits {
    while f.pop_if(|word| *word == 0).is_some() {}
    f
}

fn add(y: &mut [u64], x: &[u64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y ^= x);
}

/// y ← y + x·tˢʰⁱᶠᵗ.
pub(super) fn add_shifted(y: &mut Bits, x: &[u64], shift: usize) {
    let start = shift / 64;
    let bits = (shift % 64) as u32;
    y.resize(y.len().max(start + x.len() + 1), 0);
    y[start..].iter_mut().zip(x).for_each(|(y, x)| *y ^= x << bits);
    y[start + 1..].iter_mut().zip(x).for_each(|(y, x)| *y ^= x.unbounded_shr(64 - bits));
    *y = trimmed(std::mem::take(y));
}

/// The twin of the carry-less instruction, four bits at a time.
fn add_product_portably(out: &mut [u64], a: &[u64], b: &[u64]) {
    for (i, &x) in a.iter().enumerate() {
        let mut multiples = [0u128; 16];
        (1..16)
            .for_each(|k| multiples[k] = multiples[k / 2] << 1 ^ (k as u128 % 2 * u128::from(x)));
        for (j, &y) in b.iter().enumerate() {
            let product =
                (0..16).rev().fold(0, |sum, k| sum << 4 ^ multiples[(y >> (4 * k)) as usize % 16]);
            add(&mut out[i + j..], &[product as u64, (product >> 64) as u64]);
        }
    }
}

/// out ← out + a·b by Karatsuba's method, where `out` is at least as long as both together.
pub(super) fn add_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    const DIRECT: usize = if cfg!(test) { 3 } else { 16 };
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let half = long.len().div_ceil(2);
    if short.is_empty() {
        return;
    }
    if short.len() <= DIRECT {
        #[cfg(target_arch = "x86_64")]
        if let Some(instruction) = crate::modular::simd::x86::CarryLess::detect() {
            return instruction.add_product(out, short, long);
        }
        return add_product_portably(out, short, long);
    }
    if short.len() <= half {
        add_product(out, short, &long[..half]);
        return add_product(&mut out[half..], short, &long[half..]);
    }
    let mut part = vec![0; 2 * half];
    let mut sums = [short[..half].to_vec(), long[..half].to_vec()];
    add_product(&mut part, &sums[0], &sums[1]);
    add(out, &part);
    add(&mut out[half..], &part);
    part.fill(0);
    add_product(&mut part, &short[half..], &long[half..]);
    add(&mut out[half..], &part);
    add(&mut out[2 * half..], &part);
    sums.iter_mut().zip([short, long]).for_each(|(sum, f)| add(sum, &f[half..]));
    add_product(&mut out[half..], &sums[0], &sums[1]);
}

impl Binary {
    pub(crate) fn new() -> Self {
        Self(SmallField::of(2))
    }

    /// The bits of a trimmed polynomial.
    pub(crate) fn pack(f: &[u32]) -> Bits {
        let half =
            |bits: &[u32]| bits.iter().zip(0..32).fold(0, |half, (&bit, at)| half | bit << at);
        let word = |bits: &[u32]| {
            let (low, high) = bits.split_at(bits.len().min(32));
            u64::from(half(high)) << 32 | u64::from(half(low))
        };
        f.chunks(64).map(word).collect()
    }

    pub(crate) fn sum(mut f: Bits, g: &[u64]) -> Bits {
        f.resize(f.len().max(g.len()), 0);
        add(&mut f, g);
        trimmed(f)
    }
}

impl Modulus for Binary {
    type Field = SmallField;
    type Poly = Bits;

    const DIRECT_REACH: usize = 63;
    const DIRECT_LENGTH: usize = 256;

    fn field(&self) -> &SmallField {
        &self.0
    }

    fn import(&self, f: Vec<u32>) -> Bits {
        Self::pack(&f)
    }

    fn export(&self, f: Bits) -> Vec<u32> {
        let mut bits = vec![0; 64 * f.len()];
        for (eight, byte) in
            bits.as_chunks_mut::<8>().0.iter_mut().zip(f.iter().flat_map(|word| word.to_le_bytes()))
        {
            *eight = [1, 2, 4, 8, 16, 32, 64, 128].map(|mask| u32::from(byte & mask != 0));
        }
        bits.truncate(Self::len(&f));
        bits
    }

    fn len(f: &Bits) -> usize {
        f.last().map_or(0, |top| 64 * f.len() - top.leading_zeros() as usize)
    }

    fn top(&self, f: &Bits, cut: usize) -> Bits {
        let words = &f[(cut / 64).min(f.len())..];
        let bits = (cut % 64) as u32;
        let above = words.iter().skip(1).chain([&0]);
        trimmed(
            words
                .iter()
                .zip(above)
                .map(|(low, high)| low >> bits | high.unbounded_shl(64 - bits))
                .collect(),
        )
    }

    fn sums_of_products(&self, inputs: &[&Bits], products: Products) -> Vec<Bits> {
        let sum = |sum: &&[(usize, usize)]| {
            let words = sum.iter().map(|&(i, j)| inputs[i].len() + inputs[j].len()).max();
            let mut out = vec![0; words.unwrap_or(0)];
            sum.iter().for_each(|&(i, j)| add_product(&mut out, inputs[i], inputs[j]));
            trimmed(out)
        };
        products.sums.iter().map(sum).gather()
    }

    fn quotient(&self, f: Vec<u32>, g: &[u32]) -> Vec<u32> {
        Divisor::new(self.0, g).div_rem(f).0
    }

    fn step(&self, older: &mut [Bits], newer: &[Bits]) -> Option<DivisionStep<u32>> {
        const LONG_QUOTIENT: usize = 1 << 10;
        if Self::len(&older[0]) > Self::len(&newer[0]) + LONG_QUOTIENT {
            self.step_by_quotient(older, newer);
        }
        while let Some(shift) = Self::len(&older[0]).checked_sub(Self::len(&newer[0])) {
            older.iter_mut().zip(newer).for_each(|(old, new)| add_shifted(old, new, shift));
        }
        None
    }

    /// The pair fits into two double words, and the matrix into four words.
    fn direct(&self, pair: [Bits; 2], reach: usize, _: &mut Vec<DivisionStep<u32>>) -> Steps<Self> {
        let [mut a, mut b] =
            pair.map_both(|f| f.iter().rev().fold(0, |all, &word| all << 64 | u128::from(word)));
        let start = a.leading_zeros();
        let mut older = [1u64, 0];
        let mut newer = [0u64, 1];
        while b != 0 && (b.leading_zeros() - start) as usize <= reach {
            while let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) {
                (a, older) = (a ^ b << shift, [0, 1].map_both(|k| older[k] ^ newer[k] << shift));
            }
            (a, b, older, newer) = (b, a, newer, older);
        }
        Steps([older[0], older[1], newer[0], newer[1]].map(|word| trimmed(vec![word])))
    }
}
