//! Products modulo a prime p < 2³⁰ without division, for one residue and for a vector of them.
//!
//! Wrapping operations are deliberate: each result is known to lie in a stated range below 2³².

use super::simd::{Simd, Vector};

/// A constant with ⌊value·2³²/p⌋, for Shoup's multiplication.
#[derive(Clone, Copy)]
pub(super) struct Multiplier<V = u32> {
    pub(super) value: V,
    pub(super) quotient: V,
}

impl Multiplier {
    #[inline]
    pub(super) fn new(value: u32, p: u32) -> Self {
        Self { value, quotient: ((u64::from(value) << 32) / u64::from(p)) as u32 }
    }

    #[inline(always)]
    pub(super) fn splat<S: Simd>(self, simd: S) -> Multiplier<S::Vector> {
        Multiplier { value: simd.splat(self.value), quotient: simd.splat(self.quotient) }
    }
}

impl<V: Vector> Multiplier<V> {
    /// A residue of value·x below 2p, for any `x`.
    #[inline(always)]
    pub(super) fn times(self, x: V, p: V) -> V {
        x.mul(self.value).sub(x.mul_high(self.quotient).mul(p))
    }
}

/// An odd prime with its inverse modulo 2³², for Montgomery's multiplication.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Montgomery<V = u32> {
    pub(super) p: V,
    pub(super) inverse: V,
}

impl Montgomery {
    /// t/2³² reduced, for t < 2³²·p.
    #[inline(always)]
    pub(crate) fn reduce(self, t: u64) -> u32 {
        let multiple = wide((t as u32).wrapping_mul(self.inverse), self.p);
        let difference = (t.wrapping_sub(multiple) >> 32) as u32;
        difference.min(difference.wrapping_add(self.p))
    }

    #[inline(always)]
    pub(super) fn splat<S: Simd>(self, simd: S) -> Montgomery<S::Vector> {
        Montgomery { p: simd.splat(self.p), inverse: simd.splat(self.inverse) }
    }
}

/// A 64-bit sum for each lane of a vector.
#[derive(Clone, Copy)]
pub(super) struct Sums<V> {
    pub(super) even: V,
    pub(super) odd: V,
}

impl<V: Vector> Sums<V> {
    #[inline(always)]
    pub(super) fn product(a: V, b: V) -> Self {
        Self { even: a.mul_even(b), odd: a.odd().mul_even(b.odd()) }
    }

    /// The products with a vector whose lanes are all equal.
    #[inline(always)]
    pub(super) fn scaled(a: V, constant: V) -> Self {
        Self { even: a.mul_even(constant), odd: a.odd().mul_even(constant) }
    }

    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Self {
        Self { even: self.even.add_wide(other.even), odd: self.odd.add_wide(other.odd) }
    }

    /// Takes each sum below 2·bound to below `bound`, whose low halves are zero.
    #[inline(always)]
    pub(super) fn fold(self, bound: V) -> Self {
        Self { even: self.even.fold(bound), odd: self.odd.fold(bound) }
    }

    /// Each sum over 2³², reduced, for sums below 2³²·p.
    #[inline(always)]
    pub(super) fn reduce(self, m: Montgomery<V>) -> V {
        let even = self.even.sub_wide(self.even.mul_even(m.inverse).mul_even(m.p));
        let odd = self.odd.sub_wide(self.odd.mul_even(m.inverse).mul_even(m.p));
        let difference = even.high_halves(odd);
        difference.min(difference.add(m.p))
    }
}

/// The inverse of an odd number modulo 2⁶⁴, by Newton's iteration.
pub(super) fn inverse_mod_word(odd: u64) -> u64 {
    (0..5)
        .fold(odd, |inverse, _| inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse))))
}

#[inline(always)]
pub(super) fn wide(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}
