//! Gcds, products and exact quotients in ℤ\[x\] and 𝔽ₚ\[x\], in nearly linear time.

use num_bigint::BigInt;

use super::certificate::{self, Inputs, height};
use super::content::primitive_part;
use super::integer::{gcd_over_integers, primitive_gcd};
use super::prime_field::{self, gcd_over_prime_field};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::{Crt, Reducer, multiply, working_primes};
use crate::poly::dense;
use crate::ring::{Exact, GcdDomain, Integers, IntegralDomain, PrimeRing};

/// The normal gcd of trimmed polynomials.
pub(super) fn gcd_over_numbers(
    ring: &PrimeRing,
    polys: &[&[BigInt]],
    options: &Options,
) -> Result<Vec<BigInt>> {
    match ring {
        PrimeRing::Integers => gcd_over_integers(polys, options),
        PrimeRing::Field(field) => gcd_over_prime_field(field, polys, options),
    }
}

/// The normal gcd of trimmed polynomials that are not all zero, and their quotients by it.
pub(super) fn with_cofactors(
    ring: &PrimeRing,
    polys: &[&[BigInt]],
    options: &Options,
) -> Result<(Vec<BigInt>, Vec<Vec<BigInt>>)> {
    if let PrimeRing::Field(field) = ring {
        let gcd = gcd_over_prime_field(field, polys, options)?;
        let cofactors = prime_field::quotients(field, polys, &gcd);
        return Ok((gcd, cofactors));
    }
    // The certificate of the gcd over ℤ is its cofactors, so they come almost free.
    let (gcd, quotients) = primitive_gcd(polys, options)?;
    let quotients = quotients.unwrap_or_else(|| {
        polys.iter().map(|f| dense::checked_div(ring, f, &gcd).unwrap_or_default()).collect()
    });
    let content = ring.gcd_all(&polys.iter().copied().flatten().collect::<Vec<_>>());
    let cofactors =
        quotients.into_iter().map(|f| ring.divide_all(f, &content)).collect::<Result<_>>()?;
    Ok((dense::scaled(ring, &gcd, &content), cofactors))
}

fn integer_product(f: &[BigInt], g: &[BigInt], options: &Options) -> Result<Vec<BigInt>> {
    let bits = height(f) + height(g) + (f.len().min(g.len()) as f64).log2() + 1.01;
    let reducer = Reducer::new(f.iter().chain(g));
    let mut lift = Crt::default();
    for field in working_primes() {
        if lift.bits() > bits {
            break;
        }
        options.check_cancelled()?;
        let residues = reducer.reduce(field);
        let product = multiply(field, &residues[..f.len()], &residues[f.len()..]);
        lift.push(field, dense::padded(&field, product, f.len() + g.len() - 1));
    }
    Ok(lift.integers())
}

/// The product of trimmed polynomials.
pub(super) fn product(
    ring: &PrimeRing,
    f: &[BigInt],
    g: &[BigInt],
    options: &Options,
) -> Result<Vec<BigInt>> {
    match ring {
        PrimeRing::Integers => integer_product(f, g, options),
        PrimeRing::Field(field) => Ok(prime_field::product(field, f, g)),
    }
}

/// A trimmed `g` as its content and the rest, and `f` over that rest, if it divides. Over 𝔽ₚ the content is 1.
pub(super) fn quotient_by_primitive_part(
    ring: &PrimeRing,
    f: &[BigInt],
    g: &[BigInt],
    options: &Options,
) -> Result<Option<(BigInt, Vec<BigInt>)>> {
    if let PrimeRing::Field(field) = ring {
        let quotient = prime_field::quotients(field, &[f], g).remove(0);
        return Ok((prime_field::product(field, &quotient, g) == f).then(|| (1.into(), quotient)));
    }
    let primitive = primitive_part(&Integers, g.to_vec());
    let content = Integers.checked_div(&g[g.len() - 1], &primitive[g.len() - 1]);
    let quotients = certificate::quotients(&Inputs::new(&[f]), &primitive, options)?;
    Ok(content.zip(quotients.and_then(|mut all| all.pop())))
}
