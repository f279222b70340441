//! What every stage shares: the ring, the budget and known factorisations.

use std::rc::Rc;

use crate::base::budget::{Budget, Budgeted};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::domain::{Domain, Lifting};
use crate::factor::{FactorCache, Irreducible};
use crate::gcd::{algebraic_gcd, common_factor};
use crate::ideal::{Conditions, Ideal};
use crate::poly::{IntegerPoly, Polynomials};

pub(super) fn total_size<'a>(polys: impl IntoIterator<Item = &'a IntegerPoly>) -> usize {
    polys.into_iter().map(IntegerPoly::printed_size).sum()
}

pub(super) fn push_new(list: &mut Vec<IntegerPoly>, p: IntegerPoly) {
    if !list.contains(&p) {
        list.push(p);
    }
}

/// The most that one step may spend, so that a hard cell leaves work for the others. Each value is
/// the number of such steps that the whole budget would pay for.
#[derive(Clone, Copy)]
pub(super) enum Effort {
    /// For a step that only makes an answer shorter, or that has a better way for large input.
    Light = 1000,
    /// For a step that saves much work later.
    Moderate = 50,
    /// For deciding whether a cell is empty.
    Full = 4,
}

pub(super) struct Context<'a> {
    /// All conjugates of an algebraic field behave alike, so a cell has a point exactly if it has one with the
    /// generators as variables and their minimal polynomials as equations.
    pub(super) domain: &'a Domain,
    pub(super) ring: &'a Polynomials,
    pub(super) budget: Budget<'a>,
    pub(super) options: &'a Options,
    factors: FactorCache,
}

impl<'a> Context<'a> {
    pub(super) fn new(domain: &'a Domain, options: &'a Options) -> Self {
        let budget = Budget::new(options.budget, options);
        Self { domain, ring: &domain.ring, budget, options, factors: FactorCache::new(domain) }
    }

    /// The algebraic field, if the ring has generators.
    pub(super) fn field(&self) -> Option<&'a Lifting> {
        self.domain.field.as_ref()
    }

    pub(super) fn count_parameters<'p>(
        &self,
        polys: impl IntoIterator<Item = &'p IntegerPoly>,
    ) -> usize {
        self.domain.parameters_in(polys).len()
    }

    /// The normal gcd over the field, or over ℤ with its content.
    pub(super) fn common_factor(&self, polys: &[IntegerPoly]) -> Result<IntegerPoly> {
        let Some(field) = self.field() else {
            return common_factor(self.ring, polys, self.options);
        };
        Ok(field.lift(&algebraic_gcd(
            &field.own,
            &field.lower_all(polys, &1.into()),
            self.options,
        )?))
    }

    pub(super) fn zero_ideal(&self) -> Ideal {
        self.field().map_or_else(|| Ideal::zero(self.ring), Ideal::over_field)
    }

    pub(super) fn conditions<'p>(
        &'p self,
        zero: impl IntoIterator<Item = &'p IntegerPoly>,
        nonzero: impl IntoIterator<Item = &'p IntegerPoly>,
    ) -> Conditions {
        Conditions::new(self.ring, zero.into_iter().chain(&self.domain.relations), nonzero)
    }

    /// Half of what is left is always kept back, so that easy cells are not starved by a hard one.
    fn allowance(&self, effort: Effort) -> u64 {
        (self.options.budget / effort as u64).min(self.budget.left() / 2)
    }

    /// Runs a step, and gives `None` if it would take more than this effort.
    pub(super) fn attempt<T>(
        &self,
        effort: Effort,
        step: impl FnOnce() -> Budgeted<T>,
    ) -> Result<Option<T>> {
        self.budget.attempt(self.allowance(effort), step)
    }

    /// Whether a proof succeeds within this effort.
    pub(super) fn proves(
        &self,
        effort: Effort,
        proof: impl FnOnce() -> Budgeted<bool>,
    ) -> Result<bool> {
        Ok(self.attempt(effort, proof)? == Some(true))
    }

    /// Runs a stage, whose steps never fail for want of work, on a share of the whole budget.
    pub(super) fn stage<T>(&self, percent: u64, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let outcome = self.budget.attempt(self.options.budget / 100 * percent, || Ok(work()))?;
        outcome.expect("the stage reports its own errors")
    }

    /// The distinct irreducible factors, the shortest first, if they can be found.
    pub(super) fn irreducible_factors(&self, p: &IntegerPoly) -> Result<Option<Rc<[Irreducible]>>> {
        self.factors.attempt(p, &self.budget, self.allowance(Effort::Moderate))
    }

    /// The irreducible factors, or else the polynomial whole.
    pub(super) fn factors(&self, p: &IntegerPoly) -> Result<Vec<IntegerPoly>> {
        Ok(match self.irreducible_factors(p)? {
            Some(factors) => factors.iter().map(|factor| IntegerPoly::clone(factor)).gather(),
            None => vec![self.domain.normal_form(p.clone())],
        })
    }

    /// A polynomial in normal form, if it is proved irreducible.
    pub(super) fn as_irreducible(&self, p: &IntegerPoly) -> Result<Option<Irreducible>> {
        Ok(match self.irreducible_factors(p)?.as_deref() {
            Some([only]) if **only == *p => Some(only.clone()),
            _ => None,
        })
    }
}
