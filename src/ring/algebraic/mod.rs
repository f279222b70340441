//! ℚ or 𝔽ₚ with roots of polynomials adjoined, one after another.
//!
//! With t² = 2 and then w² = t, the basis is 1, t, w, t·w, and an element is its list of coordinates. Earlier
//! generators vary fastest, so an element of a smaller field is the same list in every larger one.

mod complex;
mod inverse;
mod radicals;
mod spelling;
mod table;

use std::fmt;
use std::sync::{Arc, Mutex};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

pub(crate) use self::complex::ComplexParts;
pub use self::radicals::Radical;
pub use self::spelling::BasisFactor;
use super::conversion::Conversion;
use super::declared::{Algebraic, AlgebraicField, Tower};
pub(crate) use super::declared::{Label, Level, ProductTable};
use super::standard::{Origin, Standard};
use super::traits::power_by_squaring;
use super::{
    Field, GcdDomain, Integers, IntegralDomain, PrimeField, PrimeRing, Rationals, Ring,
    integer_gcd, ratio,
};
use crate::base::error::{Error, Limit, Result};
use crate::base::gather::Gather;

impl Level {
    pub(crate) fn degree(&self) -> usize {
        self.minimal.len() - 1
    }

    /// The exponent of its generator in the basis element at this position.
    pub(crate) fn exponent_at(&self, position: usize) -> usize {
        position / self.stride % self.degree()
    }
}

impl AlgebraicField {
    /// ℚ, with nothing adjoined yet.
    #[inline(never)]
    pub fn rationals() -> Self {
        Self::over(PrimeRing::Integers)
    }

    /// 𝔽ₚ, with nothing adjoined yet.
    pub fn modulo(field: &PrimeField) -> Self {
        Self::over(PrimeRing::Field(field.clone()))
    }

    fn over(prime: PrimeRing) -> Self {
        let table = ProductTable::trivial();
        let last_inverse = Mutex::default();
        Self(Arc::new(Tower { prime, levels: Vec::new(), below: None, table, last_inverse }))
    }

    /// The dimension over ℚ or 𝔽ₚ.
    pub fn degree(&self) -> usize {
        self.0.table.spots.len()
    }

    /// The root that was adjoined under this name.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] when there is none.
    pub fn generator(&self, name: &str) -> Result<Algebraic> {
        let level = self.levels().iter().find(|level| level.label == Label::Name(name.to_owned()));
        let missing = || Error::invalid(format!("no root was adjoined as `{name}`"));
        level.map(|level| self.root_of(level)).ok_or_else(missing)
    }

    /// The [`degree`](Self::degree) coordinates of an element, which over 𝔽ₚ are whole. The basis is the products of
    /// powers of the generators, with the earlier generators varying fastest: 1, t, w, t·w for t² = 2 and w² = t.
    pub fn coordinates(&self, a: &Algebraic) -> Vec<BigRational> {
        let numerator = |position| a.numerators.get(position).cloned().unwrap_or_default();
        (0..self.degree()).map(|position| ratio(numerator(position), &a.denominator)).gather()
    }

    pub(crate) fn prime(&self) -> &PrimeRing {
        &self.0.prime
    }

    /// Whether it is ℚ itself.
    pub(crate) fn is_rationals(&self) -> bool {
        self.degree() == 1 && *self.prime() == PrimeRing::Integers
    }

    pub(crate) fn levels(&self) -> &[Level] {
        &self.0.levels
    }

    pub(crate) fn table(&self) -> &ProductTable {
        &self.0.table
    }

