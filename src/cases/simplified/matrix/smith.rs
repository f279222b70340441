//! The invariant factors Dₖ/Dₖ₋₁ of a pencil at every point, where Dₖ is the gcd of its k × k minors.
//!
//! The gcds are taken from the determinant down, since most matrices reach 1 at once.

use std::rc::Rc;

use super::minors::Minors;
use super::pencil::Pencil;
use super::quotient::{Poly, gcds, quotient};
use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::cases::simplified::context::Context;
use crate::cases::simplified::decide::Segment;
use crate::cases::simplified::describe::Piece;
use crate::poly::IntegerPoly;
use crate::ring::Ring;

#[derive(Clone)]
struct Branch {
    segment: Segment,
    /// How often a sample of minors has failed here.
    failures: usize,
    minors: Rc<Minors>,
    /// The determinant, and then the gcd of the generators of each lower order.
    divisors: Vec<Poly>,
    /// How many of those have passed their checks.
    checked: usize,
}

impl Branch {
    fn start(
        context: &Context,
        segment: Segment,
        (pencil, determinant): (&Pencil, &Poly),
        failures: usize,
    ) -> Result<Self> {
        /// Even modulo 2, so many samples hardly ever fail. On an empty segment they always may.
        const MOST_FAILURES: usize = 4;
        let pencil = pencil.shrunk(context, &segment)?;
        // Each polynomial takes one dimension from the parameters and the root, so these have no common zero by chance.
        let enough = context.count_parameters(pencil.rows.iter().flatten().flatten()) + 2;
        let mixtures = if failures < MOST_FAILURES { enough << failures } else { 0 };
        let minors = Rc::new(Minors::new(context, &pencil, mixtures)?);
        Ok(Self { segment, failures, minors, divisors: vec![determinant.clone()], checked: 1 })
    }

    /// The piece with the invariant factors, unless their degrees show that it is empty.
    fn finish(self, context: &Context) -> Result<Option<Piece<()>>> {
        let pairs = self.divisors.windows(2);
        let factors = pairs.map(|pair| quotient(context, &self.segment, &pair[0], &pair[1]));
        let formulas: Vec<Poly> = factors.gather::<Result<_>>()?;
        let is_possible = formulas.is_sorted_by(|f, g| f.len() >= g.len())
            && formulas.iter().all(|f| f.len() > 1 && !f.last().is_some_and(IntegerPoly::is_zero));
        Ok(is_possible.then_some(Piece { segment: self.segment, formulas, source: None }))
    }
}

/// Divides the segments into pieces whose formulas are the invariant factors other than 1, the longest first.
pub(in crate::cases) fn invariant_factors(
    context: &Context,
    segments: Vec<Segment>,
    pencil: &Pencil,
    determinant: &Poly,
) -> Result<Vec<Piece<()>>> {
    let start =
        |segment, failures| Branch::start(context, segment, (pencil, determinant), failures);
    let mut branches = segments.into_iter().map(|own| start(own, 0)).gather::<Result<Vec<_>>>()?;
    let mut pieces = Vec::new();
    while let Some(mut branch) = branches.pop() {
        context.options.report("cases", pieces.len(), None)?;
        context.options.require(Limit::Indices, (pieces.len() + branches.len()) as f64)?;
        let Branch { segment, minors, divisors, checked, .. } = &branch;
        let last = &divisors[divisors.len() - 1];
        if last.len() > 1 {
            let parts = match minors.size().saturating_sub(divisors.len()) {
                0 => vec![(segment.clone(), vec![context.ring.one()])],
                order => gcds(context, segment.clone(), last, minors.generators(context, order)?)?,
            };
            for (segment, gcd) in parts {
                let divisors = [&divisors[..], &[gcd]].concat();
                branches.push(Branch { segment, divisors, ..branch.clone() });
            }
        } else if let Some(divisor) = divisors.get(*checked).filter(|own| own.len() > 1) {
            let checks = minors.checks(context, minors.size() - checked);
            if checks.is_empty() {
                branch.checked += 1;
                branches.push(branch);
                continue;
            }
            for (segment, gcd) in gcds(context, segment.clone(), divisor, checks)? {
                branches.push(match gcd.len() == divisor.len() {
                    true => Branch { segment, checked: checked + 1, ..branch.clone() },
                    false => start(segment, branch.failures + 1)?,
                });
            }
        } else {
            pieces.extend(branch.finish(context)?);
        }
    }
    Ok(pieces)
}
