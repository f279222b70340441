//! The gcd, and the root multiplicities, at every value of the parameters.

mod answer;

mod flat;
mod found;
mod multiplicities;
mod query;
mod real;
mod restate;
mod simplified;
mod tracked;

pub use answer::{Cofactors, GcdCase, GcdFormula, ParametricGcd};

pub use multiplicities::{
    Multiplicities, MultiplicityCase, RootPattern, multiplicities, multiplicities_assuming,
};
pub use query::{GcdQuery, flat_gcd, parametric_gcd};
pub use real::real_gcd_formulas;
pub(crate) use restate::restated;

use crate::poly::Sparse;

/// A polynomial in the main variable over K\[a…\], as its coefficients.
type Coefficients<K> = Vec<Sparse<K>>;
