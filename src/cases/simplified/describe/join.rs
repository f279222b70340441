//! Joining cases: an inequation is dropped when the same formulas hold in the hole that it cuts.
//!
//! Say the gcd is 1 where a ≠ 0 and b ≠ 0, and also where a = 0 and b ≠ 0. The first piece, the host,
//! drops a ≠ 0 and takes in the second, its guest. That is right if the guest meets the host's equations,
//! the host's formulas hold on it, and the grown host meets no other piece and nothing that is excluded.

use super::formula::is_multiple_on;
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::base::gather::{Gather, listed};
use crate::base::sort::Sort;
use crate::cases::simplified::assumed::Assumed;
use crate::cases::simplified::context::{Context, Effort};
use crate::cases::simplified::decide::{Proved, Segment};
use crate::poly::IntegerPoly;

/// One of a list of disjoint segments, with the polynomials in x that answer the question on it.
pub(in crate::cases) struct Piece<T> {
    pub(in crate::cases) segment: Segment,
    pub(in crate::cases) formulas: Vec<Vec<IntegerPoly>>,
    /// Where the formulas came from, until the segment grows past where that holds.
    pub(in crate::cases) source: Option<T>,
}

impl<T> Piece<T> {
    pub(in crate::cases) fn has_degrees_of(&self, other: &Self) -> bool {
        self.view().has_degrees_of(&other.view())
    }

    fn view(&self) -> PieceView<'_> {
        PieceView { segment: &self.segment, formulas: &self.formulas }
    }
}

/// A piece without its source, which joining does not look at.
struct PieceView<'a> {
    segment: &'a Segment,
    formulas: &'a [Vec<IntegerPoly>],
}

impl PieceView<'_> {
    fn has_degrees_of(&self, other: &Self) -> bool {
        self.formulas.iter().map(Vec::len).eq(other.formulas.iter().map(Vec::len))
    }
}

/// The inequations that a host keeps, and the guests that it then contains, in order.
struct Growth {
    kept: Vec<IntegerPoly>,
    absorbed: Vec<usize>,
}

/// `pieces` must cover all that is `assumed`.
pub(in crate::cases) fn join<T>(
    context: &Context,
    pieces: &mut Vec<Piece<T>>,
    assumed: &Assumed,
) -> Result<()> {
    let mut changed = true;
    while std::mem::take(&mut changed) {
        // Special pieces grow first, so that they can be absorbed whole.
        pieces.order_by_key(|Piece { segment, .. }| {
            std::cmp::Reverse(segment.solved().len() + segment.defining().len())
        });
        let mut host = 0;
        while host < pieces.len() && context.budget.left() > 0 {
            let views = listed(pieces.iter().map(Piece::view));
            let Some(Growth { kept, absorbed }) = growth(context, &views, host, assumed)? else {
                host += 1;
                continue;
            };
            pieces[host].segment = pieces[host].segment.grown(context, kept);
            pieces[host].source = None;
            host -= absorbed.iter().filter(|&&guest| guest < host).count();
            absorbed.into_iter().rev().for_each(|guest| drop(pieces.remove(guest)));
            changed = true;
        }
    }
    Ok(())
}

/// Which of the host's inequations may fail on the guest, if it could take the guest in without them.
fn broken_by(
    context: &Context,
    host: &PieceView,
    equations: &[IntegerPoly],
    guest: &PieceView,
) -> Budgeted<Option<Vec<bool>>> {
    for p in equations {
        context.budget.spend(8)?;
        if !guest.segment.shortest(context, p)?.is_zero()
            && !guest.segment.vanishing_polys().contains(p)
        {
            return Ok(None);
        }
    }
    for (own, theirs) in host.formulas.iter().zip(guest.formulas) {
        if !is_multiple_on(context, guest.segment, own, theirs)? {
            return Ok(None);
        }
    }
    let is_broken = |p| Ok(!guest.segment.avoids(context, p, &[])?);
    host.segment.nonzero().chunks(1).map(is_broken).gather::<Budgeted<_>>().map(Some)
}

fn growth(
    context: &Context,
    pieces: &[PieceView],
    host: usize,
    assumed: &Assumed,
) -> Result<Option<Growth>> {
    let segment = pieces[host].segment;
    if segment.proved() == Proved::Nothing || segment.nonzero().is_empty() {
        return Ok(None);
    }
    let solved = segment.solved().iter().map(|solved| solved.equation(context.ring));
    let equations: Vec<IntegerPoly> = solved.chain(segment.defining().iter().cloned()).gather();
    let others = || (0..pieces.len()).filter(|&other| other != host);
    let mut guests: Vec<(usize, Vec<bool>)> = Vec::new();
    for guest in others().filter(|&guest| pieces[guest].has_degrees_of(&pieces[host])) {
        let broken = || broken_by(context, &pieces[host], &equations, &pieces[guest]);
        guests.extend(context.attempt(Effort::Light, broken)?.flatten().map(|all| (guest, all)));
    }
    for (number, (_, dropped)) in guests.iter().enumerate() {
        if guests[..number].iter().any(|(_, earlier)| earlier == dropped) {
            continue;
        }
        let kept = segment.nonzero().iter().zip(dropped).filter(|(_, dropped)| !**dropped);
        let kept: Vec<IntegerPoly> = kept.map(|(p, _)| p.clone()).gather();
        let is_inside = |(_, broken): &&(usize, Vec<bool>)| {
            broken.iter().zip(dropped).all(|(broken, dropped)| !broken || *dropped)
        };
        let absorbed: Vec<usize> = guests.iter().filter(is_inside).map(|guest| guest.0).gather();
        let is_clear = || {
            for other in others().filter(|other| !absorbed.contains(other)) {
                if !pieces[other].segment.avoids(context, &equations, &kept)? {
                    return Ok(false);
                }
            }
            let grown = segment.grown(context, kept.clone());
            // No piece lies outside the assumptions, so none objects if the host grows past them.
            let equations = assumed.zero.chunks(1).map(|p| grown.avoids(context, &[], p));
            let inequations = assumed.nonzero.chunks(1).map(|p| grown.avoids(context, p, &[]));
            equations.chain(inequations).find(|is_kept| *is_kept != Ok(true)).unwrap_or(Ok(true))
        };
        if context.proves(Effort::Light, is_clear)? {
            return Ok(Some(Growth { kept, absorbed }));
        }
    }
    Ok(None)
}
