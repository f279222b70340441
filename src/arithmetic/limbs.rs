//! Two products in ℤ\[x\] that work on the limbs of the coefficients, and so allocate only for the result.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Signed;

use crate::base::gather::{Both, Gather};
use crate::modular::{from_limbs, word_product};
use crate::poly::height;

/// The coefficients of a polynomial, with the limbs of all in one list.
struct Terms {
    limbs: Vec<u64>,
    /// For each power, where its limbs lie and whether it is negative.
    places: Vec<(std::ops::Range<usize>, bool)>,
}

impl Terms {
    fn new(f: &[BigInt]) -> Self {
        let mut limbs = Vec::new();
        let place = |c: &BigInt| {
            let start = limbs.len();
            limbs.extend(c.iter_u64_digits());
            (start..limbs.len(), c.is_negative())
        };
        let places = f.iter().map(place).gather();
        Self { limbs, places }
    }

    #[inline]
    fn at(&self, power: usize) -> (&[u64], bool) {
        let (range, is_negative) = &self.places[power];
        (&self.limbs[range.clone()], *is_negative)
    }
}

/// sum ← sum + a·b, where that fits.
#[inline]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    for (shift, &x) in a.iter().enumerate() {
        let (own, above) = sum[shift..].split_at_mut(b.len());
        let mut carry = 0;
        for (limb, &y) in own.iter_mut().zip(b) {
            (*limb, carry) = x.carrying_mul_add(y, *limb, carry);
        }
        for limb in above {
            let is_carried;
            (*limb, is_carried) = limb.overflowing_add(carry);
            if !is_carried {
                break;
            }
            carry = 1;
        }
    }
}

/// The first less the second. It overwrites the larger.
fn difference([positive, negative]: &mut [Vec<u64>; 2]) -> BigInt {
    let is_negative = positive.iter().rev().lt(negative.iter().rev());
    let (large, small) = if is_negative { (negative, positive) } else { (positive, negative) };
    let mut borrow = false;
    large.iter_mut().zip(small).for_each(|(y, x)| (*y, borrow) = y.borrowing_sub(*x, borrow));
    let length = large.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
    BigInt::from_biguint(
        if is_negative { Sign::Minus } else { Sign::Plus },
        from_limbs(&large[..length]),
    )
}

/// f·g at its formal degree. Zero coefficients of `f` cost nothing.
pub(super) fn schoolbook(f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    let width = (height(f).div_ceil(64) + height(g).div_ceil(64)) as usize + 1;
    let present: Vec<usize> = (0..f.len()).filter(|&i| f[i].bits() > 0).collect();
    let [left, right] = [f, g].map(Terms::new);
    // The positive products, and the negative ones.
    let mut sums = [vec![0; width], vec![0; width]];
    let coefficient = |power: usize| {
        sums.iter_mut().for_each(|sum| sum.fill(0));
        let first = present.partition_point(|&i| i + g.len() <= power);
        for &i in present[first..].iter().take_while(|&&i| i <= power) {
            let [(a, a_sign), (b, b_sign)] = [left.at(i), right.at(power - i)];
            let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            add_product(&mut sums[usize::from(a_sign != b_sign)], short, long);
        }
        difference(&mut sums)
    };
    (0..f.len() + g.len() - 1).map(coefficient).gather()
}

/// f·g at its formal degree, by Kronecker's substitution. With t = 2³², each coefficient is a polynomial in t whose own
/// coefficients are words, and x is a power of t so high that no two coefficients of the product overlap.
pub(super) fn by_segments(f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
    let [f_width, g_width] = [f, g].map_both(|f| height(f).div_ceil(32).max(1) as usize);
    let stride = f_width + g_width - 1;
    let spread = |f: &[BigInt], width: usize| {
        let mut pieces = vec![0; (f.len() - 1) * stride + width];
        for (slot, c) in pieces.chunks_mut(stride).zip(f) {
            let sign = if c.is_negative() { -1 } else { 1 };
            slot.iter_mut()
                .zip(c.iter_u32_digits())
                .for_each(|(piece, digit)| *piece = sign * i64::from(digit));
        }
        pieces
    };
    let addends = f.len().min(g.len()) as u64 * f_width.min(g_width) as u64;
    let bits = 64 + u64::from(addends.next_power_of_two().ilog2());
    word_product(&spread(f, f_width), &spread(g, g_width), bits)
        .chunks(stride)
        .map(carried)
        .gather()
}

/// Σ piecesₖ·2³²ᵏ.
fn carried(pieces: &[i128]) -> BigInt {
    let mut carry = 0;
    // Four more digits take in the last carry, and leave only its sign.
    let digit = |piece: &i128| {
        carry = (carry >> 32) + piece;
        carry as u32
    };
    let mut digits: Vec<u32> = pieces.iter().chain(&[0; 4]).map(digit).collect();
    if carry >= 0 {
        return BigUint::new(digits).into();
    }
    // The digits are in two's complement.
    digits.iter_mut().for_each(|digit| *digit = !*digit);
    BigInt::from_biguint(Sign::Minus, BigUint::new(digits) + 1u8)
}
