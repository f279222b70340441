//! From a problem to its cases.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::branches::{Branch, branches};
use super::catalog::Catalog;
use super::describe::describe;
use super::line::{Stretch, stretches, with_separators};
use super::numbers::{RealRoot, real_roots};
use super::problem::{Judge, Outcome, Problem, RealCase, Subject};
use super::survey::{Fineness, survey};
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::base::error::{Limit, Result};
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::domain::Lifting;
use crate::gcd::gcd;

/// What there is besides the cases.
pub(crate) enum Detail {
    /// No parameter occurs, and these are the roots.
    Roots(Vec<RealRoot>),
    /// This one parameter occurs, and these are its intervals.
    Line(usize, Vec<Stretch>),
    /// The conditions are simplified.
    Simplified,
    /// The budget ran out, and the cases are all the patterns of signs.
    Unsimplified,
    /// The budget ran out, and of too many patterns only those with a witness are listed.
    Partial,
}

pub(crate) struct Classification {
    pub(crate) cases: Vec<RealCase>,
    pub(crate) detail: Detail,
}

/// Runs some work on a problem. With one parameter or none there is nothing to fall back on, so it has no budget.
pub(super) fn with_judge<T>(
    problem: &Problem,
    options: &Options,
    work: impl FnOnce(&Judge) -> Budgeted<T>,
) -> Result<Option<T>> {
    /// What is counted here is this much cheaper than an operation on a term.
    const STEPS_PER_UNIT: u64 = 5;
    problem.require_real_numbers()?;
    let lifting = Lifting::new(&problem.ring);
    let budget = Budget::new(u64::MAX, options);
    let allowance = if problem.variables().len() < 2 {
        u64::MAX
    } else {
        options.budget.saturating_mul(STEPS_PER_UNIT)
    };
    let catalog = match Catalog::new(&lifting, budget) {
        Ok(catalog) => catalog,
        Err(Halt::Spent | Halt::OutOfReach(_)) => return Ok(None),
        Err(Halt::Failed(error)) => return Err(error),
    };
    catalog.budget.attempt(allowance, || work(&Judge::new(problem, &catalog)))
}

pub(crate) fn classify(problem: &Problem, options: &Options) -> Result<Classification> {
    let found = with_judge(problem, options, |judge| match problem.variables().as_slice() {
        [] => without_parameters(judge),
        variables => match simplified(judge, variables) {
            Err(Halt::Spent | Halt::OutOfReach(_)) => unsimplified(judge),
            other => other,
        },
    })?;
    found.ok_or_else(|| options.exceeded(Limit::Memory))
}

fn without_parameters(judge: &Judge) -> Budgeted<Classification> {
    let (catalog, mut detail) = (judge.catalog, Detail::Simplified);
    let origin = catalog.point(&catalog.origin);
    for (quantity, allowed) in &judge.assumptions {
        if !allowed.allows(origin.sign(&quantity.poly)?) {
            return Ok(Classification { cases: Vec::new(), detail });
        }
    }
    let outcome = match &judge.problem.subject {
        Subject::Roots { polys, with_multiplicity, .. } => {
            match gcd(polys, catalog.budget.options)? {
                common if common.is_zero() => Outcome::Everywhere,
                common => {
                    let roots = real_roots(catalog, &common, &judge.filters)?;
                    let count = roots
                        .iter()
                        .map(|root| if *with_multiplicity { root.multiplicity } else { 1 })
                        .sum();
                    detail = Detail::Roots(roots);
                    Outcome::Count(Reverse(count))
                }
            }
        }
        Subject::Multiplicities(f, _) if !f.is_zero() => {
            let mut real: Vec<usize> =
                real_roots(catalog, f, &[])?.iter().map(|root| root.multiplicity).collect();
            real.order_by_key(|&multiplicity| Reverse(multiplicity));
            Outcome::Case(0, Reverse(real))
        }
        _ => Outcome::Case(0, Reverse(Vec::new())),
    };
    let case = RealCase { outcome, conditions: Vec::new(), is_proved_nonempty: true, sample: None };
    Ok(Classification { cases: vec![case], detail })
}

fn unsimplified(judge: &Judge) -> Budgeted<Classification> {
    let (catalog, (mut found, is_whole)) = (judge.catalog, branches(judge)?);
    found.order_by(|a, b| a.outcome.cmp(&b.outcome));
    let mut lowered = BTreeMap::new();
    let mut case = |Branch { outcome, conditions, witness }| {
        let mut export = |(id, signs)| {
            (
                lowered
                    .entry(id)
                    .or_insert_with(|| catalog.lifting.lower(&catalog.factor(id)))
                    .clone(),
                signs,
            )
        };
        let conditions = conditions.into_iter().map(&mut export).collect();
        RealCase { outcome, conditions, is_proved_nonempty: witness.is_some(), sample: witness }
    };
    let cases = found.into_iter().map(&mut case).collect();
    Ok(Classification {
        cases,
        detail: if is_whole { Detail::Unsimplified } else { Detail::Partial },
    })
}

fn simplified(judge: &Judge, variables: &[usize]) -> Budgeted<Classification> {
    let catalog = judge.catalog;
    let first = if variables.len() == 1 { Fineness::Degrees } else { Fineness::Counts };
    for fineness in [first, Fineness::All] {
        let mut found = survey(judge, fineness, None)?;
        let (mut detail, projected) = (Detail::Simplified, found.cylinder.ids().collect());
        if let &[only] = variables {
            detail = Detail::Line(only, stretches(catalog, &found)?);
            let separators;
            (found.visits, separators) = with_separators(catalog, found.visits);
            found.asked.extend(separators.into_iter().chain(found.cylinder.ids()));
        }
        found.visits.retain(|visit| visit.outcome.is_some());
        if let Some(cases) = describe(judge, &found.visits, &found.asked, projected)? {
            return Ok(Classification { cases, detail });
        }
    }
    unreachable!("signs that the answer is read from tell the answers apart")
}
