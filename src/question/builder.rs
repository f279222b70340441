//! A question with its settings.

use super::recast::Recast;
use super::scope::{Assignment, Scope};
use super::task::{Coefficients, Control, Loop, Task};
use crate::base::error::{Error, Note, Result};
use crate::base::gather::listed;
use crate::matrix::Matrix;
use crate::poly::{MultivariateRing, ParametricPoly, dense, first_of_one_ring};
use crate::real::Stability;
use crate::region::{Condition, Region};
use crate::ring::{AlgebraicField, Numbers, Ring};
use crate::text::{Expression, Input, Shape};

/// The polynomials of a question.
#[derive(Clone, Debug)]
pub(super) enum Subject {
    Text(Box<Input>),
    /// A caller's own, over the field of their ring. They stay over ℤ if that was their ring.
    Typed {
        polys: Vec<ParametricPoly<AlgebraicField>>,
        /// What they make up, if some are entries.
        shapes: Vec<Shape>,
        is_whole: bool,
    },
    Generic {
        degrees: Vec<usize>,
        is_monic: bool,
    },
    Random,
}

/// A task, its polynomials and its settings. A setting that the task has no use for is an error.
#[derive(Clone, Debug)]
#[must_use]
pub struct Question {
    pub(super) task: Task,
    pub(super) subject: Subject,
    pub(super) coefficients: Option<Coefficients>,
    pub(super) scope: Scope,
    pub(super) control: Control,
    pub(super) degree: Option<usize>,
    pub(super) index: Option<Vec<usize>>,
    pub(super) sampling: Option<Sampling>,
    pub(super) count: Option<usize>,
    pub(super) windows: Vec<String>,
    pub(super) is_real: bool,
    pub(super) with_multiplicity: bool,
    pub(super) cofactors: bool,
    pub(super) bezout: bool,
    pub(super) is_factored: bool,
    pub(super) is_summary: bool,
    pub(super) is_timed: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Sampling {
    pub(super) seed: u64,
    pub(super) count: u32,
}

impl Default for Sampling {
    fn default() -> Self {
        Self { seed: 0, count: 60 }
    }
}

impl Question {
    fn about(task: Task, subject: Subject) -> Self {
        Self {
            task,
            subject,
            coefficients: None,
            scope: Scope::default(),
            control: Control::default(),
            degree: None,
            index: None,
            sampling: None,
            count: None,
            windows: Vec::new(),
            is_real: task.is_always_real(),
            with_multiplicity: false,
            cofactors: false,
            bezout: false,
            is_factored: false,
            is_summary: false,
            is_timed: false,
        }
    }

    /// A task on polynomials that a [`Parser`](crate::Parser) has read.
    pub fn new(task: Task, input: Input) -> Self {
        Self::about(task, Subject::Text(Box::new(input)))
    }

    /// A task on polynomials as they are, over any standard ring of numbers or one [isomorphic](Ring::isomorphism) to
    /// such a ring.
    ///
    /// ```
    /// use subresultant::question::{Content, Question, Task};
    /// use subresultant::{Integers, Options, RootCount, parse_parametric};
    ///
    /// let polys = parse_parametric(&Integers, "x^2 - a")?;
    /// let answer = Question::from_polynomials(Task::Roots, &polys)?.answer(&Options::new())?;
    /// let Content::RootCounts(table) = answer.content(&Integers)? else { unreachable!() };
    /// assert_eq!(table.case_at(&[4.into()])?.unwrap().value(), &RootCount::Finite(2));
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for an empty list; [`Error::RingMismatch`]; [`Error::Unsupported`] for another ring.
    pub fn from_polynomials<K: Ring>(task: Task, polys: &[ParametricPoly<K>]) -> Result<Self> {
        Self::typed(task, polys, Vec::new())
    }

    /// A task on a square matrix, which stands for its characteristic polynomial unless the task takes a matrix.
    ///
    /// # Errors
    /// As for [`from_polynomials`](Self::from_polynomials), and [`Error::InvalidInput`] unless it is square.
    pub fn from_matrix<K: Ring>(task: Task, matrix: &Matrix<MultivariateRing<K>>) -> Result<Self> {
        let entries = matrix.square("a question needs")?;
        let constant =
            |entry: &_| matrix.polynomial(dense::trimmed(matrix.ring(), vec![Clone::clone(entry)]));
        let shape = Shape::Matrix(matrix.rows().len());
        Self::typed(task, &listed(entries.iter().map(constant)), vec![shape])
    }

    fn typed<K: Ring>(task: Task, polys: &[ParametricPoly<K>], shapes: Vec<Shape>) -> Result<Self> {
        let base = first_of_one_ring(polys)?.ring().base();
        let numbers = Numbers::required(base, "a question needs")?;
        let polys = Recast::new(base, &numbers.field)?.polynomials(polys)?;
        Ok(Self::about(task, Subject::Typed { polys, shapes, is_whole: numbers.is_integers() }))
    }

