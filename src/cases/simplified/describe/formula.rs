//! The shortest way to write a polynomial in x on a segment, up to a factor that is not zero there.

use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::cases::simplified::context::{Context, Effort, total_size};
use crate::cases::simplified::decide::substitute;
use crate::cases::simplified::decide::{Proved, Segment};
use crate::poly::{IntegerPoly, dense};
use crate::ring::{Exact, GcdDomain, IntegralDomain, Ring};

/// The values over their gcd, with the last one's first coefficient positive, or 1 in a field.
fn without_content(context: &Context, values: Vec<IntegerPoly>) -> Budgeted<Vec<IntegerPoly>> {
    let ring = context.ring;
    let last = values.last().filter(|last| !ring.is_one(last));
    let Some(lead) = last.and_then(|last| last.coefficients.first()) else {
        return Ok(values);
    };
    context.budget.spend(16 * values.iter().map(IntegerPoly::term_count).sum::<usize>())?;
    let content = context.common_factor(&values)?;
    if let Some(field) = context.field() {
        let own =
            field.own.divide_all(field.lower_all(&values, &1.into()), &field.lower(&content))?;
        let unit = own.last().map_or_else(|| field.own.one(), |last| field.own.unit_part(last));
        return Ok(field.lift_all(&field.own.divide_all(own, &unit)?).1);
    }
    let divisor = ring.scale(&content, &ring.base().unit_part(lead));
    Ok(if ring.is_one(&divisor) { values } else { ring.divide_all(values, &divisor)? })
}

/// The values without the segment's inequations that divide them all. As a rule that is their whole gcd, since the last
/// value vanishes nowhere on the segment, and dividing is quicker than finding it.
fn without_inequations(
    context: &Context,
    segment: &Segment,
    mut values: Vec<IntegerPoly>,
) -> Budgeted<Vec<IntegerPoly>> {
    let ring = context.ring;
    for factor in segment.nonzero().iter().filter(|factor| factor.term_count() > 1) {
        while let Some(last) = values.last().filter(|last| last.term_count() > 1) {
            context.budget.spend(last.term_count() * factor.term_count().min(16))?;
            let quotients = values.iter().rev().map(|p| ring.checked_div(p, factor));
            let Some(quotients) = quotients.gather::<Option<Vec<_>>>() else { break };
            values = quotients.into_iter().rev().gather();
        }
    }
    Ok(values)
}

/// Values in the same proportions on the segment, where the last vanishes nowhere.
pub(in crate::cases) fn simplest_proportions(
    context: &Context,
    segment: &Segment,
    values: Vec<IntegerPoly>,
) -> Result<Vec<IntegerPoly>> {
    /// Powers of one algebraic number are expected in reduced form, up to this much more length.
    const TOLERANCE: usize = 200;
    let plain = || {
        let substituted = substitute(context, segment.solved(), &values)?;
        without_content(context, without_inequations(context, segment, substituted)?)
    };
    let plain = context.attempt(Effort::Moderate, plain)?.unwrap_or(values);
    let basis = segment.ideal().basis();
    if basis.is_empty() {
        return Ok(plain);
    }
    let is_algebraic = basis.iter().all(|p| context.count_parameters([p]) == 1);
    let effort = if is_algebraic { Effort::Moderate } else { Effort::Light };
    let reduced = context.attempt(effort, || {
        match segment.ideal().remainders(&plain, &context.budget)? {
            same if same == plain => Ok(same),
            reduced => without_content(context, reduced),
        }
    })?;
    let longest = total_size(&plain) + if is_algebraic { TOLERANCE } else { 0 };
    Ok(reduced.filter(|reduced| total_size(reduced) <= longest).unwrap_or(plain))
}

/// A multiple of `f`, whose leading coefficient vanishes nowhere on the segment.
pub(in crate::cases) fn simplest_multiple(
    context: &Context,
    segment: &Segment,
    f: Vec<IntegerPoly>,
) -> Result<Vec<IntegerPoly>> {
    if f.len() <= 1 {
        return Ok(vec![context.ring.one(); f.len()]);
    }
    let simpler = simplest_proportions(context, segment, f.clone())?;
    // Only on an empty segment can the leading coefficient be lost.
    let f = if simpler[f.len() - 1].is_zero() { f } else { simpler };
    if f[f.len() - 1].is_constant()
        || segment.proved() != Proved::Closure
        || segment.ideal().basis().is_empty()
    {
        return Ok(f);
    }
    // On a hypersurface, g·lc(f) − f·lc(g) is a multiple of its equation. For a g of lower degree than f it would be zero.
    let degree = f.iter().filter_map(IntegerPoly::total_degree).max().unwrap_or(0);
    if let [equation] = segment.ideal().basis()
        && context.count_parameters([equation]) > 1
        && equation.total_degree() >= Some(2 * degree)
    {
        return Ok(f);
    }
    // A constant leading coefficient is worth some length.
    let cost =
        |g: &Vec<IntegerPoly>| total_size(g) * if g[g.len() - 1].is_constant() { 1 } else { 2 };
    let better = context.attempt(Effort::Light, || {
        let mut candidates = segment.ideal().multiples_of_same_degree(&f, &context.budget)?;
        candidates.retain(|g| cost(g) < cost(&f));
        candidates.order_by_key(cost);
        for g in candidates {
            if segment.avoids(context, &g[g.len() - 1..], &[])? {
                return without_content(context, g).map(Some);
            }
        }
        Ok(None)
    })?;
    Ok(better.flatten().unwrap_or(f))
}

/// Whether `candidate` is proved to be a non-zero multiple of `f` at every point of the segment.
pub(in crate::cases) fn is_multiple_on(
    context: &Context,
    segment: &Segment,
    candidate: &[IntegerPoly],
    f: &[IntegerPoly],
) -> Budgeted<bool> {
    let (Some(own), Some(lead)) = (candidate.last(), f.last()) else {
        return Ok(candidate.len() == f.len());
    };
    if candidate == f {
        return Ok(true);
    }
    let terms = |f: &[IntegerPoly]| f.iter().map(IntegerPoly::term_count).sum::<usize>();
    context.budget.spend(terms(candidate).saturating_mul(terms(f)) / 4)?;
    let differences = dense::cross(context.ring, (lead, candidate), (own, f), context.options)?;
    for difference in differences.chunks(1) {
        if !segment.avoids(context, &[], difference)? {
            return Ok(false);
        }
    }
    segment.avoids(context, std::slice::from_ref(own), &[])
}
