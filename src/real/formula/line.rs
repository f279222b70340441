//! With one parameter: the answers as intervals, and rational numbers that tell those apart.
//!
//! The cells are then the sectors and sections of one stack, so a cell's place is its position among the visits.

use crate::base::budget::Budgeted;
use crate::base::gather::{Both, Gather};
use crate::real::cad::{Survey, Visit};
use crate::real::factors::PolyId;
use crate::real::problem::Problem;
use crate::real::spots::number;
use crate::region::{Bound, End, Interval, Line};
use crate::roots::{Sign, Value, simplest_between};

/// The section at a place.
fn end(problem: &Problem, survey: &Survey, place: usize) -> End {
    let visits = &survey.visits;
    let vanishes = |id: PolyId, visit: &Visit| visit.signs[id] == Some(Sign::Equal);
    let factor = survey.projection.factors().find(|factor| vanishes(factor.id, &visits[place]));
    let factor = factor.expect("a section is a root");
    let neighbours =
        [place.checked_sub(2), Some(place + 2)].into_iter().filter_map(|other| visits.get(other?));
    End {
        poly: problem.pool.domain.over_numbers(&factor.poly),
        rank: visits[..place].iter().filter(|visit| vanishes(factor.id, visit)).count(),
        variable: problem.axes[0],
        value: number(problem.pool, &visits[place].coordinates[0].1),
        neighbours: neighbours.map(|visit| number(problem.pool, &visit.coordinates[0].1)).gather(),
    }
}

/// The intervals, whose groups are labels.
pub(in crate::real) fn line(problem: &Problem, survey: &Survey) -> Line {
    let mut intervals = Vec::new();
    for run in survey.visits.chunk_by(|a, b| a.answer == b.answer) {
        let Some(group) = run[0].answer else { continue };
        // A run that ends in a section has that as its end. One that ends in a sector stops short of the next.
        let bound = |own: usize, beyond: Option<usize>| {
            let is_closed = own % 2 == 1;
            let place = if is_closed {
                own
            } else {
                beyond.filter(|&place| place < survey.visits.len())?
            };
            Some(Bound { end: end(problem, survey, place), is_closed })
        };
        let [first, last] = [&run[0], &run[run.len() - 1]].map_both(|visit| visit.places[0]);
        intervals.push(Interval {
            group,
            low: bound(first, first.checked_sub(1)),
            high: bound(last, Some(last + 1)),
        });
    }
    Line { ring: problem.pool.domain.ring_over_numbers(), intervals }
}

/// Makes signs tell all cells apart, by cutting each bounded sector beside an irrational section at its sample.
///
/// Two roots of one polynomial have the same signs, and so may the sectors around them. A rational between them differs.
/// Afterwards a place tells only a sector from a section, so [`line`] must come first.
pub(in crate::real) fn with_separators(problem: &Problem, survey: &mut Survey) -> Budgeted<()> {
    let pool = problem.pool;
    let visits = std::mem::take(&mut survey.visits);
    let value = |place: usize| &*visits[place].coordinates[0].1;
    let mut separators = Vec::new();
    for place in (2..visits.len() - 1).step_by(2) {
        if let Some(cut) = value(place).as_rational()
            && [place - 1, place + 1].iter().any(|&section| value(section).as_rational().is_none())
        {
            let id = pool.factors.id(&pool.ring().equation_for_rational(problem.axes[0], cut));
            separators.push((place, cut, id));
        }
    }
    for (place, visit) in visits.iter().enumerate() {
        pool.budget.options.check_cancelled()?;
        // A part of this cell, on one side of its own separator if it has one.
        let part = |side: Sign| {
            let mut signs = visit.signs.clone();
            signs.resize(pool.factors.count(), None);
            // The sign of a separator is the side of it on which the cell lies.
            separators
                .iter()
                .for_each(|&(own, _, id)| signs[id] = Some(place.cmp(&own).then(side)));
            Visit {
                answer: visit.answer,
                signs,
                places: vec![place],
                coordinates: visit.coordinates.clone(),
            }
        };
        let Some(&(_, cut, _)) = separators.iter().find(|separator| separator.0 == place) else {
            survey.visits.push(part(Sign::Equal));
            continue;
        };
        let sector = |side: Sign, low, high| Visit {
            coordinates: vec![(
                problem.axes[0],
                Value::Rational(simplest_between(Some(low), Some(high))).into(),
            )],
            ..part(side)
        };
        let [_, low] = &value(place - 1).bounds();
        let [high, _] = &value(place + 1).bounds();
        // The cut itself is a section, as any odd place says.
        let section = Visit { places: vec![1], ..part(Sign::Equal) };
        survey.visits.extend([
            section,
            sector(Sign::Less, low, cut),
            sector(Sign::Greater, cut, high),
        ]);
    }
    let projected = survey.projection.factors().map(|factor| factor.id);
    survey.asked.extend(separators.iter().map(|separator| separator.2).chain(projected));
    Ok(())
}
