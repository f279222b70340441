//! Arithmetic in ℤ\[x\] or 𝔽ₚ\[x\], whichever a working ring is.

use num_bigint::BigInt;
use num_traits::One;

use super::integers::{integer_product, integer_quotient};
use super::modulo::Modulo;
use crate::base::error::Result;
use crate::base::gather::Both;
use crate::base::options::Options;
use crate::modular::{Binary, Divisor, Modulus, Residues, multiply, with_word_field};
use crate::poly::{Division, dense};
use crate::ring::{Integers, IntegralDomain, PrimeField, PrimeRing, Ring};

/// f·g, trimmed.
pub(crate) fn product(ring: &PrimeRing, f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    let PrimeRing::Field(field) = ring else { return integer_product(f, g) };
    match field.word_modulus() {
        Some(2) => {
            let bits = Binary::new();
            let [f, g] = [f, g].map_both(|f| bits.import(bits.field().image(f)));
            bits.field().lift(bits.export(bits.product(&f, &g)))
        }
        Some(prime) => {
            with_word_field!(prime, words => words.lift(multiply(words, &words.image(f), &words.image(g))))
        }
        None => Modulo::new(field.modulus().clone()).product(f, g),
    }
}

/// The quotient and the remainder by a trimmed `g` that is not zero.
pub(crate) fn div_rem(
    field: &PrimeField,
    f: &[BigInt],
    g: &[BigInt],
) -> (Vec<BigInt>, Vec<BigInt>) {
    let Some(prime) = field.word_modulus() else {
        return Modulo::new(field.modulus().clone()).div_rem(f, g);
    };
    with_word_field!(prime, words => {
        let (quotient, remainder) = Divisor::new(words, &words.image(g)).div_rem(words.image(f));
        (words.lift(quotient), words.lift(remainder))
    })
}

/// f/g for trimmed polynomials, if `g` is not zero and divides `f`.
pub(crate) fn exact_quotient(
    ring: &PrimeRing,
    f: &[BigInt],
    g: &[BigInt],
    options: &Options,
) -> Result<Option<Vec<BigInt>>> {
    match ring {
        PrimeRing::Integers => integer_quotient(f, g, options),
        PrimeRing::Field(_) if g.is_empty() => Ok(None),
        PrimeRing::Field(field) => {
            let (quotient, remainder) = div_rem(field, f, g);
            Ok(remainder.is_empty().then_some(quotient))
        }
    }
}

/// The q and r with lc(g)^(deg f − deg g + 1)·f = q·g + r, where `g` is not zero and not longer than `f`.
pub(super) fn pseudo_div_rem(
    ring: &PrimeRing,
    f: &[BigInt],
    g: &[BigInt],
) -> (Vec<BigInt>, Vec<BigInt>) {
    let lead = &g[g.len() - 1];
    let scaled = dense::scaled(ring, f, &ring.pow(lead, (f.len() + 1 - g.len()) as u64));
    if let PrimeRing::Field(field) = ring {
        return div_rem(field, &scaled, g);
    }
    let digit = |top: &BigInt| Integers.checked_div(top, lead);
    let division = Division { ring: &Integers, digit: &digit, product: &integer_product };
    division.div_rem(&scaled, g).expect("the power makes every digit whole")
}

/// denominator^deg f·f(numerator/denominator). Over 𝔽ₚ the denominator is 1.
pub(super) fn value(
    ring: &PrimeRing,
    f: &[BigInt],
    numerator: &BigInt,
    denominator: &BigInt,
) -> BigInt {
    match ring.field().map(PrimeField::word_modulus) {
        None => homogeneous_value(&Vec::from_iter(f), numerator, denominator),
        Some(None) => dense::evaluate(ring, f, numerator),
        Some(Some(prime)) => with_word_field!(prime, words => {
            words.to_integer(dense::evaluate(&words, &words.image(f), &words.big_integer(numerator)))
        }),
    }
}

/// [`value`] over ℤ. Horner's rule takes time quadratic in the length of the result, so a long one is found by halves.
pub(crate) fn homogeneous_value(f: &[&BigInt], numerator: &BigInt, denominator: &BigInt) -> BigInt {
    const DIRECT_BITS: u64 = if cfg!(test) { 64 } else { 4096 };
    if f.len() > 2 && f.len() as u64 * numerator.bits().max(denominator.bits()) > DIRECT_BITS {
        let (low, high) = f.split_at(f.len() / 2);
        let part = |f: &[&BigInt], base: &BigInt, exponent: usize| {
            homogeneous_value(f, numerator, denominator) * Integers.pow(base, exponent as u64)
        };
        return part(low, denominator, high.len()) + part(high, numerator, low.len());
    }
    let mut sum = BigInt::ZERO;
    let mut weight = BigInt::one();
    for &c in f.iter().rev() {
        sum *= numerator;
        if denominator.is_one() {
            sum += c;
        } else {
            sum += c * &weight;
            weight *= denominator;
        }
    }
    sum
}
