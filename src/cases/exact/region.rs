//! A cell under construction, and how the chain splits it.

use super::context::{Context, Solved, push_new, size};
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::cases::Coefficients;
use crate::cases::chain::{Space, Split};
use crate::factor::normal_form;
use crate::poly::IntegerPoly;
use crate::ring::Integers;

/// The points where `solved` and `flat` hold and none of `nonzero` vanishes.
#[derive(Clone, Default)]
pub(super) struct Region {
    /// No solved variable occurs in another's value.
    pub(super) solved: Vec<Solved>,
    /// The equations as they were imposed.
    pub(super) flat: Vec<IntegerPoly>,
    pub(super) nonzero: Vec<IntegerPoly>,
    /// Polynomials that vanish on the region. Once it is decided, they are free of the solved
    /// variables and a Gröbner basis of an ideal whose zeros are its closure.
    pub(super) basis: Vec<IntegerPoly>,
    /// Whether the budget ran out before it was proved non-empty and its conditions were factored.
    pub(super) is_undecided: bool,
}

impl Region {
    pub(super) fn groebner_basis(&self) -> &[IntegerPoly] {
        if self.is_undecided { &[] } else { &self.basis }
    }
}

impl Context<'_> {
    /// `p` without the solved variables, and its remainder, in normal form.
    pub(super) fn reduce(
        &self,
        region: &Region,
        p: &IntegerPoly,
    ) -> Budgeted<(IntegerPoly, IntegerPoly)> {
        let substituted = normal_form(self.substitute_one(&region.solved, p)?);
        let remainder = self.remainder(region.groebner_basis(), &substituted)?;
        Ok((substituted, remainder))
    }

    /// The shorter of the two forms of [`reduce`](Self::reduce).
    pub(super) fn shortest(&self, region: &Region, p: &IntegerPoly) -> Budgeted<IntegerPoly> {
        let (substituted, remainder) = self.reduce(region, p)?;
        Ok(if size(&remainder) <= size(&substituted) { remainder } else { substituted })
    }

    /// The part of a region where `zero` vanish, as then `implied` do, and `nonzero` do not.
    pub(super) fn restrict(
        &self,
        region: &Region,
        zero: &[IntegerPoly],
        implied: &[IntegerPoly],
        nonzero: &[IntegerPoly],
    ) -> Result<Vec<Region>> {
        if let Some(pieces) = self.decide(|| self.refine(region, zero, implied, nonzero))? {
            return Ok(pieces);
        }
        let rewritten = |p: &IntegerPoly| {
            Ok(self.polish(|| self.substitute_one(&region.solved, p))?.unwrap_or_else(|| p.clone()))
        };
        let [zero, nonzero] = [zero, nonzero].map(|polys| {
            polys.iter().map(|p| rewritten(p).map(normal_form)).collect::<Result<Vec<_>>>()
        });
        let mut flat = Region { is_undecided: true, ..region.clone() };
        for p in zero?.into_iter().filter(|p| !p.is_zero()) {
            if p.is_constant() || flat.nonzero.contains(&p) {
                return Ok(Vec::new());
            }
            push_new(&mut flat.basis, p.clone());
            push_new(&mut flat.flat, p);
        }
        flat.basis.extend(implied.iter().filter(|p| !p.is_zero()).cloned().map(normal_form));
        for p in nonzero? {
            if p.is_zero() || flat.basis.contains(&p) {
                return Ok(Vec::new());
            }
            if !p.is_constant() {
                push_new(&mut flat.nonzero, p);
            }
        }
        Ok(vec![flat])
    }
}

impl Space<Integers> for Context<'_> {
    type Cell = Region;
    const IS_FLAT: bool = false;

    fn generation(&self, region: &Region) -> usize {
        region.solved.len()
    }

    fn substitute(&self, region: &Region, polys: &mut [Coefficients<Integers>]) -> Result<()> {
        if !region.solved.is_empty()
            && let Some(rewritten) =
                self.decide(|| Context::substitute(self, &region.solved, &polys.concat()))?
        {
            polys.iter_mut().flatten().zip(rewritten).for_each(|(old, new)| *old = new);
        }
        Ok(())
    }

    fn weigh(&self, region: &Region, p: &IntegerPoly) -> Result<Option<usize>> {
        let reduced =
            if p.is_constant() { None } else { self.polish(|| self.shortest(region, p))? };
        let p = reduced.unwrap_or_else(|| normal_form(p.clone()));
        if p.is_zero() || region.basis.contains(&p) {
            return Ok(None);
        }
        Ok(Some(if p.is_constant() || region.nonzero.contains(&p) { 0 } else { size(&p) }))
    }

    fn split(
        &self,
        region: Region,
        pivot: &IntegerPoly,
        implied: &[IntegerPoly],
    ) -> Result<Split<Region>> {
        if self.weigh(&region, pivot)? == Some(0) {
            return Ok(Split { nonzero: vec![region], zero: Vec::new() });
        }
        let pivot = std::slice::from_ref(pivot);
        let zero = self.restrict(&region, pivot, implied, &[])?;
        let nonzero =
            if zero.is_empty() { vec![region] } else { self.restrict(&region, &[], &[], pivot)? };
        Ok(Split { nonzero, zero })
    }

    fn shrink(&self, region: &Region, gcd: &mut Coefficients<Integers>) -> Result<()> {
        *gcd = self.simplest_multiple(region, std::mem::take(gcd))?;
        Ok(())
    }
}
