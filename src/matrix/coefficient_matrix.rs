//! The paper's dp and pcdp (Definition 5), and cm (Definition 7).

use super::{determinant_polynomial, independent_rows};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::dense::Dense;
use crate::poly::{UnivariatePoly, first_of_one_ring};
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
    height: usize,
    /// Row by row.
    entries: Dense<R>,
}

impl<R: Ring> PartialEq for Matrix<R> {
    fn eq(&self, other: &Self) -> bool {
        (&self.zero, self.height) == (&other.zero, other.height)
            && are_equal(self.ring(), &self.entries, &other.entries)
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
        let height = rows.len();
        let entries = rows.into_iter().flatten().map(|entry| ring.canonical(entry)).gather();
        Ok(Self { zero: UnivariatePoly::new(ring, []), height, entries })
    }

    /// The paper's cm: a row for each polynomial, with the highest power in the first column.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for an empty list, and [`Error::RingMismatch`].
    pub fn coefficient_matrix(polys: &[UnivariatePoly<R>]) -> Result<Self> {
        let zero = first_of_one_ring(polys)?.sibling(Vec::new());
        let width = polys.iter().map(|f| f.coefficients().len()).max().unwrap_or(0);
        let entries = polys.iter().flat_map(|f| (0..width).rev().map(|power| f.coefficient(power)));
        Ok(Self { zero, height: polys.len(), entries: entries.gather() })
    }

    /// The rows, from the top.
    pub fn rows(
        &self,
    ) -> impl ExactSizeIterator<Item = &[R::Element]> + DoubleEndedIterator + Clone {
        let width = self.width();
        (0..self.height).map(move |row| &self.entries[row * width..][..width])
    }

    fn width(&self) -> usize {
        self.entries.len() / self.height
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        self.zero.ring()
    }

    /// The same matrix, with another name than x for the variable of the polynomials that it gives.
    #[must_use]
    pub fn with_variable(self, name: &str) -> Self {
        Self { zero: self.zero.with_variable(name), ..self }
    }

    /// The polynomial with these coefficients in its variable.
    pub(crate) fn polynomial(&self, coefficients: Dense<R>) -> UnivariatePoly<R> {
        self.zero.sibling(coefficients)
    }

    /// The entries row by row, for a function that `needs` a square matrix.
    pub(crate) fn square(&self, needs: &str) -> Result<&[R::Element]> {
        match (self.height, self.width()) {
            (height, width) if height == width => Ok(&self.entries),
            (height, width) => {
                Err(Error::invalid(format!("{needs} a square matrix, not {height} by {width}")))
            }
        }
    }

    fn as_coefficient_vectors(&self) -> Vec<Dense<R>> {
        self.rows().map(|row| row.iter().rev().cloned().gather()).gather()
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
        let height = self.height;
        let width = self.width();
        if height > width {
            return Err(Error::invalid(format!(
                "dp needs a square or wide matrix, not {height} by {width}"
            )));
        }
        Ok(self.zero.sibling(determinant_polynomial(
            self.ring(),
            self.as_coefficient_vectors(),
            options,
        )?))
    }

    /// The paper's pcdp: the coefficient of dp at its formal degree q − p, which may be zero.
    /// For a square matrix this is the determinant.
    ///
    /// # Errors
    /// As for [`determinant_polynomial`](Self::determinant_polynomial).
    #[doc(alias = "pcdp")]
    pub fn principal_coefficient(&self, options: &Options) -> Result<R::Element> {
        Ok(self.determinant_polynomial(options)?.coefficient(self.width() - self.height))
    }

    /// The rank over the field of fractions.
    ///
    /// # Errors
    /// A limit or cancellation.
    pub fn rank(&self, options: &Options) -> Result<usize> {
        let independent = independent_rows(self.ring(), self.as_coefficient_vectors(), options)?;
        Ok(independent.into_iter().filter(|&is_independent| is_independent).count())
    }
}
