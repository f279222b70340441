//! Cells described by the paper's conditions as they come, over any integral domain.

use std::sync::Arc;

use super::chain::{Space, Split};
use super::{Cell, Coefficients};
use crate::base::error::Result;
use crate::poly::Sparse;
use crate::ring::{IntegralDomain, Ring};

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
