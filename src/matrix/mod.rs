//! Coefficient matrices and their determinant polynomials.

mod coefficient_matrix;
mod echelon;

pub use coefficient_matrix::Matrix;
pub(crate) use echelon::Echelon;
