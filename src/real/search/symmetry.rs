//! Removes a parameter by a flow that keeps the sign of every condition.
//!
//! Let X = Σ (cᵢ + Σ mᵢⱼ·aⱼ)·∂/∂aᵢ be an affine vector field with X·p = λ·p for each polynomial p, each with its own
//! number λ. Its flow exists for all time, and multiplies p by e^(λt). If X·a = 1, the flow takes every point to one
//! with a = 0. If X·a = a, it takes it to one with a = −1, 0 or 1. This covers the shift x → x + t, weighted
//! homogeneity, and parameters that enter through a few linear forms. Finding X is linear algebra.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::real::pool::Pool;
use crate::real::signs::Condition;
use crate::ring::Ring;
use crate::roots::work_on;

/// Homogeneous linear equations, each of which is zero in the first column of every one before it.
#[derive(Clone, Default)]
struct Echelon(Vec<(usize, Vec<BigInt>)>);

impl Echelon {
    /// Adds an equation, and tells whether it says something new.
    fn add(&mut self, pool: &Pool, mut row: Vec<BigInt>) -> Budgeted<bool> {
        for (pivot, known) in &self.0 {
            let weight = row[*pivot].clone();
            if !weight.is_zero() {
                pool.budget.spend(work_on(&row, 8))?;
                row.iter_mut()
                    .zip(known)
                    .for_each(|(a, b)| *a = &*a * &known[*pivot] - b * &weight);
            }
        }
        let Some(pivot) = row.iter().position(|c| !c.is_zero()) else { return Ok(false) };
        let content = row.iter().fold(BigInt::ZERO, |all, c| all.gcd(c));
        self.0.push((pivot, row.into_iter().map(|c| c / &content).gather()));
        Ok(true)
    }
}

/// A parameter, and values of it at one of which the conditions have a point if they have any.
pub(super) fn representatives(
    pool: &Pool,
    axes: &[usize],
    conditions: &[Condition],
) -> Budgeted<Option<(usize, &'static [i8])>> {
    /// With fewer parameters, a decomposition is as quick as this search.
    const FEWEST_AXES: usize = 3;
    if axes.len() < FEWEST_AXES {
        return Ok(None);
    }
    let ring = pool.ring();
    // The unknowns are cᵢ and the mᵢⱼ for each axis in turn, and then the λ.
    let stride = axes.len() + 1;
    let width = axes.len() * stride + conditions.len();
    let mut system = Echelon::default();
    for (number, Condition { polynomial: p, .. }) in conditions.iter().enumerate() {
        pool.spend_on(p, 16 * width)?;
        let mut multiples = vec![(axes.len() * stride + number, ring.neg(p))];
        for (i, &axis) in axes.iter().enumerate() {
            let slope = ring.derivative_in(p, axis);
            let times_each =
                axes.iter().map(|&v| ring.mul(&slope, &ring.term(1.into(), &[(v, 1)])));
            multiples.extend((i * stride..).zip([slope.clone()].into_iter().chain(times_each)));
        }
        // Each monomial of X·p − λ·p gives one equation.
        let mut terms = Vec::new();
        for (unknown, multiple) in &multiples {
            terms.extend(multiple.terms().map(|(exponents, c)| (exponents, *unknown, c)));
        }
        terms.order_by(|a, b| a.0.cmp(&b.0));
        for like in terms.chunk_by(|a, b| a.0 == b.0) {
            let mut row = vec![BigInt::ZERO; width];
            like.iter().for_each(|&(_, unknown, c)| row[unknown] = c.clone());
            if system.add(pool, row)? && system.0.len() == width {
                return Ok(None);
            }
        }
    }
    let is_zero = |unknown: usize| (0..width).map(|k| u8::from(k == unknown).into()).gather();
    for is_shift in [true, false] {
        for (i, &axis) in axes.iter().enumerate() {
            // Of the unknowns in X·a, all but one must be zero, and that one must be free not to be.
            let own = i * stride + if is_shift { 0 } else { 1 + i };
            let mut narrowed = system.clone();
            for other in (i * stride..(i + 1) * stride).filter(|&other| other != own) {
                narrowed.add(pool, is_zero(other))?;
            }
            if narrowed.add(pool, is_zero(own))? {
                return Ok(Some((axis, if is_shift { &[0] } else { &[1, -1, 0] })));
            }
        }
    }
    Ok(None)
}
