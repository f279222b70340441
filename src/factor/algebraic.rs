//! Factoring over an algebraic field, by Trager's norms.
//!
//! The norm of p, the product of its conjugates, has its coefficients in ℚ or 𝔽ₚ. The gcd of p with each
//! factor of the norm splits p, and an irreducible norm proves p irreducible. If p has conjugate factors, as
//! a² − 2 has over ℚ(√2), neither happens until a variable is shifted by a number of the field.

use num_integer::Integer;

use super::finite_field::{by_degree, roots};
use super::multivariate::irreducible_factors;
use super::subsets::PossibleDegrees;
use crate::base::budget::{Budget, Budgeted, Halt, required};
use crate::base::error::{Error, Result};
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::base::random::Random;
use crate::base::sort::Sort;
use crate::domain::Lifting;
use crate::gcd::{algebraic_gcd, random_element};
use crate::modular::grid::monomials_up_to;
use crate::modular::{SmallField, monic_gcd, primes_from};
use crate::poly::{AlgebraicPoly, AlgebraicRing, IntegerPoly, UnivariatePoly, dense, euclid};
use crate::ring::algebraic::Label;
use crate::ring::{Algebraic, AlgebraicField, Exact, IntegralDomain, PrimeRing, Ring};
use crate::sparse::Variables;
use crate::subresultant::{MultiIndex, System, compute_one};

/// The distinct monic irreducible factors of positive degree.
pub(super) fn algebraic_factors(
    ring: &AlgebraicRing,
    p: &AlgebraicPoly,
    budget: &Budget,
) -> Budgeted<Vec<AlgebraicPoly>> {
    let lifting = Lifting::new(ring);
    let mut factors = Vec::new();
    let mut pending = vec![p.clone()];
    while let Some(p) = pending.pop() {
        let p = ring.monic(&p);
        if !p.is_constant() && !factors.contains(&p) {
            match parts(&lifting, &p, budget)? {
                Some(parts) => pending.extend(parts),
                None => factors.push(p),
            }
        }
    }
    Ok(factors)
}

/// Proper divisors that have all its irreducible factors among them, or `None` if `p` is irreducible.
fn parts(
    lifting: &Lifting,
    p: &AlgebraicPoly,
    budget: &Budget,
) -> Budgeted<Option<Vec<AlgebraicPoly>>> {
    const SHIFTS: usize = 64;
    let ring = &lifting.own;
    let field = lifting.field();
    let degrees = p.degrees();
    let mut variables = AlgebraicPoly::variables_in([p]);
    variables.order_by_key(|&v| degrees[v]);
    budget.spend(
        (p.term_count() + degrees[variables[0]] as usize).saturating_mul(16 * field.degree()),
    )?;
    let coefficients = ring.dense_in(p, variables[0]);
    let content = algebraic_gcd(ring, &coefficients, budget.options)?;
    if !content.is_constant() {
        return Ok(Some(vec![ring.divide(p, &content)?, content]));
    }
    if coefficients.len() == 2 || has_irreducible_images(ring, &coefficients, budget)? {
        return Ok(None);
    }
    let mut random = Random::new(0);
    for attempt in 0..SHIFTS {
        let variable = variables[attempt % variables.len()];
        let offset = if attempt == 0 { field.zero() } else { shift(field, attempt, &mut random) };
        // In a small field, a polynomial may be left alone by every shift.
        let is_scaled = attempt > 1 && field.prime().field().is_some();
        let scale =
            is_scaled.then(|| random_element(field, &mut random)).filter(|c| !field.is_zero(c));
        let scale = scale.unwrap_or_else(|| field.one());
        let one = field.one();
        // p((slope·v + by)/over), up to a constant.
        let moved = |p: &AlgebraicPoly, [slope, by, over]: [&Algebraic; 3]| {
            let value =
                ring.add(&ring.term(slope.clone(), &[(variable, 1)]), &ring.constant(by.clone()));
            ring.substitute_fraction(p, variable, (&value, over), p.degrees()[variable])
        };
        let shifted = moved(p, [&scale, &offset, &one]);
        let factors =
            irreducible_factors(&lifting.whole, &norm(lifting, &shifted, budget)?, budget)?;
        let mut parts = Vec::new();
        for factor in &factors {
            budget.spend(factor.term_count().saturating_mul(p.term_count() * field.degree()))?;
            let part =
                algebraic_gcd(ring, &[shifted.clone(), lifting.lower(factor)], budget.options)?;
            parts.push(ring.monic(&moved(&part, [&one, &field.neg(&offset), &scale])));
        }
        if parts.iter().any(|part| part != p) {
            return Ok(Some(parts));
        }
        let own = p.total_degree().unwrap_or(0);
        let whole = factors[0].total_degree().unwrap_or(0);
        let conjugates = field.degree() as u128;
        // Over a finite field, the degrees alone say how a univariate polynomial splits.
        let is_known = field.prime().field().is_some() && variables.len() == 1;
        if own * if is_known { whole.gcd(&conjugates) } else { conjugates } == whole {
            return Ok(None);
        }
    }
    Err(Halt::out_of_reach("no shift of the variables gives a square-free norm to factor"))
}

