//! Sums of products of sparse polynomials: their layout, and the cheapest arithmetic that holds them.

use num_bigint::BigInt;
use typewit::TypeEq;

use super::accumulate::{FACTOR_BITS, InRing, InWords, SUM_BITS, big, height, word};
use super::fractions::{self, Rational};
use super::slices::{Product, accumulate};
use super::{IntegerPoly, Sparse};
use crate::base::error::Result;
use crate::base::gather::{Both, Gather, listed};
use crate::base::options::Checkpoint;
use crate::ring::conversion::{Conversion, InPoly};
use crate::ring::standard::{Origin, Standard};
use crate::ring::{Pair, PrimeRing, Ring};
use crate::sparse::{Layout, MultivariatePoly, with_key};

pub(super) fn sum_of_products<R: Ring>(
    ring: &R,
    layout: Layout,
    added: &[Pair<Sparse<R>>],
    subtracted: &[Pair<Sparse<R>>],
    checkpoint: Checkpoint,
) -> Result<Sparse<R>> {
    let signed =
        added.iter().map(|pair| (pair, false)).chain(subtracted.iter().map(|pair| (pair, true)));
    let products: Vec<_> = signed
        .filter(|((a, b), _)| !a.is_zero() && !b.is_zero())
        .map(|(&(a, b), negative)| {
            let (short, long) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
            Product { short, long, negative }
        })
        .gather();
    let layout = products.iter().fold(layout, widened_for);
    let signed = |c: &R::Element, negative| if negative { ring.neg(c) } else { c.clone() };
    let nonzero = |c: R::Element| (!ring.is_zero(&c)).then_some(c);
    match products.as_slice() {
        [] => return Ok(MultivariatePoly::with_capacity(layout, 0)),
        [only] if only.short.term_count() == 1 => {
            let factor = signed(&only.short.coefficients[0], only.negative);
            return Ok(shifted(layout, only, |c| nonzero(ring.mul(c, &factor))));
        }
        _ => {}
    }
    // A foreign ring multiplies its own elements, since converting them would cost as much.
    let tuned = match ring.standard() {
        Some(Standard::Whole(prime, Conversion::Same(same)))
            if const { R::ORIGIN.may_be(Origin::Whole) } =>
        {
            in_words(layout, &viewed(same, &products), checkpoint)?.map(|sum| {
                let sum = if prime.field().is_some() { sum.embedded(&prime) } else { sum };
                same.project::<InPoly>().to_left(sum)
            })
        }
        Some(Standard::Rationals(Conversion::Same(same)))
            if const { R::ORIGIN.may_be(Origin::Rationals) } =>
        {
            in_integers(layout, &viewed(same, &products), checkpoint)?
                .map(|sum| same.project::<InPoly>().to_left(sum))
        }
        Some(Standard::Algebraic(field, Conversion::Same(same)))
            if const { R::ORIGIN.may_be(Origin::Algebraic) } && field.is_rationals() =>
        {
            in_integers(layout, &viewed(same, &products), checkpoint)?
                .map(|sum| same.project::<InPoly>().to_left(sum))
        }
        _ => None,
    };
    if let Some(sum) = tuned {
        return Ok(sum);
    }
    /// What a product of two terms takes past machine words, which the size of the factors does not show.
    const NANOSECONDS: f64 = 50.0;
    let pairs = products.iter().map(|p| p.short.term_count() as f64 * p.long.term_count() as f64);
    checkpoint.charge_time(NANOSECONDS * pairs.sum::<f64>())?;
    with_key!(coarse layout.words(), K => {
        accumulate::<K, _, _, _>(&InRing(ring), layout, &products, (signed, |sum| sum), checkpoint)
    })
}

fn viewed<'a, E, F>(same: TypeEq<E, F>, products: &[Product<'a, E>]) -> Vec<Product<'a, F>> {
    let same = same.project::<InPoly>().in_ref();
    let view = |p: &Product<'a, E>| Product {
        short: same.to_right(p.short),
        long: same.to_right(p.long),
        negative: p.negative,
    };
    products.iter().map(view).gather()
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

