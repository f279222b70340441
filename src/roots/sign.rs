//! The arithmetic of signs.

use std::cmp::Ordering;

use num_bigint::BigInt;

/// How a number compares with zero.
pub(crate) type Sign = Ordering;

pub(crate) fn sign_of(n: &BigInt) -> Sign {
    n.sign().cmp(&num_bigint::Sign::NoSign)
}

pub(crate) fn times(a: Sign, b: Sign) -> Sign {
    // The three orderings are −1, 0 and 1.
    (a as i8 * b as i8).cmp(&0)
}

pub(crate) fn power(sign: Sign, exponent: usize) -> Sign {
    match exponent {
        0 => Sign::Greater,
        _ if exponent % 2 == 1 => sign,
        _ => times(sign, sign),
    }
}
