//! Univariate images of a multivariate gcd, and the fields in which ℤ and each 𝔽ₚ take them.

use num_bigint::BigInt;

use crate::base::error::Result;
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::base::random::Random;
use crate::modular::{
    Extension, LogarithmField, SmallField, wide_primes, with_word_field, working_primes,
};
use crate::poly::IntegerPoly;
use crate::poly::dense::Dense;
use crate::reconstruct::{
    BlackBox, Columns, Line, SampleField, Terms, Values, interpolate, interpolate_integers,
    with_powers,
};
use crate::ring::PrimeRing;

/// The multiple of gcd(a, b) whose leading coefficient in the main variable is `scale`.
pub(crate) struct ScaledGcd<'a> {
    pub(super) pair: &'a [Columns<'a>; 2],
    pub(super) scale: Columns<'a>,
    pub(super) main: usize,
    /// Its supposed degree in the main variable, and bounds for the others.
    pub(super) degree: usize,
    pub(super) degrees: Vec<u64>,
    pub(super) options: &'a Options,
}

/// Takes the terms of a candidate, and returns the divisor that they prove, if any.
type Certify<'a> = &'a mut dyn FnMut(Terms<BigInt>) -> Result<Option<IntegerPoly>>;

/// Each variable v in turn takes the value point\[v\]·y, which gives images in y from one set of values.
fn degree_bounds_in<F: SampleField>(
    field: &F,
    pair: &[Columns; 2],
    random: &mut Random,
    options: &Options,
) -> Result<Option<Vec<u64>>> {
    let point = field.sample_point(pair[0].degrees.len(), random);
    let values = pair.each_ref().map_both(|p| {
        let mut values = p.coefficients(field);
        p.times_powers(field, &mut values, &point, &[]);
        values
    });
    let bound = |v: usize| {
        if pair[0].degrees[v] == 0 {
            return Ok(Some(0));
        }
        let [f, g] = [0, 1].map_both(|k| pair[k].collect(field, &values[k], v));
        // The gcd keeps its degree wherever one of its multiples does.
        if f.len() <= pair[0].degrees[v] && g.len() <= pair[1].degrees[v] {
            return Ok(None);
        }
        Ok(Some(field.monic_gcd(f, g, options)?.len() as u64 - 1))
    };
    (0..point.len()).map(bound).gather()
}

struct InField<'a, F: SampleField> {
    field: F,
    problem: &'a ScaledGcd<'a>,
    /// The two polynomials and the scale, each with its coefficients in the field.
    polys: [(&'a Columns<'a>, Dense<F>); 3],
    options: Options,
}

impl<'a, F: SampleField> InField<'a, F> {
    fn new(field: F, problem: &'a ScaledGcd<'a>) -> Self {
        let image = |p: &'a Columns<'a>| (p, p.coefficients(&field));
        let polys = [image(&problem.pair[0]), image(&problem.pair[1]), image(&problem.scale)];
        Self { field, problem, polys, options: problem.options.inner() }
    }
}

impl<F: SampleField> BlackBox<F> for InField<'_, F> {
    fn along(&self, line: &Line<F>) -> Result<impl Fn(&F::Element) -> Values<F>> {
        let field = &self.field;
        let options = &self.options;
        let &ScaledGcd { main, degree, .. } = self.problem;
        let swept = |(p, own): &(&Columns, Dense<F>)| p.sweep((field, own), line, main, options);
        let a = swept(&self.polys[0])?;
        let b = swept(&self.polys[1])?;
        let scale = swept(&self.polys[2])?;
        Ok(move |at: &F::Element| {
            let value = |((f, g), mut scale): ((_, _), Dense<F>)| {
                options.check_cancelled()?;
                let mut gcd = field.monic_gcd(f, g, options)?;
                let Some(scale) = scale.pop().filter(|_| gcd.len() == degree + 1) else {
                    return Ok(None);
                };
                field.scale(&mut gcd, scale);
                Ok(Some(gcd))
            };
            a.at(field, at).zip(b.at(field, at)).zip(scale.at(field, at)).map(value).gather()
        })
    }
}

