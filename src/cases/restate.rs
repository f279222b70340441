//! A complex region by itself, in its simplest terms.

use super::flat;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::domain::Parametric;
use crate::region::Cell;
use crate::ring::IntegralDomain;

/// Disjoint cells that make up this one. Those that are proved empty are left out.
pub(crate) fn restated<K: IntegralDomain>(
    cell: &Cell<K>,
    options: &Options,
) -> Result<Vec<Cell<K>>> {
    match Parametric::of(cell.ring()) {
        Some(numbers) => numbers.cells(cell, options),
        // Without a standard ring there is no ideal to decide by, only exact division.
        None => Ok(flat::restate(cell).into_iter().gather()),
    }
}
