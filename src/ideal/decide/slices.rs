//! Fixing all but a few variables, which keeps a solution if the set is large enough to be met.

use num_bigint::BigInt;

use super::Conditions;
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::{Gather, listed};
use crate::base::random::Random;
use crate::ideal::f4::{Engine, with_arithmetic};
use crate::poly::IntegerPoly;
use crate::ring::{PrimeRing, Ring};

impl Conditions {
    /// A variable for each equation in turn while any is left, mostly one in which its degree is low.
    /// Later attempts choose more freely.
    pub(super) fn unknowns(&self, attempt: u64) -> Vec<usize> {
        let mut unknowns = Vec::new();
        let mut random = Random::new(attempt);
        for p in &self.zero {
            let degrees = p.degrees();
            let candidates =
                (0..degrees.len()).filter(|v| degrees[*v] > 0 && !unknowns.contains(v));
            unknowns.extend(candidates.min_by_key(|&v| degrees[v] + random.below(1 + 2 * attempt)));
        }
        unknowns
    }

    /// A value for each variable but the unknowns. Over ℤ they are small, to keep the numbers short.
    pub(super) fn values(&self, unknowns: &[usize], random: &mut Random) -> Vec<Option<BigInt>> {
        let mut draw = || match self.ring.base() {
            PrimeRing::Integers => random.signed(20).into(),
            field => field.big_integer(&(random.word() >> 1).into()),
        };
        (0..self.ring.names.len()).map(|v| (!unknowns.contains(&v)).then(&mut draw)).gather()
    }

    /// The conditions, each in its old position, on the variables that have no value.
    pub(super) fn slice(&self, values: &[Option<BigInt>], budget: &Budget) -> Budgeted<Self> {
        let base = self.ring.base();
        let mut powers: Vec<Vec<BigInt>> = vec![vec![base.one()]; values.len()];
        let mut sliced = |p: &IntegerPoly| {
            let degree = p.total_degree().unwrap_or(0).min(1 << 30) as usize;
            let growth = if *base == PrimeRing::Integers { degree * degree / 256 } else { 0 };
            budget.spend(degree + growth + p.term_count() * (2 + degree.min(values.len())))?;
            let mut monomials = vec![0; p.monomials.len()];
            let mut coefficients = Vec::with_capacity(p.term_count());
            for (new, (old, c)) in
                monomials.chunks_exact_mut(p.layout.words()).zip(p.packed_terms())
            {
                let mut c = c.clone();
                p.layout.for_each_power(old, |v, e| match &values[v] {
                    None => p.layout.raise(new, v, e),
                    Some(value) => {
                        for known in powers[v].len() - 1..e as usize {
                            let next = base.mul(&powers[v][known], value);
                            powers[v].push(next);
                        }
                        c = base.mul(&c, &powers[v][e as usize]);
                    }
                });
                coefficients.push(c);
            }
            Ok(self.ring.sorted(p.layout, monomials, coefficients))
        };
        let zero = self.zero.iter().map(&mut sliced).gather::<Budgeted<_>>()?;
        let nonzero = self.nonzero.iter().map(&mut sliced).gather::<Budgeted<_>>()?;
        Ok(Self { ring: self.ring.clone(), zero, nonzero, seed: self.seed })
    }

    /// Whether conditions over 𝔽ₚ have a solution.
    pub(super) fn is_solvable(&self, budget: &Budget) -> Budgeted<bool> {
        if !self.is_small() {
            return Ok(!self.closure(budget)?.ideal.is_whole());
        }
        if let Some(is_empty) = self.is_plainly_empty(budget)? {
            return Ok(!is_empty);
        }
        let nonzero = listed(self.nonzero.iter().filter(|p| !p.is_constant()));
        let (wider, mut all) = self.with_inverses(&nonzero);
        all.retain(|p| !p.is_zero());
        with_arithmetic!(wider.base(), arithmetic => Engine::new(arithmetic, (&wider, 0), &all, budget).has_zero(&all))
    }

    /// Whether a slice of conditions over a field has a solution. Slices with ever more unknowns are
    /// tried, unless the variables are so few that the whole is as quick.
    pub(super) fn has_solvable_slice(&self, budget: &Budget) -> Budgeted<bool> {
        const FEW: usize = 2;
        let count = IntegerPoly::variables_in(self.zero.iter().chain(&self.nonzero)).len();
        let unknowns = self.unknowns(0);
        let mut random = Random::new(0);
        for size in (1..=unknowns.len()).filter(|&size| FEW < count && size < count) {
            if self
                .slice(&self.values(&unknowns[..size], &mut random), budget)?
                .is_solvable(budget)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The same for one slice, with an unknown for each equation, unless that would be the whole.
    pub(super) fn is_solvable_on_slice(&self, attempt: u64, budget: &Budget) -> Budgeted<bool> {
        let unknowns = self.unknowns(attempt);
        if unknowns.len() == IntegerPoly::variables_in(self.zero.iter().chain(&self.nonzero)).len()
        {
            return Ok(false);
        }
        self.slice(&self.values(&unknowns, &mut Random::new(attempt)), budget)?.is_solvable(budget)
    }
}
