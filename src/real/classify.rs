//! From a problem to its cases.

use super::cad::{Fineness, Sample, survey};
use super::formula::{Clause, branches, describe, line, with_separators};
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
    if problem.axes.is_empty() {
        let answer =
            required(problem.answer(&mut Sample::in_sector(problem.point(&problem.origin))))?;
        let clause = |answer| Clause {
            answer,
            conditions: Vec::new(),
            is_proved_nonempty: true,
            sample: Some(Vec::new()),
        };
        return Ok(Classification {
            clauses: answer.map(clause).into_iter().collect(),
            quality: Quality::Simplified,
            line: None,
        });
    }
    if let Some(found) = problem.attempt(|| simplified(problem))? {
        return Ok(found);
    }
    // This needs only the subresultants. If a limit stops those, it is the caller's to hear.
    let (clauses, quality) = required(branches(problem))?;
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
