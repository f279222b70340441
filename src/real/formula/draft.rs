//! From rows of signs to conjunctions, and from those to the clauses that are printed.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::clause::{Clause, RationalPoint};
use super::cover::{Rows, Table};
use super::tidy::tidied;
use crate::base::budget::{Budget, Budgeted, optional};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::poly::IntegerPoly;
use crate::real::pool::Pool;
use crate::real::problem::{Label, Problem};
use crate::region::{Condition, Relation};

/// A polynomial whose sign a condition may name.
pub(super) struct Column {
    pub(super) poly: IntegerPoly,
    pub(super) is_product: bool,
}

/// The answer is this one wherever the columns have these signs. `None` is for a sign that is not known.
#[derive(Clone)]
pub(super) struct Row {
    pub(super) answer: Label,
    pub(super) signs: Vec<Option<Relation>>,
    pub(super) is_proved_to_occur: bool,
}

impl Row {
    /// Whether no sign is known to be zero.
    pub(super) fn is_open(&self) -> bool {
        !self.signs.contains(&Some(Relation::Equal))
    }

    pub(super) fn implies(&self, condition: &Condition<usize>) -> bool {
        self.signs[condition.polynomial].is_some_and(|own| own.implies(condition.relation))
    }
}

/// Conditions on the columns that imply an answer, and the rows on which they surely hold.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) answer: Label,
    pub(super) conditions: Vec<Condition<usize>>,
    pub(super) rows: Vec<usize>,
}

/// Whether a condition gives one parameter a rational value.
fn is_value(p: &IntegerPoly, relation: Relation) -> bool {
    relation == Relation::Equal
        && p.total_degree() == Some(1)
        && IntegerPoly::variables_in([p]).len() == 1
}

/// How hard a condition is to read, in units of about three characters.
fn cost(Column { poly, is_product }: &Column, relation: Relation, has_order: bool) -> u32 {
    /// One more condition weighs as much as a line of one polynomial, so few conditions come before short ones.
    const CONDITION: u32 = 18;
    /// Two values read as one point.
    const VALUE: u32 = CONDITION / 2;
    /// More than a further condition: `a != 0, b != 0` is better than `a*b != 0`, and a gcd is better without `>`.
    const OUT_OF_PLACE: u32 = 25;
    /// Past some lines, nobody reads a polynomial anyway.
    const LONGEST: usize = 800;
    if is_value(poly, relation) {
        return VALUE;
    }
    let is_out_of_place = if relation.is_inequality() { !has_order } else { *is_product };
    let length = poly.printed_size().min(LONGEST) as u32 / 3 + u32::from(relation.is_inequality());
    CONDITION + length + if is_out_of_place { OUT_OF_PLACE } else { 0 }
}

/// Few drafts that cover the rows of each wanted answer, or `None` if the signs do not tell the answers apart.
pub(super) fn drafts(
    problem: &Problem,
    columns: &[Column],
    rows: &[Row],
    budget: &Budget,
) -> Budgeted<Option<Vec<Draft>>> {
    let mut table =
        Table::new(Rows::of(rows.len(), |row| rows[row].is_proved_to_occur), rows.len(), budget);
    for (position, column) in columns.iter().enumerate() {
        let cost = |relation| cost(column, relation, problem.has_order);
        table.add(position, |row| rows[row].signs[position], cost);
    }
    let answers: BTreeSet<Label> = rows.iter().map(|row| row.answer).gather();
    let mut covers = Vec::new();
    for answer in answers.into_iter().filter(|&answer| (problem.is_wanted)(answer)) {
        budget.options.report("conditions", covers.len(), None)?;
        let right = Rows::of(rows.len(), |row| rows[row].answer == answer);
        let Some(terms) = table.cover(&right)? else { return Ok(None) };
        covers.push((answer, right, terms));
    }
    let open = Rows::of(rows.len(), |row| rows[row].is_open());
    let mut all = Vec::new();
    for (answer, right, mut terms) in covers {
        // The terms are right after each step, so a budget that runs out only ends the improving.
        optional(table.improve(&mut terms, &right, &open))?;
        all.extend(terms.iter().map(|term| {
            let covered = table.covered(term, &right);
            Draft {
                answer,
                conditions: table.conditions(term, |column, row| rows[row].signs[column]),
                rows: (0..rows.len()).filter(|&row| covered.has(row)).gather(),
            }
        }));
    }
    Ok(Some(all))
}

impl Draft {
    /// Its conditions made strict, unless one is an equation.
    pub(super) fn interior(&self) -> Option<Vec<Condition<usize>>> {
        let strict = |one: &Condition<usize>| {
            Some(Condition::new(one.polynomial, one.relation.and(Relation::Unequal)?))
        };
        self.conditions.iter().map(strict).gather()
    }

    /// Whether it has an equation.
    pub(super) fn is_thin(&self) -> bool {
        self.conditions.iter().any(|one| one.relation == Relation::Equal)
    }

    pub(super) fn term_count(&self, columns: &[Column]) -> usize {
        self.conditions.iter().map(|one| columns[one.polynomial].poly.term_count()).sum()
    }

    pub(super) fn polynomials(&self, columns: &[Column]) -> Vec<Condition<IntegerPoly>> {
        self.conditions.iter().map(|one| one.map(|column| columns[column].poly.clone())).gather()
    }

    /// Its conditions, shortened by algebra if that is quick. It must have a point, and is one of `all`.
    pub(super) fn tidied(
        &self,
        pool: &Pool,
        columns: &[Column],
        all: &[Self],
    ) -> Result<Vec<Condition<IntegerPoly>>> {
        /// Some hundredths of a second.
        const WORK: u64 = 1_000_000;
        let is_shared = |p: &IntegerPoly| {
            let uses = all.iter().flat_map(|draft| &draft.conditions);
            uses.filter(|one| columns[one.polynomial].poly == *p).count() > 1
        };
        let tidy =
            pool.budget.attempt(WORK, || tidied(pool, self.polynomials(columns), &is_shared))?;
        Ok(tidy.unwrap_or_else(|| self.polynomials(columns)))
    }
}

/// A clause that is proved to have a point.
pub(super) fn clause(
    answer: Label,
    mut conditions: Vec<Condition<IntegerPoly>>,
    sample: Option<RationalPoint>,
) -> Clause {
    // Values come first, then other equations, and each kind goes from short to long.
    conditions.order_by_key(|Condition { polynomial: p, relation }| {
        let length = if is_value(p, *relation) { 0 } else { p.printed_size() };
        (*relation != Relation::Equal, length, IntegerPoly::variables_in([p]))
    });
    let conditions = conditions.into_iter().map(|condition| condition.map(Rc::new)).gather();
    Clause { answer, conditions, is_proved_nonempty: true, sample }
}

/// For each answer, regions come before curves, and those before points.
pub(super) fn in_order(mut clauses: Vec<Clause>) -> Vec<Clause> {
    clauses.order_by_key(|Clause { answer, conditions, is_proved_nonempty, .. }| {
        let equations = conditions.iter().filter(|one| one.relation == Relation::Equal).count();
        (*answer, !is_proved_nonempty, equations, conditions.len())
    });
    clauses
}
