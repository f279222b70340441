//! Gcds and counts of real roots at a point, from nothing but the signs of principal subresultants there.
//!
//! Hermite's form for F and F′·Q has as its signature the sum of the signs of Q at the real roots of F. Its leading
//! minors are the r_(k) up to known signs, and Frobenius's rule reads the signature off them even past zeros.

use std::rc::Rc;

use super::catalog::{Catalog, Quantity, Step, Univariate};
use super::signs::{Sign, Signs, power, times};
use crate::base::budget::Budgeted;

/// What is known at one point, or is assumed on one branch.
pub(super) trait Oracle {
    /// Asks what fixes a degree. While no such answer changes, on a connected set, neither does any count.
    fn is_zero(&mut self, quantity: &Quantity) -> Budgeted<bool>;

    fn sign(&mut self, quantity: &Quantity) -> Budgeted<Sign>;

    /// Says whether the next answers are sure to be constant wherever the earlier degrees are.
    fn expect_constant(&mut self, _: bool) {}
}

/// A condition on the sign of a polynomial at a root.
pub(super) type Filter = (Rc<Univariate>, Signs);

pub(super) struct Counter<'a> {
    pub(super) catalog: &'a Catalog<'a>,
    pub(super) oracle: &'a mut dyn Oracle,
}

/// (−1)^(n(n−1)/2).
fn reversal_sign(n: usize) -> Sign {
    power(Sign::Less, n / 2)
}

impl Counter<'_> {
    /// `f` without the leading terms that vanish. All other methods need their first polynomial so, and not zero.
    pub(super) fn trimmed(&mut self, mut f: Rc<Univariate>) -> Budgeted<Rc<Univariate>> {
        while !f.coefficients.is_empty() && self.oracle.is_zero(&f.lead)? {
            f = self.catalog.make(Step::Tail, &f, &f)?;
        }
        Ok(f)
    }

    /// The greatest k with r_(k) ≠ 0, which is deg f less the degree of the gcd.
    fn rank(&mut self, f: &Univariate, g: &Univariate, wants_all: bool) -> Budgeted<usize> {
        for rows in (1..=f.degree()).rev().filter(|_| !g.coefficients.is_empty()) {
            if !self.oracle.is_zero(&self.catalog.link(f, g, rows, wants_all)?.principal)? {
                return Ok(rows);
            }
        }
        Ok(0)
    }

    /// The gcd, unless it has degree 0.
    pub(super) fn gcd(
        &mut self,
        f: &Rc<Univariate>,
        g: &Univariate,
    ) -> Budgeted<Option<Rc<Univariate>>> {
        Ok(match self.rank(f, g, false)? {
            rows if rows == f.degree() => None,
            0 => Some(f.clone()),
            rows => Some(self.catalog.make(Step::Subresultant(rows), f, g)?),
        })
    }

    /// gcd(f, f′), unless it has degree 0.
    pub(super) fn repeated_part(&mut self, f: &Rc<Univariate>) -> Budgeted<Option<Rc<Univariate>>> {
        if f.degree() < 2 {
            Ok(None)
        } else {
            self.gcd(f, &*self.catalog.make(Step::Derivative, f, f)?)
        }
    }

    /// The sum of the signs of `weight`, or of 1, over the distinct real roots of `f`.
    fn tarski_query(&mut self, f: &Univariate, weight: Option<&Univariate>) -> Budgeted<i64> {
        if f.degree() <= usize::from(weight.is_none()) {
            return Ok(f.degree() as i64);
        }
        let slope = self.catalog.make(Step::Derivative, f, f)?;
        let g = weight
            .map_or(Ok(slope.clone()), |weight| self.catalog.make(Step::Product, &slope, weight))?;
        let rank = self.rank(f, &g, true)?;
        let is_odd = rank > 0 && (f.degree() + g.degree()) % 2 == 1;
        let lead = if is_odd { self.oracle.sign(&f.lead)? } else { Sign::Greater };
        let (mut signature, mut last) = (0, (0, Sign::Greater));
        for rows in 1..=rank {
            let own = self.oracle.sign(&self.catalog.link(f, &g, rows, true)?.principal)?;
            let (minor, gap) = (times(times(own, lead), reversal_sign(rows)), rows - last.0);
            if minor != Sign::Equal {
                signature +=
                    (gap % 2) as i64 * times(times(minor, last.1), reversal_sign(gap)) as i64;
                last = (rows, minor);
            }
        }
        Ok(signature)
    }

    /// The same sum over the roots that pass the filters, times 2 for each filter.
    ///
    /// Whether a sign s is allowed is a polynomial in s of degree 2, and s² counts the roots outside a gcd.
    fn filtered(
        &mut self,
        f: &Rc<Univariate>,
        weight: Option<&Rc<Univariate>>,
        filters: &[Filter],
    ) -> Budgeted<i64> {
        let Some(((q, allowed), rest)) = filters.split_first().filter(|_| f.degree() > 0) else {
            return self.tarski_query(f, weight.map(Rc::as_ref));
        };
        let [below, at, above] =
            [Sign::Less, Sign::Equal, Sign::Greater].map(|sign| i64::from(allowed.allows(sign)));
        let mut total = 0;
        if let Some(common) = self.gcd(f, q)? {
            total += (2 * at - above - below) * self.filtered(&common, weight, rest)?;
        }
        if above + below != 0 {
            total += (above + below) * self.filtered(f, weight, rest)?;
        }
        if above != below {
            let product = weight
                .map_or(Ok(q.clone()), |weight| self.catalog.make(Step::Product, weight, q))?;
            total += (above - below) * self.filtered(f, Some(&product), rest)?;
        }
        Ok(total)
    }

    /// The same as [`count`](Self::count) for the product of some polynomials, by inclusion and exclusion.
    pub(super) fn count_in_any(
        &mut self,
        polys: &[Rc<Univariate>],
        filters: &[Filter],
    ) -> Budgeted<Option<usize>> {
        let mut total = 0;
        for (position, f) in polys.iter().enumerate() {
            let mut shared: Vec<Rc<Univariate>> = Vec::new();
            for earlier in &polys[..position] {
                let common = self.gcd(earlier, f)?;
                shared.extend(
                    common.filter(|common| !shared.iter().any(|known| Rc::ptr_eq(known, common))),
                );
            }
            let counts = self.count(f, filters)?.zip(self.count_in_any(&shared, filters)?);
            let Some(new) = counts.and_then(|(own, old)| own.checked_sub(old)) else {
                return Ok(None);
            };
            total += new;
        }
        Ok(Some(total))
    }

    /// The number of distinct real roots that pass the filters. `None` shows that no point has the oracle's signs.
    pub(super) fn count(
        &mut self,
        f: &Rc<Univariate>,
        filters: &[Filter],
    ) -> Budgeted<Option<usize>> {
        let total = self.filtered(f, None, filters)?;
        let is_whole = total.trailing_zeros() as usize >= filters.len();
        Ok(usize::try_from(total >> filters.len())
            .ok()
            .filter(|&count| is_whole && count <= f.degree()))
    }
}
