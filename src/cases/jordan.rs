//! Asking for the Jordan form at every value of the parameters.

use super::jordan_form::JordanForm;
use super::jordan_ranks::by_ranks;
use super::restate::restated;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::domain::Parametric;
use crate::matrix::{Matrix, ScaledMatrix};
use crate::poly::MultivariateRing;
use crate::region::{Case, Cases, Frame, Region};
use crate::ring::{GcdDomain, Ring, not_standard};

/// A request for the Jordan blocks of a square matrix, at every value of the parameters in its entries.
///
/// ```
/// use subresultant::{Integers, JordanQuery, Options, Parser};
///
/// let matrix = &Parser::new().read("[[a, 1], [0, b]]")?.matrices(&Integers)?[0];
/// let answer = JordanQuery::new(matrix).cases(&Options::new())?;
/// let at = |a: i32, b: i32| answer.case_at(&[a.into(), b.into()]).unwrap().unwrap().value();
/// assert_eq!(at(3, 3).blocks(), [[2]]);
/// assert!(at(3, 4).is_diagonalisable());
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct JordanQuery<K: Ring> {
    pub(crate) matrix: ScaledMatrix<K>,
    pub(crate) assumed: Vec<Region<K>>,
}

impl<K: GcdDomain> JordanQuery<K> {
    /// A request about this matrix. The polynomials of the answer are in [its variable](Matrix::with_variable).
    pub fn new(matrix: &Matrix<MultivariateRing<K>>) -> Self {
        Self::of_scaled(ScaledMatrix::whole(matrix.clone()))
    }

    /// The denominator must vanish nowhere on what will be assumed.
    pub(crate) fn of_scaled(matrix: ScaledMatrix<K>) -> Self {
        Self { matrix, assumed: Vec::new() }
    }

    /// Covers only this region. Several regions are intersected. Only [`real`](Self::real) takes a real one.
    pub fn assuming(mut self, region: Region<K>) -> Self {
        self.assumed.push(region);
        self
    }

    /// The Jordan forms for parameters in the algebraic closure, those with the fewest eigenvalues first.
    ///
    /// The gcd Dₖ of the k × k minors of x·I − A is a parametric gcd, and the invariant factors are the Dₖ/Dₖ₋₁. A large
    /// matrix needs only a few of its minors. The cases are simplified as by
    /// [`GcdQuery::simplified`](crate::GcdQuery::simplified), within the same budget.
    ///
    /// # Errors
    /// [`Error::InvalidInput`](crate::Error::InvalidInput) unless the matrix is square, or for a real region;
    /// [`Error::Unsupported`](crate::Error::Unsupported) for a ring that is neither a standard one of numbers nor
    /// [isomorphic](Ring::isomorphism) to one; [`Error::RingMismatch`](crate::Error::RingMismatch); a limit or cancellation.
    pub fn cases(&self, options: &Options) -> Result<Cases<K, JordanForm<K>>> {
        let ScaledMatrix { numerator, denominator } = &self.matrix;
        let ring = numerator.ring();
        let entries = numerator.square("Jordan blocks need")?;
        let numbers = Parametric::of(ring).ok_or_else(|| not_standard("Jordan blocks need"))?;
        let assumed = Region::intersection(ring, &self.assumed, false)?;
        let characteristic = self.matrix.determinant(options)?;
        let concrete: Option<Vec<_>> = entries.iter().map(|p| ring.as_constant(p)).gather();
        let found = match concrete.filter(|_| ring.is_one(denominator)) {
            Some(entries) => {
                let form = by_ranks(&entries, &characteristic, options)?;
                restated(&assumed, options)?.into_iter().map(|cell| (cell, form.clone())).gather()
            }
            None => {
                let entries = [entries, std::slice::from_ref(denominator)].concat();
                numbers.jordan_cases(&entries, &characteristic, &assumed, options)?
            }
        };
        let title = format!("Jordan blocks at the eigenvalues {}", characteristic.variable());
        Ok(Cases {
            frame: Frame { title, ..Frame::new("", &characteristic, assumed) },
            cases: found.into_iter().map(|(cell, form)| Case::new(cell, form)).gather(),
        })
    }
}
