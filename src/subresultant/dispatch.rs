//! Sends a request for subresultants to an algorithm, by name or by estimated cost.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::blocks::Indeterminate;
use super::cost::Estimate;
use super::{MultiIndex, System, definition, elimination, habicht, interpolation, minors};
use crate::base::error::{Error, Limit, Result};
use crate::base::options::{Algorithm, Options};
use crate::base::parallel;
use crate::poly::dense::{self, Dense};
use crate::poly::{IntegerPoly, MultivariateRing, fractions};
use crate::ring::builtin::{Builtin, Same};
use crate::ring::{Integers, IntegralDomain, PrimeField, Ring, ratio};
use crate::sparse::{MultivariatePoly, Variables};

type Parameters = MultivariateRing<Integers>;

/// Receives each wanted R_δ, trimmed, in the order asked.
type Sink<'a, E> = &'a mut dyn FnMut(Vec<E>) -> Result<()>;

/// R_δ for each of some distinct indices, trimmed.
pub(crate) fn compute<R: IntegralDomain>(
    system: &System<R>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Dense<R>>> {
    let (mut results, mut held) = (Vec::with_capacity(wanted.len()), 0.0);
    stream(system, wanted, options, &mut |subresultant| {
        held += dense::footprint(system.ring, &subresultant);
        results.push(subresultant);
        options.require(Limit::Memory, held)
    })?;
    Ok(results)
}

pub(crate) fn compute_one<R: IntegralDomain>(
    system: &System<R>,
    delta: &MultiIndex,
    options: &Options,
) -> Result<Dense<R>> {
    Ok(compute(system, std::slice::from_ref(delta), options)?.remove(0))
}

pub(super) fn stream<R: IntegralDomain>(
    system: &System<R>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<R::Element>,
) -> Result<()> {
    match system.ring.builtin() {
        Some(Builtin::OverIntegers(names, same)) => {
            let ring = MultivariateRing::over(&Integers, &names);
            over_parameters(&viewed(system, &ring, &same), wanted, options, &mut |r| {
                sink(same.in_vec().restore(r))
            })
        }
        Some(Builtin::OverRationals(names, same)) => {
            let cleared = system.polys.iter().map(|f| fractions::clear_polys(same.view_slice(f)));
            without_denominators(&names, cleared, wanted, options, &mut |r, denominator| {
                sink(r.into_iter().map(|c| same.restore(fractions::over(c, denominator))).collect())
            })
        }
        Some(Builtin::OverPrimeField(field, names, same)) => {
            let ring = MultivariateRing::over(&field, &names);
            over_finite_parameters(&viewed(system, &ring, &same), wanted, options, &mut |r| {
                sink(same.in_vec().restore(r))
            })
        }
        Some(Builtin::Integers(same)) => {
            let polys = system.polys.iter().map(|f| (1.into(), same.view_slice(f).to_vec()));
            concrete(polys, wanted, options, &mut |r, _| sink(same.in_vec().restore(r)))
        }
        Some(Builtin::Rationals(same)) => {
            let polys = system.polys.iter().map(|f| fractions::clear(same.view_slice(f)));
            concrete(polys, wanted, options, &mut |r, denominator| {
                sink(same.in_vec().restore(
                    r.into_iter().map(|c| ratio(c, denominator)).collect::<Vec<BigRational>>(),
                ))
            })
        }
        _ => by_name(system, wanted, options.algorithm, minors::in_sequence, options, sink),
    }
}

fn viewed<'a, R: Ring, S: Ring>(
    system: &'a System<R>,
    ring: &'a S,
    same: &Same<R::Element, S::Element>,
) -> System<'a, S> {
    System::new(ring, system.polys.iter().map(|f| same.view_slice(f)))
}

/// The algorithms that run over any integral domain.
fn by_name<R: IntegralDomain>(
    system: &System<R>,
    wanted: &[MultiIndex],
    algorithm: Algorithm,
    evaluate: minors::Evaluate<R>,
    options: &Options,
    sink: Sink<R::Element>,
) -> Result<()> {
    let table = match algorithm {
        Algorithm::Determinant => {
            return wanted.iter().enumerate().try_for_each(|(done, delta)| {
                options.report("subresultants", done, Some(wanted.len()))?;
                sink(definition::subresultant(system, delta, options)?)
            });
        }
        Algorithm::Recursive if system.others() > 1 => {
            return Err(Error::unsupported(
                "the recursive algorithm gives gcds, and no table for more than two polynomials",
            ));
        }
        Algorithm::Interpolation => {
            return Err(Error::unsupported("interpolation needs integer or rational coefficients"));
        }
        Algorithm::Habicht | Algorithm::Recursive => habicht::table(system, wanted, options),
        Algorithm::Minors => minors::table(system, wanted, evaluate, options),
        Algorithm::Auto | Algorithm::Elimination => elimination::table(system, wanted, options),
    };
    table?.into_iter().try_for_each(sink)
}

/// R_δ is homogeneous of degree δᵢ in Fᵢ, so each polynomial's denominator can be taken out.
fn without_denominators(
    names: &Variables,
    polys: impl Iterator<Item = (BigInt, Vec<IntegerPoly>)>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: &mut dyn FnMut(Vec<IntegerPoly>, &BigInt) -> Result<()>,
) -> Result<()> {
    let (denominators, numerators): (Vec<BigInt>, Vec<_>) = polys.unzip();
    let ring = MultivariateRing::over(&Integers, names);
    let system = System::new(&ring, numerators);
    let mut indices = wanted.iter();
    over_parameters(&system, wanted, options, &mut |subresultant| {
        let counts = indices.next().map(|delta| system.row_counts(delta)).unwrap_or_default();
        sink(
            subresultant,
            &denominators
                .iter()
                .zip(counts)
                .map(|(d, count)| Integers.pow(d, count as u64))
                .product(),
        )
    })
}

