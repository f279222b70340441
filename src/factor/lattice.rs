//! Lattice reduction by Lenstra, Lenstra and Lovász's algorithm in floating point, and a proof that long vectors can go.
//!
//! The basis holds integers, exactly, and changes only by unimodular steps. So rounding can make it badly reduced, but
//! never that of another lattice. Only [`Lattice::keep_within`] needs more, and that bounds its own errors.

use crate::base::budget::{Budget, Budgeted, Halt};
use crate::base::gather::Gather;
use crate::modular::simd::dispatch::vector_kernel;

/// Sums and products of integers are exact below this.
const EXACT: f64 = (1u64 << 53) as f64;

vector_kernel! {
    /// y ← y − c·x, as far as both reach.
    fn subtract_multiple(y: &mut [f64], c: f64, x: &[f64]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y -= c * x);
    }
}

vector_kernel! {
    fn dot(a: &[f64], b: &[f64]) -> f64 {
        let [(a, a_rest), (b, b_rest)] = [a, b].map(<[f64]>::as_chunks::<8>);
        let mut sums = [0.0; 8];
        for (a, b) in a.iter().zip(b) {
            (0..8).for_each(|lane| sums[lane] += a[lane] * b[lane]);
        }
        sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
    }
}

fn norm(row: &[f64]) -> f64 {
    dot(row, row).sqrt()
}

fn too_large() -> Halt {
    Halt::out_of_reach("the lattice is too large for floating point")
}

pub(super) struct Lattice {
    /// They are independent and equally long.
    pub(super) rows: Vec<Vec<f64>>,
}

impl Lattice {
    /// Each row in an orthonormal basis, where it ends with the length of its part that is orthogonal to those before.
    fn triangle(&self, budget: &Budget) -> Budgeted<Vec<Vec<f64>>> {
        let mut axes: Vec<Vec<f64>> = Vec::new();
        let mut triangle = Vec::new();
        for row in &self.rows {
            budget.spend(1 + axes.len() * row.len() / 16)?;
            let mut rest = row.clone();
            let mut coordinates = vec![0.0; self.rows.len()];
            for (coordinate, axis) in coordinates.iter_mut().zip(&axes) {
                *coordinate = dot(&rest, axis);
                subtract_multiple(&mut rest, *coordinate, axis);
            }
            let length =
                Some(norm(&rest)).filter(|length| length.is_normal()).ok_or_else(too_large)?;
            rest.iter_mut().for_each(|x| *x /= length);
            coordinates[axes.len()] = length;
            axes.push(rest);
            triangle.push(coordinates);
        }
        Ok(triangle)
    }

    /// Reduces the basis. It returns about the length of the last row's orthogonal part.
    pub(super) fn reduce(&mut self, budget: &Budget) -> Budgeted<f64> {
        /// A swap must shorten the square of a length to this share.
        const LOVASZ: f64 = 0.9;
        let mut triangle = self.triangle(budget)?;
        // Upper bounds on the rows' entries, which prove each step exact.
        let mut sizes: Vec<f64> = self.rows.iter().map(|row| norm(row)).gather();
        let mut k = 1;
        while k < self.rows.len() {
            budget.spend(4 + k / 4)?;
            let mut is_swapped = false;
            for j in (0..k).rev() {
                let (earlier, own) = triangle.split_at_mut(k);
                let (lower, upper) = (&earlier[j], &mut own[0]);
                if upper[j].abs() > 0.51 * lower[j].abs() {
                    let multiple = (upper[j] / lower[j]).round();
                    subtract_multiple(upper, multiple, &lower[..=j]);
                    self.subtract_row(k, multiple, j, &mut sizes)?;
                }
                // The other entries can wait until the row has found its place.
                if j + 1 == k && upper[j].powi(2) + upper[k].powi(2) < LOVASZ * lower[j].powi(2) {
                    is_swapped = true;
                    break;
                }
            }
            if is_swapped {
                self.rows.swap(k - 1, k);
                sizes.swap(k - 1, k);
                swap_and_rotate(&mut triangle, k);
            }
            k = if is_swapped { (k - 1).max(1) } else { k + 1 };
        }
        Ok(triangle.last().and_then(|row| row.last()).map_or(0.0, |length| length.abs()))
    }

    fn subtract_row(
        &mut self,
        k: usize,
        multiple: f64,
        j: usize,
        sizes: &mut [f64],
    ) -> Budgeted<()> {
        let after = |sizes: &[f64]| sizes[k] + multiple.abs() * sizes[j];
        let is_exact = |sizes: &[f64]| after(sizes) < EXACT / 2.0;
        if !is_exact(sizes) {
            [j, k].into_iter().for_each(|row| sizes[row] = norm(&self.rows[row]));
            if !is_exact(sizes) {
                return Err(too_large());
            }
        }
        sizes[k] = after(sizes);
        let (earlier, own) = self.rows.split_at_mut(k);
        subtract_multiple(&mut own[0], multiple, &earlier[j]);
        Ok(())
    }

