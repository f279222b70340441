//! Moving between the caller's ring and the one that the cases are simplified in: ℚ\[a…\] becomes ℤ\[a…\],
//! and the generators of an algebraic field become further variables.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::cases::Coefficients;
use crate::poly::{
    AlgebraicPoly, IntegerPoly, Lifting, MultivariateRing, Polynomials, Sparse, fractions,
};
use crate::ring::builtin::{Builtin, Same};
use crate::ring::{PrimeRing, Ring};
use crate::sparse::MultivariatePoly;

enum Kind<E> {
    Whole(Same<E, IntegerPoly>),
    Fractions(Same<E, MultivariatePoly<BigRational>>),
    Algebraic(Same<E, AlgebraicPoly>, Lifting),
}

pub(crate) struct Numbers<K: Ring> {
    pub(super) own: MultivariateRing<K>,
    pub(crate) working: Polynomials,
    kind: Kind<Sparse<K>>,
}

impl<K: Ring> Numbers<K> {
    /// `None` unless `K` is a built-in ring of numbers.
    pub(crate) fn of(ring: &MultivariateRing<K>) -> Option<Self> {
        let (base, kind) = match ring.builtin()? {
            Builtin::OverIntegers(_, same) => (PrimeRing::Integers, Kind::Whole(same)),
            Builtin::OverRationals(_, same) => (PrimeRing::Integers, Kind::Fractions(same)),
            Builtin::OverPrimeField(field, _, same) => (PrimeRing::Field(field), Kind::Whole(same)),
            Builtin::OverAlgebraic(field, names, same) => {
                let lifting = Lifting::new(&MultivariateRing::over(&field, &names));
                let (own, working) = (ring.clone(), lifting.whole.clone());
                return Some(Self { own, working, kind: Kind::Algebraic(same, lifting) });
            }
            _ => return None,
        };
        Some(Self { own: ring.clone(), working: Polynomials::over(&base, &ring.names), kind })
    }

    /// The algebraic field, if `working` has variables for its generators.
    pub(crate) fn field(&self) -> Option<&Lifting> {
        match &self.kind {
            Kind::Algebraic(_, lifting) if lifting.field().degree() > 1 => Some(lifting),
            _ => None,
        }
    }

    /// A positive integer, and the polynomials times it.
    pub(crate) fn import(&self, polys: &[Sparse<K>]) -> (BigInt, Vec<IntegerPoly>) {
        match &self.kind {
            Kind::Whole(same) => (1.into(), same.view_slice(polys).to_vec()),
            Kind::Fractions(same) => fractions::clear_polys(same.view_slice(polys)),
            Kind::Algebraic(same, lifting) => lifting.lift_all(same.view_slice(polys)),
        }
    }

    /// What to divide by so that `lead` becomes 1, if it is a number and the caller has fractions.
    pub(super) fn monic_divisor(&self, lead: Option<&IntegerPoly>) -> BigInt {
        let number =
            lead.filter(|lead| lead.is_constant()).and_then(|lead| lead.coefficients.first());
        number.filter(|_| !matches!(self.kind, Kind::Whole(_))).cloned().unwrap_or(1.into())
    }

    /// The polynomials over a [`monic_divisor`](Self::monic_divisor).
    pub(crate) fn export(&self, polys: Vec<IntegerPoly>, divisor: &BigInt) -> Coefficients<K> {
        match &self.kind {
            Kind::Whole(same) => same.in_vec().restore(polys),
            Kind::Algebraic(same, lifting) => {
                same.in_vec().restore(lifting.lower_all(&polys, divisor))
            }
            Kind::Fractions(same) => {
                polys.into_iter().map(|p| same.restore(fractions::over(p, divisor))).collect()
            }
        }
    }

    /// The polynomials over their own [`monic_divisor`](Self::monic_divisor).
    pub(super) fn monic(&self, f: Vec<IntegerPoly>) -> Coefficients<K> {
        let divisor = self.monic_divisor(f.last());
        self.export(f, &divisor)
    }
}