    /// The names of the generators that have one.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.levels().iter().filter_map(|level| match &level.label {
            Label::Name(name) => Some(name.as_str()),
            Label::Root { .. } => None,
        })
    }

    pub(crate) fn basis_element(&self, position: usize) -> Algebraic {
        let mut numerators = vec![BigInt::ZERO; position];
        numerators.push(BigInt::one());
        Algebraic { numerators, denominator: BigInt::one() }
    }

    pub(crate) fn root_of(&self, level: &Level) -> Algebraic {
        match level.degree() {
            1 => self.neg(&level.minimal[0]),
            _ => self.basis_element(level.stride),
        }
    }

    pub(crate) fn require_room_for(&self, degree: usize) -> Result<()> {
        let limit = Limit::FieldDegree;
        let needed = degree.saturating_mul(self.degree());
        let allowed = limit.default_value();
        (needed as u64 <= allowed).then_some(()).ok_or(Error::LimitExceeded { limit, allowed })
    }

    /// The field with a root of `minimal`, which must be monic and irreducible.
    pub(crate) fn extended(&self, label: Label, minimal: Vec<Algebraic>) -> Self {
        debug_assert!(minimal.len() > 1 && self.is_one(&minimal[minimal.len() - 1]));
        let table = ProductTable::above(self, &minimal);
        let mut levels = self.levels().to_vec();
        levels.push(Level { label, minimal, stride: self.degree() });
        let prime = self.prime().clone();
        let below = Some(self.clone());
        Self(Arc::new(Tower { prime, levels, below, table, last_inverse: Mutex::default() }))
    }

    /// The element with these coordinates over a denominator that is not zero in the field.
    pub(crate) fn element(
        &self,
        mut numerators: Vec<BigInt>,
        mut denominator: BigInt,
    ) -> Algebraic {
        if let PrimeRing::Field(field) = self.prime() {
            let inverse = (!denominator.is_one()).then(|| field.inverse(&denominator)).flatten();
            for c in &mut numerators {
                let value = std::mem::take(c);
                *c = field.canonical(inverse.iter().fold(value, |value, inverse| value * inverse));
            }
            denominator = BigInt::one();
        }
        while numerators.pop_if(|c| c.is_zero()).is_some() {}
        if denominator.is_one() {
            return Algebraic { numerators, denominator };
        }
        if let [only] = numerators.as_mut_slice() {
            (*only, denominator) = ratio(std::mem::take(only), &denominator).into_raw();
        } else {
            let all: Vec<&BigInt> = [&denominator].into_iter().chain(&numerators).gather();
            let common = Integers.gcd_all(&all) * denominator.signum();
            if !common.is_one() {
                numerators.iter_mut().chain([&mut denominator]).for_each(|c| *c /= &common);
            }
        }
        Algebraic { numerators, denominator }
    }

    /// The element that is Σ partsⱼ·tʲ for the last generator t, given the degree of the field below it.
    fn joined(&self, parts: &[Algebraic], stride: usize) -> Algebraic {
        let denominator = Algebraic::common_denominator(parts);
        let padded = |part: &Algebraic| {
            let mut numerators = part.times_multiple(&denominator);
            numerators.resize(stride, BigInt::ZERO);
            numerators
        };
        self.element(parts.iter().flat_map(padded).gather(), denominator)
    }
}

impl Algebraic {
    pub(crate) fn common_denominator<'a>(values: impl IntoIterator<Item = &'a Self>) -> BigInt {
        integer_gcd::common_multiple(values.into_iter().map(|a| &a.denominator))
    }

    /// A fraction in lowest terms, as an element of any field over ℚ.
    pub(crate) fn rational(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        let numerators = if numerator.is_zero() { Vec::new() } else { vec![numerator] };
        Self { numerators, denominator }
    }

    /// The numerator and the denominator of an element of the prime field.
    pub(crate) fn rational_parts(&self) -> (&BigInt, &BigInt) {
        static ZERO: BigInt = BigInt::ZERO;
        debug_assert!(self.numerators.len() <= 1);
        (self.numerators.first().unwrap_or(&ZERO), &self.denominator)
    }

    /// The same as a fraction.
    pub(crate) fn into_rational(mut self) -> BigRational {
        debug_assert!(self.numerators.len() <= 1);
        BigRational::new_raw(self.numerators.pop().unwrap_or_default(), self.denominator)
    }

    /// The element as an integer, if it is one.
    pub(crate) fn as_integer(&self) -> Option<&BigInt> {
        (self.numerators.len() <= 1 && self.denominator.is_one()).then(|| self.rational_parts().0)
    }

    /// The element as a fraction, if it lies in the prime field.
    pub(crate) fn as_rational(&self) -> Option<BigRational> {
        let (numerator, denominator) =
            (self.numerators.len() <= 1).then(|| self.rational_parts())?;
        Some(BigRational::new_raw(numerator.clone(), denominator.clone()))
    }

    /// The coordinates times a multiple of the denominator.
    pub(crate) fn times_multiple(&self, multiple: &BigInt) -> Vec<BigInt> {
        if *multiple == self.denominator {
            return self.numerators.clone();
        }
        let factor = multiple / &self.denominator;
        self.numerators.iter().map(|c| c * &factor).gather()
    }

    /// The positions and numerators of the coordinates that are not zero.
    pub(crate) fn parts(&self) -> impl DoubleEndedIterator<Item = (usize, &BigInt)> + Clone {
        self.numerators.iter().enumerate().filter(|(_, c)| !c.is_zero())
    }
}

