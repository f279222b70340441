//! The gcd, with cases or without.

use super::answer::Content;
use super::given::Given;
use super::json::{self, Json, Object};
use super::page::{Format, Names, Page, hidden_poles};
use super::request::Task;
use super::solve::{Coefficient, Job};
use super::summary::Summary;
use crate::base::error::{Note, Result};
use crate::base::options::Options;
use crate::cases::{Cell, Cofactors, GcdCase, GcdQuery, ParametricGcd};
use crate::gcd::{bezout_identity, gcd, gcd_with_cofactors};
use crate::poly::{ParametricPoly, Sparse};
use crate::ring::{Exact, GcdDomain, IntegralDomain, PrimeRing, ResidueRing, Ring};
use crate::text::gcd_value;

pub(super) fn with_cases<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    region: Cell<K>,
) -> Result<Box<dyn Content>> {
    let (question, polys) = (job.question, &given.polys);
    let query =
        GcdQuery::new(polys).assuming(region).cofactors(question.cofactors).bezout(question.bezout);
    // Numbers alone have one case, which the paper's chain would only find more slowly.
    let is_flat = question.task == Task::FlatGcd
        && !polys.iter().flat_map(|f| f.coefficients()).all(Sparse::<K>::is_constant);
    let mut answer = job
        .compute(|options| if is_flat { query.flat(options) } else { query.simplified(options) })?;
    for case in &mut answer.cases {
        restore_denominators(given, case, job.options)?;
    }
    Ok(selected(job, answer))
}

fn selected<K: Coefficient>(job: &Job, mut answer: ParametricGcd<K>) -> Box<dyn Content> {
    if job.question.degree.is_some() {
        answer.retain(|case| case.gcd().degree() == job.question.degree);
    }
    Box::new(answer)
}

/// Turns the cofactors and multipliers of the numerators into those of the inputs.
pub(super) fn restore_denominators<K: GcdDomain>(
    given: &Given<K>,
    case: &mut GcdCase<K>,
    options: &Options,
) -> Result<()> {
    let (ring, mut denominators) = (given.ring(), given.denominators.clone());
    if denominators.iter().all(|d| ring.is_one(d)) {
        return Ok(());
    }
    // The values that the case gives to parameters go into the denominators too.
    let base = ring.base();
    for p in case.cell.zero() {
        if let [variable] = Sparse::<K>::variables_in([p])[..]
            && let [low, lead] = &ring.dense_in(p, variable)[..]
            && let Some(value) = ring.checked_div(&ring.neg(low), lead)
        {
            let at_value = |d: &Sparse<K>| {
                ring.substitute_fraction(d, variable, (&value, &base.one()), d.degrees()[variable])
            };
            denominators = denominators.iter().map(at_value).collect();
        }
    }
    // Only on a flat case that is empty can one vanish.
    if denominators.iter().any(Sparse::<K>::is_zero) {
        denominators.clone_from(&given.denominators);
    }
    if let Some(cofactors) = &mut case.cofactors {
        let common = denominators.iter().try_fold(ring.one(), |multiple, d| {
            if ring.checked_div(&multiple, d).is_some() {
                return Ok(multiple);
            }
            let shared = ring.gcd_within(&[&multiple, d], options.checkpoint())?;
            ring.divide(d, &shared).map(|missing| ring.mul(&multiple, &missing))
        })?;
        for (f, d) in cofactors.numerators.iter_mut().zip(&denominators) {
            *f = f.scale(&ring.divide(&common, d)?);
        }
        cofactors.denominator = ring.mul(&cofactors.denominator, &common);
    }
    let multipliers = case.bezout.iter_mut().flat_map(|identity| &mut identity.multipliers);
    multipliers.zip(&denominators).for_each(|(h, d)| *h = h.scale(d));
    Ok(())
}

/// `given` has no parameter left, and its field is the ring in disguise.
pub(super) fn modulo_composite(
    job: &Job,
    residues: &ResidueRing,
    given: &Given<PrimeRing>,
) -> Result<Box<dyn Content>> {
    let (ring, first) = (given.ring(), &given.polys[0]);
    let numbers = |f: &ParametricPoly<PrimeRing>| {
        f.coefficients().iter().filter_map(|c| ring.as_constant(c)).collect()
    };
    let polys: Vec<Vec<_>> = given.polys.iter().map(numbers).collect();
    let polys: Vec<_> = polys.iter().map(Vec::as_slice).collect();
    let wants_cofactors = job.question.cofactors;
    let (gcd, quotients) =
        job.compute(|options| residues.gcd_with_quotients(&polys, wants_cofactors, options))?;
    let lift = |f: Vec<_>| first.sibling(f.into_iter().map(|c| ring.constant(c)).collect());
    let cofactors = Cofactors {
        numerators: quotients.into_iter().map(lift).collect(),
        denominator: ring.one(),
    };
    let cell = Cell::from_parts(ring, given.point()?, [], true);
    let case = GcdCase {
        cell: cell.clone(),
        gcd: lift(gcd),
        cofactors: wants_cofactors.then_some(cofactors),
        bezout: None,
    };
    if job.question.task == Task::GcdWithoutCases {
        return Ok(Box::new(WithoutCases(case)));
    }
    let zero = lift(Vec::new());
    Ok(selected(
        job,
        ParametricGcd { cases: vec![case], assumed: cell, zero, is_flat: false, is_complete: true },
    ))
}

