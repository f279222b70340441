//! In an answer with parameters, a formula is written as a product unless that is much longer.

use num_bigint::BigInt;

use super::Notation;
use super::polynomial::power;
use crate::base::budget::{Budget, Budgeted};
use crate::base::options::Options;
use crate::cases::Numbers;
use crate::factor::irreducible_factors;
use crate::poly::{IntegerPoly, ParametricPoly, Sparse};
use crate::ring::{IntegralDomain, Ring};

/// Larger formulas are hard to read either way.
const MOST_TERMS: usize = 300;
const WORK: u64 = 200_000;

/// A polynomial as a number times powers of irreducible polynomials.
pub(crate) struct Product<K: Ring> {
    pub(crate) unit: ParametricPoly<K>,
    pub(crate) factors: Vec<(ParametricPoly<K>, usize)>,
}

impl<K: Ring> Product<K> {
    /// `None` unless `K` is ℤ, ℚ or 𝔽ₚ.
    pub(crate) fn of(f: &ParametricPoly<K>, budget: &Budget) -> Budgeted<Option<Self>> {
        let Some(numbers) = Numbers::of(f.ring()) else { return Ok(None) };
        let (denominator, numerators) = numbers.import(f.coefficients());
        let whole = numbers.working.with_main_variable();
        let export = |p: &IntegerPoly, divisor: &BigInt| {
            f.sibling(numbers.export(numbers.working.unflatten(p), divisor))
        };
        let (mut rest, mut factors) = (whole.flatten(&numerators), Vec::new());
        for factor in &irreducible_factors(&whole, &rest, budget)? {
            let mut multiplicity = 0;
            while let Some(quotient) = whole.checked_div(&rest, factor) {
                (rest, multiplicity) = (quotient, multiplicity + 1);
            }
            factors.push((export(factor, &1.into()), multiplicity));
        }
        factors.sort_by_cached_key(|(factor, _)| {
            (factor.degree(), factor.to_string().len(), factor.to_string())
        });
        Ok(Some(Self { unit: export(&rest, &denominator), factors }))
    }

    /// The factors without the unit, each to `exponent` times its own power.
    fn powers(&self, notation: Notation, exponent: u64) -> String {
        let power = |(f, own): &(_, usize)| bracketed(notation, f, *own as u64 * exponent);
        self.factors.iter().map(power).collect::<Vec<_>>().join(notation.times())
    }

    pub(crate) fn text(&self, notation: Notation) -> String {
        let unit = notation.parametric(&self.unit).to_string();
        match (unit.as_str(), self.factors.as_slice()) {
            (_, []) => unit,
            ("1", [(only, 1)]) => notation.parametric(only).to_string(),
            ("1", _) => self.powers(notation, 1),
            ("-1", _) => format!("-{}", self.powers(notation, 1)),
            _ => [&unit, notation.times(), &self.powers(notation, 1)].concat(),
        }
    }
}

fn as_product<K: Ring>(notation: Notation, f: &ParametricPoly<K>, exponent: u64) -> Option<String> {
    let terms: usize = f.coefficients().iter().map(|c| c.term_count()).sum();
    let is_for_people = matches!(notation, Notation::Text | Notation::Latex);
    if !is_for_people || f.degree()? < 2 || terms > MOST_TERMS || f.ring().variables().len() == 0 {
        return None;
    }
    let product = Product::of(f, &Budget::new(WORK, &Options::new())).ok()??;
    let is_split = product.factors.iter().map(|factor| factor.1).sum::<usize>() > 1;
    (is_split && f.ring().is_one(&product.unit.coefficient(0)))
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
