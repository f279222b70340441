//! Shortens the conditions of a case by algebra: given p = 0, the condition p² − 4q³ = 0 becomes q = 0.

use super::catalog::{Catalog, Quantity};
use super::signs::{Sign, Signs, power, times};
use crate::base::budget::Budgeted;
use crate::poly::IntegerPoly;
use crate::ring::Ring;

type Condition = (IntegerPoly, Signs);

/// The same condition without the factors whose signs `others` settle, and without needless powers.
fn without_known_factors(
    catalog: &Catalog,
    (p, allowed): Condition,
    others: &[Condition],
) -> Budgeted<Condition> {
    let (ring, quantity) = (catalog.ring, Quantity::new(catalog.reduced(vec![p]).remove(0)));
    let factored = catalog.factored(&quantity)?;
    let (mut rest, mut sign) = (ring.integer((factored.unit != Sign::Equal).into()), factored.unit);
    for &(id, exponent) in &factored.factors {
        let (factor, is_even) = (catalog.factor(id), allowed.is_inequality() && exponent % 2 == 0);
        match others.iter().find(|other| other.0 == *factor).map(|other| other.1) {
            Some(Signs::POSITIVE) => {}
            Some(Signs::NEGATIVE) => sign = times(sign, power(Sign::Less, exponent)),
            Some(Signs::NONZERO) if is_even || !allowed.is_inequality() => {}
            _ => rest = ring.mul(&rest, &ring.pow(&factor, 1 + u64::from(is_even))),
        }
    }
    Ok((
        catalog.reduced(vec![rest]).remove(0),
        if sign == Sign::Less { allowed.opposite() } else { allowed },
    ))
}

/// `p`, times a positive number, with a parameter put in from an equation that is linear in it.
fn substitutions(catalog: &Catalog, p: &IntegerPoly, equation: &IntegerPoly) -> Vec<IntegerPoly> {
    let (ring, degrees) = (catalog.ring, p.degrees());
    let solvable = equation
        .isolated_variables()
        .filter(|&(v, _)| v < catalog.lifting.parameters() && degrees[v] > 0);
    let put_in = |(v, c): (usize, &num_bigint::BigInt)| {
        let value = ring.scale(&ring.sub(&ring.term(c.clone(), &[(v, 1)]), equation), c);
        ring.substitute_fraction(p, v, (&value, &(c * c)), degrees[v])
    };
    solvable.map(put_in).collect()
}

/// Conditions that hold at the same points, of which there is at least one.
pub(super) fn tidied(
    catalog: &Catalog,
    mut conditions: Vec<Condition>,
) -> Budgeted<Vec<Condition>> {
    const LONGEST_VALUE: usize = 3;
    let mut position = 0;
    while position < conditions.len() {
        let (mut best, mut is_changed) = (conditions.remove(position), false);
        let equations = conditions
            .iter()
            .filter(|(p, allowed)| *allowed == Signs::ZERO && p.term_count() <= LONGEST_VALUE);
        for (equation, _) in equations {
            for p in substitutions(catalog, &best.0, equation) {
                let new = without_known_factors(catalog, (p, best.1), &conditions)?;
                if new.0.printed_size() < best.0.printed_size() {
                    (best, is_changed) = (new, true);
                    break;
                }
            }
        }
        if !best.0.is_constant() {
            conditions.insert(position, best);
        }
        position = if is_changed { 0 } else { position + 1 };
    }
    Ok(conditions)
}
