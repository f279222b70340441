//! Polynomials with indeterminate coefficients: the input of the paper's problem.

use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::{MultivariateRing, ParametricPoly, UnivariatePoly};
use crate::ring::Ring;

/// Polynomials in x of the given degrees, where the parameter `ai_j` multiplies xʲ in Fᵢ.
///
/// For n coefficients in all, their exponents take about n²/2 bytes.
///
/// ```
/// use subresultant::{Integers, generic_polynomials};
///
/// let polys = generic_polynomials(&Integers, &[1, 2])?;
/// assert_eq!(polys[1].to_string(), "a1_2*x^2 + a1_1*x + a1_0");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// [`Limit::Indeterminates`].
pub fn generic_polynomials<K: Ring>(base: &K, degrees: &[usize]) -> Result<Vec<ParametricPoly<K>>> {
    build(base, degrees, false)
}

/// As [`generic_polynomials`], but the first polynomial has the leading coefficient 1.
///
/// ```
/// use subresultant::{Integers, monic_generic_polynomials};
///
/// assert_eq!(monic_generic_polynomials(&Integers, &[1, 2])?[0].to_string(), "x + a0_0");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`generic_polynomials`].
pub fn monic_generic_polynomials<K: Ring>(
    base: &K,
    degrees: &[usize],
) -> Result<Vec<ParametricPoly<K>>> {
    build(base, degrees, true)
}

fn build<K: Ring>(base: &K, degrees: &[usize], monic: bool) -> Result<Vec<ParametricPoly<K>>> {
    Options::new()
        .require(Limit::Indeterminates, degrees.iter().map(|&degree| degree as f64 + 1.0).sum())?;
    let name =
        |i: usize, j: usize| (!monic || (i, j) != (0, degrees[0])).then(|| format!("a{i}_{j}"));
    let names = |i: usize| (0..=degrees[i]).map(move |j| name(i, j));
    let ring = MultivariateRing::new(base, (0..degrees.len()).flat_map(names).flatten())?;
    let polynomial = |i| {
        let coefficients =
            names(i).map(|name| name.map_or_else(|| Ok(ring.one()), |name| ring.generator(&name)));
        Ok(UnivariatePoly::new(&ring, coefficients.gather::<Result<Vec<_>>>()?))
    };
    (0..degrees.len()).map(polynomial).gather()
}
