//! From the dictionary that Python fills in to a question for the library.

use pyo3::prelude::*;
use subresultant::question::{Coefficients, Question, Task};
use subresultant::{Algorithm, Limit, Options, Parser};

use crate::{Error, exception};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Request {
    task: String,
    polys: Vec<String>,
    degrees: Vec<usize>,
    var: Option<String>,
    params: Option<Vec<String>>,
    modulus: Option<String>,
    over: Option<String>,
    adjoin: Vec<String>,
    assume: Vec<String>,
    at: Vec<String>,
    filters: Vec<String>,
    window: Vec<String>,
    /// The names of the settings that are true.
    switches: Vec<String>,
    degree: Option<usize>,
    count: Option<usize>,
    delta: Option<Vec<usize>>,
    sampling: Option<(u64, u32)>,
    algorithm: String,
    threads: usize,
    budget: Option<u64>,
    max_memory: Option<u64>,
    max_exponent: Option<u64>,
    max_expansion: Option<u64>,
    max_indices: Option<u64>,
    pub timeout: Option<f64>,
}

type Setter = fn(Question, &str) -> Question;

fn unknown<T>(keyword: &str, value: &str) -> PyResult<T> {
    Err(Error::new_err(format!("{keyword}= cannot be `{value}`")))
}

impl Request {
    pub fn options(&self) -> PyResult<Options> {
        let algorithm = match self.algorithm.as_str() {
            "auto" => Algorithm::Auto,
            "determinant" => Algorithm::Determinant,
            "habicht" => Algorithm::Habicht,
            "recursive" => Algorithm::Recursive,
            "minors" => Algorithm::Minors,
            "elimination" => Algorithm::Elimination,
            "interpolation" => Algorithm::Interpolation,
            other => unknown("algorithm", other)?,
        };
        let limits = [
            (Limit::Memory, self.max_memory.map(|mebibytes| mebibytes.saturating_mul(1 << 20))),
            (Limit::Exponent, self.max_exponent),
            (Limit::Expansion, self.max_expansion),
            (Limit::Indices, self.max_indices),
        ];
        let options = Options::new().algorithm(algorithm).threads(self.threads);
        let options = options.budget(self.budget.unwrap_or(Options::DEFAULT_BUDGET));
        Ok(limits.into_iter().fold(options, |options, (limit, value)| {
            options.limit(limit, value.unwrap_or(limit.default_value()))
        }))
    }

    fn is_on(&self, switch: &str) -> bool {
        self.switches.iter().any(|own| own == switch)
    }

    fn subject(&self, options: &Options) -> PyResult<Question> {
        let task = match self.task.as_str() {
            "generic" => return Ok(Question::generic(&self.degrees, self.is_on("monic"))),
            "verify" if self.polys.is_empty() => return Ok(Question::theorems()),
            "verify" => Task::Verification,
            "gcd" if self.is_on("no_cases") => Task::GcdWithoutCases,
            "gcd" if self.is_on("flat") => Task::FlatGcd,
            "gcd" => Task::Gcd,
            "multiplicities" => Task::Multiplicities,
            "roots" => Task::Roots,
            "subresultants" => Task::Subresultants,
            "resultant" => Task::Resultant,
            "discriminant" => Task::Discriminant,
            "prem" => Task::PseudoRemainder,
            other => unknown("task", other)?,
        };
        let parser = self
            .var
            .iter()
            .fold(Parser::new().options(options), |parser, name| parser.variable(name));
        let parser = self
            .adjoin
            .iter()
            .fold(self.params.iter().fold(parser, Parser::parameters), |parser, text| {
                parser.adjoin(text)
            });
        Ok(Question::new(task, parser.read_each(&self.polys).map_err(exception)?))
    }

    pub fn question(&self, options: &Options) -> PyResult<Question> {
        let coefficients = match (&self.modulus, self.over.as_deref()) {
            (Some(_), Some(_)) => return Err(Error::new_err("mod= and over= exclude each other")),
            (Some(digits), _) => {
                Some(Coefficients::Modulo(digits.parse().or_else(|_| unknown("mod", digits))?))
            }
            (_, Some("z" | "Z")) => Some(Coefficients::Integers),
            (_, Some("q" | "Q")) => Some(Coefficients::Rationals),
            (_, other) => other.map(|other| unknown("over", other)).transpose()?,
        };
        let mut question =
            coefficients.into_iter().fold(self.subject(options)?, Question::coefficients);
        let texts: [(_, Setter); 4] = [
            (&self.assume, Question::assume),
            (&self.at, Question::at),
            (&self.filters, Question::roots_where),
            (&self.window, Question::window),
        ];
        for (all, set) in texts {
            question = all.iter().map(String::as_str).fold(question, set);
        }
        question = self.degree.into_iter().fold(question, Question::degree);
        question = self.count.into_iter().fold(question, Question::count);
        question = self.delta.as_deref().into_iter().fold(question, Question::index);
        question = self
            .sampling
            .into_iter()
            .fold(question, |question, (seed, count)| question.sampling(seed, count));
        let question = question
            .cofactors(self.is_on("cofactors"))
            .bezout(self.is_on("bezout"))
            .real(self.is_on("real"));
        Ok(question
            .factored(self.is_on("factor"))
            .with_multiplicity(self.is_on("with_multiplicity")))
    }
}
