//! Euclid's algorithm on polynomials modulo any prime, in nearly linear time.
//!
//! One half-gcd serves gcds, resultants and multipliers. A [`Modulus`] gives it the polynomials of its
//! own size of prime: packed bits for 2, words, or residues modulo many primes for a long one. Over an
//! extension they are packed bits for 2, and otherwise one polynomial in words for each coordinate.

mod binary;
mod binary_extension;
mod half_gcd;
mod long;
mod modulus;
mod planes;
mod words;

pub(crate) use self::binary::Binary;
pub(crate) use self::binary_extension::BinaryExtension;
pub(crate) use self::half_gcd::{Remainders, monic_gcd};
pub(crate) use self::long::Long;
pub(crate) use self::modulus::{DivisionStep, Modulus, Scalar, Steps};
pub(crate) use self::planes::{Coordinates, Planes};

/// Evaluates `$body` with `$modulus` the fastest for a [`PrimeField`](crate::PrimeField) and polynomials
/// of some length, in a `Some`. It is `None` where plain arithmetic on big integers is as good.
macro_rules! with_modulus {
    ($field:expr, $length:expr, $modulus:ident => $body:expr) => {
        match $field.word_modulus() {
            Some(2) => {
                let $modulus = $crate::modular::Binary::new();
                Some($body)
            }
            Some(prime) => Some($crate::modular::with_word_field!(prime, $modulus => $body)),
            None => match $crate::modular::Long::new($field, $length) {
                Some($modulus) => Some($body),
                None => None,
            },
        }
    };
}
pub(crate) use with_modulus;

/// Evaluates `$body` with `$modulus` the fastest for a finite [`AlgebraicField`](crate::AlgebraicField), in a
/// `Some`. It is `None` unless the characteristic is a word.
macro_rules! with_extension_modulus {
    ($field:expr, $modulus:ident => $body:expr) => {
        match $field.prime().field().and_then($crate::ring::PrimeField::word_modulus) {
            None => None,
            Some(_) if let Some($modulus) = $crate::modular::BinaryExtension::new($field) => Some($body),
            Some(prime) => $crate::modular::with_word_field!(prime, base => {
                match $crate::modular::Planes::new($field, base) {
                    Some($modulus) => Some($body),
                    None => None,
                }
            }),
        }
    };
}
pub(crate) use with_extension_modulus;
