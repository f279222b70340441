//! The theorems, tried on given or random polynomials, with a count of the claims that held.

use super::builder::Sampling;
use super::content::Content;
use super::job::Job;
use super::outcome::Outcome;
use super::page::{Names, Page};
use crate::base::error::{Error, Result};
use crate::base::gather::{Gather, listed};
use crate::base::options::Options;
use crate::poly::{MultivariateRing, ParametricPoly, UnivariatePoly};
use crate::ring::AlgebraicField;
use crate::ring::{GcdDomain, IntegralDomain, Numbers, PrimeField, PrimeRing};
use crate::roots::RealField;
use crate::subresultant::MultiIndex;
use crate::text::json::{Json, Object};
use crate::text::{Input, Parser};
use crate::verify::{
    self, Instance, Planter, Theorem, check_cases, check_routh_hurwitz, check_specialization,
    check_sturm_habicht,
};

const SHAPES: [&[usize]; 6] = [&[2, 3], &[3, 4], &[2, 2, 2], &[2, 3, 2, 2], &[3, 3, 4], &[3, 4, 3]];

/// For each ring and each check, how many claims held.
#[derive(Default)]
struct Report {
    rings: Vec<String>,
    rows: Vec<(String, Vec<usize>)>,
}

type Plan<'a> = (Sampling, &'a Options);

type Checked<T = ()> = std::result::Result<T, verify::Failure>;

impl Report {
    fn record(&mut self, check: &str, claims: Checked<usize>) -> Checked {
        let row = self.rows.iter().position(|(name, _)| name == check).unwrap_or_else(|| {
            self.rows.push((check.to_owned(), Vec::new()));
            self.rows.len() - 1
        });
        self.rows[row].1.resize(self.rings.len(), 0);
        self.rows[row].1[self.rings.len() - 1] += claims?;
        Ok(())
    }

    fn theorems<R: IntegralDomain>(
        &mut self,
        polys: &[UnivariatePoly<R>],
        options: &Options,
    ) -> Checked {
        let instance = Instance::new(polys, options)?;
        Theorem::ALL
            .iter()
            .try_for_each(|theorem| self.record(&theorem.to_string(), theorem.check(&instance)))
    }

    fn modes<K: GcdDomain>(
        &mut self,
        polys: &[ParametricPoly<K>],
        points: &[Vec<K::Element>],
        options: &Options,
    ) -> Checked {
        let ring = polys[0].ring();
        for point in points {
            let at_point = |c: &_| ring.evaluate(c, point).unwrap_or_else(|_| ring.base().zero());
            self.record(
                "specialising",
                check_specialization(polys, ring.base(), at_point, options),
            )?;
        }
        self.record("cases at points", check_cases(polys, points, options))
    }

    /// Counts the real roots of the first polynomial at each point, if the numbers are real.
    fn real_counts<K: GcdDomain>(
        &mut self,
        polys: &[ParametricPoly<K>],
        points: &[Vec<K::Element>],
        options: &Options,
    ) -> Checked {
        let (ring, base) = (polys[0].ring(), polys[0].ring().base());
        let Some(numbers) = Numbers::of(base).filter(|own| RealField::require(&own.field).is_ok())
        else {
            return Ok(());
        };
        for point in points {
            // Real questions are answered in the field, and so are these.
            let at_point = |c: &_| {
                numbers.import(&ring.evaluate(c, point).expect("it has a value for each parameter"))
            };
            let own: Vec<_> =
                polys.iter().map(|f| f.map_coefficients(&numbers.field, at_point)).gather();
            self.record("Sturm-Habicht", check_sturm_habicht(&own[0], &own[1..], options))?;
            self.record("Routh-Hurwitz", check_routh_hurwitz(&own[0], options))?;
        }
        Ok(())
    }

    /// Checks some inputs whose coefficients are made of these `elements`, going round every θ of every shape.
    fn planted<K: GcdDomain>(
        &mut self,
        name: &str,
        base: &K,
        elements: &Input,
        (sampling, options): Plan,
    ) -> Checked {
        /// For each input with parameters. Each costs as much as all the theorems.
        const POINTS: u32 = 6;
        self.rings.push(name.to_owned());
        let elements = elements.parametric(base)?;
        let ring = elements[0].ring();
        let mut planter =
            Planter::new(ring, &listed(elements.iter().map(|f| f.coefficient(0))), sampling.seed);
        let points = points(ring, sampling.seed, POINTS);
        let goals = SHAPES.iter().flat_map(|&degrees| {
            MultiIndex::all(degrees[0], degrees.len() - 1).map(move |theta| (degrees, theta))
        });
        for (degrees, theta) in
            goals.gather::<Vec<_>>().iter().cycle().take(sampling.count as usize)
        {
            let polys = planter.plant(degrees, theta)?;
            self.theorems(&polys, options)?;
            self.real_counts(&polys, &points, options)?;
            if ring.variables().len() > 0 {
                self.modes(&polys, &points, options)?;
            }
        }
        Ok(())
    }

    fn finish(self, names: Names, outcome: Checked) -> Result<Box<dyn Outcome>> {
        match outcome {
            // A division that fails breaks a theorem, so it counts as a counterexample.
            Err(verify::Failure::Error(error)) if error != Error::InexactDivision => Err(error),
            _ => Ok(Box::new(Verdict { report: self, names, failure: outcome.err() })),
        }
    }
}

