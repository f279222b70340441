//! Rearranging the terms of sparse polynomials: collecting, substituting, changing the main variable.

use num_bigint::{BigInt, BigUint};

use super::dense::Dense;
use super::{IntegerPoly, MultivariateRing, Polynomials, Sparse};
use crate::base::gather::Gather;
use crate::ring::{GcdDomain, IntegralDomain, Ring};
use crate::sparse::{Layout, MultivariatePoly, Variables};

impl<R: Ring> MultivariateRing<R> {
    /// The sum of terms given by exponent vectors of the right length.
    pub(crate) fn collect(&self, terms: Vec<(Vec<u64>, R::Element)>) -> Sparse<R> {
        let largest = terms.iter().flat_map(|(exponents, _)| exponents).copied().max();
        let layout = self.layout().holding(largest.unwrap_or(0));
        let mut monomials = vec![0; terms.len() * layout.words()];
        for (monomial, (exponents, _)) in monomials.chunks_exact_mut(layout.words()).zip(&terms) {
            exponents.iter().enumerate().for_each(|(v, &e)| layout.raise(monomial, v, e));
        }
        self.sorted(layout, monomials, terms.into_iter().map(|(_, c)| c).gather())
    }

    /// The sum of packed terms in any order.
    pub(crate) fn sorted(
        &self,
        layout: Layout,
        monomials: Vec<u64>,
        mut coefficients: Vec<R::Element>,
    ) -> Sparse<R> {
        // Most sums come in order, one way or the other, and then nothing needs to be moved twice.
        let terms = monomials.chunks_exact(layout.words());
        let is_whole = !coefficients.iter().any(|c| self.base().is_zero(c));
        if is_whole && terms.clone().is_sorted_by(|a, b| a > b) {
            return MultivariatePoly { layout, monomials, coefficients };
        }
        if is_whole && terms.clone().is_sorted_by(|a, b| a < b) {
            coefficients.reverse();
            let mut reversed = Vec::with_capacity(monomials.len());
            reversed.extend(terms.rev().flatten());
            return MultivariatePoly { layout, monomials: reversed, coefficients };
        }
        let mut sum = MultivariatePoly::with_capacity(layout, coefficients.len());
        for like in layout.decreasing(&monomials).chunk_by(|a, b| a.0 == b.0) {
            let mut total = std::mem::replace(&mut coefficients[like[0].1], self.base().zero());
            for &(_, term) in &like[1..] {
                self.base().add_assign(&mut total, &coefficients[term]);
            }
            if !self.base().is_zero(&total) {
                sum.push(like[0].0, total);
            }
        }
        sum
    }

    /// The sum of many polynomials, in O(n log n) steps for n terms in all.
    pub(crate) fn sum(&self, parts: Vec<Sparse<R>>) -> Sparse<R> {
        let layout = parts.iter().fold(self.layout(), |layout, part| layout.join(part.layout));
        let mut monomials = Vec::new();
        parts.iter().for_each(|part| monomials.extend_from_slice(&part.monomials_in(layout)));
        let mut coefficients = Vec::with_capacity(monomials.len() / layout.words());
        parts.into_iter().for_each(|mut part| coefficients.append(&mut part.coefficients));
        self.sorted(layout, monomials, coefficients)
    }

    /// `p`, from any ring, with each power vᵉ that occurs replaced by the power `map(v, e)`.
    /// No exponent may grow, and distinct variables must stay distinct.
    pub(crate) fn rename(
        &self,
        p: &Sparse<R>,
        map: impl Fn(usize, u64) -> (usize, u64),
    ) -> Sparse<R> {
        let layout = self.layout().holding(p.exponent_ceiling());
        let mut monomials = vec![0; p.term_count() * layout.words()];
        for (new, (old, _)) in monomials.chunks_exact_mut(layout.words()).zip(p.packed_terms()) {
            p.layout.for_each_power(old, |v, e| {
                let (v, e) = map(v, e);
                if e > 0 {
                    layout.raise(new, v, e);
                }
            });
        }
        self.sorted(layout, monomials, p.coefficients.clone())
    }

