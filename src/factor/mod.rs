//! Factoring over ℤ, in one variable and in many, within a budget.

mod finite_field;
mod hensel;
mod lifting;
mod multivariate;
mod univariate;

pub(crate) use multivariate::{irreducible_factors, normal_form};

#[cfg(test)]
mod tests;
