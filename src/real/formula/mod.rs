//! Conditions on signs that say where each answer holds.
//!
//! `describe` makes them from the cells of a decomposition, with `cover` to choose few and `tidy` to shorten them.
//! `line` gives one parameter its intervals. `branches` needs no decomposition, and is right but long.

mod branches;
mod clause;
mod cover;
mod describe;
mod line;
mod tidy;

pub(super) use branches::branches;
pub(super) use clause::Clause;
pub(super) use describe::describe;
pub(super) use line::{line, with_separators};
