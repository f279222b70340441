//! Questions that generic code asks about any ring.

use super::conversion::Conversion;
use super::standard::{Origin, Standard};
use super::{Algebraic, AlgebraicField, PrimeField, Ring};

/// p, if the ring is a standard one of numbers modulo p.
#[inline(never)]
pub(crate) fn modulus_of<R: Ring>(ring: &R) -> Option<PrimeField> {
    match ring.standard()? {
        Standard::Whole(prime, _) => prime.field().cloned(),
        Standard::Algebraic(field, _) => field.prime().field().cloned(),
        _ => None,
    }
}

/// The ring as an [`AlgebraicField`], if it is one.
pub(crate) fn as_algebraic<R: Ring>(
    ring: &R,
) -> Option<(AlgebraicField, Conversion<'_, R::Element, Algebraic>)> {
    match ring.standard()? {
        Standard::Algebraic(field, map) if const { R::ORIGIN.may_be(Origin::Algebraic) } => {
            Some((field, map))
        }
        _ => None,
    }
}

/// Whether two lists of elements are equal, by [`Ring::is_same_element`].
pub(crate) fn are_equal<R: Ring>(ring: &R, left: &[R::Element], right: &[R::Element]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(a, b)| ring.is_same_element(a, b))
}
