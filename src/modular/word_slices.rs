//! The operations on slices for the two fields of words, with vector kernels for the smaller.

use super::half_words::{combine_three, half_word_product};
use super::scalars::{Multiplier, wide};
use super::{Slices, SmallField, WideField, WordField, kernels};
use crate::base::gather::Both;
use crate::ring::Ring;

impl Slices for SmallField {
    #[inline]
    fn add_scaled(&self, y: &mut [u32], c: u32, x: &[u32]) {
        if c != 0 {
            kernels::add_scaled(y, Multiplier::new(c, self.p), x, self.p);
        }
    }

    #[inline]
    fn scale(&self, y: &mut [u32], c: u32) {
        kernels::scale(y, Multiplier::new(c, self.p), self.p);
    }

    fn subtract(&self, y: &mut [u32], x: &[u32]) {
        kernels::subtract(y, x, self.p);
    }

    #[inline]
    fn radix(&self) -> u32 {
        self.residue(1 << 32)
    }

    fn multiply_each(&self, y: &mut [u32], x: &[u32]) {
        kernels::multiply(y, x, self.montgomery());
    }

    fn combination(&self, weights: &[u32], rows: &[u32]) -> Vec<u32> {
        let mut sum = vec![0; rows.len() / weights.len()];
        kernels::combine(&mut sum, weights, rows, self.montgomery());
        self.scale(&mut sum, self.radix());
        sum
    }

    #[inline]
    fn sum(&self, values: &[u32]) -> u32 {
        self.residue(values.iter().map(|&value| u64::from(value)).sum())
    }

    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        /// So many products and a residue fit into a word.
        const UNREDUCED: usize = 15;
        a.chunks(UNREDUCED).zip(b.chunks(UNREDUCED)).fold(0, |sum, (a, b)| {
            self.residue(a.iter().zip(b).fold(sum.into(), |sum, (&a, &b)| sum + wide(a, b)))
        })
    }
}

impl WordField for SmallField {
    const IS_SMALL: bool = true;
    const TRANSFORM_THRESHOLD: usize = 48;
    const DIVISION_THRESHOLD: usize = 192;
    const HALF_GCD_THRESHOLDS: (usize, usize) = if cfg!(test) { (31, 128) } else { (255, 2000) };

    fn modulus(&self) -> u64 {
        self.p.into()
    }

    #[inline]
    fn residue(&self, n: u64) -> u32 {
        (n % u64::from(self.p)) as u32
    }

    fn halves(x: Vec<u32>) -> Vec<Vec<u32>> {
        vec![x]
    }

    fn combine_digits(&self, weights: &[u32], rows: &[u32]) -> Vec<u32> {
        let mut sum = vec![0; rows.len() / weights.len()];
        rows.chunks_exact(sum.len().max(1))
            .zip(weights)
            .for_each(|(row, &c)| self.add_scaled(&mut sum, c, row));
        sum
    }

    #[inline]
    fn step_factors(&self, a: [u32; 2], b: [u32; 2]) -> ([u32; 3], u32) {
        let m = self.montgomery();
        let opposite = self.p - b[0];
        let sums =
            [wide(b[0], b[0]), wide(a[0], opposite), wide(a[0], b[1]) + wide(a[1], opposite)];
        let factors = sums.map(|sum| m.reduce(sum));
        (factors, m.reduce(factors[0].into()))
    }

    #[inline]
    fn euclid_step(&self, y: &mut [u32], factors: [u32; 3], x: &[u32]) {
        kernels::euclid_step(y, factors, x, self.montgomery());
    }
}

impl Slices for WideField {
    fn add_scaled(&self, y: &mut [u64], c: u64, x: &[u64]) {
        if c != 0 {
            let opposite = self.times_radix(self.difference(0, c));
            y.iter_mut()
                .zip(x)
                .for_each(|(y, &x)| *y = self.difference(*y, self.montgomery(opposite, x)));
        }
    }

    fn scale(&self, y: &mut [u64], c: u64) {
        let factor = self.times_radix(c);
        y.iter_mut().for_each(|y| *y = self.montgomery(factor, *y));
    }

    fn radix(&self) -> u64 {
        self.times_radix(1)
    }

    fn multiply_each(&self, y: &mut [u64], x: &[u64]) {
        y.iter_mut().zip(x).for_each(|(y, &x)| *y = self.montgomery(*y, x));
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.sum_of(a.iter().zip(b))
    }

    fn combination(&self, weights: &[u64], rows: &[u64]) -> Vec<u64> {
        let length = rows.len() / weights.len();
        let entry = |column| self.sum_of(weights.iter().zip(rows[column..].iter().step_by(length)));
        (0..length).map(entry).collect()
    }
}

