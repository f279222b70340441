//! Lets generic code recognise the crate's own rings.
//!
//! A ring only says what it is. The layers above choose the tuned algorithm, so nothing here
//! depends on them, and callers need no extra bound.

use num_bigint::BigInt;
use num_rational::BigRational;
use typewit::TypeEq;

use super::{Algebraic, AlgebraicField, PrimeField, Ring};
use crate::sparse::{MultivariatePoly, Variables};

/// Whether a ring type is built in, known while compiling. The plain algorithms are then not compiled for it.
#[derive(Clone, Copy)]
pub enum Origin {
    Numbers,
    Polynomials,
    Foreign,
}

/// A built-in ring, with the proof of what its element type `E` is.
pub enum Builtin<E> {
    Integers(Same<E, BigInt>),
    Rationals(Same<E, BigRational>),
    PrimeField(PrimeField, Same<E, BigInt>),
    Algebraic(AlgebraicField, Same<E, Algebraic>),
    OverIntegers(Variables, Same<E, MultivariatePoly<BigInt>>),
    OverRationals(Variables, Same<E, MultivariatePoly<BigRational>>),
    OverPrimeField(PrimeField, Variables, Same<E, MultivariatePoly<BigInt>>),
    OverAlgebraic(AlgebraicField, Variables, Same<E, MultivariatePoly<Algebraic>>),
}

impl<E> Builtin<E> {
    /// The ring of polynomials over this one, if that is built in too.
    pub(crate) fn adjoin(self, variables: &Variables) -> Option<Builtin<MultivariatePoly<E>>> {
        let variables = variables.clone();
        match self {
            Self::Integers(same) => Some(Builtin::OverIntegers(variables, same.in_poly())),
            Self::Rationals(same) => Some(Builtin::OverRationals(variables, same.in_poly())),
            Self::PrimeField(field, same) => {
                Some(Builtin::OverPrimeField(field, variables, same.in_poly()))
            }
            Self::Algebraic(field, same) => {
                Some(Builtin::OverAlgebraic(field, variables, same.in_poly()))
            }
            _ => None,
        }
    }
}

/// p, if the ring is a built-in one of numbers modulo p.
pub(crate) fn modulus_of<R: Ring>(ring: &R) -> Option<PrimeField> {
    match ring.builtin()? {
        Builtin::PrimeField(field, _) => Some(field),
        Builtin::Algebraic(field, _) => field.prime().field().cloned(),
        _ => None,
    }
}

/// The ring as an [`AlgebraicField`], if it is one.
pub(crate) fn as_algebraic<R: Ring>(
    ring: &R,
) -> Option<(AlgebraicField, Same<R::Element, Algebraic>)> {
    match ring.builtin()? {
        Builtin::Algebraic(field, same) => Some((field, same)),
        _ => None,
    }
}

/// Whether two lists of elements are equal. `BigRational`'s own `==` recurses once for each shared term of
/// the continued fractions, which overflows the stack on close numbers of thousands of digits.
pub(crate) fn are_equal<R: Ring>(ring: &R, left: &[R::Element], right: &[R::Element]) -> bool {
    let fractions = |a: &BigRational, b: &BigRational| match a.denom() == b.denom() {
        true => a.numer() == b.numer(),
        false => a.numer() * b.denom() == b.numer() * a.denom(),
    };
    let pairs = || left.iter().zip(right);
    left.len() == right.len()
        && match ring.builtin() {
            Some(Builtin::Rationals(same)) => {
                pairs().all(|(a, b)| fractions(same.view(a), same.view(b)))
            }
            Some(Builtin::OverRationals(_, same)) => {
                pairs().all(|(a, b)| same.view(a).equals_by(same.view(b), fractions))
            }
            _ => left == right,
        }
}

/// [`are_equal`] for two elements.
pub(crate) fn is_equal<R: Ring>(ring: &R, a: &R::Element, b: &R::Element) -> bool {
    std::ptr::eq(a, b) || are_equal(ring, std::slice::from_ref(a), std::slice::from_ref(b))
}

/// A proof that `A` and `B` are one type, which converts between them at no cost.
pub struct Same<A, B>(TypeEq<A, B>);

typewit::type_fn! { struct InSlice; impl<T> T => [T] }
typewit::type_fn! { struct InVec; impl<T> T => Vec<T> }
typewit::type_fn! { struct InPoly; impl<T> T => MultivariatePoly<T> }

impl<A> Same<A, A> {
    pub(crate) const TYPE: Self = Self(TypeEq::NEW);
}

impl<A, B> Same<A, B> {
    pub(crate) fn view<'a>(&self, value: &'a A) -> &'a B {
        self.0.in_ref().to_right(value)
    }

    pub(crate) fn view_slice<'a>(&self, values: &'a [A]) -> &'a [B] {
        self.0.project::<InSlice>().in_ref().to_right(values)
    }

    pub(crate) fn restore(&self, value: B) -> A {
        self.0.to_left(value)
    }

    pub(crate) fn in_vec(&self) -> Same<Vec<A>, Vec<B>> {
        Same(self.0.project::<InVec>())
    }

    pub(crate) fn in_poly(&self) -> Same<MultivariatePoly<A>, MultivariatePoly<B>> {
        Same(self.0.project::<InPoly>())
    }
}
