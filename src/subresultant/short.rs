//! Resultants of polynomials with numbers as coefficients, without the estimates and tables of the general path.

use num_bigint::BigInt;

use super::field_chain;
use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::{Residues, from_wide_residues, wide_primes, with_word_field};
use crate::poly::height;
use crate::ring::PrimeRing;

/// Res(f, g) for deg f ≥ deg g > 0, unless the general path is as quick.
pub(super) fn resultant(
    ring: &PrimeRing,
    [f, g]: [&[BigInt]; 2],
    options: &Options,
) -> Result<Option<BigInt>> {
    match ring.field().map(|field| field.word_modulus()) {
        None => over_integers(f, g, options),
        Some(Some(prime @ 3..)) => with_word_field!(prime, field => {
            let residue = field_chain::resultant(&field, [&field.image(f), &field.image(g)], options)?;
            Ok(Some(field.to_integer(residue)))
        }),
        Some(_) => Ok(None),
    }
}

fn over_integers(f: &[BigInt], g: &[BigInt], options: &Options) -> Result<Option<BigInt>> {
    /// Past these, vector kernels on 30-bit primes make up for their preparation.
    const LONGEST: usize = 40;
    const MOST_PRIMES: usize = 32;
    if g.len() > LONGEST || height(f).max(height(g)) > 500 {
        return Ok(None);
    }
    // Hadamard's bound, with two bits for rounding and the sign.
    let norm_bits =
        |f: &[BigInt]| f.iter().map(|c| 4f64.powi(c.bits() as i32)).sum::<f64>().log2() / 2.0;
    let bits = (g.len() - 1) as f64 * norm_bits(f) + (f.len() - 1) as f64 * norm_bits(g) + 2.0;
    let count = (bits / 61.99).ceil() as usize;
    if count > MOST_PRIMES {
        return Ok(None);
    }
    let mut residues = Vec::with_capacity(count);
    for field in wide_primes().take(count) {
        let images = [field.image(f), field.image(g)];
        if images[0].len() < f.len() || images[1].len() < g.len() {
            return Ok(None);
        }
        residues.push(field_chain::resultant(&field, [&images[0], &images[1]], options)?);
    }
    Ok(Some(from_wide_residues(residues)))
}
