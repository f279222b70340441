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
mod vanishing;

pub use answer::{Cofactors, GcdCase, GcdFormula, ParametricGcd};
pub use multiplicities::{
    Multiplicities, MultiplicityCase, RootPattern, multiplicities, multiplicities_assuming,
};
pub use query::{GcdQuery, flat_gcd, parametric_gcd};
pub use real::real_gcd_formulas;
pub(crate) use restate::restated;
