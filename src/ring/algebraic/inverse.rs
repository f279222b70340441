//! Inverses, by Euclid's algorithm on polynomials in the last generator over the field below it.
//!
//! `poly::euclid::inverse_mod` is not used: it lies in a higher layer, and its remainders are not made monic,
//! so their fractions swell over ℚ.

use std::sync::PoisonError;

use crate::base::gather::Gather;
use crate::ring::Ring;
use crate::ring::declared::{Algebraic, AlgebraicField};

impl AlgebraicField {
    /// 1/a, or `None` for 0.
    pub(super) fn reciprocal(&self, a: &Algebraic) -> Option<Algebraic> {
        if a.numerators.len() <= 1 {
            return Some(self.element(vec![a.denominator.clone()], a.numerators.first()?.clone()));
        }
        let last = || self.0.last_inverse.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some([_, inverse]) = last().as_ref().filter(|[known, _]| known == a) {
            return Some(inverse.clone());
        }
        let inverse = self.by_euclid(a)?;
        *last() = Some([a.clone(), inverse.clone()]);
        Some(inverse)
    }

    fn by_euclid(&self, a: &Algebraic) -> Option<Algebraic> {
        let below = self.0.below.as_ref()?;
        let level = self.levels().last()?;
        let part = |chunk: &[_]| below.element(chunk.to_vec(), a.denominator.clone());
        // Each is a remainder, and what `a` is multiplied by to give it.
        let mut older = [level.minimal.clone(), Vec::new()];
        let mut newer = [a.numerators.chunks(level.stride).map(part).gather(), vec![below.one()]];
        loop {
            // Monic remainders keep the fractions short.
            let inverse = below.reciprocal(newer[0].last()?)?;
            newer.iter_mut().flatten().for_each(|c| *c = below.mul(c, &inverse));
            if newer[0].len() == 1 {
                return Some(self.joined(&newer[1], level.stride));
            }
            while let Some(shift) = older[0].len().checked_sub(newer[0].len()) {
                let digit = below.neg(older[0].last()?);
                for (old, new) in older.iter_mut().zip(&newer) {
                    old.resize(old.len().max(new.len() + shift), below.zero());
                    old[shift..].iter_mut().zip(new).for_each(|(y, x)| below.add_mul(y, &digit, x));
                    while old.pop_if(|c| below.is_zero(c)).is_some() {}
                }
            }
            std::mem::swap(&mut older, &mut newer);
        }
    }
}
