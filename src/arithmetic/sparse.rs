//! Exact division in ℤ\[a…\] and 𝔽ₚ\[a…\], by the tuned division where only one variable occurs.

use super::numbers::exact_quotient;
use crate::base::error::Result;
use crate::base::gather::Both;
use crate::base::options::Options;
use crate::poly::{IntegerPoly, Polynomials};
use crate::ring::IntegralDomain;

/// p/divisor, if that is exact.
pub(crate) fn sparse_quotient(
    ring: &Polynomials,
    p: &IntegerPoly,
    divisor: &IntegerPoly,
    options: &Options,
) -> Result<Option<IntegerPoly>> {
    /// With fewer terms in the divisor, making both dense costs more than it saves.
    const LONG: usize = 16;
    let is_dense =
        |p: &IntegerPoly| p.total_degree().is_some_and(|own| own < 2 * p.term_count() as u128);
    if divisor.term_count() >= LONG
        && let [only] = IntegerPoly::variables_in([p, divisor])[..]
        && is_dense(p)
        && is_dense(divisor)
    {
        let [f, g] = [p, divisor].map_both(|own| ring.numbers(ring.dense_in(own, only)));
        let found = exact_quotient(ring.base(), &f, &g, &options.inner())?;
        return Ok(found.map(|quotient| ring.in_one_variable(only, quotient)));
    }
    Ok(ring.checked_div(p, divisor))
}
