//! The answer on every cell of a decomposition that is fine enough for it.
//!
//! Which polynomials matter shows only where they are asked for: those of a shorter polynomial, say, where a leading
//! coefficient vanishes. So the cells are walked again with any that were missed, until none is.

use std::collections::BTreeSet;

use num_rational::BigRational;

use super::catalog::{Id, Quantity};
use super::counting::Oracle;
use super::cylinder::{Cylinder, Sample, Visitor, variable_order};
use super::point::Coordinate;
use super::problem::{Judge, Outcome};
use super::signs::{Sign, power, times};
use super::value::Value;
use crate::base::budget::Budgeted;
use crate::base::random::Random;
use crate::ring::Ring;

/// Which of the polynomials that are asked about must keep their signs on each cell.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Fineness {
    /// Enough for the answer to be constant.
    Degrees,
    /// As a rule enough for signs to tell the answers apart.
    Counts,
    /// Surely enough for that.
    All,
}

pub(super) struct Visit {
    pub(super) outcome: Option<Outcome>,
    /// Those that hold on all of the cell, by the number of a factor.
    pub(super) signs: Vec<Option<Sign>>,
    pub(super) places: Vec<usize>,
    pub(super) coordinates: Vec<Coordinate>,
}

pub(super) struct Survey<'a> {
    pub(super) cylinder: Cylinder<'a>,
    /// The factors that the answers were read from.
    pub(super) asked: BTreeSet<Id>,
    pub(super) visits: Vec<Visit>,
}

/// The signs at a sample, with a record of what was asked.
struct Inquiry<'a> {
    sample: Sample<'a>,
    fineness: Fineness,
    is_constant: bool,
    asked: &'a mut BTreeSet<Id>,
    missed: &'a mut BTreeSet<Id>,
    /// Further signs that hold on all of the cell.
    facts: Vec<(Id, Sign)>,
}

impl Inquiry<'_> {
    /// The sign of a quantity, factor by factor. Its vanishing must be constant on the cell, or be made so.
    fn by_factors(&mut self, quantity: &Quantity, is_constant: bool) -> Budgeted<Sign> {
        let catalog = self.sample.point.catalog;
        let factored = catalog.factored(quantity)?;
        let ids = factored.factors.iter().map(|factor| factor.0);
        if let Some(zero) = ids.clone().find(|&id| self.sample.known(id) == Some(Sign::Equal)) {
            self.asked.insert(zero);
            return Ok(Sign::Equal);
        }
        self.asked.extend(ids);
        let (mut product, mut new) = (factored.unit, Vec::new());
        for &(id, exponent) in &factored.factors {
            let sign = match self.sample.known(id) {
                Some(sign) => sign,
                None => self
                    .sample
                    .point
                    .sign(&catalog.factor(id))
                    .inspect(|&sign| new.push((id, sign)))?,
            };
            product = times(product, power(sign, exponent));
        }
        let is_point = self.sample.dimension() == 0;
        if self.fineness == Fineness::All || !is_constant && !is_point {
            self.missed.extend(new.iter().map(|fact| fact.0));
        } else if product == Sign::Equal && new.len() > 1 && !is_point {
            let all = new.iter().fold(catalog.ring.one(), |all, fact| {
                catalog.ring.mul(&all, &catalog.factor(fact.0))
            });
            new = vec![(catalog.id(catalog.lifting.normal_form(&all)), Sign::Equal)];
            self.asked.insert(new[0].0);
        }
        self.facts.append(&mut new);
        Ok(product)
    }
}

impl Oracle for Inquiry<'_> {
    fn is_zero(&mut self, quantity: &Quantity) -> Budgeted<bool> {
        self.sample.point.catalog.budget.spend(2)?;
        Ok(self.by_factors(quantity, self.is_constant)? == Sign::Equal)
    }

    fn sign(&mut self, quantity: &Quantity) -> Budgeted<Sign> {
        match (self.fineness, self.is_constant) {
            (Fineness::Degrees, _) | (Fineness::Counts, true) => self.sample.sign(quantity),
            _ => self.by_factors(quantity, false),
        }
    }

    fn expect_constant(&mut self, is_constant: bool) {
        self.is_constant = is_constant;
    }
}

struct Walk<'a> {
    judge: &'a Judge<'a>,
    fineness: Fineness,
    asked: BTreeSet<Id>,
    missed: BTreeSet<Id>,
    visits: Vec<Visit>,
}

impl Visitor for Walk<'_> {
    fn enters(&mut self, sample: Sample) -> bool {
        // A line and a picture show what is outside the assumptions too.
        if self.fineness == Fineness::Degrees || sample.places.is_empty() {
            return true;
        }
        let may_hold = |(quantity, allowed): &(Quantity, super::Signs)| {
            sample.implied(quantity).is_none_or(|sign| allowed.allows(sign))
        };
        self.judge.assumptions.iter().all(may_hold)
    }

    fn visit(&mut self, sample: Sample) -> Budgeted<()> {
        let Self { judge, fineness, asked, missed, visits } = self;
        let mut inquiry = Inquiry {
            sample,
            fineness: *fineness,
            is_constant: false,
            asked,
            missed,
            facts: Vec::new(),
        };
        let (outcome, mut signs) = (judge.outcome(&mut inquiry)?, sample.signs.to_vec());
        for (id, sign) in inquiry.facts {
            signs.resize(signs.len().max(id + 1), None);
            signs[id] = Some(sign);
        }
        judge.catalog.budget.spend(16 + signs.len() / 8)?;
        let coordinates = sample.point.coordinates[judge.catalog.origin.len()..].to_vec();
        visits.push(Visit { outcome, signs, places: sample.places.to_vec(), coordinates });
        Ok(())
    }
}

/// A point with random rational coordinates of at most this size.
pub(super) fn random_point(
    judge: &Judge,
    random: &mut Random,
    size: u32,
    denominator: u32,
) -> Vec<Coordinate> {
    let mut coordinate = |variable| {
        let value = BigRational::new(random.signed(size).into(), denominator.into());
        (variable, Value::Rational(value).into())
    };
    judge
        .catalog
        .origin
        .iter()
        .cloned()
        .chain(judge.problem.variables().into_iter().map(&mut coordinate))
        .collect()
}

/// `order` is that of the variables, if the caller cares.
pub(super) fn survey<'a>(
    judge: &'a Judge<'a>,
    fineness: Fineness,
    order: Option<&[usize]>,
) -> Budgeted<Survey<'a>> {
    let catalog = judge.catalog;
    let mut walk = Walk {
        judge,
        fineness,
        asked: BTreeSet::new(),
        missed: BTreeSet::new(),
        visits: Vec::new(),
    };
    for (quantity, _) in &judge.assumptions {
        walk.missed.extend(catalog.factored(quantity)?.factors.iter().map(|factor| factor.0));
    }
    let coordinates = random_point(judge, &mut Random::new(0), 1 << 10, 1);
    walk.visit(Sample { point: catalog.point(&coordinates), signs: &[], places: &[0] })?;
    let mut needed = BTreeSet::new();
    loop {
        needed.append(&mut walk.missed);
        let order = order.map_or_else(
            || variable_order(catalog, &needed, judge.problem.variables()),
            <[_]>::to_vec,
        );
        let cylinder = Cylinder::new(catalog, &needed, &order)?;
        walk.visits.clear();
        cylinder.walk(&mut walk)?;
        if walk.missed.is_empty() {
            return Ok(Survey { cylinder, asked: walk.asked, visits: walk.visits });
        }
    }
}
