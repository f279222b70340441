//! The polynomials and matrices of an input, over a chosen ring.

use num_bigint::BigInt;

use super::denominators::Gcd;
use super::expand::{Allowance, Expander, Meaning, rational_bits};
use super::input::Input;
use super::shapes::{Fractions, Item, Shape};
use crate::base::error::{Error, Limit, ParseError, Result};
use crate::base::gather::Gather;
use crate::matrix::Matrix;
use crate::poly::{AlgebraicPoly, MultivariateRing, ParametricPoly, Sparse, UnivariatePoly};
use crate::ring::standard::{Origin, Standard};
use crate::ring::{
    Algebraic, AlgebraicField, IntegralDomain, PrimeRing, Ring, as_algebraic, modulus_of,
};
use crate::sparse::Variables;

/// Polynomials in all names, the variable first, each with its place in the text: the numerators, then their
/// denominators, then those that were typed.
type Expanded<K> = Vec<(Sparse<K>, usize)>;

pub(super) fn algebraic_bits(a: &Algebraic) -> f64 {
    let bits =
        a.parts().map(|(_, c)| c.bits() + 1).max().unwrap_or(0) + 4 * (a.denominator.bits() - 1);
    bits as f64 * a.numerators.len() as f64
}

impl Input {
    /// The parameters that are not generators of `base`.
    pub(super) fn ring<K: Ring>(&self, base: &K) -> Result<MultivariateRing<K>> {
        let field = as_algebraic(base).map(|found| found.0);
        let is_number =
            |name: &str| field.as_ref().is_some_and(|field| field.names().any(|own| own == name));
        MultivariateRing::named(base, self.parameters.iter().filter(|name| !is_number(name)))
    }

    /// The polynomials over `base`, with the parameters as a [`MultivariateRing`]. Over an [`AlgebraicField`],
    /// the names of its generators are numbers. A matrix gives its characteristic polynomial.
    ///
    /// A sum of n terms takes O(n log n) steps. Products and powers are charged to [`Limit::Expansion`].
    ///
    /// # Errors
    /// [`Error::Parse`] for division by zero or by a parameter, a bad exponent, or a number that `base` does not
    /// hold; [`Error::InvalidInput`] when the text gives another modulus; a limit or cancellation. A
    /// [`Question`](crate::question::Question) does take parameters in denominators.
    pub fn parametric<K: IntegralDomain>(&self, base: &K) -> Result<Vec<ParametricPoly<K>>> {
        let polynomial = |item| match item {
            Item::Polynomial(f, _) => Ok(f),
            Item::Matrix(matrix) => matrix.determinant(&self.options),
        };
        self.whole_items(base)?.into_iter().map(polynomial).gather()
    }

    /// The matrices over `base`, in the way of [`parametric`](Self::parametric). They have the main variable.
    ///
    /// # Errors
    /// As for `parametric`, and [`Error::InvalidInput`] when there is a polynomial among them.
    pub fn matrices<K: IntegralDomain>(
        &self,
        base: &K,
    ) -> Result<Vec<Matrix<MultivariateRing<K>>>> {
        let matrix = |(item, number)| match item {
            Item::Matrix(own) => Ok(own.numerator),
            Item::Polynomial(..) => Err(Error::invalid(format!("item {number} is no matrix"))),
        };
        self.whole_items(base)?.into_iter().zip(1..).map(matrix).gather()
    }

    pub(crate) fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    /// The items, with every denominator 1.
    fn whole_items<K: IntegralDomain>(&self, base: &K) -> Result<Vec<Item<K>>> {
        let ring = self.ring(base)?;
        let expanded = self.expand(&ring, size_of::<Sparse<K>>())?;
        if let Some(&(_, offset)) = expanded.get(2 * self.trees.len()) {
            return Err(ParseError::at(
                &self.text,
                offset,
                "only division by a number gives a polynomial",
            ));
        }
        let mut fractions = self.collected(&ring, expanded);
        // Only a divisor whose parameters cancel, as in 1/(a - a + 2), leaves a number below.
        let pairs = fractions.numerators.iter_mut().zip(&mut fractions.denominators);
        for (f, below) in pairs.filter(|pair| !ring.is_one(pair.1)) {
            let below = std::mem::replace(below, ring.one());
            let missing = || {
                ParseError::at(&self.text, 0, "a coefficient is not in the ring of coefficients")
            };
            *f = f.sibling(ring.checked_div_all(f.coefficients(), &below).ok_or_else(missing)?);
        }
        fractions.into_items()
    }

