//! From a question to its ring, and then to the code for its task.
//!
//! Two types of ring serve every question, so the tasks are compiled only twice: `PrimeRing` for ℤ and 𝔽ₚ, and
//! `AlgebraicField` for ℚ and all extensions.

use std::any::Any;
use std::borrow::Cow;

use super::answer::Answer;
use super::builder::{Question, Subject};
use super::given::Given;
use super::job::Job;
use super::outcome::{Coefficient, Outcome};
use super::page::Preamble;
use super::recast::Recast;
use super::stopwatch::Stopwatch;
use super::task::{Coefficients, Task};
use super::{advice, classical, gcd, primes, real, stability, subresultants, verification};
use crate::base::error::{Error, Note, Result};
use crate::base::options::Options;
use crate::poly::{MultivariateRing, ParametricPoly};
use crate::ring::{AlgebraicField, PrimeField, PrimeRing, ResidueRing, Ring};
use crate::text::{Fractions, Input, Shape};

/// The polynomials of a question, if it has any.
#[derive(Clone, Copy)]
enum Source<'a> {
    Text(&'a Input),
    Typed(&'a [ParametricPoly<AlgebraicField>], &'a [Shape]),
}

impl Source<'_> {
    fn fractions<K: Coefficient>(self, base: &K) -> Result<Fractions<K>> {
        let (polys, shapes) = match self {
            Self::Text(input) => return input.fractions(base),
            Self::Typed(polys, shapes) => (polys, shapes.to_vec()),
        };
        let polys = Recast::new(polys[0].ring().base(), base)?.polynomials(polys)?;
        Ok(Fractions {
            denominators: vec![polys[0].ring().one(); polys.len()],
            numerators: polys,
            typed: Vec::new(),
            shapes,
        })
    }
}

/// An answer before its settings for writing are added.
type Solved = (Box<dyn Outcome>, Option<Box<dyn Any + Send>>);

