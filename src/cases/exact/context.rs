//! What every step of the simplification shares: the ring, the budget and known factorisations.

use std::cell::RefCell;

use num_bigint::BigInt;

use super::Parameters;
use crate::base::budget::{Budget, Budgeted};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::factor::{irreducible_factors, normal_form};
use crate::poly::IntegerPoly;
use crate::ring::{Integers, Ring};
use crate::subresultant::binomial;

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

pub(super) fn variables_of(p: &IntegerPoly) -> Vec<usize> {
    let mut variables = Vec::new();
    p.layout.for_each_power(&p.degree_ceiling(), |v, _| variables.push(v));
    variables
}

pub(super) fn push_new(list: &mut Vec<IntegerPoly>, p: IntegerPoly) {
    if !list.contains(&p) {
        list.push(p);
    }
}

/// The equation denominator·variable = numerator, where the numerator lacks the variable.
#[derive(Clone)]
pub(super) struct Solved {
    pub(super) variable: usize,
    pub(super) numerator: IntegerPoly,
    pub(super) denominator: BigInt,
}

impl Solved {
    /// Solves p = 0 if it is linear in a parameter with a constant coefficient.
    pub(super) fn from_equation(ring: &Parameters, p: &IntegerPoly) -> Option<Self> {
        let (variable, coefficient) =
            p.isolated_variables().min_by_key(|&(v, c)| (c.magnitude(), std::cmp::Reverse(v)))?;
        let numerator = ring.sub(&ring.term(coefficient.clone(), &[(variable, 1)]), p);
        Some(Self { variable, numerator, denominator: coefficient.clone() })
    }

    pub(super) fn equation(&self, ring: &Parameters) -> IntegerPoly {
        normal_form(
            ring.sub(&ring.term(self.denominator.clone(), &[(self.variable, 1)]), &self.numerator),
        )
    }
}

pub(super) struct Context<'a> {
    pub(super) ring: &'a Parameters,
    pub(super) budget: Budget<'a>,
    /// The most that one decision may spend, so that a hard cell leaves work for the others.
    step: u64,
    factored: RefCell<Vec<(IntegerPoly, Vec<IntegerPoly>)>>,
}

impl<'a> Context<'a> {
    pub(super) fn new(ring: &'a Parameters, options: &'a Options) -> Self {
        Self {
            ring,
            budget: Budget::new(options.budget, options),
            step: options.budget / 10,
            factored: RefCell::default(),
        }
    }

    /// Runs a step that settles what a cell is.
    pub(super) fn decide<T>(&self, step: impl FnOnce() -> Budgeted<T>) -> Result<Option<T>> {
        self.budget.attempt(self.step, step)
    }

    /// Runs a step within a decision that the decision can do without.
    pub(super) fn try_hard<T>(&self, step: impl FnOnce() -> Budgeted<T>) -> Result<Option<T>> {
        self.budget.attempt(self.step / 2, step)
    }

    /// Runs a step that only makes a description shorter.
    pub(super) fn polish<T>(&self, step: impl FnOnce() -> Budgeted<T>) -> Result<Option<T>> {
        self.budget.attempt(self.step / 20, step)
    }

    /// Runs a phase, whose steps never fail for want of work, on a share of the whole budget.
    pub(super) fn phase<T: Default>(
        &self,
        percent: u64,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let allowance = self.budget.options.budget / 100 * percent;
        self.budget.attempt(allowance, || Ok(work()))?.unwrap_or_else(|| Ok(T::default()))
    }

    /// The distinct irreducible factors in normal form, simplest first.
    pub(super) fn factors(&self, p: &IntegerPoly) -> Budgeted<Vec<IntegerPoly>> {
        let p = normal_form(p.clone());
        self.budget.spend(p.term_count() + self.factored.borrow().len() / 16)?;
        if let Some((_, factors)) = self.factored.borrow().iter().find(|(known, _)| *known == p) {
            return Ok(factors.clone());
        }
        let mut factors = irreducible_factors(self.ring, &p, &self.budget)?;
        factors.sort_by_cached_key(size);
        let mut factored = self.factored.borrow_mut();
        factored.extend(
            factors
                .iter()
                .filter(|&factor| *factor != p)
                .map(|factor| (factor.clone(), vec![factor.clone()])),
        );
        factored.push((p, factors.clone()));
        Ok(factors)
    }

    /// The polynomials without the solved variables, all times one non-zero integer.
    pub(super) fn substitute(
        &self,
        solved: &[Solved],
        polys: &[IntegerPoly],
    ) -> Budgeted<Vec<IntegerPoly>> {
        let mut polys = polys.to_vec();
        for Solved { variable, numerator, denominator } in solved {
            let exponents = polys.iter().flat_map(|p| {
                p.packed_terms().map(|(monomial, _)| p.layout.exponent(monomial, *variable))
            });
            let Some(degree) = exponents.max().filter(|&degree| degree > 0) else { continue };
            let terms: usize = polys.iter().map(IntegerPoly::term_count).sum();
            let bits = numerator
                .coefficients
                .iter()
                .chain([denominator])
                .map(BigInt::bits)
                .max()
                .unwrap_or(0);
            let growth = binomial(numerator.term_count().max(1) as f64 - 1.0, degree as f64)
                * (1.0 + (bits as f64 * degree as f64 / 256.0).powi(2));
            self.budget.spend((terms as f64 * (2.0 + growth / 4.0)) as usize)?;
            for p in &mut polys {
                *p = self.ring.substitute(p, *variable, (numerator, denominator), degree);
            }
        }
        Ok(polys)
    }

    pub(super) fn substitute_one(
        &self,
        solved: &[Solved],
        p: &IntegerPoly,
    ) -> Budgeted<IntegerPoly> {
        Ok(self.substitute(solved, std::slice::from_ref(p))?.remove(0))
    }

    pub(super) fn remainder(
        &self,
        basis: &[IntegerPoly],
        p: &IntegerPoly,
    ) -> Budgeted<IntegerPoly> {
        Ok(normal_form(
            crate::ideal::remainders(self.ring, basis, std::slice::from_ref(p), &self.budget)?
                .remove(0),
        ))
    }

    pub(super) fn integer(&self, n: i64) -> IntegerPoly {
        self.ring.constant(Integers.integer(n))
    }
}