/// ℤ is ℤ\[a…\] with no parameter.
fn concrete(
    polys: impl Iterator<Item = (BigInt, Vec<BigInt>)>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: &mut dyn FnMut(Vec<BigInt>, &BigInt) -> Result<()>,
) -> Result<()> {
    let ring = MultivariateRing::over(&Integers, &Variables::none());
    let polys = polys
        .map(|(denominator, f)| (denominator, f.into_iter().map(|c| ring.constant(c)).collect()));
    without_denominators(&ring.names, polys, wanted, options, &mut |r, denominator| {
        sink(constants(&Integers, r), denominator)
    })
}

fn constants<R: Ring>(
    ring: &R,
    polys: impl IntoIterator<Item = MultivariatePoly<R::Element>>,
) -> Dense<R> {
    polys.into_iter().map(|mut c| c.coefficients.pop().unwrap_or_else(|| ring.zero())).collect()
}

/// A named algorithm over K\[a…\], on bare numbers when no parameter occurs.
fn sparse_by_name<K: IntegralDomain<Element = BigInt> + Sync>(
    system: &System<MultivariateRing<K>>,
    wanted: &[MultiIndex],
    algorithm: Algorithm,
    options: &Options,
    sink: Sink<IntegerPoly>,
) -> Result<()> {
    let (ring, base) = (system.ring, system.ring.base());
    if !system.polys.iter().all(|f| f.iter().all(MultivariatePoly::is_constant)) {
        return by_name(system, wanted, algorithm, minors::on_threads, options, sink);
    }
    let numbers =
        System::new(base, system.polys.iter().map(|f| constants(base, f.iter().cloned())));
    by_name(&numbers, wanted, algorithm, minors::in_sequence, options, &mut |r| {
        sink(r.into_iter().map(|c| ring.constant(c)).collect())
    })
}

/// Residues are integers, so the estimates and tuned paths over ℤ\[a…\] serve 𝔽ₚ\[a…\] too.
fn over_finite_parameters(
    system: &System<MultivariateRing<PrimeField>>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<IntegerPoly>,
) -> Result<()> {
    let field = system.ring.base();
    let integers = MultivariateRing::over(&Integers, &system.ring.names);
    let lifted = System::new(&integers, system.polys.iter().map(|f| &**f));
    let is_concrete = system.polys.iter().all(|f| f.iter().all(MultivariatePoly::is_constant));
    let algorithm = match options.algorithm {
        Algorithm::Auto if Indeterminate::recognise(&lifted, wanted).is_some() => {
            let reduce = |c: &IntegerPoly| {
                c.filter_map(|n| Some(field.big_integer(n)).filter(|n| !field.is_zero(n)))
            };
            return over_parameters(&lifted, wanted, options, &mut |r| {
                sink(dense::trimmed(system.ring, r.iter().map(reduce).collect()))
            });
        }
        Algorithm::Auto if !is_concrete => {
            Estimate::new(&lifted, wanted).best_without_interpolation().0
        }
        named => named,
    };
    sparse_by_name(system, wanted, algorithm, options, sink)
}

fn over_parameters(
    system: &System<Parameters>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<IntegerPoly>,
) -> Result<()> {
    /// How far above the memory limit a mere upper estimate must be before it is believed.
    const DOUBT: f64 = 1e4;
    /// The time for a trial: a share of the estimate, or these nanoseconds before a refusal.
    const TRIAL_SHARE: f64 = 0.1;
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
            && by_blocks(system, &input, wanted, &estimate, options, sink)?
        {
            return Ok(());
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
    let (trial, mut table) = (options.trial(nanoseconds), Vec::new());
    let outcome = sparse_by_name(system, wanted, Algorithm::Elimination, &trial, &mut |r| {
        table.push(r);
        Ok(())
    });
    match outcome {
        Err(Error::LimitExceeded { .. }) => Ok(None),
        other => other.map(|()| Some(table)),
    }
}

/// Says whether it ran. An index whose coefficients could overflow goes to the general expansion.
fn by_blocks(
    system: &System<Parameters>,
    input: &Indeterminate,
    wanted: &[MultiIndex],
    estimate: &Estimate,
    options: &Options,
    sink: Sink<IntegerPoly>,
) -> Result<bool> {
    const NANOSECONDS_PER_TERM: f64 = 25.0;
    const NANOSECONDS_PER_INDEX: f64 = 20_000.0;
    /// Small results may pile up to this many bytes, which saves the threads from waiting on each other.
    const BACKLOG: f64 = 3e7;
    let Some(prepared) = input.prepare(options)? else { return Ok(false) };
    // Each thread holds a result or two, and so does the receiver.
    let room = (options.allowed(Limit::Memory) as f64 / estimate.largest_bytes() / 2.0) as usize;
    let time = estimate.output_terms() * NANOSECONDS_PER_TERM
        + wanted.len() as f64 * NANOSECONDS_PER_INDEX;
    let threads = options.threads_for(time).min(room.max(1));
    let window = ((BACKLOG / estimate.largest_bytes()) as usize).min(room).max(threads + 1);
    let inner = options.inner();
    let one = |number: usize| match prepared.subresultant(&wanted[number], options)? {
        Some(subresultant) => Ok(subresultant),
        None => {
            Ok(minors::table(system, &wanted[number..=number], minors::in_sequence, &inner)?
                .remove(0))
        }
    };
    parallel::stream(threads, wanted.len(), window, one, |number, subresultant| {
        sink(subresultant)?;
        options.report("subresultants", number + 1, Some(wanted.len()))
    })?;
    Ok(true)
}
