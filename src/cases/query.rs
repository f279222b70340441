//! Asking for a parametric gcd.

use super::flat;
use super::found::{Found, Wanted, WithConstant, deflated};
use super::{Cell, Coefficients, Cofactors, GcdCase, ParametricGcd};
use crate::base::error::{Error, Result};
use crate::base::options::Options;
use crate::domain::Parametric;
use crate::gcd::{BezoutIdentity, bezout_identity, gcd, gcd_with_cofactors};
use crate::poly::{ParametricPoly, Sparse, first_of_one_ring};
use crate::ring::{GcdDomain, IntegralDomain, Ring};

/// The gcd at every complex value of the parameters, in cases that a person can read.
///
/// This is [`GcdQuery::simplified`] with nothing assumed; see there for what it promises and costs.
/// Only ℤ, ℚ, 𝔽ₚ and an [`AlgebraicField`](crate::AlgebraicField) get simplified cases: over any other ring they are flat, as from [`flat_gcd`].
///
/// ```
/// use subresultant::{Integers, Options, parametric_gcd, parse_parametric};
///
/// let polys = parse_parametric(&Integers, "x^3 + a*x + 1; x^4 + a*x^2 + 1")?;
/// let answer = parametric_gcd(&polys, &Options::new())?;
/// assert_eq!(answer.to_string(), "gcd in x, for complex a:\n  x - 1   if a = -2\n  1       otherwise");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`GcdQuery::simplified`].
pub fn parametric_gcd<K: GcdDomain>(
    polys: &[ParametricPoly<K>],
    options: &Options,
) -> Result<ParametricGcd<K>> {
    GcdQuery::new(polys).simplified(options)
}

/// The paper's parametric gcd (Theorem 23) over any integral domain, with its conditions as they come.
///
/// This is [`GcdQuery::flat`] with nothing assumed.
///
/// ```
/// use subresultant::{Integers, Options, flat_gcd, parse_parametric};
///
/// let answer = flat_gcd(&parse_parametric(&Integers, "a*x + 1; x^2 - b")?, &Options::new())?;
/// let gcd = answer.gcd_at(&[1.into(), 1.into()])?.unwrap();
/// assert_eq!(gcd.to_string(), "x + 1");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`GcdQuery::flat`].
pub fn flat_gcd<K: IntegralDomain>(
    polys: &[ParametricPoly<K>],
    options: &Options,
) -> Result<ParametricGcd<K>> {
    GcdQuery::new(polys).flat(options)
}

/// A request for a parametric gcd, with assumptions or further results.
///
/// ```
/// use subresultant::{Cell, GcdQuery, Integers, Options, parse_parametric};
///
/// let polys = parse_parametric(&Integers, "a*x^2 - a; x + b")?;
/// let region = Cell::parse(polys[0].ring(), "a != 0, b != 1")?;
/// let answer = GcdQuery::new(&polys).assuming(region).cofactors(true).simplified(&Options::new())?;
/// let special = &answer.cases()[0];
/// assert_eq!(special.cell().to_string(), "b = -1, a != 0");
/// assert_eq!(format!("{:?}", special.cofactors().unwrap().numerators()), "[a*x + a, 1]");
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct GcdQuery<'a, K: Ring> {
    polys: &'a [ParametricPoly<K>],
    assumed: Vec<Cell<K>>,
    wanted: Wanted,
}

impl<'a, K: IntegralDomain> GcdQuery<'a, K> {
    /// A request for the gcd of these polynomials, in any order, with zeros and constants allowed.
    pub fn new(polys: &'a [ParametricPoly<K>]) -> Self {
        Self { polys, assumed: Vec::new(), wanted: Wanted::default() }
    }

    /// Covers only this region of parameter space. Several regions are intersected.
    pub fn assuming(mut self, region: Cell<K>) -> Self {
        self.assumed.push(region);
        self
    }

    /// Whether each case gets its [`Cofactors`]. In flat cases they come from a pseudo-division by
    /// the gcd, so they hold a power of its leading coefficient and can be far longer than it.
    pub fn cofactors(mut self, wanted: bool) -> Self {
        self.wanted.cofactors = wanted;
        self
    }

    /// Whether each case gets a [`BezoutIdentity`]. Cases are then not joined, since each has its own.
    ///
    /// ```
    /// use subresultant::{GcdQuery, Integers, Options, parse_parametric};
    ///
    /// let polys = parse_parametric(&Integers, "x + a; x")?;
    /// let answer = GcdQuery::new(&polys).bezout(true).simplified(&Options::new())?;
    /// let generic = answer.cases()[1].bezout().unwrap();
    /// assert_eq!(format!("{:?}", generic.multipliers()), "[1, -1]");
    /// assert_eq!(generic.constant(), &polys[0].coefficient(0));
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    pub fn bezout(mut self, wanted: bool) -> Self {
        self.wanted.bezout = wanted;
        self
    }

    fn region(&self) -> Result<Cell<K>> {
        let ring = first_of_one_ring(self.polys)?.ring();
        if self.assumed.iter().any(|region| region.ring != *ring) {
            return Err(Error::RingMismatch);
        }
        let regions = || self.assumed.iter();
        Cell::new(
            ring,
            regions().flat_map(Cell::zero).cloned(),
            regions().flat_map(Cell::nonzero).cloned(),
        )
    }

    fn coefficients(&self) -> Vec<Coefficients<K>> {
        self.polys.iter().map(|f| f.coefficients().to_vec()).collect()
    }

