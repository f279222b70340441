//! A polynomial on an interval, as a polynomial on [−1, 1] in fixed point with a bound on its error: a Taylor model.
//!
//! The error is itself a polynomial, and the bound is on the sum of its coefficients' sizes. Passing to half of the
//! interval never increases such a sum. So errors only add up, and high terms that have become tiny can be dropped.

use std::cell::Cell;

use num_bigint::BigInt;
use num_traits::Signed;

use super::ball::Ball;
use crate::modular::simd::dispatch::vector_kernel;

/// The bits of a digit. So many rounds of additions fit into an `i64` before the carries must be passed on.
const BITS: usize = 29;

/// A coefficient has a whole number of these, so that adding is a loop over vectors.
type Digits = [i64; 4];

/// Makes each digit at most half the radix in size, and returns the last carry.
#[inline(always)]
fn carry_through(digits: &mut [i64]) -> i64 {
    digits.iter_mut().fold(0, |carry, digit| {
        let sum = digit.wrapping_add(carry);
        let next = sum.wrapping_add(1 << (BITS - 1)) >> BITS;
        *digit = sum.wrapping_sub(next << BITS);
        next
    })
}

vector_kernel! {
    /// Horner's rule r ← r·(t + 1)/2 + c, for the lowest `rounds` coefficients, which lie below those of r.
    ///
    /// The halvings wait until the end, where they drop one digit. If the rounds are fewer than `BITS`, r is zero.
    fn horner(all: &mut [Digits], width: usize, rounds: usize) {
        for start in (0..rounds).rev() {
            let rest = &mut all[start * width..];
            rest[..width].as_flattened_mut().iter_mut().for_each(|digit| *digit <<= BITS - start);
            let cells = Cell::from_mut(rest).as_slice_of_cells();
            for (own, above) in cells.iter().zip(&cells[width..]) {
                let (a, b) = (own.get(), above.get());
                own.set([a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]);
            }
        }
        for coefficient in all.as_flattened_mut().chunks_exact_mut(4 * width) {
            let last = carry_through(coefficient);
            coefficient.copy_within(1.., 0);
            coefficient[4 * width - 1] = last;
        }
    }
}

#[derive(Clone)]
pub(super) struct Model {
    /// The coefficients in turn, each with `width` digits, the lowest first. The highest digit is left free to grow.
    digits: Vec<Digits>,
    width: usize,
    /// In units of the lowest digit.
    error: f64,
}

/// The leading bits of a model. The sizes of its coefficients add up to less than 2¹²⁴.
pub(super) struct Leading {
    pub(super) coefficients: Vec<i128>,
    pub(super) error: f64,
}

/// log₂ of the size of a number whose carries have been passed on, roughly. It is −∞ for zero.
fn log_size(digits: &[i64]) -> f64 {
    let top = digits.iter().rposition(|&digit| digit != 0).unwrap_or(0);
    let next = top.checked_sub(1).map_or(0, |below| digits[below]);
    (digits[top] as f64 + next as f64 / (1 << BITS) as f64).abs().log2() + (top * BITS) as f64
}

/// Writes the digits of ⌊|n|·2^shift⌋ with a sign.
fn load(digits: &mut [i64], n: &BigInt, shift: i64, is_negative: bool) {
    let skipped = (-shift).max(0) as usize;
    let raised = shift.max(0) as usize;
    let mut words = n.iter_u32_digits().skip(skipped / 32);
    let mut held = 32 - skipped % 32 + raised % BITS;
    let mut pending = u64::from(words.next().unwrap_or(0)) >> (skipped % 32) << (raised % BITS);
    for digit in digits.iter_mut().skip(raised / BITS) {
        if held < BITS {
            (pending, held) = (pending | u64::from(words.next().unwrap_or(0)) << held, held + 32);
        }
        let size = (pending % (1 << BITS)) as i64;
        *digit = if is_negative { -size } else { size };
        (pending, held) = (pending >> BITS, held - BITS);
    }
    carry_through(digits);
}

