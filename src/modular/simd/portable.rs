//! The twin of the vector instructions for any processor, which also says what they mean.

use std::array::from_fn;

use super::{Simd, Vector};
use crate::base::gather::Both;

const LANES: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

#[derive(Clone, Copy)]
pub(crate) struct Lanes([u32; LANES]);

impl Lanes {
    #[inline(always)]
    fn zip(self, other: Self, each: fn(u32, u32) -> u32) -> Self {
        Self(from_fn(|lane| each(self.0[lane], other.0[lane])))
    }

    #[inline(always)]
    fn zip_wide(self, other: Self, each: fn(u64, u64) -> u64) -> Self {
        let wide = |v: Self, at: usize| u64::from(v.0[at]) | u64::from(v.0[at + 1]) << 32;
        let [low, high] = [0, 2].map_both(|at| each(wide(self, at), wide(other, at)));
        Self([low as u32, (low >> 32) as u32, high as u32, (high >> 32) as u32])
    }
}

impl Simd for Portable {
    type Vector = Lanes;
    const LANES: usize = LANES;

    #[inline(always)]
    fn splat_wide(self, value: u64) -> Lanes {
        Lanes(from_fn(|lane| (value >> (lane % 2 * 32)) as u32))
    }

    #[inline(always)]
    fn load(self, values: &[u32]) -> Lanes {
        let padded = || from_fn(|lane| values.get(lane).copied().unwrap_or(0));
        Lanes(values.first_chunk().copied().unwrap_or_else(padded))
    }
}

macro_rules! lane_by_lane {
    ($($name:ident = $zip:ident($each:expr);)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            self.$zip(other, $each)
        }
    )*};
}

impl Vector for Lanes {
    lane_by_lane! {
        add = zip(u32::wrapping_add);
        sub = zip(u32::wrapping_sub);
        min = zip(Ord::min);
        mul = zip(u32::wrapping_mul);
        add_wide = zip_wide(u64::wrapping_add);
        sub_wide = zip_wide(u64::wrapping_sub);
        mul_even = zip_wide(|a, b| u64::from(a as u32) * u64::from(b as u32));
        high_halves = zip_wide(|even, odd| even >> 32 | odd >> 32 << 32);
    }

    #[inline(always)]
    fn store(self, out: &mut [u32]) {
        out.iter_mut().zip(self.0).for_each(|(out, value)| *out = value);
    }

    #[inline(always)]
    fn odd(self) -> Self {
        Self(from_fn(|lane| self.0[lane | 1]))
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        let a = self.0;
        let b = other.0;
        [Self([a[0], b[0], a[1], b[1]]), Self([a[2], b[2], a[3], b[3]])]
    }

    #[inline(always)]
    fn deinterleave(self, other: Self) -> [Self; 2] {
        let a = self.0;
        let b = other.0;
        [Self([a[0], a[2], b[0], b[2]]), Self([a[1], a[3], b[1], b[3]])]
    }
}
