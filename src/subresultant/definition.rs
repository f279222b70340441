//! R_δ straight from the paper's Definition 18, which is its PGCD (Algorithm 37).

use super::{MultiIndex, System};
use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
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
    shifts(counts).into_iter().map(move |(position, shift)| {
        let mut row = dense::padded(system.ring, Vec::with_capacity(width), shift);
        row.extend_from_slice(&system.polys[position]);
        dense::padded(system.ring, row, width)
    })
}

/// For each row, the position of its polynomial and the power of x.
#[inline(never)]
fn shifts(counts: &[usize]) -> Vec<(usize, usize)> {
    let block = |position: usize| (0..counts[position]).rev().map(move |shift| (position, shift));
    (0..counts.len()).flat_map(block).gather()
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

/// The same, stopped within a long operation too.
pub(crate) fn guarded_subresultant<R: IntegralDomain>(
    system: &System<R>,
    delta: &MultiIndex,
    options: &Options,
) -> Result<Dense<R>> {
    Guarded::run(system.ring, options, |ring| subresultant(&system.over(ring), delta, options))
}
