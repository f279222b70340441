//! Polynomials that remember how they are combined from the inputs, for Bézout identities.

use crate::base::gather::Gather;
use crate::poly::{MultivariateRing, Sparse, dense};
use crate::ring::Ring;

/// A polynomial in the main variable over K\[a…\], as its coefficients.
pub(super) type Coefficients<K> = Vec<Sparse<K>>;

#[derive(Clone)]
pub(super) struct Tracked<K: Ring> {
    pub(super) poly: Coefficients<K>,
    /// One for each input, or none if they are not wanted.
    pub(super) multipliers: Vec<Coefficients<K>>,
}

impl<K: Ring> Tracked<K> {
    pub(super) fn plain(poly: Coefficients<K>) -> Self {
        Self { poly, multipliers: Vec::new() }
    }

    pub(super) fn inputs(
        ring: &MultivariateRing<K>,
        polys: Vec<Coefficients<K>>,
        with_multipliers: bool,
    ) -> Vec<Self> {
        let count = if with_multipliers { polys.len() } else { 0 };
        let unit = |i| (0..count).map(move |j| if i == j { vec![ring.one()] } else { Vec::new() });
        let track = |(i, poly)| Self { poly, multipliers: unit(i).gather() };
        polys.into_iter().enumerate().map(track).gather()
    }

    /// Zero, with as many multipliers as `self`.
    pub(super) fn zero(&self) -> Self {
        Self { poly: Vec::new(), multipliers: vec![Vec::new(); self.multipliers.len()] }
    }

    /// `poly`, given that it is the sum of each of `parts` times its factor.
    pub(super) fn combined(
        ring: &MultivariateRing<K>,
        poly: Coefficients<K>,
        factors: &[Coefficients<K>],
        parts: &[Self],
    ) -> Self {
        let total = |input: usize| {
            factors.iter().zip(parts).fold(Vec::new(), |sum, (factor, part)| {
                dense::add(ring, sum, &dense::mul(ring, factor, &part.multipliers[input]))
            })
        };
        Self { poly, multipliers: (0..parts[0].multipliers.len()).map(total).gather() }
    }
}
