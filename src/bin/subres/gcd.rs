//! The `gcd` command.

use std::io::Write;

use serde_json::{Value, json};
use subresultant::{
    Cell, GcdDomain, GcdQuery, MultivariatePoly, ParametricGcd, ParametricPoly, Ring,
    bezout_identity, gcd, gcd_with_cofactors,
};

use crate::arguments::{Format, Gcd};
use crate::failure::{OVER_BUDGET, Outcome, tell};
use crate::job::Job;
use crate::json;
use crate::summary::Summary;

pub fn run<K: GcdDomain>(
    job: &mut Job,
    request: &Gcd,
    mut polys: Vec<ParametricPoly<K>>,
) -> Outcome {
    let region = request.region.apply(&mut polys, &job.options)?;
    if request.no_cases {
        return without_cases(job, request, &polys, &region);
    }
    let query =
        GcdQuery::new(&polys).assuming(region).cofactors(request.cofactors).bezout(request.bezout);
    let is_flat = request.flat
        && !polys.iter().flat_map(|f| f.coefficients()).all(MultivariatePoly::is_constant);
    let mut answer = job
        .compute(|options| if is_flat { query.flat(options) } else { query.simplified(options) })?;
    if request.degree.is_some() {
        answer.retain(|case| case.gcd().degree() == request.degree);
    }
    write_cases(job, &polys[0], &answer)
}

pub fn write_cases<K: Ring>(
    job: &mut Job,
    sample: &ParametricPoly<K>,
    answer: &ParametricGcd<K>,
) -> Outcome {
    if job.shared.summary {
        let mut summary = Summary::default();
        answer.cases().iter().for_each(|case| summary.add_case(case.cell(), [case.gcd()]));
        return summary.write(job, "cases", sample);
    }
    if job.is_json() {
        return job.write_json(
            sample,
            json!({ "cases": answer.cases().iter().map(json::gcd_case).collect::<Value>() }),
        );
    }
    job.write(format_args!("{}\n", job.shared.format.notation().cases(answer)))?;
    job.out.flush()?;
    if answer.cases().iter().any(|case| !case.cell().is_proved_nonempty()) {
        match (answer.is_flat(), job.shared.format) {
            (true, Format::Text) => {}
            (true, _) => {
                tell("note: the conditions are not simplified, and some cases may be empty")
            }
            (false, _) => tell(OVER_BUDGET),
        }
    }
    Ok(())
}

fn without_cases<K: GcdDomain>(
    job: &mut Job,
    request: &Gcd,
    polys: &[ParametricPoly<K>],
    point: &Cell<K>,
) -> Outcome {
    let ring = polys[0].ring();
    let (gcd, cofactors) = job.compute(|options| match request.cofactors {
        true => gcd_with_cofactors(polys, options).map(|(gcd, cofactors)| (gcd, Some(cofactors))),
        false => gcd(polys, options).map(|gcd| (gcd, None)),
    })?;
    let identity = request
        .bezout
        .then(|| job.compute(|options| bezout_identity(polys, options)))
        .transpose()?
        .map(|(_, identity)| identity);
    if job.shared.summary {
        return Summary::of(&gcd).write(job, "cases", &gcd);
    }
    if job.is_json() {
        let mut case = json::cell(point);
        case["nonempty"] = true.into();
        json::set_gcd(&mut case, &gcd);
        cofactors.inspect(|cofactors| json::set_cofactors(&mut case, cofactors, &ring.one()));
        identity.inspect(|identity| {
            json::set_bezout(&mut case, identity.multipliers(), identity.constant())
        });
        return job.write_json(&gcd, json!({ "cases": [case] }));
    }
    let notation = job.shared.format.notation();
    let list = |polys: &[ParametricPoly<K>]| {
        job.shared.format.list(polys.iter().map(|f| notation.parametric(f).to_string()))
    };
    let mut parts = vec![("", notation.parametric(&gcd).to_string())];
    parts.extend(cofactors.map(|cofactors| ("cofactors ", list(&cofactors))));
    if let Some(identity) = identity {
        parts.extend([
            ("multipliers ", list(identity.multipliers())),
            ("give the gcd times ", notation.coefficient(ring, identity.constant()).to_string()),
        ]);
    }
    match (job.shared.format, parts.as_slice()) {
        (Format::Text, _) => {
            let at = if point.zero().len() == 0 { String::new() } else { format!(", at {point}") };
            job.write(format_args!("{}{at}, without cases:\n", job.header("gcd", &gcd)))?;
            parts
                .iter()
                .try_for_each(|(label, value)| job.write(format_args!("  {label}{value}\n")))
        }
        (_, [(_, only)]) => job.write(format_args!("{only}\n")),
        (format, _) => {
            job.write(format_args!("{}\n", format.list(parts.into_iter().map(|(_, value)| value))))
        }
    }
}
