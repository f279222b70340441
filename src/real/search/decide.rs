//! Decides a conjunction, by as much algebra and as small a decomposition as will do.

use std::rc::Rc;

use num_rational::BigRational;

use super::symmetry::representatives;
use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::real::cad::point_by_cells;
use crate::real::factors::Quantity;
use crate::real::point::{Coordinate, Point};
use crate::real::signs::{Condition, Solved, as_parameter, evident, without_known_factors};
use crate::region::Relation;
use crate::roots::{Defining, Ground, Value, isolate};

/// The coordinates of a point, with those of the origin first.
pub(super) type Found = Option<Vec<Coordinate>>;

/// The conditions without those that plainly hold, or `None` if one plainly fails.
fn simplified(origin: Point, conditions: Vec<Condition>) -> Budgeted<Option<Vec<Condition>>> {
    let pool = origin.pool;
    let mut kept: Vec<Condition> = Vec::new();
    for condition in conditions {
        let new = without_known_factors(pool, condition, &kept)?;
        match kept.iter_mut().find(|old| old.polynomial == new.polynomial) {
            Some(old) => match old.relation.and(new.relation) {
                Some(both) => old.relation = both,
                None => return Ok(None),
            },
            None => kept.push(new),
        }
    }
    let (bounds, others): (Vec<_>, Vec<_>) =
        kept.into_iter().partition(|one| as_parameter(&one.polynomial).is_some());
    let known = |v| {
        bounds.iter().find(|one| as_parameter(&one.polynomial) == Some(v)).map(Condition::relation)
    };
    let mut rest = Vec::new();
    for mut condition in others {
        if let Some(sure) = evident(pool, &condition.polynomial, &known) {
            match sure.and(condition.relation) {
                None => return Ok(None),
                Some(both) if both == sure => continue,
                Some(both) => condition.relation = both,
            }
        }
        rest.push(condition);
    }
    Ok(Some([bounds, rest].concat()))
}

/// A point of the other parameters, with the value that an equation gives its own.
pub(super) fn completed(point: Point, solved: &Solved) -> Budgeted<Vec<Coordinate>> {
    let linear = point.fixed(&point.pool.ring().dense_in(solved.equation, solved.variable))?;
    let value = match point.linear_root(&linear) {
        Some(value) => Value::Rational(value),
        None => isolate(&point, &Defining::square_free(linear))?.remove(0),
    };
    Ok([point.coordinates, &[(solved.variable, Rc::new(value))]].concat())
}

pub(super) fn without(axes: &[usize], variable: usize) -> Vec<usize> {
    axes.iter().copied().filter(|&other| other != variable).gather()
}

/// The first point of some alternatives, each of which is given by what it adds to the `common` conditions.
fn in_any(
    origin: Point,
    axes: &[usize],
    common: &[Condition],
    alternatives: impl IntoIterator<Item = Vec<Condition>>,
) -> Budgeted<Found> {
    for own in alternatives {
        if let Some(point) = find_point(origin, axes, [&own, common].concat())? {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// A point where the conditions all hold, with a coordinate for each axis, or `None` if there is no such point.
pub(in crate::real) fn find_point(
    origin: Point,
    axes: &[usize],
    conditions: Vec<Condition>,
) -> Budgeted<Found> {
    let pool = origin.pool;
    let Some(mut conditions) = simplified(origin, conditions)? else { return Ok(None) };
    let is_equation = |one: &Condition| one.relation == Relation::Equal;
    let equations = conditions.iter().filter(|one| is_equation(one));
    let solvable = equations.flat_map(|one| Solved::all(pool, &one.polynomial));
    if let Some(solved) = solvable.min_by_key(|one| one.equation.term_count()) {
        let put_in = |one: &Condition| {
            Ok(Condition::new(solved.put_in(pool, &one.polynomial)?, one.relation))
        };
        let rest = conditions.iter().map(put_in).gather::<Budgeted<_>>()?;
        let found = find_point(origin, &without(axes, solved.variable), rest)?;
        return found.map(|own| completed(Point { pool, coordinates: &own }, &solved)).transpose();
    }
    // A product is zero where one of its factors is.
    for position in (0..conditions.len()).filter(|&k| is_equation(&conditions[k])) {
        let product = Quantity::new(conditions[position].polynomial.clone());
        let factors = &pool.factored(&product)?.powers;
        if factors.len() > 1 {
            let rest = [&conditions[..position], &conditions[position + 1..]].concat();
            let each = factors
                .iter()
                .map(|(factor, _)| vec![Condition::new((**factor.poly).clone(), Relation::Equal)]);
            return in_any(origin, axes, &rest, each);
        }
    }
    let used = pool.domain.parameters_in(conditions.iter().map(|one| &one.polynomial));
    if let Some((variable, values)) = representatives(pool, &used, &conditions)? {
        let equation = |&value: &i8| {
            pool.ring().equation_for_rational(variable, &BigRational::from_integer(value.into()))
        };
        let each =
            values.iter().map(|value| vec![Condition::new(equation(value), Relation::Equal)]);
        return in_any(origin, axes, &conditions, each);
    }
    // A weak inequality is strict or an equation, and either needs far fewer cells than both.
    if !conditions.iter().any(is_equation)
        && let Some(position) = conditions.iter().position(|one| one.relation.allows_zero())
    {
        let Condition { polynomial, relation } = conditions.remove(position);
        let both = [relation.and(Relation::Unequal), Some(Relation::Equal)].into_iter().flatten();
        let each = both.map(|relation| vec![Condition::new(polynomial.clone(), relation)]);
        return in_any(origin, axes, &conditions, each);
    }
    let free = axes.iter().filter(|axis| !used.contains(axis));
    let zeros = free.map(|&axis| (axis, Rc::new(Value::Rational(BigRational::default()))));
    Ok(point_by_cells(origin, &used, &conditions)?.map(|own| own.into_iter().chain(zeros).gather()))
}
