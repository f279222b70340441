//! Gcds and cofactors in ℤ\[x\] and 𝔽ₚ\[x\], in nearly linear time.

use num_bigint::BigInt;

use super::integer::{Cofactors, common_content, gcd_over_integers, primitive_gcd};
use super::prime_field::gcd_over_prime_field;
use crate::arithmetic::numbers::div_rem;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::dense;
use crate::ring::{Exact, PrimeRing};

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
        let cofactors = polys.iter().map(|f| div_rem(field, f, &gcd).0).gather();
        return Ok((gcd, cofactors));
    }
    // The certificate of the gcd over ℤ is its cofactors, so they come almost free.
    let (gcd, quotients) = primitive_gcd(polys, Cofactors::Wanted, options)?;
    let quotients = quotients.unwrap_or_else(|| {
        let over_gcd = |f: &&[BigInt]| {
            if gcd.len() == 1 { Some(f.to_vec()) } else { dense::checked_div(ring, f, &gcd) }
        };
        polys.iter().map(|f| over_gcd(f).unwrap_or_default()).gather()
    });
    let content = common_content(polys);
    let cofactors =
        quotients.into_iter().map(|f| ring.divide_all(f, &content)).gather::<Result<_>>()?;
    Ok((dense::scaled(ring, &gcd, &content), cofactors))
}
