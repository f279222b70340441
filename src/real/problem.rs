//! What is asked about real parameters, and its answer at one point.

use std::rc::Rc;

use num_rational::BigRational;

use super::catalog::{Catalog, Quantity, Univariate};
use super::counting::{Counter, Filter, Oracle};
use super::signs::Signs;
use crate::base::budget::Budgeted;
use crate::base::error::{Error, Result};
use crate::base::sort::Sort;
use crate::cases::{Cell, Multiplicities, ParametricGcd};
use crate::poly::{AlgebraicPoly, AlgebraicRing, ParametricPoly};
use crate::ring::AlgebraicField;
use crate::ring::algebraic::Label;

/// A condition on the sign of a polynomial in the parameters.
pub(crate) type Constraint = (AlgebraicPoly, Signs);

pub(crate) enum Subject {
    /// The common real roots that meet some conditions.
    Roots {
        polys: Vec<ParametricPoly<AlgebraicField>>,
        filters: Vec<(ParametricPoly<AlgebraicField>, Signs)>,
        with_multiplicity: bool,
    },
    /// Which of the complex cases holds.
    Gcd(ParametricGcd<AlgebraicField>),
    /// The same, and which of the polynomial's roots are real.
    Multiplicities(ParametricPoly<AlgebraicField>, Multiplicities<AlgebraicField>),
}

pub(crate) struct Problem {
    pub(crate) ring: AlgebraicRing,
    pub(crate) subject: Subject,
    pub(crate) assumptions: Vec<Constraint>,
}

/// The answer at a point. The order is that of a table.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outcome {
    /// Every x is a root.
    Everywhere,
    Count(std::cmp::Reverse<usize>),
    /// A complex case, with the multiplicities of the real roots in decreasing order if they are asked for.
    Case(usize, std::cmp::Reverse<Vec<usize>>),
}

pub(crate) struct RealCase {
    pub(crate) outcome: Outcome,
    /// Without the assumptions.
    pub(crate) conditions: Vec<Constraint>,
    pub(crate) is_proved_nonempty: bool,
    /// Rational values of the parameters that occur, at which it holds.
    pub(crate) sample: Option<Vec<(usize, BigRational)>>,
}

impl Problem {
    pub(super) fn require_real_numbers(&self) -> Result<()> {
        /// The work doubles with each, and their weights must fit a word.
        const MOST_FILTERS: usize = 12;
        if matches!(&self.subject, Subject::Roots { filters, .. } if filters.len() > MOST_FILTERS) {
            return Err(Error::invalid(format!(
                "at most {MOST_FILTERS} conditions can be put on the roots"
            )));
        }
        self.ring.base().levels().iter().try_for_each(|level| match &level.label {
            Label::Root { radicand, .. } if *radicand > 0.into() => Ok(()),
            Label::Root { radicand, .. } => {
                Err(Error::invalid(format!("sqrt({radicand}) is not real, so the coefficients have no signs")))
            }
            Label::Name(name) => Err(Error::invalid(format!(
                "the adjoined `{name}` may be any root of its polynomial, real or not; write a real number with radicals"
            ))),
        })
    }

    /// The parameters that occur.
    pub(super) fn variables(&self) -> Vec<usize> {
        let mut polys: Vec<&AlgebraicPoly> = self.assumptions.iter().map(|(p, _)| p).collect();
        match &self.subject {
            Subject::Roots { polys: own, filters, .. } => {
                polys.extend(
                    own.iter().chain(filters.iter().map(|(q, _)| q)).flat_map(|f| f.coefficients()),
                );
            }
            Subject::Gcd(answer) => {
                for case in answer.cases() {
                    polys.extend(
                        case.cell()
                            .zero()
                            .chain(case.cell().nonzero())
                            .chain(case.gcd().coefficients()),
                    );
                }
            }
            Subject::Multiplicities(f, _) => polys.extend(f.coefficients()),
        }
        AlgebraicPoly::variables_in(polys)
    }
}

