//! From a problem to its cases.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;

use super::branches::{Branch, branches, rational_coordinates};
use super::catalog::{Catalog, Id};
use super::cover::{Rows, Table};
use super::line::{Stretch, stretches, with_separators};
use super::numbers::{RealRoot, real_roots};
use super::problem::{Constraint, Judge, Outcome, Problem, Subject};
use super::signs::{Sign, Signs, times};
use super::survey::{Fineness, Visit, survey};
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::base::error::{Limit, Result};
use crate::base::options::Options;
use crate::gcd::gcd;
use crate::poly::{IntegerPoly, Lifting};
use crate::ring::Ring;

pub(crate) struct RealCase {
    pub(crate) outcome: Outcome,
    /// Without the assumptions.
    pub(crate) conditions: Vec<Constraint>,
    pub(crate) is_proved_nonempty: bool,
    /// Rational values of the parameters that occur, at which it holds.
    pub(crate) sample: Option<Vec<(usize, BigRational)>>,
}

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
    problem.require_real_numbers()?;
    let lifting = Lifting::new(&problem.ring);
    let budget = Budget::new(u64::MAX, options);
    let allowance = if problem.variables().len() < 2 { u64::MAX } else { options.budget };
    let catalog = match Catalog::new(&lifting, budget) {
        Ok(catalog) => catalog,
        Err(Halt::Spent) => return Ok(None),
        Err(Halt::Failed(error)) => return Err(error),
    };
    catalog.budget.attempt(allowance, || work(&Judge::new(problem, &catalog)))
}

pub(crate) fn classify(problem: &Problem, options: &Options) -> Result<Classification> {
    let found = with_judge(problem, options, |judge| match problem.variables().as_slice() {
        [] => without_parameters(judge),
        variables => match simplified(judge, variables) {
            Err(Halt::Spent) => unsimplified(judge),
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
            real.sort_by_key(|&multiplicity| Reverse(multiplicity));
            Outcome::Case(0, Reverse(real))
        }
        _ => Outcome::Case(0, Reverse(Vec::new())),
    };
    let case = RealCase { outcome, conditions: Vec::new(), is_proved_nonempty: true, sample: None };
    Ok(Classification { cases: vec![case], detail })
}

fn unsimplified(judge: &Judge) -> Budgeted<Classification> {
    let (catalog, (mut found, is_whole)) = (judge.catalog, branches(judge)?);
    found.sort_by(|a, b| a.outcome.cmp(&b.outcome));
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
        let columns = columns(catalog, &found.asked, projected, variables.len());
        if let Some(cases) = describe(judge, &found.visits, &columns)? {
            return Ok(Classification { cases, detail });
        }
    }
    unreachable!("signs that the answer is read from tell the answers apart")
}

/// A product of factors, whose sign a condition may name.
struct Column {
    factors: Vec<Id>,
    poly: IntegerPoly,
}

/// What was asked, the shortest other factors of the projection, and products of two very short ones.
fn columns(
    catalog: &Catalog,
    asked: &BTreeSet<Id>,
    mut others: Vec<Id>,
    dimension: usize,
) -> Vec<Column> {
    const MOST_OTHERS: usize = 32;
    const MOST_SHORT: usize = 6;
    const SHORT: usize = 12;
    let length = |id: &Id| catalog.factor(*id).printed_size();
    others.retain(|id| !asked.contains(id));
    others.sort_by_cached_key(length);
    others.truncate(MOST_OTHERS);
    others.extend(asked);
    others.sort_by_cached_key(length);
    let short = &others
        [..others.partition_point(|id| dimension > 1 && length(id) <= SHORT).min(MOST_SHORT)];
    let pairs = (0..short.len()).flat_map(|i| (0..i).map(move |j| vec![short[i], short[j]]));
    let column = |factors: Vec<Id>| {
        let poly = factors
            .iter()
            .fold(catalog.ring.one(), |all, &id| catalog.ring.mul(&all, &catalog.factor(id)));
        Column { factors, poly }
    };
    others.iter().map(|&id| vec![id]).chain(pairs).map(column).collect()
}

