//! What every stage shares: the ring, the budget and known factorisations.

use std::cell::RefCell;

use ahash::RandomState;
use indexmap::IndexMap;
use num_bigint::BigInt;

use crate::base::budget::{Budget, Budgeted};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::factor::irreducible_factors;
use crate::poly::{IntegerPoly, Polynomials};

/// About the length of a polynomial in print.
pub(super) fn size(p: &IntegerPoly) -> usize {
    let term = |(monomial, c): (&[u64], &BigInt)| {
        let mut length = 2 + c.bits() as usize * 3 / 10 + usize::from(c.bits() > 1);
        p.layout.for_each_power(monomial, |_, e| length += if e > 1 { 4 } else { 2 });
        length
    };
    p.packed_terms().map(term).sum()
}

pub(super) fn total_size<'a>(polys: impl IntoIterator<Item = &'a IntegerPoly>) -> usize {
    polys.into_iter().map(size).sum()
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

/// A polynomial in normal form and its factors, or `None` if finding them was given up.
type Factored = (IntegerPoly, Option<Vec<IntegerPoly>>);

pub(super) struct Context<'a> {
    pub(super) ring: &'a Polynomials,
    pub(super) budget: Budget<'a>,
    pub(super) options: &'a Options,
    /// By a hash of the coefficients and the degree.
    factored: RefCell<IndexMap<u64, Vec<Factored>, RandomState>>,
}

fn fingerprint(p: &IntegerPoly) -> u64 {
    RandomState::with_seeds(1, 2, 3, 4).hash_one((&p.coefficients, p.total_degree()))
}

impl<'a> Context<'a> {
    pub(super) fn new(ring: &'a Polynomials, options: &'a Options) -> Self {
        let budget = Budget::new(options.budget, options);
        Self { ring, budget, options, factored: RefCell::default() }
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

    /// The distinct irreducible factors in normal form, simplest first, if they can be found.
    pub(super) fn irreducible_factors(&self, p: &IntegerPoly) -> Result<Option<Vec<IntegerPoly>>> {
        if p.is_constant() {
            return Ok(Some(Vec::new()));
        }
        let p = self.ring.normal_form(p.clone());
        if let Some(alike) = self.factored.borrow().get(&fingerprint(&p))
            && let Some((_, factors)) = alike.iter().find(|(known, _)| *known == p)
        {
            return Ok(factors.clone());
        }
        let mut factors =
            self.attempt(Effort::Moderate, || irreducible_factors(self.ring, &p, &self.budget))?;
        factors.iter_mut().for_each(|factors| factors.sort_by_cached_key(size));
        let own = factors.iter().flatten().filter(|&factor| *factor != p);
        let entries = own.map(|factor| (factor.clone(), Some(vec![factor.clone()])));
        for entry in entries.chain([(p.clone(), factors.clone())]) {
            self.factored.borrow_mut().entry(fingerprint(&entry.0)).or_default().push(entry);
        }
        Ok(factors)
    }

    /// The irreducible factors, or else the polynomial whole.
    pub(super) fn factors(&self, p: &IntegerPoly) -> Result<Vec<IntegerPoly>> {
        Ok(self.irreducible_factors(p)?.unwrap_or_else(|| vec![self.ring.normal_form(p.clone())]))
    }

    /// Whether a polynomial in normal form is proved irreducible.
    pub(super) fn is_irreducible(&self, p: &IntegerPoly) -> Result<bool> {
        Ok(self.irreducible_factors(p)?.is_some_and(|factors| factors == std::slice::from_ref(p)))
    }
}
