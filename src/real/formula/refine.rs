//! Short cases from patterns of signs, which improve for as long as the budget lasts.
//!
//! The first cases cover every pattern that theory allows, and so are right. Each round then takes the cases that have
//! no witness, and looks for a point of each. A case without one takes its patterns with it, which leaves the others
//! room to be shorter. When all have witnesses, the last few patterns in doubt get the same treatment.

use std::collections::BTreeSet;

use super::clause::Clause;
use super::draft::{Column, Draft, Row, clause, drafts, in_order};
use super::patterns::{Pattern, Patterns, Witness};
use super::trial::{Goal, Trials, Verdict};
use crate::base::budget::{Budget, optional};
use crate::base::error::Result;
use crate::base::gather::{Gather, listed};
use crate::base::lookup::Lookup;
use crate::base::sort::Sort;
use crate::poly::IntegerPoly;
use crate::real::factors::PolyId;
use crate::real::problem::{Problem, UNKNOWN};
use crate::region::{Condition, Quality, Relation};

/// About half a second. It is done whatever the budget, since there is no answer without it.
const FOR_A_COVER: u64 = 100_000_000;

/// The patterns as a table.
struct Knowledge {
    columns: Vec<Column>,
    rows: Vec<Row>,
    /// One for each row.
    witnesses: Vec<Option<Witness>>,
}

impl Knowledge {
    fn new(problem: &Problem, mut patterns: Vec<Pattern>) -> Self {
        let poly = |id: PolyId| problem.pool.factors.poly(id);
        let all = patterns.iter().flat_map(|pattern| &pattern.conditions);
        let mut ids = listed(all.map(|one| one.polynomial).gather::<BTreeSet<_>>());
        ids.order_by_key(|&id| poly(id).printed_size());
        // Terms grow from the first rows, and should do so from open ones that occur.
        patterns.order_by_key(|Pattern { conditions, witness, .. }| {
            let equations = conditions.iter().filter(|one| one.relation == Relation::Equal).count();
            (witness.is_none(), equations, witness.as_ref().map(Witness::obscurity))
        });
        let row = |Pattern { answer, conditions, witness }: &Pattern| {
            let sign =
                |id| conditions.iter().find(|one| one.polynomial == id).map(Condition::relation);
            let signs = ids.iter().map(|&id| sign(id)).gather();
            Row { answer: *answer, signs, is_proved_to_occur: witness.is_some() }
        };
        let column =
            |&id: &PolyId| Column { poly: IntegerPoly::clone(&poly(id)), is_product: false };
        Self {
            columns: ids.iter().map(column).gather(),
            rows: patterns.iter().map(row).gather(),
            witnesses: patterns.into_iter().map(|pattern| pattern.witness).gather(),
        }
    }

    fn witness(&self, draft: &Draft) -> Option<&Witness> {
        let own = draft.rows.iter().filter_map(|&row| self.witnesses[row].as_ref());
        own.min_by_key(|witness| witness.obscurity())
    }

    /// One row as it stands.
    fn draft_of(&self, row: usize) -> Draft {
        let Row { answer, signs, .. } = &self.rows[row];
        let known = signs.iter().enumerate();
        let conditions = known.filter_map(|(column, sign)| Some(Condition::new(column, (*sign)?)));
        Draft { answer: *answer, conditions: conditions.gather(), rows: vec![row] }
    }

