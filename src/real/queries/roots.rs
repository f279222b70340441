//! How many real roots some polynomials share.

use std::cmp::Reverse;
use std::rc::Rc;

use super::constant::Constant;
use crate::base::budget::{Budget, Budgeted, required};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::gcd::gcd;
use crate::poly::{ParametricPoly, UnivariatePoly, first_of_one_ring};
use crate::real::counting::{Counter, Filter, MOST_FILTERS};
use crate::real::pool::Univariate;
use crate::real::problem::Query;
use crate::real::space::Space;
use crate::region::{Cases, Condition, Detail, Frame, Region};
use crate::ring::{AlgebraicField, Numbers, Ring};
use crate::roots::{ListedRoot, RealField, listed_roots};

/// The number of real roots on one region.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RootCount {
    /// There are this many.
    Finite(usize),
    /// The polynomials are all zero, so every number is a root.
    Infinite,
    /// The polynomials are all zero, and the conditions on the roots may leave any number of them.
    Undetermined,
}

/// A request for the number of common real roots of some polynomials, at every real value of the parameters.
///
/// ```
/// use subresultant::{Condition, Integers, Options, Relation, RootCount, RootQuery, parse_parametric};
///
/// let polys = parse_parametric(&Integers, "x^2 + p*x + q; x")?;
/// let positive = Condition::new(polys[1].clone(), Relation::Greater);
/// let answer = RootQuery::new(&polys[..1]).such_that(positive).cases(&Options::new())?;
/// let both = &answer.cases()[0];
/// assert_eq!(both.value(), &RootCount::Finite(2));
/// assert_eq!(both.region().to_string(), "p < 0, q > 0, p^2 - 4*q > 0");
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct RootQuery<'a, K: Ring> {
    polys: &'a [ParametricPoly<K>],
    assumed: Vec<Region<K>>,
    filters: Vec<Condition<ParametricPoly<K>>>,
    with_multiplicity: bool,
    /// The filters in the words of whoever typed them.
    wording: Option<String>,
    /// Further requests, whose counts are added.
    addends: Vec<Self>,
}

impl<'a, K: Ring> RootQuery<'a, K> {
    /// A request for the distinct real roots that all these polynomials have.
    pub fn new(polys: &'a [ParametricPoly<K>]) -> Self {
        Self {
            polys,
            assumed: Vec::new(),
            filters: Vec::new(),
            with_multiplicity: false,
            wording: None,
            addends: Vec::new(),
        }
    }

    /// Covers only the real points of this region. Several regions are intersected.
    pub fn assuming(mut self, region: Region<K>) -> Self {
        self.assumed.push(region);
        self
    }

    /// Counts only the roots at which a condition holds. There may be up to twelve, and each doubles the work.
    pub fn such_that(mut self, condition: Condition<ParametricPoly<K>>) -> Self {
        self.filters.push(condition);
        self
    }

    /// Whether a repeated root is counted repeatedly.
    pub fn with_multiplicity(self, with_multiplicity: bool) -> Self {
        Self { with_multiplicity, ..self }
    }

    /// Adds the count of another request, on the regions that both assume. With a condition on each that the other
    /// excludes, this counts the zeros of a function in pieces, such as |x| − a.
    pub fn plus(mut self, mut other: Self) -> Self {
        self.assumed.append(&mut other.assumed);
        self.addends.append(&mut other.addends);
        self.addends.push(other);
        self
    }

    fn parts(&self) -> impl Iterator<Item = &Self> {
        [self].into_iter().chain(&self.addends)
    }

    pub(crate) fn worded(self, wording: Option<String>) -> Self {
        Self { wording, ..self }
    }

