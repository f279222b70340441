//! Rational reconstruction.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::{Crt, SmallField};

/// The numerators, over one denominator, of small fractions with these residues. It is only a guess.
pub(crate) fn from_fractions(images: &[(SmallField, Vec<u32>)]) -> Option<Vec<BigInt>> {
    let mut lift = Crt::default();
    images.iter().for_each(|(field, image)| lift.push(*field, image.clone()));
    let (modulus, values) = (lift.modulus(), lift.integers());
    let most_bits = modulus.bits() / 2 - 4;
    let symmetric = |n: BigInt| (n + (&modulus >> 1u8)).mod_floor(&modulus) - (&modulus >> 1u8);
    let mut denominator = BigInt::one();
    for value in &values {
        // Euclid's algorithm, stopped half way, finds the fraction.
        let (mut r, mut next_r) = (modulus.clone(), symmetric(value * &denominator).abs());
        let (mut s, mut next_s) = (BigInt::ZERO, BigInt::one());
        while next_r.bits() > most_bits {
            let (quotient, remainder) = r.div_rem(&next_r);
            let following = s + quotient * &next_s;
            (r, next_r, s, next_s) = (next_r, remainder, next_s, following);
        }
        denominator *= next_s;
        if denominator.bits() > most_bits {
            return None;
        }
    }
    Some(values.iter().map(|value| symmetric(value * &denominator)).collect())
}
