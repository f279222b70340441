//! Whether equations and inequations have a solution in the algebraic closure.
//!
//! Over 𝔽ₚ a Gröbner basis settles that. Over ℚ a basis modulo a prime only says which proof to
//! look for: `emptiness` proves that there is no solution, `witness` that there is one, and `short`
//! finds simpler equations. A prime that misleads costs time, and never gives a wrong answer.

mod emptiness;
mod height;
mod infinity;
mod short;
mod slices;
mod witness;

use num_bigint::BigInt;

use super::Ideal;
use super::basis::{modulo, residues};
use crate::base::budget::{Budget, Budgeted};
use crate::base::random::Random;
use crate::base::sort::Sort;
use crate::modular::{SmallField, primes_from, working_primes};
use crate::poly::{IntegerPoly, Polynomials};

/// The points where all of `zero` vanish and none of `nonzero` does.
#[derive(Clone)]
pub(crate) struct Conditions {
    ring: Polynomials,
    zero: Vec<IntegerPoly>,
    nonzero: Vec<IntegerPoly>,
    /// Chooses the primes, if the usual ones are not to be trusted.
    seed: Option<u64>,
}

pub(crate) enum Verdict {
    /// Proved to have no solution.
    Empty,
    /// There is a solution modulo a prime, which over 𝔽ₚ is p and so a proof. It comes with the ideal
    /// of the solutions' closure there, unless a slice was enough.
    Solvable(Option<Ideal>),
}

/// The ideal of the closure of the solutions, and the inequations that made a difference to it.
struct Closure {
    ideal: Ideal,
    relevant: Vec<usize>,
}

impl Conditions {
    pub(crate) fn new<'a>(
        ring: &Polynomials,
        zero: impl IntoIterator<Item = &'a IntegerPoly>,
        nonzero: impl IntoIterator<Item = &'a IntegerPoly>,
    ) -> Self {
        let mut zero: Vec<_> = zero.into_iter().filter(|p| !p.is_zero()).cloned().collect();
        let mut nonzero: Vec<_> = nonzero.into_iter().cloned().collect();
        zero.order_by_key(IntegerPoly::term_count);
        nonzero.order_by_key(IntegerPoly::term_count);
        Self { ring: ring.clone(), zero, nonzero, seed: None }
    }

    /// The same conditions with primes that depend on their numbers, which no input can anticipate.
    pub(crate) fn with_other_primes(self) -> Self {
        let numbers = self.zero.iter().chain(&self.nonzero).flat_map(|p| &p.coefficients);
        let digits = numbers.flat_map(BigInt::iter_u64_digits);
        Self { seed: Some(digits.fold(0, |seed, digit| Random::new(seed ^ digit).word())), ..self }
    }

    fn primes(&self) -> Box<dyn Iterator<Item = SmallField>> {
        match self.seed {
            Some(seed) => Box::new(primes_from(seed)),
            None => Box::new(working_primes()),
        }
    }

    fn term_count(&self) -> usize {
        self.zero.iter().chain(&self.nonzero).map(IntegerPoly::term_count).sum()
    }

    /// Conditions over ℤ modulo a prime, each in its old position.
    fn modulo(&self, field: SmallField, budget: &Budget) -> Budgeted<Self> {
        budget.spend(8 + self.term_count())?;
        let [zero, nonzero] = [&self.zero, &self.nonzero]
            .map(|polys| polys.iter().map(|p| residues(p, field)).collect());
        Ok(Self { ring: modulo(&self.ring, field), zero, nonzero, seed: self.seed })
    }

    fn closure(&self, budget: &Budget) -> Budgeted<Closure> {
        let mut ideal = Ideal::zero(&self.ring).with(&self.zero, budget)?;
        let mut relevant = Vec::new();
        for (position, p) in self.nonzero.iter().enumerate() {
            if ideal.is_whole() {
                break;
            }
            let smaller = ideal.saturated(p, budget)?;
            relevant.extend((smaller.leads != ideal.leads).then_some(position));
            ideal = smaller;
        }
        Ok(Closure { ideal, relevant })
    }
}
