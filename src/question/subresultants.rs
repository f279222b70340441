//! Tables of subresultants, in which each R_δ is written as it arrives.

use std::fmt::Display;

use super::content::{Content, Quotient};
use super::gcd::degree_table;
use super::given::{Given, lowest_terms};
use super::job::Job;
use super::outcome::{Coefficient, Outcome};
use super::page::{Format, Names, Page, hidden_poles};
use super::recast::Recast;
use super::stopwatch::Stopwatch;
use super::summary::Summary;
use crate::base::error::{Error, Limit, Note, Result};
use crate::base::gather::Both;
use crate::base::options::{Algorithm, Options};
use crate::cases::flat_gcd;
use crate::poly::{MultivariateRing, ParametricPoly, Sparse};
use crate::region::Cell;
use crate::ring::{AlgebraicField, Ring};
use crate::subresultant::{
    MultiIndex, Subresultant, System, for_each_subresultant, generic_polynomials,
    monic_generic_polynomials, subresultant,
};
use crate::text::json::Object;
use crate::text::quotient;

type Entry<K> = Subresultant<MultivariateRing<K>>;

struct Subresultants<K: Ring> {
    given: Given<K>,
    point: Cell<K>,
    only: Option<MultiIndex>,
    /// Whether it is written as the if/else chain for the gcd, and not as a list.
    is_chain: bool,
    options: Options,
}

impl<K: Coefficient> Subresultants<K> {
    fn for_each(&self, visit: &mut dyn FnMut(Entry<K>) -> Result<()>) -> Result<()> {
        match &self.only {
            Some(delta) => visit(subresultant(&self.given.polys, delta, &self.options)?),
            None => for_each_subresultant(&self.given.polys, &self.options, visit),
        }
    }

    /// R_δ of the inputs from that of their numerators. Each row of its matrix takes one denominator.
    fn quotient(&self, entry: &Entry<K>) -> Result<Quotient<K>> {
        let rows = System::checked(&self.given.polys)?.row_counts(entry.index());
        lowest_terms(entry.polynomial().clone(), self.given.denominator(&rows), &self.options)
    }

    fn new(job: &Job, given: Given<K>, point: Cell<K>) -> Self {
        let only = job.question.index.as_ref().map(|delta| MultiIndex::new(delta.iter().copied()));
        Self { given, point, only, is_chain: false, options: job.options.clone() }
    }
}

pub(super) fn generic<K: Coefficient>(
    job: &Job,
    base: &K,
    degrees: &[usize],
    is_monic: bool,
) -> Result<Box<dyn Outcome>> {
    let make = if is_monic { monic_generic_polynomials } else { generic_polynomials };
    let polys = job.compute(|_| make(base, degrees))?;
    let is_chain = job.question.index.is_none();
    match job.options.algorithm {
        Algorithm::Recursive if is_chain => {
            degree_table(job, job.compute(|options| flat_gcd(&polys, options))?, &[], &[])
        }
        Algorithm::Recursive => {
            Err(Error::invalid("the recursive algorithm gives cases, so an index does not apply"))
        }
        _ => {
            let everywhere = Cell::everywhere(polys[0].ring());
            let given = Given {
                polys,
                denominators: Vec::new(),
                matrices: Vec::new(),
                poles: Vec::new(),
                values: Vec::new(),
            };
            Ok(Box::new(Subresultants { is_chain, ..Subresultants::new(job, given, everywhere) }))
        }
    }
}

pub(super) fn given<K: Coefficient>(
    job: &Job,
    given: Given<K>,
    point: Cell<K>,
) -> Box<dyn Outcome> {
    Box::new(Subresultants::new(job, given, point))
}

