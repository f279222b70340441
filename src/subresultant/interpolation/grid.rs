//! Newton interpolation on the points (s₁ + e₁, s₂ + e₂, …), one for each monomial within a bound.

use std::collections::BTreeMap;

use super::bounds::DegreeBound;
use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::WordField;

/// The exponent vectors within a bound, in increasing lexicographic order.
pub(super) struct Grid {
    bound: DegreeBound,
    exponents: Vec<u32>,
    /// Entry t of row v counts the choices for the variables after v, summed over the totals below t.
    cumulative: Vec<Vec<usize>>,
}

/// The grid's lines of one length along one variable.
pub(super) struct Bundle {
    variable: usize,
    length: usize,
    /// The first point of every line, then the second of every line, and so on.
    points: Vec<u32>,
}

impl Grid {
    pub(super) fn new(bound: &DegreeBound) -> Self {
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

    pub(super) fn len(&self) -> usize {
        self.exponents.len().checked_div(self.bound.each.len()).unwrap_or(1)
    }

    pub(super) fn point(&self, position: usize) -> &[u32] {
        &self.exponents[position * self.bound.each.len()..][..self.bound.each.len()]
    }

    pub(super) fn position(&self, point: &[u32]) -> u32 {
        let mut room = self.bound.total as usize + 1;
        let before = self.cumulative.iter().zip(point).map(|(sums, &exponent)| {
            let all = sums[room];
            room -= exponent as usize;
            all - sums[room]
        });
        before.sum::<usize>() as u32
    }

    pub(super) fn bundles(&self, options: &Options) -> Result<Vec<Bundle>> {
        let mut starts = BTreeMap::<_, Vec<usize>>::new();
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
        starts.into_iter().map(bundle).collect()
    }
}

/// Turns the values of several polynomials at each point into their coefficients at each monomial.
/// `values` has one row of `grid.len()` residues for each polynomial.
pub(super) fn interpolate<F: WordField>(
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
