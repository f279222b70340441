//! Random polynomials with a chosen θ.

use super::euclid::index_and_gcd;
use crate::base::error::{Error, Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::poly::UnivariatePoly;
use crate::ring::{IntegralDomain, Ring};
use crate::subresultant::MultiIndex;

/// A seeded source of inputs whose successive gcds have chosen degrees.
///
/// ```
/// use subresultant::verify::Planter;
/// use subresultant::{Integers, MultiIndex, Options, gcd_index};
///
/// let theta = MultiIndex::new([0, 2]);
/// let polys = Planter::new(&Integers, &[2.into(), (-3).into()], 7).plant(&[3, 3, 4], &theta)?;
/// assert_eq!(gcd_index(&polys, &Options::new())?, theta);
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Planter<R: Ring> {
    ring: R,
    elements: Vec<R::Element>,
    random: Random,
}

impl<R: IntegralDomain> Planter<R> {
    /// The factors that it multiplies will have coefficients from `elements`, 0 and 1.
    pub fn new(ring: &R, elements: &[R::Element], seed: u64) -> Self {
        Self {
            ring: ring.clone(),
            elements: [elements, &[ring.zero(), ring.one()]].concat(),
            random: Random::new(seed),
        }
    }

    /// One of its elements, at random.
    pub fn element(&mut self) -> R::Element {
        self.elements[self.random.index(self.elements.len())].clone()
    }

    fn polynomial(&mut self, degree: usize) -> UnivariatePoly<R> {
        let mut coefficients: Vec<_> = (0..=degree).map(|_| self.element()).gather();
        if self.ring.is_zero(&coefficients[degree]) {
            coefficients[degree] = self.ring.one();
        }
        UnivariatePoly::new(&self.ring, coefficients)
    }

    /// Polynomials of exactly these degrees, whose index is `theta`. It draws until Euclid's algorithm agrees,
    /// whose coefficients grow with every polynomial, so it suits a handful of small ones.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] when no polynomials of these degrees have that index, or none was found;
    /// [`Limit::Exponent`].
    ///
    /// # Panics
    /// When one of its elements belongs to a polynomial ring with other variables.
    pub fn plant(
        &mut self,
        degrees: &[usize],
        theta: &MultiIndex,
    ) -> Result<Vec<UnivariatePoly<R>>> {
        const DRAWS: usize = 2000;
        degrees
            .iter()
            .try_for_each(|&degree| Options::new().require(Limit::Exponent, degree as f64))?;
        let impossible = || {
            Error::invalid(format!(
                "no polynomials of degrees {degrees:?} were found with the index {theta}"
            ))
        };
        let (&first, others) = degrees
            .split_first()
            .filter(|(_, others)| others.len() == theta.entries().len())
            .ok_or_else(impossible)?;
        for _ in 0..DRAWS {
            // gcd(F₀, …, Fᵢ), built up from the last.
            let mut common =
                self.polynomial(first.checked_sub(theta.total()).ok_or_else(impossible)?);
            let mut polys = Vec::new();
            for (&degree, &drop) in others.iter().zip(theta.entries()).rev() {
                polys.push(
                    &common
                        * self.polynomial(
                            degree
                                .checked_sub(common.degree().unwrap_or(0))
                                .ok_or_else(impossible)?,
                        ),
                );
                if drop > 0 {
                    common *= self.polynomial(drop);
                }
            }
            polys.push(common);
            polys.reverse();
            if !polys[0].is_zero() && index_and_gcd(&polys, &Options::new())?.0 == *theta {
                return Ok(polys);
            }
        }
        Err(impossible())
    }
}