/// A number that is likely to differ from all its conjugates.
fn shift(field: &AlgebraicField, attempt: usize, random: &mut Random) -> Algebraic {
    if field.prime().field().is_some() {
        return random_element(field, random);
    }
    field.levels().iter().fold(field.zero(), |sum, level| {
        let weight = field.integer(1 + random.below(2 * attempt as u64) as i64);
        field.add(&sum, &field.mul(&weight, &field.root_of(level)))
    })
}

/// A constant multiple of the norm, by one resultant for each generator.
fn norm(lifting: &Lifting, p: &AlgebraicPoly, budget: &Budget) -> Budgeted<IntegerPoly> {
    let whole = &lifting.whole;
    let variables = AlgebraicPoly::variables_in([p]).len();
    let degree = p.total_degree().unwrap_or(0) as f64 * lifting.field().degree() as f64;
    budget.spend((monomials_up_to(variables as f64, degree) * degree) as usize)?;
    let mut norm = lifting.lift(p);
    for (relation, generator) in lifting.relations().iter().rev().zip(lifting.parameters()..) {
        let pair = [relation, &norm].map_both(|p| whole.dense_in(p, generator));
        let index = MultiIndex::new([pair[0].len() - 1]);
        let resultant = compute_one(&System::new(whole, pair), &index, budget.options)?;
        norm = lifting.lift(&lifting.lower(&resultant[0]));
    }
    Ok(norm)
}

/// The same for a polynomial in one variable over a number field.
pub(crate) fn univariate_norm(
    field: &AlgebraicField,
    f: &[Algebraic],
    budget: &Budget,
) -> Budgeted<UnivariatePoly<PrimeRing>> {
    let ring = AlgebraicRing::over(field, &Variables::none()).with_main_variable();
    let lifting = Lifting::new(&ring);
    let norm = norm(&lifting, &ring.join_powers(0, ring.constants(f.to_vec())), budget)?;
    Ok(UnivariatePoly::new(
        &PrimeRing::Integers,
        lifting.whole.numbers(lifting.whole.dense_in(&norm, 0)),
    ))
}

/// The image of a number in 𝔽ₚ, given the images of the basis.
fn image(prime: SmallField, basis: &[u32], a: &Algebraic) -> Option<u32> {
    let mut sum = 0;
    a.parts().for_each(|(at, c)| prime.add_mul(&mut sum, &prime.big_integer(c), &basis[at]));
    prime.checked_div(&sum, &prime.big_integer(&a.denominator))
}

/// The images of the basis under a map of a number field to 𝔽ₚ that takes each generator to a simple root.
fn residue_map(
    field: &AlgebraicField,
    prime: SmallField,
    budget: &Budget,
) -> Budgeted<Option<Vec<u32>>> {
    let mut basis = vec![1];
    for level in field.levels() {
        let minimal: Option<Vec<u32>> =
            level.minimal.iter().map(|c| image(prime, &basis, c)).gather();
        let Some(minimal) = minimal else { return Ok(None) };
        let slope = dense::derivative(&prime, &minimal);
        let is_simple = |root: &u32| dense::evaluate(&prime, &slope, root) != 0;
        let Some(root) = roots(prime, minimal, budget)?.into_iter().find(is_simple) else {
            return Ok(None);
        };
        let powers = (0..level.degree() as u64).map(|e| prime.pow(&root, e));
        basis = powers.flat_map(|power| basis.iter().map(move |c| prime.mul(c, &power))).gather();
    }
    Ok(Some(basis))
}

