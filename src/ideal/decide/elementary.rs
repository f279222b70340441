//! Small conditions that need no Gröbner basis: linear equations are solved, and one variable takes only gcds.

use num_bigint::BigInt;

use super::Conditions;
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::gcd::common_factor;
use crate::poly::IntegerPoly;
use crate::ring::{Exact, Ring};

impl Conditions {
    /// A variable with the numerator and denominator of its value, if an equation is linear or a power of it.
    fn solved(&self) -> Option<(usize, IntegerPoly, BigInt)> {
        /// A longer value would multiply the terms that it is put into.
        const MOST_TERMS: usize = 3;
        self.zero.iter().filter(|p| p.term_count() <= MOST_TERMS).find_map(|p| {
            if p.total_degree() == Some(1) {
                let (variable, c) = p.isolated_variables().next()?;
                return Some((variable, self.ring.solved_for(p, variable, c), c.clone()));
            }
            match IntegerPoly::variables_in([p])[..] {
                [only] if p.term_count() == 1 => Some((only, self.ring.zero(), 1.into())),
                _ => None,
            }
        })
    }

    /// Conditions on one variable less, which have a solution exactly if these do.
    pub(super) fn with_one_solved(&self, budget: &Budget) -> Budgeted<Option<Self>> {
        let Some((variable, numerator, denominator)) = self.solved() else { return Ok(None) };
        budget.spend(4 * self.term_count())?;
        let put_in = |p: &IntegerPoly| match p.exponents_of(variable).max() {
            None | Some(0) => p.clone(),
            Some(degree) => {
                self.ring.substitute_fraction(p, variable, (&numerator, &denominator), degree)
            }
        };
        Ok(Some(Self {
            ring: self.ring.clone(),
            zero: self.zero.iter().map(put_in).filter(|p| !p.is_zero()).gather(),
            nonzero: self.nonzero.iter().map(put_in).gather(),
            seed: self.seed,
        }))
    }

    /// Whether there is no solution, if a number shows that or at most one variable is left. Either answer is proved.
    pub(super) fn is_plainly_empty(&self, budget: &Budget) -> Budgeted<Option<bool>> {
        let is_false = |p: &IntegerPoly| p.is_constant() && !p.is_zero();
        if self.zero.iter().any(is_false) || self.nonzero.iter().any(IntegerPoly::is_zero) {
            return Ok(Some(true));
        }
        if self.zero.iter().all(IntegerPoly::is_zero) {
            return Ok(Some(false));
        }
        if IntegerPoly::variables_in(self.zero.iter().chain(&self.nonzero)).len() > 1 {
            return Ok(None);
        }
        budget.spend(8 * self.term_count())?;
        // Its roots are those of the equations that no inequation has removed so far.
        let mut roots = common_factor(&self.ring, &self.zero, budget.options)?;
        for p in self.nonzero.iter().filter(|p| !p.is_constant()) {
            while !roots.is_constant() {
                let shared = common_factor(&self.ring, [&roots, p], budget.options)?;
                if shared.is_constant() {
                    break;
                }
                roots = self.ring.divide(&roots, &shared)?;
            }
        }
        Ok(Some(roots.is_constant()))
    }
}
