//! Reducing rows modulo several primes at once, each in its own vector lane.
//!
//! A normal row starts with 2³² in each lane, and a sum holds 2³² times its value. So Montgomery's
//! reduction reads a sum, and no step divides.

use std::array::from_fn;

use num_bigint::BigInt;

use super::rows::{Arithmetic, Pivots, Row, RowView};
use crate::base::budget::{Budget, Budgeted};
use crate::modular::simd::dispatch::vector_kernel;
use crate::modular::{Montgomery, SmallField, WordField};
use crate::ring::Ring;

pub(in crate::ideal) const LANES: usize = 8;

type Values = [u32; LANES];
type Sums = [u64; LANES];

pub(in crate::ideal) struct Lanes {
    fields: [SmallField; LANES],
    montgomery: [Montgomery; LANES],
    radix: Values,
    squares: Sums,
}

impl Lanes {
    pub(in crate::ideal) fn new(fields: [SmallField; LANES]) -> Self {
        Self {
            fields,
            montgomery: fields.map(SmallField::montgomery),
            radix: fields.map(|field| field.residue(1 << 32)),
            squares: fields.map(|field| field.modulus().pow(2)),
        }
    }
}

vector_kernel! {
    /// Subtracts `factor` times a row, and keeps each sum from 0 to p².
    fn subtract_row(sums: &mut [Sums], columns: &[u32], values: &[Values], factor: Values, squares: Sums) {
        for (&column, value) in columns.iter().zip(values) {
            let sum = &mut sums[column as usize];
            for lane in 0..LANES {
                let difference = sum[lane].wrapping_sub(u64::from(factor[lane]) * u64::from(value[lane]));
                sum[lane] = difference.wrapping_add(squares[lane] & (difference as i64 >> 63) as u64);
            }
        }
    }
}

impl Arithmetic for Lanes {
    type Value = Values;

    fn import(&self, n: &BigInt) -> Values {
        self.fields.map(|field| field.big_integer(n))
    }

    fn can_lead(&self, value: &Values) -> bool {
        !value.contains(&0)
    }

    fn normalize(&self, values: &mut Vec<Values>, budget: &Budget) -> Budgeted<()> {
        budget.spend(16 + values.len() / 8)?;
        let factors: Sums = from_fn(|lane| {
            let field = self.fields[lane];
            let radix = &self.radix[lane];
            field.mul(&field.mul(radix, radix), &field.invert(values[0][lane])).into()
        });
        for value in values {
            *value = from_fn(|lane| {
                self.montgomery[lane].reduce(factors[lane] * u64::from(value[lane]))
            });
        }
        Ok(())
    }

    fn reduce<'a>(
        &self,
        width: usize,
        row: RowView<Values>,
        mut pivots: impl Pivots<'a, Values>,
        budget: &Budget,
    ) -> Budgeted<Row<Values>> {
        let mut sums = vec![[0; LANES]; width];
        let mut kept = Row::default();
        let mut steps = width;
        for (&column, value) in row.0.iter().zip(row.1) {
            sums[column as usize] =
                from_fn(|lane| u64::from(value[lane]) * u64::from(self.radix[lane]));
        }
        for column in row.0[0] as usize..width {
            let value: Values = from_fn(|lane| self.montgomery[lane].reduce(sums[column][lane]));
            if value == [0; LANES] {
                continue;
            }
            let Some((columns, values)) = pivots(column) else {
                kept.0.push(column as u32);
                kept.1.push(value);
                continue;
            };
            debug_assert!(columns[0] as usize == column && values[0] == self.radix);
            subtract_row(&mut sums, columns, values, value, self.squares);
            steps += 8 + columns.len();
        }
        budget.spend(4 + steps / 40)?;
        Ok(kept)
    }
}
