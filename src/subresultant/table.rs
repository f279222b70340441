//! The public face of the generalized subresultants.

use std::borrow::Cow;

use super::{MultiIndex, System, compute_one, dispatch, with_multipliers};
use crate::base::error::{Error, Limit, Result};
use crate::base::gather::Gather;
use crate::base::lookup::Numbered;
use crate::base::options::Options;
use crate::poly::UnivariatePoly;
use crate::poly::dense::{self, Dense};
use crate::ring::{IntegralDomain, Ring};

/// One R_δ, with its index and formal degree.
#[derive(Clone, Debug, PartialEq)]
pub struct Subresultant<R: Ring> {
    index: MultiIndex,
    formal_degree: usize,
    polynomial: UnivariatePoly<R>,
}

impl<R: Ring> Subresultant<R> {
    pub(crate) fn new(base: &UnivariatePoly<R>, index: MultiIndex, coefficients: Dense<R>) -> Self {
        let formal_degree = base.coefficients().len() - 1 - index.total();
        Self { index, formal_degree, polynomial: base.sibling(coefficients) }
    }

    /// δ.
    pub fn index(&self) -> &MultiIndex {
        &self.index
    }

    /// d₀ − |δ|, which bounds the degree. For two polynomials it is the classical index j of Sⱼ.
    pub fn formal_degree(&self) -> usize {
        self.formal_degree
    }

    /// R_δ.
    pub fn polynomial(&self) -> &UnivariatePoly<R> {
        &self.polynomial
    }

    /// R_δ, without a copy.
    pub fn into_polynomial(self) -> UnivariatePoly<R> {
        self.polynomial
    }

    /// r_δ, the coefficient at the formal degree. It may be zero while R_δ is not.
    pub fn principal_coefficient(&self) -> Cow<'_, R::Element> {
        let top = self.polynomial.coefficients().get(self.formal_degree);
        top.map_or_else(|| Cow::Owned(self.polynomial.ring().zero()), Cow::Borrowed)
    }
}

/// Every R_δ of a list of polynomials, in decreasing order of δ.
#[derive(Clone, Debug, PartialEq)]
pub struct SubresultantTable<R: Ring> {
    indices: Numbered<MultiIndex>,
    entries: Vec<Subresultant<R>>,
}

impl<R: Ring> SubresultantTable<R> {
    /// R_δ, or `None` when δ is not in P(d₀, n).
    pub fn get(&self, delta: &MultiIndex) -> Option<&Subresultant<R>> {
        self.entries.get(self.indices.get_index_of(delta)?)
    }

    /// The entries, in the order of the paper's if/else chain.
    pub fn iter(&self) -> std::slice::Iter<'_, Subresultant<R>> {
        self.entries.iter()
    }
}

impl<R: Ring> IntoIterator for SubresultantTable<R> {
    type Item = Subresultant<R>;
    type IntoIter = std::vec::IntoIter<Subresultant<R>>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a, R: Ring> IntoIterator for &'a SubresultantTable<R> {
    type Item = &'a Subresultant<R>;
    type IntoIter = std::slice::Iter<'a, Subresultant<R>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// R_δ (Definition 18) of F₀, …, Fₙ in the order given, doing only the work that this index needs.
///
/// The [guide](crate::guide::mathematics) defines R_δ, δ₀ and P(d₀, n).
/// A zero among F₁, …, Fₙ counts as having degree 0. By elimination it takes O((d₀ + δ₀)³) ring
/// operations; the default is whichever algorithm looks fastest.
///
/// ```
/// use subresultant::{Integers, MultiIndex, Options, parse_parametric, subresultant};
///
/// let polys = parse_parametric(&Integers, "x^2 + a; x^2 + b*x; x^2 + c")?;
/// let r = subresultant(&polys, &MultiIndex::new([1, 1]), &Options::new())?;
/// assert_eq!(r.polynomial().to_string(), "-a*b + b*c");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] when the list is empty, F₀ is zero, or δ is not in P(d₀, n);
/// [`Error::Unsupported`] for interpolation without integer or rational coefficients, or the recursive
/// algorithm on more than two polynomials; [`Error::RingMismatch`]; a limit or cancellation.
pub fn subresultant<R: IntegralDomain>(
    polys: &[UnivariatePoly<R>],
    delta: &MultiIndex,
    options: &Options,
) -> Result<Subresultant<R>> {
    let system = System::checked(polys)?;
    system.check_index(delta)?;
    Ok(Subresultant::new(&polys[0], delta.clone(), compute_one(&system, delta, options)?))
}

/// Every R_δ of F₀, …, Fₙ in the order given. The first with r_δ ≠ 0 is their gcd, up to a constant.
///
/// There are C(d₀ + n, n) of them, so a first polynomial of least degree gives the fewest. By elimination
/// each takes O(d₀²) ring operations; the size of the coefficients decides the time.
///
/// ```
/// use subresultant::{Algorithm, Integers, Options, monic_generic_polynomials, subresultants};
///
/// let polys = monic_generic_polynomials(&Integers, &[3, 3, 4])?;
/// let table = subresultants(&polys, &Options::new())?;
/// assert_eq!(table.iter().len(), 10);
/// assert_eq!(table, subresultants(&polys, &Options::new().algorithm(Algorithm::Habicht))?);
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`subresultant`].
pub fn subresultants<R: IntegralDomain>(
    polys: &[UnivariatePoly<R>],
    options: &Options,
) -> Result<SubresultantTable<R>> {
    let mut entries = Vec::new();
    let mut held = 0.0;
    for_each_subresultant(polys, options, |entry| {
        held += dense::footprint(entry.polynomial.ring(), entry.polynomial.coefficients());
        entries.push(entry);
        options.require(Limit::Memory, held)
    })?;
    let indices = entries.iter().map(|entry| entry.index.clone()).collect();
    Ok(SubresultantTable { indices, entries })
}

