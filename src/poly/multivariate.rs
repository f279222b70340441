//! The ring of sparse polynomials in named variables.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;

use super::flattening::{Storey, Tower};
use super::{Sparse, display, product, quotient};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::Checkpoint;
use crate::ring::conversion::Conversion;
use crate::ring::flattening::Flattening;
use crate::ring::standard::{Origin, Standard};
use crate::ring::{IntegralDomain, Pair, Ring};
use crate::sparse::{Layout, MultivariatePoly, Variables};

/// The ring R\[a, b, …\] of sparse polynomials in any number of variables: the ring of parameters.
///
/// A product of m and n terms takes O(mn) expected operations, on machine words while integer
/// coefficients provably fit them.
///
/// ```
/// use subresultant::{Integers, MultivariateRing, Ring};
///
/// let ring = MultivariateRing::new(&Integers, ["a", "b"])?;
/// let (a, b) = (ring.generator("a")?, ring.generator("b")?);
/// let square = ring.pow(&ring.sub(&a, &b), 2);
/// assert_eq!(ring.display(&square).to_string(), "a^2 - 2*a*b + b^2");
/// assert_eq!(ring.evaluate(&square, &[5.into(), 2.into()])?, 9.into());
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Panics
/// Arithmetic and display panic on an element of a ring with other variables, and when an exponent would
/// reach 2⁶⁴.
#[derive(Clone, PartialEq, Eq)]
pub struct MultivariateRing<R: Ring> {
    base: R,
    pub(crate) names: Variables,
}

impl<R: Ring> MultivariateRing<R> {
    /// The polynomials over `base` in these variables. The first is the greatest in the term order.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] when a name is repeated, or is not an ASCII letter followed by
    /// letters, digits and `_`. Spell Greek letters out.
    pub fn new(base: &R, variables: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let ring = Self::named(base, variables)?;
        if let Some(name) = ring.variables().find(|name| !Variables::is_plain(name)) {
            return Err(Error::invalid(format!("`{name}` is not a name")));
        }
        Ok(ring)
    }

    /// The same with any distinct names, such as those that another system's symbols have.
    pub(crate) fn named(
        base: &R,
        variables: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        Ok(Self::over(base, &Variables::new(variables.into_iter().map(Into::into).gather())?))
    }

