//! A stable sort that is compiled once.
//!
//! The standard one takes about 9 kB of code for each type and each closure. Most of our lists are short, or
//! their keys cost more than the sort, so an indirect call for each comparison is the better bargain.

use std::cmp::Ordering;

/// For each place in the sorted list, the position that its item has now.
#[inline(never)]
fn ranking(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    sources
}

/// Moves each item to its place, one cycle of the permutation at a time.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

pub(crate) trait Sort<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Computes each key once.
    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Sort<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if self.len() > 1 {
            let sources = ranking(self.len(), &|a, b| compare(&self[a], &self[b]));
            permute(sources, &mut |a, b| self.swap(a, b));
        }
    }

    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        match self {
            [] | [_] => {}
            // Pairs are the common case in a gcd, and need no allocation.
            [a, b] if key(a) > key(b) => std::mem::swap(a, b),
            [_, _] => {}
            _ => {
                let mut keys = Vec::with_capacity(self.len());
                for item in &*self {
                    keys.push(key(item));
                }
                let sources = ranking(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
                permute(sources, &mut |a, b| self.swap(a, b));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Sort;
    use crate::base::random::Random;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut random = Random::new(0);
        for length in (0..40).chain([2; 8]) {
            let mut expected: Vec<_> = (0..length).map(|tag| (random.below(4), tag)).collect();
            let mut by_key = expected.clone();
            let mut by_comparison = expected.clone();
            expected.sort_by_key(|item| item.0);
            by_key.order_by_key(|item| item.0);
            by_comparison.order_by(|a, b| a.0.cmp(&b.0));
            assert_eq!([by_key, by_comparison], [expected.clone(), expected]);
        }
    }
}
