//! The real roots of the polynomials of one level over one point, in order.

use std::rc::Rc;
use std::sync::Arc;

use super::projection::{Projection, ProjectionLevel};
use super::sample::Sample;
use crate::base::budget::Budgeted;
use crate::domain::Domain;
use crate::factor::Irreducible;
use crate::poly::IntegerPoly;
use crate::real::counting::Counter;
use crate::real::point::{Number, Point};
use crate::real::pool::Univariate;
use crate::roots::{Defining, Ground, Root, Section, Sign, Value, insert_roots, isolate, separate};

/// A polynomial that keeps its degree at the point.
pub(super) struct Member {
    pub(super) poly: Rc<Univariate>,
    /// With the rational coordinates put in.
    pub(super) fixed: Arc<[IntegerPoly]>,
    /// Its gcd with its derivative there, unless that is constant.
    pub(super) repeated: Option<Rc<Univariate>>,
}

impl Member {
    fn new(point: Point, counter: &mut Counter, poly: Rc<Univariate>) -> Budgeted<Self> {
        let repeated = counter.repeated_part(&poly)?;
        Ok(Self { fixed: point.fixed(&poly.coefficients)?.into(), repeated, poly })
    }

    /// A fixed polynomial with the same roots, all simple.
    fn square_free(&self, point: Point) -> Budgeted<Defining<IntegerPoly>> {
        let Some(repeated) = &self.repeated else {
            return Ok(Defining::square_free(self.fixed.clone()));
        };
        let f = point.pool.univariate(self.fixed.to_vec());
        let part = point.pool.square_free_part(&f, self.poly.degree() - repeated.degree())?;
        Ok(Defining::square_free(part.coefficients.clone()))
    }

    /// Its real roots, each with as short a polynomial as is quickly found.
    fn roots(&self, point: Point, counter: &mut Counter) -> Budgeted<Vec<Number>> {
        let mut roots = isolate(&point, &self.square_free(point)?)?;
        if let Some(repeated) = self.repeated.as_ref().filter(|_| !roots.is_empty()) {
            let divisor = Self::new(point, counter, repeated.clone())?.square_free(point)?;
            // A repeated root is a root of `divisor` too, whose degree is lower.
            for root in &mut roots {
                if let Some(shorter) = as_root_of(point, &divisor, [root, root])? {
                    *root = shorter;
                }
            }
        }
        Ok(roots)
    }

    /// The real roots of one that is fixed in ℤ\[x\], each with its minimal polynomial.
    fn roots_by_factoring(&self, point: Point, variable: usize) -> Budgeted<Vec<Number>> {
        let ring = point.pool.ring();
        let whole = ring.join_powers(variable, self.fixed.to_vec());
        let mut roots = Vec::new();
        for factor in Irreducible::factors_of(
            &Domain::without_generators(ring.clone()),
            &whole,
            &point.pool.budget,
        )? {
            roots.extend(isolate(&point, &Defining::irreducible(ring, &factor, variable))?);
        }
        // A root of one factor must be alone in its bounds among the roots of all.
        for (position, root) in roots.iter().enumerate() {
            roots[..position]
                .iter()
                .try_for_each(|other| separate(&point, root, other).map(drop))?;
        }
        Ok(roots)
    }
}

/// The root of `divisor` within the bounds of two values, if there is one, which is then equal to both. All the roots of
/// `divisor` are roots of both their polynomials, and their bounds overlap.
fn as_root_of(
    point: Point,
    divisor: &Defining<IntegerPoly>,
    [a, b]: [&Number; 2],
) -> Budgeted<Option<Number>> {
    let sign_at = |place| point.sign_at(&divisor.coefficients, place);
    let (first, second) = match (a, b) {
        (Value::Root(first), Value::Root(second)) => (first, second),
        (Value::Rational(number), _) | (_, Value::Rational(number)) => {
            return Ok((sign_at(number)? == Sign::Equal).then(|| Value::Rational(number.clone())));
        }
    };
    let span = first.span().overlap(&second.span());
    let [low, high] = &span.ends();
    let sign_at_low = sign_at(low)?;
    Ok(match point.linear_root(&divisor.coefficients) {
        _ if sign_at_low == sign_at(high)? => None,
        Some(number) => Some(Value::Rational(number)),
        None => Some(Value::Root(Root::new(divisor.clone(), span, sign_at_low))),
    })
}

