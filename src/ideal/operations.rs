//! What the case analysis asks of ideals. A *basis* is reduced, in graded reverse lexicographic order.

use num_bigint::BigInt;

use super::Parameters;
use super::buchberger::reduced_basis;
use super::order::{Monomial, Order, Poly};
use super::reduction::{lead, make_monic, remainder};
use crate::base::budget::{Budget, Budgeted};
use crate::factor::normal_form;
use crate::modular::{SmallField, working_primes};
use crate::poly::IntegerPoly;
use crate::ring::Ring;
use crate::ring::integer_gcd::lcm;

pub(super) fn import_all(
    order: &Order,
    polys: &[IntegerPoly],
    budget: &Budget,
) -> Budgeted<Vec<Poly>> {
    budget.spend(8 + 2 * polys.iter().map(IntegerPoly::term_count).sum::<usize>())?;
    polys.iter().map(|p| order.import(p, Monomial::default())).collect()
}

pub(crate) fn is_whole_ring(basis: &[IntegerPoly]) -> bool {
    basis.first().is_some_and(IntegerPoly::is_constant)
}

/// Proves, cheaply, that `polys` have no common zero among the finitely many of a basis.
///
/// Modulo a prime that divides no leading coefficient the quotient keeps its dimension, and a rank
/// can only drop. So what generates the whole quotient there does over ℚ. `false` proves nothing.
fn misses_finite_set(
    ring: &Parameters,
    basis: &[IntegerPoly],
    polys: &[IntegerPoly],
    budget: &Budget,
) -> Budgeted<bool> {
    let mut order = Order::new(ring, 0, basis.iter().chain(polys))?;
    let known = import_all(&order, basis, budget)?;
    if basis.is_empty() || !order.is_finite(&known) {
        return Ok(false);
    }
    let keeps_leads =
        |field: &SmallField| known.iter().all(|p| field.big_integer(&p[p.len() - 1].1) != 0);
    let Some(field) = working_primes().find(keeps_leads) else { return Ok(false) };
    let prime = BigInt::from(field.p);
    let image = |p: Poly| {
        let mut image: Poly = p
            .into_iter()
            .map(|(monomial, c)| (monomial, c % &prime))
            .filter(|term| term.1 != BigInt::ZERO)
            .collect();
        make_monic(&mut image, &prime);
        image
    };
    let [known, polys] =
        [known, import_all(&order, polys, budget)?].map(|all| all.into_iter().map(image).collect());
    order.modulus = Some(prime);
    Ok(reduced_basis(&order, known, polys, budget)?
        .first()
        .is_some_and(|p| lead(p) == Monomial::default()))
}

/// The basis of the ideal of a basis and further generators, each member in normal form.
pub(crate) fn basis(
    ring: &Parameters,
    known: &[IntegerPoly],
    generators: &[IntegerPoly],
    budget: &Budget,
) -> Budgeted<Vec<IntegerPoly>> {
    if misses_finite_set(ring, known, generators, budget)? {
        return Ok(vec![ring.one()]);
    }
    let order = Order::new(ring, 0, known.iter().chain(generators))?;
    let basis = reduced_basis(
        &order,
        import_all(&order, known, budget)?,
        import_all(&order, generators, budget)?,
        budget,
    )?;
    Ok(basis.iter().map(|p| normal_form(order.export(ring, p))).collect())
}

/// The remainders of some polynomials by a basis, all times one positive integer.
pub(crate) fn remainders(
    ring: &Parameters,
    basis: &[IntegerPoly],
    polys: &[IntegerPoly],
    budget: &Budget,
) -> Budgeted<Vec<IntegerPoly>> {
    if basis.is_empty() || polys.iter().all(IntegerPoly::is_constant) && !is_whole_ring(basis) {
        return Ok(polys.to_vec());
    }
    let order = Order::new(ring, 0, basis.iter().chain(polys))?;
    let divisors = import_all(&order, basis, budget)?;
    let divisors: Vec<&Poly> = divisors.iter().collect();
    let reduced = import_all(&order, polys, budget)?
        .into_iter()
        .map(|p| remainder(&order, p, &divisors, budget));
    let reduced = reduced.collect::<Budgeted<Vec<_>>>()?;
    let common = reduced.iter().fold(BigInt::from(1), |common, (_, scale)| lcm(common, scale));
    Ok(reduced
        .iter()
        .map(|(p, scale)| ring.scale(&order.export(ring, p), &(&common / scale)))
        .collect())
}

/// Rabinowitsch's t·p − 1, where t is the first auxiliary variable.
fn inverting(order: &Order, p: &IntegerPoly) -> Budgeted<Poly> {
    let mut equation = order.import(p, order.power(0, 1)?)?;
    equation.insert(0, (Monomial::default(), (-1).into()));
    Ok(equation)
}

/// The basis of I : p^∞, whose zeros are the closure of those of I where p is not zero.
pub(crate) fn saturate(
    ring: &Parameters,
    basis: &[IntegerPoly],
    p: &IntegerPoly,
    budget: &Budget,
) -> Budgeted<Vec<IntegerPoly>> {
    if misses_finite_set(ring, basis, std::slice::from_ref(p), budget)? {
        return Ok(basis.to_vec());
    }
    let p = remainders(ring, basis, std::slice::from_ref(p), budget)?.remove(0);
    if p.is_zero() {
        return Ok(vec![ring.one()]);
    }
    if p.is_constant() || basis.is_empty() {
        return Ok(basis.to_vec());
    }
    let order = Order::new(ring, 1, basis.iter().chain([&p]))?;
    let larger = reduced_basis(
        &order,
        import_all(&order, basis, budget)?,
        vec![inverting(&order, &p)?],
        budget,
    )?;
    let eliminated = larger.iter().filter(|member| order.exponent(lead(member), 0) == 0);
    Ok(eliminated.map(|member| normal_form(order.export(ring, member))).collect())
}

/// Polynomials in x that are multiples of `f` by a constant wherever I holds and lc(f) is not zero,
/// with the least leading coefficients: the members of that degree in a basis of (I, f) : lc(f)^∞.
pub(crate) fn multiples_of_same_degree(
    ring: &Parameters,
    basis: &[IntegerPoly],
    f: &[IntegerPoly],
    budget: &Budget,
) -> Budgeted<Vec<Vec<IntegerPoly>>> {
    const X: usize = 1;
    let order = Order::new(ring, 2, basis.iter().chain(f))?;
    let mut whole = Vec::new();
    for (power, c) in (0..).zip(f) {
        whole.extend(order.import(c, order.power(X, power)?)?);
    }
    let generators = vec![whole, inverting(&order, &f[f.len() - 1])?];
    let larger = reduced_basis(&order, import_all(&order, basis, budget)?, generators, budget)?;
    let wanted = larger.iter().filter(|p| {
        order.exponent(lead(p), 0) == 0 && order.exponent(lead(p), X) as usize + 1 == f.len()
    });
    let coefficient = |p: &Poly, power: u64| {
        let end_of = |power: u64| p.partition_point(|term| order.exponent(term.0, X) < power);
        order.export(ring, &p[end_of(power)..end_of(power + 1)])
    };
    Ok(wanted.map(|p| (0..f.len() as u64).map(|power| coefficient(p, power)).collect()).collect())
}
