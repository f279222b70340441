//! Factoring in 𝔽ₚ\[a…\], by Kronecker's substitution, which needs no points. So it serves where lifting finds none, above all
//! modulo very small primes.
//!
//! A polynomial of degree under 3 in a has the same coefficients as its image under a → t, b → t³.
//! So each of its factors is read back from a product of some of the image's factors.

use num_bigint::BigInt;

use super::finite_field::{all_factors, by_degree, is_square_free};
use super::prime_fields::{FiniteField, with_finite_field};
use super::subsets::{PossibleDegrees, advance};
use crate::arithmetic::numbers;
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::base::gather::Gather;
use crate::base::random::Random;
use crate::poly::dense::{self, Dense};
use crate::poly::{IntegerPoly, Polynomials, euclid};
use crate::reconstruct::Images;
use crate::ring::{IntegralDomain, PrimeField, Ring};

/// Whether the factors of a few images in the main variable leave no degree for a true factor.
fn is_plainly_irreducible<F: FiniteField>(
    field: &F,
    p: &IntegerPoly,
    main: usize,
    budget: &Budget,
) -> Budgeted<bool> {
    const POINTS: usize = 24;
    let degrees = p.degrees();
    let images = Images::new(field, p);
    let mut random = Random::new(0);
    let mut possible = PossibleDegrees::new(degrees[main] as usize);
    for _ in 0..POINTS {
        budget.spend(p.term_count() + degrees[main] as usize)?;
        let point: Dense<F> =
            degrees.iter().map(|_| field.big_integer(&random.word().into())).gather();
        let image = images.at(&point, main);
        if images.has_full_degree(&image, main) && is_square_free(field, &image, budget)? {
            possible.restrict(&by_degree(field, euclid::monic(field, image), budget)?);
            if possible.is_irreducible() {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The irreducible factors of a trimmed polynomial, each as often as it divides.
fn repeated_factors<F: FiniteField>(
    field: &F,
    f: &[BigInt],
    budget: &Budget,
) -> Budgeted<Vec<Vec<BigInt>>> {
    let mut all = Vec::new();
    for (factor, exponent) in all_factors(field, field.image(f), budget)? {
        all.resize(all.len() + exponent, field.lift(factor));
    }
    Ok(all)
}

/// The factors of a square-free polynomial without content in the main variable.
pub(super) fn factors(
    ring: &Polynomials,
    field: &PrimeField,
    p: &IntegerPoly,
    main: usize,
    budget: &Budget,
) -> Budgeted<Vec<IntegerPoly>> {
    if with_finite_field!(field, own => is_plainly_irreducible(&own, p, main, budget)?) {
        return Ok(vec![p.clone()]);
    }
    let radices: Vec<u64> = p.degrees().into_iter().map(|degree| degree + 1).gather();
    let length = radices.iter().try_fold(1u64, |length, &radix| length.checked_mul(radix));
    let length = length.and_then(|length| usize::try_from(length).ok()).ok_or_else(|| {
        Halt::out_of_reach("the degrees are too high for factoring modulo a prime")
    })?;
    budget.spend(length.saturating_mul(16))?;
    let mut image = vec![BigInt::ZERO; length];
    for (exponents, c) in p.terms() {
        let power = exponents.iter().zip(&radices).fold(0, |power, (e, radix)| power * radix + e);
        image[power as usize] = c.clone();
    }
    let read_back = |f: &[BigInt], shift: usize| {
        let term = |(mut power, c): (u64, &BigInt)| -> (Vec<u64>, BigInt) {
            let mut exponents = vec![0; radices.len()];
            for (exponent, radix) in exponents.iter_mut().zip(&radices).rev() {
                (*exponent, power) = (power % radix, power / radix);
            }
            (exponents, c.clone())
        };
        ring.collect((shift as u64..).zip(f).filter(|(_, c)| !field.is_zero(c)).map(term).gather())
    };
    // The factors t are counted apart, since subsets of equal factors would repeat one another.
    let order = image.iter().take_while(|c| field.is_zero(c)).count();
    let image = dense::trimmed(field, image.split_off(order));
    let mut local = with_finite_field!(field, own => repeated_factors(&own, &image, budget)?);
    let mut found = Vec::new();
    let mut rest = p.clone();
    let mut chosen = vec![0];
    // The smallest subsets come first, so that each factor found is irreducible.
    while 2 * chosen.len() <= local.len() {
        let product = chosen
            .iter()
            .fold(vec![field.one()], |f, &i| numbers::product(ring.base(), &f, &local[i]));
        budget.spend((order + 1) * (16 + 4 * product.len()))?;
        let divisor = (0..=order).map(|shift| read_back(&product, shift)).find_map(|candidate| {
            ring.checked_div(&rest, &candidate).map(|quotient| (candidate, quotient))
        });
        match divisor {
            Some((factor, quotient)) => {
                chosen.iter().rev().for_each(|&i| drop(local.remove(i)));
                (chosen, rest) = ((0..chosen.len()).gather(), quotient);
                found.push(factor);
            }
            None => advance(&mut chosen, local.len()),
        }
    }
    found.push(rest);
    Ok(found)
}