    fn answer(&self, assumed: Cell<K>, cases: Vec<GcdCase<K>>, is_flat: bool) -> ParametricGcd<K> {
        ParametricGcd {
            cases,
            assumed,
            zero: self.polys[0].sibling(Vec::new()),
            is_flat,
            is_complete: true,
        }
    }

    fn case(&self, found: Found<K>) -> GcdCase<K> {
        let first = &self.polys[0];
        let parts = |mut all: WithConstant<K>| -> (Vec<_>, Sparse<K>) {
            let constant = all
                .pop()
                .and_then(|mut constant| constant.pop())
                .unwrap_or_else(|| first.ring().zero());
            (all.into_iter().map(|f| first.sibling(f)).collect(), constant)
        };
        GcdCase {
            cell: found.cell,
            gcd: first.sibling(found.gcd),
            cofactors: found
                .cofactors
                .map(parts)
                .map(|(numerators, denominator)| Cofactors { numerators, denominator }),
            bezout: found
                .bezout
                .map(parts)
                .map(|(multipliers, constant)| BezoutIdentity { multipliers, constant }),
        }
    }

    /// The paper's cases: one for each r_δ that is not identically zero, and a further chain wherever
    /// the leading coefficient of F₀ vanishes. Cells may be empty. It costs one table of
    /// [`subresultants`](crate::subresultants) for each chain, by the algorithm in `options`.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for an empty list; [`Error::Unsupported`] for an algorithm that the ring does not allow;
    /// [`Error::RingMismatch`]; a limit or cancellation.
    pub fn flat(&self, options: &Options) -> Result<ParametricGcd<K>> {
        let region = self.region()?;
        let found = flat::gcd_cases(self.coefficients(), &region, self.wanted, options)?;
        Ok(self.answer(region, found.into_iter().map(|found| self.case(found)).collect(), true))
    }
}

impl<K: GcdDomain> GcdQuery<'_, K> {
    /// The cases as a mathematician would give them, over the built-in rings of numbers: no cell is empty, conditions are
    /// irreducible and independent, each rational point of a finite cell is solved for, each gcd is
    /// reduced on its cell, and cases are joined where their union is a cell. A finite cell of many
    /// points stays whole, but for rational ones with short coordinates.
    ///
    /// Beyond the subresultants, it does at most the work of [`Options::budget`]. What that does not
    /// reach keeps a flat and correct description, and may not be
    /// [proved non-empty](Cell::is_proved_nonempty). Other rings get the [`flat`](Self::flat) cases.
    /// Polynomials in xᵏ cost what they would in x. When no parameter occurs, the one case has the
    /// normalised [`gcd`].
    ///
    /// # Errors
    /// As for [`flat`](Self::flat).
    pub fn simplified(&self, options: &Options) -> Result<ParametricGcd<K>> {
        let region = self.region()?;
        let is_concrete =
            self.polys.iter().flat_map(|f| f.coefficients()).all(Sparse::<K>::is_constant);
        let numbers = Parametric::of(self.polys[0].ring());
        let is_flat = numbers.is_none();
        if is_concrete {
            let cells = match &numbers {
                Some(numbers) => numbers.cells(&region, options)?,
                None => flat::restate(&region).into_iter().collect(),
            };
            let case = self.concrete_case(&region, options)?;
            let copies = std::iter::repeat_n(case, cells.len());
            let cases = copies.zip(cells).map(|(case, cell)| GcdCase { cell, ..case }).collect();
            return Ok(self.answer(region, cases, is_flat));
        }
        let (stride, polys) = deflated(self.coefficients());
        let found = match &numbers {
            Some(numbers) => numbers.gcd_cases(&polys, &region, self.wanted, options)?,
            None => flat::gcd_cases(polys, &region, self.wanted, options)?,
        };
        let cases = found.into_iter().map(|found| self.case(found.inflated(stride))).collect();
        Ok(self.answer(region, cases, is_flat))
    }

    fn concrete_case(&self, cell: &Cell<K>, options: &Options) -> Result<GcdCase<K>> {
        let (ring, base) = (&cell.ring, cell.ring.base());
        let number = |c: &Sparse<K>| ring.as_constant(c).unwrap_or_else(|| base.zero());
        let polys: Vec<_> = self.polys.iter().map(|f| f.map_coefficients(base, number)).collect();
        let lift = |f: &crate::poly::UnivariatePoly<K>| {
            f.map_coefficients(ring, |c| ring.constant(c.clone()))
        };
        let (mut known, mut cofactors, mut bezout) = (None, None, None);
        if self.wanted.cofactors {
            let (gcd, quotients) = gcd_with_cofactors(&polys, options)?;
            let numerators = quotients.iter().map(lift).collect();
            (known, cofactors) =
                (Some(gcd), Some(Cofactors { numerators, denominator: ring.one() }));
        }
        if self.wanted.bezout {
            let (gcd, BezoutIdentity { multipliers, constant }) = bezout_identity(&polys, options)?;
            let (multipliers, constant) =
                (multipliers.iter().map(lift).collect(), ring.constant(constant));
            (known, bezout) = (Some(gcd), Some(BezoutIdentity { multipliers, constant }));
        }
        let gcd = known.map_or_else(|| gcd(&polys, options), Ok)?;
        Ok(GcdCase { cell: cell.clone(), gcd: lift(&gcd), cofactors, bezout })
    }
}
