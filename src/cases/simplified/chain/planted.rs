//! A witness for a pattern of multiplicities, over ℚ, found by planting its multiple roots.
//!
//! The subresultants that vanish at a triple root are more than the dimensions that they take, so they
//! cannot prove that there is one. The remainder of F by (x − u)³ has just as many coefficients as it
//! should, and they are linear in the parameters if F is.

use num_bigint::BigInt;

use crate::base::budget::Budgeted;
use crate::base::gather::Gather;
use crate::cases::simplified::assumed::Assumed;
use crate::cases::simplified::context::Context;
use crate::cases::simplified::decide::Segment;
use crate::cases::simplified::describe::Piece;
use crate::ideal::Conditions;
use crate::modular::grid::monomials_up_to;
use crate::modular::{SmallField, monic_gcd};
use crate::poly::{IntegerPoly, Polynomials, dense};
use crate::ring::Ring;

/// F, and the conditions on the segment that its pieces cover.
pub(in crate::cases) struct Planting<'a> {
    pub(in crate::cases) f: &'a [IntegerPoly],
    pub(in crate::cases) assumed: &'a Assumed,
}

/// Whether a polynomial over a large field has this many roots of each multiplicity from 1 up.
fn has_pattern(
    context: &Context,
    field: SmallField,
    f: Vec<u32>,
    counts: &[usize],
) -> Budgeted<bool> {
    let mut gcd = dense::trimmed(&field, f);
    for i in 0..=counts.len() {
        let degree: usize = counts[i..].iter().zip(1..).map(|(count, m)| count * m).sum();
        if gcd.len() != degree + 1 {
            return Ok(false);
        }
        gcd = monic_gcd(&field, dense::derivative(&field, &gcd), gcd, context.options)?;
    }
    Ok(true)
}

impl Planting<'_> {
    /// Equations in the parameters, after some new variables, that give F at least these multiple roots.
    fn equations(
        &self,
        context: &Context,
        counts: &[usize],
    ) -> Budgeted<(Polynomials, Vec<IntegerPoly>)> {
        let unknowns: usize = counts.iter().skip(1).sum();
        let degree: usize = counts.iter().zip(1..).map(|(count, m)| count * m).sum();
        let terms: usize = self.f.iter().map(IntegerPoly::term_count).sum();
        let work = monomials_up_to(unknowns as f64, degree as f64 / 2.0) * (terms * degree) as f64;
        context.budget.spend(work as usize)?;
        let ring = context.ring.with_first_variables(unknowns);
        let mut variables = (0..unknowns).map(|v| ring.term(1.into(), &[(v, 1)]));
        let mut divisor = vec![ring.one()];
        for (&count, multiplicity) in counts.iter().zip(1..).skip(1) {
            let factor: Vec<_> = variables.by_ref().take(count).chain([ring.one()]).gather();
            divisor =
                (0..multiplicity).fold(divisor, |product, _| dense::mul(&ring, &product, &factor));
        }
        let f: Vec<IntegerPoly> = self.f.iter().map(|c| ring.aligned(c)).gather();
        let (kept, lost) = f.split_at(degree + 1);
        let mut equations = dense::pseudo_remainder(&ring, kept, &divisor, context.options)?;
        let given = self.assumed.zero.iter().chain(&context.domain.relations);
        equations.extend(lost.iter().cloned().chain(given.map(|p| ring.aligned(p))));
        Ok((ring, equations))
    }

    /// Proves that a piece has a point: some point has its pattern, and is in none of its `rivals`,
    /// which are the other segments with that pattern.
    pub(in crate::cases) fn has_witness<T>(
        &self,
        context: &Context,
        piece: &Piece<T>,
        rivals: &[&Segment],
    ) -> Budgeted<bool> {
        if piece.formulas.len() < 2 {
            return Ok(false);
        }
        let counts: Vec<usize> = piece.formulas.iter().map(|factor| factor.len() - 1).gather();
        let (ring, equations) = self.equations(context, &counts)?;
        // `point` is a true solution reduced modulo a prime. Reduction can only make values vanish and roots meet, so
        // if it has just the planted pattern, so has the solution.
        let accept = |field: SmallField, point: &[u32]| {
            let parameters = &point[point.len() - context.ring.names.len()..];
            let embed = |c: &BigInt| field.big_integer(c);
            let value = |p: &IntegerPoly| Polynomials::evaluate_in(&field, p, embed, parameters);
            let is_outside = |rival: &&Segment| {
                let mut solved = rival.solved().iter().map(|solved| solved.equation(context.ring));
                rival.equations().iter().any(|p| value(p) != 0) || solved.any(|p| value(&p) != 0)
            };
            Ok(self.assumed.nonzero.iter().all(|p| value(p) != 0)
                && rivals.iter().all(is_outside)
                && has_pattern(context, field, self.f.iter().map(value).gather(), &counts)?)
        };
        Conditions::new(&ring, &equations, []).has_solution_with_image(accept, &context.budget)
    }
}
