//! What every layer needs and that knows no algebra: errors, options, threads and randomness.

pub(crate) mod budget;
pub(crate) mod error;
pub(crate) mod gather;
pub(crate) mod lookup;
pub(crate) mod meter;
pub(crate) mod options;
pub(crate) mod parallel;
pub(crate) mod random;
pub(crate) mod sort;
