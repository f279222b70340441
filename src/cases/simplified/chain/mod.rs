//! The chain: the paper's theorem says on which polynomials to split, and what the gcd is on each part.
//!
//! `step` takes in one more polynomial. `gcd` runs that over a list, and `roots` over the derivatives of one
//! polynomial. `identities` and `square_free` read cofactors and factors off the same subresultants.

mod gcd;
mod identities;
mod pattern;
mod planted;
mod resultant;
mod roots;
mod special;
mod square_free;
mod step;

pub(super) use gcd::{Leaf, leaves};
pub(super) use identities::{cofactors_through, division_swells};
pub(super) use pattern::{hasse_derivative, inseparability};
pub(super) use planted::Planting;
pub(super) use roots::multiplicity_pieces;
pub(super) use square_free::lowest_root;
pub(super) use step::{Operand, Prefix};
