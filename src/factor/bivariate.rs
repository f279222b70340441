//! The factors of a polynomial in x and y over a field, from those at one value of y, by Hensel's linear lifting.
//!
//! With t for y less that value, the factors are lifted as monic polynomials in x over the power series in t. Such a
//! one times the whole's leading coefficient is a polynomial if it belongs to a true factor, which is its primitive part.

use super::prime_fields::FiniteField;
use super::subsets::advance;
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::{Gather, listed};
use crate::modular::{Divisor, Slices, WideField, WordField, multiply};
use crate::poly::{dense, euclid};
use crate::ring::Ring;

/// The coefficients of each power of y or t, as polynomials in x of one formal degree.
pub(super) type Rows = Vec<Vec<u64>>;

/// Puts y + shift for y.
fn translate(field: WideField, rows: &mut Rows, shift: u64) {
    for start in 1..rows.len() {
        for k in (start..rows.len()).rev() {
            let (lower, upper) = rows.split_at_mut(k);
            field.add_scaled(&mut lower[k - 1], shift, &upper[0]);
        }
    }
}

/// Adds Σ aⱼ·bₖ₋ⱼ over some j.
fn add_products(
    field: WideField,
    sum: &mut [u64],
    [a, b]: [&Rows; 2],
    k: usize,
    range: std::ops::Range<usize>,
) {
    for j in range.filter(|&j| !dense::is_zero(&field, &a[j]) && !dense::is_zero(&field, &b[k - j]))
    {
        if a[j].len().min(b[k - j].len()) < WideField::TRANSFORM_THRESHOLD {
            let (short, long) =
                if a[j].len() < b[k - j].len() { (&a[j], &b[k - j]) } else { (&b[k - j], &a[j]) };
            field.add_product(sum, short, long);
        } else {
            field.add_scaled(sum, 1, &multiply(field, &a[j], &b[k - j]));
        }
    }
}

/// The product of two series of one length.
fn product(field: WideField, a: &Rows, b: &Rows) -> Rows {
    let mut rows = vec![vec![0; a[0].len() + b[0].len() - 1]; a.len()];
    rows.iter_mut().enumerate().for_each(|(k, row)| add_products(field, row, [a, b], k, 0..k + 1));
    rows
}

/// A polynomial in powers of t, whose leading coefficient in x is not zero at t = 0.
pub(super) struct Bivariate<'a> {
    field: WideField,
    rows: Rows,
    /// That leading coefficient, trimmed.
    lead: Vec<u64>,
    origin: u64,
    budget: &'a Budget<'a>,
}

impl<'a> Bivariate<'a> {
    /// `None` if a degree has dropped. The rows are by powers of y.
    pub(super) fn new(
        field: WideField,
        mut rows: Rows,
        origin: u64,
        budget: &'a Budget<'a>,
    ) -> Budgeted<Option<Self>> {
        budget.spend(rows.len() * rows.len() * (1 + rows[0].len() / 16))?;
        translate(field, &mut rows, origin);
        let lead = dense::trimmed(&field, rows.iter().map(|row| row[row.len() - 1]).gather());
        let is_whole =
            lead.first().is_some_and(|&c| c != 0) && !dense::is_zero(&field, &rows[rows.len() - 1]);
        Ok(is_whole.then_some(Self { field, rows, lead, origin, budget }))
    }

    /// The first terms of the monic factors that start with multiples of these `images`, unless two share a root.
    fn lift(&self, images: &[Vec<u64>], terms: usize) -> Budgeted<Option<Vec<Rows>>> {
        let field = self.field;
        let width = self.rows[0].len();
        let starts: Vec<Vec<u64>> =
            images.iter().map(|image| euclid::monic(&field, image.clone())).gather();
        let whole = euclid::monic(&field, self.rows[0].clone());
        let divisors: Vec<_> = starts.iter().map(|start| Divisor::new(field, start)).gather();
        let inverse = |(start, divisor): (&Vec<u64>, &Divisor<WideField>)| {
            euclid::inverse_mod(&field, &divisor.div_rem(divisor.div_rem(whole.clone()).0).1, start)
        };
        let Some(inverses) = starts.iter().zip(&divisors).map(inverse).gather::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let mut factors: Vec<Rows> = starts.iter().map(|start| vec![start.clone()]).gather();
        // The product of the first two factors, of the first three, and so on, after the first itself.
        let mut products = vec![factors[0].clone()];
        starts[1..].iter().for_each(|start| {
            products.push(vec![multiply(field, &products[products.len() - 1][0], start)])
        });
        let lead_inverse = field.invert(self.lead[0]);
        for k in 1..terms {
            self.budget.spend((k + 4) * width * (1 + width.min(256) / 16))?;
            // First the products as if each factor had the new term zero, and then the change that the true terms make.
            products[0].push(vec![0; starts[0].len()]);
            for m in 1..factors.len() {
                let mut row = vec![0; products[m][0].len()];
                add_products(field, &mut row, [&products[m - 1], &factors[m]], k, 1..k + 1);
                products[m].push(row);
            }
            let mut error = self.rows.get(k).cloned().unwrap_or_else(|| vec![0; width]);
            for (c, row) in self.lead.iter().zip(products[factors.len() - 1].iter().rev()) {
                field.add_scaled(&mut error, field.neg(c), row);
            }
            field.scale(&mut error, lead_inverse);
            let error = dense::trimmed(&field, error);
            let mut change = Vec::new();
            for m in 0..factors.len() {
                let term = divisors[m]
                    .div_rem(multiply(field, &divisors[m].div_rem(error.clone()).1, &inverses[m]))
                    .1;
                change = match m.checked_sub(1) {
                    None => term.clone(),
                    Some(before) => dense::add(
                        &field,
                        multiply(field, &change, &starts[m]),
                        &multiply(field, &products[before][0], &term),
                    ),
                };
                field.add_scaled(&mut products[m][k], 1, &change);
                factors[m].push(dense::padded(&field, term, starts[m].len()));
            }
        }
        Ok(Some(factors))
    }

