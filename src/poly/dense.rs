//! Arithmetic on bare coefficient vectors, constant term first.
//!
//! A vector's length is one more than its formal degree, so its last entry may be zero. A
//! *trimmed* vector has no such entry, and is empty for the zero polynomial.

use num_integer::Integer;

use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::ring::{IntegralDomain, Pair, Ring};

/// Coefficients over `R`, constant term first.
pub(crate) type Dense<R> = Vec<<R as Ring>::Element>;

#[inline(never)]
pub(crate) fn trimmed<R: Ring>(ring: &R, mut f: Dense<R>) -> Dense<R> {
    while f.pop_if(|top| ring.is_zero(top)).is_some() {}
    f
}

#[inline(never)]
pub(crate) fn padded<R: Ring>(ring: &R, mut f: Dense<R>, length: usize) -> Dense<R> {
    f.resize(length, ring.zero());
    f
}

pub(crate) fn is_zero<R: Ring>(ring: &R, f: &[R::Element]) -> bool {
    f.iter().all(|c| ring.is_zero(c))
}

#[inline(never)]
pub(crate) fn footprint<R: Ring>(ring: &R, f: &[R::Element]) -> f64 {
    f.iter().map(|c| ring.footprint(c)).sum::<usize>() as f64
}

/// The greatest k for which these are all polynomials in xᵏ, or 1 if they are constants.
pub(crate) fn stride<'a, E: 'a>(
    polys: impl IntoIterator<Item = &'a Vec<E>>,
    is_zero: fn(&E) -> bool,
) -> usize {
    let mut stride = 0;
    for f in polys {
        for power in (1..f.len()).filter(|&power| !is_zero(&f[power])) {
            stride = power.gcd(&stride);
        }
    }
    stride.max(1)
}

/// Fails if the call was cancelled, or the product a·b would pass the memory limit.
#[inline(never)]
pub(crate) fn admit<R: Ring>(
    ring: &R,
    a: &R::Element,
    b: &R::Element,
    options: &Options,
) -> Result<()> {
    options.checkpoint().pass(ring.footprint(a) + ring.footprint(b))
}

#[inline(never)]
pub(crate) fn negated<R: Ring>(ring: &R, mut f: Dense<R>) -> Dense<R> {
    f.iter_mut().for_each(|c| ring.negate(c));
    f
}

#[inline(never)]
pub(crate) fn negated_if<R: Ring>(ring: &R, odd: bool, f: Dense<R>) -> Dense<R> {
    if odd { negated(ring, f) } else { f }
}

#[inline(never)]
pub(crate) fn scaled<R: Ring>(ring: &R, f: &[R::Element], factor: &R::Element) -> Dense<R> {
    if ring.is_one(factor) { f.to_vec() } else { f.iter().map(|c| ring.mul(c, factor)).gather() }
}

/// f + g, trimmed.
pub(crate) fn add<R: Ring>(ring: &R, mut f: Dense<R>, g: &[R::Element]) -> Dense<R> {
    f.resize(f.len().max(g.len()), ring.zero());
    f.iter_mut().zip(g).for_each(|(a, b)| ring.add_assign(a, b));
    trimmed(ring, f)
}

/// f − g, trimmed.
pub(crate) fn sub<R: Ring>(ring: &R, mut f: Dense<R>, g: &[R::Element]) -> Dense<R> {
    f.resize(f.len().max(g.len()), ring.zero());
    f.iter_mut().zip(g).for_each(|(a, b)| ring.sub_assign(a, b));
    trimmed(ring, f)
}

/// p·f − q·g, entry by entry.
#[inline(never)]
pub(crate) fn cross<R: Ring>(
    ring: &R,
    (p, f): (&R::Element, &[R::Element]),
    (q, g): (&R::Element, &[R::Element]),
    options: &Options,
) -> Result<Dense<R>> {
    let entry = |(a, b)| {
        admit(ring, p, a, options).and_then(|()| admit(ring, q, b, options))?;
        Ok(ring.sum_of_products(&[(p, a)], &[(q, b)]))
    };
    f.iter().zip(g).map(entry).gather()
}

#[inline(never)]
fn nonzero_terms<'a, R: Ring>(ring: &R, f: &'a [R::Element]) -> Vec<(usize, &'a R::Element)> {
    f.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)).gather()
}

/// The schoolbook product, trimmed. Zero coefficients of the sparser factor cost nothing.
pub(crate) fn mul<R: Ring>(ring: &R, f: &[R::Element], g: &[R::Element]) -> Dense<R> {
    if let ([only], other) | (other, [only]) = (f, g) {
        return trimmed(ring, scaled(ring, other, only));
    }
    let f_terms = nonzero_terms(ring, f);
    let g_terms = nonzero_terms(ring, g);
    let (terms, other) = if f_terms.len() <= g_terms.len() { (f_terms, g) } else { (g_terms, f) };
    let mut pairs: Vec<Pair<R::Element>> = Vec::new();
    let coefficient = |power: usize| {
        let first = terms.partition_point(|&(i, _)| i + other.len() <= power);
        let reaching = terms[first..].iter().take_while(|&&(i, _)| i <= power);
        pairs.clear();
        pairs.extend(reaching.map(|&(i, c)| (c, &other[power - i])));
        ring.sum_of_products(&pairs, &[])
    };
    trimmed(ring, (0..(f.len() + g.len()).saturating_sub(1)).map(coefficient).gather())
}

