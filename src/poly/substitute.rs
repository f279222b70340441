//! Derivatives, substitution and change of coefficients.

use num_rational::BigRational;

use super::{IntegerPoly, Polynomials};
use super::{MultivariateRing, ParametricPoly, Sparse, UnivariatePoly, dense};
use crate::base::error::{Error, Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::ring::Ring;
use crate::sparse::MultivariatePoly;

impl<R: Ring> MultivariateRing<R> {
    /// The partial derivative by the variable of this name.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] when the ring has no such variable; [`Error::RingMismatch`].
    pub fn derivative(
        &self,
        p: &MultivariatePoly<R::Element>,
        name: &str,
    ) -> Result<MultivariatePoly<R::Element>> {
        self.require_own(p)?;
        Ok(self.derivative_in(p, self.position(name)?))
    }

    /// `p` with a polynomial put for one variable, by Horner's rule. The value may hold that variable.
    ///
    /// ```
    /// use subresultant::{Integers, MultivariateRing, Options, Ring};
    ///
    /// let ring = MultivariateRing::new(&Integers, ["a", "b"])?;
    /// let (a, b) = (ring.generator("a")?, ring.generator("b")?);
    /// let value = ring.substitute(&ring.pow(&a, 2), "a", &ring.add(&a, &b), &Options::new())?;
    /// assert_eq!(ring.display(&value).to_string(), "a^2 + 2*a*b + b^2");
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`derivative`](Self::derivative); [`Limit::Exponent`], [`Limit::Memory`] or cancellation.
    pub fn substitute(
        &self,
        p: &MultivariatePoly<R::Element>,
        name: &str,
        value: &MultivariatePoly<R::Element>,
        options: &Options,
    ) -> Result<MultivariatePoly<R::Element>> {
        self.require_own(p)?;
        self.require_own(value)?;
        let variable = self.position(name)?;
        let own = p.degrees();
        for (other, degree) in
            value.degrees().into_iter().enumerate().filter(|(_, degree)| *degree > 0)
        {
            let kept = if other == variable { 0 } else { own[other] };
            let reached = own[variable].checked_mul(degree).and_then(|new| new.checked_add(kept));
            options
                .require(Limit::Exponent, reached.map_or(f64::INFINITY, |degree| degree as f64))?;
        }
        let times_power = |sum: &Sparse<R>, exponent: u64| {
            let power = dense::bounded_power(self, value, exponent, options)?;
            self.sum_of_products_within(&[(sum, &power)], &[], options.checkpoint())
        };
        // `sum` is still to be multiplied by the value to the power `owed`.
        let mut sum = self.zero();
        let mut owed = own[variable];
        for (exponent, part) in p.split(variable).into_iter().rev() {
            sum = self.add(&times_power(&sum, owed - exponent)?, &part);
            owed = exponent;
        }
        times_power(&sum, owed)
    }

    /// The ring with the same variables over another base, where [`map_coefficients`](Self::map_coefficients) goes.
    pub fn with_base<S: Ring>(&self, base: &S) -> MultivariateRing<S> {
        MultivariateRing::over(base, &self.names)
    }

    /// `p` with each coefficient mapped into `base`. Terms that map to zero are dropped.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn map_coefficients<S: Ring>(
        &self,
        p: &MultivariatePoly<R::Element>,
        base: &S,
        map: impl FnMut(&R::Element) -> S::Element,
    ) -> Result<MultivariatePoly<S::Element>> {
        self.require_own(p)?;
        Ok(mapped(p, base, map))
    }

    pub(crate) fn require_own(&self, p: &Sparse<R>) -> Result<()> {
        if self.layout().same_ring(p.layout) { Ok(()) } else { Err(Error::RingMismatch) }
    }

    pub(crate) fn derivative_in(&self, p: &Sparse<R>, variable: usize) -> Sparse<R> {
        let parts = p.split(variable).into_iter().filter(|&(e, _)| e > 0);
        let factor = |e: u64| self.term(self.base().big_integer(&e.into()), &[(variable, e - 1)]);
        self.sum(parts.map(|(e, part)| self.mul(&part, &factor(e))).gather())
    }

    /// denominatorᵈ·p with numerator/denominator put for a variable, where d ≥ the degree in it.
    pub(crate) fn substitute_fraction(
        &self,
        p: &Sparse<R>,
        variable: usize,
        (numerator, denominator): (&Sparse<R>, &R::Element),
        degree: u64,
    ) -> Sparse<R> {
        let base = self.base();
        if numerator.is_constant() && degree < 64 || p.exponents_of(variable).all(|e| e == 0) {
            // Each term stays one term, so nothing has to be multiplied out.
            let number = numerator.coefficients.first().cloned().unwrap_or_else(|| base.zero());
            let (word, shift) = p.layout.place(variable);
            let mut monomials = p.monomials.clone();
            let terms = monomials.chunks_exact_mut(p.layout.words()).zip(&p.coefficients);
            let weighted = |(monomial, c): (&mut [u64], &R::Element)| {
                let exponent = p.layout.exponent(monomial, variable);
                monomial[word] -= exponent << shift;
                let powers = [(&number, exponent), (denominator, degree - exponent)];
                let needed =
                    powers.into_iter().filter(|&(own, power)| power > 0 && !base.is_one(own));
                needed.fold(c.clone(), |product, (own, power)| {
                    base.mul(&product, &base.pow(own, power))
                })
            };
            let coefficients: Vec<_> = terms.map(weighted).gather();
            if monomials.iter().all(|&word| word == 0) {
                let mut sum = base.zero();
                coefficients.iter().for_each(|c| base.add_assign(&mut sum, c));
                return self.term(sum, &[]);
            }
            return self.sorted(p.layout, monomials, coefficients);
        }
        let mut value = self.zero();
        let mut power = degree;
        for (exponent, part) in p.split(variable).into_iter().rev() {
            if !value.is_zero() {
                value = self.mul(&value, &self.pow(numerator, power - exponent));
            }
            self.add_assign(
                &mut value,
                &self.scale(&part, &self.base().pow(denominator, degree - exponent)),
            );
            power = exponent;
        }
        if power == 0 || value.is_zero() {
            value
        } else {
            self.mul(&value, &self.pow(numerator, power))
        }
    }

    /// The value that p = 0 gives a variable, times `coefficient`. The variable occurs in p only in one term,
    /// which has that coefficient, as [`isolated_variables`](MultivariatePoly::isolated_variables) finds.
    pub(crate) fn solved_for(
        &self,
        p: &Sparse<R>,
        variable: usize,
        coefficient: &R::Element,
    ) -> Sparse<R> {
        self.sub(&self.term(coefficient.clone(), &[(variable, 1)]), p)
    }

    /// The polynomial denominator·variable − numerator, which is zero where the variable has that value.
    pub(crate) fn equation_for(
        &self,
        variable: usize,
        numerator: &Sparse<R>,
        denominator: &R::Element,
    ) -> Sparse<R> {
        self.sub(&self.term(denominator.clone(), &[(variable, 1)]), numerator)
    }
}

