//! Packed monomials as fixed-size values, and a hash table keyed by them.

/// A packed monomial. Words past the layout's own are zero.
pub(crate) trait Key: Clone + Ord + AsRef<[u64]> + AsMut<[u64]> {
    fn load(words: &[u64]) -> Self;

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
        let borrows =
            |(&a, &b): (&u64, &u64)| ((!a & b) | (!(a ^ b) & a.wrapping_sub(b))) & top_bits != 0;
        let fails = self.as_ref().iter().zip(divisor.as_ref()).any(borrows);
        (!fails).then(|| self.zip_with(divisor, u64::wrapping_sub))
    }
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

/// An open-addressing table whose entries stay in insertion order.
///
/// A product does little but look monomials up, so this is leaner than a general map:
/// one multiplication for each word to hash, and no deletion.
pub(crate) struct KeyMap<K, V> {
    /// One more than an entry's position, or 0 for a free slot.
    slots: Vec<u32>,
    shift: u32,
    pub(crate) entries: Vec<(K, V)>,
}

impl<K: Key, V> KeyMap<K, V> {
    /// Sparse slots keep probes short, and so branches predictable.
    const SLOTS_PER_ENTRY: usize = 4;

    pub(crate) fn with_capacity(capacity: usize) -> Self {
        let size = (capacity.max(2) * Self::SLOTS_PER_ENTRY).next_power_of_two();
        Self {
            slots: vec![0; size],
            shift: 64 - size.ilog2(),
            entries: Vec::with_capacity(capacity),
        }
    }

    #[inline]
    fn home(&self, key: &K) -> usize {
        let mix = |hash: u64, &word: &u64| {
            let wide = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
            (wide as u64 ^ (wide >> 64) as u64).rotate_left(17)
        };
        let hash = key.as_ref().iter().fold(0, mix).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (hash >> self.shift) as usize
    }

    /// The position of `key`, which gets the value `initial()` if it is new.
    #[inline]
    pub(crate) fn position(&mut self, key: K, initial: impl FnOnce() -> V) -> usize {
        let mut slot = self.home(&key);
        while let Some(position) = (self.slots[slot] as usize).checked_sub(1) {
            if self.entries[position].0 == key {
                return position;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        self.entries.push((key, initial()));
        self.slots[slot] = u32::try_from(self.entries.len()).expect("fewer than 2^32 terms");
        if self.entries.len() * Self::SLOTS_PER_ENTRY > self.slots.len() {
            self.grow();
        }
        self.entries.len() - 1
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![0; self.slots.len() * 2];
        self.shift -= 1;
        for (position, (key, _)) in (1..).zip(&self.entries) {
            let mut slot = self.home(key);
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = position;
        }
    }
}
