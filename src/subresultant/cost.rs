//! Estimates of each algorithm's time over ℤ\[a…\], from which `Auto` chooses.
//!
//! The constants are nanoseconds, fitted to `benches/algorithms.rs`. They affect only the time.

use super::interpolation::{self, BITS_PER_PRIME, Bounds};
use super::{MultiIndex, System, minors};
use crate::base::error::Limit;
use crate::base::gather::{Gather, listed};
use crate::base::options::{Algorithm, Options};
use crate::base::sort::Sort;
use crate::modular::SmallField;
use crate::modular::grid::monomials_up_to;
use crate::modular::grid::{DegreeBound, own_prime};
use crate::poly::Polynomials;
use crate::ring::PrimeField;

/// One call of the sparse product on tiny operands.
const CALL: f64 = 250.0;

/// An interpolation modulo a prime of a whole word, against one modulo a working prime.
const WIDE_PRIME: f64 = 8.0;

/// A typical R_δ with one |δ|.
struct Typical {
    /// The indices with this |δ| that are wanted, and that the shared algorithms pass through.
    wanted: f64,
    visited: f64,
    /// In one coefficient of R_δ.
    terms: f64,
    /// How many times as many terms the Bézout minors have, before powers of lc(F₀) are divided out.
    swell: f64,
    /// In one of its numbers, and in those that an interpolation would lift.
    bits: f64,
    lifted_bits: f64,
    degrees: DegreeBound,
}

impl Typical {
    /// The cost of multiplying a term of this level by one with `bits` bits.
    fn product(&self, bits: f64) -> f64 {
        // Hadamard's bound is loose by about this factor.
        let own = 0.7 * self.bits;
        let other = 0.7 * bits;
        if own.max(other) < 62.0 { 5.0 } else { 55.0 + (own + other) / 40.0 + own * other / 1600.0 }
    }
}

pub(super) struct Estimate<'a> {
    system: &'a System<'a, Polynomials>,
    /// For |δ| = 1, 2, …, thinned out when they are many; each stands for `stride` levels.
    levels: Vec<(usize, Typical)>,
    stride: f64,
    input_terms: usize,
    modulus: Option<&'a PrimeField>,
    options: &'a Options,
}

impl<'a> Estimate<'a> {
    pub(super) fn new(
        system: &'a System<'a, Polynomials>,
        wanted: &[MultiIndex],
        modulus: Option<&'a PrimeField>,
        options: &'a Options,
    ) -> Self {
        const SAMPLES: usize = 12;
        let bounds = Bounds::new(system);
        let depth = wanted.iter().map(MultiIndex::total).max().unwrap_or(0);
        let stride = depth.div_ceil(SAMPLES).max(1);
        let mut by_total = listed(wanted);
        by_total.order_by_key(|delta| delta.total());
        let first_with = |total: usize| by_total.partition_point(|delta| delta.total() < total);
        let input_terms: Vec<usize> =
            system.polys.iter().map(|f| f.iter().map(|c| c.term_count()).sum()).gather();
        let level = |k: usize| {
            let typical = match &by_total[first_with(k)..first_with(k + 1)] {
                [] => shrunk(by_total[first_with(depth)], k),
                present => present[present.len() / 3].clone(),
            };
            let count =
                (first_with(k + 1) - first_with(k + 1 - stride.min(k))) as f64 / stride as f64;
            let degrees = bounds.degrees(&typical);
            let lifted_bits = bounds.bits(&typical);
            let terms = products_of_terms(system, &input_terms, &typical).min(degrees.size());
            (
                k,
                Typical {
                    wanted: count,
                    visited: count.max(1.0),
                    terms,
                    swell: swell(system, &typical),
                    // A residue costs about what an integer half as long again does.
                    bits: modulus.map_or(lifted_bits, |field| 1.5 * field.modulus().bits() as f64),
                    lifted_bits,
                    degrees,
                },
            )
        };
        let mut levels: Vec<_> = (1..=depth).rev().step_by(stride).map(level).gather();
        levels.reverse();
        Self {
            system,
            levels,
            stride: stride as f64,
            input_terms: input_terms.iter().sum(),
            modulus,
            options,
        }
    }

