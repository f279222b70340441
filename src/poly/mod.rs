//! Univariate and sparse multivariate polynomials over any ring.

mod accumulate;
pub(crate) mod dense;
mod display;
mod division;
pub(crate) mod euclid;
pub(crate) mod flattening;
pub(crate) mod fractions;
mod guarded;
mod hash;
mod multivariate;
mod product;
mod quotient;
mod reshape;
mod slices;
mod specialize;
mod strides;
mod substitute;
mod univariate;

pub(crate) use accumulate::{big, height};
pub(crate) use division::{Division, Product};
pub(crate) use guarded::Guarded;
pub use multivariate::MultivariateRing;
pub(crate) use strides::Strides;
pub use univariate::UnivariatePoly;
pub(crate) use univariate::first_of_one_ring;

use crate::ring::Ring;
use crate::sparse::MultivariatePoly;

/// A polynomial in the main variable whose coefficients are polynomials in parameters over `K`.
pub type ParametricPoly<K> = UnivariatePoly<MultivariateRing<K>>;

/// An element of `MultivariateRing<R>`.
pub(crate) type Sparse<R> = MultivariatePoly<<R as Ring>::Element>;

/// An element of ℤ\[a…\].
pub(crate) type IntegerPoly = MultivariatePoly<num_bigint::BigInt>;

/// ℤ\[a…\] or 𝔽ₚ\[a…\], where the tuned paths, factoring, ideals and simplified cases work.
pub(crate) type Polynomials = MultivariateRing<crate::ring::PrimeRing>;

/// K\[a…\] for an algebraic field K.
pub(crate) type AlgebraicRing = MultivariateRing<crate::ring::AlgebraicField>;

/// An element of that.
pub(crate) type AlgebraicPoly = MultivariatePoly<crate::ring::Algebraic>;