    /// The counts, from the most to the fewest, each with exact conditions for its regions and their boundaries.
    ///
    /// No case is empty, unless [`Options::budget`] runs out with two or more parameters. The table is then right all
    /// the same, but [flat](Cases::is_flat): some cases are not [proved](Region::is_proved_nonempty) to have a point. At
    /// a high degree it may also not be [complete](Cases::is_complete).
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for an empty list or too many conditions; [`Error::RingMismatch`]; those of
    /// [`Region::real`]; a limit or cancellation.
    pub fn cases(&self, options: &Options) -> Result<Cases<K, RootCount>> {
        let first = first_of_one_ring(self.polys)?;
        for part in self.parts() {
            if part.filters.len() > MOST_FILTERS {
                return Err(Error::invalid(format!(
                    "at most {MOST_FILTERS} conditions can be put on the roots"
                )));
            }
            first_of_one_ring([first, first_of_one_ring(part.polys)?])?;
            first_of_one_ring(
                [first].into_iter().chain(part.filters.iter().map(Condition::polynomial)),
            )?;
        }
        let assumed = Region::intersection(first.ring(), &self.assumed, true)?;
        let frame = Frame { title: self.title(), ..Frame::new("", first, assumed.clone()) };
        let mut space = Space::new(&assumed, options)?;
        // Without parameters, isolating the roots is far quicker than a chain of subresultants.
        if let Some((count, roots)) = self.listed(options)? {
            let mut table = space.classify(frame, &Constant, |()| RootCount::Finite(count))?;
            if table.frame.axes.is_empty() && !table.cases.is_empty() {
                table.frame.detail = Detail::Roots(roots);
            }
            return Ok(table);
        }
        let is_filtered = self.parts().any(|part| !part.filters.is_empty());
        let all_zero = if is_filtered { RootCount::Undetermined } else { RootCount::Infinite };
        let query =
            Sum(self.parts().map(|part| part.counting(&mut space)).gather::<Result<_>>()?);
        space.classify(frame, &query, |answer| {
            answer.map_or(all_zero, |Reverse(count)| RootCount::Finite(count))
        })
    }

    /// The count and the roots, unless a parameter occurs or some polynomials are all zero.
    fn listed(&self, options: &Options) -> Result<Option<(usize, Vec<ListedRoot>)>> {
        let mut count = 0;
        let mut all = Vec::new();
        for part in self.parts() {
            let Some((polys, filters)) = part.concrete() else { return Ok(None) };
            let Some(roots) = common_roots(&polys, &filters, options)? else { return Ok(None) };
            let weight =
                |root: &ListedRoot| if part.with_multiplicity { root.multiplicity } else { 1 };
            count += roots.iter().map(weight).sum::<usize>();
            all.extend(roots);
        }
        if !self.addends.is_empty() {
            all.order_by(|a, b| {
                a.value.partial_cmp(&b.value).expect("the roots are over one field")
            });
        }
        Ok(Some((count, all)))
    }

    fn title(&self) -> String {
        let typed = self.filters.iter().map(|one| format!("{} {} 0", one.polynomial, one.relation));
        let filters = self.wording.clone().unwrap_or_else(|| typed.gather::<Vec<_>>().join(", "));
        let such = if filters.is_empty() { filters } else { format!(" such that {filters}") };
        let common = if self.polys.len() > 1 { "common " } else { "" };
        let variable = self.polys[0].variable();
        match self.with_multiplicity {
            true => format!("{common}real roots in {variable}{such}, with multiplicity"),
            false => format!("distinct {common}real roots in {variable}{such}"),
        }
    }

    /// The polynomials and the filters over their field, unless a parameter occurs.
    fn concrete(&self) -> Option<(Vec<Concrete>, Vec<Condition<Concrete>>)> {
        let numbers = Numbers::of(self.polys[0].ring().base())?;
        let import = |f: &ParametricPoly<K>| {
            Some(f.as_concrete()?.map_coefficients(&numbers.field, |c| numbers.import(c)))
        };
        let filters = self
            .filters
            .iter()
            .map(|one| Some(Condition::new(import(&one.polynomial)?, one.relation)));
        Some((self.polys.iter().map(import).gather::<Option<_>>()?, filters.gather::<Option<_>>()?))
    }

    fn counting(&self, space: &mut Space<K>) -> Result<Counting> {
        let mut polys: Vec<_> = self.polys.iter().map(|f| space.polynomial(f)).gather();
        polys.order_by_key(|f| f.degree());
        let source = match &polys[..] {
            [only] => Source::Factors(space.pool.split(only)?),
            _ => Source::Gcd(polys),
        };
        let filters =
            self.filters.iter().map(|one| one.as_ref().map(|q| space.polynomial(q))).gather();
        Ok(Counting { source, filters, with_multiplicity: self.with_multiplicity })
    }
}

