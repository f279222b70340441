//! One polynomial whose coefficients are indeterminates.

use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::poly::{IntegerPoly, Polynomials};
use crate::ring::Ring;
use crate::sparse::Layout;

/// One polynomial's non-zero coefficients, in the order of their variables and with a 1 last.
pub(super) struct Block {
    pub(super) powers: Vec<usize>,
    pub(super) variables: Vec<usize>,
}

impl Block {
    /// The word and the shift of each of its variables.
    pub(super) fn places(&self, layout: Layout) -> Vec<(usize, u32)> {
        self.variables.iter().map(|&variable| layout.place(variable)).gather()
    }

    pub(super) fn recognise(ring: &Polynomials, f: &[IntegerPoly]) -> Option<Self> {
        // A coefficient 1 gets the last place, as if it were a variable past all others.
        let mut slots = Vec::new();
        for (power, c) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            if c.term_count() > 1
                || !ring.base().is_one(&c.coefficients[0])
                || c.total_degree()? > 1
            {
                return None;
            }
            let mut variable = usize::MAX;
            c.layout.for_each_power(c.monomial(0), |own, _| variable = own);
            slots.push((variable, power));
        }
        slots.order_by(Ord::cmp);
        let variables: Vec<usize> =
            slots.iter().map(|slot| slot.0).filter(|&v| v != usize::MAX).gather();
        let ones = slots.len() - variables.len();
        (!slots.is_empty() && ones <= 1)
            .then(|| Self { powers: slots.iter().map(|slot| slot.1).gather(), variables })
    }
}
