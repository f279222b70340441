//! The Jordan blocks of an eigenvalue, whose sizes are its multiplicities in the invariant factors.

use std::cmp::Reverse;

use super::quotient::{Poly, gcds, quotient};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::cases::simplified::chain::{hasse_derivative, inseparability, multiplicity_pieces};
use crate::cases::simplified::context::Context;
use crate::cases::simplified::decide::Segment;
use crate::cases::simplified::describe::Piece;
use crate::poly::dense;

/// The eigenvalues that have the same blocks.
#[derive(Clone)]
pub(in crate::cases) struct Class {
    /// It has each of them as a root, `power` times.
    pub(in crate::cases) poly: Poly,
    /// It is 1 unless the characteristic divides the largest size.
    pub(in crate::cases) power: usize,
    /// In decreasing order. While they are being found, some may be zero.
    pub(in crate::cases) sizes: Vec<usize>,
}

impl Class {
    fn last_size(&self) -> usize {
        self.sizes[self.sizes.len() - 1]
    }
}

/// Classes, each with a multiplicity.
type Counted = Vec<(Class, usize)>;

/// Parts of a segment, with the classes divided by their multiplicity in `h`. All roots of `h` are in the classes, and none
/// is more multiple than the last size of its class.
fn by_multiplicity(
    context: &Context,
    segment: Segment,
    mut classes: Vec<Class>,
    h: &Poly,
) -> Result<Vec<(Segment, Counted)>> {
    let ring = context.ring;
    // Short classes are tried first, and often account for every root.
    classes.order_by_key(|class| Reverse(class.poly.len()));
    // A pending class has at least its multiplicity, and `left` roots of `h` are not accounted for.
    let pending: Counted = classes.into_iter().map(|class| (class, 0)).gather();
    let mut branches = vec![(segment, pending, Counted::new(), h.len() - 1)];
    let mut parts = Vec::new();
    while let Some((segment, mut pending, mut done, left)) = branches.pop() {
        let Some((class, order)) = pending.pop() else {
            // Otherwise the segment is empty.
            parts.extend((left == 0).then_some((segment, done)));
            continue;
        };
        if left == 0 || order == class.last_size() {
            done.push((class, order));
            branches.push((segment, pending, done, left));
            continue;
        }
        let derivative = hasse_derivative(ring, h, order);
        let test =
            (1..class.power).fold(derivative.clone(), |f, _| dense::mul(ring, &f, &derivative));
        for (segment, gcd) in gcds(context, segment, &class.poly, vec![test])? {
            let Some(left) = left.checked_sub((gcd.len() - 1) / class.power) else { continue };
            let (mut pending, mut done) = (pending.clone(), done.clone());
            if gcd.len() < class.poly.len() {
                let poly = quotient(context, &segment, &class.poly, &gcd)?;
                done.push((Class { poly, ..class.clone() }, order));
            }
            if gcd.len() > 1 {
                pending.push((Class { poly: gcd, ..class.clone() }, order + 1));
            }
            branches.push((segment, pending, done, left));
        }
    }
    Ok(parts)
}

/// Parts of a segment with their classes, given the invariant factors there from the longest down.
pub(in crate::cases) fn classes(
    context: &Context,
    segment: Segment,
    factors: &[Poly],
) -> Result<Vec<(Segment, Vec<Class>)>> {
    let class = |(poly, size): (Poly, usize)| Class {
        poly,
        power: inseparability(context.ring.base(), size),
        sizes: vec![size],
    };
    let mut parts = Vec::new();
    for Piece { segment, formulas, .. } in
        multiplicity_pieces(context, vec![segment], factors[0].clone())?
    {
        let own = formulas.into_iter().zip(1..).filter(|(part, _)| part.len() > 1).map(class);
        parts.push((segment, own.gather::<Vec<Class>>()));
    }
    for [previous, factor] in factors.array_windows() {
        // The quotient by the factor says as much, and may be shorter.
        let is_by_quotient = previous.len() - factor.len() < factor.len() - 1;
        let extended = |(mut class, multiplicity): (Class, usize)| {
            let size = if is_by_quotient { class.last_size() - multiplicity } else { multiplicity };
            class.sizes.push(size);
            class
        };
        for (segment, classes) in std::mem::take(&mut parts) {
            let h = if is_by_quotient {
                &quotient(context, &segment, previous, factor)?
            } else {
                factor
            };
            for (segment, counted) in by_multiplicity(context, segment, classes, h)? {
                parts.push((segment, counted.into_iter().map(extended).gather()));
            }
        }
    }
    let all = parts.iter_mut().flat_map(|(_, classes)| classes);
    all.for_each(|class| class.sizes.retain(|&size| size > 0));
    Ok(parts)
}
