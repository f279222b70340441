//! Gcds over an algebraic field, in one variable and in several.

use super::number_field::gcd_over_number_field;
use super::plain::by_subresultants;
use crate::base::error::{Limit, Result};
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::base::random::Random;
use crate::base::sort::Sort;
use crate::modular::{Modulus, monic_gcd, with_extension_modulus};
use crate::poly::{AlgebraicPoly, AlgebraicRing, dense, euclid};
use crate::ring::{Algebraic, AlgebraicField, Exact, IntegralDomain, Ring};
use crate::subresultant::{MultiIndex, System, compute_one};

type Numbers = Vec<Algebraic>;

/// The monic gcd of trimmed polynomials, and if they are wanted the quotients by it.
pub(super) fn gcd_over_algebraic(
    field: &AlgebraicField,
    polys: &[&[Algebraic]],
    wants_quotients: bool,
    options: &Options,
) -> Result<(Numbers, Vec<Numbers>)> {
    if field.prime().field().is_none() {
        return gcd_over_number_field(field, polys, wants_quotients, options);
    }
    let mut gcd = Vec::new();
    for f in polys {
        if gcd.len() != 1 {
            let fast = with_extension_modulus!(field, modulus => {
                monic_gcd(&modulus, f.to_vec(), std::mem::take(&mut gcd), options)?
            });
            gcd = fast.map_or_else(
                || euclid::monic_gcd(field, f.to_vec(), gcd, options.checkpoint()),
                Ok,
            )?;
        }
    }
    let quotient = |f: &&[Algebraic]| match gcd.is_empty() {
        true => Vec::new(),
        false => with_extension_modulus!(field, modulus => modulus.quotient(f.to_vec(), &gcd))
            .unwrap_or_else(|| dense::div_rem(field, f, &gcd).unwrap_or_default().0),
    };
    let quotients = polys.iter().filter(|_| wants_quotients).map(quotient).gather();
    Ok((gcd, quotients))
}

/// The monic gcd of members of K\[a…\].
pub(crate) fn algebraic_gcd(
    ring: &AlgebraicRing,
    polys: &[AlgebraicPoly],
    options: &Options,
) -> Result<AlgebraicPoly> {
    let mut polys: Vec<&AlgebraicPoly> = polys.iter().filter(|p| !p.is_zero()).gather();
    polys.order_by_key(|p| p.term_count());
    let Some((first, rest)) = polys.split_first() else { return Ok(ring.zero()) };
    let gcd =
        rest.iter().try_fold((*first).clone(), |gcd, p| gcd_of_two(ring, [&gcd, p], options))?;
    Ok(ring.monic(&gcd))
}

/// One image gives the degree in the main variable, and the subresultant of that degree is a multiple.
fn gcd_of_two(
    ring: &AlgebraicRing,
    pair: [&AlgebraicPoly; 2],
    options: &Options,
) -> Result<AlgebraicPoly> {
    const POINTS: u64 = 8;
    if pair.iter().any(|p| p.is_constant()) {
        return Ok(ring.one());
    }
    let field = ring.base();
    let degrees = pair.map(AlgebraicPoly::degrees);
    let variables = AlgebraicPoly::variables_in(pair);
    let main =
        variables.iter().copied().min_by_key(|&v| degrees[0][v].min(degrees[1][v])).unwrap_or(0);
    let length = degrees[0][main].max(degrees[1][main]) as f64;
    options.require(Limit::Memory, length * size_of::<[AlgebraicPoly; 4]>() as f64)?;
    let mut polys = pair.map_both(|p| ring.dense_in(p, main));
    polys.order_by_key(Vec::len);
    let content = algebraic_gcd(ring, &polys.concat(), options)?;
    for seed in 0..POINTS {
        let mut random = Random::new(seed);
        let point: Numbers = ring.variables().map(|_| random_element(field, &mut random)).gather();
        let value = |c: &AlgebraicPoly| AlgebraicRing::evaluate_in(field, c, Clone::clone, &point);
        let [f, g] =
            polys.each_ref().map_both(|f| dense::trimmed(field, f.iter().map(value).gather()));
        if f.len() < polys[0].len() {
            continue;
        }
        let image = gcd_over_algebraic(field, &[&f, &g], false, &options.inner())?.0;
        if image.len() == 1 {
            return Ok(content);
        }
        if variables.len() == 1 {
            return Ok(ring.join_powers(main, image.into_iter().map(|c| ring.constant(c)).gather()));
        }
        let index = MultiIndex::new([f.len() - image.len()]);
        let multiple =
            compute_one(&System::new(ring, polys.iter().map(Vec::as_slice)), &index, options)?;
        let own = algebraic_gcd(ring, &multiple, options)?;
        let candidate = ring.join_powers(main, ring.divide_all(multiple, &own)?);
        if !candidate.is_zero() && pair.iter().all(|p| ring.checked_div(p, &candidate).is_some()) {
            return Ok(ring.mul(&content, &candidate));
        }
    }
    // A small field may have no good point.
    Ok(ring
        .join_powers(main, by_subresultants(ring, &polys.each_ref().map(Vec::as_slice), options)?))
}

/// A small integer, or any element of a finite field.
pub(crate) fn random_element(field: &AlgebraicField, random: &mut Random) -> Algebraic {
    let count = if field.prime().field().is_some() { field.degree() } else { 1 };
    field.element((0..count).map(|_| random.signed(100).into()).gather(), 1.into())
}
