//! Solutions that fill a coordinate subspace, as where one input with generic coefficients is zero.
//!
//! A slice gives random values to most variables, and so misses these. But a polynomial vanishes on such a subspace exactly
//! if each of its terms has a variable that is zero there, so the terms alone decide.

use super::Conditions;
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::poly::IntegerPoly;

/// A set of variables, with a bit for each.
type Support = u64;

fn supports(p: &IntegerPoly) -> Vec<Support> {
    let of_term = |(monomial, _)| {
        let mut support = 0;
        p.layout.for_each_power(monomial, |variable, _| support |= 1 << variable);
        support
    };
    p.packed_terms().map(of_term).gather()
}

impl Conditions {
    /// Proves that there is a solution, by variables whose vanishing meets all the conditions. `false` proves nothing.
    pub(super) fn has_coordinate_subspace(&self, budget: &Budget) -> Budgeted<bool> {
        /// The search is exponential, and its successes come early.
        const MOST_TRIED: usize = 128;
        if self.ring.names.len() > Support::BITS as usize {
            return Ok(false);
        }
        let terms: Vec<Support> = self.zero.iter().flat_map(supports).gather();
        let inequations: Vec<_> = self.nonzero.iter().map(supports).gather();
        budget.spend(self.term_count())?;
        // Each candidate has the variables that are zero, and those that its earlier siblings have tried.
        let mut candidates: Vec<(Support, Support)> = vec![(0, 0)];
        for _ in 0..MOST_TRIED {
            let Some((zero, mut tried)) = candidates.pop() else { break };
            if inequations.iter().any(|own| own.iter().all(|term| term & zero != 0)) {
                continue;
            }
            let Some(&term) = terms.iter().find(|&term| term & zero == 0) else { return Ok(true) };
            while term & !tried != 0 {
                let variable = 1 << (term & !tried).trailing_zeros();
                candidates.push((zero | variable, tried));
                tried |= variable;
            }
        }
        Ok(false)
    }
}
