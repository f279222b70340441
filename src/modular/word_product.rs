//! Products of polynomials whose coefficients are signed words, exactly, by transforms modulo a few primes.

use super::basis::Basis;
use super::convolution::{Products, copy};
use super::{Slices, WordField};
use crate::base::gather::Both;

/// f·g, where no coefficient of that has more than `bits` ≤ 126 bits. Neither factor is empty.
pub(crate) fn word_product(f: &[i64], g: &[i64], bits: u64) -> Vec<i128> {
    debug_assert!(bits <= 126);
    let basis = Basis::shared(bits as f64);
    let products = Products::single(f.len() + g.len() - 1);
    if products.size() > basis.longest_transform() {
        return by_halves(f, g, bits);
    }
    let halves = [f, g].map_both(|f| {
        [0, 32].map_both(|shift| {
            f.iter().map(|c| (c.unsigned_abs() >> shift) as u32).collect::<Vec<_>>()
        })
    });
    let load = |input: usize, k: usize, out: &mut [u32]| {
        let prime = basis.primes[k];
        let [low, high] = &halves[input];
        copy(out, low);
        prime.scale(&mut out[..low.len()], 1);
        prime.add_scaled(out, prime.radix(), high);
        for (residue, &c) in out.iter_mut().zip([f, g][input]) {
            *residue = if c < 0 { prime.p - *residue } else { *residue };
        }
    };
    let digits = products.digits(basis, (products.size(), 2), load).remove(0);
    // Each sum fits, so it is known from its residue modulo 2¹²⁸.
    let product_without = |skipped: usize| {
        let others = basis.primes.iter().enumerate().filter(|&(k, _)| k != skipped);
        others.fold(1i128, |product, (_, prime)| product.wrapping_mul(prime.modulus().into()))
    };
    let mut sums = vec![0i128; products.length];
    for (k, row) in digits.chunks_exact(products.length).enumerate() {
        // The last row counts the multiples of all the primes to take off.
        let weight = if k < basis.primes.len() {
            product_without(k)
        } else {
            product_without(k).wrapping_neg()
        };
        for (sum, &digit) in sums.iter_mut().zip(row) {
            *sum = sum.wrapping_add(weight.wrapping_mul(digit.into()));
        }
    }
    sums
}

/// A product that is too long for one transform.
fn by_halves(f: &[i64], g: &[i64], bits: u64) -> Vec<i128> {
    let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
    let (low, high) = long.split_at(long.len() / 2);
    let mut sums = word_product(short, low, bits);
    sums.resize(f.len() + g.len() - 1, 0);
    let upper = word_product(short, high, bits);
    sums[low.len()..].iter_mut().zip(upper).for_each(|(sum, more)| *sum += more);
    sums
}
