//! The pattern of root multiplicities at every value of the parameters.

use super::restate::restated;
use super::simplified::Factor;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::domain::Parametric;
use crate::gcd::square_free_decomposition;
use crate::poly::{ParametricPoly, UnivariatePoly};
use crate::region::{Case, Cases, Cell, Frame};
use crate::ring::{GcdDomain, Ring, not_standard};

/// A square-free decomposition that holds on one region of parameter space.
#[derive(Clone, Debug, PartialEq)]
pub struct RootPattern<K: Ring> {
    /// `None` where the polynomial is zero.
    pub(crate) factors: Option<Vec<(ParametricPoly<K>, usize)>>,
    /// One for each factor.
    pub(crate) root_multiplicities: Vec<usize>,
    pub(crate) real: Option<Vec<usize>>,
}

impl<K: Ring> RootPattern<K> {
    /// One factor for each multiplicity that occurs, the smallest first, with its exponent. Their product
    /// is the polynomial up to a constant, and no leading coefficient vanishes on the region.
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
        Some(factors.rev().flat_map(roots).gather())
    }

    /// The part of the [`pattern`](Self::pattern) that belongs to real roots, if the parameters are real and the
    /// polynomial is not zero.
    pub fn real_pattern(&self) -> Option<&[usize]> {
        self.real.as_deref()
    }
}

/// The square-free decomposition on one region of parameter space.
pub type MultiplicityCase<K> = Case<K, RootPattern<K>>;

impl<K: Ring> MultiplicityCase<K> {
    /// [`RootPattern::factors`] of its value.
    pub fn factors(&self) -> &[(ParametricPoly<K>, usize)] {
        self.value.factors()
    }

    /// [`RootPattern::root_multiplicities`] of its value.
    pub fn root_multiplicities(&self) -> &[usize] {
        self.value.root_multiplicities()
    }

    /// [`RootPattern::pattern`] of its value.
    pub fn pattern(&self) -> Option<Vec<usize>> {
        self.value.pattern()
    }
}

/// The root multiplicities at every value of the parameters, as a table of [`Cases`].
pub type Multiplicities<K> = Cases<K, RootPattern<K>>;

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
/// [`Error::Unsupported`](crate::Error::Unsupported) when a parameter occurs and the ring is neither a standard one of numbers nor
/// [isomorphic](Ring::isomorphism) to one; a limit or cancellation.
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
/// As for [`multiplicities`]; [`Error::RingMismatch`](crate::Error::RingMismatch); [`Error::InvalidInput`](crate::Error::InvalidInput) for a real region.
pub fn multiplicities_assuming<K: GcdDomain>(
    f: &ParametricPoly<K>,
    region: &Cell<K>,
    options: &Options,
) -> Result<Multiplicities<K>> {
    let assumed = Cell::intersection(f.ring(), std::slice::from_ref(region), false)?;
    let found = if let Some(concrete) = f.as_concrete() {
        let parts = square_free_decomposition(&concrete, options)?;
        let constants = |part: &UnivariatePoly<K>| f.ring().constants(part.coefficients().to_vec());
        let factors = parts.factors().iter().map(|(part, m)| (constants(part), *m, *m));
        let factors = (!f.is_zero()).then(|| factors.gather::<Vec<_>>());
        restated(region, options)?.into_iter().map(|cell| (cell, factors.clone())).gather()
    } else {
        let numbers = Parametric::of(f.ring());
        let numbers =
            numbers.ok_or_else(|| not_standard("root multiplicities with parameters need"))?;
        numbers.multiplicity_cases(f.coefficients(), region, options)?
    };
    let case = |(cell, factors): (Cell<K>, Option<Vec<Factor<K>>>)| {
        let pattern = RootPattern {
            root_multiplicities: factors.iter().flatten().map(|factor| factor.2).gather(),
            factors: factors.map(|all| all.into_iter().map(|(g, n, _)| (f.sibling(g), n)).gather()),
            real: None,
        };
        Case::new(cell, pattern)
    };
    let cases = found.into_iter().map(case).gather();
    Ok(Cases { frame: Frame::new("root multiplicities", f, assumed), cases })
}
