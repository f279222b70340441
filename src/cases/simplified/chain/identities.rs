//! Cofactors and Bézout multipliers on a segment, from determinants no larger than the gcd's own.
//!
//! Dividing by R_θ would cost a power of r_θ for each step. But on the segment every R_(θ+eᵢ) vanishes, so
//! its multipliers are a relation Σ HⱼFⱼ ≡ 0 modulo F₀. These relations generate all others, and so
//! their determinant is F₀ over the gcd. For two polynomials it is the one multiplier of F₁.

use super::step::{Operand, Prefix};
use crate::base::error::Result;
use crate::base::gather::{Gather, listed};
use crate::cases::found::{WithConstant, pseudo_cofactors};
use crate::cases::simplified::context::Context;
use crate::modular::grid::monomials_up_to;
use crate::poly::{IntegerPoly, Polynomials, dense};
use crate::ring::{Exact, IntegralDomain, PrimeRing, Ring};
use crate::subresultant::{MultiIndex, with_multipliers};

/// Laplace's expansion, of a few rows in the columns that are left.
fn determinant(
    ring: &Polynomials,
    rows: &[Vec<Vec<IntegerPoly>>],
    columns: &[usize],
) -> Vec<IntegerPoly> {
    let Some((row, lower)) = rows.split_first() else { return vec![ring.one()] };
    (0..columns.len()).fold(Vec::new(), |sum, k| {
        let minor = determinant(ring, lower, &[&columns[..k], &columns[k + 1..]].concat());
        let term = dense::negated_if(ring, k % 2 == 1, dense::mul(ring, &row[columns[k]], &minor));
        dense::add(ring, sum, &term)
    })
}

/// Whether this many steps of long division by `divisor` would make far more terms than it has.
pub(in crate::cases) fn division_swells(divisor: &[IntegerPoly], steps: usize) -> bool {
    let terms: usize = divisor.iter().map(IntegerPoly::term_count).sum();
    steps > 2 && monomials_up_to(terms.saturating_sub(2) as f64, steps as f64) > 200.0
}

impl Prefix {
    /// R_θ as a combination of the inputs.
    pub(in crate::cases) fn combination(&self, context: &Context) -> Result<Operand> {
        let theta = MultiIndex::new(self.theta.iter().copied());
        let (subresultant, factors) =
            with_multipliers(&self.system(context), &theta, context.options)?;
        Ok(Operand::combined(context.ring, subresultant, &factors, &self.polys))
    }

    /// A multiple of F₀ over the gcd, whose leading coefficient vanishes nowhere on the segment. `None`
    /// where plain division does as well, or the determinant would be large.
    pub(in crate::cases) fn base_cofactor(
        &self,
        context: &Context,
    ) -> Result<Option<Vec<IntegerPoly>>> {
        const MOST_ROWS: usize = 4;
        let ring = context.ring;
        let count = self.theta.len();
        if self.degree() == 0 || !(1..=MOST_ROWS).contains(&count) {
            return Ok(None);
        }
        let relation = |i: usize| {
            let raised = (0..count).map(|j| self.theta[j] + usize::from(i == j));
            Ok(with_multipliers(&self.system(context), &MultiIndex::new(raised), context.options)?
                .1)
        };
        let relations = (0..count).map(relation).gather::<Result<Vec<_>>>()?;
        let mut cofactor = determinant(ring, &relations, &listed(1..=count));
        debug_assert_eq!(cofactor.len() + self.degree(), self.polys[0].poly.len());
        // By Jacobi's identity on minors, all but one of the factors r_θ are spurious.
        for _ in 1..count {
            cofactor =
                ring.checked_div_all(&cofactor, &self.gcd[self.degree()]).unwrap_or(cofactor);
        }
        Ok(Some(cofactor))
    }
}

/// Q₀, …, Qₙ and d with d·Fᵢ = Qᵢ·G, given a `multiple` of G that is proportional to `cofactor`·G.
pub(in crate::cases) fn cofactors_through(
    context: &Context,
    polys: &[Vec<IntegerPoly>],
    gcd: &[IntegerPoly],
    (multiple, cofactor): (&Vec<IntegerPoly>, &[IntegerPoly]),
) -> Result<WithConstant<PrimeRing>> {
    let ring = context.ring;
    let products = polys.iter().map(|f| dense::mul(ring, f, cofactor)).gather();
    let mut parts = pseudo_cofactors(ring, products, multiple, context.options)?;
    let lead = |f: &[IntegerPoly]| f[f.len() - 1].clone();
    let power = ring.divide(&parts[polys.len()][0], &lead(multiple))?;
    parts[polys.len()][0] = ring.mul(&power, &ring.mul(&lead(cofactor), &lead(gcd)));
    Ok(parts)
}
