//! What an ideal with finitely many zeros says about one variable, by linear algebra in its quotient.
//!
//! Each row is a remainder, followed by the polynomial in the variable v that it is the remainder of.
//! Rows are multiplied by v and reduced by the earlier ones, until nothing is left of a remainder.

use num_bigint::BigInt;

use super::engine::Engine;
use super::matrix::Seed;
use super::monomials::{Monomial, ONE};
use super::rows::{Arithmetic, Row, RowView};
use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::poly::IntegerPoly;

pub(crate) struct Relations {
    pub(crate) minimal_polynomial: IntegerPoly,
    /// Members c·w − q(v) of the ideal, for each other variable w that has one.
    pub(crate) others: Vec<IntegerPoly>,
}

impl<A: Arithmetic<Value: From<u8> + Into<BigInt>>> Engine<'_, A> {
    /// `standard` holds the exponents of the monomials that no leading one divides.
    pub(in crate::ideal) fn relations(
        mut self,
        basis: &[IntegerPoly],
        standard: &[Vec<u64>],
        variable: usize,
    ) -> Budgeted<Relations> {
        let basis = self.load_basis(basis)?;
        let variables = self.table.variables.clone();
        let units = (0..variables.len()).map(|position| self.table.variable(position));
        let mut others = units.gather::<Budgeted<Vec<Monomial>>>()?;
        let own = others.remove(variables.partition_point(|&v| v < variable));
        let narrow = |e: &Vec<u64>| variables.iter().map(|&v| e[v] as u32).gather::<Vec<_>>();
        let support = standard.iter().map(|exponents| self.table.intern(&narrow(exponents)));
        let support = support.gather::<Budgeted<_>>()?;
        let all = self.store(support, Vec::new());
        let one = self.store(vec![ONE], Vec::new());
        let seeds = [(all, ONE), (all, own), (one, ONE)].into_iter();
        let seeds = seeds.chain(others.iter().map(|&other| (one, other)));
        let matrix = self.matrix(
            &basis,
            seeds.map(|(poly, factor)| Seed { poly, factor, is_reducer: false }).gather(),
        )?;

        // After the matrix's own columns come one for another variable, and those of vⁿ, …, v, 1.
        let own_width = matrix.width();
        let width = matrix.width() + standard.len() + 2;
        let mut times_variable: Vec<u32> = (0..width as u32).map(|c| c.wrapping_sub(1)).gather();
        for (&from, &to) in matrix.rows[0].columns.iter().zip(&matrix.rows[1].columns) {
            times_variable[from as usize] = to;
        }
        let mut found: Vec<Option<Row<A::Value>>> = vec![None; width];
        let reduce = |row: RowView<A::Value>, found: &[Option<Row<A::Value>>]| {
            let pivot = |column: usize| match *matrix.pivots.get(column)? {
                Some(number) => Some(self.view(&matrix.rows[number])),
                None => found[column].as_ref().map(|row| (&row.0[..], &row.1[..])),
            };
            let (columns, mut values) = self.arithmetic.reduce(width, row, pivot, self.budget)?;
            self.arithmetic.normalize(&mut values, self.budget).map(|()| (columns, values))
        };
        let start = |seed: usize, label: usize| {
            (vec![matrix.rows[seed].columns[0], label as u32], vec![A::Value::from(1); 2])
        };
        let mut row = start(2, width - 1);
        let minimal = loop {
            let (columns, values) = reduce((&row.0, &row.1), &found)?;
            let lead = columns[0] as usize;
            if lead >= own_width {
                break (columns, values);
            }
            row = (columns.iter().map(|&c| times_variable[c as usize]).gather(), values.clone());
            found[lead] = Some((columns, values));
        };
        let mut relations = vec![(ONE, minimal)];
        for (seed, &other) in (3..).zip(&others) {
            let (columns, values) = start(seed, own_width);
            let row = reduce((&columns, &values), &found)?;
            relations.extend((row.0[0] as usize == own_width).then_some((other, row)));
        }

        let mut labels = vec![ONE];
        for power in 0..=standard.len() {
            labels.push(self.table.product(labels[power], own)?);
        }
        let mut polys = relations.into_iter().map(|(other, (columns, values))| {
            let label = |&column: &u32| match column as usize {
                column if column == own_width => other,
                column => labels[width - 1 - column],
            };
            let support: Vec<Monomial> = columns.iter().map(label).gather();
            self.ring.normal_form(self.export(&support, values))
        });
        let minimal_polynomial = polys.next().expect("it was put first");
        Ok(Relations { minimal_polynomial, others: polys.gather() })
    }
}
