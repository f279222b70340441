//! The answer without a decomposition: every pattern of the signs that it is read from, unless theory rules it out.
//!
//! A query is a tree of tests with two outcomes each. Running it with made-up outcomes reaches every leaf, and running
//! it at a point shows that one leaf occurs.

use std::collections::BTreeMap;

use super::clause::RationalPoint;
use crate::base::budget::{Budgeted, Halt};
use crate::base::error::{Limit, Result};
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::base::random::Random;
use crate::real::counting::{Invariance, SignOracle};
use crate::real::factors::{PolyId, Product, Quantity};
use crate::real::point::{Coordinate, Point, rational_coordinates};
use crate::real::pool::Pool;
use crate::real::problem::{Label, Problem, UNKNOWN};
use crate::real::search::planted_point;
use crate::real::signs::{as_parameter, evident};
use crate::region::{Condition, Relation};
use crate::roots::Sign;

/// The proof that some conditions have a point.
#[derive(Clone)]
pub(super) enum Witness {
    Rational(RationalPoint),
    Algebraic,
}

impl Witness {
    /// `parameters` are the coordinates past the origin.
    pub(super) fn at(parameters: &[Coordinate]) -> Self {
        rational_coordinates(parameters).map_or(Self::Algebraic, Self::Rational)
    }

    pub(super) fn sample(&self) -> Option<&RationalPoint> {
        match self {
            Self::Rational(point) => Some(point),
            Self::Algebraic => None,
        }
    }

    /// The least is the best to show.
    pub(super) fn obscurity(&self) -> u64 {
        let length = |point: &RationalPoint| {
            point.iter().map(|(_, value)| value.numer().bits() + value.denom().bits()).sum()
        };
        self.sample().map_or(u64::MAX, length)
    }
}

/// The answer is this one wherever the conditions all hold. It is [`UNKNOWN`] if the next test was too dear.
pub(super) struct Pattern {
    pub(super) answer: Label,
    pub(super) conditions: Vec<Condition<PolyId>>,
    pub(super) witness: Option<Witness>,
}

/// One way down the tree.
struct Path<'a> {
    pool: &'a Pool<'a>,
    /// The point that gives the outcomes. Otherwise they are those of `choices`, and then `false`.
    point: Option<Point<'a>>,
    /// The sign at the point that was last found, since two tests in a row ask for it.
    last_sign: Option<(PolyId, Sign)>,
    choices: Vec<bool>,
    /// How many of the choices have been used.
    used: usize,
    conditions: Vec<Condition<PolyId>>,
    /// What those say of each parameter by itself.
    of_parameters: Vec<Option<Relation>>,
}

impl<'a> Path<'a> {
    fn new(pool: &'a Pool<'a>, point: Option<Point<'a>>, choices: Vec<bool>) -> Self {
        let of_parameters = vec![None; pool.ring().variables().len()];
        Self {
            pool,
            point,
            last_sign: None,
            choices,
            used: 0,
            conditions: Vec::new(),
            of_parameters,
        }
    }

    /// What the earlier tests say of a factor.
    fn known(&self, id: PolyId) -> Option<Relation> {
        let tested = self.conditions.iter().find(|one| one.polynomial == id);
        tested
            .map(Condition::relation)
            .or_else(|| evident(self.pool, &self.pool.factors.poly(id), &|v| self.of_parameters[v]))
    }

    fn sign_at_point(&mut self, id: PolyId) -> Budgeted<Option<Sign>> {
        if let Some(point) = self.point.filter(|_| self.last_sign.is_none_or(|last| last.0 != id)) {
            self.last_sign = Some((id, point.sign(&self.pool.factors.poly(id))?));
        }
        Ok(self.last_sign.map(|(_, sign)| sign))
    }

    /// Whether a factor meets `yes` and not `no`. That is a new test, unless earlier ones have settled it.
    fn decide(&mut self, id: PolyId, no: Relation, yes: Relation) -> Budgeted<bool> {
        let known = self.known(id);
        let outcomes = [no, yes].map_both(|own| known.map_or(Some(own), |known| known.and(own)));
        let is_open = outcomes.iter().all(Option::is_some);
        if is_open && self.used == self.choices.len() {
            let sign = self.sign_at_point(id)?;
            self.choices.push(sign.is_some_and(|sign| yes.allows(sign)));
        }
        let choice = if is_open { self.choices[self.used] } else { outcomes[1].is_some() };
        self.used += usize::from(is_open);
        let relation = outcomes[usize::from(choice)].expect("one outcome is possible");
        match self.conditions.iter_mut().find(|one| one.polynomial == id) {
            Some(old) => old.relation = relation,
            None => self.conditions.push(Condition::new(id, relation)),
        }
        if let Some(parameter) = as_parameter(&self.pool.factors.poly(id)) {
            self.of_parameters[parameter] = Some(relation);
        }
        Ok(choice)
    }

    /// The answer at the end of the path. One dear test must leave some of the budget to the other paths.
    fn walk(&mut self, problem: &Problem) -> Result<Option<Label>> {
        let budget = &self.pool.budget;
        let found = budget.attempt(budget.left() - budget.left() / 4, || {
            // More budget would not lift a limit. If one stops even the first path, it is the caller's to hear.
            problem.answer(self).map_err(|halt| match self.choices.contains(&true) {
                true => halt,
                false => halt.unforgivable(),
            })
        })?;
        Ok(found.unwrap_or(Some(UNKNOWN)))
    }

