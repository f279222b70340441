//! The monomials of one computation, each stored once and known by its number.
//!
//! In the order, each of the first `eliminated` variables outweighs all that follow it. The rest
//! are compared by degree, and then reverse lexicographically.

use std::cmp::Ordering;
use std::num::NonZeroU64;

use crate::base::budget::{Budgeted, Halt};
use crate::base::gather::{Both, Gather};
use crate::base::random::Random;
use crate::poly::IntegerPoly;

pub(super) type Monomial = u32;

pub(super) const ONE: Monomial = 0;
const VACANT: Monomial = Monomial::MAX;

/// The exponents of the greatest monomial of a non-zero polynomial.
pub(in crate::ideal) fn leading_exponents(p: &IntegerPoly, eliminated: usize) -> Vec<u64> {
    let degree = p.layout.degree_function();
    let top = p.total_degree().filter(|_| eliminated == 0).unwrap_or(0);
    let candidates = p.packed_terms().filter(|(monomial, _)| degree(monomial) >= top);
    // The terms are in lexicographic order, so the first has the greatest powers of the eliminated variables.
    let exponent = |monomial: &[u64], v: usize| p.layout.exponent(monomial, v);
    let leaders = candidates.take_while(|(own, _)| {
        (0..eliminated).all(|v| exponent(own, v) == exponent(p.monomial(0), v))
    });
    let by_last_variables = |a: &[u64], b: &[u64]| {
        let mut orders =
            (0..p.layout.variables()).rev().map(|v| exponent(b, v).cmp(&exponent(a, v)));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    };
    let greatest = leaders
        .max_by(|(a, _), (b, _)| degree(a).cmp(&degree(b)).then_with(|| by_last_variables(a, b)));
    p.layout.unpack(greatest.expect("the polynomial is not zero").0)
}

#[derive(Clone, Copy)]
struct Summary {
    /// Linear in the exponents, so that a product is looked up without being formed.
    hash: u64,
    degree: u32,
    /// Bits for "this exponent is at least that", which rule out most divisors at once.
    thresholds: u64,
    /// A number that orders as the monomial does, if the exponents are few and small.
    rank: Option<NonZeroU64>,
}

pub(super) struct Monomials {
    /// The ring's variables that take part, in order.
    pub(super) variables: Vec<usize>,
    eliminated: usize,
    weights: Vec<u64>,
    /// One exponent for each variable, monomial after monomial.
    exponents: Vec<u32>,
    summaries: Vec<Summary>,
    slots: Vec<Monomial>,
    /// Room for the exponents of a monomial that is being looked up.
    scratch: Vec<u32>,
}

impl Monomials {
    pub(super) fn new(variables: Vec<usize>, eliminated: usize) -> Self {
        /// Most computations are tiny, and would spend much of their time on growing.
        const ROOM: usize = 64;
        let mut random = Random::new(0);
        let mut table = Self {
            weights: variables.iter().map(|_| random.word()).gather(),
            eliminated: variables.partition_point(|&v| v < eliminated),
            exponents: Vec::with_capacity(ROOM * variables.len()),
            variables,
            summaries: Vec::with_capacity(ROOM),
            slots: vec![VACANT; 2 * ROOM],
            scratch: Vec::new(),
        };
        table.intern(&vec![0; table.width()]).expect("its degree is 0");
        table
    }

    pub(super) fn width(&self) -> usize {
        self.variables.len()
    }

    pub(super) fn len(&self) -> usize {
        self.summaries.len()
    }

    pub(super) fn exponents(&self, monomial: Monomial) -> &[u32] {
        &self.exponents[monomial as usize * self.width()..][..self.width()]
    }

    pub(super) fn degree(&self, monomial: Monomial) -> u32 {
        self.summaries[monomial as usize].degree
    }

    /// The monomial with this hash that `is_it` accepts, or else the slot where it belongs.
    #[inline]
    fn find(&self, hash: u64, is_it: impl Fn(&[u32]) -> bool) -> Result<Monomial, usize> {
        let mut slot = (hash >> 32) as usize;
        loop {
            slot &= self.slots.len() - 1;
            match self.slots[slot] {
                VACANT => return Err(slot),
                known
                    if self.summaries[known as usize].hash == hash
                        && is_it(self.exponents(known)) =>
                {
                    return Ok(known);
                }
                _ => slot += 1,
            }
        }
    }