    /// What is worth deciding next, and whether that is only for the sake of shorter conditions.
    fn goals(&self, drafts: &[Draft]) -> (Vec<Goal>, bool) {
        /// With more patterns in doubt, so many would stay that the cases would hardly change.
        const MOST_ROWS: usize = 64;
        /// Each takes a share of the work.
        const MOST_NEIGHBOURS: usize = 8;
        // An open case has a rational point, which makes a sample.
        let is_open =
            |draft: &Draft| draft.conditions.iter().all(|one| !one.relation.allows_zero());
        let is_settled = |draft: &Draft| {
            self.witness(draft).is_some_and(|own| own.sample().is_some() || !is_open(draft))
        };
        let undecided: Vec<&Draft> = drafts.iter().filter(|draft| !is_settled(draft)).gather();
        let mut goals: Vec<Goal> = undecided.iter().map(|draft| draft.conditions.clone()).gather();
        let doubtful: Vec<usize> =
            (0..self.rows.len()).filter(|&row| self.witnesses[row].is_none()).gather();
        // A point of a neighbouring open pattern may let a case in doubt grow to hold it.
        let is_neighbour = |&&row: &&usize| {
            let has_answer =
                |draft: &&Draft| !draft.is_thin() && draft.answer == self.rows[row].answer;
            self.rows[row].is_open()
                && undecided.iter().any(has_answer)
                && undecided.iter().all(|draft| !draft.rows.contains(&row))
        };
        let neighbours = doubtful.iter().filter(is_neighbour).take(MOST_NEIGHBOURS);
        goals.extend(neighbours.map(|&row| self.draft_of(row).conditions));
        match goals.is_empty() && doubtful.len() <= MOST_ROWS {
            true => (doubtful.into_iter().map(|row| self.draft_of(row).conditions).gather(), true),
            false => (goals, false),
        }
    }

    fn learn(&mut self, goal: &Goal, verdict: Verdict) {
        match verdict {
            Verdict::Empty => {
                let all = self.rows.drain(..).zip(self.witnesses.drain(..));
                let (gone, kept): (Vec<_>, Vec<_>) =
                    all.partition(|(row, _)| goal.iter().all(|one| row.implies(one)));
                debug_assert!(gone.iter().all(|(_, witness)| witness.is_none()));
                (self.rows, self.witnesses) = kept.into_iter().unzip();
            }
            // The new row may be only a part of an old one, which then stays.
            Verdict::Occurs(row, witness) => {
                if let Some(old) = self.rows.iter().position(|old| old.signs == row.signs) {
                    self.rows.remove(old);
                    self.witnesses.remove(old);
                }
                let place = self.rows.partition_point(|row| row.is_proved_to_occur);
                self.rows.insert(place, row);
                self.witnesses.insert(place, Some(witness));
            }
        }
    }

    /// The rows that earlier drafts cover now, without the drafts that cover none.
    fn updated(&self, mut drafts: Vec<Draft>) -> Vec<Draft> {
        for Draft { conditions, rows, .. } in &mut drafts {
            let holds = |row: &Row| conditions.iter().all(|one| row.implies(one));
            *rows = (0..self.rows.len()).filter(|&row| holds(&self.rows[row])).gather();
        }
        drafts.retain(|draft| !draft.rows.is_empty());
        drafts
    }

    /// The least is the best.
    fn flaws(&self, drafts: &[Draft]) -> [usize; 3] {
        let drafts = self.with_thin_doubts(drafts.to_vec());
        let undecided = drafts.iter().filter(|draft| self.witness(draft).is_none());
        let open = undecided.clone().filter(|draft| !draft.is_thin()).count();
        [open, undecided.count(), drafts.iter().map(|draft| 1 + draft.conditions.len()).sum()]
    }

    /// Whether anyone could make use of so many cases, and write them out in seconds.
    fn is_usable(&self, drafts: &[Draft]) -> bool {
        const MOST_CASES: usize = 1000;
        const MOST_TERMS: usize = 5_000_000;
        drafts.len() <= MOST_CASES
            && drafts.iter().map(|draft| draft.term_count(&self.columns)).sum::<usize>()
                <= MOST_TERMS
    }

    /// A cover of the rows if one is quickly found, and the work that the search took.
    fn cover(&self, problem: &Problem) -> Result<(Option<Vec<Draft>>, u64)> {
        let budget = Budget::new(FOR_A_COVER, problem.pool.budget.options);
        let found = optional(drafts(problem, &self.columns, &self.rows, &budget))?.flatten();
        // An operation on rows is far cheaper than one on a term.
        Ok((found, (FOR_A_COVER - budget.left()) / 8))
    }

