//! Polynomials that are proved irreducible, and the one cache of factors.

use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Rc;

use super::algebraic::algebraic_factors;
use super::multivariate::irreducible_factors;
use crate::arithmetic::sparse_quotient;
use crate::base::budget::{Budget, Budgeted};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::lookup::Lookup;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::domain::Domain;
use crate::poly::IntegerPoly;
use crate::ring::{Algebraic, IntegralDomain, Ring};

/// A polynomial in normal form that is irreducible over the numbers of its [`Domain`].
///
/// Only this file makes one. So a shortcut that is sound only for irreducible polynomials asks for this type,
/// and cannot be reached when factoring was given up.
#[derive(Clone, PartialEq)]
pub(crate) struct Irreducible(IntegerPoly);

impl Irreducible {
    /// The distinct factors of positive degree, the shortest first.
    pub(crate) fn factors_of(
        domain: &Domain,
        p: &IntegerPoly,
        budget: &Budget,
    ) -> Budgeted<Vec<Self>> {
        let mut factors = match &domain.field {
            None => irreducible_factors(&domain.ring, p, budget)?,
            Some(field) => {
                let factors = algebraic_factors(&field.own, &field.lower(p), budget)?;
                factors.iter().map(|factor| field.lift(factor)).gather()
            }
        };
        factors.order_by_key(IntegerPoly::printed_size);
        Ok(factors.into_iter().map(Self).gather())
    }

    /// The minimal polynomial of each generator, which is irreducible over the generators before it.
    pub(crate) fn minimal_polynomials(domain: &Domain) -> impl Iterator<Item = Self> {
        domain.relations.iter().cloned().map(Self)
    }
}

impl Deref for Irreducible {
    type Target = IntegerPoly;

    fn deref(&self) -> &IntegerPoly {
        &self.0
    }
}

/// A polynomial as a number times powers of irreducible polynomials.
pub(crate) struct Powers {
    pub(crate) constant: Algebraic,
    pub(crate) factors: Vec<(Irreducible, usize)>,
}

/// What is left of `p` without some factors, and the multiplicity of each.
fn divide_out<'a, P: 'a>(
    divide: impl Fn(&P, &P) -> Result<Option<P>>,
    factors: impl IntoIterator<Item = &'a P>,
    mut p: P,
) -> Result<(P, Vec<usize>)> {
    let counted = |factor| {
        let mut multiplicity = 0;
        while let Some(quotient) = divide(&p, factor)? {
            p = quotient;
            multiplicity += 1;
        }
        Ok(multiplicity)
    };
    let multiplicities = factors.into_iter().map(counted).gather::<Result<_>>()?;
    Ok((p, multiplicities))
}

impl Powers {
    /// `factors` are all those of `p`.
    pub(crate) fn new(
        domain: &Domain,
        p: &IntegerPoly,
        factors: &[Irreducible],
        options: &Options,
    ) -> Result<Self> {
        let degree_sum = |p: &IntegerPoly| p.degrees().into_iter().map(u128::from).sum::<u128>();
        let (constant, exponents) = match &domain.field {
            // Most polynomials are square-free, which their degrees show without a division.
            None if degree_sum(p) == factors.iter().map(|factor| degree_sum(factor)).sum()
                && !p.is_zero() =>
            {
                let base = domain.ring.base();
                let lead = factors
                    .iter()
                    .fold(base.one(), |lead, factor| base.mul(&lead, &factor.coefficients[0]));
                let constant =
                    base.checked_div(&p.coefficients[0], &lead).expect("the factors divide");
                (Algebraic::rational(constant.into()), vec![1; factors.len()])
            }
            None => {
                let divide = |p: &_, factor: &_| sparse_quotient(&domain.ring, p, factor, options);
                let (mut rest, exponents) =
                    divide_out(divide, factors.iter().map(Deref::deref), p.clone())?;
                (Algebraic::rational(rest.coefficients.pop().unwrap_or_default().into()), exponents)
            }
            Some(field) => {
                let factors: Vec<_> = factors.iter().map(|factor| field.lower(factor)).gather();
                let divide = |p: &_, factor: &_| Ok(field.own.checked_div(p, factor));
                let (rest, exponents) = divide_out(divide, &factors, field.lower(p))?;
                (field.own.numbers(vec![rest]).remove(0), exponents)
            }
        };
        Ok(Self { constant, factors: factors.iter().cloned().zip(exponents).gather() })
    }
}

type Factors = Rc<[Irreducible]>;

/// The factors that were found in one domain. Subresultants meet the same polynomials again and again.
pub(crate) struct FactorCache {
    domain: Domain,
    /// By the polynomial in normal form. `None` says that an attempt was given up.
    known: RefCell<Lookup<IntegerPoly, Option<Factors>>>,
}

impl FactorCache {
    pub(crate) fn new(domain: &Domain) -> Self {
        let known = RefCell::new(Lookup::default());
        Self { domain: domain.clone(), known }
    }

    /// As [`Irreducible::factors_of`].
    pub(crate) fn factors(&self, p: &IntegerPoly, budget: &Budget) -> Budgeted<Factors> {
        self.of_normal_form(self.domain.normal_form(p.clone()), budget)
    }

    /// The same within some `allowance` of the budget. What was given up once is not tried again.
    pub(crate) fn attempt(
        &self,
        p: &IntegerPoly,
        budget: &Budget,
        allowance: u64,
    ) -> Result<Option<Factors>> {
        if p.is_constant() {
            return Ok(Some(Rc::default()));
        }
        let p = self.domain.normal_form(p.clone());
        // With generators, a linear polynomial may be a number.
        if p.total_degree() == Some(1) && self.domain.field.is_none() {
            return Ok(Some([Irreducible(p)].into()));
        }
        if let Some(known) = self.known.borrow().get(&p) {
            return Ok(known.clone());
        }
        let found = budget.attempt(allowance, || self.of_normal_form(p.clone(), budget))?;
        if found.is_none() {
            self.known.borrow_mut().insert(p, None);
        }
        Ok(found)
    }

    fn of_normal_form(&self, p: IntegerPoly, budget: &Budget) -> Budgeted<Factors> {
        if p.is_constant() {
            return Ok(Rc::default());
        }
        if let Some(Some(known)) = self.known.borrow().get(&p) {
            return Ok(known.clone());
        }
        let factors: Rc<[_]> = Irreducible::factors_of(&self.domain, &p, budget)?.into();
        let mut known = self.known.borrow_mut();
        // The factors go into conditions, and are then asked about themselves.
        for factor in factors.iter().filter(|factor| factor.0 != p) {
            known.insert(factor.0.clone(), Some([factor.clone()].into()));
        }
        known.insert(p, Some(factors.clone()));
        Ok(factors)
    }
}
