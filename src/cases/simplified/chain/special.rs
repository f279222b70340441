//! Where many polynomials can share a root at all.
//!
//! Each further polynomial takes a dimension from that locus. When they outnumber the parameters, it is
//! empty or was put there on purpose, and then has short equations. Asking for it first saves walking
//! through all the places where only the first few polynomials share a root.

use super::step::Operand;
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::random::Random;
use crate::cases::simplified::context::{Context, Effort};
use crate::cases::simplified::decide::Segment;
use crate::cases::simplified::decide::substitute;
use crate::domain::Domain;
use crate::ideal::{Conditions, Verdict};
use crate::modular::working_primes;
use crate::poly::{IntegerPoly, Polynomials, dense};
use crate::ring::{PrimeField, PrimeRing, Ring};
use crate::subresultant::{MultiIndex, System, compute_one};

/// Equations that hold wherever on the segment the polynomials, with lc(F₀) ≠ 0, have a common root.
pub(in crate::cases) fn special_locus(
    context: &Context,
    segment: &Segment,
    polys: &[Operand],
) -> Result<Option<Vec<IntegerPoly>>> {
    let count = context.count_parameters(polys.iter().flat_map(|f| &f.poly));
    // A linear F₀ has one root, which the chain simply puts into the others.
    if count == 0 || polys[0].poly.len() <= 2 || polys.len() <= count + 1 {
        return Ok(None);
    }
    let equations = match count {
        1 => segment.equations().is_empty().then(|| by_resultants(context, polys)).transpose()?,
        _ => context.attempt(Effort::Full, || by_elimination(context, segment, polys))?.flatten(),
    };
    Ok(equations.filter(|equations| equations.iter().any(|p| !p.is_zero())))
}

/// The gcd of the resultants of the first polynomial with the others, and the degree of the first of those.
fn common_resultant(
    context: &Context,
    polys: &[Vec<IntegerPoly>],
) -> Result<(IntegerPoly, Option<u128>)> {
    let ring = context.ring;
    let options = context.options;
    let mut gcd = ring.zero();
    let mut degrees = Vec::new();
    for other in &polys[1..] {
        let index = MultiIndex::new([polys[0].len() - 1]);
        let resultant = compute_one(&System::new(ring, [&polys[0], other]), &index, options)?;
        degrees.push(resultant.first().and_then(IntegerPoly::total_degree));
        gcd = context.common_factor(&[resultant, vec![gcd]].concat())?;
        if gcd.total_degree() == Some(0) {
            break;
        }
    }
    Ok((gcd, degrees[0]))
}

/// With one parameter: the gcd of the resultants of F₀ with a few combinations of the others.
fn by_resultants(context: &Context, polys: &[Operand]) -> Result<Vec<IntegerPoly>> {
    const COMBINATIONS: usize = 3;
    /// Below this degree the numbers are so short that a prime saves nothing.
    const LONG: usize = 16;
    let ring = context.ring;
    let mut random = Random::new(0);
    let combination = |_| {
        polys[1..].iter().fold(Vec::new(), |sum, f| {
            dense::add(ring, sum, &dense::scaled(ring, &f.poly, &ring.integer(random.signed(8))))
        })
    };
    let all: Vec<_> =
        [polys[0].poly.clone()].into_iter().chain((0..COMBINATIONS).map(combination)).gather();
    let is_rational = *ring.base() == PrimeRing::Integers && context.field().is_none();
    if is_rational && all[0].len() > LONG && !all[1].is_empty() {
        let prime = working_primes().next().expect("there are millions").p.into();
        let small = Polynomials::over(&PrimeRing::Field(PrimeField::of_word(prime)), &ring.names);
        let images: Vec<Vec<_>> =
            all.iter().map(|f| f.iter().map(|c| c.embedded(small.base())).gather()).gather();
        let degree =
            |f: &[IntegerPoly]| f.iter().filter_map(IntegerPoly::total_degree).max().unwrap_or(0);
        let bound = degree(&all[0]) * (all[1].len() as u128 - 1)
            + degree(&all[1]) * (all[0].len() as u128 - 1);
        // A resultant that has its greatest possible degree modulo p keeps the degree of each factor.
        if images.iter().all(|f| f.last().is_some_and(|lead| !lead.is_zero()))
            && common_resultant(
                &Context::new(&Domain::without_generators(small.clone()), context.options),
                &images,
            )? == (small.one(), Some(bound))
        {
            return Ok(vec![ring.one()]);
        }
    }
    Ok(vec![common_resultant(context, &all)?.0])
}

/// In general: the polynomials themselves are the equations, in the parameters and the root.
fn by_elimination(
    context: &Context,
    segment: &Segment,
    polys: &[Operand],
) -> Budgeted<Option<Vec<IntegerPoly>>> {
    let ring = context.ring;
    let with_x = context.ring.with_main_variable();
    let budget = &context.budget;
    let widened = |polys: &[IntegerPoly]| -> Budgeted<Vec<IntegerPoly>> {
        Ok(substitute(context, segment.solved(), polys)?.iter().map(|p| with_x.aligned(p)).gather())
    };
    let mut zero = widened(&segment.vanishing_polys())?;
    zero.extend(context.domain.relations.iter().map(|p| with_x.aligned(p)));
    zero.extend(polys.iter().map(|f| with_x.flatten(&f.poly)));
    let conditions = Conditions::new(&with_x, &zero, &widened(segment.nonzero())?);
    if let Verdict::Empty = conditions.verdict(budget)? {
        return Ok(Some(vec![ring.one()]));
    }
    let short =
        context.attempt(Effort::Moderate, || conditions.short_consequences(ring, budget))?;
    Ok(short.flatten().map(|ideal| ideal.basis().to_vec()))
}
