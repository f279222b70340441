//! Chooses an algorithm over ℤ\[a…\] by its estimated cost, and refuses what cannot fit in memory.

use super::blocks::Indeterminate;
use super::cost::Estimate;
use super::named::{Sink, sparse_by_name};
use super::{MultiIndex, System, interpolation};
use crate::base::error::{Error, Limit, Result};
use crate::base::options::{Algorithm, Options};
use crate::base::parallel;
use crate::poly::{IntegerPoly, Parameters};

pub(super) fn over_parameters(
    system: &System<Parameters>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<IntegerPoly>,
) -> Result<()> {
    /// How far above the memory limit a mere upper estimate must be before it is believed.
    const DOUBT: f64 = 1e4;
    /// The time for a trial: a share of the estimate, or these nanoseconds before a refusal.
    const TRIAL_SHARE: f64 = 0.05;
    const LAST_CHANCE: f64 = 1e8;
    if options.algorithm == Algorithm::Auto
        && system.degree(0) <= 2
        && system.polys.iter().all(|f| f.len() <= 8)
    {
        // Estimating would take longer than this.
        return sparse_by_name(system, wanted, Algorithm::Minors, options, sink);
    }
    let estimate = Estimate::new(system, wanted);
    let indeterminate = Indeterminate::recognise(system, wanted);
    if indeterminate.is_some() {
        options.require(Limit::Memory, estimate.largest_bytes() / 2.0)?;
    }
    let is_hopeless = options.require(Limit::Memory, estimate.largest_bytes() / DOUBT);
    let mut algorithm = options.algorithm;
    if algorithm == Algorithm::Auto {
        let time;
        (algorithm, time) = estimate.best();

        if let Some(input) = indeterminate.filter(|input| 5.0 * input.table_size() < time)
            && options.require(Limit::Memory, 4.0 * input.table_size()).is_ok()
        {
            return by_blocks(system, &input, wanted, &estimate, options, sink);
        }
        let trial = if is_hopeless.is_err() { LAST_CHANCE } else { time * TRIAL_SHARE };
        if (algorithm != Algorithm::Elimination || is_hopeless.is_err())
            && let Some(table) = try_elimination(system, wanted, trial, options)?
        {
            return table.into_iter().try_for_each(sink);
        }
    }
    is_hopeless?;
    match algorithm {
        Algorithm::Interpolation => {
            interpolation::table(system, wanted, options)?.into_iter().try_for_each(sink)
        }
        _ => sparse_by_name(system, wanted, algorithm, options, sink),
    }
}

fn table_by_name(
    system: &System<Parameters>,
    wanted: &[MultiIndex],
    algorithm: Algorithm,
    options: &Options,
) -> Result<Vec<Vec<IntegerPoly>>> {
    let mut table = Vec::new();
    sparse_by_name(system, wanted, algorithm, options, &mut |r| {
        table.push(r);
        Ok(())
    })?;
    Ok(table)
}

/// The estimates assume that nothing cancels, so an elimination is tried for a short while first.
fn try_elimination(
    system: &System<Parameters>,
    wanted: &[MultiIndex],
    nanoseconds: f64,
    options: &Options,
) -> Result<Option<Vec<Vec<IntegerPoly>>>> {
    const SHORTEST: f64 = 20_000.0;
    if nanoseconds < SHORTEST {
        return Ok(None);
    }
    match table_by_name(system, wanted, Algorithm::Elimination, &options.trial(nanoseconds)) {
        Err(Error::LimitExceeded { .. }) => Ok(None),
        other => other.map(Some),
    }
}

/// An index whose coefficients could overflow goes to the general expansion.
fn by_blocks(
    system: &System<Parameters>,
    input: &Indeterminate,
    wanted: &[MultiIndex],
    estimate: &Estimate,
    options: &Options,
    sink: Sink<IntegerPoly>,
) -> Result<()> {
    const NANOSECONDS_PER_TERM: f64 = 25.0;
    const NANOSECONDS_PER_INDEX: f64 = 20_000.0;
    /// Small results may pile up to this many bytes, which saves the threads from waiting on each other.
    const BACKLOG: f64 = 3e7;

    // Each thread holds a result or two, and so does the receiver.
    let room = (options.allowed(Limit::Memory) as f64 / estimate.largest_bytes() / 2.0) as usize;
    let time = estimate.output_terms() * NANOSECONDS_PER_TERM
        + wanted.len() as f64 * NANOSECONDS_PER_INDEX;
    let threads = options.threads_for(time).min(room.max(1));
    let window = ((BACKLOG / estimate.largest_bytes()) as usize).min(room).max(threads + 1);
    let inner = options.inner().threads(1);
    let one =
        |number: usize| match input.subresultant(&wanted[number], options)? {
            Some(subresultant) => Ok(subresultant),
            None => Ok(table_by_name(system, &wanted[number..=number], Algorithm::Minors, &inner)?
                .remove(0)),
        };
    parallel::stream(threads, wanted.len(), window, one, |number, subresultant| {
        sink(subresultant)?;
        options.report("subresultants", number + 1, Some(wanted.len()))
    })
}
