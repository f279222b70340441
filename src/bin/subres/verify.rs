//! The `verify` command.

use serde_json::{Value, json};
use subresultant::verify::{self, Instance, Planter, Theorem, check_cases, check_specialization};
use subresultant::{
    Error, GcdDomain, Integers, IntegralDomain, MultiIndex, MultivariateRing, Options,
    ParametricPoly, PrimeField, Rationals, Ring, UnivariatePoly, UnivariateRing, parse,
    parse_parametric,
};

use crate::failure::{Failure, Outcome};
use crate::job::Job;

const SHAPES: [&[usize]; 6] = [&[2, 3], &[3, 4], &[2, 2, 2], &[2, 3, 2, 2], &[3, 3, 4], &[3, 4, 3]];

/// For each ring and each check, how many claims held.
#[derive(Default)]
struct Report {
    rings: Vec<String>,
    rows: Vec<(String, Vec<usize>)>,
}

type Checked<T = ()> = Result<T, verify::Failure>;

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

    /// Checks `count` inputs, going round every θ of every shape, and passes each to `also`.
    fn planted<R: IntegralDomain>(
        &mut self,
        (name, ring, elements): (&str, &R, &[R::Element]),
        (seed, count, options): (u64, u32, &Options),
        mut also: impl FnMut(&mut Self, &[UnivariatePoly<R>]) -> Checked,
    ) -> Checked {
        self.rings.push(name.to_owned());
        let mut planter = Planter::new(ring, elements, seed);
        let goals = SHAPES.iter().flat_map(|&degrees| {
            MultiIndex::all(degrees[0], degrees.len() - 1).map(move |theta| (degrees, theta))
        });
        for (degrees, theta) in goals.collect::<Vec<_>>().iter().cycle().take(count as usize) {
            let polys = planter.plant(degrees, theta)?;
            self.theorems(&polys, options)?;
            also(self, &polys)?;
        }
        Ok(())
    }

    fn write(
        &self,
        job: &mut Job,
        (variable, parameters): (&str, &[&str]),
        outcome: Checked,
    ) -> Outcome {
        let counterexample = match outcome {
            Ok(()) => None,
            Err(verify::Failure::Error(error)) if error != Error::InexactDivision => {
                return Err(error.into());
            }
            Err(failure) => Some(failure),
        };
        if job.is_json() {
            let cells = self.rows.iter().flat_map(|(check, counts)| {
                self.rings.iter().zip(counts).map(move |(ring, claims)| (check, ring, claims))
            });
            let checks = cells.filter(|cell| *cell.2 > 0).map(
                |(check, ring, claims)| json!({ "check": check, "ring": ring, "claims": claims }),
            );
            let checks: Value = checks.collect();
            let counterexample = counterexample.as_ref().map(|failure| match failure {
                verify::Failure::Counterexample(found) => {
                    json!({ "claim": found.claim(), "witness": found.witness() })
                }
                other => json!({ "claim": other.to_string(), "witness": null }),
            });
            job.open_json(variable, parameters)?;
            job.close_json(json!({ "checks": checks, "counterexample": counterexample }))?;
        } else {
            let header: String = self.rings.iter().map(|ring| format!("{ring:>10}")).collect();
            job.write(format_args!("{:22}{header}\n", "claims checked"))?;
            for (check, counts) in &self.rows {
                let cell = |column| {
                    counts
                        .get(column)
                        .filter(|&&claims| claims > 0)
                        .map_or("-".into(), usize::to_string)
                };
                job.write(format_args!(
                    "{check:22}{}\n",
                    (0..self.rings.len())
                        .map(|column| format!("{:>10}", cell(column)))
                        .collect::<String>()
                ))?;
            }
            job.write(if counterexample.is_none() {
                "no counterexample\n"
            } else {
                "a counterexample was found\n"
            })?;
        }
        counterexample.map_or(Ok(()), |failure| Err(Failure::Counterexample(failure.to_string())))
    }
}

fn require_plain_format(job: &Job) -> Outcome {
    if job.shared.format.is_text_or_json() {
        Ok(())
    } else {
        Err(Failure::BadInput("verify writes only text or json".into()))
    }
}

/// Small integer points, which often lie on special cells.
fn points<K: GcdDomain>(ring: &MultivariateRing<K>, seed: u64, count: u32) -> Vec<Vec<K::Element>> {
    let mut planter =
        Planter::new(ring.base(), &[-3, -2, -1, 2, 3].map(|n| ring.base().integer(n)), seed);
    let count = if ring.variables().len() == 0 { 1 } else { count };
    (0..count).map(|_| ring.variables().map(|_| planter.element()).collect()).collect()
}

pub fn given<K: GcdDomain>(
    job: &mut Job,
    polys: &[ParametricPoly<K>],
    seed: u64,
    count: u32,
) -> Outcome {
    require_plain_format(job)?;
    let mut report = Report { rings: vec!["given".into()], ..Report::default() };
    let ring = polys[0].ring();
    let outcome = job.compute(|options| {
        report
            .theorems(polys, options)
            .and_then(|()| report.modes(polys, &points(ring, seed, count), options))
    });
    report.write(job, (polys[0].variable(), &ring.variables().collect::<Vec<_>>()), outcome)
}

pub fn random(job: &mut Job, seed: u64, count: u32) -> Outcome {
    require_plain_format(job)?;
    if job.shared.modulus.is_some() || job.shared.over.is_some() {
        return Err(Failure::BadInput(
            "--mod and --over apply to given polynomials; without any, verify tries its own rings"
                .into(),
        ));
    }
    let mut report = Report::default();
    let outcome = job.compute(|options| all_rings(&mut report, (seed, count, options)));
    report.write(job, ("x", &[]), outcome)
}

fn all_rings(report: &mut Report, plan: (u64, u32, &Options)) -> Checked {
    fn constants<R: Ring>(polys: Vec<UnivariatePoly<R>>) -> Vec<R::Element> {
        polys.iter().map(|f| f.coefficient(0)).collect()
    }
    let (seed, _, options) = plan;
    let (two, five, large) =
        (PrimeField::new(2)?, PrimeField::new(5)?, PrimeField::new((1u64 << 61) - 1)?);
    report.planted(
        ("Z", &Integers, &constants(parse(&Integers, "-1; 2; -3; 5; 12; -10^12")?)),
        plan,
        |_, _| Ok(()),
    )?;
    report.planted(
        ("Q", &Rationals, &constants(parse(&Rationals, "-1; 1/2; -2/3; 7; 22/7")?)),
        plan,
        |_, _| Ok(()),
    )?;
    report.planted(("F2", &two, &[]), plan, |_, _| Ok(()))?;
    report.planted(
        ("F(2^61-1)", &large, &constants(parse(&large, "-1; 2; 3^50; 7^40; 1/3")?)),
        plan,
        |_, _| Ok(()),
    )?;
    let elements = parse_parametric(&Integers, "-1; 2; 3; a; b; a - 1; x")?;
    let (ring, elements) = (elements[0].ring().clone(), constants(elements));
    let points = points(&ring, seed, 6);
    report.planted(("Z[a,b]", &ring, &elements), plan, |report, polys| {
        report.modes(polys, &points, options)
    })?;
    report.planted(
        ("F5[t]", &UnivariateRing::new(&five, "t"), &parse(&five, "2; t; 3t + 1; t^2 + 4")?),
        plan,
        |_, _| Ok(()),
    )
}
