//! Zassenhaus's factoring in ℤ\[x\].

use num_bigint::BigInt;

use super::cyclotomic;
use super::finite_field::{by_degree, split};
use super::hensel::{self, Modulo};
use super::subsets::{PossibleDegrees, advance};
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::base::error::Error;
use crate::base::random::Random;
use crate::gcd::primitive_part;
use crate::modular::{SmallField, monic_gcd};
use crate::poly::{dense, euclid};
use crate::ring::primality::is_prime_word;
use crate::ring::{Integers, IntegralDomain, Ring};

/// Each further prime may have fewer factors, or rule out more degrees. Lifting costs more at a
/// high degree, so more primes are worth trying there.
fn primes_to_try(degree: usize) -> usize {
    (5 + degree / 16).min(24)
}

/// The irreducible factors of a square-free, primitive polynomial of positive degree, each normal.
pub(super) fn factor_square_free(f: Vec<BigInt>, budget: &Budget) -> Budgeted<Vec<Vec<BigInt>>> {
    match f.as_slice() {
        [_, _] => return Ok(vec![f]),
        [c, b, a] => {
            let discriminant: BigInt = b * b - 4 * a * c;
            let root = BigInt::from(discriminant.magnitude().sqrt());
            if &root * &root != discriminant {
                return Ok(vec![f]);
            }
            return Ok([b + &root, b - &root]
                .map(|c| primitive_part(&Integers, vec![c, 2 * a]))
                .to_vec());
        }
        _ => {}
    }
    if let Some(factors) = cyclotomic::factors(&f, budget)? {
        return Ok(factors);
    }
    let mut possible = PossibleDegrees::new(f.len() - 1);
    let mut best = None;
    let mut fewest = usize::MAX;
    let mut tried = 0;
    for field in (3..).filter(|&p| is_prime_word(p)).map_while(SmallField::new) {
        budget.spend(4 * f.len())?;
        let image: Vec<u32> = f.iter().map(|c| field.big_integer(c)).collect();
        let slope = dense::trimmed(&field, dense::derivative(&field, &image));
        if image.last() == Some(&0)
            || monic_gcd(&field, image.clone(), slope, budget.options)?.len() > 1
        {
            continue;
        }
        let groups = by_degree(&field, euclid::monic(&field, image), budget)?;
        possible.restrict(&groups);
        if possible.is_irreducible() {
            return Ok(vec![f]);
        }
        let count: usize = groups.iter().map(|(degree, group)| (group.len() - 1) / degree).sum();
        if count < fewest {
            (fewest, best) = (count, Some((field, groups)));
        }
        tried += 1;
        if tried == primes_to_try(f.len() - 1) {
            break;
        }
    }
    let (field, groups) = best
        .ok_or_else(|| Halt::out_of_reach("no word-size prime keeps the polynomial square-free"))?;
    let mut random = Random::new(0);
    let mut local = Vec::new();
    for (degree, group) in groups {
        local.extend(split(&field, group, degree, &mut random, budget)?);
    }
    // Mignotte: lc(f)/lc(g)·g has no coefficient above 2^deg f·‖f‖₂, for any factor g.
    let height = f.iter().map(BigInt::bits).max().unwrap_or(0);
    let moduli = hensel::moduli(field, height + f.len() as u64 + u64::from(f.len().ilog2()) + 2);
    let ring = &moduli[moduli.len() - 1];
    let inverse = f[f.len() - 1].modinv(&ring.0).ok_or(Error::InexactDivision)?;
    let lifted = hensel::lift(field, dense::scaled(ring, &f, &inverse), &local, &moduli, budget)?;
    recombine(ring, f, lifted, &possible, budget)
}

/// Tries products of ever more local factors, so that each true factor found is irreducible.
fn recombine(
    ring: &Modulo,
    mut f: Vec<BigInt>,
    mut local: Vec<Vec<BigInt>>,
    possible: &PossibleDegrees,
    budget: &Budget,
) -> Budgeted<Vec<Vec<BigInt>>> {
    let mut factors = Vec::new();
    let mut chosen = vec![0];
    let words = 1 + ring.0.bits() as usize / 64;
    while 2 * chosen.len() <= local.len() {
        budget.spend(chosen.len() * (2 + words * words / 8))?;
        let lead = f[f.len() - 1].clone();
        let parts = || chosen.iter().map(|&i| &local[i]);
        let is_plausible = possible.allows(parts().map(|part| part.len() - 1).sum()) && {
            let constant = parts().fold(lead.clone(), |product, part| ring.mul(&product, &part[0]));
            Integers.is_zero(&f[0]) || Integers.checked_div(&(&lead * &f[0]), &constant).is_some()
        };
        if is_plausible {
            budget.spend(f.len() * f.len() * words)?;
            let candidate = primitive_part(
                &Integers,
                parts().fold(vec![lead], |product, part| dense::mul(ring, &product, part)),
            );
            if let Some(quotient) = dense::checked_div(&Integers, &f, &candidate) {
                chosen.iter().rev().for_each(|&i| drop(local.remove(i)));
                chosen = (0..chosen.len()).collect();
                factors.push(candidate);
                f = quotient;
                continue;
            }
        }
        advance(&mut chosen, local.len());
    }
    factors.push(f);
    Ok(factors)
}
