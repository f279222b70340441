//! Symbolic preprocessing: every multiple of a basis member that reducing some rows could call for.

use super::monomials::{Monomial, Monomials};
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::base::lookup::Members;
use crate::base::sort::Sort;

/// The monomials of each stored polynomial, decreasing.
pub(super) type Supports = [Vec<Monomial>];

/// A stored polynomial times a monomial, as the increasing columns of its terms.
pub(super) struct Multiple {
    pub(super) poly: usize,
    pub(super) columns: Vec<u32>,
}

/// A row that is asked for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Seed {
    pub(super) poly: usize,
    pub(super) factor: Monomial,
    /// Whether it may reduce other rows, as a multiple of a basis member may.
    pub(super) is_reducer: bool,
}

#[derive(Default)]
pub(super) struct Matrix {
    /// The monomial of each column, decreasing.
    pub(super) monomials: Vec<Monomial>,
    /// The distinct seeds in the order given, and then the other reducers.
    pub(super) rows: Vec<Multiple>,
    pub(super) seed_count: usize,
    /// For each column, the row that clears it.
    pub(super) pivots: Vec<Option<usize>>,
}

/// A matrix whose columns are still numbered as they were met.
struct Builder<'a> {
    table: &'a mut Monomials,
    supports: &'a Supports,
    /// One more than the column of each monomial, or 0.
    places: Vec<u32>,
    matrix: Matrix,
}

impl Builder<'_> {
    fn add_row(&mut self, poly: usize, factor: Monomial, budget: &Budget) -> Budgeted<()> {
        let support = &self.supports[poly];
        budget.spend(3 + support.len() * (4 + self.table.width()) / 32)?;
        let mut columns = Vec::with_capacity(support.len());
        for &monomial in support {
            let product = self.table.product(monomial, factor)?;
            if product as usize >= self.places.len() {
                self.places.resize(2 * self.table.len(), 0);
            }
            let place = &mut self.places[product as usize];
            if *place == 0 {
                self.matrix.monomials.push(product);
                self.matrix.pivots.push(None);
                *place = self.matrix.monomials.len() as u32;
            }
            columns.push(*place - 1);
        }
        self.matrix.rows.push(Multiple { poly, columns });
        Ok(())
    }

    fn sorted(self) -> Matrix {
        let Matrix { monomials, mut rows, seed_count, pivots } = self.matrix;
        let mut order: Vec<usize> = (0..monomials.len()).gather();
        order.sort_unstable_by(|&a, &b| self.table.compare(monomials[b], monomials[a]));
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&old, new)| places[old] = new);
        let columns = rows.iter_mut().flat_map(|row| &mut row.columns);
        columns.for_each(|column| *column = places[*column as usize]);
        Matrix {
            monomials: order.iter().map(|&old| monomials[old]).gather(),
            pivots: order.iter().map(|&old| pivots[old]).gather(),
            rows,
            seed_count,
        }
    }
}

impl Matrix {
    /// The matrix in which to reduce `seeds` by the polynomials numbered in `basis`.
    pub(super) fn new(
        table: &mut Monomials,
        supports: &Supports,
        basis: &[usize],
        seeds: Vec<Seed>,
        budget: &Budget,
    ) -> Budgeted<Self> {
        budget.spend(8 + table.len() / 256)?;
        let room = table.len().min(64);
        let matrix = Self {
            monomials: Vec::with_capacity(room),
            rows: Vec::with_capacity(room / 4),
            seed_count: 0,
            pivots: Vec::with_capacity(room),
        };
        let mut builder = Builder { places: vec![0; table.len()], table, supports, matrix };
        let mut seen = Members::default();
        for seed in seeds.into_iter().filter(|&seed| seen.insert(seed)) {
            builder.add_row(seed.poly, seed.factor, budget)?;
            let Self { rows, pivots, seed_count, .. } = &mut builder.matrix;
            if seed.is_reducer {
                pivots[rows[*seed_count].columns[0] as usize].get_or_insert(*seed_count);
            }
            *seed_count += 1;
        }
        let mut basis = basis.to_vec();
        basis.order_by_key(|&member| supports[member].len());
        let mut column = 0;
        while let Some(&monomial) = builder.matrix.monomials.get(column) {
            budget.spend(3 + basis.len() / 32)?;
            let divides = |&&member: &&usize| builder.table.divides(supports[member][0], monomial);
            if builder.matrix.pivots[column].is_none()
                && let Some(&member) = basis.iter().find(divides)
            {
                builder.matrix.pivots[column] = Some(builder.matrix.rows.len());
                let factor = builder.table.quotient(monomial, supports[member][0])?;
                builder.add_row(member, factor, budget)?;
            }
            column += 1;
        }
        Ok(builder.sorted())
    }

    pub(super) fn width(&self) -> usize {
        self.monomials.len()
    }

    pub(super) fn support(&self, columns: &[u32]) -> Vec<Monomial> {
        columns.iter().map(|&column| self.monomials[column as usize]).gather()
    }
}
