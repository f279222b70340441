//! A cylindrical decomposition: connected cells on which some polynomials keep their signs.
//!
//! It uses Lazard's projection, which has no failing cases (McCallum, Parusiński and Paunescu, 2019), and leaves out
//! the trailing coefficient of a polynomial that nowhere vanishes identically (Brown and McCallum, 2020).

use std::collections::BTreeSet;
use std::rc::Rc;

use super::catalog::{Catalog, Id, Quantity, Step, Univariate};
use super::counting::{Counter, Oracle};
use super::point::{Coordinate, Point};
use super::signs::{Sign, power, times};
use super::stack::{Member, Section, sample_between, sections};
use super::value::Value;
use crate::base::budget::Budgeted;
use crate::base::sort::Sort;
use crate::poly::IntegerPoly;

/// A sample point, with the signs that hold on all of its cell.
#[derive(Clone, Copy)]
pub(super) struct Sample<'a> {
    pub(super) point: Point<'a>,
    /// By the number of a factor.
    pub(super) signs: &'a [Option<Sign>],
    /// Its place in each stack: even between roots, and odd on one.
    pub(super) places: &'a [usize],
}

impl Sample<'_> {
    pub(super) fn known(&self, id: Id) -> Option<Sign> {
        self.signs.get(id).copied().flatten()
    }

    pub(super) fn dimension(&self) -> usize {
        self.places.iter().filter(|&place| place % 2 == 0).count()
    }

    /// The sign of a quantity whose factors are known and have known signs, or one of which is zero.
    pub(super) fn implied(&self, quantity: &Quantity) -> Option<Sign> {
        let factored = quantity.known_factors()?;
        if factored.factors.iter().any(|&(id, _)| self.known(id) == Some(Sign::Equal)) {
            return Some(Sign::Equal);
        }
        factored
            .factors
            .iter()
            .try_fold(factored.unit, |all, &(id, n)| Some(times(all, power(self.known(id)?, n))))
    }
}

impl Oracle for Sample<'_> {
    fn is_zero(&mut self, quantity: &Quantity) -> Budgeted<bool> {
        Ok(self.sign(quantity)? == Sign::Equal)
    }

    fn sign(&mut self, quantity: &Quantity) -> Budgeted<Sign> {
        self.point.catalog.budget.spend(2)?;
        self.implied(quantity).map_or_else(|| self.point.sign(&quantity.poly), Ok)
    }
}

/// Whoever walks through the cells.
pub(super) trait Visitor {
    /// Whether anything over a cell of the first few variables matters.
    fn enters(&mut self, sample: Sample) -> bool;

    fn visit(&mut self, sample: Sample) -> Budgeted<()>;
}

/// A variable, and the factors in which it is the last.
pub(super) struct Level {
    pub(super) variable: usize,
    pub(super) members: Vec<(Id, Rc<Univariate>)>,
}

pub(super) struct Cylinder<'a> {
    catalog: &'a Catalog<'a>,
    pub(super) levels: Vec<Level>,
}

/// Brown's order: the variable of least degree, then in the lowest and fewest terms, is projected first.
pub(super) fn variable_order(
    catalog: &Catalog,
    ids: &BTreeSet<Id>,
    mut variables: Vec<usize>,
) -> Vec<usize> {
    let polys: Vec<_> = ids.iter().map(|&id| catalog.factor(id)).collect();
    let terms: Vec<Vec<u64>> =
        polys.iter().flat_map(|p| p.terms().map(|(exponents, _)| exponents)).collect();
    variables.order_by_key(|&v| {
        let own = || terms.iter().filter(move |exponents| exponents[v] > 0);
        let total = own().map(|exponents| exponents.iter().sum::<u64>()).max();
        std::cmp::Reverse((own().map(|exponents| exponents[v]).max(), total, own().count()))
    });
    variables
}

