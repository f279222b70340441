//! Images of a sparse polynomial along a geometric sequence of points, for one product a term at each.

use super::{Line, SampleField};
use crate::base::error::{Limit, Result};
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::poly::IntegerPoly;
use crate::poly::dense::{self, Dense};

/// A polynomial with its exponents unpacked, which every field shares.
pub(crate) struct Columns<'a> {
    pub(crate) poly: &'a IntegerPoly,
    /// For each variable, every term's exponent, or nothing if it does not occur.
    exponents: Vec<Vec<u32>>,
    pub(crate) degrees: Vec<usize>,
}

impl<'a> Columns<'a> {
    /// The degrees must be below 2³².
    pub(crate) fn new(poly: &'a IntegerPoly) -> Self {
        let mut exponents = vec![Vec::new(); poly.layout.variables()];
        for v in IntegerPoly::variables_in([poly]) {
            exponents[v] = poly.exponents_of(v).map(|e| e as u32).gather();
        }
        let degree = |column: &Vec<u32>| column.iter().copied().max().unwrap_or(0) as usize;
        Self { poly, degrees: exponents.iter().map(degree).gather(), exponents }
    }

    fn exponent(&self, variable: usize, term: usize) -> usize {
        self.exponents[variable].get(term).map_or(0, |&e| e as usize)
    }

    /// The coefficient of the highest power of a variable, as the positions of its terms.
    pub(crate) fn leading_terms(&self, variable: usize) -> impl Iterator<Item = usize> {
        let degree = self.degrees[variable];
        (0..self.poly.term_count()).filter(move |&term| self.exponent(variable, term) == degree)
    }

    #[inline(never)]
    pub(crate) fn coefficients<F: SampleField>(&self, field: &F) -> Dense<F> {
        self.poly.coefficients.iter().map(|c| field.big_integer(c)).gather()
    }

    /// Multiplies each term's value by its powers of the variables at a point, but for some that are `skipped`.
    #[inline(never)]
    pub(crate) fn times_powers<F: SampleField>(
        &self,
        field: &F,
        values: &mut [F::Element],
        point: &[F::Element],
        skipped: &[usize],
    ) {
        for (v, base) in point.iter().enumerate() {
            if self.degrees[v] == 0 || field.is_one(base) || skipped.contains(&v) {
                continue;
            }
            let column = self.exponents[v].iter();
            let radix = field.radix();
            let factors: Dense<F> = if self.degrees[v] < 16 * values.len() {
                let powers = field.geometric(radix, base.clone(), self.degrees[v] + 1);
                column.map(|&e| powers[e as usize].clone()).collect()
            } else {
                column.map(|&e| field.mul(&radix, &field.pow(base, e.into()))).gather()
            };
            field.multiply_each(values, &factors);
        }
    }

    /// The trimmed polynomial in one variable whose terms have these values.
    #[inline(never)]
    pub(crate) fn collect<F: SampleField>(
        &self,
        field: &F,
        values: &[F::Element],
        kept: usize,
    ) -> Dense<F> {
        let mut image = vec![field.zero(); self.degrees[kept] + 1];
        for (term, value) in values.iter().enumerate() {
            field.add_assign(&mut image[self.exponent(kept, term)], value);
        }
        dense::trimmed(field, image)
    }

    /// The images in the main variable and the line's free one, at each point of the line.
    pub(crate) fn sweep<F: SampleField>(
        &self,
        (field, coefficients): (&F, &[F::Element]),
        line: &Line<F>,
        main: usize,
        options: &Options,
    ) -> Result<Sweep<F>> {
        let kept = [main, line.free.unwrap_or(main)];
        let mut values = coefficients.to_vec();
        let mut steps = vec![field.radix(); coefficients.len()];
        self.times_powers(field, &mut values, &line.start, &kept);
        self.times_powers(field, &mut steps, &line.ratio, &kept);

        let width = self.degrees[main] + 1;
        let bytes = (line.count + 2) * field.footprint(&field.one());
        let Arrangement { powers, order, places } =
            self.arranged(main, line.free, line.count, bytes, options)?;
        let [mut values, steps] = [values, steps]
            .map_both(|all| order.iter().map(|&term| all[term].clone()).collect::<Dense<F>>());
        let mut table = vec![field.zero(); powers.len() * line.count * width];
        for point in 0..line.count {
            options.check_cancelled()?;
            field.multiply_each(&mut values, &steps);
            let mut rest = values.as_slice();
            for &(place, length) in &places {
                table[place + point * width] =
                    field.sum(rest.split_off(..length).unwrap_or_default());
            }
        }
        Ok(Sweep { powers, table, width, count: line.count })
    }