    /// Numbers as constant polynomials.
    #[inline(never)]
    pub(crate) fn constants(&self, numbers: Dense<R>) -> Dense<Self> {
        numbers.into_iter().map(|c| self.constant(c)).gather()
    }

    /// Constant polynomials as numbers.
    #[inline(never)]
    pub(crate) fn numbers(&self, constants: Dense<Self>) -> Dense<R> {
        debug_assert!(constants.iter().all(Sparse::<R>::is_constant));
        let number = |mut c: Sparse<R>| c.coefficients.pop().unwrap_or_else(|| self.base().zero());
        constants.into_iter().map(number).gather()
    }

    /// The same ring with one more variable, placed first.
    pub(crate) fn with_main_variable(&self) -> Self {
        self.with_first_variables(1)
    }

    /// The same ring with `count` more variables, placed first.
    #[inline(never)]
    pub(crate) fn with_first_variables(&self, count: usize) -> Self {
        Self::over(self.base(), &Variables::numbered(self.names.len() + count))
    }

    /// `p`, from a ring with the same last variables. Those that this ring lacks must not occur.
    pub(crate) fn aligned(&self, p: &Sparse<R>) -> Sparse<R> {
        self.rename(p, |v, e| (v + self.names.len() - p.layout.variables(), e))
    }

    /// Σ fⱼ·xʲ in this ring, where x is its first variable and the fⱼ are in the others.
    pub(crate) fn flatten(&self, f: &[Sparse<R>]) -> Sparse<R> {
        let ceilings = f.iter().map(Sparse::<R>::exponent_ceiling);
        let layout =
            self.layout().holding(ceilings.fold(f.len().saturating_sub(1) as u64, u64::max));
        let terms = f.iter().map(Sparse::<R>::term_count).sum();
        let mut whole = MultivariatePoly::with_capacity(layout, terms);
        let words = layout.words();
        // Falling powers of the first variable keep the terms in order.
        for (power, c) in f.iter().enumerate().rev() {
            let start = whole.monomials.len();
            whole.monomials.resize(start + words * c.term_count(), 0);
            for (new, (old, _)) in
                whole.monomials[start..].chunks_exact_mut(words).zip(c.packed_terms())
            {
                layout.raise(new, 0, power as u64);
                c.layout.for_each_power(old, |v, e| layout.raise(new, v + 1, e));
            }
            whole.coefficients.extend_from_slice(&c.coefficients);
        }
        whole
    }

    /// The inverse of [`flatten`](Self::flatten), into this ring of the remaining variables.
    pub(crate) fn unflatten(&self, p: &Sparse<R>) -> Dense<Self> {
        self.unflatten_owned(p.clone())
    }

    pub(crate) fn unflatten_owned(&self, mut p: Sparse<R>) -> Dense<Self> {
        const SPARE_TERMS: usize = 1 << 14;
        let ceilings = p.layout.unpack(&p.degree_ceiling());
        let layout = self.layout().holding(ceilings[1..].iter().copied().max().unwrap_or(0));
        let power_at = |term: usize| p.layout.exponent(&p.monomials[term * p.layout.words()..], 0);
        let mut f = Vec::with_capacity(if p.is_zero() { 0 } else { power_at(0) as usize + 1 });
        // The first variable decides the order, so each of its powers has a stretch of terms.
        while let Some(last) = p.coefficients.len().checked_sub(1) {
            let power = power_at(last);
            let start = (0..last).rfind(|&term| power_at(term) != power).map_or(0, |term| term + 1);
            let old = p.monomials[start * p.layout.words()..].chunks_exact(p.layout.words());
            let mut monomials = Vec::with_capacity((last + 1 - start) * layout.words());
            for old in old.take(last + 1 - start) {
                let new = monomials.len();
                monomials.resize(new + layout.words(), 0);
                p.layout.for_each_power(old, |v, e| {
                    v.checked_sub(1).inspect(|&v| layout.raise(&mut monomials[new..], v, e));
                });
            }
            f.resize_with(power as usize, || self.zero());
            let coefficients = p.coefficients.drain(start..).gather();
            f.push(MultivariatePoly { layout, monomials, coefficients });
            // Fresh memory is most of the cost of a long input, so the room that fell empty is given back for reuse.
            if p.coefficients.capacity() - start > SPARE_TERMS.max(start / 4) {
                p.coefficients.shrink_to_fit();
            }
        }
        f
    }

