//! The minor expansion for indeterminate coefficients, with no hashing and no sorting.
//!
//! When no two polynomials share a parameter, Laplace's expansion along the blocks of rows writes
//! R_δ as a sum of products of minors in disjoint variables. Giving the coefficient of xʲ the weight
//! j makes each minor isobaric, so it is a dense vector over the monomials of one weight, and a
//! product is an outer product. The work is then multiply-adds on machine integers, under a proved bound.

mod block;
mod expansion;
mod lanes;
mod minor_table;
mod single;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

use self::block::Block;
use self::expansion::expand;
use self::lanes::Lane;
use self::minor_table::Columns;
use self::single::{BlockMinors, Tables};
use super::{MultiIndex, System};
use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::modular::grid::monomials_up_to;
use crate::poly::{IntegerPoly, Polynomials};
use crate::sparse::with_key;

type LazyTables<L> = OnceLock<Result<Option<Tables<L>>>>;

/// A system in which each non-zero coefficient is a parameter of its own, or one polynomial's only 1.
pub(super) struct Indeterminate<'a> {
    system: &'a System<'a, Polynomials>,
    blocks: Vec<Block>,
    /// Whether each polynomial's parameters come before the next one's, so that terms come out sorted.
    in_order: bool,
    /// For each pattern of powers, the most rows that any wanted index takes.
    depths: Vec<(Vec<usize>, usize)>,
    narrow: LazyTables<i32>,
    wide: LazyTables<i128>,
}

impl<'a> Indeterminate<'a> {
    pub(super) fn recognise(
        system: &'a System<'a, Polynomials>,
        wanted: &[MultiIndex],
    ) -> Option<Self> {
        let blocks = system
            .polys
            .iter()
            .map(|f| Block::recognise(system.ring, f))
            .gather::<Option<Vec<_>>>()?;
        let mut variables: Vec<usize> =
            blocks.iter().flat_map(|block| block.variables.clone()).gather();
        let in_order = variables.is_sorted();
        variables.sort_unstable();
        if variables.windows(2).any(|pair| pair[0] == pair[1]) {
            return None;
        }
        let mut most_rows = vec![0; blocks.len()];
        for delta in wanted {
            most_rows
                .iter_mut()
                .zip(system.row_counts(delta))
                .for_each(|(most, rows)| *most = rows.max(*most));
        }
        let mut depths: Vec<(Vec<usize>, usize)> = Vec::new();
        for (block, rows) in blocks.iter().zip(most_rows) {
            match depths.iter_mut().find(|(powers, _)| *powers == block.powers) {
                Some((_, depth)) => *depth = rows.max(*depth),
                None => depths.push((block.powers.clone(), rows)),
            }
        }
        Some(Self {
            system,
            blocks,
            in_order,
            depths,
            narrow: OnceLock::new(),
            wide: OnceLock::new(),
        })
    }

    /// Roughly the number of entries in the tables of minors, or infinity when the matrix is too wide.
    pub(super) fn table_size(&self) -> f64 {
        let size = |&(ref powers, rows): &(Vec<usize>, usize)| {
            let degree = powers.iter().copied().max().unwrap_or(0);
            if degree + rows > Columns::BITS as usize {
                return f64::INFINITY;
            }
            let degree = degree as f64;
            let rows = rows as f64;
            let slots = powers.len() as f64;
            let monomials = monomials_up_to(slots - 1.0, rows);
            let per_weight =
                1.0 + monomials / (1.0 + (degree * rows * (degree + rows + 1.0)).sqrt());
            2.0 * monomials_up_to(degree, rows).min(slots.powf(rows)) * per_weight
        };
        self.depths.iter().map(size).sum()
    }

    /// The minors of each single polynomial, computed on first use, or `None` if `L` does not serve.
    fn tables<'t, L: Lane>(
        &self,
        cell: &'t LazyTables<L>,
        options: &Options,
    ) -> Result<Option<&'t Tables<L>>> {
        let compute = || {
            if options.require(Limit::Memory, size_of::<L>() as f64 * self.table_size()).is_err() {
                return Ok(None);
            }
            let mut tables = Tables::default();
            for (powers, depth) in &self.depths {
                let Some(minors) = BlockMinors::up_to(powers, *depth, options)? else {
                    return Ok(None);
                };
                tables.insert(powers.clone(), minors);
            }
            Ok(Some(tables))
        };
        cell.get_or_init(compute).as_ref().map(Option::as_ref).map_err(Clone::clone)
    }

    /// R_δ, trimmed, or `None` if some coefficient could overflow the widest lanes.
    pub(super) fn subresultant(
        &self,
        delta: &MultiIndex,
        options: &Options,
    ) -> Result<Option<Vec<IntegerPoly>>> {
        let most_rows = self.system.row_counts(delta).into_iter().max().unwrap_or(0);
        let layout = self.system.ring.layout().holding(most_rows as u64);
        if let Some(tables) = self.tables(&self.narrow, options)?
            && let Some(done) = with_key!(layout.words(), K => expand::<K, _>(self.system, &self.blocks, self.in_order, tables, delta, layout, options))?
        {
            return Ok(Some(done));
        }
        let Some(tables) = self.tables(&self.wide, options)? else { return Ok(None) };
        with_key!(coarse layout.words(), K => expand::<K, _>(self.system, &self.blocks, self.in_order, tables, delta, layout, options))
    }
}
