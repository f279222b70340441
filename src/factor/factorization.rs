//! Factoring in a caller's ring.

use super::irreducible::{Irreducible, Powers};
use crate::arithmetic::UnivariateRing;
use crate::base::budget::{Budget, Budgeted, required};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::domain::{Bridge, Cleared, Domain, Lifting, Working};
use crate::poly::{
    AlgebraicPoly, AlgebraicRing, IntegerPoly, MultivariateRing, Polynomials, UnivariatePoly,
};
use crate::ring::flattening::Term;
use crate::ring::{Algebraic, AlgebraicField, IntegralDomain, Ring, not_standard};
use crate::sparse::{MultivariatePoly, Variables};

/// A polynomial of type `P` as a number times powers of distinct irreducible polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization<P> {
    pub(crate) constant: P,
    pub(crate) factors: Vec<(P, usize)>,
}

impl<P> Factorization<P> {
    /// The number, as a polynomial. It is zero for zero, and an integer is not split into primes.
    pub fn constant(&self) -> &P {
        &self.constant
    }

    /// Each factor with its exponent, by increasing degree in the first variable and then in all.
    ///
    /// Modulo a prime, a factor's first coefficient is 1. Otherwise that is a positive integer, and the least
    /// that leaves no fraction in the factor.
    pub fn factors(&self) -> &[(P, usize)] {
        &self.factors
    }

    pub(crate) fn map<Q>(&self, mut map: impl FnMut(&P) -> Q) -> Factorization<Q> {
        let factors =
            self.factors.iter().map(|(factor, exponent)| (map(factor), *exponent)).gather();
        Factorization { constant: map(&self.constant), factors }
    }
}

/// The irreducible factors of a polynomial over ℤ, ℚ, 𝔽ₚ, an algebraic field, or polynomials over one of those.
///
/// Irreducible means so over the field of fractions of the numbers, and in all the variables together. So a
/// factor in the parameters alone is listed too. Every factor is proved. Only in several variables modulo a very
/// small or a long prime can the time grow exponentially with the degree.
///
/// ```
/// use subresultant::{Integers, Options, UnivariatePoly, factor};
///
/// let f = UnivariatePoly::from_integers(&Integers, [-6, 0, 0, 0, 6]);
/// let found = factor(&f, &Options::new())?;
/// assert_eq!(found.constant().to_string(), "6");
/// assert_eq!(format!("{:?}", found.factors()), "[(x - 1, 1), (x + 1, 1), (x^2 + 1, 1)]");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// [`Error::Unsupported`](crate::Error::Unsupported) for a ring of your own without an
/// [isomorphism](Ring::isomorphism); a limit or cancellation.
pub fn factor<R: IntegralDomain>(
    f: &UnivariatePoly<R>,
    options: &Options,
) -> Result<Factorization<UnivariatePoly<R>>> {
    required(factor_within(f, &Budget::unlimited(options)))
}

pub(crate) fn factor_within<R: Ring>(
    f: &UnivariatePoly<R>,
    budget: &Budget,
) -> Budgeted<Factorization<UnivariatePoly<R>>> {
    // Taking every term apart, as the general way does, would cost more than many a factorisation.
    let found = match Working::of(f.ring()) {
        Some(Working::Polynomials(ring, bridge)) => {
            factor_across(&ring, &*bridge, f.coefficients(), budget)?
        }
        _ => return factor_element(&UnivariateRing::new(f.ring(), f.variable()), f, budget),
    };
    Ok(found.map(|coefficients| f.sibling(coefficients.clone())))
}

fn factor_across<E>(
    ring: &Polynomials,
    bridge: &dyn Bridge<E, IntegerPoly>,
    f: &[E],
    budget: &Budget,
) -> Budgeted<Factorization<Vec<E>>> {
    let domain = Domain::without_generators(ring.with_main_variable());
    let Cleared { denominator, numerators } = bridge.import(f);
    let Powers { constant, factors } =
        sorted_powers(&domain, &domain.ring.flatten(&numerators), budget)?;
    let own = |(p, exponent): &(Irreducible, usize)| {
        (bridge.export(ring.unflatten(p), &1.into()), *exponent)
    };
    let constant = ring.constant(constant.rational_parts().0.clone());
    Ok(Factorization {
        constant: bridge.export(vec![constant], &denominator),
        factors: factors.iter().map(own).gather(),
    })
}

fn sorted_powers(domain: &Domain, p: &IntegerPoly, budget: &Budget) -> Budgeted<Powers> {
    let mut powers =
        Powers::new(domain, p, &Irreducible::factors_of(domain, p, budget)?, budget.options)?;
    powers.factors.order_by_key(|(p, _)| {
        (p.degrees()[0], p.total_degree(), p.term_count(), p.coefficients.clone())
    });
    Ok(powers)
}

impl<R: IntegralDomain> MultivariateRing<R> {
    /// The irreducible factors of an element, as [`factor`] gives them.
    ///
    /// # Errors
    /// As for [`factor`]; [`Error::RingMismatch`](crate::Error::RingMismatch).
    pub fn factor(
        &self,
        p: &MultivariatePoly<R::Element>,
        options: &Options,
    ) -> Result<Factorization<MultivariatePoly<R::Element>>> {
        self.require_own(p)?;
        required(factor_element(self, p, &Budget::unlimited(options)))
    }
}

pub(crate) fn factor_element<R: Ring>(
    ring: &R,
    p: &R::Element,
    budget: &Budget,
) -> Budgeted<Factorization<R::Element>> {
    let flat = ring.flattening().ok_or_else(|| not_standard("factoring needs"))?;
    let found = factor_terms(flat.field(), flat.variables(), flat.terms(p), budget)?;
    // By Gauss's lemma, the constant is whole if `p` is.
    Ok(found.map(|terms| flat.element(terms, 0)))
}

fn factor_terms(
    field: &AlgebraicField,
    variables: usize,
    terms: Vec<Term>,
    budget: &Budget,
) -> Budgeted<Factorization<Vec<Term>>> {
    let ring = AlgebraicRing::over(field, &Variables::none()).with_first_variables(variables);
    let lifting = Lifting::new(&ring);
    let domain = Domain::new(&lifting);
    let (multiple, whole) = lifting.lift_all(&[ring.collect(terms)]);
    let Powers { constant: Algebraic { numerators, denominator }, factors } =
        sorted_powers(&domain, &whole[0], budget)?;
    let listed = |p: AlgebraicPoly| p.terms().map(|(exponents, c)| (exponents, c.clone())).gather();
    Ok(Factorization {
        constant: listed(ring.constant(field.element(numerators, denominator * multiple))),
        factors: factors.iter().map(|(p, exponent)| (listed(lifting.lower(p)), *exponent)).gather(),
    })
}
