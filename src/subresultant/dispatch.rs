//! Takes a request for subresultants to the working ring, or to the plain algorithms if there is none.

use num_bigint::BigInt;

use super::named::{Sink, by_name};
use super::{MultiIndex, System, minors, tuned};
use crate::base::error::{Limit, Result};
use crate::base::options::Options;
use crate::domain::{Bridge, Working};
use crate::poly::dense::{self, Dense};
use crate::ring::standard::Origin;
use crate::ring::{IntegralDomain, Ring};

/// R_δ for each of some distinct indices, trimmed.
pub(crate) fn compute<R: IntegralDomain>(
    system: &System<R>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Dense<R>>> {
    let mut results = Vec::with_capacity(wanted.len());
    let mut held = 0.0;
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
    let request = Request { system, wanted, options };
    match Working::of(system.ring) {
        Some(Working::Numbers(ring, bridge)) if const { R::ORIGIN.may_be_numbers() } => {
            request.across(&ring, &*bridge, tuned::over_numbers, sink)
        }
        Some(Working::Polynomials(ring, bridge)) if const { R::ORIGIN.may_be_polynomials() } => {
            request.across(&ring, &*bridge, tuned::over_polynomials, sink)
        }
        Some(Working::Field(ring, bridge)) if const { R::ORIGIN.may_be(Origin::Algebraic) } => {
            request.across(&ring, &*bridge, tuned::over_field, sink)
        }
        Some(Working::OverField(ring, bridge)) if const { R::ORIGIN.may_be(Origin::OverAlgebraic) } => {
            request.across(&ring, &*bridge, tuned::over_algebraic, sink)
        }
        None if const { R::ORIGIN.is_foreign() } => {
            by_name(system, wanted, options.algorithm, &minors::in_sequence, options, sink)
        }
        _ => unreachable!("a built-in ring says which it is"),
    }
}

type Tuned<W> = fn(&System<W>, &[MultiIndex], &Options, Sink<<W as Ring>::Element>) -> Result<()>;

struct Request<'a, R: Ring> {
    system: &'a System<'a, R>,
    wanted: &'a [MultiIndex],
    options: &'a Options,
}

impl<R: Ring> Request<'_, R> {
    /// Runs a tuned path on the images of the polynomials, and brings each result back.
    fn across<W: Ring>(
        &self,
        ring: &W,
        bridge: &dyn Bridge<R::Element, W::Element>,
        tuned: Tuned<W>,
        sink: Sink<R::Element>,
    ) -> Result<()> {
        let mut denominators: Vec<BigInt> = Vec::new();
        let mut images = System { ring, polys: Vec::new() };
        for f in &self.system.polys {
            let cleared = bridge.import(f);
            denominators.push(cleared.denominator);
            images.polys.push(cleared.numerators);
        }
        let mut indices = self.wanted.iter();
        tuned(&images, self.wanted, self.options, &mut |subresultant| {
            let delta = indices.next().expect("there is one result for each index");
            sink(bridge.export(subresultant, &images.denominator(delta, &denominators)))
        })
    }
}
