//! Real roots of one polynomial whose coefficients are real numbers, and real algebraic numbers.
//!
//! The methods need only enclosures of the coefficients and an exact test for zero, which a [`Ground`] gives. So
//! they serve both a field of radicals, here, and the algebraic points of a cylindrical decomposition.
//!
//! `isolate` puts each root alone in an interval, with the help of `octaves`, `taylor` and `floating`.
//! `narrow` shrinks that, and `order` sorts the roots of several polynomials.
//! `number` and `list` offer the results to callers.

mod ball;
mod decimal;
mod floating;
mod ground;
mod isolate;
mod list;
mod narrow;
mod number;
mod octaves;
mod order;
mod radicals;
mod rational;
mod sign;
mod taylor;
mod value;

pub(crate) use ball::{Ball, Precision};
pub(crate) use ground::{Ground, work_on};
pub(crate) use isolate::isolate;
pub use list::ListedRoot;
pub(crate) use list::listed_roots;
pub use list::real_roots;
pub use number::RealAlgebraic;
pub(crate) use order::{Section, insert_roots, sample_between, separate};
pub(crate) use radicals::RealField;
pub(crate) use rational::simplest_between;
pub(crate) use sign::{Sign, power, sign_of, times};
pub(crate) use value::{Defining, Root, Value};

#[cfg(test)]
mod tests;
