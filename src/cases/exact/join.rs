//! Joining cases: an inequation is dropped when the same formulas hold in the hole that it cuts.

use super::context::Context;
use super::region::Region;
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::poly::IntegerPoly;

/// One of a list of disjoint regions, with the polynomials in x that answer the question on it.
pub(super) struct Piece {
    pub(super) region: Region,
    pub(super) formulas: Vec<Vec<IntegerPoly>>,
}

impl Piece {
    fn has_degrees_of(&self, other: &Self) -> bool {
        self.formulas.iter().map(Vec::len).eq(other.formulas.iter().map(Vec::len))
    }
}

impl Context<'_> {
    /// `pieces` must cover all of the region whose inequations are `assumed`.
    pub(super) fn join(&self, pieces: &mut Vec<Piece>, assumed: &[IntegerPoly]) -> Result<()> {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            // Special pieces grow first, so that they can be absorbed whole.
            pieces.sort_by_key(|piece| {
                std::cmp::Reverse(piece.region.solved.len() + piece.region.basis.len())
            });
            let mut host = 0;
            while host < pieces.len() {
                let Some((nonzero, absorbed)) = self.growth(pieces, host, assumed)? else {
                    host += 1;
                    continue;
                };
                let region = &mut pieces[host].region;
                region.nonzero = nonzero;
                region.flat.extend(region.basis.clone());
                host -= absorbed.iter().filter(|&&guest| guest < host).count();
                absorbed.into_iter().rev().for_each(|guest| drop(pieces.remove(guest)));
                changed = true;
            }
        }
        Ok(())
    }

    /// Fewer inequations for one piece, and the pieces that it then contains.
    fn growth(
        &self,
        pieces: &[Piece],
        host: usize,
        assumed: &[IntegerPoly],
    ) -> Result<Option<(Vec<IntegerPoly>, Vec<usize>)>> {
        let Piece { region, formulas } = &pieces[host];
        if region.is_undecided || region.nonzero.is_empty() {
            return Ok(None);
        }
        let equations: Vec<IntegerPoly> = region
            .solved
            .iter()
            .map(|solved| solved.equation(self.ring))
            .chain(region.basis.clone())
            .collect();
        let is_welcome = |guest: &Piece| -> Budgeted<bool> {
            for p in &equations {
                if !self.reduce(&guest.region, p)?.1.is_zero() {
                    return Ok(false);
                }
            }
            for (own, theirs) in formulas.iter().zip(&guest.formulas) {
                if !self.is_multiple_on(&guest.region, own, theirs)? {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        let others = || (0..pieces.len()).filter(|&other| other != host);
        // For each guest, which inequations it breaks somewhere.
        let mut guests: Vec<(usize, Vec<bool>)> = Vec::new();
        for guest in others().filter(|&guest| {
            !pieces[guest].region.is_undecided && pieces[guest].has_degrees_of(&pieces[host])
        }) {
            let broken = self.polish(|| match is_welcome(&pieces[guest])? {
                true => region
                    .nonzero
                    .chunks(1)
                    .map(|p| self.meets(&pieces[guest].region, p, &[]))
                    .collect::<Budgeted<_>>()
                    .map(Some),
                false => Ok(None),
            })?;
            guests.extend(broken.flatten().map(|broken| (guest, broken)));
        }
        let mut tried = Vec::new();
        for (_, dropped) in &guests {
            if tried.contains(&dropped) {
                continue;
            }
            tried.push(dropped);
            let kept: Vec<IntegerPoly> = region
                .nonzero
                .iter()
                .zip(dropped)
                .filter(|(_, dropped)| !**dropped)
                .map(|(p, _)| p.clone())
                .collect();
            let is_inside = |broken: &Vec<bool>| {
                broken.iter().zip(dropped).all(|(broken, dropped)| !broken || *dropped)
            };
            let absorbed: Vec<usize> = guests
                .iter()
                .filter(|(_, broken)| is_inside(broken))
                .map(|(guest, _)| *guest)
                .collect();
            let is_clear = self.polish(|| {
                for other in others()
                    .filter(|other| !absorbed.contains(other))
                    .map(|other| &pieces[other].region)
                {
                    if self.may_meet(other, &equations, &kept)? {
                        return Ok(false);
                    }
                }
                let grown =
                    Region { nonzero: self.substitute(&region.solved, &kept)?, ..region.clone() };
                assumed
                    .chunks(1)
                    .try_fold(true, |clear, p| Ok(clear && !self.meets(&grown, p, &[])?))
            })?;
            if is_clear == Some(true) {
                return Ok(Some((kept, absorbed)));
            }
        }
        Ok(None)
    }

    fn may_meet(
        &self,
        region: &Region,
        zero: &[IntegerPoly],
        nonzero: &[IntegerPoly],
    ) -> Budgeted<bool> {
        if region.is_undecided {
            Ok(!nonzero.iter().any(|p| region.basis.contains(p)))
        } else {
            self.meets(region, zero, nonzero)
        }
    }
}
