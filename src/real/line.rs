//! With one parameter: the answers as intervals, and rational numbers that tell those apart.

use num_rational::BigRational;

use super::ball::simplest_between;
use super::catalog::{Catalog, Id};
use super::numbers::BITS;
use super::problem::Outcome;
use super::signs::Sign;
use super::survey::{Survey, Visit};
use super::value::Value;
use crate::base::budget::Budgeted;
use crate::poly::AlgebraicPoly;
use crate::ring::Ring;

/// A real root of an irreducible polynomial in the parameter.
#[derive(Clone, PartialEq)]
pub(crate) struct End {
    pub(crate) poly: AlgebraicPoly,
    /// How many real roots it has below this one.
    pub(crate) rank: usize,
    /// A numerator and a denominator.
    pub(crate) approximation: [num_bigint::BigInt; 2],
}

/// A longest interval with one answer. Each end that is finite says whether it belongs.
pub(crate) struct Stretch {
    pub(crate) outcome: Outcome,
    pub(crate) ends: [Option<(End, bool)>; 2],
}

fn end(catalog: &Catalog, survey: &Survey, place: usize) -> Budgeted<End> {
    let vanishes = |id: Id, visit: &&Visit| visit.signs[id] == Some(Sign::Equal);
    let visit = &survey.visits[place];
    let id = survey.cylinder.ids().find(|&id| vanishes(id, &visit)).expect("a section is a root");
    let rank = survey.visits[..place].iter().filter(|visit| vanishes(id, visit)).count();
    let (above, below) =
        catalog.point(&catalog.origin).approximate(&visit.coordinates[0].1, BITS)?.into_raw();
    Ok(End {
        poly: catalog.lifting.lower(&catalog.factor(id)),
        rank,
        approximation: [above, below],
    })
}

pub(super) fn stretches(catalog: &Catalog, survey: &Survey) -> Budgeted<Vec<Stretch>> {
    let mut found = Vec::new();
    for run in survey.visits.chunk_by(|a, b| a.outcome == b.outcome) {
        let Some(outcome) = run[0].outcome.clone() else { continue };
        let [first, last] = [&run[0], &run[run.len() - 1]].map(|visit| visit.places[0]);
        let low = (first > 0)
            .then(|| end(catalog, survey, (first - 1) | 1).map(|end| (end, first % 2 == 1)));
        let high = (last + 1 < survey.visits.len())
            .then(|| end(catalog, survey, last | 1).map(|end| (end, last % 2 == 1)));
        found.push(Stretch { outcome, ends: [low.transpose()?, high.transpose()?] });
    }
    Ok(found)
}

/// Cuts each bounded interval beside an irrational end at its sample. Then the signs tell all cells apart.
pub(super) fn with_separators(catalog: &Catalog, visits: Vec<Visit>) -> (Vec<Visit>, Vec<Id>) {
    let is_irrational = |visit: &Visit| visit.coordinates[0].1.as_rational().is_none();
    let separator = |place: usize| {
        let (variable, value) = &visits[place].coordinates[0];
        let value: &BigRational = value.as_rational()?;
        let is_needed = place.is_multiple_of(2)
            && [visits.get(place.checked_sub(1)?)?, visits.get(place + 1)?]
                .into_iter()
                .any(is_irrational);
        let linear = catalog.ring.term(value.denom().clone(), &[(*variable, 1)]);
        is_needed.then(|| {
            (place, catalog.id(catalog.ring.sub(&linear, &catalog.ring.big_integer(value.numer()))))
        })
    };
    let separators: Vec<(usize, Id)> = (0..visits.len()).filter_map(separator).collect();
    let mut parts = Vec::new();
    for (place, visit) in visits.iter().enumerate() {
        let is_cut = separators.iter().any(|separator| separator.0 == place);
        for side in
            [Sign::Equal, Sign::Less, Sign::Greater].into_iter().take(if is_cut { 3 } else { 1 })
        {
            let mut signs = visit.signs.clone();
            signs.resize(catalog.factor_count(), None);
            separators.iter().for_each(|&(own, id)| signs[id] = Some(place.cmp(&own).then(side)));
            let (outcome, mut coordinates) = (visit.outcome.clone(), visit.coordinates.clone());
            if side != Sign::Equal {
                let [low, high] =
                    visits[place.wrapping_add_signed(side as isize)].coordinates[0].1.bounds();
                let cut = visit.coordinates[0].1.as_rational();
                let between = match side {
                    Sign::Less => simplest_between(Some(&high), cut),
                    _ => simplest_between(cut, Some(&low)),
                };
                coordinates[0].1 = Value::Rational(between).into();
            }
            let places = vec![if is_cut && side == Sign::Equal { 1 } else { place }];
            parts.push(Visit { outcome, signs, places, coordinates });
        }
    }
    (parts, separators.into_iter().map(|separator| separator.1).collect())
}
