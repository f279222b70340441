//! The real roots of a square-free polynomial, by Descartes' rule of signs and bisection (Collins and Akritas, 1976).
//!
//! Every step only adds and doubles coefficients, so it carries enclosures along exactly. Where they are too wide
//! to tell a sign that is not zero, the search starts again at twice the precision.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::ball::{Ball, Precision, Span, dyadic};
use super::ground::{Ground, work_on};
use super::sign::Sign;
use super::value::{Defining, Root, Value};
use crate::base::budget::Budgeted;

/// The polynomial on one interval, as a polynomial on (0, 1).
struct Node {
    poly: Vec<Ball>,
    /// The interval is the one from this many 2^−depth times the bound on the roots.
    position: BigInt,
    depth: u64,
    /// Whether each end is a root.
    ends: [bool; 2],
}

/// f(x + 1).
fn shifted(mut f: Vec<Ball>) -> Vec<Ball> {
    for start in 1..f.len() {
        for j in (start..f.len()).rev() {
            let (low, high) = f.split_at_mut(j);
            low[j - 1].middle += &high[0].middle;
            if !high[0].radius.is_zero() {
                low[j - 1].radius += &high[0].radius;
            }
        }
    }
    f
}

/// The most changes of sign that numbers in these balls can have.
fn most_variations(f: &[Ball]) -> usize {
    let mut count = 0;
    let mut last = None;
    for sign in f.iter().map(Ball::sign).filter(|&sign| sign != Some(Sign::Equal)) {
        let Some(sign) = sign.or(last.map(Sign::reverse)) else { return f.len() };
        count += usize::from(last.replace(sign).is_some_and(|last| last != sign));
    }
    count
}

/// A k for which every root is less than 2ᵏ in size, after Fujiwara, if the leading coefficient has a sign.
fn root_bound(f: &[Ball]) -> Option<u64> {
    let (lead, rest) = f.split_last()?;
    let least = lead.sign().map(|_| (lead.middle.abs() - &lead.radius).bits() - 1)?;
    let each = |(gap, c): (u64, &Ball)| {
        (c.middle.abs() + &c.radius).bits().saturating_sub(least).div_ceil(gap)
    };
    Some(1 + (1..).zip(rest.iter().rev()).map(each).max().unwrap_or(0))
}

/// One try at one precision.
struct Search<'a, N> {
    ground: &'a dyn Ground<N>,
    f: &'a Defining<N>,
    found: Vec<Value<N>>,
}

impl<N: Clone> Search<'_, N> {
    /// Whether the polynomial vanishes at numerator/2^bits, given an enclosure there. `None` asks for more precision.
    fn is_root(&mut self, value: &Ball, numerator: &BigInt, bits: u64) -> Budgeted<Option<bool>> {
        let place = || dyadic(numerator, bits);
        let sign = match value.sign() {
            Some(sign) => sign,
            None if self.ground.sign_at(&self.f.coefficients, &place())? == Sign::Equal => {
                Sign::Equal
            }
            None => return Ok(None),
        };
        self.found.extend((sign == Sign::Equal).then(|| Value::Rational(place())));
        Ok(Some(sign == Sign::Equal))
    }

    /// Finds the roots on one side of zero. `false` asks for more precision.
    fn side(
        &mut self,
        f: &[Ball],
        bound: u64,
        is_negative: bool,
        has_zero: bool,
    ) -> Budgeted<bool> {
        // f(±2^bound·x) has these roots in (0, 1).
        let scaled = |(j, c): (u64, &Ball)| {
            let middle = if is_negative && j % 2 == 1 { -&c.middle } else { c.middle.clone() };
            Ball { middle: middle << (j * bound), radius: &c.radius << (j * bound) }
        };
        let place =
            |position: &BigInt| if is_negative { -position << bound } else { position << bound };
        let poly: Vec<Ball> = (0..).zip(f).map(scaled).collect();
        let mut nodes =
            vec![Node { poly, position: BigInt::ZERO, depth: 0, ends: [has_zero, false] }];
        while let Some(Node { mut poly, position, depth, ends }) = nodes.pop() {
            let degree = poly.len() - 1;
            // An end that is a root is exactly so, however wide its enclosure.
            if ends[0] {
                poly[0] = Ball::default();
            }
            if most_variations(&poly) == 0 {
                continue;
            }
            let longest = std::slice::from_ref(&poly[degree].middle);
            self.ground.budget().spend(work_on(longest, 8 + degree * degree))?;
            // (x + 1)ⁿ·f(1/(x + 1)) has a positive root for each root of f in (0, 1). Its outer coefficients are f(1) and f(0).
            let mut test = shifted(poly.iter().rev().cloned().collect());
            if ends[1] {
                test[0] = Ball::default();
            }
            match (most_variations(&test), test[degree].sign(), test[0].sign()) {
                (0, ..) => continue,
                (1, Some(inner), Some(outer)) if ends == [false; 2] => {
                    let near = place(&position);
                    let far = place(&(&position + 1));
                    let (low, high, sign) =
                        if is_negative { (far, near, outer) } else { (near, far, inner) };
                    let span = Span { low, high, bits: depth };
                    self.found.push(Value::Root(Root::new(self.f.clone(), span, sign)));
                    continue;
                }
                _ => {}
            }
            // The left half is 2ⁿ·f(x/2), and the right half is that shifted by 1.
            for (shift, c) in poly.iter_mut().rev().enumerate() {
                c.middle <<= shift;
                c.radius <<= shift;
            }
            let right = shifted(poly.clone());
            let position = 2 * position;
            let depth = depth + 1;
            let Some(is_root) = self.is_root(&right[0], &place(&(&position + 1)), depth)? else {
                return Ok(false);
            };
            nodes.push(Node {
                poly: right,
                position: &position + 1,
                depth,
                ends: [is_root, ends[1]],
            });
            nodes.push(Node { poly, position, depth, ends: [ends[0], is_root] });
        }
        Ok(true)
    }
}

/// The real roots, in no order. Each is alone in its bounds.
pub(crate) fn isolate<N: Clone>(
    ground: &dyn Ground<N>,
    f: &Defining<N>,
) -> Budgeted<Vec<Value<N>>> {
    if let Some(only) = ground.linear_root(&f.coefficients) {
        return Ok(vec![Value::Rational(only)]);
    }
    let mut precision = Precision(0);
    loop {
        let balls = ground.enclose_all(&f.coefficients, precision)?;
        let mut search = Search { ground, f, found: Vec::new() };
        if let Some(bound) = root_bound(&balls)
            && let Some(has_zero) = search.is_root(&balls[0], &BigInt::ZERO, 0)?
            && search.side(&balls, bound, true, has_zero)?
            && search.side(&balls, bound, false, has_zero)?
        {
            return Ok(search.found);
        }
        precision = precision.next();
    }
}
