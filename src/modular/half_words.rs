//! Vector loops on numbers below 2³¹, whose products fit into a word.

use super::simd::dispatch::vector_kernel;

/// The coefficients of a product that are summed side by side.
const LANES: usize = 16;

vector_kernel! {
    /// Each sum is Σ fᵢ·paddedₖ₊ᵢ, for its own position k.
    fn correlate(sums: &mut [[i64; LANES]], f: &[i32], padded: &[i32], useful: std::ops::Range<usize>) {
        for (block, out) in sums.iter_mut().enumerate() {
            let start = block * LANES;
            let first = useful.start.saturating_sub(start + LANES);
            let last = f.len().min(useful.end - start);
            let mut own = [0; LANES];
            for (&c, window) in f[first..last].iter().zip(padded[start + first..].array_windows::<LANES>()) {
                (0..LANES).for_each(|lane| own[lane] += i64::from(c) * i64::from(window[lane]));
            }
            *out = own;
        }
    }
}

/// The schoolbook product of polynomials that are not empty. The caller has proved that no sum passes an `i64`.
pub(crate) fn half_word_product(
    f: impl DoubleEndedIterator<Item = i32>,
    g: impl ExactSizeIterator<Item = i32>,
) -> Vec<i64> {
    let reversed: Vec<i32> = f.rev().collect();
    let length = reversed.len() + g.len() - 1;
    let useful = reversed.len() - 1..length;
    let mut padded = vec![0; length + reversed.len() + 2 * LANES];
    padded[useful.clone()].iter_mut().zip(g).for_each(|(slot, c)| *slot = c);
    let mut sums = vec![[0; LANES]; length.div_ceil(LANES)];
    correlate(&mut sums, &reversed, &padded, useful);
    let mut sums = sums.into_flattened();
    sums.truncate(length);
    sums
}

vector_kernel! {
    /// yᵢ ← (α·yᵢ + β·lowerᵢ + γ·ownᵢ)/2³² modulo an odd p < 2³¹, whose `inverse` modulo 2³² is given.
    pub(super) fn combine_three(y: &mut [u64], factors: [u64; 3], lower: &[u64], own: &[u64], p: u32, inverse: u32) {
        let low = |n: u64| n & u64::from(u32::MAX);
        let [alpha, beta, gamma] = factors.map(low);
        for ((y, &lower), &own) in y.iter_mut().zip(lower).zip(own) {
            let sum = alpha * low(*y) + beta * low(lower) + gamma * low(own);
            let multiple = low(low(sum) * u64::from(inverse)) * u64::from(p);
            // The high half of the sum is below 3p/2, and that of the multiple below p.
            let high = (sum >> 32) as u32;
            let difference = high.min(high.wrapping_sub(p)).wrapping_sub((multiple >> 32) as u32);
            *y = difference.min(difference.wrapping_add(p)).into();
        }
    }
}
