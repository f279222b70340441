//! Hensel's quadratic lifting of a factorisation from 𝔽ₚ to ℤ/pᵏ, down a tree of products.

use num_bigint::BigInt;

use crate::arithmetic::Modulo;
use crate::base::budget::{Budget, Budgeted};
use crate::base::error::Error;
use crate::base::gather::{Both, Gather};
use crate::base::sort::Sort;
use crate::modular::{Divisor, Residues, SmallField, multiply};
use crate::poly::{dense, euclid};
use crate::ring::{Integers, Ring};

type Poly = Vec<BigInt>;

/// From the modulus m to m·m′, where m′ divides m.
struct Doubling {
    known: BigInt,
    gained: Modulo,
    reached: Modulo,
}

impl Doubling {
    /// Given s·g + t·h ≡ 1 and an `error` ≡ 0 modulo m, the u and v that are shorter than g and h, and ≡ 0 modulo m,
    /// with u·h + v·g ≡ error. They are found over m, at half the precision.
    fn corrections(&self, error: Poly, [g, h]: &[Poly; 2], [t, s]: &[Poly; 2]) -> [Poly; 2] {
        let error: Poly = error.into_iter().map(|c| c / &self.known).gather();
        [(t, g), (s, h)].map_both(|(inverse, factor)| {
            let correction = self.gained.div_rem(&self.gained.product(&error, inverse), factor).1;
            dense::scaled(&Integers, &correction, &self.known)
        })
    }
}

fn add_each(pair: &mut [Poly; 2], corrections: [Poly; 2]) {
    for (f, correction) in pair.iter_mut().zip(corrections) {
        *f = dense::add(&Integers, std::mem::take(f), &correction);
    }
}

pub(super) struct Lifting<'a> {
    field: SmallField,
    steps: Vec<Doubling>,
    pub(super) ring: Modulo,
    budget: &'a Budget<'a>,
}

impl<'a> Lifting<'a> {
    /// The lifting to a power of an odd prime that has more than so many bits.
    pub(super) fn new(field: SmallField, bits: u64, budget: &'a Budget<'a>) -> Self {
        let power = |exponent: u64| Integers.pow(&field.p.into(), exponent);
        let mut exponent = (bits as f64 / f64::from(field.p).log2() * 1.000_001) as u64 + 1;
        let ring = Modulo::new(power(exponent));
        let mut steps = Vec::new();
        while exponent > 1 {
            let [known, gained] = [exponent.div_ceil(2), exponent / 2].map(power);
            steps.push(Doubling {
                reached: Modulo::new(&known * &gained),
                gained: Modulo::new(gained),
                known,
            });
            exponent = exponent.div_ceil(2);
        }
        steps.reverse();
        Self { field, steps, ring, budget }
    }

    /// The monic factors of `f` in the ring, from its monic coprime factors modulo p.
    pub(super) fn factors(&self, f: &[BigInt], mut images: Vec<Vec<u32>>) -> Budgeted<Vec<Poly>> {
        let inverse = self.ring.inverse(&f[f.len() - 1]);
        images.order_by_key(Vec::len);
        self.split(dense::scaled(&self.ring, f, &inverse), &images)
    }

    fn split(&self, f: Poly, images: &[Vec<u32>]) -> Budgeted<Vec<Poly>> {
        if images.len() == 1 {
            return Ok(vec![f]);
        }
        // The two products have about equal degrees.
        let degrees = images.iter().scan(0, |sum, image| {
            *sum += image.len() - 1;
            Some(*sum)
        });
        let count = degrees.take_while(|&sum| 2 * sum < f.len()).count().clamp(1, images.len() - 1);
        let (left, right) = images.split_at(count);
        let [g, h] = self.pair(f, [left, right].map_both(|half| product(self.field, half)))?;
        let mut factors = self.split(g, left)?;
        factors.extend(self.split(h, right)?);
        Ok(factors)
    }

    /// Lifts f = g·h.
    fn pair(&self, f: Poly, [g, h]: [Vec<u32>; 2]) -> Budgeted<[Poly; 2]> {
        let field = self.field;
        let length = f.len();
        let t = euclid::inverse_mod(&field, &h, &g).ok_or(Error::InexactDivision)?;
        let s = Divisor::new(field, &g)
            .div_rem(dense::sub(&field, vec![1], &multiply(field, &t, &h)))
            .0;
        let mut factors = [g, h].map_both(|poly| field.lift(poly));
        let mut inverses = [t, s].map_both(|poly| field.lift(poly));
        // Each is reduced from the next, which is cheaper than from the last.
        let mut targets = vec![f];
        for step in self.steps.iter().rev().skip(1) {
            targets.push(step.reached.reduced(targets[targets.len() - 1].clone()));
        }
        for (number, (step, target)) in self.steps.iter().zip(targets.into_iter().rev()).enumerate()
        {
            let ring = &step.reached;
            let words = 1 + ring.modulus.bits() as usize / 64;
            self.budget.spend(length * (32 + length.min(64) * words * words.min(32) / 8))?;
            let error = dense::sub(ring, target, &ring.product(&factors[0], &factors[1]));
            let corrections = step.corrections(error, &factors, &inverses);
            if number + 1 == self.steps.len() {
                add_each(&mut factors, corrections);
                break;
            }
            // The old factors are shorter, and the same modulo m′.
            let old = factors.clone();
            add_each(&mut factors, corrections);
            let sum = dense::add(
                ring,
                ring.product(&inverses[0], &factors[1]),
                &ring.product(&inverses[1], &factors[0]),
            );
            let corrections =
                step.corrections(dense::sub(ring, vec![ring.one()], &sum), &old, &inverses);
            add_each(&mut inverses, corrections);
        }
        Ok(factors)
    }
}

fn product(field: SmallField, factors: &[Vec<u32>]) -> Vec<u32> {
    if let [only] = factors {
        return only.clone();
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    multiply(field, &product(field, left), &product(field, right))
}
