//! The public functions on a list of polynomials.

use super::dispatch::{dense_gcd, with_cofactors};
use crate::arithmetic::product;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::{UnivariatePoly, first_of_one_ring};
use crate::ring::{GcdDomain, IntegralDomain, Ring};
use crate::subresultant::{MultiIndex, Subresultant, System, gcd_index_and_subresultant};

pub(super) fn coefficients<R: Ring>(polys: &[UnivariatePoly<R>]) -> Vec<&[R::Element]> {
    polys.iter().map(UnivariatePoly::coefficients).gather()
}

/// The greatest common divisor of any number of polynomials, in R\[x\].
///
/// It keeps the common content and has a normal leading coefficient: positive over ℤ, 1 over a field.
/// The gcd of zeros is 0. With parameters this is the one gcd in K\[a…, x\]; for the gcd at each
/// value of the parameters, see [`parametric_gcd`](crate::parametric_gcd).
///
/// Over the built-in rings it is modular, with O(d log² d) word operations for each prime at degree
/// d, and certified by division. Other rings take O(d²) ring operations for each polynomial. A named
/// [`Algorithm`](crate::Algorithm) computes the paper's R_θ by that algorithm instead.
///
/// ```
/// use subresultant::{Integers, Options, gcd, parse};
///
/// let polys = parse(&Integers, "6x^2 - 6; 4x^3 + 4; 2x^2 + 4x + 2")?;
/// assert_eq!(gcd(&polys, &Options::new())?.to_string(), "2*x + 2");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// [`InvalidInput`](crate::Error::InvalidInput) for an empty list;
/// [`Unsupported`](crate::Error::Unsupported) for an algorithm that the ring does not allow;
/// [`RingMismatch`](crate::Error::RingMismatch); a limit or cancellation.
pub fn gcd<R: GcdDomain>(
    polys: &[UnivariatePoly<R>],
    options: &Options,
) -> Result<UnivariatePoly<R>> {
    let first = first_of_one_ring(polys)?;
    Ok(first.sibling(dense_gcd(first.ring(), &coefficients(polys), options)?))
}

/// The [`gcd`] G and the quotients Fᵢ/G, at little more cost. When all are zero, so are the quotients.
///
/// ```
/// use subresultant::{Integers, Options, gcd_with_cofactors, parse};
///
/// let (g, cofactors) = gcd_with_cofactors(&parse(&Integers, "6x; 6x + 3")?, &Options::new())?;
/// assert_eq!(format!("{g} {cofactors:?}"), "3 [2*x, 2*x + 1]");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd`].
pub fn gcd_with_cofactors<R: GcdDomain>(
    polys: &[UnivariatePoly<R>],
    options: &Options,
) -> Result<(UnivariatePoly<R>, Vec<UnivariatePoly<R>>)> {
    let first = first_of_one_ring(polys)?;
    let (gcd, cofactors) = with_cofactors(first.ring(), &coefficients(polys), options)?;
    Ok((first.sibling(gcd), cofactors.into_iter().map(|f| first.sibling(f)).gather()))
}

/// The normal least common multiple, which is 0 if any polynomial is. It takes one [`gcd`] and one
/// product for each polynomial.
///
/// ```
/// use subresultant::{Integers, Options, lcm, parse};
///
/// let polys = parse(&Integers, "2x - 2; 3 - 3x^2")?;
/// assert_eq!(lcm(&polys, &Options::new())?.to_string(), "6*x^2 - 6");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd`].
pub fn lcm<R: GcdDomain>(
    polys: &[UnivariatePoly<R>],
    options: &Options,
) -> Result<UnivariatePoly<R>> {
    let mut multiple = first_of_one_ring(polys)?.clone();
    for f in &polys[1..] {
        let missing =
            with_cofactors(f.ring(), &[multiple.coefficients(), f.coefficients()], options)?
                .1
                .remove(1);
        multiple = f.sibling(product(f.ring(), multiple.coefficients(), &missing));
    }
    Ok(multiple.normalized())
}

/// The paper's θ (Notation 32), where θᵢ = deg gcd(F₀, …, Fᵢ₋₁) − deg gcd(F₀, …, Fᵢ), from one [`gcd`]
/// of two polynomials for each entry.
///
/// ```
/// use subresultant::{Integers, Options, gcd_index, parse};
///
/// let polys = parse(&Integers, "x^3 - x; x^3 - x^2; x^4 - 1")?;
/// assert_eq!(gcd_index(&polys, &Options::new())?.entries(), [1, 1]);
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd`], and [`InvalidInput`](crate::Error::InvalidInput) when F₀ is zero.
pub fn gcd_index<R: GcdDomain>(
    polys: &[UnivariatePoly<R>],
    options: &Options,
) -> Result<MultiIndex> {
    let ring = System::checked(polys)?.ring;
    let mut gcd = polys[0].coefficients().to_vec();
    let drop_in_degree = |f: &UnivariatePoly<R>| {
        let before = gcd.len();
        gcd = dense_gcd(ring, &[&gcd, f.coefficients()], options)?;
        Ok(before - gcd.len())
    };
    Ok(MultiIndex::new(polys[1..].iter().map(drop_in_degree).gather::<Result<Vec<_>>>()?))
}

/// The paper's route to the gcd (Lemma 34), over any integral domain: R_θ, which is the gcd over the
/// field of fractions times a constant.
///
/// θ is read off the ranks of the Bézout rows, so no other index is visited: n polynomials take
/// O((d₀ + n)·d₀²) ring operations after their remainders by F₀. The algorithm in `options` is not used.
///
/// ```
/// use subresultant::{Integers, Options, gcd_subresultant, parse};
///
/// let r = gcd_subresultant(&parse(&Integers, "x^3 - x; x^3 - x^2; x^4 - 1")?, &Options::new())?;
/// assert_eq!(r.index().entries(), [1, 1]);
/// assert_eq!(r.polynomial().primitive_part().to_string(), "x - 1");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd_index`].
pub fn gcd_subresultant<R: IntegralDomain>(
    polys: &[UnivariatePoly<R>],
    options: &Options,
) -> Result<Subresultant<R>> {
    let (theta, coefficients) = gcd_index_and_subresultant(&System::checked(polys)?, options)?;
    Ok(Subresultant::new(&polys[0], theta, coefficients))
}
