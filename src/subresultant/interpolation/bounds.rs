//! Proved bounds on the degrees and coefficients of R_δ over ℤ\[a…\].

use crate::base::gather::Gather;
use crate::modular::grid::DegreeBound;
use crate::modular::log2_above;
use crate::poly::Polynomials;
use crate::subresultant::{MultiIndex, System};

/// With more parameters than this no slope is tried, since the bound is too large to use anyway.
const MANY_PARAMETERS: usize = 10;

/// The degree of one polynomial's coefficient of one power of x.
#[derive(Clone)]
struct Point {
    polynomial: usize,
    power: i128,
    degree: i128,
}

/// The non-zero coefficients, polynomial by polynomial.
type Profile = Vec<Point>;

pub(in crate::subresultant) struct Bounds<'a> {
    system: &'a System<'a, Polynomials>,
    /// One for each parameter, then one for the total degree.
    profiles: Vec<Profile>,
    /// log₂ of the length of each polynomial's rows, an entry counting as the sum of its coefficients' sizes.
    row_bits: Vec<f64>,
}

impl<'a> Bounds<'a> {
    pub(in crate::subresultant) fn new(system: &'a System<'a, Polynomials>) -> Self {
        let count = system.ring.variables().len();
        let mut profiles: Vec<Profile> = vec![Vec::new(); count + 1];
        let mut note = |profile: usize, polynomial: usize, power: usize, degree: u128| {
            let power = if count > MANY_PARAMETERS { 0 } else { power as i128 };
            match profiles[profile]
                .last_mut()
                .filter(|point| (point.polynomial, point.power) == (polynomial, power))
            {
                Some(point) => point.degree = point.degree.max(degree as i128),
                None => profiles[profile].push(Point { polynomial, power, degree: degree as i128 }),
            }
        };
        for (i, f) in system.polys.iter().enumerate() {
            for (j, c) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                // Under a slope, a coefficient counts even for a parameter that it lacks.
                (0..count).take_while(|_| count <= MANY_PARAMETERS).for_each(|v| note(v, i, j, 0));
                c.packed_terms().for_each(|(monomial, _)| {
                    c.layout.for_each_power(monomial, |v, e| note(v, i, j, e.into()))
                });
                note(count, i, j, c.total_degree().unwrap_or(0));
            }
        }

        let row_bits = system.polys.iter().map(|f| {
            log2_above(&f.iter().filter(|c| !c.is_zero()).map(|c| c.norm().pow(2)).sum()) / 2.0
        });
        Self { system, profiles, row_bits: row_bits.gather() }
    }

    /// Every integer in R_δ is below 2 to this power in size: Hadamard's bound on the unit torus.
    pub(in crate::subresultant) fn bits(&self, delta: &MultiIndex) -> f64 {
        let rows = self.system.row_counts(delta);
        0.01 + rows
            .iter()
            .zip(&self.row_bits)
            .map(|(&count, bits)| count as f64 * bits)
            .sum::<f64>()
    }

    /// For any slope w, the entry of xˢFᵢ in the column of xᶜ has degree at most Dᵢ + w·(s − c), where
    /// Dᵢ = max(deg fᵢⱼ + w·j). Summing over rows and columns bounds each term of the determinant.
    /// The sum is convex in w, and every w is valid, so a few halvings of the step find a good one.
    pub(in crate::subresultant) fn degrees(&self, delta: &MultiIndex) -> DegreeBound {
        const UNIT: i128 = 16;
        let rows: Vec<i128> =
            self.system.row_counts(delta).into_iter().map(|count| count as i128).gather();
        let below = |n: i128| n * (n - 1) / 2;
        let free = self.system.degree_of(delta) as i128;
        let width = self.system.degree(0) as i128 + rows[0];
        let shifts =
            rows.iter().map(|&count| below(count)).sum::<i128>() - (below(width) - below(free + 1));
        let least = |profile: &Profile| {
            let at = |slope: i128| {
                let top = |points: &[Point]| {
                    let highest =
                        points.iter().map(|point| point.degree * UNIT + slope * point.power).max();
                    rows[points[0].polynomial] * highest.unwrap_or(0)
                };
                let tops: i128 =
                    profile.chunk_by(|a, b| a.polynomial == b.polynomial).map(top).sum();
                // The last column may be that of any power up to the formal degree.
                tops + slope * shifts - (slope * free).min(0)
            };
            let mut best = (at(0), 0);
            let halvings = if self.profiles.len() > MANY_PARAMETERS + 1 { 0 } else { 8 };
            for step in (0..halvings).rev().map(|bit| 1 << bit) {
                best = [best.1 - step, best.1 + step]
                    .into_iter()
                    .map(|slope| (at(slope), slope))
                    .fold(best, Ord::min);
            }
            u64::try_from(best.0.max(0) / UNIT).unwrap_or(u64::MAX)
        };
        let mut each: Vec<u64> = self.profiles.iter().map(least).gather();
        let total = each
            .pop()
            .unwrap_or(0)
            .min(each.iter().fold(0, |sum: u64, &degree| sum.saturating_add(degree)));
        each.iter_mut().for_each(|degree| *degree = total.min(*degree));
        DegreeBound { each, total }
    }
}