    /// For each power of x, its coefficient in a series times the leading coefficient, to as many terms.
    fn scaled_columns(&self, series: &Rows) -> Vec<Vec<u64>> {
        let column = |power: usize| {
            let mut own =
                multiply(self.field, &listed(series.iter().map(|row| row[power])), &self.lead);
            own.truncate(series.len());
            dense::trimmed(&self.field, own)
        };
        (0..series[0].len()).map(column).gather()
    }

    /// The factors, by powers of y, that are just these `images` at the origin. `None` if they are seen not to exist.
    pub(super) fn factors(&self, images: &[Vec<u64>]) -> Budgeted<Option<Vec<Rows>>> {
        let field = self.field;
        let Some(lifted) = self.lift(images, self.rows.len())? else { return Ok(None) };
        let mut factors = Vec::new();
        for (series, image) in lifted.iter().zip(images) {
            let mut columns = self.scaled_columns(series);
            let mut content = self.lead.clone();
            for column in &columns {
                if content.len() > 1 {
                    content = FiniteField::monic_gcd(
                        &field,
                        content,
                        column.clone(),
                        self.budget.options,
                    )?;
                }
            }
            // The leading coefficient at t = 0 is to be that of the image.
            let scale = field
                .mul(&self.lead[0], &field.invert(field.mul(&content[0], &image[image.len() - 1])));
            field.scale(&mut content, scale);
            let divisor = Divisor::new(field, &content);
            columns
                .iter_mut()
                .for_each(|column| *column = divisor.div_rem(std::mem::take(column)).0);
            let height = columns.iter().map(Vec::len).max().unwrap_or(0);
            let row = |k: usize| {
                columns.iter().map(|column| column.get(k).copied().unwrap_or(0)).gather()
            };
            let mut rows: Rows = (0..height).map(row).gather();
            translate(field, &mut rows, field.neg(&self.origin));
            factors.push(rows);
        }
        let degree: usize = factors.iter().map(|rows| rows.len() - 1).sum();
        Ok((degree + 1 == self.rows.len()).then_some(factors))
    }

    /// Products of the `images`, which are irreducible, such that no true factor's image is a proper part of one.
    ///
    /// Each is a smallest set whose series ends where that of a true factor must. So as a rule it is a true factor's.
    pub(super) fn grouped(&self, mut images: Vec<Vec<u64>>) -> Budgeted<Option<Vec<Vec<u64>>>> {
        /// The terms past the degree that must vanish.
        const BEYOND: usize = 3;
        let field = self.field;
        let length = self.rows.len();
        let Some(mut lifted) = self.lift(&images, length + BEYOND)? else { return Ok(None) };
        // The second-highest coefficient of a product is the sum of those of its factors, which is a quick first test.
        let trace = |series: &Rows| {
            dense::padded(
                &field,
                self.scaled_columns(series).swap_remove(series[0].len() - 2),
                length + BEYOND,
            )
        };
        let mut traces: Rows = lifted.iter().map(trace).gather();
        let mut groups = Vec::new();
        let mut chosen = vec![0];
        while 2 * chosen.len() <= images.len() {
            self.budget.spend(2)?;
            let vanishes =
                |k: usize| chosen.iter().fold(0, |sum, &i| field.add(&sum, &traces[i][k])) == 0;
            if (length..length + BEYOND).all(vanishes) {
                self.budget.spend(length * length * self.rows[0].len())?;
                let series = chosen[1..]
                    .iter()
                    .fold(lifted[chosen[0]].clone(), |all, &i| product(field, &all, &lifted[i]));
                if self.scaled_columns(&series).iter().all(|column| column.len() <= length) {
                    groups.push(series[0].clone());
                    for &i in chosen.iter().rev() {
                        (_, _, _) = (images.remove(i), lifted.remove(i), traces.remove(i));
                    }
                    chosen = (0..chosen.len()).gather();
                    continue;
                }
            }
            advance(&mut chosen, images.len());
        }
        groups.push(images.iter().fold(vec![1], |all, image| multiply(field, &all, image)));
        Ok(Some(groups))
    }
}