struct Verdict {
    report: Report,
    names: Names,
    failure: Option<verify::Failure>,
}

impl Verdict {
    fn json(&self) -> Object {
        let Report { rings, rows } = &self.report;
        let checks = rows.iter().flat_map(|(check, counts)| {
            let tried = rings.iter().zip(counts).filter(|(_, claims)| **claims > 0);
            tried.map(move |(ring, &claims)| {
                let keys = Object::new().with("check", Json::string(check));
                keys.with("ring", Json::string(ring)).with("claims", claims)
            })
        });
        let counterexample = self.failure.as_ref().map(|failure| {
            let (claim, witness) = match failure {
                verify::Failure::Counterexample(found) => {
                    (Json::string(found.claim()), Some(Json::string(found.witness())))
                }
                other => (Json::string(other), None),
            };
            Object::new().with("claim", claim).with("witness", Json::or_null(witness))
        });
        let keys = Object::new().with("checks", Json::list(checks));
        keys.with("counterexample", Json::or_null(counterexample))
    }
}

impl Outcome for Verdict {
    fn write(&self, page: &mut Page) -> Result<()> {
        if !page.format.is_text_or_json() {
            return Err(Error::unsupported("a verification is written only as text or JSON"));
        }
        if page.is_json() {
            return page.write_json(&self.names, self.json());
        }
        let Report { rings, rows } = &self.report;
        let header: String = rings.iter().map(|ring| format!("{ring:>10}")).collect();
        page.write(format_args!("{:22}{header}\n", "claims checked"))?;
        for (check, counts) in rows {
            let cell = |column| match counts.get(column) {
                None | Some(0) => format!("{:>10}", "-"),
                Some(claims) => format!("{claims:>10}"),
            };
            let cells: String = (0..rings.len()).map(cell).collect();
            page.write(format_args!("{check:22}{cells}\n"))?;
        }
        page.write(match self.failure {
            None => "no counterexample\n",
            Some(_) => "a counterexample was found\n",
        })
    }

    fn content(&self, _: &AlgebraicField) -> Result<Content<AlgebraicField>> {
        Ok(Content::Verification(self.report.rows.iter().flat_map(|(_, claims)| claims).sum()))
    }

    fn counterexample(&self) -> Option<String> {
        self.failure.as_ref().map(ToString::to_string)
    }
}

/// Small integer points, which often lie on special cells.
fn points<K: GcdDomain>(ring: &MultivariateRing<K>, seed: u64, count: u32) -> Vec<Vec<K::Element>> {
    let mut planter =
        Planter::new(ring.base(), &[-3, -2, -1, 2, 3].map(|n| ring.base().integer(n)), seed);
    let count = if ring.variables().len() == 0 { 1 } else { count };
    (0..count).map(|_| ring.variables().map(|_| planter.element()).gather()).gather()
}

pub(super) fn given<K: GcdDomain>(
    job: &Job,
    polys: &[ParametricPoly<K>],
) -> Result<Box<dyn Outcome>> {
    let Sampling { seed, count } = job.question.sampling.unwrap_or_default();
    let mut report = Report { rings: vec!["given".into()], ..Report::default() };
    let outcome = job.compute(|options| {
        report.theorems(polys, options)?;
        let points = points(polys[0].ring(), seed, count);
        report.real_counts(polys, &points, options)?;
        report.modes(polys, &points, options)
    });
    report.finish(Names::of(&polys[0]), outcome)
}

pub(super) fn random(job: &Job) -> Result<Box<dyn Outcome>> {
    let sampling = job.question.sampling.unwrap_or_default();
    let mut report = Report::default();
    let outcome = job.compute(|options| all_rings(&mut report, (sampling, options)));
    report.finish(Names { variable: "x".into(), parameters: Vec::new() }, outcome)
}

/// Every ring is one of parameters, most with none, so that the theorems are compiled for only two types.
fn all_rings(report: &mut Report, plan: Plan) -> Checked {
    let read = |text| Parser::new().variable("x").read(text);
    let prime = |p: u64| PrimeField::new(p).map(PrimeRing::Field);
    let radicals = read("-1; sqrt(2); 1 + sqrt(-1); sqrt(-2)/3")?;
    let nine = Parser::new().adjoin("t^2 + 1").read("2; t; t + 1; 2t + 1")?;
    report.planted("Z", &PrimeRing::Integers, &read("-1; 2; -3; 5; 12; -10^12")?, plan)?;
    report.planted("Q", &AlgebraicField::rationals(), &read("-1; 1/2; -2/3; 7; 22/7")?, plan)?;
    report.planted("F2", &prime(2)?, &read("1")?, plan)?;
    report.planted("F(2^61-1)", &prime((1 << 61) - 1)?, &read("-1; 2; 3^50; 7^40; 1/3")?, plan)?;
    report.planted("Q(2^.5,i)", &radicals.field()?, &radicals, plan)?;
    report.planted("F9", &nine.field_with(Some(&PrimeField::new(3)?), &[])?, &nine, plan)?;
    report.planted("Z[a,b]", &PrimeRing::Integers, &read("-1; 2; 3; a; b; a - 1; 0")?, plan)?;
    report.planted("F5[t]", &prime(5)?, &read("2; t; 3t + 1; t^2 + 4")?, plan)
}
