//! Shorthands and seeded strategies.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use subresultant::question::{Format, Request, Spelling};
use subresultant::{
    BigInt, GcdDomain, Integers, IntegralDomain, MultivariatePoly, MultivariateRing, Options,
    ParametricPoly, Parser, PrimeField, Ring, UnivariatePoly,
};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2024),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn field(p: impl Into<BigInt>) -> PrimeField {
    PrimeField::new(p).unwrap()
}

/// Polynomials in x, whatever other names occur.
pub fn over<K: IntegralDomain>(base: &K, text: &str) -> Vec<ParametricPoly<K>> {
    Parser::new().variable("x").read(text).unwrap().parametric(base).unwrap()
}

pub fn polys(text: &str) -> Vec<ParametricPoly<Integers>> {
    over(&Integers, text)
}

pub fn numbers<K: IntegralDomain>(ring: &K, text: &str) -> Vec<UnivariatePoly<K>> {
    subresultant::parse(ring, text).unwrap()
}

pub fn gcd_text<R: GcdDomain>(polys: &[UnivariatePoly<R>]) -> String {
    subresultant::gcd(polys, &Options::new()).unwrap().to_string()
}

pub fn combination<R: Ring>(
    multipliers: &[UnivariatePoly<R>],
    polys: &[UnivariatePoly<R>],
) -> UnivariatePoly<R> {
    multipliers.iter().zip(polys).map(|(h, f)| h * f).reduce(|a, b| a + b).unwrap()
}

pub fn parameters<K: Ring>(base: &K, count: usize) -> MultivariateRing<K> {
    MultivariateRing::new(base, (0..count).map(|i| format!("p{i}"))).unwrap()
}

/// Mostly small, and otherwise close to a power of two at which some machine word overflows.
pub fn integer() -> impl Strategy<Value = BigInt> {
    let edge = (
        prop::sample::select(vec![15u32, 31, 32, 61, 62, 63, 64, 125, 126, 127, 128, 200]),
        -2..=2,
        any::<bool>(),
    );
    prop_oneof![5 => small_integer(), 1 => edge.prop_map(|(bits, offset, negative)| ((BigInt::from(1) << bits) + offset) * if negative { -1 } else { 1 })]
}

pub fn small_integer() -> impl Strategy<Value = BigInt> {
    (-4..=4).prop_map(BigInt::from)
}

pub fn sparse<K: Ring + 'static>(
    ring: &MultivariateRing<K>,
    exponent: impl Strategy<Value = u64> + 'static,
    coefficient: impl Strategy<Value = BigInt> + 'static,
    most_terms: usize,
) -> BoxedStrategy<MultivariatePoly<K::Element>> {
    let count = ring.variables().len();
    let ring = ring.clone();
    vec((vec(exponent, count), coefficient), 0..=most_terms)
        .prop_map(move |terms| {
            ring.polynomial(
                terms.into_iter().map(|(exponents, c)| (exponents, ring.base().big_integer(&c))),
            )
            .unwrap()
        })
        .boxed()
}

pub fn univariate<R: Ring + 'static>(
    ring: &R,
    coefficient: BoxedStrategy<R::Element>,
    most_degree: usize,
) -> BoxedStrategy<UnivariatePoly<R>> {
    let ring = ring.clone();
    vec(coefficient, 0..=most_degree + 1)
        .prop_map(move |coefficients| UnivariatePoly::new(&ring, coefficients))
        .boxed()
}

/// Lists of one to `most` polynomials, which often share a factor.
pub fn sharing<R: Ring + 'static>(
    poly: BoxedStrategy<UnivariatePoly<R>>,
    most: usize,
) -> impl Strategy<Value = Vec<UnivariatePoly<R>>> {
    (poly.clone(), vec((poly, prop::bool::weighted(0.7)), 1..=most)).prop_map(|(common, others)| {
        others
            .into_iter()
            .map(|(f, shares)| if shares && !common.is_zero() { f * &common } else { f })
            .collect()
    })
}

/// The lines of the table, without the header and with single spaces.
pub fn lines(table: impl ToString) -> Vec<String> {
    table
        .to_string()
        .lines()
        .skip(1)
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

/// What a command with these settings writes, or its error.
pub fn asked(
    command: &str,
    settings: &[(&str, &str)],
    text: &str,
    format: Format,
) -> Result<String, String> {
    let run = || {
        let request = Request::new(command, Spelling::Flags)?;
        let request =
            settings.iter().try_fold(request, |request, (name, value)| request.set(name, value))?;
        let options = request.options();
        let mut bytes = Vec::new();
        request
            .question(Some(request.parser(&options).read(text)?))?
            .answer(&options)?
            .write(format, &mut bytes)?;
        Ok(String::from_utf8(bytes).unwrap())
    };
    run().map_err(|error: subresultant::Error| error.to_string())
}

/// The text without its header, on one line.
pub fn body(command: &str, settings: &[(&str, &str)], text: &str) -> String {
    let whole = asked(command, settings, text, Format::Text).unwrap();
    let lines = whole.lines().skip(usize::from(command != "solve"));
    lines.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}
