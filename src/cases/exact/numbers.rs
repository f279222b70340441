//! Moving between the caller's ring, ℤ\[a…\] or ℚ\[a…\], and ℤ\[a…\].

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Parameters;
use crate::cases::Coefficients;
use crate::poly::{IntegerPoly, MultivariateRing, Sparse, fractions};
use crate::ring::builtin::{Builtin, Same};
use crate::ring::{Integers, Ring};
use crate::sparse::MultivariatePoly;

enum Kind<E> {
    Integers(Same<E, IntegerPoly>),
    Rationals(Same<E, MultivariatePoly<BigRational>>),
}

pub(in crate::cases) struct Numbers<K: Ring> {
    pub(super) own: MultivariateRing<K>,
    pub(super) integers: Parameters,
    kind: Kind<Sparse<K>>,
}

impl<K: Ring> Numbers<K> {
    pub(in crate::cases) fn of(ring: &MultivariateRing<K>) -> Option<Self> {
        let kind = match ring.builtin()? {
            Builtin::OverIntegers(_, same) => Kind::Integers(same),
            Builtin::OverRationals(_, same) => Kind::Rationals(same),
            _ => return None,
        };
        Some(Self {
            own: ring.clone(),
            integers: MultivariateRing::over(&Integers, &ring.names),
            kind,
        })
    }

    /// A positive integer, and the polynomials times it.
    pub(super) fn import(&self, polys: &[Sparse<K>]) -> (BigInt, Vec<IntegerPoly>) {
        match &self.kind {
            Kind::Integers(same) => (1.into(), same.view_slice(polys).to_vec()),
            Kind::Rationals(same) => fractions::clear_polys(same.view_slice(polys)),
        }
    }

    /// What to divide by so that `lead` becomes 1, if it is a number and the ring allows that.
    pub(super) fn monic_divisor(&self, lead: Option<&IntegerPoly>) -> BigInt {
        match (
            &self.kind,
            lead.filter(|lead| lead.is_constant()).and_then(|lead| lead.coefficients.first()),
        ) {
            (Kind::Rationals(_), Some(number)) => number.clone(),
            _ => 1.into(),
        }
    }

    /// The polynomials over a [`monic_divisor`](Self::monic_divisor).
    pub(super) fn export(&self, polys: Vec<IntegerPoly>, divisor: &BigInt) -> Coefficients<K> {
        match &self.kind {
            Kind::Integers(same) => same.in_vec().restore(polys),
            Kind::Rationals(same) => {
                polys.into_iter().map(|p| same.restore(fractions::over(p, divisor))).collect()
            }
        }
    }
}
