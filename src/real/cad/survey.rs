//! The answer on every cell of a decomposition that is fine enough for it.
//!
//! Which polynomials matter shows only where they are asked for: those of a shorter polynomial, say, where a leading
//! coefficient vanishes. So the cells are walked again with any that were missed, until none is.
//!
//! # Why the answer at a sample holds on its cell
//!
//! In the last walk nothing was missed. So each test for zero whose invariance is [needed](Invariance::Needed) was
//! settled by factors of the projection, which keep their signs on the cell; or else the cell is a point. By induction
//! on the tests, every point of the cell goes through the same ones with the same results. The cell is connected, so
//! by the contract of [`SignOracle::is_zero`] the counts are the same too. The walks end because a query can ask about
//! only finitely many polynomials.
//!
//! No auxiliary factor was asked about either. So the same holds on the union of a cell that the walk left out and the
//! cell beside it, which is connected too.

use std::collections::BTreeSet;

use super::projection::{Projection, variable_order};
use super::sample::{Place, Sample};
use super::walk::{Visitor, walk};
use crate::base::budget::{Budgeted, Halt, optional};
use crate::base::random::Random;
use crate::real::counting::{Invariance, SignOracle};
use crate::real::factors::{Factor, PolyId, Quantity};
use crate::real::point::Coordinate;
use crate::real::problem::{Label, Problem};
use crate::ring::Ring;
use crate::roots::{Sign, power, times};

/// Which of the polynomials that are asked about must keep their signs on each cell.
///
/// Each is enough for the answer to be constant. A finer one is dearer, and gives more signs to describe it by.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::real) enum Fineness {
    /// Those that fix a degree, where invariance is needed. Cells outside the assumptions are visited too.
    Degrees,
    /// Also those whose signs give a count, where invariance is needed. As a rule, they tell the answers apart.
    Counts,
    /// All. The answer is a function of their signs, so those surely tell the answers apart.
    All,
}

/// A cell with what was found there.
pub(in crate::real) struct Visit {
    /// `None` outside the assumptions.
    pub(in crate::real) answer: Option<Label>,
    /// Those that hold on all of the cell, by the number of a polynomial.
    pub(in crate::real) signs: Vec<Option<Sign>>,
    pub(in crate::real) places: Vec<Place>,
    /// The sample, without the origin.
    pub(in crate::real) coordinates: Vec<Coordinate>,
}

pub(in crate::real) struct Survey {
    pub(in crate::real) projection: Projection,
    /// The polynomials that the answers were read from.
    pub(in crate::real) asked: BTreeSet<PolyId>,
    pub(in crate::real) visits: Vec<Visit>,
}

struct Surveyor<'a> {
    problem: &'a Problem<'a>,
    fineness: Fineness,
    asked: BTreeSet<PolyId>,
    /// The factors that should have been in the projection.
    missed: BTreeSet<Factor>,
    visits: Vec<Visit>,
}

/// The signs at a sample, with a record of what was asked.
struct Recorder<'s, 'a> {
    sample: Sample<'s>,
    surveyor: &'s mut Surveyor<'a>,
    /// Further signs that hold on all of the cell, unless some factor is missed and the walk is done again.
    facts: Vec<(PolyId, Sign)>,
}

impl Recorder<'_, '_> {
    /// The sign of a quantity, from those of its factors. Whether it is zero must not vary on the cell: that is either
    /// implied, or else it is arranged for the next walk.
    fn by_factors(&mut self, quantity: &Quantity, invariance: Invariance) -> Budgeted<Sign> {
        let Self { sample, surveyor, facts } = self;
        let pool = sample.point.pool;
        let product = pool.factored(quantity)?;
        if let Some(zero) =
            product.factors().find(|factor| sample.known(factor.id) == Some(Sign::Equal))
        {
            // The other factors are free to vary.
            surveyor.asked.insert(zero.id);
            return Ok(Sign::Equal);
        }
        surveyor.asked.extend(product.factors().map(|factor| factor.id));
        let mut whole = product.unit;
        let mut unprojected: Vec<(&Factor, Sign)> = Vec::new();
        for (factor, exponent) in &product.powers {
            let sign = match sample.known(factor.id) {
                Some(sign) => sign,
                None => sample
                    .point
                    .sign(&factor.poly)
                    .inspect(|&sign| unprojected.push((factor, sign)))?,
            };
            whole = times(whole, power(sign, *exponent));
        }
        let must_project = invariance == Invariance::Needed && !sample.is_whole_cell();
        if must_project || surveyor.fineness == Fineness::All {
            surveyor.missed.extend(unprojected.iter().map(|&(factor, _)| factor.clone()));
        } else if whole == Sign::Equal && unprojected.len() > 1 && !sample.is_whole_cell() {
            // The result is implied, so the product of these vanishes on all of the cell. But which of them
            // does may vary.
            let ring = pool.ring();
            let all = unprojected
                .iter()
                .fold(ring.one(), |all, (factor, _)| ring.mul(&all, &factor.poly));
            let id = pool.factors.id(&pool.domain.normal_form(all));
            surveyor.asked.insert(id);
            facts.push((id, Sign::Equal));
            return Ok(whole);
        }
        // Otherwise each sign holds on all of the cell: no factor of a product that is never zero changes its sign on a
        // connected set, and a product that is always zero has only one factor here that can be.
        facts.extend(unprojected.iter().map(|(factor, sign)| (factor.id, *sign)));
        Ok(whole)
    }
}

