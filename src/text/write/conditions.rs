//! The conditions of regions, solved where possible, with long repeated polynomials named in text.

use num_traits::Signed;

use super::Notation;
use super::polynomial::Printer;
use crate::base::gather::Gather;
use crate::poly::{MultivariateRing, Sparse};
use crate::region::{Condition, Region, Relation};
use crate::ring::{Field, Numbers, Ring};

pub(super) struct Conditions<'a, K: Ring> {
    notation: Notation,
    ring: &'a MultivariateRing<K>,
    variable: &'a str,
    printer: Printer<'a, K>,
    /// The polynomials that are written as a name, with those names.
    named: Vec<(&'a Sparse<K>, String)>,
}

impl<'a, K: Ring> Conditions<'a, K> {
    pub(super) fn new(
        notation: Notation,
        ring: &'a MultivariateRing<K>,
        variable: &'a str,
    ) -> Self {
        Self {
            notation,
            ring,
            variable,
            printer: Printer::new(notation, ring, variable),
            named: Vec::new(),
        }
    }

    /// Gives names to the polynomials of at least `long` terms that are repeated among these. With `even_once`, so
    /// are those that would fill a line.
    pub(super) fn name_long(
        &mut self,
        long: usize,
        even_once: bool,
        polys: impl Iterator<Item = &'a Sparse<K>>,
    ) {
        const TERMS_IN_A_LINE: usize = 9;
        let is_free = |prefix: &&str| {
            !self.ring.variables().chain([self.variable]).any(|name| name.starts_with(*prefix))
        };
        let Some(prefix) = ["C", "K", "W", "Z"].into_iter().find(is_free) else { return };
        let mut seen: Vec<(&Sparse<K>, usize)> = Vec::new();
        for p in polys.filter(|p| p.term_count() >= long) {
            match seen.iter_mut().find(|(known, _)| self.ring.is_same_element(known, p)) {
                Some((_, count)) => *count += 1,
                None => seen.push((p, 1)),
            }
        }
        seen.retain(|&(p, count)| count > 1 || even_once && p.term_count() >= TERMS_IN_A_LINE);
        self.named =
            (1..).zip(seen).map(|(number, (p, _))| (p, format!("{prefix}{number}"))).gather();
    }

    /// The definitions of those names, each on a new line.
    pub(super) fn definitions(&mut self) -> Vec<String> {
        let named = std::mem::take(&mut self.named).into_iter();
        named
            .map(|(p, name)| format!("{name} = {}", self.printer.show(std::slice::from_ref(p))))
            .gather()
    }

    /// One condition, among polynomials that hold the `others` and the formula.
    fn condition(&mut self, condition: Condition<&Sparse<K>>, others: &[&Sparse<K>]) -> String {
        let Condition { polynomial: p, mut relation } = condition;
        let (left, right) = match relation {
            Relation::Equal => self.sides(p, others),
            Relation::Unequal => self.sides(p, &[]),
            _ => {
                // Only the simplest are solved, and only by dividing by a number whose sign is plain.
                let is_simple = p.total_degree() == Some(1) && p.term_count() <= 2;
                let first = p.isolated_variables().next().filter(|_| is_simple);
                let signed =
                    first.and_then(|(_, c)| Numbers::of(self.ring.base())?.import(c).as_rational());
                if signed.as_ref().is_some_and(Signed::is_negative) {
                    relation = relation.opposite();
                }
                self.solved(p, signed.and(first))
            }
        };
        comparison(self.notation, &left, relation, &right)
    }

    /// The two sides of p = 0. It is solved for a parameter that `others` lack, or else for the last possible.
    fn sides(&mut self, p: &Sparse<K>, others: &[&Sparse<K>]) -> (String, String) {
        let is_elsewhere = |v: usize| {
            others.iter().any(|&other| {
                !std::ptr::eq(other, p) && other.layout.exponent(&other.degree_ceiling(), v) > 0
            })
        };
        let isolated = p.isolated_variables();
        self.solved(
            p,
            isolated.min_by_key(|&(v, c)| {
                (is_elsewhere(v), !self.is_plus_or_minus_one(c), std::cmp::Reverse(v))
            }),
        )
    }

