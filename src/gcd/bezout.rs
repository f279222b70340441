//! The gcd as a combination of the inputs.

use super::dispatch::dense_gcd;
use super::list::coefficients;
use crate::arithmetic::product;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::poly::dense::{self, Dense};
use crate::poly::{UnivariatePoly, first_of_one_ring};
use crate::ring::{Exact, GcdDomain, Ring};
use crate::subresultant::{MultiIndex, System, with_multipliers};

/// Multipliers Hᵢ and a constant c with Σ HᵢFᵢ = c·G.
#[derive(Clone, Debug)]
pub struct BezoutIdentity<R: Ring> {
    pub(crate) multipliers: Vec<UnivariatePoly<R>>,
    pub(crate) constant: R::Element,
}

impl<R: Ring> PartialEq for BezoutIdentity<R> {
    fn eq(&self, other: &Self) -> bool {
        self.multipliers == other.multipliers
            && self
                .multipliers
                .first()
                .is_none_or(|f| f.ring().is_same_element(&self.constant, &other.constant))
    }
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

/// A multiple of the gcd, whose length is known, and the multipliers that combine the inputs into it.
/// Contents are set aside on the way, because each subresultant would raise them to a high power.
fn combine<R: GcdDomain>(
    ring: &R,
    polys: &[&[R::Element]],
    gcd_length: usize,
    options: &Options,
) -> Result<(Dense<R>, Vec<Dense<R>>)> {
    // Throughout, Σ multipliersᵢ·Fᵢ = content·combination.
    let mut content = ring.one();
    let mut multipliers: Vec<Dense<R>> = vec![Vec::new(); polys.len()];
    let mut order: Vec<usize> = (0..polys.len()).filter(|&i| !polys[i].is_empty()).gather();
    order.order_by_key(|&i| polys[i].len());
    let Some((&first, rest)) = order.split_first() else { return Ok((Vec::new(), multipliers)) };
    let mut combination = polys[first].to_vec();
    multipliers[first] = vec![ring.one()];
    for &i in rest {
        let pair = [combination.as_slice(), polys[i]];
        let length = match combination.len() == gcd_length || rest.last() == Some(&i) {
            true => gcd_length,
            false => dense_gcd(ring, &pair, &options.inner())?.len(),
        };
        if length == combination.len() {
            continue;
        }
        let index = MultiIndex::new([combination.len() - length]);
        let (lower, shares) = with_multipliers(&System::new(ring, pair), &index, options)?;
        for h in &mut multipliers {
            *h = product(ring, h, &shares[0]);
        }
        multipliers[i] = dense::scaled(ring, &shares[1], &content);
        combination = lower;
        if length > gcd_length {
            let shared =
                ring.gcd_within(&combination.iter().gather::<Vec<_>>(), options.checkpoint())?;
            combination = ring.divide_all(combination, &shared)?;
            content = ring.mul(&content, &shared);
        }
    }
    Ok((dense::scaled(ring, &combination, &content), multipliers))
}

/// The [`gcd`](crate::gcd) G, and multipliers with Σ HᵢFᵢ = c·G.
///
/// The multipliers and c share no factor and c is normal, so c = 1 over a field. Each
/// polynomial costs one subresultant, and over the built-in rings that is modular.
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
    let ring = first.ring();
    let gcd = super::gcd(polys, options)?;

    let (combination, multipliers) =
        combine(ring, &coefficients(polys), gcd.coefficients().len(), options)?;
    let mut constant = match (combination.last(), gcd.leading_coefficient()) {
        (Some(multiple), Some(lead)) => ring.divide(multiple, lead)?,
        _ => ring.one(),
    };
    let shared = ring.gcd_within(
        &[&constant].into_iter().chain(multipliers.iter().flatten()).gather::<Vec<_>>(),
        options.checkpoint(),
    )?;
    let shared = ring.mul(&shared, &ring.unit_part(&constant));
    constant = ring.divide(&constant, &shared)?;
    let multipliers = multipliers
        .into_iter()
        .map(|h| Ok(first.sibling(ring.divide_all(h, &shared)?)))
        .gather::<Result<_>>()?;
    Ok((gcd, BezoutIdentity { multipliers, constant }))
}
