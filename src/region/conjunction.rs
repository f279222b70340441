//! A set of parameter values at which some conditions all hold.

use std::sync::Arc;

use num_rational::BigRational;

use super::condition::{Condition, Relation};
use crate::base::budget::{Budget, required};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::{MultivariateRing, Sparse};
use crate::ring::{Algebraic, IntegralDomain, Numbers, Ring};
use crate::roots::RealField;
use crate::sparse::MultivariatePoly;

/// The points at which some [conditions](Condition) on polynomials in the parameters all hold.
///
/// The points of a *complex* region range over the algebraic closure of the fractions of `K`, which is ℂ for ℤ and
/// ℚ. Its conditions are equations and then inequations. Those of a [*real*](Self::real) one range over ℝ, and it may
/// have inequalities too. `==` compares the conditions as written and in order, not the sets that they describe.
#[derive(Clone, Debug)]
pub struct Region<K: Ring> {
    pub(crate) ring: MultivariateRing<K>,
    /// Shared, because each region of a chain repeats the conditions of those before it.
    pub(crate) conditions: Vec<Condition<Arc<Sparse<K>>>>,
    pub(crate) is_real: bool,
    pub(crate) is_proved_nonempty: bool,
    /// One of its points, in the field of `K`.
    pub(crate) sample: Option<Vec<Algebraic>>,
}

/// A [`Region`], by the name that a complex one usually has.
pub type Cell<K> = Region<K>;

impl<K: Ring> PartialEq for Region<K> {
    fn eq(&self, other: &Self) -> bool {
        (&self.ring, self.is_real, self.conditions.len())
            == (&other.ring, other.is_real, other.conditions.len())
            && self.conditions().zip(other.conditions()).all(|(a, b)| self.are_same(a, b))
    }
}

