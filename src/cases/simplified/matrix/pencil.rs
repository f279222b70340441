//! The matrix x·I − A, and a smaller one with the same invariant factors.

use super::quotient::Poly;
use crate::base::error::Result;
use crate::base::gather::{Gather, listed};
use crate::cases::simplified::context::{Context, total_size};
use crate::cases::simplified::decide::Segment;
use crate::gcd::common_factor;
use crate::poly::{IntegerPoly, dense};
use crate::ring::{Exact, Ring};

/// A square matrix of polynomials in x, whose determinant keeps its degree wherever it is used.
#[derive(Clone)]
pub(in crate::cases) struct Pencil {
    pub(super) rows: Vec<Vec<Poly>>,
}

/// A row with one change made to all its coefficients together.
fn changed(
    context: &Context,
    row: &[Poly],
    change: impl FnOnce(Vec<IntegerPoly>) -> Result<Vec<IntegerPoly>>,
) -> Result<Vec<Poly>> {
    let mut all = change(row.concat())?.into_iter();
    Ok(row
        .iter()
        .map(|f| dense::trimmed(context.ring, all.by_ref().take(f.len()).gather()))
        .gather())
}

/// A row over its content. That divides the determinant's leading coefficient, and so vanishes nowhere.
fn primitive(context: &Context, row: &[Poly]) -> Result<Vec<Poly>> {
    changed(context, row, |all| {
        let all = context.domain.reduced(all);
        match common_factor(context.ring, &all, context.options)? {
            content if content.is_zero() => Ok(all),
            content => context.ring.divide_all(all, &content),
        }
    })
}

impl Pencil {
    /// x·d·I − B, for the entries of B row by row.
    pub(in crate::cases) fn new(
        context: &Context,
        entries: &[IntegerPoly],
        denominator: &IntegerPoly,
    ) -> Self {
        let ring = context.ring;
        let row = |(number, row): (usize, &[IntegerPoly])| {
            let mut row: Vec<Poly> = row.iter().map(|b| vec![ring.neg(b)]).gather();
            row[number].push(denominator.clone());
            row
        };
        Self { rows: entries.chunks_exact(entries.len().isqrt()).enumerate().map(row).gather() }
    }

    /// The number whose row and column promise the least fill, by Markowitz's rule with sizes for counts.
    fn pivot(&self, context: &Context) -> Option<(usize, usize)> {
        let weight = |f: &Poly| f.len() * total_size(f);
        let size = self.rows.len();
        let across: Vec<usize> = self.rows.iter().map(|row| row.iter().map(weight).sum()).gather();
        let down: Vec<usize> =
            (0..size).map(|j| self.rows.iter().map(|row| weight(&row[j])).sum()).gather();
        let is_number = |f: &Poly| f.len() == 1 && context.count_parameters(f) == 0;
        let places = (0..size).flat_map(|i| (0..size).map(move |j| (i, j)));
        places.filter(|&(i, j)| is_number(&self.rows[i][j])).min_by_key(|&(i, j)| {
            let own = weight(&self.rows[i][j]);
            (across[i] - own).saturating_mul(down[j] - own)
        })
    }

    /// One with the same invariant factors at each point of the segment, but for some that are 1.
    pub(super) fn shrunk(&self, context: &Context, segment: &Segment) -> Result<Self> {
        let ring = context.ring;
        let rewritten = |row: &Vec<Poly>| {
            primitive(context, &changed(context, row, |all| segment.rewritten(context, all))?)
        };
        let mut pencil = Self { rows: self.rows.iter().map(rewritten).gather::<Result<_>>()? };
        while let Some((number, column)) = pencil.pivot(context) {
            let mut used = pencil.rows.remove(number);
            let pivot = used.remove(column);
            for row in &mut pencil.rows {
                context.options.check_cancelled()?;
                let own = row.remove(column);
                if own.is_empty() {
                    continue;
                }
                let eliminated = |(f, g): (&Poly, &Poly)| {
                    dense::sub(ring, dense::scaled(ring, f, &pivot[0]), &dense::mul(ring, &own, g))
                };
                *row = primitive(context, &listed(row.iter().zip(&used).map(eliminated)))?;
            }
        }
        Ok(pencil)
    }
}
