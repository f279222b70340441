//! A point where some conditions all hold, by a decomposition of only what they need.
//!
//! An equation confines its level to its own roots, so there the other polynomials need not be compared with each
//! other. These are Collins's *equational constraints*.
//! Its resultants with other equations are equations for the level below.
//!
//! # Why no point is missed
//!
//! Over a connected cell on which the degrees of some polynomials and of their gcds are constant, their roots are
//! continuous and never meet or part, as in Collins's projection. Each such degree is read from tests for zero. Every
//! polynomial that is tested on a cell is *watched* by the level below, which makes its sign constant there.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::projection::{ProjectionLevel, variable_order};
use super::sample::{Place, Sample};
use super::stack::Stack;
use crate::base::budget::Budgeted;
use crate::base::gather::{Both, Gather, listed};
use crate::poly::IntegerPoly;
use crate::real::counting::{Counter, Invariance, SignOracle};
use crate::real::factors::{Factor, Quantity};
use crate::real::point::{Coordinate, Point};
use crate::real::pool::{Pool, Univariate};
use crate::region::{Condition, Relation};
use crate::ring::Ring;
use crate::roots::{Sign, Value, sample_between};

type Constraint = Condition<Rc<Quantity>>;

struct Cell {
    coordinates: Vec<Coordinate>,
    /// Those that have been found at its sample, by the number of a polynomial.
    signs: Vec<Option<Sign>>,
    places: Vec<Place>,
}

impl Cell {
    fn sample<'a>(&'a self, pool: &'a Pool<'a>) -> Sample<'a> {
        let point = Point { pool, coordinates: &self.coordinates };
        Sample { point, signs: &self.signs, places: &self.places }
    }

    fn note(&mut self, factor: &Factor, sign: Sign) {
        self.signs.resize(self.signs.len().max(factor.id + 1), None);
        self.signs[factor.id] = Some(sign);
    }

    fn sign(&mut self, pool: &Pool, factor: &Factor) -> Budgeted<Sign> {
        let sample = self.sample(pool);
        let sign = sample.known(factor.id).map_or_else(|| sample.point.sign(&factor.poly), Ok)?;
        self.note(factor, sign);
        Ok(sign)
    }
}

/// The tests for zero on one cell, with a record of the factors that should have been watched.
struct Watcher<'a> {
    pool: &'a Pool<'a>,
    cell: &'a mut Cell,
    watched: &'a BTreeSet<Factor>,
    missed: &'a mut BTreeSet<Factor>,
}

impl SignOracle for Watcher<'_> {
    fn is_zero(&mut self, quantity: &Quantity, _: Invariance) -> Budgeted<bool> {
        let product = self.pool.factored(quantity)?;
        let is_point = self.cell.sample(self.pool).is_whole_cell();
        let (steady, others): (Vec<_>, Vec<_>) =
            product.factors().partition(|factor| is_point || self.watched.contains(factor));
        for factor in steady {
            if self.cell.sign(self.pool, factor)? == Sign::Equal {
                return Ok(true);
            }
        }
        // The cells will be made again, so this need not be true. It keeps a sample's accident from asking for more.
        self.missed.extend(others.into_iter().cloned());
        Ok(product.unit == Sign::Equal)
    }

    fn sign(&mut self, _: &Quantity, _: Invariance) -> Budgeted<Sign> {
        unreachable!("degrees are read from tests for zero alone")
    }
}

/// The work on the last variable.
struct Level {
    variable: usize,
    /// The conditions in which it occurs.
    conditions: Vec<Constraint>,
    /// The factors of those, and the watched ones, in which it occurs.
    members: Vec<(Factor, Rc<Univariate>)>,
    /// All the factors of its equation of least degree, if it has one.
    equation: Option<Vec<Factor>>,
}

fn has(p: &IntegerPoly, variable: usize) -> bool {
    p.exponents_of(variable).any(|exponent| exponent > 0)
}

impl Level {
    /// The same as [`cuts`](Self::cuts) on the first level, where distinct irreducible members leave nothing to test.
    fn cuts_on_line(&self) -> (ProjectionLevel, bool) {
        let mut members = self.members.clone();
        members.retain(|(factor, _)| self.equation.as_ref().is_none_or(|own| own.contains(factor)));
        (ProjectionLevel { variable: self.variable, members }, self.equation.is_some())
    }

