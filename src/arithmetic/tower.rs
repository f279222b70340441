//! R\[t\] as a ring in its own right.

use std::fmt;

use num_bigint::BigInt;

use crate::base::gather::Gather;
use crate::poly::flattening::{Storey, Tower};
use crate::poly::{UnivariatePoly, dense};
use crate::ring::flattening::Flattening;
use crate::ring::{IntegralDomain, Ring};

/// The ring R\[t\] of dense polynomials in one named variable, for towers such as 𝔽ₚ\[t\]\[x\].
///
/// Its elements are [`UnivariatePoly`]s in that variable. For parameters over ℤ or ℚ,
/// [`MultivariateRing`](crate::MultivariateRing) is faster even with one variable.
///
/// ```
/// use subresultant::{PrimeField, Ring, UnivariatePoly, UnivariateRing};
///
/// let ring = UnivariateRing::new(&PrimeField::new(2)?, "t");
/// let t = ring.generator();
/// let f = UnivariatePoly::new(&ring, [t, ring.one()]);
/// assert_eq!((&f * &f).to_string(), "x^2 + t^2");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Panics
/// Arithmetic panics on polynomials in another variable or over another ring.
#[derive(Clone, PartialEq)]
pub struct UnivariateRing<R: Ring> {
    zero: UnivariatePoly<R>,
}

impl<R: Ring> UnivariateRing<R> {
    /// The polynomials over `base` in `variable`.
    pub fn new(base: &R, variable: &str) -> Self {
        Self { zero: UnivariatePoly::new(base, []).with_variable(variable) }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        self.zero.ring()
    }

    /// The variable, as an element.
    pub fn generator(&self) -> UnivariatePoly<R> {
        self.polynomial([self.base().zero(), self.base().one()])
    }

    /// The element with these coefficients, constant term first.
    pub fn polynomial(
        &self,
        coefficients: impl IntoIterator<Item = R::Element>,
    ) -> UnivariatePoly<R> {
        self.zero.sibling(coefficients.into_iter().map(|c| self.base().canonical(c)).gather())
    }
}

impl<R: Ring> fmt::Debug for UnivariateRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}[{}]", self.base(), self.zero.variable())
    }
}

impl<R: Ring> Ring for UnivariateRing<R> {
    type Element = UnivariatePoly<R>;

    fn integer(&self, n: i64) -> Self::Element {
        self.polynomial([self.base().integer(n)])
    }

    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        *a += b;
    }

    fn negate(&self, a: &mut Self::Element) {
        a.update(dense::negated);
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a * b
    }

    fn zero(&self) -> Self::Element {
        self.zero.clone()
    }

    fn big_integer(&self, n: &BigInt) -> Self::Element {
        self.polynomial([self.base().big_integer(n)])
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_zero()
    }

    fn sub_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        *a -= b;
    }

    fn format(&self, a: &Self::Element, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{a}")
    }

    fn canonical(&self, a: Self::Element) -> Self::Element {
        // A polynomial holds its ring, which made its coefficients canonical.
        self.zero.assert_same_ring(&a);
        a
    }

    fn footprint(&self, a: &Self::Element) -> usize {
        size_of::<Self::Element>() + dense::footprint(self.base(), a.coefficients()) as usize
    }

    fn flattening(&self) -> Option<Box<dyn Flattening<Self::Element> + '_>> {
        Some(Box::new(Tower { top: self, base: self.base().flattening()? }))
    }
}

impl<R: IntegralDomain> IntegralDomain for UnivariateRing<R> {
    fn checked_div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        a.checked_div(b)
    }
}

impl<R: Ring> Storey<R::Element> for UnivariateRing<R> {
    fn own_variables(&self) -> usize {
        1
    }

    fn own_terms<'a>(&self, f: &'a UnivariatePoly<R>) -> Vec<(Vec<u64>, &'a R::Element)> {
        let terms = f.coefficients().iter().enumerate().rev();
        terms.map(|(power, c)| (vec![power as u64], c)).gather()
    }

    fn sum_of_terms(&self, terms: Vec<(Vec<u64>, R::Element)>) -> UnivariatePoly<R> {
        let length = terms.first().map_or(0, |(highest, _)| highest[0] as usize + 1);
        let mut coefficients = vec![self.base().zero(); length];
        for (power, c) in terms {
            coefficients[power[0] as usize] = c;
        }
        self.polynomial(coefficients)
    }
}
