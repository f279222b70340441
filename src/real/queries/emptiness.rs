//! Whether a region has a point.

use super::constant::Constant;
use crate::base::error::Result;
use crate::base::options::Options;
use crate::cases::restated;
use crate::real::classify::classify;
use crate::real::space::Space;
use crate::region::{Quality, Region};
use crate::ring::IntegralDomain;

/// Whether a [`Region`] is empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Emptiness {
    /// It is proved to have no point.
    Empty,
    /// It is proved to have one.
    Nonempty,
    /// The budget ran out first, or the ring allows no more than exact division.
    Undecided,
}

impl<K: IntegralDomain> Region<K> {
    /// Decides whether any point meets the conditions, within [`Options::budget`].
    ///
    /// A complex region is decided by Gröbner bases, and a real one by a cylindrical decomposition. Both can take time
    /// that is doubly exponential in the number of parameters.
    ///
    /// ```
    /// use subresultant::{Emptiness, Integers, MultivariateRing, Options, Region};
    ///
    /// let ring = MultivariateRing::new(&Integers, ["a", "b"])?;
    /// let decide = |region: Region<_>| region.emptiness(&Options::new());
    /// assert_eq!(decide(Region::parse(&ring, "a^2 + b^2 = 0, a != 0")?)?, Emptiness::Nonempty);
    /// assert_eq!(decide(Region::parse_real(&ring, "a^2 + b^2 = 0, a != 0")?)?, Emptiness::Empty);
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// A limit or cancellation.
    pub fn emptiness(&self, options: &Options) -> Result<Emptiness> {
        if self.is_proved_nonempty() {
            return Ok(Emptiness::Nonempty);
        }
        // For each part that is not proved empty, whether it is proved to have a point.
        let mut parts: Vec<bool> = Vec::new();
        if self.is_real() {
            let (found, _) = Space::new(self, options)?.solve(&Constant, classify)?;
            parts.extend(found.clauses.iter().map(|clause| clause.is_proved_nonempty));
            parts.extend((found.quality == Quality::SomePatterns).then_some(false));
        } else {
            parts.extend(restated(self, options)?.iter().map(Self::is_proved_nonempty));
        }
        Ok(match parts.iter().max() {
            None => Emptiness::Empty,
            Some(true) => Emptiness::Nonempty,
            Some(false) => Emptiness::Undecided,
        })
    }
}
