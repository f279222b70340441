//! The gcd of a list in ℤ\[x\], from its images modulo word-size primes.
//!
//! Modulo a prime that leaves the gcd's leading coefficient alone, the gcd of F₀ and any combination
//! of the others has at least the true degree. So a candidate of that degree which divides every
//! input is the greatest divisor, whatever the primes and combinations were.

use num_bigint::BigInt;
use num_traits::One;

use super::primitive_part;
use super::words::{Found, primitive_gcd_in_words};
use crate::arithmetic::certificate::{Inputs, next_batch, quotients};
use crate::arithmetic::words::integers;
use crate::base::error::{Error, Result};
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::base::random::Random;
use crate::modular::{
    Crt, Reducer, Slices, SmallField, WordField, from_fractions, monic_gcd, working_primes,
};
use crate::poly::{dense, euclid};
use crate::ring::{GcdDomain, Integers, Ring};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cofactors {
    Wanted,
    Unwanted,
}

type Quotients = Vec<Vec<BigInt>>;

/// The normal gcd of trimmed polynomials, content included.
pub(crate) fn gcd_over_integers(polys: &[&[BigInt]], options: &Options) -> Result<Vec<BigInt>> {
    let gcd = primitive_gcd(polys, Cofactors::Unwanted, options)?.0;
    let content = common_content(polys);
    Ok(if content.is_one() { gcd } else { dense::scaled(&Integers, &gcd, &content) })
}

/// The gcd of all the coefficients. The first few are coprime as a rule.
pub(super) fn common_content(polys: &[&[BigInt]]) -> BigInt {
    let mut content = BigInt::ZERO;
    for c in polys.iter().flat_map(|f| f.iter().rev()) {
        content = Integers.gcd(&content, c);
        if content.is_one() {
            break;
        }
    }
    content
}

/// The gcd with content 1, and each polynomial's quotient by it if they came with the proof.
pub(super) fn primitive_gcd(
    polys: &[&[BigInt]],
    cofactors: Cofactors,
    options: &Options,
) -> Result<(Vec<BigInt>, Option<Quotients>)> {
    let nonzero = || (0..polys.len()).filter(|&i| !polys[i].is_empty());
    let Some(base) = nonzero().min_by_key(|&i| polys[i].len()) else {
        return Ok((Vec::new(), None));
    };
    if polys[base].len() == 1 || nonzero().count() == 1 {
        return Ok((primitive_part(&Integers, polys[base].to_vec()), None));
    }
    if let Some(Found { gcd, quotients }) = primitive_gcd_in_words(polys, options)? {
        let is_useful = cofactors == Cofactors::Wanted && gcd.len() > 1;
        return Ok((
            integers(&gcd),
            is_useful.then(|| quotients.iter().map(|f| integers(f)).gather()),
        ));
    }
    let lead = Integers.gcd_all(&polys.iter().filter_map(|f| f.last()).gather::<Vec<_>>());
    let inputs = Inputs::new(polys);
    let scale = Reducer::new([&lead]);
    let longest = polys.iter().map(|f| f.len()).max().unwrap_or(0);
    // The gcd's image with that of `lead` as its leading coefficient, unless that is 0.
    let image = |field: SmallField, residues: Vec<&[u32]>, options: &Options| {
        let mut combination = vec![0; longest];
        let mut random = Random::new(field.modulus());
        for (_, f) in residues.iter().enumerate().filter(|&(i, _)| i != base) {
            field.add_scaled(&mut combination, field.residue(random.word()), f);
        }
        let [first, other] =
            [residues[base].to_vec(), combination].map_both(|f| dense::trimmed(&field, f));
        let mut gcd = monic_gcd(&field, first, other, options)?;
        field.scale(&mut gcd, scale.reduce(field)[0]);
        Ok(dense::trimmed(&field, gcd))
    };
    let mut supply = working_primes();
    let mut lift = Crt::default();
    let mut next_fractions = 1;
    while let primes @ [_, ..] = &supply.by_ref().take(next_batch(&lift)).gather::<Vec<_>>()[..] {
        options.report("primes", lift.images().len(), None)?;
        let mut is_changed = false;
        for (&field, gcd) in primes.iter().zip(inputs.modulo_each(primes, options, image)?) {
            match gcd.len() {
                0 => {}
                1 => return Ok((vec![BigInt::one()], None)),
                _ if lift.push_if_lucky(field, gcd) => {
                    is_changed = true;
                    next_fractions = if lift.images().len() == 1 { 1 } else { next_fractions };
                }
                _ => {}
            }
        }
        let candidate = if is_changed && lift.looks_complete() {
            Some(lift.integers())
        } else if lift.images().len() >= next_fractions && lead.bits() as f64 > 2.0 * lift.bits() {
            // The inputs' leading coefficients may share far more than the gcd's.
            next_fractions = 4 * lift.images().len();
            let monic =
                |(field, gcd): &(SmallField, Vec<u32>)| (*field, euclid::monic(field, gcd.clone()));
            from_fractions(&lift.images().iter().map(monic).gather::<Vec<_>>())
        } else {
            None
        };
        if let Some(gcd) =
            candidate.filter(|gcd| gcd.last().is_some_and(|lead| !Integers.is_zero(lead)))
        {
            let gcd = primitive_part(&Integers, gcd);
            if let Some(cofactors) = quotients(&inputs, &gcd, options)? {
                return Ok((gcd, Some(cofactors)));
            }
        }
    }
    Err(Error::invalid("the coefficients are too large for the supply of word-size primes"))
}

/// Whether one prime proves that a polynomial of positive degree has no repeated root.
pub(crate) fn is_plainly_square_free(f: &[BigInt], options: &Options) -> Result<bool> {
    let Some(field) = working_primes().next() else { return Ok(false) };
    let image = dense::trimmed(&field, Reducer::new(f.iter()).reduce(field));
    let slope = dense::trimmed(&field, dense::derivative(&field, &image));
    Ok(image.len() == f.len() && monic_gcd(&field, image, slope, options)?.len() == 1)
}
