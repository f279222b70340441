//! One formula for each degree of the gcd, for real parameters.

use crate::base::error::Result;
use crate::base::options::Options;
use crate::poly::{Guarded, UnivariatePoly, dense};
use crate::ring::IntegralDomain;
use crate::subresultant::subresultants;

/// For each degree k from 0 to d₀, the polynomial Gₖ = Σ r_δ·R_δ over the δ with |δ| = d₀ − k.
///
/// Its coefficient of xᵏ is Σ r_δ². At *real* values of the parameters with lc(F₀) ≠ 0, the first Gₖ in
/// which that is not zero is the gcd, up to a constant. So each degree has one case, where the
/// paper's chain has many. The cost is the table of [`subresultants`] and a product for each coefficient.
///
/// ```
/// use subresultant::{Integers, Options, parse_parametric, real_gcd_formulas};
///
/// let formulas = real_gcd_formulas(&parse_parametric(&Integers, "x; x + a; x + b")?, &Options::new())?;
/// assert_eq!(format!("{formulas:?}"), "[a^2 + b^2, x]");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`subresultants`].
pub fn real_gcd_formulas<R: IntegralDomain>(
    polys: &[UnivariatePoly<R>],
    options: &Options,
) -> Result<Vec<UnivariatePoly<R>>> {
    let table = subresultants(polys, options)?;
    let mut formulas = vec![polys[0].sibling(Vec::new()); polys[0].coefficients().len()];
    for entry in table.iter() {
        let r = entry.polynomial();
        let principal = entry.principal_coefficient();
        let scaled = Guarded::run(r.ring(), options, |ring| {
            Ok(dense::scaled(ring, r.coefficients(), &principal))
        })?;
        options.check_cancelled()?;
        formulas[entry.formal_degree()] += r.sibling(scaled);
    }
    Ok(formulas)
}
