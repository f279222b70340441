//! Conditions on signs that say where each answer holds.
//!
//! Both ways to them make a table of signs, from which `draft` gets conjunctions, with `cover` to choose few and `tidy`
//! to shorten them. `describe` takes the table from the cells of a decomposition, and `line` gives one parameter its
//! intervals. `refine` takes it from the `patterns` of signs, and improves it by a `trial` of each case in doubt.

mod clause;
mod cover;
mod describe;
mod draft;
mod line;
mod patterns;
mod refine;
mod tidy;
mod trial;

pub(super) use clause::Clause;
pub(super) use describe::describe;
pub(super) use line::{line, with_separators};
pub(super) use refine::refined;
