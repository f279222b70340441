//! From the answers on the cells to a few short cases.

use num_rational::BigRational;

use super::clause::{Clause, RationalPoint};
use super::draft::{Column, Row, clause, drafts, in_order};
use crate::base::budget::Budgeted;
use crate::base::gather::{Gather, listed};
use crate::base::lookup::Lookup;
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

/// What was asked, the shortest other factors of the projection, and products of two parameters, each by its factors.
fn products(pool: &Pool, survey: &Survey) -> Vec<Vec<PolyId>> {
    /// A projection can have thousands. Each slows the search, and only short ones make an answer shorter.
    const MOST_OTHERS: usize = 32;
    let poly = |id: &PolyId| pool.factors.poly(*id);
    let projected = survey.projection.factors().map(|factor| factor.id);
    let mut ids: Vec<PolyId> = projected.filter(|id| !survey.asked.contains(id)).gather();
    ids.order_by_key(|id| poly(id).printed_size());
    ids.truncate(MOST_OTHERS);
    ids.extend(&survey.asked);
    ids.order_by_key(|id| poly(id).printed_size());
    // With these, "a and b have one sign" is one condition.
    let names: Vec<PolyId> = ids.iter().copied().filter(|id| poly(id).term_count() == 1).gather();
    let pairs =
        names.iter().enumerate().flat_map(|(i, &a)| names[..i].iter().map(move |&b| vec![a, b]));
    ids.iter().map(|&id| vec![id]).chain(pairs).gather()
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

/// Each pattern of signs with its cells, the most open first. Cells outside the assumptions get no row, so a case is
/// free to hold there.
fn rows<'a>(visits: &'a [Visit], products: &[Vec<PolyId>]) -> (Vec<Row>, Vec<Vec<&'a Visit>>) {
    let mut inside: Vec<(Label, &Visit)> =
        visits.iter().filter_map(|visit| Some((visit.answer?, visit))).gather();
    inside.order_by_key(|(_, visit)| obscurity(visit));
    let mut patterns: Lookup<(Vec<Option<Sign>>, Label), Vec<&Visit>> = Lookup::default();
    for (answer, visit) in inside {
        let sign = |factors: &Vec<PolyId>| {
            factors
                .iter()
                .try_fold(Sign::Greater, |all, &id| Some(times(all, (*visit.signs.get(id)?)?)))
        };
        patterns.entry((products.iter().map(sign).gather(), answer)).or_default().push(visit);
    }
    let mut patterns = listed(patterns);
    patterns.order_by(|a, b| a.0.cmp(&b.0));
    patterns.order_by_key(|(_, visits)| obscurity(visits[0]));
    let row = |((signs, answer), visits): ((Vec<Option<Sign>>, _), _)| {
        let signs = signs.into_iter().map(|sign| sign.map(Relation::only)).gather();
        (Row { answer, signs, is_proved_to_occur: true }, visits)
    };
    patterns.into_iter().map(row).unzip()
}

/// The cells as rational points of two or more coordinates, if they are only a few such.
fn as_points(visits: &[&Visit]) -> Option<Vec<RationalPoint>> {
    /// Each takes a line, and more lines would be longer than their equations.
    const MOST_POINTS: usize = 3;
    let point = |visit: &&Visit| {
        rational_coordinates(&visit.coordinates)
            .filter(|all| all.len() > 1 && codimension(visit) == all.len())
    };
    (visits.len() <= MOST_POINTS).then(|| visits.iter().map(point).gather())?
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
        .map(|point| clause(answer, point.iter().map(value).gather(), Some(point)))
        .gather()
}

/// The cases of the visited cells, or `None` if the signs that are known do not tell their answers apart.
pub(in crate::real) fn describe(
    problem: &Problem,
    survey: &Survey,
) -> Budgeted<Option<Vec<Clause>>> {
    let (pool, ring) = (problem.pool, problem.pool.ring());
    let products = products(pool, survey);
    let inside = survey.visits.iter().filter(|visit| visit.answer.is_some());
    pool.budget.spend(inside.count() * products.len() / 4)?;
    let (rows, cells) = rows(&survey.visits, &products);
    let column = |factors: &Vec<PolyId>| Column {
        poly: factors.iter().fold(ring.one(), |all, &id| ring.mul(&all, &pool.factors.poly(id))),
        is_product: factors.len() > 1,
    };
    let columns: Vec<Column> = products.iter().map(column).gather();
    let Some(drafts) = drafts(problem, &columns, &rows, &pool.budget)? else { return Ok(None) };
    let mut all = Vec::new();
    for draft in &drafts {
        let visits: Vec<&Visit> = draft.rows.iter().flat_map(|&row| &cells[row]).copied().gather();
        all.extend(clauses(pool, draft.answer, draft.tidied(pool, &columns, &drafts)?, &visits));
    }
    Ok(Some(in_order(all)))
}
