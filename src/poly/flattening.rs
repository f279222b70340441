//! The two polynomial rings as storeys of a tower: each puts its own exponents before those of its base.

use crate::base::gather::Gather;
use crate::ring::flattening::{Flattening, Term};
use crate::ring::{AlgebraicField, Ring};

/// A ring whose elements are sums of terms over a base with elements `E`.
pub(crate) trait Storey<E>: Ring {
    fn own_variables(&self) -> usize;

    fn own_terms<'a>(&self, element: &'a Self::Element) -> Vec<(Vec<u64>, &'a E)>;

    /// The sum of terms in decreasing order.
    fn sum_of_terms(&self, terms: Vec<(Vec<u64>, E)>) -> Self::Element;
}

pub(crate) struct Tower<'r, S, E> {
    pub(crate) top: &'r S,
    pub(crate) base: Box<dyn Flattening<E> + 'r>,
}

impl<S: Storey<E>, E> Flattening<S::Element> for Tower<'_, S, E> {
    fn field(&self) -> &AlgebraicField {
        self.base.field()
    }

    fn variables(&self) -> usize {
        self.top.own_variables() + self.base.variables()
    }

    fn terms(&self, element: &S::Element) -> Vec<Term> {
        let mut terms = Vec::new();
        for (own, coefficient) in self.top.own_terms(element) {
            for (inner, number) in self.base.terms(coefficient) {
                terms.push(([&own[..], &inner].concat(), number));
            }
        }
        terms
    }

    fn element(&self, terms: &[Term], first: usize) -> S::Element {
        let end = first + self.top.own_variables();
        // The order puts the terms of one coefficient side by side.
        let groups = terms.chunk_by(|a, b| a.0[first..end] == b.0[first..end]);
        let term = |like: &[Term]| (like[0].0[first..end].to_vec(), self.base.element(like, end));
        self.top.sum_of_terms(groups.map(term).gather())
    }
}
