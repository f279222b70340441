//! A sample of every cell, with the signs of the projection's polynomials there.

use std::rc::Rc;

use super::contact::Contact;
use super::projection::{Projection, ProjectionLevel};
use super::sample::{Place, Sample};
use super::stack::Stack;
use crate::base::budget::Budgeted;
use crate::base::gather::listed;
use crate::real::factors::Factor;
use crate::real::point::{Coordinate, Point};
use crate::roots::{Ground, Sign, Value, power, sample_between, times};

/// Whoever walks through the cells.
pub(in crate::real) trait Visitor {
    /// Whether anything over a cell of the first few variables matters.
    fn enters(&mut self, sample: Sample) -> bool;

    fn visit(&mut self, sample: Sample) -> Budgeted<()>;

    /// The same for a point whose last coordinate is not known, or `false` if its signs are not enough.
    fn visit_by_signs(&mut self, _: Sample) -> Budgeted<bool> {
        Ok(false)
    }
}

/// Visits every cell, in the order of the coordinates, unless some factors are [auxiliary](Projection::auxiliary).
pub(in crate::real) fn walk(
    projection: &Projection,
    origin: Point,
    visitor: &mut dyn Visitor,
) -> Budgeted<()> {
    let signs = vec![None; origin.pool.factors.count()];
    Walk { projection, visitor, signs, places: Vec::new(), last_stack: Vec::new(), crossing: None }
        .over(origin)
}

/// The way from the origin to the present cell.
struct Walk<'a> {
    projection: &'a Projection,
    visitor: &'a mut dyn Visitor,
    signs: Vec<Option<Sign>>,
    places: Vec<Place>,
    last_stack: StackSigns,
    /// The first coordinate of a crossing that has been passed and not yet visited.
    crossing: Option<Vec<Coordinate>>,
}

/// The signs of a level's members on each cell of a stack.
type StackSigns = Vec<Vec<Sign>>;

impl Walk<'_> {
    fn over(&mut self, point: Point) -> Budgeted<()> {
        let sample = Sample { point, signs: &self.signs, places: &self.places };
        let Some(level) = self.projection.levels.get(self.places.len()) else {
            return self.visitor.visit(sample);
        };
        if !self.visitor.enters(sample) {
            return Ok(());
        }
        let mut auxiliary = self.projection.auxiliary.iter().filter(|_| self.places.len() == 1);
        let Some(&base) = auxiliary.find(|&&id| sample.known(id) == Some(Sign::Equal)) else {
            let stack = self.through(level, None, point)?;
            return self.beside(stack, level, point);
        };
        match Contact::over(point.pool, base, level)? {
            Contact::Turn => {}
            Contact::Crossing => self.crossing = Some(point.coordinates.to_vec()),
            Contact::Among(among, others) => drop(self.through(&among, Some(&others), point)?),
            Contact::Asymptote => drop(self.through(level, None, point)?),
        }
        Ok(())
    }

    /// Visits the crossing that lies between the last stack and this one, if there is any.
    fn beside(&mut self, right: StackSigns, level: &ProjectionLevel, point: Point) -> Budgeted<()> {
        let left = std::mem::replace(&mut self.last_stack, right);
        let Some(coordinates) = self.crossing.take() else { return Ok(()) };
        // Two curves have changed places, so the stacks first differ on those.
        let mut pairs = left.iter().zip(&self.last_stack);
        let (on_one, on_other) = pairs.find(|(a, b)| a != b).expect("a crossing changes the order");
        let mut signs = vec![None; self.signs.len()];
        // The factors of the first level have their signs from the sector to the right, but for one that is auxiliary.
        for factor in self.projection.factors() {
            signs[factor.id] = self.signs[factor.id];
        }
        for (((factor, _), &one), &other) in level.members.iter().zip(on_one).zip(on_other) {
            signs[factor.id] = Some(if one == other { one } else { Sign::Equal });
        }
        let point = Point { coordinates: &coordinates, ..point };
        let places = [self.places[0] - 1, 1];
        if self.visitor.visit_by_signs(Sample { point, signs: &signs, places: &places })? {
            return Ok(());
        }
        // The visitor needs the point itself.
        level.members.iter().for_each(|(factor, _)| signs[factor.id] = None);
        let (projection, places) = (self.projection, places[..1].to_vec());
        let visitor = &mut *self.visitor;
        Walk { projection, visitor, signs, places, last_stack: Vec::new(), crossing: None }
            .through(level, Some(&[]), point)
            .map(drop)
    }

    /// Goes through the cells of a stack. If some factors are `left_out` of the level, it visits only the sections
    /// where roots may meet, and finds those factors' signs there.
    fn through(
        &mut self,
        level: &ProjectionLevel,
        left_out: Option<&[Factor]>,
        point: Point,
    ) -> Budgeted<StackSigns> {
        let sample = Sample { point, signs: &self.signs, places: &self.places };
        let is_last = self.places.len() + 1 == self.projection.levels.len();
        let Stack { members, is_nullified, sections } = Stack::of(level, sample, is_last)?;
        // Far below, the leading terms give the signs. From there on, a member's sign changes only at its own roots.
        let mut in_sector = Vec::new();
        for member in &members {
            in_sector.push(times(
                sample.sign_here(&member.poly.lead)?,
                power(Sign::Less, member.poly.degree()),
            ));
        }
        let mut coordinates = point.coordinates.to_vec();
        let mut visited = Vec::new();
        for place in 0..=2 * sections.len() {
            if self.places.is_empty() {
                point.pool.budget.options.report("cells", place, Some(2 * sections.len() + 1))?;
            }
            let (value, owners) = if place % 2 == 1 {
                let section = &sections[place / 2];
                (section.value.clone(), &section.owners[..])
            } else {
                let below = (place / 2).checked_sub(1).map(|k| &sections[k]);
                let above = sections.get(place / 2);
                let between = sample_between(
                    &point,
                    below.map(|one| &*one.value),
                    above.map(|one| &*one.value),
                )?;
                for &owner in below.iter().flat_map(|section| &section.owners) {
                    in_sector[owner] = match members[owner].repeated {
                        None => in_sector[owner].reverse(),
                        Some(_) => point.sign_at(&members[owner].fixed, &between)?,
                    };
                }
                (Rc::new(Value::Rational(between)), &[][..])
            };
            let may_meet =
                owners.len() > 1 || owners.iter().any(|&k| members[k].repeated.is_some());
            if left_out.is_some() && !may_meet {
                continue;
            }
            point.pool.budget.spend(16 + members.len() / 4)?;
            let sign =
                |k| if is_nullified[k] || owners.contains(&k) { Sign::Equal } else { in_sector[k] };
            let own = listed((0..members.len()).map(sign));
            level
                .members
                .iter()
                .zip(&own)
                .for_each(|((factor, _), &sign)| self.signs[factor.id] = Some(sign));
            visited.push(own);
            coordinates.push((level.variable, value));
            let above = Point { coordinates: &coordinates, ..point };
            for factor in left_out.unwrap_or_default() {
                self.signs[factor.id] = Some(above.sign(&factor.poly)?);
            }
            self.places.push(place);
            self.over(above)?;
            coordinates.pop();
            self.places.pop();
        }
        let all =
            level.members.iter().map(|(factor, _)| factor).chain(left_out.unwrap_or_default());
        all.for_each(|factor| self.signs[factor.id] = None);
        Ok(visited)
    }
}
