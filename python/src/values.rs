//! Polynomials and real numbers of an answer, which Python takes apart when it needs them.

use std::collections::HashMap;

use pyo3::prelude::*;
use subresultant::{
    AlgebraicField, BasisFactor, BigInt, Notation, Options, ParametricPoly, RealAlgebraic,
    real_roots,
};

use crate::errors::exception;
use crate::worker::Worker;

#[derive(IntoPyObject, Clone, PartialEq, Eq, Hash)]
enum Base {
    Name(String),
    Radicand(BigInt),
}

/// A base, and the numerator and the denominator of its exponent.
type Power = (Base, BigInt, BigInt);

/// A numerator, a denominator, and the positions of some powers.
type Term = (BigInt, BigInt, Vec<usize>);

/// The distinct powers of a polynomial, each of which Python builds only once.
#[derive(Default)]
struct Powers {
    all: Vec<Power>,
    positions: HashMap<(usize, u64), usize>,
}

impl Powers {
    fn of_name(&mut self, names: &[&str], name: usize, exponent: u64) -> usize {
        *self.positions.entry((name, exponent)).or_insert_with(|| {
            self.all.push((Base::Name(names[name].to_owned()), exponent.into(), 1.into()));
            self.all.len() - 1
        })
    }

    fn of_basis_element(&mut self, factors: Vec<BasisFactor>) -> Vec<usize> {
        let start = self.all.len();
        self.all.extend(factors.into_iter().map(|factor| match factor {
            BasisFactor::Power(name, exponent) => {
                (Base::Name(name.to_owned()), exponent.into(), 1.into())
            }
            BasisFactor::Root { radicand, exponent, index } => {
                (Base::Radicand(radicand), exponent.into(), index.into())
            }
            other => unreachable!(
                "this package is built with its own library, which has no factor like {other}"
            ),
        }));
        (start..self.all.len()).collect()
    }
}

#[pyclass(frozen, module = "subresultant._native")]
pub struct Polynomial(pub ParametricPoly<AlgebraicField>);

#[pymethods]
impl Polynomial {
    fn text(&self) -> String {
        Notation::Expanded.parametric(&self.0).to_string()
    }

    /// The powers and the terms. The powers of numbers in a term stand before those of names.
    fn terms(&self) -> (Vec<Power>, Vec<Term>) {
        let (ring, field) = (self.0.ring(), self.0.ring().base());
        let names = Vec::from_iter(ring.variables().chain([self.0.variable()]));
        let mut powers = Powers::default();
        let basis =
            Vec::from_iter(field.basis().into_iter().map(|own| powers.of_basis_element(own)));
        let mut terms = Vec::new();
        for (degree, coefficient) in self.0.coefficients().iter().enumerate().rev() {
            for (exponents, number) in coefficient.terms() {
                let present = exponents
                    .into_iter()
                    .chain([degree as u64])
                    .enumerate()
                    .filter(|(_, n)| *n > 0);
                let monomial =
                    Vec::from_iter(present.map(|(name, n)| powers.of_name(&names, name, n)));
                for (coordinate, element) in field.coordinates(number).into_iter().zip(&basis) {
                    let (above, below) = coordinate.into_raw();
                    if above != BigInt::ZERO {
                        terms.push((above, below, [&element[..], &monomial].concat()));
                    }
                }
            }
        }
        (powers.all, terms)
    }
}

#[pyclass(frozen, module = "subresultant._native")]
pub struct RealNumber(pub RealAlgebraic);

#[pymethods]
impl RealNumber {
    fn nearest(&self) -> f64 {
        self.0.to_f64()
    }

    /// Its minimal polynomial, from the constant up, and how many real roots of that lie below it.
    fn definition(&self, py: Python<'_>) -> PyResult<(Vec<BigInt>, usize)> {
        let worker = Worker::new(None)?;
        let (number, options) = (self.0.clone(), worker.watching(Options::new()));
        let work = move || {
            let minimal = number.minimal_polynomial(&options)?;
            let rank = real_roots(&minimal, &options)?
                .iter()
                .take_while(|(root, _)| *root < number)
                .count();
            Ok((minimal.into_coefficients(), rank))
        };
        worker.run(py, None, work)?.map_err(exception)
    }
}
