//! Shortens the conditions of a case by algebra: given p = 0, the condition p² − 4q³ = 0 becomes q = 0.

use crate::base::budget::Budgeted;
use crate::poly::IntegerPoly;
use crate::real::factors::Quantity;
use crate::real::pool::Pool;
use crate::region::Relation;
use crate::ring::Ring;
use crate::roots::{Sign, power, times};

type Condition = crate::region::Condition<IntegerPoly>;

/// The same condition without the factors whose signs `others` settle, and without needless powers.
fn without_known_factors(
    pool: &Pool,
    condition: Condition,
    others: &[Condition],
) -> Budgeted<Condition> {
    let Condition { polynomial, relation } = condition;
    let ring = pool.ring();
    let reduced = |p| pool.domain.reduced(vec![p]).remove(0);
    let quantity = Quantity::new(reduced(polynomial));
    let product = pool.factored(&quantity)?;
    let mut rest = if product.unit == Sign::Equal { ring.zero() } else { ring.one() };
    let mut sign = product.unit;
    for (factor, exponent) in &product.powers {
        // An even power keeps its square in an inequality, since it may still be zero.
        let is_square = relation.is_inequality() && exponent % 2 == 0;
        match others.iter().find(|other| other.polynomial == **factor.poly).map(Condition::relation)
        {
            Some(Relation::Greater) => {}
            Some(Relation::Less) => sign = times(sign, power(Sign::Less, *exponent)),
            Some(Relation::Unequal) if is_square || !relation.is_inequality() => {}
            _ => rest = ring.mul(&rest, &ring.pow(&factor.poly, 1 + u64::from(is_square))),
        }
    }
    Ok(Condition::new(
        reduced(rest),
        if sign == Sign::Less { relation.opposite() } else { relation },
    ))
}

/// `p`, times a positive number, with a parameter put in from an equation that is linear in it.
fn substitutions(pool: &Pool, p: &IntegerPoly, equation: &IntegerPoly) -> Vec<IntegerPoly> {
    let ring = pool.ring();
    let degrees = p.degrees();
    let solvable = equation
        .isolated_variables()
        .filter(|&(v, _)| pool.domain.is_parameter(v) && degrees[v] > 0);
    let put_in = |(v, c): (usize, &num_bigint::BigInt)| {
        // The denominator c² is positive, whatever the sign of c.
        let numerator = ring.scale(&ring.solved_for(equation, v, c), c);
        ring.substitute_fraction(p, v, (&numerator, &(c * c)), degrees[v])
    };
    solvable.map(put_in).collect()
}

/// A shorter condition that says the same where the `others` hold, if their equations give one.
fn shortened(
    pool: &Pool,
    condition: &Condition,
    others: &[Condition],
) -> Budgeted<Option<Condition>> {
    /// The terms of an equation that is worth putting in. A longer one seldom shortens anything.
    const LONGEST_EQUATION: usize = 3;
    let mut best: Option<Condition> = None;
    for equation in others {
        if equation.relation != Relation::Equal
            || equation.polynomial.term_count() > LONGEST_EQUATION
        {
            continue;
        }
        let Condition { polynomial, relation } = best.as_ref().unwrap_or(condition).clone();
        for p in substitutions(pool, &polynomial, &equation.polynomial) {
            let new = without_known_factors(pool, Condition::new(p, relation), others)?;
            if new.polynomial.printed_size() < polynomial.printed_size() {
                best = Some(new);
                break;
            }
        }
    }
    Ok(best)
}

/// Conditions that hold at the same points, of which there must be at least one. No polynomial has two.
pub(super) fn tidied(pool: &Pool, mut conditions: Vec<Condition>) -> Budgeted<Vec<Condition>> {
    let mut position = 0;
    while position < conditions.len() {
        let old = conditions.remove(position);
        let new = shortened(pool, &old, &conditions)?;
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
