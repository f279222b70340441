//! Polynomials over ℤ whose coefficients are machine words.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// The most bits that a sum in an `i128` may have, with one to spare.
pub(super) const SUM_BITS: u64 = 126;

/// The coefficients, if each and its opposite is an `i64`.
#[inline]
pub(crate) fn words(f: &[BigInt]) -> Option<Vec<i64>> {
    let mut words = Vec::with_capacity(f.len());
    for c in f {
        words.push(c.to_i64().filter(|&word| word != i64::MIN)?);
    }
    Some(words)
}

pub(crate) fn integers(f: &[i64]) -> Vec<BigInt> {
    f.iter().map(|&c| c.into()).collect()
}

/// The bits in the size of the largest.
pub(super) fn word_height(f: &[i64]) -> u64 {
    (64 - f.iter().fold(0, |all, c| all | c.unsigned_abs()).leading_zeros()).into()
}

/// The coefficient of one power in f·g, which the caller has proved to fit.
#[inline]
pub(super) fn coefficient_of_product(f: &[i64], g: &[i64], power: usize) -> i128 {
    let reaching = &f[(power + 1).saturating_sub(g.len()).min(f.len())..];
    let partners = g[..g.len().min(power + 1)].iter().rev();
    reaching.iter().zip(partners).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
}

/// The result of a division in words.
pub(crate) enum Quotient {
    Exact(Vec<i64>),
    NotDivisible,
    TooLarge,
}

/// f/g for trimmed polynomials, where `g` is not zero.
pub(crate) fn quotient(f: &[i64], g: &[i64]) -> Quotient {
    let (&lead, tail) = g.split_last().expect("the divisor is not zero");
    // With digits this short, no sum below can overflow.
    let most_bits = (SUM_BITS - 1 - word_height(g) - u64::from(g.len().ilog2())).min(63);
    let mut digits = vec![0; f.len().saturating_sub(tail.len())];
    for (power, &c) in f.iter().enumerate().rev() {
        let rest = i128::from(c) - coefficient_of_product(&digits, tail, power);
        match (power.checked_sub(tail.len()), i64::try_from(rest)) {
            (_, Ok(0)) => {}
            (None, _) => return Quotient::NotDivisible,
            (Some(place), short) => {
                // A division of words is several times quicker.
                let digit = short
                    .ok()
                    .and_then(|rest| rest.checked_div(lead))
                    .map_or_else(|| rest / i128::from(lead), i128::from);
                if digit * i128::from(lead) != rest {
                    return Quotient::NotDivisible;
                }
                if digit.unsigned_abs() >> most_bits != 0 {
                    return Quotient::TooLarge;
                }
                digits[place] = digit as i64;
            }
        }
    }
    Quotient::Exact(digits)
}
