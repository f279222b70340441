//! The tasks whose answer is one polynomial, and the complex tables of multiplicities and Jordan blocks.

use super::content::{Content, Quotient};
use super::given::{Given, lowest_terms};
use super::job::{Job, exactly};
use super::outcome::{Coefficient, Outcome};
use super::page::{Format, Names, Page, hidden_poles};
use super::primes::Product;
use super::recast::Recast;
use super::summary::Summary;
use super::tables::Table;
use super::task::Task;
use crate::base::error::{Note, Result};
use crate::base::gather::Both;
use crate::cases::{JordanQuery, multiplicities_assuming};
use crate::factor::{Factorization, factor};
use crate::gcd::lcm as least_common_multiple;
use crate::poly::{ParametricPoly, Sparse};
use crate::region::Cell;
use crate::ring::{AlgebraicField, Ring};
use crate::subresultant;
use crate::text::json::{self, Json, Object};
use crate::text::{factor_keys, quotient};

/// An answer that is one polynomial, over a denominator if the inputs had any.
struct Value<K: Ring> {
    title: &'static str,
    result: Quotient<K>,
    /// The factors of the denominator, if those of the numerator are wanted.
    lower_factors: Option<Factorization<ParametricPoly<K>>>,
    /// The whole result, if it is a rational number that is to be factored.
    number: Option<Product>,
    point: Cell<K>,
}

impl<K: Coefficient> Outcome for Value<K> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let Self { title, result, lower_factors, number, point } = self;
        let above = &result.numerator;
        let below = &above.sibling(vec![result.denominator.clone()]);
        let names = Names::of(above);
        if page.is_summary {
            return Summary::of(above).write(page, "polynomials", &names);
        }
        if page.is_json() {
            let mut keys = Object::new().with("result", json::polynomial(above));
            if !result.is_whole() {
                keys = keys.with("denominator", json::polynomial(below));
            }
            if let Some(Factorization { constant, factors }) = &result.factors {
                let factors = factors.iter().map(|(f, exponent)| factor_keys(f, *exponent));
                keys = keys
                    .with("factors", Json::list(factors))
                    .with("unit", json::polynomial(constant));
            }
            return page.write_json(&names, keys);
        }
        if page.format == Format::Text {
            page.write(format_args!("{}:\n  ", page.header(title, &names, point)))?;
        }
        let notation = page.format.notation();
        if let Some(number) = number.as_ref().filter(|_| Product::is_for(page.format)) {
            return page.write(number.text(notation, page.clock)? + "\n");
        }
        // A long polynomial goes out as it is spelled, without a copy as text.
        if result.is_whole() && result.factors.is_none() {
            return page.write(format_args!("{}\n", notation.parametric(above)));
        }
        let [above, below] = [(above, &result.factors), (below, lower_factors)].map_both(
            |(f, product)| match product {
                Some(product) => product.text(notation),
                None => notation.parametric(f).to_string(),
            },
        );
        page.write(quotient(notation, above, &below) + "\n")
    }

    fn content(&self, field: &AlgebraicField) -> Result<Content<AlgebraicField>> {
        Recast::new(self.point.ring().base(), field)?
            .content(Content::Polynomial(self.result.clone()))
    }

    fn note(&self, format: Format) -> Option<Note> {
        let number = self.number.as_ref().filter(|_| Product::is_for(format));
        hidden_poles(&self.point, format).or_else(|| number?.note())
    }
}

/// The answer for the inputs, from that for their numerators, in which it is homogeneous of these `degrees`.
fn value<K: Coefficient>(
    job: &Job,
    (title, given, point): (&'static str, &Given<K>, Cell<K>),
    result: Vec<Sparse<K>>,
    degrees: &[usize],
) -> Result<Box<dyn Outcome>> {
    let like = &given.polys[0];
    job.compute(|options| {
        let mut result = lowest_terms(like.sibling(result), given.denominator(degrees), options)?;
        let mut lower_factors = None;
        if job.question.is_factored || job.question.task == Task::Factors {
            result.factors = Some(factor(&result.numerator, options)?.shortest_first());
            lower_factors = Some(
                factor(&like.sibling(vec![result.denominator.clone()]), options)?.shortest_first(),
            );
        }
        let number = result.factors.as_ref().and_then(|_| Product::of(&result, options));
        Ok(Box::new(Value { title, result, lower_factors, number, point }) as _)
    })
}

fn degree<K: Ring>(f: &ParametricPoly<K>) -> usize {
    f.degree().unwrap_or(0)
}

pub(super) fn resultant<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    point: Cell<K>,
) -> Result<Box<dyn Outcome>> {
    let [f, g] = exactly("resultant", &given.polys)?;
    let result = job.compute(|options| subresultant::resultant(f, g, options))?;
    value(job, ("resultant", given, point), vec![result], &[degree(g), degree(f)])
}

pub(super) fn discriminant<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    point: Cell<K>,
) -> Result<Box<dyn Outcome>> {
    let [f] = exactly("discriminant", &given.polys)?;
    let result = job.compute(|options| subresultant::discriminant(f, options))?;
    value(job, ("discriminant", given, point), vec![result], &[2 * degree(f).saturating_sub(1)])
}

pub(super) fn pseudo_remainder<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    point: Cell<K>,
) -> Result<Box<dyn Outcome>> {
    let [f, g] = exactly("prem", &given.polys)?;
    let result = job.compute(|options| subresultant::pseudo_remainder(f, g, options))?;
    let steps = (degree(f) + 1).saturating_sub(degree(g));
    value(job, ("pseudo-remainder", given, point), result.into_coefficients(), &[1, steps])
}

pub(super) fn factors<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    point: Cell<K>,
) -> Result<Box<dyn Outcome>> {
    let [f] = exactly("factor", &given.polys)?;
    value(job, ("factors", given, point), f.coefficients().to_vec(), &[1])
}

pub(super) fn lcm<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    point: Cell<K>,
) -> Result<Box<dyn Outcome>> {
    // A denominator is free of the main variable, and so counts as a unit, as it does in a gcd.
    let result = job.compute(|options| least_common_multiple(&given.polys, options))?;
    value(job, ("lcm", given, point), result.into_coefficients(), &[])
}

pub(super) fn multiplicities<K: Coefficient>(
    job: &Job,
    polys: &[ParametricPoly<K>],
    region: &Cell<K>,
) -> Result<Box<dyn Outcome>> {
    let [f] = exactly("multiplicities", polys)?;
    let cases = job.compute(|options| multiplicities_assuming(f, region, options))?;
    Ok(Box::new(Table::new(job, cases, Content::Multiplicities, &[])?))
}

pub(super) fn characteristic_polynomial<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    point: Cell<K>,
) -> Result<Box<dyn Outcome>> {
    given.matrix("charpoly")?;
    value(
        job,
        ("characteristic polynomial", given, point),
        given.polys[0].coefficients().to_vec(),
        &[1],
    )
}

pub(super) fn jordan<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    region: Cell<K>,
) -> Result<Box<dyn Outcome>> {
    let query = JordanQuery::of_scaled(given.matrix("jordan")?.clone()).assuming(region);
    let cases = job.compute(|options| query.cases(options))?;
    Ok(Box::new(Table::new(job, cases, Content::Jordan, &[])?))
}
