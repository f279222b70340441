//! The gcd in ℤ\[a…\] and 𝔽ₚ\[a…\]: structure first, then sparse interpolation, then proof by division.

use std::borrow::Cow;

use num_integer::Integer;

use super::numbers::gcd_over_numbers;
use super::sparse_images::{ScaledGcd, degree_bounds, interpolate_gcd};
use crate::base::error::{Limit, Result};
use crate::base::options::Options;
use crate::base::random::Random;
use crate::base::sort::Sort;
use crate::poly::{IntegerPoly, Polynomials, dense};
use crate::reconstruct::Columns;
use crate::ring::{Exact, GcdDomain, IntegralDomain, Ring};

/// The normal gcd of any number of polynomials.
pub(crate) fn sparse_gcd(
    ring: &Polynomials,
    polys: &[&IntegerPoly],
    options: &Options,
) -> Result<IntegerPoly> {
    let mut polys: Vec<&IntegerPoly> = polys.iter().copied().filter(|p| !p.is_zero()).collect();
    polys.order_by_key(|p| p.term_count());
    let Some((&first, rest)) = polys.split_first() else { return Ok(ring.zero()) };
    let mut gcd = first.clone();
    for (done, &next) in rest.iter().enumerate() {
        if gcd.term_count() == 1 {
            return Ok(term_gcd(ring, &[&[&gcd], &rest[done..]].concat()));
        }
        if ring.checked_div(next, &gcd).is_none() {
            gcd = gcd_of_two(ring, &gcd, next, options)?;
        }
    }
    let unit = ring.unit_part(&gcd);
    ring.divide(&gcd, &unit)
}

/// The greatest single term that divides some non-zero polynomials.
fn term_gcd(ring: &Polynomials, polys: &[&IntegerPoly]) -> IntegerPoly {
    let mut least = polys[0].least_exponents();
    for p in &polys[1..] {
        if least.iter().any(|&e| e > 0) {
            least.iter_mut().zip(p.least_exponents()).for_each(|(least, e)| *least = e.min(*least));
        }
    }
    let scalar =
        ring.base().gcd_all(&polys.iter().flat_map(|p| &p.coefficients).collect::<Vec<_>>());
    ring.term(scalar, &least.into_iter().enumerate().collect::<Vec<_>>())
}

/// The gcd of the coefficients of all the polynomials with respect to one variable.
fn content_in(
    ring: &Polynomials,
    polys: &[&IntegerPoly],
    variable: usize,
    options: &Options,
) -> Result<IntegerPoly> {
    let parts: Vec<IntegerPoly> =
        polys.iter().flat_map(|p| p.split(variable).into_values()).collect();
    sparse_gcd(ring, &parts.iter().collect::<Vec<_>>(), options)
}

fn gcd_of_two(
    ring: &Polynomials,
    a: &IntegerPoly,
    b: &IntegerPoly,
    options: &Options,
) -> Result<IntegerPoly> {
    options.check_cancelled()?;
    let a_term = term_gcd(ring, &[a]);
    let b_term = term_gcd(ring, &[b]);
    let over = |p, term| {
        if ring.is_one(term) { Ok(Cow::Borrowed(p)) } else { ring.divide(p, term).map(Cow::Owned) }
    };
    let a = over(a, &a_term)?;
    let b = over(b, &b_term)?;
    let mut strides = vec![0u64; ring.variables().len()];
    for v in IntegerPoly::variables_in([&*a, &*b]) {
        let mut exponents = a.exponents_of(v).chain(b.exponents_of(v));
        while strides[v] != 1
            && let Some(e) = exponents.next()
        {
            strides[v] = strides[v].gcd(&e);
        }
    }
    let gcd = if strides.iter().all(|&stride| stride <= 1) {
        gcd_without_term(ring, &a, &b, options)?
    } else {
        let deflate = |p| ring.rename(p, |v, e| (v, e / strides[v]));
        let gcd = gcd_without_term(ring, &deflate(&a), &deflate(&b), options)?;
        let inflate = |exponents: Vec<u64>| {
            exponents.iter().zip(&strides).map(|(e, stride)| e * stride).collect()
        };
        ring.collect(gcd.terms().map(|(exponents, c)| (inflate(exponents), c.clone())).collect())
    };
    Ok(ring.mul(&gcd, &term_gcd(ring, &[&a_term, &b_term])))
}