    /// Tests what fixes the degrees over a cell. It gives the members that cut the stack, and whether the equation
    /// confines the stack to their roots, which it does unless it vanishes identically.
    fn cuts(&self, counter: &mut Counter) -> Budgeted<(ProjectionLevel, bool)> {
        let mut trimmed = Vec::new();
        for (factor, f) in &self.members {
            trimmed.push((factor.clone(), counter.trimmed(f.clone())?));
        }
        let mut is_confined = self.equation.is_some();
        for factor in self.equation.iter().flatten() {
            let f = counter.pool.in_variable(&factor.poly, self.variable);
            is_confined &= !counter.trimmed(f)?.is_zero();
        }
        trimmed.retain(|(_, f)| f.degree() > 0);
        let is_cut = |(factor, _): &(Factor, _)| {
            !is_confined || self.equation.iter().flatten().any(|own| own == factor)
        };
        let (members, others): (Vec<_>, Vec<_>) = trimmed.into_iter().partition(is_cut);
        for (position, (_, f)) in members.iter().enumerate() {
            counter.rank(f, &counter.pool.derivative(f))?;
            for (_, g) in members[position + 1..].iter().chain(&others) {
                counter.rank(f, g)?;
            }
        }
        Ok((ProjectionLevel { variable: self.variable, members }, is_confined))
    }
}

struct Decomposer<'a> {
    origin: Point<'a>,
    /// Whether the conditions hold on an open set. If that has a point, it has one in a cell of full dimension.
    is_open: bool,
}

