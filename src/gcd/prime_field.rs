//! Gcds, products and quotients in 𝔽ₚ\[x\]. Euclid's algorithm is deterministic, and so its own proof.

use num_bigint::BigInt;

use crate::base::error::Result;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::modular::{Modulus, Residues, monic_gcd, with_modulus};
use crate::poly::{dense, euclid};
use crate::ring::PrimeField;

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
    Ok(modulus.field().lift(euclid::monic(modulus.field(), gcd)))
}

/// The monic gcd of trimmed polynomials.
pub(super) fn gcd_over_prime_field(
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

/// The product of trimmed polynomials.
pub(super) fn product(field: &PrimeField, f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    let found = with_modulus!(field, f.len() + g.len(), modulus => {
        let [f, g] = [f, g].map(|f| modulus.import(modulus.field().image(f)));
        modulus.field().lift(modulus.export(modulus.product(&f, &g)))
    });
    found.unwrap_or_else(|| dense::mul(field, f, g))
}

/// The quotient of each trimmed polynomial by one that is not zero, without its remainder.
pub(super) fn quotients(
    field: &PrimeField,
    polys: &[&[BigInt]],
    divisor: &[BigInt],
) -> Vec<Vec<BigInt>> {
    let longest = polys.iter().map(|f| f.len()).max().unwrap_or(0);
    let found = with_modulus!(field, longest, modulus => {
        let own = modulus.field();
        let divisor = modulus.field().image(divisor);
        polys.iter().map(|f| own.lift(modulus.quotient(own.image(f), &divisor))).collect()
    });
    let plainly = |f: &&[BigInt]| dense::div_rem(field, f, divisor).unwrap_or_default().0;
    found.unwrap_or_else(|| polys.iter().map(plainly).collect())
}
