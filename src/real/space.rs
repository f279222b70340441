//! The way from a caller's ring into a problem, and from its answer back.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;
use std::sync::Arc;

use super::classify::{Classification, classify};
use super::counting::Counter;
use super::factors::Quantity;
use super::formula::Clause;
use super::point::origin;
use super::pool::{Pool, Univariate};
use super::problem::{Label, Problem, Query};
use crate::base::budget::{Budgeted, required};
use crate::base::error::Result;
use crate::base::gather::{Both, Gather};
use crate::base::lookup::Lookup;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::domain::Parametric;
use crate::poly::{IntegerPoly, ParametricPoly, Sparse};
use crate::region::{Case, Cases, Condition, Detail, Frame, Quality, Region, Relation};
use crate::ring::{Algebraic, IntegralDomain, Ring, not_standard};

/// The assumptions, parted by whether a search must heed them.
struct Assumptions<'a, K: Ring> {
    active: Vec<Condition<&'a Sparse<K>>>,
    /// Linear equations in one parameter that occurs nowhere else, with that. Such a parameter needs no axis.
    values: Vec<(usize, &'a Sparse<K>)>,
}

impl<'a, K: Ring> Assumptions<'a, K> {
    /// `used` has the parameters of the question itself.
    fn new(assumed: &'a Region<K>, used: &BTreeSet<usize>) -> Self {
        let variables: Vec<_> =
            assumed.conditions().map(|one| Sparse::<K>::variables_in([one.polynomial])).gather();
        let is_private = |v: usize| {
            !used.contains(&v) && variables.iter().filter(|own| own.contains(&v)).count() == 1
        };
        let mut parted = Self { active: Vec::new(), values: Vec::new() };
        for (condition, own) in assumed.conditions().zip(&variables) {
            let is_linear_equation = condition.relation == Relation::Equal
                && condition.polynomial.total_degree() == Some(1);
            match own[..] {
                [only] if is_linear_equation && is_private(only) => {
                    parted.values.push((only, condition.polynomial))
                }
                _ => parted.active.push(condition),
            }
        }
        parted
    }
}

/// The complex region on which to answer a question about these polynomials, before it is cut to a real one.
///
/// It contains `assumed`: a strict inequality becomes ≠, and weak ones and the values of unused parameters are dropped.
pub(crate) fn complex_part<K: Ring>(
    assumed: &Region<K>,
    polys: &[ParametricPoly<K>],
) -> Result<Region<K>> {
    let used = Sparse::<K>::variables_in(polys.iter().flat_map(ParametricPoly::coefficients));
    let active = Assumptions::new(assumed, &used.into_iter().gather()).active;
    let zero = active.iter().filter(|one| one.relation == Relation::Equal);
    let nonzero = active.iter().filter(|one| !one.relation.allows_zero());
    Region::new(
        assumed.ring(),
        zero.map(|one| one.polynomial.clone()),
        nonzero.map(|one| one.polynomial.clone()),
    )
}

/// For each of some labels, how many others are less.
fn ranks(count: usize, is_less: &dyn Fn(Label, Label) -> bool) -> Vec<usize> {
    (0..count).map(|label| (0..count).filter(|&other| is_less(other, label)).count()).gather()
}

/// The real parameters of one question. A query is built from what this imports, and then classified by it.
pub(super) struct Space<'a, K: Ring> {
    pub(super) pool: Pool<'a>,
    ring: Parametric<'a, K>,
    assumed: &'a Region<K>,
    /// The parameters in what has been imported.
    used: BTreeSet<usize>,
    /// The polynomials in the main variable that have been imported, and have both roots and parameters.
    subjects: Vec<Rc<Univariate>>,
}

impl<'a, K: Ring> Space<'a, K> {
    /// `assumed` is a real region, and so has a ring of real numbers.
    pub(super) fn new(assumed: &'a Region<K>, options: &'a Options) -> Result<Self> {
        debug_assert!(assumed.is_real());
        let ring =
            Parametric::of(assumed.ring()).ok_or_else(|| not_standard("real parameters need"))?;
        Ok(Self {
            pool: Pool::new(&ring.domain, options),
            ring,
            assumed,
            used: BTreeSet::new(),
            subjects: Vec::new(),
        })
    }

    /// Lets the search range over these parameters.
    pub(super) fn add_axes(&mut self, parameters: &[usize]) {
        self.used.extend(parameters);
    }

    pub(super) fn polynomial(&mut self, f: &ParametricPoly<K>) -> Rc<Univariate> {
        let parameters = Sparse::<K>::variables_in(f.coefficients());
        let own = self.pool.univariate(self.ring.import(f.coefficients()).1);
        self.add_axes(&parameters);
        self.subjects.extend((own.degree() > 0 && !parameters.is_empty()).then(|| own.clone()));
        own
    }

    /// Polynomials in the parameters, all times one positive number.
    pub(super) fn together(&mut self, polys: &[Sparse<K>]) -> Vec<IntegerPoly> {
        self.add_axes(&Sparse::<K>::variables_in(polys));
        self.ring.import(polys).1
    }

    /// The conditions of a region within the assumptions, but for those that the assumptions state.
    pub(super) fn conditions(&mut self, region: &Region<K>) -> Vec<Condition<Quantity>> {
        let own: Vec<_> = region.beyond(self.assumed).gather();
        self.add_axes(&Sparse::<K>::variables_in(own.iter().map(|one| one.polynomial)));
        own.iter().map(|one| one.map(|p| Quantity::new(self.ring.import_one(p)))).gather()
    }

