//! The shortest conditions for a finished segment.

use super::formula::simplest_proportions;
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::cases::simplified::context::{Context, Effort, push_new, total_size};
use crate::cases::simplified::decide::{Proved, Segment};
use crate::cases::simplified::decide::{Solved, substitute_one};
use crate::cases::simplified::decide::{
    must_vanish, without_redundant_equations, without_redundant_inequations,
};
use crate::ideal::Ideal;
use crate::poly::IntegerPoly;
use crate::ring::Ring;

pub(in crate::cases) struct Description {
    pub(in crate::cases) zero: Vec<IntegerPoly>,
    pub(in crate::cases) nonzero: Vec<IntegerPoly>,
}

/// The leading coefficients of `formulas` vanish nowhere on the segment, and may say so more briefly.
pub(in crate::cases) fn describe(
    context: &Context,
    segment: &Segment,
    formulas: &[Vec<IntegerPoly>],
) -> Result<Description> {
    let Description { mut zero, mut nonzero } = independent_equations(context, segment)?;
    nonzero.order_by_key(IntegerPoly::printed_size);
    // Without equations, no irreducible inequation follows from others.
    if !zero.is_empty() && !nonzero.is_empty() && segment.proved() != Proved::Nothing {
        let mut candidates = nonzero.clone();
        let length = total_size(&nonzero);
        let leads = formulas.iter().filter_map(|formula| formula.last());
        for lead in leads.filter(|lead| lead.printed_size() < length) {
            context.factors(lead)?.into_iter().for_each(|factor| push_new(&mut candidates, factor));
        }
        let other = (candidates.len() > nonzero.len())
            .then(|| without_redundant_inequations(context, &zero, candidates))
            .transpose()?;
        nonzero = without_redundant_inequations(context, &zero, nonzero)?;
        nonzero = other.filter(|other| total_size(other) < total_size(&nonzero)).unwrap_or(nonzero);
    }
    let mut solved: Vec<_> = segment.solved().iter().gather();
    solved.order_by_key(|solved| solved.variable);
    let solved = solved.into_iter().map(|solved| solved_equation(context, segment, solved));
    zero.splice(0..0, solved.gather::<Result<Vec<_>>>()?);
    Ok(Description { zero, nonzero })
}

/// The equation for a solved variable, with its value reduced if that is simpler.
fn solved_equation(context: &Context, segment: &Segment, solved: &Solved) -> Result<IntegerPoly> {
    let is_reduced = solved.numerator.is_constant() || segment.ideal().basis().is_empty();
    if is_reduced && context.field().is_none() {
        return Ok(solved.equation(context.ring));
    }
    let values = vec![solved.numerator.clone(), context.ring.constant(solved.denominator.clone())];
    let mut values = simplest_proportions(context, segment, values)?;
    let denominator = values.remove(1).coefficients.remove(0);
    let numerator = values.remove(0);
    Ok(Solved { variable: solved.variable, numerator, denominator }.equation(context.ring))
}

/// Equations besides the solved ones, and the inequations that go with them.
fn independent_equations(context: &Context, segment: &Segment) -> Result<Description> {
    let given =
        Description { zero: segment.equations().to_vec(), nonzero: segment.nonzero().to_vec() };
    let shorter = match segment.proved() {
        Proved::Nothing => return Ok(given),
        Proved::Inhabited => None,
        Proved::Closure => from_basis(context, segment)?,
    };
    let length = |one: &Description| total_size(one.zero.iter().chain(&one.nonzero));
    let Description { zero, nonzero } =
        shorter.filter(|shorter| length(shorter) <= length(&given)).unwrap_or(given);
    Ok(Description {
        zero: without_redundant_equations(context, Effort::Light, &zero, &nonzero)?,
        nonzero,
    })
}

