//! From the answers on the cells to a few short cases.

use std::collections::{BTreeMap, BTreeSet};

use num_rational::BigRational;

use super::branches::rational_coordinates;
use super::catalog::{Catalog, Id};
use super::cover::{Rows, Table};
use super::problem::{Judge, Outcome, RealCase, Subject};
use super::signs::{Sign, Signs, times};
use super::survey::Visit;
use super::tidy::tidied;
use crate::base::budget::Budgeted;
use crate::base::sort::Sort;
use crate::poly::IntegerPoly;
use crate::ring::Ring;

type Place = Vec<(usize, BigRational)>;

/// A product of factors, whose sign a condition may name.
struct Column {
    factors: Vec<Id>,
    poly: IntegerPoly,
}

/// A pattern of signs in the columns, and the cells that have it, the most open first.
struct Row<'a> {
    signs: Vec<Option<Sign>>,
    visits: Vec<&'a Visit>,
}

/// What was asked, the shortest other factors of the projection, and products of two parameters.
fn columns(catalog: &Catalog, asked: &BTreeSet<Id>, mut others: Vec<Id>) -> Vec<Column> {
    const MOST_OTHERS: usize = 32;
    let length = |id: &Id| catalog.factor(*id).printed_size();
    others.retain(|id| !asked.contains(id));
    others.order_by_key(length);
    others.truncate(MOST_OTHERS);
    others.extend(asked);
    others.order_by_key(length);
    let names: Vec<Id> =
        others.iter().copied().filter(|&id| catalog.factor(id).term_count() == 1).collect();
    let pairs =
        names.iter().enumerate().flat_map(|(i, &a)| names[..i].iter().map(move |&b| vec![a, b]));
    let column = |factors: Vec<Id>| {
        let poly = factors
            .iter()
            .fold(catalog.ring.one(), |all, &id| catalog.ring.mul(&all, &catalog.factor(id)));
        Column { factors, poly }
    };
    others.iter().map(|&id| vec![id]).chain(pairs).map(column).collect()
}

/// The codimension of a cell, and the length of its sample.
fn rank(visit: &Visit) -> (usize, u64) {
    let lengths = visit
        .coordinates
        .iter()
        .map(|(_, value)| value.as_rational().map(|r| r.numer().bits() + r.denom().bits()));
    (
        visit.places.iter().filter(|&place| place % 2 == 1).count(),
        lengths.sum::<Option<u64>>().unwrap_or(u64::MAX),
    )
}

fn rows<'a>(visits: &'a [Visit], columns: &[Column]) -> Vec<Row<'a>> {
    let mut patterns: BTreeMap<_, Vec<&Visit>> = BTreeMap::new();
    let mut ordered: Vec<&Visit> = visits.iter().collect();
    ordered.order_by_key(|visit| rank(visit));
    for visit in ordered {
        let sign = |column: &Column| {
            column
                .factors
                .iter()
                .try_fold(Sign::Greater, |all, &id| Some(times(all, (*visit.signs.get(id)?)?)))
        };
        patterns
            .entry((columns.iter().map(sign).collect::<Vec<_>>(), &visit.outcome))
            .or_default()
            .push(visit);
    }
    let mut rows: Vec<Row> =
        patterns.into_iter().map(|((signs, _), visits)| Row { signs, visits }).collect();
    rows.order_by_key(|row| rank(row.visits[0]));
    rows
}

fn is_value(p: &IntegerPoly, allowed: Signs) -> bool {
    allowed == Signs::ZERO
        && p.total_degree() == Some(1)
        && IntegerPoly::variables_in([p]).len() == 1
}

/// How hard a condition is to read. Inequalities are out of place in a gcd, which has no order in it.
fn cost(Column { poly, factors }: &Column, allowed: Signs, is_gcd: bool) -> u32 {
    const VALUE: u32 = 9;
    const CONDITION: u32 = 18;
    const OUT_OF_PLACE: u32 = 25;
    if is_value(poly, allowed) {
        return VALUE;
    }
    let is_out_of_place = if allowed.is_inequality() { is_gcd } else { factors.len() > 1 };
    let length = poly.printed_size().min(800) as u32 / 3 + u32::from(allowed.is_inequality());
    CONDITION + length + if is_out_of_place { OUT_OF_PLACE } else { 0 }
}

