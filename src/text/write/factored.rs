//! In an answer with parameters, a formula is written as a product unless that is much longer.

use super::Notation;
use super::polynomial::power;
use crate::base::budget::Budget;
use crate::base::options::Options;
use crate::cases::Numbers;
use crate::factor::irreducible_factors;
use crate::poly::ParametricPoly;
use crate::ring::{IntegralDomain, Ring};

/// Larger formulas are hard to read either way.
const MOST_TERMS: usize = 300;
const WORK: u64 = 200_000;

/// The factors of positive degree with their multiplicities, if their product is exactly `f`.
fn factor<K: Ring>(f: &ParametricPoly<K>) -> Option<Vec<(ParametricPoly<K>, u64)>> {
    let numbers = Numbers::of(f.ring())?;
    let (denominator, numerators) = numbers.import(f.coefficients());
    let whole = numbers.working.with_main_variable();
    let mut rest = whole.flatten(&numerators);
    let mut product = Vec::new();
    for factor in irreducible_factors(&whole, &rest, &Budget::new(WORK, &Options::new())).ok()? {
        let mut multiplicity = 0;
        while let Some(quotient) = whole.checked_div(&rest, &factor) {
            (rest, multiplicity) = (quotient, multiplicity + 1);
        }
        let coefficients = numbers.export(numbers.working.unflatten(&factor), &1.into());
        product.push((f.sibling(coefficients), multiplicity));
    }
    product.sort_by_cached_key(|(factor, _)| {
        (factor.degree(), factor.to_string().len(), factor.to_string())
    });
    (whole.is_one(&rest) && denominator == 1.into()).then_some(product)
}

fn as_product<K: Ring>(notation: Notation, f: &ParametricPoly<K>, exponent: u64) -> Option<String> {
    let terms: usize = f.coefficients().iter().map(|c| c.term_count()).sum();
    let is_for_people = matches!(notation, Notation::Text | Notation::Latex);
    if !is_for_people || f.degree()? < 2 || terms > MOST_TERMS || f.ring().variables().len() == 0 {
        return None;
    }
    let factors = factor(f).filter(|all| all.iter().map(|factor| factor.1).sum::<u64>() > 1)?;
    let factors: Vec<String> = factors
        .iter()
        .map(|(factor, multiplicity)| bracketed(notation, factor, multiplicity * exponent))
        .collect();
    Some(factors.join(if notation == Notation::Latex { " " } else { "*" }))
}

fn bracketed<K: Ring>(notation: Notation, f: &ParametricPoly<K>, exponent: u64) -> String {
    let is_variable =
        matches!(f.coefficients(), [constant, lead] if constant.is_zero() && f.ring().is_one(lead));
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
