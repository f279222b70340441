//! Newton interpolation on the points (s₁ + e₁, s₂ + e₂, …), one for each monomial within a bound.

use num_bigint::BigInt;

use super::WordField;
use crate::base::error::Result;
use crate::base::gather::{Gather, listed};
use crate::base::lookup::Lookup;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::poly::{IntegerPoly, Polynomials, dense};
use crate::ring::{Integers, PrimeField, Ring};
use crate::sparse::MultivariatePoly;

/// How many monomials have at most this total degree: C(variables + degree, degree), which is symmetric.
/// It is for estimates, and infinite when out of range.
#[inline(never)]
pub(crate) fn monomials_up_to(variables: f64, degree: f64) -> f64 {
    let small = variables.min(degree);
    let large = variables.max(degree);
    (1..=small.min(1100.0) as u32)
        .fold(1.0, |value, k| value * (large + f64::from(k)) / f64::from(k))
}

/// The monomials with these degrees at most, in each parameter and in all.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct DegreeBound {
    pub(crate) each: Vec<u64>,
    pub(crate) total: u64,
}

impl DegreeBound {
    pub(crate) fn join(mut self, other: &Self) -> Self {
        self.each.iter_mut().zip(&other.each).for_each(|(own, &other)| *own = other.max(*own));
        Self { total: self.total.max(other.total), ..self }
    }

    /// At least the number of monomials, and seldom many times more.
    #[inline(never)]
    pub(crate) fn size(&self) -> f64 {
        let present = self.each.iter().filter(|&&degree| degree > 0);
        let simplex = monomials_up_to(present.clone().count() as f64, self.total as f64);
        present.map(|&degree| degree as f64 + 1.0).product::<f64>().min(simplex)
    }
}

/// The prime of a field, if it is an odd word with enough points for these degrees.
pub(crate) fn own_prime(field: &PrimeField, degrees: &DegreeBound) -> Option<u64> {
    field.word_modulus().filter(|&p| p > 2 && degrees.each.iter().all(|&degree| degree < p))
}

/// The exponent vectors within a bound, in increasing lexicographic order.
pub(crate) struct Grid {
    bound: DegreeBound,
    exponents: Vec<u32>,
    /// Entry t of row v counts the choices for the variables after v, summed over the totals below t.
    cumulative: Vec<Vec<usize>>,
}

/// The grid's lines of one length along one variable.
pub(crate) struct Bundle {
    variable: usize,
    length: usize,
    /// The first point of every line, then the second of every line, and so on.
    points: Vec<u32>,
}

impl Grid {
    pub(crate) fn new(bound: &DegreeBound) -> Self {
        let total = bound.total as usize;
        let mut choices = vec![1; total + 1];
        let mut cumulative = vec![Vec::new(); bound.each.len()];
        for (sums, &degree) in cumulative.iter_mut().zip(&bound.each).rev() {
            *sums = [0]
                .into_iter()
                .chain(choices.iter().scan(0, |sum, count| {
                    *sum += count;
                    Some(*sum)
                }))
                .collect();
            choices = (0..=total)
                .map(|t| sums[t + 1] - sums[t.saturating_sub(degree as usize)])
                .collect();
        }
        let mut exponents = Vec::with_capacity(choices[total] * bound.each.len());
        let mut point = vec![0; bound.each.len()];
        let mut sum = 0;
        for _ in 0..choices[total] {
            exponents.extend_from_slice(&point);
            for (exponent, &degree) in point.iter_mut().zip(&bound.each).rev() {
                if u64::from(*exponent) < degree && sum < bound.total {
                    (*exponent, sum) = (*exponent + 1, sum + 1);
                    break;
                }
                sum -= u64::from(std::mem::take(exponent));
            }
        }
        Self { bound: bound.clone(), exponents, cumulative }
    }

    pub(crate) fn len(&self) -> usize {
        self.exponents.len().checked_div(self.bound.each.len()).unwrap_or(1)
    }

    pub(crate) fn point(&self, position: usize) -> &[u32] {
        &self.exponents[position * self.bound.each.len()..][..self.bound.each.len()]
    }

    pub(crate) fn position(&self, point: &[u32]) -> u32 {
        let mut room = self.bound.total as usize + 1;
        let before = self.cumulative.iter().zip(point).map(|(sums, &exponent)| {
            let all = sums[room];
            room -= exponent as usize;
            all - sums[room]
        });
        before.sum::<usize>() as u32
    }