/// The gcd, up to a unit, of two polynomials that no single term but a unit divides.
fn gcd_without_term(
    ring: &Polynomials,
    a: &IntegerPoly,
    b: &IntegerPoly,
    options: &Options,
) -> Result<IntegerPoly> {
    if a.is_constant() || b.is_constant() {
        return Ok(ring.one());
    }
    let a_degrees = a.degrees();
    let b_degrees = b.degrees();
    let present: Vec<usize> =
        (0..a_degrees.len()).filter(|&v| a_degrees[v] > 0 || b_degrees[v] > 0).collect();
    if let Some(&unshared) = present.iter().find(|&&v| a_degrees[v] == 0 || b_degrees[v] == 0) {
        return content_in(ring, &[a, b], unshared, options);
    }
    let longest = a_degrees.iter().chain(&b_degrees).copied().max().unwrap_or(0);
    options.require(Limit::Memory, 256.0 * longest as f64)?;
    if let &[only] = present.as_slice() {
        let [f, g] = [a, b].map(|p| ring.numbers(ring.dense_in(p, only)));
        let gcd = gcd_over_numbers(ring.base(), &[&f, &g], options)?;
        return Ok(ring.in_one_variable(only, gcd));
    }
    // Their exponents fit 32 bits unless the limit on memory has been lifted.
    options.require(Limit::Memory, if longest >> 32 == 0 { 0.0 } else { f64::INFINITY })?;
    let pair = [a, b].map(Columns::new);
    let leading = |p: &Columns, v: usize| {
        let term = |position: usize| {
            let mut exponents = p.poly.layout.unpack(p.poly.monomial(position));
            exponents[v] = 0;
            (exponents, p.poly.coefficients[position].clone())
        };
        ring.collect(p.leading_terms(v).map(term).collect())
    };
    let mut random = Random::new(0);
    for attempt in 0.. {
        let Some(bounds) = degree_bounds(ring.base(), &pair, attempt, &mut random, options)? else {
            continue;
        };
        if bounds.iter().all(|&bound| bound == 0) {
            break;
        }
        if let Some(&absent) = present.iter().find(|&&v| bounds[v] == 0) {
            return content_in(ring, &[a, b], absent, options);
        }
        // A small leading coefficient adds little to what is interpolated.
        let cost = |&v: &usize| {
            (pair.iter().map(|p| p.leading_terms(v).count()).min(), std::cmp::Reverse(bounds[v]))
        };
        let main = present.iter().copied().min_by_key(cost).unwrap_or(0);
        let scale =
            sparse_gcd(ring, &[&leading(&pair[0], main), &leading(&pair[1], main)], options)?;
        let mut degrees: Vec<u64> =
            bounds.iter().zip(scale.degrees()).map(|(bound, extra)| bound + extra).collect();
        degrees[main] = 0;
        let problem = ScaledGcd {
            pair: &pair,
            scale: Columns::new(&scale),
            main,
            degree: bounds[main] as usize,
            degrees,
            options,
        };
        let found = interpolate_gcd(ring.base(), &problem, attempt, &mut random, &mut |terms| {
            let multiple = ring.collect(terms);
            if multiple.is_zero() || multiple.degrees()[main] != bounds[main] {
                return Ok(None);
            }
            let candidate =
                ring.divide(&multiple, &content_in(ring, &[&multiple], main, options)?)?;
            Ok((ring.checked_div(a, &candidate).is_some()
                && ring.checked_div(b, &candidate).is_some())
            .then_some(candidate))
        })?;
        // A common divisor that reaches the bound in the main variable lacks at most a content.
        match found {
            Some(gcd) if gcd.degrees() == bounds => return Ok(gcd),
            Some(gcd) => return Ok(ring.mul(&gcd, &content_in(ring, &[a, b], main, options)?)),
            None => {}
        }
    }
    Ok(ring.one())
}

/// The normal gcd of trimmed polynomials in x over ℤ\[a…\] or 𝔽ₚ\[a…\], which it sees as members of one ring.
pub(crate) fn gcd_in_x(
    ring: &Polynomials,
    polys: &[&[IntegerPoly]],
    options: &Options,
) -> Result<Vec<IntegerPoly>> {
    if polys.iter().all(|f| f.len() <= 1) {
        let gcd = common_factor(ring, polys.iter().copied().flatten(), options)?;
        return Ok(dense::trimmed(ring, vec![gcd]));
    }
    let whole = ring.with_main_variable();
    let flat: Vec<IntegerPoly> = polys.iter().map(|f| whole.flatten(f)).collect();
    Ok(ring.unflatten_owned(common_factor(&whole, &flat, options)?))
}

/// [`sparse_gcd`] of any collection.
pub(crate) fn common_factor<'a>(
    ring: &Polynomials,
    polys: impl IntoIterator<Item = &'a IntegerPoly>,
    options: &Options,
) -> Result<IntegerPoly> {
    sparse_gcd(ring, &Vec::from_iter(polys), options)
}
