//! The gcd as a combination of the inputs.

use super::list::coefficients;
use crate::base::error::{Error, Limit, Result};
use crate::base::options::Options;
use crate::poly::dense::{self, Dense};
use crate::poly::{Guarded, UnivariatePoly, first_of_one_ring};
use crate::ring::{Exact, GcdDomain, IntegralDomain, Ring};

/// Multipliers Hᵢ and a constant c with Σ HᵢFᵢ = c·G.
#[derive(Clone, Debug, PartialEq)]
pub struct BezoutIdentity<R: Ring> {
    pub(crate) multipliers: Vec<UnivariatePoly<R>>,
    pub(crate) constant: R::Element,
}

impl<R: Ring> BezoutIdentity<R> {
    /// One multiplier for each input, in order.
    pub fn multipliers(&self) -> &[UnivariatePoly<R>] {
        &self.multipliers
    }

    /// The constant c, which is not zero.
    pub fn constant(&self) -> &R::Element {
        &self.constant
    }
}

/// The last non-zero term r of the subresultant remainder sequence, and s with s·a ≡ r modulo b.
fn half_extended<R: IntegralDomain>(
    ring: &R,
    a: &[R::Element],
    b: &[R::Element],
    options: &Options,
) -> Result<(Dense<R>, Dense<R>)> {
    let (mut older, mut newer) = ((a.to_vec(), vec![ring.one()]), (b.to_vec(), Vec::new()));
    if a.len() < b.len() {
        std::mem::swap(&mut older, &mut newer);
    }
    let (mut lead, mut principal) = (ring.one(), ring.one());
    while let Some(newer_lead) = newer.0.last().cloned() {
        options.require(
            Limit::Memory,
            dense::footprint(ring, &newer.0) + dense::footprint(ring, &newer.1),
        )?;
        let gap = (older.0.len() - newer.0.len()) as i64;
        let (quotient, remainder) = dense::pseudo_divide(ring, &older.0, &newer.0, options)?;
        if remainder.is_empty() {
            return Ok(newer);
        }
        let share = dense::sub(
            ring,
            ring.times_power(older.1, &newer_lead, gap + 1)?,
            &dense::mul(ring, &quotient, &newer.1),
        );
        let divisor = ring.mul(&lead, &ring.pow(&principal, gap as u64));
        older = std::mem::replace(
            &mut newer,
            (ring.divide_all(remainder, &divisor)?, ring.divide_all(share, &divisor)?),
        );
        principal = ring
            .times_power(vec![ring.pow(&newer_lead, gap as u64)], &principal, 1 - gap)?
            .remove(0);
        lead = newer_lead;
    }
    Ok(older)
}

/// A multiple of the gcd, whose length is known, and the multipliers that combine the inputs into it.
fn combine<R: IntegralDomain>(
    ring: &R,
    polys: &[&[R::Element]],
    gcd_length: usize,
    options: &Options,
) -> Result<(Dense<R>, Vec<Dense<R>>)> {
    // Throughout, Σ multipliersᵢ·Fᵢ = combination.
    let mut multipliers: Vec<Dense<R>> = vec![Vec::new(); polys.len()];
    let mut combination = Vec::new();
    let mut order: Vec<usize> = (0..polys.len()).filter(|&i| !polys[i].is_empty()).collect();
    order.sort_by_key(|&i| polys[i].len());
    for i in order {
        if combination.len() == gcd_length {
            break;
        }
        let f = polys[i];
        let (lower, share) = half_extended(ring, &combination, f, options)?;
        if lower.len() == combination.len() {
            continue;
        }
        multipliers.iter_mut().for_each(|h| *h = dense::mul(ring, h, &share));
        let rest = dense::sub(ring, lower.clone(), &dense::mul(ring, &share, &combination));
        multipliers[i] = dense::checked_div(ring, &rest, f).ok_or(Error::InexactDivision)?;
        combination = lower;
    }

    Ok((combination, multipliers))
}

/// The [`gcd`](crate::gcd) G, and multipliers with Σ HᵢFᵢ = c·G.
///
/// The multipliers and c share no factor and c is normal, so c = 1 over a field. It takes O(d²)
/// ring operations for each polynomial of degree d, on entries the size of subresultants.
///
/// ```
/// use subresultant::{Integers, Options, bezout_identity, parse};
///
/// let f = parse(&Integers, "x^2 - 1; x^2 + 2x + 1")?;
/// let (g, identity) = bezout_identity(&f, &Options::new())?;
/// let h = identity.multipliers();
/// assert_eq!(&h[0] * &f[0] + &h[1] * &f[1], g.scale(identity.constant()));
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd`](crate::gcd).
pub fn bezout_identity<R: GcdDomain>(
    polys: &[UnivariatePoly<R>],
    options: &Options,
) -> Result<(UnivariatePoly<R>, BezoutIdentity<R>)> {
    let first = first_of_one_ring(polys)?;
    let (ring, gcd) = (first.ring(), super::gcd(polys, options)?);

    let (combination, multipliers) = Guarded::run(ring, options, |ring| {
        combine(ring, &coefficients(polys), gcd.coefficients().len(), options)
    })?;
    let mut constant = match (combination.last(), gcd.leading_coefficient()) {
        (Some(multiple), Some(lead)) => ring.divide(multiple, lead)?,
        _ => ring.one(),
    };
    let shared = ring.gcd_within(
        &[&constant].into_iter().chain(multipliers.iter().flatten()).collect::<Vec<_>>(),
        options.checkpoint(),
    )?;
    let shared = ring.mul(&shared, &ring.unit_part(&constant));
    constant = ring.divide(&constant, &shared)?;
    let multipliers = multipliers
        .into_iter()
        .map(|h| Ok(first.sibling(ring.divide_all(h, &shared)?)))
        .collect::<Result<_>>()?;
    Ok((gcd, BezoutIdentity { multipliers, constant }))
}
