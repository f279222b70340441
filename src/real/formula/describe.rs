//! From the answers on the cells to a few short cases.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use num_rational::BigRational;

use super::clause::{Clause, RationalPoint};
use super::cover::{Rows, Table};
use super::tidy::tidied;
use crate::base::budget::Budgeted;
use crate::base::sort::Gather;
use crate::base::sort::Sort;
use crate::poly::IntegerPoly;
use crate::real::cad::{Survey, Visit};
use crate::real::factors::PolyId;
use crate::real::point::rational_coordinates;
use crate::real::pool::Pool;
use crate::real::problem::{Label, Problem};
use crate::region::{Condition, Relation};
use crate::ring::Ring;
use crate::roots::{Sign, times};

/// A product of numbered polynomials, whose sign a condition may name.
struct Column {
    factors: Vec<PolyId>,
    poly: IntegerPoly,
}

/// A pattern of signs in the columns, and the cells that have it and one answer, the most open first.
struct Row<'a> {
    answer: Label,
    signs: Vec<Option<Sign>>,
    visits: Vec<&'a Visit>,
}

/// What was asked, the shortest other factors of the projection, and products of two parameters.
fn columns(pool: &Pool, survey: &Survey) -> Vec<Column> {
    /// A projection can have thousands. Each slows the search, and only short ones make an answer shorter.
    const MOST_OTHERS: usize = 32;
    let ring = pool.ring();
    let poly = |id: &PolyId| pool.factors.poly(*id);
    let projected = survey.projection.factors().map(|factor| factor.id);
    let mut ids: Vec<PolyId> = projected.filter(|id| !survey.asked.contains(id)).collect();
    ids.order_by_key(|id| poly(id).printed_size());
    ids.truncate(MOST_OTHERS);
    ids.extend(&survey.asked);
    ids.order_by_key(|id| poly(id).printed_size());
    // With these, "a and b have one sign" is one condition.
    let names: Vec<PolyId> = ids.iter().copied().filter(|id| poly(id).term_count() == 1).collect();
    let pairs =
        names.iter().enumerate().flat_map(|(i, &a)| names[..i].iter().map(move |&b| vec![a, b]));
    let column = |factors: Vec<PolyId>| Column {
        poly: factors.iter().fold(ring.one(), |all, id| ring.mul(&all, &poly(id))),
        factors,
    };
    ids.iter().map(|&id| vec![id]).chain(pairs).map(column).collect()
}

fn codimension(visit: &Visit) -> usize {
    visit.places.iter().filter(|&place| place % 2 == 1).count()
}

/// The least is the cell with the best sample to show: an open cell, and then short rational coordinates.
fn obscurity(visit: &Visit) -> (usize, u64) {
    let length = |r: &BigRational| r.numer().bits() + r.denom().bits();
    let lengths = visit.coordinates.iter().map(|(_, value)| value.as_rational().map(length));
    (codimension(visit), lengths.sum::<Option<u64>>().unwrap_or(u64::MAX))
}

/// Cells outside the assumptions get no row, so a case is free to hold there.
fn rows<'a>(visits: &'a [Visit], columns: &[Column]) -> Vec<Row<'a>> {
    let mut inside: Vec<(Label, &Visit)> =
        visits.iter().filter_map(|visit| Some((visit.answer?, visit))).collect();
    inside.order_by_key(|(_, visit)| obscurity(visit));
    let mut patterns: BTreeMap<_, Vec<&Visit>> = BTreeMap::new();
    for (answer, visit) in inside {
        let sign = |column: &Column| {
            column
                .factors
                .iter()
                .try_fold(Sign::Greater, |all, &id| Some(times(all, (*visit.signs.get(id)?)?)))
        };
        patterns
            .entry((columns.iter().map(sign).collect::<Vec<_>>(), answer))
            .or_default()
            .push(visit);
    }
    let mut rows: Vec<Row> = patterns
        .into_iter()
        .map(|((signs, answer), visits)| Row { answer, signs, visits })
        .collect();
    rows.order_by_key(|row| obscurity(row.visits[0]));
    rows
}

/// Whether a condition gives one parameter a rational value.
fn is_value(p: &IntegerPoly, relation: Relation) -> bool {
    relation == Relation::Equal
        && p.total_degree() == Some(1)
        && IntegerPoly::variables_in([p]).len() == 1
}

