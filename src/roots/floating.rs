//! The roots of a [Taylor model](super::taylor), by bisection in floating point with proved bounds on the errors.
//!
//! A part has no root if its constant term outweighs the rest, and is monotonic if its linear term does so in the
//! derivative. Each test has a margin, by which it holds a little beyond the part too. So no end has to be tested for a
//! root exactly, and one that is on an end is found from both sides.

use super::sign::Sign;
use super::taylor::Leading;
use crate::base::budget::{Budget, Budgeted};
use crate::modular::simd::dispatch::vector_kernel;

/// A place on the model's interval [−1, 1] is an `i64` in units of 2^−POINT.
pub(super) const POINT: u32 = 61;

/// At degree n, this covers all rounding in a test, and the growth of a polynomial up to 1 + 1/(256n).
const MARGIN: f64 = 1.01;

/// One of the 2^depth equal parts of the interval, counted from below.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) depth: u32,
    pub(super) position: i64,
}

/// Two places between which the polynomial changes sign. It is monotonic from at least one unit outside them.
pub(super) struct Bracket {
    pub(super) ends: [i64; 2],
    pub(super) sign_at_low: Sign,
}

#[derive(Default)]
pub(super) struct Findings {
    pub(super) brackets: Vec<Bracket>,
    /// The parts on which floating point is too coarse, in increasing order.
    pub(super) undecided: Vec<Part>,
}

/// The polynomial on a part, as one on [−1, 1], with bounds on the errors in its values and its slopes.
struct Patch {
    part: Part,
    coefficients: Vec<f64>,
    error: f64,
    slope_error: f64,
}

vector_kernel! {
    /// g(t) ← g((t + sign)/2), by Horner's rule. The halvings are exact, but for underflow.
    fn to_half(g: &mut [f64], sign: f64) {
        for start in (0..g.len() - 1).rev() {
            let rest = &mut g[start..];
            // The new constant term is not halved.
            rest[0] *= 2.0;
            for place in 0..rest.len() - 1 {
                rest[place] = 0.5 * (rest[place] + sign * rest[place + 1]);
            }
            rest[rest.len() - 1] *= 0.5;
        }
    }
}

fn size(coefficients: &[f64]) -> f64 {
    coefficients.iter().map(|c| c.abs()).sum()
}

impl Patch {
    /// Takes in an error that is a polynomial of its degree, and drops high terms that add as much again.
    fn with_error(mut self, error: f64) -> Self {
        let degree = (self.coefficients.len() - 1) as f64;
        let mut dropped = 0.0;
        while let [_, _, .., top] = self.coefficients[..]
            && dropped + top.abs() <= error
        {
            dropped += top.abs();
            self.coefficients.pop();
        }
        self.error += error + dropped;
        self.slope_error += degree * (error + dropped);
        self
    }

    fn half(&self, is_upper: bool) -> Self {
        let mut coefficients = self.coefficients.clone();
        to_half(&mut coefficients, if is_upper { 1.0 } else { -1.0 });
        // Each round errs by half an epsilon of the sizes. One unit covers all underflow.
        let rounding = coefficients.len() as f64 * f64::EPSILON * size(&self.coefficients) + 1.0;
        let part = Part {
            depth: self.part.depth + 1,
            position: 2 * self.part.position + i64::from(is_upper),
        };
        Self { part, coefficients, error: self.error, slope_error: self.slope_error / 2.0 }
            .with_error(rounding)
    }

    fn value_and_slope(&self, t: f64) -> (f64, f64) {
        self.coefficients
            .iter()
            .rev()
            .fold((0.0, 0.0), |(value, slope), c| (value * t + c, slope * t + value))
    }

    /// A guess at the root of a monotonic patch, and the slope there, by Newton's method within bisection.
    fn root(&self) -> (f64, f64) {
        const MOST_STEPS: usize = 40;
        let [mut low, mut high] = [
            -1.0 - 1e-3 / self.coefficients.len() as f64,
            1.0 + 1e-3 / self.coefficients.len() as f64,
        ];
        let mut t = 0.0;
        for _ in 0..MOST_STEPS {
            let (value, slope) = self.value_and_slope(t);
            let next = t - value / slope;
            if (next - t).abs() < 1e-9 {
                return (next, slope);
            }
            *(if next > t { &mut low } else { &mut high }) = t;
            t = if low < next && next < high { next } else { low.midpoint(high) };
        }
        (t, self.value_and_slope(t).1)
    }
}

struct Search<'a> {
    model: &'a Leading,
    /// The degree of the true polynomial, and so of the model's error.
    degree: usize,
    findings: Findings,
    budget: &'a Budget<'a>,
}

