//! Homogeneous input needs one parameter fewer: set it to 1, and put its powers back afterwards.
//!
//! In `a*x^2 + b^2*x + a*b^2`, the coefficient of xʲ has degree 3 − j in the parameters. When every
//! input is so, with one step between powers of x, every minor of the matrix is homogeneous too.

use super::{MultiIndex, System};
use crate::base::gather::Gather;
use crate::poly::{MultivariateRing, Sparse};
use crate::ring::Ring;

/// The coefficient of xʲ in Fᵢ is zero or homogeneous of degree `weights[i] − step·j`.
pub(super) struct Grading {
    weights: Vec<i128>,
    step: i128,
    /// The parameter that is set to 1.
    variable: usize,
}

fn homogeneous_degree<K: Ring>(c: &Sparse<K>) -> Option<i128> {
    let degree_of = c.layout.degree_function();
    let mut degrees = c.packed_terms().map(|(monomial, _)| degree_of(monomial));
    // Small degrees keep every sum below far from overflowing.
    let first = degrees.next().filter(|&first| first < 1 << 24)?;
    degrees.all(|degree| degree == first).then_some(first as i128)
}

impl Grading {
    pub(super) fn of<K: Ring>(system: &System<MultivariateRing<K>>) -> Option<Self> {
        let profile = |f: &[Sparse<K>]| -> Option<Vec<(i128, i128)>> {
            let present = (0..).zip(f).filter(|(_, c)| !c.is_zero());
            present.map(|(j, c)| Some((j, homogeneous_degree::<K>(c)?))).gather()
        };
        let profiles: Vec<_> = system.polys.iter().map(|f| profile(f)).gather::<Option<_>>()?;
        let pair = profiles.iter().find_map(|profile| profile.first_chunk());
        let step = pair.map_or(0, |&[(i, low), (j, high)]| (low - high) / (j - i));
        let weight = |profile: &Vec<(i128, i128)>| {
            let mut weights = profile.iter().map(|&(j, degree)| degree + step * j);
            let first = weights.next().unwrap_or(0);
            weights.all(|weight| weight == first).then_some(first)
        };
        let weights = profiles.iter().map(weight).gather::<Option<_>>()?;
        match Sparse::<K>::variables_in(system.polys.iter().flat_map(|f| f.iter()))[..] {
            [_, .., variable] => Some(Self { weights, step, variable }),
            _ => None,
        }
    }

    /// No two terms of a homogeneous coefficient merge, so the degrees in x stay.
    pub(super) fn remove<'a, K: Ring>(
        &self,
        system: &System<'a, MultivariateRing<K>>,
    ) -> System<'a, MultivariateRing<K>> {
        let at_one = |c| system.ring.rename(c, |v, e| (v, if v == self.variable { 0 } else { e }));
        let polys = system.polys.iter().map(|f| f.iter().map(at_one).gather::<Vec<_>>());
        System::new(system.ring, polys)
    }

    /// R_δ of `system`, from that of the system without the parameter.
    pub(super) fn restore<K: Ring>(
        &self,
        system: &System<MultivariateRing<K>>,
        delta: &MultiIndex,
        subresultant: &[Sparse<K>],
    ) -> Vec<Sparse<K>> {
        // A minor's degree is the weight of its rows less that of its columns.
        let counts = system.row_counts(delta).into_iter().map(|count| count as i128);
        let block = |(n, weight)| n * weight + self.step * n * (n - 1) / 2;
        let rows: i128 = counts.clone().zip(self.weights.iter().copied()).map(block).sum();
        let size = counts.sum::<i128>();
        let formal = system.degree_of(delta) as i128;
        let leading_columns: i128 = (formal + 1..formal + size).sum();
        let coefficient = |(power, c): (i128, &Sparse<K>)| {
            let degree = rows - self.step * (leading_columns + power);
            let term = |(mut exponents, number): (Vec<u64>, &K::Element)| {
                let missing = degree - i128::from(exponents.iter().sum::<u64>());
                debug_assert!(missing >= 0 && exponents[self.variable] == 0);
                exponents[self.variable] = missing as u64;
                (exponents, number.clone())
            };
            system.ring.collect(c.terms().map(term).gather())
        };
        (0..).zip(subresultant).map(coefficient).gather()
    }
}
