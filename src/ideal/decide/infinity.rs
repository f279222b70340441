//! When one prime is enough to prove that equations have no complex solution.
//!
//! In a product of projective spaces, a complex zero has an image modulo every prime. So if there is no
//! zero modulo p, not even at infinity, there is none at all.

use super::Conditions;
use super::height::highest_variable;
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::ideal::Ideal;
use crate::ideal::basis::{modulo, residues};
use crate::modular::SmallField;
use crate::poly::IntegerPoly;
use crate::ring::Ring;

/// The terms of `p` that reach its degree in each group of variables.
fn top_terms(p: &IntegerPoly, groups: &[&[usize]]) -> IntegerPoly {
    let degree = |monomial: &[u64], group: &[usize]| -> u128 {
        group.iter().map(|&v| u128::from(p.layout.exponent(monomial, v))).sum()
    };
    let highest = |group| p.packed_terms().map(|(monomial, _)| degree(monomial, group)).max();
    let tops: Vec<_> = groups.iter().map(|&group| (group, highest(group))).gather();
    let mut is_top = p
        .packed_terms()
        .map(|(monomial, _)| tops.iter().all(|&(group, top)| Some(degree(monomial, group)) == top));
    p.filter_map(|c| is_top.next()?.then(|| c.clone()))
}

impl Conditions {
    /// Whether, modulo the prime, there is no zero where these groups of variables are all at infinity.
    /// Every group but the first is a single variable.
    fn misses(&self, groups: &[&[usize]], field: SmallField, budget: &Budget) -> Budgeted<bool> {
        budget.spend(self.term_count() * groups.len())?;
        let ring = modulo(&self.ring, field);
        let variable = |v: usize| ring.term(1.into(), &[(v, 1)]);
        let is_one = |v: usize| ring.sub(&variable(v), &ring.one());
        let mut forms: Vec<_> =
            self.zero.iter().map(|p| residues(&top_terms(p, groups), field)).gather();
        forms.extend(groups[1..].iter().map(|single| is_one(single[0])));
        // The first coordinate that is not zero can be scaled to 1.
        for &v in groups[0] {
            forms.push(is_one(v));
            if !Ideal::zero(&ring).with(&forms, budget)?.is_whole() {
                return Ok(false);
            }
            *forms.last_mut().expect("it was just pushed") = variable(v);
        }
        Ok(true)
    }

    /// Whether the equations have no zero at infinity modulo the prime. That is a proof over ℚ only if they have no
    /// finite zero there either.
    ///
    /// It tries one projective space, and then a line for the variable of highest degree beside the others.
    pub(super) fn has_no_zero_at_infinity(
        &self,
        field: SmallField,
        budget: &Budget,
    ) -> Budgeted<bool> {
        let mut others = IntegerPoly::variables_in(&self.zero);
        if self.misses(&[&others], field, budget)? {
            return Ok(true);
        }
        let Some(apart) = highest_variable(&self.zero).filter(|_| others.len() > 1) else {
            return Ok(false);
        };
        others.retain(|&v| v != apart);
        // The boundary of ℙⁿ⁻¹ × ℙ¹ has three parts: both factors at infinity, or either alone.
        Ok(self.misses(&[&others, &[apart]], field, budget)?
            && self.misses(&[&[apart]], field, budget)?
            && self.misses(&[&others], field, budget)?)
    }
}
