//! Chooses an algorithm over ℤ\[a…\] or 𝔽ₚ\[a…\], and refuses what cannot fit in memory.
//!
//! The estimate for interpolation counts work that will be done. The others assume that nothing cancels,
//! and on structured input can be too high by any factor. So those algorithms are also simply tried, for
//! a share of the time that the choice is expected to take, or has taken.

use std::cell::{Cell, RefCell};

use super::blocks::Indeterminate;
use super::cost::Estimate;
use super::homogeneous::Grading;
use super::named::{Sink, sparse_by_name, watched_minors};
use super::{MultiIndex, System, growth, interpolation, minors};
use crate::base::error::{Error, Limit, Result};
use crate::base::gather::{Both, Gather, listed};
use crate::base::options::{Algorithm, Options};
use crate::base::parallel;
use crate::poly::{IntegerPoly, Polynomials, Strides};
use crate::ring::PrimeRing;

type Table = Vec<Vec<IntegerPoly>>;

/// Some subresultants over ℤ\[a…\] or 𝔽ₚ\[a…\].
pub(super) struct Request<'a> {
    pub(super) system: &'a System<'a, Polynomials>,

    pub(super) wanted: &'a [MultiIndex],
    pub(super) options: &'a Options,
}

/// The share of an expected time that a trial gets, and the nanoseconds that one gets before a refusal.
const ELIMINATION_SHARE: f64 = 0.05;
const MINORS_SHARE: f64 = 0.125;
const LAST_CHANCE: f64 = 1e8;
const TURNS: i32 = 6;

