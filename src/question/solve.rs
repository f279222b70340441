//! From a question to its ring, and then to the code for its task.

use std::any::Any;

use super::answer::{Answer, Content, Stopwatch};
use super::request::{Coefficients, Question, Subject, Task};
use super::{classical, gcd, table, verification};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::ring::{GcdDomain, Integers, PrimeField, Rationals};

/// What the code for a task works with.
pub(super) struct Job<'a> {
    pub(super) question: &'a Question,
    pub(super) options: &'a Options,
    clock: Stopwatch,
    inputs: Option<Box<dyn Any>>,
}

impl Job<'_> {
    /// Runs the part of a task that counts as computing.
    pub(super) fn compute<T>(&self, work: impl FnOnce(&Options) -> T) -> T {
        self.clock.time(|| work(self.options))
    }

    fn solve<K: GcdDomain + 'static>(&mut self, base: &K) -> Result<Box<dyn Content>> {
        let mut polys = match &self.question.subject {
            Subject::Given(input) => input.parametric(base)?,
            Subject::Generic { degrees, is_monic } => {
                return table::generic(self, base, degrees, *is_monic);
            }
            Subject::Random => return verification::random(self),
        };
        let region = self.question.region.apply(&mut polys, self.options)?;
        let content = match self.question.task {
            Task::Gcd | Task::FlatGcd => gcd::with_cases(self, &polys, region),
            Task::GcdWithoutCases => gcd::without_cases(self, &polys, region),
            Task::Multiplicities => classical::multiplicities(self, &polys, &region),
            Task::Subresultants => Ok(table::given(self, std::mem::take(&mut polys), region)),
            Task::Resultant => classical::resultant(self, &polys, region),
            Task::Discriminant => classical::discriminant(self, &polys, region),
            Task::PseudoRemainder => classical::pseudo_remainder(self, &polys, region),
            Task::Verification => verification::given(self, &polys),
        };
        self.inputs = Some(Box::new(polys));
        content
    }
}

impl Question {
    fn natural_coefficients(&self) -> Coefficients {
        let Subject::Given(input) = &self.subject else { return Coefficients::Integers };
        match input.modulus() {
            Some(modulus) => Coefficients::Modulo(modulus.clone()),
            None if input.has_fractions() || self.region.has_fractions() => Coefficients::Rationals,
            None => Coefficients::Integers,
        }
    }

    /// Computes the answer. Only a table of subresultants waits until it is written.
    ///
    /// # Errors
    /// [`Error::InvalidInput`](crate::Error::InvalidInput) for a bad setting or the wrong number of
    /// polynomials; those of [`Input::parametric`](crate::Input::parametric) and of the task's function.
    pub fn answer(&self, options: &Options) -> Result<Answer> {
        self.require_useful_settings()?;
        let mut job = Job { question: self, options, clock: Stopwatch::default(), inputs: None };
        let coefficients = self.coefficients.clone().unwrap_or_else(|| self.natural_coefficients());
        let (content, modulus) = match coefficients {
            Coefficients::Integers => (job.solve(&Integers)?, None),
            Coefficients::Rationals => (job.solve(&Rationals)?, None),
            Coefficients::Modulo(p) => (job.solve(&PrimeField::new(p.clone())?)?, Some(p)),
        };
        let Self { is_summary, is_timed, .. } = *self;
        Ok(Answer { content, modulus, clock: job.clock, is_summary, is_timed, _inputs: job.inputs })
    }
}
