//! The real roots of a square-free polynomial, each in a narrow interval.
//!
//! Each [octave](super::octaves) that may hold a root is bisected, with a [Taylor model](super::taylor) of the polynomial
//! on each piece. A model keeps only the bits that the values on its piece need, and so gets shorter and lower in degree
//! on the way down. Once those values are near enough in size, [floating point](super::floating) takes over. Whatever is
//! left undecided is tried again with more bits. Since the roots are simple, some number of bits decides all.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::ball::{Ball, Precision, Span};
use super::floating::{self, Bracket, POINT, Part};
use super::ground::Ground;
use super::octaves::{Octave, octaves};
use super::sign::{Sign, times};
use super::taylor::Model;
use super::value::{Defining, Root, Value};
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::{Both, Gather, listed};
use crate::base::sort::Sort;

/// The interval from position/2^depth to (position + 1)/2^depth. An octave is scaled to that from 1/2 to 1.
#[derive(Clone)]
struct Piece {
    depth: u64,
    position: BigInt,
}

impl Piece {
    fn part(&self, part: Part) -> Self {
        Self {
            depth: self.depth + u64::from(part.depth),
            position: (&self.position << part.depth) + part.position,
        }
    }

    /// Whether it lies in the upper half of the piece at a lesser depth that holds it.
    fn is_upper_at(&self, depth: u64) -> bool {
        self.position.bit(self.depth - depth - 1)
    }
}

/// An interval of |x| with one root, and the sign of the polynomial at its lower end.
type Found = (Span, Sign);

/// The search of one octave on one side of zero.
struct Chart<'a> {
    octave: Octave,
    degree: usize,
    /// The bits that a model keeps below its smallest values.
    margin: u64,
    found: &'a mut Vec<Found>,
    /// The pieces that need more bits, in increasing order.
    undecided: Vec<Piece>,
    budget: &'a Budget<'a>,
}

