//! Moving polynomials between a [`PrimeField`] and the word-size field of its prime.

use num_bigint::BigInt;

use super::WordField;
use crate::poly::dense::{self, Dense};
use crate::ring::{Field, PrimeField};

/// Evaluates `$body` with `$field` the fastest field for a prime that is a word.
macro_rules! with_word_field {
    ($prime:expr, $field:ident => $body:expr) => {
        match $crate::modular::SmallField::new($prime) {
            Some($field) => $body,
            None => {
                let $field = $crate::modular::WideField::new($prime);
                $body
            }
        }
    };
}
pub(crate) use with_word_field;

/// A prime field whose elements are not necessarily the big integers of a [`PrimeField`].
pub(crate) trait Residues: Field {
    fn to_integer(&self, residue: Self::Element) -> BigInt;

    /// The trimmed image of a polynomial over ℤ.
    fn image(&self, f: &[BigInt]) -> Dense<Self> {
        dense::trimmed(self, f.iter().map(|c| self.big_integer(c)).collect())
    }

    fn lift(&self, f: Dense<Self>) -> Vec<BigInt> {
        f.into_iter().map(|c| self.to_integer(c)).collect()
    }
}

impl<F: WordField> Residues for F {
    fn to_integer(&self, residue: F::Element) -> BigInt {
        residue.into().into()
    }
}

impl Residues for PrimeField {
    fn to_integer(&self, residue: BigInt) -> BigInt {
        residue
    }
}
