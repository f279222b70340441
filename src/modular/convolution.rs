//! Polynomial products over word-size fields.

use super::kernels::{self, Montgomery};
use super::ntt::Transform;
use super::{Crt, SmallField, WordField};
use crate::poly::dense::{self, Dense};
use crate::ring::Ring;

/// Primes with 2²³ dividing p − 1. Their product passes 2¹⁷⁷, above any sum of products here.
const TRANSFORM_PRIMES: [u32; 6] =
    [998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817, 595_591_169];
const LONGEST_TRANSFORM: usize = if cfg!(test) { 1 << 11 } else { 1 << 23 };

/// Which inputs to multiply and add up.
pub(super) type Sum<'a> = &'a [(usize, usize)];

/// f·g for trimmed factors.
pub(crate) fn multiply<F: WordField>(field: F, f: &[F::Element], g: &[F::Element]) -> Dense<F> {
    let length = (f.len() + g.len()).saturating_sub(1);
    sums_of_products(field, &[f, g], &[&[(0, 1)]], length).remove(0)
}

/// Sums of products of the inputs, trimmed, each known to have at most `length` coefficients.
/// The products themselves may be longer, and an input is transformed only once.
pub(super) fn sums_of_products<F: WordField>(
    field: F,
    inputs: &[&[F::Element]],
    sums: &[Sum],
    length: usize,
) -> Vec<Dense<F>> {
    let is_short =
        |&(i, j): &(usize, usize)| inputs[i].len().min(inputs[j].len()) < F::TRANSFORM_THRESHOLD;
    let size = length.next_power_of_two().max(2);
    let results: Vec<Dense<F>> = if sums.iter().copied().flatten().all(is_short) {
        sums.iter().map(|sum| schoolbook(field, inputs, sum, length)).collect()
    } else if size > LONGEST_TRANSFORM {
        sums.iter().map(|sum| in_blocks(field, inputs, sum, length)).collect()
    } else {
        cyclic(field, inputs, sums, size, length)
    };
    results.into_iter().map(|result| dense::trimmed(&field, result)).collect()
}

fn schoolbook<F: WordField>(
    field: F,
    inputs: &[&[F::Element]],
    sum: Sum,
    length: usize,
) -> Dense<F> {
    let mut result = vec![field.zero(); length];
    for &(i, j) in sum {
        let (short, long) = if inputs[i].len() <= inputs[j].len() { (i, j) } else { (j, i) };
        for (shift, &c) in inputs[short].iter().enumerate().take(length) {
            field.add_scaled(&mut result[shift..], c, inputs[long]);
        }
    }
    result
}

fn in_blocks<F: WordField>(
    field: F,
    inputs: &[&[F::Element]],
    sum: Sum,
    length: usize,
) -> Dense<F> {
    const BLOCK: usize = LONGEST_TRANSFORM / 2;
    let mut result = vec![field.zero(); length];
    for &(i, j) in sum {
        for (a, f) in inputs[i].chunks(BLOCK).enumerate() {
            for (b, g) in inputs[j].chunks(BLOCK).enumerate() {
                if let Some(target) = result.get_mut((a + b) * BLOCK..) {
                    field.add_scaled(target, field.one(), &multiply(field, f, g));
                }
            }
        }
    }
    result
}

/// f modulo x^size − 1.
pub(super) fn wrapped<F: WordField>(field: F, f: &[F::Element], size: usize) -> Dense<F> {
    let mut result = f[..size.min(f.len())].to_vec();
    f.chunks(size).skip(1).for_each(|part| field.add_scaled(&mut result, field.one(), part));
    result
}

/// f·g modulo x^size − 1, for a power of two.
pub(super) fn wrapped_product<F: WordField>(
    field: F,
    f: &[F::Element],
    g: &[F::Element],
    size: usize,
) -> Dense<F> {
    if (2..=LONGEST_TRANSFORM).contains(&size) {
        cyclic(field, &[f, g], &[&[(0, 1)]], size, size).remove(0)
    } else {
        wrapped(field, &multiply(field, f, g), size)
    }
}

/// The first `length` coefficients of each sum modulo x^size − 1.
fn cyclic<F: WordField>(
    field: F,
    inputs: &[&[F::Element]],
    sums: &[Sum],
    size: usize,
    length: usize,
) -> Vec<Dense<F>> {
    let primes =
        match SmallField::new(field.modulus()).filter(|&own| Transform::supports(own, size)) {
            Some(own) => vec![own],
            None => {
                let addends = size * sums.iter().map(|sum| sum.len()).max().unwrap_or(1);
                let mut missing_bits =
                    2.0 * (field.modulus() as f64).log2() + (addends as f64).log2() + 0.01;
                let needed = TRANSFORM_PRIMES.into_iter().take_while(|&p| {
                    let wanted = missing_bits > 0.0;
                    missing_bits -= f64::from(p).log2();
                    wanted
                });
                needed.map(|p| SmallField { p }).collect()
            }
        };
    let inputs: Vec<Dense<F>> = inputs.iter().map(|f| wrapped(field, f, size)).collect();
    let mut results: Vec<Crt> = sums.iter().map(|_| Crt::default()).collect();
    let mut spare = vec![0; size];
    for prime in primes {
        let transform = Transform::cached(prime, size);
        let to_values = |f: &Dense<F>| {
            let mut data = dense::padded(&prime, F::to_small(f, prime), size);
            transform.forward(&mut data, &mut spare);
            data
        };
        let values: Vec<Vec<u32>> = inputs.iter().map(to_values).collect();
        let correction =
            prime.mul(&prime.residue(1 << 32), &prime.invert(prime.residue(size as u64)));
        for (sum, result) in sums.iter().zip(&mut results) {
            let mut data = vec![0; size];
            sum.iter().for_each(|&(i, j)| {
                kernels::add_product(&mut data, &values[i], &values[j], Montgomery::new(prime.p))
            });
            transform.backward(&mut data, &mut spare);
            data.truncate(length);
            prime.scale(&mut data, correction);
            result.push(prime, data);
        }
    }
    results.iter().map(|result| result.residues(field)).collect()
}
