//! Vectors of 32-bit lanes, in three widths, and the choice between them at run time.
//!
//! A kernel is safe code, written once against [`Simd`]. This folder has all the crate's `unsafe`.

pub(crate) mod dispatch;
mod portable;
pub(crate) mod twins;
#[cfg(target_arch = "x86_64")]
pub(crate) mod x86;

pub(crate) use portable::Portable;

/// The most lanes that a vector has.
pub(crate) const WIDEST: usize = 16;

/// An instruction set. A value exists only on a processor that has it.
pub(crate) trait Simd: Copy {
    type Vector: Vector;
    const LANES: usize;

    /// The same 64 bits in each pair of lanes.
    fn splat_wide(self, value: u64) -> Self::Vector;

    /// The first values, and zeros if they are too few.
    fn load(self, values: &[u32]) -> Self::Vector;

    #[inline(always)]
    fn splat(self, value: u32) -> Self::Vector {
        self.splat_wide(u64::from(value) << 32 | u64::from(value))
    }
}

/// All arithmetic wraps. A *wide* lane is an even lane with the odd one after it as its high half.
pub(crate) trait Vector: Copy {
    /// Writes as many lanes as fit.
    fn store(self, out: &mut [u32]);
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn add_wide(self, other: Self) -> Self;
    fn sub_wide(self, other: Self) -> Self;
    /// The wide products of the even lanes.
    fn mul_even(self, other: Self) -> Self;
    /// Each odd lane, in its own place and in the one before.
    fn odd(self) -> Self;
    /// The high halves of `self` in the even lanes, and those of `odd` in the odd ones.
    fn high_halves(self, odd: Self) -> Self;
    /// a₀, b₀, a₁, b₁, …
    fn interleave(self, other: Self) -> [Self; 2];
    /// The inverse of [`interleave`](Self::interleave).
    fn deinterleave(self, other: Self) -> [Self; 2];

    /// Takes each lane below 2·bound to below `bound`.
    #[inline(always)]
    fn fold(self, bound: Self) -> Self {
        self.min(self.sub(bound))
    }

    /// The high halves of the products.
    #[inline(always)]
    fn mul_high(self, other: Self) -> Self {
        self.mul_even(other).high_halves(self.odd().mul_even(other.odd()))
    }
}
