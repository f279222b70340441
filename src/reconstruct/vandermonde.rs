//! The coefficients of known monomials, from the values at a geometric sequence of points.

use super::{SampleField, Terms};
use crate::base::gather::Gather;
use crate::poly::dense::{self, Dense};

/// Solves Σⱼ cⱼ·nodeⱼ^(i+1) = valueᵢ for the cⱼ, in O(n) operations on vectors of length n.
pub(super) struct Vandermonde<F: SampleField> {
    /// Like the weights, they are times the field's radix.
    nodes: Dense<F>,
    weights: Dense<F>,
    /// Π (z − nodeⱼ).
    master: Dense<F>,
    ones: Dense<F>,
}

/// f·(z − root).
pub(super) fn times_linear<F: SampleField>(
    field: &F,
    f: &[F::Element],
    root: &F::Element,
) -> Dense<F> {
    let mut product = [&[field.zero()], f].concat();
    field.add_scaled(&mut product, field.neg(root), f);
    product
}

impl<F: SampleField> Vandermonde<F> {
    /// The nodes are the monomials of `terms` at `point`. `None` if two coincide or one is zero.
    pub(super) fn new<E>(field: &F, terms: &Terms<E>, point: &[F::Element]) -> Option<Self> {
        let node = |(exponents, _): &(Vec<u64>, E)| {
            let powers = exponents.iter().zip(point).filter(|(e, _)| **e > 0);
            powers.fold(field.one(), |node, (&e, x)| field.mul(&node, &field.pow(x, e)))
        };
        let mut nodes: Dense<F> = terms.iter().map(node).gather();
        let master = nodes.iter().fold(vec![field.one()], |f, node| times_linear(field, &f, node));
        field.scale(&mut nodes, field.radix());
        let mut system =
            Self { ones: vec![field.one(); nodes.len()], nodes, weights: Vec::new(), master };
        let mut slopes = system.at_nodes(field, &dense::derivative(field, &system.master));
        field.multiply_each(&mut slopes, &system.nodes);
        let radix = field.radix();
        system.weights =
            slopes.iter().map(|slope| field.checked_div(&radix, slope)).gather::<Option<_>>()?;
        Some(system)
    }

    fn at_nodes(&self, field: &F, f: &[F::Element]) -> Dense<F> {
        let mut values = vec![field.zero(); self.nodes.len()];
        for c in f.iter().rev() {
            field.multiply_each(&mut values, &self.nodes);
            field.add_scaled(&mut values, c.clone(), &self.ones);
        }
        values
    }

    /// `None` when a further value contradicts the solution, so that some monomial is missing.
    pub(super) fn solve(&self, field: &F, values: &[F::Element]) -> Option<Dense<F>> {
        if values.len() >= self.master.len() && !field.is_zero(&field.dot(&self.master, values)) {
            return None;
        }
        let mut numerator = vec![field.zero(); self.nodes.len()];
        for (k, value) in (1..self.master.len()).zip(values) {
            field.add_scaled(&mut numerator, value.clone(), &self.master[k..]);
        }
        let mut solution = self.at_nodes(field, &numerator);
        field.multiply_each(&mut solution, &self.weights);
        Some(solution)
    }
}