    /// The trimmed list of polynomials that have a row of these integers each, one for each point.
    pub(crate) fn polynomials(
        &self,
        ring: &Polynomials,
        mut integers: Vec<BigInt>,
    ) -> Vec<IntegerPoly> {
        let layout = ring.layout().holding(self.bound.total);
        let mut monomials = vec![0; self.len() * layout.words()];
        for (at, monomial) in monomials.chunks_exact_mut(layout.words()).enumerate() {
            self.point(at)
                .iter()
                .enumerate()
                .for_each(|(v, &e)| layout.raise(monomial, v, e.into()));
        }
        let polynomial = |row: &mut [BigInt]| {
            let mut result = MultivariatePoly::with_capacity(layout, 0);
            let terms = monomials
                .chunks_exact(layout.words())
                .zip(row)
                .rev()
                .filter(|(_, c)| !Integers.is_zero(c));
            terms.for_each(|(monomial, c)| result.push(monomial, std::mem::take(c)));
            result
        };
        dense::trimmed(ring, integers.chunks_exact_mut(self.len()).map(polynomial).gather())
    }

    pub(crate) fn bundles(&self, options: &Options) -> Result<Vec<Bundle>> {
        let mut starts = Lookup::<_, Vec<usize>>::default();
        for position in 0..self.len() {
            options.check_cancelled()?;
            let point = self.point(position);
            let room = self.bound.total - point.iter().map(|&e| u64::from(e)).sum::<u64>();
            for (variable, &degree) in self.bound.each.iter().enumerate() {
                if point[variable] == 0 && degree.min(room) > 0 {
                    starts
                        .entry((variable, degree.min(room) as usize + 1))
                        .or_default()
                        .push(position);
                }
            }
        }
        let mut point = Vec::new();
        let bundle = |((variable, length), starts): ((usize, usize), Vec<usize>)| {
            options.check_cancelled()?;
            let mut points = Vec::with_capacity(length * starts.len());
            for (step, &start) in
                (0..length as u32).flat_map(|step| starts.iter().map(move |start| (step, start)))
            {
                self.point(start).clone_into(&mut point);
                point[variable] = step;
                points.push(self.position(&point));
            }
            Ok(Bundle { variable, length, points })
        };
        let mut starts = listed(starts);
        starts.order_by_key(|(key, _)| *key);
        starts.into_iter().map(bundle).gather()
    }
}

/// Turns the values of several polynomials at each point into their coefficients at each monomial.
/// `values` has one row of `grid.len()` residues for each polynomial.
pub(crate) fn interpolate<F: WordField>(
    field: F,
    origin: &[F::Element],
    bundles: &[Bundle],
    points: usize,
    values: &mut [F::Element],
    options: &Options,
) -> Result<()> {
    let Some(longest) = bundles.iter().map(|bundle| bundle.length).max() else { return Ok(()) };
    let times = |product: F::Element, k: usize| field.mul(&product, &field.residue(k as u64));
    let mut inverse_factorials = vec![field.invert((1..longest).fold(field.one(), times)); longest];
    (1..longest).rev().for_each(|k| inverse_factorials[k - 1] = times(inverse_factorials[k], k));
    let (mut rows, mut spare) = (Vec::new(), Vec::new());
    // On such a grid, every variable's differences must be taken before any basis is changed.
    for differences in [true, false] {
        for bundle in bundles {
            options.check_cancelled()?;
            let lines = bundle.points.len() / bundle.length;
            rows.clear();
            for step in bundle.points.chunks_exact(lines) {
                values
                    .chunks_exact(points)
                    .for_each(|poly| rows.extend(step.iter().map(|&point| poly[point as usize])));
            }
            let width = rows.len() / bundle.length;
            if differences {
                to_newton_basis(field, &mut rows, width, &inverse_factorials, &mut spare);
            } else {
                to_power_basis(field, &mut rows, width, origin[bundle.variable], &mut spare);
            }
            for (step, row) in bundle.points.chunks_exact(lines).zip(rows.chunks_exact(width)) {
                for (poly, part) in values.chunks_exact_mut(points).zip(row.chunks_exact(lines)) {
                    step.iter().zip(part).for_each(|(&point, &value)| poly[point as usize] = value);
                }
            }
        }
    }
    Ok(())
}

/// Row k becomes the k-th forward difference over k!.
fn to_newton_basis<F: WordField>(
    field: F,
    rows: &mut [F::Element],
    width: usize,
    inverse_factorials: &[F::Element],
    spare: &mut Vec<F::Element>,
) {
    for (k, start) in (width..rows.len()).step_by(width).enumerate() {
        rows[start - width..].clone_into(spare);
        field.subtract(&mut rows[start..], spare);
        field.scale(&mut rows[start - width..start], inverse_factorials[k]);
    }
    let last = rows.len() - width;
    field.scale(&mut rows[last..], inverse_factorials[last / width]);
}

/// Horner's rule on c₀ + (t − s)·(c₁ + (t − s − 1)·(c₂ + …)).
fn to_power_basis<F: WordField>(
    field: F,
    rows: &mut [F::Element],
    width: usize,
    origin: F::Element,
    spare: &mut Vec<F::Element>,
) {
    for k in (0..rows.len() / width - 1).rev() {
        rows[(k + 1) * width..].clone_into(spare);
        field.add_scaled(
            &mut rows[k * width..],
            field.neg(&field.add(&origin, &field.residue(k as u64))),
            spare,
        );
    }
}
