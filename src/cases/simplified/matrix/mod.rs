//! Jordan blocks, from gcds of minors. `pencil` shrinks x·I − A, and `minors` gives enough of its minors. `smith` takes
//! their gcds, which give the invariant factors, and `blocks` sorts the eigenvalues by their multiplicities in those.

mod blocks;
mod minors;
mod pencil;
mod quotient;
mod smith;

pub(super) use blocks::{Class, classes};
pub(super) use pencil::Pencil;
pub(super) use smith::invariant_factors;
