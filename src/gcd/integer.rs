//! The gcd of a list in ℤ\[x\], from its images modulo word-size primes.
//!
//! Modulo a prime that leaves the gcd's leading coefficient alone, the gcd of F₀ and any combination
//! of the others has at least the true degree. So a candidate of that degree which divides every
//! input is the greatest divisor, whatever the primes and combinations were.

use num_bigint::BigInt;
use num_traits::One;

use super::certificate::{Residues, quotients};
use super::primitive_part;
use crate::base::error::{Error, Result};
use crate::base::options::Options;
use crate::base::random::Random;
use crate::modular::{Crt, SmallField, WordField, from_fractions, monic_gcd, working_primes};
use crate::poly::dense;
use crate::ring::{GcdDomain, Integers, Ring};

type Cofactors = Vec<Vec<BigInt>>;

/// The normal gcd of trimmed polynomials, content included.
pub(crate) fn gcd_over_integers(polys: &[&[BigInt]], options: &Options) -> Result<Vec<BigInt>> {
    let content = Integers.gcd_all(&polys.iter().copied().flatten().collect::<Vec<_>>());
    Ok(dense::scaled(&Integers, &primitive_gcd(polys, options)?.0, &content))
}

/// The gcd with content 1, and each polynomial's quotient by it unless it is 0 or 1.
pub(super) fn primitive_gcd(
    polys: &[&[BigInt]],
    options: &Options,
) -> Result<(Vec<BigInt>, Option<Cofactors>)> {
    let nonzero = || (0..polys.len()).filter(|&i| !polys[i].is_empty());
    let Some(base) = nonzero().min_by_key(|&i| polys[i].len()) else {
        return Ok((Vec::new(), None));
    };
    if polys[base].len() == 1 || nonzero().count() == 1 {
        return Ok((primitive_part(&Integers, polys[base].to_vec()), None));
    }
    let lead = Integers.gcd_all(&polys.iter().filter_map(|f| f.last()).collect::<Vec<_>>());
    let mut residues = Residues::new(polys);
    let mut random = Random::new(0);
    let (mut images, mut lift) = (Vec::<(SmallField, Vec<u32>)>::new(), Crt::default());
    for (number, field) in working_primes().enumerate() {
        options.report("primes", number, None)?;
        let scale = field.big_integer(&lead);
        if scale == 0 {
            continue;
        }
        let (mut first, mut combination) =
            (Vec::new(), vec![0; polys.iter().map(|f| f.len()).max().unwrap_or(0)]);
        for (i, f) in residues.modulo(field).enumerate() {
            match i == base {
                true => first = dense::trimmed(&field, f.to_vec()),
                false => field.add_scaled(&mut combination, field.residue(random.word()), f),
            }
        }
        let mut image = monic_gcd(field, dense::trimmed(&field, combination), first, options)?;
        match (image.len(), images.first().map_or(usize::MAX, |(_, known)| known.len())) {
            (1, _) => return Ok((vec![BigInt::one()], None)),
            (new, known) if new == 0 || new > known => continue,
            (new, known) if new < known => (images, lift) = Default::default(),
            _ => {}
        }
        images.push((field, image.clone()));
        field.scale(&mut image, scale);
        lift.push(field, image);
        let candidate = if lift.looks_complete() {
            Some(lift.integers())
        } else if images.len().is_power_of_two() && lead.bits() as f64 > 2.0 * lift.bits() {
            // The inputs' leading coefficients may share far more than the gcd's.
            from_fractions(&images)
        } else {
            None
        };
        if let Some(gcd) =
            candidate.filter(|gcd| gcd.last().is_some_and(|lead| !Integers.is_zero(lead)))
        {
            let gcd = primitive_part(&Integers, gcd);
            if let Some(cofactors) = quotients(&mut residues, &gcd, options)? {
                return Ok((gcd, Some(cofactors)));
            }
        }
    }
    Err(Error::invalid("the coefficients are too large for the supply of word-size primes"))
}
