//! Factoring a monic square-free polynomial over 𝔽ₚ for an odd p, by Cantor and Zassenhaus.

use crate::base::budget::{Budget, Budgeted};
use crate::base::random::Random;
use crate::modular::{Divisor, QuotientRing, SmallField, WordField, monic_gcd};
use crate::ring::Ring;

/// The work of raising to the p-th power modulo a polynomial of this length.
fn frobenius_work(field: SmallField, length: usize) -> usize {
    field.p.ilog2() as usize * length * (4 + length / 64)
}

/// For each degree that occurs, the product of the irreducible factors of that degree.
pub(super) fn by_degree(
    field: SmallField,
    mut f: Vec<u32>,
    budget: &Budget,
) -> Budgeted<Vec<(usize, Vec<u32>)>> {
    let mut groups = Vec::new();
    let (mut power, mut degree) = (vec![0, 1], 1);
    while 2 * degree < f.len() {
        budget.spend(frobenius_work(field, f.len()))?;
        let ring = QuotientRing::new(field, &f);
        power = ring.pow(&ring.reduce(power), field.modulus());
        let group = monic_gcd(field, f.clone(), ring.sub(&power, &vec![0, 1]), budget.options)?;
        if group.len() > 1 {
            f = Divisor::new(field, &group).div_rem(f).0;
            groups.push((degree, group));
        }
        degree += 1;
    }
    groups.extend((f.len() > 1).then(|| (f.len() - 1, f)));
    Ok(groups)
}

/// The irreducible factors of a product of factors of one degree.
pub(super) fn split(
    field: SmallField,
    group: Vec<u32>,
    degree: usize,
    random: &mut Random,
    budget: &Budget,
) -> Budgeted<Vec<Vec<u32>>> {
    let (mut factors, mut pending) = (Vec::new(), vec![group]);
    while let Some(f) = pending.pop() {
        if f.len() == degree + 1 {
            factors.push(f);
            continue;
        }
        budget.spend(degree * frobenius_work(field, f.len()))?;
        // The norm of a random element, to the power (p − 1)/2, is ±1 at random modulo each factor.
        let ring = QuotientRing::new(field, &f);
        let element = ring.random_element(random);
        let norm = (1..degree)
            .fold(element.clone(), |norm, _| ring.mul(&ring.pow(&norm, field.modulus()), &element));
        let sign = ring.pow(&norm, field.modulus() / 2);
        let part = monic_gcd(field, f.clone(), ring.sub(&sign, &ring.one()), budget.options)?;
        let rest = Divisor::new(field, &part).div_rem(f).0;
        pending.extend([part, rest].into_iter().filter(|piece| piece.len() > 1));
    }
    Ok(factors)
}
