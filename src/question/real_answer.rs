//! An answer for real parameters in each format.

use std::cmp::Reverse;

use num_traits::ToPrimitive;

use super::answer::Content;
use super::classical::pattern_keys;
use super::gcd::gcd_keys;
use super::given::Given;
use super::json::{self, Json, Object};
use super::page::{Format, Names, Page};
use super::solve::Job;
use super::summary::Summary;
use crate::base::error::{Error, Note, Result};
use crate::base::options::Options;
use crate::poly::AlgebraicRing;
use crate::real::{Constraint, Detail, Outcome, RealCase, RealRoot, Signs, Subject, draw};
use crate::ring::{AlgebraicField, Rationals, Ring};
use crate::text::{RealAnswer, decimal, items, parse, write_svg};

pub(super) struct Real {
    answer: RealAnswer,
    given: Given<AlgebraicField>,
    /// For a picture, the least and greatest value of some parameters.
    ranges: Vec<(usize, [f64; 2])>,
    options: Options,
}

/// Reads `a = -2..3/2`.
fn range(ring: &AlgebraicRing, text: &str) -> Result<(usize, [f64; 2])> {
    let bad = |cause: &str| Error::invalid(format!("in the window `{text}`: {cause}"));
    let parts =
        text.split_once('=').and_then(|(name, range)| Some((name, range.split_once("..")?)));
    let (name, (low, high)) = parts.ok_or_else(|| bad("expected NAME=LOW..HIGH"))?;
    let name = super::region::spelled(name).map_err(|error| bad(&error.to_string()))?;
    let position = ring.names.position(&name).ok_or_else(|| bad("there is no such parameter"))?;
    let ends = [low, high].map(|end| match parse(&Rationals, end).as_deref() {
        Ok([only]) if only.degree().unwrap_or(0) == 0 => {
            only.coefficient(0).to_f64().filter(|end| end.abs() < 1e150)
        }
        _ => None,
    });
    match ends {
        [Some(low), Some(high)] if low < high => Ok((position, [low, high])),
        _ => Err(bad("the ends must be rational numbers below 1e150, the lesser first")),
    }
}

fn root_json(root: &RealRoot) -> Object {
    let value = decimal(root.approximation.numer(), root.approximation.denom());
    let keys = Object::new().with("interval", Json::list(root.interval.iter().map(Json::string)));
    keys.with("decimal", Json::string(value)).with("multiplicity", root.multiplicity)
}

impl Real {
    pub(super) fn new(job: &Job, answer: RealAnswer, given: Given<AlgebraicField>) -> Result<Self> {
        let ranges = job
            .question
            .windows
            .iter()
            .flat_map(|list| items(list))
            .map(|text| range(given.ring(), text));
        Ok(Self {
            ranges: ranges.collect::<Result<_>>()?,
            answer,
            given,
            options: job.options.clone(),
        })
    }

    fn conditions_json(&self, all: &[Constraint]) -> Object {
        let ring = self.given.ring();
        let keys = [
            ("zero", Signs::ZERO),
            ("nonzero", Signs::NONZERO),
            ("positive", Signs::POSITIVE),
            ("nonnegative", Signs::NONNEGATIVE),
        ];
        keys.into_iter().fold(Object::new(), |keys, (key, wanted)| {
            let own = all
                .iter()
                .filter(|(_, allowed)| wanted == *allowed || wanted == allowed.opposite());
            let show = |(p, allowed): &Constraint| {
                json::coefficient(ring, &if wanted == *allowed { p.clone() } else { ring.neg(p) })
            };
            keys.with(key, Json::list(own.map(show)))
        })
    }

    fn case_json(&self, case: &RealCase) -> Object {
        let (ring, mut all) = (self.given.ring(), case.conditions.clone());
        for pole in &self.given.poles {
            if !all.iter().any(|(p, allowed)| p == pole && !allowed.allows(0.cmp(&0))) {
                all.push((pole.clone(), Signs::NONZERO));
            }
        }
        let mut keys =
            self.conditions_json(&all).with("nonempty", json::proved(case.is_proved_nonempty));
        if let Some(sample) = case.sample.as_ref().filter(|sample| !sample.is_empty()) {
            let value = |(position, name): (usize, &str)| {
                let own = sample
                    .iter()
                    .find(|(variable, _)| *variable == position)
                    .map(|(_, value)| Json::string(value));
                let fixed = self
                    .given
                    .values
                    .iter()
                    .find(|(own, _)| own == name)
                    .map(|(_, value)| Json::string(ring.base().display(value)));
                own.or(fixed).unwrap_or_else(|| Json::string(0))
            };
            keys = keys.with("sample", Json::list(ring.variables().enumerate().map(value)));
        }
        match (&case.outcome, &self.answer.problem.subject) {
            (Outcome::Case(case, _), Subject::Gcd(answer)) => {
                gcd_keys(keys, &answer.cases()[*case])
            }
            (Outcome::Case(case, Reverse(real)), Subject::Multiplicities(_, answer)) => {
                let case = &answer.cases()[*case];
                pattern_keys(keys, case).with(
                    "real",
                    Json::or_null(case.pattern().map(|_| Json::list(real.iter().copied()))),
                )
            }
            (Outcome::Count(Reverse(count)), _) => keys.with("count", *count),
            _ => keys.with("count", Json::or_null(None::<usize>)),
        }
    }
}

impl Content for Real {
    fn write(&self, page: &mut Page) -> Result<()> {
        let (answer, names) = (&self.answer, Names::of(&self.given.polys[0]));
        let cases = &answer.found.cases;
        if page.is_summary {
            let mut summary = Summary::default();
            summary.count = cases.len();
            summary.add(cases.iter().flat_map(|case| &case.conditions).map(|(p, _)| p));
            return summary.write(page, "cases", &names);
        }
        match (page.format, &answer.found.detail) {
            (Format::Svg, _) => {
                let picture =
                    page.clock.time(|| draw(&answer.problem, &self.ranges, &self.options))?;
                page.write(format_args!(
                    "{}\n",
                    std::fmt::from_fn(|out| write_svg(answer, &picture, out))
                ))
            }
            (format, Detail::Partial) if format != Format::Text => Err(Error::unsupported(
                "the budget ran out, and the patterns of signs are too many to list; text gives those that were seen to occur",
            )),
            (Format::Json, detail) => {
                let mut keys = Object::new();
                if !answer.assumed.is_empty() {
                    keys = keys.with("assumed", self.conditions_json(&answer.assumed));
                }
                keys =
                    keys.with("cases", Json::list(cases.iter().map(|case| self.case_json(case))));
                if let Detail::Roots(roots) = detail {
                    keys = keys.with("roots", Json::list(roots.iter().map(root_json)));
                }
                page.write_json(&names, keys)
            }
            (format, _) => page.write(format_args!(
                "{}\n",
                std::fmt::from_fn(|out| answer.write(format.notation(), out))
            )),
        }
    }

    fn note(&self, format: Format) -> Option<Note> {
        match self.answer.found.detail {
            _ if format == Format::Svg => None,
            Detail::Unsimplified => Some(Note::undecided()),
            Detail::Partial => {
                Some(Note::new("the cases are not complete; a larger budget may decide them"))
            }
            _ => None,
        }
    }

    fn can_draw(&self) -> bool {
        true
    }
}