/// The shortest polynomials known to vanish on a segment with a basis, as far as they are needed.
fn from_basis(context: &Context, segment: &Segment) -> Result<Option<Description>> {
    let basis = segment.ideal().basis();
    let nonzero = context.attempt(Effort::Light, || shorter_inequations(context, segment))?;
    let nonzero = nonzero.unwrap_or_else(|| segment.nonzero().to_vec());
    if basis.len() <= 1 {
        return Ok(Some(Description { zero: basis.to_vec(), nonzero }));
    }
    let mut pool = basis.to_vec();
    let longest = basis.iter().map(IntegerPoly::printed_size).max().unwrap_or(0);
    for p in segment
        .equations()
        .iter()
        .chain(segment.implied())
        .filter(|p| p.printed_size() <= 2 * longest)
    {
        let part = context.attempt(Effort::Light, || essential_part(context, segment, p))?;
        part.filter(|p| !p.is_zero() && p.printed_size() <= longest)
            .into_iter()
            .for_each(|p| push_new(&mut pool, p));
    }
    pool.order_by_key(IntegerPoly::printed_size);
    let zero = context.attempt(Effort::Light, || {
        let mut chosen = Vec::new();
        // Most of the pool lies in the ideal of the first few, which a remainder shows far sooner than a proof does.
        let mut ideal = context.zero_ideal();
        for p in pool {
            if has_multiple_in(context, &ideal, &p, &nonzero)? {
                continue;
            }
            if !must_vanish(context, &p, &chosen, &nonzero)? {
                chosen.push(p.clone());
            }
            ideal = ideal.with(&[p], &context.budget)?;
        }
        Ok(chosen)
    })?;
    Ok(Some(Description { zero: zero.unwrap_or_else(|| basis.to_vec()), nonzero }))
}

/// Whether `p` times the short inequations lies in the ideal, so that it vanishes wherever those hold.
fn has_multiple_in(
    context: &Context,
    ideal: &Ideal,
    p: &IntegerPoly,
    nonzero: &[IntegerPoly],
) -> Budgeted<bool> {
    /// Those of the inequations' product, which multiplies the terms of each remainder.
    const MOST_TERMS: usize = 8;
    if ideal.basis().len() < 2 {
        return ideal.contains(p, &context.budget);
    }
    let ring = context.ring;
    let product = nonzero.iter().fold(ring.one(), |product, q| {
        if product.term_count() * q.term_count() <= MOST_TERMS {
            ring.mul(&product, q)
        } else {
            product
        }
    });
    ideal.contains(&ring.mul(p, &product), &context.budget)
}

/// The factors of an equation that matter on the segment: one that vanishes throughout, if any does.
fn essential_part(context: &Context, segment: &Segment, p: &IntegerPoly) -> Budgeted<IntegerPoly> {
    let ring = context.ring;
    let p = substitute_one(context, segment.solved(), p)?;
    let mut product = ring.one();
    for factor in
        context.factors(&p)?.into_iter().filter(|factor| !segment.nonzero().contains(factor))
    {
        if segment.ideal().contains(&factor, &context.budget)? {
            return Ok(factor);
        }
        product = ring.mul(&product, &factor);
    }
    Ok(if product.is_constant() { p } else { product })
}

/// Each inequation, or the factors of its remainder if those are shorter.
fn shorter_inequations(context: &Context, segment: &Segment) -> Budgeted<Vec<IntegerPoly>> {
    let mut all = Vec::new();
    for p in segment.nonzero() {
        let remainder = segment.ideal().remainder(p, &context.budget)?;
        let is_promising = remainder.printed_size() <= 4 * p.printed_size() + 40;
        let factors = if is_promising { context.factors(&remainder)? } else { vec![p.clone()] };
        let new =
            factors.iter().filter(|&factor| factor != p && !segment.nonzero().contains(factor));
        let shorter = if total_size(new) < p.printed_size() { factors } else { vec![p.clone()] };
        shorter.into_iter().for_each(|factor| push_new(&mut all, factor));
    }
    Ok(all)
}
