//! The answer without a decomposition: every pattern of the signs that it is read from, whether or not it occurs.
//!
//! A query is a tree of tests with two outcomes each. Running it with made-up outcomes reaches every leaf.

use super::clause::{Clause, RationalPoint};
use crate::base::budget::Budgeted;
use crate::base::error::Limit;
use crate::base::random::Random;
use crate::real::counting::{Invariance, SignOracle};
use crate::real::factors::{PolyId, Product, Quantity};
use crate::real::point::{Point, rational_coordinates};
use crate::real::pool::Pool;
use crate::real::problem::{Label, Problem};
use crate::region::{Condition, Quality, Relation};
use crate::roots::Sign;

/// One way down the tree.
struct Path<'a> {
    pool: &'a Pool<'a>,
    /// The point that gives the outcomes. Otherwise they are those of `choices`, and then `false`.
    point: Option<Point<'a>>,
    choices: Vec<bool>,
    /// How many of the choices have been used.
    used: usize,
    conditions: Vec<Condition<PolyId>>,
}

impl<'a> Path<'a> {
    fn new(pool: &'a Pool<'a>, point: Option<Point<'a>>, choices: Vec<bool>) -> Self {
        Self { pool, point, choices, used: 0, conditions: Vec::new() }
    }

    /// Whether a factor meets `yes` and not `no`. That is a new test, unless earlier ones have settled it.
    fn decide(&mut self, id: PolyId, no: Relation, yes: Relation) -> Budgeted<bool> {
        let position = self.conditions.iter().position(|condition| condition.polynomial == id);
        let is_open = |relation: Relation| {
            position.is_none_or(|at| self.conditions[at].relation.and(relation).is_some())
        };
        if !(is_open(no) && is_open(yes)) {
            return Ok(is_open(yes));
        }
        if self.used == self.choices.len() {
            let sign =
                self.point.map(|point| point.sign(&self.pool.factors.poly(id))).transpose()?;
            self.choices.push(sign.is_some_and(|sign| yes.allows(sign)));
        }
        let choice = self.choices[self.used];
        self.used += 1;
        let condition = Condition::new(id, if choice { yes } else { no });
        match position {
            Some(at) => self.conditions[at] = condition,
            None => self.conditions.push(condition),
        }
        Ok(choice)
    }

    fn factored<'q>(&self, quantity: &'q Quantity) -> Budgeted<&'q Product<PolyId>> {
        self.pool.budget.options.check_cancelled()?;
        self.pool.factors.coarsely_factored(quantity, &self.pool.budget)
    }

    fn clause(&self, answer: Label, sample: Option<RationalPoint>) -> Clause {
        let conditions =
            self.conditions.iter().map(|one| one.map(|id| self.pool.factors.poly(id))).collect();
        Clause { answer, conditions, is_proved_nonempty: sample.is_some(), sample }
    }
}

impl SignOracle for Path<'_> {
    fn is_zero(&mut self, quantity: &Quantity, _: Invariance) -> Budgeted<bool> {
        let product = self.factored(quantity)?;
        for &(id, _) in &product.powers {
            if self.decide(id, Relation::Unequal, Relation::Equal)? {
                return Ok(true);
            }
        }
        Ok(product.unit == Sign::Equal)
    }

    fn sign(&mut self, quantity: &Quantity, invariance: Invariance) -> Budgeted<Sign> {
        if self.is_zero(quantity, invariance)? {
            return Ok(Sign::Equal);
        }
        let product = self.factored(quantity)?;
        let mut odd = product.powers.iter().filter(|(_, exponent)| exponent % 2 == 1);
        odd.try_fold(product.unit, |sign, &(id, _)| {
            Ok(if self.decide(id, Relation::Greater, Relation::Less)? {
                sign.reverse()
            } else {
                sign
            })
        })
    }
}

/// The branches that random points fall on, and then the others if they are few enough to list.
pub(in crate::real) fn branches(problem: &Problem) -> Budgeted<(Vec<Clause>, Quality)> {
    /// The sizes and denominators of coordinates. Small integers often lie on boundaries, and fine fractions in thin
    /// regions.
    const SCALES: [(u32, u32); 4] = [(2, 1), (9, 1), (40, 8), (999, 10)];
    const POINTS_PER_SCALE: usize = 60;
    /// Some tens of megabytes when written.
    const MOST_TERMS: usize = 2_000_000;
    let pool = problem.pool;
    let mut random = Random::new(0);
    let mut found = Vec::new();
    let mut witnessed: Vec<Vec<Condition<PolyId>>> = Vec::new();
    for (size, denominator) in SCALES.repeat(POINTS_PER_SCALE) {
        let coordinates = problem.random_point(&mut random, size, denominator);
        let mut path = Path::new(pool, Some(problem.point(&coordinates)), Vec::new());
        if let Some(answer) = problem.answer(&mut path)?
            && !witnessed.contains(&path.conditions)
        {
            found.push(
                path.clause(answer, rational_coordinates(&coordinates[problem.origin.len()..])),
            );
            witnessed.push(path.conditions);
        }
    }
    let mut choices = Vec::new();
    let mut terms = 0;
    for count in 0.. {
        pool.budget.options.report("cases", count, None)?;
        let mut path = Path::new(pool, None, choices);
        let answer = problem.answer(&mut path)?;
        terms += path
            .conditions
            .iter()
            .map(|one| pool.factors.poly(one.polynomial).term_count())
            .sum::<usize>();
        if terms > MOST_TERMS || pool.budget.options.require(Limit::Indices, count as f64).is_err()
        {
            found.truncate(witnessed.len());
            return Ok((found, Quality::SomePatterns));
        }
        if let Some(answer) = answer.filter(|_| !witnessed.contains(&path.conditions)) {
            found.push(path.clause(answer, None));
        }
        // The next leaf: as in counting, the last `false` becomes `true` and what follows it starts afresh.
        choices = path.choices;
        while choices.pop_if(|choice| *choice).is_some() {}
        let Some(last) = choices.last_mut() else { break };
        *last = true;
    }
    Ok((found, Quality::Patterns))
}
