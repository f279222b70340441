//! Remainders by a list of polynomials, without fractions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::order::{Monomial, Order, Poly};
use crate::base::budget::{Budget, Budgeted};
use crate::ring::{GcdDomain, Integers, Ring};

pub(super) fn lead(p: &Poly) -> Monomial {
    p[p.len() - 1].0
}

/// The work of a product, against that of one-word numbers.
pub(super) fn weight(a: &BigInt, b: &BigInt) -> usize {
    let (a, b) = (a.bits() as usize / 64, b.bits() as usize / 64);
    1 + (a + b).min(2) + (a + b) / 16 + a * b / 24
}

/// Divides `p` and `companion` by what they share, so that the leading coefficient is positive.
pub(super) fn remove_content(
    p: &mut Poly,
    companion: &mut BigInt,
    budget: &Budget,
) -> Budgeted<()> {
    let Some((_, top)) = p.last() else { return Ok(()) };
    budget.spend((p.len() + 8) * weight(top, top))?;
    let all: Vec<&BigInt> = [&*companion].into_iter().chain(p.iter().map(|term| &term.1)).collect();
    let content = Integers.gcd_all(&all) * Integers.unit_part(top);
    if !content.is_one() {
        p.iter_mut().map(|term| &mut term.1).chain([companion]).for_each(|c| *c /= &content);
    }
    Ok(())
}

/// For a polynomial none of whose coefficients the prime divides.
pub(super) fn make_monic(p: &mut Poly, prime: &BigInt) {
    if let Some(inverse) = p.last().and_then(|term| term.1.modinv(prime)) {
        p.iter_mut().for_each(|term| term.1 = (&term.1 * &inverse).mod_floor(prime));
    }
}

/// Cancels the leading term of `p` with a multiple of `divisor`. Returns what `p` was multiplied by.
pub(super) fn cancel_lead(
    order: &Order,
    p: &mut Poly,
    divisor: &Poly,
    budget: &Budget,
) -> Budgeted<BigInt> {
    let (Some((monomial, top)), Some(((divisor_lead, divisor_top), tail))) =
        (p.pop(), divisor.split_last())
    else {
        return Ok(BigInt::one());
    };
    let common = Integers.gcd(&top, divisor_top) * Integers.unit_part(divisor_top);
    let (scale, factor, shift) =
        (divisor_top / &common, -(&top / &common), monomial.over(*divisor_lead));
    let moved = if scale.is_one() { p.len() / 8 } else { p.len() * weight(&top, &scale) };
    budget.spend(moved + (tail.len() + 4) * weight(&top, divisor_top))?;
    if !scale.is_one() {
        p.iter_mut().for_each(|term| term.1 *= &scale);
    }
    let capacity = p.len() + tail.len();
    let mut own = std::mem::replace(p, Vec::with_capacity(capacity)).into_iter().peekable();
    for (monomial, c) in tail {
        let monomial = order.times(*monomial, shift)?;
        p.extend(std::iter::from_fn(|| own.next_if(|term| term.0 < monomial)));
        let mut sum = own.next_if(|term| term.0 == monomial).map_or(BigInt::ZERO, |term| term.1);
        Integers.add_mul(&mut sum, c, &factor);
        if let Some(prime) = &order.modulus {
            sum %= prime;
        }
        if !Integers.is_zero(&sum) {
            p.push((monomial, sum));
        }
    }
    p.extend(own);
    Ok(scale)
}

/// r and s with s·p ≡ r, where no leading monomial of the divisors divides a term of r.
pub(super) fn remainder(
    order: &Order,
    mut p: Poly,
    divisors: &[&Poly],
    budget: &Budget,
) -> Budgeted<(Poly, BigInt)> {
    let (mut kept, mut scale): (Poly, _) = (Vec::new(), BigInt::one());
    while let Some(&(monomial, _)) = p.last() {
        let candidates = divisors.iter().filter(|divisor| order.divides(lead(divisor), monomial));
        match candidates.min_by_key(|divisor| divisor.len()) {
            Some(divisor) => {
                let factor = cancel_lead(order, &mut p, divisor, budget)?;
                if !factor.is_one() {
                    budget.spend(kept.len() * weight(&scale, &factor))?;
                    kept.iter_mut()
                        .map(|term| &mut term.1)
                        .chain([&mut scale])
                        .for_each(|c| *c *= &factor);
                }
            }
            None => kept.extend(p.pop()),
        }
    }
    budget.spend(kept.len() * (1 + divisors.len() / 16))?;
    kept.reverse();
    Ok((kept, scale))
}