/// How hard a condition is to read, in units of about three characters.
fn cost(Column { poly, factors }: &Column, relation: Relation, has_order: bool) -> u32 {
    /// One more condition weighs as much as a line of one polynomial, so few conditions come before short ones.
    const CONDITION: u32 = 18;
    /// Two values read as one point.
    const VALUE: u32 = CONDITION / 2;
    /// More than a further condition: `a != 0, b != 0` is better than `a*b != 0`, and a gcd is better without `>`.
    const OUT_OF_PLACE: u32 = 25;
    /// Past some lines, nobody reads a polynomial anyway.
    const LONGEST: usize = 800;
    if is_value(poly, relation) {
        return VALUE;
    }
    let is_out_of_place = if relation.is_inequality() { !has_order } else { factors.len() > 1 };
    let length = poly.printed_size().min(LONGEST) as u32 / 3 + u32::from(relation.is_inequality());
    CONDITION + length + if is_out_of_place { OUT_OF_PLACE } else { 0 }
}

/// The cells as rational points of two or more coordinates, if they are only a few such.
fn as_points(visits: &[&Visit]) -> Option<Vec<RationalPoint>> {
    /// Each takes a line, and more lines would be longer than their equations.
    const MOST_POINTS: usize = 3;
    let point = |visit: &&Visit| {
        rational_coordinates(&visit.coordinates)
            .filter(|all| all.len() > 1 && codimension(visit) == all.len())
    };
    (visits.len() <= MOST_POINTS).then(|| visits.iter().map(point).collect())?
}

fn clause(
    answer: Label,
    mut conditions: Vec<Condition<IntegerPoly>>,
    sample: Option<RationalPoint>,
) -> Clause {
    // Values come first, then other equations, and each kind goes from short to long.
    conditions.order_by_key(|Condition { polynomial: p, relation }| {
        let length = if is_value(p, *relation) { 0 } else { p.printed_size() };
        (*relation != Relation::Equal, length, IntegerPoly::variables_in([p]))
    });
    let conditions = conditions.into_iter().map(|condition| condition.map(Rc::new)).collect();
    Clause { answer, conditions, is_proved_nonempty: true, sample }
}

/// The case of some conditions that hold on exactly these cells, or one case for each cell if those are plainer.
fn clauses(
    pool: &Pool,
    answer: Label,
    conditions: Vec<Condition<IntegerPoly>>,
    visits: &[&Visit],
) -> Vec<Clause> {
    let is_linear =
        conditions.iter().all(|condition| condition.polynomial.total_degree() == Some(1));
    let Some(points) = as_points(visits).filter(|_| !is_linear) else {
        let sample = visits.iter().find_map(|visit| rational_coordinates(&visit.coordinates));
        return vec![clause(answer, conditions, sample)];
    };
    let value = |(variable, value): &(usize, BigRational)| {
        Condition::new(pool.ring().equation_for_rational(*variable, value), Relation::Equal)
    };
    points
        .into_iter()
        .map(|point| clause(answer, point.iter().map(value).collect(), Some(point)))
        .collect()
}

/// The cases of the visited cells, or `None` if the signs that are known do not tell their answers apart.
pub(in crate::real) fn describe(
    problem: &Problem,
    survey: &Survey,
) -> Budgeted<Option<Vec<Clause>>> {
    let pool = problem.pool;
    let columns = columns(pool, survey);
    pool.budget.spend(
        survey.visits.iter().filter(|visit| visit.answer.is_some()).count() * columns.len() / 4,
    )?;
    let rows = rows(&survey.visits, &columns);
    let mut table = Table::new(rows.len(), &pool.budget);
    for (position, column) in columns.iter().enumerate() {
        table.add(
            position,
            |row| rows[row].signs[position],
            |relation| cost(column, relation, problem.has_order),
        );
    }
    let mut all = Vec::new();
    for answer in rows.iter().map(|row| row.answer).gather::<BTreeSet<_>>() {
        pool.budget.options.report("conditions", all.len(), None)?;
        let right = Rows::of(rows.len(), |row| rows[row].answer == answer);
        let Some(terms) = table.cover(&right)? else { return Ok(None) };
        let mut own = Vec::new();
        for term in terms {
            let covered = table.covered(&term, &right);
            let covered = (0..rows.len()).filter(|&row| covered.has(row));
            let visits: Vec<&Visit> =
                covered.flat_map(|row| rows[row].visits.iter().copied()).collect();
            let conditions = table.conditions(&term, |column, row| rows[row].signs[column]);
            let conditions =
                conditions.into_iter().map(|one| one.map(|column| columns[column].poly.clone()));
            own.extend(clauses(pool, answer, tidied(pool, conditions.collect())?, &visits));
        }
        // Regions come before curves, and those before points.
        own.order_by_key(|Clause { conditions, .. }| {
            (
                conditions.iter().filter(|one| one.relation == Relation::Equal).count(),
                conditions.len(),
            )
        });
        all.extend(own);
    }
    Ok(Some(all))
}
