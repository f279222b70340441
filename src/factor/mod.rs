//! Factoring over ℤ, 𝔽ₚ and their algebraic extensions, in one variable and in many, within a budget.

mod algebraic;
mod cyclotomic;
mod factorization;
mod finite_field;
mod hensel;
mod irreducible;
mod kronecker;
mod lifting;
mod multivariate;
mod subsets;
mod univariate;

pub(crate) use algebraic::univariate_norm;
pub use factorization::{Factorization, factor};
pub(crate) use factorization::{factor_element, factor_within};
pub(crate) use finite_field::roots;
pub(crate) use irreducible::{FactorCache, Irreducible, Powers};

#[cfg(test)]
mod tests;
