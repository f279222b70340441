//! Polynomial division over word-size fields: long division, or Newton's inverse when both parts are long.

use std::cell::RefCell;

use super::WordField;
use super::convolution::{multiply, wrapped, wrapped_product};
use crate::poly::dense::{self, Dense};

/// A non-zero trimmed polynomial, with what can be reused from one division to the next.
pub(crate) struct Divisor<'a, F: WordField> {
    field: F,
    poly: &'a [F::Element],
    lead_inverse: F::Element,
    /// The start of the power series 1/reverse(poly).
    series: RefCell<Dense<F>>,
}

impl<'a, F: WordField> Divisor<'a, F> {
    #[inline(never)]
    pub(crate) fn new(field: F, poly: &'a [F::Element]) -> Self {
        Self {
            field,
            poly,
            lead_inverse: field.invert(poly[poly.len() - 1]),
            series: RefCell::default(),
        }
    }

    /// The quotient and the remainder of a trimmed polynomial, trimmed.
    pub(crate) fn div_rem(&self, f: Dense<F>) -> (Dense<F>, Dense<F>) {
        let digits = (f.len() + 1).saturating_sub(self.poly.len());
        let (quotient, remainder) = if digits.min(self.poly.len()) < F::DIVISION_THRESHOLD {
            self.long_division(f, digits)
        } else {
            self.by_series(&f, digits)
        };
        (quotient, dense::trimmed(&self.field, remainder))
    }

    fn long_division(&self, mut rest: Dense<F>, digits: usize) -> (Dense<F>, Dense<F>) {
        let field = self.field;
        let mut quotient = vec![field.zero(); digits];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = field.mul(&rest.pop().unwrap_or_default(), &self.lead_inverse);
            field.add_scaled(&mut rest[shift..], field.neg(digit), self.poly);
        }
        (quotient, rest)
    }

    fn by_series(&self, f: &[F::Element], digits: usize) -> (Dense<F>, Dense<F>) {
        let field = self.field;
        self.extend_series(digits);
        let top: Dense<F> = f.iter().rev().take(digits).copied().collect();
        let mut quotient =
            dense::padded(&field, multiply(field, &top, &self.series.borrow()[..digits]), digits);
        quotient.reverse();
        // The remainder is short, so it can be found modulo x^size − 1.
        let size = (self.poly.len() - 1).next_power_of_two();
        let mut remainder = wrapped(field, f, size);
        field.add_scaled(
            &mut remainder,
            field.integer(-1),
            &wrapped_product(field, &quotient, self.poly, size),
        );
        (quotient, remainder)
    }

    /// Newton's step s ← s − s·(reverse·s − 1), which doubles the precision.
    fn extend_series(&self, length: usize) {
        let field = self.field;
        if self.series.borrow().len() >= length {
            return;
        }
        if length == 1 {
            return self.series.borrow_mut().push(self.lead_inverse);
        }
        self.extend_series(length.div_ceil(2));
        let mut series = self.series.borrow_mut();
        let known = series.len();
        let reverse: Dense<F> = self.poly.iter().rev().take(length).copied().collect();
        let error = dense::padded(&field, multiply(field, &reverse, &series), length);
        let step = dense::padded(&field, multiply(field, &error[known..], &series), length - known);
        series.extend(dense::negated(&field, step));
    }
}
