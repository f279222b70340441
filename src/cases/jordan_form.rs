//! The Jordan form of a matrix on one region of parameter space.

use std::cmp::Reverse;

use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::poly::ParametricPoly;
use crate::ring::Ring;

/// The eigenvalues that have the same Jordan blocks.
#[derive(Clone, Debug, PartialEq)]
pub struct Eigenvalues<K: Ring> {
    pub(crate) polynomial: ParametricPoly<K>,
    pub(crate) count: usize,
    pub(crate) sizes: Vec<usize>,
}

impl<K: Ring> Eigenvalues<K> {
    /// The polynomial whose roots they are. Its leading coefficient vanishes nowhere on the region. Its roots are simple,
    /// unless that would take a p-th root of a parameter modulo p.
    pub fn polynomial(&self) -> &ParametricPoly<K> {
        &self.polynomial
    }

    /// How many they are.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The sizes of the blocks of each, in decreasing order.
    pub fn sizes(&self) -> &[usize] {
        &self.sizes
    }
}

/// The Jordan blocks and the invariant factors that a matrix has at every point of a region.
#[derive(Clone, Debug, PartialEq)]
pub struct JordanForm<K: Ring> {
    pub(crate) invariant_factors: Vec<ParametricPoly<K>>,
    pub(crate) eigenvalues: Vec<Eigenvalues<K>>,
}

impl<K: Ring> JordanForm<K> {
    pub(super) fn new(
        invariant_factors: Vec<ParametricPoly<K>>,
        mut eigenvalues: Vec<Eigenvalues<K>>,
    ) -> Self {
        eigenvalues.order_by_key(|own| Reverse(own.sizes.clone()));
        Self { invariant_factors, eigenvalues }
    }

    /// The eigenvalues by their blocks, those with the largest first.
    pub fn eigenvalues(&self) -> &[Eigenvalues<K>] {
        &self.eigenvalues
    }

    /// The sizes of the blocks for each distinct eigenvalue, with both levels in decreasing order.
    pub fn blocks(&self) -> Vec<Vec<usize>> {
        self.eigenvalues.iter().flat_map(|own| vec![own.sizes.clone(); own.count]).gather()
    }

    /// The invariant factors other than 1, up to factors that are free of the variable and vanish nowhere on the region.
    /// Each divides the next, and their product is the characteristic polynomial.
    pub fn invariant_factors(&self) -> &[ParametricPoly<K>] {
        &self.invariant_factors
    }

    /// The last invariant factor.
    pub fn minimal_polynomial(&self) -> &ParametricPoly<K> {
        &self.invariant_factors[self.invariant_factors.len() - 1]
    }

    /// Whether every block has the size 1. The eigenvalues need not be real.
    #[doc(alias = "is_diagonalizable")]
    pub fn is_diagonalisable(&self) -> bool {
        self.eigenvalues.iter().all(|own| own.sizes[0] == 1)
    }
}
