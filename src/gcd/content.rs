//! Content, primitive part and the normal form among associates.

use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::UnivariatePoly;
use crate::poly::dense::Dense;
use crate::ring::{GcdDomain, Ring};

pub(super) fn content<R: GcdDomain>(ring: &R, f: &[R::Element]) -> R::Element {
    ring.gcd_all(&f.iter().gather::<Vec<_>>())
}

/// Each coefficient over a divisor of them all. A ring whose gcd does not divide gets `f` back.
fn divided<R: GcdDomain>(ring: &R, f: Dense<R>, divisor: &R::Element) -> Dense<R> {
    if ring.is_one(divisor) { f } else { ring.checked_div_all(&f, divisor).unwrap_or(f) }
}

/// The associate of a trimmed polynomial whose leading coefficient is normal.
pub(super) fn normalized<R: GcdDomain>(ring: &R, f: Dense<R>) -> Dense<R> {
    let unit = f.last().map_or_else(|| ring.one(), |lead| ring.unit_part(lead));
    divided(ring, f, &unit)
}

/// The normal polynomial of content 1 that a trimmed `f` is a constant multiple of.
pub(crate) fn primitive_part<R: GcdDomain>(ring: &R, f: Dense<R>) -> Dense<R> {
    let content = content(ring, &f);
    normalized(ring, divided(ring, f, &content))
}

/// [`primitive_part`] under the caller's limits, for coefficients that may be polynomials.
pub(super) fn primitive_part_within<R: GcdDomain>(
    ring: &R,
    f: Dense<R>,
    options: &Options,
) -> Result<Dense<R>> {
    let content = ring.gcd_within(&f.iter().gather::<Vec<_>>(), options.checkpoint())?;
    Ok(normalized(ring, divided(ring, f, &content)))
}

/// These take one gcd of the coefficients, and so can panic where [`GcdDomain::gcd`] does.
impl<R: GcdDomain> UnivariatePoly<R> {
    /// The normal gcd of the coefficients, which is 0 for zero.
    pub fn content(&self) -> <R as Ring>::Element {
        content(self.ring(), self.coefficients())
    }

    /// This polynomial over its [`content`](Self::content), then [`normalized`](Self::normalized).
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        self.sibling(primitive_part(self.ring(), self.coefficients().to_vec()))
    }

    /// The associate with a normal leading coefficient: positive over ℤ, and 1 over a field.
    #[must_use]
    pub fn normalized(&self) -> Self {
        self.sibling(normalized(self.ring(), self.coefficients().to_vec()))
    }
}
