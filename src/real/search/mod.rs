//! Finding a real point where some conditions hold, or showing that there is none.
//!
//! `decide` settles the question, after `symmetry` has removed what parameters it can. That may take long, so two quick
//! ways come first, which can only find a point: `planted` chooses the roots, and `slices` moves along lines and planes.

mod decide;
mod planted;
mod slices;
mod symmetry;

pub(super) use decide::find_point;
pub(super) use planted::planted_point;
pub(super) use slices::point_from;
