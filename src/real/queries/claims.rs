//! Where a claim holds for all real x or for some, and for which x it does.

use std::rc::Rc;

use crate::base::budget::Budgeted;
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::poly::{MultivariateRing, ParametricPoly, Sparse, first_of_one_ring};
use crate::real::claim::Claim;
use crate::real::counting::{Counter, Filter, MOST_FILTERS};
use crate::real::problem::Query;
use crate::real::space::Space;
use crate::region::{Cases, Condition, Frame, RealInterval, Region};
use crate::ring::Ring;

/// A request about a [`Claim`]: where it holds for all real x, where for some, or for which.
///
/// ```
/// use subresultant::{ClaimQuery, Condition, Integers, Options, Relation, parse_parametric};
///
/// let f = parse_parametric(&Integers, "m*x^2 + (m - 1)*x + m - 1")?.remove(0);
/// let answer = ClaimQuery::new(Condition::new(f, Relation::Less)).for_all(&Options::new())?;
/// assert_eq!(answer.cases()[0].region().to_string(), "m < -1/3");
/// assert!(answer.case_at(&[0.into()])?.is_none());
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct ClaimQuery<K: Ring> {
    claim: Claim<K>,
    scope: Vec<Claim<K>>,
    assumed: Vec<Region<K>>,
    /// The scope in the words of whoever typed it.
    wording: Option<String>,
}

impl<K: Ring> ClaimQuery<K> {
    /// A request about a claim, or about one [`Condition`].
    pub fn new(claim: impl Into<Claim<K>>) -> Self {
        Self { claim: claim.into(), scope: Vec::new(), assumed: Vec::new(), wording: None }
    }

    /// Covers only the real points of this region. Several regions are intersected.
    pub fn assuming(mut self, region: Region<K>) -> Self {
        self.assumed.push(region);
        self
    }

    /// Considers only the x for which this holds too.
    pub fn such_that(mut self, scope: impl Into<Claim<K>>) -> Self {
        self.scope.push(scope.into());
        self
    }

    pub(crate) fn worded(self, wording: Option<String>) -> Self {
        Self { wording, ..self }
    }

    /// The parameters for which the claim holds at every x. There are cases only where that is true, so at any other
    /// point [`case_at`](Cases::case_at) finds none.
    ///
    /// The budget is used as for [`RootQuery::cases`](crate::RootQuery::cases).
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a claim without a polynomial, or with too many; [`Error::RingMismatch`]; those of
    /// [`Region::real`]; a limit or cancellation.
    pub fn for_all(&self, options: &Options) -> Result<Cases<K, bool>> {
        // It holds for all x exactly where it fails for none.
        self.quantified("for all", false, options)
    }

    /// The parameters for which the claim holds at some x, in the way of [`for_all`](Self::for_all).
    ///
    /// # Errors
    /// As for [`for_all`](Self::for_all).
    pub fn exists(&self, options: &Options) -> Result<Cases<K, bool>> {
        self.quantified("for some", true, options)
    }

    /// The x for which a claim without parameters holds, as disjoint intervals in increasing order.
    ///
    /// # Errors
    /// As for [`for_all`](Self::for_all), and [`Error::InvalidInput`] when a parameter occurs.
    pub fn solutions(&self, options: &Options) -> Result<Vec<RealInterval>> {
        let table = self.solution_table(options)?;
        Ok(table.intervals().into_iter().flatten().map(|(interval, _)| interval).gather())
    }

    /// One of its polynomials, which all have its ring.
    fn first(&self) -> Result<&ParametricPoly<K>> {
        first_of_one_ring(self.scope.iter().chain([&self.claim]).flat_map(Claim::polynomials))
    }

    fn parameters(&self) -> Vec<usize> {
        let polys = self.scope.iter().chain([&self.claim]).flat_map(Claim::polynomials);
        Sparse::<K>::variables_in(polys.flat_map(ParametricPoly::coefficients))
    }

    /// Such as "for all real x such that x > 0".
    fn title(&self, start: &str) -> Result<String> {
        let scope =
            self.wording.clone().unwrap_or_else(|| Claim::all(self.scope.clone()).wording());
        let such = if scope.is_empty() { scope } else { format!(" such that {scope}") };
        Ok(format!("{start} real {}{such}", self.first()?.variable()))
    }