    /// Decides what it can in rounds, each with more effort for a goal than the last that settled nothing.
    fn improve(
        &mut self,
        problem: &Problem,
        mut best: Vec<Draft>,
        mut left: u64,
    ) -> Result<Vec<Draft>> {
        /// Some milliseconds, which settle most goals.
        const FIRST_EFFORT: u64 = 200_000;
        let mut effort = FIRST_EFFORT;
        // The greatest effort that each goal has had. One that is settled counts as having had all.
        let mut tried: Lookup<Vec<(usize, u8)>, u64> = Lookup::default();
        let key =
            |goal: &Goal| goal.iter().map(|one| (one.polynomial, one.relation as u8)).gather();
        loop {
            let (mut goals, is_polish) = self.goals(&best);
            let share = left / goals.len().max(1) as u64;
            let is_last = share <= effort || is_polish && effort > FIRST_EFFORT;
            let allowed =
                effort.min(share).min(if is_polish { 4 * FIRST_EFFORT } else { u64::MAX });
            let is_done = goals.is_empty();
            goals.retain(|goal| {
                tried.get(&key(goal)).map_or(0, |old| old.saturating_mul(2)) < allowed
            });
            if is_done || goals.is_empty() && is_last {
                return Ok(best);
            }
            let trials = Trials::new(problem, &self.columns, &self.rows, &self.witnesses);
            let mut is_news = false;
            for (goal, (verdict, work)) in goals.iter().zip(trials.run(&goals, allowed)?) {
                left -= work.min(left);
                is_news |= verdict.is_some();
                tried.insert(key(goal), if verdict.is_some() { u64::MAX } else { allowed });
                if let Some(verdict) = verdict {
                    self.learn(goal, verdict);
                }
            }
            if !is_news {
                effort = effort.saturating_mul(4);
                continue;
            }
            let work;
            (best, work) = self.revised(problem, best)?;
            left -= work.min(left);
        }
    }

    /// The better of some earlier drafts and a new cover, and the work that it took.
    fn revised(&self, problem: &Problem, earlier: Vec<Draft>) -> Result<(Vec<Draft>, u64)> {
        let earlier = self.updated(earlier);
        let (new, work) = self.cover(problem)?;
        Ok((new.filter(|new| self.flaws(new) <= self.flaws(&earlier)).unwrap_or(earlier), work))
    }

    /// One long try at the interior of each case that is still in doubt and has no equation.
    ///
    /// Such a case misleads more than a thin one. Its interior is also far easier than the whole, since it needs only the
    /// open cells of a decomposition. If that is empty, the case shrinks to boundaries.
    fn decide_interiors(
        &mut self,
        problem: &Problem,
        best: Vec<Draft>,
        work: u64,
    ) -> Result<Vec<Draft>> {
        /// More would each get little more than they have had.
        const MOST_GOALS: usize = 6;
        let narrowed = self.with_thin_doubts(best.clone());
        let undecided = narrowed.iter().filter(|draft| self.witness(draft).is_none());
        let goals: Vec<Goal> = undecided.filter_map(Draft::interior).gather();
        if goals.len() > MOST_GOALS {
            return Ok(best);
        }
        // Two goals run at a time.
        let effort = work / goals.len().div_ceil(2).max(1) as u64;
        let outcomes =
            Trials::new(problem, &self.columns, &self.rows, &self.witnesses).run(&goals, effort)?;
        let mut is_news = false;
        for (goal, (verdict, _)) in goals.iter().zip(outcomes) {
            if let Some(verdict) = verdict {
                self.learn(goal, verdict);
                is_news = true;
            }
        }
        if !is_news {
            return Ok(best);
        }
        let (best, _) = self.revised(problem, best)?;
        self.improve(problem, best, work / 16)
    }

