//! The part of parameter space that was asked about.

use crate::poly::IntegerPoly;

/// The conditions on the cell that the cases are to cover.
pub(in crate::cases) struct Assumed {
    pub(in crate::cases) zero: Vec<IntegerPoly>,
    pub(in crate::cases) nonzero: Vec<IntegerPoly>,
}
