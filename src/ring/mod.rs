//! The ring traits, and the built-in rings of numbers.

pub(crate) mod algebraic;
pub(crate) mod conversion;
pub(crate) mod flattening;
pub(crate) mod integer_gcd;
mod integers;
mod isomorphism;
mod numbers;
pub(crate) mod primality;
mod prime_field;
mod prime_ring;
mod rationals;
mod residues;
pub(crate) mod standard;
mod traits;

pub use algebraic::{Algebraic, AlgebraicField, Radical};
pub use integers::Integers;
pub use isomorphism::Isomorphism;
pub(crate) use numbers::{Numbers, not_standard};
pub use prime_field::PrimeField;
pub(crate) use prime_ring::PrimeRing;
pub use rationals::Rationals;
pub(crate) use rationals::ratio;
pub use residues::ResidueRing;
pub(crate) use traits::{Exact, Pair};
pub use traits::{Field, GcdDomain, IntegralDomain, Ring};
