//! The ring traits, and the built-in rings of numbers.

pub(crate) mod algebraic;
pub(crate) mod builtin;
pub(crate) mod integer_gcd;
mod integers;
pub(crate) mod primality;
mod prime_field;
mod prime_ring;
mod rationals;
mod residues;
mod traits;

pub use algebraic::{Algebraic, AlgebraicField};
pub use integers::Integers;
pub use prime_field::PrimeField;
pub(crate) use prime_ring::PrimeRing;
pub use rationals::Rationals;
pub(crate) use rationals::{common_denominator, ratio};
pub use residues::ResidueRing;
pub(crate) use traits::{Exact, Pair};
pub use traits::{Field, GcdDomain, IntegralDomain, Ring};
