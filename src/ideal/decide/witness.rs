//! Proofs that conditions over ℚ have a solution.
//!
//! An isolated zero modulo p of m equations in m unknowns is the image of a complex zero. For the
//! equations cut the m + 1 dimensions of ℤₚ\[unknowns\] down by at most m, and what remains does not
//! fit into the one point that lies over p. Whatever is not zero at the image is not zero there.

use super::Conditions;
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::base::random::Random;
use crate::ideal::Ideal;
use crate::modular::SmallField;
use crate::ring::Ring;

/// A slice modulo a prime with finitely many solutions, and at least one.
struct Isolated {
    field: SmallField,
    /// The values that fix the slice, and 0 for the unknowns.
    point: Vec<u32>,
    ideal: Ideal,
}

impl Conditions {
    /// Each attempt has its own prime and its own unknowns, one for each equation.
    fn isolate(&self, attempt: usize, budget: &Budget) -> Budgeted<Option<Isolated>> {
        let unknowns = self.unknowns(attempt as u64 / 2);
        let field = self.primes().nth(attempt).filter(|_| unknowns.len() == self.zero.len());
        let Some(field) = field else { return Ok(None) };
        let image = self.modulo(field, budget)?;
        let values = image.values(&unknowns, &mut Random::new(attempt as u64));
        let ideal = image.slice(&values, budget)?.closure(budget)?.ideal;
        let point = values.iter().map(|v| v.as_ref().map_or(0, |v| field.big_integer(v))).gather();
        let is_isolated = !ideal.is_whole() && ideal.is_finite_in(&unknowns);
        Ok(is_isolated.then_some(Isolated { field, point, ideal }))
    }

    /// Proves that there is a solution, where no equation is redundant. `false` proves nothing.
    pub(crate) fn has_isolated_solution(&self, budget: &Budget) -> Budgeted<bool> {
        for attempt in [0, 2, 4, 6] {
            if self.isolate(attempt, budget)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether `accept` takes a point over a prime field that is the image of a complex solution.
    pub(crate) fn has_solution_with_image(
        &self,
        accept: impl Fn(SmallField, &[u32]) -> Budgeted<bool>,
        budget: &Budget,
    ) -> Budgeted<bool> {
        /// The solutions may be irrational modulo any one prime, or all be refused.
        const ATTEMPTS: usize = 48;
        const MOST_MISSES: usize = 8;
        let mut misses = 0;
        for attempt in 0..ATTEMPTS {
            let Some(Isolated { field, mut point, ideal }) = self.isolate(attempt, budget)? else {
                misses += 1;
                if misses == MOST_MISSES && attempt < misses {
                    break;
                }
                continue;
            };
            if let Some(coordinates) = ideal.rational_zero(field, budget)? {
                coordinates.into_iter().for_each(|(v, value)| point[v] = value);
                if accept(field, &point)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Proves that there is a solution in any case, but at the cost of writing some down: the ideal of
    /// a slice is guessed from its images, and then checked exactly. `false` proves nothing.
    pub(crate) fn has_exact_solution(&self, budget: &Budget) -> Budgeted<bool> {
        const ATTEMPTS: u64 = 3;
        for attempt in 0..ATTEMPTS {
            let mut unknowns = self.unknowns(attempt);
            let mut random = Random::new(attempt);
            if attempt + 1 == ATTEMPTS {
                unknowns = (0..self.ring.names.len()).gather();
            }
            for size in 0..=unknowns.len() {
                let slice = self.slice(&self.values(&unknowns[..size], &mut random), budget)?;
                let Some(members) = slice.guess_basis(&self.ring, |_| usize::MAX, budget)? else {
                    continue;
                };
                let ideal = Ideal::zero(&self.ring).with(&members, budget)?;
                if slice.closure_within(ideal, budget)?.is_some_and(|ideal| !ideal.is_whole()) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
