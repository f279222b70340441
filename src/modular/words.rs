//! Moving polynomials between a [`PrimeField`](crate::PrimeField) and the word-size field of its prime.

use num_bigint::BigInt;

use super::WordField;
use crate::poly::dense::{self, Dense};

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

pub(crate) fn to_words<F: WordField>(field: F, f: &[BigInt]) -> Dense<F> {
    let residue = |c: &BigInt| {
        u64::try_from(c).map_or_else(|_| field.big_integer(c), |word| field.residue(word))
    };
    dense::trimmed(&field, f.iter().map(residue).collect())
}

pub(crate) fn from_words<W: Into<u64>>(f: Vec<W>) -> Vec<BigInt> {
    f.into_iter().map(|c| c.into().into()).collect()
}
