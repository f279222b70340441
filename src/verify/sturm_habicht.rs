//! The theorems by which signs of subresultants count real roots, against the roots themselves.

use super::failure::{Failure, Tally};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::UnivariatePoly;
use crate::real::hankel;
use crate::ring::IntegralDomain;
use crate::roots::{RealAlgebraic, Sign, power, real_roots, times};
use crate::subresultant::{MultiIndex, System, compute};

/// The signs of the leading minors of Hermite's form for `f` and a weight, from the principal subresultants.
fn minors<K: IntegralDomain>(
    f: &UnivariatePoly<K>,
    weight: &UnivariatePoly<K>,
    options: &Options,
) -> Result<Vec<Sign>> {
    let ring = f.ring();
    let sign = |c: &K::Element| {
        RealAlgebraic::new(ring, c)?.sign_of(&f.sibling(vec![ring.zero(), ring.one()]))
    };
    let g = &f.derivative() * weight;
    let degree = f.coefficients().len() - 1;
    let lead = power(sign(&f.coefficient(degree))?, degree + g.coefficients().len() - 1);
    let wanted: Vec<MultiIndex> = (1..=degree).rev().map(|k| MultiIndex::new([k])).gather();
    let chain =
        compute(&System::new(ring, [f.coefficients(), g.coefficients()]), &wanted, options)?;
    let mut all = vec![Sign::Greater];
    for (k, r) in (1..).zip(chain.iter().rev()) {
        let principal = r.get(degree - k).map_or(Ok(Sign::Equal), sign)?;
        all.push(times(times(principal, lead), hankel::reversal_sign(k)));
    }
    Ok(all)
}

/// Tests the Sturm–Habicht theorems on a polynomial over real numbers, and returns the number of claims.
///
/// The signs of the principal subresultants of f and f′·q give the sum of the signs of q at the distinct real roots of
/// f. This is tried for q = 1, for x − 1, x and x + 1, and for each of the `weights`. The signs must also be such as the
/// structure theorem allows. Real answers rest on both facts.
///
/// ```
/// use subresultant::{Integers, Options, parse, verify};
///
/// let polys = parse(&Integers, "(x^4 - 2)*(x - 1)^2; x^2 - 3")?;
/// assert_eq!(verify::check_sturm_habicht(&polys[0], &polys[1..], &Options::new())?, 13);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The first claim that is false; those of [`real_roots`], unless `f` is constant and there is no claim.
pub fn check_sturm_habicht<K: IntegralDomain>(
    f: &UnivariatePoly<K>,
    weights: &[UnivariatePoly<K>],
    options: &Options,
) -> std::result::Result<usize, Failure> {
    if f.degree().unwrap_or(0) == 0 {
        return Ok(0);
    }
    let ring = f.ring();
    let witness = || format!("f = {f:?} over {ring:?}");
    let mut tally = Tally::new(&witness);
    let roots = real_roots(f, options)?;
    let one = f.sibling(vec![ring.one()]);
    let shifts = [-1, 0, 1].map(|n| f.sibling(vec![ring.integer(n), ring.one()]));
    let mut plain = minors(f, &one, options)?;
    while plain.pop_if(|minor| *minor == Sign::Equal).is_some() {}
    for q in [&one].into_iter().chain(&shifts).chain(weights).filter(|q| !q.is_zero()) {
        let own = minors(f, q, options)?;
        let sum = roots.iter().map(|(root, _)| Ok(root.sign_of(q)? as i64)).sum::<Result<i64>>()?;
        tally.holds(hankel::signature(&own) == sum, || {
            format!("the signature for {q:?} is the sum of its signs")
        })?;
        tally.holds(hankel::is_possible(&own), || {
            format!("the minors for {q:?} obey the structure theorem")
        })?;
        if shifts.contains(q) {
            let is_tied =
                (1..=own.len()).all(|known| hankel::is_possible_pair(&plain, &own[..known]));
            tally.holds(is_tied, || format!("the minors for {q:?} fit those for 1"))?;
        }
    }
    Ok(tally.count)
}
