//! Which case of a known table holds.

use crate::base::budget::Budgeted;
use crate::real::counting::Counter;
use crate::real::factors::Quantity;
use crate::real::problem::Query;
use crate::real::space::Space;
use crate::region::{Case, Condition};
use crate::ring::Ring;

/// Its answer is the position of the first case with the value that holds.
pub(in crate::real) struct WhichCase {
    /// Each case's conditions and answer.
    candidates: Vec<(Vec<Condition<Quantity>>, usize)>,
    wanted: Option<usize>,
}

impl WhichCase {
    /// The cases must cover the assumptions of the space.
    pub(in crate::real) fn new<K: Ring, V: PartialEq>(
        space: &mut Space<K>,
        cases: &[Case<K, V>],
    ) -> Self {
        let candidate = |(own, case): (usize, &Case<K, V>)| {
            let first =
                cases[..own].iter().position(|other| other.value == case.value).unwrap_or(own);
            (space.conditions(&case.region), first)
        };
        Self { candidates: cases.iter().enumerate().map(candidate).collect(), wanted: None }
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
