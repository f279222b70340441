//! Multi-indices and their graded lexicographic order: the paper's Definition 21 and Notation 22.

use std::cmp::Ordering;
use std::fmt;

use crate::base::gather::Gather;

/// The paper's δ = (δ₁, …, δₙ): how many rows each of F₁, …, Fₙ gives to R_δ.
///
/// Indices compare in graded lexicographic order: by |δ|, then entry by entry.
///
/// ```
/// use subresultant::MultiIndex;
///
/// let all: Vec<String> = MultiIndex::all(2, 2).map(|delta| delta.to_string()).collect();
/// assert_eq!(all, ["(2,0)", "(1,1)", "(0,2)", "(1,0)", "(0,1)", "(0,0)"]);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct MultiIndex(Vec<usize>);

impl MultiIndex {
    /// The index with these entries.
    pub fn new(entries: impl IntoIterator<Item = usize>) -> Self {
        Self(entries.into_iter().gather())
    }

    /// The paper's P(d₀, n): all C(d₀ + n, n) indices of `length` n with |δ| ≤ d₀, in decreasing order.
    pub fn all(max_total: usize, length: usize) -> impl Iterator<Item = Self> + Clone {
        let first =
            Self::new((0..length).map(|position| if position == 0 { max_total } else { 0 }));
        std::iter::successors(Some(first), Self::predecessor)
    }

    fn predecessor(&self) -> Option<Self> {
        let mut entries = self.0.clone();
        let last = std::mem::take(entries.last_mut()?);
        match entries.iter().rposition(|&entry| entry > 0) {
            Some(position) => {
                entries[position] -= 1;
                entries[position + 1] = last + 1;
            }
            None => entries[0] = last.checked_sub(1)?,
        }
        Some(Self(entries))
    }

    /// δ₁, …, δₙ.
    pub fn entries(&self) -> &[usize] {
        &self.0
    }

    /// |δ| = δ₁ + … + δₙ, saturating at `usize::MAX`.
    #[inline(never)]
    pub fn total(&self) -> usize {
        self.0.iter().fold(0, |total, &entry| total.saturating_add(entry))
    }

    /// The positions, from 0, of the non-zero entries.
    pub(crate) fn support(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(|&position| self.0[position] > 0)
    }

    /// δ − eₚ.
    pub(crate) fn lowered(&self, position: usize) -> Self {
        let mut lowered = self.clone();
        lowered.0[position] -= 1;
        lowered
    }
}

impl<const N: usize> From<[usize; N]> for MultiIndex {
    fn from(entries: [usize; N]) -> Self {
        Self::new(entries)
    }
}

impl Ord for MultiIndex {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.total(), &self.0).cmp(&(other.total(), &other.0))
    }
}

impl PartialOrd for MultiIndex {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for MultiIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries: Vec<String> = self.0.iter().map(usize::to_string).gather();
        f.pad(&format!("({})", entries.join(",")))
    }
}

impl fmt::Debug for MultiIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