impl SignOracle for Recorder<'_, '_> {
    fn is_zero(&mut self, quantity: &Quantity, invariance: Invariance) -> Budgeted<bool> {
        self.sample.point.pool.budget.spend(2)?;
        Ok(self.by_factors(quantity, invariance)? == Sign::Equal)
    }

    fn sign(&mut self, quantity: &Quantity, invariance: Invariance) -> Budgeted<Sign> {
        match (self.surveyor.fineness, invariance) {
            // A count needs the sign only at the sample.
            (Fineness::Degrees, _) | (Fineness::Counts, Invariance::Implied) => {
                self.sample.sign_here(quantity)
            }
            // An implied count is constant, but each sign in it need not be. So to record one, its factors are projected.
            (Fineness::Counts | Fineness::All, _) => self.by_factors(quantity, Invariance::Needed),
        }
    }
}

impl Visitor for Surveyor<'_> {
    fn enters(&mut self, sample: Sample) -> bool {
        // A line and a picture show what is outside the assumptions too.
        if self.fineness == Fineness::Degrees || sample.places.is_empty() {
            return true;
        }
        let mut assumptions = self.problem.assumptions.iter();
        assumptions
            .all(|one| sample.implied(&one.polynomial).is_none_or(|sign| one.relation.allows(sign)))
    }

    fn visit(&mut self, sample: Sample) -> Budgeted<()> {
        let problem = self.problem;
        let mut recorder = Recorder { sample, surveyor: self, facts: Vec::new() };
        let answer = problem.answer(&mut recorder)?;
        let mut signs = sample.signs.to_vec();
        for (id, sign) in recorder.facts {
            signs.resize(signs.len().max(id + 1), None);
            debug_assert!(signs[id].is_none_or(|known| known == sign));
            signs[id] = Some(sign);
        }
        problem.pool.budget.spend(16 + signs.len() / 8)?;
        let coordinates = sample.point.coordinates[problem.origin.len()..].to_vec();
        self.visits.push(Visit { answer, signs, places: sample.places.to_vec(), coordinates });
        Ok(())
    }

    fn visit_by_signs(&mut self, sample: Sample) -> Budgeted<bool> {
        let is_enough = optional(self.problem.answer(&mut KnownSigns(sample)))?.is_some();
        if is_enough {
            self.visit(sample)?;
        }
        Ok(is_enough)
    }
}

/// An oracle that gives up on what the signs of the projection do not imply.
struct KnownSigns<'a>(Sample<'a>);

impl SignOracle for KnownSigns<'_> {
    fn is_zero(&mut self, quantity: &Quantity, invariance: Invariance) -> Budgeted<bool> {
        Ok(self.sign(quantity, invariance)? == Sign::Equal)
    }

    fn sign(&mut self, quantity: &Quantity, _: Invariance) -> Budgeted<Sign> {
        self.0.implied(quantity).ok_or(Halt::Spent)
    }
}

/// `order` is that of the variables, if the caller cares.
pub(in crate::real) fn survey(
    problem: &Problem,
    fineness: Fineness,
    order: Option<&[usize]>,
) -> Budgeted<Survey> {
    let mut surveyor = Surveyor {
        problem,
        fineness,
        asked: BTreeSet::new(),
        missed: BTreeSet::new(),
        visits: Vec::new(),
    };
    for assumption in &problem.assumptions {
        surveyor.missed.extend(problem.pool.factored(&assumption.polynomial)?.factors().cloned());
    }
    // A point far from anything special shows what the open cells will ask for, which saves a walk.
    let coordinates = problem.random_point(&mut Random::new(0), 1 << 10, 1);
    surveyor.visit(Sample::in_sector(problem.point(&coordinates)))?;
    let mut needed = BTreeSet::new();
    loop {
        needed.append(&mut surveyor.missed);
        let order =
            order.map_or_else(|| variable_order(&needed, problem.axes.clone()), <[_]>::to_vec);
        let mut projection = Projection::new(problem.pool, &needed, &order)?;
        // A picture shows every cell.
        if fineness != Fineness::Degrees {
            projection.thin_out(&needed);
        }
        surveyor.visits.clear();
        walk(&projection, problem.point(&problem.origin), &mut surveyor)?;
        let first = projection.levels.iter().take(1).flat_map(|level| &level.members);
        let auxiliary = first.filter(|(factor, _)| projection.auxiliary.contains(&factor.id));
        let asked = auxiliary.filter(|(factor, _)| surveyor.asked.contains(&factor.id));
        surveyor.missed.extend(asked.map(|(factor, _)| factor.clone()));
        if surveyor.missed.is_empty() {
            return Ok(Survey { projection, asked: surveyor.asked, visits: surveyor.visits });
        }
        debug_assert!(surveyor.missed.is_disjoint(&needed), "each walk adds a factor");
    }
}