/// The cases of the visited cells, or `None` if the columns do not tell their answers apart.
fn describe(
    judge: &Judge,
    visits: &[Visit],
    columns: &[Column],
) -> Budgeted<Option<Vec<RealCase>>> {
    let (catalog, budget) = (judge.catalog, &judge.catalog.budget);
    budget.spend(visits.len() * columns.len() / 4)?;
    // Each pattern of signs once, with its most open cell, and the open ones first.
    let mut patterns: BTreeMap<(Vec<Option<Sign>>, &Option<Outcome>), &Visit> = BTreeMap::new();
    let rank = |visit: &Visit| {
        let rationals = visit
            .coordinates
            .iter()
            .map(|(_, value)| value.as_rational().map(|r| r.numer().bits() + r.denom().bits()));
        (
            visit.places.iter().filter(|&place| place % 2 == 1).count(),
            rationals.sum::<Option<u64>>().unwrap_or(u64::MAX),
        )
    };
    for visit in visits {
        let sign = |column: &Column| {
            column
                .factors
                .iter()
                .try_fold(Sign::Greater, |all, &id| Some(times(all, (*visit.signs.get(id)?)?)))
        };
        let known =
            patterns.entry((columns.iter().map(sign).collect(), &visit.outcome)).or_insert(visit);
        *known = if rank(visit) < rank(known) { visit } else { known };
    }
    let mut rows: Vec<_> = patterns.into_iter().map(|((signs, _), visit)| (signs, visit)).collect();
    rows.sort_by_cached_key(|(_, visit)| rank(visit));
    let (mut table, is_gcd) =
        (Table::new(rows.len(), budget), matches!(judge.problem.subject, Subject::Gcd(_)));
    for (position, Column { poly, factors }) in columns.iter().enumerate() {
        let is_value =
            poly.total_degree() == Some(1) && IntegerPoly::variables_in([poly]).len() == 1;
        let cost = |allowed: Signs| match allowed {
            // Two values say more plainly what a sum of squares does.
            Signs::ZERO if is_value => 9,
            _ => {
                let is_odd = is_gcd && allowed.is_inequality()
                    || factors.len() > 1 && !allowed.is_inequality();
                18 + poly.printed_size().min(800) as u32 / 3 + if is_odd { 25 } else { 0 }
            }
        };
        table.add(position, |row| rows[row].0[position], cost);
    }
    let mut cases = Vec::new();
    for outcome in visits.iter().filter_map(|visit| visit.outcome.as_ref()).collect::<BTreeSet<_>>()
    {
        budget.options.report("conditions", cases.len(), None)?;
        let right = Rows::of(rows.len(), |row| rows[row].1.outcome.as_ref() == Some(outcome));
        let Some(terms) = table.cover(&right)? else { return Ok(None) };
        let start = cases.len();
        for term in terms {
            let covered = table.covered(&term, &right);
            let mut own = (0..rows.len()).filter(|&row| covered.has(row));
            let sample = own.find_map(|row| rational_coordinates(&rows[row].1.coordinates));
            let mut conditions = table.conditions(&term, |column, row| rows[row].0[column]);
            conditions.sort_by_key(|&(column, signs)| {
                (
                    signs != Signs::ZERO,
                    columns[column].poly.printed_size(),
                    columns[column].poly.degrees().iter().position(|&e| e > 0),
                )
            });
            let export = |(column, signs): (usize, Signs)| {
                (catalog.lifting.lower(&columns[column].poly), signs)
            };
            let conditions = conditions.into_iter().map(export).collect();
            cases.push(RealCase {
                outcome: outcome.clone(),
                conditions,
                is_proved_nonempty: true,
                sample,
            });
        }
        cases[start..].sort_by_key(|case| {
            (
                case.conditions.iter().filter(|one| one.1 == Signs::ZERO).count(),
                case.conditions.len(),
            )
        });
    }
    Ok(Some(cases))
}