impl<K: Ring> Cases<K, RootCount> {
    /// If no parameter occurs, the roots that were counted, in increasing order.
    pub fn roots(&self) -> Option<&[ListedRoot]> {
        let Detail::Roots(roots) = &self.frame.detail else { return None };
        Some(roots)
    }
}

type Concrete = UnivariatePoly<AlgebraicField>;

/// The common real roots that pass the filters, unless all the polynomials are zero.
fn common_roots(
    polys: &[Concrete],
    filters: &[Condition<Concrete>],
    options: &Options,
) -> Result<Option<Vec<ListedRoot>>> {
    let common = match polys {
        [only] => only,
        _ => &gcd(polys, options)?,
    };
    if common.is_zero() {
        return Ok(None);
    }
    let budget = Budget::unlimited(options);
    let ground = RealField::new(common.ring(), &budget)?;
    let found = listed_roots(&ground, common, &|root| {
        filters.iter().try_fold(true, |all, Condition { polynomial, relation }| {
            Ok(all && relation.allows(root.sign_of(&ground, polynomial.coefficients())?))
        })
    });
    required(found).map(Some)
}

/// Polynomials with their exponents.
type Powers = Vec<(Rc<Univariate>, usize)>;

/// Whose roots are counted.
enum Source {
    /// The factors of one polynomial, with their exponents. Their subresultants are far smaller than its own.
    Factors(Powers),
    /// The gcd of several, the shortest first.
    Gcd(Vec<Rc<Univariate>>),
}

impl Source {
    /// Trimmed polynomials with exponents, whose product has the roots, or `None` where that is zero.
    fn factors(&self, counter: &mut Counter) -> Budgeted<Option<Powers>> {
        let mut found = Vec::new();
        match self {
            Self::Factors(factors) => {
                for (f, exponent) in factors {
                    found.push((counter.trimmed(f.clone())?, *exponent));
                }
            }
            Self::Gcd(polys) => {
                let mut gcd = counter.trimmed(polys[0].clone())?;
                for f in &polys[1..] {
                    gcd = match gcd.is_zero() {
                        true => counter.trimmed(f.clone())?,
                        false => match counter.gcd(&gcd, f)? {
                            Some(common) => common,
                            None => return Ok(Some(Vec::new())),
                        },
                    };
                }
                found.push((gcd, 1));
            }
        }
        Ok(found.iter().all(|(f, _)| !f.is_zero()).then_some(found))
    }
}

struct Counting {
    source: Source,
    filters: Vec<Filter>,
    with_multiplicity: bool,
}

/// `None` where every number is a root.
type Count = Option<Reverse<usize>>;

struct Sum(Vec<Counting>);

impl Query for Sum {
    type Answer = Count;

    fn answer(&self, counter: &mut Counter) -> Budgeted<Option<Count>> {
        let mut total = 0;
        for part in &self.0 {
            match part.count(counter)? {
                Some(Some(Reverse(count))) => total += count,
                // A piece of a function that vanishes throughout has no zeros if it has no points.
                Some(None) if self.0.len() > 1 => match counter.is_satisfiable(&part.filters)? {
                    Some(false) => {}
                    outcome => return Ok(outcome.map(|_| None)),
                },
                other => return Ok(other),
            }
        }
        Ok(Some(Some(Reverse(total))))
    }
}

impl Counting {
    fn count(&self, counter: &mut Counter) -> Budgeted<Option<Count>> {
        let Some(factors) = self.source.factors(counter)? else { return Ok(Some(None)) };
        if !self.with_multiplicity {
            let polys: Vec<_> = factors.into_iter().map(|(f, _)| f).gather();
            return Ok(counter
                .count_in_any(&polys, &self.filters)?
                .map(|count| Some(Reverse(count))));
        }
        // A root of multiplicity m is in m layers.
        let mut total = 0;
        for (f, exponent) in factors {
            let Some(layers) = counter.layers(f, &self.filters)? else { return Ok(None) };
            total += exponent * layers.iter().map(|layer| layer.real).sum::<usize>();
        }
        Ok(Some(Some(Reverse(total))))
    }
}
