//! Univariate images of a multivariate gcd, and the fields in which ℤ and each 𝔽ₚ take them.

use num_bigint::BigInt;

use super::gcd_over_integers;
use super::prime_field::gcd_over_prime_field;
use crate::base::error::Result;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::interpolate::{
    BlackBox, Images, Line, SampleField, Terms, interpolate, interpolate_integers, with_powers,
};
use crate::modular::{Extension, SmallField, WideField, wide_primes};
use crate::poly::IntegerPoly;
use crate::poly::dense::{self, Dense};
use crate::ring::{GcdDomain, Integers, PrimeField};

/// The multiple of gcd(a, b) whose leading coefficient in the main variable is `scale`.
pub(crate) struct ScaledGcd<'a> {
    pub(super) a: &'a IntegerPoly,
    pub(super) b: &'a IntegerPoly,
    pub(super) scale: &'a IntegerPoly,
    pub(super) main: usize,
    /// Its supposed degree in the main variable, and bounds for the others.
    pub(super) degree: usize,
    pub(super) degrees: Vec<u64>,
    pub(super) options: &'a Options,
}

/// Takes the terms of a candidate, and returns the divisor that they prove, if any.
type Certify<'a> = &'a mut dyn FnMut(Terms<BigInt>) -> Result<Option<IntegerPoly>>;

/// The coefficients for which there is a sparse gcd. A method gives `None` after bad luck, and a
/// later attempt uses another prime or a larger field.
pub(crate) trait Scalars: GcdDomain<Element = BigInt> {
    fn univariate_gcd(&self, polys: &[&[BigInt]], options: &Options) -> Result<Vec<BigInt>>;

    /// A proved bound on the gcd's degree in each variable.
    fn degree_bounds(
        &self,
        a: &IntegerPoly,
        b: &IntegerPoly,
        attempt: usize,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Vec<u64>>>;

    fn interpolate_gcd(
        &self,
        problem: &ScaledGcd,
        attempt: usize,
        random: &mut Random,
        certify: Certify,
    ) -> Result<Option<IntegerPoly>>;
}

fn degree_bounds<F: SampleField>(
    field: &F,
    a: &IntegerPoly,
    b: &IntegerPoly,
    random: &mut Random,
    options: &Options,
) -> Result<Option<Vec<u64>>> {
    let mut bounds = a.degrees();
    let point = field.sample_point(bounds.len(), random);
    let (a, b) = (Images::new(field, a), Images::new(field, b));
    for (variable, bound) in bounds.iter_mut().enumerate().filter(|(_, bound)| **bound > 0) {
        let (f, g) = (a.at(&point, variable), b.at(&point, variable));
        // The gcd keeps its degree wherever one of its multiples does.
        if !a.has_full_degree(&f, variable) && !b.has_full_degree(&g, variable) {
            return Ok(None);
        }
        *bound = field.monic_gcd(f, g, options)?.len() as u64 - 1;
    }
    Ok(Some(bounds))
}

struct InField<'a, F> {
    field: F,
    problem: &'a ScaledGcd<'a>,
}

impl<F: SampleField> BlackBox<F> for InField<'_, F> {
    fn values(&self, line: &Line<F>) -> Result<Option<Vec<Dense<F>>>> {
        let (field, &ScaledGcd { a, b, scale, main, degree, options, .. }) =
            (&self.field, self.problem);
        let [a, b, scale] = [a, b, scale].map(|p| Images::new(field, p));
        let mut values = Vec::with_capacity(line.count);
        for ((f, g), scale) in
            a.along(line, main).zip(b.along(line, main)).zip(scale.along(line, main))
        {
            options.check_cancelled()?;
            let gcd = field.monic_gcd(f, g, options)?;
            match scale.first() {
                Some(scale) if gcd.len() == degree + 1 => {
                    values.push(dense::scaled(field, &gcd, scale))
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(values))
    }
}

impl Scalars for Integers {
    fn univariate_gcd(&self, polys: &[&[BigInt]], options: &Options) -> Result<Vec<BigInt>> {
        gcd_over_integers(polys, options)
    }

    fn degree_bounds(
        &self,
        a: &IntegerPoly,
        b: &IntegerPoly,
        attempt: usize,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Vec<u64>>> {
        wide_primes()
            .nth(attempt)
            .map_or(Ok(None), |field| degree_bounds(&field, a, b, random, options))
    }

    fn interpolate_gcd(
        &self,
        problem: &ScaledGcd,
        attempt: usize,
        random: &mut Random,
        certify: Certify,
    ) -> Result<Option<IntegerPoly>> {
        let unknown = |field| Some(InField { field, problem });
        interpolate_integers(unknown, problem.a, &problem.degrees, attempt, random, |polys| {
            certify(with_powers(polys, problem.main))
        })
    }
}

/// Evaluates `$body` with `$field` a field of the same characteristic that has enough points.
macro_rules! in_large_field {
    ($prime_field:expr, $attempt:expr, $random:expr, $field:ident => $body:expr) => {{
        let bits = 16 + 4 * $attempt as u32;
        let word = $prime_field.word_modulus();
        match (word, word.filter(|p| p.ilog2() < bits).and_then(SmallField::new)) {
            (_, Some(small)) => {
                let $field = Extension::with_bits(small, bits, $random);
                $body
            }
            (Some(p), None) => {
                let $field = WideField::new(p);
                $body
            }
            (None, None) => {
                let $field = $prime_field.clone();
                $body
            }
        }
    }};
}

fn interpolate_in<F: SampleField>(
    field: F,
    problem: &ScaledGcd,
    random: &mut Random,
) -> Result<Option<Terms<BigInt>>> {
    let unknown = InField { field, problem };
    let Some(polys) = interpolate(&unknown.field, &unknown, &problem.degrees, random)? else {
        return Ok(None);
    };
    let terms = with_powers(&polys, problem.main).into_iter();
    Ok(terms.map(|(exponents, c)| Some((exponents, unknown.field.to_integer(&c)?))).collect())
}

impl Scalars for PrimeField {
    fn univariate_gcd(&self, polys: &[&[BigInt]], options: &Options) -> Result<Vec<BigInt>> {
        gcd_over_prime_field(self, polys, options)
    }

    fn degree_bounds(
        &self,
        a: &IntegerPoly,
        b: &IntegerPoly,
        attempt: usize,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Vec<u64>>> {
        in_large_field!(self, attempt, random, field => degree_bounds(&field, a, b, random, options))
    }

    fn interpolate_gcd(
        &self,
        problem: &ScaledGcd,
        attempt: usize,
        random: &mut Random,
        certify: Certify,
    ) -> Result<Option<IntegerPoly>> {
        in_large_field!(self, attempt, random, field => interpolate_in(field, problem, random))?
            .map_or(Ok(None), certify)
    }
}