fn case_json<K: Ring>(case: &GcdCase<K>, is_proved_nonempty: bool) -> Object {
    gcd_keys(json::cell(case.cell(), is_proved_nonempty), case)
}

/// Adds what holds in a case to the keys that say where.
pub(super) fn gcd_keys<K: Ring>(keys: Object, case: &GcdCase<K>) -> Object {
    let (gcd, ring) = (case.gcd(), case.cell().ring());
    let list = |polys: &[ParametricPoly<K>]| Json::list(polys.iter().map(json::polynomial));
    let mut keys =
        keys.with("gcd", json::polynomial(gcd)).with("degree", Json::or_null(gcd.degree()));
    if let Some(cofactors) = case.cofactors() {
        keys = keys.with("cofactors", list(cofactors.numerators()));
        keys = keys.with("denominator", json::coefficient(ring, cofactors.denominator()));
    }
    if let Some(identity) = case.bezout() {
        keys = keys.with("multipliers", list(identity.multipliers()));
        keys = keys.with("constant", json::coefficient(ring, identity.constant()));
    }
    keys
}

impl<K: Coefficient> Content for ParametricGcd<K> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let names = Names::of(&self.zero);
        if page.is_summary {
            let mut summary = Summary::default();
            self.cases().iter().for_each(|case| summary.add_case(case.cell(), [case.gcd()]));
            return summary.write(page, "cases", &names);
        }
        if page.is_json() {
            let case = |case: &GcdCase<K>| case_json(case, case.cell().is_proved_nonempty());
            let cases = Json::list(self.cases().iter().map(case));
            return page.write_json(&names, Object::new().with("cases", cases));
        }
        page.write(format_args!("{}\n", page.format.notation().cases(self)))
    }

    fn note(&self, format: Format) -> Option<Note> {
        let unsimplified = "the conditions are not simplified, and some cases may be empty";
        match self.is_flat() {
            _ if self.cases().iter().all(|case| case.cell().is_proved_nonempty()) => None,
            // The text says so itself.
            true => (format != Format::Text).then(|| Note::new(unsimplified)),
            false => Some(Note::undecided()),
        }
    }
}

/// The one gcd in all the names, as a case whose cell holds the values that were put in.
struct WithoutCases<K: Ring>(GcdCase<K>);

pub(super) fn without_cases<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    point: Cell<K>,
) -> Result<Box<dyn Content>> {
    let polys = &given.polys;
    job.compute(|options| {
        let (gcd, cofactors) = match job.question.cofactors {
            true => {
                let (gcd, numerators) = gcd_with_cofactors(polys, options)?;
                (gcd, Some(Cofactors { numerators, denominator: point.ring().one() }))
            }
            false => (gcd(polys, options)?, None),
        };
        let identity = job.question.bezout.then(|| bezout_identity(polys, options)).transpose()?;
        let bezout = identity.map(|(_, identity)| identity);
        let mut case = GcdCase { cell: point, gcd, cofactors, bezout };
        restore_denominators(given, &mut case, options)?;
        Ok(Box::new(WithoutCases(case)) as _)
    })
}

impl<K: Coefficient> Content for WithoutCases<K> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let (Self(case), notation) = (self, page.format.notation());
        let (gcd, names) = (case.gcd(), Names::of(case.gcd()));
        if page.is_summary {
            return Summary::of(gcd).write(page, "cases", &names);
        }
        let list = |polys: &[ParametricPoly<K>]| {
            notation.list(polys.iter().map(|f| notation.parametric(f).to_string()))
        };
        match page.format {
            Format::Json => {
                let cases = Json::list([case_json(case, true)]);
                return page.write_json(&names, Object::new().with("cases", cases));
            }
            Format::Sympy | Format::Mathematica => {
                return page.write(format_args!("{}\n", gcd_value(notation, case)));
            }
            _ => {}
        }
        let mut parts = vec![("", notation.parametric(gcd).to_string())];
        parts.extend(case.cofactors().map(|all| ("cofactors ", list(all.numerators()))));
        let below = case.cofactors().map(Cofactors::denominator).filter(|d| !gcd.ring().is_one(d));
        parts.extend(below.map(|d| ("over ", notation.coefficient_of(gcd, d).to_string())));
        if let Some(identity) = case.bezout() {
            let constant = notation.coefficient_of(gcd, identity.constant()).to_string();
            parts.push(("multipliers ", list(identity.multipliers())));
            parts.push(("give the gcd times ", constant));
        }
        match (page.format, parts.as_slice()) {
            (Format::Text, _) => {
                let header = page.header("gcd", &names, case.cell());
                page.write(format_args!("{header}, without cases:\n"))?;
                parts
                    .iter()
                    .try_for_each(|(label, value)| page.write(format_args!("  {label}{value}\n")))
            }
            (_, [(_, only)]) => page.write(format_args!("{only}\n")),
            _ => page.write(notation.list(parts.into_iter().map(|(_, value)| value)) + "\n"),
        }
    }

    fn note(&self, format: Format) -> Option<Note> {
        hidden_poles(self.0.cell(), format)
    }
}
