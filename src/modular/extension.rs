//! 𝔽ₚ\[t\] modulo a polynomial: as a larger field when 𝔽ₚ has too few points.

use std::rc::Rc;

use super::{Divisor, Slices, SmallField, WordField, multiply};
use crate::base::gather::Gather;
use crate::base::random::Random;
use crate::poly::{dense, euclid};
use crate::ring::{Field, IntegralDomain, Ring};

/// 𝔽ₚ\[t\]/(m), whose elements are trimmed remainders.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct QuotientRing<const IRREDUCIBLE: bool = false> {
    pub(crate) base: SmallField,
    modulus: Rc<[u32]>,
}

/// The field with pᵏ elements.
pub(crate) type Extension = QuotientRing<true>;

impl QuotientRing {
    /// `modulus` has positive degree.
    pub(crate) fn new(base: SmallField, modulus: &[u32]) -> Self {
        Self { base, modulus: modulus.into() }
    }
}

impl<const IRREDUCIBLE: bool> QuotientRing<IRREDUCIBLE> {
    pub(crate) fn reduce(&self, f: Vec<u32>) -> Vec<u32> {
        Divisor::new(self.base, &self.modulus).div_rem(f).1
    }

    pub(crate) fn random_element(&self, random: &mut Random) -> Vec<u32> {
        dense::trimmed(
            &self.base,
            self.modulus[1..].iter().map(|_| self.base.residue(random.word())).gather(),
        )
    }
}

impl Extension {
    pub(super) fn degree_for(base: SmallField, bits: u32) -> usize {
        (f64::from(bits) / f64::from(base.p).log2()).ceil() as usize
    }

    pub(super) fn modulus(&self) -> &[u32] {
        &self.modulus
    }

    /// A field of characteristic p with at least 2^bits elements.
    pub(crate) fn with_bits(base: SmallField, bits: u32, random: &mut Random) -> Self {
        let degree = Self::degree_for(base, bits);
        loop {
            let modulus: Vec<u32> =
                (0..degree).map(|_| base.residue(random.word())).chain([1]).gather();
            let ring = QuotientRing::new(base, &modulus);
            // Ben-Or's test: t^(pⁱ) − t collects the irreducible factors whose degree divides i.
            let t = ring.reduce(vec![0, 1]);
            let mut power = t.clone();
            let has_factor = (0..degree / 2).any(|_| {
                power = ring.pow(&power, base.modulus());
                euclid::inverse_mod(&base, &ring.sub(&power, &t), &modulus).is_none()
            });
            if !has_factor {
                return Self { base, modulus: ring.modulus };
            }
        }
    }
}

impl<const IRREDUCIBLE: bool> Ring for QuotientRing<IRREDUCIBLE> {
    type Element = Vec<u32>;

    fn integer(&self, n: i64) -> Vec<u32> {
        dense::trimmed(&self.base, vec![self.base.integer(n)])
    }

    fn add_assign(&self, a: &mut Vec<u32>, b: &Vec<u32>) {
        *a = dense::add(&self.base, std::mem::take(a), b);
    }

    fn negate(&self, a: &mut Vec<u32>) {
        a.iter_mut().for_each(|c| self.base.negate(c));
    }

    fn mul(&self, a: &Vec<u32>, b: &Vec<u32>) -> Vec<u32> {
        self.reduce(multiply(self.base, a, b))
    }

    fn is_zero(&self, a: &Vec<u32>) -> bool {
        a.is_empty()
    }
}

impl IntegralDomain for Extension {
    fn checked_div(&self, a: &Vec<u32>, b: &Vec<u32>) -> Option<Vec<u32>> {
        Some(self.mul(a, &euclid::inverse_mod(&self.base, b, &self.modulus)?))
    }
}

impl Field for Extension {}

impl Slices for Extension {}
