//! The points of a region that has only a few, by their exact coordinates.

use num_rational::BigRational;

use super::cad::isolated_points;
use super::factors::Quantity;
use super::point::{Coordinate, Point, origin};
use super::pool::Pool;
use crate::base::budget::{Budgeted, Halt};
use crate::base::error::{Error, Result};
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::domain::Parametric;
use crate::poly::{IntegerPoly, Sparse};
use crate::region::{End, Region};
use crate::ring::{Ring, not_standard};
use crate::roots::{Defining, RealAlgebraic, Sign, Value, insert_roots, isolate};

/// A root of a polynomial over the field of coefficients, as callers get it.
pub(super) fn number(pool: &Pool, value: &Value<IntegerPoly>) -> RealAlgebraic {
    let domain = &pool.domain;
    match value {
        Value::Rational(value) => value.clone().into(),
        Value::Root(root) => {
            let coefficients: Vec<_> =
                root.defining.coefficients.iter().map(|c| domain.first_coefficient(c)).gather();
            RealAlgebraic::of_root(&domain.numbers(), Defining::square_free(coefficients), root)
        }
    }
}

/// A polynomial in one parameter that vanishes at its coordinate, by resultants with those of the coordinates before.
fn eliminant(pool: &Pool, parameters: &[Coordinate]) -> Budgeted<IntegerPoly> {
    let ring = pool.ring();
    let defining = |(variable, value): &Coordinate| match &**value {
        Value::Rational(value) => ring.equation_for_rational(*variable, value),
        Value::Root(root) => ring.join_powers(*variable, root.defining.coefficients.to_vec()),
    };
    let (last, earlier) = parameters.split_last().expect("there is a coordinate");
    let mut p = defining(last);
    for coordinate in earlier.iter().rev() {
        let [f, g] = [&defining(coordinate), &p].map_both(|p| pool.in_variable(p, coordinate.0));
        if g.degree() > 0 {
            p = pool.subresultant(&f, &g, f.degree())?.principal.poly.clone();
        }
    }
    Ok(p)
}

/// The last coordinate of a point, as a root of its minimal polynomial.
fn last_coordinate(origin: Point, point: Point) -> Budgeted<End> {
    let pool = point.pool;
    let (variable, _) = point.coordinates[point.coordinates.len() - 1];
    let whole = Quantity::new(eliminant(pool, &point.coordinates[origin.coordinates.len()..])?);
    let is_below = |bound: &BigRational| {
        Ok::<_, Halt>(
            point.sign(&pool.ring().equation_for_rational(variable, bound))? != Sign::Greater,
        )
    };
    for factor in pool.factored(&whole)?.factors() {
        if point.sign(&factor.poly)? == Sign::Equal {
            let roots =
                isolate(&origin, &Defining::irreducible(pool.ring(), &factor.poly, variable))?;
            let mut sections = Vec::new();
            insert_roots(&origin, &mut sections, 0, roots, |_, _| Ok(None))?;
            // It is one of these roots, whose bounds do not overlap.
            for (rank, section) in sections.iter().enumerate() {
                if is_below(&section.value.bounds()[1])? {
                    let poly = pool.domain.over_numbers(&factor.poly);
                    let value = number(pool, &section.value);
                    return Ok(End { poly, variable, rank, value, neighbours: Vec::new() });
                }
            }
        }
    }
    Err(Halt::out_of_reach("a resultant vanished identically"))
}

impl<K: Ring> Region<K> {
    /// The points of a real region that has at most eight, by their exact coordinates in the parameters that its conditions
    /// have. It is `None` for any other region, or if some tenths of a second do not tell.
    ///
    /// ```
    /// use subresultant::{Integers, MultivariateRing, Options, Region};
    ///
    /// let ring = MultivariateRing::new(&Integers, ["a", "b"])?;
    /// let points = Region::parse_real(&ring, "a^2 + b^2 = 4, a = b, a > 0")?.points(&Options::new())?.unwrap();
    /// assert_eq!(points[0].iter().map(|value| value.decimal(4)).collect::<Vec<_>>(), ["1.414"; 2]);
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a complex region; a limit or cancellation.
    pub fn points(&self, options: &Options) -> Result<Option<Vec<Vec<RealAlgebraic>>>> {
        if !self.is_real() {
            return Err(Error::invalid("only a real region has real points"));
        }
        let values = |point: Vec<End>| point.into_iter().map(|end| end.value).gather();
        Ok(few_points(self, Search::Patient, options)?
            .map(|all| all.into_iter().map(values).gather()))
    }
}

/// How hard points are looked for.
#[derive(Clone, Copy)]
pub(crate) enum Search {
    /// They would only stand for their equations: up to four, within some hundredths of a second.
    Brief,
    /// They are the answer: up to eight, within some tenths.
    Patient,
}

/// For each point of a real region, its coordinates in the parameters that occur. It is `None` unless the points are
/// few and quickly found.
pub(crate) fn few_points<K: Ring>(
    region: &Region<K>,
    search: Search,
    options: &Options,
) -> Result<Option<Vec<Vec<End>>>> {
    let (most_points, work) = match search {
        Search::Brief => (4, 1_000_000),
        Search::Patient => (8, 10_000_000),
    };
    let ring = Parametric::of(region.ring()).ok_or_else(|| not_standard("real parameters need"))?;
    let pool = &Pool::new(&ring.domain, options);
    let axes = Sparse::<K>::variables_in(region.conditions().map(|one| one.polynomial));
    let conditions: Vec<_> =
        region.conditions().map(|one| one.map(|p| ring.import_one(p))).gather();
    let found = pool.budget.attempt(work, || {
        let generators = origin(pool)?;
        let origin = Point { pool, coordinates: &generators };
        let points = isolated_points(origin, &axes, &conditions)?;
        let Some(points) = points.filter(|all| all.len() <= most_points) else { return Ok(None) };
        let ends = |coordinates: &Vec<Coordinate>| {
            let point = Point { pool, coordinates };
            let lengths = generators.len() + 1..=coordinates.len();
            let mut own = lengths
                .map(|n| last_coordinate(origin, point.prefix(n)))
                .gather::<Budgeted<Vec<End>>>()?;
            own.order_by_key(|end| end.variable);
            Ok(own)
        };
        points.iter().map(ends).gather::<Budgeted<_>>().map(Some)
    })?;
    Ok(found.flatten())
}
