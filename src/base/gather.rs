//! A `collect` and a `map` of pairs that are cheap to compile.
//!
//! The standard one passes its closure through a dozen generic functions, and the optimiser works on the closure's body
//! again in each. What that buys is a vector loop for machine numbers, so `collect` is kept for those.

use std::collections::{BTreeMap, BTreeSet};

pub(crate) trait Gather: Iterator + Sized {
    /// The same as `collect`, by one plain loop.
    fn gather<C: Collection<Self::Item>>(self) -> C {
        let mut all = C::with_room(if const { C::TAKES_ROOM } { self.size_hint().0 } else { 0 });
        for item in self {
            if !all.add(item) {
                break;
            }
        }
        all
    }
}

impl<I: Iterator> Gather for I {}

/// The same as `Vec::from_iter`.
pub(crate) fn listed<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().gather()
}

pub(crate) trait Both<T> {
    /// The same as `map`, which for an array of any length takes six generic functions.
    fn map_both<U>(self, change: impl FnMut(T) -> U) -> [U; 2];
}

impl<T> Both<T> for [T; 2] {
    fn map_both<U>(self, mut change: impl FnMut(T) -> U) -> [U; 2] {
        let [first, second] = self;
        [change(first), change(second)]
    }
}

pub(crate) trait Collection<T> {
    /// Whether it has a use for the number of items, which is dear to compile for a long chain of adapters.
    const TAKES_ROOM: bool = false;

    /// An empty one, which expects at least so many items.
    fn with_room(least: usize) -> Self;

    /// Takes an item, and tells whether more are wanted.
    fn add(&mut self, item: T) -> bool;
}

impl<T> Collection<T> for Vec<T> {
    const TAKES_ROOM: bool = true;

    #[inline(never)]
    fn with_room(least: usize) -> Self {
        Self::with_capacity(least)
    }

    fn add(&mut self, item: T) -> bool {
        self.push(item);
        true
    }
}

impl<T: Ord> Collection<T> for BTreeSet<T> {
    fn with_room(_: usize) -> Self {
        Self::new()
    }

    fn add(&mut self, item: T) -> bool {
        self.insert(item);
        true
    }
}

impl<K: Ord, V> Collection<(K, V)> for BTreeMap<K, V> {
    fn with_room(_: usize) -> Self {
        Self::new()
    }

    fn add(&mut self, (key, value): (K, V)) -> bool {
        self.insert(key, value);
        true
    }
}

impl<T, E, C: Collection<T>> Collection<Result<T, E>> for Result<C, E> {
    // A limit may end a run that is far too long to be held, so no room is taken ahead.
    fn with_room(_: usize) -> Self {
        Ok(C::with_room(0))
    }

    #[inline(never)]
    fn add(&mut self, item: Result<T, E>) -> bool {
        match item {
            Ok(item) => self.as_mut().is_ok_and(|all| all.add(item)),
            Err(error) => {
                *self = Err(error);
                false
            }
        }
    }
}

impl<T, C: Collection<T>> Collection<Option<T>> for Option<C> {
    fn with_room(_: usize) -> Self {
        Some(C::with_room(0))
    }

    #[inline(never)]
    fn add(&mut self, item: Option<T>) -> bool {
        match item {
            Some(item) => self.as_mut().is_some_and(|all| all.add(item)),
            None => {
                *self = None;
                false
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_collect() {
        let pairs = || [(2, 'a'), (1, 'b'), (2, 'c')].into_iter();
        assert_eq!(listed(pairs()), Vec::from_iter(pairs()));
        assert_eq!(pairs().gather::<BTreeSet<_>>(), pairs().collect());
        assert_eq!(pairs().gather::<BTreeMap<_, _>>(), pairs().collect());
        assert_eq!(pairs().map(Some).gather::<Option<Vec<_>>>(), pairs().map(Some).collect());
    }

    #[test]
    fn it_stops_at_the_first_failure_of_an_endless_run() {
        let below_five = |n| if n < 5 { Ok(n) } else { Err(n) };
        assert_eq!((0..usize::MAX).map(below_five).gather::<Result<Vec<_>, _>>(), Err(5));
        assert_eq!((0..usize::MAX).map(|n| below_five(n).ok()).gather::<Option<Vec<_>>>(), None);
    }
}
