//! The order of rationals, and short ones between two others.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::sign::Sign;
use crate::ring::ratio;

/// Compares without the recursion of `BigRational`'s own order, which close numbers overflow.
pub(super) fn compare(a: &BigRational, b: &BigRational) -> Sign {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

/// The rational with the least denominator, and then the least size, strictly between two bounds. `None` is no bound.
pub(crate) fn simplest_between(
    low: Option<&BigRational>,
    high: Option<&BigRational>,
) -> BigRational {
    let Some(low) = low.filter(|low| !low.is_negative()) else {
        return match high {
            Some(high) if !high.is_positive() => {
                -simplest_between(Some(&-high), low.map(|low| -low).as_ref())
            }
            _ => BigRational::zero(),
        };
    };
    // The continued fractions of a/b and c/d agree up to a point, where the least term between theirs ends that of
    // the answer. `older` and `newer` are its last two convergents. An absent bound is 1/0.
    let mut a = low.numer().clone();
    let mut b = low.denom().clone();
    let (mut c, mut d) =
        high.map_or((1.into(), BigInt::ZERO), |high| (high.numer().clone(), high.denom().clone()));
    let [mut older, mut newer] = [[BigInt::ZERO, BigInt::one()], [BigInt::one(), BigInt::ZERO]];
    loop {
        let whole = &a / &b;
        let is_last = (&whole + 1) * &d < c;
        let term = &whole + u8::from(is_last);
        let next = [0, 1].map(|k| &term * &newer[k] + &older[k]);
        if is_last {
            let [above, below] = next;
            return ratio(above, &below);
        }
        (older, newer) = (newer, next);
        (a, b, c, d) = (d.clone(), c - &whole * d, b.clone(), a - whole * b);
    }
}