impl Model {
    /// f(±2^exponent·t) times a positive number, to about so many `bits` of its largest coefficient.
    pub(super) fn new(f: &[&Ball], is_mirrored: bool, exponent: i64, bits: u64) -> Self {
        let scaled = |n: &BigInt, power: usize| {
            (n.bits() > 0).then(|| n.bits() as i64 + exponent * power as i64)
        };
        let largest = |part: fn(&Ball) -> &BigInt| {
            f.iter().enumerate().filter_map(|(power, c)| scaled(part(c), power)).max()
        };
        let top = largest(|c| &c.middle).unwrap_or(0);
        // No radius is more than the unit.
        let unit = (top - bits as i64).max(largest(|c| &c.radius).unwrap_or(i64::MIN));
        let width = (((top - unit).max(0) as usize + 1).div_ceil(BITS) + 1).div_ceil(4);
        let length = (0..f.len())
            .rfind(|&power| scaled(&f[power].middle, power) > Some(unit))
            .map_or(1, |power| power + 1);
        let mut digits = vec![[0; 4]; length * width];
        for (power, (own, c)) in
            digits.as_flattened_mut().chunks_exact_mut(4 * width).zip(f).enumerate()
        {
            let is_negative = c.middle.is_negative() != (is_mirrored && power % 2 == 1);
            if c.middle.bits() > 0 {
                load(own, &c.middle, exponent * power as i64 - unit, is_negative);
            }
        }
        Self { digits, width, error: 2.0 * f.len() as f64 }
    }

    /// About the bits that cancel between the terms of f(±2^exponent), or of its slope, unless they are nearly all.
    pub(super) fn cancellation(
        f: &[&Ball],
        is_mirrored: bool,
        exponent: i64,
        bits: u64,
    ) -> Option<f64> {
        let model = Self::new(f, is_mirrored, exponent, bits);
        let size = model.log_at_end(1);
        (size > model.log_error() + 2.0 * (f.len() as f64).log2())
            .then(|| model.log_height() - size)
    }

