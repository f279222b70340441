//! The real roots of some polynomials over one point, in order, and a rational number between each two.

use std::rc::Rc;

use num_rational::BigRational;

use super::ball::{compare, simplest_between};
use super::catalog::{Step, Univariate};
use super::counting::Counter;
use super::isolate::isolate;
use super::point::{Point, Value, order_of_bounds};
use super::signs::Sign;
use crate::base::budget::Budgeted;
use crate::factor::irreducible_factors;
use crate::poly::IntegerPoly;

/// A root, and the positions of the polynomials that have it.
pub(super) struct Section {
    pub(super) value: Rc<Value>,
    pub(super) owners: Vec<usize>,
}

/// A polynomial that keeps its degree at the point.
pub(super) struct Member {
    pub(super) poly: Rc<Univariate>,
    /// With the rational coordinates put in.
    pub(super) fixed: Rc<[IntegerPoly]>,
    /// Its gcd with its derivative there, unless that is constant.
    pub(super) repeated: Option<Rc<Univariate>>,
}

impl Member {
    pub(super) fn new(point: Point, counter: &mut Counter, poly: Rc<Univariate>) -> Budgeted<Self> {
        // The polynomials of the first variable are irreducible.
        let is_first = point.coordinates.len() == point.catalog.origin.len();
        let repeated = if is_first { None } else { counter.repeated_part(&poly)? };
        Ok(Self { fixed: point.fixed(&poly.coefficients)?.into(), repeated, poly })
    }

    /// A fixed polynomial with the same roots, all simple.
    fn square_free(&self, point: Point) -> Budgeted<Rc<[IntegerPoly]>> {
        let Some(repeated) = &self.repeated else { return Ok(self.fixed.clone()) };
        let [f, g] = [self.fixed.to_vec(), point.fixed(&repeated.coefficients)?]
            .map(|f| point.catalog.univariate(f));
        Ok(point.catalog.make(Step::Quotient, &f, &g)?.coefficients.clone())
    }

    /// Its real roots. If they are to `carry` further coordinates, each gets as short a polynomial as is known.
    pub(super) fn roots(&self, point: Point, variable: usize, carry: bool) -> Budgeted<Vec<Value>> {
        let (catalog, is_numeric) =
            (point.catalog, self.fixed.iter().all(IntegerPoly::is_constant));
        if point.coordinates.len() == catalog.origin.len() {
            return isolate(point, self.fixed.clone(), is_numeric);
        }
        if !is_numeric || !carry || self.fixed.len() == 2 {
            return isolate(point, self.square_free(point)?, false);
        }
        let (whole, mut roots) =
            (catalog.ring.join_powers(variable, self.fixed.to_vec()), Vec::new());
        for factor in irreducible_factors(catalog.ring, &whole, &catalog.budget)? {
            roots.extend(isolate(point, catalog.ring.dense_in(&factor, variable).into(), true)?);
        }
        Ok(roots)
    }
}

/// Whether two overlapping roots of different polynomials are one. `common` is square-free, and has the roots
/// that those share.
pub(super) fn coincide(
    point: Point,
    [a, b]: [&Value; 2],
    common: &[IntegerPoly],
) -> Budgeted<bool> {
    let ([a_low, a_high], [b_low, b_high]) = (a.bounds(), b.bounds());
    let low = if compare(&a_low, &b_low).is_ge() { a_low } else { b_low };
    let high = if compare(&a_high, &b_high).is_le() { a_high } else { b_high };
    point.has_root_between(common, &[low, high])
}

fn weight(value: &Value) -> (usize, bool) {
    match value {
        Value::Rational(_) => (0, false),
        Value::Root(root) => (root.defining.len(), !root.is_minimal),
    }
}

/// Sorts in the roots of the polynomial at some position. `is_same` is asked about roots whose bounds overlap,
/// with the position of a polynomial that has the other.
pub(super) fn insert_roots(
    point: Point,
    sections: &mut Vec<Section>,
    (owner, roots): (usize, Vec<Value>),
    mut is_same: impl FnMut([&Value; 2], usize) -> Budgeted<bool>,
) -> Budgeted<()> {
    'roots: for value in roots {
        let mut range = 0..sections.len();
        while !range.is_empty() {
            let middle = range.start + range.len() / 2;
            let other = &mut sections[middle];
            point.catalog.budget.spend(4)?;
            let order = match order_of_bounds(&value, &other.value) {
                Some(order) => order,
                None if !other.owners.contains(&owner)
                    && is_same([&value, &other.value], other.owners[0])? =>
                {
                    Sign::Equal
                }
                None => point.separate(&value, &other.value)?,
            };
            match order {
                Sign::Less => range.end = middle,
                Sign::Greater => range.start = middle + 1,
                Sign::Equal => {
                    other.owners.push(owner);
                    if weight(&value) < weight(&other.value) {
                        other.value = Rc::new(value);
                    }
                    continue 'roots;
                }
            }
        }
        sections.insert(range.start, Section { value: Rc::new(value), owners: vec![owner] });
    }
    Ok(())
}

/// The roots of all the members.
pub(super) fn sections(
    point: Point,
    counter: &mut Counter,
    members: &[Member],
    variable: usize,
    carry: bool,
) -> Budgeted<Vec<Section>> {
    let mut sections = Vec::new();
    for (owner, member) in members.iter().enumerate().filter(|(_, member)| member.poly.degree() > 0)
    {
        let roots = member.roots(point, variable, carry)?;
        insert_roots(point, &mut sections, (owner, roots), |pair, other| {
            // The polynomials of the first variable are distinct and irreducible.
            if point.coordinates.len() == point.catalog.origin.len() {
                return Ok(false);
            }
            let Some(common) = counter.gcd(&members[other].poly, &member.poly)? else {
                return Ok(false);
            };
            coincide(point, pair, &Member::new(point, counter, common)?.square_free(point)?)
        })?;
    }
    Ok(sections)
}

/// A simple rational between two neighbouring roots. `None` is the end of the line.
pub(super) fn sample_between(
    point: Point,
    neighbours: [Option<&Value>; 2],
) -> Budgeted<BigRational> {
    if let [Some(below), Some(above)] = neighbours {
        point.separate(below, above)?;
    }
    loop {
        let [below, above] = neighbours.map(|value| value.map(Value::bounds));
        let (low, high) =
            (below.as_ref().map(|ends| &ends[1]), above.as_ref().map(|ends| &ends[0]));
        let sample = simplest_between(low, high);
        // A simpler one may hide inside a wide span.
        let simplest = simplest_between(
            below.as_ref().map(|ends| &ends[0]),
            above.as_ref().map(|ends| &ends[1]),
        );
        let is_simple = sample.denom().bits() + sample.numer().bits()
            <= simplest.denom().bits() + simplest.numer().bits() + 1;
        let hiding =
            if compare(&simplest, &sample).is_lt() { neighbours[0] } else { neighbours[1] };
        match hiding {
            Some(Value::Root(root))
                if !is_simple && point.sign_at(&root.defining, &simplest)? != Sign::Equal =>
            {
                point.narrow(root)?
            }
            _ => return Ok(sample),
        }
    }
}
