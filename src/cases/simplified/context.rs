//! What every stage shares: the ring, the budget and known factorisations.

use std::cell::RefCell;

use ahash::RandomState;
use indexmap::IndexMap;

use crate::base::budget::{Budget, Budgeted};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::factor::{algebraic_factors, irreducible_factors};
use crate::gcd::{algebraic_gcd, common_factor};
use crate::ideal::{Conditions, Ideal};
use crate::poly::{IntegerPoly, Lifting, Polynomials};

pub(super) fn size(p: &IntegerPoly) -> usize {
    p.printed_size()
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
    /// The algebraic field, if the last variables of the ring stand for its generators. All its conjugates
    /// behave alike, so a cell has a point exactly if it has one with the minimal polynomials as equations.
    pub(super) field: Option<&'a Lifting>,
    /// Those minimal polynomials.
    pub(super) relations: Vec<IntegerPoly>,
    pub(super) budget: Budget<'a>,
    pub(super) options: &'a Options,
    /// By a hash of the coefficients and the degree.
    factored: RefCell<IndexMap<u64, Vec<Factored>, RandomState>>,
}

fn fingerprint(p: &IntegerPoly) -> u64 {
    RandomState::with_seeds(1, 2, 3, 4).hash_one((&p.coefficients, p.total_degree()))
}

impl<'a> Context<'a> {
    pub(super) fn new(
        ring: &'a Polynomials,
        field: Option<&'a Lifting>,
        options: &'a Options,
    ) -> Self {
        let budget = Budget::new(options.budget, options);
        let relations = field.map(Lifting::relations).unwrap_or_default();
        Self { ring, field, relations, budget, options, factored: RefCell::default() }
    }

    /// Whether a variable is a parameter, and no generator of the field.
    pub(super) fn is_parameter(&self, variable: usize) -> bool {
        variable + self.relations.len() < self.ring.names.len()
    }

    pub(super) fn count_parameters<'p>(
        &self,
        polys: impl IntoIterator<Item = &'p IntegerPoly>,
    ) -> usize {
        IntegerPoly::variables_in(polys).partition_point(|&v| self.is_parameter(v))
    }

    /// The one multiple of `p` by a number of the field that stands for them all.
    pub(super) fn normal_form(&self, p: IntegerPoly) -> IntegerPoly {
        match self.field {
            Some(field) => field.normal_form(&p),
            None => self.ring.normal_form(p),
        }
    }

    /// The normal gcd over the field, or over ℤ with its content.
    pub(super) fn common_factor(&self, polys: &[IntegerPoly]) -> Result<IntegerPoly> {
        let Some(field) = self.field else { return common_factor(self.ring, polys, self.options) };
        Ok(field.lift(&algebraic_gcd(
            &field.own,
            &field.lower_all(polys, &1.into()),
            self.options,
        )?))
    }

    pub(super) fn zero_ideal(&self) -> Ideal {
        self.field.map_or_else(|| Ideal::zero(self.ring), Ideal::over_field)
    }

    pub(super) fn conditions<'p>(
        &'p self,
        zero: impl IntoIterator<Item = &'p IntegerPoly>,
        nonzero: impl IntoIterator<Item = &'p IntegerPoly>,
    ) -> Conditions {
        Conditions::new(self.ring, zero.into_iter().chain(&self.relations), nonzero)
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
        let p = self.normal_form(p.clone());
        if let Some(alike) = self.factored.borrow().get(&fingerprint(&p))
            && let Some((_, factors)) = alike.iter().find(|(known, _)| *known == p)
        {
            return Ok(factors.clone());
        }
        let mut factors = self.attempt(Effort::Moderate, || match self.field {
            None => irreducible_factors(self.ring, &p, &self.budget),
            Some(field) => {
                let factors = algebraic_factors(&field.own, &field.lower(&p), &self.budget)?;
                Ok(factors.iter().map(|factor| field.lift(factor)).collect())
            }
        })?;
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
        Ok(self.irreducible_factors(p)?.unwrap_or_else(|| vec![self.normal_form(p.clone())]))
    }

    /// Whether a polynomial in normal form is proved irreducible.
    pub(super) fn is_irreducible(&self, p: &IntegerPoly) -> Result<bool> {
        Ok(self.irreducible_factors(p)?.is_some_and(|factors| factors == std::slice::from_ref(p)))
    }
}
