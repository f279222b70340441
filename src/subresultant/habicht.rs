//! The paper's EPGCD (Algorithm 47): each R_δ from three smaller ones, by Theorem 40 and Lemma 48.
//!
//! The recurrences hold for R_δ/a^δ₀ whatever a and the degrees are, which gives the powers of a.

use super::{MultiIndex, System, definition};
use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::lookup::{Lookup, Members};
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::poly::dense::{self, Dense};
use crate::ring::{Exact, IntegralDomain};

/// Each R_δ at its formal degree.
type Known<R> = Lookup<MultiIndex, Dense<R>>;

/// The indices A, B and Z that δ is computed from, for |δ| ≥ 2. On an axis, A = B.
fn sources(delta: &MultiIndex) -> Option<[MultiIndex; 3]> {
    let mut support = delta.support();
    let p = support.next().filter(|_| delta.total() >= 2)?;
    let q = support.next().unwrap_or(p);
    Some([delta.lowered(p), delta.lowered(q), delta.lowered(p).lowered(q)])
}

/// The wanted indices and those that they depend on, in increasing order.
fn needed_for(wanted: &[MultiIndex], options: &Options) -> Result<Vec<MultiIndex>> {
    let mut seen = Members::default();
    let mut needed = Vec::new();
    let mut pending = wanted.to_vec();
    while let Some(delta) = pending.pop() {
        if seen.insert(delta.clone()) {
            pending.extend(sources(&delta).into_iter().flatten());
            needed.push(delta);
            options.require(Limit::Indices, needed.len() as f64)?;
        }
    }
    needed.order_by(MultiIndex::cmp);
    Ok(needed)
}

/// R_δ for each wanted index, trimmed. Only the indices that those depend on are computed.
pub(super) fn table<R: IntegralDomain>(
    system: &System<R>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Dense<R>>> {
    let needed = needed_for(wanted, options)?;
    let total = needed.len();
    let mut held = 0.0;
    let mut known = Known::<R>::default();
    for delta in needed {
        options.report("subresultants", known.len(), Some(total))?;
        let subresultant = system.formal(&delta, step(system, &delta, &known, options)?);
        held += dense::footprint(system.ring, &subresultant);
        options.require(Limit::Memory, held)?;
        known.insert(delta, subresultant);
    }
    Ok(wanted
        .iter()
        .map(|delta| dense::trimmed(system.ring, known.remove(delta).unwrap_or_default()))
        .gather())
}

fn step<R: IntegralDomain>(
    system: &System<R>,
    delta: &MultiIndex,
    known: &Known<R>,
    options: &Options,
) -> Result<Dense<R>> {
    let ring = system.ring;
    let base = &system.polys[0];
    let rows = |index: &MultiIndex| system.base_rows(index) as i64;
    let Some([a, b, z]) = sources(delta) else {
        let Some(k) = delta.support().next() else { return Ok(base.to_vec()) };
        let other = &system.polys[k + 1];
        let applied = (other.len() + 1).saturating_sub(base.len()) as i64;
        return ring.times_power(
            dense::pseudo_remainder(ring, other, base, options)?,
            system.lead(),
            rows(delta) - applied,
        );
    };
    let with_principal = |index: &MultiIndex| {
        let whole = known[index].as_slice();
        (whole, &whole[whole.len() - 1])
    };
    let (of_a, r_a) = with_principal(&a);
    let (of_b, r_b) = with_principal(&b);
    let (of_z, r_z) = with_principal(&z);
    if ring.is_zero(r_z) {
        return definition::subresultant(system, delta, options);
    }
    let (numerator, divisor, excess) = if a == b {
        // prem(R_Z, R_A) = aᵉ·r_Z²·R_δ
        let numerator = dense::pseudo_remainder(ring, of_z, of_a, options)?;
        (numerator, ring.pow(r_z, 2), 2 * rows(&a) - rows(&z))
    } else {
        // r_B·R_A − r_A·R_B = aᵉ·r_Z·R_δ
        let numerator = dense::cross(ring, (r_b, &of_a[..of_a.len() - 1]), (r_a, of_b), options)?;
        (numerator, r_z.clone(), rows(&a) + rows(&b) - rows(&z))
    };
    let exponent = excess - rows(delta);
    let raised = ring.times_power(numerator, system.lead(), (-exponent).max(0))?;
    ring.times_power(ring.divide_all(raised, &divisor)?, system.lead(), (-exponent).min(0))
}
