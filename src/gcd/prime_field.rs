//! The gcd of a list in 𝔽ₚ\[x\]. Euclid's algorithm is deterministic, and so its own proof.

use num_bigint::BigInt;

use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::{Divisor, SmallField, WideField, WordField, monic_gcd};
use crate::poly::dense::{self, Dense};
use crate::poly::euclid;
use crate::ring::PrimeField;

fn to_words<F: WordField>(field: F, f: &[BigInt]) -> Dense<F> {
    let residue = |c: &BigInt| {
        u64::try_from(c).map_or_else(|_| field.big_integer(c), |word| field.residue(word))
    };
    dense::trimmed(&field, f.iter().map(residue).collect())
}

fn from_words<W: Into<u64>>(f: Vec<W>) -> Vec<BigInt> {
    f.into_iter().map(|c| c.into().into()).collect()
}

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
        return match SmallField::new(p) {
            Some(small) => gcd_in_words(small, &polys, options),
            None => gcd_in_words(WideField::new(p), &polys, options),
        };
    }
    let mut gcd = Vec::new();
    for f in polys {
        let mut other = f.to_vec();
        while let Some((_, remainder)) = dense::div_rem(field, &other, &gcd) {
            options.check_cancelled()?;
            (other, gcd) = (gcd, remainder);
        }
        gcd = other;
    }
    Ok(euclid::monic(field, gcd))
}

/// Each polynomial over a non-zero common divisor, if the prime is a word.
pub(super) fn quotients_in_words(
    field: &PrimeField,
    polys: &[&[BigInt]],
    divisor: &[BigInt],
) -> Option<Vec<Vec<BigInt>>> {
    fn divide<F: WordField>(field: F, polys: &[&[BigInt]], divisor: &[BigInt]) -> Vec<Vec<BigInt>> {
        let words = to_words(field, divisor);
        let divisor = Divisor::new(field, &words);
        polys.iter().map(|f| from_words(divisor.div_rem(to_words(field, f)).0)).collect()
    }
    let p = field.word_modulus()?;
    Some(SmallField::new(p).map_or_else(
        || divide(WideField::new(p), polys, divisor),
        |small| divide(small, polys, divisor),
    ))
}
