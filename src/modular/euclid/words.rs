//! Polynomials modulo a prime that is a word.

use super::{DivisionStep, Modulus};
use crate::base::gather::Gather;
use crate::modular::convolution::{Products, sums_of_products};
use crate::modular::{Divisor, WordField};
use crate::poly::dense::{self, Dense};

impl<F: WordField> Modulus for F {
    type Field = F;
    type Poly = Dense<F>;

    const DIRECT_REACH: usize = F::HALF_GCD_THRESHOLDS.0;
    const DIRECT_LENGTH: usize = F::HALF_GCD_THRESHOLDS.1;

    fn field(&self) -> &F {
        self
    }

    fn import(&self, f: Dense<F>) -> Dense<F> {
        f
    }

    fn export(&self, f: Dense<F>) -> Dense<F> {
        f
    }

    fn len(f: &Dense<F>) -> usize {
        f.len()
    }

    fn top(&self, f: &Dense<F>, cut: usize) -> Dense<F> {
        f[cut.min(f.len())..].to_vec()
    }

    fn sums_of_products(&self, inputs: &[&Dense<F>], products: Products) -> Vec<Dense<F>> {
        sums_of_products(*self, &inputs.iter().map(|f| f.as_slice()).gather::<Vec<_>>(), products)
    }

    fn quotient(&self, f: Dense<F>, g: &[F::Element]) -> Dense<F> {
        Divisor::new(*self, g).div_rem(f).0
    }

    #[inline]
    fn step(&self, older: &mut [Dense<F>], newer: &[Dense<F>]) -> Option<DivisionStep<F::Element>> {
        let a = &older[0];
        let b = &newer[0];
        let gap = a.len() - b.len();
        let n = b.len() - 1;
        let lead = b[n];
        let mut scale = self.one();
        let make_room = |older: &mut [Dense<F>]| {
            for (old, new) in older.iter_mut().zip(newer).skip(1) {
                old.resize(old.len().max(new.len() + gap), self.zero());
            }
        };
        if gap <= 1 && n > 0 && self.modulus() > 2 {
            // The usual step takes no inverse.
            let factors;
            let top = a.get(n + 1).copied().unwrap_or_default();
            (factors, scale) = self.step_factors([top, a[n]], [lead, b[n - 1]]);
            older[0].truncate(n);
            make_room(older);
            older.iter_mut().zip(newer).for_each(|(old, new)| self.euclid_step(old, factors, new));
        } else if gap < F::DIVISION_THRESHOLD / 4
            || n < F::DIVISION_THRESHOLD / 4 && older.len() == 1
        {
            let opposite = self.neg(&self.invert(lead));
            make_room(older);
            for shift in (0..=gap).rev() {
                let digit = self.mul(&older[0].pop().unwrap_or_default(), &opposite);
                for (old, new) in older.iter_mut().zip(newer) {
                    self.add_scaled(&mut old[shift..], digit, new);
                }
            }
        } else {
            return Some(self.step_by_quotient(older, newer));
        }
        older.iter_mut().for_each(|old| *old = dense::trimmed(self, std::mem::take(old)));
        Some(DivisionStep { gap, lead, scale })
    }
}
