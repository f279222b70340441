//! The octaves 2ᵏ⁻¹ ≤ |x| ≤ 2ᵏ in which a polynomial may have a root.
//!
//! Where one term outweighs all the others together there is none, real or complex. If the same term does so at two
//! radii, it does between them, since the others' share is convex in the logarithm of the radius (Pellet, 1881).

use num_bigint::BigInt;
use num_traits::Signed;

use super::ball::Ball;
use crate::base::gather::{Both, Gather};

/// log₂ |n| to within 10⁻⁶, which is −∞ for zero.
fn log2(n: &BigInt) -> f64 {
    let mut words = n.iter_u64_digits();
    let below = words.len().saturating_sub(1);
    let [high, low] = [(); 2].map_both(|()| words.next_back().unwrap_or(0) as f64);
    (high + low / 2f64.powi(64)).log2() + 64.0 * below as f64
}

#[derive(Clone, Copy)]
pub(super) struct Octave {
    /// Its k.
    pub(super) exponent: i64,
    /// Whether most of the roots are smaller, so that the polynomial grows here almost as its leading term does.
    pub(super) is_outer: bool,
}

/// The logarithms of the least and the greatest size that each coefficient can have.
struct Sizes(Vec<[f64; 2]>);

impl Sizes {
    /// The power of the largest term at |x| = 2ᵏ, and whether it surely outweighs the rest.
    fn largest(&self, k: i64) -> (usize, bool) {
        let at = |power: usize, end: usize| self.0[power][end] + power as f64 * k as f64;
        let powers = 0..self.0.len();
        let largest = powers.clone().max_by(|&a, &b| at(a, 1).total_cmp(&at(b, 1))).unwrap_or(0);
        // Terms that are left out here count for less than the margin does.
        let shares =
            powers.filter(|&power| power != largest).map(|power| at(power, 1) - at(largest, 0));
        let rest: f64 = shares.filter(|&share| share > -60.0).map(f64::exp2).sum();
        (largest, rest < 0.99 && at(largest, 0).is_finite())
    }

    fn collect(
        &self,
        [low, high]: [i64; 2],
        [at_low, at_high]: [(usize, bool); 2],
        found: &mut Vec<Octave>,
    ) {
        if at_low == at_high && at_low.1 {
            return;
        }
        if low + 1 == high {
            return found
                .push(Octave { exponent: high, is_outer: at_low.0 + at_high.0 >= self.0.len() });
        }
        let middle = low.midpoint(high);
        let at_middle = self.largest(middle);
        self.collect([low, middle], [at_low, at_middle], found);
        self.collect([middle, high], [at_middle, at_high], found);
    }
}

/// Fujiwara's bound: a k for which every root is less than 2ᵏ in size, given the sizes from the leading one down.
fn root_bound<'a>(mut sizes: impl Iterator<Item = &'a [f64; 2]>) -> i64 {
    let lead = sizes.next().map_or(0.0, |sizes| sizes[0]);
    let each = sizes.zip(1..).map(|(sizes, gap)| (sizes[1] - lead) / f64::from(gap));
    (each.fold(f64::NEG_INFINITY, f64::max) + 1.01).ceil() as i64
}

/// The octaves in increasing order. The degree is positive, and neither end coefficient can be zero.
pub(super) fn octaves(f: &[Ball]) -> Vec<Octave> {
    let size = |c: &Ball| match c.radius.bits() {
        0 => [log2(&c.middle); 2],
        _ => [
            log2(&(c.middle.abs() - &c.radius).max(BigInt::ZERO)),
            log2(&(c.middle.abs() + &c.radius)),
        ],
    };
    let sizes = Sizes(f.iter().map(size).gather());
    let ends = [-root_bound(sizes.0.iter()), root_bound(sizes.0.iter().rev())];
    let mut found = Vec::new();
    sizes.collect(ends, ends.map_both(|k| sizes.largest(k)), &mut found);
    found
}