    fn sum(&self, cost: impl Fn(f64, &Typical, &Typical) -> f64) -> f64 {
        let previous = self.levels.iter().take(1).chain(&self.levels);
        self.levels
            .iter()
            .zip(previous)
            .map(|((k, level), (_, before))| cost(*k as f64, level, before))
            .sum::<f64>()
            * self.stride
    }

    fn width(&self) -> f64 {
        self.system.degree(0) as f64
    }

    /// The terms in all the wanted R_δ.
    pub(super) fn output_terms(&self) -> f64 {
        self.sum(|k, level, _| level.wanted * (self.width() - k + 1.0) * level.terms)
    }

    /// The bytes in the largest R_δ.
    pub(super) fn largest_bytes(&self) -> f64 {
        let term = 32.0 + 8.0 * self.system.ring.layout().words() as f64;
        let bytes = |(k, level): &(usize, Typical)| {
            (self.width() - *k as f64 + 1.0) * level.terms * (term + level.bits / 12.0)
        };
        self.levels.iter().map(bytes).fold(0.0, f64::max)
    }

    /// The ring operations in an elimination.
    fn elimination_steps(&self) -> f64 {
        let per_row = |k: f64| if self.system.others() == 1 { 6.0 } else { 3.0 * k };
        self.sum(|k, level, _| {
            level.visited
                * per_row(k)
                * (self.width() - if self.system.others() == 1 { k - 1.0 } else { k / 2.0 })
        })
    }

    /// The algorithm that looks fastest, and its time.
    pub(super) fn best(&self) -> (Algorithm, f64) {
        let others = [
            (Algorithm::Habicht, self.habicht()),
            (Algorithm::Minors, self.minors()),
            (Algorithm::Interpolation, self.interpolation()),
        ];
        others.into_iter().fold((Algorithm::Elimination, self.elimination()), faster)
    }

    /// Whether the input lacks most of the terms that its degrees allow, so that much may cancel.
    pub(super) fn is_sparse(&self) -> bool {
        let coefficients = || self.system.polys.iter().flat_map(|f| f.iter());
        let degree = coefficients().filter_map(|c| c.total_degree()).max().unwrap_or(0);
        let variables = crate::poly::IntegerPoly::variables_in(coefficients()).len();
        let possible =
            coefficients().count() as f64 * monomials_up_to(variables as f64, degree as f64);
        2.0 * (self.input_terms as f64) < possible
    }

    pub(super) fn elimination(&self) -> f64 {
        let operations = |k: f64| {
            let own = 5.0 * (self.width() - k + 1.0);
            if self.system.others() == 1 { own } else { own + 2.0 * (self.width() - k + 2.0) }
        };
        let products = self.sum(|k, level, before| {
            level.visited
                * operations(k)
                * before.terms
                * level.terms.min(2.0 * before.terms)
                * before.product(before.bits)
        });
        products + self.elimination_steps() * CALL / 2.0
    }

    fn habicht(&self) -> f64 {
        // It needs a whole table to pay off, and for two polynomials the chain does the same better.
        // Missing terms make divisors vanish, and each of those costs a determinant.
        if self.system.others() == 1
            || self.has_gaps()
            || self.levels.iter().any(|(_, level)| level.wanted == 0.0)
        {
            return f64::INFINITY;
        }
        self.sum(|k, level, before| {
            level.visited
                * (self.width() - k + 1.0)
                * 3.0
                * (CALL
                    + 2.0
                        * before.terms
                        * level.terms.min(2.0 * before.terms)
                        * before.product(before.bits))
        })
    }

    fn has_gaps(&self) -> bool {
        self.system.polys.iter().any(|f| f.iter().any(|c| c.is_zero()))
    }

    /// Roughly the share of a Bézout row's entries that are not zero.
    fn row_density(&self) -> f64 {
        let present: Vec<f64> = self
            .system
            .polys
            .iter()
            .map(|f| f.iter().filter(|c| !c.is_zero()).count() as f64)
            .gather();
        let others = present[1..].iter().sum::<f64>() / self.system.others().max(1) as f64;
        (present[0] * others / (2.0 * self.width())).clamp(0.2, 1.0)
    }

