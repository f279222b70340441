//! From a problem to its cases.

use super::cad::{Fineness, Sample, survey};
use super::formula::{Clause, describe, line, refined, with_separators};
use super::problem::Problem;
use crate::base::budget::{Budgeted, required};
use crate::base::error::Result;
use crate::base::gather::Gather;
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
            clauses: wanted.map(clause).into_iter().gather(),
            quality: Quality::Simplified,
            line: None,
        });
    }
    // The cells of a whole decomposition give the shortest conditions. Past the plane, they are soon too many.
    let allowance = problem.allowance();
    let for_cells = match problem.axes.len() {
        // Nothing that follows would do as well, so the plane takes the time of that too.
        ..=2 => allowance.saturating_add(allowance / 2),
        _ if problem.is_one_conjunction => allowance / (16 * SHARE),
        _ => allowance / SHARE,
    };
    let budget = &problem.pool.budget;
    let before = budget.left();
    if let Some(found) = budget.attempt(for_cells, || simplified(problem))? {
        return Ok(found);
    }
    // The pool keeps the subresultants and factors that the attempt has found.
    let (clauses, quality) = refined(problem, allowance.saturating_sub(before - budget.left()))?;
    Ok(Classification { clauses, quality, line: None })
}

fn simplified(problem: &Problem) -> Budgeted<Classification> {
    let is_line = problem.axes.len() == 1;
    // On a line, separators tell the cells apart, so the coarsest decomposition will do.
    let first = if is_line { Fineness::Degrees } else { Fineness::Counts };
    for fineness in [first, Fineness::All] {
        let mut found = survey(problem, fineness, None)?;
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
