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
use super::hankel::{self, reversal_sign};
use super::pool::{Pool, Univariate};
use crate::base::budget::Budgeted;
use crate::base::gather::{Gather, listed};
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

    /// Whether the signs may be those of no point, so that it pays to test them against theory.
    fn is_made_up(&self) -> bool {
        false
    }
}

/// A condition on the sign of a polynomial at a root.
pub(super) type Filter = Condition<Rc<Univariate>>;

/// The work doubles with each filter, and their weights must fit a word.
pub(super) const MOST_FILTERS: usize = 12;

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

impl<'a> Counter<'a> {
    pub(super) fn new(pool: &'a Pool<'a>, oracle: &'a mut dyn SignOracle) -> Self {
        Self { pool, oracle, invariance: Invariance::Needed }
    }

    pub(super) fn is_zero(&mut self, quantity: &Quantity) -> Budgeted<bool> {
        self.oracle.is_zero(quantity, self.invariance)
    }

    pub(super) fn sign(&mut self, quantity: &Quantity) -> Budgeted<Sign> {
        self.oracle.sign(quantity, self.invariance)
    }

    /// Whether a condition on the parameters holds.
    pub(super) fn meets(&mut self, polynomial: &Quantity, relation: Relation) -> Budgeted<bool> {
        // Asking for zero first makes the sign constant too, on a connected set.
        Ok(match self.is_zero(polynomial)? {
            true => relation.allows_zero(),
            false if relation.is_inequality() => relation.allows(self.sign(polynomial)?),
            false => relation == Relation::Unequal,
        })
    }

    pub(super) fn all_hold(&mut self, conditions: &[Condition<Quantity>]) -> Budgeted<bool> {
        conditions
            .iter()
            .try_fold(true, |all, one| Ok(all && self.meets(&one.polynomial, one.relation)?))
    }

    /// `f` without the leading terms that vanish.
    pub(super) fn trimmed(&mut self, mut f: Rc<Univariate>) -> Budgeted<Rc<Univariate>> {
        while !f.is_zero() && self.is_zero(&f.lead)? {
            f = self.pool.tail(&f);
        }
        Ok(f)
    }

