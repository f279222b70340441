//! Fraction-free (Bareiss) elimination, one row at a time.

use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::Guarded;
use crate::poly::dense::{self, Dense};
use crate::ring::{Exact, IntegralDomain};

/// A row after elimination by those before it. Its entries are minors of the rows so far.
struct Reduced<E> {
    entries: Vec<E>,
    pivot: usize,
    /// The bytes in this row and all before it.
    held: f64,
}

/// Independent rows in echelon form. A row is a coefficient vector, so the matrix's first column
/// is its last entry.
pub(crate) struct Echelon<'a, R: IntegralDomain> {
    ring: &'a R,
    options: &'a Options,
    rows: Vec<Reduced<R::Element>>,
}

impl<'a, R: IntegralDomain> Echelon<'a, R> {
    pub(crate) fn new(ring: &'a R, options: &'a Options) -> Self {
        Self { ring, options, rows: Vec::new() }
    }

    /// Applies the steps of the rows from `first` on to a row that has had the earlier ones.
    fn eliminate(&self, mut row: Dense<R>, first: usize) -> Result<Dense<R>> {
        let ring = self.ring;
        let pivot_before =
            |step: usize| step.checked_sub(1).map(|s| &self.rows[s].entries[self.rows[s].pivot]);
        let divided = |row, step| match pivot_before(step) {
            Some(divisor) => ring.divide_all(row, divisor),
            None => Ok(row),
        };
        // A step with nothing to eliminate only rescales, and such factors telescope.
        let mut current = first;
        for (step, Reduced { entries, pivot, .. }) in self.rows.iter().enumerate().skip(first) {
            if !ring.is_zero(&row[*pivot]) {
                // The pivot column cancels, and its products would be the largest.
                let lead = &entries[*pivot];
                let top = std::mem::replace(&mut row[*pivot], ring.zero());
                let mut next =
                    dense::cross(ring, (lead, &row[..*pivot]), (&top, entries), self.options)?;
                next.extend(dense::scaled(ring, &row[*pivot..], lead));
                row = divided(next, current)?;
                current = step + 1;
            }
        }
        match pivot_before(self.rows.len()) {
            Some(last) if current < self.rows.len() => {
                divided(dense::scaled(ring, &row, last), current)
            }
            _ => Ok(row),
        }
    }

    /// Appends a row, unless it depends on those present. Says whether it did.
    pub(crate) fn push(&mut self, row: Dense<R>) -> Result<bool> {
        self.options.check_cancelled()?;
        let entries = self.eliminate(row, 0)?;
        let Some(pivot) = (0..entries.len()).rfind(|&column| !self.ring.is_zero(&entries[column]))
        else {
            return Ok(false);
        };
        let held =
            self.rows.last().map_or(0.0, |row| row.held) + dense::footprint(self.ring, &entries);
        self.options.require(Limit::Memory, held)?;
        self.rows.push(Reduced { entries, pivot, held });
        Ok(true)
    }

    pub(crate) fn pop(&mut self) {
        self.rows.pop();
    }

    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// dp of the rows in the order pushed, trimmed.
    pub(crate) fn determinant_polynomial(&self) -> Result<Dense<R>> {
        let width = self.rows.first().map_or(0, |row| row.entries.len());
        let pivots: Vec<usize> = self.rows.iter().map(|row| row.pivot).gather();
        let Some((last, is_odd)) = last_pivot(&pivots, width) else { return Ok(Vec::new()) };
        let minors = self.eliminate(self.rows[last].entries.clone(), last + 1)?;
        Ok(dense::negated_if(self.ring, is_odd, dense::trimmed(self.ring, minors)))
    }

    /// dp of these rows, as in [`determinant_polynomial`](Self::determinant_polynomial).
    pub(crate) fn finish(mut self, rows: impl IntoIterator<Item = Dense<R>>) -> Result<Dense<R>> {
        for row in rows {
            if !self.push(row)? {
                return Ok(Vec::new());
            }
        }
        self.determinant_polynomial()
    }
}

/// The row whose pivot is furthest right, and whether an odd number of swaps sorts the pivots. It is `None` if dp is zero.
#[inline(never)]
fn last_pivot(pivots: &[usize], width: usize) -> Option<(usize, bool)> {
    let last = (0..pivots.len()).min_by_key(|&row| pivots[row])?;
    // The first p − 1 columns must all hold pivots.
    let fixed_from = width + 1 - pivots.len();
    if pivots.iter().filter(|&&pivot| pivot < fixed_from).count() > 1 {
        return None;
    }
    let inversions: usize =
        (0..pivots.len()).map(|i| pivots[..i].iter().filter(|&&p| p < pivots[i]).count()).sum();
    Some((last, inversions % 2 == 1))
}

/// dp of some coefficient vectors of one length, trimmed, under the limits.
pub(crate) fn determinant_polynomial<R: IntegralDomain>(
    ring: &R,
    rows: Vec<Dense<R>>,
    options: &Options,
) -> Result<Dense<R>> {
    Guarded::run(ring, options, |ring| Echelon::new(ring, options).finish(rows))
}

/// For each of some coefficient vectors, whether it is independent of those before it.
pub(crate) fn independent_rows<R: IntegralDomain>(
    ring: &R,
    rows: Vec<Dense<R>>,
    options: &Options,
) -> Result<Vec<bool>> {
    Guarded::run(ring, options, |ring| {
        let mut echelon = Echelon::new(ring, options);
        rows.into_iter().map(|row| echelon.push(row)).gather()
    })
}
