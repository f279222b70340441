//! Factoring in several variables: contents first, and then over ℤ by lifting the factors of one
//! univariate image. A factor is proved by division, and is irreducible because it is primitive and
//! its image is.

use num_bigint::BigInt;

use super::kronecker::{self, Parts};
use super::lifting::lift_factor;
use super::univariate::factor_square_free;
use crate::base::budget::{Budget, Budgeted};
use crate::base::random::Random;
use crate::base::sort::Sort;
use crate::gcd::{common_factor, gcd_over_integers, primitive_part, sparse_gcd};
use crate::poly::{IntegerPoly, Polynomials, dense};
use crate::reconstruct::Images;
use crate::ring::{Exact, Integers, IntegralDomain, PrimeRing};

/// The distinct irreducible factors of positive degree, each in normal form.
pub(super) fn irreducible_factors(
    ring: &Polynomials,
    p: &IntegerPoly,
    budget: &Budget,
) -> Budgeted<Vec<IntegerPoly>> {
    let mut factors = Vec::new();
    let mut pending = vec![p.clone()];
    while let Some(p) = pending.pop() {
        if p.is_constant() {
            continue;
        }
        let degrees = p.degrees();
        let degree_sum =
            degrees.iter().fold(0, |sum: usize, &degree| sum.saturating_add(degree as usize));
        budget.spend(degree_sum.saturating_add(p.term_count()).saturating_mul(8))?;
        let least = p.least_exponents();
        if least.iter().any(|&e| e > 0) {
            let powers: Vec<(usize, u64)> =
                least.into_iter().enumerate().filter(|&(_, e)| e > 0).collect();
            factors.extend(powers.iter().map(|&(v, _)| ring.term(1.into(), &[(v, 1)])));
            pending.push(ring.divide(&p, &ring.term(1.into(), &powers))?);
            continue;
        }
        let main =
            (0..degrees.len()).filter(|&v| degrees[v] > 0).min_by_key(|&v| degrees[v]).unwrap_or(0);
        let content = common_factor(ring, p.split(main).values(), budget.options)?;
        let p = ring.normal_form(ring.divide(&p, &content)?);
        pending.push(content);
        match (degrees[main], ring.base()) {
            (1, _) => factors.push(p),
            (_, PrimeRing::Integers) => {
                factors.extend(factor_primitive(ring, p, main, budget)?);
            }
            (_, PrimeRing::Field(field)) => match kronecker::split(ring, field, &p, budget)? {
                Parts::Irreducible(parts) => factors.extend(parts),
                Parts::Smaller(parts) => pending.extend(parts),
            },
        }
    }
    let mut distinct = Vec::new();
    for factor in factors.into_iter().map(|factor| ring.normal_form(factor)) {
        if !distinct.contains(&factor) {
            distinct.push(factor);
        }
    }
    Ok(distinct)
}

/// The distinct factors of a polynomial without content in the main variable.
fn factor_primitive(
    ring: &Polynomials,
    mut p: IntegerPoly,
    main: usize,
    budget: &Budget,
) -> Budgeted<Vec<IntegerPoly>> {
    let mut factors = Vec::new();
    let mut random = Random::new(0);
    let mut is_square_free = false;
    for attempt in 0.. {
        let degrees = p.degrees();
        budget.spend(p.term_count() * degrees.len())?;
        let point: Vec<BigInt> =
            degrees.iter().map(|_| random.signed(12 << attempt.min(24)).into()).collect();
        let images = Images::new(&Integers, &p);
        let image = primitive_part(&Integers, images.at(&point, main));
        if !images.has_full_degree(&image, main) {
            continue;
        }
        if gcd_over_integers(&[&image, &dense::derivative(&Integers, &image)], budget.options)?
            .len()
            > 1
        {
            if !std::mem::replace(&mut is_square_free, true) {
                budget.spend(p.term_count().saturating_mul(p.term_count() / 8 + 64))?;
                let repeated =
                    sparse_gcd(ring, &[&p, &ring.derivative_in(&p, main)], budget.options)?;
                p = ring.divide(&p, &repeated)?;
            }
            continue;
        }
        is_square_free = true;
        let mut parts = factor_square_free(image, budget)?;
        parts.order_by_key(|part| std::cmp::Reverse(part.len()));
        if degrees.iter().filter(|&&degree| degree > 0).count() == 1 {
            let to_sparse = |part: Vec<BigInt>| {
                ring.join_powers(main, part.into_iter().map(|c| ring.constant(c)).collect())
            };
            factors.extend(parts.into_iter().map(to_sparse));
            return Ok(factors);
        }
        // An image may split further than the polynomial does. Then another point is tried.
        while parts.len() > 1
            && let Some((factor, rest)) =
                lift_factor(ring, &p, main, &point, &parts[parts.len() - 1], attempt, budget)?
        {
            factors.push(factor);
            parts.pop();
            p = rest;
        }
        if parts.len() == 1 {
            break;
        }
    }
    factors.push(p);
    Ok(factors)
}

/// What is left of `p` without some factors, and the multiplicity of each.
pub(super) fn divide_out<'a, R: IntegralDomain<Element: 'a>>(
    ring: &R,
    factors: impl IntoIterator<Item = &'a R::Element>,
    mut p: R::Element,
) -> (R::Element, Vec<usize>) {
    let counted = |factor| {
        let mut multiplicity = 0;
        while let Some(quotient) = ring.checked_div(&p, factor) {
            p = quotient;
            multiplicity += 1;
        }
        multiplicity
    };
    let multiplicities = factors.into_iter().map(counted).collect();
    (p, multiplicities)
}
