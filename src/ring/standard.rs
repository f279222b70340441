//! Lets generic code recognise ℤ, ℚ, 𝔽ₚ, algebraic fields, and the polynomial rings over them.
//!
//! A ring only says what it is. The layers above choose the tuned algorithm, so nothing here
//! depends on them, and callers need no extra bound.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::conversion::Conversion;
use super::{Algebraic, AlgebraicField, PrimeRing};
use crate::sparse::{MultivariatePoly, Variables};

/// The kind of [`Standard`] that every ring of some type is, known while compiling.
///
/// A branch under `if const` on this is not compiled for the types that never take it.
#[derive(Clone, Copy)]
pub enum Origin {
    Whole,
    Rationals,
    Algebraic,
    OverWhole,
    OverRationals,
    OverAlgebraic,
    /// Any kind, or none.
    Foreign,
}

impl Origin {
    /// That of the polynomials over such a ring.
    pub(crate) const fn adjoined(self) -> Self {
        match self {
            Self::Whole => Self::OverWhole,
            Self::Rationals => Self::OverRationals,
            Self::Algebraic => Self::OverAlgebraic,
            _ => Self::Foreign,
        }
    }

    pub(crate) const fn is_foreign(self) -> bool {
        matches!(self, Self::Foreign)
    }

    pub(crate) const fn may_be(self, kind: Self) -> bool {
        self.is_foreign() || self as u8 == kind as u8
    }

    pub(crate) const fn may_be_numbers(self) -> bool {
        matches!(self, Self::Whole | Self::Rationals | Self::Algebraic | Self::Foreign)
    }

    pub(crate) const fn may_be_polynomials(self) -> bool {
        self.is_foreign() || !self.may_be_numbers()
    }
}

/// A ring with elements `E` as one that we know, with the conversion to our own form of its elements.
pub enum Standard<'r, E> {
    Whole(PrimeRing, Conversion<'r, E, BigInt>),
    Rationals(Conversion<'r, E, BigRational>),
    Algebraic(AlgebraicField, Conversion<'r, E, Algebraic>),
    OverWhole(PrimeRing, Variables, Conversion<'r, E, MultivariatePoly<BigInt>>),
    OverRationals(Variables, Conversion<'r, E, MultivariatePoly<BigRational>>),
    OverAlgebraic(AlgebraicField, Variables, Conversion<'r, E, MultivariatePoly<Algebraic>>),
}

impl<'r, E: 'r> Standard<'r, E> {
    /// The ring of polynomials over this one, if this is one of numbers.
    pub(crate) fn adjoin(self, names: &Variables) -> Option<Standard<'r, MultivariatePoly<E>>> {
        let names = names.clone();
        Some(match self {
            Self::Whole(prime, map) => Standard::OverWhole(prime, names, map.termwise()),
            Self::Rationals(map) => Standard::OverRationals(names, map.termwise()),
            Self::Algebraic(field, map) => Standard::OverAlgebraic(field, names, map.termwise()),
            Self::OverWhole(..) | Self::OverRationals(..) | Self::OverAlgebraic(..) => return None,
        })
    }
}

/// What a foreign ring `R` with elements `E` says that it is.
pub(super) enum Claim<R, E> {
    Whole(PrimeRing, Functions<R, E, BigInt>),
    Rationals(Functions<R, E, BigRational>),
}

pub(super) struct Functions<R, E, S> {
    pub(super) to_standard: fn(&R, &E) -> S,
    pub(super) to_own: fn(&R, &S) -> E,
}
