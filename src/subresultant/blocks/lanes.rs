//! The machine integers that hold coefficients, and the loops over them.

use num_bigint::{BigInt, Sign};
use num_traits::{PrimInt, Signed, WrappingAdd, WrappingMul};

use crate::modular::simd::dispatch::vector_kernel;

/// Arithmetic wraps, and a result is used only if its bound [`fits`].
pub(super) trait Lane: PrimInt + Signed + WrappingAdd + WrappingMul {
    fn big(self) -> BigInt;

    #[inline(always)]
    fn plus_product(self, a: Self, b: Self) -> Self {
        self.wrapping_add(&a.wrapping_mul(&b))
    }

    fn size(self) -> f64 {
        self.to_f64().map_or(f64::INFINITY, f64::abs)
    }

    /// (−1)ⁿ.
    #[inline]
    fn sign(n: u32) -> Self {
        if n.is_multiple_of(2) { Self::one() } else { -Self::one() }
    }
}

impl Lane for i32 {
    #[inline]
    fn big(self) -> BigInt {
        let sign = std::hint::select_unpredictable(self < 0, Sign::Minus, Sign::Plus);
        BigInt::from_biguint(sign, u64::from(self.unsigned_abs()).into())
    }
}

impl Lane for i128 {
    fn big(self) -> BigInt {
        crate::poly::big(self)
    }
}

/// Whether a lane holds every integer up to a bound. The margin is far above the bound's rounding errors.
pub(super) fn fits<L: Lane>(bound: f64) -> bool {
    bound < 0.99 * L::max_value().size()
}

/// The size of the largest value.
#[inline]
pub(super) fn height<L: Lane>(values: &[L]) -> f64 {
    values.iter().fold(L::zero(), |height, c| c.abs().max(height)).size()
}

vector_kernel! {
    /// Adds multiples of `lower` to `sum`, each at the offset that its number selects.
    pub(super) fn add_outer_product<L: Lane>(
        sum: &mut [L], offsets: &[usize], upper: &[(usize, L)], sign: L, lower: &[L],
    ) {
        for &(number, c) in upper {
            let c = c.wrapping_mul(&sign);
            for (sum, &x) in sum[offsets[number]..].iter_mut().zip(lower) {
                *sum = sum.plus_product(c, x);
            }
        }
    }
}

vector_kernel! {
    /// Adds multiples of vectors to `sum`, four at a time to save loads and stores.
    pub(super) fn add_combination<L: Lane>(sum: &mut [L], terms: &[(L, &[L])]) {
        let (groups, rest) = terms.as_chunks::<4>();
        for &[(a, w), (b, x), (c, y), (d, z)] in groups {
            for ((((sum, &w), &x), &y), &z) in sum.iter_mut().zip(w).zip(x).zip(y).zip(z) {
                *sum = sum.plus_product(a, w).plus_product(b, x).plus_product(c, y).plus_product(d, z);
            }
        }
        for &(c, x) in rest {
            sum.iter_mut().zip(x).for_each(|(sum, &x)| *sum = sum.plus_product(c, x));
        }
    }
}

vector_kernel! {
    /// One bit for each value, set where it is not zero. Their number is a multiple of 64.
    pub(super) fn nonzero_bits<L: Lane>(values: &[L]) -> Vec<u64> {
        let mut masks = vec![0; values.len() / 64];
        for (mask, chunk) in masks.iter_mut().zip(values.as_chunks::<64>().0) {
            for (half, values) in chunk.as_chunks::<32>().0.iter().enumerate() {
                let bits = (0..32).fold(0, |bits, at| bits | u32::from(!values[at].is_zero()) << at);
                *mask |= u64::from(bits) << (32 * half);
            }
        }
        masks
    }
}