impl<K: Coefficient> Outcome for Subresultants<K> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let Self { given: given @ Given { polys, .. }, is_chain, .. } = self;
        let mut summary = Summary::default();
        let [whole, writing] = [(); 2].map_both(|()| Stopwatch::default());
        let mut visit = |entry: Entry<K>| -> Result<()> {
            summary.count += 1;
            if page.is_summary {
                summary.add(entry.polynomial().coefficients());
                return Ok(());
            }
            writing.time(|| {
                // Nothing is written until the first entry shows that the job is within the limits.
                if summary.count == 1 {
                    open(page, self)?;
                }
                if given.denominators.iter().all(|d| given.ring().is_one(d)) {
                    return write_entry(page, &entry, None, summary.count == 1, *is_chain);
                }
                let own = self.quotient(&entry)?;
                let below = (!own.is_whole()).then_some(&own.denominator);
                let entry =
                    Entry::new(&polys[0], entry.index().clone(), own.numerator.into_coefficients());
                write_entry(page, &entry, below, summary.count == 1, *is_chain)
            })
        };
        whole.time(|| self.for_each(&mut visit))?;
        page.clock.add(whole.total().saturating_sub(writing.total()));
        if page.is_summary {
            return summary.write(page, "subresultants", &Names::of(&polys[0]));
        }
        close(page, *is_chain)
    }

    fn content(&self, field: &AlgebraicField) -> Result<Content<AlgebraicField>> {
        /// A term as it is computed, and twice more with its coefficient in a field.
        const BYTES_IN_TERM: f64 = 400.0;
        let mut all = Vec::new();
        let mut terms = 0;
        self.for_each(&mut |entry| {
            terms +=
                entry.polynomial().coefficients().iter().map(|c| c.term_count()).sum::<usize>();
            self.options.require(Limit::Memory, terms as f64 * BYTES_IN_TERM)?;
            self.quotient(&entry).map(|own| all.push((entry.index().clone(), own)))
        })?;
        Recast::new(self.given.ring().base(), field)?.content(Content::Subresultants(all))
    }

    fn note(&self, format: Format) -> Option<Note> {
        hidden_poles(&self.point, format)
    }
}

fn open<K: Ring>(page: &mut Page, table: &Subresultants<K>) -> Result<()> {
    let names = Names::of(&table.given.polys[0]);
    match (page.format, table.is_chain) {
        (Format::Json, _) => {
            page.open_json(&names)?;
            page.write(r#","subresultants":["#)
        }
        (Format::Text | Format::Svg, true) => write_chain(page, &table.given.polys),
        (Format::Text | Format::Svg, false) => {
            page.write(format_args!("{}:\n", page.header("subresultants", &names, &table.point)))
        }
        (Format::Latex, true) => page.write(r"\begin{cases}"),
        (Format::Latex, false) => page.write(r"\begin{aligned}"),
        (Format::Sympy, true) => page.write("Piecewise("),
        (Format::Sympy, false) => page.write("{"),
        (Format::Mathematica, true) => page.write("Piecewise[{"),
        (Format::Mathematica, false) => page.write("<|"),
    }
}

#[inline(never)]
fn close(page: &mut Page, is_chain: bool) -> Result<()> {
    match (page.format, is_chain) {
        (Format::Json, _) => page.write("\n]").and_then(|()| page.close_json(Object::new())),
        (Format::Text | Format::Svg, _) => Ok(()),
        (Format::Latex, true) => page.write("\n\\end{cases}\n"),
        (Format::Latex, false) => page.write("\n\\end{aligned}\n"),
        (Format::Sympy, true) => page.write(")\n"),
        (Format::Sympy, false) => page.write("}\n"),
        (Format::Mathematica, true) => page.write("}, Indeterminate]\n"),
        (Format::Mathematica, false) => page.write("|>\n"),
    }
}

/// The if/else chain by name. The values follow as they are computed.
fn write_chain<K: Ring>(page: &mut Page, polys: &[ParametricPoly<K>]) -> Result<()> {
    let ring = polys[0].ring();
    let base = &polys[0];
    let modulus =
        page.preamble.modulus.as_ref().map(|p| format!(", modulo {p},")).unwrap_or_default();
    page.write(format_args!("gcd in x{modulus} of\n"))?;
    polys.iter().enumerate().try_for_each(|(i, f)| page.write(format_args!("  F{i} = {f}\n")))?;
    match base.leading_coefficient().filter(|lead| !lead.is_constant()) {
        Some(lead) => page.write(format_args!("is, for {} != 0:\n", ring.display(lead)))?,
        None => page.write("is:\n")?,
    }
    write_branches(page, base.degree().unwrap_or(0), polys.len() - 1)
}

/// Which R_δ is the gcd where, given the degree of F₀ and the number of other polynomials.
#[inline(never)]
fn write_branches(page: &mut Page, degree: usize, others: usize) -> Result<()> {
    for (number, delta) in MultiIndex::all(degree, others).enumerate() {
        match (delta.total(), number) {
            (0, 0) => page.write(format_args!("  R{delta}\n"))?,
            (0, _) => page.write(format_args!("  R{delta}   otherwise\n"))?,
            _ => page.write(format_args!(
                "  R{delta}   {}if r{delta} != 0\n",
                if number == 0 { "" } else { "else " }
            ))?,
        }
    }
    page.write("where\n")
}

fn write_entry<K: Ring>(
    page: &mut Page,
    entry: &Entry<K>,
    denominator: Option<&Sparse<K>>,
    is_first: bool,
    is_chain: bool,
) -> Result<()> {
    let notation = page.format.notation();
    let principal = entry.principal_coefficient();
    let spelled = Spelled {
        delta: entry.index(),
        degree: entry.formal_degree(),
        whole: &notation.parametric(entry.polynomial()),
        principal: &notation.coefficient_of(entry.polynomial(), &principal),
        below: denominator.map(|d| notation.coefficient_of(entry.polynomial(), d).to_string()),
    };
    write_spelled(page, spelled, is_first, is_chain)
}

/// One R_δ, with its ring hidden.
struct Spelled<'a> {
    delta: &'a MultiIndex,
    degree: usize,
    whole: &'a dyn Display,
    principal: &'a dyn Display,
    below: Option<String>,
}

