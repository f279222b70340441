//! Products, quotients, powers and values of univariate polynomials, each by the quickest method for its ring and size.
//!
//! `operators` and `methods` are the public face. `dispatch` takes them to a working ring, and the other files hold the
//! algorithms for those. [`dense`](crate::poly::dense) has the plain ones, which serve every other ring and the tests.

pub(crate) mod certificate;
mod dispatch;
mod integers;
mod kronecker;
mod limbs;
mod methods;
mod modulo;
pub(crate) mod numbers;
mod operators;
mod sparse;
mod tower;
pub(crate) mod words;

pub(crate) use dispatch::{exact_quotient, product};
pub(crate) use integers::{integer_product, integer_quotient};
pub(crate) use modulo::Modulo;
pub(crate) use sparse::sparse_quotient;
pub use tower::UnivariateRing;

#[cfg(test)]
mod tests;