    /// The if/else chain for indeterminate coefficients. `is_monic` gives F₀ the leading coefficient 1.
    pub fn generic(degrees: &[usize], is_monic: bool) -> Self {
        Self::about(Task::Subresultants, Subject::Generic { degrees: degrees.to_vec(), is_monic })
    }

    /// The theorems, tried on random polynomials over eight rings.
    pub fn theorems() -> Self {
        Self::about(Task::Verification, Subject::Random)
    }

    /// Chooses the ring. Otherwise it is the one that the input names, or ℚ if a fraction is written, or ℤ.
    /// Radicals and adjoined roots extend it.
    pub fn coefficients(self, coefficients: Coefficients) -> Self {
        Self { coefficients: Some(coefficients), ..self }
    }

    /// Keeps only the cases where conditions such as `a != 0, b = 1` hold, or for real parameters `0 < a <= 1`.
    /// It may be repeated.
    pub fn assume(mut self, conditions: &str) -> Self {
        self.scope.assumptions.push(Expression::Text(conditions.to_owned()));
        self
    }

    /// [`assume`](Self::assume) without text. The region has the parameters of the polynomials, in their order.
    ///
    /// # Errors
    /// As for [`from_polynomials`](Self::from_polynomials).
    pub fn assuming<K: Ring>(mut self, region: &Region<K>) -> Result<Self> {
        let base = region.ring().base();
        let field = Numbers::required(base, "a question needs")?.field;
        self.scope.regions.push(Recast::new(base, &field)?.region(region)?);
        Ok(self)
    }

    /// First puts values such as `a = 1, b = 2/3` into the polynomials. It may be repeated.
    pub fn at(mut self, values: &str) -> Self {
        self.scope.values.extend(Assignment::all_in(values));
        self
    }

    /// Keeps only the cases where the gcd has this degree.
    pub fn degree(self, degree: usize) -> Self {
        Self { degree: Some(degree), ..self }
    }

    /// Whether the parameters of a gcd, of multiplicities or of Jordan blocks are real. Those of roots and relations always are.
    pub fn real(self, is_real: bool) -> Self {
        Self { is_real: is_real || self.task.is_always_real(), ..self }
    }

    /// Considers only the roots, or for relations the x, that meet conditions such as `0 < x <= a`. It may be repeated.
    pub fn roots_where(mut self, conditions: &str) -> Self {
        self.scope.filters.push(Expression::Text(conditions.to_owned()));
        self
    }

    /// [`roots_where`](Self::roots_where) without text. The condition has the names of the polynomials.
    ///
    /// # Errors
    /// As for [`from_polynomials`](Self::from_polynomials).
    pub fn such_that<K: Ring>(mut self, condition: &Condition<ParametricPoly<K>>) -> Result<Self> {
        let base = condition.polynomial.ring().base();
        let field = Numbers::required(base, "a question needs")?.field;
        let polynomial = Recast::new(base, &field)?.polynomial(&condition.polynomial)?;
        self.scope.root_conditions.push(Condition::new(polynomial, condition.relation));
        Ok(self)
    }

    /// Whether a repeated root is counted repeatedly.
    pub fn with_multiplicity(self, with_multiplicity: bool) -> Self {
        Self { with_multiplicity, ..self }
    }

    /// Keeps only the regions with this many roots.
    pub fn count(self, count: usize) -> Self {
        Self { count: Some(count), ..self }
    }

    /// Whether stable means inside the unit disc, and not the left half-plane.
    pub fn disc(mut self, is_disc: bool) -> Self {
        self.control.is_disc = is_disc;
        self
    }

    /// Makes stable mean Re x < B, or |x| < B, for a number or a formula in the parameters such as `-1/2`.
    pub fn bound(mut self, bound: &str) -> Self {
        self.scope.bound = Some(Expression::Text(bound.to_owned()));
        self
    }

    /// Whether stability is told by the numbers of roots on each side, and not by a verdict.
    pub fn counts(mut self, wants_counts: bool) -> Self {
        self.control.wants_counts = wants_counts;
        self
    }

    /// Finds only the regions with this verdict.
    pub fn only(mut self, verdict: Stability) -> Self {
        self.control.only = Some(verdict);
        self
    }

    /// Takes the input as a transfer function: one fraction, or a numerator and then a denominator. Nothing is cancelled.
    pub fn transfer_function(mut self, closure: Loop) -> Self {
        self.control.closure = Some(closure);
        self
    }

    /// What a picture shows of some real parameters, such as `a = -2..2, b = 0..1/2`. It may be repeated.
    pub fn window(mut self, ranges: &str) -> Self {
        self.windows.push(ranges.to_owned());
        self
    }

