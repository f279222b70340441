//! Clearing denominators, since all the tuned paths work over ℤ.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::IntegerPoly;
use super::accumulate::big;
use crate::base::gather::Gather;
use crate::ring::integer_gcd::{common_multiple, lcm};
use crate::ring::{Algebraic, ratio};
use crate::sparse::MultivariatePoly;

/// A numerator and a positive denominator.
pub(crate) type Parts<'a> = (&'a BigInt, &'a BigInt);

/// A way to hold a rational number.
pub(crate) trait Rational: Clone {
    fn parts(&self) -> Parts<'_>;

    /// The numerator over a denominator that is not zero.
    fn over(numerator: BigInt, denominator: &BigInt) -> Self;
}

impl Rational for BigRational {
    fn parts(&self) -> Parts<'_> {
        (self.numer(), self.denom())
    }

    fn over(numerator: BigInt, denominator: &BigInt) -> Self {
        ratio(numerator, denominator)
    }
}

/// Only for the elements of ℚ as an algebraic field of degree 1.
impl Rational for Algebraic {
    fn parts(&self) -> Parts<'_> {
        self.rational_parts()
    }

    fn over(numerator: BigInt, denominator: &BigInt) -> Self {
        Self::rational(ratio(numerator, denominator))
    }
}

fn times((numerator, denominator): Parts, multiple: &BigInt) -> BigInt {
    if let (Some(above), Some(below), Some(multiple)) =
        (numerator.to_i64(), denominator.to_i64(), multiple.to_i64())
    {
        return big(i128::from(above) * i128::from(multiple / below));
    }
    if denominator == multiple { numerator.clone() } else { numerator * (multiple / denominator) }
}

/// The least positive integer that makes the values integers, and those integers.
pub(crate) fn clear<'a>(values: impl Iterator<Item = Parts<'a>> + Clone) -> (BigInt, Vec<BigInt>) {
    let multiple = common_multiple(values.clone().map(|(_, denominator)| denominator));
    let numerators = values.map(|value| times(value, &multiple)).gather();
    (multiple, numerators)
}

/// [`clear`] for all the coefficients of several polynomials at once.
pub(crate) fn clear_polys<Q: Rational>(
    polys: &[MultivariatePoly<Q>],
) -> (BigInt, Vec<IntegerPoly>) {
    let multiple = common_multiple(polys.iter().flat_map(|p| &p.coefficients).map(|c| c.parts().1));
    let numerators = polys.iter().map(|p| cleared(p, &multiple)).gather();
    (multiple, numerators)
}

/// `p` times a multiple of all its denominators.
pub(super) fn cleared<Q: Rational>(p: &MultivariatePoly<Q>, multiple: &BigInt) -> IntegerPoly {
    p.with_coefficients(p.coefficients.iter().map(|c| times(c.parts(), multiple)).gather())
}

/// The least common denominator, unless it is far longer than the longest of them.
pub(super) fn shared_denominator<Q: Rational>(polys: &[&MultivariatePoly<Q>]) -> Option<BigInt> {
    let all = polys.iter().flat_map(|p| &p.coefficients).map(|c| c.parts().1);
    let mut denominators = all.filter(|denominator| !denominator.is_one());
    let most_bits = 64 + 2 * denominators.clone().map(BigInt::bits).max().unwrap_or(0);
    denominators.try_fold(BigInt::from(1), |multiple, own| {
        Some(lcm(multiple, own)).filter(|multiple| multiple.bits() <= most_bits)
    })
}

pub(crate) fn over<Q: Rational>(p: IntegerPoly, denominator: &BigInt) -> MultivariatePoly<Q> {
    p.map_into(|c| Q::over(c, denominator))
}