    /// The expressions over `base`, which may have parameters in denominators.
    pub(crate) fn fractions<K: IntegralDomain>(&self, base: &K) -> Result<Fractions<K>> {
        let ring = self.ring(base)?;
        Ok(self.collected(&ring, self.expand(&ring, size_of::<Sparse<K>>())?))
    }

    fn collected<K: Ring>(
        &self,
        ring: &MultivariateRing<K>,
        expanded: Expanded<K>,
    ) -> Fractions<K> {
        let mut polys = expanded.into_iter().map(|(p, _)| ring.unflatten_owned(p));
        let count = self.trees.len();
        let named = |f| UnivariatePoly::new(ring, f).with_variable(self.variable_over(ring.base()));
        let numerators = polys.by_ref().take(count).map(named).gather();
        let mut denominators: Vec<_> =
            polys.map(|mut f| f.pop().unwrap_or_else(|| ring.zero())).gather();
        let typed = denominators.split_off(count);
        Fractions { numerators, denominators, typed, shapes: self.shapes.clone() }
    }

    /// The main variable, which is x if the only name was a generator of `base`.
    fn variable_over<K: Ring>(&self, base: &K) -> &str {
        let is_number =
            as_algebraic(base).is_some_and(|(field, _)| field.generator(&self.variable).is_ok());
        if is_number { "x" } else { &self.variable }
    }

    /// The polynomials over `ring`, for input without parameters.
    ///
    /// # Errors
    /// As for [`parametric`](Self::parametric), and [`Error::InvalidInput`] when there is a parameter.
    pub fn concrete<K: IntegralDomain>(&self, ring: &K) -> Result<Vec<UnivariatePoly<K>>> {
        let parameters = self.ring(ring)?;
        if let Some(name) = parameters.variables().next() {
            return Err(Error::invalid(format!(
                "`{name}` is a parameter, but only numbers are allowed here"
            )));
        }
        if !self.shapes.is_empty() {
            return Ok(self
                .parametric(ring)?
                .iter()
                .filter_map(ParametricPoly::as_concrete)
                .gather());
        }
        let to_dense = |(p, _): (Sparse<K>, usize)| {
            let mut coefficients = vec![ring.zero(); p.degrees()[0] as usize + 1];
            p.monomials
                .iter()
                .zip(p.coefficients)
                .for_each(|(&power, c)| coefficients[power as usize] = c);
            UnivariatePoly::new(ring, coefficients).with_variable(self.variable_over(ring))
        };
        let expanded = self.expand(&parameters, size_of::<K::Element>())?;
        Ok(expanded.into_iter().take(self.trees.len()).map(to_dense).gather())
    }

    /// Each power of the variable will take `slot` bytes.
    fn expand<K: IntegralDomain>(
        &self,
        ring: &MultivariateRing<K>,
        slot: usize,
    ) -> Result<Expanded<K>> {
        let base = ring.base();
        let names = &ring.names;
        if let Some(relation) = self.relations.first() {
            return Err(Error::invalid(format!(
                "`{relation}` is a relation, and polynomials are needed here"
            )));
        }
        if let Some(modulus) = &self.modulus
            && modulus_of(base).is_none_or(|field| field.modulus() != modulus)
        {
            return Err(Error::invalid(format!(
                "the input is modulo {modulus}, and is being read over another ring"
            )));
        }
        // The work is done in one of two rings, so that the expander is compiled only for those.
        let polys = match base.standard() {
            Some(Standard::Whole(prime, map))
                if const { K::ORIGIN.may_be(Origin::Whole) }
                    && (prime.field().is_some() || !self.has_fractions()) =>
            {
                convert(self.expand_whole(&prime, names)?, |p, _| Ok(map.termwise().restore(p)))
            }
            Some(Standard::Algebraic(field, map)) if const { K::ORIGIN.may_be(Origin::Algebraic) } => {
                convert(self.expand_algebraic(&field, names)?, |p, _| Ok(map.termwise().restore(p)))
            }
            Some(Standard::Rationals(map))
                if const { K::ORIGIN.may_be(Origin::Rationals) } && self.has_fractions() =>
            {
                convert(self.expand_rational(names)?, |p, _| {
                    Ok(map.termwise().restore(p.map_into(Algebraic::into_rational)))
                })
            }
            _ if self.has_fractions() => {
                convert(self.expand_rational(names)?, |p, start| self.embedded(base, &p, start))
            }
            _ => {
                convert(
                    self.expand_whole(&PrimeRing::Integers, names)?,
                    |p, _| Ok(p.embedded(base)),
                )
            }
        }?;
        let slots: f64 = polys.iter().map(|(p, _): &(Sparse<K>, _)| p.degrees()[0] as f64).sum();
        self.options.require(Limit::Memory, 2.0 * slots * slot as f64)?;
        Ok(polys)
    }

