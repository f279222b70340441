//! Proof that a candidate divides every input over ℤ, by finding the quotients.

use num_bigint::BigInt;

use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::parallel;
use crate::modular::{Crt, Divisor, Reducer, SmallField, working_primes};
use crate::poly::{dense, height};
use crate::ring::Integers;

/// Polynomials over ℤ, ready to be reduced modulo many primes.
pub(crate) struct Inputs<'a> {
    polys: &'a [&'a [BigInt]],
    reducer: Reducer,
    /// About the nanoseconds that one prime takes.
    work: f64,
}

impl<'a> Inputs<'a> {
    pub(crate) fn new(polys: &'a [&'a [BigInt]]) -> Self {
        let numbers = polys.iter().copied().flatten();
        let work = numbers.clone().map(|c| 50.0 + c.bits() as f64 / 500.0).sum();
        Self { polys, reducer: Reducer::new(numbers), work }
    }

    /// `work` for each prime, given each input's residues, not trimmed, and the options to go on with.
    pub(crate) fn modulo_each<T: Send>(
        &self,
        primes: &[SmallField],
        options: &Options,
        work: impl Fn(SmallField, Vec<&[u32]>, &Options) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let threads = options.threads_for(self.work * primes.len() as f64).min(primes.len());
        let inner = if threads > 1 { options.inner().threads(1) } else { options.inner() };
        // Long numbers are read once for a run of primes.
        let runs: Vec<_> = primes.chunks((primes.len() / (4 * threads)).clamp(1, 16)).gather();
        let one = |(residues, &field): (Vec<u32>, &SmallField)| {
            options.check_cancelled()?;
            let mut rest = residues.as_slice();
            let polys = self.polys.iter().map(|f| rest.split_off(..f.len()).unwrap_or_default());
            work(field, polys.gather(), &inner)
        };
        let run = |k: usize| {
            self.reducer.reduce_by_each(runs[k]).into_iter().zip(runs[k]).map(one).gather()
        };
        Ok(parallel::map::<Vec<T>>(threads, runs.len(), run)?.into_iter().flatten().gather())
    }
}

/// How many more primes to take before looking again whether they are enough.
pub(crate) fn next_batch(lift: &Crt) -> usize {
    1 + lift.images().len() / 8
}

/// Each input over `divisor`, which has content 1, or `None` if it does not divide them all.
pub(crate) fn quotients(
    inputs: &Inputs,
    divisor: &[BigInt],
    options: &Options,
) -> Result<Option<Vec<Vec<BigInt>>>> {
    let polys = inputs.polys;
    let divisor_bits = height(divisor) as f64;
    let input_bits = polys.iter().map(|f| height(f) as f64).fold(0.0, f64::max);
    let lengths: Vec<usize> =
        polys.iter().map(|f| (f.len() + 1).saturating_sub(divisor.len())).gather();
    let digits = lengths.iter().sum::<usize>() as f64;
    let terms = divisor.iter().filter(|c| c.bits() > 0).count() as f64;
    let primes = input_bits / 29.0 + 1.0;
    let direct_cost =
        digits * terms * (40.0 + input_bits / 30.0 + input_bits * divisor_bits / 3000.0);
    let modular_cost = primes
        * (500.0 + (digits + divisor.len() as f64) * (15.0 + primes.min(500.0) / 4.0))
        + 80.0 * digits;
    let is_direct = direct_cost < modular_cost;

    let reducer = Reducer::new(divisor.iter());
    let divide = |field: SmallField, residues: Vec<&[u32]>, _: &Options| {
        let image = reducer.reduce(field);
        let prepared = Divisor::new(field, &image);
        let quotient = |(f, &length): (&[u32], &usize)| {
            let (quotient, remainder) = prepared.div_rem(dense::trimmed(&field, f.to_vec()));
            remainder.is_empty().then(|| dense::padded(&field, quotient, length))
        };
        Ok(residues.into_iter().zip(&lengths).map(quotient).gather::<Option<Vec<_>>>())
    };
    let lead = Reducer::new(divisor.last());
    let mut usable = working_primes().filter(|&field| lead.reduce(field) != [0]);
    let mut lift = Crt::default();
    let mut needed_bits = input_bits + 1.0;
    // One prime comes first in any case, because long division by a non-divisor can swell.
    let mut count = 1;
    loop {
        let primes: Vec<SmallField> = usable.by_ref().take(count).gather();
        for (&field, all) in primes.iter().zip(inputs.modulo_each(&primes, options, divide)?) {
            let Some(all) = all else { return Ok(None) };
            lift.push(field, all.concat());
        }
        if is_direct || primes.is_empty() {
            return Ok(polys.iter().map(|f| dense::checked_div(&Integers, f, divisor)).gather());
        }
        if lift.bits() > needed_bits && lift.looks_complete() {
            // Both sides of quotient·divisor ≡ input are below half the modulus, so they are equal.
            let all = lift.integers();
            needed_bits = needed_bits.max(height(&all) as f64 + divisor_bits + terms.log2() + 1.01);
            if lift.bits() > needed_bits {
                let mut all = all.into_iter();
                return Ok(Some(lengths.iter().map(|&n| all.by_ref().take(n).gather()).gather()));
            }
        }
        count = match needed_bits - lift.bits() {
            missing @ 0.0.. => 1 + ((missing + 16.0) / 29.5) as usize,
            _ => next_batch(&lift),
        };
    }
}
