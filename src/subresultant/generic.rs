//! Polynomials with indeterminate coefficients: the input of the paper's problem.

use crate::base::error::{Limit, Result};
use crate::base::gather::{Gather, listed};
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
    let ring = MultivariateRing::named(base, names(degrees, monic)?)?;
    let mut parameters = (0..).map(|variable| ring.term(base.one(), &[(variable, 1)]));
    let polynomial = |(i, &degree): (usize, &usize)| {
        let is_monic = monic && i == 0;
        let mut coefficients = listed(parameters.by_ref().take(degree + usize::from(!is_monic)));
        coefficients.resize(degree + 1, ring.one());
        UnivariatePoly::new(&ring, coefficients)
    };
    Ok(degrees.iter().enumerate().map(polynomial).gather())
}

/// The names of all the coefficients, polynomial by polynomial and from the constant term up.
fn names(degrees: &[usize], monic: bool) -> Result<Vec<String>> {
    let count = degrees.iter().map(|&degree| degree as f64 + 1.0).sum();
    Options::new().require(Limit::Indeterminates, count)?;
    let mut names = Vec::new();
    for (i, &degree) in degrees.iter().enumerate() {
        for j in 0..degree + usize::from(!monic || i > 0) {
            names.push(format!("a{i}_{j}"));
        }
    }
    Ok(names)
}
