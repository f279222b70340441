//! The primes that modular algorithms work with, always in the same order.

use std::sync::LazyLock;

use num_prime::nt_funcs::is_prime64;

use super::{SmallField, WideField};

/// Every prime between 2²⁹ and 2³⁰, those that allow long transforms first.
fn search() -> impl Iterator<Item = SmallField> {
    // Each band holds the p whose p − 1 has at least the first and under the second power of two.
    [(20, 30), (16, 20), (12, 16), (1, 12)].into_iter().flat_map(|(least, beyond)| {
        let multiples = (SmallField::BOUND >> (least + 1)..SmallField::BOUND >> least).rev();
        let candidates =
            multiples.map(move |k| k << least).filter(move |n| n.trailing_zeros() < beyond);
        candidates.map(|n| n + 1).filter(|&p| is_prime64(p)).filter_map(SmallField::new)
    })
}

/// About 26 million fields of more than 2²⁹ elements each.
pub(crate) fn working_primes() -> impl Iterator<Item = SmallField> {
    static FIRST: LazyLock<Vec<SmallField>> = LazyLock::new(|| search().take(8).collect());
    FIRST.iter().copied().chain(search().skip(FIRST.len()))
}

/// Over twelve million primes between 2²⁹ and 2³⁰, decreasing from a place that the seed chooses.
pub(crate) fn primes_from(seed: u64) -> impl Iterator<Item = SmallField> {
    let start = SmallField::BOUND - seed % (SmallField::BOUND / 4);
    (SmallField::BOUND / 2..start).rev().filter(|&p| is_prime64(p)).filter_map(SmallField::new)
}

/// The primes below 2⁶², decreasing.
pub(crate) fn wide_primes() -> impl Iterator<Item = WideField> {
    let search =
        || (1..1u64 << 61).rev().map(|k| 2 * k + 1).filter(|&p| is_prime64(p)).map(WideField::new);
    static FIRST: std::sync::OnceLock<WideField> = std::sync::OnceLock::new();
    let first = *FIRST.get_or_init(|| search().next().expect("there are primes"));
    std::iter::once(first).chain(search().skip(1))
}
