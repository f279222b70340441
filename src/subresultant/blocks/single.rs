//! The maximal minors of the rows x^(k−1)F, …, F of one polynomial with indeterminate coefficients.

use super::lanes::Lane;
use super::minor_table::MinorTable;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::lookup::Lookup;
use crate::base::options::Options;
use crate::subresultant::MultiIndex;

pub(super) struct Monomial {
    /// One for each of the block's coefficients.
    pub(super) exponents: Vec<u8>,
    pub(super) weight: usize,
    /// Its position among those of its weight.
    pub(super) rank: usize,
}

pub(super) struct BlockMinors<L> {
    /// All those whose degree is the number of rows, in decreasing order.
    pub(super) monomials: Vec<Monomial>,
    /// For each weight, the positions of its monomials.
    pub(super) classes: Vec<Vec<usize>>,
    pub(super) table: MinorTable<L>,
}

impl<L: Lane> BlockMinors<L> {
    /// The tables for 0 to `depth` rows, or `None` if some coefficient could overflow.
    pub(super) fn up_to(
        powers: &[usize],
        depth: usize,
        options: &Options,
    ) -> Result<Option<Vec<Self>>> {
        let mut levels = vec![Self::of_degree(powers, 0)];

        for shift in 0..depth {
            let Some(next) = levels[shift].with_row(powers, shift, options)? else {
                return Ok(None);
            };
            levels.push(next);
        }
        Ok(Some(levels))
    }

    fn of_degree(powers: &[usize], degree: usize) -> Self {
        let mut classes = vec![Vec::new(); degree * powers.iter().max().unwrap_or(&0) + 1];
        let of_degree =
            MultiIndex::all(degree, powers.len()).take_while(|index| index.total() == degree);
        let monomials = of_degree.enumerate().map(|(position, index)| {
            let weight: usize =
                index.entries().iter().zip(powers).map(|(e, power)| e * power).sum();
            classes[weight].push(position);
            Monomial {
                exponents: index.entries().iter().map(|&e| e as u8).gather(),
                weight,
                rank: classes[weight].len() - 1,
            }
        });
        Self { monomials: monomials.gather(), classes, table: MinorTable::of_no_rows() }
    }

    /// For each weight, the ranks in `next` of its monomials times one coefficient.
    fn ranks_times(&self, slot: usize, next: &Self) -> Vec<Vec<u32>> {
        // Multiplying keeps the order, and reaches exactly the monomials that have the factor.
        let products = next.monomials.iter().filter(|monomial| monomial.exponents[slot] > 0);
        let mut ranks = vec![Vec::new(); self.classes.len()];
        self.monomials
            .iter()
            .zip(products)
            .for_each(|(own, product)| ranks[own.weight].push(product.rank as u32));
        ranks
    }

    /// The table with the row x^shift·F put on top.
    fn with_row(&self, powers: &[usize], shift: usize, options: &Options) -> Result<Option<Self>> {
        let next = Self::of_degree(powers, shift + 1);
        let ranks: Vec<_> = (0..powers.len()).map(|slot| self.ranks_times(slot, &next)).gather();
        let mut table = MinorTable::<L>::with_capacity(2 * self.table.minors.len());
        for minor in &self.table.minors {
            options.check_cancelled()?;
            for (&power, ranks) in powers.iter().zip(&ranks) {
                let column = shift + power;
                let weight = minor.weight + power;
                if minor.columns >> column & 1 == 1 {
                    continue;
                }
                let sums = table.summand(
                    minor.columns | 1 << column,
                    weight,
                    next.classes[weight].len(),
                    minor.height,
                );
                let sign = L::sign((minor.columns >> column).count_ones());
                for (&rank, &c) in ranks[minor.weight].iter().zip(self.table.coefficients(minor)) {
                    sums[rank as usize] = sums[rank as usize].plus_product(sign, c);
                }
            }
        }
        Ok(table.settled().map(|table| Self { table, ..next }))
    }
}

/// For each pattern of powers, the minors of 0, 1, 2, … rows. All the indices share them.
pub(super) type Tables<L> = Lookup<Vec<usize>, Vec<BlockMinors<L>>>;
