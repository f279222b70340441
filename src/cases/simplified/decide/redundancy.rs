//! Conditions that follow from the others.

use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::base::sort::Sort;
use crate::cases::simplified::context::{Context, Effort};
use crate::poly::IntegerPoly;

/// Drops each member for which `follows(member, the others)`, the longest first.
fn pruned(
    mut polys: Vec<IntegerPoly>,
    follows: impl Fn(&IntegerPoly, &[IntegerPoly]) -> Result<bool>,
) -> Result<Vec<IntegerPoly>> {
    // The longest is tried first, so that the short ones stay.
    polys.order_by_key(IntegerPoly::printed_size);
    for i in (0..polys.len()).rev() {
        let p = polys.remove(i);
        if !follows(&p, &polys)? {
            polys.insert(i, p);
        }
    }
    Ok(polys)
}

/// Whether `p` is proved to vanish wherever all of `zero` do and none of `nonzero` does.
pub(in crate::cases) fn must_vanish(
    context: &Context,
    p: &IntegerPoly,
    zero: &[IntegerPoly],
    nonzero: &[IntegerPoly],
) -> Budgeted<bool> {
    Ok(!zero.is_empty()
        && context.conditions(zero, nonzero.iter().chain([p])).is_empty(&context.budget)?)
}

pub(in crate::cases) fn without_redundant_equations(
    context: &Context,
    effort: Effort,
    zero: &[IntegerPoly],
    nonzero: &[IntegerPoly],
) -> Result<Vec<IntegerPoly>> {
    pruned(zero.to_vec(), |p, others| {
        context.proves(effort, || must_vanish(context, p, others, nonzero))
    })
}

pub(in crate::cases) fn without_redundant_inequations(
    context: &Context,
    zero: &[IntegerPoly],
    nonzero: Vec<IntegerPoly>,
) -> Result<Vec<IntegerPoly>> {
    pruned(nonzero, |p, others| {
        let hole = context.conditions(zero.iter().chain([p]), others);
        context.proves(Effort::Light, || hole.is_empty(&context.budget))
    })
}
