//! The gcd of short polynomials over ℤ whose coefficients are words, from a single prime.
//!
//! The proof is that of [`integer`](super::integer): a candidate of the image's degree that divides every input.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::arithmetic::words::{Quotient, quotient, words};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::modular::{SmallField, WordField, first_wide_prime, monic_gcd};
use crate::poly::dense;

/// A primitive gcd, and each input over it. There are no quotients if the gcd is 1.
pub(super) struct Found {
    pub(super) gcd: Vec<i64>,
    pub(super) quotients: Vec<Vec<i64>>,
}

/// The gcd of trimmed polynomials that are not all zero. `None` leaves it to the general method.
pub(super) fn primitive_gcd_in_words(
    polys: &[&[BigInt]],
    options: &Options,
) -> Result<Option<Found>> {
    /// Past this length, the quadratic divisions lose to the proof modulo primes.
    const LONGEST: usize = 600;
    /// Such polynomials gain nothing from a small prime and its vector code.
    const SHORTER_THAN_A_VECTOR: usize = 6;
    const FIRST_PRIME: u64 = 998_244_353;
    let short = |f: &&[BigInt]| if f.len() <= LONGEST { words(f) } else { None };
    let Some(polys) = polys.iter().map(short).gather::<Option<Vec<_>>>() else { return Ok(None) };
    options.report("primes", 0, None)?;
    let lead = polys.iter().filter_map(|f| f.last()).fold(0, |gcd, lead| lead.gcd(&gcd));
    if polys.iter().any(|f| f.len() > SHORTER_THAN_A_VECTOR) {
        let small = SmallField::new(FIRST_PRIME).expect("it is below the bound");
        if let found @ Some(_) = modulo(small, &polys, lead, options)? {
            return Ok(found);
        }
    }
    modulo(first_wide_prime(), &polys, lead, options)
}

/// `lead` is a multiple of the gcd's leading coefficient.
fn modulo<F: WordField>(
    field: F,
    polys: &[Vec<i64>],
    lead: i64,
    options: &Options,
) -> Result<Option<Found>> {
    let scale = field.integer(lead);
    if field.is_zero(&scale) {
        return Ok(None);
    }
    let mut images =
        polys.iter().map(|f| dense::trimmed(&field, f.iter().map(|&c| field.integer(c)).gather()));
    let mut image = images.next().unwrap_or_default();
    for next in images {
        image = monic_gcd(&field, image, next, options)?;
        if image.len() == 1 {
            return Ok(Some(Found { gcd: vec![1], quotients: Vec::new() }));
        }
    }
    let least = |c: &F::Element| {
        let residue: u64 = field.mul(c, &scale).into();
        residue as i64 - if residue > field.modulus() / 2 { field.modulus() as i64 } else { 0 }
    };
    let mut gcd: Vec<i64> = image.iter().map(least).gather();
    let mut content = 0;
    for c in gcd.iter().rev() {
        content = c.gcd(&content);
        if content == 1 {
            break;
        }
    }
    content *= gcd[gcd.len() - 1].signum();
    gcd.iter_mut().filter(|_| content != 1).for_each(|c| *c /= content);
    let exact = |f: &Vec<i64>| match quotient(f, &gcd) {
        Quotient::Exact(quotient) => Some(quotient),
        Quotient::NotDivisible | Quotient::TooLarge => None,
    };
    let quotients = polys.iter().map(exact).gather::<Option<_>>();
    Ok(quotients.map(|quotients| Found { gcd, quotients }))
}
