//! The border of a stable region, and the substitution that makes it the imaginary axis.

use crate::base::error::Result;
use crate::base::options::Options;
use crate::poly::dense::{self, Dense};
use crate::ring::Ring;

/// The line Re x = B, or the circle |x| = B.
#[derive(Clone, Debug)]
pub(super) struct Contour<E> {
    pub(super) is_circle: bool,
    /// The numerator of B, and its denominator, which is positive. So is the numerator for a circle.
    pub(super) bound: [E; 2],
}

impl<E: Clone> Contour<E> {
    /// f(s + B), or (1 − s)ⁿ·f(B·(1 + s)/(1 − s)), times a positive number. Both have the formal degree n of `f`.
    ///
    /// Roots inside the contour go to the left half-plane. A root at −B on a circle goes to infinity.
    pub(super) fn straightened<R: Ring<Element = E>>(
        &self,
        ring: &R,
        f: &[E],
        options: &Options,
    ) -> Result<Dense<R>> {
        let [above, below] = self.bound.clone();
        let [numerator, denominator] = match self.is_circle {
            true => [vec![above.clone(), above], vec![below.clone(), ring.neg(&below)]],
            false if ring.is_zero(&above) => return Ok(f.to_vec()),
            false => [vec![above, below.clone()], vec![below]],
        };
        let mut sum = Vec::new();
        let mut power = vec![ring.one()];
        for c in f.iter().rev() {
            options.check_cancelled()?;
            sum = dense::add(
                ring,
                dense::mul(ring, &sum, &numerator),
                &dense::scaled(ring, &power, c),
            );
            power = dense::mul(ring, &power, &denominator);
        }
        Ok(dense::padded(ring, sum, f.len()))
    }
}

/// The real A and B with q(iw) = iⁿ·(A(w) − i·B(w)), for the real and imaginary parts of q at its formal degree n.
///
/// For a real q = a₀sⁿ + a₁sⁿ⁻¹ + … they are a₀wⁿ − a₂wⁿ⁻² + … and a₁wⁿ⁻¹ − a₃wⁿ⁻³ + ….
pub(super) fn on_axis<R: Ring>(
    ring: &R,
    real: &[R::Element],
    imaginary: &[R::Element],
) -> [Dense<R>; 2] {
    let pair =
        |(power, (re, im)): (usize, (&R::Element, &R::Element))| match (real.len() - 1 - power) % 4
        {
            0 => (re.clone(), ring.neg(im)),
            1 => (im.clone(), re.clone()),
            2 => (ring.neg(re), im.clone()),
            _ => (ring.neg(im), ring.neg(re)),
        };
    let (a, b) = real.iter().zip(imaginary).enumerate().map(pair).unzip();
    [a, b]
}
