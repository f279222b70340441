//! The cells of root multiplicities: the paper's chain on (F, F′, F″, …), where θ is a partition.

use std::rc::Rc;

use super::gcd::on_segment;
use super::pattern::{can_begin_with, hasse_derivative};
use super::square_free::{concrete_parts, parts};
use super::step::{Fate, Operand, Prefix};
use crate::base::error::{Limit, Result};
use crate::base::gather::{Gather, listed};
use crate::cases::simplified::context::Context;
use crate::cases::simplified::decide::Segment;
use crate::cases::simplified::decide::Split;
use crate::cases::simplified::describe::Piece;
use crate::poly::IntegerPoly;

/// A segment, F on it, and the gcds G₀ = F, G₁, … as far as they are known. With none, F is yet to be
/// rewritten for the segment and its leading coefficient split on.
type Branch = (Segment, Rc<Vec<IntegerPoly>>, Vec<Rc<Prefix>>);

/// Divides the segments into pieces with the formulas of [`parts`], or the one formula 0 where F is zero.
pub(in crate::cases) fn multiplicity_pieces(
    context: &Context,
    segments: Vec<Segment>,
    f: Vec<IntegerPoly>,
) -> Result<Vec<Piece<()>>> {
    let ring = context.ring;
    let f = Rc::new(f);
    let mut pieces = Vec::new();
    let mut branches: Vec<Branch> =
        segments.into_iter().map(|r| (r, f.clone(), Vec::new())).gather();
    let piece = |segment, formulas| Piece { segment, formulas, source: None };
    while let Some((segment, f, gcds)) = branches.pop() {
        context.options.report("cases", pieces.len(), None)?;
        context.options.require(Limit::Indices, pieces.len() as f64)?;
        let Some(last) = gcds.last() else {
            match on_segment(context, &segment, Operand::plain(f.to_vec()))? {
                None => pieces.push(piece(segment, vec![Vec::new()])),
                Some((f, _)) if f.poly.iter().all(IntegerPoly::is_constant) => {
                    pieces.push(piece(segment, concrete_parts(context, f.poly)?));
                }
                Some((f, _)) => {
                    let (tail, lead) = f.poly.split_at(f.poly.len() - 1);
                    let Split { nonzero, zero } = segment.split(context, lead, &[])?;
                    branches
                        .extend(zero.into_iter().map(|r| (r, Rc::new(tail.to_vec()), Vec::new())));
                    let whole = Rc::new(f.poly.clone());
                    let first = Prefix::new(f);
                    branches.extend(
                        nonzero.into_iter().map(|r| (r, whole.clone(), vec![first.clone()])),
                    );
                }
            }
            continue;
        };
        // Unless the characteristic is small, θ is a partition: its entries are positive, and fall.
        let is_partition = ring.base().characteristic_up_to(f.len() - 1).is_none();
        // Otherwise most sequences of degrees belong to no polynomial, and a spent budget would not notice.
        if !is_partition
            && !can_begin_with(ring.base(), &listed(gcds.iter().map(|gcd| gcd.degree())))
        {
            continue;
        }
        let previous = gcds.iter().nth_back(1).map(|before| before.degree() - last.degree());
        if last.degree() == 0 || is_partition && previous == Some(1) {
            let formulas = parts(context, &segment, &gcds)?;
            pieces.extend(formulas.map(|formulas| piece(segment, formulas)));
            continue;
        }
        let prefix = last.clone().rebased(context, &segment)?;
        let (next, gains) = match is_partition {
            false => (hasse_derivative(ring, &f, gcds.len()), 0..=last.degree()),
            true => {
                let (source, order) =
                    if prefix.theta.is_empty() { (&prefix.gcd, 1) } else { (&*f, gcds.len()) };
                let most = previous.unwrap_or(usize::MAX).min(last.degree());
                (hasse_derivative(ring, source, order), 1..=most)
            }
        };
        for (segment, outcome) in prefix.extend(context, segment, &Operand::plain(next), gains)? {
            let gcds = match outcome {
                Fate::Gcd(gcd) => [&gcds[..], &[gcd]].concat(),
                Fate::Solved => Vec::new(),
            };
            branches.push((segment, f.clone(), gcds));
        }
    }
    Ok(pieces)
}
