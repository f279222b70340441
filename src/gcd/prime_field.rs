//! Gcds in 𝔽ₚ\[x\]. Euclid's algorithm is deterministic, and so its own proof.

use num_bigint::BigInt;

use crate::base::error::Result;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::modular::{Modulus, Residues, monic_gcd, with_modulus};
use crate::poly::euclid;
use crate::ring::{PrimeField, Ring};

fn gcd_modulo<M: Modulus<Field: Residues>>(
    modulus: &M,
    polys: &[&[BigInt]],
    options: &Options,
) -> Result<Vec<BigInt>> {
    let mut gcd = Vec::new();
    for (done, f) in polys.iter().enumerate() {
        options.report("polynomials", done, Some(polys.len()))?;
        gcd = match gcd.len() {
            0 => modulus.field().image(f),
            1 => break,
            _ => monic_gcd(modulus, modulus.field().image(f), gcd, options)?,
        };
    }
    // It is monic already, unless only one polynomial was not zero.
    let is_monic = gcd.last().is_none_or(|lead| modulus.field().is_one(lead));
    Ok(modulus.field().lift(if is_monic { gcd } else { euclid::monic(modulus.field(), gcd) }))
}

/// The monic gcd of trimmed polynomials.
pub(crate) fn gcd_over_prime_field(
    field: &PrimeField,
    polys: &[&[BigInt]],
    options: &Options,
) -> Result<Vec<BigInt>> {
    let mut polys = polys.to_vec();
    polys.order_by_key(|f| f.len());
    let longest = polys.last().map_or(0, |f| f.len());
    with_modulus!(field, longest, modulus => gcd_modulo(&modulus, &polys, options)).unwrap_or_else(
        || {
            let next = |gcd, f: &&[BigInt]| {
                euclid::monic_gcd(field, f.to_vec(), gcd, options.checkpoint())
            };
            polys.iter().try_fold(Vec::new(), next)
        },
    )
}
