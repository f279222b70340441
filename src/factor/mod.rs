//! Factoring over ℤ, 𝔽ₚ and their algebraic extensions, in one variable and in many, within a budget.

mod algebraic;
mod bivariate;
mod cyclotomic;
mod factorization;
mod finite_field;
mod frobenius;
mod hensel;
mod integers;
mod irreducible;
mod knapsack;
mod kronecker;
mod lattice;
mod lifting;
mod linear;
mod logarithmic;
mod multivariate;
mod prime_fields;
mod recombine;
mod subsets;
mod univariate;

pub(crate) use algebraic::univariate_norm;
pub use factorization::{Factorization, factor};
pub(crate) use factorization::{factor_element, factor_within};
pub(crate) use finite_field::roots;
pub use integers::{Divisor, factor_integer};
pub(crate) use integers::{coprime_basis, divisors, splitting_budget};
pub(crate) use irreducible::{FactorCache, Irreducible, Powers};

#[cfg(test)]
mod tests;
