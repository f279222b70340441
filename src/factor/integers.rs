//! Splitting an integer with bounded effort: trial division, perfect powers, and Pollard's rho method in Brent's form.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::base::budget::{Budget, Budgeted, optional};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::ring::integer_gcd::gcd;
use crate::ring::primality::{is_prime, is_prime_word};

/// A divisor of an integer, other than 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Divisor {
    /// A prime: proved below 2⁶⁴, and above that by the Baillie–PSW test, which no known composite passes.
    Prime(BigInt),
    /// A number that the budget did not reach to split. It has no prime factor below 65536.
    Unsplit(BigInt),
}

impl Divisor {
    /// The number itself.
    pub fn value(&self) -> &BigInt {
        match self {
            Self::Prime(value) | Self::Unsplit(value) => value,
        }
    }
}

/// Trial division takes the primes of up to so many bits.
const TRIAL_BITS: u64 = 16;

/// The work of one product modulo n.
fn work(n: &BigInt) -> usize {
    let limbs = n.bits().div_ceil(64) as usize;
    8 + limbs.saturating_mul(limbs) / 8
}

/// Divides `n` by a factor as often as it can, and says how often that was.
fn remove(n: &mut BigInt, factor: &BigInt) -> usize {
    if !(&*n % factor).is_zero() {
        return 0;
    }
    // By squares, so that a high power takes few divisions.
    let pairs = remove(n, &(factor * factor));
    let is_odd = (&*n % factor).is_zero();
    if is_odd {
        *n /= factor;
    }
    2 * pairs + usize::from(is_odd)
}

/// A root of n, if it is a power.
fn root(n: &BigInt, budget: &Budget) -> Budgeted<Option<BigInt>> {
    for exponent in (2..=n.bits() / TRIAL_BITS).filter(|&k| is_prime_word(k)) {
        budget.spend(16 * work(n))?;
        let root = n.nth_root(exponent as u32);
        if root.pow(exponent as u32) == *n {
            return Ok(Some(root));
        }
    }
    Ok(None)
}

/// A proper factor of a composite number. Finding a prime p takes about √p steps.
fn rho(n: &BigInt, budget: &Budget) -> Budgeted<BigInt> {
    /// So many differences share one gcd.
    const BATCH: usize = 64;
    let modulus = n.magnitude();
    let distance = |a: &BigUint, b: &BigUint| if a < b { b - a } else { a - b };
    let shared = |value: BigUint| Some(gcd(&value.into(), n)).filter(|factor| !factor.is_one());
    let mut shift = 0u32;
    'walks: loop {
        shift += 1;
        let next = |x: &BigUint| (x * x + shift) % modulus;
        let mut walker = BigUint::from(2u8);
        for batches in (0..).map(|round| 1u64 << round) {
            let anchor = walker.clone();
            for _ in 0..batches {
                budget.spend(3 * BATCH * work(n))?;
                let mut differences = Vec::with_capacity(BATCH);
                for _ in 0..BATCH {
                    walker = next(&walker);
                    differences.push(distance(&walker, &anchor));
                }
                let product =
                    differences.iter().fold(BigUint::one(), |all, one| all * one % modulus);
                if shared(product).is_some() {
                    // The batch may have met every prime, and so is taken apart.
                    match differences.into_iter().filter_map(shared).find(|factor| factor != n) {
                        Some(factor) => return Ok(factor),
                        None => continue 'walks,
                    }
                }
            }
        }
    }
}

/// Coprime numbers above 1 that together have the primes of these.
pub(crate) fn coprime_basis(mut pending: Vec<BigInt>) -> Vec<BigInt> {
    let mut basis: Vec<BigInt> = Vec::new();
    while let Some(n) = pending.pop() {
        let mut shared = basis.iter().map(|known| gcd(known, &n)).enumerate();
        match shared.find(|(_, common)| !common.is_one()) {
            Some((position, common)) => {
                let mut pair = [basis.swap_remove(position), n];
                for own in &mut pair {
                    remove(own, &common);
                }
                pending.extend(pair.into_iter().chain([common]));
            }
            None => basis.extend((!n.is_one()).then_some(n)),
        }
    }
    basis
}

/// Coprime divisors that together have the primes of a positive number, in no order.
pub(crate) fn divisors(mut n: BigInt, budget: &Budget) -> Result<Vec<Divisor>> {
    let mut found = Vec::new();
    for prime in (2..1 << TRIAL_BITS).filter(|&k| is_prime_word(k)) {
        budget.options.check_cancelled()?;
        if BigInt::from(prime * prime) > n {
            break;
        }
        found.extend((remove(&mut n, &prime.into()) > 0).then(|| Divisor::Prime(prime.into())));
    }
    let mut pending = coprime_basis(vec![n]);
    while let Some(n) = pending.pop() {
        let factor = || {
            // A short number is tested whatever the budget. A long test takes some products for each bit.
            budget.spend(if n.bits() > 512 {
                (n.bits() as usize).saturating_mul(work(&n))
            } else {
                0
            })?;
            if is_prime(&n) {
                return Ok(None);
            }
            root(&n, budget)?.map_or_else(|| rho(&n, budget), Ok).map(Some)
        };
        match optional(factor())? {
            None => found.push(Divisor::Unsplit(n)),
            Some(None) => found.push(Divisor::Prime(n)),
            Some(Some(factor)) => pending.extend(coprime_basis(vec![&n / &factor, factor])),
        }
    }
    Ok(found)
}

/// The part of a caller's budget for splitting integers. By default it lasts some tenths of a second.
pub(crate) fn splitting_budget(options: &Options) -> Budget<'_> {
    Budget::new(options.budget / 8, options)
}

/// Coprime divisors of |n| in increasing order, with exponents that make it their product.
///
/// The effort is bounded by [`Options::budget`]. By default that finds most primes of up to 12 digits, and recognises
/// a last one of up to 3000.
///
/// ```
/// use subresultant::{Divisor, Options, factor_integer};
///
/// let powers = factor_integer(&(-360).into(), &Options::new())?;
/// assert_eq!(powers, [(2, 3), (3, 2), (5, 1)].map(|(p, n)| (Divisor::Prime(p.into()), n)));
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] for zero; cancellation.
pub fn factor_integer(n: &BigInt, options: &Options) -> Result<Vec<(Divisor, usize)>> {
    if n.is_zero() {
        return Err(Error::invalid("zero has no factorisation"));
    }
    let mut rest = BigInt::from(n.magnitude().clone());
    let mut found = divisors(rest.clone(), &splitting_budget(options))?;
    found.order_by(|a, b| a.value().cmp(b.value()));
    let power = |divisor: Divisor| {
        let exponent = remove(&mut rest, divisor.value());
        (divisor, exponent)
    };
    let powers = found.into_iter().map(power).gather();
    debug_assert!(rest.is_one(), "a number is a product of powers of its coprime basis");
    Ok(powers)
}
