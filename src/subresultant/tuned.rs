//! Subresultants in each of the working rings. Nothing here is generic, so it is compiled once.

use num_bigint::BigInt;

use super::choice::Request;
use super::named::{Sink, by_name};
use super::{MultiIndex, System, elimination, field_chain, minors};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::{Algorithm, Options};
use crate::domain::Lifting;
use crate::modular::{Modulus, Residues, with_extension_modulus, with_modulus, with_word_field};
use crate::poly::dense::{self, Dense};
use crate::poly::{AlgebraicPoly, AlgebraicRing, Guarded, IntegerPoly, Polynomials};
use crate::ring::{Algebraic, AlgebraicField, PrimeRing};
use crate::sparse::Variables;

/// The polynomials with their residues in the form that `field` has.
fn images<'a, F: Residues>(field: &'a F, system: &System<PrimeRing>) -> System<'a, F> {
    System::new(field, system.polys.iter().map(|f| field.image(f)))
}

/// A table with its residues as integers again.
fn lifts<F: Residues>(field: &F, table: Vec<Dense<F>>) -> Vec<Vec<BigInt>> {
    table.into_iter().map(|r| field.lift(r)).gather()
}

pub(super) fn over_numbers(
    system: &System<PrimeRing>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<BigInt>,
) -> Result<()> {
    let PrimeRing::Field(prime) = system.ring else {
        // ℤ is ℤ\[a…\] with no parameter.
        let ring = Polynomials::over(system.ring, &Variables::none());
        let constants = System::of_constants(&ring, system);
        return over_polynomials(&constants, wanted, options, &mut |r| sink(ring.numbers(r)));
    };
    let longest = system.polys.iter().map(|f| f.len()).max().unwrap_or(0);
    let table = match (options.algorithm, prime.word_modulus()) {
        (Algorithm::Auto, _) if system.others() == 1 => with_modulus!(prime, longest, modulus => {
            let images = images(modulus.field(), system);
            lifts(modulus.field(), field_chain::of_pair(&modulus, &images, wanted, options)?)
        }),
        (Algorithm::Auto, Some(word)) => Some(with_word_field!(word, field => {
            lifts(&field, elimination::by_rows(&images(&field, system), wanted, options)?)
        })),
        _ => None,
    };
    match table {
        Some(table) => table.into_iter().try_for_each(sink),
        None => by_name(system, wanted, options.algorithm, &minors::in_sequence, options, sink),
    }
}

pub(super) fn over_polynomials(
    system: &System<Polynomials>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<IntegerPoly>,
) -> Result<()> {
    if system.ring.base().field().is_some()
        && options.algorithm != Algorithm::Interpolation
        && let Some(numbers) = system.without_parameters()
    {
        return over_numbers(&numbers, wanted, options, &mut |r| sink(system.ring.constants(r)));
    }
    Request { system, wanted, options }.answer(sink)
}

pub(super) fn over_field(
    system: &System<AlgebraicField>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<Algebraic>,
) -> Result<()> {
    let ring = AlgebraicRing::over(system.ring, &Variables::none());
    let constants = System::of_constants(&ring, system);
    over_algebraic(&constants, wanted, options, &mut |r| sink(ring.numbers(r)))
}

pub(super) fn over_algebraic(
    system: &System<AlgebraicRing>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<AlgebraicPoly>,
) -> Result<()> {
    /// How many times larger the unreduced result may be, with parameters, before reducing on the way is quicker.
    const MOST_GROWTH: f64 = 2000.0;
    let field = system.ring.base();
    let lifting = Lifting::new(system.ring);
    let is_auto = options.algorithm == Algorithm::Auto;
    if let Some(numbers) = system.without_parameters().filter(|_| is_auto) {
        let is_pair = system.others() == 1;
        let modular = with_extension_modulus!(field, modulus => {
            is_pair.then(|| field_chain::of_pair(&modulus, &numbers, wanted, options))
        });
        let eliminated = || {
            Guarded::run(field, options, |ring| {
                elimination::table(&numbers.over(ring), wanted, options)
            })
        };
        // In a finite field nothing swells, and in a tower the lifted result would.
        let table = match modular {
            Some(chain) => Some(chain.unwrap_or_else(eliminated)?),
            None if lifting.levels().count() > 1 => Some(eliminated()?),
            None => None,
        };
        if let Some(table) = table {
            return table.into_iter().map(|r| system.ring.constants(r)).try_for_each(sink);
        }
    }
    let rows = wanted.iter().map(|delta| system.row_counts(delta).iter().sum::<usize>()).max();
    let growth = (rows.unwrap_or(1) as f64).powi(lifting.levels().count() as i32);
    match options.algorithm {
        Algorithm::Interpolation => lifted(&lifting, system, wanted, options, sink),
        Algorithm::Auto if growth <= MOST_GROWTH => lifted(&lifting, system, wanted, options, sink),
        other => by_name(system, wanted, other, &minors::in_sequence, options, sink),
    }
}

/// With the generators as parameters, which are put in afterwards.
fn lifted(
    lifting: &Lifting,
    system: &System<AlgebraicRing>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<AlgebraicPoly>,
) -> Result<()> {
    let (denominators, polys): (Vec<_>, Vec<_>) =
        system.polys.iter().map(|f| lifting.lift_all(f)).unzip();
    let mut indices = wanted.iter();
    over_polynomials(&System::new(&lifting.whole, polys), wanted, options, &mut |r| {
        let delta = indices.next().expect("there is one result for each index");
        let lowered = lifting.lower_all(&r, &system.denominator(delta, &denominators));
        sink(dense::trimmed(system.ring, lowered))
    })
}
