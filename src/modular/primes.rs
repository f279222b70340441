//! The primes that modular algorithms work with, always in the same order.

use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use super::{SmallField, WideField};
use crate::ring::primality::is_prime_word;

/// A quick test that spares three in four candidates the real one.
fn has_no_small_factor(n: u32) -> bool {
    [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47].iter().all(|&q| !n.is_multiple_of(q))
}

/// Every prime between 2²⁹ and 2³⁰, those that allow long transforms first.
fn search() -> impl Iterator<Item = SmallField> {
    // Each band holds the p whose p − 1 has at least the first and under the second power of two.
    [(20, 30), (16, 20), (12, 16), (1, 12)].into_iter().flat_map(|(least, beyond)| {
        let multiples = (SmallField::BOUND >> (least + 1)..SmallField::BOUND >> least).rev();
        let candidates =
            multiples.map(move |k| k << least).filter(move |n| n.trailing_zeros() < beyond);
        candidates
            .map(|n| n + 1)
            .filter(|&p| has_no_small_factor(p as u32) && is_prime_word(p))
            .filter_map(SmallField::new)
    })
}

/// About 26 million fields of more than 2²⁹ elements each.
pub(crate) fn working_primes() -> impl Iterator<Item = SmallField> {
    /// The primes found so far, and the search that goes on from there.
    type Found = (Vec<SmallField>, Box<dyn Iterator<Item = SmallField> + Send>);
    static FOUND: LazyLock<Mutex<Found>> =
        LazyLock::new(|| Mutex::new((Vec::new(), Box::new(search()))));
    (0..).map_while(|position| {
        let (known, search) = &mut *FOUND.lock().unwrap_or_else(PoisonError::into_inner);
        known.extend((position == known.len()).then(|| search.next()).flatten());
        known.get(position).copied()
    })
}

/// Over twelve million primes between 2²⁹ and 2³⁰, decreasing from a place that the seed chooses.
pub(crate) fn primes_from(seed: u64) -> impl Iterator<Item = SmallField> {
    let start = SmallField::BOUND - seed % (SmallField::BOUND / 4);
    (SmallField::BOUND / 2..start).rev().filter(|&p| is_prime_word(p)).filter_map(SmallField::new)
}

/// The greatest prime below 2⁶². A short computation needs no other, and would spend its time on the search.
pub(crate) fn first_wide_prime() -> WideField {
    WideField::new((1 << 62) - 57)
}

/// The primes below 2⁶², decreasing. The first few are searched for only once.
pub(crate) fn wide_primes() -> impl Iterator<Item = WideField> {
    static KEPT: [OnceLock<WideField>; 32] = [const { OnceLock::new() }; 32];
    let first = first_wide_prime();
    let mut bound = first.p;
    let rest = (0..).map(move |position| {
        let search = || {
            let mut odd = (3..bound - 1).rev().step_by(2);
            WideField::new(odd.find(|&p| is_prime_word(p)).expect("there are primes"))
        };
        let field = KEPT.get(position).map_or_else(search, |kept| *kept.get_or_init(search));
        bound = field.p;
        field
    });
    std::iter::once(first).chain(rest)
}
