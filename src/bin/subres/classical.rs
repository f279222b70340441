//! The commands on one or two polynomials.

use serde_json::{Value, json};
use subresultant::{
    GcdDomain, MultiplicityCase, MultivariatePoly, ParametricPoly, Ring, UnivariatePoly,
};

use crate::arguments::{Format, Region};
use crate::failure::{Failure, OVER_BUDGET, Outcome, tell};
use crate::job::Job;
use crate::json;
use crate::summary::Summary;

fn exactly<'a, const N: usize, T>(command: &str, polys: &'a [T]) -> Outcome<&'a [T; N]> {
    let wanted = if N == 1 { "one polynomial" } else { "two polynomials" };
    polys
        .try_into()
        .map_err(|_| Failure::BadInput(format!("{command} takes {wanted}, not {}", polys.len())))
}

fn write_result<K: Ring>(job: &mut Job, title: &str, result: &ParametricPoly<K>) -> Outcome {
    if job.shared.summary {
        return Summary::of(result).write(job, "polynomials", result);
    }
    let text = job.shared.format.notation().parametric(result);
    match job.shared.format {
        Format::Json => job.write_json(result, json!({ "result": json::polynomial(result) })),
        Format::Text => job.write(format_args!("{}:\n  {text}\n", job.header(title, result))),
        _ => job.write(format_args!("{text}\n")),
    }
}

fn constant<K: Ring>(
    like: &ParametricPoly<K>,
    value: MultivariatePoly<K::Element>,
) -> ParametricPoly<K> {
    UnivariatePoly::new(like.ring(), [value]).with_variable(like.variable())
}

pub fn resultant<K: GcdDomain>(job: &mut Job, polys: &[ParametricPoly<K>]) -> Outcome {
    let [f, g] = exactly("resultant", polys)?;
    let value = job.compute(|options| subresultant::resultant(f, g, options))?;
    write_result(job, "resultant", &constant(f, value))
}

pub fn discriminant<K: GcdDomain>(job: &mut Job, polys: &[ParametricPoly<K>]) -> Outcome {
    let [f] = exactly("discriminant", polys)?;
    let value = job.compute(|options| subresultant::discriminant(f, options))?;
    write_result(job, "discriminant", &constant(f, value))
}

pub fn prem<K: GcdDomain>(job: &mut Job, polys: &[ParametricPoly<K>]) -> Outcome {
    let [f, g] = exactly("prem", polys)?;
    let remainder = job.compute(|options| subresultant::pseudo_remainder(f, g, options))?;
    write_result(job, "pseudo-remainder", &remainder)
}

pub fn multiplicities<K: GcdDomain>(
    job: &mut Job,
    region: &Region,
    mut polys: Vec<ParametricPoly<K>>,
) -> Outcome {
    let region = region.apply(&mut polys, &job.options)?;
    let [f] = exactly("multiplicities", &polys)?;
    let answer =
        job.compute(|options| subresultant::multiplicities_assuming(f, &region, options))?;
    if job.shared.summary {
        let mut summary = Summary::default();
        for case in answer.cases() {
            summary.add_case(case.cell(), case.factors().iter().map(|(factor, _)| factor));
        }
        return summary.write(job, "cases", f);
    }
    if !job.is_json() {
        if answer.cases().iter().any(|case| !case.cell().is_proved_nonempty()) {
            tell(OVER_BUDGET);
        }
        return job
            .write(format_args!("{}\n", job.shared.format.notation().multiplicities(&answer)));
    }
    let case = |case: &MultiplicityCase<K>| {
        let mut value = json::cell(case.cell());
        let factors = case.factors().iter().zip(case.root_multiplicities()).rev();
        let factors = factors.map(|((f, exponent), of_roots)| {
            let mut factor = json!({ "polynomial": json::polynomial(f), "multiplicity": exponent });
            if exponent != of_roots {
                factor["root_multiplicity"] = json!(of_roots);
            }
            factor
        });
        (value["multiplicities"], value["factors"]) = (json!(case.pattern()), factors.collect());
        value
    };
    job.write_json(f, json!({ "cases": answer.cases().iter().map(case).collect::<Value>() }))
}
