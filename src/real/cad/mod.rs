//! A cylindrical algebraic decomposition: connected cells on each of which some polynomials keep their signs.
//!
//! `projection` eliminates the variables one by one. `stack` finds the roots of one level's polynomials over a point of
//! the levels before, and `walk` repeats that to reach a `sample` of every cell. `survey` chooses the polynomials,
//! and asks the question on each cell. In the plane, `contact` saves most of the stacks.
//! `constrained` only looks for one point, and so needs far fewer cells.
//!
//! A cell on a root is a *section*, and one between two roots is a *sector*.

mod constrained;
mod contact;
mod projection;
mod sample;
mod stack;
mod survey;
mod walk;

pub(super) use constrained::{isolated_points, point_by_cells};
pub(super) use sample::Sample;
pub(super) use stack::Stack;
pub(super) use survey::{Fineness, Survey, Visit, survey};
#[cfg(test)]
pub(super) use {
    projection::Projection,
    walk::{Visitor, walk},
};
