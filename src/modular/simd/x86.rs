//! AVX2, AVX-512 and carry-less multiplication.
//!
//! SAFETY, for every block here: a token is made only by `detect`, and a vector only from a token or
//! from other vectors, so the processor has the instructions. Memory is touched only by loads and
//! stores, each either within a slice of full length or masked to the slice's length.
#![allow(unsafe_code)]

use std::arch::is_x86_feature_detected;
use std::arch::x86_64::*;

use super::twins::{InstructionSet, allows};
use super::{Simd, Vector};

macro_rules! token {
    ($name:ident, $level:ident, $feature:tt) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name(());

        impl $name {
            #[inline]
            pub(crate) fn detect() -> Option<Self> {
                (allows(InstructionSet::$level) && is_x86_feature_detected!($feature))
                    .then_some(Self(()))
            }
        }
    };
}

token!(Avx2, Avx2, "avx2");
token!(Avx512, Avx512, "avx512f");
token!(CarryLess, Avx2, "pclmulqdq");

macro_rules! binary_operations {
    ($($name:ident = $intrinsic:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            Self(unsafe { $intrinsic(self.0, other.0) })
        }
    )*};
}

#[derive(Clone, Copy)]
pub(crate) struct Eight(__m256i);

/// All bits set in the first `count` lanes, for a count under 8. The caller holds a token or a vector.
#[inline(always)]
fn first_of_eight(count: usize) -> __m256i {
    unsafe {
        _mm256_cmpgt_epi32(
            _mm256_set1_epi32(count as i32),
            _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
        )
    }
}

impl Simd for Avx2 {
    type Vector = Eight;
    const LANES: usize = 8;

    #[inline(always)]
    fn splat_wide(self, value: u64) -> Eight {
        Eight(unsafe { _mm256_set1_epi64x(value as i64) })
    }

    #[inline(always)]
    fn splat(self, value: u32) -> Eight {
        Eight(unsafe { _mm256_set1_epi32(value as i32) })
    }

    #[inline(always)]
    fn load(self, values: &[u32]) -> Eight {
        Eight(match values.len() {
            8.. => unsafe { _mm256_loadu_si256(values.as_ptr().cast()) },
            count => unsafe {
                _mm256_maskload_epi32(values.as_ptr().cast(), first_of_eight(count))
            },
        })
    }
}

impl Vector for Eight {
    binary_operations! {
        add = _mm256_add_epi32;
        sub = _mm256_sub_epi32;
        min = _mm256_min_epu32;
        mul = _mm256_mullo_epi32;
        add_wide = _mm256_add_epi64;
        sub_wide = _mm256_sub_epi64;
        mul_even = _mm256_mul_epu32;
    }

    #[inline(always)]
    fn store(self, out: &mut [u32]) {
        match out.len() {
            8.. => unsafe { _mm256_storeu_si256(out.as_mut_ptr().cast(), self.0) },
            count => unsafe {
                _mm256_maskstore_epi32(out.as_mut_ptr().cast(), first_of_eight(count), self.0)
            },
        }
    }

    #[inline(always)]
    fn odd(self) -> Self {
        Self(unsafe { _mm256_shuffle_epi32::<0b11_11_01_01>(self.0) })
    }

    #[inline(always)]
    fn high_halves(self, odd: Self) -> Self {
        Self(unsafe { _mm256_blend_epi32::<0b1010_1010>(self.odd().0, odd.0) })
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        unsafe {
            let low = _mm256_unpacklo_epi32(self.0, other.0);
            let high = _mm256_unpackhi_epi32(self.0, other.0);
            [
                Self(_mm256_permute2x128_si256::<0x20>(low, high)),
                Self(_mm256_permute2x128_si256::<0x31>(low, high)),
            ]
        }
    }

