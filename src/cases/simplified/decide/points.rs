//! A few points, as sets of conjugates. When none is left to split, a rational point stands alone.

use super::segment::Segment;
use super::solved::Solved;
use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::cases::simplified::context::{Context, total_size};
use crate::poly::IntegerPoly;

pub(in crate::cases) enum Points {
    /// A polynomial that vanishes at all of them, and has several factors or a repeated one.
    Reducible(IntegerPoly),
    /// They are the roots of one irreducible polynomial, in which the other variables have short values.
    Conjugate { minimal: IntegerPoly, others: Vec<Solved> },
}

/// A better description of a segment whose ideal has finitely many zeros, if there is one.
pub(in crate::cases) fn examine_points(
    context: &Context,
    segment: &Segment,
) -> Budgeted<Option<Points>> {
    /// Solved variables are worth this much more length.
    const TOLERANCE: usize = 60;
    let variables = segment.ideal.variables();
    let mut shortest =
        total_size(segment.ideal.basis()).min(total_size(&segment.equations)) + TOLERANCE;
    let mut best = None;
    for &v in &variables {
        let Some(relations) = segment.ideal.relations(v, &context.budget)? else { break };
        let minimal = relations.minimal_polynomial;
        let others = relations.others;
        match context.irreducible_factors(&minimal)? {
            Some(factors) if !matches!(&*factors, [only] if **only == minimal) => {
                return Ok(Some(Points::Reducible(minimal)));
            }
            Some(_) if others.len() + 1 == variables.len() => {}
            _ => continue,
        }
        let length = minimal.printed_size() + total_size(&others);
        if length < shortest {
            let solved = |p: &IntegerPoly| {
                let (other, c) = p.isolated_variables().find(|&(other, _)| other != v)?;
                Some(Solved::for_variable(context.ring, p, other, c))
            };
            let others = others.iter().map(solved).gather::<Option<_>>();
            (shortest, best) = (length, others.map(|others| Points::Conjugate { minimal, others }));
        }
    }
    Ok(best)
}