impl Chart<'_> {
    /// The variable is 2^exponent times one between 1/2 and 1. In an outer octave it is 1/|x| and the coefficients are
    /// reversed, since then the values vary far less. That changes no sign.
    fn exponent(&self) -> i64 {
        if self.octave.is_outer { 1 - self.octave.exponent } else { self.octave.exponent }
    }

    /// A guess at the bits that the octave's model needs, which is far cheaper than finding that it had too few.
    fn first_bits(&self, f: &[&Ball], is_mirrored: bool) -> u64 {
        /// They fill two vectors of digits, and are enough where little cancels.
        const LEAST: u64 = 190;
        const SHORT: usize = 32;
        if self.degree < SHORT {
            return LEAST;
        }
        let mut tries = (0..6).map(|k| LEAST << (2 * k));
        let lost = tries
            .find_map(|bits| Model::cancellation(f, is_mirrored, self.exponent(), bits))
            .unwrap_or(0.0);
        // Further in, the terms are smaller and the values more so.
        LEAST.max((1.5 * lost) as u64 + self.margin)
    }

    fn record(&mut self, piece: &Piece, Bracket { ends, sign_at_low }: Bracket) {
        let centre = (2 * &piece.position + 1) << POINT;
        let [mut low, mut high] = ends.map_both(|end| &centre + end);
        let mut bits = (piece.depth + 1 + u64::from(POINT)) as i64 - self.exponent();
        let mut sign = sign_at_low;
        if self.octave.is_outer {
            // Rounding outwards moves each end by less than one of the old units.
            let power = 2 * BigInt::bits(&high) + 1;
            let one = BigInt::one() << power;
            (low, high, bits, sign) =
                (&one / high, one.div_ceil(&low), power as i64 - bits, sign.reverse());
        }
        let spare = (-bits).max(0);
        self.found.push((
            Span { low: low << spare, high: high << spare, bits: (bits + spare) as u64 },
            sign,
        ));
    }

    fn half(&self, model: Model, is_upper: bool) -> Budgeted<Model> {
        self.budget.spend(model.work())?;
        Ok(model.half(is_upper))
    }

    /// Searches some pieces, in increasing order, given the model of one at this `depth` that holds them all.
    fn search(&mut self, model: Model, depth: u64, pieces: Vec<Piece>) -> Budgeted<()> {
        let mut pending = vec![(model, depth, pieces)];
        while let Some((model, depth, mut pieces)) = pending.pop() {
            if pieces[0].depth == depth {
                pending.extend(
                    self.examine(model, pieces.remove(0))?
                        .map(|(model, parts)| (model, depth, parts)),
                );
                continue;
            }
            let upper = pieces.split_off(pieces.partition_point(|piece| !piece.is_upper_at(depth)));
            if !upper.is_empty() && !pieces.is_empty() {
                pending.push((self.half(model.clone(), true)?, depth + 1, upper));
                pending.push((self.half(model, false)?, depth + 1, pieces));
            } else {
                let is_upper = pieces.is_empty();
                pending.push((
                    self.half(model, is_upper)?,
                    depth + 1,
                    if is_upper { upper } else { pieces },
                ));
            }
        }
        Ok(())
    }

    /// Finds what it can on a piece, and returns the smaller pieces that are left.
    fn examine(&mut self, mut model: Model, piece: Piece) -> Budgeted<Option<(Model, Vec<Piece>)>> {
        /// Floating point can tell apart values that are this many bits below the largest coefficient.
        const FLOATING_RANGE: f64 = 34.0;
        /// Values that are fewer bits above the error give too few for the roots.
        const USEFUL: f64 = 30.0;
        let least = model.log_least_sample();
        let range = model.log_height() - least;
        if least < model.log_error() + USEFUL {
            self.undecided.push(piece);
            return Ok(None);
        }
        // The samples may miss the lowest valley, by the more the steeper the slopes are.
        model.drop_bits(least - range / 4.0 - self.margin as f64);
        let mut parts = [0, 1].map_both(|position| Part { depth: 1, position }).to_vec();
        if range <= FLOATING_RANGE {
            let findings = floating::search(&model.leading(), self.degree, self.budget)?;
            findings.brackets.into_iter().for_each(|bracket| self.record(&piece, bracket));
            if findings.undecided.iter().all(|part| part.depth > 0) {
                parts = findings.undecided;
            }
        }
        Ok((!parts.is_empty())
            .then(|| (model, parts.into_iter().map(|part| piece.part(part)).gather())))
    }
}

/// Whether the coefficients of f(x) or f(−x) can differ in sign. If not, it has no positive root.
fn may_change_sign(f: &[Ball], is_mirrored: bool) -> bool {
    let flipped = |power: usize, sign: Sign| {
        if is_mirrored && power % 2 == 1 { sign.reverse() } else { sign }
    };
    let first = f[0].sign();
    f.iter().enumerate().any(|(power, c)| {
        c.sign() != Some(Sign::Equal) && c.sign().map(|sign| flipped(power, sign)) != first
    })
}

/// A square-free polynomial without its root at zero.
struct Isolation<'a, N> {
    ground: &'a dyn Ground<N>,
    f: &'a [N],
    /// Enclosures of the coefficients, of which the first and the last have signs.
    balls: Rc<[Ball]>,
    precision: Precision,
}