/// The cells as rational points, if they are only a few such.
fn as_points<'a>(visits: impl Iterator<Item = &'a Visit>) -> Option<Vec<Place>> {
    const MOST_POINTS: usize = 3;
    let point = |visit: &Visit| {
        rational_coordinates(&visit.coordinates)
            .filter(|all| all.len() > 1 && rank(visit).0 == all.len())
    };
    visits
        .take(MOST_POINTS + 1)
        .map(point)
        .collect::<Option<Vec<_>>>()
        .filter(|all| all.len() <= MOST_POINTS)
}

fn case(
    catalog: &Catalog,
    outcome: &Outcome,
    mut conditions: Vec<(IntegerPoly, Signs)>,
    sample: Option<Place>,
) -> RealCase {
    conditions.order_by_key(|(p, allowed)| {
        let length = if is_value(p, *allowed) { 0 } else { p.printed_size() };
        (*allowed != Signs::ZERO, length, IntegerPoly::variables_in([p]))
    });
    let conditions =
        conditions.iter().map(|(p, allowed)| (catalog.lifting.lower(p), *allowed)).collect();
    RealCase { outcome: outcome.clone(), conditions, is_proved_nonempty: true, sample }
}

/// The cases of the visited cells, or `None` if the signs that are known do not tell their answers apart.
pub(super) fn describe(
    judge: &Judge,
    visits: &[Visit],
    asked: &BTreeSet<Id>,
    projected: Vec<Id>,
) -> Budgeted<Option<Vec<RealCase>>> {
    let (catalog, ring, budget) = (judge.catalog, judge.catalog.ring, &judge.catalog.budget);
    let columns = columns(catalog, asked, projected);
    budget.spend(visits.len() * columns.len() / 4)?;
    let rows = rows(visits, &columns);
    let (mut table, is_gcd) =
        (Table::new(rows.len(), budget), matches!(judge.problem.subject, Subject::Gcd(_)));
    for (position, column) in columns.iter().enumerate() {
        table.add(
            position,
            |row| rows[row].signs[position],
            |allowed| cost(column, allowed, is_gcd),
        );
    }
    let mut cases = Vec::new();
    for outcome in visits.iter().filter_map(|visit| visit.outcome.as_ref()).collect::<BTreeSet<_>>()
    {
        budget.options.report("conditions", cases.len(), None)?;
        let right =
            Rows::of(rows.len(), |row| rows[row].visits[0].outcome.as_ref() == Some(outcome));
        let (Some(terms), start) = (table.cover(&right)?, cases.len()) else { return Ok(None) };
        for term in terms {
            let covered = table.covered(&term, &right);
            let own = || {
                (0..rows.len())
                    .filter(|&row| covered.has(row))
                    .flat_map(|row| rows[row].visits.iter().copied())
            };
            let conditions =
                table.conditions(&term, |column, row| rows[row].signs[column]).into_iter();
            let conditions = tidied(
                catalog,
                conditions
                    .map(|(column, allowed)| (columns[column].poly.clone(), allowed))
                    .collect(),
            )?;
            let is_plain = conditions.iter().all(|(p, _)| p.total_degree() == Some(1));
            let Some(points) = as_points(own()).filter(|_| !is_plain) else {
                let sample = own().find_map(|visit| rational_coordinates(&visit.coordinates));
                cases.push(case(catalog, outcome, conditions, sample));
                continue;
            };
            for point in points {
                let value = |(v, r): &(usize, BigRational)| {
                    (
                        ring.sub(
                            &ring.term(r.denom().clone(), &[(*v, 1)]),
                            &ring.big_integer(r.numer()),
                        ),
                        Signs::ZERO,
                    )
                };
                cases.push(case(catalog, outcome, point.iter().map(value).collect(), Some(point)));
            }
        }
        cases[start..].order_by_key(|case| {
            (
                case.conditions.iter().filter(|one| one.1 == Signs::ZERO).count(),
                case.conditions.len(),
            )
        });
    }
    Ok(Some(cases))
}
