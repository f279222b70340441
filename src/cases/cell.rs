//! A set of parameter values given by equations and inequations.

use std::sync::Arc;

use crate::base::error::{Error, Result};
use crate::poly::{MultivariateRing, Sparse};
use crate::ring::Ring;
use crate::sparse::MultivariatePoly;

/// The points at which some polynomials in the parameters all vanish and some others all do not.
///
/// Points range over the algebraic closure of the fractions of `K`: over ℂ for ℤ and ℚ.
/// `==` compares the conditions as written and in order, not the sets that they describe.
#[derive(Clone, Debug)]
pub struct Cell<K: Ring> {
    pub(crate) ring: MultivariateRing<K>,
    /// Shared, because each cell of a chain repeats the conditions of those before it.
    pub(crate) zero: Vec<Arc<Sparse<K>>>,
    pub(crate) nonzero: Vec<Arc<Sparse<K>>>,
    pub(crate) is_proved_nonempty: bool,
}

impl<K: Ring> PartialEq for Cell<K> {
    fn eq(&self, other: &Self) -> bool {
        let lists = [(&self.zero, &other.zero), (&self.nonzero, &other.nonzero)];
        self.ring == other.ring
            && lists.into_iter().all(|(own, others)| {
                own.len() == others.len()
                    && own.iter().zip(others).all(|(p, q)| self.ring.is_same_element(p, q))
            })
    }
}

impl<K: Ring> Cell<K> {
    /// The cell where all of `zero` vanish and none of `nonzero` does.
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
        let (zero, nonzero): (Vec<_>, Vec<_>) =
            (zero.into_iter().collect(), nonzero.into_iter().collect());
        if !zero.iter().chain(&nonzero).all(|p| ring.layout().same_ring(p.layout)) {
            return Err(Error::RingMismatch);
        }
        let [zero, nonzero] =
            [zero, nonzero].map(|polys| polys.into_iter().map(|p| ring.canonical(p)));
        let cell = Self::from_parts(ring, zero, nonzero, false);
        let is_open_and_dense = cell.zero().all(MultivariatePoly::is_zero)
            && !cell.nonzero().any(MultivariatePoly::is_zero);
        Ok(Self { is_proved_nonempty: is_open_and_dense, ..cell })
    }

    pub(crate) fn from_parts(
        ring: &MultivariateRing<K>,
        zero: impl IntoIterator<Item = Sparse<K>>,
        nonzero: impl IntoIterator<Item = Sparse<K>>,
        is_proved_nonempty: bool,
    ) -> Self {
        let (zero, nonzero) =
            (zero.into_iter().map(Arc::new).collect(), nonzero.into_iter().map(Arc::new).collect());
        Self { ring: ring.clone(), zero, nonzero, is_proved_nonempty }
    }

    pub(crate) fn everywhere(ring: &MultivariateRing<K>) -> Self {
        Self::from_parts(ring, [], [], true)
    }

    /// The ring of the parameters.
    pub fn ring(&self) -> &MultivariateRing<K> {
        &self.ring
    }

    /// The polynomials that vanish on the cell.
    pub fn zero(
        &self,
    ) -> impl ExactSizeIterator<Item = &MultivariatePoly<K::Element>> + DoubleEndedIterator + Clone
    {
        self.zero.iter().map(Arc::as_ref)
    }

    /// The polynomials that vanish nowhere on the cell.
    pub fn nonzero(
        &self,
    ) -> impl ExactSizeIterator<Item = &MultivariatePoly<K::Element>> + DoubleEndedIterator + Clone
    {
        self.nonzero.iter().map(Arc::as_ref)
    }

    /// Whether the cell is known to hold a point. When this is false, it may or may not.
    pub fn is_proved_nonempty(&self) -> bool {
        self.is_proved_nonempty
    }

    /// Whether the cell holds the point whose coordinates are given in the order of the parameters.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] unless there is one value for each parameter.
    pub fn contains(&self, point: &[K::Element]) -> Result<bool> {
        self.ring.require_one_each(point.len())?;
        let base = self.ring.base();
        let vanishes =
            |p| base.is_zero(&MultivariateRing::<K>::evaluate_in(base, p, Clone::clone, point));
        Ok(self.zero().all(vanishes) && !self.nonzero().any(vanishes))
    }
}
