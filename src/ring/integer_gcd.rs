//! Lehmer's gcd of big integers. The binary gcd in `num-bigint` takes a pass for every bit.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::base::gather::Supply;

/// The non-negative gcd.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let a = a.magnitude();
    let b = b.magnitude();
    let (large, small) = if a >= b { (a, b) } else { (b, a) };
    if let (Some(large), Some(small)) = (large.to_u64(), small.to_u64()) {
        return large.gcd(&small).into();
    }
    if let Some(word @ 1..) = small.to_u64() {
        return word.gcd(&remainder(large, word)).into();
    }
    let mut large = large.clone();
    let mut small = small.clone();
    while small.bits() > 64 {
        (large, small) = match leading_quotients(&large, &small) {
            Some([p, q, r, s]) => (combine(&large, p, &small, q), combine(&large, r, &small, s)),
            None => {
                let remainder = &large % &small;
                (small, remainder)
            }
        };
    }
    match small.to_u64() {
        Some(word @ 1..) => word.gcd(&remainder(&large, word)).into(),
        _ => large.into(),
    }
}

/// n modulo a word, without the copy that `%` makes.
fn remainder(n: &BigUint, word: u64) -> u64 {
    n.iter_u64_digits().rev().fold(0, |rest, digit| {
        ((u128::from(rest) << 64 | u128::from(digit)) % u128::from(word)) as u64
    })
}

/// Euclid's algorithm on a modulus m and 0 ≤ a < m, up to the first remainder r of at most `bits` bits.
/// Returns r and an s with s·a ≡ r.
pub(crate) fn small_multiple(modulus: &BigInt, a: &BigInt, bits: u64) -> (BigInt, BigInt) {
    let mut large = modulus.magnitude().clone();
    let mut small = a.magnitude().clone();
    let mut older = BigInt::ZERO;
    let mut newer = BigInt::from(1);
    while small.bits() > bits {
        // The steps that the leading bits decide together take off fewer than 62 bits.
        match (small.bits() > bits + 64).then(|| leading_quotients(&large, &small)).flatten() {
            Some([p, q, r, s]) => {
                (large, small) = (combine(&large, p, &small, q), combine(&large, r, &small, s));
                (older, newer) = (&older * p + &newer * q, older * r + newer * s);
            }
            None => {
                let (quotient, remainder) = large.div_rem(&small);
                let following = older - BigInt::from(quotient) * &newer;
                (large, small, older, newer) = (small, remainder, newer, following);
            }
        }
    }
    (small.into(), newer)
}

/// A least common multiple of non-zero integers.
pub(crate) fn lcm(a: BigInt, b: &BigInt) -> BigInt {
    b / gcd(&a, b) * a
}

/// The product of the Euclidean steps that the leading 62 bits decide, if they decide any.
fn leading_quotients(large: &BigUint, small: &BigUint) -> Option<[i64; 4]> {
    let shift = large.bits() - 62;
    let mut x = (large >> shift).to_i64()?;
    let mut y = (small >> shift).to_i64()?;
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r != 0 && y + s != 0 {
        let quotient = (x + p) / (y + r);
        if quotient != (x + q) / (y + s) {
            break;
        }
        [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
        (x, y) = (y, x - quotient * y);
    }
    (q != 0).then_some([p, q, r, s])
}

/// p·a + q·b, which is not negative, where p and q do not share a sign.
fn combine(a: &BigUint, p: i64, b: &BigUint, q: i64) -> BigUint {
    let a = a * p.unsigned_abs();
    let b = b * q.unsigned_abs();
    if q <= 0 { a - b } else { b - a }
}

/// The least common multiple of positive integers, most of which are often 1.
pub(crate) fn common_multiple<'a>(values: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    common_multiple_of(&mut values.into_iter())
}

#[inline(never)]
fn common_multiple_of(values: &mut dyn Supply<&BigInt>) -> BigInt {
    let is_covered = |multiple: &BigInt, value: &BigInt| match (multiple.to_u64(), value.to_u64()) {
        (Some(multiple), Some(value)) => multiple % value == 0,
        _ => value.is_one() || value == multiple,
    };
    std::iter::from_fn(|| values.draw()).fold(BigInt::one(), |all, value| {
        if is_covered(&all, value) { all } else { lcm(all, value) }
    })
}

#[cfg(test)]
mod tests {
    use num_traits::Zero;

    use super::*;
    use crate::base::random::Random;

    #[test]
    fn agrees_with_the_binary_gcd() {
        let mut random = Random::new(3);
        let mut draw = || {
            let digits = (0..random.below(12)).map(|_| random.word() as u32).collect();
            BigInt::from(BigUint::new(digits)) * random.signed(3)
        };
        for _ in 0..3000 {
            let common = draw();
            let (a, b) = (draw() * &common, draw() * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b));
            let modulus = BigInt::from(b.magnitude() + 2u8);
            let a = a.mod_floor(&modulus);
            let bits = modulus.bits() / 2;
            let (r, s) = small_multiple(&modulus, &a, bits);
            assert!(r.bits() <= bits && s.bits() <= modulus.bits() - bits && !s.is_zero());
            assert_eq!((s * a).mod_floor(&modulus), r);
        }
    }
}