    /// The two sides, solved for a variable with its coefficient if one is given and `p` has no name.
    fn solved(
        &mut self,
        p: &Sparse<K>,
        isolated: Option<(usize, &K::Element)>,
    ) -> (String, String) {
        if let Some((_, name)) =
            self.named.iter().find(|(known, _)| self.ring.is_same_element(known, p))
        {
            return (name.clone(), "0".into());
        }
        match isolated.and_then(|(variable, c)| Some((variable, self.value_of(p, variable, c)?))) {
            Some((variable, value)) => (self.printer.name(variable).to_owned(), value),
            None => (self.printer.show(std::slice::from_ref(p)), "0".into()),
        }
    }

    fn is_plus_or_minus_one(&self, c: &K::Element) -> bool {
        let base = self.ring.base();
        base.is_one(c) || base.is_one(&base.neg(c))
    }

    /// The value that p = 0 gives a variable with the coefficient `c`, unless we cannot divide by that.
    fn value_of(&mut self, p: &Sparse<K>, variable: usize, c: &K::Element) -> Option<String> {
        let multiple = self.ring.solved_for(p, variable, c);
        if self.is_plus_or_minus_one(c) {
            return Some(self.printer.show(&[self.ring.scale(&multiple, c)]));
        }
        let numbers = Numbers::of(self.ring.base())?;
        let fractions = self.ring.with_base(&numbers.field);
        let value = fractions
            .scale(&numbers.import_poly(&multiple), &numbers.field.inverse(&numbers.import(c))?);
        Some(Printer::new(self.notation, &fractions, self.variable).show(&[value]))
    }

    /// The conditions of a region that `known` does not state, joined by "and". `formula` is what holds there.
    pub(super) fn conjunction(
        &mut self,
        region: &Region<K>,
        known: Option<&Region<K>>,
        formula: &[Sparse<K>],
    ) -> String {
        let others: Vec<&Sparse<K>> =
            region.conditions().map(|one| one.polynomial).chain(formula).gather();
        let own = region.conditions().filter(|&one| !known.is_some_and(|known| known.states(one)));
        all_of(self.notation, &own.map(|one| self.condition(one, &others)).gather::<Vec<_>>())
    }
}

/// The sign between two sides whose difference has this relation to zero.
pub(super) fn sign_between(notation: Notation, relation: Relation) -> String {
    match (notation, relation) {
        (Notation::Mathematica, Relation::Equal) => "==".into(),
        (Notation::Latex, Relation::Unequal) => r"\neq".into(),
        (Notation::Latex, Relation::AtMost) => r"\leq".into(),
        (Notation::Latex, Relation::AtLeast) => r"\geq".into(),
        _ => relation.to_string(),
    }
}

pub(super) fn comparison(
    notation: Notation,
    left: &str,
    relation: Relation,
    right: &str,
) -> String {
    match (notation, relation) {
        (Notation::Sympy, Relation::Equal) => format!("Eq({left}, {right})"),
        (Notation::Sympy, Relation::Unequal) => format!("Ne({left}, {right})"),
        _ => format!("{left} {} {right}", sign_between(notation, relation)),
    }
}

/// Conditions joined by "and".
fn all_of(notation: Notation, all: &[String]) -> String {
    match (notation, all.len()) {
        (Notation::Sympy | Notation::Mathematica, 0) => "True".into(),
        (Notation::Sympy, 2..) => format!("And({})", all.join(", ")),
        (Notation::Mathematica, _) => all.join(" && "),
        (Notation::Latex, _) => all.join(r",\ "),
        _ => all.join(", "),
    }
}
