//! In an answer with parameters, a formula is written as a product where that is shorter.

use super::Notation;
use super::polynomial::power;
use crate::base::budget::Budget;
use crate::base::options::Options;
use crate::factor::irreducible_factors;
use crate::poly::{IntegerPoly, MultivariateRing, ParametricPoly, UnivariatePoly, fractions};
use crate::ring::builtin::Builtin;
use crate::ring::{Integers, IntegralDomain, Ring};
use crate::sparse::Variables;

/// Larger formulas are hard to read either way.
const MOST_TERMS: usize = 300;
const WORK: u64 = 200_000;

/// Factors with their multiplicities.
type Product = Vec<(ParametricPoly<Integers>, u64)>;

/// The factors of positive degree in the main variable, if their product is exactly `f`.
fn factor(names: &Variables, f: &[IntegerPoly], variable: &str) -> Option<Product> {
    let ring = MultivariateRing::over(&Integers, names);
    let whole = ring.with_main_variable();
    let mut rest = whole.flatten(f);
    let mut product = Vec::new();
    for factor in irreducible_factors(&whole, &rest, &Budget::new(WORK, &Options::new())).ok()? {
        let mut multiplicity = 0;
        while let Some(quotient) = whole.checked_div(&rest, &factor) {
            (rest, multiplicity) = (quotient, multiplicity + 1);
        }
        product.push((
            UnivariatePoly::new(&ring, ring.unflatten(&factor)).with_variable(variable),
            multiplicity,
        ));
    }
    product.sort_by_cached_key(|(factor, _)| {
        (factor.degree(), factor.to_string().len(), factor.to_string())
    });
    whole.is_one(&rest).then_some(product)
}

fn as_product<K: Ring>(notation: Notation, f: &ParametricPoly<K>, exponent: u64) -> Option<String> {
    let terms: usize = f.coefficients().iter().map(|c| c.term_count()).sum();
    let is_for_people = matches!(notation, Notation::Text | Notation::Latex);
    if !is_for_people || f.degree()? < 2 || terms > MOST_TERMS || f.ring().variables().len() == 0 {
        return None;
    }
    let product = match f.ring().builtin()? {
        Builtin::OverIntegers(names, same) => {
            factor(&names, same.view_slice(f.coefficients()), f.variable())
        }
        Builtin::OverRationals(names, same) => {
            let (denominator, numerators) =
                fractions::clear_polys(same.view_slice(f.coefficients()));
            factor(&names, &numerators, f.variable()).filter(|_| Integers.is_one(&denominator))
        }
        _ => None,
    }?;
    let factors: Vec<String> = product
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

fn shorter(expanded: String, product: Option<String>) -> String {
    product.filter(|product| product.len() < expanded.len()).unwrap_or(expanded)
}

/// `f` standing alone.
pub(super) fn shortest_form<K: Ring>(notation: Notation, f: &ParametricPoly<K>) -> String {
    shorter(notation.parametric(f).to_string(), as_product(notation, f, 1))
}

/// A power of `f`, fit to stand in a product.
pub(super) fn grouped<K: Ring>(notation: Notation, f: &ParametricPoly<K>, exponent: u64) -> String {
    shorter(bracketed(notation, f, exponent), as_product(notation, f, exponent))
}
