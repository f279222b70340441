//! The gcd of a list in 𝔽ₚ\[x\]. Euclid's algorithm is deterministic, and so its own proof.

use num_bigint::BigInt;

use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::{Divisor, WordField, from_words, monic_gcd, to_words, with_word_field};

use crate::poly::euclid;
use crate::ring::PrimeField;

fn gcd_in_words<F: WordField>(
    field: F,
    polys: &[&[BigInt]],
    options: &Options,
) -> Result<Vec<BigInt>> {
    let mut gcd = Vec::new();
    for (done, f) in polys.iter().enumerate() {
        options.report("polynomials", done, Some(polys.len()))?;
        if gcd.len() != 1 {
            gcd = monic_gcd(field, to_words(field, f), gcd, options)?;
        }
    }
    Ok(from_words(gcd))
}

/// The monic gcd of trimmed polynomials.
pub(super) fn gcd_over_prime_field(
    field: &PrimeField,
    polys: &[&[BigInt]],
    options: &Options,
) -> Result<Vec<BigInt>> {
    let mut polys = polys.to_vec();
    polys.sort_by_key(|f| f.len());
    if let Some(p) = field.word_modulus() {
        return with_word_field!(p, words => gcd_in_words(words, &polys, options));
    }
    polys.into_iter().try_fold(Vec::new(), |gcd, f| {
        euclid::monic_gcd(field, f.to_vec(), gcd, options.checkpoint())
    })
}

/// Each polynomial over a non-zero common divisor, if the prime is a word.
pub(super) fn quotients_in_words(
    field: &PrimeField,
    polys: &[&[BigInt]],
    divisor: &[BigInt],
) -> Option<Vec<Vec<BigInt>>> {
    let p = field.word_modulus()?;
    Some(with_word_field!(p, words => {
        let divisor = to_words(words, divisor);
        let divisor = Divisor::new(words, &divisor);
        polys.iter().map(|f| from_words(divisor.div_rem(to_words(words, f)).0)).collect()
    }))
}
