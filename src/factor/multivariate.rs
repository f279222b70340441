//! Factoring in any number of variables: monomials and contents first, and then by lifting the factors of one
//! univariate image.

use num_bigint::BigInt;

use super::finite_field::{all_factors, by_degree, is_square_free, split};
use super::kronecker;
use super::lifting::Anchored;
use super::prime_fields::{FiniteField, with_finite_field};
use super::univariate::factor_square_free;
use crate::arithmetic::sparse_quotient;
use crate::base::budget::{Budget, Budgeted};
use crate::base::error::{Error, Limit};
use crate::base::gather::Gather;
use crate::base::random::Random;
use crate::base::sort::Sort;
use crate::gcd::{common_factor, gcd_over_integers, primitive_part, sparse_gcd};
use crate::modular::{Residues, WideField};
use crate::poly::{IntegerPoly, Polynomials, dense, euclid};
use crate::reconstruct::{Images, SampleField};
use crate::ring::{Exact, Integers, PrimeField, PrimeRing, Ring};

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
        // No factor without this variable divides its coefficient, which is a number.
        if p.isolated_variables().next().is_some() {
            factors.push(p);
            continue;
        }
        let least = p.least_exponents();
        if least.iter().any(|&e| e > 0) {
            let powers: Vec<(usize, u64)> =
                least.into_iter().enumerate().filter(|&(_, e)| e > 0).gather();
            factors.extend(powers.iter().map(|&(v, _)| ring.term(1.into(), &[(v, 1)])));
            pending.push(ring.divide(&p, &ring.term(1.into(), &powers))?);
            continue;
        }
        let main =
            (0..degrees.len()).filter(|&v| degrees[v] > 0).min_by_key(|&v| degrees[v]).unwrap_or(0);
        let content = match degrees.iter().filter(|&&degree| degree > 0).count() {
            1 => ring.one(),
            _ => common_factor(ring, p.split(main).iter().map(|(_, part)| part), budget.options)?,
        };
        let p =
            ring.normal_form(if content.is_constant() { p } else { ring.divide(&p, &content)? });
        pending.push(content);
        if degrees[main] == 1 {
            factors.push(p);
            continue;
        }
        // The images are dense in each variable, and their exponents have 32 bits.
        let bytes = if degree_sum >> 31 == 0 { 64.0 * degree_sum as f64 } else { f64::INFINITY };
        budget.options.require(Limit::Memory, bytes)?;
        match ring.base() {
            PrimeRing::Integers => factors.extend(over_integers(ring, p, main, budget)?),
            PrimeRing::Field(field) => match over_field(ring, field, &p, budget)? {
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

/// The distinct factors of a normal polynomial without content in the main variable.
fn over_integers(
    ring: &Polynomials,
    mut p: IntegerPoly,
    main: usize,
    budget: &Budget,
) -> Budgeted<Vec<IntegerPoly>> {
    let mut random = Random::new(0);
    let mut is_square_free = false;
    // By Hilbert's irreducibility theorem, most points are lucky once their range is wide enough.
    for attempt in 0.. {
        let degrees = p.degrees();
        budget.spend(p.term_count() * degrees.len())?;
        let point: Vec<BigInt> = degrees.iter().map(|_| coordinate(attempt, &mut random)).gather();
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
                let words = p.coefficients.iter().map(BigInt::bits).max().unwrap_or(0) / 64;
                let passes = (p.term_count() / 8 + 64).saturating_mul(1 + words as usize / 4);
                budget.spend(p.term_count().saturating_mul(passes))?;
                let repeated =
                    sparse_gcd(ring, &[&p, &ring.derivative_in(&p, main)], budget.options)?;
                p = ring.normal_form(
                    sparse_quotient(ring, &p, &repeated, budget.options)?
                        .ok_or(Error::InexactDivision)?,
                );
            }
            continue;
        }
        is_square_free = true;
        let parts = factor_square_free(image, budget)?;
        if parts.len() == 1 {
            break;
        }
        if IntegerPoly::variables_in([&p]).len() == 1 {
            return Ok(parts.into_iter().map(|part| ring.in_one_variable(main, part)).gather());
        }
        // An image may split further than the polynomial does. Then another point is tried.
        let anchored = Anchored::new(ring, &p, main, &point, budget);
        if let Some(factors) = anchored.over_integers(&parts, attempt, &mut random)? {
            return Ok(factors);
        }
    }
    Ok(vec![p])
}