    fn factored<'q>(&self, quantity: &'q Quantity) -> Budgeted<&'q Product<PolyId>> {
        self.pool.budget.options.check_cancelled()?;
        self.pool.factors.coarsely_factored(quantity, &self.pool.budget)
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
            let is_negative = self.decide(id, Relation::Greater, Relation::Less)?;
            Ok(if is_negative { sign.reverse() } else { sign })
        })
    }

    fn is_made_up(&self) -> bool {
        self.point.is_none()
    }
}

/// Patterns by the outcomes that lead to them.
#[derive(Default)]
pub(super) struct Patterns(BTreeMap<Vec<bool>, Pattern>);

impl Patterns {
    /// The patterns of a problem and whether they are all there, with the witnesses that are soon found.
    pub(super) fn of(problem: &Problem, allowance: u64) -> Result<(Vec<Pattern>, bool)> {
        /// Some hundredths of a second, which even a spent budget gets.
        const LEAST_WORK: u64 = 500_000;
        let budget = &problem.pool.budget;
        let mut patterns = Self::default();
        // There is no answer without the leaves, so a small budget does not cut them short.
        let for_leaves = allowance.max(Options::DEFAULT_BUDGET);
        let listed = || patterns.add_all(problem).map_err(Halt::unforgivable);
        let is_complete = budget.attempt(for_leaves, listed)? == Some(true);
        budget.attempt((allowance / 8).max(LEAST_WORK), || patterns.witness_many(problem))?;
        Ok((patterns.0.into_values().gather(), is_complete))
    }

    /// Starts from every leaf. If they are too many, it takes none and gives `false`.
    fn add_all(&mut self, problem: &Problem) -> Budgeted<bool> {
        /// They are walked in a second or two. Past this, their shortest formula has some hundreds of lines.
        const MOST_LEAVES: usize = 100_000;
        let options = problem.pool.budget.options;
        let mut found = BTreeMap::new();
        let mut choices = Vec::new();
        for count in 0..MOST_LEAVES {
            options.report("cases", count, None)?;
            if options.require(Limit::Indices, found.len() as f64).is_err() {
                break;
            }
            let mut path = Path::new(problem.pool, None, choices);
            if let Some(answer) = path.walk(problem)? {
                let pattern = Pattern { answer, conditions: path.conditions, witness: None };
                found.insert(path.choices.clone(), pattern);
            }
            // The next leaf: as in counting, the last `false` becomes `true` and what follows it starts afresh.
            choices = path.choices;
            while choices.pop_if(|choice| *choice).is_some() {}
            let Some(last) = choices.last_mut() else {
                self.0 = found;
                return Ok(true);
            };
            *last = true;
        }
        Ok(false)
    }

    /// Marks the pattern at a point as one that occurs, and tells whether that is news.
    fn witness(&mut self, problem: &Problem, coordinates: &[Coordinate]) -> Budgeted<bool> {
        let mut path = Path::new(problem.pool, Some(problem.point(coordinates)), Vec::new());
        let Some(answer) = path.walk(problem)?.filter(|&answer| answer != UNKNOWN) else {
            return Ok(false);
        };
        // Where the tree was cut short, the leaf stands for all that lies below it.
        let above = self.0.range(..=path.choices.clone()).next_back();
        if above.is_some_and(|(own, leaf)| leaf.answer == UNKNOWN && path.choices.starts_with(own))
        {
            return Ok(false);
        }
        let new = Witness::at(&coordinates[problem.origin.len()..]);
        let unlisted = Pattern { answer, conditions: path.conditions, witness: None };
        let pattern = self.0.entry(path.choices).or_insert(unlisted);
        let is_news = pattern.witness.is_none();
        if pattern.witness.as_ref().is_none_or(|old| new.obscurity() < old.obscurity()) {
            pattern.witness = Some(new);
        }
        Ok(is_news)
    }

    /// Tries random points and points with planted roots, until they long show nothing new.
    fn witness_many(&mut self, problem: &Problem) -> Budgeted<()> {
        /// The sizes and denominators of coordinates. Small integers often lie on boundaries, and fine fractions in
        /// thin regions.
        const SCALES: [(u32, u32); 4] = [(2, 1), (9, 1), (40, 8), (999, 10)];
        const PATIENCE: usize = 400;
        let origin = problem.point(&problem.origin);
        let mut random = Random::new(0);
        let mut last_news = 0;
        // If the leaves were too many to list, there is no end to what may turn up.
        let mut unseen = if self.0.is_empty() { usize::MAX } else { self.0.len() };
        for turn in 0.. {
            if unseen == 0 || turn > last_news + PATIENCE {
                break;
            }
            let subject = problem.subjects.get(random.index(problem.subjects.len()));
            let point = match subject.filter(|_| turn % 3 > 0) {
                Some(f) => planted_point(origin, &problem.axes, f, &mut random)?,
                None => {
                    let (size, denominator) = SCALES[random.index(SCALES.len())];
                    Some(problem.random_point(&mut random, size, denominator))
                }
            };
            if let Some(coordinates) = point
                && self.witness(problem, &coordinates)?
            {
                last_news = turn;
                unseen -= 1;
            }
        }
        Ok(())
    }
}
