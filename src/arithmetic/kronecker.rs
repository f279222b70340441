//! Products of polynomials with parameters that fill enough of a box, by Kronecker's substitution.
//!
//! The exponents of a term are the digits of one number, in radices so large that a product carries nothing.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::numbers;
use super::words::SUM_BITS;
use crate::base::gather::{Both, Gather};
use crate::poly::{IntegerPoly, Polynomials, big, height};
use crate::ring::Ring;
use crate::sparse::Layout;

/// The box that holds a product.
struct Grid {
    /// For each parameter, one more than its degree.
    radices: Vec<usize>,
    /// The places that one power of the main variable takes.
    volume: usize,
    layout: Layout,
}

impl Grid {
    /// `None` if it has more than `most` places for each power of the main variable.
    fn new(ring: &Polynomials, factors: [&[IntegerPoly]; 2], most: usize) -> Option<Self> {
        let mut degrees = vec![[0; 2]; ring.names.len()];
        for (k, f) in factors.into_iter().enumerate() {
            for c in f {
                for (monomial, _) in c.packed_terms() {
                    c.layout.for_each_power(monomial, |v, e| degrees[v][k] = e.max(degrees[v][k]));
                }
            }
        }
        let mut grid =
            Self { radices: Vec::with_capacity(degrees.len()), volume: 1, layout: ring.layout() };
        for [a, b] in degrees {
            let radix = usize::try_from(a.checked_add(b)?).ok()?.checked_add(1)?;
            grid.volume = grid.volume.checked_mul(radix).filter(|&volume| volume <= most)?;
            grid.layout = grid.layout.holding(a + b);
            grid.radices.push(radix);
        }
        Some(grid)
    }

    /// Each term's place, and its coefficient.
    fn terms<'a>(&self, f: &'a [IntegerPoly], count: usize) -> Vec<(usize, &'a BigInt)> {
        let mut terms = Vec::with_capacity(count);
        for (power, p) in f.iter().enumerate() {
            for (monomial, c) in p.packed_terms() {
                let digit =
                    |place, (v, radix)| place * radix + p.layout.exponent(monomial, v) as usize;
                terms.push((self.radices.iter().enumerate().fold(power, digit), c));
            }
        }
        terms
    }

    /// The polynomial with these numbers at the places of one power.
    fn polynomial<T: Zero>(&self, numbers: &mut [T], finish: impl Fn(T) -> BigInt) -> IntegerPoly {
        let count = numbers.iter().filter(|c| !c.is_zero()).count();
        let mut p = IntegerPoly::with_capacity(self.layout, count);
        for (mut place, c) in numbers.iter_mut().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let c = finish(std::mem::replace(c, T::zero()));
            if !c.is_zero() {
                let start = p.monomials.len();
                p.monomials.resize(start + self.layout.words(), 0);
                for (v, radix) in self.radices.iter().enumerate().rev() {
                    self.layout.raise(&mut p.monomials[start..], v, (place % radix) as u64);
                    place /= radix;
                }
                p.coefficients.push(c);
            }
        }
        p
    }
}

/// f·g, not trimmed, unless it is too sparse. Neither is empty.
pub(super) fn product(
    ring: &Polynomials,
    f: &[IntegerPoly],
    g: &[IntegerPoly],
) -> Option<Vec<IntegerPoly>> {
    /// So many empty places cost as much as a pair of terms does in a hash table.
    const PLACES_PER_PAIR: usize = 4;
    /// A transform takes as long for each place as this many pairs of words do.
    const PAIRS_PER_PLACE: usize = 60;
    /// The most places that are worth their memory, at 16 bytes or more each.
    const MOST_PLACES: usize = 1 << 25;
    let [f_count, g_count] =
        [f, g].map_both(|f| f.iter().map(IntegerPoly::term_count).sum::<usize>());
    let pairs = f_count.saturating_mul(g_count);
    let length = f.len() + g.len() - 1;
    let most = pairs.saturating_mul(PLACES_PER_PAIR).clamp(256, MOST_PLACES);
    let grid = Grid::new(ring, [f, g], most / length)?;
    let places = grid.volume * length;
    let [left, right] = [grid.terms(f, f_count), grid.terms(g, g_count)];
    let [a, b] = [f, g].map_both(|f| f.iter().map(|p| height(&p.coefficients)).max().unwrap_or(0));
    let fits = a.max(b) < 64 && a + b + u64::from(f_count.min(g_count).max(1).ilog2()) < SUM_BITS;
    if fits && pairs < places.saturating_mul(PAIRS_PER_PLACE) {
        let word = |c: &BigInt| c.to_i64().expect("the height was checked");
        let right: Vec<(usize, i64)> =
            right.into_iter().map(|(place, c)| (place, word(c))).collect();
        let mut sums = vec![0i128; places];
        for (shift, c) in left {
            let (factor, sums) = (i128::from(word(c)), &mut sums[shift..]);
            right.iter().for_each(|&(place, c)| sums[place] += factor * i128::from(c));
        }
        let finish = |sum| ring.base().canonical(big(sum));
        return Some(
            sums.chunks_mut(grid.volume).map(|sums| grid.polynomial(sums, finish)).gather(),
        );
    }
    // Long coefficients are dear in every place, filled or not.
    if pairs < places.saturating_mul(PLACES_PER_PAIR) {
        return None;
    }
    let [left, right] = [left, right].map_both(|terms| {
        let mut dense = vec![BigInt::ZERO; terms.iter().map(|term| term.0 + 1).max().unwrap_or(0)];
        terms.into_iter().for_each(|(place, c)| dense[place] = c.clone());
        dense
    });
    let mut all = numbers::product(ring.base(), &left, &right);
    Some(all.chunks_mut(grid.volume).map(|numbers| grid.polynomial(numbers, |c| c)).gather())
}