impl Job<'_> {
    /// The polynomials in their ring, of which the preamble then tells.
    fn given<K: Coefficient>(&mut self, fractions: Fractions<K>, base: &K) -> Result<Given<K>> {
        self.preamble = Preamble::of(base);
        let task = self.question.task;
        self.preamble.subject = match self.question.matrices() {
            _ if matches!(task, Task::CharacteristicPolynomial | Task::Jordan) => "",
            0 => "",
            1 => ", with the matrix as its characteristic polynomial",
            _ => ", with each matrix as its characteristic polynomial",
        };
        Given::new(fractions, self)
    }

    /// A question about real parameters. Its conditions may have fractions, whatever the polynomials have.
    fn solve_real(&mut self, source: Source, field: &AlgebraicField) -> Result<Solved> {
        if self.question.task != Task::Stability {
            let given = self.given(source.fractions(field)?, field)?;
            let answer =
                if self.question.task.is_always_real() { real::on_roots } else { real::classified };
            return Ok((answer(self, given)?, None));
        }
        let fractions = match source {
            Source::Text(input) => stability::fractions(self, input, field)?,
            Source::Typed(..) => source.fractions(field)?,
        };
        let given = self.given(fractions, field)?;
        Ok((stability::classified(self, given)?, None))
    }

    fn solve<K: Coefficient>(&mut self, source: Source, base: &K) -> Result<Solved> {
        let Question { scope, task, .. } = self.question;
        let given = self.given(source.fractions(base)?, base)?;
        self.preamble.poles = given.pole_texts();
        let cell = given.cell(scope, self.options)?;
        let outcome = match task {
            Task::Gcd | Task::FlatGcd => gcd::with_cases(self, &given, cell),
            Task::GcdWithoutCases => gcd::without_cases(self, &given, cell),
            Task::Multiplicities => classical::multiplicities(self, &given.polys, &cell),
            Task::Roots | Task::Stability | Task::ForAll | Task::Exists | Task::Solve => {
                unreachable!("its parameters are always real")
            }
            Task::Subresultants => return Ok((subresultants::given(self, given, cell), None)),
            Task::Resultant => classical::resultant(self, &given, cell),
            Task::Discriminant => classical::discriminant(self, &given, cell),
            Task::PseudoRemainder => classical::pseudo_remainder(self, &given, cell),
            Task::Factors => classical::factors(self, &given, cell),
            Task::Lcm => classical::lcm(self, &given, cell),
            Task::GcdByPrime => primes::gcd(self, &given),
            Task::CharacteristicPolynomial => {
                classical::characteristic_polynomial(self, &given, cell)
            }
            Task::Jordan => classical::jordan(self, &given, cell),
            Task::Verification => verification::given(self, &given.polys),
        };
        Ok((outcome?, Some(Box::new(given))))
    }

    fn solve_modulo_composite(&mut self, ring: &ResidueRing) -> Result<Box<dyn Outcome>> {
        let Question { subject, task, bezout, scope, .. } = self.question;
        let refuse = |cause: &str| {
            Err(Error::invalid(format!(
                "the modulus {} is not a prime, and {cause}",
                ring.modulus()
            )))
        };
        let (Subject::Text(input), Task::Gcd | Task::FlatGcd | Task::GcdWithoutCases) =
            (subject, task)
        else {
            return refuse(
                "subresultants and multiplicities need an integral domain; only a gcd takes such a modulus",
            );
        };
        if input.adjoined().next().is_some() {
            return refuse("a root can be adjoined only to a field");
        }
        if self.question.matrices() > 0 {
            return refuse("a matrix needs a prime one here");
        }
        if *bezout {
            return refuse("multipliers come from subresultants, which need an integral domain");
        }
        // Reading needs only sums and products, so the ring can pass for a field until a division fails.
        let base = PrimeRing::Field(ring.0.clone());
        self.preamble = Preamble::of(&base);
        let values = scope.assignments(&MultivariateRing::named(&base, input.parameters())?)?;
        if values.len() < input.parameters().len()
            || !scope.assumptions.is_empty()
            || !scope.regions.is_empty()
        {
            return refuse("parameters need an integral domain");
        }
        match input.fractions(&base).and_then(|fractions| Given::new(fractions, self)) {
            Err(Error::InexactDivision) => refuse("a denominator has no inverse"),
            given => gcd::modulo_composite(self, ring, &given?),
        }
    }

    fn solve_text(&mut self, input: &Input, prime: Option<PrimeField>) -> Result<Solved> {
        let question = self.question;
        self.notes.extend(advice::notes(question, input));
        let demands = question.scope.demands(input);
        let mut input = Cow::Borrowed(input);
        if !demands.parameters.is_empty() {
            let note = |name| {
                Note::new(format!(
                    "`{name}` is only in a condition on the roots or in a bound, and is taken as a parameter"
                ))
            };
            self.notes.extend(demands.parameters.iter().map(note));
            input = Cow::Owned(input.with_parameters(demands.parameters));
        }
        let field = input.field_with(prime.as_ref(), &demands.texts)?;
        // Relations are read as conditions are, once there is a ring.
        if !input.relations().is_empty() && question.task.is_always_real() {
            input = Cow::Owned(input.names_only());
        }
        let source = Source::Text(&input);
        match (prime, question.chosen_coefficients()) {
            _ if question.has_real_parameters() => self.solve_real(source, &field),
            _ if !field.levels().is_empty()
                && question.coefficients == Some(Coefficients::Integers) =>
            {
                Err(Error::invalid(
                    "radicals and adjoined roots lie in a field, so they cannot be over the integers",
                ))
            }
            (Some(_), _) | (None, Coefficients::Integers) if field.levels().is_empty() => {
                self.solve(source, field.prime())
            }
            _ => self.solve(source, &field),
        }
    }

    fn solve_generic<K: Coefficient>(
        &mut self,
        base: &K,
        degrees: &[usize],
        is_monic: bool,
    ) -> Result<Solved> {
        self.preamble = Preamble::of(base);
        Ok((subresultants::generic(self, base, degrees, is_monic)?, None))
    }

    fn solve_in_own_ring(&mut self) -> Result<Solved> {
        let question = self.question;
        let coefficients = question.chosen_coefficients();
        let has_modulus = matches!(coefficients, Coefficients::Modulo(_))
            || matches!(&question.subject, Subject::Text(input) if input.modulus().is_some());
        if question.is_real && has_modulus {
            return Err(Error::invalid(
                "numbers modulo another have no signs, so they cannot be real",
            ));
        }
        let mut prime = None;
        if let Coefficients::Modulo(modulus) = &coefficients {
            match PrimeField::new(modulus.clone()) {
                Ok(field) => prime = Some(field),
                Err(error) => {
                    let ring = ResidueRing::new(modulus.clone()).map_err(|_| error)?;
                    return Ok((self.solve_modulo_composite(&ring)?, None));
                }
            }
        }
        match &question.subject {
            Subject::Text(input) => self.solve_text(input, prime),
            Subject::Typed { polys, shapes, .. } => match polys[0].ring().base() {
                field if question.has_real_parameters() => {
                    self.solve_real(Source::Typed(polys, shapes), field)
                }
                field
                    if field.levels().is_empty()
                        && (field.prime().field().is_some()
                            || coefficients == Coefficients::Integers) =>
                {
                    self.solve(Source::Typed(polys, shapes), field.prime())
                }
                field => self.solve(Source::Typed(polys, shapes), field),
            },
            Subject::Generic { degrees, is_monic } if coefficients == Coefficients::Rationals => {
                self.solve_generic(&AlgebraicField::rationals(), degrees, *is_monic)
            }
            Subject::Generic { degrees, is_monic } => self.solve_generic(
                &prime.map_or(PrimeRing::Integers, PrimeRing::Field),
                degrees,
                *is_monic,
            ),
            Subject::Random => Ok((verification::random(self)?, None)),
        }
    }
}

impl Question {
    fn has_real_parameters(&self) -> bool {
        self.task.is_always_real() || self.is_real
    }

    /// Those that were asked for, or else the least that hold what is written.
    fn chosen_coefficients(&self) -> Coefficients {
        let has_fractions = match (&self.coefficients, &self.subject) {
            (Some(coefficients), _) => return coefficients.clone(),
            (None, Subject::Text(input)) => match input.modulus() {
                Some(modulus) => return Coefficients::Modulo(modulus.clone()),
                None => input.has_fractions(),
            },
            (None, Subject::Typed { is_whole, .. }) => !is_whole,
            (None, Subject::Generic { .. } | Subject::Random) => false,
        };
        match has_fractions || self.scope.read_values().iter().any(Input::has_fractions) {
            true => Coefficients::Rationals,
            false => Coefficients::Integers,
        }
    }

    /// Computes the answer. Only a table of subresultants waits until it is written.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a bad setting or the wrong number of polynomials; those of
    /// [`Input::field`], [`Input::parametric`] and the task's function.
    pub fn answer(&self, options: &Options) -> Result<Answer> {
        self.require_useful_settings()?;
        let preamble = Preamble::of(&PrimeRing::Integers);
        let mut job = Job {
            question: self,
            options,
            clock: Stopwatch::default(),
            preamble,
            notes: Vec::new(),
            located: None,
        };
        let (outcome, _inputs) = job.solve_in_own_ring()?;
        let Job { clock, preamble, notes, located, .. } = job;
        Ok(Answer {
            outcome,
            preamble,
            notes,
            located,
            clock,
            is_summary: self.is_summary,
            is_timed: self.is_timed,
            _inputs,
        })
    }
}
