//! The parametric gcd as a list of cases.

use crate::base::error::Result;
use crate::gcd::BezoutIdentity;
use crate::poly::{MultivariateRing, ParametricPoly, Sparse, UnivariatePoly};
use crate::region::{Case, Cases};
use crate::ring::Ring;
use crate::sparse::MultivariatePoly;

/// The inputs over the gcd on one cell: d·Fᵢ = Qᵢ·G there, and d vanishes nowhere on it.
#[derive(Clone, Debug)]
pub struct Cofactors<K: Ring> {
    pub(crate) numerators: Vec<ParametricPoly<K>>,
    pub(crate) denominator: Sparse<K>,
}

impl<K: Ring> PartialEq for Cofactors<K> {
    fn eq(&self, other: &Self) -> bool {
        self.numerators == other.numerators
            && self
                .numerators
                .first()
                .is_none_or(|f| f.ring().is_same_element(&self.denominator, &other.denominator))
    }
}

impl<K: Ring> Cofactors<K> {
    /// Qᵢ for each input, in order.
    pub fn numerators(&self) -> &[ParametricPoly<K>] {
        &self.numerators
    }

    /// d.
    pub fn denominator(&self) -> &MultivariatePoly<K::Element> {
        &self.denominator
    }
}

/// A gcd that holds on one region of parameter space, with whatever else was asked for.
#[derive(Clone, Debug, PartialEq)]
pub struct GcdFormula<K: Ring> {
    pub(crate) gcd: ParametricPoly<K>,
    pub(crate) cofactors: Option<Cofactors<K>>,
    pub(crate) bezout: Option<BezoutIdentity<MultivariateRing<K>>>,
}

impl<K: Ring> GcdFormula<K> {
    /// The gcd at each point of the region, up to a non-zero constant. Its leading coefficient
    /// vanishes nowhere there. It is zero where all the inputs are.
    pub fn gcd(&self) -> &ParametricPoly<K> {
        &self.gcd
    }

    /// The cofactors, if [`GcdQuery::cofactors`](crate::GcdQuery::cofactors) asked for them.
    pub fn cofactors(&self) -> Option<&Cofactors<K>> {
        self.cofactors.as_ref()
    }

    /// An identity that holds on the region, and whose constant vanishes nowhere on it, if
    /// [`GcdQuery::bezout`](crate::GcdQuery::bezout) asked for one.
    pub fn bezout(&self) -> Option<&BezoutIdentity<MultivariateRing<K>>> {
        self.bezout.as_ref()
    }
}

/// The gcd on one region of parameter space.
pub type GcdCase<K> = Case<K, GcdFormula<K>>;

impl<K: Ring> GcdCase<K> {
    /// [`GcdFormula::gcd`] of its value.
    pub fn gcd(&self) -> &ParametricPoly<K> {
        self.value.gcd()
    }

    /// [`GcdFormula::cofactors`] of its value.
    pub fn cofactors(&self) -> Option<&Cofactors<K>> {
        self.value.cofactors()
    }

    /// [`GcdFormula::bezout`] of its value.
    pub fn bezout(&self) -> Option<&BezoutIdentity<MultivariateRing<K>>> {
        self.value.bezout()
    }
}

/// The gcd at every value of the parameters, as a table of [`Cases`].
pub type ParametricGcd<K> = Cases<K, GcdFormula<K>>;

impl<K: Ring> ParametricGcd<K> {
    /// The gcd at a point, up to a non-zero constant, or `None` when the point is not covered.
    ///
    /// ```
    /// use subresultant::{Integers, Options, parametric_gcd, parse_parametric};
    ///
    /// let answer = parametric_gcd(&parse_parametric(&Integers, "x^2 - a; x - b")?, &Options::new())?;
    /// assert!(answer.ring().variables().eq(["a", "b"]));
    /// assert_eq!(answer.gcd_at(&[9.into(), 3.into()])?.unwrap().to_string(), "x - 3");
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`case_at`](Self::case_at).
    pub fn gcd_at(&self, point: &[K::Element]) -> Result<Option<UnivariatePoly<K>>> {
        self.case_at(point)?.map(|case| case.gcd().specialize(point)).transpose()
    }
}
