//! A sparse polynomial as a sorted list of terms.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::Layout;
use crate::base::gather::{Gather, Supply};

/// An element of a [`MultivariateRing`](crate::MultivariateRing), with coefficients of type `E`.
///
/// The ring makes these and does their arithmetic. It holds the names too, so print one with
/// [`Ring::display`](crate::Ring::display), after importing that trait. The terms are kept in
/// decreasing lexicographic order, with packed exponents whose fields widen on demand.
///
/// `==` and `Hash` use those of `E`, and [`BigRational`](crate::BigRational)'s overflow the stack on numbers
/// of many thousand digits. Where those may occur, test the ring's difference for zero. The types that hold
/// their ring, such as polynomials, regions and tables of cases, are safe.
pub struct MultivariatePoly<E> {
    pub(crate) layout: Layout,
    /// `layout.words()` words for each term.
    pub(crate) monomials: Vec<u64>,
    /// None is zero.
    pub(crate) coefficients: Vec<E>,
}

impl<E> MultivariatePoly<E> {
    /// The number of non-zero terms.
    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    /// Each term's exponents, in the order of the ring's variables, and its coefficient.
    pub fn terms(
        &self,
    ) -> impl ExactSizeIterator<Item = (Vec<u64>, &E)> + DoubleEndedIterator + Clone {
        self.packed_terms().map(|(monomial, c)| (self.layout.unpack(monomial), c))
    }

    /// The largest sum of a term's exponents, or `None` for zero. Takes one pass over the terms.
    #[inline(never)]
    pub fn total_degree(&self) -> Option<u128> {
        self.monomials.chunks_exact(self.layout.words()).map(self.layout.degree_function()).max()
    }

    /// Whether no variable occurs. Zero is constant.
    pub fn is_constant(&self) -> bool {
        self.monomials.iter().take(self.layout.words()).all(|&word| word == 0)
    }

    /// Whether there is no term.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(crate) fn equals_by(&self, other: &Self, is_equal: impl Fn(&E, &E) -> bool) -> bool {
        self.layout.same_ring(other.layout) && self.term_count() == other.term_count() && {
            let layout = self.layout.join(other.layout);
            self.monomials_in(layout) == other.monomials_in(layout)
                && self.coefficients.iter().zip(&other.coefficients).all(|(a, b)| is_equal(a, b))
        }
    }

    #[inline(never)]
    pub(crate) fn with_capacity(layout: Layout, terms: usize) -> Self {
        let monomials = Vec::with_capacity(terms * layout.words());
        Self { layout, monomials, coefficients: Vec::with_capacity(terms) }
    }

    /// Appends a term below all the others. Words past the layout's are ignored.
    #[inline]
    pub(crate) fn push(&mut self, monomial: &[u64], coefficient: E) {
        self.monomials.extend(monomial.iter().take(self.layout.words()));
        self.coefficients.push(coefficient);
    }

    pub(crate) fn monomial(&self, term: usize) -> &[u64] {
        let words = self.layout.words();
        &self.monomials[term * words..][..words]
    }

    pub(crate) fn packed_terms(
        &self,
    ) -> impl ExactSizeIterator<Item = (&[u64], &E)> + DoubleEndedIterator + Clone {
        self.monomials.chunks_exact(self.layout.words()).zip(&self.coefficients)
    }

    /// Each term's exponent of one variable.
    pub(crate) fn exponents_of(&self, variable: usize) -> impl Iterator<Item = u64> {
        let (word, shift) = self.layout.place(variable);
        let mask = self.layout.largest_exponent();
        let words =
            self.monomials[word.min(self.monomials.len())..].iter().step_by(self.layout.words());
        words.map(move |word| word >> shift & mask)
    }

    /// The degree in each variable, 0 for the zero polynomial.
    #[inline(never)]
    pub(crate) fn degrees(&self) -> Vec<u64> {
        // With few variables, a pass for each is quicker than finding those of every term.
        if self.layout.words() <= 2 {
            return (0..self.layout.variables())
                .map(|v| self.exponents_of(v).max().unwrap_or(0))
                .collect();
        }
        let mut degrees = vec![0; self.layout.variables()];
        for (monomial, _) in self.packed_terms() {
            self.layout.for_each_power(monomial, |v, e| degrees[v] = degrees[v].max(e));
        }
        degrees
    }

    /// The exponents of the greatest monomial that divides every term.
    pub(crate) fn least_exponents(&self) -> Vec<u64> {
        let mut least = self.layout.unpack(self.monomial(self.term_count() - 1));
        for (variable, least) in least.iter_mut().enumerate().filter(|(_, least)| **least > 0) {
            *least = self.exponents_of(variable).min().unwrap_or(0);
        }
        least
    }

    /// The bitwise union of the monomials: in each field at least the degree, and under twice it.
    #[inline(never)]
    pub(crate) fn degree_ceiling(&self) -> Vec<u64> {
        let words = self.layout.words();
        let union = |word| self.monomials.iter().skip(word).step_by(words).fold(0, |a, b| a | b);
        (0..words).map(union).collect()
    }

    /// A number with as many bits as the largest exponent.
    #[inline(never)]
    pub(crate) fn exponent_ceiling(&self) -> u64 {
        let mut ceiling = 0;
        let union = self.monomials.iter().fold(0, |all, word| all | word);
        self.layout.for_each_power_in(0, union, |_, e| ceiling |= e);
        ceiling
    }

    /// The variables that occur in any of the polynomials, in order.
    pub(crate) fn variables_in<'a>(polys: impl IntoIterator<Item = &'a Self>) -> Vec<usize>
    where
        E: 'a,
    {
        Self::variables_in_all(&mut polys.into_iter())
    }

    #[inline(never)]
    fn variables_in_all(polys: &mut dyn Supply<&Self>) -> Vec<usize> {
        let mut variables = Vec::new();
        while let Some(p) = polys.draw() {
            p.layout.push_variables(&p.monomials, &mut variables);
        }
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// The variables that occur only in one term c·v, each with its c.
    pub(crate) fn isolated_variables(&self) -> impl Iterator<Item = (usize, &E)> {
        let mut occurrences = vec![0usize; self.layout.variables()];
        let mut linear = Vec::new();
        for (monomial, c) in self.packed_terms() {
            let mut powers = 0;
            let mut last = (0, 0);
            self.layout.for_each_power(monomial, |v, e| {
                (occurrences[v], powers, last) = (occurrences[v] + 1, powers + 1, (v, e))
            });
            linear.extend((powers == 1 && last.1 == 1).then_some((last.0, c)));
        }
        linear.into_iter().filter(move |&(v, _)| occurrences[v] == 1)
    }

    /// The monomials in a layout that holds them.
    #[inline(never)]
    pub(crate) fn monomials_in(&self, layout: Layout) -> Cow<'_, [u64]> {
        if layout == self.layout {
            return Cow::Borrowed(&self.monomials);
        }
        let mut repacked = vec![0; self.term_count() * layout.words()];
        for ((old, _), new) in self.packed_terms().zip(repacked.chunks_exact_mut(layout.words())) {
            self.layout.for_each_power(old, |v, e| layout.raise(new, v, e));
        }
        Cow::Owned(repacked)
    }

    /// Replaces each coefficient, dropping the terms that map to `None`.
    pub(crate) fn filter_map<F>(
        &self,
        mut map: impl FnMut(&E) -> Option<F>,
    ) -> MultivariatePoly<F> {
        let mut result = MultivariatePoly::with_capacity(self.layout, self.term_count());
        for (monomial, coefficient) in self.packed_terms() {
            if let Some(image) = map(coefficient) {
                result.push(monomial, image);
            }
        }
        result
    }

    /// The same monomials with other non-zero coefficients.
    pub(crate) fn with_coefficients<F>(&self, coefficients: Vec<F>) -> MultivariatePoly<F> {
        MultivariatePoly { layout: self.layout, monomials: self.monomials.clone(), coefficients }
    }

    /// The same monomials, without a copy. No coefficient may become zero.
    pub(crate) fn map_into<F>(self, map: impl FnMut(E) -> F) -> MultivariatePoly<F> {
        let coefficients = self.coefficients.into_iter().map(map).collect();
        MultivariatePoly { layout: self.layout, monomials: self.monomials, coefficients }
    }
}

