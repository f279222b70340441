//! Which working ring serves a caller's ring.

use num_bigint::BigInt;

use super::bridge::{Bridge, Clearing};
use crate::poly::{AlgebraicPoly, AlgebraicRing, IntegerPoly, Polynomials};
use crate::ring::standard::{Origin, Standard};
use crate::ring::{Algebraic, AlgebraicField, PrimeRing, Ring};

/// A working ring, with the bridge to it from a ring whose elements are `E`.
pub(crate) enum Working<'r, E> {
    Numbers(PrimeRing, Box<dyn Bridge<E, BigInt> + 'r>),
    Polynomials(Polynomials, Box<dyn Bridge<E, IntegerPoly> + 'r>),
    Field(AlgebraicField, Box<dyn Bridge<E, Algebraic> + 'r>),
    OverField(AlgebraicRing, Box<dyn Bridge<E, AlgebraicPoly> + 'r>),
}

impl<'r, E: 'r> Working<'r, E> {
    /// `None` for a ring that we know nothing of, which gets the plain algorithms.
    #[inline(never)]
    pub(crate) fn of<R: Ring<Element = E>>(ring: &'r R) -> Option<Self> {
        let integers = PrimeRing::Integers;
        Some(match ring.standard()? {
            Standard::Whole(prime, map) if const { R::ORIGIN.may_be(Origin::Whole) } => {
                Self::Numbers(prime, Box::new(map))
            }
            Standard::Rationals(map) if const { R::ORIGIN.may_be(Origin::Rationals) } => {
                Self::Numbers(integers, Box::new(Clearing(map)))
            }
            Standard::Algebraic(field, map) if const { R::ORIGIN.may_be(Origin::Algebraic) } => {
                match field.is_rationals() {
                    true => Self::Numbers(integers, Box::new(Clearing(map))),
                    false => Self::Field(field, Box::new(map)),
                }
            }
            Standard::OverWhole(prime, names, map) if const { R::ORIGIN.may_be(Origin::OverWhole) } => {
                Self::Polynomials(Polynomials::over(&prime, &names), Box::new(map))
            }
            Standard::OverRationals(names, map) if const { R::ORIGIN.may_be(Origin::OverRationals) } => {
                Self::Polynomials(Polynomials::over(&integers, &names), Box::new(Clearing(map)))
            }
            Standard::OverAlgebraic(field, names, map)
                if const { R::ORIGIN.may_be(Origin::OverAlgebraic) } =>
            {
                match field.is_rationals() {
                    true => Self::Polynomials(
                        Polynomials::over(&integers, &names),
                        Box::new(Clearing(map)),
                    ),
                    false => Self::OverField(AlgebraicRing::over(&field, &names), Box::new(map)),
                }
            }
            _ => unreachable!("a ring is of the kind that its type says"),
        })
    }

    /// ℤ or 𝔽ₚ, whichever the ring contains.
    pub(crate) fn prime(&self) -> &PrimeRing {
        match self {
            Self::Numbers(prime, _) => prime,
            Self::Polynomials(ring, _) => ring.base(),
            Self::Field(field, _) => field.prime(),
            Self::OverField(ring, _) => ring.base().prime(),
        }
    }
}
