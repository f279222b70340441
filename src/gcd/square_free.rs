//! Square-free decomposition, by Musser's algorithm.

use super::content::primitive_part_within;
use super::dispatch::with_cofactors;
use super::frobenius::{derivatives, pth_root};
use crate::arithmetic::{exact_quotient, product};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::poly::UnivariatePoly;
use crate::ring::{Exact, GcdDomain, Ring};

/// A polynomial as a constant times powers of square-free, pairwise coprime factors.
#[derive(Clone, Debug)]
pub struct SquareFreeDecomposition<R: Ring> {
    ring: R,
    constant: R::Element,
    factors: Vec<(UnivariatePoly<R>, usize)>,
}

impl<R: Ring> PartialEq for SquareFreeDecomposition<R> {
    fn eq(&self, other: &Self) -> bool {
        self.factors == other.factors && self.ring.is_same_element(&self.constant, &other.constant)
    }
}

impl<R: Ring> SquareFreeDecomposition<R> {
    /// The content times a unit.
    pub fn constant(&self) -> &R::Element {
        &self.constant
    }

    /// Each factor with its multiplicity, which increases. They are primitive, normal and not constant.
    pub fn factors(&self) -> &[(UnivariatePoly<R>, usize)] {
        &self.factors
    }
}

/// The square-free decomposition of `f` in R\[x\], from a few [`gcd`](crate::gcd)s and
/// divisions for each multiplicity that occurs. Zero has the constant 0 and no factors.
///
/// ```
/// use subresultant::{Integers, Options, parse, square_free_decomposition};
///
/// let f = &parse(&Integers, "-2(x + 1)(x - 1)^3")?[0];
/// let parts = square_free_decomposition(f, &Options::new())?;
/// assert_eq!(format!("{} {:?}", parts.constant(), parts.factors()), "-2 [(x + 1, 1), (x - 1, 3)]");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// [`Error::Unsupported`] when a p-th root is needed in characteristic p, over a ring other than
/// a built-in finite field or a [`MultivariateRing`](crate::MultivariateRing) over it; a limit or cancellation.
pub fn square_free_decomposition<R: GcdDomain>(
    f: &UnivariatePoly<R>,
    options: &Options,
) -> Result<SquareFreeDecomposition<R>> {
    let ring = f.ring();
    let mut rest = primitive_part_within(ring, f.coefficients().to_vec(), options)?;
    let constant = rest
        .last()
        .zip(f.leading_coefficient())
        .map_or_else(|| Ok(ring.zero()), |(lead, own)| ring.divide(own, lead))?;
    let mut factors = Vec::new();
    let mut step = 1;
    while rest.len() > 1 {
        let derivatives = derivatives(ring, &rest);
        let all: Vec<&[R::Element]> =
            [&rest].into_iter().chain(&derivatives).map(Vec::as_slice).gather();
        let (mut repeated, mut cofactors) = with_cofactors(ring, &all, options)?;
        // Each factor of at least the current multiplicity, once.
        let mut remaining = cofactors.swap_remove(0);
        let mut multiplicity = step;
        while remaining.len() > 1 {
            // Squaring skips the multiplicities that no factor has.
            let mut power = remaining.clone();
            let mut count = step;
            while let Some(quotient) = exact_quotient(ring, &repeated, &power, options)? {
                options.check_cancelled()?;
                (repeated, multiplicity) = (quotient, multiplicity + count);
                if 2 * power.len() - 1 > repeated.len() {
                    break;
                }
                (power, count) = (product(ring, &power, &power), 2 * count);
            }
            let (higher, mut cofactors) = with_cofactors(ring, &[&remaining, &repeated], options)?;
            (remaining, repeated) = (higher, cofactors.remove(1));
            if cofactors[0].len() > 1 {
                factors.push((f.sibling(cofactors.remove(0)), multiplicity));
            }
            multiplicity += step;
        }
        if repeated.len() == 1 {
            break;
        }
        let unknown = || {
            Error::unsupported(
                "this needs a p-th root, which is known only over a built-in finite field or a MultivariateRing over one",
            )
        };
        let (p, root) = pth_root(ring, &repeated).ok_or_else(unknown)?;
        (rest, step) = (root, step * p);
    }
    factors.order_by_key(|&(_, multiplicity)| multiplicity);
    Ok(SquareFreeDecomposition { ring: f.ring().clone(), constant, factors })
}
