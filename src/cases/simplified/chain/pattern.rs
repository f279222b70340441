//! What the degrees of the gcds Gᵢ = gcd(D₀F, …, DᵢF) say about root multiplicities.
//!
//! DⱼF = F⁽ʲ⁾/j! is Hasse's derivative, which makes sense in every characteristic. A root of multiplicity
//! m is one of multiplicity m − j in Gᵢ, for the greatest j ≤ i with C(m, j) ≠ 0. In characteristic 0
//! that is m − i, so θᵢ = deg Gᵢ₋₁ − deg Gᵢ counts the roots of multiplicity at least i.

use num_bigint::BigInt;

use crate::base::gather::Gather;
use crate::poly::{IntegerPoly, Polynomials, dense};
use crate::ring::{PrimeRing, Ring};

/// DⱼF, trimmed.
pub(in crate::cases) fn hasse_derivative(
    ring: &Polynomials,
    f: &[IntegerPoly],
    j: usize,
) -> Vec<IntegerPoly> {
    let mut binomial = BigInt::from(1);
    let term = |(power, c): (usize, &IntegerPoly)| {
        let term = ring.scale(c, &ring.base().big_integer(&binomial));
        binomial = &binomial * (power + 1) / (power + 1 - j);
        term
    };
    dense::trimmed(ring, f.iter().enumerate().skip(j).map(term).gather())
}

/// The greatest power of the characteristic that divides `multiplicity`, or 1 in characteristic 0.
pub(in crate::cases) fn inseparability(base: &PrimeRing, multiplicity: usize) -> usize {
    let Some(p) = base.characteristic_up_to(multiplicity) else { return 1 };
    let powers = std::iter::successors(Some(1usize), |power| power.checked_mul(p));
    powers.take_while(|&power| multiplicity.is_multiple_of(power)).last().unwrap_or(1)
}

/// The multiplicity in Gᵢ of a root of F, for i below its multiplicity in F.
pub(in crate::cases) fn order_in_gcd(base: &PrimeRing, multiplicity: usize, i: usize) -> usize {
    let Some(p) = base.characteristic_up_to(multiplicity) else { return multiplicity - i };
    // By Lucas's theorem, p divides C(m, j) exactly when a digit of j in base p passes that of m.
    let is_within = |&j: &usize| {
        std::iter::successors(Some((j, multiplicity)), |&(j, m)| (j > 0).then_some((j / p, m / p)))
            .all(|(j, m)| j % p <= m % p)
    };
    multiplicity - (0..=i).rfind(is_within).unwrap_or(0)
}

/// Each multiplicity that occurs and its number of roots, the largest first, from the degrees of
/// G₀, G₁, … as long as they are positive. `None` if no polynomial has such gcds.
pub(in crate::cases) fn root_counts(
    base: &PrimeRing,
    degrees: &[usize],
) -> Option<Vec<(usize, usize)>> {
    let mut counts: Vec<(usize, usize)> = Vec::new();
    for (i, &degree) in degrees.iter().enumerate().rev() {
        let higher: usize = counts.iter().map(|&(m, count)| count * order_in_gcd(base, m, i)).sum();
        let own = degree.checked_sub(higher)?;
        let each = inseparability(base, i + 1);
        own.is_multiple_of(each).then_some(())?;
        counts.extend((own > 0).then_some((i + 1, own / each)));
    }
    Some(counts)
}

/// Whether these may be the degrees of the first few gcds G₀, G₁, … of some polynomial.
pub(in crate::cases) fn can_begin_with(base: &PrimeRing, degrees: &[usize]) -> bool {
    /// A higher degree has too many partitions to try, and passes.
    const MOST_DEGREE: usize = 24;
    /// Whether roots of at most this multiplicity can make up what is left of each degree.
    fn is_reachable(base: &PrimeRing, left: &[usize], multiplicity: usize) -> bool {
        // Such a root is in no gcd from G_multiplicity on.
        if left.iter().skip(multiplicity).any(|&degree| degree > 0) {
            return false;
        }
        let order = |i| if i < multiplicity { order_in_gcd(base, multiplicity, i) } else { 0 };
        let less: Option<Vec<_>> =
            left.iter().zip(0..).map(|(own, i)| own.checked_sub(order(i))).gather();
        multiplicity == 0
            || less.is_some_and(|less| is_reachable(base, &less, multiplicity))
            || is_reachable(base, left, multiplicity - 1)
    }
    degrees[0] > MOST_DEGREE || is_reachable(base, degrees, degrees[0])
}