    /// The greatest k with r_(k) ≠ 0, which is deg f less the degree of the gcd.
    pub(super) fn rank(&mut self, f: &Univariate, g: &Univariate) -> Budgeted<usize> {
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

    /// The signs of the leading minors of Hermite's form with a weight, or with 1.
    fn minors(
        &mut self,
        f: &Univariate,
        weight: Option<&Univariate>,
        is_possible: &dyn Fn(&[Sign]) -> bool,
    ) -> Budgeted<Option<Vec<Sign>>> {
        let slope = self.pool.derivative(f);
        let g = weight.map_or(slope.clone(), |weight| self.pool.product(&slope, weight));
        self.hankel_minors(f, &g, is_possible)
    }

    /// The Cauchy index of g/f on the whole line, which is the signature of its Hankel form.
    pub(super) fn cauchy_index(&mut self, f: &Univariate, g: &Univariate) -> Budgeted<Option<i64>> {
        Ok(self.hankel_minors(f, g, &hankel::is_possible)?.as_deref().map(hankel::signature))
    }

    /// Whether that form is positive semidefinite, so that g/f has only real, simple poles with positive residues.
    pub(super) fn has_positive_residues(
        &mut self,
        f: &Univariate,
        g: &Univariate,
    ) -> Budgeted<bool> {
        Ok(self.hankel_minors(f, g, &|minors| minors.ends_with(&[Sign::Greater]))?.is_some())
    }

    /// The signs of the leading minors of the Hankel form of g/f, up to the last that is not zero. It stops with `None`
    /// once those so far are not `possible`.
    fn hankel_minors(
        &mut self,
        f: &Univariate,
        g: &Univariate,
        is_possible: &dyn Fn(&[Sign]) -> bool,
    ) -> Budgeted<Option<Vec<Sign>>> {
        let mut minors = vec![Sign::Greater];
        if g.is_zero() || f.degree() == 0 {
            return Ok(Some(minors));
        }
        // The whole chain will be read, so it is computed in one pass.
        self.pool.chain_down_to(f, g, f.degree(), 1)?;
        let rank = self.rank(f, g)?;
        // The k-th minor is ±r_(k)/lc(f)ᵉ, where e has the parity of deg f + deg g.
        let is_odd = rank > 0 && (f.degree() + g.degree()) % 2 == 1;
        let lead = if is_odd { self.sign(&f.lead)? } else { Sign::Greater };
        for k in 1..=rank {
            let principal = self.sign(&self.pool.chain_down_to(f, g, k, 1)?.principal)?;
            minors.push(times(times(principal, lead), reversal_sign(k)));
            if !is_possible(&minors) {
                return Ok(None);
            }
        }
        Ok(Some(minors))
    }

    /// The sum of the signs of `weight`, or of 1, over the distinct real roots of `f`.
    fn tarski_query(
        &mut self,
        f: &Univariate,
        weight: Option<&Univariate>,
    ) -> Budgeted<Option<i64>> {
        Ok(match (f.degree(), weight) {
            (0, _) => Some(0),
            (1, None) => Some(1),
            _ if self.oracle.is_made_up() => self.doubted_query(f, weight)?,
            _ => self.minors(f, weight, &|_| true)?.as_deref().map(hankel::signature),
        })
    }

    /// The same, unless theory shows that no polynomial has the oracle's signs.
    fn doubted_query(
        &mut self,
        f: &Univariate,
        weight: Option<&Univariate>,
    ) -> Budgeted<Option<i64>> {
        let Some(plain) = self.minors(f, None, &hankel::is_possible)? else { return Ok(None) };
        let real = hankel::signature(&plain);
        // An odd degree has a real root.
        if real < (f.degree() % 2) as i64 {
            return Ok(None);
        }
        let Some(weight) = weight else { return Ok(Some(real)) };
        // A weight l·(x − α) multiplies the k-th minor of x − α by lᵏ.
        let is_linear = weight.degree() == 1 && weight.lead.poly.is_constant();
        let slope = if is_linear { Some(self.sign(&weight.lead)?) } else { None };
        let is_possible = |minors: &[Sign]| {
            let shifted =
                |l| listed(minors.iter().zip(0..).map(|(&own, k)| times(own, power(l, k))));
            hankel::is_possible(minors)
                && slope.is_none_or(|l| hankel::is_possible_pair(&plain, &shifted(l)))
        };
        let Some(mut minors) = self.minors(f, Some(weight), &is_possible)? else { return Ok(None) };
        // A weight lowers the rank by the roots at which it vanishes, and so cannot raise it.
        let is_within = minors.len() <= plain.len();
        minors.resize(f.degree() + 1, Sign::Equal);
        Ok(Some(hankel::signature(&minors))
            .filter(|sum| is_within && sum.abs() <= real && is_possible(&minors)))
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
    ) -> Budgeted<Option<i64>> {
        let Some((filter, rest)) = filters.split_first().filter(|_| f.degree() > 0) else {
            return self.tarski_query(f, weight.map(Rc::as_ref));
        };
        let q = &filter.polynomial;
        let [below, at, above] = [Sign::Less, Sign::Equal, Sign::Greater]
            .map(|sign| i64::from(filter.relation.allows(sign)));
        let common = self.gcd(f, q)?;
        let product = (above != below)
            .then(|| weight.map_or(q.clone(), |weight| self.pool.product(weight, q)));
        let parts = [
            common.as_ref().map(|common| (2 * at - above - below, common, weight)),
            (above + below != 0).then_some((above + below, f, weight)),
            product.as_ref().map(|product| (above - below, f, Some(product))),
        ];
        let mut total = 0;
        for (multiple, f, weight) in parts.into_iter().flatten() {
            let Some(sum) = self.filtered(f, weight, rest)? else { return Ok(None) };
            total += multiple * sum;
        }
        Ok(Some(total))
    }

    /// The number of distinct real roots that pass the filters.
    pub(super) fn count(
        &mut self,
        f: &Rc<Univariate>,
        filters: &[Filter],
    ) -> Budgeted<Option<usize>> {
        let Some(total) = self.filtered(f, None, filters)? else { return Ok(None) };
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
            .map(|rest| [Layer { distinct, real }].into_iter().chain(rest).gather()))
    }
}
