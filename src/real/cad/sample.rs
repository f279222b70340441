//! One point of a cell, standing for all of it.

use crate::base::budget::Budgeted;
use crate::real::counting::{Invariance, SignOracle};
use crate::real::factors::{PolyId, Quantity};
use crate::real::point::Point;
use crate::roots::{Sign, power, times};

/// The position of a cell in its stack, from below: even for a sector, and odd for a section.
pub(super) type Place = usize;

#[derive(Clone, Copy)]
pub(in crate::real) struct Sample<'a> {
    pub(in crate::real) point: Point<'a>,
    /// The signs that hold on all of the cell, by the number of a polynomial.
    pub(in crate::real) signs: &'a [Option<Sign>],
    /// One for each level so far.
    pub(in crate::real) places: &'a [Place],
}

impl<'a> Sample<'a> {
    /// A point of some sector about which nothing else is known.
    pub(in crate::real) fn in_sector(point: Point<'a>) -> Self {
        // One even place, so that it does not pass for a whole cell.
        Self { point, signs: &[], places: &[0] }
    }

    pub(in crate::real) fn known(&self, id: PolyId) -> Option<Sign> {
        self.signs.get(id).copied().flatten()
    }

    /// Whether the cell is this point alone.
    pub(super) fn is_whole_cell(&self) -> bool {
        self.places.iter().all(|place| place % 2 == 1)
    }

    /// The sign of a quantity whose factors are known and have known signs, or one of which is zero.
    pub(super) fn implied(&self, quantity: &Quantity) -> Option<Sign> {
        let product = quantity.known_factors()?;
        if product.factors().any(|factor| self.known(factor.id) == Some(Sign::Equal)) {
            return Some(Sign::Equal);
        }
        let mut powers = product.powers.iter();
        powers.try_fold(product.unit, |all, (factor, n)| {
            Some(times(all, power(self.known(factor.id)?, *n)))
        })
    }

    /// The sign at the point itself.
    pub(super) fn sign_here(&self, quantity: &Quantity) -> Budgeted<Sign> {
        self.point.pool.budget.spend(2)?;
        self.implied(quantity).map_or_else(|| self.point.sign(&quantity.poly), Ok)
    }
}

impl SignOracle for Sample<'_> {
    fn is_zero(&mut self, quantity: &Quantity, _: Invariance) -> Budgeted<bool> {
        Ok(self.sign_here(quantity)? == Sign::Equal)
    }

    fn sign(&mut self, quantity: &Quantity, _: Invariance) -> Budgeted<Sign> {
        self.sign_here(quantity)
    }
}