/// Hands the entries of [`subresultants`] to `visit`, in the same order and on the calling thread.
///
/// With the default algorithm on dense input whose coefficients are distinct parameters, or with
/// [`Algorithm::Determinant`](crate::Algorithm::Determinant), each is handed over as it is finished,
/// so the table need not fit in memory. The other algorithms share work, and finish all first.
///
/// ```
/// use subresultant::{Error, Integers, Options, for_each_subresultant, monic_generic_polynomials};
///
/// let polys = monic_generic_polynomials(&Integers, &[5, 5, 5])?;
/// let mut terms = 0;
/// for_each_subresultant(&polys, &Options::new(), |r| {
///     terms += r.polynomial().coefficients().iter().map(|c| c.term_count()).sum::<usize>();
///     Ok::<(), Error>(())
/// })?;
/// assert_eq!(terms, 16_142);
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
/// The first error of `visit`, which stops the work; otherwise as for [`subresultant`].
pub fn for_each_subresultant<R: IntegralDomain, E: From<Error>>(
    polys: &[UnivariatePoly<R>],
    options: &Options,
    mut visit: impl FnMut(Subresultant<R>) -> std::result::Result<(), E>,
) -> std::result::Result<(), E> {
    let system = System::checked(polys)?;
    let indices = system.indices(options)?;
    let mut next = 0;
    let mut failure = None;
    let outcome = dispatch::stream(&system, &indices, options, &mut |coefficients| {
        next += 1;
        visit(Subresultant::new(&polys[0], indices[next - 1].clone(), coefficients)).map_err(
            |error| {
                failure = Some(error);
                Error::Cancelled
            },
        )
    });
    failure.map_or_else(|| Ok(outcome?), Err)
}

/// The H₀, …, Hₙ of the paper's lemma: R_δ = Σ HᵢFᵢ with deg Hᵢ < δᵢ. All are zero when R_δ is.
///
/// They are minors of the defining matrix, found as one subresultant of longer polynomials, whatever
/// the algorithm in `options` is.
///
/// ```
/// use subresultant::{Integers, MultiIndex, Options, parse, subresultant_multipliers};
///
/// let f = parse(&Integers, "x^2 + 1; x - 2")?;
/// let h = subresultant_multipliers(&f, &MultiIndex::new([2]), &Options::new())?;
/// assert_eq!((&h[0] * &f[0] + &h[1] * &f[1]).to_string(), "5");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`subresultant`].
pub fn subresultant_multipliers<R: IntegralDomain>(
    polys: &[UnivariatePoly<R>],
    delta: &MultiIndex,
    options: &Options,
) -> Result<Vec<UnivariatePoly<R>>> {
    let system = System::checked(polys)?;
    system.check_index(delta)?;
    let has_zero_row = delta.support().any(|i| polys[i + 1].is_zero());
    let found = (!has_zero_row).then(|| with_multipliers(&system, delta, options)).transpose()?;
    let nonzero = found.filter(|(subresultant, _)| !subresultant.is_empty());
    Ok(nonzero
        .map_or_else(|| vec![Vec::new(); polys.len()], |(_, multipliers)| multipliers)
        .into_iter()
        .map(|h| polys[0].sibling(h))
        .gather())
}
