//! The words for each kind of value in a table.

mod count;
mod gcd;
mod jordan;
mod pattern;
mod stability;
mod truth;

pub(crate) use count::root_keys;
pub(crate) use pattern::factor_keys;
pub(super) use stability::location_keys;
