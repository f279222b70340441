//! The factors of xⁿ ± 1, which split so far modulo every prime that a formula is far quicker.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::ring::primality::prime_divisors;

fn divisors(n: usize) -> impl Iterator<Item = usize> {
    (1..=n).filter(move |&d| n.is_multiple_of(d))
}

fn moebius(n: u64) -> i8 {
    let primes = prime_divisors(n);
    if primes.iter().product::<u64>() == n { (-1i8).pow(primes.len() as u32) } else { 0 }
}

/// Φₙ, as the product of the power series (1 − xᵈ)^μ(n/d), up to its sign.
fn cyclotomic(n: usize, budget: &Budget) -> Budgeted<Vec<BigInt>> {
    let exponents: Vec<(usize, i8)> = divisors(n).map(|d| (d, moebius((n / d) as u64))).gather();
    let degree: isize = exponents.iter().map(|&(d, mu)| d as isize * isize::from(mu)).sum();
    let mut series = vec![BigInt::ZERO; degree as usize + 1];
    series[0] = if n == 1 { -1 } else { 1 }.into();
    for (d, mu) in exponents.into_iter().filter(|&(_, mu)| mu != 0) {
        budget.spend(series.len())?;
        if mu > 0 {
            (d..series.len()).rev().for_each(|k| series[k] = &series[k] - &series[k - d]);
        } else {
            (d..series.len()).for_each(|k| series[k] = &series[k] + &series[k - d]);
        }
    }
    Ok(series)
}

/// The irreducible factors of `f`, if it is xⁿ ± 1.
pub(super) fn factors(f: &[BigInt], budget: &Budget) -> Budgeted<Option<Vec<Vec<BigInt>>>> {
    let n = f.len() - 1;
    if !(f[n].is_one() && f[0].magnitude().is_one() && f[1..n].iter().all(Zero::is_zero)) {
        return Ok(None);
    }
    // xⁿ + 1 = (x²ⁿ − 1)/(xⁿ − 1).
    let is_plus = f[0].is_one();
    divisors(if is_plus { 2 * n } else { n })
        .filter(|&d| !(is_plus && n.is_multiple_of(d)))
        .map(|d| cyclotomic(d, budget).map(Some))
        .gather()
}
