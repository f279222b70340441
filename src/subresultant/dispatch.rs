//! Takes a request for subresultants over a built-in ring to the ring in which its tuned paths work.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::algebraic::over_algebraic;
use super::choice::Request;
use super::named::{Sink, by_name};
use super::{MultiIndex, System, field_chain, minors};
use crate::base::error::{Limit, Result};
use crate::base::options::{Algorithm, Options};
use crate::modular::{Modulus, Residues, with_modulus};
use crate::poly::dense::{self, Dense};
use crate::poly::{IntegerPoly, MultivariateRing, Parameters, fractions};
use crate::ring::builtin::{Builtin, Origin, Same};
use crate::ring::{Integers, IntegralDomain, PrimeField, Ring, ratio};
use crate::sparse::Variables;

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
        Some(Builtin::PrimeField(field, same)) => {
            over_prime_field(&viewed(system, &field, &same), wanted, options, &mut |r| {
                sink(same.in_vec().restore(r))
            })
        }
        Some(Builtin::OverAlgebraic(field, names, same)) => {
            let ring = MultivariateRing::over(&field, &names);
            over_algebraic(&viewed(system, &ring, &same), wanted, options, &mut |r| {
                sink(same.in_vec().restore(r))
            })
        }
        Some(Builtin::Algebraic(field, same)) => {
            let ring = MultivariateRing::over(&field, &Variables::none());
            let constant = |c: &R::Element| ring.constant(same.view(c).clone());
            let polys = system.polys.iter().map(|f| f.iter().map(constant).collect::<Vec<_>>());
            over_algebraic(&System::new(&ring, polys), wanted, options, &mut |r| {
                let numbers = r.iter().filter_map(|c| ring.as_constant(c));
                sink(same.in_vec().restore(numbers.collect()))
            })
        }
        None if const { matches!(R::ORIGIN, Origin::Foreign) } => {
            by_name(system, wanted, options.algorithm, &minors::in_sequence, options, sink)
        }
        None => unreachable!("a built-in ring says which it is"),
    }
}

fn viewed<'a, R: Ring, S: Ring>(
    system: &'a System<R>,
    ring: &'a S,
    same: &Same<R::Element, S::Element>,
) -> System<'a, S> {
    System::new(ring, system.polys.iter().map(|f| same.view_slice(f)))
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
        sink(
            r.into_iter().map(|mut c| c.coefficients.pop().unwrap_or_default()).collect(),
            denominator,
        )
    })
}

fn over_prime_field(
    system: &System<PrimeField>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<BigInt>,
) -> Result<()> {
    let longest = system.polys.iter().map(|f| f.len()).max().unwrap_or(0);
    let table = match options.algorithm {
        Algorithm::Auto => with_modulus!(system.ring, longest, modulus => {
            let field = modulus.field();
            let images = System::new(field, system.polys.iter().map(|f| field.image(f)));
            let table = field_chain::table(&modulus, &images, wanted, options)?;
            table.into_iter().map(|r| field.lift(r)).collect::<Vec<_>>()
        }),
        _ => None,
    };
    match table {
        Some(table) => table.into_iter().try_for_each(sink),
        None => by_name(system, wanted, options.algorithm, &minors::in_sequence, options, sink),
    }
}

fn over_parameters(
    system: &System<Parameters>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<IntegerPoly>,
) -> Result<()> {
    Request { system, modulus: None, wanted, options }.answer(sink)
}

fn over_finite_parameters(
    system: &System<MultivariateRing<PrimeField>>,
    wanted: &[MultiIndex],
    options: &Options,
    sink: Sink<IntegerPoly>,
) -> Result<()> {
    match system.without_parameters().filter(|_| options.algorithm != Algorithm::Interpolation) {
        Some(numbers) => over_prime_field(&numbers, wanted, options, &mut |r| {
            sink(r.into_iter().map(|c| system.ring.constant(c)).collect())
        }),
        None => Request { system, modulus: Some(system.ring.base()), wanted, options }.answer(sink),
    }
}
