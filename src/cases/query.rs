//! Asking for a parametric gcd.

use super::answer::{Cofactors, GcdCase, GcdFormula, ParametricGcd};
use super::flat;
use super::found::{Found, Wanted, WithConstant, deflated};
use super::restate::restated;
use super::tracked::Coefficients;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::domain::Parametric;
use crate::gcd::{BezoutIdentity, bezout_identity, gcd, gcd_with_cofactors};
use crate::poly::{ParametricPoly, Sparse, UnivariatePoly, first_of_one_ring};
use crate::region::{Case, Cases, Cell, Frame, Quality};
use crate::ring::{GcdDomain, IntegralDomain, Ring};

/// The gcd at every complex value of the parameters, in cases that a person can read.
///
/// This is [`GcdQuery::simplified`] with nothing assumed; see there for what it promises and costs.
/// ℤ, ℚ, 𝔽ₚ and an [`AlgebraicField`](crate::AlgebraicField) get simplified cases, as does a ring of your own with an
/// [isomorphism](Ring::isomorphism) to one of those. Over any other ring they are flat, as from [`flat_gcd`].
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
    pub(crate) polys: &'a [ParametricPoly<K>],
    pub(crate) assumed: Vec<Cell<K>>,
    wanted: Wanted,
}

impl<'a, K: IntegralDomain> GcdQuery<'a, K> {
    /// A request for the gcd of these polynomials, in any order, with zeros and constants allowed.
    pub fn new(polys: &'a [ParametricPoly<K>]) -> Self {
        Self { polys, assumed: Vec::new(), wanted: Wanted::default() }
    }

    /// Covers only this region of parameter space. Several regions are intersected. Only [`real`](Self::real)
    /// takes a real one.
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
        Cell::intersection(first_of_one_ring(self.polys)?.ring(), &self.assumed, false)
    }

    fn coefficients(&self) -> Vec<Coefficients<K>> {
        self.polys.iter().map(|f| f.coefficients().to_vec()).gather()
    }

    fn answer(
        &self,
        assumed: Cell<K>,
        cases: Vec<GcdCase<K>>,
        quality: Quality,
    ) -> ParametricGcd<K> {
        Cases { frame: Frame { quality, ..Frame::new("gcd", &self.polys[0], assumed) }, cases }
    }

    fn case(&self, found: Found<K>) -> GcdCase<K> {
        let first = &self.polys[0];
        let parts = |mut all: WithConstant<K>| -> (Vec<_>, Sparse<K>) {
            let constant = all
                .pop()
                .and_then(|mut constant| constant.pop())
                .unwrap_or_else(|| first.ring().zero());
            (all.into_iter().map(|f| first.sibling(f)).gather(), constant)
        };
        let formula = GcdFormula {
            gcd: first.sibling(found.gcd),
            cofactors: found
                .cofactors
                .map(parts)
                .map(|(numerators, denominator)| Cofactors { numerators, denominator }),
            bezout: found
                .bezout
                .map(parts)
                .map(|(multipliers, constant)| BezoutIdentity { multipliers, constant }),
        };
        Case::new(found.cell, formula)
    }

    /// The paper's cases: one for each r_δ that is not identically zero, and a further chain wherever
    /// the leading coefficient of F₀ vanishes. Cells may be empty. It costs one table of
    /// [`subresultants`](crate::subresultants) for each chain, by the algorithm in `options`.
    ///
    /// # Errors
    /// [`Error::InvalidInput`](crate::Error::InvalidInput) for an empty list or a real region; [`Error::Unsupported`](crate::Error::Unsupported) for an algorithm that the ring does not allow;
    /// [`Error::RingMismatch`](crate::Error::RingMismatch); a limit or cancellation.
    pub fn flat(&self, options: &Options) -> Result<ParametricGcd<K>> {
        let region = self.region()?;
        let found = flat::gcd_cases(self.coefficients(), &region, self.wanted, options)?;
        Ok(self.answer(
            region,
            found.into_iter().map(|found| self.case(found)).gather(),
            Quality::Flat,
        ))
    }
}

impl<K: GcdDomain> GcdQuery<'_, K> {
    /// The cases as a mathematician would give them, over the standard rings of numbers: no cell is empty, conditions are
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
        let numbers = Parametric::of(self.polys[0].ring());
        let quality = if numbers.is_some() { Quality::Simplified } else { Quality::Flat };
        if let Some(polys) =
            self.polys.iter().map(ParametricPoly::as_concrete).gather::<Option<Vec<_>>>()
        {
            let cells = restated(&region, options)?;
            let copies = std::iter::repeat_n(self.concrete_formula(&polys, options)?, cells.len());
            let cases =
                cells.into_iter().zip(copies).map(|(cell, copy)| Case::new(cell, copy)).gather();
            return Ok(self.answer(region, cases, quality));
        }
        let (stride, polys) = deflated(self.coefficients());
        let found = match &numbers {
            Some(numbers) => numbers.gcd_cases(&polys, &region, self.wanted, options)?,
            None => flat::gcd_cases(polys, &region, self.wanted, options)?,
        };
        let cases = found.into_iter().map(|found| self.case(found.inflated(stride))).gather();
        Ok(self.answer(region, cases, quality))
    }

    fn concrete_formula(
        &self,
        polys: &[UnivariatePoly<K>],
        options: &Options,
    ) -> Result<GcdFormula<K>> {
        let ring = self.polys[0].ring();
        let lift = |f: &UnivariatePoly<K>| f.map_coefficients(ring, |c| ring.constant(c.clone()));
        // Either extra brings the gcd with it.
        let (mut known, mut cofactors, mut bezout) = (None, None, None);
        if self.wanted.cofactors {
            let (gcd, quotients) = gcd_with_cofactors(polys, options)?;
            known = Some(gcd);
            cofactors = Some(Cofactors {
                numerators: quotients.iter().map(lift).gather(),
                denominator: ring.one(),
            });
        }
        if self.wanted.bezout {
            let (gcd, identity) = bezout_identity(polys, options)?;
            known = Some(gcd);
            let multipliers = identity.multipliers.iter().map(lift).gather();
            bezout =
                Some(BezoutIdentity { multipliers, constant: ring.constant(identity.constant) });
        }
        let gcd = known.map_or_else(|| gcd(polys, options), Ok)?;
        Ok(GcdFormula { gcd: lift(&gcd), cofactors, bezout })
    }
}
