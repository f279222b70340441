//! In an answer with parameters, a formula is written as a product unless that is much longer.

use super::Notation;
use super::names::power;
use crate::base::budget::Budget;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::factor::{Factorization, factor_within};
use crate::poly::{ParametricPoly, Sparse};
use crate::ring::Ring;

/// Larger formulas are hard to read either way.
const MOST_TERMS: usize = 300;
const WORK: u64 = 200_000;

/// Whether a text has a sign outside brackets, after its start.
fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.bytes().enumerate().any(|(at, byte)| {
        depth += i32::from(b"([{".contains(&byte)) - i32::from(b")]}".contains(&byte));
        at > 0 && depth == 0 && b"+-".contains(&byte)
    })
}

pub(super) fn as_factor(text: String) -> String {
    if is_sum(&text) { format!("({text})") } else { text }
}

/// One formula over another.
pub(crate) fn quotient(notation: Notation, above: String, below: &str) -> String {
    match notation {
        _ if below == "1" => above,
        Notation::Latex => format!(r"\frac{{{above}}}{{{below}}}"),
        _ if is_sum(below) || below.replace("**", "").contains(['*', '/']) => {
            format!("{}/({below})", as_factor(above))
        }
        _ => format!("{}/{below}", as_factor(above)),
    }
}

impl<K: Ring> Factorization<ParametricPoly<K>> {
    /// The factors in the order in which they are written.
    pub(crate) fn shortest_first(mut self) -> Self {
        self.factors.order_by_key(|(factor, _)| {
            let text = factor.to_string();
            (factor.degree(), text.len(), text)
        });
        self
    }

    /// The factors without the unit, each to `exponent` times its own power.
    fn powers(&self, notation: Notation, exponent: u64) -> String {
        let power = |(f, own): &(_, usize)| bracketed(notation, f, *own as u64 * exponent);
        self.factors.iter().map(power).gather::<Vec<_>>().join(notation.times())
    }

    pub(crate) fn text(&self, notation: Notation) -> String {
        let unit = notation.parametric(&self.constant).to_string();
        match (unit.as_str(), self.factors.as_slice()) {
            (_, []) => unit,
            ("1", [(only, 1)]) => notation.parametric(only).to_string(),
            ("1", _) => self.powers(notation, 1),
            ("-1", _) => format!("-{}", self.powers(notation, 1)),
            _ => [&as_factor(unit), notation.times(), &self.powers(notation, 1)].concat(),
        }
    }
}

/// The factors of a formula that is short, if they are quickly found.
fn quickly_factored<K: Ring>(f: &ParametricPoly<K>) -> Option<Factorization<ParametricPoly<K>>> {
    let terms: usize = f.coefficients().iter().map(|c| c.term_count()).sum();
    let is_promising = f.degree()? > 1 && terms <= MOST_TERMS;
    let found =
        is_promising.then(|| factor_within(f, &Budget::new(WORK, &Options::new())).ok())??;
    Some(found.shortest_first())
}

/// Polynomials that together have the roots of `f`.
pub(super) fn factors_of<K: Ring>(f: &ParametricPoly<K>) -> Vec<ParametricPoly<K>> {
    let Some(Factorization { factors, .. }) = quickly_factored(f) else { return vec![f.clone()] };
    factors
        .into_iter()
        .map(|(factor, _)| factor)
        .filter(|factor| factor.degree() > Some(0))
        .gather()
}

fn as_product<K: Ring>(notation: Notation, f: &ParametricPoly<K>, exponent: u64) -> Option<String> {
    let is_for_people = matches!(notation, Notation::Text | Notation::Latex);
    if !is_for_people || f.ring().variables().len() == 0 {
        return None;
    }
    let product = quickly_factored(f)?;
    let is_split = product.factors.iter().map(|factor| factor.1).sum::<usize>() > 1;
    (is_split && f.ring().is_one(&product.constant.coefficient(0)))
        .then(|| product.powers(notation, exponent))
}

fn bracketed<K: Ring>(notation: Notation, f: &ParametricPoly<K>, exponent: u64) -> String {
    let is_name = |c: &Sparse<K>| {
        c.term_count() == 1
            && c.total_degree() == Some(1)
            && c.coefficients.iter().all(|c| f.ring().base().is_one(c))
    };
    let is_variable = match f.coefficients() {
        [parameter] => is_name(parameter),
        [constant, lead] => constant.is_zero() && f.ring().is_one(lead),
        _ => false,
    };
    let text = notation.parametric(f);
    power(notation, &if is_variable { text.to_string() } else { format!("({text})") }, exponent)
}

/// A product shows the roots, which is worth a little length.
fn shorter(expanded: String, product: Option<String>) -> String {
    product.filter(|product| 4 * product.len() <= 5 * expanded.len()).unwrap_or(expanded)
}

/// `f` standing alone.
pub(super) fn shortest_form<K: Ring>(notation: Notation, f: &ParametricPoly<K>) -> String {
    shorter(notation.parametric(f).to_string(), as_product(notation, f, 1))
}

/// A power of `f`, fit to stand in a product.
pub(super) fn grouped<K: Ring>(notation: Notation, f: &ParametricPoly<K>, exponent: u64) -> String {
    shorter(bracketed(notation, f, exponent), as_product(notation, f, exponent))
}
