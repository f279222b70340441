//! The coefficients of f·g′/g, by which the local factors g that make up a true factor are recognised.
//!
//! That is additive in g. For a true factor it has small integer coefficients, and for other products of local factors
//! they look like random residues. See Hart, van Hoeij and Novocin, *Practical polynomial factoring in polynomial
//! time* (2011).

use num_bigint::BigInt;

use crate::arithmetic::Modulo;
use crate::base::gather::Gather;
use crate::ring::Ring;

/// One coefficient of f·g′/g for each local factor g.
pub(super) struct Column {
    pub(super) residues: Vec<BigInt>,
    /// Over the factors of a true one, the residues over the modulus add up to within 2^−bits of an integer.
    pub(super) bits: i64,
}

/// The columns in turn, from the second-highest coefficient down.
pub(super) struct Columns<'a> {
    ring: &'a Modulo,
    f: &'a [BigInt],
    local: &'a [Vec<BigInt>],
    /// For each local factor, the coefficients so far, the highest first.
    known: Vec<Vec<BigInt>>,
    /// The corners of the upper convex hull of the points (k, bits of fₖ).
    hull: Vec<(f64, f64)>,
}

impl<'a> Columns<'a> {
    /// `f` has a constant term, and the `local` factors are monic.
    pub(super) fn new(ring: &'a Modulo, f: &'a [BigInt], local: &'a [Vec<BigInt>]) -> Self {
        debug_assert!(f[0].bits() > 0);
        let mut hull: Vec<(f64, f64)> = Vec::new();
        for (k, c) in f.iter().enumerate().filter(|(_, c)| c.bits() > 0) {
            let (x, y) = (k as f64, c.bits() as f64);
            while let [.., (x0, y0), (x1, y1)] = hull[..]
                && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
            {
                hull.pop();
            }
            hull.push((x, y));
        }
        let highest = |g: &Vec<BigInt>| vec![ring.canonical(&f[f.len() - 1] * (g.len() - 1))];
        Self { ring, f, local, known: local.iter().map(highest).gather(), hull }
    }

    /// A bound on the bits of the coefficient of xᵐ⁻¹, for a true factor.
    ///
    /// It is a sum over some roots α of Σ fₖ·αᵏ⁻ᵐ for k ≥ m, which is also minus that sum for k < m. In one of the two,
    /// no term is above the hull at m.
    fn bound(&self, m: usize) -> f64 {
        let after = self.hull.partition_point(|&(x, _)| x < m as f64);
        let [(x0, y0), (x1, y1)] = [self.hull[after - 1], self.hull[after]];
        y0 + (y1 - y0) * (m as f64 - x0) / (x1 - x0) + 2.0 * (self.f.len() as f64).log2()
    }
}

impl Iterator for Columns<'_> {
    type Item = Column;

    fn next(&mut self) -> Option<Column> {
        let place = self.known[0].len();
        let power = (self.f.len() - 1).checked_sub(place).filter(|&power| power > 0)?;
        let mut residues = Vec::with_capacity(self.local.len());
        for (g, known) in self.local.iter().zip(&mut self.known) {
            // Compare the coefficients of (f·g′/g)·g and of f·g′, at this place from the top.
            let degree = g.len() - 1;
            let mut sum = &self.f[power] * degree;
            for below in 1..=place.min(degree) {
                sum += &g[degree - below]
                    * (&self.f[power + below] * (degree - below) - &known[place - below]);
            }
            known.push(self.ring.canonical(sum));
            residues.push(known[place].clone());
        }
        Some(Column {
            residues,
            bits: self.ring.modulus.bits() as i64 - 2 - self.bound(power) as i64,
        })
    }
}
