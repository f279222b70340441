//! Moving elements between a ring and the standard form of its numbers.

use std::borrow::Cow;
use std::rc::Rc;

use typewit::TypeEq;

use crate::base::gather::Gather;
use crate::sparse::MultivariatePoly;

/// A one-to-one map between the elements `E` of a ring and standard values `S`.
pub enum Conversion<'r, E, S> {
    /// They are one type, so nothing is copied.
    Same(TypeEq<E, S>),
    Foreign(Rc<dyn Convert<E, S> + 'r>),
}

pub trait Convert<E, S> {
    fn to_standard(&self, value: &E) -> S;
    fn to_own(&self, value: &S) -> E;
}

/// A conversion of each coefficient. Being an isomorphism, it makes none of them zero.
struct Termwise<'r, E, S>(Rc<dyn Convert<E, S> + 'r>);

impl<E, S> Convert<MultivariatePoly<E>, MultivariatePoly<S>> for Termwise<'_, E, S> {
    fn to_standard(&self, p: &MultivariatePoly<E>) -> MultivariatePoly<S> {
        p.with_coefficients(p.coefficients.iter().map(|c| self.0.to_standard(c)).gather())
    }

    fn to_own(&self, p: &MultivariatePoly<S>) -> MultivariatePoly<E> {
        p.with_coefficients(p.coefficients.iter().map(|c| self.0.to_own(c)).gather())
    }
}

typewit::type_fn! { struct InSlice; impl<T> T => [T] }
typewit::type_fn! { struct InVec; impl<T> T => Vec<T> }
typewit::type_fn! { pub(crate) struct InPoly; impl<T> T => MultivariatePoly<T> }

impl<E> Conversion<'_, E, E> {
    pub(crate) const SAME: Self = Self::Same(TypeEq::NEW);
}

impl<'r, E: 'r, S: Clone + 'r> Conversion<'r, E, S> {
    pub(crate) fn view<'a>(&self, value: &'a E) -> Cow<'a, S> {
        match self {
            Self::Same(same) => Cow::Borrowed(same.in_ref().to_right(value)),
            Self::Foreign(map) => Cow::Owned(map.to_standard(value)),
        }
    }

    pub(crate) fn view_all<'a>(&self, values: &'a [E]) -> Cow<'a, [S]> {
        match self {
            Self::Same(same) => Cow::Borrowed(same.project::<InSlice>().in_ref().to_right(values)),
            Self::Foreign(map) => values.iter().map(|value| map.to_standard(value)).collect(),
        }
    }

    pub(crate) fn restore(&self, value: S) -> E {
        match self {
            Self::Same(same) => same.to_left(value),
            Self::Foreign(map) => map.to_own(&value),
        }
    }

    pub(crate) fn restore_all(&self, values: Vec<S>) -> Vec<E> {
        match self {
            Self::Same(same) => same.project::<InVec>().to_left(values),
            Self::Foreign(map) => values.iter().map(|value| map.to_own(value)).gather(),
        }
    }

    /// The conversion of polynomials with such coefficients.
    pub(crate) fn termwise(&self) -> Conversion<'r, MultivariatePoly<E>, MultivariatePoly<S>> {
        match self {
            Self::Same(same) => Conversion::Same(same.project::<InPoly>()),
            Self::Foreign(map) => Conversion::Foreign(Rc::new(Termwise(map.clone()))),
        }
    }
}
