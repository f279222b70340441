//! Narrowing the interval of a root, and so finding its digits and the signs of polynomials there.

use std::cell::Ref;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::ball::{Ball, Precision, Span, dyadic};
use super::ground::{Ground, work_on};
use super::sign::Sign;
use super::value::{Refinement, Root, Value};
use crate::base::budget::Budgeted;

/// f(numerator/2^bits)·2^guard, by Horner's rule with each product rounded to a whole number.
fn ball_at(f: &[Ball], numerator: &BigInt, bits: u64, guard: u64) -> Ball {
    let size = numerator.abs();
    let mut value = Ball::default();
    for c in f.iter().rev() {
        value.middle = ((value.middle * numerator) >> bits) + (&c.middle << guard);
        // Each of the two shifts rounds down by less than one unit.
        value.radius = ((value.radius * &size) >> bits) + (&c.radius << guard) + 2;
    }
    value
}

impl<N> Root<N> {
    /// The sign of its polynomial at numerator/2^bits, and the value in some unit that depends on `precision`,
    /// which is raised as far as the sign needs.
    fn value_near(
        &self,
        ground: &dyn Ground<N>,
        numerator: &BigInt,
        bits: u64,
        precision: &mut Precision,
    ) -> Budgeted<(Sign, BigInt)> {
        let f = &self.defining.coefficients;
        let start = *precision;
        loop {
            while self.coefficients.borrow().len() <= precision.0 {
                let next = Precision(self.coefficients.borrow().len());
                let balls = ground.enclose_all(f, next)?;
                self.coefficients.borrow_mut().push(balls);
            }
            let value = ball_at(
                &self.coefficients.borrow()[precision.0],
                numerator,
                bits,
                precision.bits(),
            );
            // A pass takes four words of the numerator.
            let passes = f.len() * (2 + bits as usize / 256);
            ground.budget().spend(work_on(std::slice::from_ref(&value.middle), passes))?;
            if let Some(sign) = value.sign() {
                return Ok((sign, value.middle));
            }
            if *precision == Precision::doubtful(ground.height(f)).max(start.next())
                && ground.sign_at(f, &dyadic(numerator, bits))? == Sign::Equal
            {
                *precision = start;
                return Ok((Sign::Equal, BigInt::ZERO));
            }
            *precision = precision.next();
        }
    }

    /// One step of Abbott's quadratic interval refinement (2006): it guesses by the secant which of 2^gain parts
    /// has the root, and asks for twice the gain after each success.
    pub(super) fn narrow(&self, ground: &dyn Ground<N>) -> Budgeted<()> {
        let Span { low, high, bits } = self.span();
        let Refinement::Gain(gain) = self.refinement.get() else {
            // The width is 2 units before and after, and the bits double.
            let middle = (low + high) << (bits + 1);
            self.span.replace(Span { low: &middle - 1, high: middle + 1, bits: 2 * bits + 2 });
            return Ok(());
        };
        // In the finer units, each part is as wide as the whole was.
        let width = &high - &low;
        let bits = bits + gain;
        let [mut low, mut high] = [low << gain, high << gain];
        let mut precision = Precision::of(bits + gain);
        let mut guess = BigInt::one();
        if gain > 1 {
            // The two values must be in one unit.
            let (at_low, total) = loop {
                let at_low = self.value_near(ground, &low, bits, &mut precision)?.1.abs();
                let used = precision;
                let total = &at_low + self.value_near(ground, &high, bits, &mut precision)?.1.abs();
                if precision == used {
                    break (at_low, total);
                }
            };
            let parts = BigInt::one() << gain;
            let nearest = (2u8 * &parts * at_low + &total) / (2u8 * total + 1u8);
            guess = nearest.clamp(BigInt::one(), parts - 1);
        }
        // The sign at the guess says on which side the other end of the part is. Even a miss cuts something off.
        let mut probe = &low + guess * &width;
        for _ in 0..2 {
            if probe <= low || probe >= high {
                break;
            }
            match self.value_near(ground, &probe, bits, &mut precision)?.0 {
                Sign::Equal => {
                    let middle: BigInt = 2 * probe;
                    self.refinement.set(Refinement::AroundMiddle);
                    self.span.replace(Span { low: &middle - 1, high: middle + 1, bits: bits + 1 });
                    return Ok(());
                }
                sign if sign == self.sign_at_low => {
                    low = probe.clone();
                    probe += &width;
                }
                _ => {
                    high = probe.clone();
                    probe -= &width;
                }
            }
        }
        let is_hit = &high - &low == width;
        self.refinement.set(Refinement::Gain(if is_hit { 2 * gain } else { (gain / 2).max(1) }));
        self.span.replace(Span { low, high, bits });
        Ok(())
    }

