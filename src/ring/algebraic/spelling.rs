//! Basis elements as products of names and radicals.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::base::gather::Gather;
use crate::ring::declared::{Algebraic, AlgebraicField, Label};
use crate::ring::ratio;

/// One factor of an element of [`AlgebraicField::basis`]. It is displayed as the parser reads it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BasisFactor<'a> {
    /// The name of an adjoined root, and its positive exponent.
    Power(&'a str, usize),
    /// radicand^(exponent/index), with the fraction in lowest terms.
    Root {
        /// The integer under the root.
        radicand: BigInt,
        /// It is positive, and less than the index.
        exponent: u32,
        /// 2 for a square root.
        index: u32,
    },
}

impl Label {
    pub(crate) fn power(&self, exponent: usize) -> BasisFactor<'_> {
        match self {
            Self::Name(name) => BasisFactor::Power(name, exponent),
            Self::Root { radicand, index } => {
                let common = index.gcd(&(exponent as u32));
                let exponent = exponent as u32 / common;
                let index = index / common;
                BasisFactor::Root { radicand: radicand.clone(), exponent, index }
            }
        }
    }
}

impl fmt::Display for BasisFactor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Power(name, 1) => f.write_str(name),
            Self::Power(name, exponent) => write!(f, "{name}^{exponent}"),
            Self::Root { radicand, index: 2, .. } => write!(f, "sqrt({radicand})"),
            Self::Root { radicand, exponent, index } => {
                write!(f, "{radicand}^({exponent}/{index})")
            }
        }
    }
}

impl AlgebraicField {
    /// The numbers that the [`coordinates`](Self::coordinates) multiply, each as a product. The first is the empty one.
    pub fn basis(&self) -> Vec<Vec<BasisFactor<'_>>> {
        (0..self.degree()).map(|position| self.basis_factors(position)).gather()
    }

    /// The factors of the basis element at a position, with √2·√3 as √6.
    pub(crate) fn basis_factors(&self, position: usize) -> Vec<BasisFactor<'_>> {
        let mut factors: Vec<BasisFactor> = Vec::new();
        for level in self.levels().iter().filter(|level| level.exponent_at(position) > 0) {
            let new = level.label.power(level.exponent_at(position));
            if let Some(BasisFactor::Root { radicand: first, exponent, index }) = factors.last_mut()
                && let BasisFactor::Root { radicand, exponent: own, index: order } = &new
                && (&*exponent, &*index) == (own, order)
                && first.gcd(radicand).is_one()
                && (first.is_positive() || radicand.is_positive())
            {
                *first *= radicand;
            } else {
                factors.push(new);
            }
        }
        factors
    }

    pub(super) fn write(&self, a: &Algebraic, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (count, (position, c)) in a.parts().rev().enumerate() {
            let signs = if count == 0 { ["", "-"] } else { [" + ", " - "] };
            let size = ratio(c.abs(), &a.denominator);
            let number = (position == 0 || !size.is_one()).then(|| size.to_string());
            let basis = self.basis_factors(position);
            let factors: Vec<_> =
                number.into_iter().chain(basis.iter().map(ToString::to_string)).gather();
            write!(f, "{}{}", signs[usize::from(c.is_negative())], factors.join("*"))?;
        }
        f.write_str(if a.numerators.is_empty() { "0" } else { "" })
    }
}
