//! Ideals of ℚ\[a…\] and 𝔽ₚ\[a…\], and whether conditions have a solution, within a budget.
//!
//! `f4` computes Gröbner bases, an [`Ideal`] owns one, and `decide` answers questions over ℚ from
//! ideals modulo primes, with a proof for each answer.

mod basis;
mod decide;
mod f4;
mod finite;

pub(crate) use basis::Ideal;
pub(crate) use decide::{Conditions, Verdict};

#[cfg(test)]
mod tests;