    fn expand_whole(&self, prime: &PrimeRing, names: &Variables) -> Result<Expanded<PrimeRing>> {
        let integer_bits = |c: &BigInt| c.bits().saturating_sub(u64::from(c.bits() == 1)) as f64;
        self.expand_in(prime, names, if prime.field().is_some() { |_| 0.0 } else { integer_bits })
    }

    fn expand_rational(&self, names: &Variables) -> Result<Expanded<AlgebraicField>> {
        self.expand_in(&AlgebraicField::rationals(), names, rational_bits)
    }

    fn expand_algebraic(
        &self,
        field: &AlgebraicField,
        names: &Variables,
    ) -> Result<Expanded<AlgebraicField>> {
        match field.prime() {
            PrimeRing::Field(_) => self.expand_in(field, names, |_| 0.0),
            PrimeRing::Integers if !field.levels().is_empty() => {
                self.expand_in(field, names, algebraic_bits)
            }
            PrimeRing::Integers if self.has_fractions() => self.expand_rational(names),
            whole => convert(self.expand_whole(whole, names)?, |p, _| Ok(p.embedded(field))),
        }
    }

    fn embedded<K: IntegralDomain>(
        &self,
        base: &K,
        p: &AlgebraicPoly,
        start: usize,
    ) -> Result<Sparse<K>> {
        let image = |c: &Algebraic| {
            let (above, below) = c.rational_parts();
            let cause = || {
                format!(
                    "the coefficient {} is not in the ring of coefficients",
                    c.clone().into_rational()
                )
            };
            base.checked_div(&base.big_integer(above), &base.big_integer(below))
                .ok_or_else(|| ParseError::at(&self.text, start, cause()))
        };
        let images = p.with_coefficients(p.coefficients.iter().map(image).gather::<Result<_>>()?);
        Ok(images.filter_map(|c| (!base.is_zero(c)).then(|| c.clone())))
    }

    fn expand_in<K: IntegralDomain>(
        &self,
        base: &K,
        parameters: &Variables,
        bits: fn(&K::Element) -> f64,
    ) -> Result<Expanded<K>> {
        self.expand_with(base, parameters, bits, None)
    }

    pub(super) fn expand_with<K: IntegralDomain>(
        &self,
        base: &K,
        parameters: &Variables,
        bits: fn(&K::Element) -> f64,
        gcd: Gcd<K>,
    ) -> Result<Expanded<K>> {
        let ring = MultivariateRing::over(base, parameters).with_main_variable();
        let field = as_algebraic(base);
        let meaning = |name: &String| match parameters.position(name) {
            Some(position) => Ok(Meaning::Variable(position + 1)),
            None if let Some((field, same)) = &field
                && let Ok(root) = field.generator(name) =>
            {
                Ok(Meaning::Number(same.restore(root)))
            }
            None if *name == self.variable => Ok(Meaning::Variable(0)),
            None => Err(Error::invalid(format!(
                "the adjoined root `{name}` is not in the ring of coefficients"
            ))),
        };
        let meanings = &self.names.iter().map(meaning).gather::<Result<Vec<_>>>()?;
        let allowance = Allowance::new(&self.text, &self.options);
        let expander =
            Expander { text: &self.text, ring: &ring, meanings, bits, allowance: &allowance };
        let (mut numerators, mut denominators, mut typed) = (Vec::new(), Vec::new(), Vec::new());
        for (tree, start) in &self.trees {
            let [above, below] = expander.fraction(tree, gcd, &mut typed)?;
            numerators.push((above, *start));
            denominators.push((below, *start));
        }
        numerators.extend(denominators.into_iter().chain(typed));
        Ok(numerators)
    }
}

fn convert<A, B>(
    all: Vec<(A, usize)>,
    map: impl Fn(A, usize) -> Result<B>,
) -> Result<Vec<(B, usize)>> {
    all.into_iter().map(|(p, start)| Ok((map(p, start)?, start))).gather()
}
