//! A sample of every cell, with the signs of the projection's polynomials there.

use std::rc::Rc;

use super::projection::Projection;
use super::sample::{Place, Sample};
use super::stack::Stack;
use crate::base::budget::Budgeted;
use crate::real::point::Point;
use crate::roots::{Ground, Sign, Value, power, sample_between, times};

/// Whoever walks through the cells.
pub(in crate::real) trait Visitor {
    /// Whether anything over a cell of the first few variables matters.
    fn enters(&mut self, sample: Sample) -> bool;

    fn visit(&mut self, sample: Sample) -> Budgeted<()>;
}

/// Visits every cell, in the order of the coordinates.
pub(in crate::real) fn walk(
    projection: &Projection,
    origin: Point,
    visitor: &mut dyn Visitor,
) -> Budgeted<()> {
    let signs = vec![None; origin.pool.factors.count()];
    Walk { projection, visitor, signs, places: Vec::new() }.over(origin)
}

/// The way from the origin to the present cell.
struct Walk<'a> {
    projection: &'a Projection,
    visitor: &'a mut dyn Visitor,
    signs: Vec<Option<Sign>>,
    places: Vec<Place>,
}

impl Walk<'_> {
    fn over(&mut self, point: Point) -> Budgeted<()> {
        let sample = Sample { point, signs: &self.signs, places: &self.places };
        let Some(level) = self.projection.levels.get(self.places.len()) else {
            return self.visitor.visit(sample);
        };
        if !self.visitor.enters(sample) {
            return Ok(());
        }
        let Stack { members, is_nullified, sections } = Stack::over(self.projection, sample)?;
        // Far below, the leading terms give the signs. From there on, a member's sign changes only at its own roots.
        let mut in_sector = Vec::new();
        for member in &members {
            in_sector.push(times(
                sample.sign_here(&member.poly.lead)?,
                power(Sign::Less, member.poly.degree()),
            ));
        }
        let mut coordinates = point.coordinates.to_vec();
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
            point.pool.budget.spend(16 + members.len() / 4)?;
            for (k, (factor, _)) in level.members.iter().enumerate() {
                let is_zero = is_nullified[k] || owners.contains(&k);
                self.signs[factor.id] = Some(if is_zero { Sign::Equal } else { in_sector[k] });
            }
            coordinates.push((level.variable, value));
            self.places.push(place);
            self.over(Point { coordinates: &coordinates, ..point })?;
            coordinates.pop();
            self.places.pop();
        }
        level.members.iter().for_each(|(factor, _)| self.signs[factor.id] = None);
        Ok(())
    }
}
