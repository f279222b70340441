//! Describing: short formulas, few cases and short conditions, for segments that are already decided.
//!
//! Nothing here is needed for a right answer, so each step keeps what it was given unless it proves its own result.

mod conditions;
mod formula;
mod join;

pub(super) use conditions::{Description, describe};
pub(super) use formula::{simplest_multiple, simplest_proportions};
pub(super) use join::{Piece, join};