/// Whether the degrees of the factors of some images modulo primes prove a primitive polynomial over a number
/// field irreducible. That spares most polynomials their norm.
fn has_irreducible_images(
    ring: &AlgebraicRing,
    f: &[AlgebraicPoly],
    budget: &Budget,
) -> Budgeted<bool> {
    const IMAGES: usize = 12;
    let field = ring.base();
    let mut random = Random::new(0);
    let mut degrees = PossibleDegrees::new(f.len() - 1);
    let mut seen = 0;
    let tries = if field.prime().field().is_some() { 0 } else { 2 * IMAGES * field.degree() };
    for prime in primes_from(0).take(tries) {
        let Some(basis) = residue_map(field, prime, budget)? else { continue };
        let point: Vec<u32> =
            ring.variables().map(|_| prime.integer(random.signed(1 << 28))).gather();
        let numbers = || f.iter().flat_map(|c| &c.coefficients);
        if numbers().any(|c| prime.big_integer(&c.denominator) == 0) {
            continue;
        }
        let embed = |c: &Algebraic| image(prime, &basis, c).unwrap_or_default();
        let values = f.iter().map(|c| AlgebraicRing::evaluate_in(&prime, c, embed, &point));
        let own = euclid::monic(&prime, dense::trimmed(&prime, values.gather()));
        let slope = dense::trimmed(&prime, dense::derivative(&prime, &own));
        if own.len() == f.len() && monic_gcd(&prime, own.clone(), slope, budget.options)?.len() == 1
        {
            degrees.restrict(&by_degree(&prime, own, budget)?);
        }
        seen += 1;
        if degrees.is_irreducible() || seen == IMAGES {
            break;
        }
    }
    Ok(degrees.is_irreducible())
}

impl AlgebraicField {
    /// This field with a root of an irreducible polynomial, named as its variable. The elements of this field
    /// are elements of the new one as they are.
    ///
    /// ```
    /// use subresultant::{AlgebraicField, Options, PrimeField, Ring, parse};
    ///
    /// let two = AlgebraicField::modulo(&PrimeField::new(2)?);
    /// let four = two.adjoin(&parse(&two, "t^2 + t + 1")?[0], &Options::new())?;
    /// assert!(four.is_one(&four.pow(&four.generator("t")?, 3)));
    /// assert!(four.adjoin(&parse(&four, "w^2 + w + 1")?[0], &Options::new()).is_err());
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a constant, a name that is taken, or a reducible polynomial, of which it names
    /// a factor; [`Error::RingMismatch`]; [`Limit::FieldDegree`](crate::Limit::FieldDegree); cancellation.
    pub fn adjoin(&self, minimal: &UnivariatePoly<Self>, options: &Options) -> Result<Self> {
        let name = minimal.variable();
        let monic = minimal.monic();
        if minimal.ring() != self {
            return Err(Error::RingMismatch);
        }
        if self.generator(name).is_ok() {
            return Err(Error::invalid(format!("`{name}` is adjoined already")));
        }
        let Some(degree @ 1..) = minimal.degree() else {
            return Err(Error::invalid(format!(
                "{minimal} is a constant, so it cannot define `{name}`"
            )));
        };
        self.require_room_for(degree)?;
        let ring = AlgebraicRing::named(self, [name])?;
        let constants = monic.coefficients().iter().map(|c| ring.constant(c.clone()));
        let whole = ring.join_powers(0, constants.gather());
        match required(parts(&Lifting::new(&ring), &whole, &Budget::unlimited(options)))? {
            None => Ok(self.extended(Label::Name(name.to_owned()), monic.into_coefficients())),
            Some(parts) => {
                let factor = parts.iter().min_by_key(|part| part.total_degree()).unwrap_or(&whole);
                Err(Error::invalid(format!(
                    "{minimal} has the factor {}, so it does not say which root `{name}` is; adjoin an irreducible polynomial",
                    ring.display(factor)
                )))
            }
        }
    }
}
