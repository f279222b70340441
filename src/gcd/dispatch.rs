//! Sends a gcd to the tuned path of a built-in ring, or to subresultants.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::algebraic::{algebraic_gcd, gcd_over_algebraic};
use super::content::{normalized, primitive_part_within};
use super::integer::primitive_gcd;
use super::prime_field::{gcd_over_prime_field, quotients};
use super::sparse_images::Scalars;
use super::{gcd_over_integers, sparse_gcd};
use crate::base::error::{Error, Result};
use crate::base::options::{Algorithm, Options};
use crate::poly::dense::{self, Dense};
use crate::poly::{IntegerPoly, MultivariateRing, Polynomials, fractions};
use crate::ring::builtin::{Builtin, Same};
use crate::ring::{Exact, GcdDomain, Integers, PrimeField, PrimeRing, Rationals, Ring, ratio};
use crate::sparse::Variables;
use crate::subresultant::{System, compute_one, gcd_index_and_subresultant, last_subresultant};

fn viewed<'a, A, B>(same: &Same<A, B>, polys: &[&'a [A]]) -> Vec<&'a [B]> {
    polys.iter().map(|f| same.view_slice(f)).collect()
}

fn slices<E>(polys: &[Vec<E>]) -> Vec<&[E]> {
    polys.iter().map(Vec::as_slice).collect()
}

/// The normal gcd of trimmed polynomials.
pub(super) fn dense_gcd<R: GcdDomain>(
    ring: &R,
    polys: &[&[R::Element]],
    options: &Options,
) -> Result<Dense<R>> {
    Ok(match ring.builtin().filter(|_| options.algorithm == Algorithm::Auto) {
        Some(Builtin::Integers(same)) => {
            same.in_vec().restore(gcd_over_integers(&viewed(&same, polys), options)?)
        }
        Some(Builtin::Rationals(same)) => {
            let cleared: Vec<_> =
                polys.iter().map(|f| fractions::clear(same.view_slice(f)).1).collect();
            let gcd = primitive_gcd(&slices(&cleared), options)?.0;
            same.in_vec()
                .restore(gcd.iter().map(|c| ratio(c.clone(), &gcd[gcd.len() - 1])).collect())
        }
        Some(Builtin::PrimeField(field, same)) => {
            same.in_vec().restore(gcd_over_prime_field(&field, &viewed(&same, polys), options)?)
        }
        Some(Builtin::OverIntegers(names, same)) => {
            same.in_vec().restore(parametric(None, &names, &viewed(&same, polys), options)?)
        }
        Some(Builtin::OverRationals(names, same)) => {
            let cleared: Vec<_> =
                polys.iter().map(|f| fractions::clear_polys(same.view_slice(f)).1).collect();
            let gcd = parametric(None, &names, &slices(&cleared), options)?;
            let lead = gcd.last().map(|lead| lead.coefficients[0].clone()).unwrap_or_default();
            gcd.into_iter().map(|c| same.restore(fractions::over(c, &lead))).collect()
        }
        Some(Builtin::OverPrimeField(field, names, same)) => {
            same.in_vec().restore(parametric(Some(&field), &names, &viewed(&same, polys), options)?)
        }
        Some(Builtin::Algebraic(field, same)) => same
            .in_vec()
            .restore(gcd_over_algebraic(&field, &viewed(&same, polys), false, options)?.0),
        Some(Builtin::OverAlgebraic(field, names, same)) => {
            let ring = MultivariateRing::over(&field, &names);
            let whole = ring.with_main_variable();
            let flat: Vec<_> = polys.iter().map(|f| whole.flatten(same.view_slice(f))).collect();
            same.in_vec().restore(ring.unflatten_owned(algebraic_gcd(&whole, &flat, options)?))
        }
        None => by_subresultants(ring, polys, options)?,
    })
}

/// The gcd over ℤ\[a…\] or 𝔽ₚ\[a…\]. It is not generic, so callers do not compile all that it reaches.
fn parametric(
    field: Option<&PrimeField>,
    names: &Variables,
    polys: &[&[IntegerPoly]],
    options: &Options,
) -> Result<Vec<IntegerPoly>> {
    match field {
        Some(field) => flattened(&MultivariateRing::over(field, names), polys, options),
        None => flattened(&MultivariateRing::over(&Integers, names), polys, options),
    }
}

/// The normal gcd of trimmed polynomials in x over ℤ\[a…\] or 𝔽ₚ\[a…\].
pub(crate) fn gcd_in_x(
    ring: &Polynomials,
    polys: &[&[IntegerPoly]],
    options: &Options,
) -> Result<Vec<IntegerPoly>> {
    match ring.base() {
        PrimeRing::Integers => parametric(None, &ring.names, polys, options),
        PrimeRing::Field(field) => parametric(Some(field), &ring.names, polys, options),
    }
}

/// The normal gcd of members of ℤ\[a…\] or 𝔽ₚ\[a…\].
pub(crate) fn common_factor<'a>(
    ring: &Polynomials,
    polys: impl IntoIterator<Item = &'a IntegerPoly>,
    options: &Options,
) -> Result<IntegerPoly> {
    let constants: Vec<_> = polys.into_iter().map(std::slice::from_ref).collect();
    Ok(gcd_in_x(ring, &constants, options)?.pop().unwrap_or_else(|| ring.zero()))
}

