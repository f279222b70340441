//! Products and exact quotients in ℤ\[x\]: the choice of a method by its estimated time.

use num_bigint::BigInt;

use super::certificate::{Inputs, quotients};
use super::limbs;
use super::words::{
    self, Quotient, SUM_BITS, coefficient_of_product, integers, word_height, words,
};
use crate::base::error::Result;
use crate::base::gather::Both;
use crate::base::options::Options;
use crate::modular::{Crt, Reducer, half_word_product, multiply, word_product, working_primes};
use crate::poly::{big, dense, height};
use crate::ring::{GcdDomain, Integers, IntegralDomain};

/// The ways to multiply polynomials whose coefficients are longer than words.
#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    /// The schoolbook product of limbs.
    Limbs,
    /// The schoolbook product of big integers, which have Karatsuba's and Toom's methods.
    Plain,
    /// Transforms modulo as many primes as a coefficient needs. Reducing and rebuilding are quadratic in those.
    Residues,
    /// One long transform modulo three primes.
    Segments,
}

/// The nanoseconds of a product by transforms modulo one prime.
fn transform_time(length: f64) -> f64 {
    let size = f64::exp2(length.log2().ceil());
    300.0 + 0.5 * size * size.log2()
}

/// The bits that a coefficient of the product can have.
fn product_bits(heights: [u64; 2], lengths: [usize; 2]) -> u64 {
    heights[0] + heights[1] + u64::from(lengths[0].min(lengths[1]).next_power_of_two().ilog2())
}

fn term_count(f: &[BigInt]) -> usize {
    f.iter().filter(|c| c.bits() > 0).count()
}

/// `f` is the factor with the larger share of zeros.
fn quickest(f: &[BigInt], g: &[BigInt]) -> Method {
    let mean_limbs = |f: &[BigInt]| {
        f.iter().map(|c| c.bits().div_ceil(64)).sum::<u64>() as f64 / term_count(f).max(1) as f64
    };
    let [a, b] = [f, g].map(mean_limbs);
    let pairs = term_count(f) as f64 * g.len() as f64;
    let length = (f.len() + g.len()) as f64;
    let bits = product_bits([height(f), height(g)], [f.len(), g.len()]) as f64;
    let primes = bits / 29.5 + 1.0;
    let times = [
        (Method::Limbs, pairs * (4.0 + 2.0 * a.min(b) + 0.7 * a * b) + length * bits / 50.0),
        (Method::Plain, pairs * (60.0 + 3.5 * a.max(b) * a.min(b).powf(0.585))),
        (
            Method::Residues,
            primes
                * (700.0 + transform_time(length) + length * (4.0 + 0.35 * primes) + 8.0 * primes),
        ),
        (Method::Segments, 3.0 * transform_time(length * bits / 32.0) + length * bits / 2.0),
    ];
    times.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("there are four").0
}

fn by_residues(f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    let bits = product_bits([height(f), height(g)], [f.len(), g.len()]) as f64;
    let reducer = Reducer::new(f.iter().chain(g));
    let mut lift = Crt::default();
    for field in working_primes() {
        // One more bit for the sign.
        if lift.bits() > bits + 1.01 {
            break;
        }
        let residues = reducer.reduce(field);
        let product = multiply(field, &residues[..f.len()], &residues[f.len()..]);
        lift.push(field, dense::padded(&field, product, f.len() + g.len() - 1));
    }
    lift.integers()
}

/// The product of two polynomials that are not empty, by one method.
pub(super) fn product_by(method: Method, f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    match method {
        Method::Limbs => limbs::schoolbook(f, g),
        Method::Plain => dense::mul(&Integers, f, g),
        Method::Residues => by_residues(f, g),
        Method::Segments => limbs::by_segments(f, g),
    }
}

/// The product, if double words hold it.
fn in_words(f: &[BigInt], g: &[BigInt]) -> Option<Vec<BigInt>> {
    let (f, g) = (words(f)?, words(g)?);
    let heights = [word_height(&f), word_height(&g)];
    let bits = product_bits(heights, [f.len(), g.len()]);
    if bits > SUM_BITS {
        return None;
    }
    let length = f.len() + g.len() - 1;
    let primes = (bits + 2) as f64 / 29.5 + 0.5;
    let pairs = f.len() as f64 * g.len() as f64;
    let is_schoolbook = |nanoseconds_per_pair: f64| {
        pairs < 2000.0
            || nanoseconds_per_pair * pairs
                < primes * (transform_time(length as f64) + 4.0 * length as f64)
    };
    Some(
        if pairs > 100.0
            && bits < 64
            && heights.iter().all(|&bits| bits < 32)
            && is_schoolbook(0.15)
        {
            let [f, g] = [&f, &g].map_both(|f| f.iter().map(|&c| c as i32));
            integers(&half_word_product(f, g))
        } else if is_schoolbook(0.7) {
            (0..length).map(|power| big(coefficient_of_product(&f, &g, power))).collect()
        } else {
            word_product(&f, &g, bits).into_iter().map(big).collect()
        },
    )
}

/// f·g, trimmed.
pub(crate) fn integer_product(f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    if f.is_empty() || g.is_empty() {
        return Vec::new();
    }
    let product = in_words(f, g).unwrap_or_else(|| {
        let is_sparser =
            term_count(f) as u64 * g.len() as u64 <= term_count(g) as u64 * f.len() as u64;
        let (f, g) = if is_sparser { (f, g) } else { (g, f) };
        product_by(quickest(f, g), f, g)
    });
    dense::trimmed(&Integers, product)
}

/// f/g for trimmed polynomials, if `g` is not zero and divides `f`.
pub(crate) fn integer_quotient(
    f: &[BigInt],
    g: &[BigInt],
    options: &Options,
) -> Result<Option<Vec<BigInt>>> {
    /// With a divisor or a quotient below this length, long division of words beats transforms.
    const WORDS: usize = 400;
    /// The same for big integers.
    const PLAIN: usize = 6;
    if g.is_empty() {
        return Ok(None);
    }
    let shorter = g.len().min((f.len() + 1).saturating_sub(g.len()));
    if shorter < WORDS
        && let (Some(f), Some(g)) = (words(f), words(g))
    {
        match words::quotient(&f, &g) {
            Quotient::Exact(quotient) => return Ok(Some(integers(&quotient))),
            Quotient::NotDivisible => return Ok(None),
            Quotient::TooLarge => {}
        }
    }
    if f.len() < g.len() + PLAIN {
        return Ok(dense::checked_div(&Integers, f, g));
    }
    let content = Integers.gcd_all(&Vec::from_iter(g));
    let primitive = Integers.checked_div_all(g, &content).expect("a content divides");
    let quotient =
        quotients(&Inputs::new(&[f]), &primitive, options)?.and_then(|mut all| all.pop());
    Ok(quotient.and_then(|quotient| match content.bits() {
        1 => Some(quotient),
        _ => Integers.checked_div_all(&quotient, &content),
    }))
}
