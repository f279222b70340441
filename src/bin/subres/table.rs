//! The `generic` and `subresultants` commands, which print each R_δ as it arrives.

use std::time::Instant;

use serde_json::json;
use subresultant::{
    GcdDomain, MultiIndex, ParametricPoly, Ring, Subresultant, flat_gcd, for_each_subresultant,
    generic_polynomials, monic_generic_polynomials, subresultant,
};

use crate::arguments::{Format, Method, Selection};
use crate::failure::{Failure, Outcome};
use crate::gcd::write_cases;
use crate::job::Job;
use crate::summary::Summary;

type Entry<K> = Subresultant<subresultant::MultivariateRing<K>>;

pub fn generic<K: GcdDomain>(
    job: &mut Job,
    base: &K,
    degrees: &[usize],
    monic: bool,
    selection: &Selection,
) -> Outcome {
    let polys = job.compute(|_| {
        if monic {
            monic_generic_polynomials(base, degrees)
        } else {
            generic_polynomials(base, degrees)
        }
    })?;
    if job.shared.algorithm != Method::Recursive {
        return run(job, &polys, selection, selection.delta.is_none());
    }
    if selection.delta.is_some() {
        return Err(Failure::BadInput(
            "the recursive algorithm gives cases, so --delta does not apply".into(),
        ));
    }
    let answer = job.compute(|options| flat_gcd(&polys, options))?;
    write_cases(job, &polys[0], &answer)
}

pub fn given<K: GcdDomain>(
    job: &mut Job,
    polys: &[ParametricPoly<K>],
    selection: &Selection,
) -> Outcome {
    run(job, polys, selection, false)
}

fn run<K: GcdDomain>(
    job: &mut Job,
    polys: &[ParametricPoly<K>],
    selection: &Selection,
    is_chain: bool,
) -> Outcome {
    let (mut summary, options) = (Summary::default(), job.options.clone());
    let (start, mut printing) = (Instant::now(), std::time::Duration::ZERO);
    let mut visit = |entry: Entry<K>| -> Outcome {
        summary.count += 1;
        if job.shared.summary {
            summary.add(entry.polynomial().coefficients());
            return Ok(());
        }
        let before = Instant::now();
        // Nothing is written until the first entry shows that the job is within the limits.
        if summary.count == 1 {
            open(job, polys, is_chain)?;
        }
        write_entry(job, &entry, summary.count == 1, is_chain)?;
        printing += before.elapsed();
        Ok(())
    };
    match &selection.delta {
        Some(delta) => {
            visit(subresultant(polys, &MultiIndex::new(delta.iter().copied()), &options)?)?
        }
        None => for_each_subresultant(polys, &options, visit)?,
    }
    job.computing += start.elapsed() - printing;
    if job.shared.summary {
        return summary.write(job, "subresultants", &polys[0]);
    }
    match (job.shared.format, is_chain) {
        (Format::Json, _) => job.write("\n]").and_then(|()| job.close_json(json!({}))),
        (Format::Text, _) => Ok(()),
        (Format::Latex, true) => job.write("\n\\end{cases}\n"),
        (Format::Latex, false) => job.write("\n\\end{aligned}\n"),
        (Format::Sympy, true) => job.write(")\n"),
        (Format::Sympy, false) => job.write("}\n"),
        (Format::Mathematica, true) => job.write("}, Indeterminate]\n"),
        (Format::Mathematica, false) => job.write("|>\n"),
    }
}

fn open<K: Ring>(job: &mut Job, polys: &[ParametricPoly<K>], is_chain: bool) -> Outcome {
    match (job.shared.format, is_chain) {
        (Format::Json, _) => {
            job.open_json(polys[0].variable(), &polys[0].ring().variables().collect::<Vec<_>>())?;
            job.write(r#","subresultants":["#)
        }
        (Format::Text, true) => write_chain(job, polys),
        (Format::Text, false) => {
            job.write(format_args!("{}:\n", job.header("subresultants", &polys[0])))
        }
        (Format::Latex, true) => job.write(r"\begin{cases}"),
        (Format::Latex, false) => job.write(r"\begin{aligned}"),
        (Format::Sympy, true) => job.write("Piecewise("),
        (Format::Sympy, false) => job.write("{"),
        (Format::Mathematica, true) => job.write("Piecewise[{"),
        (Format::Mathematica, false) => job.write("<|"),
    }
}

/// The if/else chain by name. The values follow as they are computed.
fn write_chain<K: Ring>(job: &mut Job, polys: &[ParametricPoly<K>]) -> Outcome {
    let (ring, base) = (polys[0].ring(), &polys[0]);
    let modulus = job.modulus.as_ref().map(|p| format!(", modulo {p},")).unwrap_or_default();
    job.write(format_args!("gcd in x{modulus} of\n"))?;
    polys.iter().enumerate().try_for_each(|(i, f)| job.write(format_args!("  F{i} = {f}\n")))?;
    match base.leading_coefficient().filter(|lead| !lead.is_constant()) {
        Some(lead) => job.write(format_args!("is, for {} != 0:\n", ring.display(lead)))?,
        None => job.write("is:\n")?,
    }
    for (number, delta) in MultiIndex::all(base.degree().unwrap_or(0), polys.len() - 1).enumerate()
    {
        match (delta.total(), number) {
            (0, 0) => job.write(format_args!("  R{delta}\n"))?,
            (0, _) => job.write(format_args!("  R{delta}   otherwise\n"))?,
            _ => job.write(format_args!(
                "  R{delta}   {}if r{delta} != 0\n",
                if number == 0 { "" } else { "else " }
            ))?,
        }
    }
    job.write("where\n")
}

fn write_entry<K: Ring>(
    job: &mut Job,
    entry: &Entry<K>,
    is_first: bool,
    is_chain: bool,
) -> Outcome {
    let (format, delta, degree) = (job.shared.format, entry.index(), entry.formal_degree());
    let principal = entry.principal_coefficient();
    let (whole, principal) = (
        format.notation().parametric(entry.polynomial()),
        format.notation().coefficient(entry.polynomial().ring(), &principal),
    );
    let entries = format.list(delta.entries().iter().map(usize::to_string));
    let separator = match format {
        _ if is_first => "",
        Format::Latex => r" \\",
        _ => ",",
    };
    if format != Format::Text {
        job.write(format_args!("{separator}\n"))?;
    }
    let mut write = |text: std::fmt::Arguments| job.write(text);
    match (format, is_chain) {
        (Format::Json, _) => {
            write(format_args!(r#"{{"delta":{entries},"degree":{degree},"#))?;
            write(format_args!(r#""principal":"{principal}","polynomial":"{whole}"}}"#))
        }
        (Format::Text, true) if degree == 0 => {
            write(format_args!("  r{delta} = R{delta} = {whole}\n"))
        }
        (Format::Text, true) => {
            write(format_args!("  r{delta} = {principal}\n  R{delta} = {whole}\n"))
        }
        (Format::Text, false) => write(format_args!("  R{delta} = {whole}\n")),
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