impl Search<'_> {
    /// The model's value at a place, which is off by less than [`noise`](Self::noise).
    fn value(&self, place: i64) -> i128 {
        let t = i128::from(place);
        // The low word's product is shifted by itself, so that nothing overflows.
        let times_t =
            |v: i128| (((v >> 64) * t) << (64 - POINT)) + ((i128::from(v as u64) * t) >> POINT);
        self.model.coefficients.iter().rev().fold(0, |value, c| times_t(value) + c)
    }

    fn noise(&self) -> f64 {
        MARGIN * (self.model.error + self.model.coefficients.len() as f64)
    }

    fn sign(&self, place: i64) -> Option<Sign> {
        let value = self.value(place);
        (value.unsigned_abs() as f64 > self.noise()).then(|| value.cmp(&0))
    }

    /// Records the root of a monotonic patch, if it has one. `false` says that the sign at an end is unknown.
    fn settle(&mut self, patch: &Patch) -> bool {
        let radius = 1i64 << (POINT - patch.part.depth);
        let centre = (2 * patch.part.position + 1) * radius - (1 << POINT);
        // It is half of what the margin allows, and no power of two, at which roots like to be.
        let reach = radius + radius / (512 * self.degree as i64 + 1);
        let rounding =
            2.0 * patch.coefficients.len() as f64 * f64::EPSILON * size(&patch.coefficients);
        let sign_at = |offset: i64| {
            let value = patch.value_and_slope(offset as f64 / radius as f64).0;
            let is_clear = value.abs() > MARGIN * (patch.error + rounding);
            if is_clear { Some(value.total_cmp(&0.0)) } else { self.sign(centre + offset) }
        };
        let (Some(sign_at_low), Some(sign_at_high)) = (sign_at(-reach), sign_at(reach)) else {
            return false;
        };
        if sign_at_low == sign_at_high {
            return true;
        }
        // Newton's steps with the model's own values reach the last unit.
        let (t, slope) = patch.root();
        let slope = slope / radius as f64;
        let inside = |offset: i64| offset.clamp(-reach, reach);
        let mut guess = inside((t * radius as f64) as i64);
        for _ in 0..4 {
            let step = (self.value(centre + guess) as f64 / slope) as i64;
            guess = inside(guess.saturating_sub(step));
            if step.unsigned_abs() < 1 << 12 {
                break;
            }
        }
        let end = |direction: i64, sign: Sign| {
            let mut distance = (2.0 + 2.0 * self.noise() / slope.abs()) as i64;
            loop {
                let offset = inside(guess.saturating_add(direction * distance));
                if offset == direction * reach || self.sign(centre + offset) == Some(sign) {
                    return centre + offset;
                }
                distance = distance.saturating_mul(16).max(2);
            }
        };
        let ends = [end(-1, sign_at_low), end(1, sign_at_high)];
        self.findings.brackets.push(Bracket { ends, sign_at_low });
        true
    }

    fn examine(&mut self, patch: &Patch) -> Budgeted<()> {
        let g = &patch.coefficients;
        self.budget.spend(4 + g.len() * g.len() / 32)?;
        if g[0].abs() > MARGIN * (size(&g[1..]) + patch.error) {
            return Ok(());
        }
        let bending: f64 =
            g[2..].iter().zip(2..).map(|(c, power)| c.abs() * f64::from(power)).sum();
        if g[1].abs() > MARGIN * (bending + patch.slope_error) && self.settle(patch) {
            return Ok(());
        }
        // The reach beyond a part must stay a few units.
        let deepest = (POINT - 14).saturating_sub(self.degree.ilog2()).min(32);
        if size(g) < 16.0 * (patch.error + patch.slope_error) || patch.part.depth >= deepest {
            self.findings.undecided.push(patch.part);
            return Ok(());
        }
        self.examine(&patch.half(false))?;
        self.examine(&patch.half(true))
    }
}

/// Every root of the true polynomial on the interval is in a bracket or in an undecided part.
pub(super) fn search(model: &Leading, degree: usize, budget: &Budget) -> Budgeted<Findings> {
    let coefficients: Vec<f64> = model.coefficients.iter().map(|&c| c as f64).collect();
    let rounding = f64::EPSILON * size(&coefficients);
    let whole = Patch {
        part: Part { depth: 0, position: 0 },
        coefficients,
        error: model.error,
        slope_error: degree as f64 * model.error,
    };
    let mut search = Search { model, degree, findings: Findings::default(), budget };
    search.examine(&whole.with_error(rounding))?;
    Ok(search.findings)
}
