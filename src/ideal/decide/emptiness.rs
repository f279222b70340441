//! Proofs that conditions have no solution.

use super::height::misleading_bits;
use super::{Closure, Conditions, Verdict};
use crate::base::budget::{Budget, Budgeted};
use crate::ideal::Ideal;
use crate::ideal::basis::{inverting, modulo, residues};
use crate::ideal::f4::{Big, Refutation};
use crate::modular::{SmallField, working_primes};
use crate::poly::IntegerPoly;
use crate::ring::PrimeRing;

impl Conditions {
    /// Over ℚ the first `skipped` primes are not asked, which gives a second opinion.
    pub(crate) fn verdict(&self, skipped: usize, budget: &Budget) -> Budgeted<Verdict> {
        for field in working_primes().skip(skipped) {
            let image = match self.ring.base() {
                PrimeRing::Integers => &self.modulo(field, budget)?,
                PrimeRing::Field(_) => self,
            };
            if image.has_solvable_slice(budget)? {
                return Ok(Verdict::Solvable(None));
            }
            let Closure { ideal, relevant } = image.closure(budget)?;
            if !ideal.is_whole() {
                return Ok(Verdict::Solvable(Some(ideal)));
            }
            let nonzero: Vec<_> =
                relevant.iter().map(|&position| &self.nonzero[position]).collect();
            if image.ring == self.ring || self.prove_empty(&nonzero, field, budget)? {
                return Ok(Verdict::Empty);
            }
        }
        Ok(Verdict::Solvable(None))
    }

    /// `true` is a proof, and `false` a strong hint of the opposite.
    pub(crate) fn is_empty(&self, budget: &Budget) -> Budgeted<bool> {
        Ok(matches!(self.verdict(0, budget)?, Verdict::Empty))
    }

    /// Whether the terms of top degree vanish together only at the origin, modulo the prime.
    fn is_empty_at_infinity(&self, field: SmallField, budget: &Budget) -> Budgeted<bool> {
        let top = |p: &IntegerPoly| {
            let (degree, total) = (p.layout.degree_function(), p.total_degree());
            let mut is_top = p.packed_terms().map(|(monomial, _)| Some(degree(monomial)) == total);
            residues(&p.filter_map(|c| is_top.next()?.then(|| c.clone())), field)
        };
        let forms: Vec<IntegerPoly> = self.zero.iter().map(top).collect();
        let ideal = Ideal::zero(&modulo(&self.ring, field)).with(&forms, budget)?;
        Ok(ideal.is_finite_in(&IntegerPoly::variables_in(&self.zero)))
    }

    /// Proves over ℚ what holds modulo `field`: that the equations and `nonzero` have no solution.
    /// `false` means that other primes disagree.
    fn prove_empty(
        &self,
        nonzero: &[&IntegerPoly],
        field: SmallField,
        budget: &Budget,
    ) -> Budgeted<bool> {
        /// So many primes with a solution show that the first one misled.
        const DISSENT: usize = 3;
        if nonzero.iter().any(|p| p.is_zero()) {
            return Ok(true);
        }
        // A complex zero has an image modulo every prime, in projective space.
        if nonzero.is_empty() && self.is_empty_at_infinity(field, budget)? {
            return Ok(true);
        }
        let wider = self.ring.with_first_variables(nonzero.len());
        let inverses = nonzero.iter().enumerate().map(|(t, p)| inverting(&wider, t, p));
        let all: Vec<_> = self.zero.iter().map(|p| wider.aligned(p)).chain(inverses).collect();
        let Some(mut steps) = Refutation::find(&wider, &Vec::from_iter(&all), field, budget)?
        else {
            return Ok(false);
        };
        let (used, count): (Vec<usize>, _) = (steps.used().collect(), self.zero.len());
        let (equations, inequations) = used.split_at(used.partition_point(|&i| i < count));
        let needed = misleading_bits(
            &equations.iter().map(|&i| &self.zero[i]).collect::<Vec<_>>(),
            &inequations.iter().map(|&i| nonzero[i - count]).collect::<Vec<_>>(),
        );

        // The same steps over ℤ are a proof too, and a quicker one if the numbers stay short.
        let before = budget.left();
        steps.holds_in(&field, budget)?;
        let by_primes = (before - budget.left()) as f64 * needed / f64::from(field.p.ilog2());
        let is_affordable = by_primes < budget.left() as f64;
        let allowance = if is_affordable { (by_primes / 4.0) as u64 } else { u64::MAX };
        let exactly = || steps.holds_in(&Big(PrimeRing::Integers), budget);
        if budget.attempt(allowance, exactly)? == Some(true) {
            return Ok(true);
        }

        let used: Vec<&IntegerPoly> = used.into_iter().map(|i| &all[i]).collect();
        let (mut bits, mut dissent) = (0.0, 0);
        for field in working_primes() {
            if !steps.holds_in(&field, budget)? {
                let Some(other) = Refutation::find(&wider, &used, field, budget)? else {
                    dissent += 1;
                    if dissent == DISSENT {
                        break;
                    }
                    continue;
                };
                steps = other;
            }
            bits += f64::from(field.p).log2();
            if bits > needed {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
