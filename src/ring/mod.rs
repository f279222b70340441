//! The ring traits, and the built-in rings of numbers.

pub(crate) mod algebraic;
pub(crate) mod conversion;
mod declared;
pub(crate) mod flattening;
pub(crate) mod integer_gcd;
mod integers;
mod isomorphism;
mod numbers;
pub(crate) mod primality;
mod prime_field;
mod prime_ring;
mod rationals;
mod recognise;
mod residues;
pub(crate) mod standard;
mod traits;

pub use algebraic::{BasisFactor, Radical};
pub(crate) use declared::PrimeRing;
pub use declared::{Algebraic, AlgebraicField, PrimeField};
pub use integers::Integers;
pub(crate) use numbers::{Numbers, not_standard};
pub use rationals::Rationals;
pub(crate) use rationals::ratio;
pub(crate) use recognise::{are_equal, as_algebraic, modulus_of};
pub use residues::ResidueRing;
pub(crate) use traits::{Exact, Pair};
pub use traits::{Field, GcdDomain, IntegralDomain, Isomorphism, Ring};
