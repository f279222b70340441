//! The results that tie subresultants to the gcd.

use super::Instance;
use super::euclid::{are_similar, index_and_gcd};
use super::failure::{Checked, Tally};
use crate::cases::real_gcd_formulas;
use crate::domain::Working;
use crate::poly::UnivariatePoly;
use crate::ring::IntegralDomain;
use crate::subresultant::MultiIndex;

/// R_θ is the gcd at its formal degree, and the `earlier` R_δ are zero.
fn first_is_gcd<'a, R: IntegralDomain>(
    instance: &Instance<R>,
    (theta, gcd): (&MultiIndex, &UnivariatePoly<R>),
    earlier: impl Iterator<Item = &'a MultiIndex>,
    tally: &mut Tally,
) -> Checked {
    for delta in earlier.filter(|&delta| delta > theta) {
        tally.holds(instance.table[delta].is_zero(), || {
            format!(
                "R{delta} = {} is zero, since it comes before θ = {theta}",
                instance.table[delta]
            )
        })?;
    }
    let r = &instance.table[theta];
    tally.holds(!instance.ring().is_zero(&instance.principal(theta)) && are_similar(r, gcd), || {
        format!("R{theta} = {r} is similar to the gcd {gcd}")
    })
}

pub(super) fn sylvester<R: IntegralDomain>(instance: &Instance<R>, tally: &mut Tally) -> Checked {
    for (position, other) in instance.polys[1..].iter().enumerate() {
        let (theta, gcd) =
            index_and_gcd(&[instance.polys[0].clone(), other.clone()], &instance.options)?;
        let axis = instance.table.keys().filter(|delta| delta.entries()[position] == delta.total());
        first_is_gcd(instance, (&instance.on_axis(position, theta.total()), &gcd), axis, tally)?;
    }
    Ok(())
}

pub(super) fn generalized_sylvester<R: IntegralDomain>(
    instance: &Instance<R>,
    tally: &mut Tally,
) -> Checked {
    let (theta, gcd) = index_and_gcd(&instance.polys, &instance.options)?;
    first_is_gcd(instance, (&theta, &gcd), instance.table.keys(), tally)
}

pub(super) fn real_formula<R: IntegralDomain>(
    instance: &Instance<R>,
    tally: &mut Tally,
) -> Checked {
    let ring = instance.ring();
    let (theta, gcd) = index_and_gcd(&instance.polys, &instance.options)?;
    let degree = instance.system().degree_of(&theta);
    let formulas = real_gcd_formulas(&instance.polys, &instance.options)?;
    for (k, formula) in formulas[..degree].iter().enumerate() {
        tally.holds(formula.is_zero(), || {
            format!("the formula {formula} for degree {k} is zero, since the gcd is {gcd}")
        })?;
    }
    let mut squares = ring.zero();
    for (delta, r) in instance.table.iter().filter(|(delta, _)| delta.total() == theta.total()) {
        let principal = instance.principal(delta);
        tally.holds(
            if ring.is_zero(&principal) { r.is_zero() } else { are_similar(r, &gcd) },
            || format!("R{delta} = {r} is r{delta} times the monic gcd"),
        )?;
        ring.add_mul(&mut squares, &principal, &principal);
    }
    let formula = &formulas[degree];
    // A sum of squares can vanish in other rings, though its terms do not.
    let is_real = matches!(
        &Working::of(ring),
        Some(working @ (Working::Numbers(..) | Working::Polynomials(..))) if working.prime().field().is_none()
    );
    let is_right = formula.coefficient(degree) == squares
        && (are_similar(formula, &gcd) || formula.is_zero() && !is_real);
    tally.holds(is_right, || {
        format!("Σ r·R = {formula} is Σ r² times the monic gcd, where the gcd is {gcd}")
    })
}
