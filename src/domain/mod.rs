//! The rings that the tuned algorithms work in, and the only way from a caller's ring into them and back.
//!
//! A caller's ring is a type, and code that is generic in it is compiled again for each. A working ring is a value:
//! ℤ or 𝔽ₚ, with or without generators and parameters. So each tuned algorithm is compiled once, and generic code
//! only converts. ℚ becomes ℤ by clearing denominators.

mod bridge;
mod lifting;
mod parametric;
mod working;

pub(crate) use bridge::{Bridge, Cleared};
pub(crate) use lifting::Lifting;
pub(crate) use parametric::{Domain, Parametric};
pub(crate) use working::Working;
