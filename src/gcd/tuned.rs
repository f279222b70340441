//! Gcds in each of the working rings. Nothing here is generic in the caller's ring, so it is compiled once.

use num_bigint::BigInt;

use super::algebraic::{algebraic_gcd, gcd_over_algebraic};
use super::integer::Cofactors;
use super::multivariate::gcd_in_x;
use super::numbers::{self, gcd_over_numbers};
use super::plain::by_subresultants;
use crate::arithmetic::exact_quotient;
use crate::base::error::{Error, Result};
use crate::base::gather::{Gather, listed};
use crate::base::options::{Algorithm, Options};
use crate::poly::dense::Dense;
use crate::poly::{AlgebraicPoly, AlgebraicRing, IntegerPoly, Polynomials};
use crate::ring::{Algebraic, AlgebraicField, GcdDomain, IntegralDomain, PrimeRing};
use crate::sparse::Variables;

/// A normal gcd, and each input over it if that was asked for.
pub(super) type WithCofactors<R> = (Dense<R>, Vec<Dense<R>>);

/// The gcd of trimmed polynomials that are not all zero, in a working ring.
pub(super) type Tuned<W> = fn(
    &W,
    &[&[<W as crate::ring::Ring>::Element]],
    Cofactors,
    &Options,
) -> Result<WithCofactors<W>>;

/// A gcd that was found without its cofactors, and those by division.
pub(super) fn divided_by<R: IntegralDomain>(
    ring: &R,
    polys: &[&[R::Element]],
    gcd: Dense<R>,
    cofactors: Cofactors,
    options: &Options,
) -> Result<WithCofactors<R>> {
    let mut quotients = Vec::new();
    for f in polys.iter().filter(|_| cofactors == Cofactors::Wanted) {
        options.check_cancelled()?;
        quotients.push(exact_quotient(ring, f, &gcd, options)?.ok_or(Error::InexactDivision)?);
    }
    Ok((gcd, quotients))
}

/// The route for a ring that we know nothing of, and for an algorithm asked for by name.
pub(super) fn plainly<R: GcdDomain>(
    ring: &R,
    polys: &[&[R::Element]],
    cofactors: Cofactors,
    options: &Options,
) -> Result<WithCofactors<R>> {
    divided_by(ring, polys, by_subresultants(ring, polys, options)?, cofactors, options)
}

pub(super) fn over_numbers(
    ring: &PrimeRing,
    polys: &[&[BigInt]],
    cofactors: Cofactors,
    options: &Options,
) -> Result<WithCofactors<PrimeRing>> {
    match (options.algorithm, cofactors) {
        (Algorithm::Auto, Cofactors::Wanted) => numbers::with_cofactors(ring, polys, options),
        (Algorithm::Auto, Cofactors::Unwanted) => {
            Ok((gcd_over_numbers(ring, polys, options)?, Vec::new()))
        }
        _ => plainly(ring, polys, cofactors, options),
    }
}

pub(super) fn over_polynomials(
    ring: &Polynomials,
    polys: &[&[IntegerPoly]],
    cofactors: Cofactors,
    options: &Options,
) -> Result<WithCofactors<Polynomials>> {
    if options.algorithm != Algorithm::Auto {
        return plainly(ring, polys, cofactors, options);
    }
    divided_by(ring, polys, gcd_in_x(ring, polys, options)?, cofactors, options)
}

pub(super) fn over_field(
    field: &AlgebraicField,
    polys: &[&[Algebraic]],
    cofactors: Cofactors,
    options: &Options,
) -> Result<WithCofactors<AlgebraicField>> {
    if options.algorithm != Algorithm::Auto {
        // As constants, so that the plain algorithm needs no copy for this ring.
        let ring = AlgebraicRing::over(field, &Variables::none());
        let constants = listed(polys.iter().map(|f| ring.constants(f.to_vec())));
        let (gcd, quotients) =
            plainly(&ring, &listed(constants.iter().map(Vec::as_slice)), cofactors, options)?;
        return Ok((ring.numbers(gcd), quotients.into_iter().map(|f| ring.numbers(f)).gather()));
    }
    gcd_over_algebraic(field, polys, cofactors == Cofactors::Wanted, options)
}

pub(super) fn over_algebraic(
    ring: &AlgebraicRing,
    polys: &[&[AlgebraicPoly]],
    cofactors: Cofactors,
    options: &Options,
) -> Result<WithCofactors<AlgebraicRing>> {
    if options.algorithm != Algorithm::Auto {
        return plainly(ring, polys, cofactors, options);
    }
    let whole = ring.with_main_variable();
    let flat: Vec<_> = polys.iter().map(|f| whole.flatten(f)).gather();
    let gcd = ring.unflatten_owned(algebraic_gcd(&whole, &flat, options)?);
    divided_by(ring, polys, gcd, cofactors, options)
}
