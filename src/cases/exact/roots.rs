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
use crate::poly::dense::{self, Dense};
use crate::poly::{Guarded, IntegerPoly, Sparse, UnivariatePoly};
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
            if !is_possible(&gcds) {
                continue;
            }
            if gcd.is_empty() {
                pieces.push(Piece { region, formulas: gcds });
            } else if gcds[0].iter().all(IntegerPoly::is_constant) {
                pieces.push(Piece {
                    region,
                    formulas: concrete_factors(ring, gcds.remove(0), options)?,
                });
            } else if gcd.len() == 1 {
                gcds.push(gcd);
                let factors = gcds.windows(3).map(|three| {
                    let factor = Guarded::run(ring, options, |ring| Ok(factor(ring, three)))?;
                    context.simplest_multiple(&region, factor)
                });
                pieces.push(Piece { formulas: factors.collect::<Result<_>>()?, region });
            } else {
                pending.push((region, gcds, vec![dense::derivative(ring, &gcd), gcd]));
            }
        }
    }
    Ok(pieces)
}

/// Whether any polynomial has these gcds. A region that the budget left undecided may be empty, and
/// show it by a leading coefficient of zero or by a negative number of roots of some multiplicity.
fn is_possible(gcds: &[Vec<IntegerPoly>]) -> bool {
    !gcds.iter().filter_map(|gcd| gcd.last()).any(IntegerPoly::is_zero)
        && gcds.windows(3).all(|three| three[0].len() + three[2].len() >= 2 * three[1].len())
}

/// A multiple of Gᵢ₋₁·Gᵢ₊₁/Gᵢ², the factor of multiplicity i.
///
/// Scaling x by c = lc(Gᵢ) makes the divisor monic, and the quotient is then a power series in 1/x.
/// That takes far lower powers of c than pseudo-divisions would.
fn factor<R: Ring>(ring: &R, three: &[Dense<R>]) -> Dense<R> {
    let (lead, tail) = match three[1].split_last() {
        Some((lead, tail)) if !tail.is_empty() => (lead, tail),
        _ => return three[0].clone(),
    };
    let length = three[0].len() + three[2].len() + 1 - 2 * three[1].len();
    let mut powers = vec![ring.one()];
    while powers.len() < length {
        powers.push(ring.mul(&powers[powers.len() - 1], lead));
    }
    let from_the_top = |f: &[R::Element], powers: &[R::Element]| -> Dense<R> {
        f.iter().rev().zip(powers).map(|(c, power)| ring.mul(c, power)).collect()
    };
    let top = |f: &Dense<R>| f[f.len().saturating_sub(length)..].to_vec();
    let mut series = from_the_top(&dense::mul(ring, &top(&three[0]), &top(&three[2])), &powers);
    series.resize(length, ring.zero());
    let divisor = from_the_top(tail, &powers[..length - 1]);
    for k in (1..length).chain(1..length) {
        let products: Vec<_> = divisor.iter().zip(series[..k].iter().rev()).collect();
        series[k] = ring.sub(&series[k], &ring.sum_of_products(&products, &[]));
    }
    from_the_top(&series, &powers)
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
