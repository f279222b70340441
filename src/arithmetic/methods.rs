//! The methods of a polynomial that multiply or divide.

use super::dispatch::{self, product};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::{UnivariatePoly, dense};
use crate::ring::{Field, IntegralDomain, Ring};

impl<R: Ring> UnivariatePoly<R> {
    /// The value at `point`.
    pub fn evaluate(&self, point: &R::Element) -> R::Element {
        dispatch::value(self.ring(), self.coefficients(), point)
    }

    /// The nth power, in O(log n) products.
    #[must_use]
    pub fn pow(&self, n: u64) -> Self {
        let (ring, own) = (self.ring(), self.coefficients());
        let Some(top) = n.checked_ilog2() else { return self.sibling(vec![ring.one()]) };
        self.sibling((0..top).rev().fold(own.to_vec(), |power, bit| {
            let square = product(ring, &power, &power);
            if n >> bit & 1 == 1 { product(ring, &square, own) } else { square }
        }))
    }

    /// This polynomial with `inner` put for its variable.
    #[must_use]
    pub fn compose(&self, inner: &Self) -> Self {
        self.assert_same_ring(inner);
        let ring = self.ring();
        // The result is Σ partsₖ·powerᵏ. Each round joins neighbours, so that the factors are of like size.
        let mut parts: Vec<_> = self.coefficients().iter().map(|c| vec![c.clone()]).gather();
        let mut power = inner.coefficients().to_vec();
        while parts.len() > 1 {
            let join = |pair: &[Vec<R::Element>]| {
                let high = pair.get(1).map_or(Vec::new(), |high| product(ring, high, &power));
                dense::add(ring, high, &pair[0])
            };
            parts = parts.chunks(2).map(join).gather();
            if parts.len() > 1 {
                power = product(ring, &power, &power);
            }
        }
        self.sibling(parts.pop().unwrap_or_default())
    }

    /// The q and r with cᵏ·self = q·divisor + r and deg r < deg divisor, where c is the divisor's
    /// leading coefficient and k = max(0, deg self − deg divisor + 1). `None` when the divisor is zero.
    pub fn pseudo_div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        self.assert_same_ring(divisor);
        divisor.degree()?;
        let (q, r) =
            dispatch::pseudo_div_rem(self.ring(), self.coefficients(), divisor.coefficients());
        Some((self.sibling(q), self.sibling(r)))
    }
}

impl<R: IntegralDomain> UnivariatePoly<R> {
    /// The exact quotient, or `None` when `divisor` is zero or does not divide this polynomial.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        self.assert_same_ring(divisor);
        let options = Options::unlimited().threads(1);
        let quotient = dispatch::exact_quotient(
            self.ring(),
            self.coefficients(),
            divisor.coefficients(),
            &options,
        );
        quotient.expect("there is no limit").map(|q| self.sibling(q))
    }
}

impl<R: Field> UnivariatePoly<R> {
    /// The quotient and the remainder, or `None` when `divisor` is zero.
    pub fn div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        self.assert_same_ring(divisor);
        let (q, r) = dispatch::div_rem(self.ring(), self.coefficients(), divisor.coefficients())?;
        Some((self.sibling(q), self.sibling(r)))
    }
}
