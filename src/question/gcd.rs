//! The gcd, with cases or without.

use super::content::Content;
use super::given::Given;
use super::job::Job;
use super::outcome::{Coefficient, Outcome};
use super::page::{Format, Names, Page, hidden_poles};
use super::recast::Recast;
use super::summary::Summary;
use super::tables::Table;
use super::task::Task;
use crate::base::error::{Note, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::cases::{Cofactors, GcdCase, GcdFormula, GcdQuery, ParametricGcd};
use crate::gcd::{bezout_identity, gcd, gcd_with_cofactors, lcm};
use crate::poly::{ParametricPoly, Sparse};
use crate::region::{Case, Cases, Cell, Frame};
use crate::ring::{AlgebraicField, Exact, GcdDomain, IntegralDomain, PrimeRing, ResidueRing, Ring};
use crate::text::case_keys;
use crate::text::json::{Json, Object};

pub(super) fn with_cases<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    region: Cell<K>,
) -> Result<Box<dyn Outcome>> {
    let question = job.question;
    let polys = &given.polys;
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
    degree_table(job, answer, &given.poles, &given.polys)
}

/// The table of the cases with the degree that was asked for.
pub(super) fn degree_table<K: Coefficient>(
    job: &Job,
    cases: ParametricGcd<K>,
    poles: &[Sparse<K>],
    polys: &[ParametricPoly<K>],
) -> Result<Box<dyn Outcome>> {
    let table = Table::new(job, cases, Content::Gcd, poles)?;
    let table = if K::MAY_BE_REAL && polys.len() > 1 && job.question.is_real {
        table.with_roots_of(polys)
    } else {
        table
    };
    Ok(Box::new(
        table.only(job.question.degree, |formula, degree| formula.gcd().degree() == Some(degree)),
    ))
}

/// Turns the cofactors and multipliers of the numerators into those of the inputs.
pub(super) fn restore_denominators<K: GcdDomain>(
    given: &Given<K>,
    case: &mut GcdCase<K>,
    options: &Options,
) -> Result<()> {
    let ring = given.ring();
    let mut denominators = given.denominators.clone();
    if denominators.iter().all(|d| ring.is_one(d)) {
        return Ok(());
    }
    // The values that the case gives to parameters go into the denominators too.
    let base = ring.base();
    for p in case.region.zero() {
        if let [variable] = Sparse::<K>::variables_in([p])[..]
            && let [low, lead] = &ring.dense_in(p, variable)[..]
            && let Some(value) = ring.checked_div(&ring.neg(low), lead)
        {
            let at_value = |d: &Sparse<K>| {
                ring.substitute_fraction(d, variable, (&value, &base.one()), d.degrees()[variable])
            };
            denominators = denominators.iter().map(at_value).gather();
        }
    }
    // Only on a flat case that is empty can one vanish.
    if denominators.iter().any(Sparse::<K>::is_zero) {
        denominators.clone_from(&given.denominators);
    }
    if let Some(cofactors) = &mut case.value.cofactors {
        let constants: Vec<_> =
            denominators.iter().map(|d| given.polys[0].sibling(vec![d.clone()])).gather();
        let common = lcm(&constants, options)?.coefficient(0);
        for (f, d) in cofactors.numerators.iter_mut().zip(&denominators) {
            *f = f.scale(&ring.divide(&common, d)?);
        }
        cofactors.denominator = ring.mul(&cofactors.denominator, &common);
    }
    let multipliers = case.value.bezout.iter_mut().flat_map(|identity| &mut identity.multipliers);
    multipliers.zip(&denominators).for_each(|(h, d)| *h = h.scale(d));
    Ok(())
}

/// `given` has no parameter left, and its field is the ring in disguise.
pub(super) fn modulo_composite(
    job: &Job,
    residues: &ResidueRing,
    given: &Given<PrimeRing>,
) -> Result<Box<dyn Outcome>> {
    let first = &given.polys[0];
    let ring = first.ring();
    let numbers = |f: &ParametricPoly<PrimeRing>| {
        f.coefficients().iter().filter_map(|c| ring.as_constant(c)).gather()
    };
    let polys: Vec<Vec<_>> = given.polys.iter().map(numbers).gather();
    let polys: Vec<_> = polys.iter().map(Vec::as_slice).gather();
    let wants_cofactors = job.question.cofactors;
    let (gcd, quotients) =
        job.compute(|options| residues.gcd_with_quotients(&polys, wants_cofactors, options))?;
    let lift = |f: Vec<_>| first.sibling(f.into_iter().map(|c| ring.constant(c)).gather());
    let cofactors =
        Cofactors { numerators: quotients.into_iter().map(lift).gather(), denominator: ring.one() };
    let cell = Cell::from_parts(ring, given.point()?, [], true);
    let formula = GcdFormula {
        gcd: lift(gcd),
        cofactors: wants_cofactors.then_some(cofactors),
        bezout: None,
    };
    let case = Case::new(cell.clone(), formula);
    if job.question.task == Task::GcdWithoutCases {
        return Ok(Box::new(WithoutCases(case)));
    }
    degree_table(
        job,
        Cases { frame: Frame::new("gcd", first, cell), cases: vec![case] },
        &[],
        &given.polys,
    )
}

/// The one gcd in all the names, as a case whose cell holds the values that were put in.
struct WithoutCases<K: Ring>(GcdCase<K>);

pub(super) fn without_cases<K: Coefficient>(
    job: &Job,
    given: &Given<K>,
    point: Cell<K>,
) -> Result<Box<dyn Outcome>> {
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
        // The values and the poles leave a point, or else they were refused.
        let mut case = Case::new(
            Cell { is_proved_nonempty: true, ..point },
            GcdFormula { gcd, cofactors, bezout },
        );
        restore_denominators(given, &mut case, options)?;
        Ok(Box::new(WithoutCases(case)) as _)
    })
}

impl<K: Coefficient> Outcome for WithoutCases<K> {
    fn write(&self, page: &mut Page) -> Result<()> {
        let Self(case) = self;
        let notation = page.format.notation();
        let gcd = case.gcd();
        let names = Names::of(gcd);
        if page.is_summary {
            return Summary::of(gcd).write(page, "cases", &names);
        }
        let list = |polys: &[ParametricPoly<K>]| {
            notation.list(polys.iter().map(|f| notation.parametric(f).to_string()))
        };
        match page.format {
            Format::Json => {
                let cases = Json::list([case_keys(case)]);
                return page.write_json(&names, Object::new().with("cases", cases));
            }
            Format::Sympy | Format::Mathematica => {
                return page.write(format_args!("{}\n", case.value.text(notation)));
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

    fn content(&self, field: &AlgebraicField) -> Result<Content<AlgebraicField>> {
        Recast::new(self.0.region.ring().base(), field)?
            .content(Content::GcdWithoutCases(self.0.value.clone()))
    }

    fn note(&self, format: Format) -> Option<Note> {
        hidden_poles(self.0.cell(), format)
    }
}