pub(in crate::real) struct Stack {
    /// One for each polynomial of the level.
    pub(super) members: Vec<Member>,
    /// Whether each of those vanishes identically here. Its member is then zero, or its Lazard residue.
    pub(super) is_nullified: Vec<bool>,
    pub(in crate::real) sections: Vec<Section<IntegerPoly>>,
}

impl Stack {
    /// The stack of the next level over a sample of the levels before it.
    pub(in crate::real) fn over(projection: &Projection, sample: Sample) -> Budgeted<Self> {
        let depth = sample.places.len();
        Self::of(&projection.levels[depth], sample, depth + 1 == projection.levels.len())
    }

    /// The stack of one level. It `is_last` if no coordinate will be built on its sections.
    pub(super) fn of(level: &ProjectionLevel, sample: Sample, is_last: bool) -> Budgeted<Self> {
        match sample.places {
            [] => Self::on_line(level, sample.point),
            _ => Self::above(level, sample, is_last),
        }
    }

    /// Distinct irreducible polynomials in one variable have no repeated root and share none, so no gcd is needed.
    fn on_line(level: &ProjectionLevel, origin: Point) -> Budgeted<Self> {
        let mut members = Vec::new();
        let mut sections = Vec::new();
        for (owner, (factor, poly)) in level.members.iter().enumerate() {
            let defining = Defining::irreducible(origin.pool.ring(), &factor.poly, level.variable);
            insert_roots(&origin, &mut sections, owner, isolate(&origin, &defining)?, |_, _| {
                Ok(None)
            })?;
            members.push(Member {
                poly: poly.clone(),
                fixed: defining.coefficients,
                repeated: None,
            });
        }
        Ok(Self { is_nullified: vec![false; members.len()], members, sections })
    }

    fn above(level: &ProjectionLevel, mut sample: Sample, is_last: bool) -> Budgeted<Self> {
        let point = sample.point;
        let mut counter = Counter::new(point.pool, &mut sample);
        let mut members = Vec::new();
        let mut is_nullified = Vec::new();
        for (factor, f) in &level.members {
            let mut f = counter.trimmed(f.clone())?;
            is_nullified.push(f.is_zero());
            // Its sign is settled then. But the next levels need its valuation to be constant on each cell, and that
            // changes at the roots of its residue.
            if f.is_zero() && !is_last {
                let residue = lazard_residue(point, IntegerPoly::clone(&factor.poly))?;
                f = counter.trimmed(point.pool.in_variable(&residue, level.variable))?;
            }
            members.push(Member::new(point, &mut counter, f)?);
        }
        let mut sections = Vec::new();
        for (owner, member) in
            members.iter().enumerate().filter(|(_, member)| member.poly.degree() > 0)
        {
            // Minimal polynomials pay only if further coordinates will be built on the roots.
            let roots = match !is_last
                && member.poly.degree() > 1
                && member.fixed.iter().all(IntegerPoly::is_constant)
            {
                true => member.roots_by_factoring(point, level.variable)?,
                false => member.roots(point, &mut counter)?,
            };
            insert_roots(&point, &mut sections, owner, roots, |pair, other| {
                let Some(common) = counter.gcd(&members[other].poly, &member.poly)? else {
                    return Ok(None);
                };
                as_root_of(
                    point,
                    &Member::new(point, &mut counter, common)?.square_free(point)?,
                    pair,
                )
            })?;
        }
        Ok(Self { members, is_nullified, sections })
    }
}

/// Lazard's evaluation: for each coordinate in turn, the first derivative in it that does not vanish identically there.
fn lazard_residue(point: Point, mut p: IntegerPoly) -> Budgeted<IntegerPoly> {
    for (position, &(variable, _)) in point.coordinates.iter().enumerate() {
        while point.pool.domain.is_parameter(variable)
            && vanishes_identically(point.prefix(position + 1), &p)?
        {
            p = point.pool.ring().derivative_in(&p, variable);
        }
    }
    Ok(p)
}

/// Whether `p` is zero at this point for all values of its other variables.
fn vanishes_identically(point: Point, p: &IntegerPoly) -> Budgeted<bool> {
    let is_free = |v: &usize| point.coordinates.iter().all(|(own, _)| own != v);
    let Some(free) = IntegerPoly::variables_in([p]).into_iter().find(is_free) else {
        return Ok(point.sign(p)? == Sign::Equal);
    };
    p.split(free)
        .iter()
        .try_fold(true, |all, (_, part)| Ok(all && vanishes_identically(point, part)?))
}
