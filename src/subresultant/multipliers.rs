//! The multipliers Hᵢ with R_δ = Σ HᵢFᵢ, by any algorithm for subresultants.
//!
//! Shift every polynomial up and give it a label of its own below, as in x⁵F₀ + 1 and x⁵F₁ + x². Each row
//! of the matrix then ends in a unit vector, so the subresultant is x⁵R_δ + H₀ + x²H₁.

use super::{MultiIndex, System, compute_one};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::{Algorithm, Options};
use crate::poly::dense::{self, Dense};
use crate::ring::IntegralDomain;

/// R_δ and H₀, …, Hₙ with deg Hᵢ < δᵢ, all trimmed. Each coefficient of an Hᵢ is a minor of the matrix.
/// No polynomial that gives rows may be zero.
pub(crate) fn with_multipliers<R: IntegralDomain>(
    system: &System<R>,
    delta: &MultiIndex,
    options: &Options,
) -> Result<(Dense<R>, Vec<Dense<R>>)> {
    let ring = system.ring;
    let counts = system.row_counts(delta);
    let (shift, mut label): (usize, _) = (counts.iter().sum(), 0);
    let labelled = system.polys.iter().zip(&counts).map(|(f, &count)| {
        let low = (0..shift).map(|power| ring.integer((count > 0 && power == label).into()));
        let labelled = dense::trimmed(ring, low.chain(f.iter().cloned()).gather());
        label += count;
        labelled
    });
    let labelled = System::new(ring, labelled.gather::<Vec<_>>());
    debug_assert_eq!(labelled.row_counts(delta), counts);
    let mut all =
        compute_one(&labelled, delta, &options.clone().algorithm(Algorithm::Auto))?.into_iter();
    let multipliers =
        counts.iter().map(|&count| dense::trimmed(ring, all.by_ref().take(count).gather()));
    let multipliers = multipliers.gather();
    Ok((all.gather(), multipliers))
}
