//! Adds up products of sparse polynomials from the top down, one slice of the result at a time.
//!
//! Multiplying by a term keeps the order, so the products that fall between two monomials are one run
//! of each long factor. A slice is summed in a table that stays in the cache, and sorted there.

use super::accumulate::Accumulate;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Checkpoint;
use crate::sparse::{Key, KeyMap, Layout, MultivariatePoly};

/// The terms that a slice should have, and the products that it should take from each stream.
const TERMS: usize = 256;
const RUN: usize = 24;

/// The products between two looks at the checkpoint.
const UNCHECKED: usize = 1 << 14;

/// ±short·long, where neither is zero.
pub(super) struct Product<'a, E> {
    pub(super) short: &'a MultivariatePoly<E>,
    pub(super) long: &'a MultivariatePoly<E>,
    pub(super) negative: bool,
}

/// One term of a short factor, and the terms of the long one that it has yet to multiply.
struct Stream<'a, K, F> {
    shift: K,
    factor: F,
    rest: &'a [(K, F)],
}

impl<K: Key, F> Stream<'_, K, F> {
    fn monomial(&self, position: usize) -> Option<K> {
        self.rest.get(position).map(|(key, _)| key.times(&self.shift))
    }

    /// Adds the products from `floor` up, and returns their number.
    #[inline(never)]
    fn pour<A: Accumulate<Factor = F>>(
        &mut self,
        arithmetic: &A,
        floor: &K,
        table: &mut KeyMap<K, A::Sum>,
    ) -> usize {
        let all = self.rest.iter().map(|(key, c)| (key.times(&self.shift), c));
        let mut taken = 0;
        for (key, c) in all.take_while(|(key, _)| key.order(floor).is_ge()) {
            let position = table.position(key, || arithmetic.zero());
            arithmetic.add_mul(&mut table.entries[position].1, &self.factor, c);
            taken += 1;
        }
        self.rest = &self.rest[taken..];
        taken
    }
}

/// The sum of the products, in a layout that holds their exponents.
pub(super) fn accumulate<K: Key, A: Accumulate, E, F>(
    arithmetic: &A,
    layout: Layout,
    products: &[Product<E>],
    (load, finish): (impl Fn(&E, bool) -> A::Factor, impl Fn(A::Sum) -> F),
    checkpoint: Checkpoint,
) -> Result<MultivariatePoly<F>> {
    let keyed = |p: &MultivariatePoly<E>, negative| -> Vec<(K, A::Factor)> {
        let monomials = p.monomials_in(layout);
        let keys = monomials.chunks_exact(layout.words()).map(K::load);
        keys.zip(p.coefficients.iter().map(|c| load(c, negative))).gather()
    };
    let longs: Vec<_> = products.iter().map(|product| keyed(product.long, false)).gather();
    let mut streams = Vec::new();
    for (product, rest) in products.iter().zip(&longs) {
        let terms = keyed(product.short, product.negative).into_iter();
        streams.extend(terms.map(|(shift, factor)| Stream { shift, factor, rest }));
    }
    let expected: usize = longs.iter().map(Vec::len).sum();
    let mut table = KeyMap::with_capacity((2 * expected).min(8 * TERMS));
    let mut result = MultivariatePoly::with_capacity(layout, expected);
    let one = K::load(&vec![0; layout.words()]);
    let mut reach = 4 * RUN;
    let mut unchecked = 0;
    while !streams.is_empty() {
        let ahead = streams.iter().filter_map(|stream| stream.monomial(reach));
        let floor = ahead.max_by(K::order).unwrap_or_else(|| one.clone());
        let mut poured = 0;
        for stream in &mut streams {
            let taken = stream.pour(arithmetic, &floor, &mut table);
            (poured, unchecked) = (poured + taken, unchecked + taken);
            if unchecked > UNCHECKED {
                unchecked = 0;
                let terms = result.term_count() + table.entries.len();
                checkpoint.pass(terms * (size_of::<F>() + 8 * layout.words()))?;
            }
        }
        let terms = table.entries.len();
        let run = poured / streams.len();
        if terms < TERMS || run < RUN {
            reach = reach.saturating_mul(2);
        } else if terms > 2 * TERMS && run > 2 * RUN {
            reach /= 2;
        }
        streams.retain(|stream| !stream.rest.is_empty());
        for (key, sum) in table.drain_decreasing().filter(|(_, sum)| !arithmetic.is_zero(sum)) {
            result.push(key.as_ref(), finish(sum));
        }
    }
    result.monomials.shrink_to_fit();
    result.coefficients.shrink_to_fit();
    Ok(result)
}