impl Clone for Algebraic {
    #[inline(never)]
    fn clone(&self) -> Self {
        Self { numerators: self.numerators.clone(), denominator: self.denominator.clone() }
    }
}

impl PartialEq for AlgebraicField {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.prime(), self.levels()) == (other.prime(), other.levels())
    }
}

impl Eq for AlgebraicField {}

impl fmt::Debug for AlgebraicField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.prime() {
            PrimeRing::Integers => f.write_str("Rationals")?,
            PrimeRing::Field(field) => write!(f, "{field:?}")?,
        }
        self.levels().iter().try_for_each(|level| write!(f, "({})", level.label.power(1)))
    }
}

impl Ring for AlgebraicField {
    type Element = Algebraic;

    #[inline(never)]
    fn integer(&self, n: i64) -> Algebraic {
        self.big_integer(&n.into())
    }

    fn add_assign(&self, a: &mut Algebraic, b: &Algebraic) {
        let (mut sum, denominator) = match a.denominator == b.denominator {
            true => (std::mem::take(&mut a.numerators), std::mem::take(&mut a.denominator)),
            false => {
                let common = Algebraic::common_denominator([&*a, b]);
                (a.times_multiple(&common), common)
            }
        };
        sum.resize(sum.len().max(b.numerators.len()), BigInt::ZERO);
        sum.iter_mut().zip(b.times_multiple(&denominator)).for_each(|(y, x)| *y += x);
        *a = self.element(sum, denominator);
    }

    fn negate(&self, a: &mut Algebraic) {
        a.numerators.iter_mut().for_each(|c| self.prime().negate(c));
    }

    fn mul(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        let denominator = &a.denominator * &b.denominator;
        match (a.numerators.as_slice(), b.numerators.as_slice()) {
            ([], _) | (_, []) => self.zero(),
            ([c], all) | (all, [c]) => {
                self.element(all.iter().map(|x| x * c).gather(), denominator)
            }
            _ => self.element(self.table().product(a, b), denominator * &self.table().scale),
        }
    }

    fn zero(&self) -> Algebraic {
        Algebraic { numerators: Vec::new(), denominator: BigInt::one() }
    }

    #[inline(never)]
    fn big_integer(&self, n: &BigInt) -> Algebraic {
        self.element(vec![n.clone()], BigInt::one())
    }

    fn is_zero(&self, a: &Algebraic) -> bool {
        a.numerators.is_empty()
    }

    fn is_one(&self, a: &Algebraic) -> bool {
        matches!(a.numerators.as_slice(), [only] if only.is_one()) && a.denominator.is_one()
    }

    fn pow(&self, a: &Algebraic, n: u64) -> Algebraic {
        match (self.prime(), a.as_rational()) {
            // The power of a fraction in lowest terms needs no gcd.
            (PrimeRing::Integers, Some(fraction)) => {
                Algebraic::rational(Rationals.pow(&fraction, n))
            }
            _ => power_by_squaring(self, a, n),
        }
    }

    fn format(&self, a: &Algebraic, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(a, f)
    }

    #[inline(never)]
    fn footprint(&self, a: &Algebraic) -> usize {
        let typical = a.numerators.last().map_or(0, |c| Integers.footprint(c));
        size_of::<Vec<BigInt>>() + Integers.footprint(&a.denominator) + typical * a.numerators.len()
    }

    const ORIGIN: Origin = Origin::Algebraic;

    fn standard(&self) -> Option<Standard<'_, Algebraic>> {
        Some(Standard::Algebraic(self.clone(), Conversion::SAME))
    }
}

impl IntegralDomain for AlgebraicField {
    fn checked_div(&self, a: &Algebraic, b: &Algebraic) -> Option<Algebraic> {
        if let [only] = b.numerators.as_slice() {
            let numerators = a.numerators.iter().map(|c| c * &b.denominator).gather();
            return Some(self.element(numerators, &a.denominator * only));
        }
        Some(self.mul(a, &self.reciprocal(b)?))
    }
}

impl GcdDomain for AlgebraicField {
    fn gcd(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        self.integer((!self.is_zero(a) || !self.is_zero(b)).into())
    }

    fn unit_part(&self, a: &Algebraic) -> Algebraic {
        if self.is_zero(a) { self.one() } else { a.clone() }
    }
}

impl Field for AlgebraicField {}
