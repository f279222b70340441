//! A `collect` and a `map` of pairs that are cheap to compile.
//!
//! The standard `collect` passes its closure through a dozen generic functions, and the optimiser works on the closure's
//! body again in each. What that buys is a vector loop for machine numbers, so it is kept for those. Here the loop is
//! compiled once for each type of collection, at the price of an indirect call for each item.

use std::collections::{BTreeMap, BTreeSet};

pub(crate) trait Gather: Iterator + Sized {
    /// The same as `collect`.
    fn gather<C: Collection<Self::Item>>(mut self) -> C {
        let least = if const { C::TAKES_ROOM } { self.size_hint().0 } else { 0 };
        C::drawn_from(&mut self, least)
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

/// An iterator with only `next`. A `dyn Iterator` would have three more methods compiled for each.
pub(crate) trait Supply<T> {
    fn draw(&mut self) -> Option<T>;
}

impl<I: Iterator> Supply<I::Item> for I {
    fn draw(&mut self) -> Option<I::Item> {
        self.next()
    }
}

pub(crate) trait Collection<T> {
    /// Whether it has a use for the number of items, which is dear to compile for a long chain of adapters.
    const TAKES_ROOM: bool = false;

    /// The collection of some items, of which there are at least so many.
    fn drawn_from(items: &mut dyn Supply<T>, least: usize) -> Self;
}

impl<T> Collection<T> for Vec<T> {
    const TAKES_ROOM: bool = true;

    #[inline(never)]
    fn drawn_from(items: &mut dyn Supply<T>, least: usize) -> Self {
        let mut all = Self::with_capacity(least);
        while let Some(item) = items.draw() {
            all.push(item);
        }
        all
    }
}

impl<T: Ord> Collection<T> for BTreeSet<T> {
    #[inline(never)]
    fn drawn_from(items: &mut dyn Supply<T>, _: usize) -> Self {
        let mut all = Self::new();
        while let Some(item) = items.draw() {
            all.insert(item);
        }
        all
    }
}

impl<K: Ord, V> Collection<(K, V)> for BTreeMap<K, V> {
    #[inline(never)]
    fn drawn_from(items: &mut dyn Supply<(K, V)>, _: usize) -> Self {
        let mut all = Self::new();
        while let Some((key, value)) = items.draw() {
            all.insert(key, value);
        }
        all
    }
}

// A limit may end a run that is far too long to be held, so the next three take no room ahead.
impl<T, E> Collection<Result<T, E>> for Result<Vec<T>, E> {
    #[inline(never)]
    fn drawn_from(items: &mut dyn Supply<Result<T, E>>, _: usize) -> Self {
        let mut all = Vec::new();
        while let Some(item) = items.draw() {
            all.push(item?);
        }
        Ok(all)
    }
}

impl<T> Collection<Option<T>> for Option<Vec<T>> {
    #[inline(never)]
    fn drawn_from(items: &mut dyn Supply<Option<T>>, _: usize) -> Self {
        let mut all = Vec::new();
        while let Some(item) = items.draw() {
            all.push(item?);
        }
        Some(all)
    }
}

impl<T, E> Collection<Result<Option<T>, E>> for Result<Option<Vec<T>>, E> {
    #[inline(never)]
    fn drawn_from(items: &mut dyn Supply<Result<Option<T>, E>>, _: usize) -> Self {
        let mut all = Vec::new();
        while let Some(item) = items.draw() {
            let Some(item) = item? else { return Ok(None) };
            all.push(item);
        }
        Ok(Some(all))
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
        let nested = (0..usize::MAX).map(|n| below_five(n).map(|n| (n < 3).then_some(n)));
        assert_eq!(nested.gather::<Result<Option<Vec<_>>, _>>(), Ok(None));
    }
}
