//! Deciding: which parts of parameter space have a point.
//!
//! A [`Segment`] is a set given by equations and inequations, as in Montes's Gröbner covers, with what is proved
//! about it. `refine` splits one on a polynomial and drops the parts that are proved empty. `settle` proves that the
//! others have a point. The other stages read segments, and ask this one to change them.

mod points;
mod redundancy;
mod refine;
mod restate;
mod segment;
mod settle;
mod solved;

pub(super) use redundancy::{
    must_vanish, without_redundant_equations, without_redundant_inequations,
};
pub(super) use refine::{Product, Split};
pub(super) use segment::{Proved, Segment};
pub(super) use solved::{Solved, substitute, substitute_one};
