//! Where many polynomials can share a root at all.
//!
//! Each further polynomial takes a dimension from that locus. When they outnumber the parameters, it is
//! empty or was put there on purpose, and then has short equations. Asking for it first saves walking
//! through all the places where only the first few polynomials share a root.

use super::context::{Context, Effort};
use super::region::Region;
use super::solved::substitute;
use super::step::Input;
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::base::random::Random;
use crate::gcd::common_factor;
use crate::ideal::{Conditions, Verdict};
use crate::poly::{IntegerPoly, dense};
use crate::ring::Ring;
use crate::subresultant::{MultiIndex, System, compute_one};

/// Equations that hold wherever on the region the polynomials, with lc(F₀) ≠ 0, have a common root.
pub(super) fn special_locus(
    context: &Context,
    region: &Region,
    polys: &[Input],
) -> Result<Option<Vec<IntegerPoly>>> {
    let count = IntegerPoly::variables_in(polys.iter().flat_map(|f| &f.poly)).len();
    if count == 0 || polys[0].poly.len() == 1 || polys.len() <= count + 1 {
        return Ok(None);
    }
    let equations = match count {
        1 if region.equations.is_empty() => Some(vec![by_resultants(context, polys)?]),
        1 => None,
        _ => context.attempt(Effort::Full, || by_elimination(context, region, polys))?.flatten(),
    };
    Ok(equations.filter(|equations| equations.iter().any(|p| !p.is_zero())))
}

/// With one parameter: the gcd of the resultants of F₀ with a few combinations of the others.
fn by_resultants(context: &Context, polys: &[Input]) -> Result<IntegerPoly> {
    const COMBINATIONS: usize = 3;
    let (ring, base, mut random) = (context.ring, &polys[0].poly, Random::new(0));
    let mut gcd = ring.zero();
    for _ in 0..COMBINATIONS {
        let other = polys[1..].iter().fold(Vec::new(), |sum, f| {
            dense::add(ring, sum, &dense::scaled(ring, &f.poly, &ring.integer(random.signed(8))))
        });
        let (system, index) =
            (System::new(ring, [base, &other]), MultiIndex::new([base.len() - 1]));
        let resultant = compute_one(&system, &index, context.options)?;
        gcd = common_factor(ring, resultant.iter().chain([&gcd]), context.options)?;
        if gcd.total_degree() == Some(0) {
            break;
        }
    }
    Ok(gcd)
}

/// With more: the polynomials themselves are the equations, in the parameters and the root.
fn by_elimination(
    context: &Context,
    region: &Region,
    polys: &[Input],
) -> Budgeted<Option<Vec<IntegerPoly>>> {
    let (ring, with_x, budget) = (context.ring, context.ring.with_main_variable(), &context.budget);
    let widened = |polys: &[IntegerPoly]| -> Budgeted<Vec<IntegerPoly>> {
        Ok(substitute(context, &region.solved, polys)?.iter().map(|p| with_x.aligned(p)).collect())
    };
    let mut zero = widened(&region.vanishing_polys())?;
    zero.extend(polys.iter().map(|f| with_x.flatten(&f.poly)));
    let conditions = Conditions::new(&with_x, &zero, &widened(&region.nonzero)?);
    if let Verdict::Empty = conditions.verdict(0, budget)? {
        return Ok(Some(vec![ring.one()]));
    }
    let short =
        context.attempt(Effort::Moderate, || conditions.short_consequences(ring, budget))?;
    Ok(short.flatten().map(|ideal| ideal.basis().to_vec()))
}
