//! A few primes that stand for the integers, and the way back from residues modulo all of them.
//!
//! With M their product and yᵢ = x/(M/pᵢ) mod pᵢ, an integer |x| < M/4 is Σ yᵢ·(M/pᵢ) − α·M, where α is
//! Σ yᵢ/pᵢ rounded. So x modulo anything is one linear combination of the *digits* y₁, …, yₖ, α. Unlike
//! [`Crt`](super::Crt), this never forms x itself, which is what a product modulo a long prime needs.

use std::sync::OnceLock;

use super::{SmallField, WordField, kernels, working_primes};
use crate::base::gather::Gather;
use crate::ring::Ring;

/// Primes with 2²³ dividing p − 1. Their product passes 2¹⁷⁷, above any sum of products of words here.
const FIRST: [u32; 6] =
    [998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817, 595_591_169];

pub(super) struct Basis {
    pub(super) primes: Vec<SmallField>,
    /// 1/(M/pᵢ) modulo pᵢ.
    pub(super) inverses: Vec<u32>,
}

impl Basis {
    /// The most primes for which α is rounded rightly.
    pub(super) const MOST_PRIMES: usize = 1 << 12;

    fn new(primes: Vec<SmallField>) -> Self {
        debug_assert!(primes.len() <= Self::MOST_PRIMES);
        let inverse = |own: &SmallField| {
            let others = primes.iter().filter(|other| *other != own);
            own.invert(others.fold(1, |product, other| own.mul(&product, &other.p)))
        };
        Self { inverses: primes.iter().map(inverse).gather(), primes }
    }

    fn primes_for(bits: f64) -> impl Iterator<Item = SmallField> {
        let later = working_primes().filter(|field| !FIRST.contains(&field.p));
        let mut missing = bits + 2.01;
        FIRST.into_iter().map(SmallField::of).chain(later).take_while(move |field| {
            let is_wanted = missing > 0.0;
            missing -= f64::from(field.p).log2();
            is_wanted
        })
    }

    /// A basis for integers of this many bits.
    pub(super) fn holding(bits: f64) -> Self {
        Self::new(Self::primes_for(bits).gather())
    }

    /// The same for at most 175 bits, made only once.
    pub(super) fn shared(bits: f64) -> &'static Self {
        static MADE: [OnceLock<Basis>; FIRST.len()] = [const { OnceLock::new() }; FIRST.len()];
        let count = ((bits + 2.01) / 29.5).ceil() as usize;
        MADE[count - 1]
            .get_or_init(|| Self::new(FIRST[..count].iter().map(|&p| SmallField::of(p)).gather()))
    }

    /// The size of the longest transform that every prime has.
    pub(super) fn longest_transform(&self) -> usize {
        /// Tests reach the products in blocks sooner.
        const LONGEST: usize = if cfg!(test) { 1 << 11 } else { 1 << 23 };
        self.primes
            .iter()
            .map(|field| 1 << (field.p - 1).trailing_zeros())
            .fold(LONGEST, usize::min)
    }

    /// Appends the row of α to the rows of the yᵢ.
    pub(super) fn complete(&self, digits: &mut Vec<u32>) {
        // The sum is below 2³¹ in this fixed point, and wrong by under two units for each prime.
        const POINT: u32 = 19;
        let start = digits.len();
        let length = start / self.primes.len();
        digits.resize(start + length, 1 << (POINT - 1));
        let (rows, sums) = digits.split_at_mut(start);
        for (row, field) in rows.chunks_exact(length.max(1)).zip(&self.primes) {
            kernels::add_fractions(sums, ((1 << (32 + POINT)) / field.modulus()) as u32, row);
        }
        sums.iter_mut().for_each(|sum| *sum >>= POINT);
    }

    /// The weight of each digit in a ring: M/p₁, …, M/pₖ and −M.
    pub(super) fn weights<R: Ring>(&self, ring: &R) -> Vec<R::Element> {
        let primes: Vec<_> = self.primes.iter().map(|field| ring.integer(field.p.into())).gather();
        let mut weights = Vec::with_capacity(primes.len() + 1);
        let mut product = ring.one();
        for prime in &primes {
            weights.push(product.clone());
            product = ring.mul(&product, prime);
        }
        let mut later = ring.one();
        for (weight, prime) in weights.iter_mut().zip(&primes).rev() {
            *weight = ring.mul(weight, &later);
            later = ring.mul(&later, prime);
        }
        weights.push(ring.neg(&product));
        weights
    }
}
