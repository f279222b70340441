//! Subresultants over a word-size field, where those of two polynomials are multiples of Euclid's remainders.

use super::chain::{self, Visit};
use super::{MultiIndex, System, elimination};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::{Divisor, WordField};
use crate::poly::dense::Dense;

/// R_δ for each wanted index, trimmed.
pub(super) fn table<F: WordField>(
    system: &System<F>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Dense<F>>> {
    match system.others() {
        1 => chain::table(system, wanted, descend, options),
        _ => elimination::table(system, wanted, options),
    }
}

/// With r = rem(p, q) and the degrees m, n, k, Sⱼ(p, q) = (−1)^((m−j)(n−j))·lc(q)^(m−k)·Sⱼ(q, r) for
/// j ≤ k, where Sₖ(q, r) = lc(r)^(n−k−1)·r. And Sₙ₋₁(p, q) = (−lc(q))^(m−n+1)·r.
fn descend<F: WordField>(
    &field: &F,
    [p, q]: [&[F::Element]; 2],
    lowest: usize,
    options: &Options,
    visit: Visit<F>,
) -> Result<()> {
    let (start, mut p, mut q) = (q.len(), p.to_vec(), q.to_vec());
    // What Sⱼ of the current pair is to be multiplied by, for even and for odd j.
    let mut factors = [field.one(); 2];
    let mut visit_multiple = |j: usize, r: &Dense<F>, factor: F::Element| {
        let mut multiple = r.clone();
        field.scale(&mut multiple, factor);
        visit(j, &multiple)
    };
    while q.len() > lowest + 1 {
        options.report("subresultants", start - q.len(), Some(start - 1))?;
        let (m, n) = (p.len() - 1, q.len() - 1);
        let r = Divisor::new(field, &q).div_rem(p).1;
        let Some(k) = r.len().checked_sub(1) else { break };
        let first = field.pow(&field.neg(&q[n]), (m - n + 1) as u64);
        visit_multiple(n - 1, &r, field.mul(&factors[(n - 1) % 2], &first))?;
        let power = field.pow(&q[n], (m - k) as u64);
        for (parity, factor) in factors.iter_mut().enumerate() {
            *factor = field.mul(factor, &power);
            if (m ^ parity) & (n ^ parity) & 1 == 1 {
                field.negate(factor);
            }
        }
        if (lowest..n - 1).contains(&k) {
            visit_multiple(
                k,
                &r,
                field.mul(&factors[k % 2], &field.pow(&r[k], (n - k - 1) as u64)),
            )?;
        }
        (p, q) = (q, r);
    }
    Ok(())
}
