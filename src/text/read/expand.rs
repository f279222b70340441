//! Multiplies out a syntax tree, charging each step to the limit before it is taken.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::run::Run;
use super::syntax::Node;
use crate::base::error::{Error, Limit, ParseError, Result};
use crate::base::gather::{Both, Gather};
use crate::base::meter::Meter;
use crate::base::options::Options;
use crate::modular::grid::monomials_up_to;
use crate::poly::{MultivariateRing, Sparse};
use crate::ring::{Algebraic, AlgebraicField, IntegralDomain, Ring, modulus_of};
use crate::sparse::{MultivariatePoly, Variables};

/// What [`Limit::Expansion`] allows for one text.
pub(super) struct Allowance<'a> {
    meter: Meter,
    pub(super) options: &'a Options,
}

impl<'a> Allowance<'a> {
    pub(super) fn new(text: &str, options: &'a Options) -> Self {
        /// Added to the limit, so that a long plain sum always passes.
        const PER_BYTE: u64 = 500;
        let work = options.allowed(Limit::Expansion).saturating_add(PER_BYTE * text.len() as u64);
        Self { meter: Meter::new(work), options }
    }

    /// A byte held counts as several operations, which bounds the memory too.
    #[inline(never)]
    pub(super) fn charge(&self, operations: f64, bytes: f64) -> Result<()> {
        self.options.check_cancelled()?;
        let is_allowed = self.meter.take_about(operations + 8.0 * bytes);
        if is_allowed { Ok(()) } else { Err(self.options.exceeded(Limit::Expansion)) }
    }
}

/// Enough about a polynomial to price work on it.
#[derive(Clone, Copy)]
struct Size {
    terms: f64,
    bits: f64,
}

/// Karatsuba's time for a product of numbers with these bits.
#[inline(never)]
fn multiplication(a: f64, b: f64) -> f64 {
    let small = a.min(b) / 64.0;
    let large = a.max(b) / 64.0;
    if large < 0.9 { 8.0 } else { 50.0 + 4.0 * large * small.max(1.0).powf(0.6) }
}

/// C(n, 0), …, C(n, n).
fn binomials<K: Ring>(ring: &K, n: u64) -> Vec<K::Element> {
    let mut choose = BigInt::from(1);
    let next = |k| {
        let following = &choose * (n - k) / (k + 1);
        ring.big_integer(&std::mem::replace(&mut choose, following))
    };
    (0..=n).map(next).gather()
}

/// The same without long integers, if n! has an inverse.
fn by_factorials<K: IntegralDomain>(ring: &K, n: u64) -> Option<Vec<K::Element>> {
    // n!/k! for each k.
    let mut falling = vec![ring.one()];
    (1..=n as i64)
        .rev()
        .for_each(|k| falling.push(ring.mul(&falling[falling.len() - 1], &ring.integer(k))));
    let inverse = ring.checked_div(&ring.one(), falling.last()?)?;
    let pairs = falling.iter().zip(falling.iter().rev());
    Some(pairs.map(|(a, b)| ring.mul(&ring.mul(a, b), &inverse)).gather())
}

/// What a name in the trees stands for.
pub(super) enum Meaning<E> {
    /// A variable of the ring, where 0 is the main one.
    Variable(usize),
    Number(E),
}

pub(super) struct Expander<'a, K: Ring> {
    pub(super) text: &'a str,
    pub(super) ring: &'a MultivariateRing<K>,
    pub(super) meanings: &'a [Meaning<K::Element>],
    /// The bits of a coefficient, unless the ring keeps them bounded.
    pub(super) bits: fn(&K::Element) -> f64,
    pub(super) allowance: &'a Allowance<'a>,
}

/// For an element of ℚ.
pub(super) fn rational_bits(value: &Algebraic) -> f64 {
    let (above, below) = value.rational_parts();
    // Reducing fractions makes them far dearer than integers.
    let denominator = if below.is_one() { 0 } else { 64 + 4 * below.bits() };
    (above.bits() - u64::from(above.bits() == 1) + denominator) as f64
}

