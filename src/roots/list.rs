//! All the real roots of a polynomial, in order.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use super::ground::Ground;
use super::isolate::isolate;
use super::number::{RealAlgebraic, over_real_field};
use super::order::{Section, insert_roots, sample_between};
use super::radicals::{RealField, are_rational};
use super::rational::{compare, simplest_between};
use super::sign::Sign;
use super::value::{Defining, Value};
use crate::arithmetic::{integer_product, integer_quotient};
use crate::base::budget::{Budget, Budgeted, required};
use crate::base::error::{Error, Result};
use crate::base::gather::{Gather, listed};
use crate::base::options::Options;
use crate::gcd::{is_plainly_square_free, square_free_decomposition};
use crate::poly::{UnivariatePoly, fractions};
use crate::ring::{Algebraic, AlgebraicField, PrimeRing, Ring};

/// The distinct real roots in increasing order, each with its multiplicity.
///
/// The coefficients are in ℤ, ℚ, or a field of [real radicals](AlgebraicField::with_radicals). Nothing is factored,
/// and the roots' intervals are only as narrow as keeps them apart. See [`RealAlgebraic`] for an example.
///
/// # Errors
/// [`Error::InvalidInput`] for the zero polynomial, or a ring whose numbers are not all real;
/// [`Error::Unsupported`] for a ring of your own without an [isomorphism](Ring::isomorphism); a limit or
/// cancellation.
pub fn real_roots<K: Ring>(
    f: &UnivariatePoly<K>,
    options: &Options,
) -> Result<Vec<(RealAlgebraic, usize)>> {
    real_roots_over(&over_real_field(f)?, options)
}

fn real_roots_over(
    f: &UnivariatePoly<AlgebraicField>,
    options: &Options,
) -> Result<Vec<(RealAlgebraic, usize)>> {
    if f.is_zero() {
        return Err(Error::invalid("every number is a root of the zero polynomial"));
    }
    let budget = Budget::unlimited(options);
    let roots = required(sorted_roots(&RealField::new(f.ring(), &budget)?, f))?;
    Ok(roots.iter().map(|root| (RealAlgebraic::of(f.ring(), &root.value), root.owners[0])).gather())
}

/// The one owner of each is its multiplicity.
fn sorted_roots(
    ground: &RealField,
    f: &UnivariatePoly<AlgebraicField>,
) -> Budgeted<Vec<Section<Algebraic>>> {
    let mut sections = Vec::new();
    for (part, multiplicity) in whole_parts(f, &ground.budget().options.inner())? {
        let roots = isolate(ground, &Defining::square_free(part))?;
        // The parts are coprime, so they share no root.
        insert_roots(ground, &mut sections, multiplicity, roots, |_, _| Ok(None))?;
    }
    Ok(sections)
}

/// The square-free parts without fractions, each with its multiplicity.
fn whole_parts(
    f: &UnivariatePoly<AlgebraicField>,
    options: &Options,
) -> Result<Vec<(Vec<Algebraic>, usize)>> {
    let field = f.ring();
    if !are_rational(f.coefficients()) {
        let whole = |(part, multiplicity): &(UnivariatePoly<AlgebraicField>, usize)| {
            let multiple = Algebraic::common_denominator(part.coefficients());
            (part.scale(&field.big_integer(&multiple)).into_coefficients(), *multiplicity)
        };
        return Ok(square_free_decomposition(f, options)?.factors().iter().map(whole).gather());
    }
    // Over ℚ the parts would be monic, at the price of a gcd for each coefficient.
    let whole = fractions::clear(f.coefficients().iter().map(Algebraic::rational_parts)).1;
    let numbers = |f: &[BigInt]| f.iter().map(|c| field.big_integer(c)).gather();
    if whole.len() > 1 && is_plainly_square_free(&whole, options)? {
        return Ok(vec![(numbers(&whole), 1)]);
    }
    let parts =
        square_free_decomposition(&UnivariatePoly::new(&PrimeRing::Integers, whole), options)?;
    Ok(parts
        .factors()
        .iter()
        .map(|(part, multiplicity)| (numbers(part.coefficients()), *multiplicity))
        .gather())
}

/// Whether a root of a polynomial without fractions can be this fraction, by the rational root theorem. It holds in each
/// coordinate.
fn may_be_root(f: &[Algebraic], value: &BigRational) -> bool {
    let divides = |n: &BigInt, c: &Algebraic| c.numerators.iter().all(|own| own.is_multiple_of(n));
    divides(value.denom(), &f[f.len() - 1]) && divides(value.numer(), &f[0])
}