fn interpolate_over_integers(
    problem: &ScaledGcd,
    attempt: usize,
    random: &mut Random,
    certify: Certify,
) -> Result<Option<IntegerPoly>> {
    /// The narrow primes are quicker, but a long gcd has monomials that collide modulo each.
    const NARROW_ATTEMPTS: usize = 3;
    let multiple = problem.pair[0].poly;
    let degrees = &problem.degrees;
    let certify = |polys: &[Terms<BigInt>]| certify(with_powers(polys, problem.main));
    if attempt < NARROW_ATTEMPTS {
        let unknown = |field| Some(InField::new(field, problem));
        let primes = working_primes();
        return interpolate_integers(
            unknown,
            multiple,
            degrees,
            primes.skip(attempt),
            random,
            certify,
        );
    }
    let unknown = |field| Some(InField::new(field, problem));
    interpolate_integers(unknown, multiple, degrees, wide_primes().skip(attempt), random, certify)
}

/// Evaluates `$body` with `$field` a field of the same characteristic, whose size suits a polynomial of
/// so many terms and grows with each attempt.
macro_rules! in_large_field {
    ($prime_field:expr, $terms:expr, $attempt:expr, $random:expr, $field:ident => $body:expr) => {{
        let bits = ($terms.ilog2() / 2 + 8).min(14) + 2 * $attempt as u32;
        let word = $prime_field.word_modulus();
        // An extension is slower, so 𝔽ₚ itself gets a few more chances.
        match (word, word.filter(|p| p.ilog2() + 4 < bits.max(14)).and_then(SmallField::new)) {
            (_, Some(small)) if let Some($field) = LogarithmField::with_bits(small, bits) => $body,
            (_, Some(small)) => {
                let $field = Extension::with_bits(small, bits, $random);
                $body
            }
            (Some(p), None) => with_word_field!(p, $field => $body),
            (None, None) => {
                let $field = $prime_field.clone();
                $body
            }
        }
    }};
}

#[inline(never)]
fn interpolate_in<F: SampleField>(
    field: F,
    problem: &ScaledGcd,
    random: &mut Random,
) -> Result<Option<Terms<BigInt>>> {
    let unknown = InField::new(field, problem);
    let Some(polys) = interpolate(&unknown.field, &unknown, &problem.degrees, random)? else {
        return Ok(None);
    };
    let terms = with_powers(&polys, problem.main).into_iter();
    Ok(terms.map(|(exponents, c)| Some((exponents, unknown.field.to_integer(&c)?))).gather())
}

/// A proved bound on the gcd's degree in each variable. It is `None` after bad luck, and a later attempt uses
/// another prime or a larger field.
pub(super) fn degree_bounds(
    base: &PrimeRing,
    pair: &[Columns; 2],
    attempt: usize,
    random: &mut Random,
    options: &Options,
) -> Result<Option<Vec<u64>>> {
    let PrimeRing::Field(prime) = base else {
        let field = working_primes().nth(attempt);
        return field.map_or(Ok(None), |field| degree_bounds_in(&field, pair, random, options));
    };
    let terms = pair[0].poly.term_count();
    in_large_field!(prime, terms, attempt, random, field => degree_bounds_in(&field, pair, random, options))
}

/// The divisor that `certify` proves from the interpolated gcd, or `None` after bad luck.
pub(super) fn interpolate_gcd(
    base: &PrimeRing,
    problem: &ScaledGcd,
    attempt: usize,
    random: &mut Random,
    certify: Certify,
) -> Result<Option<IntegerPoly>> {
    let PrimeRing::Field(prime) = base else {
        return interpolate_over_integers(problem, attempt, random, certify);
    };
    let terms = problem.pair[0].poly.term_count();
    in_large_field!(prime, terms, attempt, random, field => interpolate_in(field, problem, random))?
        .map_or(Ok(None), certify)
}