    /// Drops the last rows whose orthogonal parts are proved longer than `bound`. No shorter vector of the lattice
    /// has any of them in it.
    ///
    /// Adding real multiples of earlier rows leaves those parts alone. So it makes the rows nearly orthogonal in that
    /// way, and bounds the least singular value σ of the result, with each row scaled to length 1. A row's orthogonal
    /// part is then at least σ times its length.
    pub(super) fn keep_within(&mut self, bound: f64, budget: &Budget) -> Budgeted<()> {
        let count = self.rows.len();
        let triangle = self.triangle(budget)?;
        let lengths: Vec<f64> = self.rows.iter().map(|row| norm(row)).gather();
        // Twice the relative error of any sum of products below.
        let rounding = (count + self.rows[0].len() + 4) as f64 * f64::EPSILON;
        let mut multiples: Vec<Vec<f64>> = Vec::new();
        let mut straightened: Vec<(Vec<f64>, f64)> = Vec::new();
        let mut squared_error = 0.0;
        for i in 0..count {
            budget.spend(1 + i * self.rows[0].len() / 8)?;
            let mut own = [vec![0.0; i], vec![1.0]].concat();
            (0..i).for_each(|j| {
                subtract_multiple(&mut own, triangle[i][j] / triangle[j][j], &multiples[j])
            });
            let mut row = self.rows[i].clone();
            (0..i).for_each(|j| subtract_multiple(&mut row, -own[j], &self.rows[j]));
            let length = norm(&row);
            let summands: f64 = own.iter().zip(&lengths).map(|(c, length)| c.abs() * length).sum();
            squared_error += (rounding * summands / length).powi(2);
            multiples.push(own);
            straightened.push((row, length));
        }
        // The matrix of cosines is the identity up to this, in the Frobenius norm, which bounds the spectral one.
        let mut squared_cosines = 0.0;
        for (i, (a, a_length)) in straightened.iter().enumerate() {
            let squares = straightened[..i]
                .iter()
                .map(|(b, b_length)| (dot(a, b) / a_length / b_length).powi(2));
            squared_cosines += 2.0 * squares.sum::<f64>();
        }
        let skew = squared_cosines.sqrt() + count as f64 * rounding;
        // The factor covers the rounding of these last steps. If σ is not a number, no comparison holds.
        let sigma = 0.999 * ((1.0 - 1.001 * skew).sqrt() - 1.001 * squared_error.sqrt());
        let dropped =
            straightened.iter().rev().take_while(|(_, length)| sigma * length > bound).count();
        self.rows.truncate(count - dropped);
        Ok(())
    }
}

/// Swaps the rows k − 1 and k, and restores the triangle by a rotation of those two axes.
fn swap_and_rotate(triangle: &mut [Vec<f64>], k: usize) {
    triangle.swap(k - 1, k);
    let [x, y] = [triangle[k - 1][k - 1], triangle[k - 1][k]];
    let length = (x * x + y * y).sqrt();
    let [cosine, sine] = [x / length, y / length];
    for row in &mut triangle[k - 1..] {
        let [x, y] = [row[k - 1], row[k]];
        (row[k - 1], row[k]) = (cosine * x + sine * y, cosine * y - sine * x);
    }
    triangle[k - 1][k] = 0.0;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::options::Options;
    use crate::modular::simd::twins::with_each_twin;

    #[test]
    fn only_rows_that_are_long_beside_the_others_are_dropped() {
        with_each_twin(|| {
            let options = Options::new();
            let budget = Budget::unlimited(&options);
            // The second row is long, but is within 3 of the first one's line.
            let rows = vec![vec![1.0, 0.0, 0.0], vec![1e9, 3.0, 0.0], vec![7.0, 5.0, 11.0]];
            for (bound, kept) in [(11.0, 3), (10.0, 2), (3.0, 2), (2.9, 1)] {
                let mut lattice = Lattice { rows: rows.clone() };
                lattice.keep_within(bound, &budget).unwrap();
                assert_eq!(lattice.rows.len(), kept, "{bound}");
            }
            let mut lattice = Lattice { rows };
            lattice.reduce(&budget).unwrap();
            assert_eq!(lattice.rows, [[1.0, 0.0, 0.0], [0.0, 3.0, 0.0], [0.0, -1.0, 11.0]]);
        });
    }
}