    /// Cases with equations that cover the rows which only this draft does, unless one of those rows is open.
    fn on_boundaries(&self, draft: &Draft, others: &[Draft]) -> Option<Vec<Draft>> {
        let mut missing = draft.rows.clone();
        missing.retain(|row| !others.iter().any(|other| other.rows.contains(row)));
        let mut parts = Vec::new();
        while !missing.is_empty() {
            let equations = (0..self.columns.len()).map(|own| Condition::new(own, Relation::Equal));
            let reach = |one: &Condition<usize>| {
                missing.iter().filter(|&&row| self.rows[row].implies(one)).count()
            };
            let equation = equations.filter(|one| reach(one) > 0).max_by_key(reach)?;
            missing.retain(|&row| !self.rows[row].implies(&equation));
            let mut conditions = draft.conditions.clone();
            conditions.retain(|one| one.polynomial != equation.polynomial);
            conditions.push(equation);
            parts.push(Draft { answer: draft.answer, conditions, rows: Vec::new() });
        }
        Some(self.updated(parts))
    }

    /// Narrows each case in doubt to boundaries, where other cases cover the rest of it.
    fn with_thin_doubts(&self, mut drafts: Vec<Draft>) -> Vec<Draft> {
        for position in (0..drafts.len()).rev() {
            let draft = drafts.remove(position);
            let is_kept = draft.is_thin() || self.witness(&draft).is_some();
            let parts = if is_kept { None } else { self.on_boundaries(&draft, &drafts) };
            drafts.splice(position..position, parts.unwrap_or_else(|| vec![draft]));
        }
        drafts
    }

    fn clauses(&self, problem: &Problem, drafts: &[Draft]) -> Result<Vec<Clause>> {
        let one = |draft: &Draft| {
            Ok(match self.witness(draft) {
                Some(witness) => {
                    let conditions = draft.tidied(problem.pool, &self.columns, drafts)?;
                    clause(draft.answer, conditions, witness.sample().cloned())
                }
                None => Clause {
                    is_proved_nonempty: false,
                    ..clause(draft.answer, draft.polynomials(&self.columns), None)
                },
            })
        };
        Ok(in_order(drafts.iter().map(one).gather::<Result<_>>()?))
    }

    /// The patterns that were seen to occur, as they stand: one for each answer, and more while they are short.
    fn seen(&self, problem: &Problem) -> Vec<Clause> {
        /// Some tens of kilobytes when written.
        const MOST_TERMS: usize = 2000;
        let mut found: Vec<Clause> = Vec::new();
        let mut terms = 0;
        for (row, witness) in self.witnesses.iter().enumerate() {
            let (Some(witness), draft) = (witness, self.draft_of(row)) else { continue };
            terms += draft.term_count(&self.columns);
            let is_new = found.iter().all(|old| old.answer != draft.answer);
            if (problem.is_wanted)(draft.answer) && (is_new || terms <= MOST_TERMS) {
                found.push(clause(
                    draft.answer,
                    draft.polynomials(&self.columns),
                    witness.sample().cloned(),
                ));
            }
        }
        in_order(found)
    }
}

/// The cases of a problem, made as good as this much work allows.
pub(in crate::real) fn refined(
    problem: &Problem,
    allowance: u64,
) -> Result<(Vec<Clause>, Quality)> {
    let before = problem.pool.budget.left();
    let (patterns, is_complete) = Patterns::of(problem, allowance)?;
    // A test that was given up is charged all that it was allowed, which is mostly more than it took.
    let allowance = allowance - (before - problem.pool.budget.left()).min(allowance / 2);
    let mut knowledge = Knowledge::new(problem, patterns);
    let first = if is_complete { knowledge.cover(problem)?.0 } else { None };
    let Some(first) = first.filter(|drafts| knowledge.is_usable(drafts)) else {
        return Ok((knowledge.seen(problem), Quality::SomePatterns));
    };
    // The goals that use up their share have long polynomials, on which a unit of work takes twice the usual time.
    let best = knowledge.improve(problem, first, allowance / 2)?;
    let best = knowledge.decide_interiors(problem, best, allowance)?;
    let best = knowledge.with_thin_doubts(best);
    let quality = if knowledge.rows.iter().any(|row| row.answer == UNKNOWN) {
        Quality::SomePatterns
    } else if best.iter().all(|draft| knowledge.witness(draft).is_some()) {
        Quality::Simplified
    } else {
        Quality::Patterns
    };
    Ok((knowledge.clauses(problem, &best)?, quality))
}
