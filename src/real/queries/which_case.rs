//! Which case of a known table holds.

use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::real::counting::Counter;
use crate::real::factors::Quantity;
use crate::real::problem::Query;
use crate::real::space::Space;
use crate::region::{Case, Condition, Region};
use crate::ring::Ring;

/// Its answer is the position of the first case with the value that holds.
pub(in crate::real) struct WhichCase {
    /// Each case's conditions and answer.
    candidates: Vec<(Vec<Condition<Quantity>>, usize)>,
    wanted: Option<usize>,
}

/// Each item with the position of the first that is like it.
fn with_first_alike<T>(items: Vec<T>, are_alike: &dyn Fn(usize, usize) -> bool) -> Vec<(T, usize)> {
    let first = |own: usize| (0..own).find(|&other| are_alike(other, own)).unwrap_or(own);
    items.into_iter().enumerate().map(|(own, item)| (item, first(own))).gather()
}

impl WhichCase {
    /// The region of each case, with its answer.
    pub(in crate::real) fn numbered<K: Ring, V: PartialEq>(
        cases: &[Case<K, V>],
    ) -> Vec<(&Region<K>, usize)> {
        let regions = cases.iter().map(|case| &case.region).gather();
        with_first_alike(regions, &|a, b| cases[a].value == cases[b].value)
    }

    /// The [`numbered`](Self::numbered) cases must cover the assumptions of the space.
    pub(in crate::real) fn new<K: Ring>(
        space: &mut Space<K>,
        cases: &[(&Region<K>, usize)],
    ) -> Self {
        let candidates = cases.iter().map(|&(region, answer)| (space.conditions(region), answer));
        Self { candidates: candidates.gather(), wanted: None }
    }

    /// Wants only this answer, if there is one.
    pub(in crate::real) fn wanting(self, wanted: Option<usize>) -> Self {
        Self { wanted, ..self }
    }

    /// The answer, given that it is one that `is_possible`.
    pub(super) fn among(
        &self,
        counter: &mut Counter,
        is_possible: impl Fn(usize) -> bool,
    ) -> Budgeted<Option<usize>> {
        let mut possible = self.candidates.iter().filter(|(_, answer)| is_possible(*answer));
        let Some(&(_, last)) = possible.next_back() else { return Ok(None) };
        // Some case holds, so those with the last value need no test. They are the generic ones, and the longest.
        for (conditions, answer) in possible.filter(|(_, answer)| *answer != last) {
            if counter.all_hold(conditions)? {
                return Ok(Some(*answer));
            }
        }
        Ok(Some(last))
    }
}

impl Query for WhichCase {
    type Answer = usize;

    const HAS_ORDER: bool = false;

    fn answer(&self, counter: &mut Counter) -> Budgeted<Option<usize>> {
        self.among(counter, |_| true)
    }

    fn is_wanted(&self, &answer: &usize) -> bool {
        self.wanted.is_none_or(|wanted| wanted == answer)
    }
}