    /// The trimmed coefficients of `p` as a polynomial in one variable.
    pub(crate) fn dense_in(&self, p: &Sparse<R>, variable: usize) -> Dense<Self> {
        self.spread(p.split(variable))
    }

    /// Coefficients given by increasing exponent, with zeros between them.
    pub(crate) fn spread(&self, parts: impl IntoIterator<Item = (u64, Sparse<R>)>) -> Dense<Self> {
        let mut coefficients = Vec::new();
        for (exponent, part) in parts {
            coefficients.resize(exponent as usize, self.zero());
            coefficients.push(part);
        }
        coefficients
    }

    /// The polynomial in one variable with these numbers as its coefficients.
    pub(crate) fn in_one_variable(&self, variable: usize, f: Dense<R>) -> Sparse<R> {
        let layout = self.layout().holding(f.len().saturating_sub(1) as u64);
        let mut p = MultivariatePoly::with_capacity(layout, f.len());
        for (power, c) in f.into_iter().enumerate().rev().filter(|(_, c)| !self.base().is_zero(c)) {
            let start = p.monomials.len();
            p.monomials.resize(start + layout.words(), 0);
            layout.raise(&mut p.monomials[start..], variable, power as u64);
            p.coefficients.push(c);
        }
        p
    }

    /// Σ fⱼ·vʲ.
    pub(crate) fn join_powers(&self, variable: usize, f: Dense<Self>) -> Sparse<R> {
        let present = (0..).zip(f).filter(|(_, c)| !c.is_zero());
        self.sum(
            present
                .map(|(j, c)| self.mul(&c, &self.term(self.base().one(), &[(variable, j)])))
                .gather(),
        )
    }
}

impl Polynomials {
    /// The associate over the fractions that is monic, or over ℤ has coprime coefficients and a positive first.
    pub(crate) fn normal_form(&self, mut p: IntegerPoly) -> IntegerPoly {
        let base = self.base();
        if let Some(lead) = p.coefficients.first().filter(|lead| !base.is_one(lead)) {
            let content = base.gcd_all(&p.coefficients.iter().gather::<Vec<_>>());
            let divisor = content * base.unit_part(lead);
            if !base.is_one(&divisor) {
                p.coefficients =
                    base.checked_div_all(&p.coefficients, &divisor).expect("a content divides");
            }
        }
        p
    }
}

impl IntegerPoly {
    /// About its length in print.
    pub(crate) fn printed_size(&self) -> usize {
        let term = |(monomial, c): (&[u64], &BigInt)| {
            let mut length = 2 + c.bits() as usize * 3 / 10 + usize::from(c.bits() > 1);
            self.layout.for_each_power(monomial, |_, e| length += if e > 1 { 4 } else { 2 });
            length
        };
        self.packed_terms().map(term).sum()
    }

    /// The sum of the coefficients' sizes.
    pub(crate) fn norm(&self) -> BigUint {
        self.coefficients.iter().map(BigInt::magnitude).sum()
    }

    /// The image under the homomorphism from ℤ to `base`.
    pub(crate) fn embedded<R: Ring>(&self, base: &R) -> Sparse<R> {
        self.filter_map(|c| Some(base.big_integer(c)).filter(|c| !base.is_zero(c)))
    }
}
