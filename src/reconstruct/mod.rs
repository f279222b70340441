//! Sparse interpolation from a black box, which multivariate gcds and factors both come from.
//!
//! Everything here is a guess that is very likely right. Callers certify it by division.

mod images;
mod integers;
mod sample;
mod sweep;
mod vandermonde;
mod zippel;

pub(crate) use images::Images;
pub(crate) use integers::{absorb, interpolate_integers};
pub(crate) use sample::{SampleField, Terms};
pub(crate) use sweep::Columns;
pub(crate) use zippel::{BlackBox, KnownSupport, Line, Values, interpolate, with_powers};
