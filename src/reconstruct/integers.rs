//! Sparse interpolation over ℤ: one prime finds the monomials, and more grow the coefficients.

use num_bigint::BigInt;

use super::zippel::KnownSupport;
use super::{BlackBox, Terms, interpolate};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::random::Random;
use crate::modular::WordField;
use crate::poly::IntegerPoly;

/// Offers the polynomials to `certify` whenever their coefficients look complete, and returns what
/// it accepts. `None` means bad luck, which other `primes` may not have.
///
/// Together they are to be g·c, where g·h = `multiple` and c divides a leading coefficient of h.
/// Mahler's measure then bounds their coefficients, and residues that pass the bound belong to no
/// such polynomial: they may be those of fractions, and would never settle.
pub(crate) fn interpolate_integers<F: WordField, B: BlackBox<F>, T>(
    mut unknown: impl FnMut(F) -> Option<B>,
    multiple: &IntegerPoly,
    degrees: &[u64],
    primes: impl Iterator<Item = F>,
    random: &mut Random,
    mut certify: impl FnMut(&[Terms<BigInt>]) -> Result<Option<T>>,
) -> Result<Option<T>> {
    const SPARE_BITS: u64 = 4;

    let most_bits =
        multiple.degrees().into_iter().fold(multiple.norm().bits(), u64::saturating_add);
    let mut polys: Option<Vec<Terms<BigInt>>> = None;
    let mut modulus = BigInt::from(1);
    for field in primes {
        let Some(unknown) = unknown(field) else { return Ok(None) };
        let residues = match &polys {
            None => interpolate(&field, &unknown, degrees, random)?.map(|found| {
                let zeros = |terms: &Terms<F::Element>| {
                    terms.iter().map(|(exponents, _)| (exponents.clone(), BigInt::ZERO)).gather()
                };
                polys = Some(found.iter().map(zeros).gather());
                found.into_iter().flatten().map(|(_, residue)| residue).gather()
            }),
            Some(polys) => {
                match KnownSupport::new(
                    &field,
                    polys,
                    &vec![field.one(); degrees.len()],
                    None,
                    random,
                ) {
                    Some(mut support) => {
                        // One more point than needed shows a monomial that the first prime missed.
                        support.line.count += 1;
                        support.coefficients(&field, unknown.along(&support.line)?(&field.one())?)
                    }
                    None => None,
                }
            }
        };
        let (Some(polys), Some(residues)) = (&mut polys, residues) else { return Ok(None) };
        let changed = absorb(field, &mut modulus, polys, residues);
        if !changed {
            break;
        }
        if polys.iter().flatten().any(|(_, c)| c.bits() > most_bits) {
            return Ok(None);
        }
        if polys.iter().flatten().all(|(_, c)| c.bits() + SPARE_BITS < modulus.bits())
            && let Some(result) = certify(polys)?
        {
            return Ok(Some(result));
        }
    }
    polys.map_or(Ok(None), |polys| certify(&polys))
}

/// Takes the residues modulo one more prime into coefficients of least size, and says whether any has changed.
///
/// This is Chinese remaindering one prime at a time. `Crt` takes only 30-bit primes, and lifts all afresh when asked.
pub(crate) fn absorb<F: WordField>(
    field: F,
    modulus: &mut BigInt,
    polys: &mut [Terms<BigInt>],
    residues: impl IntoIterator<Item = F::Element>,
) -> bool {
    let prime = field.modulus();
    let inverse = field.invert(field.big_integer(modulus));
    let mut changed = false;
    for ((_, c), residue) in polys.iter_mut().flatten().zip(residues) {
        let digit: u64 = field.mul(&field.sub(&residue, &field.big_integer(c)), &inverse).into();
        *c += &*modulus * if digit > prime / 2 { -((prime - digit) as i64) } else { digit as i64 };
        changed |= digit != 0;
    }
    *modulus *= prime;
    changed
}