    /// That x is in the scope, and the claim has this truth there.
    fn within_scope(&self, truth: bool) -> Claim<K> {
        let own = if truth { self.claim.clone() } else { !self.claim.clone() };
        Claim::all(self.scope.iter().cloned().chain([own]))
    }

    /// The table that is true where the existence of an x at which the claim is `sought` is `sought` too.
    fn quantified(
        &self,
        quantifier: &str,
        sought: bool,
        options: &Options,
    ) -> Result<Cases<K, bool>> {
        let first = self.first()?;
        let assumed = Region::intersection(first.ring(), &self.assumed, true)?;
        let frame =
            Frame { title: self.title(quantifier)?, ..Frame::new("", first, assumed.clone()) };
        let mut space = Space::new(&assumed, options)?;
        let claim = self.within_scope(sought);
        // Without parameters, isolating the roots is far quicker than a chain of subresultants.
        let alternatives = match self.parameters().is_empty() {
            true => vec![Vec::new(); Self::new(claim).solutions(options)?.len().min(1)],
            false => claim.alternatives(true)?,
        };
        if alternatives.iter().any(|conditions| conditions.len() > MOST_FILTERS) {
            return Err(Error::invalid(format!(
                "at most {MOST_FILTERS} relations can be combined"
            )));
        }
        let query = Existence::new(&mut space, &alternatives, sought);
        space.classify(frame, &query, |&truth| truth)
    }

    /// The solutions as a table whose one parameter is the main variable.
    pub(crate) fn solution_table(&self, options: &Options) -> Result<Cases<K, bool>> {
        let first = self.first()?;
        if let Some(&parameter) = self.parameters().first() {
            let name = first.ring().variables().nth(parameter).unwrap_or_default();
            return Err(Error::invalid(format!(
                "`{name}` is a parameter, so the solutions are no one set; give it a value, or ask for which values the \
                 relations hold with forall or exists"
            )));
        }
        let line = MultivariateRing::named(first.ring().base(), [first.variable()])?;
        let zero = ParametricPoly::new(&line, []).with_variable(first.variable());
        let on_line = |f: ParametricPoly<K>| {
            let numbers = f
                .coefficients()
                .iter()
                .map(|c| first.ring().as_constant(c).map(|c| line.constant(c)));
            zero.sibling(vec![
                line.join_powers(0, numbers.gather::<Option<_>>().expect("no parameter occurs")),
            ])
        };
        let alternatives: Vec<Vec<_>> = (self.within_scope(true).alternatives(true)?.into_iter())
            .map(|conditions| conditions.into_iter().map(|one| one.map(on_line)).gather())
            .gather();
        let assumed = Region::real(&line, [])?;
        let mut space = Space::new(&assumed, options)?;
        space.add_axes(&[0]);
        let query = Existence::new(&mut space, &alternatives, true);
        let frame =
            Frame { title: "the relations".into(), ..Frame::new("", &zero, assumed.clone()) };
        space.classify(frame, &query, |&truth| truth)
    }
}

/// Whether the existence of an x that meets one of the alternatives is as `sought`.
struct Existence {
    alternatives: Vec<Vec<Filter>>,
    sought: bool,
}

impl Existence {
    fn new<K: Ring>(
        space: &mut Space<K>,
        alternatives: &[Vec<Condition<ParametricPoly<K>>>],
        sought: bool,
    ) -> Self {
        let imported = |conditions: &Vec<Condition<ParametricPoly<K>>>| {
            let mut all: Vec<Condition<Rc<_>>> =
                conditions.iter().map(|one| one.as_ref().map(|f| space.polynomial(f))).gather();
            all.order_by_key(|one| one.polynomial.degree());
            all
        };
        Self { alternatives: alternatives.iter().map(imported).gather(), sought }
    }
}

impl Query for Existence {
    type Answer = bool;

    fn answer(&self, counter: &mut Counter) -> Budgeted<Option<bool>> {
        Ok(counter.is_any_satisfiable(&self.alternatives)?.map(|exists| exists == self.sought))
    }

    fn is_wanted(&self, &truth: &bool) -> bool {
        truth
    }
}