    pub(crate) fn over(base: &R, names: &Variables) -> Self {
        Self { base: base.clone(), names: names.clone() }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The names of the variables, in order.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator + Clone {
        self.names.names()
    }

    /// The variable of this name, as an element.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] when the ring has no such variable.
    pub fn generator(&self, name: &str) -> Result<MultivariatePoly<R::Element>> {
        Ok(self.term(self.base.one(), &[(self.position(name)?, 1)]))
    }

    /// An element of the base ring, as a polynomial.
    #[inline(never)]
    pub fn constant(&self, value: R::Element) -> MultivariatePoly<R::Element> {
        self.term(self.base.canonical(value), &[])
    }

    /// `p` as an element of the base ring, or `None` when a variable occurs in it.
    #[inline(never)]
    pub fn as_constant(&self, p: &MultivariatePoly<R::Element>) -> Option<R::Element> {
        p.is_constant().then(|| p.coefficients.first().cloned().unwrap_or_else(|| self.base.zero()))
    }

    /// The sum of terms given as exponents and a coefficient, in any order. Takes O(n log n) steps.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] unless each term has one exponent for each variable.
    pub fn polynomial(
        &self,
        terms: impl IntoIterator<Item = (Vec<u64>, R::Element)>,
    ) -> Result<MultivariatePoly<R::Element>> {
        let terms: Vec<_> =
            terms.into_iter().map(|(exponents, c)| (exponents, self.base.canonical(c))).gather();
        terms.iter().try_for_each(|(exponents, _)| self.require_one_each(exponents.len()))?;
        Ok(self.collect(terms))
    }

    pub(crate) fn position(&self, name: &str) -> Result<usize> {
        self.names
            .position(name)
            .ok_or_else(|| Error::invalid(format!("there is no parameter `{name}`")))
    }

    pub(crate) fn require_one_each(&self, given: usize) -> Result<()> {
        match self.names.len() {
            needed if needed == given => Ok(()),
            needed => {
                Err(Error::invalid(format!("{given} values were given for {needed} variables")))
            }
        }
    }

    pub(crate) fn layout(&self) -> Layout {
        self.names.layout()
    }

    /// A coefficient times powers of distinct variables.
    #[inline(never)]
    pub(crate) fn term(&self, coefficient: R::Element, powers: &[(usize, u64)]) -> Sparse<R> {
        if self.base.is_zero(&coefficient) {
            return self.zero();
        }
        let layout = powers.iter().fold(self.layout(), |layout, &(_, e)| layout.holding(e));
        // The system's allocator is slow to give a few zeroed bytes, and constants are made all the time.
        let mut monomials = if layout.words() == 1 { vec![0] } else { vec![0; layout.words()] };
        powers.iter().for_each(|&(v, e)| layout.raise(&mut monomials, v, e));
        MultivariatePoly { layout, monomials, coefficients: vec![coefficient] }
    }

    pub(crate) fn scale(&self, p: &Sparse<R>, factor: &R::Element) -> Sparse<R> {
        p.filter_map(|c| Some(self.base.mul(c, factor)).filter(|c| !self.base.is_zero(c)))
    }

    /// a ± b by merging.
    fn merge(&self, a: Sparse<R>, b: &Sparse<R>, subtract: bool) -> Sparse<R> {
        let layout = self.layout().join(a.layout).join(b.layout);
        if b.is_zero() && a.layout == layout {
            return a;
        }
        let mut sum = MultivariatePoly::with_capacity(layout, a.term_count() + b.term_count());
        let left_monomials =
            if a.layout == layout { a.monomials } else { a.monomials_in(layout).into_owned() };
        let right_monomials = b.monomials_in(layout);
        let mut left = left_monomials.chunks_exact(layout.words()).zip(a.coefficients).peekable();
        for (monomial, c) in right_monomials.chunks_exact(layout.words()).zip(&b.coefficients) {
            let mut partner = None;
            while let Some((own, value)) = left.next_if(|(own, _)| *own >= monomial) {
                match own.cmp(monomial) {
                    Ordering::Equal => partner = Some(value),
                    _ => sum.push(own, value),
                }
            }
            let mut value = partner.unwrap_or_else(|| self.base.zero());
            if subtract {
                self.base.sub_assign(&mut value, c);
            } else {
                self.base.add_assign(&mut value, c);
            }
            if !self.base.is_zero(&value) {
                sum.push(monomial, value);
            }
        }
        left.for_each(|(own, value)| sum.push(own, value));
        sum
    }
}

impl<R: Ring> fmt::Debug for MultivariateRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}[{}]", self.base, self.variables().gather::<Vec<_>>().join(", "))
    }
}

impl<R: Ring> Ring for MultivariateRing<R> {
    type Element = MultivariatePoly<R::Element>;

    #[inline(never)]
    fn integer(&self, n: i64) -> Sparse<R> {
        self.constant(self.base.integer(n))
    }

    fn add_assign(&self, a: &mut Sparse<R>, b: &Sparse<R>) {
        *a = self.merge(std::mem::replace(a, self.zero()), b, false);
    }

    #[inline(never)]
    fn negate(&self, a: &mut Sparse<R>) {
        a.coefficients.iter_mut().for_each(|c| self.base.negate(c));
    }

    #[inline(never)]
    fn mul(&self, a: &Sparse<R>, b: &Sparse<R>) -> Sparse<R> {
        self.sum_of_products(&[(a, b)], &[])
    }

    fn zero(&self) -> Sparse<R> {
        MultivariatePoly::with_capacity(self.layout(), 0)
    }

    fn big_integer(&self, n: &BigInt) -> Sparse<R> {
        self.constant(self.base.big_integer(n))
    }

