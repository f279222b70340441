//! The Bézout form of R_δ, and the walk that shares its rows between indices.
//!
//! With Hⱼ = quo(F₀, x^(d₀−j)), R_δ is a^(δ₀−|δ|) times dp of the rows rem(Hⱼ·Fᵢ, F₀) for j < δᵢ.
//! Those are only d₀ wide, and δ + eᵢ has the rows of δ and one more.

use super::{MultiIndex, System};
use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::poly::dense::{self, Dense};
use crate::ring::{Exact, IntegralDomain};

/// The rows of one Fᵢ so far, each times a^max(0, dᵢ − d₀) to clear denominators.
struct Block<E> {
    /// Fᵢ pseudo-reduced to formal degree d₀.
    reduced: Vec<E>,
    rows: Vec<Vec<E>>,
}

/// The Bézout rows of a system with d₀ ≥ 1, computed on demand.
pub(super) struct BezoutRows<'a, R: IntegralDomain> {
    system: &'a System<'a, R>,
    options: &'a Options,
    blocks: Vec<Option<Block<R::Element>>>,
}

impl<'a, R: IntegralDomain> BezoutRows<'a, R> {
    pub(crate) fn new(system: &'a System<'a, R>, options: &'a Options) -> Self {
        Self { system, options, blocks: (0..system.others()).map(|_| None).gather() }
    }

    /// Row j of the polynomial at `position` in δ.
    pub(crate) fn row(&mut self, position: usize, j: usize) -> Result<&[R::Element]> {
        let ring = self.system.ring;
        let base = &self.system.polys[0];
        let degree = self.system.degree(0);
        let Block { reduced, rows } = match &mut self.blocks[position] {
            Some(block) => block,
            empty => {
                let shifted_base = [&[ring.zero()], &**base].concat();
                let reduced = dense::pseudo_remainder(
                    ring,
                    &self.system.polys[position + 1],
                    &shifted_base,
                    self.options,
                )?;
                empty.insert(Block {
                    reduced: dense::padded(ring, reduced, degree + 1),
                    rows: Vec::new(),
                })
            }
        };
        self.options
            .require(Limit::Memory, ((j + 1) * size_of::<R::Element>()) as f64 * degree as f64)?;
        // rowⱼ = x·rowⱼ₋₁ + f₀[d₀−j]·Fᵢ − fᵢ[d₀−j]·F₀, whose top term cancels.
        for next in rows.len()..=j {
            let mut row = dense::cross(
                ring,
                (&base[degree - next], &reduced[..degree]),
                (&reduced[degree - next], base),
                self.options,
            )?;
            if let Some(previous) = rows.last() {
                row[1..]
                    .iter_mut()
                    .zip(previous)
                    .for_each(|(entry, shifted)| ring.add_assign(entry, shifted));
            }
            rows.push(row);
        }
        Ok(&rows[j])
    }

    /// R_δ from dp of its rows, taken block by block with j increasing.
    pub(crate) fn subresultant(
        &self,
        delta: &MultiIndex,
        determinant: Dense<R>,
    ) -> Result<Dense<R>> {
        let system = self.system;
        if delta.total() == 0 {
            return Ok(system.polys[0].to_vec());
        }
        let exponent = system.base_rows(delta) as i64 - system.cleared_rows(delta) as i64;
        let swaps: usize = delta.entries().iter().map(|count| count / 2).sum();
        system.ring.times_power(
            dense::negated_if(system.ring, swaps % 2 == 1, determinant),
            system.lead(),
            exponent,
        )
    }
}

/// A way to find dp of a stack of rows that changes only at the top.
pub(super) trait RowStack<E> {
    /// Adds a row, unless it depends on the others. Says whether it did.
    fn push(&mut self, row: &[E]) -> Result<bool>;
    fn pop(&mut self);
    /// dp, trimmed.
    fn determinant_polynomial(&self) -> Result<Vec<E>>;
}

/// The rows of δ, each as the position of its polynomial and its j.
#[inline(never)]
fn path(delta: &MultiIndex) -> Vec<(usize, usize)> {
    delta.support().flat_map(|i| (0..delta.entries()[i]).map(move |j| (i, j))).gather()
}

/// The positions of the indices, so that those with the same first rows are neighbours.
#[inline(never)]
fn walking_order(wanted: &[MultiIndex]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..wanted.len()).gather();
    order.order_by_key(|&number| path(&wanted[number]));
    order
}

/// R_δ for each wanted index, trimmed, pushing each shared prefix of rows only once.
pub(super) fn walk<R: IntegralDomain>(
    system: &System<R>,
    wanted: &[MultiIndex],
    stack: &mut dyn RowStack<R::Element>,
    options: &Options,
) -> Result<Vec<Dense<R>>> {
    let mut rows = BezoutRows::new(system, options);
    let mut results = vec![Vec::new(); wanted.len()];
    let mut current = Vec::new();
    let mut dependent = false;
    let mut held = 0.0;
    for (done, number) in walking_order(wanted).into_iter().enumerate() {
        options.report("subresultants", done, Some(wanted.len()))?;
        let target = path(&wanted[number]);
        while !target.starts_with(&current) {
            current.pop();
            // A dependent row ends `current` but never entered the stack.
            if !std::mem::take(&mut dependent) {
                stack.pop();
            }
        }
        while let Some(&(i, j)) = target.get(current.len()).filter(|_| !dependent) {
            dependent = !stack.push(rows.row(i, j)?)?;
            current.push((i, j));
        }
        if !dependent {
            results[number] =
                rows.subresultant(&wanted[number], stack.determinant_polynomial()?)?;
            held += dense::footprint(system.ring, &results[number]);
            options.require(Limit::Memory, held)?;
        }
    }
    Ok(results)
}