#[inline(never)]
fn write_spelled(page: &mut Page, entry: Spelled, is_first: bool, is_chain: bool) -> Result<()> {
    let Spelled { delta, degree, whole, principal, below } = entry;
    let format = page.format;
    let whole = std::fmt::from_fn(|out| match below.as_ref().filter(|_| format != Format::Json) {
        Some(below) => out.write_str(&quotient(format.notation(), whole.to_string(), below)),
        None => write!(out, "{whole}"),
    });
    let entries = format.notation().list(delta.entries().iter().map(usize::to_string));
    let separator = match format {
        _ if is_first => "",
        Format::Latex => r" \\",
        _ => ",",
    };
    if format != Format::Text {
        page.write(format_args!("{separator}\n"))?;
    }
    let mut write = |text: std::fmt::Arguments| page.write(text);
    match (format, is_chain) {
        (Format::Json, _) => {
            write(format_args!(r#"{{"delta":{entries},"degree":{degree},"#))?;
            below
                .iter()
                .try_for_each(|below| write(format_args!(r#""denominator":"{below}","#)))?;
            write(format_args!(r#""principal":"{principal}","polynomial":"{whole}"}}"#))
        }
        (Format::Text | Format::Svg, true) if degree == 0 => {
            write(format_args!("  r{delta} = R{delta} = {whole}\n"))
        }
        (Format::Text | Format::Svg, true) => {
            write(format_args!("  r{delta} = {principal}\n  R{delta} = {whole}\n"))
        }
        (Format::Text | Format::Svg, false) => write(format_args!("  R{delta} = {whole}\n")),
        (Format::Latex, true) => {
            let word = if is_first { "if" } else { "else if" };
            write(format_args!(r"  {whole} & \text{{{word} }} {principal} \neq 0"))
        }
        (Format::Latex, false) => write(format_args!("  R_{{{delta}}} &= {whole}")),
        (Format::Sympy, true) => write(format_args!("  ({whole}, Ne({principal}, 0))")),
        (Format::Sympy, false) => {
            let key: String = delta.entries().iter().map(|entry| format!("{entry},")).collect();
            write(format_args!("  ({key}): {whole}"))
        }
        (Format::Mathematica, true) => write(format_args!("  {{{whole}, {principal} != 0}}")),
        (Format::Mathematica, false) => write(format_args!("  {entries} -> {whole}")),
    }
}