fn mapped<E, S: Ring>(
    p: &MultivariatePoly<E>,
    base: &S,
    mut map: impl FnMut(&E) -> S::Element,
) -> Sparse<S> {
    p.filter_map(|c| Some(base.canonical(map(c))).filter(|image| !base.is_zero(image)))
}

impl<K: Ring> ParametricPoly<K> {
    /// The polynomial with a polynomial in the parameters put for one of them.
    ///
    /// # Errors
    /// As for [`MultivariateRing::substitute`].
    pub fn substitute(
        &self,
        name: &str,
        value: &MultivariatePoly<K::Element>,
        options: &Options,
    ) -> Result<Self> {
        let ring = self.ring();
        // Zero has no coefficient that would find these faults.
        ring.require_own(value)?;
        ring.position(name)?;
        let coefficients =
            self.coefficients().iter().map(|c| ring.substitute(c, name, value, options));
        Ok(self.sibling(coefficients.gather::<Result<_>>()?))
    }

    /// The polynomial with the same parameters, and each number in it mapped into `base`.
    ///
    /// ```
    /// use subresultant::{Integers, PrimeField, Ring, parse_parametric};
    ///
    /// let f = &parse_parametric(&Integers, "5*a*x^2 + (7a + 10)*x")?[0];
    /// let five = PrimeField::new(5)?;
    /// assert_eq!(f.map_numbers(&five, |n| five.big_integer(n)).to_string(), "2*a*x");
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    pub fn map_numbers<S: Ring>(
        &self,
        base: &S,
        mut map: impl FnMut(&K::Element) -> S::Element,
    ) -> ParametricPoly<S> {
        let coefficients = self.coefficients().iter().map(|c| mapped(c, base, &mut map));
        self.sibling_over(&self.ring().with_base(base), coefficients.gather())
    }

    /// The polynomial over `K`, unless a parameter occurs in it.
    pub(crate) fn as_concrete(&self) -> Option<UnivariatePoly<K>> {
        let numbers = self.coefficients().iter().map(|c| self.ring().as_constant(c));
        Some(self.sibling_over(self.ring().base(), numbers.gather::<Option<_>>()?))
    }
}

impl Polynomials {
    /// [`equation_for`](Self::equation_for) a rational value.
    pub(crate) fn equation_for_rational(
        &self,
        variable: usize,
        value: &BigRational,
    ) -> IntegerPoly {
        self.equation_for(variable, &self.big_integer(value.numer()), value.denom())
    }
}
