//! A question while it is being answered.

use super::answer::ComplexPoly;
use super::builder::Question;
use super::page::Preamble;
use super::stopwatch::Stopwatch;
use crate::base::error::{Error, Note, Result};
use crate::base::options::Options;

/// What the code for a task works with.
pub(super) struct Job<'a> {
    pub(super) question: &'a Question,
    pub(super) options: &'a Options,
    pub(super) clock: Stopwatch,
    pub(super) preamble: Preamble,
    pub(super) notes: Vec<Note>,
    pub(super) located: Option<ComplexPoly>,
}

impl Job<'_> {
    /// Runs the part of a task that counts as computing.
    pub(super) fn compute<T>(&self, work: impl FnOnce(&Options) -> T) -> T {
        self.clock.time(|| work(self.options))
    }
}

/// The polynomials of a task that takes one or two.
pub(super) fn exactly<'a, const N: usize, T>(task: &str, polys: &'a [T]) -> Result<&'a [T; N]> {
    let wanted = if N == 1 { "one polynomial" } else { "two polynomials" };
    let mismatch = |_| Error::invalid(format!("{task} takes {wanted}, not {}", polys.len()));
    polys.try_into().map_err(mismatch)
}
