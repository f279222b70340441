//! Sums of products of sparse polynomials, accumulated in one hash table and sorted once.

use num_bigint::BigInt;

use super::Sparse;
use super::accumulate::{Accumulate, FACTOR_BITS, InRing, InWords, SUM_BITS, big, height, word};
use crate::ring::builtin::{Builtin, Same};
use crate::ring::{Pair, PrimeField, Ring};
use crate::sparse::{Key, KeyMap, Layout, MultivariatePoly, with_key};

/// ±short·long, where neither is zero.
struct Product<'a, E> {
    short: &'a MultivariatePoly<E>,
    long: &'a MultivariatePoly<E>,
    negative: bool,
}

pub(super) fn sum_of_products<R: Ring>(
    ring: &R,
    layout: Layout,
    added: &[Pair<Sparse<R>>],
    subtracted: &[Pair<Sparse<R>>],
) -> Sparse<R> {
    let signed =
        added.iter().map(|pair| (pair, false)).chain(subtracted.iter().map(|pair| (pair, true)));
    let products: Vec<_> = signed
        .filter(|((a, b), _)| !a.is_zero() && !b.is_zero())
        .map(|(&(a, b), negative)| {
            let (short, long) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
            Product { short, long, negative }
        })
        .collect();
    let layout = products.iter().fold(layout, widened_for);
    let signed = |c: &R::Element, negative| if negative { ring.neg(c) } else { c.clone() };
    let nonzero = |c: R::Element| (!ring.is_zero(&c)).then_some(c);
    match products.as_slice() {
        [] => return MultivariatePoly::with_capacity(layout, 0),
        [only] if only.short.term_count() == 1 => {
            let factor = signed(&only.short.coefficients[0], only.negative);
            return shifted(layout, only, |c| nonzero(ring.mul(c, &factor)));
        }
        _ => {}
    }
    let words = match ring.builtin() {
        Some(Builtin::Integers(same)) => {
            in_words(layout, &viewed(&same, &products), None).map(|sum| same.in_poly().restore(sum))
        }
        Some(Builtin::PrimeField(field, same)) => {
            in_words(layout, &viewed(&same, &products), Some(&field))
                .map(|sum| same.in_poly().restore(sum))
        }
        _ => None,
    };
    words.unwrap_or_else(|| with_key!(coarse layout.words(), K => accumulate::<K, _, _, _>(&InRing(ring), layout, &products, signed, |sum| sum)))
}

fn viewed<'a, E>(same: &Same<E, BigInt>, products: &[Product<'a, E>]) -> Vec<Product<'a, BigInt>> {
    let same = same.in_poly();
    products
        .iter()
        .map(|p| Product {
            short: same.view(p.short),
            long: same.view(p.long),
            negative: p.negative,
        })
        .collect()
}

/// A layout that holds the exponents of `product` too.
fn widened_for<E>(layout: Layout, product: &Product<E>) -> Layout {
    let layout = layout.join(product.short.layout).join(product.long.layout);
    let has_room = |p: &MultivariatePoly<E>| {
        p.layout != layout
            || p.monomials.iter().fold(0, |all, word| all | word) & layout.top_bits() == 0
    };
    // A narrower field has at least one bit less, so either way each factor fills half the range at most.
    if has_room(product.short) && has_room(product.long) {
        return layout;
    }
    let degrees = product.short.degrees().into_iter().zip(product.long.degrees());
    degrees.fold(layout, |layout, (a, b)| {
        layout.holding(a.checked_add(b).expect("an exponent reached 2^64"))
    })
}

/// A product by one term, which keeps the order.
fn shifted<E>(
    layout: Layout,
    product: &Product<E>,
    scale: impl Fn(&E) -> Option<E>,
) -> MultivariatePoly<E> {
    let shift = product.short.monomials_in(layout);
    let monomials = product.long.monomials_in(layout);
    let mut result = MultivariatePoly::with_capacity(layout, product.long.term_count());
    for (monomial, c) in monomials.chunks_exact(layout.words()).zip(&product.long.coefficients) {
        if let Some(c) = scale(c) {
            result.monomials.extend(monomial.iter().zip(shift.iter()).map(|(a, b)| a + b));
            result.coefficients.push(c);
        }
    }
    result
}

/// The sum over ℤ or a prime field, if machine words provably hold it.
fn in_words(
    layout: Layout,
    products: &[Product<BigInt>],
    field: Option<&PrimeField>,
) -> Option<MultivariatePoly<BigInt>> {
    // A monomial of the sum gets at most one addend from each term of each short factor.
    let addends: usize = products.iter().map(|product| product.short.term_count()).sum();
    let fits = products.iter().all(|product| {
        let [a, b] = [product.short, product.long].map(|p| height(&p.coefficients));
        a.max(b) <= FACTOR_BITS && a + b + u64::from(addends.ilog2()) < SUM_BITS
    });
    let load = |c: &BigInt, negative: bool| if negative { -word(c) } else { word(c) };
    let sum = fits.then(|| with_key!(layout.words(), K => accumulate::<K, _, _, _>(&InWords, layout, products, load, big)))?;
    Some(match field {
        Some(field) => sum.filter_map(|c| Some(field.big_integer(c)).filter(|c| !field.is_zero(c))),
        None => sum,
    })
}

fn accumulate<K: Key, A: Accumulate, E, F>(
    arithmetic: &A,
    layout: Layout,
    products: &[Product<E>],
    load: impl Fn(&E, bool) -> A::Factor,
    finish: impl Fn(A::Sum) -> F,
) -> MultivariatePoly<F> {
    let keyed = |p: &MultivariatePoly<E>, negative| -> Vec<(K, A::Factor)> {
        let monomials = p.monomials_in(layout);
        let keys = monomials.chunks_exact(layout.words()).map(K::load);
        keys.zip(p.coefficients.iter().map(|c| load(c, negative))).collect()
    };
    let expected = products.iter().map(|product| product.long.term_count()).sum::<usize>();
    let mut table = KeyMap::with_capacity(2 * expected);
    for product in products {
        let short = keyed(product.short, product.negative);
        for (long_key, b) in keyed(product.long, false) {
            for (short_key, a) in &short {
                let position = table.position(long_key.times(short_key), || arithmetic.zero());
                arithmetic.add_mul(&mut table.entries[position].1, a, &b);
            }
        }
    }
    let mut terms = table.entries;
    terms.retain(|(_, sum)| !arithmetic.is_zero(sum));
    terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    let mut result = MultivariatePoly::with_capacity(layout, terms.len());
    terms.into_iter().for_each(|(key, sum)| result.push(key.as_ref(), finish(sum)));
    result
}
