//! Tests for primes. They use no randomness, so the crate needs none from the system.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Miller and Rabin's test, on sets of bases that are known to admit no composite of this size.
pub(crate) fn is_prime_word(n: u64) -> bool {
    if let Some(&divisor) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == divisor;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let is_short = n >> 32 == 0;
    let mul = |a: u64, b: u64| match is_short {
        true => a * b % n,
        false => (u128::from(a) * u128::from(b) % u128::from(n)) as u64,
    };
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    let passes = |&base: &u64| {
        let step = |power, bit| mul(mul(power, power), if odd >> bit & 1 == 1 { base } else { 1 });
        let first = (0..odd.ilog2()).rev().fold(base, step);
        let squares = std::iter::successors(Some(first), |&power| Some(mul(power, power)));
        first == 1 || squares.take(twos as usize).any(|power| power == n - 1)
    };
    if is_short { [2, 7, 61].iter().all(passes) } else { SMALL_PRIMES.iter().all(passes) }
}

/// The distinct primes that divide a small number, by trial division.
pub(crate) fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    while n > 1 {
        let least = (2..=n.isqrt()).find(|&d| n.is_multiple_of(d)).unwrap_or(n);
        primes.push(least);
        n /= least;
    }
    primes.dedup();
    primes
}

/// A proof below 2⁶⁴, and above it the Baillie–PSW test.
pub(crate) fn is_prime(n: &BigInt) -> bool {
    match (n.to_u64(), n.to_biguint()) {
        (Some(word), _) => is_prime_word(word),
        (None, Some(n)) => passes_baillie_psw(&n),
        (None, None) => false,
    }
}

fn passes_baillie_psw(n: &BigUint) -> bool {
    n.is_odd() && passes_base_two(n) && n.sqrt().pow(2) != *n && passes_lucas(n)
}

/// m as an odd number and a count of twos.
fn odd_part(m: &BigUint) -> (BigUint, usize) {
    let twos = m.trailing_zeros().unwrap_or(0);
    (m >> twos, twos as usize)
}

fn passes_base_two(n: &BigUint) -> bool {
    let minus_one = n - 1u32;
    let (odd, twos) = odd_part(&minus_one);
    let first = BigUint::from(2u32).modpow(&odd, n);
    let squares = std::iter::successors(Some(first.clone()), |power| Some(power * power % n));
    first.is_one() || squares.take(twos).any(|power| power == minus_one)
}

/// The Jacobi symbol, for an odd n.
fn jacobi(mut a: BigUint, mut n: BigUint) -> i32 {
    let mut sign = 1;
    let low = |m: &BigUint| m.iter_u32_digits().next().unwrap_or(0);
    a %= &n;
    while !a.is_zero() {
        let (odd, twos) = odd_part(&a);
        let flips_for_two = twos % 2 == 1 && matches!(low(&n) % 8, 3 | 5);
        let flips_by_reciprocity = low(&odd) % 4 == 3 && low(&n) % 4 == 3;
        sign = if flips_for_two != flips_by_reciprocity { -sign } else { sign };
        (a, n) = (n % &odd, odd);
    }
    if n.is_one() { sign } else { 0 }
}

/// The extra strong Lucas test, for an odd n that is no square: Q = 1, and P is least with (P² − 4 | n) = −1.
fn passes_lucas(n: &BigUint) -> bool {
    let symbols = (3u64..).map(|p| (p, jacobi((p * p - 4).into(), n.clone())));
    let Some((p, symbol)) = symbols.into_iter().find(|&(_, symbol)| symbol != 1) else {
        return false;
    };
    if symbol == 0 {
        // The first shared factor is P + 2.
        return *n == (p + 2).into();
    }
    let (odd, twos) = odd_part(&(n + 1u32));
    let step = |a: &BigUint, b: &BigUint, c: u64| (a * b + n - c) % n;
    // The pair (Vₖ, Vₖ₊₁), from k = 0 to the odd part.
    let mut v = BigUint::from(2u32);
    let mut next = BigUint::from(p);
    for bit in (0..odd.bits()).rev() {
        (v, next) = match odd.bit(bit) {
            true => (step(&v, &next, p), step(&next, &next, 2)),
            false => (step(&v, &v, 2), step(&v, &next, p)),
        };
    }
    let is_u_zero = &v * p % n == &next * 2u32 % n;
    let is_two_in_size = v == 2u32.into() || v == n - 2u32;
    let doublings = std::iter::successors(Some(v), |v| Some(step(v, v, 2)));
    is_u_zero && is_two_in_size || doublings.take(twos - 1).any(|v| v.is_zero())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_test_agrees_with_trial_division() {
        let mut fool_lucas = Vec::new();
        for n in (0..30_000).chain((1 << 32) - 150..(1 << 32) + 150) {
            let expected = prime_divisors(n) == [n];
            assert_eq!(is_prime_word(n), expected, "{n}");
            assert!(n < 40 || passes_baillie_psw(&n.into()) == expected, "{n}");
            if n > 40 && n % 2 == 1 && n.isqrt().pow(2) != n && !expected && passes_lucas(&n.into())
            {
                fool_lucas.push(n);
            }
        }
        assert_eq!(fool_lucas, [989, 3239, 5777, 10877, 27971, 29681]);
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        let one = BigInt::one();
        let liars = ["3215031751", "4759123141", "3825123056546413051", "318665857834031151167461"];
        assert!(liars.iter().all(|digits| !is_prime(&digits.parse().unwrap())));
        // A Mersenne number with a prime exponent always passes the test to base 2.
        let exponents = (60..620).filter(|&k| is_prime_word(k) && is_prime(&((&one << k) - 1)));
        assert_eq!(exponents.collect::<Vec<_>>(), [61, 89, 107, 127, 521, 607]);
        assert!(!is_prime(&(1 - (&one << 89))) && is_prime(&((one << 255) - 19)));
    }
}