/// A small value, which keeps an image short. It is none of those at which coefficients most often vanish.
fn coordinate(attempt: usize, random: &mut Random) -> BigInt {
    let value = random.signed(24 << attempt.min(24));
    (value + if value < 0 { -2 } else { 3 }).into()
}

/// Polynomials with the same irreducible factors, between them, as a given one.
enum Parts {
    Irreducible(Vec<IntegerPoly>),
    Smaller(Vec<IntegerPoly>),
}

fn univariate_factors<F: FiniteField>(
    field: &F,
    p: &IntegerPoly,
    main: usize,
    budget: &Budget,
) -> Budgeted<Vec<Vec<BigInt>>> {
    let f = Images::new(field, p).at(&vec![field.one(); p.layout.variables()], main);
    Ok(all_factors(field, f, budget)?.into_iter().map(|(factor, _)| field.lift(factor)).gather())
}

/// Takes apart a normal polynomial of positive degree.
fn over_field(
    ring: &Polynomials,
    field: &PrimeField,
    p: &IntegerPoly,
    budget: &Budget,
) -> Budgeted<Parts> {
    let degrees = p.degrees();
    let mut variables = IntegerPoly::variables_in([p]);
    if let [only] = variables[..] {
        let factors = with_finite_field!(field, own => univariate_factors(&own, p, only, budget)?);
        return Ok(Parts::Irreducible(
            factors.into_iter().map(|f| ring.in_one_variable(only, f)).gather(),
        ));
    }
    variables.order_by_key(|&v| degrees[v]);
    budget.spend(64 * p.term_count())?;
    let mut slopes = variables.iter().map(|&v| (v, ring.derivative_in(p, v)));
    let Some((main, slope)) = slopes.find(|(_, slope)| !slope.is_zero()) else {
        let prime = field.word_modulus().expect("p divides an exponent");
        return Ok(Parts::Smaller(vec![ring.rename(p, |v, e| (v, e / prime))]));
    };
    // This also holds each factor that lacks the main variable.
    let repeated = common_factor(ring, [p, &slope], budget.options)?;
    if !repeated.is_constant() {
        return Ok(Parts::Smaller(vec![ring.divide(p, &repeated)?, repeated]));
    }
    if let Some(prime @ 3..) = field.word_modulus()
        && let Some(factors) = lifted_over_field(ring, WideField::new(prime), p, main, budget)?
    {
        return Ok(Parts::Irreducible(factors));
    }
    Ok(Parts::Irreducible(kronecker::factors(ring, field, p, main, budget)?))
}

/// The factors of a square-free polynomial without content in the main variable, unless the field has no lucky point.
fn lifted_over_field(
    ring: &Polynomials,
    field: WideField,
    p: &IntegerPoly,
    main: usize,
    budget: &Budget,
) -> Budgeted<Option<Vec<IntegerPoly>>> {
    const POINTS: usize = 24;
    /// An image with more factors is passed over at first, since its subsets are tried.
    const MANY_FACTORS: usize = 16;
    let images = Images::new(&field, p);
    let mut random = Random::new(0);
    for attempt in 0..POINTS {
        budget.spend(p.term_count())?;
        let point = field.sample_point(p.layout.variables(), &mut random);
        let image = images.at(&point, main);
        if !images.has_full_degree(&image, main) || !is_square_free(&field, &image, budget)? {
            continue;
        }
        let mut parts = Vec::new();
        for group in by_degree(&field, euclid::monic(&field, image), budget)? {
            parts.extend(split(&field, group, budget)?);
        }
        if parts.len() > MANY_FACTORS && attempt < POINTS / 4 {
            continue;
        }
        let point = field.lift(point);
        let anchored = Anchored::new(ring, p, main, &point, budget);
        let Some(parts) =
            (if parts.len() > 1 { anchored.grouped(field, parts)? } else { Some(parts) })
        else {
            continue;
        };
        if parts.len() == 1 {
            return Ok(Some(vec![p.clone()]));
        }
        if let Some(factors) = anchored.over_field(field, &parts, &mut random)? {
            return Ok(Some(factors));
        }
    }
    Ok(None)
}
