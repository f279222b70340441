//! Root multiplicities, from the successive gcds Gᵢ = gcd(F, F′, …, F⁽ⁱ⁾).

use super::context::Context;
use super::join::Piece;
use super::region::Region;
use super::{JOINING, Numbers, Parameters, SPLITTING, cell, monic};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::cases::chain::{Space, Walker, track};
use crate::cases::{Cell, Coefficients};
use crate::gcd::square_free_decomposition;
use crate::poly::{IntegerPoly, Sparse, UnivariatePoly, dense};
use crate::ring::Ring;

/// A cell with its factors of multiplicity 1, 2, …, or with the one factor zero.
type Factored<K> = (Cell<K>, Vec<Coefficients<K>>);

pub(in crate::cases) fn multiplicity_cases<K: Ring>(
    numbers: &Numbers<K>,
    f: &[Sparse<K>],
    options: &Options,
) -> Result<Vec<Factored<K>>> {
    let context = Context::new(&numbers.integers, options);
    let mut pieces = context.phase(SPLITTING, || split(&context, numbers.import(f).1))?;
    context.phase(JOINING, || context.join(&mut pieces, &[]))?;
    pieces.sort_by_key(|piece| {
        let counts = || piece.formulas.iter().map(|factor| factor.len().saturating_sub(1));
        let degree: usize =
            (1..).zip(counts()).map(|(multiplicity, count)| multiplicity * count).sum();
        (
            degree,
            counts().sum::<usize>(),
            std::cmp::Reverse((piece.formulas.len(), piece.region.solved.len())),
        )
    });
    let case = |piece: Piece| {
        let cell = cell(&context, numbers, &piece.region, &piece.formulas)?;
        Ok((cell, piece.formulas.into_iter().map(|f| monic(numbers, f)).collect()))
    };
    pieces.into_iter().map(case).collect()
}

fn split(context: &Context, f: Vec<IntegerPoly>) -> Result<Vec<Piece>> {
    let (ring, options) = (context.ring, context.budget.options);
    let mut pieces = Vec::new();
    // Each region with G₀, G₁, … as far as they are known, and the inputs of the next.
    let mut pending = vec![(Region::default(), Vec::new(), vec![f])];
    while let Some((region, known, inputs)) = pending.pop() {
        for (region, mut tracked) in
            (Walker { ring, space: context, options }).run(region, track(ring, inputs, false))?
        {
            let gcd = context.simplest_multiple(&region, tracked.remove(0))?;
            let mut gcds = [&known[..], std::slice::from_ref(&gcd)].concat();
            gcds.chunks_mut(1).try_for_each(|one| Space::substitute(context, &region, one))?;
            if gcd.is_empty() {
                pieces.push(Piece { region, formulas: gcds });
            } else if gcds[0].iter().all(IntegerPoly::is_constant) {
                pieces.push(Piece {
                    region,
                    formulas: concrete_factors(ring, gcds.remove(0), options)?,
                });
            } else if gcd.len() == 1 {
                gcds.push(gcd);
                let factors = gcds
                    .windows(3)
                    .map(|three| context.simplest_multiple(&region, factor(ring, three, options)?));
                pieces.push(Piece { formulas: factors.collect::<Result<_>>()?, region });
            } else {
                pending.push((region, gcds, vec![dense::derivative(ring, &gcd), gcd]));
            }
        }
    }
    Ok(pieces)
}

/// A multiple of Gᵢ₋₁·Gᵢ₊₁/Gᵢ², the factor of multiplicity i.
///
/// Scaling x by the product L of the leading coefficients makes all three monic, and the quotient is
/// then a power series in 1/x. That takes far lower powers of L than pseudo-divisions would.
fn factor(
    ring: &Parameters,
    three: &[Vec<IntegerPoly>],
    options: &Options,
) -> Result<Vec<IntegerPoly>> {
    if three[1].len() == 1 {
        return Ok(three[0].clone());
    }
    let length = three[0].len() + three[2].len() + 1 - 2 * three[1].len();
    let leads = [0, 1, 2].map(|i| &three[i][three[i].len() - 1]);
    let mut powers = vec![ring.one()];
    while powers.len() < length {
        options.check_cancelled()?;
        powers.push(
            leads
                .iter()
                .fold(powers[powers.len() - 1].clone(), |power, lead| ring.mul(&power, lead)),
        );
    }
    let [before, own, after] = [0, 1, 2].map(|i| {
        let others = ring.mul(leads[(i + 1) % 3], leads[(i + 2) % 3]);
        let scaled = three[i]
            .iter()
            .rev()
            .skip(1)
            .zip(&powers[..length - 1])
            .map(|(c, power)| ring.mul(&ring.mul(c, &others), power));
        [ring.one()].into_iter().chain(scaled).collect::<Vec<_>>()
    });
    let mut series = dense::padded(ring, before, length);
    for k in (1..length).rev() {
        let products: Vec<_> = after.iter().zip(series[..=k].iter().rev()).collect();
        series[k] = ring.sum_of_products(&products, &[]);
    }
    for k in (1..length).chain(1..length) {
        options.check_cancelled()?;
        let products: Vec<_> = own[1..].iter().zip(series[..k].iter().rev()).collect();
        series[k] = ring.sum_of_products(&[(&series[k], &own[0])], &products);
    }
    Ok(series.iter().rev().zip(&powers).map(|(c, power)| ring.mul(c, power)).collect())
}

/// The factors of a polynomial in which no parameter is left, without a gcd for every multiplicity.
fn concrete_factors(
    ring: &Parameters,
    f: Vec<IntegerPoly>,
    options: &Options,
) -> Result<Vec<Vec<IntegerPoly>>> {
    let mut factors = Vec::new();
    for (factor, multiplicity) in
        square_free_decomposition(&UnivariatePoly::new(ring, f), &options.inner())?.factors()
    {
        factors.resize(multiplicity - 1, vec![ring.one()]);
        factors.push(factor.coefficients().to_vec());
    }
    Ok(factors)
}
