//! Shortens the conditions of a case by algebra: given p = 0, the condition p² − 4q³ = 0 becomes q = 0.

use crate::base::budget::Budgeted;
use crate::poly::IntegerPoly;
use crate::real::pool::Pool;
use crate::real::signs::{Condition, Solved, without_known_factors};
use crate::region::Relation;

/// A shorter condition that says the same where the `others` hold, if their equations give one.
///
/// A polynomial that `is_shared` with other cases gives way only to a very short one, since it is read just once.
fn shortened(
    pool: &Pool,
    condition: &Condition,
    others: &[Condition],
    is_shared: bool,
) -> Budgeted<Option<Condition>> {
    /// The terms of an equation that is worth putting in. A longer one seldom shortens anything.
    const LONGEST_EQUATION: usize = 3;
    /// The terms of a polynomial that is as quickly read as a name is looked up.
    const VERY_SHORT: usize = 4;
    let mut best: Option<Condition> = None;
    for Condition { polynomial: equation, relation } in others {
        if *relation != Relation::Equal || equation.term_count() > LONGEST_EQUATION {
            continue;
        }
        let Condition { polynomial, relation } = best.as_ref().unwrap_or(condition).clone();
        let degrees = polynomial.degrees();
        for solved in Solved::all(pool, equation).iter().filter(|one| degrees[one.variable] > 0) {
            let new = Condition::new(solved.put_in(pool, &polynomial)?, relation);
            let new = without_known_factors(pool, new, others)?;
            if new.polynomial.printed_size() < polynomial.printed_size() {
                best = Some(new);
                break;
            }
        }
    }
    Ok(best.filter(|new| !is_shared || new.polynomial.term_count() <= VERY_SHORT))
}

/// Conditions that hold at the same points, of which there must be at least one. No polynomial has two.
pub(super) fn tidied(
    pool: &Pool,
    mut conditions: Vec<Condition>,
    is_shared: &dyn Fn(&IntegerPoly) -> bool,
) -> Budgeted<Vec<Condition>> {
    let mut position = 0;
    while position < conditions.len() {
        let old = conditions.remove(position);
        let new = shortened(pool, &old, &conditions, is_shared(&old.polynomial))?;
        let is_shortened = new.is_some();
        let own = new.unwrap_or(old);
        // There is a point, so a constant condition is true and two on one polynomial agree.
        let is_kept = match conditions.iter_mut().find(|other| other.polynomial == own.polynomial) {
            Some(twin) => {
                twin.relation = twin.relation.and(own.relation).expect("both hold at a point");
                false
            }
            None => !own.polynomial.is_constant(),
        };
        if is_kept {
            conditions.insert(position, own);
        }
        // Any change may shorten an earlier condition.
        position = if is_kept && !is_shortened { position + 1 } else { 0 };
    }
    Ok(conditions)
}
