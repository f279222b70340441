//! The theorems and the ring laws, as checks that anyone can run over any integral domain.
//!
//! - [`Theorem::check`] tests one result on an [`Instance`], whose R_δ come from the definition or from you.
//! - [`check_specialization`] and [`check_cases`] compare computing with parameters and without.
//! - [`check_sturm_habicht`] compares the signs of subresultants with the real roots that they count.
//! - [`check_routh_hurwitz`] compares the counts behind stability with roots that were planted.
//! - [`check_ring`] and [`check_gcd_domain`] test a ring of your own, theorems included.
//! - [`Planter`] makes inputs with a chosen θ, since random ones are almost always coprime.
//!
//! A check returns how many identities it tried, or a [`Failure`] that names the one that is false.
//!
//! ```
//! use subresultant::verify::{Instance, Theorem};
//! use subresultant::{Integers, Options, parse_parametric};
//!
//! let polys = parse_parametric(&Integers, "a*x^2 + 1; x^2 + b*x; x^3 - c")?;
//! let instance = Instance::new(&polys, &Options::new())?;
//! assert_eq!(Theorem::GeneralizedHabicht.check(&instance)?, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod agreement;
mod euclid;
mod failure;
mod gcd_theorems;
mod instance;
mod laws;
mod matrix_theorems;
mod planted;
mod recurrences;
mod routh_hurwitz;
mod sturm_habicht;
mod theorem;

pub use agreement::{check_cases, check_specialization};
pub use failure::{Counterexample, Failure};
pub use instance::Instance;
pub use laws::{check_gcd_domain, check_ring};
pub use planted::Planter;
pub use routh_hurwitz::check_routh_hurwitz;
pub use sturm_habicht::check_sturm_habicht;
pub use theorem::Theorem;