/// The derivative at its formal degree.
pub(crate) fn derivative<R: Ring>(ring: &R, f: &[R::Element]) -> Dense<R> {
    let term = |(power, c): (i64, &R::Element)| {
        if ring.is_zero(c) { c.clone() } else { ring.mul(&ring.integer(power), c) }
    };
    (0..).zip(f).skip(1).map(term).gather()
}

pub(crate) fn evaluate<R: Ring>(ring: &R, f: &[R::Element], point: &R::Element) -> R::Element {
    f.iter().rev().fold(ring.zero(), |value, c| {
        let mut next = c.clone();
        ring.add_mul(&mut next, &value, point);
        next
    })
}

/// cⁿ by squaring, within the limits.
pub(crate) fn bounded_power<R: Ring>(
    ring: &R,
    c: &R::Element,
    n: u64,
    options: &Options,
) -> Result<R::Element> {
    if n < 2 {
        return Ok(ring.pow(c, n));
    }
    let root = bounded_power(ring, c, n / 2, options)?;
    admit(ring, &root, &root, options)?;
    let square = ring.mul(&root, &root);
    Ok(if n % 2 == 1 { ring.mul(&square, c) } else { square })
}

/// Pseudo-division at formal degrees. Returns the remainder, one entry shorter than `g` unless `f`
/// already is, and gives each step's leading coefficient to `record`.
fn pseudo_reduce<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    options: &Options,
    record: &mut dyn FnMut(R::Element),
) -> Result<Dense<R>> {
    let (lead, tail) = g.split_last().expect("a divisor has a formal degree");
    let Some(steps) = (f.len() + 1).checked_sub(g.len()) else { return Ok(f.to_vec()) };
    let monic = ring.is_one(lead);
    let tail_terms = nonzero_terms(ring, tail);
    let mut rest = f.to_vec();
    // An entry below the window owes a power of the leading coefficient, and pays it once, on entering.
    let mut power = ring.one();
    let mut exponent = 0;
    for start in (0..steps).rev() {
        if !monic && !ring.is_zero(&rest[start]) {
            let owed = (steps - 1 - start) as u64;
            power = ring.mul(&power, &bounded_power(ring, lead, owed - exponent, options)?);
            (rest[start], exponent) = (ring.mul(&rest[start], &power), owed);
        }
        let top = rest.pop().expect("the window is not empty");
        let window = &mut rest[start..];
        if !monic {
            window.clone_from_slice(&cross(ring, (lead, window), (&top, tail), options)?);
        } else if !ring.is_zero(&top) {
            let opposite = ring.neg(&top);
            for &(i, c) in &tail_terms {
                admit(ring, &opposite, c, options)?;
                ring.add_mul(&mut window[i], &opposite, c);
            }
        }
        record(top);
    }
    Ok(rest)
}

/// prem(f, g) at formal degrees, not trimmed.
pub(crate) fn pseudo_remainder<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    options: &Options,
) -> Result<Dense<R>> {
    pseudo_reduce(ring, f, g, options, &mut drop)
}

/// The trimmed q and r with lc(g)^max(0, deg f − deg g + 1)·f = q·g + r.
pub(crate) fn pseudo_divide<R: Ring>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
    options: &Options,
) -> Result<(Dense<R>, Dense<R>)> {
    let mut quotient = Vec::new();
    let remainder = pseudo_reduce(ring, f, g, options, &mut |top| quotient.push(top))?;
    quotient.reverse();
    let mut power = ring.one();
    for c in quotient.iter_mut().skip(1) {
        power = ring.mul(&power, &g[g.len() - 1]);
        *c = ring.mul(c, &power);
    }
    Ok((trimmed(ring, quotient), trimmed(ring, remainder)))
}

/// Long division of trimmed vectors, or `None` when `g` is zero or a quotient coefficient is not in the ring.
pub(crate) fn div_rem<R: IntegralDomain>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
) -> Option<(Dense<R>, Dense<R>)> {
    let (lead, tail) = g.split_last()?;
    let inverse = ring.checked_div(&ring.one(), lead);
    let tail_terms = nonzero_terms(ring, tail);
    let mut rest = f.to_vec();
    let mut quotient = Vec::new();
    for start in (0..(f.len() + 1).saturating_sub(g.len())).rev() {
        let top = rest.pop()?;
        let digit = match &inverse {
            Some(inverse) => ring.mul(&top, inverse),
            None => ring.checked_div(&top, lead)?,
        };
        if !ring.is_zero(&digit) {
            let opposite = ring.neg(&digit);
            tail_terms.iter().for_each(|&(i, c)| ring.add_mul(&mut rest[start + i], &opposite, c));
        }
        quotient.push(digit);
    }
    quotient.reverse();
    Some((quotient, trimmed(ring, rest)))
}

/// f/g for trimmed vectors, when `g` is not zero and divides `f`.
pub(crate) fn checked_div<R: IntegralDomain>(
    ring: &R,
    f: &[R::Element],
    g: &[R::Element],
) -> Option<Dense<R>> {
    div_rem(ring, f, g).and_then(|(quotient, remainder)| remainder.is_empty().then_some(quotient))
}
