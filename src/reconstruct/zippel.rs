//! Zippel's interpolation: one variable at a time, assuming that what vanished once is absent.

use super::vandermonde::{Vandermonde, times_linear};
use super::{SampleField, Terms};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::random::Random;
use crate::poly::dense::{self, Dense};
use crate::ring::Ring;

/// The points start·ratioⁱ for i from 1 to `count`, coordinate by coordinate, but for a free variable.
pub(crate) struct Line<F: Ring> {
    pub(crate) start: Dense<F>,
    pub(crate) ratio: Dense<F>,
    pub(crate) count: usize,
    pub(crate) free: Option<usize>,
}

/// All the unknown polynomials' values at each point of a line, or `None` if any point is unlucky.
pub(crate) type Values<F> = Result<Option<Vec<Dense<F>>>>;

/// Some unknown polynomials that can be evaluated.
pub(crate) trait BlackBox<F: Ring> {
    /// Their values along the line, as a function of the free variable's.
    fn along(&self, line: &Line<F>) -> Result<impl Fn(&F::Element) -> Values<F>>;
}

/// Finds the coefficients of polynomials whose monomials are known.
pub(crate) struct KnownSupport<F: SampleField> {
    systems: Vec<Vandermonde<F>>,
    pub(crate) line: Line<F>,
}

impl<F: SampleField> KnownSupport<F> {
    /// The monomials use only the variables before the free one, and those after it stay at `anchor`.
    pub(crate) fn new<E>(
        field: &F,
        polys: &[Terms<E>],
        anchor: &[F::Element],
        free: Option<usize>,
        random: &mut Random,
    ) -> Option<Self> {
        /// In a small field, two monomials often have one value.
        const TRIES: usize = 4;
        let varying = free.unwrap_or(anchor.len());
        let count = polys.iter().map(Vec::len).max()?;
        (0..TRIES).find_map(|_| {
            let ratio = dense::padded(field, field.sample_point(varying, random), anchor.len());
            let systems = polys.iter().map(|terms| Vandermonde::new(field, terms, &ratio));
            let systems = systems.gather::<Option<_>>()?;
            let mut line = Line { start: anchor.to_vec(), ratio, count, free };
            line.start[..varying].fill(field.one());
            line.ratio[varying..].fill(field.one());
            Some(Self { systems, line })
        })
    }

    /// The coefficients of all the polynomials, in one list, from their values along the line.
    pub(crate) fn coefficients(&self, field: &F, rows: Option<Vec<Dense<F>>>) -> Option<Dense<F>> {
        let rows = rows.filter(|rows| rows.iter().all(|row| row.len() == self.systems.len()))?;
        let (mut all, mut column) = (Vec::new(), Vec::new());
        for (number, system) in self.systems.iter().enumerate() {
            column.clear();
            for row in &rows {
                column.push(row[number].clone());
            }
            all.append(&mut system.solve(field, &column)?);
        }
        Some(all)
    }
}

/// Newton's interpolation in the free variable of each known term's coefficient, whose value at `anchor`
/// is in `first`. Row k of the result holds the coefficients of the k-th power.
fn lift<F: SampleField>(
    (field, support): (&F, &KnownSupport<F>),
    unknown: &impl BlackBox<F>,
    (anchor, first): (&F::Element, Dense<F>),
    degree: u64,
    random: &mut Random,
) -> Result<Option<Vec<Dense<F>>>> {
    /// The unlucky values that may be passed over.
    const SPARE: usize = 4;
    let values = unknown.along(&support.line)?;
    let mut rows = vec![first];
    let mut basis = times_linear(field, &[field.one()], anchor);
    let mut misses = 0;
    while rows.len() as u64 <= degree {
        let at = field.sample(random);
        let scale = field.inverse(&dense::evaluate(field, &basis, &at));
        let Some((scale, mut error)) = scale.zip(support.coefficients(field, values(&at)?)) else {
            misses += 1;
            if misses > SPARE {
                return Ok(None);
            }
            continue;
        };
        let powers = field.geometric(field.integer(-1), at.clone(), rows.len());
        rows.iter().zip(powers).for_each(|(row, power)| field.add_scaled(&mut error, power, row));
        if dense::is_zero(field, &error) {
            break;
        }
        rows.push(vec![field.zero(); error.len()]);
        rows.iter_mut()
            .zip(&basis)
            .for_each(|(row, c)| field.add_scaled(row, field.mul(c, &scale), &error));
        basis = times_linear(field, &basis, &at);
    }
    Ok(Some(rows))
}

/// The polynomials in the box, given a bound on their degree in each variable, or `None` after bad luck.
pub(crate) fn interpolate<F: SampleField>(
    field: &F,
    unknown: &impl BlackBox<F>,
    degrees: &[u64],
    random: &mut Random,
) -> Result<Option<Vec<Terms<F::Element>>>> {
    let anchor = field.sample_point(degrees.len(), random);
    let ratio = vec![field.one(); degrees.len()];
    let line = Line { start: anchor.clone(), ratio, count: 1, free: None };
    let Some(values) = unknown.along(&line)?(&field.one())?.and_then(|mut rows| rows.pop()) else {
        return Ok(None);
    };
    let constant = |value| {
        if field.is_zero(&value) { Vec::new() } else { vec![(vec![0; degrees.len()], value)] }
    };
    let mut polys: Vec<Terms<F::Element>> = values.into_iter().map(constant).gather();
    for (variable, &degree) in degrees.iter().enumerate().filter(|(_, degree)| **degree > 0) {
        let Some(support) = KnownSupport::new(field, &polys, &anchor, Some(variable), random)
        else {
            return Ok(None);
        };
        let first = (&anchor[variable], polys.iter().flatten().map(|(_, c)| c.clone()).gather());
        let Some(rows) = lift((field, &support), unknown, first, degree, random)? else {
            return Ok(None);
        };
        let mut columns = 0..;
        for terms in &mut polys {
            for ((exponents, _), column) in std::mem::take(terms).into_iter().zip(&mut columns) {
                for (power, row) in (0..).zip(&rows).filter(|(_, row)| !field.is_zero(&row[column]))
                {
                    let mut exponents = exponents.clone();
                    exponents[variable] = power;
                    terms.push((exponents, row[column].clone()));
                }
            }
        }
    }
    Ok(Some(polys))
}

/// The terms of Σ polysⱼ·vʲ, for a variable v that they lack.
pub(crate) fn with_powers<E: Clone>(polys: &[Terms<E>], variable: usize) -> Terms<E> {
    let mut all = Vec::new();
    for (power, terms) in (0..).zip(polys) {
        all.extend(terms.iter().cloned().map(|(mut exponents, c)| {
            exponents[variable] = power;
            (exponents, c)
        }));
    }
    all
}