    /// A step that aims at no more than so many bits, since each bit makes all later work on the root dearer.
    pub(super) fn narrow_by(&self, ground: &dyn Ground<N>, most: u64) -> Budgeted<()> {
        if let Refinement::Gain(gain) = self.refinement.get() {
            self.refinement.set(Refinement::Gain(gain.min(most)));
        }
        self.narrow(ground)
    }

    /// Narrows it to a width below 2^−bits.
    pub(super) fn narrow_to(&self, ground: &dyn Ground<N>, bits: u64) -> Budgeted<()> {
        while let missing @ 1.. = { self.span().log_width() + bits as i64 } {
            self.narrow_by(ground, missing as u64)?;
        }
        Ok(())
    }

    /// Makes its [`powers`](Self::powers) known up to some degree.
    pub(crate) fn extend_powers(
        &self,
        ground: &dyn Ground<N>,
        precision: Precision,
        degree: usize,
    ) -> Budgeted<()> {
        let bits = precision.bits();
        if self.powers.borrow().get(precision.0).is_none_or(Vec::is_empty) {
            self.narrow_to(ground, bits)?;
            let span = self.span.borrow();
            // One unit for the width, and one for rounding the low end down.
            let own = Ball { middle: &span.low >> (span.bits - bits), radius: 2.into() };
            let mut all = self.powers.borrow_mut();
            let length = all.len().max(precision.0 + 1);
            all.resize(length, Vec::new());
            all[precision.0] = vec![Ball::exactly(BigInt::one() << bits), own];
        }
        let powers = &mut self.powers.borrow_mut()[precision.0];
        while powers.len() <= degree {
            powers.push(powers[powers.len() - 1].times(&powers[1], bits));
        }
        Ok(())
    }

    /// Enclosures of its powers, in units of the precision.
    pub(crate) fn powers(&self, precision: Precision) -> Ref<'_, [Ball]> {
        Ref::map(self.powers.borrow(), |all| &all[precision.0][..])
    }
}

impl<N> Value<N> {
    /// A rational within a share of 2^−bits of its size, as are then both its bounds; or 0 if it is that.
    pub(crate) fn approximate(&self, ground: &dyn Ground<N>, bits: u64) -> Budgeted<BigRational> {
        if let Self::Root(root) = self {
            let Span { low, high, .. } = root.span();
            let zero = BigRational::zero();
            if low.is_negative()
                && high.is_positive()
                && ground.sign_at(&root.defining.coefficients, &zero)? == Sign::Equal
            {
                return Ok(zero);
            }
            while let Span { low, high, .. } = &root.span()
                && (high - low).bits() + bits >= low.bits().min(high.bits())
            {
                root.narrow(ground)?;
            }
        }
        let [low, _] = self.bounds();
        Ok(low)
    }

    /// The exact sign of a polynomial at this value.
    pub(crate) fn sign_of(&self, ground: &dyn Ground<N>, f: &[N]) -> Budgeted<Sign> {
        let root = match self {
            Self::Rational(value) => return ground.sign_at(f, value),
            Self::Root(root) => root,
        };
        let mut precision = Precision(0);
        loop {
            root.extend_powers(ground, precision, f.len())?;
            let mut sum = Ball::default();
            for (c, power) in ground.enclose_all(f, precision)?.iter().zip(&*root.powers(precision))
            {
                sum.add_multiple(&BigInt::one(), &c.times(power, 0));
            }
            if let Some(sign) = sum.sign() {
                return Ok(sign);
            }
            // Once the value is known not to be zero, some precision shows its sign.
            if precision == Precision::doubtful(ground.height(f)) && ground.has_root(f, root)? {
                return Ok(Sign::Equal);
            }
            precision = precision.next();
        }
    }
}