    /// The parameters that the search ranges over.
    fn axes(&self) -> Vec<usize> {
        let active = Assumptions::new(self.assumed, &self.used).active;
        let constrained = Sparse::<K>::variables_in(active.iter().map(|one| one.polynomial));
        self.used.iter().copied().chain(constrained).gather::<BTreeSet<_>>().into_iter().gather()
    }

    /// The problem of a query, but for what is known of its answers.
    fn problem<'p>(
        &'p self,
        query: &'p dyn Fn(&mut Counter) -> Budgeted<Option<Label>>,
        is_wanted: &'p dyn Fn(Label) -> bool,
    ) -> Result<Problem<'p>> {
        let active = Assumptions::new(self.assumed, &self.used).active;
        let quantity = |p: &Sparse<K>| Quantity::new(self.ring.import_one(p));
        Ok(Problem {
            pool: &self.pool,
            origin: required(origin(&self.pool))?,
            axes: self.axes(),
            assumptions: active.iter().map(|one| one.map(quantity)).gather(),
            subjects: &self.subjects,
            has_order: false,
            is_one_conjunction: false,
            is_wanted,
            query,
        })
    }

    /// Runs some work on the problem of a query. It also gives the answers that the labels in its result stand for.
    pub(super) fn solve<Q: Query, T>(
        &self,
        query: &Q,
        work: impl FnOnce(&Problem) -> Result<T>,
    ) -> Result<(T, Vec<Q::Answer>)> {
        let answers = RefCell::new(Vec::new());
        let labelled = |counter: &mut Counter| {
            let Some(answer) = query.answer(counter)? else { return Ok(None) };
            let mut answers = answers.borrow_mut();
            let label = answers.iter().position(|known| *known == answer).unwrap_or(answers.len());
            if label == answers.len() {
                answers.push(answer);
            }
            Ok(Some(label))
        };
        let is_wanted = |label| answers.borrow().get(label).is_some_and(|own| query.is_wanted(own));
        let problem = self.problem(&labelled, &is_wanted)?;
        let result = work(&Problem {
            has_order: Q::HAS_ORDER,
            is_one_conjunction: query.is_one_conjunction(),
            ..problem
        })?;
        Ok((result, answers.into_inner()))
    }

    /// The table of a query, with the `value` of each answer. `frame` says what it is a table of.
    pub(super) fn classify<Q: Query, V>(
        &self,
        mut frame: Frame<K>,
        query: &Q,
        value: impl Fn(&Q::Answer) -> V,
    ) -> Result<Cases<K, V>> {
        let (found, answers) = self.solve(query, classify)?;
        // Labels are in the order of discovery, and groups in that of the table.
        let groups = ranks(answers.len(), &|a, b| answers[a] < answers[b]);
        let regions = self.export(found, &groups, &mut frame);
        let case = |(label, region): (Label, _)| Case {
            region,
            value: value(&answers[label]),
            group: groups[label],
        };
        Ok(Cases { frame, cases: regions.into_iter().map(case).gather() })
    }

    /// The regions in the order of the table. What else was found goes into its frame.
    fn export(
        &self,
        found: Classification,
        groups: &[usize],
        frame: &mut Frame<K>,
    ) -> Vec<(Label, Region<K>)> {
        let Classification { mut clauses, quality, line } = found;
        frame.quality = quality;
        frame.is_complete = quality != Quality::SomePatterns;
        frame.axes = self.axes();
        if let Some(mut line) = line {
            line.intervals.iter_mut().for_each(|interval| interval.group = groups[interval.group]);
            frame.detail = Detail::Line(line);
        }
        clauses.order_by_key(|clause| groups[clause.answer]);
        let base_point = self.base_point();
        // Patterns of signs repeat a few long polynomials many times.
        let mut shared: Lookup<*const IntegerPoly, Arc<Sparse<K>>> = Lookup::default();
        let mut export = |p: &Rc<IntegerPoly>| {
            let entry = shared.entry(Rc::as_ptr(p));
            entry.or_insert_with(|| Arc::new(self.ring.export_one(IntegerPoly::clone(p)))).clone()
        };
        let region = |Clause { answer, conditions, is_proved_nonempty, sample }: &Clause| {
            let own = conditions.iter().map(|condition| condition.as_ref().map(&mut export));
            let own =
                own.filter(|condition| !self.assumed.states(condition.as_ref().map(Arc::as_ref)));
            let sample = sample.as_ref().map(|values| {
                let mut point = base_point.clone();
                values.iter().for_each(|(v, value)| point[*v] = Algebraic::rational(value.clone()));
                point
            });
            let conditions = own.chain(self.assumed.conditions.iter().cloned()).gather();
            let ring = self.assumed.ring.clone();
            (
                *answer,
                Region {
                    ring,
                    conditions,
                    is_real: true,
                    is_proved_nonempty: *is_proved_nonempty,
                    sample,
                },
            )
        };
        clauses.iter().map(region).gather()
    }

    /// What a sample has for the parameters that are no axes: an assumed value, or else zero.
    fn base_point(&self) -> Vec<Algebraic> {
        let domain = &self.ring.domain;
        let field = domain.numbers();
        let mut point = vec![field.zero(); self.assumed.ring().variables().len()];
        for (variable, equation) in Assumptions::new(self.assumed, &self.used).values {
            let linear = domain.ring.dense_in(&self.ring.import_one(equation), variable);
            let [low, lead] = [0, 1].map_both(|power| domain.first_coefficient(&linear[power]));
            point[variable] =
                field.checked_div(&field.neg(&low), &lead).expect("the equation has degree 1");
        }
        point
    }
}
