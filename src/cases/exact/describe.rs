//! The shortest conditions for a finished region.

use super::context::{Context, Solved, push_new, size, total_size};
use super::region::Region;
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::factor::normal_form;
use crate::ideal;
use crate::poly::IntegerPoly;
use crate::ring::Ring;

pub(super) struct Description {
    pub(super) zero: Vec<IntegerPoly>,
    pub(super) nonzero: Vec<IntegerPoly>,
    pub(super) is_proved_nonempty: bool,
}

impl Context<'_> {
    /// The leading coefficients of `formulas` vanish nowhere on the region, and may say so more briefly.
    pub(super) fn describe(
        &self,
        region: &Region,
        formulas: &[Vec<IntegerPoly>],
    ) -> Result<Description> {
        let (mut zero, mut nonzero) = self.independent_equations(region)?;
        nonzero.sort_by_cached_key(size);
        let mut is_proved_nonempty =
            !region.is_undecided || zero.is_empty() && region.solved.is_empty();
        let mut solved: Vec<_> = region.solved.iter().collect();
        solved.sort_by_key(|solved| solved.variable);
        let solved = solved
            .into_iter()
            .map(|solved| self.solved_equation(region, solved))
            .collect::<Result<Vec<_>>>()?;
        is_proved_nonempty = is_proved_nonempty
            || self.decide(|| self.search_witness(region, &zero, &nonzero))? == Some(true);
        // Without equations, no irreducible inequation follows from others.
        if !zero.is_empty() && !nonzero.is_empty() {
            let mut candidates = nonzero.clone();
            for lead in formulas
                .iter()
                .filter_map(|formula| formula.last())
                .filter(|lead| size(lead) < total_size(&nonzero))
            {
                self.polish(|| self.factors(lead))?
                    .into_iter()
                    .flatten()
                    .for_each(|factor| push_new(&mut candidates, factor));
            }
            let other = if candidates.len() > nonzero.len() {
                Some(self.independent_inequations(&zero, candidates)?)
            } else {
                None
            };
            nonzero = self.independent_inequations(&zero, nonzero)?;
            nonzero =
                other.filter(|other| total_size(other) < total_size(&nonzero)).unwrap_or(nonzero);
        }
        zero.splice(0..0, solved);
        Ok(Description { zero, nonzero, is_proved_nonempty })
    }

    /// Drops those that follow from the others, the longest first.
    fn independent_inequations(
        &self,
        zero: &[IntegerPoly],
        mut nonzero: Vec<IntegerPoly>,
    ) -> Result<Vec<IntegerPoly>> {
        nonzero.sort_by_cached_key(size);
        for i in (0..nonzero.len()).rev() {
            let p = nonzero.remove(i);
            if self.polish(|| {
                self.is_empty(&[], &[zero, std::slice::from_ref(&p)].concat(), &nonzero)
            })? != Some(true)
            {
                nonzero.insert(i, p);
            }
        }
        Ok(nonzero)
    }

    /// The equation for a solved variable, with its value reduced if that is simpler.
    fn solved_equation(&self, region: &Region, solved: &Solved) -> Result<IntegerPoly> {
        let values = vec![solved.numerator.clone(), self.ring.constant(solved.denominator.clone())];
        let mut values = self.simplest_proportions(region, values)?;
        let (denominator, numerator) = (values.remove(1).coefficients.remove(0), values.remove(0));
        Ok(Solved { variable: solved.variable, numerator, denominator }.equation(self.ring))
    }

    /// Tries every number of free parameters, since the equations need not be independent.
    fn search_witness(
        &self,
        region: &Region,
        zero: &[IntegerPoly],
        nonzero: &[IntegerPoly],
    ) -> Budgeted<bool> {
        const ATTEMPTS: u64 = 4;
        let (zero, nonzero) =
            (self.substitute(&region.solved, zero)?, self.substitute(&region.solved, nonzero)?);
        if zero.iter().all(IntegerPoly::is_zero) {
            return Ok(!nonzero.iter().any(IntegerPoly::is_zero));
        }
        for (free, attempt) in
            (1..=zero.len()).flat_map(|free| (0..ATTEMPTS).map(move |attempt| (free, attempt)))
        {
            if self.polish(|| self.has_witness(&zero, &nonzero, free, attempt))? == Some(true) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Equations besides the solved ones, and the inequations that go with them.
    fn independent_equations(
        &self,
        region: &Region,
    ) -> Result<(Vec<IntegerPoly>, Vec<IntegerPoly>)> {
        if !region.is_undecided && region.basis.len() <= 1 {
            let shorter = self.polish(|| self.shorter_inequations(region))?;
            return Ok((region.basis.clone(), shorter.unwrap_or_else(|| region.nonzero.clone())));
        }
        let mut flat = Vec::new();
        for p in &region.flat {
            let p = self
                .polish(|| self.essential_part(region, p))?
                .unwrap_or_else(|| normal_form(p.clone()));
            if !p.is_zero() {
                push_new(&mut flat, p);
            }
        }
        flat.sort_by_cached_key(size);
        if region.is_undecided {
            return Ok((flat, region.nonzero.clone()));
        }
        let chosen = self.decide(|| {
            let nonzero = self.shorter_inequations(region)?;
            let mut pool = region.basis.clone();
            flat.iter().for_each(|p| push_new(&mut pool, p.clone()));
            pool.sort_by_cached_key(size);
            Ok((self.spanning(pool, &nonzero)?, nonzero))
        })?;
        let is_shorter = |(zero, nonzero): &(Vec<_>, Vec<_>)| {
            total_size(zero.iter().chain(nonzero)) <= total_size(flat.iter().chain(&region.nonzero))
        };
        let (mut zero, nonzero) =
            chosen.filter(is_shorter).unwrap_or((flat, region.nonzero.clone()));
        for i in (0..zero.len()).rev() {
            let p = zero.remove(i);
            if self.polish(|| {
                self.is_empty(&[], &zero, &[&nonzero[..], std::slice::from_ref(&p)].concat())
            })? != Some(true)
            {
                zero.insert(i, p);
            }
        }
        Ok((zero, nonzero))
    }

    /// The factors of an equation that matter on the region: one that vanishes throughout, if any does.
    fn essential_part(&self, region: &Region, p: &IntegerPoly) -> Budgeted<IntegerPoly> {
        let p = self.substitute_one(&region.solved, p)?;
        if p.is_constant() {
            return Ok(p);
        }
        let mut product = self.ring.one();
        for factor in
            self.factors(&p)?.into_iter().filter(|factor| !region.nonzero.contains(factor))
        {
            if self.remainder(region.groebner_basis(), &factor)?.is_zero() {
                return Ok(factor);
            }
            product = self.ring.mul(&product, &factor);
        }
        Ok(if product.is_constant() { normal_form(p) } else { product })
    }

    /// Each inequation, or the factors of its remainder if those are shorter.
    fn shorter_inequations(&self, region: &Region) -> Budgeted<Vec<IntegerPoly>> {
        let mut all = Vec::new();
        for p in &region.nonzero {
            let factors = self.factors(&self.remainder(&region.basis, p)?)?;
            let new =
                factors.iter().filter(|&factor| factor != p && !region.nonzero.contains(factor));
            let shorter = if total_size(new) < size(p) { factors } else { vec![p.clone()] };
            shorter.into_iter().for_each(|factor| push_new(&mut all, factor));
        }
        Ok(all)
    }

    /// The members of `pool` that do not follow from those before them.
    fn spanning(
        &self,
        pool: Vec<IntegerPoly>,
        nonzero: &[IntegerPoly],
    ) -> Budgeted<Vec<IntegerPoly>> {
        let (mut chosen, mut closure) = (Vec::new(), Vec::new());
        for p in pool {
            if !ideal::is_whole_ring(&ideal::saturate(self.ring, &closure, &p, &self.budget)?) {
                closure = self.closure(&closure, std::slice::from_ref(&p), nonzero)?;
                chosen.push(p);
            }
        }
        Ok(chosen)
    }
}
