//! Cells described by the paper's conditions as they come, over any integral domain.

use std::sync::Arc;

use super::chain::{Space, Split, Walker, track};
use super::found::{Found, Wanted, bezout_for, pseudo_cofactors};
use super::{Cell, Coefficients};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::poly::Sparse;
use crate::ring::{IntegralDomain, Ring};

pub(super) fn gcd_cases<K: IntegralDomain>(
    polys: Vec<Coefficients<K>>,
    assumed: &Cell<K>,
    wanted: Wanted,
    options: &Options,
) -> Result<Vec<Found<K>>> {
    let ring = &assumed.ring;
    let Some(start) = Flat::restate(assumed)? else { return Ok(Vec::new()) };
    let dividends = wanted.cofactors.then(|| polys.clone());
    let cells =
        Walker { ring, space: &Flat, options }.run(start, track(ring, polys, wanted.bezout))?;
    let case = |(cell, tracked): (Cell<K>, Vec<Coefficients<K>>)| {
        let gcd = match tracked[0].as_slice() {
            [_] => vec![ring.one()],
            [.., lead] if lead.is_constant() => {
                ring.checked_div_all(&tracked[0], lead).unwrap_or_else(|| tracked[0].clone())
            }
            other => other.to_vec(),
        };
        let cofactors = dividends.clone().map(|polys| pseudo_cofactors(ring, polys, &gcd, options));
        let bezout = wanted.bezout.then(|| bezout_for(ring, &tracked, &gcd));
        Ok(Found { cell, cofactors: cofactors.transpose()?, gcd, bezout })
    };
    cells.into_iter().map(case).collect()
}

/// Decides only what exact division by the conditions so far shows.
pub(super) struct Flat;

impl Flat {
    /// The cell without the conditions that say nothing, or `None` if it is plainly empty.
    pub(super) fn restate<K: IntegralDomain>(cell: &Cell<K>) -> Result<Option<Cell<K>>> {
        let mut restated = Some(Cell::everywhere(&cell.ring));
        for (p, vanishes) in
            cell.zero().map(|p| (p, true)).chain(cell.nonzero().map(|p| (p, false)))
        {
            let Some(so_far) = restated else { break };
            let Split { mut nonzero, mut zero } = Self.split(so_far, p, &[])?;
            restated = if vanishes { zero.pop() } else { nonzero.pop() };
        }
        Ok(restated)
    }
}

impl<K: IntegralDomain> Space<K> for Flat {
    type Cell = Cell<K>;
    const IS_FLAT: bool = true;

    fn generation(&self, _: &Cell<K>) -> usize {
        0
    }

    fn substitute(&self, _: &Cell<K>, _: &mut [Coefficients<K>]) -> Result<()> {
        Ok(())
    }

    fn weigh(&self, cell: &Cell<K>, p: &Sparse<K>) -> Result<Option<usize>> {
        let ring = &cell.ring;
        if ring.is_zero(p) || cell.zero().any(|zero| ring.checked_div(p, zero).is_some()) {
            return Ok(None);
        }
        let mut rest = std::borrow::Cow::Borrowed(p);
        for factor in cell.nonzero() {
            while let Some(quotient) = ring.checked_div(&rest, factor) {
                rest = std::borrow::Cow::Owned(quotient);
            }
        }
        Ok(Some(if rest.is_constant() { 0 } else { p.term_count() }))
    }

    fn split(&self, cell: Cell<K>, pivot: &Sparse<K>, _: &[Sparse<K>]) -> Result<Split<Cell<K>>> {
        Ok(match self.weigh(&cell, pivot)? {
            None => Split { nonzero: Vec::new(), zero: vec![cell] },
            Some(0) => Split { nonzero: vec![cell], zero: Vec::new() },
            Some(_) => {
                let (mut open, mut closed, pivot) = (cell.clone(), cell, Arc::new(pivot.clone()));
                open.is_proved_nonempty = open.zero.is_empty();
                closed.is_proved_nonempty = closed.zero.is_empty() && closed.nonzero.is_empty();
                open.nonzero.push(pivot.clone());
                closed.zero.push(pivot);
                Split { nonzero: vec![open], zero: vec![closed] }
            }
        })
    }

    fn shrink(&self, _: &Cell<K>, _: &mut Coefficients<K>) -> Result<()> {
        Ok(())
    }
}
