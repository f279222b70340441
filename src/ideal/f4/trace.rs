//! The steps by which a run reached 1, kept so that they can be repeated with other numbers.

use std::collections::BTreeSet;

use super::matrix::{Matrix, Multiple};

/// A reduction that left something. Each number is that of a row of its matrix.
pub(super) struct Reduction {
    pub(super) row: usize,
    /// The pivots, by increasing column.
    pub(super) used: Vec<usize>,
    pub(super) result: usize,
}

#[derive(Default)]
pub(super) struct Trace {
    /// The width, the rows and the steps of each matrix.
    pub(super) rounds: Vec<(usize, Vec<Multiple>, Vec<Reduction>)>,
}

impl Trace {
    pub(super) fn record(&mut self, matrix: Matrix, steps: Vec<Reduction>) {
        if !steps.is_empty() {
            self.rounds.push((matrix.width(), matrix.rows, steps));
        }
    }

    /// Forgets the steps that `goal` does not rest on, and returns the polynomials that it does.
    pub(super) fn prune(&mut self, goal: usize) -> BTreeSet<usize> {
        let mut needed = BTreeSet::new();
        needed.insert(goal);
        for (_, rows, steps) in self.rounds.iter_mut().rev() {
            steps.reverse();
            steps.retain(|step| {
                let is_needed = needed.contains(&rows[step.result].poly);
                let sources = step.used.iter().chain([&step.row]).filter(|_| is_needed);
                needed.extend(sources.map(|&row| rows[row].poly));
                is_needed
            });
            steps.reverse();
        }
        needed
    }
}
