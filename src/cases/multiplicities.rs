//! The pattern of root multiplicities at every value of the parameters.

use super::simplified::Factor;
use super::{Cell, flat};
use crate::base::error::{Error, Result};
use crate::base::options::Options;
use crate::domain::Parametric;
use crate::gcd::square_free_decomposition;
use crate::poly::{MultivariateRing, ParametricPoly, Sparse};
use crate::ring::{GcdDomain, Ring};

/// The square-free decomposition on one cell of parameter space.
#[derive(Clone, Debug, PartialEq)]
pub struct MultiplicityCase<K: Ring> {
    cell: Cell<K>,
    /// `None` where the polynomial is zero.
    factors: Option<Vec<(ParametricPoly<K>, usize)>>,
    /// One for each factor.
    root_multiplicities: Vec<usize>,
}

impl<K: Ring> MultiplicityCase<K> {
    /// Where this case holds.
    pub fn cell(&self) -> &Cell<K> {
        &self.cell
    }

    /// One factor for each multiplicity that occurs, the smallest first, with its exponent. Their product
    /// is the polynomial up to a constant, and no leading coefficient vanishes on the cell.
    ///
    /// A factor is square-free and its exponent is the multiplicity, except where that would take a p-th
    /// root of a parameter: modulo 2, x² + a is its own factor, with the exponent 1.
    pub fn factors(&self) -> &[(ParametricPoly<K>, usize)] {
        self.factors.as_deref().unwrap_or_default()
    }

    /// For each of the [`factors`](Self::factors), the multiplicity that its roots have in the polynomial.
    pub fn root_multiplicities(&self) -> &[usize] {
        &self.root_multiplicities
    }

    /// The multiplicity of each distinct root, the largest first, or `None` where the polynomial is zero.
    pub fn pattern(&self) -> Option<Vec<usize>> {
        let roots = |((factor, exponent), &multiplicity): (&(ParametricPoly<K>, usize), &usize)| {
            vec![multiplicity; factor.degree().unwrap_or(0) * exponent / multiplicity]
        };
        let factors = self.factors.as_ref()?.iter().zip(&self.root_multiplicities);
        Some(factors.rev().flat_map(roots).collect())
    }
}

/// Disjoint cases of root multiplicities that cover every value of the parameters, or all that were assumed.
///
/// It displays as a table; see [`Notation`](crate::Notation) for other forms.
#[derive(Clone, Debug, PartialEq)]
pub struct Multiplicities<K: Ring> {
    cases: Vec<MultiplicityCase<K>>,
    pub(crate) assumed: Cell<K>,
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

/// Each pattern of root multiplicities that `f` has for some parameters in the algebraic closure, with
/// its conditions and its square-free factors.
///
/// For (F, F′, F″, …), θᵢ counts the roots of multiplicity at least i. So the cells are those of the
/// partitions θ of the degree, and the factors come from the R_θ. They are simplified as by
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
/// [`Error::Unsupported`] when a parameter occurs and the ring is not a built-in one of numbers; a limit or cancellation.
pub fn multiplicities<K: GcdDomain>(
    f: &ParametricPoly<K>,
    options: &Options,
) -> Result<Multiplicities<K>> {
    multiplicities_assuming(f, &Cell::everywhere(f.ring()), options)
}

/// [`multiplicities`] on one region of parameter space.
///
/// ```
/// use subresultant::{Cell, Integers, Options, multiplicities_assuming, parse_parametric};
///
/// let f = &parse_parametric(&Integers, "x^3 + p*x + q")?[0];
/// let answer = multiplicities_assuming(f, &Cell::parse(f.ring(), "q = 2")?, &Options::new())?;
/// let case = answer.cases().iter().find(|case| case.cell().to_string() == "p = -3, q = 2");
/// assert_eq!(case.unwrap().pattern(), Some(vec![2, 1]));
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`multiplicities`]; [`Error::RingMismatch`].
pub fn multiplicities_assuming<K: GcdDomain>(
    f: &ParametricPoly<K>,
    region: &Cell<K>,
    options: &Options,
) -> Result<Multiplicities<K>> {
    if region.ring() != f.ring() {
        return Err(Error::RingMismatch);
    }
    let (numbers, assumed) = (Parametric::of(f.ring()), region.clone());
    let found = if f.coefficients().iter().all(Sparse::<K>::is_constant) {
        let parts = square_free_decomposition(f, options)?;
        let factors = parts.factors().iter().map(|(f, m)| (f.coefficients().to_vec(), *m, *m));
        let factors = (!f.is_zero()).then(|| factors.collect::<Vec<_>>());
        let cells = match numbers {
            Some(numbers) => numbers.cells(region, options)?,
            None => flat::restate(region).into_iter().collect(),
        };
        cells.into_iter().map(|cell| (cell, factors.clone())).collect()
    } else {
        let cause = "root multiplicities with parameters need coefficients in ℤ, ℚ, a prime field or an algebraic field";
        numbers.ok_or(Error::unsupported(cause))?.multiplicity_cases(
            f.coefficients(),
            region,
            options,
        )?
    };
    let case = |(cell, factors): (Cell<K>, Option<Vec<Factor<K>>>)| MultiplicityCase {
        cell,
        root_multiplicities: factors.iter().flatten().map(|factor| factor.2).collect(),
        factors: factors.map(|all| all.into_iter().map(|(g, n, _)| (f.sibling(g), n)).collect()),
    };
    let cases = found.into_iter().map(case).collect();
    Ok(Multiplicities { cases, assumed, zero: f.sibling(Vec::new()) })
}
