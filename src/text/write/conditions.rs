//! The conditions of cells, solved where possible, with long repeated polynomials named in text.

use super::Notation;
use super::polynomial::Printer;
use crate::cases::Cell;
use crate::poly::{MultivariateRing, Sparse};
use crate::real::Signs;

use crate::ring::{Field, Numbers, Ring};

pub(super) struct Conditions<'a, K: Ring> {
    notation: Notation,
    ring: &'a MultivariateRing<K>,
    variable: &'a str,
    pub(super) printer: Printer<'a, K>,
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

    /// Gives names to the polynomials of at least `long` terms that are repeated among these.
    pub(super) fn name_repeated(
        &mut self,
        long: usize,
        polys: impl Iterator<Item = &'a Sparse<K>>,
    ) {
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
        seen.retain(|&(_, count)| count > 1);
        self.named =
            (1..).zip(seen).map(|(number, (p, _))| (p, format!("{prefix}{number}"))).collect();
    }

    /// The definitions of those names, each on a new line.
    pub(super) fn definitions(&mut self) -> Vec<String> {
        let named = std::mem::take(&mut self.named).into_iter();
        named
            .map(|(p, name)| format!("{name} = {}", self.printer.show(std::slice::from_ref(p))))
            .collect()
    }

    /// A condition on the sign of `p`, among `others`. If it is an inequality, the first coefficient is positive.
    pub(super) fn relation(
        &mut self,
        p: &Sparse<K>,
        allowed: Signs,
        others: &[&Sparse<K>],
    ) -> String {
        let (left, right) = match allowed {
            Signs::ZERO => self.sides(p, others),
            Signs::NONZERO => self.sides(p, &[]),
            _ if p.total_degree() == Some(1) && p.term_count() <= 2 => {
                self.solved(p, p.isolated_variables().next())
            }
            _ => self.solved(p, None),
        };
        comparison(self.notation, &left, allowed, &right)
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

    /// The conditions of `cell` that `assumed` does not state, joined by "and". `formula` is what holds there.
    pub(super) fn conjunction(
        &mut self,
        cell: &Cell<K>,
        assumed: Option<&Cell<K>>,
        formula: &[Sparse<K>],
    ) -> String {
        let others: Vec<&Sparse<K>> = cell.zero().chain(cell.nonzero()).chain(formula).collect();
        let ring = self.ring;
        let zero = cell.zero().filter(|p| {
            !assumed.is_some_and(|assumed| assumed.zero().any(|own| ring.is_same_element(own, p)))
        });
        let nonzero = cell.nonzero().filter(|p| {
            !assumed
                .is_some_and(|assumed| assumed.nonzero().any(|own| ring.is_same_element(own, p)))
        });
        let all = zero.map(|p| (p, Signs::ZERO)).chain(nonzero.map(|p| (p, Signs::NONZERO)));
        all_of(
            self.notation,
            &all.map(|(p, allowed)| self.relation(p, allowed, &others)).collect::<Vec<_>>(),
        )
    }
}

/// The sign between two sides whose difference has an allowed sign.
pub(super) fn sign_between(notation: Notation, allowed: Signs) -> &'static str {
    match (allowed, notation) {
        (Signs::ZERO, Notation::Mathematica) => "==",
        (Signs::ZERO, _) => "=",
        (Signs::NONZERO, Notation::Latex) => r"\neq",
        (Signs::NONZERO, _) => "!=",
        (Signs::NEGATIVE, _) => "<",
        (Signs::POSITIVE, _) => ">",
        (Signs::NONPOSITIVE, Notation::Latex) => r"\leq",
        (Signs::NONPOSITIVE, _) => "<=",
        (_, Notation::Latex) => r"\geq",
        _ => ">=",
    }
}

pub(super) fn comparison(notation: Notation, left: &str, allowed: Signs, right: &str) -> String {
    match (notation, allowed) {
        (Notation::Sympy, Signs::ZERO) => format!("Eq({left}, {right})"),
        (Notation::Sympy, Signs::NONZERO) => format!("Ne({left}, {right})"),
        _ => format!("{left} {} {right}", sign_between(notation, allowed)),
    }
}

/// Conditions joined by "and".
pub(super) fn all_of(notation: Notation, all: &[String]) -> String {
    match (notation, all.len()) {
        (Notation::Sympy | Notation::Mathematica, 0) => "True".into(),
        (Notation::Sympy, 2..) => format!("And({})", all.join(", ")),
        (Notation::Mathematica, _) => all.join(" && "),
        (Notation::Latex, _) => all.join(r",\ "),
        _ => all.join(", "),
    }
}
