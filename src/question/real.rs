//! From a question about real parameters to its problem.

use std::cmp::Reverse;

use super::answer::Content;
use super::gcd::restore_denominators;
use super::given::{Given, push_factors};
use super::real_answer::Real;
use super::request::Task;
use super::solve::Job;
use crate::base::error::{Error, Note, Result};
use crate::base::options::Options;
use crate::cases::{Cell, GcdQuery, multiplicities_assuming};
use crate::domain::Lifting;
use crate::poly::{AlgebraicPoly, AlgebraicRing, ParametricPoly};
use crate::real::{Constraint, Outcome, Problem, Signs, Subject, classify};
use crate::ring::{AlgebraicField, Ring};
use crate::text::{Condition, Fractions, Input, RealAnswer, Relation, read_conditions};

/// Conditions on polynomials that say what one on a fraction does.
fn constraints(
    condition: &Condition,
    field: &AlgebraicField,
) -> Result<(Constraint, Vec<AlgebraicPoly>)> {
    let Fractions { numerators, denominators, typed } = condition.fractions(field)?;
    let allowed = match condition.relation {
        Relation::Equal => Signs::ZERO,
        Relation::Unequal => Signs::NONZERO,
        Relation::Less => Signs::NEGATIVE,
        Relation::AtMost => Signs::NONPOSITIVE,
        Relation::Greater => Signs::POSITIVE,
        Relation::AtLeast => Signs::NONNEGATIVE,
    };
    let (ring, above) = (numerators[0].ring(), numerators[0].coefficient(0));
    let p = if allowed.is_inequality() { ring.mul(&above, &denominators[0]) } else { above };
    Ok(((p, allowed), typed))
}

/// The same condition without fractions, and with a positive first coefficient if that is rational.
fn plain(ring: &AlgebraicRing, (p, allowed): Constraint) -> Constraint {
    let lifting = Lifting::new(ring);
    let lifted = lifting.lift(&p);
    let is_negative = lifted.coefficients.first().is_some_and(|lead| *lead < 0.into());
    (
        lifting.lower(&lifting.whole.normal_form(lifted)),
        if is_negative { allowed.opposite() } else { allowed },
    )
}

/// The input with the parameters that only the conditions on the roots have.
fn with_all_parameters(input: &Input, filters: &[String]) -> Option<Input> {
    let mut names = [&[input.variable().to_owned()], input.parameters()].concat();
    let known = names.len();
    for text in filters {
        let conditions =
            read_conditions(text, Some(&names), &[]).or_else(|_| read_conditions(text, None, &[]));
        for name in
            conditions.iter().flatten().flat_map(|condition| condition.difference.parameters())
        {
            names.extend((!names.contains(name)).then(|| name.clone()));
        }
    }
    (names.len() > known).then(|| input.with_parameters(names.split_off(known)))
}

/// Reads conditions on the parameters, and on the main variable too if they are `on_roots`. Their denominators
/// join the poles, or the conditions if the main variable is in them.
fn read(
    given: &mut Given<AlgebraicField>,
    text: &str,
    on_roots: bool,
    options: &Options,
) -> Result<Vec<(ParametricPoly<AlgebraicField>, Signs)>> {
    let (like, ring) = (given.polys[0].sibling(Vec::new()), given.ring().clone());
    let names = [like.variable()].into_iter().filter(|_| on_roots).chain(ring.variables());
    let numbers: Vec<String> = ring.base().names().map(str::to_owned).collect();
    let mut found = Vec::new();
    for condition in
        read_conditions(text, Some(&names.map(str::to_owned).collect::<Vec<_>>()), &numbers)?
    {
        let (own, typed) = constraints(&condition, ring.base())?;
        for (position, (p, allowed)) in
            [own].into_iter().chain(typed.into_iter().map(|p| (p, Signs::NONZERO))).enumerate()
        {
            let f = given.all_at_values(
                like.sibling(if on_roots { ring.unflatten_owned(p) } else { vec![p] }),
                options,
            )?;
            match f.degree() {
                None if position > 0 => {
                    return Err(Error::invalid("a denominator is zero at the given values"));
                }
                Some(0) if position > 0 => {
                    push_factors(&mut given.poles, &ring, f.coefficient(0), options)
                }
                _ => found.push((f, allowed)),
            }
        }
    }
    Ok(found)
}