    /// A degree past 2³⁰ counts as more work than any budget, as reducing it would be.
    pub(super) fn intern(&mut self, exponents: &[u32]) -> Budgeted<Monomial> {
        let weighted = exponents.iter().zip(&self.weights);
        let hash = weighted.fold(0u64, |hash, (&e, w)| hash.wrapping_add(w.wrapping_mul(e.into())));
        let slot = match self.find(hash, |known| known == exponents) {
            Ok(known) => return Ok(known),
            Err(slot) => slot,
        };
        let degree: u64 = exponents.iter().map(|&e| u64::from(e)).sum();
        if degree >> 30 != 0 || self.len() >> 30 != 0 {
            return Err(Halt::out_of_reach("a Gröbner basis has too high a degree"));
        }
        let share = (64 / self.width().max(1)).clamp(1, 32);
        let thresholds = exponents.iter().enumerate().fold(0, |bits, (v, &e)| {
            bits | ((1u64 << e.min(share as u32)) - 1) << (v * share % 64)
        });
        let new = self.len() as Monomial;
        self.slots[slot] = new;
        self.exponents.extend_from_slice(exponents);
        self.summaries.push(Summary {
            hash,
            degree: degree as u32,
            thresholds,
            rank: self.rank(exponents, degree),
        });
        if 2 * self.len() > self.slots.len() {
            self.slots = vec![VACANT; 4 * self.slots.len()];
            for (monomial, summary) in (0..).zip(&self.summaries) {
                let slot = self.find(summary.hash, |_| false).expect_err("nothing is accepted");
                self.slots[slot] = monomial;
            }
        }
        Ok(new)
    }

    /// The comparisons of [`compare`](Self::compare) as the fields of one word, after a leading 1.
    fn rank(&self, exponents: &[u32], degree: u64) -> Option<NonZeroU64> {
        let bits = (63 / (self.width() + 1)).min(31);
        let largest = (1 << bits) - 1;
        let (eliminated, rest) = exponents.split_at(self.eliminated);
        if degree > largest {
            return None;
        }
        let fields = eliminated
            .iter()
            .map(|&e| e.into())
            .chain([degree])
            .chain(rest.iter().rev().map(|&e| largest - u64::from(e)));
        NonZeroU64::new(fields.fold(1, |rank, field| rank << bits | field))
    }

    fn combine(
        &mut self,
        a: Monomial,
        b: Monomial,
        each: impl Fn(u32, u32) -> u32,
    ) -> Budgeted<Monomial> {
        let mut exponents = std::mem::take(&mut self.scratch);
        exponents.clear();
        exponents
            .extend(self.exponents(a).iter().zip(self.exponents(b)).map(|(&a, &b)| each(a, b)));
        let monomial = self.intern(&exponents);
        self.scratch = exponents;
        monomial
    }

    #[inline]
    pub(super) fn product(&mut self, a: Monomial, b: Monomial) -> Budgeted<Monomial> {
        let hash = self.summaries[a as usize].hash.wrapping_add(self.summaries[b as usize].hash);
        let is_product = |known: &[u32]| {
            let factors = self.exponents(a).iter().zip(self.exponents(b));
            factors.zip(known).all(|((a, b), &sum)| a + b == sum)
        };
        self.find(hash, is_product).or_else(|_| self.combine(a, b, |a, b| a + b))
    }

    pub(super) fn quotient(&mut self, a: Monomial, divisor: Monomial) -> Budgeted<Monomial> {
        debug_assert!(self.divides(divisor, a));
        self.combine(a, divisor, |a, b| a - b)
    }

    pub(super) fn lcm(&mut self, a: Monomial, b: Monomial) -> Budgeted<Monomial> {
        self.combine(a, b, u32::max)
    }

    /// The variable at this position among those that take part.
    pub(super) fn variable(&mut self, position: usize) -> Budgeted<Monomial> {
        self.intern(&(0..self.width()).map(|v| u32::from(v == position)).gather::<Vec<_>>())
    }

    #[inline]
    pub(super) fn divides(&self, divisor: Monomial, multiple: Monomial) -> bool {
        self.summaries[divisor as usize].thresholds & !self.summaries[multiple as usize].thresholds
            == 0
            && self.exponents(divisor).iter().zip(self.exponents(multiple)).all(|(a, b)| a <= b)
    }

    #[inline]
    pub(super) fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        let [own, other] = [a, b].map_both(|monomial| &self.summaries[monomial as usize]);
        if let (Some(own), Some(other)) = (own.rank, other.rank) {
            return own.cmp(&other);
        }
        let [a, b] = [a, b].map_both(|monomial| self.exponents(monomial));
        let by_blocks =
            a[..self.eliminated].cmp(&b[..self.eliminated]).then(own.degree.cmp(&other.degree));
        by_blocks.then_with(|| b.iter().rev().cmp(a.iter().rev()))
    }
}
