//! The characteristic polynomial, and the choice of a method for each ring.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::coefficient_matrix::Matrix;
use super::multimodular::{Plan, bound_in_bits, size_in_bits};
use super::{berkowitz, krylov};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::domain::{Bridge, Cleared, Lifting, Working};
use crate::modular::{Residues, with_word_field};
use crate::poly::{AlgebraicPoly, AlgebraicRing, IntegerPoly, Polynomials, UnivariatePoly};
use crate::ring::standard::Origin;
use crate::ring::{Algebraic, AlgebraicField, PrimeField, PrimeRing, Ring};
use crate::sparse::Variables;

impl<R: Ring> Matrix<R> {
    /// det(x·I − A), over any commutative ring.
    ///
    /// The standard rings take O(n³) word operations for each prime and point that the size of the result requires. Any
    /// other ring takes n⁴/4 products and no division.
    ///
    /// ```
    /// use subresultant::{Integers, Matrix, Options};
    ///
    /// let matrix = Matrix::new(&Integers, vec![vec![1.into(), 2.into()], vec![3.into(), 4.into()]])?;
    /// assert_eq!(matrix.characteristic_polynomial(&Options::new())?.to_string(), "x^2 - 5*x - 2");
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidInput`](crate::Error::InvalidInput) unless it is square; a limit or cancellation.
    #[doc(alias = "charpoly")]
    pub fn characteristic_polynomial(&self, options: &Options) -> Result<UnivariatePoly<R>> {
        let entries = self.square("a characteristic polynomial needs")?;
        Ok(self.polynomial(match Working::of(self.ring()) {
            Some(Working::Numbers(ring, bridge)) if const { R::ORIGIN.may_be_numbers() } => {
                across(&*bridge, entries, &|own| over_numbers(&ring, own, options))?
            }
            Some(Working::Polynomials(ring, bridge))
                if const { R::ORIGIN.may_be_polynomials() } =>
            {
                across(&*bridge, entries, &|own| over_polynomials(&ring, own, options))?
            }
            Some(Working::Field(field, bridge))
                if const { R::ORIGIN.may_be(Origin::Algebraic) } =>
            {
                across(&*bridge, entries, &|own| over_field(&field, own, options))?
            }
            Some(Working::OverField(ring, bridge))
                if const { R::ORIGIN.may_be(Origin::OverAlgebraic) } =>
            {
                across(&*bridge, entries, &|own| over_algebraic(&ring, own, options))?
            }
            None if const { R::ORIGIN.is_foreign() } => {
                berkowitz::over_any_ring(self.ring(), entries, options)?
            }
            _ => unreachable!("a built-in ring says which it is"),
        }))
    }
}

/// The coefficients for A, from those for d·A. That of xⁿ⁻ᵏ is homogeneous of degree k in the entries.
fn unscaled<W, E>(
    coefficients: Vec<W>,
    denominator: &BigInt,
    export: &dyn Fn(Vec<W>, &BigInt) -> Vec<E>,
) -> Vec<E> {
    let mut power = BigInt::one();
    if denominator.is_one() {
        return export(coefficients, &power);
    }
    let mut all = Vec::new();
    for c in coefficients.into_iter().rev() {
        all.extend(export(vec![c], &power));
        power *= denominator;
    }
    all.reverse();
    all
}

/// A way from the entries, row by row, to the coefficients.
type Method<'a, W> = &'a dyn Fn(&[W]) -> Result<Vec<W>>;

fn across<E, W: Clone>(
    bridge: &dyn Bridge<E, W>,
    entries: &[E],
    method: Method<W>,
) -> Result<Vec<E>> {
    let Cleared { denominator, numerators } = bridge.import(entries);
    Ok(unscaled(method(&numerators)?, &denominator, &|own, divisor| bridge.export(own, divisor)))
}

fn over_numbers(ring: &PrimeRing, entries: &[BigInt], options: &Options) -> Result<Vec<BigInt>> {
    /// Past this many entries, n³ steps for each of a few primes are fewer than n⁴/4.
    const MOST_IN_WORDS: usize = 16 * 16;
    // Modulo a word, a large matrix needs neither a bound nor a choice.
    if let Some(prime @ 3..) = ring.field().and_then(PrimeField::word_modulus)
        && entries.len() > MOST_IN_WORDS
    {
        return with_word_field!(prime, field => {
            let residues: Vec<_> = entries.iter().map(|c| field.big_integer(c)).gather();
            Ok(field.lift(krylov::over_field(&field, &residues, options)?))
        });
    }
    let sizes: Vec<f64> = entries.iter().map(|c| size_in_bits(c.magnitude())).gather();
    let bits = bound_in_bits(&sizes);
    if bits < 128.0
        && entries.len() <= MOST_IN_WORDS
        && let Some(words) = entries.iter().map(BigInt::to_i128).gather::<Option<Vec<_>>>()
    {
        let found = berkowitz::in_words(&words, options)?;
        return Ok(found.into_iter().map(|c| ring.canonical(c)).gather());
    }
    let plan = Plan::for_numbers(ring, entries, bits);
    // A product on the way has an entry's limbs on one side, and a third of the result's on the other.
    let count = entries.len() as f64;
    let limbs = 1.0 + bits / 64.0 / count.sqrt();
    let plainly = count * count / 4.0 * (40.0 + limbs.powf(1.8) * count.sqrt() / 2.0);
    match plainly < plan.nanoseconds() {
        true => berkowitz::over_any_ring(ring, entries, options),
        false => Ok(plan.run(options)?.1),
    }
}

fn over_polynomials(
    ring: &Polynomials,
    entries: &[IntegerPoly],
    options: &Options,
) -> Result<Vec<IntegerPoly>> {
    /// The share of an interpolation's time that the plain way is given first.
    const TRIAL: f64 = 0.5;
    if entries.iter().all(IntegerPoly::is_constant) {
        let numbers: Vec<BigInt> = entries.iter().filter_map(|p| ring.as_constant(p)).gather();
        return Ok(ring.constants(over_numbers(ring.base(), &numbers, options)?));
    }
    let plainly = |options: &Options| berkowitz::over_any_ring(ring, entries, options);
    let Some(plan) = Plan::for_polynomials(ring, entries, options) else { return plainly(options) };
    // The bounds assume a dense result. A sparse one takes far less, which only trying shows.
    if let Some(found) = options.trial(TRIAL * plan.nanoseconds(), plainly)? {
        return Ok(found);
    }
    let (grid, numbers) = plan.run(options)?;
    Ok(grid.polynomials(ring, numbers))
}

fn over_algebraic(
    ring: &AlgebraicRing,
    entries: &[AlgebraicPoly],
    options: &Options,
) -> Result<Vec<AlgebraicPoly>> {
    let lifting = Lifting::new(ring);
    let (denominator, lifted) = lifting.lift_all(entries);
    let found = over_polynomials(&lifting.whole, &lifted, options)?;
    Ok(unscaled(found, &denominator, &|own, divisor| lifting.lower_all(&own, divisor)))
}

fn over_field(
    field: &AlgebraicField,
    entries: &[Algebraic],
    options: &Options,
) -> Result<Vec<Algebraic>> {
    // In a finite field nothing swells.
    if field.prime().field().is_some() {
        return krylov::over_field(field, entries, options);
    }
    let ring = AlgebraicRing::over(field, &Variables::none());
    Ok(ring.numbers(over_algebraic(&ring, &ring.constants(entries.to_vec()), options)?))
}
