//! Narrowing the interval of a root over a point.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::ball::{Ball, Span, dyadic};
use super::point::Point;
use super::signs::Sign;
use super::value::{Precision, Root, Value, order_of_bounds};
use crate::base::budget::Budgeted;

/// f(numerator/2^bits)·2^(bits·deg f).
fn ball_at(f: &[Ball], numerator: &BigInt, bits: u64) -> Ball {
    let (mut value, size) = (Ball::default(), numerator.abs());
    for (shift, c) in (0..).map(|k: u64| k * bits).zip(f.iter().rev()) {
        value.middle = value.middle * numerator + (&c.middle << shift);
        value.radius = value.radius * &size + (&c.radius << shift);
    }
    value
}

impl Point<'_> {
    /// The sign of a root's polynomial at numerator/2^bits, and its value in some unit that depends on `precision`.
    fn value_near(
        self,
        root: &Root,
        numerator: &BigInt,
        bits: u64,
        precision: &mut Precision,
    ) -> Budgeted<(Sign, BigInt)> {
        let start = precision.0;
        let doubtful = || Precision::doubtful(&root.defining).max(start + 1);
        loop {
            while root.coefficients.borrow().len() <= precision.0 {
                let next = Precision(root.coefficients.borrow().len());
                let balls = self.enclose_all(&root.defining, next)?;
                root.coefficients.borrow_mut().push(balls);
            }
            let value = ball_at(&root.coefficients.borrow()[precision.0], numerator, bits);
            self.catalog.spend_on(
                std::slice::from_ref(&value.middle),
                root.defining.len() * (2 + bits as usize / 64),
            )?;
            if let Some(sign) = value.sign() {
                return Ok((sign, value.middle));
            }
            if precision.0 == doubtful()
                && self.sign_at(&root.defining, &dyadic(numerator, bits))? == Sign::Equal
            {
                *precision = Precision(start);
                return Ok((Sign::Equal, BigInt::ZERO));
            }
            precision.0 += 1;
        }
    }

    /// Narrows the span of a root over this point, by Abbott's method: it guesses by the secant which of many
    /// parts has the root, and asks for twice the bits after each success.
    pub(super) fn narrow(self, root: &Root) -> Budgeted<()> {
        let (gain, Span { low, high, bits }) = (root.ambition.get(), root.span());
        if gain == 0 {
            let (middle, more) = ((low + high) << (bits + 1), bits + 2);
            root.span.replace(Span { low: &middle - 1, high: middle + 1, bits: bits + more });
            return Ok(());
        }
        let (width, bits) = (&high - &low, bits + gain);
        let (mut low, mut high, parts) = (low << gain, high << gain, BigInt::one() << gain);
        let mut precision =
            Precision((bits + gain).div_ceil(64).next_power_of_two().ilog2() as usize);
        let mut guess = BigInt::one();
        if gain > 1 {
            let mut values = [BigInt::ZERO, BigInt::ZERO];
            for (k, end) in [(0, &low), (1, &high)] {
                values[k] = self.value_near(root, end, bits, &mut precision)?.1.abs();
            }
            let total: BigInt = &values[0] + &values[1];
            guess = ((2u8 * &parts * &values[0] + &total) / (2u8 * total + 1u8))
                .clamp(BigInt::one(), &parts - 1);
        }
        let mut probe = &low + guess * &width;
        for _ in 0..2 {
            if probe <= low || probe >= high {
                break;
            }
            match self.value_near(root, &probe, bits, &mut precision)?.0 {
                Sign::Equal => {
                    root.ambition.set(0);
                    root.span.replace(Span {
                        low: 2 * &probe - 1,
                        high: 2 * probe + 1,
                        bits: bits + 1,
                    });
                    return Ok(());
                }
                sign if sign == root.sign_at_low => (low, probe) = (probe.clone(), probe + &width),
                _ => (high, probe) = (probe.clone(), probe - &width),
            }
        }
        root.ambition.set(if &high - &low == width { 2 * gain } else { (gain / 2).max(1) });
        root.span.replace(Span { low, high, bits });
        Ok(())
    }

    /// Narrows it by a few bits, which stays cheap however often it is done.
    pub(super) fn narrow_slightly(self, root: &Root) -> Budgeted<()> {
        root.ambition.set(root.ambition.get().min(4));
        self.narrow(root)
    }

    /// Narrows it to a width of at most 2^−bits.
    pub(super) fn narrow_to(self, root: &Root, bits: u64) -> Budgeted<()> {
        loop {
            let missing = {
                let span = root.span.borrow();
                ((&span.high - &span.low).bits() + bits).saturating_sub(span.bits)
            };
            if missing == 0 {
                return Ok(());
            }
            root.ambition.set(root.ambition.get().min(missing));
            self.narrow(root)?;
        }
    }

    /// Narrows two different values over this point until their bounds are apart, and orders them.
    pub(super) fn separate(self, a: &Value, b: &Value) -> Budgeted<Sign> {
        loop {
            if let Some(order) = order_of_bounds(a, b) {
                return Ok(order);
            }
            let width = |value: &Value| match value {
                Value::Root(root) => {
                    let span = root.span.borrow();
                    (&span.high - &span.low).bits() as i64 - span.bits as i64
                }
                Value::Rational(_) => i64::MIN,
            };
            match if width(a) >= width(b) { a } else { b } {
                Value::Root(root) => self.narrow(root)?,
                Value::Rational(_) => return Ok(Sign::Equal),
            }
        }
    }

    /// A rational within a share of 2^−bits of the size of a value over this point, or 0 if the value is.
    pub(super) fn approximate(self, value: &Value, bits: u64) -> Budgeted<BigRational> {
        if let Value::Root(root) = value {
            let [low, high] = value.bounds();
            if low.is_negative()
                && high.is_positive()
                && self.sign(&root.defining[0])? == Sign::Equal
            {
                return Ok(BigRational::zero());
            }
            while let Span { low, high, .. } = &root.span()
                && (high - low).bits() + bits >= low.bits().min(high.bits())
            {
                self.narrow(root)?;
            }
        }
        let [low, _] = value.bounds();
        Ok(low)
    }
}
