//! Exact division of sparse polynomials, with the running remainder in a hash table.

use std::collections::BinaryHeap;

use num_bigint::BigInt;

use super::accumulate::{Accumulate, FACTOR_BITS, InRing, InWords, SUM_BITS, height, word};
use super::{IntegerPoly, Sparse};
use crate::base::error::Error;
use crate::base::gather::Gather;
use crate::base::options::Checkpoint;
use crate::ring::conversion::Conversion;
use crate::ring::standard::{Origin, Standard};
use crate::ring::{IntegralDomain, PrimeRing};
use crate::sparse::{Key, KeyMap, Layout, MultivariatePoly, borrows, with_key};

enum Failure {
    NotDivisible,
    WordOverflow,
    Stopped(Error),
}

pub(super) fn checked_div<R: IntegralDomain>(
    ring: &R,
    layout: Layout,
    a: &Sparse<R>,
    b: &Sparse<R>,
    checkpoint: Checkpoint,
) -> Result<Option<Sparse<R>>, Error> {
    let Some(lead) = b.coefficients.first() else { return Ok(None) };
    if b.term_count() == 1 || a.is_zero() {
        let quotient = || {
            let monomials = lowered(layout, a, b)?;
            Some(MultivariatePoly {
                layout,
                monomials,
                coefficients: if ring.is_one(lead) {
                    a.coefficients.clone()
                } else {
                    ring.checked_div_all(&a.coefficients, lead)?
                },
            })
        };
        return Ok(quotient());
    }
    let mut outcome = Err(Failure::WordOverflow);
    if const { R::ORIGIN.may_be(Origin::Whole) }
        && let Some(Standard::Whole(PrimeRing::Integers, map @ Conversion::Same(_))) =
            ring.standard()
    {
        let map = map.termwise();
        outcome = in_words(layout, &map.view(a), &map.view(b), checkpoint).map(|q| map.restore(q));
    }
    if let Err(Failure::WordOverflow) = outcome {
        outcome = in_ring(ring, layout, a, b, checkpoint);
    }
    match outcome {
        Err(Failure::Stopped(error)) => Err(error),
        other => Ok(other.ok()),
    }
}

/// The monomials of `a` over the first of `b`, which keeps their order.
fn lowered<E>(
    layout: Layout,
    a: &MultivariatePoly<E>,
    b: &MultivariatePoly<E>,
) -> Option<Vec<u64>> {
    let mut monomials = a.monomials_in(layout).into_owned();
    let divisor = b.monomials_in(layout);
    let mut borrowed = 0;
    for monomial in monomials.chunks_exact_mut(layout.words()) {
        for (word, &part) in monomial.iter_mut().zip(&*divisor) {
            (borrowed, *word) = (borrowed | borrows(*word, part), word.wrapping_sub(part));
        }
    }
    (borrowed & layout.top_bits() == 0).then_some(monomials)
}

fn in_ring<R: IntegralDomain>(
    ring: &R,
    layout: Layout,
    a: &Sparse<R>,
    b: &Sparse<R>,
    checkpoint: Checkpoint,
) -> Result<Sparse<R>, Failure> {
    let lead = &b.coefficients[0];
    let inverse = ring.checked_div(&ring.one(), lead);
    let digit = |top: &R::Element| match &inverse {
        Some(inverse) => Ok(ring.mul(top, inverse)),
        None => ring.checked_div(top, lead).ok_or(Failure::NotDivisible),
    };
    let load = R::Element::clone;
    let opposite = |c: &R::Element| ring.neg(c);
    with_key!(coarse layout.words(), K => {
        divide::<K, _, _>(&InRing(ring), layout, (a, load), (b, opposite), digit, checkpoint)
    })
}

fn in_words(
    layout: Layout,
    a: &IntegerPoly,
    b: &IntegerPoly,
    checkpoint: Checkpoint,
) -> Result<IntegerPoly, Failure> {
    let divisor_bits = height(&b.coefficients);
    if divisor_bits > FACTOR_BITS || height(&a.coefficients) >= SUM_BITS {
        return Err(Failure::WordOverflow);
    }
    // A monomial of the remainder gets at most one addend from each term of the divisor.
    let digit_bits =
        (SUM_BITS - 2 - divisor_bits - u64::from(b.term_count().ilog2())).min(FACTOR_BITS);
    let lead = i128::from(word(&b.coefficients[0]));
    let digit = |&top: &i128| match top / lead {
        digit if digit * lead != top => Err(Failure::NotDivisible),
        digit if digit.unsigned_abs() >> digit_bits != 0 => Err(Failure::WordOverflow),
        digit => Ok(digit as i64),
    };
    let load = |c: &BigInt| i128::try_from(c).expect("the height was checked");
    let opposite = |c: &BigInt| -word(c);
    let quotient = with_key!(layout.words(), K => {
        divide::<K, _, _>(&InWords, layout, (a, load), (b, opposite), digit, checkpoint)
    })?;
    Ok(quotient.filter_map(|&c| Some(c.into())))
}

