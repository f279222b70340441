//! Van Hoeij's recombination: a lattice whose short vectors say which local factors belong together.
//!
//! A true factor is a vector w of zeros and ones. The lattice holds (scale·w, …), with one more entry for each
//! [column](super::logarithmic) that has been fed in, which is small for a true factor. Only vectors that are proved too
//! long are dropped. So two local factors that agree in every row that is left lie in the same true factor.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::lattice::Lattice;
use super::logarithmic::{Column, Columns};
use crate::arithmetic::Modulo;
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::base::gather::Gather;
use crate::base::sort::Sort;

/// The bits that go in between two reductions. More would leave floating point too few.
const BITS_PER_ROUND: u64 = 18;
/// A fraction has so many bits beyond those that go in, which show how it was rounded.
const GUARD: u64 = 20;

struct Knapsack<'a> {
    lattice: Lattice,
    count: usize,
    scale: f64,
    /// The square of a length that no true factor's vector passes, without the column that is being fed.
    squared_bound: f64,
    budget: &'a Budget<'a>,
}

/// The lowest bits of a number that is not negative.
fn low_word(n: &BigInt) -> u64 {
    n.iter_u64_digits().next().unwrap_or(0)
}

impl Knapsack<'_> {
    /// The multiples of the local factors in a row.
    fn weights<'r>(&self, row: &'r [f64]) -> impl Iterator<Item = i64> + use<'r> {
        let scale = self.scale;
        row[..self.count].iter().map(move |entry| (entry / scale) as i64)
    }

    /// Whether every row seems to be as small in a column as a true factor is, judging by its last `bits` bits.
    fn meets(&self, last_words: &[u64], bits: u64) -> bool {
        let unused = 64u64.saturating_sub(bits);
        self.lattice.rows.iter().all(|row| {
            let sum = self
                .weights(row)
                .zip(last_words)
                .fold(0i64, |sum, (w, &x)| sum.wrapping_add(w.wrapping_mul(x as i64)));
            let slack = self.weights(row).map(i64::unsigned_abs).sum::<u64>();
            (sum << unused >> unused).unsigned_abs() <= 2 * slack + 2
        })
    }

    /// Feeds a column in, a few bits at a time, until the local factors fall into classes.
    fn feed(&mut self, column: &Column, ring: &Modulo) -> Budgeted<Option<Vec<Vec<usize>>>> {
        let total = column.bits as u64;
        let fractions: Vec<BigInt> =
            column.residues.iter().map(|c| (c << (total + GUARD)) / &ring.modulus).gather();
        let last_words: Vec<u64> =
            fractions.iter().map(|fraction| low_word(&(fraction >> GUARD))).gather();
        // Each fraction times 2^fed, rounded. Only the low words matter, since the steps between them are short.
        let mut rounded = vec![0u64; self.count];
        let mut spread = 0.0f64;
        let mut fed = 0;
        while fed < total && !self.meets(&last_words, total) {
            let more = BITS_PER_ROUND.min(total - fed);
            if fed == 0 {
                self.add_column();
            }
            fed += more;
            let mut digits = Vec::with_capacity(self.count);
            let mut errors = [0.0; 2];
            for (fraction, rounded) in fractions.iter().zip(&mut rounded) {
                let scaled = fraction >> (total - fed);
                let excess = ((low_word(&scaled) << (64 - GUARD)) as i64 >> (64 - GUARD)) as f64
                    / (1 << GUARD) as f64;
                errors[usize::from(excess < 0.0)] += excess.abs();
                let next = low_word(&(scaled >> GUARD)).wrapping_add(u64::from(excess < 0.0));
                digits.push(next.wrapping_sub(std::mem::replace(rounded, next) << more) as i64);
            }
            // A true factor's entry is at most 1, plus the errors of rounding of one sign, plus those of the guard.
            spread = 1.0 + errors[0].max(errors[1]) + self.count as f64 / (1 << GUARD) as f64;
            self.extend_column(&digits, more)?;
            let bound = (self.squared_bound + spread * spread).sqrt() * 1.001;
            if self.lattice.reduce(self.budget)? > bound {
                self.lattice.keep_within(bound, self.budget)?;
                if let Some(classes) = self.classes() {
                    return Ok(Some(classes));
                }
            }
            self.budget.options.report(
                "lattice",
                self.count.saturating_sub(self.lattice.rows.len()),
                Some(self.count),
            )?;
        }
        self.squared_bound += spread * spread;
        Ok(None)
    }

    /// Adds a column with no bits yet, and the row that takes it modulo 1.
    fn add_column(&mut self) {
        let rows = &mut self.lattice.rows;
        rows.iter_mut().for_each(|row| row.push(0.0));
        rows.push([vec![0.0; rows[0].len() - 1], vec![1.0]].concat());
    }

    /// Appends more bits to the last column. That is a linear map, so it takes the lattice to the finer one.
    fn extend_column(&mut self, digits: &[i64], bits: u64) -> Budgeted<()> {
        for position in 0..self.lattice.rows.len() {
            let row = &self.lattice.rows[position];
            let last = row.len() - 1;
            let new: i128 = self
                .weights(row)
                .zip(digits)
                .map(|(w, &digit)| i128::from(w) * i128::from(digit))
                .sum();
            let entry = (((row[last] as i128) << bits) + new)
                .to_i64()
                .filter(|entry| entry.unsigned_abs() >> 52 == 0);
            self.lattice.rows[position][last] =
                entry.ok_or_else(|| Halt::out_of_reach("a lattice entry is too large"))? as f64;
        }
        Ok(())
    }

    /// The local factors that agree in every row, if that leaves few classes, or no more than there are rows.
    fn classes(&self) -> Option<Vec<Vec<usize>>> {
        /// Trying the subsets of so many is quicker than going on.
        const FEW: usize = if cfg!(test) { 2 } else { 10 };
        let rows = &self.lattice.rows;
        let entries = |factor: usize| rows.iter().map(move |row| row[factor] as i64);
        let mut factors: Vec<usize> = (0..self.count).gather();
        factors.order_by(|&a, &b| entries(a).cmp(entries(b)));
        let classes: Vec<Vec<usize>> =
            factors.chunk_by(|&a, &b| entries(a).eq(entries(b))).map(<[_]>::to_vec).gather();
        (classes.len() < self.count && classes.len() <= rows.len().max(FEW)).then_some(classes)
    }
}

