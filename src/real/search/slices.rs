//! Looks for a point by moving one or two coordinates at a time, each time to where one more condition holds.

use super::decide::{Found, find_point};
use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::base::random::Random;
use crate::real::point::{Coordinate, Point};
use crate::real::signs::Condition;
use crate::region::Relation;

/// A point where the conditions hold, with all but the `free` coordinates as they are. Those are rational.
fn on_slice(
    origin: Point,
    coordinates: &[Coordinate],
    free: &[usize],
    conditions: &[&Condition],
) -> Budgeted<Found> {
    let mut fixed = coordinates.to_vec();
    fixed.retain(|(variable, _)| !free.contains(variable));
    let slice = Point { coordinates: &fixed, ..origin };
    let restricted = |one: &&Condition| {
        let p = slice.fixed(std::slice::from_ref(&one.polynomial))?.remove(0);
        Ok(Condition::new(p, one.relation))
    };
    find_point(slice, free, conditions.iter().map(restricted).gather::<Budgeted<_>>()?)
}

/// A point where the conditions hold, if one is reached from a `start` whose parameters are rational.
pub(in crate::real) fn point_from(
    origin: Point,
    start: Vec<Coordinate>,
    conditions: &[Condition],
    random: &mut Random,
) -> Budgeted<Found> {
    /// A slice of more dimensions costs as much as the whole problem.
    const MOST_FREE: usize = 2;
    let parameters = |all: &[Coordinate]| all[origin.coordinates.len()..].to_vec();
    let mut axes: Vec<usize> = parameters(&start).iter().map(|(variable, _)| *variable).gather();
    let mut coordinates = start;
    'moves: loop {
        let mut wanted = Vec::new();
        let mut failing = Vec::new();
        for one in conditions {
            let sign = Point { coordinates: &coordinates, ..origin }.sign(&one.polynomial)?;
            if one.relation.allows(sign) { &mut wanted } else { &mut failing }.push(one);
        }
        if failing.is_empty() {
            return Ok(Some(coordinates));
        }
        if parameters(&coordinates).iter().any(|(_, value)| value.as_rational().is_none()) {
            return Ok(None);
        }
        // Equations come last and together, since they lead to irrational points, from which there is no way on.
        let is_equation = |one: &&Condition| one.relation == Relation::Equal;
        match failing.iter().find(|one| !is_equation(one)) {
            Some(inequality) => {
                wanted.retain(|one| !is_equation(one));
                wanted.push(inequality);
            }
            None => wanted.extend(failing),
        }
        let dimension = wanted.iter().filter(|one| is_equation(one)).count().max(1);
        (1..axes.len()).for_each(|k| axes.swap(k, random.index(k + 1)));
        for free in (dimension..=MOST_FREE).flat_map(|size| axes.chunks_exact(size)) {
            if let Some(next) = on_slice(origin, &coordinates, free, &wanted)? {
                coordinates = next;
                continue 'moves;
            }
        }
        return Ok(None);
    }
}
