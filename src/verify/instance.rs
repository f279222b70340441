//! Polynomials together with the table that the theorems are tested on.

use std::collections::BTreeMap;

use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::{Algorithm, Options};
use crate::poly::dense::Dense;
use crate::poly::{UnivariatePoly, first_of_one_ring};
use crate::ring::{IntegralDomain, Ring};
use crate::subresultant::{MultiIndex, System, subresultants};

/// F₀, …, Fₙ and a value for every R_δ.
#[derive(Clone, Debug)]
pub struct Instance<R: Ring> {
    pub(super) polys: Vec<UnivariatePoly<R>>,
    pub(super) table: BTreeMap<MultiIndex, UnivariatePoly<R>>,
    pub(super) options: Options,
}

impl<R: IntegralDomain> Instance<R> {
    /// The instance whose R_δ are the determinant polynomials of the definition, each computed alone.
    /// The checks will keep to the limits and the cancel flag of `options`.
    ///
    /// # Errors
    /// As for [`subresultants`].
    pub fn new(polys: &[UnivariatePoly<R>], options: &Options) -> Result<Self> {
        let table = subresultants(polys, &options.clone().algorithm(Algorithm::Determinant))?;
        let table =
            table.iter().map(|entry| (entry.index().clone(), entry.polynomial().clone())).gather();
        Ok(Self { polys: polys.to_vec(), table, options: options.inner() })
    }

    /// The instance whose R_δ come from `claimed`, to test another implementation against the theorems.
    ///
    /// ```
    /// use subresultant::verify::{Instance, Theorem};
    /// use subresultant::{Integers, Options, parse};
    ///
    /// let polys = parse(&Integers, "x^2 - 1; x^2 + x")?;
    /// let wrong = Instance::with_table(&polys, |_| polys[0].clone(), &Options::new())?;
    /// assert!(Theorem::GeneralizedSylvester.check(&wrong).is_err());
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`new`](Self::new), and [`RingMismatch`](crate::Error::RingMismatch) for a value in another ring.
    pub fn with_table(
        polys: &[UnivariatePoly<R>],
        mut claimed: impl FnMut(&MultiIndex) -> UnivariatePoly<R>,
        options: &Options,
    ) -> Result<Self> {
        let indices = System::checked(polys)?.indices(options)?;
        let table: BTreeMap<_, _> =
            indices.into_iter().map(|delta| (delta.clone(), claimed(&delta))).gather();
        first_of_one_ring(polys.iter().chain(table.values()))?;
        Ok(Self { polys: polys.to_vec(), table, options: options.inner() })
    }

    pub(super) fn ring(&self) -> &R {
        self.polys[0].ring()
    }

    pub(super) fn system(&self) -> System<'_, R> {
        System::new(self.ring(), self.polys.iter().map(UnivariatePoly::coefficients))
    }

    /// k·eᵢ, counting i from 0.
    pub(super) fn on_axis(&self, position: usize, count: usize) -> MultiIndex {
        MultiIndex::new((1..self.polys.len()).map(|i| if i == position + 1 { count } else { 0 }))
    }

    /// r_δ.
    pub(super) fn principal(&self, delta: &MultiIndex) -> R::Element {
        self.table[delta].coefficient(self.system().degree_of(delta))
    }

    /// R_δ at its formal degree.
    pub(super) fn formal(&self, delta: &MultiIndex) -> Dense<R> {
        self.system().formal(delta, self.table[delta].coefficients().to_vec())
    }

    /// Both sides of left = aᵉ·right, with a power of a on whichever side needs it.
    pub(super) fn balanced(
        &self,
        left: UnivariatePoly<R>,
        exponent: i64,
        right: UnivariatePoly<R>,
    ) -> (UnivariatePoly<R>, UnivariatePoly<R>) {
        let power = self.ring().pow(self.system().lead(), exponent.unsigned_abs());
        if exponent < 0 { (left.scale(&power), right) } else { (left, right.scale(&power)) }
    }
}