impl<'a> Cylinder<'a> {
    /// The projection of some factors, with the last variable of `order` eliminated first.
    pub(super) fn new(
        catalog: &'a Catalog<'a>,
        ids: &BTreeSet<Id>,
        order: &[usize],
    ) -> Budgeted<Self> {
        let (mut pending, mut levels) = (ids.clone(), Vec::new());
        for (depth, &variable) in order.iter().enumerate().rev() {
            let own = pending
                .extract_if(.., |&id| catalog.factor(id).exponents_of(variable).any(|e| e > 0));
            let split =
                |id| (id, catalog.univariate(catalog.ring.dense_in(&catalog.factor(id), variable)));
            let members: Vec<(Id, Rc<Univariate>)> = own.map(split).collect();
            let mut add = |quantity: &Quantity| {
                catalog
                    .factored(quantity)
                    .map(|all| pending.extend(all.factors.iter().map(|factor| factor.0)))
            };
            for (position, (_, f)) in members.iter().enumerate().filter(|_| depth > 0) {
                catalog.budget.options.report("projections", position, Some(members.len()))?;
                add(&f.lead)?;
                if may_vanish_identically(catalog, &f.coefficients)
                    && let Some(trailing) = f.coefficients.iter().find(|c| !c.is_zero())
                {
                    add(&Quantity::new(trailing.clone()))?;
                }
                if f.degree() > 1 {
                    add(&catalog
                        .link(f, &*catalog.make(Step::Derivative, f, f)?, f.degree(), false)?
                        .principal)?;
                }
                for (_, g) in &members[..position] {
                    add(&catalog.link(g, f, g.degree(), false)?.principal)?;
                }
            }
            levels.push(Level { variable, members });
        }
        levels.reverse();
        Ok(Self { catalog, levels })
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = Id> {
        self.levels.iter().flat_map(|level| level.members.iter().map(|member| member.0))
    }

    /// Visits every cell, in the order of the coordinates.
    pub(super) fn walk(&self, visitor: &mut dyn Visitor) -> Budgeted<()> {
        let mut signs = vec![None; self.catalog.factor_count()];
        self.walk_over(&mut self.catalog.origin.clone(), &mut signs, &mut Vec::new(), visitor)
    }

    /// The members of the next level over a sample, the roots of those, and whether each vanishes identically.
    pub(super) fn stack(
        &self,
        mut sample: Sample,
    ) -> Budgeted<(Vec<Member>, Vec<Section>, Vec<bool>)> {
        let (point, depth) = (sample.point, sample.places.len());
        let (level, carry) = (&self.levels[depth], depth + 1 < self.levels.len());
        let mut counter = Counter { catalog: self.catalog, oracle: &mut sample };
        let (mut members, mut vanished) = (Vec::new(), Vec::new());
        for (id, f) in &level.members {
            let mut f = counter.trimmed(f.clone())?;
            vanished.push(f.coefficients.is_empty());
            if f.coefficients.is_empty() && carry {
                let residue = lazard_residue(point, (*self.catalog.factor(*id)).clone())?;
                f = counter.trimmed(
                    self.catalog.univariate(self.catalog.ring.dense_in(&residue, level.variable)),
                )?;
            }
            members.push(Member::new(point, &mut counter, f)?);
        }
        let sections = sections(point, &mut counter, &members, level.variable, carry)?;
        Ok((members, sections, vanished))
    }

    fn walk_over(
        &self,
        coordinates: &mut Vec<Coordinate>,
        signs: &mut [Option<Sign>],
        places: &mut Vec<usize>,
        visitor: &mut dyn Visitor,
    ) -> Budgeted<()> {
        let base = coordinates.clone();
        let point = self.catalog.point(&base);
        let mut sample = Sample { point, signs, places };
        let Some(level) = self.levels.get(places.len()) else { return visitor.visit(sample) };
        if !visitor.enters(sample) {
            return Ok(());
        }
        let (members, sections, vanished) = self.stack(sample)?;
        let far_left = |member: &Member| {
            Ok(times(sample.sign(&member.poly.lead)?, power(Sign::Less, member.poly.degree())))
        };
        let mut current = members.iter().map(far_left).collect::<Budgeted<Vec<Sign>>>()?;
        for place in 0..=2 * sections.len() {
            if places.is_empty() {
                self.catalog.budget.options.report("cells", place, Some(2 * sections.len() + 1))?;
            }
            let (before, next) =
                ((place / 2).checked_sub(1).map(|k| &sections[k]), sections.get(place / 2));
            let (value, owners) = match next {
                Some(section) if place % 2 == 1 => (section.value.clone(), &section.owners[..]),
                _ => {
                    let between = sample_between(
                        point,
                        [before, next].map(|section| Some(&*section?.value)),
                    )?;
                    for &owner in before.iter().flat_map(|section| &section.owners) {
                        current[owner] = match members[owner].repeated {
                            None => current[owner].reverse(),
                            Some(_) => point.sign_at(&members[owner].fixed, &between)?,
                        };
                    }
                    (Rc::new(Value::Rational(between)), &[][..])
                }
            };
            self.catalog.budget.spend(16 + members.len() / 4)?;
            for (k, (id, _)) in level.members.iter().enumerate() {
                signs[*id] =
                    Some(if vanished[k] || owners.contains(&k) { Sign::Equal } else { current[k] });
            }
            coordinates.push((level.variable, value));
            places.push(place);
            self.walk_over(coordinates, signs, places, visitor)?;
            coordinates.pop();
            places.pop();
        }
        level.members.iter().for_each(|(id, _)| signs[*id] = None);
        Ok(())
    }
}

/// The coefficients of an irreducible polynomial have no common zero if one is a number, or all are in one parameter.
fn may_vanish_identically(catalog: &Catalog, f: &[IntegerPoly]) -> bool {
    let parameters = |polys: &[IntegerPoly]| {
        IntegerPoly::variables_in(polys).partition_point(|&v| v < catalog.lifting.parameters())
    };
    parameters(f) > 1 && f.chunks(1).all(|c| c[0].is_zero() || parameters(c) > 0)
}

/// For each coordinate in turn, the first derivative in it that does not vanish identically there.
fn lazard_residue(point: Point, mut p: IntegerPoly) -> Budgeted<IntegerPoly> {
    for length in point.catalog.origin.len() + 1..=point.coordinates.len() {
        while vanishes_identically(point.prefix(length), &p)? {
            p = point.catalog.ring.derivative_in(&p, point.coordinates[length - 1].0);
        }
    }
    Ok(p)
}

fn vanishes_identically(point: Point, p: &IntegerPoly) -> Budgeted<bool> {
    let is_free = |v: &usize| point.coordinates.iter().all(|(own, _)| own != v);
    let Some(free) = IntegerPoly::variables_in([p]).into_iter().find(is_free) else {
        return Ok(point.sign(p)? == Sign::Equal);
    };
    p.split(free).values().try_fold(true, |all, part| Ok(all && vanishes_identically(point, part)?))
}
