//! Gcds and exact quotients of polynomials in x on a segment.

use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::cases::simplified::chain::{Leaf, Operand, leaves};
use crate::cases::simplified::context::Context;
use crate::cases::simplified::decide::Segment;
use crate::cases::simplified::describe::simplest_multiple;
use crate::poly::{IntegerPoly, dense};
use crate::ring::Ring;

/// A polynomial in x, from its constant term up.
pub(in crate::cases) type Poly = Vec<IntegerPoly>;

/// Parts of a segment, each with the gcd of `f` and the others. The leading coefficient of `f` vanishes nowhere.
pub(super) fn gcds(
    context: &Context,
    segment: Segment,
    f: &Poly,
    others: Vec<Poly>,
) -> Result<Vec<(Segment, Poly)>> {
    let operands: Vec<_> = [f.clone()].into_iter().chain(others).map(Operand::plain).gather();
    let mut parts = Vec::new();
    for Leaf { segment, common, prefix } in leaves(context, vec![segment.clone()], &operands)? {
        // A part on which `f` vanishes is empty.
        parts.extend(prefix.map(|own| (segment, dense::mul(context.ring, &common, &own.gcd))));
    }
    // The chain may split where the answer does not.
    for trivial in [f.clone(), vec![context.ring.one()]] {
        if !parts.is_empty() && parts.iter().all(|(_, gcd)| gcd.len() == trivial.len()) {
            return Ok(vec![(segment, trivial)]);
        }
    }
    let simplest = |(segment, gcd): (Segment, Poly)| {
        let gcd = simplest_multiple(
            context,
            &segment,
            if gcd.len() == f.len() { f.clone() } else { gcd },
        )?;
        Ok((segment, gcd))
    };
    parts.into_iter().map(simplest).gather()
}

/// A multiple of f/g, where `g` divides `f` at every point of the segment and neither loses its degree.
pub(super) fn quotient(context: &Context, segment: &Segment, f: &Poly, g: &Poly) -> Result<Poly> {
    let whole = match g.len() {
        1 => f.clone(),
        _ => dense::pseudo_divide(context.ring, f, g, context.options)?.0,
    };
    simplest_multiple(context, segment, whole)
}
