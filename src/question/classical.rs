//! The tasks on one or two polynomials.

use super::answer::Content;
use super::given::{Given, lowest_terms};
use super::json::{self, Json, Object};
use super::page::{Format, Names, Page, hidden_poles};
use super::solve::{Coefficient, Job};
use super::summary::Summary;
use crate::base::error::{Error, Note, Result};
use crate::cases::{Cell, Multiplicities, MultiplicityCase, multiplicities_assuming};
use crate::factor::{Factorization, factor};
use crate::poly::{ParametricPoly, Sparse};
use crate::ring::Ring;
use crate::subresultant;
use crate::text::quotient;

pub(super) fn exactly<'a, const N: usize, T>(task: &str, polys: &'a [T]) -> Result<&'a [T; N]> {
    let wanted = if N == 1 { "one polynomial" } else { "two polynomials" };
    let mismatch = |_| Error::invalid(format!("{task} takes {wanted}, not {}", polys.len()));
    polys.try_into().map_err(mismatch)
}

/// An answer that is one polynomial, over a denominator if the inputs had any.
struct Value<K: Ring> {
    title: &'static str,
    /// The numerator and the denominator, each with its factors if they are wanted.
    parts: [(ParametricPoly<K>, Option<Factorization<ParametricPoly<K>>>); 2],
    point: Cell<K>,
}

impl<K: Coefficient> Content for Value<K> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let Self { title, parts: [(result, product), (denominator, _)], point } = self;
        let (names, notation) = (Names::of(result), page.format.notation());
        let is_whole = result.ring().is_one(&denominator.coefficient(0));
        if page.is_summary {
            return Summary::of(result).write(page, "polynomials", &names);
        }
        if page.is_json() {
            let mut keys = Object::new().with("result", json::polynomial(result));
            if !is_whole {
                keys = keys.with("denominator", json::polynomial(denominator));
            }
            if let Some(Factorization { constant: unit, factors }) = product {
                let factors = factors.iter().map(|(f, exponent)| factor_json(f, *exponent));
                keys = keys.with("factors", Json::list(factors));
                keys = keys.with("unit", json::polynomial(unit));
            }
            return page.write_json(&names, keys);
        }
        if page.format == Format::Text {
            page.write(format_args!("{}:\n  ", page.header(title, &names, point)))?;
        }
        if is_whole && product.is_none() {
            return page.write(format_args!("{}\n", notation.parametric(result)));
        }
        let [above, below] = self.parts.each_ref().map(|(f, product)| match product {
            Some(product) => product.text(notation),
            None => notation.parametric(f).to_string(),
        });
        page.write(quotient(notation, above, &below) + "\n")
    }

    fn note(&self, format: Format) -> Option<Note> {
        hidden_poles(&self.point, format)
    }
}

fn factor_json<K: Ring>(factor: &ParametricPoly<K>, exponent: usize) -> Object {
    Object::new().with("polynomial", json::polynomial(factor)).with("multiplicity", exponent)
}

/// The answer for the inputs, from that for their numerators, in which it is homogeneous of these `degrees`.
fn value<K: Coefficient>(
    job: &Job,
    (title, given, point): (&'static str, &Given<K>, Cell<K>),
    result: Vec<Sparse<K>>,
    degrees: &[usize],
) -> Result<Box<dyn Content>> {
    let like = &given.polys[0];
    let (above, below) = job.compute(|options| {
        lowest_terms(like.sibling(result), given.denominator(degrees), options)
    })?;
    let part = |f: ParametricPoly<K>| {
        // The factors are promised to be irreducible, so only memory or the caller may stop this.
        let factored =
            || job.compute(|options| factor(&f, options).map(Factorization::shortest_first));
        let product = job.question.is_factored.then(factored).transpose()?;
        Ok::<_, Error>((f, product))
    };
    Ok(Box::new(Value { title, parts: [part(above)?, part(like.sibling(vec![below]))?], point }))
}

fn degree<K: Ring>(f: &ParametricPoly<K>) -> usize {
    f.degree().unwrap_or(0)
}

pub(super) fn resultant<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    point: Cell<K>,
) -> Result<Box<dyn Content>> {
    let [f, g] = exactly("resultant", &given.polys)?;
    let result = job.compute(|options| subresultant::resultant(f, g, options))?;
    value(job, ("resultant", given, point), vec![result], &[degree(g), degree(f)])
}

pub(super) fn discriminant<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    point: Cell<K>,
) -> Result<Box<dyn Content>> {
    let [f] = exactly("discriminant", &given.polys)?;
    let result = job.compute(|options| subresultant::discriminant(f, options))?;
    value(job, ("discriminant", given, point), vec![result], &[2 * degree(f).saturating_sub(1)])
}

pub(super) fn pseudo_remainder<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    point: Cell<K>,
) -> Result<Box<dyn Content>> {
    let [f, g] = exactly("prem", &given.polys)?;
    let result = job.compute(|options| subresultant::pseudo_remainder(f, g, options))?;
    let steps = (degree(f) + 1).saturating_sub(degree(g));
    value(job, ("pseudo-remainder", given, point), result.into_coefficients(), &[1, steps])
}

pub(super) fn multiplicities<K: Coefficient>(
    job: &Job,
    polys: &[ParametricPoly<K>],
    region: &Cell<K>,
) -> Result<Box<dyn Content>> {
    let [f] = exactly("multiplicities", polys)?;
    Ok(Box::new(job.compute(|options| multiplicities_assuming(f, region, options))?))
}

fn pattern_json<K: Ring>(case: &MultiplicityCase<K>) -> Object {
    pattern_keys(json::cell(case.cell(), case.cell().is_proved_nonempty()), case)
}

/// Adds what holds in a case to the keys that say where.
pub(super) fn pattern_keys<K: Ring>(keys: Object, case: &MultiplicityCase<K>) -> Object {
    let factors = case.factors().iter().zip(case.root_multiplicities()).rev();
    let factors = factors.map(|((f, exponent), of_roots)| match factor_json(f, *exponent) {
        keys if exponent == of_roots => keys,
        keys => keys.with("root_multiplicity", *of_roots),
    });
    keys.with("multiplicities", Json::or_null(case.pattern().map(Json::list)))
        .with("factors", Json::list(factors))
}

impl<K: Coefficient> Content for Multiplicities<K> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let names = Names::of(&self.zero);
        if page.is_summary {
            let mut summary = Summary::default();
            for case in self.cases() {
                summary.add_case(case.cell(), case.factors().iter().map(|(factor, _)| factor));
            }
            return summary.write(page, "cases", &names);
        }
        if page.is_json() {
            let cases = Json::list(self.cases().iter().map(pattern_json));
            return page.write_json(&names, Object::new().with("cases", cases));
        }
        page.write(format_args!("{}\n", page.format.notation().multiplicities(self)))
    }

    fn note(&self, _: Format) -> Option<Note> {
        self.cases().iter().any(|case| !case.cell().is_proved_nonempty()).then(Note::undecided)
    }
}