impl<K: Ring> Region<K> {
    /// The complex region where all of `zero` vanish and none of `nonzero` does.
    ///
    /// ```
    /// use subresultant::{Cell, Integers, MultivariateRing};
    ///
    /// let ring = MultivariateRing::new(&Integers, ["a", "b"])?;
    /// let cell = Cell::new(&ring, [ring.generator("a")?], [ring.generator("b")?])?;
    /// assert_eq!(cell, Cell::parse(&ring, "a = 0, b != 0")?);
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::RingMismatch`] when a polynomial has other variables than `ring`.
    pub fn new(
        ring: &MultivariateRing<K>,
        zero: impl IntoIterator<Item = MultivariatePoly<K::Element>>,
        nonzero: impl IntoIterator<Item = MultivariatePoly<K::Element>>,
    ) -> Result<Self> {
        let zero = zero.into_iter().map(|p| Condition::new(p, Relation::Equal));
        let nonzero = nonzero.into_iter().map(|p| Condition::new(p, Relation::Unequal));
        Self::checked(ring, zero.chain(nonzero).gather(), false)
    }

    /// The real points at which all the conditions hold.
    ///
    /// ```
    /// use subresultant::{Condition, Integers, MultivariateRing, Region, Relation};
    ///
    /// let ring = MultivariateRing::new(&Integers, ["a"])?;
    /// let region = Region::real(&ring, [Condition::new(ring.generator("a")?, Relation::Greater)])?;
    /// assert_eq!(region.to_string(), "a > 0");
    /// assert_eq!(region.contains(&[(-2).into()]), Ok(false));
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::RingMismatch`] as for [`new`](Self::new), and those of [`RealAlgebraic::new`](crate::RealAlgebraic::new).
    pub fn real(
        ring: &MultivariateRing<K>,
        conditions: impl IntoIterator<Item = Condition<MultivariatePoly<K::Element>>>,
    ) -> Result<Self> {
        RealField::require(&Numbers::required(ring.base(), "real parameters need")?.field)?;
        Self::checked(ring, conditions.into_iter().gather(), true)
    }

    fn checked(
        ring: &MultivariateRing<K>,
        conditions: Vec<Condition<Sparse<K>>>,
        is_real: bool,
    ) -> Result<Self> {
        let mut region = Self { is_real, ..Self::everywhere(ring) };
        for Condition { polynomial, relation } in conditions {
            ring.require_own(&polynomial)?;
            let p = ring.canonical(polynomial);
            // Finitely many inequations leave a point, since the field is infinite.
            region.is_proved_nonempty &=
                if p.is_zero() { relation.allows_zero() } else { relation == Relation::Unequal };
            region.conditions.push(Condition::new(Arc::new(p), relation));
        }
        Ok(region)
    }

    /// A complex region from polynomials of our own making.
    pub(crate) fn from_parts(
        ring: &MultivariateRing<K>,
        zero: impl IntoIterator<Item = Sparse<K>>,
        nonzero: impl IntoIterator<Item = Sparse<K>>,
        is_proved_nonempty: bool,
    ) -> Self {
        let zero = zero.into_iter().map(|p| Condition::new(Arc::new(p), Relation::Equal));
        let nonzero = nonzero.into_iter().map(|p| Condition::new(Arc::new(p), Relation::Unequal));
        Self {
            conditions: zero.chain(nonzero).gather(),
            is_proved_nonempty,
            ..Self::everywhere(ring)
        }
    }

    /// The complex region without conditions. Questions about real parameters take it as all real points.
    pub fn everywhere(ring: &MultivariateRing<K>) -> Self {
        Self {
            ring: ring.clone(),
            conditions: Vec::new(),
            is_real: false,
            is_proved_nonempty: true,
            sample: None,
        }
    }

    /// What some regions share: their real points if `is_real`, and otherwise they must all be complex.
    pub(crate) fn intersection(
        ring: &MultivariateRing<K>,
        regions: &[Self],
        is_real: bool,
    ) -> Result<Self> {
        if regions.iter().any(|region| region.ring != *ring) {
            return Err(Error::RingMismatch);
        }
        let all = || regions.iter();
        if is_real {
            return Self::real(
                ring,
                all().flat_map(Self::conditions).map(|one| one.map(Clone::clone)),
            );
        }
        if all().any(Self::is_real) {
            return Err(Error::invalid("a real region cannot be assumed for complex parameters"));
        }
        Self::new(ring, all().flat_map(Self::zero).cloned(), all().flat_map(Self::nonzero).cloned())
    }

    /// Adds an equation or an inequation to a complex region.
    pub(crate) fn push(&mut self, condition: Condition<Arc<Sparse<K>>>) {
        debug_assert!(!self.is_real && !condition.relation.is_inequality());
        let place = match condition.relation {
            Relation::Equal => {
                self.conditions.partition_point(|one| one.relation == Relation::Equal)
            }
            _ => self.conditions.len(),
        };
        self.conditions.insert(place, condition);
    }

    /// The ring of the parameters.
    pub fn ring(&self) -> &MultivariateRing<K> {
        &self.ring
    }

    /// Whether its points are real.
    pub fn is_real(&self) -> bool {
        self.is_real
    }

    /// The conditions, which all hold at each of its points and nowhere else.
    pub fn conditions(
        &self,
    ) -> impl ExactSizeIterator<Item = Condition<&MultivariatePoly<K::Element>>>
    + DoubleEndedIterator
    + Clone {
        self.conditions.iter().map(|condition| condition.as_ref().map(Arc::as_ref))
    }

    fn are_same(&self, a: Condition<&Sparse<K>>, b: Condition<&Sparse<K>>) -> bool {
        a.relation == b.relation && self.ring.is_same_element(a.polynomial, b.polynomial)
    }

    /// Whether it has this condition, as written.
    pub(crate) fn states(&self, condition: Condition<&Sparse<K>>) -> bool {
        self.conditions().any(|own| self.are_same(own, condition))
    }

    /// The conditions that `assumed` does not state.
    pub(crate) fn beyond<'a>(
        &'a self,
        assumed: &'a Self,
    ) -> impl Iterator<Item = Condition<&'a Sparse<K>>> {
        self.conditions().filter(|&condition| !assumed.states(condition))
    }

    fn those(&self, is_wanted: fn(Relation) -> bool) -> std::vec::IntoIter<&Sparse<K>> {
        let wanted = self.conditions().filter(|condition| is_wanted(condition.relation));
        wanted.map(|condition| condition.polynomial).gather::<Vec<_>>().into_iter()
    }

    /// The polynomials of its equations.
    pub fn zero(
        &self,
    ) -> impl ExactSizeIterator<Item = &MultivariatePoly<K::Element>> + DoubleEndedIterator + Clone
    {
        self.those(|relation| relation == Relation::Equal)
    }

    /// The polynomials of its inequations and strict inequalities, which vanish nowhere on it.
    pub fn nonzero(
        &self,
    ) -> impl ExactSizeIterator<Item = &MultivariatePoly<K::Element>> + DoubleEndedIterator + Clone
    {
        self.those(|relation| !relation.allows_zero())
    }

    /// Whether it is known to hold a point. When this is false, [`emptiness`](Self::emptiness) may decide.
    pub fn is_proved_nonempty(&self) -> bool {
        self.is_proved_nonempty
    }

    /// One of its points, if a rational one was met while a real answer was found.
    pub fn sample(&self) -> Option<Vec<BigRational>> {
        self.sample.as_ref()?.iter().map(Algebraic::as_rational).gather()
    }

    /// Whether it holds the point whose coordinates are given in the order of the parameters.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] unless there is one value for each parameter.
    pub fn contains(&self, point: &[K::Element]) -> Result<bool> {
        self.ring.require_one_each(point.len())?;
        let base = self.ring.base();
        if let Some(numbers) = Numbers::of(base).filter(|_| self.is_real) {
            return self
                .holds_at(&numbers, &point.iter().map(|c| numbers.import(c)).gather::<Vec<_>>());
        }
        Ok(self.conditions().all(|Condition { polynomial, relation }| {
            let value = MultivariateRing::<K>::evaluate_in(base, polynomial, Clone::clone, point);
            base.is_zero(&value) == relation.allows_zero()
        }))
    }

    /// [`contains`](Self::contains) for a point of fractions, which ℤ itself lacks.
    ///
    /// # Errors
    /// As for `contains`, and for a denominator that is zero in `K`; [`Error::Unsupported`] for a ring of your own
    /// without an [isomorphism](Ring::isomorphism).
    pub fn contains_rational(&self, point: &[BigRational]) -> Result<bool> {
        self.ring.require_one_each(point.len())?;
        let numbers = Numbers::required(self.ring.base(), "a point of fractions needs")?;
        let field = &numbers.field;
        let coordinate = |value: &BigRational| {
            let [above, below] = [value.numer(), value.denom()].map(|n| field.big_integer(n));
            field
                .checked_div(&above, &below)
                .ok_or_else(|| Error::invalid("a coordinate has the denominator zero"))
        };
        self.holds_at(&numbers, &point.iter().map(coordinate).gather::<Result<Vec<_>>>()?)
    }

    fn holds_at(&self, numbers: &Numbers<K>, point: &[Algebraic]) -> Result<bool> {
        let field = &numbers.field;
        let options = Options::unlimited();
        let budget = Budget::unlimited(&options);
        for Condition { polynomial, relation } in self.conditions() {
            let value =
                MultivariateRing::<K>::evaluate_in(field, polynomial, |c| numbers.import(c), point);
            let holds = match relation.is_inequality() {
                true => relation.allows(required(RealField::new(field, &budget)?.sign(&value))?),
                false => field.is_zero(&value) == relation.allows_zero(),
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
