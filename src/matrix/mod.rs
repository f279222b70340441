//! Matrices: determinant polynomials, ranks and characteristic polynomials.

mod berkowitz;
mod characteristic;
mod coefficient_matrix;
mod echelon;
mod krylov;
mod multimodular;
mod scaled;

pub use coefficient_matrix::Matrix;
pub(crate) use echelon::{Echelon, determinant_polynomial, independent_rows};
pub(crate) use scaled::ScaledMatrix;
