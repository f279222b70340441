//! Faugère's F4 algorithm: all the S-pairs of one degree are reduced together, as rows of a matrix.
//!
//! What depends on the monomials alone (`monomials`, `matrix`, `pairs`) is apart from the numbers
//! (`rows`). So a run can be recorded modulo one prime (`trace`) and repeated with other numbers (`refutation`).

mod engine;
mod lanes;
mod matrix;
mod monomials;
mod pairs;
mod refutation;
mod relations;
mod rows;
mod trace;

pub(super) use engine::Engine;
pub(super) use lanes::{LANES, Lanes};
pub(super) use monomials::leading_exponents;
pub(super) use refutation::Refutation;
pub(super) use relations::Relations;
pub(super) use rows::{Big, with_arithmetic};
