//! The cells of root multiplicities: the paper's chain on (F, F′, F″, …), where θ is a partition.

use std::rc::Rc;

use super::context::Context;
use super::gcd::on_region;
use super::join::Piece;
use super::pattern::hasse_derivative;
use super::refine::Split;
use super::region::Region;
use super::square_free::{concrete_parts, parts};
use super::step::{Input, Outcome, Prefix};
use crate::base::error::{Limit, Result};
use crate::poly::IntegerPoly;

/// A region, F on it, and the gcds G₀ = F, G₁, … as far as they are known. With none, F is yet to be
/// rewritten for the region and its leading coefficient split on.
type Task = (Region, Rc<Vec<IntegerPoly>>, Vec<Rc<Prefix>>);

/// Divides the regions into pieces with the formulas of [`parts`], or the one formula 0 where F is zero.
pub(super) fn pieces(
    context: &Context,
    regions: Vec<Region>,
    f: Vec<IntegerPoly>,
) -> Result<Vec<Piece<()>>> {
    let (ring, f, mut pieces) = (context.ring, Rc::new(f), Vec::new());
    let mut tasks: Vec<Task> = regions.into_iter().map(|r| (r, f.clone(), Vec::new())).collect();
    let piece = |region, formulas| Piece { region, formulas, source: None };
    while let Some((region, f, gcds)) = tasks.pop() {
        context.options.report("cases", pieces.len(), None)?;
        context.options.require(Limit::Indices, pieces.len() as f64)?;
        let Some(last) = gcds.last() else {
            match on_region(context, &region, Input::plain(f.to_vec()))? {
                None => pieces.push(piece(region, vec![Vec::new()])),
                Some((f, _)) if f.poly.iter().all(IntegerPoly::is_constant) => {
                    pieces.push(piece(region, concrete_parts(context, f.poly)?));
                }
                Some((f, _)) => {
                    let (tail, lead) = f.poly.split_at(f.poly.len() - 1);
                    let Split { nonzero, zero } = region.split(context, lead, &[])?;
                    tasks.extend(zero.into_iter().map(|r| (r, Rc::new(tail.to_vec()), Vec::new())));
                    let (whole, first) = (Rc::new(f.poly.clone()), Prefix::new(f));
                    tasks.extend(
                        nonzero.into_iter().map(|r| (r, whole.clone(), vec![first.clone()])),
                    );
                }
            }
            continue;
        };
        // Unless the characteristic is small, θ is a partition: its entries are positive, and fall.
        let is_partition = ring.base().characteristic_up_to(f.len() - 1).is_none();
        let previous = gcds.iter().nth_back(1).map(|before| before.degree() - last.degree());
        if last.degree() == 0 || is_partition && previous == Some(1) {
            let formulas = parts(context, &region, &gcds)?;
            pieces.extend(formulas.map(|formulas| piece(region, formulas)));
            continue;
        }
        let prefix = last.clone().rebased(context, &region)?;
        let (next, gains) = match is_partition {
            false => (hasse_derivative(ring, &f, gcds.len()), 0..=last.degree()),
            true => {
                let (source, order) =
                    if prefix.theta.is_empty() { (&prefix.gcd, 1) } else { (&*f, gcds.len()) };
                let most = previous.unwrap_or(usize::MAX).min(last.degree());
                (hasse_derivative(ring, source, order), 1..=most)
            }
        };
        for (region, outcome) in prefix.extend(context, region, &Input::plain(next), gains)? {
            let gcds = match outcome {
                Outcome::Gcd(gcd) => [&gcds[..], &[gcd]].concat(),
                Outcome::Solved => Vec::new(),
            };
            tasks.push((region, f.clone(), gcds));
        }
    }
    Ok(pieces)
}
