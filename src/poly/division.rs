//! Long division by halves, which is as fast as the product that it is given, up to a logarithm.

use super::dense::{self, Dense};
use crate::base::gather::Gather;
use crate::ring::Ring;

pub(crate) type Product<'a, E> = &'a dyn Fn(&[E], &[E]) -> Vec<E>;

pub(crate) struct Division<'a, R: Ring> {
    pub(crate) ring: &'a R,
    /// An element over the leading coefficient of the divisor, if that is in the ring.
    pub(crate) digit: &'a dyn Fn(&R::Element) -> Option<R::Element>,
    /// It must take factors that are not trimmed.
    pub(crate) product: Product<'a, R::Element>,
}

impl<R: Ring> Division<'_, R> {
    /// The quotient at its formal degree by a trimmed `g` that is not zero, unless some digit does not exist.
    pub(crate) fn quotient(&self, f: &[R::Element], g: &[R::Element]) -> Option<Dense<R>> {
        const DIRECT: usize = if cfg!(test) { 3 } else { 12 };
        let digits = (f.len() + 1).saturating_sub(g.len());
        // Lower coefficients change only the remainder.
        let cut = g.len().saturating_sub(digits.max(1));
        let f = &f[cut.min(f.len())..];
        let g = &g[cut..];
        if g.len() <= DIRECT {
            return self.digit_by_digit(f, g);
        }
        let half = digits / 2;
        let mut high = self.quotient(&f[half..], g)?;
        // Only the lowest digits of `high` reach down into the rest.
        let taken = (self.product)(&high[..high.len().min(g.len())], g);
        let mut rest = f[..half + g.len() - 1].to_vec();
        rest[half..].iter_mut().zip(&taken).for_each(|(y, x)| self.ring.sub_assign(y, x));
        let mut all = self.quotient(&rest, g)?;
        all.append(&mut high);
        Some(all)
    }

    fn digit_by_digit(&self, f: &[R::Element], g: &[R::Element]) -> Option<Dense<R>> {
        let tail = &g[..g.len() - 1];
        // The highest digit comes first.
        let mut digits: Dense<R> = Vec::with_capacity(f.len());
        for top in f.iter().skip(tail.len()).rev() {
            let pairs: Vec<_> = digits.iter().rev().zip(tail.iter().rev()).gather();
            digits
                .push((self.digit)(&self.ring.sub(top, &self.ring.sum_of_products(&pairs, &[])))?);
        }
        digits.reverse();
        Some(digits)
    }

    /// The trimmed quotient and remainder.
    pub(crate) fn div_rem(
        &self,
        f: &[R::Element],
        g: &[R::Element],
    ) -> Option<(Dense<R>, Dense<R>)> {
        let quotient = self.quotient(f, g)?;
        let low = |f: &[R::Element]| f.len().min(g.len() - 1);
        let mut taken = (self.product)(&quotient[..low(&quotient)], &g[..low(g)]);
        taken.truncate(g.len() - 1);
        let remainder = dense::sub(self.ring, f[..low(f)].to_vec(), &taken);
        Some((dense::trimmed(self.ring, quotient), remainder))
    }
}
