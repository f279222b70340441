//! Dense polynomials in one variable.

use std::sync::Arc;

use super::dense::{self, Dense};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::ring::are_equal;
use crate::ring::{Field, Ring};
use crate::ring::{Integers, PrimeRing};

/// A polynomial in one variable over the ring `R`, which it holds.
///
/// `+`, `-` and `*` work on values and references. Over ℤ, ℚ and 𝔽ₚ, products, divisions and compositions take
/// nearly linear time, as do dense products with parameters or generators. Over a ring of your own they take O(mn)
/// ring operations for degrees m and n.
///
/// ```
/// use subresultant::{Integers, UnivariatePoly};
///
/// let f = UnivariatePoly::from_integers(&Integers, [-1, 1]);
/// let g = UnivariatePoly::from_integers(&Integers, [1, 1]);
/// assert_eq!((&f * &g).to_string(), "x^2 - 1");
/// assert_eq!(g.pow(3).to_string(), "x^3 + 3*x^2 + 3*x + 1");
/// ```
///
/// # Panics
/// Every operator or method that takes two polynomials panics when their rings or variables
/// differ. The crate's functions on lists return [`Error::RingMismatch`] instead. Making a
/// polynomial from an element of a polynomial ring with other variables panics too.
pub struct UnivariatePoly<R: Ring> {
    ring: R,
    /// `None` stands for `x`.
    variable: Option<Arc<str>>,
    coefficients: Dense<R>,
}

impl<R: Ring> Clone for UnivariatePoly<R> {
    #[inline(never)]
    fn clone(&self) -> Self {
        Self {
            ring: self.ring.clone(),
            variable: self.variable.clone(),
            coefficients: self.coefficients.clone(),
        }
    }
}

impl<R: Ring> PartialEq for UnivariatePoly<R> {
    fn eq(&self, other: &Self) -> bool {
        (&self.ring, &self.variable) == (&other.ring, &other.variable)
            && are_equal(&self.ring, &self.coefficients, &other.coefficients)
    }
}

impl<R: Ring> UnivariatePoly<R> {
    /// The polynomial in `x` with these coefficients, constant term first.
    pub fn new(ring: &R, coefficients: impl IntoIterator<Item = R::Element>) -> Self {
        Self::from_list(ring, Vec::from_iter(coefficients))
    }

    fn from_list(ring: &R, coefficients: Vec<R::Element>) -> Self {
        // `collect` reuses the list's memory.
        let canonical = coefficients.into_iter().map(|c| ring.canonical(c)).collect();
        Self { ring: ring.clone(), variable: None, coefficients: dense::trimmed(ring, canonical) }
    }

    /// The polynomial in `x` whose coefficients are the images of these integers, constant term first.
    pub fn from_integers(ring: &R, coefficients: impl IntoIterator<Item = i64>) -> Self {
        Self::new(ring, coefficients.into_iter().map(|n| ring.integer(n)))
    }

    /// The same coefficients in a variable of another name. It is printed as given, so it should
    /// differ from every parameter: rename it when one is called `x`.
    #[must_use]
    pub fn with_variable(self, name: &str) -> Self {
        Self { variable: (name != "x").then(|| name.into()), ..self }
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The name of the variable.
    pub fn variable(&self) -> &str {
        self.variable.as_deref().unwrap_or("x")
    }

    /// The coefficients, constant term first. The last is not zero, and zero has none.
    pub fn coefficients(&self) -> &[R::Element] {
        &self.coefficients
    }

    /// The coefficients, as in [`coefficients`](Self::coefficients), without a copy.
    pub fn into_coefficients(self) -> Vec<R::Element> {
        self.coefficients
    }

    /// A copy of the coefficient of the given power, which is zero above the degree.
    pub fn coefficient(&self, power: usize) -> R::Element {
        self.coefficients.get(power).cloned().unwrap_or_else(|| self.ring.zero())
    }

    /// The coefficient of the highest power, or `None` for zero.
    pub fn leading_coefficient(&self) -> Option<&R::Element> {
        self.coefficients.last()
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        self.sibling(dense::derivative(&self.ring, &self.coefficients))
    }

    /// Every coefficient times `factor`.
    #[must_use]
    pub fn scale(&self, factor: &R::Element) -> Self {
        self.sibling(dense::scaled(&self.ring, &self.coefficients, factor))
    }

    /// The polynomial over `target` with each coefficient mapped. Its degree drops when the leading
    /// coefficient maps to zero. To give parameters values, see [`specialize`](Self::specialize).
    pub fn map_coefficients<S: Ring>(
        &self,
        target: &S,
        map: impl FnMut(&R::Element) -> S::Element,
    ) -> UnivariatePoly<S> {
        self.sibling_over(
            target,
            self.coefficients.iter().map(map).map(|c| target.canonical(c)).gather(),
        )
    }

    /// Other coefficients in the same ring and variable.
    #[inline(never)]
    pub(crate) fn sibling(&self, coefficients: Dense<R>) -> Self {
        self.sibling_over(&self.ring, coefficients)
    }

    #[inline(never)]
    pub(crate) fn sibling_over<S: Ring>(
        &self,
        ring: &S,
        coefficients: Dense<S>,
    ) -> UnivariatePoly<S> {
        let coefficients = dense::trimmed(ring, coefficients);
        UnivariatePoly { ring: ring.clone(), variable: self.variable.clone(), coefficients }
    }

    pub(crate) fn update(&mut self, change: impl FnOnce(&R, Dense<R>) -> Dense<R>) {
        self.coefficients = change(&self.ring, std::mem::take(&mut self.coefficients));
    }

    fn same_ring(&self, other: &Self) -> bool {
        self.ring == other.ring && self.variable == other.variable
    }

    #[track_caller]
    pub(crate) fn assert_same_ring(&self, other: &Self) {
        assert!(self.same_ring(other), "{}", Error::RingMismatch);
    }
}

impl<R: Ring<Element: Eq> + Eq> Eq for UnivariatePoly<R> {}

impl<R: Field> UnivariatePoly<R> {
    /// This polynomial over its leading coefficient. Zero stays zero.
    #[must_use]
    pub fn monic(&self) -> Self {
        match self.leading_coefficient().and_then(|lead| self.ring.inverse(lead)) {
            Some(inverse) => self.scale(&inverse),
            None => self.clone(),
        }
    }
}

/// The first of a list that is not empty and lies in one ring.
pub(crate) fn first_of_one_ring<'a, R: Ring>(
    polys: impl IntoIterator<Item = &'a UnivariatePoly<R>>,
) -> Result<&'a UnivariatePoly<R>> {
    let mut polys = polys.into_iter();
    let first = polys.next().ok_or_else(|| Error::invalid("at least one polynomial is needed"))?;
    if polys.all(|other| first.same_ring(other)) { Ok(first) } else { Err(Error::RingMismatch) }
}

// The crate's own work over ℤ is done in `PrimeRing`, so that generic code needs no copy for `Integers`.
impl UnivariatePoly<Integers> {
    pub(crate) fn in_working_ring(&self) -> UnivariatePoly<PrimeRing> {
        self.sibling_over(&PrimeRing::Integers, self.coefficients.clone())
    }
}

impl UnivariatePoly<PrimeRing> {
    pub(crate) fn over_integers(&self) -> UnivariatePoly<Integers> {
        debug_assert_eq!(self.ring, PrimeRing::Integers);
        self.sibling_over(&Integers, self.coefficients.clone())
    }
}
