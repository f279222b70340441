//! Proofs that conditions have no solution.

use super::conditions::{Closure, Conditions};
use super::height::misleading_bits;
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::base::gather::{Gather, listed};
use crate::ideal::Ideal;
use crate::ideal::f4::{Big, LANES, Lanes, Refutation};
use crate::modular::SmallField;
use crate::poly::IntegerPoly;
use crate::ring::PrimeRing;

const TOO_FEW_PRIMES: &str = "the proof needs more word-size primes than there are";

pub(crate) enum Verdict {
    /// Proved to have no solution.
    Empty,
    /// Over 𝔽ₚ: proved to have one. It comes with the ideal of the solutions' closure, unless a slice was enough.
    Solvable(Option<Ideal>),
    /// Over ℚ: there is a solution modulo one prime, which is a strong hint and no proof. The ideal is modulo that.
    SolvableModuloPrime(Option<Ideal>),
}

impl Conditions {
    pub(crate) fn verdict(&self, budget: &Budget) -> Budgeted<Verdict> {
        let is_exact = *self.ring.base() != PrimeRing::Integers;
        let solvable = if is_exact { Verdict::Solvable } else { Verdict::SolvableModuloPrime };
        let mut primes = self.primes();
        // A second turn comes only if the first prime saw no solution and others disagreed.
        while let Some(field) = primes.next() {
            let image = if is_exact { self } else { &self.modulo(field, budget)? };
            if image.has_solvable_slice(budget)? {
                return Ok(solvable(None));
            }
            let Closure { ideal, relevant } = image.closure(budget)?;
            if !ideal.is_whole() {
                return Ok(solvable(Some(ideal)));
            }
            let nonzero: Vec<_> = relevant.iter().map(|&position| &self.nonzero[position]).gather();
            // If no inequation was needed, the equations alone have no finite zero modulo this prime.
            if is_exact
                || nonzero.is_empty() && self.has_no_zero_at_infinity(field, budget)?
                || self.prove_empty(&nonzero, field, &mut primes, budget)?
            {
                return Ok(Verdict::Empty);
            }
        }
        Err(Halt::out_of_reach(TOO_FEW_PRIMES))
    }

    /// `true` is a proof, and `false` a strong hint of the opposite.
    pub(crate) fn is_empty(&self, budget: &Budget) -> Budgeted<bool> {
        if self.has_coordinate_subspace(budget)? {
            return Ok(false);
        }
        if !self.is_small() {
            return Ok(matches!(self.verdict(budget)?, Verdict::Empty));
        }
        if let Some(is_empty) = self.is_plainly_empty(budget)? {
            return Ok(is_empty);
        }
        if let Some(fewer) = self.with_one_solved(budget)? {
            return fewer.is_empty(budget);
        }
        self.is_empty_by_one_basis(budget)
    }

    /// The same for small conditions. Slices show most solutions, and one basis of the whole decides the rest.
    fn is_empty_by_one_basis(&self, budget: &Budget) -> Budgeted<bool> {
        /// About the work of the further slices, which suffices for most proofs.
        const BRIEF: u64 = 4000;
        const FURTHER_SLICES: u64 = 6;
        let is_exact = *self.ring.base() != PrimeRing::Integers;
        let mut primes = self.primes();
        let field = primes.next().ok_or_else(|| Halt::out_of_reach(TOO_FEW_PRIMES))?;
        let image = if is_exact { self } else { &self.modulo(field, budget)? };
        let mut by_whole = || match is_exact {
            true => Ok(!self.is_solvable(budget)?),
            false => self.prove_empty(&listed(&self.nonzero), field, &mut primes, budget),
        };
        if image.is_solvable_on_slice(0, budget)? {
            return Ok(false);
        }
        if let Some(is_empty) = budget.attempt(BRIEF, &mut by_whole)? {
            return Ok(is_empty);
        }
        // A component may be missed because it does not leave the fixed variables free.
        for attempt in 1..=FURTHER_SLICES {
            if image.is_solvable_on_slice(attempt, budget)? {
                return Ok(false);
            }
        }
        by_whole()
    }

    /// Proves that the equations and `nonzero` have no solution over ℚ. `false` means that they have one modulo
    /// `field`, or modulo several `others`.
    fn prove_empty(
        &self,
        nonzero: &[&IntegerPoly],
        field: SmallField,
        others: &mut dyn Iterator<Item = SmallField>,
        budget: &Budget,
    ) -> Budgeted<bool> {
        /// So many primes with a solution show that the first one misled.
        const DISSENT: usize = 3;
        if nonzero.iter().any(|p| p.is_zero()) {
            return Ok(true);
        }
        // With an inverse for each inequation there are only equations, and a refutation is a way to get 1 from them.
        // Replaying it modulo further primes is far cheaper than finding it. `misleading_bits` says how many suffice.
        let (wider, all) = self.with_inverses(nonzero);
        let Some(mut steps) = Refutation::find(&wider, &listed(&all), field, budget)? else {
            return Ok(false);
        };
        let used: Vec<usize> = steps.used().gather();
        let count = self.zero.len();
        let (equations, inequations) = used.split_at(used.partition_point(|&i| i < count));
        let needed = misleading_bits(
            &equations.iter().map(|&i| &self.zero[i]).gather::<Vec<_>>(),
            &inequations.iter().map(|&i| nonzero[i - count]).gather::<Vec<_>>(),
        );

        let subsystem: Vec<&IntegerPoly> = used.into_iter().map(|i| &all[i]).gather();
        let mut bits = f64::from(field.p).log2();
        let mut dissent = 0;
        // Most proofs need only a prime or two.
        let batch = if needed < 100.0 { 1 } else { LANES };
        let mut is_first = true;
        while bits <= needed && dissent < DISSENT {
            let fields = listed(others.take(batch));
            let budget_before_batch = budget.left();
            if fields.is_empty() {
                return Err(Halt::out_of_reach(TOO_FEW_PRIMES));
            }
            let lanes = <[SmallField; LANES]>::try_from(fields.as_slice()).ok().map(Lanes::new);
            let all_hold = lanes.map_or(Ok(false), |lanes| steps.holds_in(&lanes, budget))?;
            for field in fields {
                if !(all_hold || steps.holds_in(&field, budget)?) {
                    // A pivot may merely be unlucky. The new search keeps to the subsystem that the bound is for.
                    let Some(other) = Refutation::find(&wider, &subsystem, field, budget)? else {
                        dissent += 1;
                        continue;
                    };
                    steps = other;
                }
                bits += f64::from(field.p).log2();
            }
            // The same steps over ℤ are a proof too, and a quicker one if the numbers stay short.
            if std::mem::take(&mut is_first) && bits <= needed {
                // That gets a quarter of what all the primes would cost, or all that is left if they are out of reach.
                let cost = (budget_before_batch - budget.left()) as f64 * needed / bits;
                let is_affordable = cost < budget.left() as f64;
                let allowance = if is_affordable { (cost / 4.0) as u64 } else { u64::MAX };
                let exactly = || steps.holds_in(&Big(PrimeRing::Integers), budget);
                if budget.attempt(allowance, exactly)? == Some(true) {
                    return Ok(true);
                }
            }
        }
        Ok(bits > needed)
    }
}
