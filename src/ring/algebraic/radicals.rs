//! Roots of rational numbers as elements of a field.
//!
//! Positive real radicals whose ratios are irrational are linearly independent (Besicovitch, Mordell), and stay
//! so beside i. So a radical is in a field of radicals only as a rational multiple of a basis element, and the
//! minimal polynomial of a new one ρ is tᵈ − ρᵈ for the least d with ρᵈ in the field. Nothing is factored.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, Zero};

use crate::base::error::{Error, Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::ring::declared::{Algebraic, AlgebraicField, Label};
use crate::ring::{Ring, ratio};

/// The principal root of a rational number, from which [`AlgebraicField::with_radicals`] makes a field.
#[derive(Clone, Debug)]
pub struct Radical {
    /// It is negative only under a square root.
    pub(crate) radicand: BigRational,
    pub(crate) index: u32,
}

fn exact_root(n: &BigInt, index: u32) -> Option<BigInt> {
    Some(n.nth_root(index)).filter(|root| Pow::pow(root, index) == *n)
}

impl Radical {
    /// The positive root of this index, or for a negative radicand and the index 2, i times that of its size.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for the index 0, a zero denominator, or a higher root of a negative number;
    /// [`Limit::FieldDegree`] for an index past it.
    pub fn new(radicand: BigRational, index: u32) -> Result<Self> {
        let (numerator, denominator) = radicand.into_raw();
        if index == 0 || denominator.is_zero() {
            return Err(Error::invalid(
                "a radical needs an index and a denominator that are not 0",
            ));
        }
        let radicand = ratio(numerator, &denominator);
        if radicand.is_negative() && index > 2 {
            return Err(Error::invalid(
                "a negative number has several such roots; take the sign out for a real one",
            ));
        }
        Options::new().require(Limit::FieldDegree, index.into())?;
        Ok(Self { radicand, index })
    }

    /// The principal square root of an integer.
    pub fn sqrt(radicand: impl Into<BigInt>) -> Self {
        Self { radicand: radicand.into().into(), index: 2 }
    }

    /// A root of a short integer that generates the same field: √2 for √8, and ∛2 for ∛(1/4).
    fn simplified(&self) -> (BigInt, u32) {
        const SMALL: u32 = 1 << 10;
        let above = self.radicand.numer().abs();
        let below = self.radicand.denom();
        let mut index = self.index;
        let mut size =
            if above.is_one() { below.clone() } else { above * Pow::pow(below, index - 1) };
        loop {
            let powers = (2..SMALL).map(|base| Pow::pow(BigInt::from(base), index));
            for power in powers.take_while(|power| *power <= size).gather::<Vec<_>>() {
                while size.is_multiple_of(&power) {
                    size /= &power;
                }
            }
            let root = |exponent| Some((exact_root(&size, exponent)?, exponent));
            match (2..=index).find_map(root).filter(|_| !size.is_one()) {
                Some((_, exponent)) if exponent == index => size = BigInt::one(),
                Some((root, exponent)) => (size, index) = (root, index / index.gcd(&exponent)),
                None => break,
            }
        }
        if self.radicand.is_negative() { (-size, 2) } else { (size, index) }
    }
}

impl AlgebraicField {
    /// The least field that holds ℚ and these radicals.
    ///
    /// ```
    /// use subresultant::{AlgebraicField, Radical, Ring};
    ///
    /// let field = AlgebraicField::with_radicals(&[Radical::sqrt(2), Radical::sqrt(3)])?;
    /// let root = field.radical(&Radical::sqrt(24)).unwrap();
    /// assert_eq!(field.display(&root).to_string(), "2*sqrt(6)");
    /// assert_eq!(field.radical(&Radical::sqrt(5)), None);
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Limit::FieldDegree`].
    pub fn with_radicals(radicals: &[Radical]) -> Result<Self> {
        let mut field = Self::rationals();
        let nonzero = radicals.iter().filter(|radical| !radical.radicand.is_zero());
        let mut simple: Vec<(BigInt, u32)> = nonzero.map(Radical::simplified).gather();
        simple.order_by_key(|(n, index)| (u32::MAX - index, n.abs(), n.is_negative()));
        simple.dedup();
        for (radicand, index) in simple {
            let power = |d: u32| {
                let radical = Radical { radicand: radicand.clone().into(), index: index / d };
                Some((d as usize, field.radical(&radical)?))
            };
            let least = (1..=index).filter(|d| index % d == 0).find_map(power);
            if let Some((degree @ 2.., power)) = least {
                field.require_room_for(degree)?;
                let mut minimal = vec![field.zero(); degree + 1];
                (minimal[0], minimal[degree]) = (field.neg(&power), field.one());
                field = field.extended(Label::Root { radicand, index }, minimal);
            }
        }
        Ok(field)
    }

    /// How many square roots of negative numbers make up a basis element, if it has no named generator.
    fn quarter_turns(&self, position: usize) -> Option<usize> {
        let present = self.levels().iter().filter(|level| level.exponent_at(position) > 0);
        let turns = present.map(|level| match &level.label {
            Label::Root { radicand, .. } => Some(usize::from(radicand.is_negative())),
            Label::Name(_) => None,
        });
        turns.sum()
    }

    /// A radical as an element, if the radicals of this field give it. Modulo a prime no root is the principal one.
    pub fn radical(&self, radical: &Radical) -> Option<Algebraic> {
        let Radical { radicand, index } = radical;
        if self.prime().field().is_some() {
            return None;
        }
        if *index == 1 || radicand.is_zero() {
            return Some(self.element(vec![radicand.numer().clone()], radicand.denom().clone()));
        }
        debug_assert!(*index == 2 || radicand.is_positive());
        (0..self.degree()).find_map(|position| {
            let turns = self.quarter_turns(position)?;
            let basis = self.basis_element(position);
            let power = (turns % 2 == usize::from(radicand.is_negative()))
                .then(|| self.pow(&basis, (*index).into()))?;
            let [above] = power.numerators.as_slice() else { return None };
            let rest = ratio(radicand.numer() * &power.denominator, &(radicand.denom() * above));
            let size = exact_root(&rest.numer().abs(), *index)?;
            let signed = if turns % 4 < 2 { size } else { -size };
            Some(self.mul(&basis, &self.element(vec![signed], exact_root(rest.denom(), *index)?)))
        })
    }
}
