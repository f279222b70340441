//! The gcd in ℤ\[a…\] and 𝔽ₚ\[a…\]: structure first, then sparse interpolation, then proof by division.

use std::borrow::Cow;

use super::numbers::gcd_over_numbers;
use super::sparse_images::{ScaledGcd, degree_bounds, interpolate_gcd};
use crate::base::error::{Limit, Result};
use crate::base::gather::{Both, Gather, listed};
use crate::base::options::Options;
use crate::base::random::Random;
use crate::base::sort::Sort;
use crate::modular::first_wide_prime;
use crate::poly::{IntegerPoly, Polynomials, Strides, dense};
use crate::reconstruct::{Columns, SampleField};
use crate::ring::{Exact, GcdDomain, IntegralDomain, Ring};

/// The normal gcd of any number of polynomials.
pub(crate) fn sparse_gcd(
    ring: &Polynomials,
    polys: &[&IntegerPoly],
    options: &Options,
) -> Result<IntegerPoly> {
    let mut polys: Vec<&IntegerPoly> = polys.iter().copied().filter(|p| !p.is_zero()).gather();
    polys.order_by_key(|p| p.term_count());
    let Some((&first, rest)) = polys.split_first() else { return Ok(ring.zero()) };
    if first.term_count() == 1 {
        return Ok(term_gcd(ring, &polys));
    }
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
    if ring.is_one(&unit) { Ok(gcd) } else { ring.divide(&gcd, &unit) }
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
        ring.base().gcd_all(&polys.iter().flat_map(|p| &p.coefficients).gather::<Vec<_>>());
    ring.term(scalar, &least.into_iter().enumerate().gather::<Vec<_>>())
}

/// The gcd of the coefficients of all the polynomials with respect to one variable.
fn content_in(
    ring: &Polynomials,
    polys: &[&IntegerPoly],
    variable: usize,
    options: &Options,
) -> Result<IntegerPoly> {
    let parts: Vec<IntegerPoly> =
        polys.iter().flat_map(|p| p.split(variable)).map(|(_, part)| part).gather();
    sparse_gcd(ring, &parts.iter().gather::<Vec<_>>(), options)
}

/// The gcd up to a unit, if `a` is plainly irreducible but for its content: it has a variable only in one term c·v.
fn with_irreducible(ring: &Polynomials, a: &IntegerPoly, b: &IntegerPoly) -> Option<IntegerPoly> {
    /// In a longer one the search costs more than it can save.
    const MOST_TERMS: usize = 32;
    (a.term_count() <= MOST_TERMS).then(|| a.isolated_variables().next())??;
    let primitive = ring.normal_form(a.clone());
    let content = ring.base().gcd_all(&listed(a.coefficients.iter().chain(&b.coefficients)));
    Some(if ring.checked_div(b, &primitive).is_some() {
        ring.scale(&primitive, &content)
    } else {
        ring.constant(content)
    })
}

fn gcd_of_two(
    ring: &Polynomials,
    a: &IntegerPoly,
    b: &IntegerPoly,
    options: &Options,
) -> Result<IntegerPoly> {
    options.check_cancelled()?;
    if let Some(gcd) = with_irreducible(ring, a, b).or_else(|| with_irreducible(ring, b, a)) {
        return Ok(gcd);
    }
    let a_term = term_gcd(ring, &[a]);
    let b_term = term_gcd(ring, &[b]);
    let over = |p, term| {
        if ring.is_one(term) { Ok(Cow::Borrowed(p)) } else { ring.divide(p, term).map(Cow::Owned) }
    };
    let a = over(a, &a_term)?;
    let b = over(b, &b_term)?;
    let gcd = match Strides::of(ring, [&*a, &*b].into_iter()) {
        None => gcd_without_term(ring, &a, &b, options)?,
        Some(strides) => {
            let gcd = gcd_without_term(
                ring,
                &strides.deflate(ring, &a),
                &strides.deflate(ring, &b),
                options,
            )?;
            strides.inflate(ring, &gcd).expect("a divisor has no higher powers")
        }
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
        (0..a_degrees.len()).filter(|&v| a_degrees[v] > 0 || b_degrees[v] > 0).gather();
    if let Some(&unshared) = present.iter().find(|&&v| a_degrees[v] == 0 || b_degrees[v] == 0) {
        return content_in(ring, &[a, b], unshared, options);
    }
    let longest = a_degrees.iter().chain(&b_degrees).copied().max().unwrap_or(0);
    options.require(Limit::Memory, 256.0 * longest as f64)?;
    if let &[only] = present.as_slice() {
        let [f, g] = [a, b].map_both(|p| ring.numbers(ring.dense_in(p, only)));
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
        ring.collect(p.leading_terms(v).map(term).gather())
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
            bounds.iter().zip(scale.degrees()).map(|(bound, extra)| bound + extra).gather();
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

/// Whether one image over ℤ proves that short polynomials share no factor with x in it, as most do not.
fn are_plainly_coprime(
    ring: &Polynomials,
    polys: &[&[IntegerPoly]],
    options: &Options,
) -> Result<bool> {
    /// Past this, the general method's own first images cost no more.
    const MOST_TERMS: usize = 200;
    let terms: usize = polys.iter().copied().flatten().map(IntegerPoly::term_count).sum();
    if ring.base().field().is_some() || terms > MOST_TERMS {
        return Ok(false);
    }
    let field = first_wide_prime();
    let point = field.sample_point(ring.names.len(), &mut Random::new(0));
    let value = |p: &IntegerPoly| {
        p.packed_terms().fold(0, |sum, (monomial, c)| {
            let mut term = field.big_integer(c);
            p.layout
                .for_each_power(monomial, |v, e| term = field.mul(&term, &field.pow(&point[v], e)));
            field.add(&sum, &term)
        })
    };
    let mut images = polys.iter().map(|f| dense::trimmed(&field, f.iter().map(value).gather()));
    // A common factor keeps its degree if a multiple does.
    let Some(first) =
        images.next().filter(|image| image.len() == polys[0].len() && !image.is_empty())
    else {
        return Ok(false);
    };
    Ok(images.try_fold(first, |gcd, next| field.monic_gcd(gcd, next, options))?.len() == 1)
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
    if polys.iter().copied().flatten().all(IntegerPoly::is_constant) {
        let numbers: Vec<_> = polys.iter().map(|f| ring.numbers(f.to_vec())).gather();
        return Ok(ring.constants(gcd_over_numbers(
            ring.base(),
            &listed(numbers.iter().map(Vec::as_slice)),
            options,
        )?));
    }
    let whole = ring.with_main_variable();
    if are_plainly_coprime(ring, polys, options)? {
        return Ok(vec![common_factor(ring, polys.iter().copied().flatten(), options)?]);
    }
    let flat: Vec<IntegerPoly> = polys.iter().map(|f| whole.flatten(f)).gather();
    Ok(ring.unflatten_owned(common_factor(&whole, &flat, options)?))
}

/// [`sparse_gcd`] of any collection.
pub(crate) fn common_factor<'a>(
    ring: &Polynomials,
    polys: impl IntoIterator<Item = &'a IntegerPoly>,
    options: &Options,
) -> Result<IntegerPoly> {
    sparse_gcd(ring, &listed(polys), options)
}