    pub(super) fn minors(&self) -> f64 {
        let Some((_, first)) =
            self.levels.first().filter(|_| minors::is_possible(self.system.degree(0)))
        else {
            return f64::INFINITY;
        };
        let entry = first.terms.powf(1.0 / self.stride.min(2.0));
        self.row_density()
            * self.sum(|k, level, before| {
                let products = if k > 1.0 {
                    k * entry * before.terms * before.product(first.bits)
                } else {
                    0.0
                };
                level.visited
                    * monomials_up_to(k, self.width() - k)
                    * (CALL * (1.0 + k / 2.0) + level.swell * (products + 40.0 * level.terms))
            })
    }

    pub(super) fn interpolation(&self) -> f64 {
        let Some((_, last)) = self.levels.last() else { return f64::INFINITY };
        let own_prime = self.modulus.and_then(|field| own_prime(field, &last.degrees));
        let primes = |level: &Typical| match own_prime {
            Some(..SmallField::BOUND) => 1.0,
            Some(_) => WIDE_PRIME,
            None => (level.lifted_bits / BITS_PER_PRIME).ceil(),
        };
        let bytes = self.sum(|k, level, _| {
            let bits = if own_prime.is_some() { level.bits } else { level.lifted_bits };
            level.wanted
                * interpolation::bytes(self.width() - k + 1.0, &level.degrees, &last.degrees, bits)
        });
        if self
            .options
            .require(Limit::Memory, bytes + interpolation::grid_bytes(&last.degrees))
            .is_err()
        {
            return f64::INFINITY;
        }

        let points = last.degrees.size();
        let operations = self.input_terms as f64 + self.elimination_steps();
        let per_prime = match (points < 8.0, self.system.others()) {
            (true, 1) => points * self.sum(|k, _, _| 50.0 + 0.2 * (self.width() - k)),
            (true, _) => points * 6.0 * operations,
            (false, _) => operations * (50.0 * (points / 256.0).ceil() + 0.45 * points),
        };
        let outputs = self.sum(|k, level, _| {
            let passes: f64 = level
                .degrees
                .each
                .iter()
                .filter(|&&degree| degree > 0)
                .map(|&degree| 6.0 + 0.25 * degree as f64)
                .sum();
            let per_term = 100.0 + primes(level) * (passes + 0.3 * primes(level).min(500.0));
            let per_coefficient = level.degrees.size() * per_term + primes(last) * points;
            let own_grid = 40.0 * level.degrees.size() * level.degrees.each.len() as f64;
            let per_index = 2000.0 + 500.0 * primes(last) + own_grid;
            level.wanted * (per_index + (self.width() - k + 1.0) * per_coefficient)
        });
        20_000.0
            + 60.0 * points * last.degrees.each.len() as f64
            + primes(last) * (1500.0 + per_prime)
            + outputs
    }
}

fn faster(a: (Algorithm, f64), b: (Algorithm, f64)) -> (Algorithm, f64) {
    if b.1 < a.1 { b } else { a }
}

fn swell(system: &System<Polynomials>, delta: &MultiIndex) -> f64 {
    let own = delta.total() + system.base_rows(delta);
    let cleared = delta.total() + system.cleared_rows(delta);
    let dimension = (system.lead().term_count() - 1).min(system.ring.variables().len());
    (cleared as f64 / own as f64).max(1.0).powi(dimension.min(4) as i32)
}

/// An index on the way to δ, with the total `k`.
fn shrunk(delta: &MultiIndex, k: usize) -> MultiIndex {
    let mut left = k;
    MultiIndex::new(delta.entries().iter().map(|&entry| {
        let taken = entry.min(left);
        left -= taken;
        taken
    }))
}

/// Roughly how many products of one term from each row have the weight of a coefficient of R_δ,
/// where xʲ weighs j. For indeterminate coefficients this is about twice the number of terms.
fn products_of_terms(
    system: &System<Polynomials>,
    input_terms: &[usize],
    delta: &MultiIndex,
) -> f64 {
    let (mut products, mut variance) = (1.0, 0.0);
    for (i, rows) in system.row_counts(delta).into_iter().enumerate().filter(|&(_, rows)| rows > 0)
    {
        let terms = input_terms[i].max(1) as f64;
        let degree = system.degree(i) as f64;
        let rows = rows as f64;
        products *= monomials_up_to(terms - 1.0, rows);
        variance += rows * degree * (degree + 2.0) / 12.0 * (terms + rows) / (terms + 1.0);
    }
    (products / (1.0 + std::f64::consts::TAU * variance).sqrt()).max(1.0)
}
