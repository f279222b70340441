//! What plain algebra says about the signs of polynomials in the parameters.

use num_bigint::BigInt;

use super::factors::Quantity;
use super::pool::Pool;
use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::poly::IntegerPoly;
use crate::region::Relation;
use crate::ring::Ring;
use crate::roots::{Sign, power, sign_of, times};

pub(super) type Condition = crate::region::Condition<IntegerPoly>;

/// The parameter that a polynomial in normal form is, if it is nothing more.
pub(super) fn as_parameter(p: &IntegerPoly) -> Option<usize> {
    (p.term_count() == 1).then(|| p.isolated_variables().next())?.map(|(variable, _)| variable)
}

/// What holds for `p` because no two of its terms can differ in sign, given what is `known` of each parameter.
pub(super) fn evident(
    pool: &Pool,
    p: &IntegerPoly,
    known: &dyn Fn(usize) -> Option<Relation>,
) -> Option<Relation> {
    let mut side = Sign::Equal;
    let mut is_strict = false;
    for (exponents, c) in p.terms() {
        // The term is zero or has this sign.
        let mut sign = Some(sign_of(c));
        let mut may_vanish = false;
        // A generator is a positive radical, and so changes nothing.
        let powers = exponents.into_iter().enumerate();
        for (v, exponent) in powers.filter(|&(v, e)| e > 0 && pool.domain.is_parameter(v)) {
            let own = known(v);
            may_vanish |= own.is_none_or(Relation::allows_zero);
            sign = match own {
                _ if sign == Some(Sign::Equal) => sign,
                Some(Relation::Equal) => Some(Sign::Equal),
                _ if exponent % 2 == 0 => sign,
                Some(Relation::Greater | Relation::AtLeast) => sign,
                Some(Relation::Less | Relation::AtMost) => sign.map(Sign::reverse),
                Some(Relation::Unequal) | None => None,
            };
        }
        let sign = sign.filter(|&sign| times(sign, side) != Sign::Less)?;
        side = side.then(sign);
        is_strict |= sign != Sign::Equal && !may_vanish;
    }
    Some(match side {
        Sign::Greater if !is_strict => Relation::AtLeast,
        Sign::Less if !is_strict => Relation::AtMost,
        _ => Relation::only(side),
    })
}

/// The same condition without the factors whose signs `others` settle, and without needless powers.
pub(super) fn without_known_factors(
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

/// An equation that gives one parameter as a polynomial in the others.
pub(super) struct Solved<'a> {
    pub(super) equation: &'a IntegerPoly,
    pub(super) variable: usize,
    coefficient: &'a BigInt,
}

impl<'a> Solved<'a> {
    /// One for each parameter that the equation can be solved for.
    pub(super) fn all(pool: &Pool, equation: &'a IntegerPoly) -> Vec<Self> {
        let isolated = equation.isolated_variables().filter(|&(v, _)| pool.domain.is_parameter(v));
        isolated.map(|(variable, coefficient)| Self { equation, variable, coefficient }).gather()
    }

    /// `p` with the parameter put in, times a positive number.
    pub(super) fn put_in(&self, pool: &Pool, p: &IntegerPoly) -> Budgeted<IntegerPoly> {
        let Self { equation, variable, coefficient: c } = *self;
        let ring = pool.ring();
        let degree = p.exponents_of(variable).max().unwrap_or(0);
        if degree == 0 {
            return Ok(p.clone());
        }
        // Horner's rule multiplies by the value once for each degree, and the products grow.
        let passes = (equation.term_count() as u64 * degree).saturating_pow(2);
        pool.spend_on(p, passes.min(1 << 20) as usize)?;
        // The denominator c² is positive, whatever the sign of c.
        let numerator = ring.scale(&ring.solved_for(equation, variable, c), c);
        let result = ring.substitute_fraction(p, variable, (&numerator, &(c * c)), degree);
        Ok(pool.domain.reduced(vec![result]).remove(0))
    }
}
