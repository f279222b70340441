//! Products and exact quotients of long polynomials, in nearly linear time over ℤ, ℚ and 𝔽ₚ.

use num_bigint::BigInt;

use super::certificate::{Inputs, height, quotients};
use super::{prime_field, primitive_part};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::{Crt, Reducer, multiply, working_primes};
use crate::poly::dense::{self, Dense};
use crate::poly::fractions;
use crate::ring::builtin::Builtin;
use crate::ring::{Integers, IntegralDomain, ratio};

/// With fewer terms than this in either factor, the schoolbook method is as quick.
const LONG: usize = 24;

fn term_count<R: IntegralDomain>(ring: &R, f: &[R::Element]) -> usize {
    f.iter().filter(|c| !ring.is_zero(c)).count()
}

fn integer_product(f: &[BigInt], g: &[BigInt], options: &Options) -> Result<Vec<BigInt>> {
    let bits = height(f) + height(g) + (f.len().min(g.len()) as f64).log2() + 1.01;
    let (reducer, mut lift) = (Reducer::new(f.iter().chain(g)), Crt::default());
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
pub(super) fn product<R: IntegralDomain>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    options: &Options,
) -> Result<Dense<R>> {
    Ok(match ring.builtin().filter(|_| term_count(ring, f).min(term_count(ring, g)) >= LONG) {
        Some(Builtin::Integers(same)) => {
            same.in_vec().restore(integer_product(same.view_slice(f), same.view_slice(g), options)?)
        }
        Some(Builtin::Rationals(same)) => {
            let [(below, f), (under, g)] = [f, g].map(|f| fractions::clear(same.view_slice(f)));
            let (product, denominator) = (integer_product(&f, &g, options)?, below * under);
            product.into_iter().map(|c| same.restore(ratio(c, &denominator))).collect()
        }
        Some(Builtin::PrimeField(field, same)) => same.in_vec().restore(prime_field::product(
            &field,
            same.view_slice(f),
            same.view_slice(g),
        )),
        _ => dense::mul(ring, f, g),
    })
}

/// f/g for trimmed polynomials, if `g` divides `f`. Over ℤ, the content of `g` must be 1.
pub(super) fn exact_quotient<R: IntegralDomain>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    options: &Options,
) -> Result<Option<Dense<R>>> {
    let over_integers = |f: &[BigInt], g: &[BigInt]| -> Result<_> {
        Ok(quotients(&Inputs::new(&[f]), g, options)?.and_then(|mut all| all.pop()))
    };
    Ok(match ring.builtin().filter(|_| f.len() >= g.len() + LONG && term_count(ring, g) >= LONG) {
        Some(Builtin::Integers(same)) => {
            over_integers(same.view_slice(f), same.view_slice(g))?.map(|q| same.in_vec().restore(q))
        }
        Some(Builtin::Rationals(same)) => {
            let (g, (below, f)) = (same.view_slice(g), fractions::clear(same.view_slice(f)));
            let primitive = primitive_part(&Integers, fractions::clear(g).1);
            let (lead, own) = (&g[g.len() - 1], &primitive[g.len() - 1]);
            let (above, below) = (own * lead.denom(), below * lead.numer());
            let scaled = |q: Vec<BigInt>| {
                q.into_iter().map(|c| same.restore(ratio(c * &above, &below))).collect()
            };
            over_integers(&f, &primitive)?.map(scaled)
        }
        Some(Builtin::PrimeField(field, same)) => {
            let (f, g) = (same.view_slice(f), same.view_slice(g));
            let quotient = prime_field::quotients(&field, &[f], g).remove(0);
            (prime_field::product(&field, &quotient, g) == f)
                .then(|| same.in_vec().restore(quotient))
        }
        _ => dense::checked_div(ring, f, g),
    })
}
