//! The products of basis elements.
//!
//! A product of two has each exponent below 2d − 1, for a generator of degree d. Numbering those monomials
//! in that mixed radix makes the number of a product the sum of its factors' numbers, their *spots*.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::base::gather::Gather;
use crate::ring::Ring;
use crate::ring::declared::{Algebraic, AlgebraicField, ProductTable};

impl ProductTable {
    pub(super) fn trivial() -> Self {
        Self { spots: vec![0], rows: vec![vec![(0, BigInt::one())]], scale: BigInt::one() }
    }

    /// The table once a root t of a monic polynomial over `below` is adjoined.
    pub(super) fn above(below: &AlgebraicField, minimal: &[Algebraic]) -> Self {
        let old = below.table();
        let degree = minimal.len() - 1;
        let stride = below.degree();
        let monomial = |row: &Vec<(usize, BigInt)>| {
            let mut numerators = vec![BigInt::ZERO; stride];
            row.iter().for_each(|(position, c)| numerators[*position] = c.clone());
            below.element(numerators, old.scale.clone())
        };
        let monomials: Vec<Algebraic> = old.rows.iter().map(monomial).gather();
        // Each power of t in turn, as a polynomial of lower degree than the minimal one.
        let mut power = vec![below.zero(); degree];
        let mut values = Vec::new();
        power[0] = below.one();
        for _ in 0..2 * degree - 1 {
            for monomial in &monomials {
                let parts: Vec<_> = power.iter().map(|c| below.mul(c, monomial)).gather();
                values.push(below.joined(&parts, stride));
            }
            power.insert(0, below.zero());
            let top = below.neg(&power.remove(degree));
            power.iter_mut().zip(minimal).for_each(|(y, x)| below.add_mul(y, &top, x));
        }
        let scale = Algebraic::common_denominator(&values);
        let row = |value: &Algebraic| {
            let coordinates = value.times_multiple(&scale).into_iter().enumerate();
            coordinates.filter(|(_, c)| !c.is_zero()).gather()
        };
        let spots = (0..degree).flat_map(|e| old.spots.iter().map(move |s| s + e * old.rows.len()));
        Self { spots: spots.gather(), rows: values.iter().map(row).gather(), scale }
    }

    /// The coordinates of the product of two elements' numerators, times `scale`. Neither is zero.
    pub(super) fn product(&self, a: &Algebraic, b: &Algebraic) -> Vec<BigInt> {
        let top = self.spots[a.numerators.len() - 1] + self.spots[b.numerators.len() - 1];
        let mut sums = vec![BigInt::ZERO; top + 1];
        for (i, x) in a.parts() {
            b.parts().for_each(|(j, y)| sums[self.spots[i] + self.spots[j]] += x * y);
        }
        let mut coordinates = vec![BigInt::ZERO; self.spots.len()];
        for (sum, row) in sums.iter().zip(&self.rows).filter(|(sum, _)| !sum.is_zero()) {
            for (position, c) in row {
                match c.is_one() {
                    true => coordinates[*position] += sum,
                    false => coordinates[*position] += sum * c,
                }
            }
        }
        coordinates
    }
}
