//! The gcd by Euclid's algorithm, which owes nothing to determinants, as the reference for the theorems.

use crate::base::error::Result;
use crate::base::options::Options;
use crate::poly::dense::{self, Dense};
use crate::poly::{Guarded, UnivariatePoly};
use crate::ring::{Exact, IntegralDomain, Ring};
use crate::subresultant::MultiIndex;

/// prem at formal degrees, under the limits.
pub(super) fn prem<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    options: &Options,
) -> Result<Dense<R>> {
    Guarded::run(ring, options, |ring| dense::pseudo_remainder(ring, f, g, options))
}

/// The last non-zero term of Collins's reduced remainder sequence.
fn gcd<R: IntegralDomain>(
    f: &UnivariatePoly<R>,
    g: &UnivariatePoly<R>,
    options: &Options,
) -> Result<UnivariatePoly<R>> {
    let ring = f.ring();
    let (mut a, mut b) =
        if f.degree() >= g.degree() { (f.clone(), g.clone()) } else { (g.clone(), f.clone()) };
    let mut divisor = ring.one();
    while let Some(lead) = b.leading_coefficient().filter(|_| a.degree() >= b.degree()) {
        let remainder = prem(ring, a.coefficients(), b.coefficients(), options)?;
        let next = f.sibling(ring.divide_all(remainder, &divisor)?);
        divisor = ring.pow(lead, (a.coefficients().len() + 1 - b.coefficients().len()) as u64);
        a = std::mem::replace(&mut b, next);
    }
    Ok(a)
}

/// θ and a multiple of the gcd, for a list that is not empty.
pub(super) fn index_and_gcd<R: IntegralDomain>(
    polys: &[UnivariatePoly<R>],
    options: &Options,
) -> Result<(MultiIndex, UnivariatePoly<R>)> {
    let mut theta = Vec::new();
    let mut common = polys[0].clone();
    for f in &polys[1..] {
        let next =
            if common.degree() == Some(0) { common.clone() } else { gcd(&common, f, options)? };
        theta.push(common.coefficients().len().saturating_sub(next.coefficients().len()));
        common = next;
    }
    Ok((MultiIndex::new(theta), common))
}

/// Whether two polynomials differ by a non-zero constant of the field of fractions.
pub(super) fn are_similar<R: Ring>(f: &UnivariatePoly<R>, g: &UnivariatePoly<R>) -> bool {
    match (f.leading_coefficient(), g.leading_coefficient()) {
        (Some(a), Some(b)) => {
            f.degree() == g.degree() && (f.degree() == Some(0) || f.scale(b) == g.scale(a))
        }
        (a, b) => a == b,
    }
}
