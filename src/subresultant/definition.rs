//! R_δ straight from the paper's Definition 18, which is its PGCD (Algorithm 37).

use super::{MultiIndex, System};
use crate::base::error::{Limit, Result};
use crate::base::options::Options;
use crate::matrix::Echelon;
use crate::poly::dense::{self, Dense};
use crate::ring::{IntegralDomain, Ring};

/// The rows x^(μ₀−1)F₀, …, F₀, …, x^(μₙ−1)Fₙ, …, Fₙ, as coefficient vectors of the given width.
pub(crate) fn rows<R: Ring>(
    system: &System<R>,
    counts: &[usize],
    width: usize,
) -> impl Iterator<Item = Dense<R>> {
    let shifts = system
        .polys
        .iter()
        .zip(counts)
        .flat_map(|(f, &count)| (0..count).rev().map(move |shift| (f, shift)));
    shifts.map(move |(f, shift)| {
        let mut row = vec![system.ring.zero(); shift];
        row.extend_from_slice(f);
        dense::padded(system.ring, row, width)
    })
}

fn require_room<R: Ring>(height: usize, width: usize, options: &Options) -> Result<()> {
    options.require(Limit::Memory, height as f64 * width as f64 * size_of::<R::Element>() as f64)
}

/// R_δ, trimmed. Any leading coefficient may be zero.
pub(crate) fn subresultant<R: IntegralDomain>(
    system: &System<R>,
    delta: &MultiIndex,
    options: &Options,
) -> Result<Dense<R>> {
    let counts = system.row_counts(delta);
    let width = system.degree(0) + counts[0];
    require_room::<R>(counts.iter().sum(), width, options)?;
    Echelon::new(system.ring, options).finish(rows(system, &counts, width))
}
