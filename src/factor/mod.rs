//! Factoring over ℤ, 𝔽ₚ and their algebraic extensions, in one variable and in many, within a budget.

mod algebraic;
mod cyclotomic;
mod finite_field;
mod hensel;
mod kronecker;
mod lifting;
mod multivariate;
mod subsets;
mod univariate;

pub(crate) use algebraic::algebraic_factors;
pub(crate) use finite_field::roots;
pub(crate) use multivariate::{divide_out, irreducible_factors};

#[cfg(test)]
mod tests;