    #[inline(always)]
    fn deinterleave(self, other: Self) -> [Self; 2] {
        unsafe {
            let order = _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7);
            let first = _mm256_permutevar8x32_epi32(self.0, order);
            let second = _mm256_permutevar8x32_epi32(other.0, order);
            [
                Self(_mm256_permute2x128_si256::<0x20>(first, second)),
                Self(_mm256_permute2x128_si256::<0x31>(first, second)),
            ]
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Sixteen(__m512i);

impl Sixteen {
    /// The lanes with these numbers, where those of `other` count from 16.
    #[inline(always)]
    fn choose(self, other: Self, numbers: [u32; 16]) -> Self {
        Self(unsafe { _mm512_permutex2var_epi32(self.0, Avx512(()).load(&numbers).0, other.0) })
    }
}

impl Simd for Avx512 {
    type Vector = Sixteen;
    const LANES: usize = 16;

    #[inline(always)]
    fn splat_wide(self, value: u64) -> Sixteen {
        Sixteen(unsafe { _mm512_set1_epi64(value as i64) })
    }

    #[inline(always)]
    fn splat(self, value: u32) -> Sixteen {
        Sixteen(unsafe { _mm512_set1_epi32(value as i32) })
    }

    #[inline(always)]
    fn load(self, values: &[u32]) -> Sixteen {
        Sixteen(match values.len() {
            16.. => unsafe { _mm512_loadu_si512(values.as_ptr().cast()) },
            count => unsafe { _mm512_maskz_loadu_epi32((1 << count) - 1, values.as_ptr().cast()) },
        })
    }
}

impl Vector for Sixteen {
    binary_operations! {
        add = _mm512_add_epi32;
        sub = _mm512_sub_epi32;
        min = _mm512_min_epu32;
        mul = _mm512_mullo_epi32;
        add_wide = _mm512_add_epi64;
        sub_wide = _mm512_sub_epi64;
        mul_even = _mm512_mul_epu32;
    }

    #[inline(always)]
    fn store(self, out: &mut [u32]) {
        match out.len() {
            16.. => unsafe { _mm512_storeu_si512(out.as_mut_ptr().cast(), self.0) },
            count => unsafe {
                _mm512_mask_storeu_epi32(out.as_mut_ptr().cast(), (1 << count) - 1, self.0)
            },
        }
    }

    #[inline(always)]
    fn odd(self) -> Self {
        Self(unsafe { _mm512_shuffle_epi32::<0b11_11_01_01>(self.0) })
    }

    #[inline(always)]
    fn high_halves(self, odd: Self) -> Self {
        Self(unsafe { _mm512_mask_shuffle_epi32::<0b11_11_01_01>(odd.0, 0x5555, self.0) })
    }

    #[inline(always)]
    fn interleave(self, other: Self) -> [Self; 2] {
        [
            self.choose(other, [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23]),
            self.choose(other, [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31]),
        ]
    }

    #[inline(always)]
    fn deinterleave(self, other: Self) -> [Self; 2] {
        [
            self.choose(other, [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30]),
            self.choose(other, [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31]),
        ]
    }
}

impl CarryLess {
    /// out ← out + a·b in 𝔽₂\[x\], where `a` and `b` are not empty and `out` is as long as both.
    pub(crate) fn add_product(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        #[target_feature(enable = "pclmulqdq")]
        fn columns(out: &mut [u64], a: &[u64], b: &[u64]) {
            for column in 0..a.len() + b.len() - 1 {
                let first = (column + 1).saturating_sub(b.len());
                let mut sum = _mm_setzero_si128();
                for (&x, &y) in a[first..].iter().zip(b[..=column - first].iter().rev()) {
                    let x = _mm_cvtsi64_si128(x as i64);
                    let y = _mm_cvtsi64_si128(y as i64);
                    sum = _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(x, y));
                }
                out[column] ^= _mm_cvtsi128_si64(sum) as u64;
                out[column + 1] ^= _mm_cvtsi128_si64(_mm_unpackhi_epi64(sum, sum)) as u64;
            }
        }
        unsafe { columns(out, a, b) }
    }
}
