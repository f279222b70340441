//! Ideals with finitely many zeros, in the variables that occur in them.

use num_bigint::BigInt;

use super::Ideal;
use super::f4::{Engine, Relations, with_arithmetic};
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::factor::roots;
use crate::gcd::common_factor;
use crate::modular::SmallField;
use crate::poly::IntegerPoly;
use crate::ring::{Exact, Ring};

impl Ideal {
    pub(crate) fn variables(&self) -> Vec<usize> {
        IntegerPoly::variables_in(&self.basis)
    }

    /// Whether some leading monomial is a power of each of these variables.
    pub(super) fn is_finite_in(&self, variables: &[usize]) -> bool {
        let is_power = |lead: &Vec<u64>, v: usize| lead[v] == lead.iter().sum::<u64>();
        variables.iter().all(|&v| self.leads.iter().any(|lead| is_power(lead, v)))
    }

    /// Whether it is not zero, and has finitely many zeros in its own variables and those of `polys`.
    pub(super) fn is_finite_with(&self, polys: &[IntegerPoly]) -> bool {
        !self.basis.is_empty()
            && self.is_finite_in(&IntegerPoly::variables_in(self.basis.iter().chain(polys)))
    }

    /// The monomials that no leading one divides, if they are finitely many.
    fn standard_monomials(&self, budget: &Budget) -> Budgeted<Option<Vec<Vec<u64>>>> {
        if self.is_whole() || !self.is_finite_with(&[]) {
            return Ok(self.is_whole().then(Vec::new));
        }
        let mut standard = vec![vec![0; self.ring.names.len()]];
        for v in self.variables() {
            let mut next = 0;
            while let Some(mut higher) = standard.get(next).cloned() {
                budget.spend(2 + self.leads.len() / 8)?;
                higher[v] += 1;
                let divides = |lead: &Vec<u64>| lead.iter().zip(&higher).all(|(a, b)| a <= b);
                if !self.leads.iter().any(divides) {
                    standard.push(higher);
                }
                next += 1;
            }
        }
        Ok(Some(standard))
    }

    /// The number of zeros, with multiplicity, if it is finite.
    pub(crate) fn zero_count(&self, budget: &Budget) -> Budgeted<Option<usize>> {
        Ok(self.standard_monomials(budget)?.map(|standard| standard.len()))
    }

    /// What it says about one of its variables, if it has finitely many zeros and at least one.
    pub(crate) fn relations(
        &self,
        variable: usize,
        budget: &Budget,
    ) -> Budgeted<Option<Relations>> {
        let Some(standard) = self.standard_monomials(budget)?.filter(|all| !all.is_empty()) else {
            return Ok(None);
        };
        with_arithmetic!(self.ring.base(), arithmetic => {
            let engine = Engine::new(arithmetic, (&self.ring, self.eliminated), &self.basis, budget);
            engine.relations(&self.basis, &standard, variable).map(Some)
        })
    }

    /// The ideal with the same zeros, which are all simple if they are finitely many (Seidenberg).
    /// The characteristic must be 0, or pass their number.
    pub(super) fn without_multiplicities(mut self, budget: &Budget) -> Budgeted<Self> {
        for v in self.variables() {
            let Some(Relations { minimal_polynomial, .. }) = self.relations(v, budget)? else {
                break;
            };
            let slope = self.ring.derivative_in(&minimal_polynomial, v);
            let repeated =
                common_factor(&self.ring, [&minimal_polynomial, &slope], budget.options)?;
            if !repeated.is_constant() {
                self = self.with(&[self.ring.divide(&minimal_polynomial, &repeated)?], budget)?;
            }
        }
        Ok(self)
    }

    /// The values in `field`, which is its own, that a variable takes at its finitely many zeros.
    pub(super) fn values_of(
        &self,
        variable: usize,
        field: SmallField,
        budget: &Budget,
    ) -> Budgeted<Vec<u32>> {
        let Some(Relations { minimal_polynomial, .. }) = self.relations(variable, budget)? else {
            return Ok(Vec::new());
        };
        let residue = |c: IntegerPoly| c.coefficients.first().map_or(0, |c| field.big_integer(c));
        let coefficients = self.ring.dense_in(&minimal_polynomial, variable);
        roots(field, coefficients.into_iter().map(residue).gather(), budget)
    }

    /// The coordinates of one of its finitely many zeros that lies in `field`, which is its own.
    pub(super) fn rational_zero(
        mut self,
        field: SmallField,
        budget: &Budget,
    ) -> Budgeted<Option<Vec<(usize, u32)>>> {
        let mut point = Vec::new();
        for v in self.variables() {
            let Some(&value) = self.values_of(v, field, budget)?.first() else { return Ok(None) };
            let equation =
                self.ring.equation_for(v, &self.ring.constant(value.into()), &BigInt::from(1));
            self = self.with(&[equation], budget)?;
            point.push((v, value));
        }
        Ok(Some(point))
    }
}
