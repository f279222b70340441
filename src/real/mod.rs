//! Answers for real parameters, as conditions on the signs of polynomials.
//!
//! For x³ + px + q, `counting` finds the number of real roots from the signs of p and 4p³ + 27q², which are
//! principal subresultants. `cylinder` cuts the (p, q)-plane into cells on which those signs are constant, with an
//! exact `point` in each. `survey` asks for the answer on every cell, and `cover` finds the shortest conditions
//! that separate the answers. When the budget runs out, `branches` lists the patterns of signs instead.

mod ball;
mod branches;
mod catalog;
mod classify;
mod counting;
mod cover;
mod cylinder;
mod describe;
mod isolate;
mod line;
mod narrow;
mod numbers;
mod picture;
mod point;
mod problem;
mod signs;
mod stack;
mod survey;
mod tidy;
mod value;

pub(crate) use classify::{Classification, Detail, classify};
pub(crate) use line::{End, Stretch};
pub(crate) use numbers::RealRoot;
pub(crate) use picture::{Picture, Shape, draw};
pub(crate) use problem::{Constraint, Outcome, Problem, RealCase, Subject};
pub(crate) use signs::Signs;

#[cfg(test)]
mod tests;
