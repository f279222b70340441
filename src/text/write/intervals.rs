//! Intervals of one real parameter and isolated points, by the values of the parameters.

use super::Notation;
use super::boundary::{on_circle, on_line};
use super::conditions::{comparison, sign_between};
use super::ends::Ends;
use super::polynomial::Printer;
use crate::base::gather::{Both, Gather};
use crate::poly::AlgebraicRing;
use crate::region::{Bound, End, Interval, Line, Relation, RootKind, Spot, Spots};

pub(super) struct Intervals<'a> {
    notation: Notation,
    ring: &'a AlgebraicRing,
    variable: &'a str,
    spots: &'a Spots,
    pub(super) ends: Ends<'a>,
}

impl<'a> Intervals<'a> {
    pub(super) fn new(
        notation: Notation,
        ring: &'a AlgebraicRing,
        variable: &'a str,
        spots: &'a Spots,
    ) -> Self {
        Self { notation, ring, variable, spots, ends: Ends::new(notation, ring, variable) }
    }

    fn name(&self, end: &End) -> String {
        Printer::new(self.notation, self.ring, self.variable).name(end.variable).to_owned()
    }

    fn compared(&mut self, relation: Relation, end: &'a End) -> String {
        comparison(self.notation, &self.name(end), relation, &self.ends.value(end))
    }

    /// Such as "with the repeated root 1", if there are special roots.
    pub(super) fn roots_at(&self, spot: &Spot) -> Option<String> {
        let (word, roots) = match &self.spots.kind {
            RootKind::Real(word) => {
                (format!("{word} "), spot.roots.iter().map(|root| self.ends.root(root)).gather())
            }
            RootKind::Boundary { is_circle: true, bound, is_mirrored } => {
                (String::new(), on_circle(spot, bound.as_deref(), *is_mirrored))
            }
            RootKind::Boundary { bound, is_mirrored, .. } => {
                let root = |w| on_line(&self.ends, w, bound.as_deref(), *is_mirrored);
                (String::new(), spot.roots.iter().map(root).gather())
            }
        };
        let is_one = matches!(&roots[..], [only] if !only.contains('±'));
        (!roots.is_empty()).then(|| {
            format!("with the {word}root{} {}", if is_one { "" } else { "s" }, roots.join(" and "))
        })
    }

    /// An isolated point by its coordinates.
    pub(super) fn point(&mut self, spot: &'a Spot) -> String {
        let each = spot.coordinates.iter().map(|end| self.compared(Relation::Equal, end));
        let mut all: Vec<String> = each.gather();
        all.extend(self.roots_at(spot));
        all.join(", ")
    }

    fn interval(&mut self, interval: &'a Interval) -> String {
        let less = |bound: &Bound| if bound.is_closed { Relation::AtMost } else { Relation::Less };
        match (&interval.low, &interval.high) {
            (None, None) => String::new(),
            (None, Some(high)) => self.compared(less(high), &high.end),
            (Some(low), None) => self.compared(less(low).opposite(), &low.end),
            (Some(low), Some(high)) if low.end == high.end => {
                match self.spots.all.iter().find(|spot| spot.coordinates[0] == low.end) {
                    Some(spot) => self.point(spot),
                    None => self.compared(Relation::Equal, &low.end),
                }
            }
            (Some(low), Some(high)) => {
                let [left, right] = [low, high].map_both(|bound| self.ends.value(&bound.end));
                let first = comparison(self.notation, &left, less(low), &self.name(&low.end));
                format!("{first} {} {right}", sign_between(self.notation, less(high)))
            }
        }
    }

    /// The condition for each interval of these groups, from left to right.
    pub(super) fn conditions(&mut self, line: &'a Line, groups: &[usize]) -> Vec<String> {
        let own: Vec<_> = line.intervals.iter().filter(|one| groups.contains(&one.group)).gather();
        match own[..] {
            [
                Interval { low: None, high: Some(hole), .. },
                Interval { low: Some(same), high: None, .. },
            ] if hole == same => {
                vec![self.compared(Relation::Unequal, &hole.end)]
            }
            _ => own.into_iter().map(|one| self.interval(one)).gather(),
        }
    }
}
