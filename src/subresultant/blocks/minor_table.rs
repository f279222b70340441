//! Isobaric minors, stored end to end.

use std::ops::Range;

use super::lanes::{Lane, fits, height};
use crate::base::lookup::Lookup;

/// A set of columns: bit j is the column of xʲ.
pub(super) type Columns = u64;

/// A polynomial of one weight, with a coefficient for each monomial of that weight in decreasing order.
pub(super) struct Minor {
    pub(super) columns: Columns,
    pub(super) weight: usize,
    /// At least the size of every coefficient. Unless it fits a lane, they may have wrapped.
    pub(super) height: f64,
    range: Range<usize>,
}

pub(super) struct MinorTable<L> {
    pub(super) minors: Vec<Minor>,
    positions: Lookup<Columns, usize>,
    coefficients: Vec<L>,
}

impl<L: Lane> MinorTable<L> {
    pub(super) fn with_capacity(count: usize) -> Self {
        let positions = Lookup::with_capacity_and_hasher(count, Default::default());
        Self {
            minors: Vec::with_capacity(count),
            positions,
            coefficients: Vec::with_capacity(4 * count),
        }
    }

    /// The one minor of no rows.
    pub(super) fn of_no_rows() -> Self {
        let mut table = Self::with_capacity(1);
        table.summand(0, 0, 1, 1.0)[0] = L::one();
        table
    }

    pub(super) fn get(&self, columns: Columns) -> Option<&Minor> {
        self.positions.get(&columns).map(|&position| &self.minors[position])
    }

    pub(super) fn coefficients(&self, minor: &Minor) -> &[L] {
        &self.coefficients[minor.range.clone()]
    }

    /// The coefficients of a minor, to which the caller will add something of at most `height`.
    #[inline]
    pub(super) fn summand(
        &mut self,
        columns: Columns,
        weight: usize,
        length: usize,
        height: f64,
    ) -> &mut [L] {
        let position = *self.positions.entry(columns).or_insert_with(|| {
            let range = self.coefficients.len()..self.coefficients.len() + length;
            self.coefficients.resize(range.end, L::zero());
            self.minors.push(Minor { columns, weight, height: 0.0, range });
            self.minors.len() - 1
        });
        let minor = &mut self.minors[position];
        minor.height += height;
        &mut self.coefficients[minor.range.clone()]
    }

    /// Replaces each bound by the true height, or gives `None` if a bound allows an overflow.
    pub(super) fn settled(mut self) -> Option<Self> {
        for minor in &mut self.minors {
            minor.height =
                fits::<L>(minor.height).then(|| height(&self.coefficients[minor.range.clone()]))?;
        }
        Some(self)
    }
}
