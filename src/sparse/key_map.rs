//! A hash table keyed by packed monomials.

use super::Key;
use crate::base::sort::Sort;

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

    /// The position of `key`, which gets the value `initial()` if it is new.
    #[inline]
    pub(crate) fn position(&mut self, key: K, initial: impl FnOnce() -> V) -> usize {
        let mut slot = home(&key, self.shift);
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

    /// Empties the table.
    pub(crate) fn drain_decreasing(&mut self) -> impl Iterator<Item = (K, V)> {
        self.slots.fill(0);
        // Only beside machine numbers does the sort cost enough to deserve a copy of its own.
        if const { std::mem::needs_drop::<(K, V)>() } {
            self.entries.order_by(|a, b| b.0.order(&a.0));
        } else {
            self.entries.sort_unstable_by(|a, b| b.0.order(&a.0));
        }
        self.entries.drain(..)
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![0; self.slots.len() * 2];
        self.shift -= 1;
        for (position, (key, _)) in (1..).zip(&self.entries) {
            let mut slot = home(key, self.shift);
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = position;
        }
    }
}

#[inline]
fn home(key: &impl Key, shift: u32) -> usize {
    let mix = |hash: u64, &word: &u64| {
        let wide = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        (wide as u64 ^ (wide >> 64) as u64).rotate_left(17)
    };
    (key.as_ref().iter().fold(0, mix).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> shift) as usize
}