    fn is_zero(&self, a: &Sparse<R>) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Sparse<R>) -> bool {
        a.term_count() == 1 && a.is_constant() && self.base.is_one(&a.coefficients[0])
    }

    fn sub_assign(&self, a: &mut Sparse<R>, b: &Sparse<R>) {
        *a = self.merge(std::mem::replace(a, self.zero()), b, true);
    }

    #[inline(never)]
    fn sum_of_products(
        &self,
        added: &[Pair<Sparse<R>>],
        subtracted: &[Pair<Sparse<R>>],
    ) -> Sparse<R> {
        Checkpoint::without(|none| self.sum_of_products_within(added, subtracted, none))
    }

    fn sum_of_products_within(
        &self,
        added: &[Pair<Sparse<R>>],
        subtracted: &[Pair<Sparse<R>>],
        checkpoint: Checkpoint,
    ) -> Result<Sparse<R>> {
        product::sum_of_products(&self.base, self.layout(), added, subtracted, checkpoint)
    }

    fn format(&self, a: &Sparse<R>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !a.is_zero() {
            self.layout().assert_same_ring(a.layout);
        }
        display::write_sparse(&self.base, &self.variables().gather::<Vec<_>>(), a, f)
    }

    fn canonical(&self, a: Sparse<R>) -> Sparse<R> {
        self.layout().assert_same_ring(a.layout);
        let needs_no_copy = match self.base.standard() {
            Some(Standard::Whole(prime, map @ Conversion::Same(_))) => {
                prime.field().is_none_or(|field| {
                    map.view_all(&a.coefficients).iter().all(|c| field.is_reduced(c))
                })
            }
            Some(Standard::Rationals(Conversion::Same(_)) | Standard::Algebraic(..)) => true,
            _ => false,
        };
        if needs_no_copy {
            return a;
        }
        a.filter_map(|c| Some(self.base.canonical(c.clone())).filter(|c| !self.base.is_zero(c)))
    }

    #[inline(never)]
    fn footprint(&self, a: &Sparse<R>) -> usize {
        // The middle term stands for all, so that this takes constant time.
        let typical = a.coefficients.get(a.term_count() / 2).map_or(0, |c| self.base.footprint(c));
        size_of::<Sparse<R>>() + 8 * a.monomials.len() + typical * a.term_count()
    }

    fn is_same_element(&self, a: &Sparse<R>, b: &Sparse<R>) -> bool {
        std::ptr::eq(a, b) || a.equals_by(b, |a, b| self.base.is_same_element(a, b))
    }

    const ORIGIN: Origin = R::ORIGIN.adjoined();

    fn standard(&self) -> Option<Standard<'_, Sparse<R>>> {
        self.base.standard()?.adjoin(&self.names)
    }

    fn flattening(&self) -> Option<Box<dyn Flattening<Self::Element> + '_>> {
        Some(Box::new(Tower { top: self, base: self.base().flattening()? }))
    }
}

impl<R: IntegralDomain> IntegralDomain for MultivariateRing<R> {
    #[inline(never)]
    fn checked_div(&self, a: &Sparse<R>, b: &Sparse<R>) -> Option<Sparse<R>> {
        Checkpoint::without(|none| self.checked_div_within(a, b, none))
    }

    fn checked_div_within(
        &self,
        a: &Sparse<R>,
        b: &Sparse<R>,
        checkpoint: Checkpoint,
    ) -> Result<Option<Sparse<R>>> {
        quotient::checked_div(
            &self.base,
            self.layout().join(a.layout).join(b.layout),
            a,
            b,
            checkpoint,
        )
    }
}

impl<R: Ring> Storey<R::Element> for MultivariateRing<R> {
    fn own_variables(&self) -> usize {
        self.names.len()
    }

    fn own_terms<'a>(&self, p: &'a Sparse<R>) -> Vec<(Vec<u64>, &'a R::Element)> {
        p.terms().gather()
    }

    fn sum_of_terms(&self, terms: Vec<(Vec<u64>, R::Element)>) -> Sparse<R> {
        self.collect(terms)
    }
}
