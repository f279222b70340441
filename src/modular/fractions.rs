//! Rational reconstruction.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::{Crt, SmallField};
use crate::base::gather::Gather;
use crate::ring::integer_gcd::small_multiple;

/// The numerators, over one denominator, of small fractions with these residues. It is only a guess.
pub(crate) fn from_fractions(images: &[(SmallField, Vec<u32>)]) -> Option<Vec<BigInt>> {
    let mut lift = Crt::default();
    images.iter().for_each(|(field, image)| lift.push(*field, image.clone()));
    let modulus = lift.modulus();
    let values = lift.integers();
    let most_bits = modulus.bits() / 2 - 4;
    let symmetric = |n: BigInt| (n + (&modulus >> 1u8)).mod_floor(&modulus) - (&modulus >> 1u8);
    let mut denominator = BigInt::one();
    for value in &values {
        if symmetric(value * &denominator).bits() <= most_bits {
            continue;
        }
        // Euclid's algorithm, stopped half way, finds the fraction.
        denominator *=
            small_multiple(&modulus, &(value * &denominator).mod_floor(&modulus), most_bits)
                .1
                .abs();
        if denominator.bits() > most_bits {
            return None;
        }
    }
    Some(values.iter().map(|value| symmetric(value * &denominator)).gather())
}
