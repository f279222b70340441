//! Equations that give one parameter in terms of the others.

use num_bigint::BigInt;

use super::context::Context;
use crate::base::budget::Budgeted;
use crate::poly::{IntegerPoly, Polynomials};
use crate::ring::{PrimeRing, Ring};
use crate::subresultant::binomial;

/// The equation denominator·variable = numerator, where the numerator lacks the variable.
#[derive(Clone)]
pub(super) struct Solved {
    pub(super) variable: usize,
    pub(super) numerator: IntegerPoly,
    pub(super) denominator: BigInt,
}

impl Solved {
    /// Solves p = 0 if it is linear in a parameter with a constant coefficient.
    pub(super) fn from_equation(ring: &Polynomials, p: &IntegerPoly) -> Option<Self> {
        let is_integer = *ring.base() == PrimeRing::Integers;
        let (variable, coefficient) = p
            .isolated_variables()
            .min_by_key(|&(v, c)| (is_integer.then(|| c.magnitude()), std::cmp::Reverse(v)))?;
        let numerator = ring.sub(&ring.term(coefficient.clone(), &[(variable, 1)]), p);
        Some(Self { variable, numerator, denominator: coefficient.clone() })
    }

    pub(super) fn equation(&self, ring: &Polynomials) -> IntegerPoly {
        let scaled = ring.term(self.denominator.clone(), &[(self.variable, 1)]);
        ring.normal_form(ring.sub(&scaled, &self.numerator))
    }

    /// About the work of putting the value into each term of this degree.
    fn growth(&self, ring: &Polynomials, degree: u64) -> f64 {
        let numbers = self.numerator.coefficients.iter().chain([&self.denominator]);
        let bits = numbers.map(BigInt::bits).max().unwrap_or(0) as f64;
        let length = if *ring.base() == PrimeRing::Integers { bits * degree as f64 } else { bits };
        binomial(self.numerator.term_count().max(1) as f64 - 1.0, degree as f64)
            * (1.0 + (length / 256.0).powi(2))
    }
}

/// The polynomials without the solved variables, all times one non-zero number.
pub(super) fn substitute(
    context: &Context,
    solved: &[Solved],
    polys: &[IntegerPoly],
) -> Budgeted<Vec<IntegerPoly>> {
    let (ring, mut polys) = (context.ring, polys.to_vec());
    for one @ Solved { variable, numerator, denominator } in solved {
        let exponents = polys.iter().flat_map(|p| {
            p.packed_terms().map(|(monomial, _)| p.layout.exponent(monomial, *variable))
        });
        let Some(degree) = exponents.max().filter(|&degree| degree > 0) else { continue };
        let terms: usize = polys.iter().map(IntegerPoly::term_count).sum();
        context.budget.spend((terms as f64 * (2.0 + one.growth(ring, degree) / 4.0)) as usize)?;
        for p in polys.iter_mut().filter(|p| !p.is_zero()) {
            *p = ring.substitute(p, *variable, (numerator, denominator), degree);
        }
    }
    Ok(polys)
}

/// `p` without the solved variables, in normal form.
pub(super) fn substitute_one(
    context: &Context,
    solved: &[Solved],
    p: &IntegerPoly,
) -> Budgeted<IntegerPoly> {
    Ok(context.ring.normal_form(substitute(context, solved, std::slice::from_ref(p))?.remove(0)))
}
