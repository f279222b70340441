//! R_δ straight from its definition: the paper's PGCD.

use super::{MultiIndex, System};
use crate::base::error::{Limit, Result};
use crate::base::options::Options;
use crate::matrix::Echelon;
use crate::poly::Guarded;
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
    Echelon::new(system.ring, 0, options).finish(rows(system, &counts, width))
}

/// H₀, …, Hₙ with R_δ = Σ HᵢFᵢ and deg Hᵢ < δᵢ. All are zero when R_δ is.
pub(crate) fn multipliers<R: IntegralDomain>(
    system: &System<R>,
    delta: &MultiIndex,
    options: &Options,
) -> Result<Vec<Dense<R>>> {
    let (ring, counts) = (system.ring, system.row_counts(delta));
    let (height, width) = (counts.iter().sum(), system.degree(0) + counts[0]);
    require_room::<R>(height, height + width, options)?;
    // Each row carries a unit vector, which ends up holding that row's share of dp.
    let labelled = rows(system, &counts, width).enumerate().map(|(number, row)| {
        (0..height).map(|position| ring.integer((position == number).into())).chain(row).collect()
    });
    let mut shares =
        Guarded::run(ring, options, |ring| Echelon::new(ring, height, options).finish(labelled))?
            .into_iter();
    let multiplier = |&count: &usize| {
        let mut block: Dense<R> = shares.by_ref().take(count).collect();
        block.reverse();
        dense::trimmed(ring, block)
    };
    Ok(counts.iter().map(multiplier).collect())
}
