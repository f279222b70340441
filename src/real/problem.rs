//! The seam between a question and the machinery that answers it everywhere.

use std::rc::Rc;

use num_rational::BigRational;

use super::counting::{Counter, SignOracle};
use super::factors::Quantity;
use super::point::{Coordinate, Point};
use super::pool::{Pool, Univariate};
use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::base::random::Random;
use crate::region::Condition;
use crate::roots::Value;

/// A question about real parameters, as the way to its answer at one point.
pub(super) trait Query {
    /// Its order is that of the table.
    type Answer: Ord;

    /// Whether the answer has to do with the order of ℝ. If not, inequalities are avoided in its conditions.
    const HAS_ORDER: bool = true;

    /// The answer where the counter's signs hold, or `None` if it notices that no point has those.
    ///
    /// It must learn about the point from the counter alone. Then it is the same wherever the counter's results are.
    fn answer(&self, counter: &mut Counter) -> Budgeted<Option<Self::Answer>>;

    /// Whether the table has cases for an answer.
    fn is_wanted(&self, _: &Self::Answer) -> bool {
        true
    }

    /// Whether theory gives the wanted answer as one short conjunction, which a decomposition would hardly improve.
    fn is_one_conjunction(&self) -> bool {
        false
    }
}

/// The number of an answer. The machinery only compares answers, so it is compiled once for all questions.
pub(super) type Label = usize;

/// Stands for the answers that the budget did not reach. It is never wanted.
pub(super) const UNKNOWN: Label = Label::MAX;

/// A query with its assumptions.
pub(super) struct Problem<'a> {
    pub(super) pool: &'a Pool<'a>,
    pub(super) origin: Vec<Coordinate>,
    /// The parameters that occur.
    pub(super) axes: Vec<usize>,
    pub(super) assumptions: Vec<Condition<Quantity>>,
    /// The polynomials whose roots the question is about.
    pub(super) subjects: &'a [Rc<Univariate>],
    pub(super) has_order: bool,
    pub(super) is_one_conjunction: bool,
    pub(super) is_wanted: &'a dyn Fn(Label) -> bool,
    pub(super) query: &'a dyn Fn(&mut Counter) -> Budgeted<Option<Label>>,
}

impl Problem<'_> {
    pub(super) fn point<'p>(&'p self, coordinates: &'p [Coordinate]) -> Point<'p> {
        Point { pool: self.pool, coordinates }
    }

    /// The answer, or `None` where an assumption fails or no point has the oracle's signs.
    pub(super) fn answer(&self, oracle: &mut dyn SignOracle) -> Budgeted<Option<Label>> {
        let mut counter = Counter::new(self.pool, oracle);
        if counter.all_hold(&self.assumptions)? { (self.query)(&mut counter) } else { Ok(None) }
    }

    /// A point whose coordinates are random integers of at most this size, over one denominator.
    pub(super) fn random_point(
        &self,
        random: &mut Random,
        size: u32,
        denominator: u32,
    ) -> Vec<Coordinate> {
        let coordinate = |&variable: &usize| {
            let value = BigRational::new(random.signed(size).into(), denominator.into());
            (variable, Value::Rational(value).into())
        };
        self.origin.iter().cloned().chain(self.axes.iter().map(coordinate)).gather()
    }

    /// The work that the caller's budget allows.
    pub(super) fn allowance(&self) -> u64 {
        // On a line, nothing would be quicker than finishing.
        match self.axes.len() {
            ..2 => u64::MAX,
            _ => self.pool.budget.options.budget,
        }
    }
}
