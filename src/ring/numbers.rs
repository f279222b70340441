//! Single numbers of a caller's ring as elements of an algebraic field, which can hold those of any standard ring.

use num_traits::One;

use super::flattening::{Flattening, Term};
use super::standard::{Origin, Standard};
use super::{Algebraic, AlgebraicField, PrimeRing, Ring};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::sparse::MultivariatePoly;

/// A ring of numbers `K` inside its field of fractions.
pub(crate) struct Numbers<'r, K: Ring> {
    pub(crate) field: AlgebraicField,
    standard: Standard<'r, K::Element>,
}

impl<'r, K: Ring> Numbers<'r, K> {
    /// `None` unless `K` is a standard ring of numbers.
    #[inline(never)]
    pub(crate) fn of(ring: &'r K) -> Option<Self> {
        Self::new(ring.standard()?)
    }

    fn new(standard: Standard<'r, K::Element>) -> Option<Self> {
        let field = match &standard {
            Standard::Whole(PrimeRing::Field(field), _) => AlgebraicField::modulo(field),
            Standard::Whole(PrimeRing::Integers, _) | Standard::Rationals(_) => {
                AlgebraicField::rationals()
            }
            Standard::Algebraic(field, _) => field.clone(),
            _ => return None,
        };
        Some(Self { field, standard })
    }

    /// [`of`](Self::of), with an error that says what `needs` such numbers.
    pub(crate) fn required(ring: &'r K, needs: &str) -> Result<Self> {
        Self::of(ring).ok_or_else(|| not_standard(needs))
    }

    /// Whether `K` is ℤ, and so smaller than its field.
    pub(crate) fn is_integers(&self) -> bool {
        matches!(self.standard, Standard::Whole(PrimeRing::Integers, _))
    }

    #[inline(never)]
    pub(crate) fn import(&self, c: &K::Element) -> Algebraic {
        match &self.standard {
            Standard::Whole(_, map) if const { K::ORIGIN.may_be(Origin::Whole) } => {
                self.field.big_integer(&map.view(c))
            }
            Standard::Rationals(map) if const { K::ORIGIN.may_be(Origin::Rationals) } => {
                Algebraic::rational(map.view(c).into_owned())
            }
            Standard::Algebraic(_, map) if const { K::ORIGIN.may_be(Origin::Algebraic) } => {
                map.view(c).into_owned()
            }
            _ => unreachable!("`of` takes only rings of numbers"),
        }
    }

    /// An element of the field as one of `K`, unless it is a fraction and `K` is ℤ.
    #[inline(never)]
    pub(crate) fn export(&self, c: &Algebraic) -> Option<K::Element> {
        match &self.standard {
            Standard::Whole(_, map) if const { K::ORIGIN.may_be(Origin::Whole) } => {
                c.denominator.is_one().then(|| map.restore(c.rational_parts().0.clone()))
            }
            Standard::Rationals(map) if const { K::ORIGIN.may_be(Origin::Rationals) } => {
                c.as_rational().map(|value| map.restore(value))
            }
            Standard::Algebraic(_, map) if const { K::ORIGIN.may_be(Origin::Algebraic) } => {
                Some(map.restore(c.clone()))
            }
            _ => unreachable!("`of` takes only rings of numbers"),
        }
    }

    pub(crate) fn import_poly(
        &self,
        p: &MultivariatePoly<K::Element>,
    ) -> MultivariatePoly<Algebraic> {
        p.with_coefficients(p.coefficients.iter().map(|c| self.import(c)).gather())
    }
}

/// The error for a ring that is not one of the standard ones.
pub(crate) fn not_standard(needs: &str) -> Error {
    Error::Unsupported(format!(
        "{needs} coefficients in ℤ, ℚ, a prime field or an algebraic field; a ring of your own says which it is by `Ring::isomorphism`"
    ))
}

impl<K: Ring> Flattening<K::Element> for Numbers<'_, K> {
    fn field(&self) -> &AlgebraicField {
        &self.field
    }

    fn variables(&self) -> usize {
        0
    }

    fn terms(&self, element: &K::Element) -> Vec<Term> {
        let number = self.import(element);
        if self.field.is_zero(&number) { Vec::new() } else { vec![(Vec::new(), number)] }
    }

    fn element(&self, terms: &[Term], _: usize) -> K::Element {
        let number = terms.first().map_or_else(|| self.field.zero(), |term| term.1.clone());
        self.export(&number).expect("the coefficients lie in the ring")
    }
}

impl<'r, E> Standard<'r, E> {
    /// The ring `K` of these elements as polynomials in no variable, if it is one of numbers.
    pub(super) fn into_flattening<K: Ring<Element = E> + 'r>(
        self,
    ) -> Option<Box<dyn Flattening<E> + 'r>> {
        Some(Box::new(Numbers::<K>::new(self)?))
    }
}
