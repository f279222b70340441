//! The real roots of some polynomials over one point, in order, and a rational number between each two.

use std::rc::Rc;

use num_rational::BigRational;

use super::ball::{compare, simplest_between};
use super::catalog::{Step, Univariate};
use super::counting::Counter;
use super::isolate::isolate;
use super::point::Point;
use super::signs::Sign;
use super::value::{Root, Value, order_of_bounds};
use crate::base::budget::Budgeted;
use crate::domain::Domain;
use crate::factor::Irreducible;
use crate::poly::IntegerPoly;

/// A root, and the positions of the polynomials that have it. The first of those has no other within its bounds.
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
        let (catalog, distinct) = (point.catalog, self.poly.degree() - repeated.degree());
        let f = catalog.univariate(self.fixed.to_vec());
        Ok(catalog
            .make(Step::Cofactor(distinct), &f, &*catalog.make(Step::Derivative, &f, &f)?)?
            .coefficients
            .clone())
    }

    /// Its real roots. Each gets as short a polynomial as is quickly found, or more if it is to `carry` coordinates.
    fn roots(
        &self,
        point: Point,
        counter: &mut Counter,
        variable: usize,
        carry: bool,
    ) -> Budgeted<Vec<Value>> {
        let (catalog, is_numeric) =
            (point.catalog, self.fixed.iter().all(IntegerPoly::is_constant));
        if point.coordinates.len() == catalog.origin.len() {
            return isolate(point, self.fixed.clone(), is_numeric);
        }
        if !is_numeric || !carry || self.fixed.len() == 2 {
            let mut roots = isolate(point, self.square_free(point)?, false)?;
            if let Some(repeated) = self.repeated.as_ref().filter(|_| !roots.is_empty()) {
                let divisor = Member::new(point, counter, repeated.clone())?.square_free(point)?;
                for root in &mut roots {
                    if let Some(shorter) = as_root_of(point, &divisor, [root, root])? {
                        *root = shorter;
                    }
                }
            }
            return Ok(roots);
        }
        let (whole, mut roots) =
            (catalog.ring.join_powers(variable, self.fixed.to_vec()), Vec::new());
        for factor in Irreducible::factors_of(
            &Domain::without_generators(catalog.ring.clone()),
            &whole,
            &catalog.budget,
        )? {
            roots.extend(isolate(point, catalog.ring.dense_in(&factor, variable).into(), true)?);
        }
        // A root of one factor must be alone in its bounds among the roots of all.
        for (position, root) in roots.iter().enumerate() {
            roots[..position].iter().try_for_each(|other| point.separate(root, other).map(drop))?;
        }
        Ok(roots)
    }
}

/// The root of `divisor` within the bounds of two values, if there is one, which is then equal to both. `divisor`
/// is square-free, and all its roots are roots of both their polynomials.
fn as_root_of(
    point: Point,
    divisor: &Rc<[IntegerPoly]>,
    [a, b]: [&Value; 2],
) -> Budgeted<Option<Value>> {
    let (Value::Root(first), Value::Root(second)) = (a, b) else {
        let Some(number) = a.as_rational().or(b.as_rational()) else { return Ok(None) };
        return Ok((point.sign_at(divisor, number)? == Sign::Equal)
            .then(|| Value::Rational(number.clone())));
    };
    let span = first.span().overlap(&second.span());
    let [below, above] = span.ends().map(|end| point.sign_at(divisor, &end));
    let below = below?;
    Ok(match &**divisor {
        _ if below == above? => None,
        [low, lead] if low.is_constant() && lead.is_constant() => {
            isolate(point, divisor.clone(), true)?.pop()
        }
        _ => Some(Value::Root(Root::new(divisor.clone(), false, span, below))),
    })
}

fn weight(value: &Value) -> (usize, bool) {
    match value {
        Value::Rational(_) => (0, false),
        Value::Root(root) => (root.defining.len(), !root.is_minimal),
    }
}

/// Sorts in the roots of the polynomial at some position. `shared` is asked about roots whose bounds overlap, with
/// the position of a polynomial that has the other, and gives their value if they are one.
pub(super) fn insert_roots(
    point: Point,
    sections: &mut Vec<Section>,
    (owner, roots): (usize, Vec<Value>),
    mut shared: impl FnMut([&Value; 2], usize) -> Budgeted<Option<Value>>,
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
                    && let Some(common) = shared([&value, &other.value], other.owners[0])? =>
                {
                    other.owners.push(owner);
                    let shortest = std::cmp::min_by_key(value, common, weight);
                    if weight(&shortest) < weight(&other.value) {
                        other.value = Rc::new(shortest);
                        other.owners.rotate_right(1);
                    }
                    continue 'roots;
                }
                None => point.separate(&value, &other.value)?,
            };
            debug_assert_ne!(order, Sign::Equal);
            range = if order == Sign::Less { range.start..middle } else { middle + 1..range.end };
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
        let roots = member.roots(point, counter, variable, carry)?;
        insert_roots(point, &mut sections, (owner, roots), |pair, other| {
            // The polynomials of the first variable are distinct and irreducible.
            if point.coordinates.len() == point.catalog.origin.len() {
                return Ok(None);
            }
            let Some(common) = counter.gcd(&members[other].poly, &member.poly)? else {
                return Ok(None);
            };
            as_root_of(point, &Member::new(point, counter, common)?.square_free(point)?, pair)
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
    let mut tries = 0..6;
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
            Some(Value::Root(root)) if !is_simple && tries.next().is_some() => {
                point.narrow_slightly(root)?
            }
            _ => return Ok(sample),
        }
    }
}