impl WideField {
    /// For p < 2³¹, with one factor cut into 16-bit halves, so that thousands of products fit into a word.
    fn add_product_in_half_words(&self, y: &mut [u64], short: &[u64], long: &[u64]) {
        debug_assert!(short.len() < 1 << 16);
        let [low, high] = [0, 16].map_both(|shift| {
            half_word_product(
                short.iter().map(|c| (c >> shift) as u16 as i32),
                long.iter().map(|&c| c as i32),
            )
        });
        for ((y, low), high) in y.iter_mut().zip(low).zip(high) {
            let sum = u128::from(*y) + low as u128 + ((high as u128) << 16);
            *y = self.times_radix(self.reduce(sum));
        }
    }
}

impl WordField for WideField {
    const IS_SMALL: bool = false;
    const TRANSFORM_THRESHOLD: usize = if cfg!(test) { 16 } else { 64 };
    const DIVISION_THRESHOLD: usize = 64;
    const HALF_GCD_THRESHOLDS: (usize, usize) = (31, 200);

    fn modulus(&self) -> u64 {
        self.p
    }

    fn residue(&self, n: u64) -> u64 {
        if n < self.p { n } else { n % self.p }
    }

    fn add_product(&self, y: &mut [u64], short: &[u64], long: &[u64]) {
        if self.p >> 31 == 0 && short.len() >= 8 {
            return self.add_product_in_half_words(y, short, long);
        }
        // One reduction for each coefficient, and not for each pair.
        for (power, y) in
            y.iter_mut().enumerate().take((short.len() + long.len()).saturating_sub(1))
        {
            let reaching = &short[(power + 1).saturating_sub(long.len())..];
            let partners = long[..long.len().min(power + 1)].iter().rev();
            self.add_assign(y, &self.sum_of(reaching.iter().zip(partners)));
        }
    }

    fn longest_schoolbook(&self) -> usize {
        Self::TRANSFORM_THRESHOLD * if self.p >> 31 == 0 { 3 } else { 1 }
    }

    fn halves(x: Vec<u64>) -> Vec<Vec<u32>> {
        [0, 32].map_both(|shift| x.iter().map(|&x| (x >> shift) as u32).collect()).into()
    }

    fn combine_digits(&self, weights: &[u64], rows: &[u32]) -> Vec<u64> {
        let mut sums = vec![0u128; rows.len() / weights.len()];
        for (row, &weight) in rows.chunks_exact(sums.len().max(1)).zip(weights) {
            let weight = u128::from(self.times_radix(weight));
            sums.iter_mut().zip(row).for_each(|(sum, &digit)| *sum += weight * u128::from(digit));
        }
        sums.into_iter().map(|sum| self.reduce(sum)).collect()
    }

    fn step_factors(&self, a: [u64; 2], b: [u64; 2]) -> ([u64; 3], u64) {
        let alpha = self.montgomery(b[0], b[0]);
        let gamma = self.difference(self.montgomery(a[0], b[1]), self.montgomery(a[1], b[0]));
        ([alpha, self.difference(0, self.montgomery(a[0], b[0])), gamma], self.montgomery(alpha, 1))
    }

    fn euclid_step(&self, y: &mut [u64], [alpha, beta, gamma]: [u64; 3], x: &[u64]) {
        if self.p >> 31 == 0 && y.len() >= 8 && x.len() >= y.len() {
            // The kernel divides by 2³², so the factors are divided by the rest of the radix.
            let factors = [alpha, beta, gamma].map(|c| self.reduce(u128::from(c) << 32));
            y[0] = self.reduce(u128::from(alpha * y[0] + gamma * x[0]));
            return combine_three(
                &mut y[1..],
                factors,
                x,
                &x[1..],
                self.p as u32,
                self.inverse as u32,
            );
        }
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        // The entry of x one place down, which t brings up.
        let mut lower = 0;
        // Below 2⁶², three products can share one reduction.
        let has_room = self.p >> 62 == 0;
        let mut update = |y: &mut u64, own: u64| {
            let terms = [product(alpha, *y), product(beta, lower), product(gamma, own)];
            *y = match has_room {
                true => self.reduce(terms[0] + terms[1] + terms[2]),
                false => terms.iter().fold(0, |sum, &term| self.add(&sum, &self.reduce(term))),
            };
            lower = own;
        };
        let (shared, beyond) = y.split_at_mut(x.len().min(y.len()));
        shared.iter_mut().zip(x).for_each(|(y, &own)| update(y, own));
        beyond.iter_mut().for_each(|y| update(y, 0));
    }
}
