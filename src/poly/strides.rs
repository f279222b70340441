//! Variables that occur only in powers of some power of theirs, which can stand in for them.

use num_integer::Integer;

use super::{IntegerPoly, Polynomials};
use crate::base::gather::Gather;

/// For each variable, the gcd of its exponents.
pub(crate) struct Strides(Vec<u64>);

impl Strides {
    /// `None` if none is above 1.
    pub(crate) fn of<'a>(
        ring: &Polynomials,
        polys: impl Iterator<Item = &'a IntegerPoly> + Clone,
    ) -> Option<Self> {
        let mut strides = vec![0u64; ring.names.len()];
        for v in IntegerPoly::variables_in(polys.clone()) {
            let mut exponents = polys.clone().flat_map(|p| p.exponents_of(v));
            while strides[v] != 1
                && let Some(e) = exponents.next()
            {
                strides[v] = strides[v].gcd(&e);
            }
        }
        strides.iter().any(|&stride| stride > 1).then_some(Self(strides))
    }

    pub(crate) fn deflate(&self, ring: &Polynomials, p: &IntegerPoly) -> IntegerPoly {
        ring.rename(p, |v, e| (v, e / self.0[v]))
    }

    /// The way back, unless an exponent would reach 2⁶⁴.
    pub(crate) fn inflate(&self, ring: &Polynomials, p: &IntegerPoly) -> Option<IntegerPoly> {
        let term = |(exponents, c): (Vec<u64>, &num_bigint::BigInt)| {
            let inflated = exponents.iter().zip(&self.0).map(|(e, &stride)| e.checked_mul(stride));
            Some((inflated.gather::<Option<_>>()?, c.clone()))
        };
        Some(ring.collect(p.terms().map(term).gather::<Option<_>>()?))
    }
}
