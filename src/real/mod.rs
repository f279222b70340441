//! Answers for real parameters, as conditions on the signs of polynomials.
//!
//! A question is a file in `queries`. It reads its answer at one point from signs, and knows nothing of regions. For
//! x³ + px + q, `counting` gives it the number of real roots from the signs of p and 4p³ + 27q², which are principal
//! subresultants. Everything else is shared:
//!
//! 1. `space` takes the caller's polynomials into the `pool`, which computes and factors each only once.
//! 2. `cad` cuts the (p, q)-plane into cells with an exact `point` in each, and asks the question on every cell.
//! 3. `formula` finds short conditions that separate the answers.
//!
//! Where the cells would be too many, `formula` starts from every pattern of signs that `hankel` and `signs` allow,
//! and `search` finds a point of each case or shows it to be empty. `classify` chooses between the two ways.

mod cad;
mod claim;
mod classify;
mod contour;
mod counting;
mod factors;
mod formula;
pub(crate) mod hankel;
mod hurwitz;
mod painter;
mod picture;
mod point;
mod pool;
mod problem;
mod queries;
mod satisfy;
mod search;
mod semisimple;
mod signs;
mod space;
mod spots;

pub use claim::Claim;
pub(crate) use painter::{Picture, Shape};
pub(crate) use picture::draw;
pub(crate) use queries::for_real_parameters;
pub use queries::{
    ClaimQuery, Emptiness, RootCount, RootQuery, Stability, StabilityQuery, real_multiplicities,
};
pub(crate) use space::complex_part;
pub(crate) use spots::{Search, few_points};

#[cfg(test)]
mod tests;