/// A partition of the local factors into fewer classes, of which each true factor is a union. `None` asks for more
/// precision. No local factor may be a true one.
pub(super) fn classes(
    ring: &Modulo,
    f: &[BigInt],
    local: &[Vec<BigInt>],
    budget: &Budget,
) -> Budgeted<Option<Vec<Vec<usize>>>> {
    let count = local.len();
    // The vector of zeros and ones then weighs as much as a few columns' errors of rounding do.
    let scale = ((count as f64).sqrt() / 4.0).ceil();
    let unit = |i: usize| (0..count).map(|j| if i == j { scale } else { 0.0 }).gather();
    let lattice = Lattice { rows: (0..count).map(unit).gather() };
    let mut knapsack =
        Knapsack { lattice, count, scale, squared_bound: scale * scale * count as f64, budget };
    // With fewer bits, a column lengthens the true vectors about as much as the others.
    let least_bits = i64::from(8 + 2 * count.ilog2()).max(count as i64 / 3);
    for column in Columns::new(ring, f, local) {
        budget.spend(f.len() * (1 + ring.modulus.bits() as usize / 256))?;
        if column.bits >= least_bits
            && let Some(classes) = knapsack.feed(&column, ring)?
        {
            return Ok(Some(classes));
        }
        // Each column adds a row, so this many mean that none is ever proved long.
        if knapsack.lattice.rows.len() > 2 * count + 16 {
            return Err(Halt::out_of_reach("the lattice is too large for floating point"));
        }
    }
    Ok(None)
}
