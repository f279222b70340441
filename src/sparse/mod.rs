//! Storage for sparse multivariate polynomials, with no arithmetic on their coefficients.

mod key;
mod layout;
mod terms;
mod variables;

pub(crate) use key::{Key, KeyMap, with_key};
pub(crate) use layout::Layout;
pub use terms::MultivariatePoly;
pub use variables::Variables;