impl<K: IntegralDomain> Expander<'_, K> {
    #[inline(never)]
    fn size(&self, p: &Sparse<K>) -> Size {
        Size {
            terms: p.term_count() as f64,
            bits: p.coefficients.iter().map(self.bits).fold(0.0, f64::max),
        }
    }

    #[inline(never)]
    fn bytes(&self, size: Size) -> f64 {
        size.terms * (40.0 + 8.0 * self.ring.layout().words() as f64 + size.bits / 8.0)
    }

    #[inline(never)]
    fn product_work(&self, a: Size, b: Size) -> f64 {
        a.terms
            * b.terms
            * (multiplication(a.bits, b.bits) + 4.0 * self.ring.layout().words() as f64)
    }

    #[inline(never)]
    fn require_degrees(&self, degrees: impl Iterator<Item = f64>) -> Result<()> {
        // Whatever the limit, exponents stay far from overflowing.
        let largest = degrees.fold(0.0, f64::max);
        self.allowance
            .options
            .require(Limit::Exponent, if largest < 1e15 { largest } else { f64::INFINITY })
    }

    pub(super) fn multiply(&self, a: &Sparse<K>, b: &Sparse<K>) -> Result<Sparse<K>> {
        let degrees: Vec<f64> =
            a.degrees().iter().zip(b.degrees()).map(|(&m, n)| m as f64 + n as f64).gather();
        self.require_degrees(degrees.iter().copied())?;
        let left = self.size(a);
        let right = self.size(b);
        let terms =
            (left.terms * right.terms).min(degrees.iter().map(|degree| degree + 1.0).product());
        // The factors are dropped, so only the growth is held.
        let growth = self.bytes(Size { terms, bits: left.bits + right.bits })
            - self.bytes(left).max(self.bytes(right));
        self.allowance
            .charge(self.product_work(left, right) + degrees.len() as f64, growth.max(0.0))?;
        self.stoppable_product(a, b)
    }

    #[inline(never)]
    fn stoppable_product(&self, a: &Sparse<K>, b: &Sparse<K>) -> Result<Sparse<K>> {
        if a.term_count().min(b.term_count()) <= 1 {
            return Ok(self.ring.mul(a, b));
        }
        self.ring.sum_of_products_within(&[(a, b)], &[], self.allowance.options.checkpoint())
    }

    fn power(&self, base: &Sparse<K>, exponent: f64) -> Result<Sparse<K>> {
        let own = self.size(base);
        let degrees = base.degrees();
        self.require_degrees(degrees.iter().map(|&degree| degree as f64 * exponent))?;
        let at = |k: f64| Size {
            terms: monomials_up_to((own.terms - 1.0).max(0.0), k)
                .min(degrees.iter().map(|&degree| degree as f64 * k + 1.0).product()),
            bits: k * (own.bits + own.terms.max(1.0).log2()),
        };
        if base.term_count() == 2 {
            let is_modular = modulus_of(self.ring.base()).is_some();
            let quick =
                is_modular.then(|| by_factorials(self.ring.base(), exponent as u64)).flatten();
            let (largest, step) = match quick {
                Some(_) => (Size { bits: 0.0, ..at(exponent) }, 0.0),
                None => (at(exponent), exponent / 4.0),
            };
            self.allowance.charge(
                exponent * (3.0 * multiplication(largest.bits / 2.0, own.bits * exponent) + step),
                self.bytes(largest) / 4.0,
            )?;
            let row = quick.unwrap_or_else(|| binomials(self.ring.base(), exponent as u64));
            return Ok(self.binomial_power(base, row));
        }
        let half = at((exponent / 2.0).ceil());
        let by_squaring = 1.5 * self.product_work(half, half);
        let by_repeating = if own.terms > 1.0 {
            exponent * self.product_work(own, at(0.7 * exponent))
        } else {
            f64::INFINITY
        };
        self.allowance.charge(
            by_squaring.min(by_repeating) + degrees.len() as f64,
            self.bytes(at(exponent)),
        )?;
        Ok(match (by_repeating < by_squaring, base.term_count()) {
            (true, _) => (0..exponent as u64)
                .try_fold(self.ring.one(), |power, _| self.stoppable_product(&power, base))?,
            (false, 1) => {
                let powers: Vec<(usize, u64)> =
                    degrees.iter().map(|degree| degree * exponent as u64).enumerate().gather();
                self.ring
                    .term(self.ring.base().pow(&base.coefficients[0], exponent as u64), &powers)
            }
            (false, _) => (0..u64::BITS - (exponent as u64).leading_zeros()).rev().try_fold(
                self.ring.one(),
                |power, bit| {
                    let square = self.stoppable_product(&power, &power)?;
                    if exponent as u64 >> bit & 1 == 1 {
                        self.stoppable_product(&square, base)
                    } else {
                        Ok(square)
                    }
                },
            )?,
        })
    }

    /// The power whose binomial coefficients are `row`.
    fn binomial_power(&self, base: &Sparse<K>, row: Vec<K::Element>) -> Sparse<K> {
        let numbers = self.ring.base();
        let terms = base.terms().gather::<Vec<_>>();
        let n = row.len() as u64 - 1;
        let powers = |c: &K::Element| {
            std::iter::successors(Some(numbers.one()), |power| Some(numbers.mul(power, c)))
                .take(row.len())
                .gather::<Vec<_>>()
        };
        let pairs = powers(terms[0].1).into_iter().zip(powers(terms[1].1).into_iter().rev());
        let term = |((k, choose), (first, second)): ((u64, _), (K::Element, K::Element))| {
            (
                terms[0].0.iter().zip(&terms[1].0).map(|(a, b)| a * k + b * (n - k)).gather(),
                numbers.mul(&numbers.mul(&first, &second), choose),
            )
        };
        self.ring.collect((0..).zip(&row).zip(pairs).map(term).gather())
    }

    fn division_by_zero(&self, offset: usize) -> Error {
        let cause = match modulus_of(self.ring.base()) {
            Some(_) => "division by zero, or by a multiple of the modulus or of a factor of it",
            None => "division by zero",
        };
        ParseError::at(self.text, offset, cause)
    }

    fn divide(&self, p: &Sparse<K>, divisor: &Sparse<K>, offset: usize) -> Result<Sparse<K>> {
        self.allowance.charge(10.0 * self.product_work(self.size(p), self.size(divisor)), 0.0)?;
        self.ring.checked_div(p, divisor).ok_or_else(|| self.division_by_zero(offset))
    }

    /// The value of a tree without names, whatever the ring is.
    pub(super) fn rational(&self, node: &Node) -> Result<BigRational> {
        let ring = MultivariateRing::over(&AlgebraicField::rationals(), &Variables::none());
        let Self { text, allowance, .. } = *self;
        let numbers = Expander { text, ring: &ring, meanings: &[], bits: rational_bits, allowance };
        Ok(numbers
            .expand(node)?
            .coefficients
            .pop()
            .map(Algebraic::into_rational)
            .unwrap_or_default())
    }

    /// The numerator and the denominator of an exponent.
    pub(super) fn exponent(&self, node: &Node) -> Result<(f64, f64)> {
        const EXACT_IN_FLOAT: usize = 15;
        if let Node::Number(digits, 0, _) = node
            && let Some(small) = digits.parse().ok().filter(|_| digits.len() <= EXACT_IN_FLOAT)
        {
            return Ok((small, 1.0));
        }
        let value =
            if let Node::Integer(n) = node { n.clone().into() } else { self.rational(node)? };
        let [size, index] = [value.numer(), value.denom()].map_both(|n| {
            let short = u64::try_from(n.magnitude()).ok().filter(|&size| size < 1 << 50);
            short.map_or(f64::INFINITY, |size| size as f64)
        });
        Ok((if value.is_negative() { -size } else { size }, index))
    }

    pub(super) fn signed_power(
        &self,
        base: &Sparse<K>,
        exponent: f64,
        offset: usize,
    ) -> Result<Sparse<K>> {
        self.require_degrees([exponent.abs()].into_iter())?;
        if exponent < 0.0 && !base.is_constant() {
            return Err(ParseError::at(
                self.text,
                offset,
                "a negative exponent does not give a polynomial in the main variable",
            ));
        }
        let power = self.power(base, exponent.abs())?;
        if exponent < 0.0 { self.divide(&self.ring.one(), &power, offset) } else { Ok(power) }
    }

    /// Splitting in halves makes a long number cost a few multiplications instead of quadratic time.
    fn integer(&self, digits: &str) -> Result<BigInt> {
        if digits.len() <= 4000 {
            return Ok(digits
                .parse::<u64>()
                .map_or_else(|_| digits.parse().unwrap_or_default(), BigInt::from));
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        let bits = 3.4 * low.len() as f64;
        self.allowance.charge(2.0 * multiplication(bits, bits), 0.0)?;
        Ok(self.integer(high)? * crate::ring::Integers.pow(&10.into(), low.len() as u64)
            + self.integer(low)?)
    }

    fn number(&self, digits: &str, exponent: i64, offset: usize) -> Result<Sparse<K>> {
        // Trailing zeros cancel first, so that `2.0` is an integer.
        let zeros =
            (digits.len() - digits.trim_end_matches('0').len()).min((-exponent).max(0) as usize);
        let value = self.ring.big_integer(&self.integer(&digits[..digits.len() - zeros])?);
        match exponent + zeros as i64 {
            0 => Ok(value),
            tens => self
                .multiply(&value, &self.signed_power(&self.ring.integer(10), tens as f64, offset)?),
        }
    }

    /// The terms of a run as they were written: not sorted, not combined, and so fit only to be summed.
    fn loose_terms(&self, run: &Run, names: &[usize]) -> Result<Sparse<K>> {
        let largest = run.powers.iter().map(|power| power.1).max().unwrap_or(0);
        self.require_degrees([largest.into()].into_iter())?;
        let base = self.ring.base();
        let layout = self.ring.layout().holding(largest.into());
        self.allowance.charge(0.0, (run.terms.len() * layout.words()) as f64 * 8.0)?;
        let place = |&name: &usize| match &self.meanings[name] {
            Meaning::Variable(variable) => Ok(layout.place(*variable)),
            Meaning::Number(value) => Err(value),
        };
        let fields: Vec<_> = names.iter().map(place).gather();
        let mut coefficients: Vec<_> = run.terms.iter().map(|term| base.integer(term.0)).gather();
        let mut monomials = vec![0; run.terms.len() * layout.words()];
        let mut start = 0;
        let terms = monomials.chunks_exact_mut(layout.words()).zip(&mut coefficients);
        for ((monomial, c), &(_, end)) in terms.zip(&run.terms) {
            for &(name, exponent) in &run.powers[std::mem::replace(&mut start, end)..end] {
                match fields[name as usize] {
                    Ok((word, shift)) => monomial[word] |= u64::from(exponent) << shift,
                    Err(number) => {
                        let bits = (self.bits)(number) * f64::from(exponent);
                        self.allowance.charge(multiplication(bits, bits), 0.0)?;
                        *c = base.mul(c, &base.pow(number, exponent.into()));
                    }
                }
            }
        }
        for extra in &run.extras {
            let number = base.big_integer(&self.integer(&self.text[extra.digits.clone()])?);
            let c = &mut coefficients[extra.term];
            self.allowance.charge(multiplication((self.bits)(c), (self.bits)(&number)), 0.0)?;
            let undefined = || self.division_by_zero(extra.digits.start - 1);
            *c = match extra.is_divisor {
                true => base.checked_div(c, &number).ok_or_else(undefined)?,
                false => base.mul(c, &number),
            };
        }
        Ok(MultivariatePoly { layout, monomials, coefficients })
    }

    pub(super) fn expand(&self, node: &Node) -> Result<Sparse<K>> {
        let ring = self.ring;
        match node {
            Node::Number(digits, exponent, offset) => self.number(digits, *exponent, *offset),
            Node::Integer(n) => Ok(ring.big_integer(n)),
            Node::Name(name) => {
                self.allowance.charge(0.0, 8.0 * ring.layout().words() as f64)?;
                Ok(match &self.meanings[*name] {
                    Meaning::Variable(variable) => ring.term(ring.base().one(), &[(*variable, 1)]),
                    Meaning::Number(value) => ring.constant(value.clone()),
                })
            }
            Node::Run(run, names) => self.loose_terms(run, names),
            Node::Sum(terms) => {
                let mut parts = Vec::with_capacity(terms.len());
                for (subtracted, term) in terms {
                    let mut part = self.expand(term)?;
                    self.allowance
                        .charge(20.0 * part.term_count() as f64, part.monomials.len() as f64)?;
                    if *subtracted {
                        ring.negate(&mut part);
                    }
                    parts.push(part);
                }
                Ok(ring.sum(parts))
            }
            Node::Product(factors) => {
                let mut product = self.expand(&factors[0].1)?;
                for (slash, factor) in &factors[1..] {
                    let factor = self.expand(factor)?;
                    product = slash.map_or_else(
                        || self.multiply(&product, &factor),
                        |offset| self.divide(&product, &factor, offset),
                    )?;
                }
                Ok(product)
            }
            Node::Power(parts, offset) => match self.exponent(&parts.1)? {
                (exponent, 1.0) => self.signed_power(&self.expand(&parts.0)?, exponent, *offset),
                (exponent, index) => {
                    self.signed_power(&self.root(&parts.0, index, *offset)?, exponent, *offset)
                }
            },
        }
    }
}
