//! An element of a tower of polynomial rings, such as 𝔽ₚ\[t\]\[a, b\], as one list of terms.

use super::{Algebraic, AlgebraicField};

/// The exponents of the variables, the outermost ring's first, and a coefficient that is not zero.
pub(crate) type Term = (Vec<u64>, Algebraic);

/// A ring with elements `E` as polynomials in some number of variables over an algebraic field.
pub trait Flattening<E> {
    fn field(&self) -> &AlgebraicField;

    fn variables(&self) -> usize;

    fn terms(&self, element: &E) -> Vec<Term>;

    /// The element with these terms, whose exponents before `first` belong to outer rings and are ignored.
    /// They are in decreasing order, and their coefficients lie in the ring.
    fn element(&self, terms: &[Term], first: usize) -> E;
}
