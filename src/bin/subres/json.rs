//! The parts of JSON answers.

use serde_json::{Value, json};
use subresultant::{
    Cell, GcdCase, MultivariatePoly, MultivariateRing, Notation, ParametricPoly, Ring,
};

pub fn polynomial<K: Ring>(f: &ParametricPoly<K>) -> Value {
    Notation::Expanded.parametric(f).to_string().into()
}

pub fn polynomials<K: Ring>(polys: &[ParametricPoly<K>]) -> Value {
    polys.iter().map(polynomial).collect()
}

pub fn coefficient<K: Ring>(ring: &MultivariateRing<K>, p: &MultivariatePoly<K::Element>) -> Value {
    Notation::Expanded.coefficient(ring, p).to_string().into()
}

/// The keys that every case has.
pub fn cell<K: Ring>(cell: &Cell<K>) -> Value {
    let show = |p| coefficient(cell.ring(), p);
    json!({
        "zero": cell.zero().map(show).collect::<Value>(),
        "nonzero": cell.nonzero().map(show).collect::<Value>(),
        "nonempty": cell.is_proved_nonempty().then_some(true),
    })
}

pub fn set_gcd<K: Ring>(case: &mut Value, gcd: &ParametricPoly<K>) {
    (case["gcd"], case["degree"]) = (polynomial(gcd), json!(gcd.degree()));
}

pub fn set_cofactors<K: Ring>(
    case: &mut Value,
    numerators: &[ParametricPoly<K>],
    denominator: &MultivariatePoly<K::Element>,
) {
    (case["cofactors"], case["denominator"]) =
        (polynomials(numerators), coefficient(numerators[0].ring(), denominator));
}

pub fn set_bezout<K: Ring>(
    case: &mut Value,
    multipliers: &[ParametricPoly<K>],
    constant: &MultivariatePoly<K::Element>,
) {
    (case["multipliers"], case["constant"]) =
        (polynomials(multipliers), coefficient(multipliers[0].ring(), constant));
}

pub fn gcd_case<K: Ring>(case: &GcdCase<K>) -> Value {
    let mut value = cell(case.cell());
    set_gcd(&mut value, case.gcd());
    case.cofactors().inspect(|cofactors| {
        set_cofactors(&mut value, cofactors.numerators(), cofactors.denominator())
    });
    case.bezout()
        .inspect(|identity| set_bezout(&mut value, identity.multipliers(), identity.constant()));
    value
}
