//! Storage for sparse multivariate polynomials, with no arithmetic on their coefficients.

mod key;
mod key_map;
mod layout;
mod terms;
mod variables;

pub(crate) use key::{Key, borrows, with_key};
pub(crate) use key_map::KeyMap;
pub(crate) use layout::Layout;
pub use terms::MultivariatePoly;
pub use variables::Variables;
