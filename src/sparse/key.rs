//! Packed monomials as fixed-size values.

use std::cmp::Ordering;

/// A packed monomial. Words past the layout's own are zero.
pub(crate) trait Key: Clone + Ord + AsRef<[u64]> + AsMut<[u64]> {
    fn load(words: &[u64]) -> Self;

    /// `cmp`, without a branch for two words.
    #[inline]
    fn order(&self, other: &Self) -> Ordering {
        let wide = |high: u64, low: u64| u128::from(high) << 64 | u128::from(low);
        match (self.as_ref(), other.as_ref()) {
            (&[a, b], &[c, d]) => wide(a, b).cmp(&wide(c, d)),
            _ => self.cmp(other),
        }
    }

    #[inline]
    fn zip_with(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let mut result = self.clone();
        for (word, &other) in result.as_mut().iter_mut().zip(other.as_ref()) {
            *word = combine(*word, other);
        }
        result
    }

    /// The product, when it is known to fit.
    #[inline]
    fn times(&self, other: &Self) -> Self {
        self.zip_with(other, u64::wrapping_add)
    }

    /// The quotient, unless some field borrows.
    #[inline]
    fn over(&self, divisor: &Self, top_bits: u64) -> Option<Self> {
        let fails = self
            .as_ref()
            .iter()
            .zip(divisor.as_ref())
            .any(|(&a, &b)| borrows(a, b) & top_bits != 0);
        (!fails).then(|| self.zip_with(divisor, u64::wrapping_sub))
    }
}

/// The bits that borrow in a − b.
#[inline]
pub(crate) fn borrows(a: u64, b: u64) -> u64 {
    (!a & b) | (!(a ^ b) & a.wrapping_sub(b))
}

impl<const N: usize> Key for [u64; N] {
    #[inline]
    fn load(words: &[u64]) -> Self {
        std::array::from_fn(|index| words.get(index).copied().unwrap_or(0))
    }
}

impl Key for Vec<u64> {
    fn load(words: &[u64]) -> Self {
        words.to_vec()
    }
}

/// Evaluates `$body` with `$key` naming the smallest [`Key`] of at least `$words` words.
macro_rules! with_key {
    // Where the coefficients cost more than the keys, two copies of the code are enough.
    (coarse $words:expr, $key:ident => $body:expr) => {
        if $words <= 2 {
            type $key = [u64; 2];
            $body
        } else {
            type $key = Vec<u64>;
            $body
        }
    };
    ($words:expr, $key:ident => $body:expr) => {
        match $words {
            1 => {
                type $key = [u64; 1];
                $body
            }
            2 => {
                type $key = [u64; 2];
                $body
            }
            3 | 4 => {
                type $key = [u64; 4];
                $body
            }
            _ => {
                type $key = Vec<u64>;
                $body
            }
        }
    };
}
pub(crate) use with_key;
