//! Seeded inputs for the benchmarks.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use subresultant::{Integers, MultiIndex, MultivariateRing, ParametricPoly, UnivariatePoly};

pub fn seeded() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::ChaCha)
}

/// Polynomials whose coefficients have total degree `inner` in the parameters and two-digit integers.
/// Each term is present with the probability `density`, but the leading and constant ones always are.
pub fn parametric(
    degrees: &[usize],
    parameters: usize,
    inner: usize,
    density: f64,
) -> Vec<ParametricPoly<Integers>> {
    let ring = MultivariateRing::new(&Integers, (0..parameters).map(|i| format!("a{i}"))).unwrap();
    let monomials: Vec<Vec<u64>> = MultiIndex::all(inner, parameters)
        .map(|index| index.entries().iter().map(|&e| e as u64).collect())
        .collect();
    let mut random = seeded();
    let mut coefficient = |is_needed: bool| {
        let kept = is_needed.then(|| random.next_u32() as usize % monomials.len());
        let terms = monomials.iter().enumerate().filter_map(|(position, exponents)| {
            let is_present =
                f64::from(random.next_u32()) < density * 2f64.powi(32) || kept == Some(position);
            let size = 1 + i64::from(random.next_u32() % 99);
            is_present.then(|| {
                (
                    exponents.clone(),
                    if random.next_u32().is_multiple_of(2) { size } else { -size }.into(),
                )
            })
        });
        ring.polynomial(terms).unwrap()
    };
    degrees
        .iter()
        .map(|&degree| {
            UnivariatePoly::new(&ring, (0..=degree).map(|j| coefficient(j == 0 || j == degree)))
        })
        .collect()
}
