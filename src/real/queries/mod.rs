//! The questions about real parameters. Each is one file with its [`Query`](super::problem::Query) and its public
//! function. `constant` and `which_case` are queries that several use.

mod claims;
mod complex;
mod constant;
mod emptiness;
mod location;
mod multiplicities;
mod roots;
mod stability;
mod which_case;

pub use claims::ClaimQuery;
pub(crate) use complex::for_real_parameters;
pub use emptiness::Emptiness;
pub use location::Stability;
pub use multiplicities::real_multiplicities;
pub use roots::{RootCount, RootQuery};
pub use stability::StabilityQuery;
pub(super) use which_case::WhichCase;