/// Up to this many pairs of terms, a sorted list on the stack is quicker than any table.
const FEW_PAIRS: usize = 64;

/// The sum, where a monomial is one word and the coefficients fit words.
fn of_few_terms(layout: Layout, products: &[Product<BigInt>]) -> IntegerPoly {
    let mut keys = [0u64; FEW_PAIRS];
    let mut sums = [0i128; FEW_PAIRS];
    let mut count = 0;
    for &Product { short, long, negative } in products {
        let long_keys = long.monomials_in(layout);
        for (shift, c) in short.monomials_in(layout).iter().zip(&short.coefficients) {
            let factor = i128::from(if negative { -word(c) } else { word(c) });
            // The keys of one row decrease, so the search goes on from where it was.
            let mut place = 0;
            for (key, c) in long_keys.iter().zip(&long.coefficients) {
                let key = key + shift;
                place += keys[place..count].iter().take_while(|&&known| known > key).count();
                if place == count || keys[place] != key {
                    keys.copy_within(place..count, place + 1);
                    sums.copy_within(place..count, place + 1);
                    (keys[place], sums[place], count) = (key, 0, count + 1);
                }
                sums[place] += factor * i128::from(word(c));
            }
        }
    }
    let mut sum = IntegerPoly::with_capacity(layout, count);
    keys.iter()
        .zip(&sums[..count])
        .filter(|(_, c)| **c != 0)
        .for_each(|(&key, &c)| sum.push(&[key], big(c)));
    sum
}

/// The sum over ℤ, if machine words provably hold it.
fn in_words(
    layout: Layout,
    products: &[Product<BigInt>],
    checkpoint: Checkpoint,
) -> Result<Option<MultivariatePoly<BigInt>>> {
    // A monomial of the sum gets at most one addend from each term of each short factor.
    let addends: usize = products.iter().map(|product| product.short.term_count()).sum();
    let fits = products.iter().all(|product| {
        let [a, b] = [product.short, product.long].map_both(|p| height(&p.coefficients));
        a.max(b) <= FACTOR_BITS && a + b + u64::from(addends.ilog2()) < SUM_BITS
    });
    let load = |c: &BigInt, negative: bool| if negative { -word(c) } else { word(c) };
    if !fits {
        return Ok(None);
    }
    let pairs = products
        .iter()
        .map(|product| product.short.term_count().saturating_mul(product.long.term_count()));
    if layout.words() == 1 && pairs.fold(0, usize::saturating_add) <= FEW_PAIRS {
        return Ok(Some(of_few_terms(layout, products)));
    }
    with_key!(layout.words(), K => {
        accumulate::<K, _, _, _>(&InWords, layout, products, (load, big), checkpoint).map(Some)
    })
}

/// The sum over ℚ with one denominator for all, which saves a gcd for each pair of terms. It is not
/// taken where the denominators have so little in common that the numerators would swell.
fn in_integers<Q: Rational>(
    layout: Layout,
    products: &[Product<Q>],
    checkpoint: Checkpoint,
) -> Result<Option<MultivariatePoly<Q>>> {
    let shorts =
        fractions::shared_denominator(&listed(products.iter().map(|product| product.short)));
    let longs = fractions::shared_denominator(&listed(products.iter().map(|product| product.long)));
    let Some((shorts, longs)) = shorts.zip(longs) else { return Ok(None) };
    let cleared = |negative: bool| -> Vec<(IntegerPoly, IntegerPoly)> {
        let alike = products.iter().filter(|product| product.negative == negative);
        alike
            .map(|p| (fractions::cleared(p.short, &shorts), fractions::cleared(p.long, &longs)))
            .gather()
    };
    let cleared = [false, true].map_both(cleared);
    let [added, subtracted] =
        cleared.each_ref().map_both(|pairs| pairs.iter().map(|(a, b)| (a, b)).gather::<Vec<_>>());
    let sum = sum_of_products(&PrimeRing::Integers, layout, &added, &subtracted, checkpoint)?;
    Ok(Some(fractions::over(sum, &(shorts * longs))))
}
