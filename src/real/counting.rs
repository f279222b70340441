//! Gcds and counts of real roots at a point, from nothing but the signs of principal subresultants there.
//!
//! Hermite's form for F and F′·Q has as its signature the sum of the signs of Q at the real roots of F. Its leading
//! minors are the r_(k) up to known signs, and Frobenius's rule reads the signature off them even past zeros. See
//! Basu, Pollack and Roy, *Algorithms in Real Algebraic Geometry*, sections 4.3 and 9.1.
//!
//! As in the paper, r_(k) is the principal coefficient of the subresultant of degree deg F − k, so the last is the
//! resultant.

use std::rc::Rc;

use super::factors::Quantity;
use super::pool::{Pool, Univariate};
use crate::base::budget::Budgeted;
use crate::region::{Condition, Relation};
use crate::roots::{Sign, power, times};

/// Whether a result depends on an answer being the same on all of a connected set.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Invariance {
    /// It does, so whoever wants the result on the whole set must see to that.
    Needed,
    /// The answers that were needed before already make it so.
    Implied,
}

/// The signs at one point, or those that are assumed on one branch.
pub(super) trait SignOracle {
    /// Asks what fixes a degree. While no such answer changes on a connected set, roots move continuously and
    /// neither meet nor part. So every count stays the same there, even if some answers to `sign` do not: a
    /// Hermite form of constant rank has a constant signature.
    fn is_zero(&mut self, quantity: &Quantity, invariance: Invariance) -> Budgeted<bool>;

    fn sign(&mut self, quantity: &Quantity, invariance: Invariance) -> Budgeted<Sign>;
}

/// A condition on the sign of a polynomial at a root.
pub(super) type Filter = Condition<Rc<Univariate>>;

/// The roots that have at least some multiplicity.
pub(super) struct Layer {
    pub(super) distinct: usize,
    /// Those that are real and pass the filters.
    pub(super) real: usize,
}

/// Turns signs into facts about roots. A result of `None` shows that no point has the oracle's signs.
///
/// But for [`trimmed`](Self::trimmed), each method needs a first polynomial that is trimmed. Zero counts as a
/// constant.
pub(super) struct Counter<'a> {
    pub(super) pool: &'a Pool<'a>,
    oracle: &'a mut dyn SignOracle,
    invariance: Invariance,
}

/// (−1)^(n(n−1)/2), the sign of reversing n rows.
fn reversal_sign(n: usize) -> Sign {
    power(Sign::Less, n / 2)
}

impl<'a> Counter<'a> {
    pub(super) fn new(pool: &'a Pool<'a>, oracle: &'a mut dyn SignOracle) -> Self {
        Self { pool, oracle, invariance: Invariance::Needed }
    }

    fn is_zero(&mut self, quantity: &Quantity) -> Budgeted<bool> {
        self.oracle.is_zero(quantity, self.invariance)
    }

    fn sign(&mut self, quantity: &Quantity) -> Budgeted<Sign> {
        self.oracle.sign(quantity, self.invariance)
    }

    /// Whether a condition on the parameters holds.
    pub(super) fn holds(&mut self, condition: &Condition<Quantity>) -> Budgeted<bool> {
        let Condition { polynomial, relation } = condition;
        // Asking for zero first makes the sign constant too, on a connected set.
        Ok(match self.is_zero(polynomial)? {
            true => relation.allows_zero(),
            false if relation.is_inequality() => relation.allows(self.sign(polynomial)?),
            false => *relation == Relation::Unequal,
        })
    }

    pub(super) fn all_hold(&mut self, conditions: &[Condition<Quantity>]) -> Budgeted<bool> {
        conditions.iter().try_fold(true, |all, condition| Ok(all && self.holds(condition)?))
    }

    /// `f` without the leading terms that vanish.
    pub(super) fn trimmed(&mut self, mut f: Rc<Univariate>) -> Budgeted<Rc<Univariate>> {
        while !f.is_zero() && self.is_zero(&f.lead)? {
            f = self.pool.tail(&f);
        }
        Ok(f)
    }