    /// Computes only the subresultant R_δ with these entries of δ.
    pub fn index(self, delta: &[usize]) -> Self {
        Self { index: Some(delta.to_vec()), ..self }
    }

    /// For a verification, the seed and the number of random inputs or points: by default 0 and 60.
    pub fn sampling(self, seed: u64, count: u32) -> Self {
        Self { sampling: Some(Sampling { seed, count }), ..self }
    }

    /// Whether a gcd comes with the quotients of the inputs by it.
    pub fn cofactors(self, cofactors: bool) -> Self {
        Self { cofactors, ..self }
    }

    /// Whether a gcd comes with Bézout multipliers.
    pub fn bezout(self, bezout: bool) -> Self {
        Self { bezout, ..self }
    }

    /// Whether a resultant, discriminant or least common multiple is split into a number and irreducible polynomials.
    pub fn factored(self, is_factored: bool) -> Self {
        Self { is_factored, ..self }
    }

    /// Whether the answer gives only its sizes, in text or JSON.
    pub fn summary(self, is_summary: bool) -> Self {
        Self { is_summary, ..self }
    }

    /// Whether JSON has the key `seconds`.
    pub fn timed(self, is_timed: bool) -> Self {
        Self { is_timed, ..self }
    }

    /// Its relations, if it is about more than polynomials.
    pub(super) fn relations(&self) -> &[Expression] {
        match &self.subject {
            Subject::Text(input) => input.relations(),
            _ => &[],
        }
    }

    /// How many of its items are matrices.
    pub(super) fn matrices(&self) -> usize {
        let shapes = match &self.subject {
            Subject::Text(input) => input.shapes(),
            Subject::Typed { shapes, .. } => shapes,
            Subject::Generic { .. } | Subject::Random => &[],
        };
        shapes.iter().filter(|shape| matches!(shape, Shape::Matrix(_))).count()
    }

    /// Readings of the input that its author may not expect. Show these to them.
    pub fn notes(&self) -> &[Note] {
        match &self.subject {
            Subject::Text(input) => input.typed_notes(),
            _ => &[],
        }
    }

    pub(super) fn require_useful_settings(&self) -> Result<()> {
        use Task::*;
        let is_for = |tasks: &[Task]| tasks.contains(&self.task);
        let is_gcd = is_for(&[Gcd, FlatGcd, GcdWithoutCases]);
        let takes_values = matches!(self.subject, Subject::Text(_) | Subject::Typed { .. })
            && self.task != Verification;
        let has_cases =
            is_for(&[Gcd, FlatGcd, Multiplicities, Jordan, Stability, Roots, ForAll, Exists]);
        let is_about_x = self.task == Roots || self.task.takes_relations();
        let settings = [
            ("assume", !self.scope.assumptions.is_empty(), has_cases),
            ("assuming", !self.scope.regions.is_empty(), has_cases),
            ("such_that", !self.scope.root_conditions.is_empty(), is_about_x),
            ("at", !self.scope.values.is_empty(), takes_values),
            ("degree", self.degree.is_some(), is_for(&[Gcd, FlatGcd])),
            ("real", self.is_real, is_about_x || is_for(&[Gcd, Multiplicities, Jordan, Stability])),
            ("roots_where", !self.scope.filters.is_empty(), is_about_x),
            ("with_multiplicity", self.with_multiplicity, is_for(&[Roots])),
            ("count", self.count.is_some(), is_for(&[Roots])),
            ("disc", self.control.is_disc, is_for(&[Stability])),
            ("bound", self.scope.bound.is_some(), is_for(&[Stability])),
            ("counts", self.control.wants_counts, is_for(&[Stability])),
            ("only", self.control.only.is_some(), is_for(&[Stability])),
            ("transfer_function", self.control.closure.is_some(), is_for(&[Stability])),
            ("window", !self.windows.is_empty(), self.is_real),
            ("index", self.index.is_some(), is_for(&[Subresultants])),
            ("sampling", self.sampling.is_some(), is_for(&[Verification])),
            ("cofactors", self.cofactors, is_gcd),
            ("bezout", self.bezout, is_gcd),
            (
                "factored",
                self.is_factored,
                is_for(&[Resultant, Discriminant, Lcm, CharacteristicPolynomial]),
            ),
            (
                "coefficients",
                self.coefficients.is_some(),
                matches!(self.subject, Subject::Text(_) | Subject::Generic { .. }),
            ),
        ];
        match settings.iter().find(|&&(_, is_set, is_useful)| is_set && !is_useful) {
            Some((name, ..)) => {
                Err(Error::invalid(format!("`{name}` does not apply to this task")))
            }
            None => Ok(()),
        }
    }
}
