//! The generalized subresultants R_δ by every algorithm, and the classical values built on them.

mod bezout;
mod blocks;
mod chain;
mod choice;
mod classical;
mod cost;
pub(crate) mod definition;
mod dispatch;
mod elimination;
mod field_chain;
mod generic;
mod growth;
mod habicht;
mod homogeneous;
mod index;
mod interpolation;
mod minors;
mod multipliers;
mod named;
mod short;
mod system;
mod table;
mod tuned;

pub(crate) use chain::last_subresultant;
pub use classical::{discriminant, pseudo_remainder, resultant, subresultant_chain};
pub(crate) use dispatch::{compute, compute_one};
pub(crate) use elimination::gcd_index_and_subresultant;
pub use generic::{generic_polynomials, monic_generic_polynomials};
pub use index::MultiIndex;
pub(crate) use multipliers::with_multipliers;
pub(crate) use system::System;
pub use table::{
    Subresultant, SubresultantTable, for_each_subresultant, subresultant, subresultant_multipliers,
    subresultants,
};

#[cfg(test)]
mod tests;
