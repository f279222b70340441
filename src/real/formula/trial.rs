//! Decides some conjunctions of conditions on the columns, side by side.
//!
//! Each has its own pool and its own allowance, so the verdicts do not depend on the number of threads.

use std::rc::Rc;

use super::clause::RationalPoint;
use super::draft::{Column, Row};
use super::patterns::Witness;
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::parallel;
use crate::base::random::Random;
use crate::base::sort::Sort;
use crate::domain::Domain;
use crate::poly::IntegerPoly;
use crate::real::point::{Coordinate, Point, origin};
use crate::real::pool::{NANOSECONDS_PER_UNIT, Pool};
use crate::real::problem::Problem;
use crate::real::search::{find_point, point_from};
use crate::region::{Condition, Relation};
use crate::roots::Value;

/// Conditions on the columns, of which it is asked whether they have a point within the assumptions.
pub(super) type Goal = Vec<Condition<usize>>;

pub(super) enum Verdict {
    Empty,
    /// There is a point, and these are its signs.
    Occurs(Row, Witness),
}

/// All that a thread needs of a problem.
pub(super) struct Trials<'a> {
    domain: &'a Domain,
    options: &'a Options,
    axes: &'a [usize],
    assumptions: Vec<Condition<IntegerPoly>>,
    columns: &'a [Column],
    rows: &'a [Row],
    /// One for each row.
    witnesses: &'a [Option<Witness>],
}

impl<'a> Trials<'a> {
    pub(super) fn new(
        problem: &'a Problem,
        columns: &'a [Column],
        rows: &'a [Row],
        witnesses: &'a [Option<Witness>],
    ) -> Self {
        let assumptions =
            problem.assumptions.iter().map(|one| one.as_ref().map(|q| q.poly.clone()));
        Self {
            domain: &problem.pool.domain,
            options: problem.pool.budget.options,
            axes: &problem.axes,
            assumptions: assumptions.gather(),
            columns,
            rows,
            witnesses,
        }
    }

    /// The known points, with those first at which the fewest conditions of a goal fail.
    fn starts(&self, goal: &Goal) -> Vec<&RationalPoint> {
        let known = self.rows.iter().zip(self.witnesses);
        let mut all: Vec<_> =
            known.filter_map(|(row, witness)| Some((row, witness.as_ref()?.sample()?))).gather();
        all.order_by_key(|(row, _)| goal.iter().filter(|one| !row.implies(one)).count());
        all.into_iter().map(|(_, point)| point).gather()
    }

    /// What is known of the signs at a point of a goal: those of its row, and the goal's own.
    fn row_at(&self, point: Point, goal: &Goal) -> Budgeted<Row> {
        let mut candidates: Vec<&Row> = self.rows.iter().gather();
        let narrow = |candidates: &mut Vec<&Row>, column: usize, relation: Relation| {
            candidates
                .retain(|row| row.signs[column].is_none_or(|own| own.and(relation).is_some()));
        };
        goal.iter().for_each(|one| narrow(&mut candidates, one.polynomial, one.relation));
        for (position, column) in self.columns.iter().enumerate() {
            // The true row is always among them, so a sign is needed only if they differ in it.
            if candidates.iter().any(|row| row.signs[position] != candidates[0].signs[position]) {
                narrow(&mut candidates, position, Relation::only(point.sign(&column.poly)?));
            }
        }
        let mut row = Row { is_proved_to_occur: true, ..candidates[0].clone() };
        for &Condition { polynomial: column, relation } in goal {
            row.signs[column] = row.signs[column].map_or(Some(relation), |own| own.and(relation));
        }
        Ok(row)
    }

    fn decide(&self, pool: &Pool, goal: &Goal) -> Budgeted<Verdict> {
        let own = goal.iter().map(|one| one.map(|column| self.columns[column].poly.clone()));
        let conditions: Vec<_> = self.assumptions.iter().cloned().chain(own).gather();
        let generators = origin(pool)?;
        let origin = Point { pool, coordinates: &generators };
        let mut random = Random::new(pool.budget.left());
        // Most goals have points, and a search finds one far sooner than a decomposition does.
        let near = pool.budget.attempt(pool.budget.left() / 3, || {
            for start in self.starts(goal) {
                let own =
                    start.iter().map(|(v, value)| (*v, Rc::new(Value::Rational(value.clone()))));
                let start: Vec<Coordinate> = generators.iter().cloned().chain(own).gather();
                if let found @ Some(_) = point_from(origin, start, &conditions, &mut random)? {
                    return Ok(found);
                }
            }
            Ok(None)
        })?;
        let found = near
            .flatten()
            .map_or_else(|| find_point(origin, self.axes, conditions), |point| Ok(Some(point)))?;
        let Some(coordinates) = found else { return Ok(Verdict::Empty) };
        let row = self.row_at(Point { pool, coordinates: &coordinates }, goal)?;
        Ok(Verdict::Occurs(row, Witness::at(&coordinates[generators.len()..])))
    }

    /// For each goal, its verdict if the `effort` was enough, and the work that was done.
    pub(super) fn run(&self, goals: &[Goal], effort: u64) -> Result<Vec<(Option<Verdict>, u64)>> {
        let threads =
            self.options.threads_for(goals.len() as f64 * effort as f64 * NANOSECONDS_PER_UNIT);
        // Progress is reported on the caller's thread alone, and the goals already share the cores.
        let quiet = self.options.inner().threads(1);
        let mut results = Vec::new();
        let work = |number: usize| {
            let pool = Pool::new(self.domain, &quiet);
            let before = pool.budget.left();
            let verdict = pool.budget.attempt(effort, || self.decide(&pool, &goals[number]))?;
            Ok((verdict, before - pool.budget.left()))
        };
        parallel::stream(threads, goals.len(), goals.len(), work, |done, result| {
            results.push(result);
            self.options.report("cases", done, Some(goals.len()))
        })?;
        Ok(results)
    }
}
