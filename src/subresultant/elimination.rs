//! R_δ by fraction-free elimination of the Bézout rows, and θ from their ranks.

use super::bezout::{self, BezoutRows, RowStack};
use super::{MultiIndex, System, chain};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::matrix::Echelon;
use crate::poly::Guarded;
use crate::poly::dense::Dense;
use crate::ring::IntegralDomain;

impl<R: IntegralDomain> RowStack<R::Element> for Echelon<'_, R> {
    fn push(&mut self, row: &[R::Element]) -> Result<bool> {
        Echelon::push(self, row.to_vec())
    }

    fn pop(&mut self) {
        Echelon::pop(self);
    }

    fn determinant_polynomial(&self) -> Result<Dense<R>> {
        Echelon::determinant_polynomial(self)
    }
}

/// R_δ for each wanted index, trimmed, in O(d₀²) ring operations each; for two polynomials, in all.
pub(super) fn table<R: IntegralDomain>(
    system: &System<R>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Dense<R>>> {
    if system.others() == 1 {
        return chain::table(system, wanted, options, &|pair, degrees, visit| {
            chain::descend(system.ring, pair, *degrees.start(), options, visit)
        });
    }
    by_rows(system, wanted, options)
}

/// The same by the Bézout rows, whatever the number of polynomials.
pub(super) fn by_rows<R: IntegralDomain>(
    system: &System<R>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Dense<R>>> {
    bezout::walk(system, wanted, &mut Echelon::new(system.ring, options), options)
}

/// θ and R_θ, from at most d₀ + n rows: θᵢ is the rank that the rows of Fᵢ add to those before.
pub(crate) fn gcd_index_and_subresultant<R: IntegralDomain>(
    system: &System<R>,
    options: &Options,
) -> Result<(MultiIndex, Dense<R>)> {
    Guarded::run(system.ring, options, |ring| by_ranks(&system.over(ring), options))
}

fn by_ranks<R: IntegralDomain>(
    system: &System<R>,
    options: &Options,
) -> Result<(MultiIndex, Dense<R>)> {
    let mut rows = BezoutRows::new(system, options);
    let mut echelon = Echelon::new(system.ring, options);
    let mut theta = vec![0; system.others()];
    for (position, count) in theta.iter_mut().enumerate() {
        while echelon.rank() < system.degree(0)
            && echelon.push(rows.row(position, *count)?.to_vec())?
        {
            *count += 1;
            options.report("rows", echelon.rank(), Some(system.degree(0)))?;
        }
    }
    let theta = MultiIndex::new(theta);
    let subresultant = rows.subresultant(&theta, echelon.determinant_polynomial()?)?;
    Ok((theta, subresultant))
}