#[inline(never)]
fn keys<K: Key>(layout: Layout, monomials: &[u64]) -> Vec<K> {
    monomials.chunks_exact(layout.words()).map(K::load).collect()
}

/// The least monomial of a/b and a multiple of them all, or `None` if the monomials alone show that b does not divide a.
/// Staying between these two also keeps every product in its fields.
#[inline(never)]
fn range_of_quotient<K: Key>(
    layout: Layout,
    [a, b]: [&[K]; 2],
    b_degrees: &[u64],
) -> Option<[K; 2]> {
    let top_bits = layout.top_bits();
    a[0].over(&b[0], top_bits)?;
    let lowest = a[a.len() - 1].over(&b[b.len() - 1], top_bits)?;
    let mut b_ceiling = vec![0; layout.words()];
    b_degrees.iter().enumerate().for_each(|(v, &e)| layout.raise(&mut b_ceiling, v, e));
    let a_ceiling = a.iter().fold(a[0].clone(), |all, key| all.zip_with(key, |x, y| x | y));
    Some([lowest, a_ceiling.over(&K::load(&b_ceiling), top_bits)?])
}

fn divide<K: Key, A: Accumulate, E>(
    arithmetic: &A,
    layout: Layout,
    (a, load): (&MultivariatePoly<E>, impl Fn(&E) -> A::Sum),
    (b, opposite): (&MultivariatePoly<E>, impl Fn(&E) -> A::Factor),
    digit: impl Fn(&A::Sum) -> Result<A::Factor, Failure>,
    checkpoint: Checkpoint,
) -> Result<MultivariatePoly<A::Factor>, Failure> {
    let top_bits = layout.top_bits();
    let over = |a: &K, b: &K| a.over(b, top_bits).ok_or(Failure::NotDivisible);
    let a_keys = keys::<K>(layout, &a.monomials_in(layout));
    let b_keys = keys::<K>(layout, &b.monomials_in(layout));
    let [lowest, highest] =
        range_of_quotient(layout, [&a_keys, &b_keys], &b.degrees()).ok_or(Failure::NotDivisible)?;

    let tail: Vec<(K, A::Factor)> =
        b_keys.iter().cloned().zip(b.coefficients.iter().map(opposite)).skip(1).gather();
    let mut rest = KeyMap::with_capacity(a_keys.len());
    for (key, c) in a_keys.into_iter().zip(&a.coefficients) {
        rest.position(key, || load(c));
    }
    // The dividend's monomials are in order already; only those that it lacks need the heap.
    let mut given = (0..a.term_count()).peekable();
    let mut extra: BinaryHeap<(K, usize)> = BinaryHeap::new();
    let mut quotient = MultivariatePoly::with_capacity(layout, 0);
    while let Some(position) = given
        .next_if(|&next| extra.peek().is_none_or(|(key, _)| rest.entries[next].0 > *key))
        .or_else(|| extra.pop().map(|(_, position)| position))
    {
        let (key, top) = &rest.entries[position];
        if arithmetic.is_zero(top) {
            continue;
        }
        let shift = over(key, &b_keys[0])?;
        over(&highest, &shift)?;
        if shift < lowest {
            return Err(Failure::NotDivisible);
        }
        let factor = digit(top)?;
        checkpoint.pass(size_of_val(rest.entries.as_slice())).map_err(Failure::Stopped)?;
        for (key, c) in &tail {
            let known = rest.entries.len();
            let position = rest.position(shift.times(key), || arithmetic.zero());
            arithmetic.add_mul(&mut rest.entries[position].1, &factor, c);
            if position == known {
                extra.push((rest.entries[position].0.clone(), position));
            }
        }
        quotient.push(shift.as_ref(), factor);
    }
    Ok(quotient)
}
