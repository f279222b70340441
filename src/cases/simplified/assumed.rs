//! The part of parameter space that was asked about.

use crate::poly::IntegerPoly;

/// The conditions on the cell that the cases are to cover.
pub(super) struct Assumed {
    pub(super) zero: Vec<IntegerPoly>,
    pub(super) nonzero: Vec<IntegerPoly>,
}