impl Decomposer<'_> {
    /// The last level, and the conditions and watched factors that it leaves to those below.
    fn level(
        &self,
        variable: usize,
        conditions: &[Constraint],
        watched: &BTreeSet<Factor>,
    ) -> Budgeted<(Level, Vec<Constraint>, BTreeSet<Factor>)> {
        let (pool, ring) = (self.origin.pool, self.origin.pool.ring());
        let (conditions, mut below): (Vec<Constraint>, Vec<_>) =
            conditions.iter().cloned().partition(|one| has(&one.polynomial.poly, variable));
        let mut factors = watched.clone();
        let mut equations = Vec::new();
        for Condition { polynomial, relation } in &conditions {
            let own: Vec<Factor> = pool.factored(polynomial)?.factors().cloned().gather();
            factors.extend(own.iter().cloned());
            if *relation == Relation::Equal {
                let whole = own.iter().fold(ring.one(), |all, one| ring.mul(&all, &one.poly));
                equations.push((pool.in_variable(&whole, variable), own));
            }
        }
        let least = (0..equations.len()).min_by_key(|&k| equations[k].0.degree());
        let least = least.map(|position| equations.remove(position));
        for ((f, _), (g, _)) in least.iter().cycle().zip(&equations) {
            // The resultant vanishes wherever the two have a common root.
            let resultant =
                Quantity::new(pool.subresultant(f, g, f.degree())?.principal.poly.clone());
            factors.extend(pool.factored(&resultant)?.factors().cloned());
            below.push(Condition::new(Rc::new(resultant), Relation::Equal));
        }
        let own = factors.extract_if(.., |factor| has(&factor.poly, variable));
        let members = own.map(|one| (one.clone(), pool.in_variable(&one.poly, variable))).gather();
        let equation = least.map(|(_, factors)| factors);
        Ok((Level { variable, conditions, members, equation }, below, factors))
    }

    fn all_hold(&self, conditions: &[Constraint], cell: &mut Cell) -> Budgeted<bool> {
        let pool = self.origin.pool;
        for Condition { polynomial, relation } in conditions {
            for factor in pool.factored(polynomial)?.factors() {
                if cell.sign(pool, factor)? == Sign::Equal {
                    break;
                }
            }
            if !relation.allows(cell.sample(pool).sign_here(polynomial)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The cells over one, whether or not the conditions hold on them.
    fn lift(
        &self,
        base: &Cell,
        (cuts, is_confined): &(ProjectionLevel, bool),
        is_last: bool,
    ) -> Budgeted<Vec<Cell>> {
        let sample = base.sample(self.origin.pool);
        let Stack { sections, .. } = Stack::of(cuts, sample, is_last)?;
        let mut cells = Vec::new();
        for place in 0..=2 * sections.len() {
            let is_section = place % 2 == 1;
            if if is_section { self.is_open } else { *is_confined } {
                continue;
            }
            let (value, owners) = if is_section {
                (sections[place / 2].value.clone(), &sections[place / 2].owners[..])
            } else {
                let [below, above] = [(place / 2).checked_sub(1), Some(place / 2)]
                    .map_both(|k| Some(&*sections.get(k?)?.value));
                (Rc::new(Value::Rational(sample_between(&sample.point, below, above)?)), &[][..])
            };
            sample.point.pool.budget.spend(64 + base.signs.len() / 8)?;
            let mut cell = Cell {
                coordinates: [&base.coordinates[..], &[(cuts.variable, value)]].concat(),
                signs: base.signs.clone(),
                places: [&base.places[..], &[place]].concat(),
            };
            owners.iter().for_each(|&owner| cell.note(&cuts.members[owner].0, Sign::Equal));
            cells.push(cell);
        }
        Ok(cells)
    }

    /// Connected cells that make up the set where the conditions hold, on each of which the `watched` factors keep their
    /// signs. If this level `is_last` of a search for one point, it stops at the first.
    fn cells(
        &self,
        axes: &[usize],
        conditions: &[Constraint],
        watched: &BTreeSet<Factor>,
        is_last: bool,
    ) -> Budgeted<Vec<Cell>> {
        let pool = self.origin.pool;
        let Some((&variable, lower)) = axes.split_last() else {
            let coordinates = self.origin.coordinates.to_vec();
            let mut cell = Cell { coordinates, signs: Vec::new(), places: Vec::new() };
            return Ok(listed(self.all_hold(conditions, &mut cell)?.then_some(cell)));
        };
        let (level, below, mut watched) = self.level(variable, conditions, watched)?;
        loop {
            let mut missed = BTreeSet::new();
            let mut stacks = Vec::new();
            for mut cell in self.cells(lower, &below, &watched, false)? {
                let mut watcher =
                    Watcher { pool, cell: &mut cell, watched: &watched, missed: &mut missed };
                let cuts = match lower {
                    [] => level.cuts_on_line(),
                    _ => level.cuts(&mut Counter::new(pool, &mut watcher))?,
                };
                stacks.push((cell, cuts));
            }
            let mut found = Vec::new();
            // A point that meets the conditions settles the question, however it was reached.
            for (base, cuts) in stacks.iter().filter(|_| is_last || missed.is_empty()) {
                for mut cell in self.lift(base, cuts, is_last)? {
                    if self.all_hold(&level.conditions, &mut cell)? {
                        found.push(cell);
                        if is_last {
                            return Ok(found);
                        }
                    }
                }
            }
            if missed.is_empty() {
                return Ok(found);
            }
            watched.append(&mut missed);
        }
    }
}

/// Cells on which the conditions hold: all of them, or with `is_first_enough` at most one.
fn decomposed(
    origin: Point,
    axes: &[usize],
    conditions: &[Condition<IntegerPoly>],
    is_first_enough: bool,
) -> Budgeted<Vec<Cell>> {
    let constraints: Vec<Constraint> =
        conditions.iter().map(|one| one.clone().map(|p| Rc::new(Quantity::new(p)))).gather();
    let mut factors = BTreeSet::new();
    for one in &constraints {
        factors.extend(origin.pool.factored(&one.polynomial)?.factors().cloned());
    }
    let is_open = conditions.iter().all(|one| !one.relation.allows_zero());
    let order = variable_order(&factors, axes.to_vec());
    Decomposer { origin, is_open }.cells(&order, &constraints, &BTreeSet::new(), is_first_enough)
}

/// The coordinates of a point where the conditions all hold, or `None` if there is none. No other parameter than the
/// `axes` occurs in them.
pub(in crate::real) fn point_by_cells(
    origin: Point,
    axes: &[usize],
    conditions: &[Condition<IntegerPoly>],
) -> Budgeted<Option<Vec<Coordinate>>> {
    Ok(decomposed(origin, axes, conditions, true)?.pop().map(|cell| cell.coordinates))
}

/// The same for all such points, or `None` if they are infinitely many.
pub(in crate::real) fn isolated_points(
    origin: Point,
    axes: &[usize],
    conditions: &[Condition<IntegerPoly>],
) -> Budgeted<Option<Vec<Vec<Coordinate>>>> {
    let cells = decomposed(origin, axes, conditions, false)?.into_iter();
    Ok(cells
        .map(|cell| cell.sample(origin.pool).is_whole_cell().then_some(cell.coordinates))
        .gather())
}
