//! The answer without a decomposition: every pattern of the signs that it is read from, whether or not it occurs.

use num_rational::BigRational;

use super::catalog::{Catalog, Id, Quantity};
use super::counting::Oracle;
use super::point::{Coordinate, Point};
use super::problem::{Judge, Outcome};
use super::signs::{Sign, Signs, power, times};
use super::survey::random_point;
use crate::base::budget::Budgeted;
use crate::base::error::Limit;
use crate::base::random::Random;

pub(super) struct Branch {
    pub(super) outcome: Outcome,
    pub(super) conditions: Vec<(Id, Signs)>,
    pub(super) witness: Option<Vec<(usize, BigRational)>>,
}

/// One way through the questions, each of which has two answers.
struct Path<'a> {
    catalog: &'a Catalog<'a>,
    /// The point that gives the answers. Otherwise they are those of `choices`, and then `false`.
    point: Option<Point<'a>>,
    choices: Vec<bool>,
    asked: usize,
    conditions: Vec<(Id, Signs)>,
}

impl Path<'_> {
    /// Narrows what is assumed of a factor to one of two sets, if it is in neither yet, and returns that.
    fn decide(&mut self, id: Id, [no, yes]: [Signs; 2]) -> Budgeted<Signs> {
        let position =
            self.conditions.iter().position(|condition| condition.0 == id).unwrap_or_else(|| {
                self.conditions.push((id, Signs::ANY));
                self.conditions.len() - 1
            });
        let known = &mut self.conditions[position].1;
        if known.meets(no) && known.meets(yes) {
            if self.asked == self.choices.len() {
                let sign =
                    self.point.map(|point| point.sign(&self.catalog.factor(id))).transpose()?;
                self.choices.push(sign.is_some_and(|sign| yes.allows(sign)));
            }
            *known = if self.choices[self.asked] { yes } else { no };
            self.asked += 1;
        }
        Ok(*known)
    }
}

impl Oracle for Path<'_> {
    fn is_zero(&mut self, quantity: &Quantity) -> Budgeted<bool> {
        self.catalog.budget.spend(0)?;
        let factored = self.catalog.factored(quantity)?;
        for &(id, _) in &factored.factors {
            if self.decide(id, [Signs::NONZERO, Signs::ZERO])? == Signs::ZERO {
                return Ok(true);
            }
        }
        Ok(factored.unit == Sign::Equal)
    }

    fn sign(&mut self, quantity: &Quantity) -> Budgeted<Sign> {
        if self.is_zero(quantity)? {
            return Ok(Sign::Equal);
        }
        let factored = self.catalog.factored(quantity)?;
        let mut odd = factored.factors.iter().filter(|factor| factor.1 % 2 == 1);
        odd.try_fold(factored.unit, |sign, &(id, _)| {
            let is_negative =
                self.decide(id, [Signs::POSITIVE, Signs::NEGATIVE])? == Signs::NEGATIVE;
            Ok(times(sign, power(Sign::Less, is_negative.into())))
        })
    }
}

pub(super) fn rational_coordinates(
    coordinates: &[Coordinate],
) -> Option<Vec<(usize, BigRational)>> {
    coordinates
        .iter()
        .map(|(variable, value)| Some((*variable, value.as_rational()?.clone())))
        .collect()
}

/// The branches that random points fall on, then the others, and whether those were few enough to list.
pub(super) fn branches(judge: &Judge) -> Budgeted<(Vec<Branch>, bool)> {
    const POINTS: usize = 240;
    const MOST_TERMS: usize = 2_000_000;
    let (catalog, mut random, mut found) = (judge.catalog, Random::new(0), Vec::<Branch>::new());
    catalog.is_lenient.set(true);
    let path = |point, choices| Path { catalog, point, choices, asked: 0, conditions: Vec::new() };
    for (size, denominator) in [(2, 1), (9, 1), (40, 8), (999, 10)].into_iter().cycle().take(POINTS)
    {
        let coordinates = random_point(judge, &mut random, size, denominator);
        let mut own = Path { point: Some(catalog.point(&coordinates)), ..path(None, Vec::new()) };
        if let Some(outcome) = judge.outcome(&mut own)?
            && found.iter().all(|branch| branch.conditions != own.conditions)
        {
            let witness = rational_coordinates(&coordinates[catalog.origin.len()..]);
            found.push(Branch { outcome, conditions: own.conditions, witness });
        }
    }
    let (witnessed, mut choices, mut terms) = (found.len(), Vec::new(), 0);
    for count in 0.. {
        catalog.budget.options.report("cases", count, None)?;
        let mut own = path(None, choices);
        let outcome = judge.outcome(&mut own)?;
        terms +=
            own.conditions.iter().map(|(id, _)| catalog.factor(*id).term_count()).sum::<usize>();
        if terms > MOST_TERMS
            || catalog.budget.options.require(Limit::Indices, count as f64).is_err()
        {
            found.truncate(witnessed);
            return Ok((found, false));
        }
        if let Some(outcome) = outcome
            && found[..witnessed].iter().all(|branch| branch.conditions != own.conditions)
        {
            found.push(Branch { outcome, conditions: own.conditions, witness: None });
        }
        choices = own.choices;
        while choices.pop_if(|choice| *choice).is_some() {}
        let Some(last) = choices.last_mut() else { break };
        *last = true;
    }
    Ok((found, true))
}
