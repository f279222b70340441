//! The shortest way to write a polynomial in x on a region, up to a factor that is not zero there.

use super::context::{Context, total_size, variables_of};
use super::region::Region;
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::gcd::sparse_gcd;
use crate::ideal;
use crate::poly::{IntegerPoly, dense};
use crate::ring::{Exact, GcdDomain, Ring};

impl Context<'_> {
    /// The values over their gcd, with the last one's first coefficient positive.
    fn without_content(&self, values: Vec<IntegerPoly>) -> Budgeted<Vec<IntegerPoly>> {
        let Some(last) = values.last().filter(|last| !last.is_zero()) else { return Ok(values) };
        // A content has at most about as many terms as the shortest value, and each takes several passes.
        let counts = || values.iter().map(IntegerPoly::term_count).filter(|&count| count > 0);
        self.budget.spend(counts().sum::<usize>() * (8 + counts().min().unwrap_or(0) / 4))?;
        let content =
            sparse_gcd(self.ring, &values.iter().collect::<Vec<_>>(), self.budget.options)?;
        let divisor = self.ring.mul(&content, &self.ring.unit_part(last));
        Ok(self.ring.divide_all(values, &divisor)?)
    }

    /// Values in the same proportions on the region, where the last vanishes nowhere.
    pub(super) fn simplest_proportions(
        &self,
        region: &Region,
        values: Vec<IntegerPoly>,
    ) -> Result<Vec<IntegerPoly>> {
        let plain = self
            .decide(|| self.without_content(self.substitute(&region.solved, &values)?))?
            .unwrap_or(values);
        let basis = region.groebner_basis();
        if basis.is_empty() {
            return Ok(plain);
        }
        let reduced = self.decide(|| {
            self.without_content(ideal::remainders(self.ring, basis, &plain, &self.budget)?)
        })?;
        // Powers of one algebraic number are expected in reduced form even when that is longer.
        let is_algebraic = basis.iter().all(|p| variables_of(p).len() == 1);
        Ok(reduced
            .filter(|reduced| is_algebraic || total_size(reduced) <= total_size(&plain))
            .unwrap_or(plain))
    }

    /// A multiple of `f`, whose leading coefficient vanishes nowhere on the region.
    pub(super) fn simplest_multiple(
        &self,
        region: &Region,
        f: Vec<IntegerPoly>,
    ) -> Result<Vec<IntegerPoly>> {
        if f.len() <= 1 {
            return Ok(vec![self.ring.one(); f.len()]);
        }
        let f = self.simplest_proportions(region, f)?;
        if f[f.len() - 1].is_constant() || region.groebner_basis().is_empty() {
            return Ok(f);
        }
        // A constant leading coefficient is worth some length.
        let cost =
            |g: &Vec<IntegerPoly>| total_size(g) * if g[g.len() - 1].is_constant() { 1 } else { 2 };
        let better = self.polish(|| {
            let mut candidates =
                ideal::multiples_of_same_degree(self.ring, &region.basis, &f, &self.budget)?;
            candidates.retain(|g| cost(g) < cost(&f));
            candidates.sort_by_key(cost);
            for g in candidates {
                if !self.meets(region, &g[g.len() - 1..], &[])? {
                    return self.without_content(g).map(Some);
                }
            }
            Ok(None)
        })?;
        Ok(better.flatten().unwrap_or(f))
    }

    /// Whether `candidate` is a non-zero multiple of `f` at every point of a decided region.
    pub(super) fn is_multiple_on(
        &self,
        region: &Region,
        candidate: &[IntegerPoly],
        f: &[IntegerPoly],
    ) -> Budgeted<bool> {
        let (Some(own), Some(lead)) = (candidate.last(), f.last()) else {
            return Ok(candidate.len() == f.len());
        };
        let differences =
            dense::cross(self.ring, (lead, candidate), (own, f), self.budget.options)?;
        for difference in differences.chunks(1) {
            if self.meets(region, &[], difference)? {
                return Ok(false);
            }
        }
        Ok(!self.meets(region, std::slice::from_ref(own), &[])?)
    }
}
