//! The input F₀, …, Fₙ with formal degrees, and the shape of its matrices.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::{One, Pow};

use super::MultiIndex;
use crate::base::error::{Error, Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::modular::grid::monomials_up_to;
use crate::poly::dense::{self, Dense};
use crate::poly::{MultivariateRing, UnivariatePoly, first_of_one_ring};
use crate::ring::Ring;

/// F₀, …, Fₙ as coefficient vectors, none empty. All algorithms but the definition need every
/// polynomial to be trimmed or the constant 0, and F₀ not to be 0.
pub(crate) struct System<'a, R: Ring> {
    pub(crate) ring: &'a R,
    pub(crate) polys: Vec<Cow<'a, [R::Element]>>,
}

/// The degree of the polynomial at each position. What needs only those is compiled once for all rings.
type Degrees<'a> = &'a dyn Fn(usize) -> usize;

#[inline(never)]
fn base_rows(delta: &MultiIndex, degree: Degrees) -> usize {
    let columns = delta.support().map(|i| degree(i + 1) + delta.entries()[i]).max();
    columns.and_then(|columns| columns.checked_sub(degree(0))).unwrap_or(1)
}

#[inline(never)]
fn cleared_rows(delta: &MultiIndex, degree: Degrees) -> usize {
    let each = |i: usize| 1 + degree(i + 1).saturating_sub(degree(0));
    delta.support().map(|i| delta.entries()[i] * each(i)).sum()
}

impl<'a, R: Ring> System<'a, R> {
    pub(crate) fn new(
        ring: &'a R,
        polys: impl IntoIterator<Item = impl Into<Cow<'a, [R::Element]>>>,
    ) -> Self {
        Self::from_list(ring, polys.into_iter().map(Into::into).gather())
    }

    #[inline(never)]
    fn from_list(ring: &'a R, mut polys: Vec<Cow<'a, [R::Element]>>) -> Self {
        for f in polys.iter_mut().filter(|f| f.is_empty()) {
            *f = vec![ring.zero()].into();
        }
        Self { ring, polys }
    }

    pub(crate) fn checked(polys: &'a [UnivariatePoly<R>]) -> Result<Self> {
        let base = first_of_one_ring(polys)?;
        if base.is_zero() {
            return Err(Error::invalid("the first polynomial is zero, so it has no subresultants"));
        }
        Ok(Self::new(base.ring(), polys.iter().map(UnivariatePoly::coefficients)))
    }

    /// The same coefficients in another ring.
    pub(crate) fn over<'b, S: Ring<Element = R::Element>>(&'b self, ring: &'b S) -> System<'b, S> {
        System::new(ring, self.polys.iter().map(|f| &**f))
    }

    pub(crate) fn degree(&self, position: usize) -> usize {
        self.polys[position].len() - 1
    }

    /// The paper's n.
    pub(crate) fn others(&self) -> usize {
        self.polys.len() - 1
    }

    /// The leading coefficient a of F₀.
    pub(crate) fn lead(&self) -> &R::Element {
        &self.polys[0][self.degree(0)]
    }

    /// δ₀, the number of rows of F₀.
    pub(crate) fn base_rows(&self, delta: &MultiIndex) -> usize {
        base_rows(delta, &|position| self.degree(position))
    }

    /// The degree in F₀ of the determinant of the Bézout rows of δ, once their denominators are cleared.
    pub(crate) fn cleared_rows(&self, delta: &MultiIndex) -> usize {
        cleared_rows(delta, &|position| self.degree(position))
    }

    /// (δ₀, δ₁, …, δₙ).
    #[inline(never)]
    pub(crate) fn row_counts(&self, delta: &MultiIndex) -> Vec<usize> {
        [&[self.base_rows(delta)], delta.entries()].concat()
    }

    /// R_δ is homogeneous of degree δᵢ in Fᵢ. So with each Fᵢ over its denominator, R_δ is over this.
    pub(super) fn denominator(&self, delta: &MultiIndex, denominators: &[BigInt]) -> BigInt {
        if denominators.iter().all(BigInt::is_one) {
            return BigInt::one();
        }
        denominators.iter().zip(self.row_counts(delta)).map(|(d, rows)| Pow::pow(d, rows)).product()
    }

    /// The formal degree d₀ − |δ| of R_δ.
    #[inline(never)]
    pub(crate) fn degree_of(&self, delta: &MultiIndex) -> usize {
        self.degree(0) - delta.total()
    }

    /// A trimmed R_δ at its formal degree, so that its last entry is r_δ.
    pub(crate) fn formal(&self, delta: &MultiIndex, subresultant: Dense<R>) -> Dense<R> {
        dense::padded(self.ring, subresultant, self.degree_of(delta) + 1)
    }

    pub(crate) fn check_index(&self, delta: &MultiIndex) -> Result<()> {
        let length = delta.entries().len();
        let others = self.others();
        let degree = self.degree(0);
        if length != others {
            return Err(Error::invalid(format!(
                "the index {delta} needs one entry for each polynomial after the first: {others}, not {length}"
            )));
        }
        if delta.total() > degree {
            return Err(Error::invalid(format!(
                "the entries of the index {delta} add up to more than {degree}, the degree of the first polynomial"
            )));
        }
        Ok(())
    }

    /// P(d₀, n), if the limits allow it.
    pub(crate) fn indices(&self, options: &Options) -> Result<Vec<MultiIndex>> {
        let count = monomials_up_to(self.degree(0) as f64, self.others() as f64).round();
        options.require(Limit::Indices, count)?;
        options.require(Limit::Memory, count * (size_of::<usize>() * self.others()) as f64)?;
        Ok(MultiIndex::all(self.degree(0), self.others()).gather())
    }
}

impl<'a, K: Ring> System<'a, MultivariateRing<K>> {
    /// Polynomials over `K`, as polynomials over `ring`.
    pub(super) fn of_constants(ring: &'a MultivariateRing<K>, numbers: &System<K>) -> Self {
        Self::new(ring, numbers.polys.iter().map(|f| ring.constants(f.to_vec())))
    }

    /// The same polynomials over `K`, if no parameter occurs.
    pub(crate) fn without_parameters(&self) -> Option<System<'a, K>> {
        let number = |c| self.ring.as_constant(c);
        let polys = self.polys.iter().map(|f| f.iter().map(number).gather::<Option<Vec<_>>>());
        Some(System::new(self.ring.base(), polys.gather::<Option<Vec<_>>>()?))
    }
}
