//! Cases that a person can read, over ℤ and ℚ.
//!
//! The paper's chain proposes the splits. Each is decided with factoring and Gröbner bases, then
//! formulas are reduced, cases joined and conditions pruned. Every step is optional: when its share
//! of the budget runs out, what it was given stands.

mod context;
mod describe;
mod emptiness;
mod formula;
mod join;
mod numbers;
mod refine;
mod region;
mod roots;

use num_bigint::BigInt;

use self::context::Context;
use self::join::Piece;
pub(super) use self::numbers::Numbers;
use self::region::Region;
pub(super) use self::roots::multiplicity_cases;
use super::chain::{Space, Walker, track};
use super::found::{Found, Wanted, WithConstant, bezout_for, pseudo_cofactors};
use super::{Cell, Coefficients};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::poly::{IntegerPoly, Parameters, dense};
use crate::ring::{Integers, Ring};

/// The most of the budget, in percent, for splitting and for joining. The rest goes into describing.
const SPLITTING: u64 = 60;
const JOINING: u64 = 15;

/// The parts of an assumed cell, and its inequations.
fn regions<K: Ring>(
    context: &Context,
    numbers: &Numbers<K>,
    assumed: &Cell<K>,
) -> Result<(Vec<Region>, Vec<IntegerPoly>)> {
    let [zero, nonzero] = [&assumed.zero, &assumed.nonzero]
        .map(|polys| numbers.import(&polys.iter().map(|p| (**p).clone()).collect::<Vec<_>>()).1);
    if zero.is_empty() && nonzero.is_empty() {
        return Ok((vec![Region::default()], nonzero));
    }
    Ok((context.restrict(&Region::default(), &zero, &[], &nonzero)?, nonzero))
}

fn cell<K: Ring>(
    context: &Context,
    numbers: &Numbers<K>,
    region: &Region,
    formulas: &[Vec<IntegerPoly>],
) -> Result<Cell<K>> {
    let description = context.describe(region, formulas)?;
    let [zero, nonzero] =
        [description.zero, description.nonzero].map(|polys| numbers.export(polys, &1.into()));
    Ok(Cell::from_parts(&numbers.own, zero, nonzero, description.is_proved_nonempty))
}

/// An assumed cell as simplified, disjoint cells.
pub(super) fn cells<K: Ring>(
    numbers: &Numbers<K>,
    assumed: &Cell<K>,
    options: &Options,
) -> Result<Vec<Cell<K>>> {
    let context = Context::new(&numbers.integers, options);
    regions(&context, numbers, assumed)?
        .0
        .iter()
        .map(|region| cell(&context, numbers, region, &[]))
        .collect()
}

fn monic<K: Ring>(numbers: &Numbers<K>, f: Vec<IntegerPoly>) -> Coefficients<K> {
    let divisor = numbers.monic_divisor(f.last());
    numbers.export(f, &divisor)
}

/// Simplifies polynomials together with their constant, which is 1 where the ring allows.
fn with_constant<K: Ring>(
    context: &Context,
    numbers: &Numbers<K>,
    region: &Region,
    parts: WithConstant<Integers>,
) -> Result<WithConstant<K>> {
    let values = context.simplest_proportions(region, parts.concat())?;
    let mut values = monic(numbers, values).into_iter();
    Ok(parts.iter().map(|part| values.by_ref().take(part.len()).collect()).collect())
}

pub(super) fn gcd_cases<K: Ring>(
    numbers: &Numbers<K>,
    polys: Vec<Coefficients<K>>,
    assumed: &Cell<K>,
    wanted: Wanted,
    options: &Options,
) -> Result<Vec<Found<K>>> {
    let (ring, context) = (&numbers.integers, Context::new(&numbers.integers, options));
    let (denominators, polys): (Vec<BigInt>, Vec<_>) =
        polys.into_iter().map(|f| numbers.import(&f)).unzip();
    let dividends = wanted.cofactors.then(|| polys.clone());
    let (starts, assumed) = regions(&context, numbers, assumed)?;
    let (mut pieces, mut identities) = (Vec::new(), Vec::new());
    context.phase(SPLITTING, || {
        let inputs = std::iter::repeat_n(track(ring, polys, wanted.bezout), starts.len());
        for (start, inputs) in starts.into_iter().zip(inputs) {
            for (region, tracked) in
                (Walker { ring, space: &context, options }).run(start, inputs)?
            {
                let gcd = context.simplest_multiple(&region, tracked[0].clone())?;
                identities.extend(wanted.bezout.then(|| bezout_for(ring, &tracked, &gcd)));
                pieces.push(Piece { region, formulas: vec![gcd] });
            }
        }
        Ok(())
    })?;
    if !wanted.bezout {
        context.phase(JOINING, || context.join(&mut pieces, &assumed))?;
    }
    let (count, mut identities) = (pieces.len(), identities.into_iter());
    let mut cases = Vec::new();
    for Piece { region, mut formulas } in pieces {
        options.report("conditions", cases.len(), Some(count))?;
        let (cell, gcd) = (cell(&context, numbers, &region, &formulas)?, formulas.remove(0));
        // The caller's polynomials are ours over `denominators`, and its gcd is ours over `divisor`.
        let divisor = numbers.monic_divisor(gcd.last());
        let rescaled = |mut parts: WithConstant<Integers>, factors: Vec<BigInt>| {
            parts.iter_mut().zip(factors).for_each(|(part, factor)| {
                *part = dense::scaled(ring, part, &ring.constant(factor))
            });
            with_constant(&context, numbers, &region, parts)
        };
        let cofactors = dividends.clone().map(|mut polys| {
            polys.push(vec![ring.one()]);
            Space::substitute(&context, &region, &mut polys)?;
            let scale = polys.pop().unwrap_or_default().remove(0).coefficients.remove(0);
            let common: BigInt = denominators.iter().product();
            let factors =
                denominators.iter().map(|own| &common / own * &divisor).chain([&common * scale]);
            rescaled(pseudo_cofactors(ring, polys, &gcd, options)?, factors.collect())
        });
        let bezout = identities
            .next()
            .map(|parts| rescaled(parts, denominators.iter().chain([&divisor]).cloned().collect()));
        cases.push(Found {
            cell,
            cofactors: cofactors.transpose()?,
            bezout: bezout.transpose()?,
            gcd: monic(numbers, gcd),
        });
    }
    cases.sort_by_key(|case| {
        (!case.gcd.is_empty(), std::cmp::Reverse((case.gcd.len(), case.cell.zero.len())))
    });
    Ok(cases)
}