impl<N> Isolation<'_, N> {
    fn sharpen(&mut self) -> Budgeted<()> {
        self.precision = self.precision.next();
        self.balls = self.ground.enclose_all(self.f, self.precision)?;
        Ok(())
    }

    fn oriented(&self, octave: Octave) -> Vec<&Ball> {
        if octave.is_outer { self.balls.iter().rev().gather() } else { self.balls.iter().gather() }
    }

    fn search_octave(
        &mut self,
        octave: Octave,
        is_mirrored: bool,
        found: &mut Vec<Found>,
    ) -> Budgeted<()> {
        let budget = self.ground.budget();
        let degree = self.f.len() - 1;
        let undecided = vec![Piece { depth: 1, position: BigInt::one() }];
        let mut chart = Chart { octave, degree, margin: 100, found, undecided, budget };
        let mut bits = chart.first_bits(&self.oriented(octave), is_mirrored);
        loop {
            let mut model = Model::new(&self.oriented(octave), is_mirrored, chart.exponent(), bits);
            // Reversed, the terms that change sign are the others if the degree is odd.
            let is_negated = octave.is_outer && is_mirrored && degree % 2 == 1;
            let known = chart.found.len();
            model = chart.half(model, true)?;
            let pieces = std::mem::take(&mut chart.undecided);
            chart.search(model, 0, pieces)?;
            chart.found[known..]
                .iter_mut()
                .filter(|_| is_negated)
                .for_each(|(_, sign)| *sign = sign.reverse());
            let Some(first) = chart.undecided.first() else { return Ok(()) };
            // Deeper down, the cause is a cluster of roots, which no sample foresees.
            bits *= 2;
            if first.depth > 1 {
                chart.margin *= 2;
            }
            if self.balls.iter().any(|c| !c.radius.is_zero()) {
                self.sharpen()?;
            }
        }
    }

    /// The roots of f(x) or f(−x) above zero, in increasing order.
    fn side(&mut self, octaves: &[Octave], is_mirrored: bool) -> Budgeted<Vec<Found>> {
        let mut found = Vec::new();
        if !may_change_sign(&self.balls, is_mirrored) {
            return Ok(found);
        }
        for &octave in octaves {
            self.search_octave(octave, is_mirrored, &mut found)?;
        }
        found.order_by(|(a, _), (b, _)| (&a.low << b.bits).cmp(&(&b.low << a.bits)));
        // Intervals that overlap and start with one sign hold the same root.
        found.dedup_by(|(later, sign), (earlier, same)| {
            sign == same && &later.low << earlier.bits < &earlier.high << later.bits
        });
        Ok(found)
    }
}

/// The real roots in increasing order. Each is alone in its bounds.
pub(crate) fn isolate<N: Clone>(
    ground: &dyn Ground<N>,
    f: &Defining<N>,
) -> Budgeted<Vec<Value<N>>> {
    if let Some(only) = ground.linear_root(&f.coefficients) {
        return Ok(vec![Value::Rational(only)]);
    }
    let has_zero = ground.sign_at(&f.coefficients[..1], &Zero::zero())? == Sign::Equal;
    let rest = &f.coefficients[usize::from(has_zero)..];
    let zero = has_zero.then(|| Value::Rational(Zero::zero()));
    if rest.len() == 1 {
        return Ok(listed(zero));
    }
    let precision = Precision(0);
    let mut isolation =
        Isolation { ground, f: rest, balls: ground.enclose_all(rest, precision)?, precision };
    while [0, rest.len() - 1].iter().any(|&end| isolation.balls[end].sign().is_none()) {
        isolation.sharpen()?;
    }
    let octaves = octaves(&isolation.balls);
    let positive = isolation.side(&octaves, false)?;
    let is_even = isolation.balls.iter().skip(1).step_by(2).all(|c| c.sign() == Some(Sign::Equal));
    let negative = if is_even { positive.clone() } else { isolation.side(&octaves, true)? };
    // Mirroring exchanges the ends, and the factor x changes the sign below zero.
    let flip = if has_zero { Sign::Greater } else { Sign::Less };
    let mirrored = |(Span { low, high, bits }, sign): Found| {
        (Span { low: -high, high: -low, bits }, times(sign, flip))
    };
    let root = |(span, sign): Found| Value::Root(Root::new(f.clone(), span, sign));
    Ok(negative
        .into_iter()
        .rev()
        .map(mirrored)
        .map(root)
        .chain(zero)
        .chain(positive.into_iter().map(root))
        .gather())
}
