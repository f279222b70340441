//! ℚ with real radicals adjoined, as an ordered field.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, Zero};

use super::ball::{Ball, Precision};
use super::ground::{Ground, work_on};
use super::sign::{Sign, sign_of};
use super::value::Root;
use crate::arithmetic::numbers::homogeneous_value;
use crate::base::budget::{Budget, Budgeted};
use crate::base::error::{Error, Result};
use crate::base::gather::{Both, Gather};
use crate::base::lookup::Lookup;
use crate::gcd::gcd;
use crate::poly::UnivariatePoly;
use crate::ring::algebraic::{BasisFactor, Label};
use crate::ring::{Algebraic, AlgebraicField, ratio};

/// A field whose generators are all positive roots of integers.
pub(crate) struct RealField<'a> {
    pub(super) field: AlgebraicField,
    budget: &'a Budget<'a>,
    /// Enclosures of the basis elements, by precision and position.
    basis: RefCell<Lookup<(Precision, usize), Ball>>,
}

impl<'a> RealField<'a> {
    pub(crate) fn new(field: &AlgebraicField, budget: &'a Budget<'a>) -> Result<Self> {
        Self::require(field)?;
        Ok(Self { field: field.clone(), budget, basis: RefCell::default() })
    }

    /// Fails unless the numbers of a field have signs.
    pub(crate) fn require(field: &AlgebraicField) -> Result<()> {
        if field.prime().field().is_some() {
            return Err(Error::invalid(
                "numbers modulo a prime have no signs, so none of them is real",
            ));
        }
        field.levels().iter().try_for_each(|level| match &level.label {
            Label::Root { radicand, .. } if radicand.is_positive() => Ok(()),
            Label::Root { radicand, .. } => Err(Error::invalid(format!(
                "sqrt({radicand}) is not real, so the coefficients have no signs"
            ))),
            Label::Name(name) => Err(Error::invalid(format!(
                "the adjoined `{name}` may be any root of its polynomial, real or not; write a real number with radicals"
            ))),
        })
    }

    fn enclose_basis(&self, position: usize, precision: Precision) -> Ball {
        let bits = precision.bits();
        let enclose = |factor: &BasisFactor| match factor {
            BasisFactor::Root { radicand, exponent, index } => {
                let scaled = Pow::pow(radicand, exponent) << (bits * u64::from(*index));
                Ball { middle: scaled.nth_root(*index), radius: BigInt::one() }
            }
            BasisFactor::Power(..) => unreachable!("`new` takes no named generator"),
        };
        let factors = self.field.basis_factors(position);
        let product = factors.iter().map(enclose).reduce(|all, next| all.times(&next, bits));
        product.unwrap_or_else(|| Ball::exactly(BigInt::one() << bits))
    }

    /// An enclosure of the number with these coordinates, in units of the precision.
    fn enclose(&self, coordinates: &[BigInt], precision: Precision) -> Budgeted<Ball> {
        self.budget.spend(work_on(coordinates, 2 << precision.0))?;
        let mut basis = self.basis.borrow_mut();
        let mut sum = Ball::default();
        for (position, c) in coordinates.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let known = basis.entry((precision, position));
            sum.add_multiple(c, known.or_insert_with(|| self.enclose_basis(position, precision)));
        }
        Ok(sum)
    }

    fn sign_of_coordinates(&self, coordinates: &[BigInt]) -> Budgeted<Sign> {
        if let [only] = coordinates {
            return Ok(sign_of(only));
        }
        // The basis is independent. So zero has an exact enclosure, and any other number shows its sign in the end.
        let mut precision = Precision(0);
        loop {
            if let Some(sign) = self.enclose(coordinates, precision)?.sign() {
                return Ok(sign);
            }
            precision = precision.next();
        }
    }

    pub(crate) fn sign(&self, number: &Algebraic) -> Budgeted<Sign> {
        self.sign_of_coordinates(&number.numerators)
    }
}

/// Whether all these numbers lie in ℚ.
pub(super) fn are_rational(numbers: &[Algebraic]) -> bool {
    numbers.iter().all(|c| c.numerators.len() <= 1)
}

impl Ground<Algebraic> for RealField<'_> {
    fn budget(&self) -> &Budget<'_> {
        self.budget
    }

    fn enclose_all(&self, f: &[Algebraic], precision: Precision) -> Budgeted<Rc<[Ball]>> {
        let multiple = Algebraic::common_denominator(f);
        let whole = f.iter().map(|c| c.times_multiple(&multiple));
        match are_rational(f) {
            true => Ok(whole
                .map(|mut c| Ball::exactly(c.pop().unwrap_or_default()))
                .gather::<Vec<_>>()
                .into()),
            false => {
                Ok(whole.map(|c| self.enclose(&c, precision)).gather::<Budgeted<Vec<_>>>()?.into())
            }
        }
    }

    fn sign_at(&self, f: &[Algebraic], value: &BigRational) -> Budgeted<Sign> {
        if f.iter().all(|c| c.numerators.len() <= 1 && c.denominator.is_one()) {
            let whole: Vec<&BigInt> = f.iter().map(|c| c.rational_parts().0).gather();
            let value = homogeneous_value(&whole, value.numer(), value.denom());
            self.budget.spend(work_on(std::slice::from_ref(&value), f.len()))?;
            return Ok(sign_of(&value));
        }
        // Horner's rule in each coordinate, with every denominator multiplied away.
        let mut weight = Algebraic::common_denominator(f);
        let mut sum = vec![BigInt::ZERO; f.iter().map(|c| c.numerators.len()).max().unwrap_or(0)];
        for c in f.iter().rev() {
            sum.iter_mut().for_each(|x| *x *= value.numer());
            sum.iter_mut().zip(c.times_multiple(&weight)).for_each(|(x, term)| *x += term);
            weight *= value.denom();
            self.budget.spend(work_on(&sum, 4))?;
        }
        self.sign_of_coordinates(&sum)
    }

    fn has_root(&self, f: &[Algebraic], root: &Root<Algebraic>) -> Budgeted<bool> {
        let pair = [f, &root.defining.coefficients]
            .map_both(|f| UnivariatePoly::new(&self.field, f.to_vec()));
        let common = gcd(&pair, &self.budget.options.inner())?;
        // The gcd divides the root's polynomial, so it is square-free and has no other root in the span.
        let [low, high] = root.span().ends();
        Ok(self.sign_at(common.coefficients(), &low)?
            != self.sign_at(common.coefficients(), &high)?)
    }

    fn height(&self, f: &[Algebraic]) -> u64 {
        f.iter().flat_map(|c| &c.numerators).map(BigInt::bits).max().unwrap_or(0)
    }

    fn linear_root(&self, f: &[Algebraic]) -> Option<BigRational> {
        let [low, lead] = f else { return None };
        let [low, lead] = [low.as_rational()?, lead.as_rational()?];
        Some(ratio(-low.numer() * lead.denom(), &(low.denom() * lead.numer())))
    }
}
