//! The real roots themselves, when no parameter is left.

use num_rational::BigRational;

use super::ball::{compare, simplest_between};
use super::catalog::Catalog;
use super::counting::Filter;
use super::isolate::isolate;
use super::signs::Sign;
use super::stack::{insert_roots, sample_between};
use super::value::Value;
use crate::base::budget::Budgeted;
use crate::gcd::square_free_decomposition;
use crate::poly::ParametricPoly;
use crate::ring::{AlgebraicField, Ring};

/// The relative precision of an approximation, which is well past the digits that are shown.
pub(super) const BITS: u64 = 56;

pub(crate) struct RealRoot {
    /// The root twice if it is found to be rational, and otherwise an open interval that holds no other.
    pub(crate) interval: [BigRational; 2],
    pub(crate) approximation: BigRational,
    pub(crate) multiplicity: usize,
}

/// The real roots that pass the filters, in order, of a non-zero polynomial without parameters.
pub(super) fn real_roots(
    catalog: &Catalog,
    f: &ParametricPoly<AlgebraicField>,
    filters: &[Filter],
) -> Budgeted<Vec<RealRoot>> {
    let (point, own, options) =
        (catalog.point(&catalog.origin), &catalog.lifting.own, catalog.budget.options);
    let numbers =
        f.map_coefficients(own.base(), |c| own.as_constant(c).unwrap_or_else(|| own.base().zero()));
    let (parts, mut sections) =
        (square_free_decomposition(&numbers, &options.inner())?, Vec::new());
    for (factor, multiplicity) in parts.factors() {
        let constants: Vec<_> =
            factor.coefficients().iter().map(|c| own.constant(c.clone())).collect();
        let roots = isolate(point, catalog.lifting.lift_all(&constants).1.into(), false)?;
        insert_roots(point, &mut sections, (*multiplicity, roots), |_, _| Ok(None))?;
    }
    let mut found = Vec::new();
    for (position, section) in sections.iter().enumerate() {
        options.report("roots", position, Some(sections.len()))?;
        let passes = |(q, allowed): &Filter| {
            point.sign_at_value(&q.coefficients, &section.value).map(|sign| allowed.allows(sign))
        };
        if !filters
            .iter()
            .map(passes)
            .collect::<Budgeted<Vec<bool>>>()?
            .into_iter()
            .all(|passes| passes)
        {
            continue;
        }
        let (value, neighbour) =
            (&*section.value, |at: Option<usize>| Some(&*sections.get(at?)?.value));
        let mut approximation = point.approximate(value, BITS)?;
        let mut interval = value.bounds();
        if let Value::Root(root) = value {
            let simplest = simplest_between(Some(&interval[0]), Some(&interval[1]));
            if point.sign_at(&root.defining, &simplest)? == Sign::Equal {
                (interval, approximation) = ([simplest.clone(), simplest.clone()], simplest);
            } else {
                let below =
                    sample_between(point, [neighbour(position.checked_sub(1)), Some(value)])?;
                let above = sample_between(point, [Some(value), neighbour(Some(position + 1))])?;
                let (floor, ceiling) = (interval[0].floor(), interval[1].ceil());
                interval[0] = if compare(&floor, &below).is_gt() { floor } else { below };
                interval[1] = if compare(&ceiling, &above).is_lt() { ceiling } else { above };
            }
        }
        found.push(RealRoot { interval, approximation, multiplicity: section.owners[0] });
    }
    Ok(found)
}
