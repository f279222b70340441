//! Giving values to the variables of sparse polynomials.

use super::{MultivariateRing, Sparse, UnivariatePoly};
use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::ring::Ring;
use crate::ring::modulus_of;
use crate::sparse::MultivariatePoly;

impl<R: Ring> MultivariateRing<R> {
    /// The value of `p` when each variable, in order, takes its value in `point`. Each term takes a
    /// power of each of its variables.
    ///
    /// # Errors
    /// [`Error::InvalidInput`](crate::Error::InvalidInput) unless `point` has one value for each variable; [`Error::RingMismatch`](crate::Error::RingMismatch).
    pub fn evaluate(
        &self,
        p: &MultivariatePoly<R::Element>,
        point: &[R::Element],
    ) -> Result<R::Element> {
        self.require_one_each(point.len())?;
        self.require_own(p)?;
        Ok(Self::evaluate_in(self.base(), p, Clone::clone, point))
    }

    /// `p` with one variable given a value, in the same ring. Takes O(n log n) steps for n terms.
    ///
    /// ```
    /// use subresultant::{Integers, MultivariateRing, Options, Ring};
    ///
    /// let ring = MultivariateRing::new(&Integers, ["a", "b"])?;
    /// let product = ring.mul(&ring.generator("a")?, &ring.generator("b")?);
    /// let value = ring.specialize_one(&product, "a", &3.into(), &Options::new())?;
    /// assert_eq!(ring.display(&value).to_string(), "3*b");
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidInput`](crate::Error::InvalidInput) when the ring has no such variable; [`Error::RingMismatch`](crate::Error::RingMismatch);
    /// [`Limit::Expansion`] when the powers of the value would be too long.
    pub fn specialize_one(
        &self,
        p: &MultivariatePoly<R::Element>,
        name: &str,
        value: &R::Element,
        options: &Options,
    ) -> Result<MultivariatePoly<R::Element>> {
        self.require_own(p)?;
        let value = self.base().canonical(value.clone());
        let parts = p.split(self.position(name)?);
        let growth =
            self.base().footprint(&value).saturating_sub(self.base().footprint(&self.base().one()))
                as f64
                / 8.0;
        if modulus_of(self.base()).is_none() {
            let work = parts.iter().map(|&(exponent, ref part)| {
                part.term_count() as f64 * (growth * exponent as f64).powf(1.6)
            });
            options.require(Limit::Expansion, work.sum())?;
        }
        Ok(self.sum(
            parts
                .into_iter()
                .map(|(exponent, part)| self.scale(&part, &self.base().pow(&value, exponent)))
                .gather(),
        ))
    }

    /// The value of `p` at a point of another ring, into which `embed` takes the coefficients.
    pub(crate) fn evaluate_in<S: Ring>(
        target: &S,
        p: &Sparse<R>,
        embed: impl Fn(&R::Element) -> S::Element,
        point: &[S::Element],
    ) -> S::Element {
        let mut value = target.zero();
        for (monomial, coefficient) in p.packed_terms() {
            let mut term = embed(coefficient);
            p.layout.for_each_power(monomial, |v, e| {
                term = target.mul(&term, &target.pow(&point[v], e))
            });
            target.add_assign(&mut value, &term);
        }
        value
    }
}

impl<K: Ring> UnivariatePoly<MultivariateRing<K>> {
    /// The polynomial left when each parameter, in order, takes its value in `point`: one
    /// [`evaluate`](MultivariateRing::evaluate) for each coefficient.
    ///
    /// # Errors
    /// [`Error::InvalidInput`](crate::Error::InvalidInput) unless `point` has one value for each parameter.
    pub fn specialize(&self, point: &[K::Element]) -> Result<UnivariatePoly<K>> {
        let ring = self.ring();
        ring.require_one_each(point.len())?;
        Ok(self.sibling_over(
            ring.base(),
            self.coefficients().iter().map(|c| ring.evaluate(c, point)).gather::<Result<_>>()?,
        ))
    }
}
