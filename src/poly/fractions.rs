//! Moving polynomials between ℚ and ℤ, where all the tuned paths work.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::IntegerPoly;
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
    let numerators = polys.iter().map(|p| p.filter_map(|c| Some(times(c, &denominator)))).collect();
    (denominator, numerators)
}

pub(crate) fn over(p: IntegerPoly, denominator: &BigInt) -> MultivariatePoly<BigRational> {
    let coefficients = p.coefficients.into_iter().map(|c| ratio(c, denominator)).collect();
    MultivariatePoly { layout: p.layout, monomials: p.monomials, coefficients }
}