    fn coefficients(&self) -> std::slice::ChunksExact<'_, i64> {
        self.digits.as_flattened().chunks_exact(4 * self.width)
    }

    /// The work of a [`half`](Self::half).
    pub(super) fn work(&self) -> usize {
        8 + self.digits.len() * (8 + self.digits.len() / self.width) / 32
    }

    /// Puts −t for t.
    fn mirror(&mut self) {
        let odd = self.digits.chunks_exact_mut(self.width).skip(1).step_by(2);
        odd.for_each(|own| own.as_flattened_mut().iter_mut().for_each(|digit| *digit = -*digit));
    }

    /// The model on the upper half of the interval, or on the lower.
    pub(super) fn half(mut self, is_upper: bool) -> Self {
        if !is_upper {
            self.mirror();
        }
        let width = self.width;
        let mut waiting = self.digits.len() / width;
        while waiting > 0 {
            let rounds = (waiting - 1) % BITS + 1;
            waiting -= rounds;
            horner(&mut self.digits[waiting * width..], width, rounds);
            // The digit that was dropped is at most half a unit in each coefficient.
            self.error += (self.digits.len() / width - waiting) as f64;
            self.drop_zeros_above(waiting);
        }
        if !is_upper {
            self.mirror();
        }
        self.keep_digits_from(0);
        self
    }

    fn drop_zeros_above(&mut self, power: usize) {
        let last = self.digits.iter().rposition(|digits| *digits != [0; 4]).unwrap_or(0);
        self.digits.truncate(((last / self.width).max(power) + 1) * self.width);
    }

    /// Drops the digits below one, and leaves just enough room above the highest that is used.
    fn keep_digits_from(&mut self, lowest: usize) {
        let used =
            self.coefficients().filter_map(|own| own.iter().rposition(|&digit| digit != 0)).max();
        let kept = lowest..used.map_or(0, |top| top + 1).max(lowest);
        let width = (kept.len() + 1).div_ceil(4);
        // Fewer digits save nothing unless they are fewer vectors.
        if width == self.width {
            return;
        }
        let mut digits = vec![[0; 4]; self.digits.len() / self.width * width];
        for (new, old) in digits.chunks_exact_mut(width).zip(self.coefficients()) {
            new.as_flattened_mut()[..kept.len()].copy_from_slice(&old[kept.clone()]);
        }
        if lowest > 0 {
            self.error =
                self.error * f64::exp2(-((lowest * BITS) as f64)) + (digits.len() / width) as f64;
        }
        (self.digits, self.width) = (digits, width);
        self.drop_zeros_above(0);
    }

    /// Drops the bits below this one, or fewer.
    pub(super) fn drop_bits(&mut self, bits: f64) {
        if bits >= BITS as f64 {
            self.keep_digits_from(bits as usize / BITS);
        }
    }

    pub(super) fn log_error(&self) -> f64 {
        self.error.log2()
    }

    /// log₂ of the largest coefficient, roughly.
    pub(super) fn log_height(&self) -> f64 {
        let top = self
            .coefficients()
            .filter_map(|own| own.iter().rposition(|&digit| digit != 0))
            .max()
            .unwrap_or(0);
        let largest = self.coefficients().max_by_key(|own| own[top].unsigned_abs());
        largest.map_or(f64::NEG_INFINITY, log_size)
    }

    /// At t = ±1, log₂ of the value or the slope, whichever is larger. Near a root that is still typical of the
    /// neighbourhood. It only steers the search.
    fn log_at_end(&self, sign: i64) -> f64 {
        let mut sums = vec![0i64; 8 * self.width];
        let (value, slope) = sums.split_at_mut(4 * self.width);
        let signed = |n: i64| if sign < 0 { n.wrapping_neg() } else { n };
        for own in self.coefficients().rev() {
            for ((value, slope), digit) in value.iter_mut().zip(slope.iter_mut()).zip(own) {
                *slope = signed(*slope).wrapping_add(*value);
                *value = signed(*value).wrapping_add(*digit);
            }
        }
        carry_through(value);
        carry_through(slope);
        log_size(value).max(log_size(slope))
    }

    /// The least such size at −1, 0 and 1.
    pub(super) fn log_least_sample(&self) -> f64 {
        let middle = self.coefficients().take(2).map(log_size).fold(f64::NEG_INFINITY, f64::max);
        middle.min(self.log_at_end(-1)).min(self.log_at_end(1))
    }

    pub(super) fn leading(&self) -> Leading {
        let count = self.digits.len() / self.width;
        // The height may be short by a bit or two, since it looks only at the highest digits.
        let shift = (self.log_height().max(0.0) + (count as f64).log2()) as i64 + 3 - 124;
        let leading = |own: &[i64]| {
            let parts = own
                .iter()
                .enumerate()
                .skip(shift.max(0) as usize / BITS)
                .filter(|&(_, &digit)| digit != 0);
            let part = |(place, &digit): (usize, &i64)| match (place * BITS) as i64 - shift {
                up @ 0.. => i128::from(digit) << up,
                down => i128::from(digit >> -down),
            };
            parts.map(part).sum()
        };
        let mut coefficients: Vec<i128> = self.coefficients().map(leading).collect();
        while coefficients.len() > 2 && coefficients.pop_if(|top| *top == 0).is_some() {}
        coefficients.resize(coefficients.len().max(2), 0);
        debug_assert!(coefficients.iter().map(|c| c.unsigned_abs()).sum::<u128>() >> 124 == 0);
        Leading { coefficients, error: self.error * f64::exp2(-shift as f64) + 2.0 * count as f64 }
    }
}
