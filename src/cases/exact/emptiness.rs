//! Deciding whether conditions have a complex solution.

use super::context::{Context, Solved, variables_of};
use super::region::Region;
use crate::base::budget::Budgeted;
use crate::base::random::Random;
use crate::factor::normal_form;
use crate::ideal;
use crate::poly::IntegerPoly;

impl Context<'_> {
    /// A basis for the closure of the points where `known` and `zero` vanish and `nonzero` do not.
    pub(super) fn closure(
        &self,
        known: &[IntegerPoly],
        zero: &[IntegerPoly],
        nonzero: &[IntegerPoly],
    ) -> Budgeted<Vec<IntegerPoly>> {
        let mut basis = if zero.is_empty() {
            known.to_vec()
        } else {
            ideal::basis(self.ring, known, zero, &self.budget)?
        };
        for p in nonzero {
            if !ideal::is_whole_ring(&basis) {
                basis = ideal::saturate(self.ring, &basis, p, &self.budget)?;
            }
        }
        Ok(basis)
    }

    /// Whether no zero of the basis `known` has all of `zero` vanish and none of `nonzero`.
    pub(super) fn is_empty(
        &self,
        known: &[IntegerPoly],
        zero: &[IntegerPoly],
        nonzero: &[IntegerPoly],
    ) -> Budgeted<bool> {
        let all = [known, zero].concat();
        if self.polish(|| self.has_witness(&all, nonzero, all.len(), 0))? == Some(true) {
            return Ok(false);
        }
        Ok(ideal::is_whole_ring(&self.closure(known, zero, nonzero)?))
    }

    /// Whether the conditions have a solution after all but `free_count` parameters are fixed
    /// to small integers. That is a cheap proof of non-emptiness; its failure proves nothing.
    pub(super) fn has_witness(
        &self,
        zero: &[IntegerPoly],
        nonzero: &[IntegerPoly],
        free_count: usize,
        attempt: u64,
    ) -> Budgeted<bool> {
        let mut random = Random::new(attempt);
        let mut free = Vec::new();
        for p in &zero[..free_count] {
            let degrees = p.degrees();
            let candidates = variables_of(p).into_iter().filter(|v| !free.contains(v));
            free.extend(candidates.min_by_key(|&v| degrees[v] + random.below(1 + 2 * attempt)));
        }
        let mut fixed: Vec<usize> = zero
            .iter()
            .chain(nonzero)
            .flat_map(variables_of)
            .filter(|v| !free.contains(v))
            .collect();
        fixed.sort_unstable();
        fixed.dedup();
        if fixed.is_empty() {
            return Ok(false);
        }
        let value = |variable| Solved {
            variable,
            numerator: self.integer(2 + random.below(20) as i64),
            denominator: 1.into(),
        };
        let point: Vec<Solved> = fixed.into_iter().map(value).collect();
        let (zero, nonzero) = (self.substitute(&point, zero)?, self.substitute(&point, nonzero)?);
        Ok(!ideal::is_whole_ring(&self.closure(&[], &zero, &nonzero)?))
    }

    /// Whether a decided region has a point where `zero` vanish and `nonzero` do not.
    pub(super) fn meets(
        &self,
        region: &Region,
        zero: &[IntegerPoly],
        nonzero: &[IntegerPoly],
    ) -> Budgeted<bool> {
        let (mut equations, mut inequations) = (Vec::new(), Vec::new());
        for p in nonzero {
            let p = self.shortest(region, p)?;
            if p.is_zero() {
                return Ok(false);
            }
            inequations.extend((!p.is_constant() && !region.nonzero.contains(&p)).then_some(p));
        }
        for p in zero {
            let p = normal_form(self.shortest(region, p)?);
            if !p.is_zero() && (p.is_constant() || region.nonzero.contains(&p)) {
                return Ok(false);
            }
            equations.extend((!p.is_zero()).then_some(p));
        }
        if equations.is_empty() {
            return Ok(region.basis.len() <= 1
                || !ideal::is_whole_ring(&self.closure(&region.basis, &[], &inequations)?));
        }
        self.is_empty(&region.basis, &equations, &[&region.nonzero[..], &inequations].concat())
            .map(|is_empty| !is_empty)
    }
}
