//! Moving polynomials between ℚ and ℤ, where all the tuned paths work.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::IntegerPoly;
use crate::ring::integer_gcd::lcm;
use crate::ring::{common_denominator, ratio};
use crate::sparse::MultivariatePoly;

fn times(value: &BigRational, multiple: &BigInt) -> BigInt {
    value.numer() * (multiple / value.denom())
}

/// The least positive integer that makes the values integers, and those integers.
pub(crate) fn clear(values: &[BigRational]) -> (BigInt, Vec<BigInt>) {
    let denominator = common_denominator(values);
    let numerators = values.iter().map(|value| times(value, &denominator)).collect();
    (denominator, numerators)
}

/// [`clear`] for all the coefficients of several polynomials at once.
pub(crate) fn clear_polys(polys: &[MultivariatePoly<BigRational>]) -> (BigInt, Vec<IntegerPoly>) {
    let denominator = common_denominator(polys.iter().flat_map(|p| &p.coefficients));
    let numerators = polys.iter().map(|p| cleared(p, &denominator)).collect();
    (denominator, numerators)
}

/// `p` times a multiple of all its denominators.
pub(super) fn cleared(p: &MultivariatePoly<BigRational>, multiple: &BigInt) -> IntegerPoly {
    p.filter_map(|c| Some(times(c, multiple)))
}

/// The least common denominator, unless it is far longer than the longest of them.
pub(super) fn shared_denominator<'a>(
    polys: impl Iterator<Item = &'a MultivariatePoly<BigRational>> + Clone,
) -> Option<BigInt> {
    let mut denominators =
        polys.flat_map(|p| &p.coefficients).filter(|c| !c.is_integer()).map(BigRational::denom);
    let most_bits = 64 + 2 * denominators.clone().map(BigInt::bits).max().unwrap_or(0);
    denominators.try_fold(BigInt::from(1), |multiple, own| {
        Some(lcm(multiple, own)).filter(|multiple| multiple.bits() <= most_bits)
    })
}

pub(crate) fn over(p: IntegerPoly, denominator: &BigInt) -> MultivariatePoly<BigRational> {
    let coefficients = p.coefficients.into_iter().map(|c| ratio(c, denominator)).collect();
    MultivariatePoly { layout: p.layout, monomials: p.monomials, coefficients }
}