    /// The arrangement for a table of `count` points, each of whose coefficients takes `bytes` at all points together.
    #[inline(never)]
    fn arranged(
        &self,
        main: usize,
        free: Option<usize>,
        count: usize,
        bytes: usize,
        options: &Options,
    ) -> Result<Arrangement> {
        let width = self.degrees[main] + 1;
        let terms = 0..self.poly.term_count();
        let mut rows = vec![0; free.map_or(0, |v| self.degrees[v]) + 1];
        let free = |term| free.map_or(0, |v| self.exponent(v, term));
        terms.clone().for_each(|term| rows[free(term)] = 1);
        let powers: Vec<usize> = (0..rows.len()).filter(|&power| rows[power] > 0).gather();
        powers.iter().enumerate().for_each(|(row, &power)| rows[power] = row);
        options.require(Limit::Memory, powers.len() as f64 * width as f64 * bytes as f64)?;
        let slots: Vec<usize> =
            terms.map(|term| rows[free(term)] * width + self.exponent(main, term)).collect();
        let (order, runs) = grouped(&slots, powers.len() * width);
        let place = |(slot, length)| (slot / width * count * width + slot % width, length);
        Ok(Arrangement { powers, order, places: runs.into_iter().map(place).gather() })
    }
}

/// The terms that add up to one coefficient of a [`Sweep`], side by side.
struct Arrangement {
    /// The powers of the free variable that occur.
    powers: Vec<usize>,
    order: Vec<usize>,
    /// For each run of terms in that order, its place in the table at the first point, and its length.
    places: Vec<(usize, usize)>,
}

/// The positions in order of their slots, and each slot that occurs with its number of positions.
fn grouped(slots: &[usize], bound: usize) -> (Vec<usize>, Vec<(usize, usize)>) {
    let mut starts = vec![0; bound];
    slots.iter().for_each(|&slot| starts[slot] += 1);
    let runs = starts.iter().copied().enumerate().filter(|&(_, length)| length > 0).gather();
    starts.iter_mut().fold(0, |sum, start| sum + std::mem::replace(start, sum));
    let mut order = vec![0; slots.len()];
    for (position, &slot) in slots.iter().enumerate() {
        order[starts[slot]] = position;
        starts[slot] += 1;
    }
    (order, runs)
}

pub(crate) struct Sweep<F: SampleField> {
    /// The powers of the free variable that occur.
    powers: Vec<usize>,
    /// For each of them, the polynomial in the main variable at each point.
    table: Dense<F>,
    width: usize,
    count: usize,
}

impl<F: SampleField> Sweep<F> {
    /// The image at one point: for each power of the free variable, a polynomial in the main one at its formal degree.
    pub(crate) fn rows(&self, field: &F, point: usize) -> Vec<Dense<F>> {
        let mut rows = Vec::new();
        for (all, &power) in self.table.chunks_exact(self.count * self.width).zip(&self.powers) {
            rows.resize(power, vec![field.zero(); self.width]);
            rows.push(all[point * self.width..][..self.width].to_vec());
        }
        rows
    }

    /// The trimmed image at each point, when the free variable has this value.
    pub(crate) fn at(&self, field: &F, value: &F::Element) -> impl Iterator<Item = Dense<F>> {
        let mut sum = vec![field.zero(); self.count * self.width];
        let mut factor = field.one();
        let mut reached = 0;
        for (row, &power) in self.table.chunks_exact(sum.len().max(1)).zip(&self.powers) {
            factor = field.mul(&factor, &field.pow(value, (power - reached) as u64));
            field.add_scaled(&mut sum, factor.clone(), row);
            reached = power;
        }
        let image = move |point: usize| sum[point * self.width..][..self.width].to_vec();
        (0..self.count).map(image).map(|f| dense::trimmed(field, f))
    }
}
