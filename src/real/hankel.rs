//! What the signs of the leading minors of a Hankel matrix say, and which signs they cannot have.
//!
//! A list of minors starts with that of size 0, which is positive. A *block* runs from one non-zero minor to the next.
//! In a block of length g, the later minor is the earlier times (−1)^(g(g−1)/2)·cᵍ for some number c. That is the
//! structure theorem of subresultants, by which Iwane, Higuchi and Anai shorten their formulas too.

use crate::roots::{Sign, power, times};

/// (−1)^(n(n−1)/2), the sign of reversing n rows.
pub(crate) fn reversal_sign(n: usize) -> Sign {
    power(Sign::Less, n / 2)
}

/// The sizes of the two ends of each block, and the sign of cᵍ.
fn blocks(minors: &[Sign]) -> impl Iterator<Item = (usize, usize, Sign)> {
    let ends = || (0..minors.len()).filter(|&size| minors[size] != Sign::Equal);
    ends().zip(ends().skip(1)).map(|(start, end)| {
        (start, end, times(times(minors[start], minors[end]), reversal_sign(end - start)))
    })
}

/// Frobenius's rule: a block adds the sign of c if its length is odd, and otherwise nothing.
pub(crate) fn signature(minors: &[Sign]) -> i64 {
    blocks(minors).map(|(start, end, sign)| ((end - start) % 2) as i64 * sign as i64).sum()
}

/// Whether no block needs an even power to be negative.
pub(crate) fn is_possible(minors: &[Sign]) -> bool {
    blocks(minors).all(|(start, end, sign)| (end - start) % 2 == 1 || sign == Sign::Greater)
}

/// Whether the form with the weight x − α can have minors that start as `shifted`, if that without it has `plain`.
///
/// The shifted minor of size k is (−1)ᵏ·Pₖ(α), where Pₖ is the formal orthogonal polynomial whose leading
/// coefficient is the plain minor. So the structure theorem ties the two lists together.
pub(crate) fn is_possible_pair(plain: &[Sign], shifted: &[Sign]) -> bool {
    let at = |size: usize| shifted.get(size).copied();
    let monic_value = |size| Some(times(times(at(size)?, plain[size]), power(Sign::Less, size)));
    let is_zero = |size| at(size).is_none_or(|sign| sign == Sign::Equal);
    // The sign of c times that of the monic polynomial at α, for the block before.
    let mut before: Option<Sign> = None;
    for (start, end, whole_power) in blocks(plain) {
        let length = end - start;
        let (Some(first), Some(last)) = (at(start), at(end - 1)) else {
            return (start + 1..end - 1).all(is_zero);
        };
        // Within a block all vanish but the last, which is the first times ±c^(g−1).
        let lesser_power = times(times(first, last), reversal_sign(length - 1));
        let is_proportional = (first == Sign::Equal) == (last == Sign::Equal)
            && (length % 2 == 0 || lesser_power != Sign::Less);
        if !is_proportional || !(start + 1..end - 1).all(is_zero) {
            return false;
        }
        // It is zero where it is not known.
        let c = if length % 2 == 1 { whole_power } else { lesser_power };
        // At a root of one polynomial, the three-term recurrence gives the next as −(c/c′) times the one before.
        if first == Sign::Equal
            && let Some(next) = monic_value(end)
            && (next == Sign::Equal || before.is_some_and(|before| times(c, before) == next))
        {
            return false;
        }
        before = monic_value(start).map(|value| times(c, value));
    }
    (plain.len()..shifted.len()).all(is_zero)
}
