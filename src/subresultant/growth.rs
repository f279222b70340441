//! The size of a remainder by F₀ at a very high degree, foreseen from low ones.
//!
//! Every algorithm but interpolation starts from the remainders of the Fᵢ. Squaring xᵏ modulo F₀ a few
//! times shows by what factors the terms and their lengths grow when k doubles.

use num_bigint::BigInt;

use super::{MultiIndex, System};
use crate::base::error::Result;
use crate::base::gather::Both;
use crate::base::options::Options;
use crate::poly::{Guarded, IntegerPoly, Polynomials, dense};
use crate::ring::Ring;

/// The number of terms, and the bits in all their coefficients.
fn size(f: &[IntegerPoly]) -> [f64; 2] {
    let numbers = || f.iter().flat_map(|c| &c.coefficients);
    [numbers().count() as f64, numbers().map(BigInt::bits).sum::<u64>() as f64]
}

/// About the bytes in the longest remainder that the indices need, or 0 unless its degree is very high.
pub(super) fn remainder_bytes(
    system: &System<Polynomials>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<f64> {
    const NANOSECONDS: f64 = 5e7;
    const FEWEST_SQUARINGS: usize = 4;
    let used = wanted.iter().flat_map(MultiIndex::support);
    let highest = used.map(|position| system.degree(position + 1)).max().unwrap_or(0);
    let ring = system.ring;
    let mut degree = system.degree(0).max(1);
    if highest < degree << (2 * FEWEST_SQUARINGS) {
        return Ok(0.0);
    }
    let mut power = ring.spread([(degree as u64, ring.one())]);
    let mut sizes = Vec::new();
    // The squaring goes on until the trial ends, and what it found by then is used.
    options.trial(NANOSECONDS, |trial| {
        while 2 * degree <= highest {
            power = Guarded::run(ring, trial, |ring| {
                let square = dense::mul(ring, &power, &power);
                dense::pseudo_remainder(ring, &square, &system.polys[0], options)
            })?;
            degree *= 2;
            sizes.push(size(&power));
        }
        Ok(())
    })?;
    let ([.., before, last], FEWEST_SQUARINGS..) = (sizes.as_slice(), sizes.len()) else {
        return Ok(0.0);
    };
    let doublings = (highest as f64 / degree as f64).log2();
    let [terms, bits] =
        [0, 1].map_both(|k| last[k] * (last[k] / before[k].max(1.0)).powf(doublings));
    Ok(terms * size_of::<BigInt>() as f64 + bits / 8.0)
}
