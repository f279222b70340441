//! Factoring over ℤ and 𝔽ₚ, in one variable and in many, within a budget.

mod cyclotomic;
mod finite_field;
mod hensel;
mod kronecker;
mod lifting;
mod multivariate;
mod subsets;
mod univariate;

pub(crate) use finite_field::roots;
pub(crate) use multivariate::irreducible_factors;

#[cfg(test)]
mod tests;
