//! The tasks on one or two polynomials.

use super::answer::Content;
use super::json::{self, Json, Object};
use super::page::{Format, Names, Page};
use super::solve::Job;
use super::summary::Summary;
use crate::base::budget::{Budget, Halt};
use crate::base::error::{Error, Limit, Note, Result};
use crate::cases::{Cell, Multiplicities, MultiplicityCase, multiplicities_assuming};
use crate::poly::{ParametricPoly, Sparse};
use crate::ring::{GcdDomain, Ring};
use crate::subresultant;
use crate::text::Product;

fn exactly<'a, const N: usize, T>(task: &str, polys: &'a [T]) -> Result<&'a [T; N]> {
    let wanted = if N == 1 { "one polynomial" } else { "two polynomials" };
    let mismatch = |_| Error::invalid(format!("{task} takes {wanted}, not {}", polys.len()));
    polys.try_into().map_err(mismatch)
}

/// An answer that is one polynomial.
struct Value<K: Ring> {
    title: &'static str,
    result: ParametricPoly<K>,
    product: Option<Product<K>>,
    point: Cell<K>,
}

impl<K: Ring> Content for Value<K> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let Self { title, result, product, point } = self;
        let (names, notation) = (Names::of(result), page.format.notation());
        if page.is_summary {
            return Summary::of(result).write(page, "polynomials", &names);
        }
        if page.is_json() {
            let mut keys = Object::new().with("result", json::polynomial(result));
            if let Some(Product { unit, factors }) = product {
                let factors = factors.iter().map(|(f, exponent)| factor_json(f, *exponent));
                keys = keys.with("factors", Json::list(factors));
                keys = keys.with("unit", json::polynomial(unit));
            }
            return page.write_json(&names, keys);
        }
        if page.format == Format::Text {
            page.write(format_args!("{}:\n  ", page.header(title, &names, point)))?;
        }
        match product {
            Some(product) => page.write(product.text(notation) + "\n"),
            None => page.write(format_args!("{}\n", notation.parametric(result))),
        }
    }
}

fn factor_json<K: Ring>(factor: &ParametricPoly<K>, exponent: usize) -> Object {
    Object::new().with("polynomial", json::polynomial(factor)).with("multiplicity", exponent)
}

/// A value without the main variable, in the names of `like`.
fn constant<K: GcdDomain + 'static>(
    job: &Job,
    (title, like, point): (&'static str, &ParametricPoly<K>, Cell<K>),
    value: Sparse<K>,
) -> Result<Box<dyn Content>> {
    let result = ParametricPoly::new(like.ring(), [value]).with_variable(like.variable());
    // The factors are promised to be irreducible, so only memory or the caller may stop this.
    let factor = || job.compute(|options| Product::of(&result, &Budget::new(u64::MAX, options)));
    let product = match job.question.is_factored.then(factor).transpose() {
        Ok(product) => product.flatten(),
        Err(Halt::Failed(error)) => return Err(error),
        Err(Halt::Spent) => return Err(job.options.exceeded(Limit::Memory)),
    };
    Ok(Box::new(Value { title, result, product, point }))
}

pub(super) fn resultant<K: GcdDomain + 'static>(
    job: &Job,
    polys: &[ParametricPoly<K>],
    point: Cell<K>,
) -> Result<Box<dyn Content>> {
    let [f, g] = exactly("resultant", polys)?;
    let value = job.compute(|options| subresultant::resultant(f, g, options))?;
    constant(job, ("resultant", f, point), value)
}

pub(super) fn discriminant<K: GcdDomain + 'static>(
    job: &Job,
    polys: &[ParametricPoly<K>],
    point: Cell<K>,
) -> Result<Box<dyn Content>> {
    let [f] = exactly("discriminant", polys)?;
    let value = job.compute(|options| subresultant::discriminant(f, options))?;
    constant(job, ("discriminant", f, point), value)
}

pub(super) fn pseudo_remainder<K: GcdDomain + 'static>(
    job: &Job,
    polys: &[ParametricPoly<K>],
    point: Cell<K>,
) -> Result<Box<dyn Content>> {
    let [f, g] = exactly("prem", polys)?;
    let result = job.compute(|options| subresultant::pseudo_remainder(f, g, options))?;
    Ok(Box::new(Value { title: "pseudo-remainder", result, product: None, point }))
}

pub(super) fn multiplicities<K: GcdDomain + 'static>(
    job: &Job,
    polys: &[ParametricPoly<K>],
    region: &Cell<K>,
) -> Result<Box<dyn Content>> {
    let [f] = exactly("multiplicities", polys)?;
    Ok(Box::new(job.compute(|options| multiplicities_assuming(f, region, options))?))
}

fn pattern_json<K: Ring>(case: &MultiplicityCase<K>) -> Object {
    let factors = case.factors().iter().zip(case.root_multiplicities()).rev();
    let factors = factors.map(|((f, exponent), of_roots)| match factor_json(f, *exponent) {
        keys if exponent == of_roots => keys,
        keys => keys.with("root_multiplicity", *of_roots),
    });
    json::cell(case.cell(), case.cell().is_proved_nonempty())
        .with("multiplicities", Json::or_null(case.pattern().map(Json::list)))
        .with("factors", Json::list(factors))
}

impl<K: Ring> Content for Multiplicities<K> {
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