pub(super) fn classified(
    job: &mut Job,
    input: &Input,
    field: &AlgebraicField,
) -> Result<Box<dyn Content>> {
    let (question, options, region) = (job.question, job.options, &job.question.region);
    let wider = with_all_parameters(input, &region.filters);
    for name in wider.iter().flat_map(|wider| &wider.parameters()[input.parameters().len()..]) {
        job.notes.push(Note::new(format!(
            "`{name}` is only in a condition on the roots, and is taken as a parameter"
        )));
    }
    let mut given = Given::new(wider.as_ref().unwrap_or(input), field, region, options)?;
    let (ring, mut filters, mut assumptions) = (given.ring().clone(), Vec::new(), Vec::new());
    for text in &region.filters {
        filters.extend(
            read(&mut given, text, true, options)
                .map_err(|error| error.within(&format!("in the condition `{text}`")))?,
        );
    }
    for text in &region.assumptions {
        let all = read(&mut given, text, false, options)
            .map_err(|error| error.within(&format!("in the assumption `{text}`")))?;
        for (p, allowed) in
            all.into_iter().map(|(f, allowed)| plain(&ring, (f.coefficient(0), allowed)))
        {
            match (p.is_zero(), ring.is_one(&p)) {
                (false, false) => assumptions.push((p, allowed)),
                (is_zero, _) if allowed.allows(u8::from(!is_zero).cmp(&0)) => {}
                _ => return Err(given.false_assumption()),
            }
        }
    }
    job.numbers.poles = given.pole_texts();
    let is_stated = |pole: &&AlgebraicPoly| {
        assumptions.iter().any(|(p, allowed)| p == *pole && !allowed.allows(0.cmp(&0)))
    };
    let poles: Vec<Constraint> = given
        .poles
        .iter()
        .filter(|pole| !is_stated(pole))
        .map(|p| (p.clone(), Signs::NONZERO))
        .collect();
    assumptions.extend(poles);
    let those = |is_zero: bool| {
        let own = assumptions.iter().filter(move |(_, allowed)| {
            if is_zero { *allowed == Signs::ZERO } else { !allowed.allows(0.cmp(&0)) }
        });
        own.map(|(p, _)| p.clone())
    };
    let cell = Cell::new(&ring, those(true), those(false))?;
    let subject = match (question.task, given.polys.as_slice()) {
        (Task::Roots, polys) => Subject::Roots {
            polys: polys.to_vec(),
            filters,
            with_multiplicity: question.with_multiplicity,
        },
        (Task::Multiplicities, polys) => {
            let [f] = super::classical::exactly("multiplicities", polys)?;
            Subject::Multiplicities(
                f.clone(),
                job.compute(|options| multiplicities_assuming(f, &cell, options))?,
            )
        }
        (_, polys) => {
            let query = GcdQuery::new(polys)
                .assuming(cell)
                .cofactors(question.cofactors)
                .bezout(question.bezout);
            let mut answer = job.compute(|options| query.simplified(options))?;
            answer
                .cases
                .iter_mut()
                .try_for_each(|case| restore_denominators(&given, case, options))?;
            Subject::Gcd(answer)
        }
    };
    let values = given.point()?.into_iter().map(|p| plain(&ring, (p, Signs::ZERO)));
    let assumed = values.chain(assumptions.iter().cloned()).collect();
    let problem = Problem { ring, subject, assumptions };
    let mut found = job.compute(|options| classify(&problem, options))?;
    let before = found.cases.len();
    found.cases.retain(|case| match (&case.outcome, &problem.subject) {
        (Outcome::Case(case, _), Subject::Gcd(answer)) => {
            question.degree.is_none_or(|k| answer.cases()[*case].gcd().degree() == Some(k))
        }
        (outcome, _) => {
            question.count.is_none_or(|count| *outcome == Outcome::Count(Reverse(count)))
        }
    });
    let (is_complete, variable) =
        (found.cases.len() == before, given.polys[0].variable().to_owned());
    let answer = RealAnswer {
        problem,
        found,
        variable,
        filters: region.filters.clone(),
        assumed,
        is_complete,
    };
    Ok(Box::new(Real::new(job, answer, given)?))
}
