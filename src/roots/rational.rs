//! The order of rationals, and short ones between two others.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::sign::Sign;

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
    // An absent bound is 1/0.
    let (one, zero) = (BigInt::one(), BigInt::ZERO);
    let [c, d] = high.map_or([&one, &zero], |high| [high.numer(), high.denom()]);
    let parts = [low.numer(), low.denom(), c, d];
    let [above, below] = match parts.map(|n| n.to_u128().filter(|n| n >> 126 == 0)) {
        [Some(a), Some(b), Some(c), Some(d)] => least_between([a, b, c, d]).map(BigInt::from),
        _ => least_between(parts.map(BigInt::clone)),
    };
    // A convergent is in lowest terms.
    BigRational::new_raw(above, below)
}

/// The same for 0 ≤ a/b < c/d. Their continued fractions agree up to a point, where the least term between theirs ends
/// that of the answer.
fn least_between<N: Integer + Clone>([mut a, mut b, mut c, mut d]: [N; 4]) -> [N; 2] {
    // The last two convergents.
    let [mut older, mut newer] = [[N::zero(), N::one()], [N::one(), N::zero()]];
    loop {
        let (whole, rest) = a.div_rem(&b);
        let beyond = c - whole.clone() * d.clone();
        let is_last = d < beyond;
        let term = if is_last { whole + N::one() } else { whole };
        let [first, second] = older;
        let next = [term.clone() * newer[0].clone() + first, term * newer[1].clone() + second];
        if is_last {
            return next;
        }
        (older, newer) = (newer, next);
        (a, c, b, d) = (d, b, beyond, rest);
    }
}
