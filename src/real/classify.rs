//! From a problem to its cases.

use std::collections::BTreeSet;

use super::cad::{Fineness, Sample, survey};
use super::factors::Quantity;
use super::formula::{
    Clause, Patterns, describe, line, refined, telling_polynomials, with_separators,
};
use super::problem::Problem;
use crate::base::budget::{Budgeted, required};
use crate::base::error::Result;
use crate::region::{Line, Quality};

pub(super) struct Classification {
    pub(super) clauses: Vec<Clause>,
    pub(super) quality: Quality,
    /// With one parameter, the same as intervals. Their groups are labels.
    pub(super) line: Option<Line>,
}

pub(super) fn classify(problem: &Problem) -> Result<Classification> {
    /// The part of the budget that a whole decomposition is given, where there is another way.
    const SHARE: u64 = 8;
    if problem.axes.is_empty() {
        let answer =
            required(problem.answer(&mut Sample::in_sector(problem.point(&problem.origin))))?;
        let clause = |answer| Clause {
            answer,
            conditions: Vec::new(),
            is_proved_nonempty: true,
            sample: Some(Vec::new()),
        };
        let wanted = answer.filter(|&answer| (problem.is_wanted)(answer));
        return Ok(Classification {
            clauses: wanted.map(clause).into_iter().collect(),
            quality: Quality::Simplified,
            line: None,
        });
    }
    // The cells of a whole decomposition give the shortest conditions, but are soon too many.
    let allowance = problem.allowance();
    let budget = &problem.pool.budget;
    let before = budget.left();
    let left = || allowance.saturating_sub(before - budget.left());
    let for_cells = if problem.axes.len() == 1 { allowance } else { allowance / SHARE };
    if let Some(found) = budget.attempt(for_cells, || simplified(problem))? {
        return Ok(found);
    }
    // The pool keeps the subresultants and factors that each attempt has found.
    let patterns = &mut Patterns::witnessed(problem, allowance / SHARE)?;
    if problem.axes.len() == 2
        && let Some(clauses) =
            budget.attempt(left(), || by_few_polynomials(problem, patterns))?.flatten()
    {
        return Ok(Classification { clauses, quality: Quality::Simplified, line: None });
    }
    let (clauses, quality) = refined(problem, std::mem::take(patterns), left())?;
    Ok(Classification { clauses, quality, line: None })
}

/// The cases from a decomposition for only those polynomials that tell the known patterns apart. Its cells may show
/// further patterns, which may need further polynomials.
fn by_few_polynomials(problem: &Problem, patterns: &mut Patterns) -> Budgeted<Option<Vec<Clause>>> {
    let mut chosen = BTreeSet::new();
    loop {
        let known = chosen.len();
        for p in telling_polynomials(problem, patterns)? {
            chosen.extend(problem.pool.factored(&Quantity::new(p))?.factors().cloned());
        }
        if chosen.len() == known {
            return Ok(None);
        }
        let found = survey(problem, Fineness::Degrees, &chosen, None)?;
        if let Some(clauses) = describe(problem, &found)? {
            return Ok(Some(clauses));
        }
        for visit in &found.visits {
            patterns.witness(problem, &[&problem.origin[..], &visit.coordinates].concat())?;
        }
    }
}

fn simplified(problem: &Problem) -> Budgeted<Classification> {
    let is_line = problem.axes.len() == 1;
    // On a line, separators tell the cells apart, so the coarsest decomposition will do.
    let first = if is_line { Fineness::Degrees } else { Fineness::Counts };
    for fineness in [first, Fineness::All] {
        let mut found = survey(problem, fineness, &BTreeSet::new(), None)?;
        let line = is_line.then(|| line(problem, &found));
        if is_line {
            with_separators(problem, &mut found)?;
        }
        if let Some(clauses) = describe(problem, &found)? {
            return Ok(Classification { clauses, quality: Quality::Simplified, line });
        }
    }
    unreachable!("signs that the answer is read from tell the answers apart")
}
