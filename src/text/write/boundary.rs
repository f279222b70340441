//! Roots on the boundary of a stable region, from the real values w that stand for them.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::ends::Ends;
use super::factored::as_factor;
use crate::base::gather::Gather;
use crate::region::{End, Spot};
use crate::roots::RealAlgebraic;

/// Such as `2 ± 3i`, from the real part unless that is zero, and the imaginary part with its unit.
fn complex(real: Option<&str>, imaginary: &str, is_mirrored: bool) -> String {
    let (sign, size) = match imaginary.strip_prefix('-') {
        Some(size) => ("-", size),
        None => (if is_mirrored { "±" } else { "+" }, imaginary),
    };
    match real {
        Some(real) => format!("{real} {sign} {size}"),
        None => format!("{}{size}", sign.trim_start_matches('+')),
    }
}

/// The root B + iw.
pub(super) fn on_line(ends: &Ends, w: &End, bound: Option<&str>, is_mirrored: bool) -> String {
    let about = format!("about {}", complex(bound, &format!("{}i", w.value), is_mirrored));
    let imaginary = match ends.exact(w).as_deref() {
        None => return about,
        Some("0") => return bound.unwrap_or("0").into(),
        Some(unit @ ("1" | "-1")) => unit.replace('1', "i"),
        Some(exact) => format!("{}*i", as_factor(exact.into())),
    };
    let exact = complex(bound, &imaginary, is_mirrored);
    if w.value.to_rational().is_some() { exact } else { format!("{exact} ({about})") }
}

/// The roots B·(1 + iw)/(1 − iw), whose angles are 2·arctan w.
pub(super) fn on_circle(spot: &Spot, radius: Option<&str>, is_mirrored: bool) -> Vec<String> {
    /// Far more than the digits that are shown, unless a root is all but real.
    const BITS: u32 = 128;
    let decimal = |value: BigRational| RealAlgebraic::from(value).to_string();
    let root = |End { value, .. }: &End| {
        let mut near = value.clone();
        near.refine(BITS);
        let w = value.to_rational().unwrap_or_else(|| near.interval()[0].clone());
        if w.is_zero() {
            return radius.unwrap_or("1").to_owned();
        }
        let angle =
            decimal(BigRational::from_float(2.0 * value.to_f64().atan()).unwrap_or_default());
        let turn = format!("exp({})", complex(None, &format!("{angle}i"), is_mirrored));
        let (square, one) = (&w * &w, BigRational::one());
        let real = (!w.abs().is_one()).then(|| decimal((&one - &square) / (&one + &square)));
        let imaginary = format!("{}i", decimal((&w + &w) / (one + square)));
        match radius {
            Some(radius) => format!("about {}*{turn}", as_factor(radius.into())),
            None => format!("about {} = {turn}", complex(real.as_deref(), &imaginary, is_mirrored)),
        }
    };
    let opposite =
        spot.has_infinite_root.then(|| format!("-{}", as_factor(radius.unwrap_or("1").into())));
    spot.roots.iter().map(root).chain(opposite).gather()
}
