//! The parametric gcd as a list of cases.

use super::Cell;
use crate::base::error::Result;
use crate::gcd::BezoutIdentity;
use crate::poly::{MultivariateRing, ParametricPoly, Sparse, UnivariatePoly};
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

/// The gcd on one cell of parameter space.
#[derive(Clone, Debug, PartialEq)]
pub struct GcdCase<K: Ring> {
    pub(crate) cell: Cell<K>,
    pub(crate) gcd: ParametricPoly<K>,
    pub(crate) cofactors: Option<Cofactors<K>>,
    pub(crate) bezout: Option<BezoutIdentity<MultivariateRing<K>>>,
}

impl<K: Ring> GcdCase<K> {
    /// Where this case holds.
    pub fn cell(&self) -> &Cell<K> {
        &self.cell
    }

    /// The gcd at each point of the cell, up to a non-zero constant. Its leading coefficient
    /// vanishes nowhere on the cell. It is zero where all the inputs are.
    pub fn gcd(&self) -> &ParametricPoly<K> {
        &self.gcd
    }

    /// The cofactors, if [`GcdQuery::cofactors`](crate::GcdQuery::cofactors) asked for them.
    pub fn cofactors(&self) -> Option<&Cofactors<K>> {
        self.cofactors.as_ref()
    }

    /// An identity that holds on the cell, and whose constant vanishes nowhere on it, if
    /// [`GcdQuery::bezout`](crate::GcdQuery::bezout) asked for one.
    pub fn bezout(&self) -> Option<&BezoutIdentity<MultivariateRing<K>>> {
        self.bezout.as_ref()
    }
}

/// Disjoint cases that cover every value of the parameters, or every value that was assumed.
///
/// It displays as a table; see [`Notation`](crate::Notation) for other forms.
#[derive(Clone, Debug, PartialEq)]
pub struct ParametricGcd<K: Ring> {
    pub(crate) cases: Vec<GcdCase<K>>,
    pub(crate) assumed: Cell<K>,
    /// Carries the ring and the main variable, even when there is no case.
    pub(crate) zero: ParametricPoly<K>,
    pub(crate) is_flat: bool,
    /// Whether the cases still cover all that was assumed.
    pub(crate) is_complete: bool,
}

impl<K: Ring> ParametricGcd<K> {
    /// The cases. Simplified ones go from special to generic, and flat ones are in the paper's order.
    pub fn cases(&self) -> &[GcdCase<K>] {
        &self.cases
    }

    /// The ring of the parameters, which gives their names and order.
    pub fn ring(&self) -> &MultivariateRing<K> {
        self.zero.ring()
    }

    /// Whether the conditions are the paper's as they come, with no attempt to simplify them.
    pub fn is_flat(&self) -> bool {
        self.is_flat
    }

    /// Keeps only some cases, such as those of one degree. The rest of parameter space is then not covered.
    pub fn retain(&mut self, keep: impl FnMut(&GcdCase<K>) -> bool) {
        let before = self.cases.len();
        self.cases.retain(keep);
        self.is_complete &= self.cases.len() == before;
    }

    /// The case that holds at a point, or `None` when the point is not covered. It evaluates the
    /// conditions of each case in turn.
    ///
    /// # Errors
    /// [`InvalidInput`](crate::Error::InvalidInput) unless there is one value for each parameter.
    pub fn case_at(&self, point: &[K::Element]) -> Result<Option<&GcdCase<K>>> {
        self.zero.ring().require_one_each(point.len())?;
        Ok(self.cases.iter().find(|case| case.cell.contains(point) == Ok(true)))
    }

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
        self.case_at(point)?.map(|case| case.gcd.specialize(point)).transpose()
    }
}
