//! Proof that a candidate divides every input over ℤ, by finding the quotients.

use std::collections::HashMap;

use ahash::RandomState;
use num_bigint::BigInt;

use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::{Crt, Divisor, Reducer, SmallField, working_primes};
use crate::poly::dense;
use crate::ring::Integers;

/// The inputs modulo each prime asked for, kept because the gcd and its proof use the same primes.
pub(super) struct Residues<'a> {
    polys: &'a [&'a [BigInt]],
    reducer: Reducer<'a>,
    known: HashMap<u32, Vec<u32>, RandomState>,
}

impl<'a> Residues<'a> {
    /// Beyond this many residues in all, they are computed again instead of kept.
    const KEPT: usize = 1 << 24;

    pub(super) fn new(polys: &'a [&'a [BigInt]]) -> Self {
        Self {
            polys,
            reducer: Reducer::new(polys.iter().copied().flatten()),
            known: HashMap::default(),
        }
    }

    /// Each input's residues, not trimmed.
    pub(super) fn modulo(&mut self, field: SmallField) -> impl Iterator<Item = &[u32]> {
        if self.known.values().next().is_some_and(|one| one.len() * self.known.len() > Self::KEPT) {
            self.known.clear();
        }
        let mut rest =
            self.known.entry(field.p).or_insert_with(|| self.reducer.reduce(field)).as_slice();
        self.polys.iter().map(move |f| rest.split_off(..f.len()).unwrap_or_default())
    }
}

fn height(f: &[BigInt]) -> f64 {
    f.iter().map(BigInt::bits).max().unwrap_or(0) as f64
}

/// Each input over `divisor`, which has content 1, or `None` if it does not divide them all.
pub(super) fn quotients(
    residues: &mut Residues,
    divisor: &[BigInt],
    options: &Options,
) -> Result<Option<Vec<Vec<BigInt>>>> {
    let polys = residues.polys;
    let divisor_bits = height(divisor);
    let input_bits = polys.iter().map(|f| height(f)).fold(0.0, f64::max);
    let lengths: Vec<usize> =
        polys.iter().map(|f| (f.len() + 1).saturating_sub(divisor.len())).collect();
    let digits = lengths.iter().sum::<usize>() as f64;
    let terms = divisor.iter().filter(|c| c.bits() > 0).count() as f64;
    let primes = input_bits / 29.0 + 1.0;
    let direct_cost =
        digits * terms * (40.0 + input_bits / 30.0 + input_bits * divisor_bits / 3000.0);
    let modular_cost =
        primes * (500.0 + (digits + divisor.len() as f64) * (30.0 + primes)) + 80.0 * digits;
    let is_direct = direct_cost < modular_cost;

    let reducer = Reducer::new(divisor.iter());
    let mut lift = Crt::default();
    let mut needed_bits = input_bits + 1.0;
    for field in working_primes() {
        options.check_cancelled()?;
        let image = reducer.reduce(field);
        if image.last() == Some(&0) {
            continue;
        }
        let prepared = Divisor::new(field, &image);
        let mut all = Vec::new();
        for (f, &length) in residues.modulo(field).zip(&lengths) {
            let (quotient, remainder) = prepared.div_rem(dense::trimmed(&field, f.to_vec()));
            if !remainder.is_empty() {
                return Ok(None);
            }
            all.extend(dense::padded(&field, quotient, length));
        }
        // One prime comes first even so, because long division by a non-divisor can swell.
        if is_direct {
            return Ok(polys.iter().map(|f| dense::checked_div(&Integers, f, divisor)).collect());
        }
        lift.push(field, all);
        if lift.bits() > needed_bits && lift.looks_complete() {
            // Both sides of quotient·divisor ≡ input are below half the modulus, so they are equal.
            let all = lift.integers();
            needed_bits = needed_bits.max(height(&all) + divisor_bits + terms.log2() + 1.01);
            if lift.bits() > needed_bits {
                let mut all = all.into_iter();
                return Ok(Some(
                    lengths.iter().map(|&length| all.by_ref().take(length).collect()).collect(),
                ));
            }
        }
    }
    Ok(None)
}
