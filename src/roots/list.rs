//! All the real roots of a polynomial, in order.

use num_rational::BigRational;

use super::ground::Ground;
use super::isolate::isolate;
use super::number::{RealAlgebraic, over_real_field};
use super::order::{Section, insert_roots, sample_between};
use super::radicals::RealField;
use super::rational::{compare, simplest_between};
use super::sign::Sign;
use super::value::{Defining, Value};
use crate::base::budget::{Budget, Budgeted, required};
use crate::base::error::{Error, Result};
use crate::base::options::Options;
use crate::gcd::square_free_decomposition;
use crate::poly::UnivariatePoly;
use crate::ring::{Algebraic, AlgebraicField, Ring};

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
    Ok(roots
        .iter()
        .map(|root| (RealAlgebraic::of(f.ring(), &root.value), root.owners[0]))
        .collect())
}

/// The one owner of each is its multiplicity.
fn sorted_roots(
    ground: &RealField,
    f: &UnivariatePoly<AlgebraicField>,
) -> Budgeted<Vec<Section<Algebraic>>> {
    let mut sections = Vec::new();
    for (part, multiplicity) in
        square_free_decomposition(f, &ground.budget().options.inner())?.factors()
    {
        let multiple = Algebraic::common_denominator(part.coefficients());
        let whole = part.scale(&ground.field.big_integer(&multiple)).into_coefficients();
        let roots = isolate(ground, &Defining::square_free(whole))?;
        // The parts are coprime, so they share no root.
        insert_roots(ground, &mut sections, *multiplicity, roots, |_, _| Ok(None))?;
    }
    Ok(sections)
}

/// A root made ready to be shown.
#[derive(Clone, Debug)]
pub(crate) struct ListedRoot {
    pub(crate) value: RealAlgebraic,
    pub(crate) multiplicity: usize,
    /// The root twice if it is found to be rational, and otherwise an open interval with short ends and no other root.
    pub(crate) interval: [BigRational; 2],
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
    let mut found = Vec::new();
    for (position, Section { value, owners }) in sections.iter().enumerate() {
        ground.budget().options.report("roots", position, Some(sections.len()))?;
        if !is_wanted(value)? {
            continue;
        }
        value.approximate(ground, BITS)?;
        let mut number = RealAlgebraic::of(f.ring(), value);
        let [mut low, mut high] = value.bounds();
        if let Value::Root(root) = &**value {
            let simplest = simplest_between(Some(&low), Some(&high));
            if ground.sign_at(&root.defining.coefficients, &simplest)? == Sign::Equal {
                [low, high] = [simplest.clone(), simplest.clone()];
                number = simplest.into();
            } else {
                let below =
                    sample_between(ground, neighbour(position.checked_sub(1)), Some(value))?;
                let above = sample_between(ground, Some(value), neighbour(Some(position + 1)))?;
                low = std::cmp::max_by(low.floor(), below, compare);
                high = std::cmp::min_by(high.ceil(), above, compare);
            }
        }
        found.push(ListedRoot { value: number, multiplicity: owners[0], interval: [low, high] });
    }
    Ok(found)
}
