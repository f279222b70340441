//! Whether some real x meets several conditions, from counts of roots alone.
//!
//! The x that do are some roots of the conditions' polynomials, and some open intervals. Follow such an interval to the
//! right, past any root at which no polynomial changes its sign. It reaches infinity, or a root of odd multiplicity of
//! just one polynomial, or a common root of several. Each of those can be counted.

use std::rc::Rc;

use super::counting::{Counter, Filter};
use super::pool::Univariate;
use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::region::{Condition, Relation};
use crate::roots::{Sign, power, times};

/// The outcome of a test, or `None` if no point has the oracle's signs.
pub(super) type Outcome = Budgeted<Option<bool>>;

/// Returns from the function unless a test has come out false.
macro_rules! unless_false {
    ($test:expr) => {
        match $test? {
            Some(false) => {}
            outcome => return Ok(outcome),
        }
    };
}

fn others(all: &[Filter], position: usize) -> Vec<Filter> {
    [&all[..position], &all[position + 1..]].concat()
}

impl Counter<'_> {
    fn has_root(&mut self, f: &Rc<Univariate>, filters: &[Filter]) -> Outcome {
        Ok(self.count(f, filters)?.map(|count| count > 0))
    }

    fn has_root_of_odd_multiplicity(&mut self, f: &Rc<Univariate>, filters: &[Filter]) -> Outcome {
        match self.has_root(f, filters)? {
            Some(true) => {}
            outcome => return Ok(outcome),
        }
        // A root of multiplicity m is in m layers, so only those of odd m are left in an alternating sum.
        let layers = self.layers(f.clone(), filters)?;
        Ok(layers.map(|all| all.iter().rev().fold(0, |deeper, layer| layer.real - deeper) > 0))
    }

    /// Whether `f` has a root that passes the `filters`, and just left of which the `strict` inequalities hold.
    fn has_root_after(
        &mut self,
        f: &Rc<Univariate>,
        strict: &[Filter],
        filters: &[Filter],
    ) -> Outcome {
        let Some((first, rest)) = strict.split_first() else { return self.has_root(f, filters) };
        unless_false!(self.has_root_after(
            f,
            rest,
            &[filters, std::slice::from_ref(first)].concat()
        ));
        let Some(common) = self.gcd(f, &first.polynomial)? else { return Ok(Some(false)) };
        // Just left of its own root, a polynomial has the sign that its derivative has not.
        let slope =
            Condition::new(self.pool.derivative(&first.polynomial), first.relation.opposite());
        self.has_root_after(&common, &[&[slope], rest].concat(), filters)
    }

    /// Whether some trimmed polynomials of positive degree have these signs on an open interval. `may_end` says at whose
    /// roots that remains to be tried.
    fn holds_on_interval(&mut self, strict: &[Filter], may_end: &[bool]) -> Outcome {
        for side in [Sign::Greater, Sign::Less] {
            let mut holds = true;
            for Condition { polynomial: f, relation } in strict {
                holds =
                    holds && relation.allows(times(self.sign(&f.lead)?, power(side, f.degree())));
            }
            if holds {
                return Ok(Some(true));
            }
        }
        for (position, one) in strict.iter().enumerate().filter(|&(k, _)| may_end[k]) {
            unless_false!(
                self.has_root_of_odd_multiplicity(&one.polynomial, &others(strict, position))
            );
        }
        for (position, one) in strict.iter().enumerate() {
            for earlier in (0..position).filter(|&k| may_end[k] || may_end[position]) {
                if let Some(common) = self.gcd(&strict[earlier].polynomial, &one.polynomial)? {
                    unless_false!(self.has_root_after(&common, strict, &[]));
                }
            }
        }
        Ok(Some(false))
    }

    /// Whether some real x meets all the conditions. It is quickest if those of least degree come first.
    pub(super) fn is_satisfiable(&mut self, conditions: &[Filter]) -> Outcome {
        let mut live = Vec::new();
        for Condition { polynomial, relation } in conditions {
            let f = self.trimmed(polynomial.clone())?;
            if f.degree() > 0 {
                live.push(Condition::new(f, *relation));
            } else if !self.meets(&f.lead, *relation)? {
                return Ok(Some(false));
            }
        }
        if let Some(position) = live.iter().position(|one| one.relation == Relation::Equal) {
            return self.has_root(&live[position].polynomial, &others(&live, position));
        }
        // An interval loses only finitely many points to the inequations.
        let (inequalities, inequations): (Vec<&Filter>, Vec<_>) =
            live.iter().partition(|one| one.relation.is_inequality());
        let as_strict = |one: &&Filter| {
            let relation =
                one.relation.and(Relation::Unequal).expect("an inequality allows a sign");
            Condition::new(one.polynomial.clone(), relation)
        };
        // An end at which only weak inequalities vanish is itself a solution, and is found as such.
        let may_end = |one: &&Filter| !one.relation.allows_zero() || !inequations.is_empty();
        unless_false!(self.holds_on_interval(
            &inequalities.iter().map(as_strict).gather::<Vec<_>>(),
            &inequalities.iter().map(may_end).gather::<Vec<_>>(),
        ));
        for (position, weak) in
            live.iter().enumerate().filter(|(_, one)| one.relation.allows_zero())
        {
            unless_false!(self.has_root(&weak.polynomial, &others(&live, position)));
        }
        Ok(Some(false))
    }

    /// The same for at least one of several lists of conditions.
    pub(super) fn is_any_satisfiable(&mut self, alternatives: &[Vec<Filter>]) -> Outcome {
        for conditions in alternatives {
            unless_false!(self.is_satisfiable(conditions));
        }
        Ok(Some(false))
    }
}
