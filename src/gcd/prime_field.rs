//! The gcd of a list in 𝔽ₚ\[x\]. Euclid's algorithm is deterministic, and so its own proof.

use num_bigint::BigInt;

use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::{
    Divisor, LimbField, WordField, from_words, monic_gcd, to_words, with_word_field,
};
use crate::poly::dense::Dense;
use crate::poly::euclid;
use crate::ring::{Field, PrimeField};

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

fn by_euclid<F: Field>(field: &F, polys: &[&[BigInt]], options: &Options) -> Result<Dense<F>> {
    polys.iter().try_fold(Vec::new(), |gcd, f| {
        let residues = f.iter().map(|c| field.big_integer(c)).collect();
        euclid::monic_gcd(field, residues, gcd, options.checkpoint())
    })
}

/// `None` when the prime has more than `N` words.
fn gcd_in_limbs<const N: usize>(
    field: &PrimeField,
    polys: &[&[BigInt]],
    options: &Options,
) -> Option<Result<Vec<BigInt>>> {
    let limbs = LimbField::<N>::new(field)?;
    Some(by_euclid(&limbs, polys, options).map(|gcd| gcd.iter().map(|c| limbs.lift(c)).collect()))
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
    gcd_in_limbs::<2>(field, &polys, options)
        .or_else(|| gcd_in_limbs::<4>(field, &polys, options))
        .or_else(|| gcd_in_limbs::<9>(field, &polys, options))
        .unwrap_or_else(|| by_euclid(field, &polys, options))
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
