//! The linear factors of a short polynomial over ℤ, in machine words.
//!
//! This is Loos's method (*Computing rational zeros of integral polynomials by p-adic expansion*, 1983): a rational root is
//! the lift of a simple root modulo a prime. Most conditions on one parameter need no other factoring.

use num_bigint::BigInt;

use crate::base::gather::Gather;
use crate::gcd::primitive_part;
use crate::poly::dense;
use crate::ring::Integers;

type Poly = Vec<BigInt>;

const MOST_COEFFICIENTS: usize = 9;
/// With these and the primes, a modulus stays below 2⁶².
const MOST_BITS: u64 = 28;
const PRIMES: [i128; 10] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31];

fn value(f: &[i128], x: i128, modulus: i128) -> i128 {
    f.iter().rev().fold(0, |sum, c| (sum * x + c).rem_euclid(modulus))
}

/// The roots modulo a prime, each with the inverse of the slope there, if all are simple and the degree is kept.
fn simple_roots(f: &[i128], prime: i128) -> Option<Vec<(i128, i128)>> {
    if f[f.len() - 1] % prime == 0 {
        return None;
    }
    let derivative: Vec<i128> = f.iter().zip(0..).skip(1).map(|(c, power)| c * power).gather();
    let with_inverse = |root| {
        let slope = value(&derivative, root, prime);
        Some((root, (1..prime).find(|inverse| inverse * slope % prime == 1)?))
    };
    (0..prime).filter(|&x| value(f, x, prime) == 0).map(with_inverse).gather()
}

/// All the linear factors of a primitive, square-free `f` with a constant term, and what they leave. It is `None` if `f` is
/// too long, or no small prime is lucky.
pub(super) fn linear_factors(f: &[BigInt]) -> Option<(Vec<Poly>, Poly)> {
    if f.len() > MOST_COEFFICIENTS {
        return None;
    }
    let word = |c: &BigInt| i128::try_from(c).ok().filter(|_| c.bits() <= MOST_BITS);
    let words: Vec<i128> = f.iter().map(word).gather::<Option<_>>()?;
    let (prime, roots) = PRIMES.into_iter().find_map(|p| Some((p, simple_roots(&words, p)?)))?;
    // A root times the leading coefficient is an integer that divides this.
    let lead = words[words.len() - 1];
    let bound = (lead * words[0]).abs();
    let (mut factors, mut rest) = (Vec::new(), f.to_vec());
    for (mut root, inverse) in roots {
        let mut modulus = prime;
        while modulus <= 2 * bound {
            modulus *= prime;
            root = (root - value(&words, root, modulus) * inverse).rem_euclid(modulus);
        }
        let scaled = (lead * root + bound).rem_euclid(modulus) - bound;
        if scaled == 0 || bound % scaled != 0 {
            continue;
        }
        let factor = primitive_part(&Integers, vec![(-scaled).into(), lead.into()]);
        if let Some(quotient) = dense::checked_div(&Integers, &rest, &factor) {
            rest = quotient;
            factors.push(factor);
        }
    }
    Some((factors, rest))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::random::Random;

    #[test]
    fn it_finds_the_planted_roots_and_no_others() {
        let mut random = Random::new(0);
        let mut found = 0;
        for _ in 0..300 {
            // Eisenstein's criterion at 2 makes it irreducible.
            let rootless: Poly =
                [4 * random.signed(20) + 2, 2 * random.signed(20), 0, 1].map(BigInt::from).into();
            let mut planted: Vec<Poly> = (0..random.below(4))
                .map(|_| vec![(2 * random.signed(30) + 1).into(), (1 + random.below(40)).into()])
                .map(|line| primitive_part(&Integers, line))
                .collect();
            planted.sort();
            planted.dedup();
            let f =
                planted.iter().fold(rootless.clone(), |f, line| dense::mul(&Integers, &f, line));
            let Some((mut factors, rest)) = linear_factors(&f) else { continue };
            factors.sort();
            assert_eq!((factors, rest), (planted, rootless));
            found += 1;
        }
        assert!(found > 250, "{found}");
    }
}
