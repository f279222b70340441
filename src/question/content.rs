//! An answer as the library's own types.

use crate::cases::{GcdByPrime, GcdFormula, JordanForm, Multiplicities, ParametricGcd};
use crate::factor::Factorization;
use crate::poly::{ParametricPoly, Sparse};
use crate::real::{RootCount, Stability};
use crate::region::{Cases, RealInterval, RootLocation};
use crate::ring::Ring;
use crate::sparse::MultivariatePoly;
use crate::subresultant::MultiIndex;

/// What an [`Answer`](super::Answer) says, over the ring of numbers `K`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Content<K: Ring> {
    /// The gcd in cases, complex or real.
    Gcd(ParametricGcd<K>),
    /// The one gcd in all the names together.
    GcdWithoutCases(GcdFormula<K>),
    /// Root multiplicities in cases, complex or real.
    Multiplicities(Multiplicities<K>),
    /// The numbers of real roots.
    RootCounts(Cases<K, RootCount>),
    /// Where relations hold for all x, or for some. It has cases only where that is true.
    Truth(Cases<K, bool>),
    /// The x at which relations hold, in increasing order.
    Solutions(Vec<RealInterval>),
    /// A resultant, a discriminant, a pseudo-remainder, a least common multiple, a characteristic polynomial, or the
    /// polynomial that was factored.
    Polynomial(Quotient<K>),
    /// Each R_δ that was asked for, with its δ.
    Subresultants(Vec<(MultiIndex, Quotient<K>)>),
    /// The gcd modulo every prime.
    GcdByPrime(GcdByPrime),
    /// Jordan forms in cases, complex or real.
    Jordan(Cases<K, JordanForm<K>>),
    /// Verdicts on stability.
    Stability(Cases<K, Stability>),
    /// The numbers of roots on each side of a stable region's boundary, or `None` where the polynomial is zero.
    RootLocations(Cases<K, Option<RootLocation>>),
    /// How many claims held. See [`Answer::counterexample`](super::Answer::counterexample) for one that did not.
    Verification(usize),
}

/// A polynomial over a denominator in the parameters, in lowest terms.
#[derive(Clone, Debug)]
pub struct Quotient<K: Ring> {
    pub(super) numerator: ParametricPoly<K>,
    pub(super) denominator: Sparse<K>,
    pub(super) factors: Option<Factorization<ParametricPoly<K>>>,
}

impl<K: Ring> Quotient<K> {
    /// The polynomial above.
    pub fn numerator(&self) -> &ParametricPoly<K> {
        &self.numerator
    }

    /// The one below. It is 1 unless the input had parameters in denominators.
    pub fn denominator(&self) -> &MultivariatePoly<K::Element> {
        &self.denominator
    }

    /// The factors of the numerator, if the task or [`Question::factored`](super::Question::factored) asked for them.
    pub fn factors(&self) -> Option<&Factorization<ParametricPoly<K>>> {
        self.factors.as_ref()
    }

    pub(super) fn is_whole(&self) -> bool {
        self.numerator.ring().is_one(&self.denominator)
    }
}
