//! Equations and inequations, their images modulo primes, and the closure of their solutions.

use num_bigint::BigInt;

use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::{Both, Gather};
use crate::base::random::Random;
use crate::base::sort::Sort;
use crate::ideal::Ideal;
use crate::ideal::basis::{inverting, modulo, residues};
use crate::modular::{SmallField, primes_from, working_primes};
use crate::poly::{IntegerPoly, Polynomials};

/// The points where all of `zero` vanish and none of `nonzero` does.
#[derive(Clone)]
pub(crate) struct Conditions {
    pub(super) ring: Polynomials,
    pub(super) zero: Vec<IntegerPoly>,
    pub(super) nonzero: Vec<IntegerPoly>,
    /// Chooses the primes, if the usual ones are not to be trusted.
    pub(super) seed: Option<u64>,
}

/// The ideal of the closure of the solutions, and the inequations that made a difference to it.
pub(super) struct Closure {
    pub(super) ideal: Ideal,
    pub(super) relevant: Vec<usize>,
}

impl Conditions {
    pub(crate) fn new<'a>(
        ring: &Polynomials,
        zero: impl IntoIterator<Item = &'a IntegerPoly>,
        nonzero: impl IntoIterator<Item = &'a IntegerPoly>,
    ) -> Self {
        Self::of_lists(
            ring,
            zero.into_iter().cloned().gather(),
            nonzero.into_iter().cloned().gather(),
        )
    }

    #[inline(never)]
    fn of_lists(
        ring: &Polynomials,
        mut zero: Vec<IntegerPoly>,
        mut nonzero: Vec<IntegerPoly>,
    ) -> Self {
        zero.retain(|p| !p.is_zero());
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

    pub(super) fn primes(&self) -> Box<dyn Iterator<Item = SmallField>> {
        match self.seed {
            Some(seed) => Box::new(primes_from(seed)),
            None => Box::new(working_primes()),
        }
    }

    pub(super) fn term_count(&self) -> usize {
        self.zero.iter().chain(&self.nonzero).map(IntegerPoly::term_count).sum()
    }

    /// Conditions over ℤ modulo a prime, each in its old position.
    pub(super) fn modulo(&self, field: SmallField, budget: &Budget) -> Budgeted<Self> {
        budget.spend(8 + self.term_count())?;
        let [zero, nonzero] = [&self.zero, &self.nonzero]
            .map_both(|polys| polys.iter().map(|p| residues(p, field)).gather());
        Ok(Self { ring: modulo(&self.ring, field), zero, nonzero, seed: self.seed })
    }

    /// Whether setting up a basis costs more than finding it. Then one with all the inverses beats a [`closure`](Self::closure).
    pub(super) fn is_small(&self) -> bool {
        const MOST_TERMS: usize = 96;
        const HIGHEST_DEGREE: u128 = 24;
        let is_low = |p: &IntegerPoly| p.total_degree() <= Some(HIGHEST_DEGREE);
        self.term_count() <= MOST_TERMS && self.zero.iter().chain(&self.nonzero).all(is_low)
    }

    /// The equations, and one for the inverse of each of `nonzero`, in a ring with a first variable for each inverse.
    pub(super) fn with_inverses(
        &self,
        nonzero: &[&IntegerPoly],
    ) -> (Polynomials, Vec<IntegerPoly>) {
        let wider = self.ring.with_first_variables(nonzero.len());
        let inverses = nonzero.iter().enumerate().map(|(t, p)| inverting(&wider, t, p));
        let all = self.zero.iter().map(|p| wider.aligned(p)).chain(inverses).gather();
        (wider, all)
    }

    pub(super) fn closure(&self, budget: &Budget) -> Budgeted<Closure> {
        // Saturating by p removes the components on which p vanishes throughout.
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