/// A real root that was counted.
#[derive(Clone, Debug)]
pub struct ListedRoot {
    pub(crate) value: RealAlgebraic,
    pub(crate) multiplicity: usize,
    pub(crate) interval: [BigRational; 2],
}

impl ListedRoot {
    /// The number.
    pub fn value(&self) -> &RealAlgebraic {
        &self.value
    }

    /// How often it is a root.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The root twice if it is found to be rational, and otherwise an open interval with short ends and no other root.
    pub fn interval(&self) -> &[BigRational; 2] {
        &self.interval
    }
}

/// The real roots of a non-zero polynomial, in order, that `is_wanted`. That may ask for signs at the root.
pub(crate) fn listed_roots(
    ground: &RealField,
    f: &UnivariatePoly<AlgebraicField>,
    is_wanted: &dyn Fn(&Value<Algebraic>) -> Budgeted<bool>,
) -> Budgeted<Vec<ListedRoot>> {
    /// Well past the digits that are shown. A rational of half as many bits is then the simplest in the span.
    const BITS: u64 = 56;
    let sections = sorted_roots(ground, f)?;
    let neighbour = |position: Option<usize>| Some(&*sections.get(position?)?.value);
    let mut wanted = Vec::new();
    for (position, Section { value, .. }) in sections.iter().enumerate() {
        ground.budget().options.report("roots", position, Some(sections.len()))?;
        wanted.extend(is_wanted(value)?.then_some(position));
    }
    let values: Vec<_> = wanted.iter().map(|&position| &*sections[position].value).gather();
    let mut found = Vec::new();
    for (position, mut rational) in wanted.into_iter().zip(rational_values(ground, &values)?) {
        let Section { value, owners } = &sections[position];
        if rational.is_none() {
            // Most roots are this narrow already. Any other may now show a longer rational.
            let before = value.bounds();
            value.approximate(ground, BITS)?;
            if value.bounds().iter().zip(&before).any(|(new, old)| compare(new, old).is_ne()) {
                rational = rational_values(ground, &[value])?.remove(0);
            }
        }
        let (number, interval) = match rational {
            Some(rational) => (rational.clone().into(), [rational.clone(), rational]),
            None => {
                let [low, high] = value.bounds();
                let below =
                    sample_between(ground, neighbour(position.checked_sub(1)), Some(value))?;
                let above = sample_between(ground, Some(value), neighbour(Some(position + 1)))?;
                let ends = [
                    std::cmp::max_by(low.floor(), below, compare),
                    std::cmp::min_by(high.ceil(), above, compare),
                ];
                (RealAlgebraic::of(f.ring(), value), ends)
            }
        };
        found.push(ListedRoot { value: number, multiplicity: owners[0], interval });
    }
    Ok(found)
}

/// For each root, the simplest rational in its bounds if it is that.
fn rational_values(
    ground: &RealField,
    values: &[&Value<Algebraic>],
) -> Budgeted<Vec<Option<BigRational>>> {
    /// From this many candidates on, one division is quicker than a value at each.
    const MANY: usize = if cfg!(test) { 2 } else { 24 };
    let mut rationals: Vec<_> = values.iter().map(|value| value.as_rational().cloned()).gather();
    let mut candidates = Vec::new();
    for (position, value) in values.iter().enumerate() {
        let Value::Root(root) = value else { continue };
        let [low, high] = value.bounds();
        let simplest = simplest_between(Some(&low), Some(&high));
        if may_be_root(&root.defining.coefficients, &simplest) {
            candidates.push((position, &root.defining.coefficients, simplest));
        }
    }
    for run in candidates.chunk_by(|a, b| Arc::ptr_eq(a.1, b.1)) {
        let f = run[0].1;
        let are_all_roots = run.len() >= MANY && are_rational(f) && {
            let whole: Vec<_> = f.iter().map(|c| c.rational_parts().0.clone()).gather();
            let lines = product_of_lines(&listed(run.iter().map(|candidate| &candidate.2)));
            integer_quotient(&whole, &lines, ground.budget().options)?.is_some()
        };
        for (position, _, candidate) in run {
            if are_all_roots || ground.sign_at(f, candidate)? == Sign::Equal {
                rationals[*position] = Some(candidate.clone());
            }
        }
    }
    Ok(rationals)
}

/// The primitive polynomial with these roots, of which there is at least one.
fn product_of_lines(roots: &[&BigRational]) -> Vec<BigInt> {
    if let [only] = roots {
        return vec![-only.numer(), only.denom().clone()];
    }
    let (low, high) = roots.split_at(roots.len() / 2);
    integer_product(&product_of_lines(low), &product_of_lines(high))
}
