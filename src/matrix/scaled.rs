//! A matrix whose entries are fractions in the parameters.

use super::coefficient_matrix::Matrix;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::{Guarded, MultivariateRing, ParametricPoly, Sparse};
use crate::ring::Ring;

/// The matrix B/d.
#[derive(Clone, Debug)]
pub(crate) struct ScaledMatrix<K: Ring> {
    pub(crate) numerator: Matrix<MultivariateRing<K>>,
    pub(crate) denominator: Sparse<K>,
}

impl<K: Ring> ScaledMatrix<K> {
    pub(crate) fn whole(numerator: Matrix<MultivariateRing<K>>) -> Self {
        Self { denominator: numerator.ring().one(), numerator }
    }

    /// det(x·d·I − B), which is dⁿ times the characteristic polynomial.
    pub(crate) fn determinant(&self, options: &Options) -> Result<ParametricPoly<K>> {
        let own = self.numerator.characteristic_polynomial(options)?;
        if own.ring().is_one(&self.denominator) {
            return Ok(own);
        }
        Guarded::run(own.ring(), options, |ring| {
            let powers =
                std::iter::successors(Some(ring.one()), |p| Some(ring.mul(p, &self.denominator)));
            Ok(own.sibling(
                own.coefficients().iter().zip(powers).map(|(c, p)| ring.mul(c, &p)).gather(),
            ))
        })
    }
}
