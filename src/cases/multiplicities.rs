//! The pattern of root multiplicities at every value of the parameters.

use super::Cell;
use super::exact::{self, Numbers};
use crate::base::error::{Error, Result};
use crate::base::options::Options;
use crate::gcd::square_free_decomposition;
use crate::poly::{MultivariateRing, ParametricPoly, Sparse};
use crate::ring::{GcdDomain, Ring};

/// The square-free decomposition on one cell of parameter space.
#[derive(Clone, Debug, PartialEq)]
pub struct MultiplicityCase<K: Ring> {
    cell: Cell<K>,
    /// `None` where the polynomial is zero.
    factors: Option<Vec<(ParametricPoly<K>, usize)>>,
}

impl<K: Ring> MultiplicityCase<K> {
    /// Where this case holds.
    pub fn cell(&self) -> &Cell<K> {
        &self.cell
    }

    /// One square-free factor for each multiplicity that occurs, the smallest first, up to a constant.
    /// No leading coefficient vanishes on the cell. There are none where the polynomial is constant.
    pub fn factors(&self) -> &[(ParametricPoly<K>, usize)] {
        self.factors.as_deref().unwrap_or_default()
    }

    /// The multiplicity of each distinct root, the largest first, or `None` where the polynomial is zero.
    pub fn pattern(&self) -> Option<Vec<usize>> {
        let roots = |(factor, multiplicity): &(ParametricPoly<K>, usize)| {
            vec![*multiplicity; factor.degree().unwrap_or(0)]
        };
        Some(self.factors.as_ref()?.iter().rev().flat_map(roots).collect())
    }
}

/// Disjoint cases of root multiplicities that cover every value of the parameters.
///
/// It displays as a table; see [`Notation`](crate::Notation) for other forms.
#[derive(Clone, Debug, PartialEq)]
pub struct Multiplicities<K: Ring> {
    cases: Vec<MultiplicityCase<K>>,
    pub(crate) zero: ParametricPoly<K>,
}

impl<K: Ring> Multiplicities<K> {
    /// The cases, from special to generic.
    pub fn cases(&self) -> &[MultiplicityCase<K>] {
        &self.cases
    }

    /// The ring of the parameters, which gives their names and order.
    pub fn ring(&self) -> &MultivariateRing<K> {
        self.zero.ring()
    }

    /// The case that holds at a point, or `None` when the point is not covered; [`multiplicities`]
    /// covers every point. It evaluates the conditions of each case in turn.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] unless there is one value for each parameter.
    pub fn case_at(&self, point: &[K::Element]) -> Result<Option<&MultiplicityCase<K>>> {
        self.ring().require_one_each(point.len())?;
        Ok(self.cases.iter().find(|case| case.cell.contains(point) == Ok(true)))
    }
}

/// Each pattern of root multiplicities that `f` has for some complex parameters, with its conditions
/// and its square-free factors.
///
/// For (F, F′, F″, …), θᵢ counts the roots of multiplicity at least i. So the cells are those of
/// gcd(F, F′), each divided by the cases of the next gcd, and so on. They are simplified as by
/// [`GcdQuery::simplified`](crate::GcdQuery::simplified), within the same budget.
///
/// ```
/// use subresultant::{Integers, Options, multiplicities, parse_parametric};
///
/// let f = &parse_parametric(&Integers, "x^3 + p*x + q")?[0];
/// let answer = multiplicities(f, &Options::new())?;
/// assert_eq!(answer.cases()[0].pattern(), Some(vec![3]));
/// assert_eq!(answer.cases()[0].cell().to_string(), "p = 0, q = 0");
/// assert_eq!(answer.case_at(&[(-3).into(), 2.into()])?.unwrap().pattern(), Some(vec![2, 1]));
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// [`Error::Unsupported`] when a parameter occurs and the ring is not ℤ or ℚ; a limit or cancellation.
pub fn multiplicities<K: GcdDomain>(
    f: &ParametricPoly<K>,
    options: &Options,
) -> Result<Multiplicities<K>> {
    let (ring, zero) = (f.ring(), f.sibling(Vec::new()));
    if f.coefficients().iter().all(Sparse::<K>::is_constant) {
        let parts = square_free_decomposition(f, options)?;
        let factors = (!f.is_zero()).then(|| parts.factors().to_vec());
        return Ok(Multiplicities {
            cases: vec![MultiplicityCase { cell: Cell::everywhere(ring), factors }],
            zero,
        });
    }
    let unsupported = || {
        Error::unsupported(
            "root multiplicities with parameters need integer or rational coefficients",
        )
    };
    let found = exact::multiplicity_cases(
        &Numbers::of(ring).ok_or_else(unsupported)?,
        f.coefficients(),
        options,
    )?;
    let case = |(cell, parts): (Cell<K>, Vec<Vec<Sparse<K>>>)| {
        let is_zero = parts.iter().any(Vec::is_empty);
        let factors = parts
            .into_iter()
            .enumerate()
            .filter(|(_, part)| part.len() > 1)
            .map(|(i, part)| (f.sibling(part), i + 1));
        MultiplicityCase { cell, factors: (!is_zero).then(|| factors.collect()) }
    };
    Ok(Multiplicities { cases: found.into_iter().map(case).collect(), zero })
}
