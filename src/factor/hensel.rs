//! Hensel's quadratic lifting of a factorisation from 𝔽ₚ to ℤ/pᵏ.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::base::budget::{Budget, Budgeted};
use crate::base::error::Error;
use crate::modular::{SmallField, multiply};
use crate::poly::{dense, euclid};
use crate::ring::{Integers, Pair, Ring};

/// ℤ/m, with elements of least size.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Modulo(pub(super) BigInt);

impl Ring for Modulo {
    type Element = BigInt;

    fn integer(&self, n: i64) -> BigInt {
        self.big_integer(&n.into())
    }

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn big_integer(&self, n: &BigInt) -> BigInt {
        if n.bits() + 1 < self.0.bits() {
            return n.clone();
        }
        let residue = n.mod_floor(&self.0);
        if &residue << 1u8 > self.0 { residue - &self.0 } else { residue }
    }

    fn add_assign(&self, a: &mut BigInt, b: &BigInt) {
        *a = self.big_integer(&(&*a + b));
    }

    fn negate(&self, a: &mut BigInt) {
        Integers.negate(a);
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.big_integer(&(a * b))
    }

    fn sum_of_products(&self, added: &[Pair<BigInt>], subtracted: &[Pair<BigInt>]) -> BigInt {
        self.big_integer(&Integers.sum_of_products(added, subtracted))
    }
}

/// The moduli p = m₀, m₁, …, each dividing the square of the one before, up to more than `bits` bits.
pub(super) fn moduli(field: SmallField, bits: u64) -> Vec<Modulo> {
    let top = bits / u64::from(field.p.ilog2()) + 1;
    let exponents: Vec<u64> =
        std::iter::successors(Some(top), |&k| (k > 1).then(|| k.div_ceil(2))).collect();
    exponents.into_iter().rev().map(|k| Modulo(Integers.pow(&field.p.into(), k))).collect()
}

/// The monic factors modulo the last modulus of a monic `f`, from its coprime factors modulo p.
pub(super) fn lift(
    field: SmallField,
    f: Vec<BigInt>,
    factors: &[Vec<u32>],
    moduli: &[Modulo],
    budget: &Budget,
) -> Budgeted<Vec<Vec<BigInt>>> {
    if factors.len() == 1 {
        return Ok(vec![f]);
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let [g, h] = [left, right]
        .map(|half| half.iter().fold(vec![1], |product, factor| multiply(field, &product, factor)));
    let inverse = euclid::inverse_mod(&field, &h, &g).ok_or(Error::InexactDivision)?;
    let [mut g, mut inverse] =
        [g, inverse].map(|poly| poly.into_iter().map(BigInt::from).collect::<Vec<_>>());
    let mut h = Vec::new();
    // Newton's iteration on g alone: g ← g + (f mod g)/h modulo g, where h = f div g.
    for (step, ring) in moduli.iter().enumerate() {
        let words = 1 + ring.0.bits() as usize / 64;
        budget.spend(f.len() * f.len() * (16 + words * words / 2))?;
        let reduced = |poly: &[BigInt]| {
            dense::trimmed(ring, poly.iter().map(|c| ring.big_integer(c)).collect())
        };
        let divide = |a: &[BigInt], b: &[BigInt]| dense::pseudo_divide(ring, a, b, budget.options);
        let f = reduced(&f);
        let error = divide(&f, &reduced(&g))?.1;
        g = dense::add(
            ring,
            reduced(&g),
            &divide(&dense::mul(ring, &error, &inverse), &reduced(&g))?.1,
        );
        h = divide(&f, &g)?.0;
        if step + 1 < moduli.len() {
            let defect = dense::sub(
                ring,
                vec![ring.integer(2)],
                &divide(&dense::mul(ring, &inverse, &h), &g)?.1,
            );
            inverse = divide(&dense::mul(ring, &inverse, &defect), &g)?.1;
        }
    }
    Ok([lift(field, g, left, moduli, budget)?, lift(field, h, right, moduli, budget)?].concat())
}
