//! Univariate images of a sparse polynomial at single points, over any ring.

use crate::base::gather::Gather;
use crate::poly::IntegerPoly;
use crate::poly::dense::{self, Dense};
use crate::ring::Ring;

/// A polynomial with its coefficients taken into a ring.
pub(crate) struct Images<'a, F: Ring> {
    field: &'a F,
    poly: &'a IntegerPoly,
    coefficients: Dense<F>,
    degrees: Vec<u64>,
}

impl<'a, F: Ring> Images<'a, F> {
    pub(crate) fn new(field: &'a F, poly: &'a IntegerPoly) -> Self {
        let coefficients = poly.coefficients.iter().map(|c| field.big_integer(c)).gather();
        Self { field, poly, coefficients, degrees: poly.degrees() }
    }

    /// Multiplies each term's value by its monomial at `point`, leaving out the variable `kept`.
    fn times_monomials(&self, mut values: Dense<F>, point: &[F::Element], kept: usize) -> Dense<F> {
        let field = self.field;
        let table = |(v, (base, &degree)): (usize, (&F::Element, &u64))| -> Dense<F> {
            let wanted = if v == kept || field.is_one(base) {
                0
            } else {
                degree.min(4 * values.len() as u64)
            };
            std::iter::successors(Some(base.clone()), |power| Some(field.mul(power, base)))
                .take(wanted as usize)
                .gather()
        };
        let powers: Vec<Dense<F>> = point.iter().zip(&self.degrees).enumerate().map(table).gather();
        for (value, (monomial, _)) in values.iter_mut().zip(self.poly.packed_terms()) {
            self.poly.layout.for_each_power(monomial, |v, e| match powers[v].get(e as usize - 1) {
                Some(power) => *value = field.mul(value, power),
                None if powers[v].is_empty() => {}
                None => *value = field.mul(value, &field.pow(&point[v], e)),
            });
        }
        values
    }

    fn collect(&self, values: &[F::Element], kept: usize) -> Dense<F> {
        let (word, shift) = self.poly.layout.place(kept);
        let mut image = vec![self.field.zero(); self.degrees[kept] as usize + 1];
        for (value, (monomial, _)) in values.iter().zip(self.poly.packed_terms()) {
            let exponent = (monomial[word] >> shift) & self.poly.layout.largest_exponent();
            self.field.add_assign(&mut image[exponent as usize], value);
        }
        dense::trimmed(self.field, image)
    }

    /// Whether an image in the variable `kept` has kept the polynomial's degree.
    pub(crate) fn has_full_degree(&self, image: &[F::Element], kept: usize) -> bool {
        image.len() as u64 == self.degrees[kept] + 1
    }

    /// The trimmed polynomial in the variable `kept` when the others take their values in `point`.
    pub(crate) fn at(&self, point: &[F::Element], kept: usize) -> Dense<F> {
        self.collect(&self.times_monomials(self.coefficients.clone(), point, kept), kept)
    }
}
