//! Equations that give one parameter in terms of the others.

use num_bigint::BigInt;

use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::cases::simplified::context::Context;
use crate::modular::grid::monomials_up_to;
use crate::poly::{IntegerPoly, MultivariateRing, Polynomials, Sparse};
use crate::ring::{PrimeRing, Ring};
use crate::sparse::MultivariatePoly;

/// The equation denominator·variable = numerator, where the numerator lacks the variable.
#[derive(Clone)]
pub(in crate::cases) struct Solved {
    pub(in crate::cases) variable: usize,
    pub(in crate::cases) numerator: IntegerPoly,
    pub(in crate::cases) denominator: BigInt,
}

impl Solved {
    /// Solves p = 0 if it is linear in a parameter with a constant coefficient, and the value is so
    /// simple that putting it in saves work.
    pub(in crate::cases) fn from_equation(context: &Context, p: &IntegerPoly) -> Option<Self> {
        const MOST_TERMS: usize = 6;
        let is_integer = *context.ring.base() == PrimeRing::Integers;
        let (variable, coefficient) = p
            .isolated_variables()
            .filter(|&(v, _)| context.domain.is_parameter(v))
            .min_by_key(|&(v, c)| (is_integer.then(|| c.magnitude()), std::cmp::Reverse(v)))?;
        let solved = Self::for_variable(context.ring, p, variable, coefficient);
        let (terms, degree) = match context.field().map(|field| field.lower(&solved.numerator)) {
            Some(value) => (value.term_count(), value.total_degree()),
            None => (solved.numerator.term_count(), solved.numerator.total_degree()),
        };
        (terms <= MOST_TERMS || degree <= Some(1)).then_some(solved)
    }

    /// Solves p = 0, in which the variable occurs only in one term, with this coefficient.
    pub(in crate::cases) fn for_variable(
        ring: &Polynomials,
        p: &IntegerPoly,
        variable: usize,
        coefficient: &BigInt,
    ) -> Self {
        let numerator = ring.solved_for(p, variable, coefficient);
        Self { variable, numerator, denominator: coefficient.clone() }
    }

    /// The `earlier` equations with this one's value put into them, and this one.
    pub(in crate::cases) fn added_to(
        self,
        context: &Context,
        earlier: &[Self],
    ) -> Budgeted<Vec<Self>> {
        let updated = |old: &Self| {
            let parts = [old.numerator.clone(), context.ring.constant(old.denominator.clone())];
            let mut parts = substitute(context, std::slice::from_ref(&self), &parts)?;
            let denominator = parts.remove(1).coefficients.remove(0);
            Ok(Self { variable: old.variable, numerator: parts.remove(0), denominator })
        };
        earlier.iter().map(updated).chain([Ok(self.clone())]).gather()
    }

    pub(in crate::cases) fn equation(&self, ring: &Polynomials) -> IntegerPoly {
        ring.normal_form(ring.equation_for(self.variable, &self.numerator, &self.denominator))
    }

    /// About the work of putting the value, as given, into `p`, which has this degree in the variable.
    fn work<E>(
        &self,
        ring: &Polynomials,
        [p, value]: [&MultivariatePoly<E>; 2],
        degree: u64,
    ) -> f64 {
        let numbers = self.numerator.coefficients.iter().chain([&self.denominator]);
        let bits = numbers.map(BigInt::bits).max().unwrap_or(0) as f64;
        let degree = degree as f64;
        let length = if *ring.base() == PrimeRing::Integers { bits * degree } else { bits };
        let terms = p.term_count() as f64;
        let own = value.term_count() as f64;
        let for_products =
            |count: f64| 2.0 * terms + count * (1.0 + (length / 256.0).powi(2)) / 4.0;
        if value.term_count() <= 1 {
            return for_products(terms);
        }
        let total = |p: &MultivariatePoly<E>| p.total_degree().unwrap_or(0) as f64;
        let variables = MultivariatePoly::variables_in([p, value]).len().saturating_sub(1);
        let dense =
            monomials_up_to(variables as f64, total(p) + degree * (total(value) - 1.0).max(0.0));
        for_products((terms * monomials_up_to(own - 1.0, degree)).min(dense * own * degree))
    }
}

/// The polynomials without the solved variables, all times one non-zero number.
pub(in crate::cases) fn substitute(
    context: &Context,
    solved: &[Solved],
    polys: &[IntegerPoly],
) -> Budgeted<Vec<IntegerPoly>> {
    let Some(field) = context.field() else {
        return substitute_in(
            context,
            context.ring,
            (solved, |one| (one.numerator.clone(), one.denominator.clone())),
            polys.to_vec(),
            1,
        );
    };
    let value =
        |one: &Solved| (field.lower(&one.numerator), field.field().big_integer(&one.denominator));
    let own = field.lower_all(polys, &1.into());
    let weight = field.field().degree().pow(2);
    Ok(field.lift_all(&substitute_in(context, &field.own, (solved, value), own, weight)?).1)
}

/// `value` gives a numerator and a denominator in `ring`, where a product of numbers has this `weight`.
fn substitute_in<R: Ring>(
    context: &Context,
    ring: &MultivariateRing<R>,
    (solved, value): (&[Solved], impl Fn(&Solved) -> (Sparse<R>, R::Element)),
    mut polys: Vec<Sparse<R>>,
    weight: usize,
) -> Budgeted<Vec<Sparse<R>>> {
    for one @ Solved { variable, .. } in solved {
        let degrees = polys.iter().filter_map(|p| p.exponents_of(*variable).max());
        let Some(degree) = degrees.max().filter(|&degree| degree > 0) else { continue };
        let (numerator, denominator) = &value(one);
        let is_changed = |p: &Sparse<R>| {
            !ring.base().is_one(denominator) || p.exponents_of(*variable).any(|e| e > 0)
        };
        for p in polys.iter_mut().filter(|p| !p.is_zero() && is_changed(p)) {
            let work = one.work(context.ring, [p, numerator], degree) as usize;
            context.budget.spend(work.saturating_mul(weight))?;
            *p = ring.substitute_fraction(p, *variable, (numerator, denominator), degree);
        }
    }
    Ok(polys)
}

/// `p` without the solved variables, in normal form.
pub(in crate::cases) fn substitute_one(
    context: &Context,
    solved: &[Solved],
    p: &IntegerPoly,
) -> Budgeted<IntegerPoly> {
    let is_present = |one: &Solved| p.exponents_of(one.variable).any(|exponent| exponent > 0);
    Ok(context.domain.normal_form(match solved.iter().any(is_present) {
        true => substitute(context, solved, std::slice::from_ref(p))?.remove(0),
        false => p.clone(),
    }))
}