impl Request<'_> {
    pub(super) fn answer(&self, sink: Sink<IntegerPoly>) -> Result<()> {
        /// How far above the memory limit a mere upper estimate must be before it is believed.
        const DOUBT: f64 = 1e4;
        let Self { system, wanted, options } = *self;
        let modulus = system.ring.base().field();
        if options.algorithm == Algorithm::Minors {
            // No amount of memory would help, so this limit is the one to report.
            minors::require_columns(system.degree(0))?;
        }
        let is_auto = options.algorithm == Algorithm::Auto;
        let terms = || {
            system.polys.iter().flat_map(|f| f.iter()).map(IntegerPoly::term_count).sum::<usize>()
        };
        let is_tiny = system.degree(0) <= 2 || system.degree(0) <= 4 && terms() <= 14;
        if is_auto && is_tiny && system.polys.iter().all(|f| f.len() <= 8) {
            // Estimating would take longer than this.
            return sparse_by_name(system, wanted, Algorithm::Minors, options, sink);
        }
        // Residues are integers, so the estimates and the blocks over ℤ serve 𝔽ₚ too.
        let integers = Polynomials::over(&PrimeRing::Integers, &system.ring.names);
        let lifted = system.over(&integers);
        let estimate = Estimate::new(&lifted, wanted, modulus, options);
        let indeterminate = Indeterminate::recognise(&lifted, wanted);
        if indeterminate.is_some() {
            options.require(Limit::Memory, estimate.largest_bytes() / 2.0)?;
        }
        let is_hopeless = options.require(Limit::Memory, estimate.largest_bytes() / DOUBT);
        let (algorithm, time) = if is_auto { estimate.best() } else { (options.algorithm, 0.0) };
        if algorithm == Algorithm::Interpolation
            && indeterminate.is_none()
            && let Some(grading) = Grading::of(system)
        {
            let mut indices = wanted.iter();
            return Request { system: &grading.remove(system), ..*self }.answer(&mut |r| {
                indices.next().map_or(Ok(()), |delta| sink(grading.restore(system, delta, &r)))
            });
        }
        if algorithm == Algorithm::Interpolation
            && let Some(strides) =
                Strides::of(system.ring, system.polys.iter().flat_map(|f| f.iter()))
        {
            return self.deflated(&strides, sink);
        }
        if algorithm != Algorithm::Interpolation
            && options.require(Limit::Memory, estimate.largest_bytes()).is_err()
        {
            options.require(Limit::Memory, growth::remainder_bytes(system, wanted, options)?)?;
        }
        if let Some(input) = indeterminate.filter(|input| 5.0 * input.table_size() < time)
            && options.require(Limit::Memory, 4.0 * input.table_size()).is_ok()
        {
            options.charge_time(5.0 * input.table_size())?;
            return by_blocks(
                &lifted,
                &input,
                wanted,
                &estimate,
                options,
                &mut |r| match modulus {
                    Some(_) => sink(interpolation::reduced(system.ring, &r)),
                    None => sink(r),
                },
            );
        }
        // For dense input the estimates are good, so a trial run need not start what it cannot finish.
        if !estimate.is_sparse() {
            options.require_time(time)?;
        }
        let favours_minors = estimate.minors() < estimate.elimination();
        let trials = match (algorithm, &is_hopeless) {
            _ if !is_auto => [0.0; 2],
            (_, Err(_)) => [LAST_CHANCE; 2],
            (Algorithm::Minors, _) => return self.race()?.into_iter().try_for_each(sink),
            (Algorithm::Elimination, _) => [0.0; 2],
            _ => [time * MINORS_SHARE, time * ELIMINATION_SHARE],
        };
        let may_expand = favours_minors && estimate.is_sparse();
        let rivals = [
            (Algorithm::Minors, if may_expand { trials[0] } else { 0.0 }),
            (Algorithm::Elimination, trials[1]),
        ];
        // They take turns that grow eightfold, so that a quick one does not wait for a slow one.
        let turns = (0..TURNS)
            .rev()
            .flat_map(|k| rivals.map_both(|(rival, all)| (rival, all / 8f64.powi(k))));
        for (rival, nanoseconds) in turns {
            if let Some(table) = self.trial(rival, nanoseconds)? {
                return table.into_iter().try_for_each(sink);
            }
        }
        is_hopeless?;
        if algorithm != Algorithm::Interpolation {
            return sparse_by_name(system, wanted, algorithm, options, sink);
        }
        options.charge_time(if is_auto { time } else { estimate.interpolation() })?;
        interpolation::table(&lifted, modulus, wanted, options)?.into_iter().try_for_each(sink)
    }

    /// With a for aᵏ, an interpolation needs k times fewer points.
    fn deflated(&self, strides: &Strides, sink: Sink<IntegerPoly>) -> Result<()> {
        let ring = self.system.ring;
        let polys =
            self.system.polys.iter().map(|f| listed(f.iter().map(|c| strides.deflate(ring, c))));
        Request { system: &System::new(ring, polys), ..*self }.answer(&mut |r| {
            let inflated = r.iter().map(|c| strides.inflate(ring, c)).gather::<Option<_>>();
            sink(inflated.ok_or_else(|| self.options.exceeded(Limit::Exponent))?)
        })
    }

    /// The table by this algorithm, if it takes no longer than that.
    fn trial(&self, algorithm: Algorithm, nanoseconds: f64) -> Result<Option<Table>> {
        const SHORTEST: f64 = 20_000.0;
        if nanoseconds < SHORTEST {
            return Ok(None);
        }
        self.options.trial(nanoseconds, |options| {
            table_by_name(self.system, self.wanted, algorithm, options)
        })
    }

    /// Expands minors, and whenever their work has grown fourfold, gives an elimination its share of it.
    fn race(&self) -> Result<Table> {
        let spent = Cell::new(0.0);
        let last_trial = Cell::new(0.0);
        let winner = RefCell::new(None);
        let watch = |nanoseconds: f64| {
            spent.set(spent.get() + nanoseconds);
            if spent.get() > 4.0 * last_trial.get() {
                last_trial.set(spent.get());
                winner.replace(self.trial(Algorithm::Elimination, spent.get() * MINORS_SHARE)?);
            }
            if winner.borrow().is_some() { Err(Error::Cancelled) } else { Ok(()) }
        };
        let outcome = watched_minors(self.system, self.wanted, self.options, &watch);
        match (winner.into_inner(), outcome) {
            (Some(table), _) => Ok(table),
            // An elimination holds far fewer minors at a time.
            (None, Err(Error::LimitExceeded { .. })) => {
                table_by_name(self.system, self.wanted, Algorithm::Elimination, self.options)
            }
            (None, outcome) => outcome,
        }
    }
}

fn table_by_name(
    system: &System<Polynomials>,
    wanted: &[MultiIndex],
    algorithm: Algorithm,
    options: &Options,
) -> Result<Table> {
    let mut table = Vec::new();
    sparse_by_name(system, wanted, algorithm, options, &mut |r| {
        table.push(r);
        Ok(())
    })?;
    Ok(table)
}

/// An index whose coefficients could overflow goes to the general expansion.
fn by_blocks(
    system: &System<Polynomials>,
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
        options.report("subresultants by blocks", number + 1, Some(wanted.len()))
    })
}
