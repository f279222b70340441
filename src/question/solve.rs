//! From a question to its ring, and then to the code for its task.

use std::any::Any;

use super::answer::{Answer, Content, Stopwatch};
use super::given::Given;
use super::page::Numbers;
use super::request::{Coefficients, Question, Subject, Task};
use super::{classical, gcd, real, table, verification};
use crate::base::error::{Error, Note, Result};
use crate::base::options::Options;
use crate::poly::MultivariateRing;
use crate::ring::{AlgebraicField, GcdDomain, PrimeField, PrimeRing, ResidueRing};
use crate::text::Input;

/// A ring of numbers whose answers can be kept, and sent to another thread.
pub(super) trait Coefficient:
    GcdDomain<Element: Send + Sync> + Send + Sync + 'static
{
}

impl<K: GcdDomain<Element: Send + Sync> + Send + Sync + 'static> Coefficient for K {}

/// What the code for a task works with.
pub(super) struct Job<'a> {
    pub(super) question: &'a Question,
    pub(super) options: &'a Options,
    clock: Stopwatch,
    pub(super) numbers: Numbers,
    pub(super) notes: Vec<Note>,
    inputs: Option<Box<dyn Any + Send>>,
}

impl Job<'_> {
    /// Runs the part of a task that counts as computing.
    pub(super) fn compute<T>(&self, work: impl FnOnce(&Options) -> T) -> T {
        self.clock.time(|| work(self.options))
    }

    fn solve<K: Coefficient>(&mut self, base: &K) -> Result<Box<dyn Content>> {
        self.numbers = Numbers::of(base);
        let Question { subject, region, task, .. } = self.question;
        let given = match subject {
            Subject::Given(input) => Given::new(input, base, region, self.options)?,
            Subject::Generic { degrees, is_monic } => {
                return table::generic(self, base, degrees, *is_monic);
            }
            Subject::Random => return verification::random(self),
        };
        self.numbers.poles = given.pole_texts();
        let cell = given.cell(&region.assumptions, self.options)?;
        let content = match task {
            Task::Gcd | Task::FlatGcd => gcd::with_cases(self, &given, cell),
            Task::GcdWithoutCases => gcd::without_cases(self, &given, cell),
            Task::Multiplicities => classical::multiplicities(self, &given.polys, &cell),
            Task::Roots => unreachable!("real questions have their own way"),
            Task::Subresultants => return Ok(table::given(self, given, cell)),
            Task::Resultant => classical::resultant(self, &given, cell),
            Task::Discriminant => classical::discriminant(self, &given, cell),
            Task::PseudoRemainder => classical::pseudo_remainder(self, &given, cell),
            Task::Verification => verification::given(self, &given.polys),
        };
        self.inputs = Some(Box::new(given));
        content
    }

    fn solve_modulo_composite(&mut self, ring: &ResidueRing) -> Result<Box<dyn Content>> {
        let Question { subject, task, bezout, region, .. } = self.question;
        let refuse = |cause: &str| {
            Err(Error::invalid(format!(
                "the modulus {} is not a prime, and {cause}",
                ring.modulus()
            )))
        };
        let (Subject::Given(input), Task::Gcd | Task::FlatGcd | Task::GcdWithoutCases) =
            (subject, task)
        else {
            return refuse(
                "subresultants and multiplicities need an integral domain; only a gcd takes such a modulus",
            );
        };
        if input.adjoined().next().is_some() {
            return refuse("a root can be adjoined only to a field");
        }
        if *bezout {
            return refuse("multipliers come from subresultants, which need an integral domain");
        }
        let base = PrimeRing::Field(ring.0.clone());
        self.numbers = Numbers::of(&base);
        let values = region.assignments(&MultivariateRing::new(&base, input.parameters())?)?;
        if values.len() < input.parameters().len() || !region.assumptions.is_empty() {
            return refuse("parameters need an integral domain");
        }
        match Given::new(input, &base, region, self.options) {
            Err(Error::InexactDivision) => refuse("a denominator has no inverse"),
            given => gcd::modulo_composite(self, ring, &given?),
        }
    }

    fn solve_in_own_ring(&mut self) -> Result<Box<dyn Content>> {
        let question = self.question;
        let coefficients =
            question.coefficients.clone().unwrap_or_else(|| question.natural_coefficients());
        if let (true, Subject::Given(input)) = (question.is_real, &question.subject) {
            if matches!(coefficients, Coefficients::Modulo(_)) || input.modulus().is_some() {
                return Err(Error::invalid(
                    "numbers modulo another have no signs, so they cannot be real",
                ));
            }
            return real::classified(
                self,
                input,
                &input.field_with(None, &question.region.read_all(input))?,
            );
        }
        let prime = match &coefficients {
            Coefficients::Modulo(modulus) => match PrimeField::new(modulus.clone()) {
                Ok(field) => Some(field),
                Err(error) => {
                    return self.solve_modulo_composite(
                        &ResidueRing::new(modulus.clone()).map_err(|_| error)?,
                    );
                }
            },
            _ => None,
        };
        if let Subject::Given(input) = &question.subject
            && let field = input.field_with(prime.as_ref(), &question.region.read_all(input))?
            && !field.levels().is_empty()
        {
            if question.coefficients == Some(Coefficients::Integers) {
                return Err(Error::invalid(
                    "radicals and adjoined roots lie in a field, so they cannot be over the integers",
                ));
            }
            return self.solve(&field);
        }
        match (prime, coefficients) {
            (Some(field), _) => self.solve(&PrimeRing::Field(field)),
            (None, Coefficients::Integers) => self.solve(&PrimeRing::Integers),
            (None, _) => self.solve(&AlgebraicField::rationals()),
        }
    }
}

impl Question {
    fn natural_coefficients(&self) -> Coefficients {
        let Subject::Given(input) = &self.subject else { return Coefficients::Integers };
        let has_fractions =
            || input.has_fractions() || self.region.read_values().iter().any(Input::has_fractions);
        match input.modulus() {
            Some(modulus) => Coefficients::Modulo(modulus.clone()),
            None if has_fractions() => Coefficients::Rationals,
            None => Coefficients::Integers,
        }
    }

    /// Computes the answer. Only a table of subresultants waits until it is written.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a bad setting or the wrong number of polynomials; those of
    /// [`Input::field`], [`Input::parametric`] and the task's function.
    pub fn answer(&self, options: &Options) -> Result<Answer> {
        self.require_useful_settings()?;
        let (clock, numbers) = (Stopwatch::default(), Numbers::default());
        let mut job =
            Job { question: self, options, clock, numbers, notes: Vec::new(), inputs: None };
        let content = job.solve_in_own_ring()?;
        let (Job { clock, numbers, notes, inputs, .. }, Self { is_summary, is_timed, .. }) =
            (job, self);
        Ok(Answer {
            content,
            numbers,
            notes,
            clock,
            is_summary: *is_summary,
            is_timed: *is_timed,
            _inputs: inputs,
        })
    }
}
