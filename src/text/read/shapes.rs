//! From the entries of matrices and of lists of coefficients to the polynomials that they stand for.

use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::matrix::{Matrix, ScaledMatrix};
use crate::poly::{MultivariateRing, ParametricPoly, Sparse};
use crate::ring::{Exact, IntegralDomain, Ring};

/// What some expressions in a row of the input make up together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shape {
    Polynomial,
    /// A square matrix with so many rows, row by row.
    Matrix(usize),
    /// So many coefficients, the highest first.
    Coefficients(usize),
}

impl Shape {
    /// For each expression that some shapes hold, whether it is an entry of a matrix or a coefficient.
    pub(super) fn are_entries(all: &[Self]) -> impl Iterator<Item = bool> {
        all.iter().flat_map(|&shape| std::iter::repeat_n(shape != Self::Polynomial, shape.length()))
    }

    pub(super) fn length(self) -> usize {
        match self {
            Self::Polynomial => 1,
            Self::Matrix(size) => size * size,
            Self::Coefficients(count) => count,
        }
    }
}

/// Polynomials whose coefficients are fractions in the parameters.
pub(crate) struct Fractions<K: Ring> {
    pub(crate) numerators: Vec<ParametricPoly<K>>,
    pub(crate) denominators: Vec<Sparse<K>>,
    /// The text has a meaning exactly where none of these is zero.
    pub(crate) typed: Vec<Sparse<K>>,
    /// With none, each is a polynomial by itself.
    pub(crate) shapes: Vec<Shape>,
}

/// Fractions without the main variable, as numerators over one denominator.
fn over_one_denominator<K: IntegralDomain>(
    ring: &MultivariateRing<K>,
    fractions: &[(ParametricPoly<K>, Sparse<K>)],
) -> Result<(Vec<Sparse<K>>, Sparse<K>)> {
    let common = fractions.iter().fold(ring.one(), |common, (_, own)| match () {
        () if ring.checked_div(&common, own).is_some() => common,
        () if ring.checked_div(own, &common).is_some() => own.clone(),
        () => ring.mul(&common, own),
    });
    let numerator = |(f, own): &(ParametricPoly<K>, _)| match ring.is_same_element(own, &common) {
        true => Ok(f.coefficient(0)),
        false => Ok(ring.mul(&f.coefficient(0), &ring.divide(&common, own)?)),
    };
    let numerators: Vec<_> = fractions.iter().map(numerator).gather::<Result<_>>()?;
    Ok(match common.is_constant().then(|| ring.checked_div_all(&numerators, &common)).flatten() {
        Some(whole) => (whole, ring.one()),
        None => (numerators, common),
    })
}

/// One item of the input.
pub(crate) enum Item<K: Ring> {
    /// A numerator and a denominator.
    Polynomial(ParametricPoly<K>, Sparse<K>),
    Matrix(ScaledMatrix<K>),
}

impl<K: IntegralDomain> Fractions<K> {
    pub(crate) fn into_items(self) -> Result<Vec<Item<K>>> {
        let mut fractions = self.numerators.into_iter().zip(self.denominators);
        let mut items = Vec::new();
        for shape in self.shapes {
            let own: Vec<_> = fractions.by_ref().take(shape.length()).gather();
            let (like, below) = &own[0];
            items.push(match shape {
                Shape::Polynomial => Item::Polynomial(like.clone(), below.clone()),
                Shape::Coefficients(_) => {
                    let (all, below) = over_one_denominator(like.ring(), &own)?;
                    let above = ParametricPoly::new(like.ring(), all.into_iter().rev());
                    Item::Polynomial(above.with_variable(like.variable()), below)
                }
                Shape::Matrix(size) => {
                    let (all, denominator) = over_one_denominator(like.ring(), &own)?;
                    let rows = all.chunks_exact(size).map(<[_]>::to_vec).gather();
                    let numerator = Matrix::new(like.ring(), rows)?.with_variable(like.variable());
                    Item::Matrix(ScaledMatrix { numerator, denominator })
                }
            });
        }
        items.extend(fractions.map(|(above, below)| Item::Polynomial(above, below)));
        Ok(items)
    }
}