/// The distinct exponents in increasing order, each with how often it occurs.
#[inline(never)]
fn tally(mut exponents: Vec<u64>) -> Vec<(u64, usize)> {
    exponents.sort_unstable();
    exponents.chunk_by(u64::eq).map(|like| (like[0], like.len())).gather()
}

impl<E: Clone> MultivariatePoly<E> {
    /// The non-zero coefficients of the powers of one variable, by increasing exponent.
    pub(crate) fn split(&self, variable: usize) -> Vec<(u64, Self)> {
        let (word, shift) = self.layout.place(variable);
        let counts = tally(self.exponents_of(variable).collect());
        let empty =
            |&(exponent, terms): &(u64, usize)| (exponent, Self::with_capacity(self.layout, terms));
        let mut parts: Vec<_> = counts.iter().map(empty).gather();
        for (monomial, coefficient) in self.packed_terms() {
            let exponent = monomial[word] >> shift & self.layout.largest_exponent();
            let part = &mut parts[counts.partition_point(|own| own.0 < exponent)].1;
            let start = part.monomials.len();
            part.push(monomial, coefficient.clone());
            part.monomials[start + word] -= exponent << shift;
        }
        parts
    }
}

impl<E: Clone> Clone for MultivariatePoly<E> {
    #[inline(never)]
    fn clone(&self) -> Self {
        self.with_coefficients(self.coefficients.clone())
    }
}

impl<E: PartialEq> PartialEq for MultivariatePoly<E> {
    fn eq(&self, other: &Self) -> bool {
        self.equals_by(other, E::eq)
    }
}

impl<E: Eq> Eq for MultivariatePoly<E> {}

impl<E: fmt::Debug> fmt::Debug for MultivariatePoly<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.terms()).finish()
    }
}

impl<E> MultivariatePoly<E> {
    /// Hashes the powers and not their packing, which may differ between equal polynomials.
    pub(crate) fn hash_by<H: Hasher>(&self, state: &mut H, hash: impl Fn(&E, &mut H)) {
        state.write_usize(self.term_count());
        for (monomial, coefficient) in self.packed_terms() {
            self.layout.for_each_power(monomial, |variable, e| (variable, e).hash(state));
            hash(coefficient, state);
        }
    }
}

impl<E: Hash> Hash for MultivariatePoly<E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.hash_by(state, E::hash);
    }
}
