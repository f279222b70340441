//! The paper's dp and pcdp (Definition 5), and cm (Definition 7).

use super::Echelon;
use crate::base::error::{Error, Result};
use crate::base::options::Options;
use crate::poly::dense::{self, Dense};
use crate::poly::{Guarded, UnivariatePoly, first_of_one_ring};
use crate::ring::are_equal;
use crate::ring::{IntegralDomain, Ring};

/// A matrix over `R` with at least one row.
///
/// The methods eliminate without fractions, in O(p²q) ring operations for p rows and q columns.
///
/// ```
/// use subresultant::{Integers, Matrix, Options, parse};
///
/// let rows = parse(&Integers, "x^2 + 2x + 3; 4x^2 + 5x + 6")?;
/// let matrix = Matrix::coefficient_matrix(&rows)?;
/// assert_eq!(matrix.determinant_polynomial(&Options::new())?.to_string(), "-3*x - 6");
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matrix<R: Ring> {
    /// Carries the ring and the variable of dp.
    zero: UnivariatePoly<R>,
    rows: Vec<Dense<R>>,
}

impl<R: Ring> PartialEq for Matrix<R> {
    fn eq(&self, other: &Self) -> bool {
        (&self.zero, self.rows.len()) == (&other.zero, other.rows.len())
            && self.rows.iter().zip(&other.rows).all(|(a, b)| are_equal(self.zero.ring(), a, b))
    }
}

impl<R: Ring> Matrix<R> {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] when there is no row or two differ in length.
    ///
    /// # Panics
    /// When an entry belongs to a polynomial ring with other variables.
    pub fn new(ring: &R, rows: Vec<Vec<R::Element>>) -> Result<Self> {
        if rows.is_empty() || rows.iter().any(|row| row.len() != rows[0].len()) {
            return Err(Error::invalid("a matrix needs one or more rows of equal length"));
        }
        let rows = rows
            .into_iter()
            .map(|row| row.into_iter().map(|entry| ring.canonical(entry)).collect());
        Ok(Self { zero: UnivariatePoly::new(ring, []), rows: rows.collect() })
    }

    /// The paper's cm: a row for each polynomial, with the highest power in the first column.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for an empty list, and [`Error::RingMismatch`].
    pub fn coefficient_matrix(polys: &[UnivariatePoly<R>]) -> Result<Self> {
        let zero = first_of_one_ring(polys)?.sibling(Vec::new());
        let width = polys.iter().map(|f| f.coefficients().len()).max().unwrap_or(0);
        let rows =
            polys.iter().map(|f| (0..width).rev().map(|power| f.coefficient(power)).collect());
        Ok(Self { zero, rows: rows.collect() })
    }

    /// The rows, from the top.
    pub fn rows(
        &self,
    ) -> impl ExactSizeIterator<Item = &[R::Element]> + DoubleEndedIterator + Clone {
        self.rows.iter().map(Vec::as_slice)
    }

    fn as_coefficient_vectors(&self) -> impl Iterator<Item = Dense<R>> {
        self.rows().map(|row| row.iter().rev().cloned().collect())
    }
}

impl<R: IntegralDomain> Matrix<R> {
    /// The paper's dp (Definition 5). For p rows and q columns, the coefficient of xʲ is the
    /// determinant of the first p − 1 columns followed by column q − j, counting from 1.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] when p > q; a limit or cancellation.
    #[doc(alias = "dp")]
    pub fn determinant_polynomial(&self, options: &Options) -> Result<UnivariatePoly<R>> {
        let height = self.rows.len();
        let width = self.rows[0].len();
        if height > width {
            return Err(Error::invalid(format!(
                "dp needs a square or wide matrix, not {height} by {width}"
            )));
        }
        let ring = self.zero.ring();
        let coefficients = Guarded::run(ring, options, |ring| {
            Echelon::new(ring, options).finish(self.as_coefficient_vectors())
        })?;
        Ok(self.zero.sibling(dense::trimmed(ring, coefficients)))
    }

    /// The paper's pcdp: the coefficient of dp at its formal degree q − p, which may be zero.
    /// For a square matrix this is the determinant.
    ///
    /// # Errors
    /// As for [`determinant_polynomial`](Self::determinant_polynomial).
    #[doc(alias = "pcdp")]
    pub fn principal_coefficient(&self, options: &Options) -> Result<R::Element> {
        Ok(self.determinant_polynomial(options)?.coefficient(self.rows[0].len() - self.rows.len()))
    }

    /// The rank over the field of fractions.
    ///
    /// # Errors
    /// A limit or cancellation.
    pub fn rank(&self, options: &Options) -> Result<usize> {
        Guarded::run(self.zero.ring(), options, |ring| {
            let mut echelon = Echelon::new(ring, options);
            for row in self.as_coefficient_vectors() {
                echelon.push(row)?;
            }
            Ok(echelon.rank())
        })
    }
}
