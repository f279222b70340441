//! Factoring in ℤ\[x\]: special shapes first, and then the choice of a prime.

use num_bigint::BigInt;
use num_traits::Zero;

use super::cyclotomic;
use super::finite_field::{Group, by_degree, is_square_free, split};
use super::linear::linear_factors;
use super::recombine::true_factors;
use super::subsets::PossibleDegrees;
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::base::gather::{Both, Gather};
use crate::gcd::primitive_part;
use crate::modular::{Residues, SmallField, working_primes};
use crate::poly::{dense, euclid};
use crate::ring::Integers;
use crate::ring::primality::{is_prime_word, prime_divisors};

type Poly = Vec<BigInt>;

/// The irreducible factors of a square-free, primitive and normal polynomial of positive degree, each normal.
pub(super) fn factor_square_free(mut f: Poly, budget: &Budget) -> Budgeted<Vec<Poly>> {
    if f.len() > 2 && f[0].is_zero() {
        f.remove(0);
        return Ok([vec![vec![0.into(), 1.into()]], factor_square_free(f, budget)?].concat());
    }
    if f.len() <= 3 {
        return by_lifting(f, budget);
    }
    if let Some((mut factors, rest)) = linear_factors(&f) {
        // Without a rational root, a cubic is irreducible.
        match rest.len() {
            1 => {}
            ..=4 => factors.push(rest),
            _ => factors.extend(by_shape(rest, budget)?),
        }
        return Ok(factors);
    }
    by_shape(f, budget)
}

/// The same for a polynomial with a constant term.
fn by_shape(f: Poly, budget: &Budget) -> Budgeted<Vec<Poly>> {
    if let Some(factors) = cyclotomic::factors(&f, budget)? {
        return Ok(factors);
    }
    // For g(xᵏ), the factors of g come first. They have a lower degree, and each is then taken apart alone.
    let stride = dense::stride([&f], BigInt::is_zero);
    let Some(&prime) = prime_divisors(stride as u64).last() else { return by_lifting(f, budget) };
    let mut factors = Vec::new();
    let deflated = f.into_iter().step_by(prime as usize).gather();
    for g in factor_square_free(deflated, budget)?.into_iter().rev() {
        let mut inflated = vec![BigInt::ZERO; (g.len() - 1) * prime as usize + 1];
        inflated.iter_mut().step_by(prime as usize).zip(g).for_each(|(slot, c)| *slot = c);
        factors.extend(by_lifting(inflated, budget)?);
    }
    Ok(factors)
}

/// Whether another prime is worth its time. It may have fewer factors, or rule out more degrees.
fn wants_more_primes(degree: usize, bits: usize, tried: usize, fewest_factors: usize) -> bool {
    // A few images of a short polynomial often prove it irreducible, and take less than one lifting.
    let least = if degree <= 32 { 4 } else { 1 };
    // So do those of one with long coefficients, since they make only the lifting dearer.
    let least = least.max((2 * bits / degree).min(12));
    tried < least.max((fewest_factors / 6).min(8))
}

/// Odd primes that grow the faster, the more have been taken, since all the small ones may be unlucky.
fn primes(degree: usize) -> impl Iterator<Item = SmallField> {
    // A larger prime saves steps of lifting, and costs little more at a high degree.
    let first = if degree <= 32 { 3 } else { 53 };
    let next = |&p: &u64| (p + 2 + p / 16..).find(|&q| is_prime_word(q));
    let growing = std::iter::successors(Some(first), next).map_while(SmallField::new);
    growing.chain(working_primes())
}

fn by_lifting(f: Poly, budget: &Budget) -> Budgeted<Vec<Poly>> {
    match f.as_slice() {
        [_, _] => return Ok(vec![f]),
        [c, b, a] => {
            let discriminant: BigInt = b * b - 4 * a * c;
            let root = BigInt::from(discriminant.magnitude().sqrt());
            if &root * &root != discriminant {
                return Ok(vec![f]);
            }
            return Ok([b + &root, b - &root]
                .map_both(|c| primitive_part(&Integers, vec![c, 2 * a]))
                .to_vec());
        }
        _ => {}
    }
    let degree = f.len() - 1;
    let bits = f.iter().map(BigInt::bits).max().unwrap_or(0) as usize;
    let mut possible = PossibleDegrees::new(degree);
    let mut best: Option<(usize, SmallField, Vec<Group<SmallField>>)> = None;
    let mut tried = 0;
    for field in primes(degree) {
        let image = field.image(&f);
        if image.len() < f.len() || !is_square_free(&field, &image, budget)? {
            continue;
        }
        let groups = by_degree(&field, euclid::monic(&field, image), budget)?;
        possible.restrict(&groups);
        if possible.is_irreducible() {
            return Ok(vec![f]);
        }
        let count: usize = groups.iter().map(|(degree, group)| (group.len() - 1) / degree).sum();
        let better = best.take().filter(|known| known.0 <= count).unwrap_or((count, field, groups));
        let (fewest, ..) = best.insert(better);
        tried += 1;
        if !wants_more_primes(degree, bits, tried, *fewest) {
            break;
        }
    }
    let (_, field, groups) = best
        .ok_or_else(|| Halt::out_of_reach("no word-size prime keeps the polynomial square-free"))?;
    let mut images = Vec::new();
    for group in groups {
        images.extend(split(&field, group, budget)?);
    }
    true_factors(f, field, images, &possible, budget)
}