    /// The greatest k with r_(k) ≠ 0, which is deg f less the degree of the gcd.
    fn rank(&mut self, f: &Univariate, g: &Univariate) -> Budgeted<usize> {
        for k in (1..=f.degree()).rev().filter(|_| !g.is_zero()) {
            if !self.is_zero(&self.pool.subresultant(f, g, k)?.principal)? {
                return Ok(k);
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
        Ok(match self.rank(f, g)? {
            rank if rank == f.degree() => None,
            0 => Some(f.clone()),
            rank => Some(self.pool.gcd(f, g, rank)?),
        })
    }

    /// gcd(f, f′), unless it has degree 0.
    pub(super) fn repeated_part(&mut self, f: &Rc<Univariate>) -> Budgeted<Option<Rc<Univariate>>> {
        if f.degree() < 2 { Ok(None) } else { self.gcd(f, &self.pool.derivative(f)) }
    }

    /// The sum of the signs of `weight`, or of 1, over the distinct real roots of `f`.
    fn tarski_query(&mut self, f: &Univariate, weight: Option<&Univariate>) -> Budgeted<i64> {
        match (f.degree(), weight) {
            (0, _) => return Ok(0),
            (1, None) => return Ok(1),
            _ => {}
        }
        let slope = self.pool.derivative(f);
        let g = weight.map_or(slope.clone(), |weight| self.pool.product(&slope, weight));
        if g.is_zero() {
            return Ok(0);
        }
        // The whole chain will be read, so it is computed in one pass.
        self.pool.chain_down_to(f, &g, f.degree(), 1)?;
        let rank = self.rank(f, &g)?;
        // The k-th minor is ±r_(k)/lc(f)ᵉ, where e has the parity of deg f + deg g.
        let is_odd = rank > 0 && (f.degree() + g.degree()) % 2 == 1;
        let lead = if is_odd { self.sign(&f.lead)? } else { Sign::Greater };
        let mut signature = 0;
        let mut last_size = 0;
        let mut last_minor = Sign::Greater;
        for k in 1..=rank {
            let principal = self.sign(&self.pool.chain_down_to(f, &g, k, 1)?.principal)?;
            let minor = times(times(principal, lead), reversal_sign(k));
            if minor != Sign::Equal {
                // Frobenius's rule: two minors with only zeros between them add ±1 if their sizes differ by an odd
                // number, and otherwise nothing.
                let gap = k - last_size;
                signature +=
                    (gap % 2) as i64 * times(times(minor, last_minor), reversal_sign(gap)) as i64;
                (last_size, last_minor) = (k, minor);
            }
        }
        Ok(signature)
    }

    /// The same sum over the roots that pass the filters, times 2 for each filter.
    ///
    /// Let s be the sign of a filter's polynomial q at a root, and let `below`, `at` and `above` be 1 or 0 as the filter
    /// allows s = −1, 0 and 1. Then twice its verdict is
    /// (2·at − above − below)·(1 − s²) + (above + below) + (above − below)·s, and 1 − s² marks the roots of gcd(f, q).
    fn filtered(
        &mut self,
        f: &Rc<Univariate>,
        weight: Option<&Rc<Univariate>>,
        filters: &[Filter],
    ) -> Budgeted<i64> {
        let Some((filter, rest)) = filters.split_first().filter(|_| f.degree() > 0) else {
            return self.tarski_query(f, weight.map(Rc::as_ref));
        };
        let q = &filter.polynomial;
        let [below, at, above] = [Sign::Less, Sign::Equal, Sign::Greater]
            .map(|sign| i64::from(filter.relation.allows(sign)));
        let mut total = 0;
        if let Some(common) = self.gcd(f, q)? {
            total += (2 * at - above - below) * self.filtered(&common, weight, rest)?;
        }
        if above + below != 0 {
            total += (above + below) * self.filtered(f, weight, rest)?;
        }
        if above != below {
            let product = weight.map_or(q.clone(), |weight| self.pool.product(weight, q));
            total += (above - below) * self.filtered(f, Some(&product), rest)?;
        }
        Ok(total)
    }

    /// The number of distinct real roots that pass the filters.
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

    /// The roots of multiplicity at least 1, 2, …, which are the distinct roots of f, gcd(f, f′), and so on.
    pub(super) fn layers(
        &mut self,
        f: Rc<Univariate>,
        filters: &[Filter],
    ) -> Budgeted<Option<Vec<Layer>>> {
        if f.degree() == 0 {
            return Ok(Some(Vec::new()));
        }
        let Some(real) = self.count(&f, filters)? else { return Ok(None) };
        let repeated = self.repeated_part(&f)?;
        let distinct = f.degree() - repeated.as_ref().map_or(0, |g| g.degree());
        // While the number of distinct roots stays, none can meet or part, so each keeps its multiplicity. The
        // degree of its gcd with a filter stays too, and so then does the share that each root has in that.
        let mut deeper =
            Counter { pool: self.pool, oracle: &mut *self.oracle, invariance: Invariance::Implied };
        let rest = repeated.map_or(Ok(Some(Vec::new())), |g| deeper.layers(g, filters))?;
        let is_possible = |rest: &Vec<Layer>| {
            real <= distinct
                && rest.first().is_none_or(|next| next.distinct <= distinct && next.real <= real)
        };
        Ok(rest
            .filter(is_possible)
            .map(|rest| [Layer { distinct, real }].into_iter().chain(rest).collect()))
    }
}
