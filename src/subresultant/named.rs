//! Runs an algorithm that was asked for by name, or chosen.

use super::{MultiIndex, System, definition, elimination, habicht, minors};
use crate::base::error::{Error, Result};
use crate::base::options::{Algorithm, Options};
use crate::poly::{Guarded, IntegerPoly, Polynomials};
use crate::ring::IntegralDomain;

/// Receives each wanted R_δ, trimmed, in the order asked.
pub(super) type Sink<'a, E> = &'a mut dyn FnMut(Vec<E>) -> Result<()>;

/// The algorithms that run over any integral domain.
pub(super) fn by_name<R: IntegralDomain>(
    system: &System<R>,
    wanted: &[MultiIndex],
    algorithm: Algorithm,
    evaluate: minors::Evaluate<Guarded<R>>,
    options: &Options,
    sink: Sink<R::Element>,
) -> Result<()> {
    match algorithm {
        Algorithm::Determinant => {
            return wanted.iter().enumerate().try_for_each(|(done, delta)| {
                options.report("subresultants", done, Some(wanted.len()))?;
                sink(definition::guarded_subresultant(system, delta, options)?)
            });
        }
        Algorithm::Recursive if system.others() > 1 => {
            return Err(Error::unsupported(
                "the recursive algorithm gives gcds, and no table for more than two polynomials",
            ));
        }
        Algorithm::Interpolation => {
            return Err(Error::unsupported(
                "interpolation needs integer or rational coefficients, or parameters modulo a prime",
            ));
        }
        _ => {}
    }
    let table = Guarded::run(system.ring, options, |ring| {
        let system = &system.over(ring);
        match algorithm {
            Algorithm::Habicht | Algorithm::Recursive => habicht::table(system, wanted, options),
            Algorithm::Minors => minors::table(system, wanted, evaluate, options),
            _ => elimination::table(system, wanted, options),
        }
    });
    table?.into_iter().try_for_each(sink)
}

/// A named algorithm over ℤ\[a…\] or 𝔽ₚ\[a…\], on bare numbers when no parameter occurs.
pub(super) fn sparse_by_name(
    system: &System<Polynomials>,
    wanted: &[MultiIndex],
    algorithm: Algorithm,
    options: &Options,
    sink: Sink<IntegerPoly>,
) -> Result<()> {
    let Some(numbers) = system.without_parameters() else {
        return by_name(system, wanted, algorithm, &minors::on_threads, options, sink);
    };
    by_name(&numbers, wanted, algorithm, &minors::in_sequence, options, &mut |r| {
        sink(system.ring.constants(r))
    })
}

/// The table by minors, where `watch` hears of the nanoseconds that each row is about to take.
pub(super) fn watched_minors(
    system: &System<Polynomials>,
    wanted: &[MultiIndex],
    options: &Options,
    watch: &dyn Fn(f64) -> Result<()>,
) -> Result<Vec<Vec<IntegerPoly>>> {
    Guarded::run(system.ring, options, |ring| {
        let evaluate: minors::Evaluate<Guarded<_>> = &|ring, expansions, options| {
            watch(minors::time(expansions))?;
            minors::on_threads(ring, expansions, options)
        };
        minors::table(&system.over(ring), wanted, evaluate, options)
    })
}