/// K\[a…\]\[x\] as K\[x, a…\].
fn flattened<K: Scalars>(
    ring: &MultivariateRing<K>,
    polys: &[&[IntegerPoly]],
    options: &Options,
) -> Result<Vec<IntegerPoly>> {
    if polys.iter().all(|f| f.len() <= 1) {
        let gcd = sparse_gcd(ring, &polys.iter().copied().flatten().collect::<Vec<_>>(), options)?;
        return Ok(dense::trimmed(ring, vec![gcd]));
    }
    let whole = ring.with_main_variable();
    let flat: Vec<IntegerPoly> = polys.iter().map(|f| whole.flatten(f)).collect();
    Ok(ring.unflatten(&sparse_gcd(&whole, &flat.iter().collect::<Vec<_>>(), options)?))
}

/// The route for any gcd domain, and for an algorithm asked for by name.
pub(super) fn by_subresultants<R: GcdDomain>(
    ring: &R,
    polys: &[&[R::Element]],
    options: &Options,
) -> Result<Dense<R>> {
    let mut polys: Vec<_> = polys.iter().copied().filter(|f| !f.is_empty()).collect();
    polys.sort_by_key(|f| f.len());
    let Some((first, rest)) = polys.split_first() else { return Ok(Vec::new()) };
    let multiple = if let Algorithm::Auto | Algorithm::Recursive = options.algorithm {
        let step = |gcd: Dense<R>, f: &&[R::Element]| {
            last_subresultant(ring, &primitive_part_within(ring, gcd, options)?, f, options)
        };
        rest.iter().try_fold(first.to_vec(), step)?
    } else {
        let system = System::new(ring, polys.iter().copied());
        compute_one(&system, &gcd_index_and_subresultant(&system, options)?.0, options)?
    };
    let content = ring
        .gcd_within(&polys.iter().copied().flatten().collect::<Vec<_>>(), options.checkpoint())?;
    Ok(normalized(
        ring,
        dense::scaled(ring, &primitive_part_within(ring, multiple, options)?, &content),
    ))
}

/// The normal gcd, and each polynomial over it. The cofactors of all zeros are zeros.
pub(super) fn with_cofactors<R: GcdDomain>(
    ring: &R,
    polys: &[&[R::Element]],
    options: &Options,
) -> Result<(Dense<R>, Vec<Dense<R>>)> {
    let builtin = ring.builtin().filter(|_| options.algorithm == Algorithm::Auto);
    if let Some(Builtin::Integers(same)) = &builtin {
        let (gcd, cofactors) = integer_cofactors(&viewed(same, polys), options)?;
        return Ok((same.in_vec().restore(gcd), same.in_vec().in_vec().restore(cofactors)));
    }
    if let Some(Builtin::Rationals(same)) = &builtin {
        let (denominators, cleared): (Vec<_>, Vec<_>) =
            polys.iter().map(|f| fractions::clear(same.view_slice(f))).unzip();
        let (gcd, cofactors) = integer_cofactors(&slices(&cleared), options)?;
        let lead = gcd.last().cloned().unwrap_or_default();
        let scaled = |f: Vec<BigInt>, factor: BigRational| -> Dense<R> {
            f.into_iter().map(|c| same.restore(Rationals.mul(&c.into(), &factor))).collect()
        };
        let cofactors = cofactors
            .into_iter()
            .zip(denominators)
            .map(|(f, denominator)| scaled(f, ratio(lead.clone(), &denominator)));
        return Ok((
            gcd.into_iter().map(|c| same.restore(ratio(c, &lead))).collect(),
            cofactors.collect(),
        ));
    }
    if let Some(Builtin::Algebraic(field, same)) = &builtin {
        let (gcd, cofactors) = gcd_over_algebraic(field, &viewed(same, polys), true, options)?;
        return Ok((same.in_vec().restore(gcd), same.in_vec().in_vec().restore(cofactors)));
    }
    let gcd = dense_gcd(ring, polys, options)?;
    if gcd.is_empty() {
        return Ok((gcd, vec![Vec::new(); polys.len()]));
    }
    if let Some(Builtin::PrimeField(field, same)) = &builtin {
        let cofactors = quotients(field, &viewed(same, polys), same.view_slice(&gcd));
        return Ok((gcd, same.in_vec().in_vec().restore(cofactors)));
    }
    let cofactor = |f: &&[R::Element]| {
        options
            .check_cancelled()
            .and(dense::checked_div(ring, f, &gcd).ok_or(Error::InexactDivision))
    };
    let cofactors = polys.iter().map(cofactor).collect::<Result<_>>()?;
    Ok((gcd, cofactors))
}

/// The certificate of the gcd over ℤ is its cofactors, so they come almost free.
fn integer_cofactors(
    polys: &[&[BigInt]],
    options: &Options,
) -> Result<(Vec<BigInt>, Vec<Vec<BigInt>>)> {
    let (gcd, quotients) = primitive_gcd(polys, options)?;
    let quotients = quotients.unwrap_or_else(|| {
        polys.iter().map(|f| dense::checked_div(&Integers, f, &gcd).unwrap_or_default()).collect()
    });
    let content = Integers.gcd_all(&polys.iter().copied().flatten().collect::<Vec<_>>());
    let cofactors =
        quotients.into_iter().map(|f| Integers.divide_all(f, &content)).collect::<Result<_>>()?;
    Ok((dense::scaled(&Integers, &gcd, &content), cofactors))
}
