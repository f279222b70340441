//! The parts of JSON answers, and the sizes that `--summary` reports.

use serde_json::{Value, json};
use subresultant::{
    Cell, GcdCase, MultivariatePoly, MultivariateRing, Notation, ParametricPoly, Ring,
};

use crate::arguments::Format;
use crate::failure::{Failure, Outcome};
use crate::job::Job;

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

#[derive(Default)]
pub struct Summary {
    pub count: usize,
    terms: usize,
    max_degree: u128,
}

impl Summary {
    pub fn add<'a, E: 'a>(
        &mut self,
        coefficients: impl IntoIterator<Item = &'a MultivariatePoly<E>>,
    ) {
        for c in coefficients {
            self.terms += c.term_count();
            self.max_degree = self.max_degree.max(c.total_degree().unwrap_or(0));
        }
    }

    /// `counted` says in the plural what `count` counts.
    pub fn write<K: Ring>(
        &self,
        job: &mut Job,
        counted: &str,
        sample: &ParametricPoly<K>,
    ) -> Outcome {
        let Self { count, terms, max_degree } = self;
        if job.is_json() {
            return job.write_json(
                sample,
                json!({ "count": count, "terms": terms, "max_degree": max_degree }),
            );
        }
        if job.shared.format != Format::Text {
            return Err(Failure::BadInput("--summary writes only text or json".into()));
        }
        job.write(format_args!(
            "{counted}: {count}\nterms: {terms}\nlargest degree in the parameters: {max_degree}\n"
        ))
    }
}
