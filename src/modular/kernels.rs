//! Loops over residues modulo a prime p < 2³⁰, written so that the compiler vectorises them.
//!
//! Wrapping operations are deliberate: each result is known to lie in a stated range below 2³².

use super::dispatch::vector_kernel;

/// A constant with ⌊value·2³²/p⌋, for Shoup's multiplication.
#[derive(Clone, Copy)]
pub(super) struct Multiplier {
    pub(super) value: u32,
    pub(super) quotient: u32,
}

impl Multiplier {
    pub(super) fn new(value: u32, p: u32) -> Self {
        Self { value, quotient: ((u64::from(value) << 32) / u64::from(p)) as u32 }
    }

    /// A residue of value·x below 2p, for any `x`.
    #[inline(always)]
    pub(super) fn times(self, x: u32, p: u32) -> u32 {
        x.wrapping_mul(self.value).wrapping_sub(high(x, self.quotient).wrapping_mul(p))
    }
}

/// An odd prime with its inverse modulo 2³², for Montgomery's multiplication.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Montgomery {
    pub(super) p: u32,
    pub(super) inverse: u32,
}

impl Montgomery {
    pub(crate) fn new(p: u32) -> Self {
        Self { p, inverse: inverse_mod_word(p.into()) as u32 }
    }

    /// t/2³² reduced, for t < 2³²·p.
    #[inline(always)]
    pub(crate) fn reduce(self, t: u64) -> u32 {
        let multiple = u64::from((t as u32).wrapping_mul(self.inverse)) * u64::from(self.p);
        let difference = (t.wrapping_sub(multiple) >> 32) as u32;
        difference.min(difference.wrapping_add(self.p))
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

#[inline(always)]
fn high(a: u32, b: u32) -> u32 {
    (wide(a, b) >> 32) as u32
}

/// Takes x < 2·bound to below `bound`.
#[inline(always)]
pub(super) fn fold(x: u32, bound: u32) -> u32 {
    x.min(x.wrapping_sub(bound))
}

vector_kernel! {
    /// y ← y + c·x, where `x` need not be reduced.
    pub(super) fn add_scaled(y: &mut [u32], c: Multiplier, x: &[u32], p: u32) {
        for (y, &x) in y.iter_mut().zip(x) {
            *y = fold(y.wrapping_add(fold(c.times(x, p), p)), p);
        }
    }
}

vector_kernel! {
    /// y ← c·y, where `y` need not be reduced.
    pub(super) fn scale(y: &mut [u32], c: Multiplier, p: u32) {
        for y in y {
            *y = fold(c.times(*y, p), p);
        }
    }
}

vector_kernel! {
    /// y ← y + x.
    pub(super) fn add(y: &mut [u32], x: &[u32], p: u32) {
        for (y, &x) in y.iter_mut().zip(x) {
            *y = fold(y.wrapping_add(x), p);
        }
    }
}

vector_kernel! {
    /// out ← a − b.
    pub(crate) fn subtract(out: &mut [u32], a: &[u32], b: &[u32], p: u32) {
        for ((out, &a), &b) in out.iter_mut().zip(a).zip(b) {
            *out = fold(a.wrapping_sub(b).wrapping_add(p), p);
        }
    }
}

vector_kernel! {
    /// y ← −y where `negative` is set.
    pub(super) fn apply_signs(y: &mut [u32], negative: &[bool], p: u32) {
        for (y, &negative) in y.iter_mut().zip(negative) {
            *y = if negative { fold(p.wrapping_sub(*y), p) } else { *y };
        }
    }
}

vector_kernel! {
    /// y ← y + a·b/2³², where `a` and `b` are below 4p.
    pub(super) fn add_product(y: &mut [u32], a: &[u32], b: &[u32], m: Montgomery) {
        for ((y, &a), &b) in y.iter_mut().zip(a).zip(b) {
            *y = fold(y.wrapping_add(m.reduce(wide(fold(a, 2 * m.p), fold(b, 2 * m.p)))), m.p);
        }
    }
}

vector_kernel! {
    /// out ← (a·b − c·d)/2³², with one reduction.
    pub(super) fn cross(out: &mut [u32], a: &[u32], b: &[u32], c: &[u32], d: &[u32], m: Montgomery) {
        for ((((out, &a), &b), &c), &d) in out.iter_mut().zip(a).zip(b).zip(c).zip(d) {
            *out = m.reduce(wide(a, b).wrapping_add(wide(m.p.wrapping_sub(c), d)));
        }
    }
}