/// A complex case, as what vanishes on it and what does not.
struct Rival {
    conditions: Vec<(Quantity, bool)>,
    /// The first case with the same formulas, which stands for it.
    first: usize,
    pattern: Option<Vec<usize>>,
}

/// A problem in the terms of a catalog.
pub(super) struct Judge<'a> {
    pub(super) problem: &'a Problem,
    pub(super) catalog: &'a Catalog<'a>,
    pub(super) assumptions: Vec<(Quantity, Signs)>,
    polys: Vec<Rc<Univariate>>,
    /// The factors of the one polynomial whose roots are counted. Their subresultants are far smaller than its own.
    factors: Vec<(Rc<Univariate>, usize)>,
    pub(super) filters: Vec<Filter>,
    rivals: Vec<Rival>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(problem: &'a Problem, catalog: &'a Catalog<'a>) -> Self {
        let quantity = |p: &AlgebraicPoly| Quantity::new(catalog.lifting.lift(p));
        let import = |f: &ParametricPoly<_>| {
            catalog.univariate(catalog.lifting.lift_all(f.coefficients()).1)
        };
        let conditions = |cell: &Cell<_>| {
            cell.zero()
                .map(|p| (quantity(p), true))
                .chain(cell.nonzero().map(|p| (quantity(p), false)))
                .collect()
        };
        let assumptions =
            problem.assumptions.iter().map(|(p, signs)| (quantity(p), *signs)).collect();
        let mut judge = Self {
            problem,
            catalog,
            assumptions,
            polys: Vec::new(),
            factors: Vec::new(),
            filters: Vec::new(),
            rivals: Vec::new(),
        };
        match &problem.subject {
            Subject::Roots { polys, filters, .. } => {
                judge.polys = polys.iter().map(import).collect();
                judge.polys.order_by_key(|f| f.degree());
                if let ([only], [_, ..]) = (&judge.polys[..], &problem.variables()[..]) {
                    judge.factors = catalog.factors_of(only);
                }
                judge.filters = filters.iter().map(|(q, signs)| (import(q), *signs)).collect();
            }
            Subject::Gcd(answer) => {
                for (own, case) in answer.cases().iter().enumerate() {
                    let is_same = |other: &crate::cases::GcdCase<_>| {
                        (other.gcd(), other.cofactors(), other.bezout())
                            == (case.gcd(), case.cofactors(), case.bezout())
                    };
                    let first = answer.cases().iter().position(is_same).unwrap_or(own);
                    judge.rivals.push(Rival {
                        conditions: conditions(case.cell()),
                        first,
                        pattern: None,
                    });
                }
            }
            Subject::Multiplicities(f, answer) => {
                judge.polys.push(import(f));
                for (own, case) in answer.cases().iter().enumerate() {
                    let is_same = |other: &crate::cases::MultiplicityCase<_>| {
                        (other.factors(), other.pattern()) == (case.factors(), case.pattern())
                    };
                    let first = answer.cases().iter().position(is_same).unwrap_or(own);
                    judge.rivals.push(Rival {
                        conditions: conditions(case.cell()),
                        first,
                        pattern: case.pattern(),
                    });
                }
            }
        }
        judge
    }

    /// The answer, or `None` where an assumption fails or no point has the oracle's signs.
    pub(super) fn outcome(&self, oracle: &mut dyn Oracle) -> Budgeted<Option<Outcome>> {
        oracle.expect_constant(false);
        for (quantity, allowed) in &self.assumptions {
            let signs = match oracle.is_zero(quantity)? {
                true => Signs::ZERO,
                false if allowed.is_inequality() => Signs::only(oracle.sign(quantity)?),
                false => Signs::NONZERO,
            };
            if !signs.meets(*allowed) {
                return Ok(None);
            }
        }
        let mut counter = Counter { catalog: self.catalog, oracle };
        match &self.problem.subject {
            Subject::Roots { with_multiplicity, .. } => {
                self.count(&mut counter, *with_multiplicity)
            }
            Subject::Gcd(_) => Ok(self
                .case(counter.oracle, None)?
                .map(|case| Outcome::Case(case, Default::default()))),
            Subject::Multiplicities(..) => self.pattern(&mut counter),
        }
    }

    fn count(&self, counter: &mut Counter, with_multiplicity: bool) -> Budgeted<Option<Outcome>> {
        let count = |count| Some(Outcome::Count(std::cmp::Reverse(count)));
        let mut factors = Vec::new();
        for (f, exponent) in &self.factors {
            factors.push((counter.trimmed(f.clone())?, *exponent));
        }
        let mut gcd: Option<Rc<Univariate>> = None;
        for f in self.polys.iter().filter(|_| self.factors.is_empty()) {
            gcd = match gcd {
                None => Some(counter.trimmed(f.clone())?).filter(|f| !f.coefficients.is_empty()),
                Some(gcd) => match counter.gcd(&gcd, f)? {
                    None => return Ok(count(0)),
                    common => common,
                },
            };
        }
        factors.extend(gcd.map(|gcd| (gcd, 1)));
        if factors.is_empty() || factors.iter().any(|(f, _)| f.coefficients.is_empty()) {
            return Ok(Some(Outcome::Everywhere));
        }
        if !with_multiplicity {
            let polys: Vec<_> = factors.into_iter().map(|(f, _)| f).collect();
            return Ok(counter.count_in_any(&polys, &self.filters)?.and_then(count));
        }
        let mut total = 0;
        for (f, exponent) in factors {
            let Some(layers) = self.layers(counter, f)? else { return Ok(None) };
            total += exponent * layers.iter().map(|layer| layer[1]).sum::<usize>();
        }
        Ok(count(total))
    }

    /// For m = 1, 2, …, how many distinct roots have at least the multiplicity m, and how many of those are real
    /// and pass the filters.
    fn layers(
        &self,
        counter: &mut Counter,
        mut f: Rc<Univariate>,
    ) -> Budgeted<Option<Vec<[usize; 2]>>> {
        let mut layers: Vec<[usize; 2]> = Vec::new();
        while f.degree() > 0 {
            let Some(real) = counter.count(&f, &self.filters)? else { return Ok(None) };
            let repeated = counter.repeated_part(&f)?;
            let distinct = f.degree() - repeated.as_ref().map_or(0, |g| g.degree());
            if real > distinct
                || layers.last().is_some_and(|last| last[0] < distinct || last[1] < real)
            {
                return Ok(None);
            }
            layers.push([distinct, real]);
            // While the number of distinct roots stays, none can meet or part.
            counter.oracle.expect_constant(true);
            let Some(repeated) = repeated else { break };
            f = repeated;
        }
        counter.oracle.expect_constant(false);
        Ok(Some(layers))
    }

    fn pattern(&self, counter: &mut Counter) -> Budgeted<Option<Outcome>> {
        let f = counter.trimmed(self.polys[0].clone())?;
        let is_zero = f.coefficients.is_empty();
        let Some(layers) = self.layers(counter, f)? else { return Ok(None) };
        let [all, real] = [0, 1].map(|k| {
            let roots = 0..layers.first().map_or(0, |layer| layer[k]);
            roots
                .map(|root| layers.iter().filter(|layer| layer[k] > root).count())
                .collect::<Vec<_>>()
        });
        let case = self.case(counter.oracle, (!is_zero).then_some(all))?;
        Ok(case.map(|case| Outcome::Case(case, std::cmp::Reverse(real))))
    }

    /// The complex case that holds, among those with a pattern. The last needs no test.
    fn case(
        &self,
        oracle: &mut dyn Oracle,
        pattern: Option<Vec<usize>>,
    ) -> Budgeted<Option<usize>> {
        let rivals: Vec<&Rival> =
            self.rivals.iter().filter(|rival| rival.pattern == pattern).collect();
        let Some(last) = rivals.last() else { return Ok(None) };
        'rivals: for rival in rivals.iter().filter(|rival| rival.first != last.first) {
            for (quantity, vanishes) in &rival.conditions {
                if oracle.is_zero(quantity)? != *vanishes {
                    continue 'rivals;
                }
            }
            return Ok(Some(rival.first));
        }
        Ok(Some(last.first))
    }
}
