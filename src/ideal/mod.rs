//! Ideals of ℚ\[a…\], by Gröbner bases with integer coefficients, within a budget.

mod buchberger;
mod finite;
mod operations;
mod order;
mod reduction;

pub(crate) use finite::{FiniteQuotient, Relation};
pub(crate) use operations::{basis, is_whole_ring, multiples_of_same_degree, remainders, saturate};

use crate::poly::Parameters;
