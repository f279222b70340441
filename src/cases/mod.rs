//! The gcd, the root multiplicities and the Jordan blocks at every value of the parameters, and the gcd at every prime.

mod answer;
mod flat;
mod found;
mod jordan;
mod jordan_form;
mod jordan_ranks;
mod multiplicities;
mod primes;
mod query;
mod real;
mod restate;
mod simplified;
mod tracked;
mod vanishing;

pub use answer::{Cofactors, GcdCase, GcdFormula, ParametricGcd};
pub use jordan::JordanQuery;
pub use jordan_form::{Eigenvalues, JordanForm};
pub use multiplicities::{
    Multiplicities, MultiplicityCase, RootPattern, multiplicities, multiplicities_assuming,
};
pub use primes::{GcdByPrime, PrimeCase, gcd_by_prime};
pub use query::{GcdQuery, flat_gcd, parametric_gcd};
pub use real::real_gcd_formulas;
pub(crate) use restate::restated;
