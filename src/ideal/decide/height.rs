//! How many primes can hide a complex solution.
//!
//! p·a = 1 has a solution over ℚ and none modulo p, where it has moved to infinity. In general let W
//! be a component of the zeros, and g the product of the inequations and the hyperplanes at infinity.
//! A prime at which nothing of W is left outside g = 0 adds at least log p to the height of W ∩ {g = 0}.
//! The arithmetic Bézout inequality bounds that height: D'Andrea, Krick and Sombra, *Heights of varieties
//! in multiprojective spaces and arithmetic Nullstellensätze* (2013), Theorem 2.58, once for each equation.
//! So conditions without a solution modulo primes of a larger product have none.
//!
//! For n variables the bound is a sum over all ways to take, from n equations and g, the height of one
//! and the degrees of the others. With one variable in a projective line of its own, one of the
//! degrees is taken in that variable, and the rest in the others.

use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::poly::IntegerPoly;

#[derive(Clone, Copy)]
struct Size {
    /// log₂ of the sum of the coefficients' sizes, or more.
    height: f64,
    /// The degree in the variable that is set apart, and the total degree in the others.
    apart: f64,
    others: f64,
}

impl Size {
    /// A form of degree 1 in both groups: a generic section, or the two hyperplanes at infinity together.
    const HYPERPLANE: Self = Self { height: 0.0, apart: 1.0, others: 1.0 };

    fn of(p: &IntegerPoly, apart: Option<usize>) -> Self {
        let degree = p.layout.degree_function();
        let start = Self { height: p.norm().bits() as f64, apart: 0.0, others: 0.0 };
        p.packed_terms().fold(start, |size, (monomial, _)| {
            let own = apart.map_or(0, |v| p.layout.exponent(monomial, v)) as f64;
            let term = Self { height: 0.0, apart: own, others: degree(monomial) as f64 - own };
            size.combine(term, f64::max)
        })
    }

    fn combine(self, other: Self, each: fn(f64, f64) -> f64) -> Self {
        Self {
            height: each(self.height, other.height),
            apart: each(self.apart, other.apart),
            others: each(self.others, other.others),
        }
    }
}

fn bound(
    zero: &[&IntegerPoly],
    nonzero: &[&IntegerPoly],
    variable_count: usize,
    apart: Option<usize>,
) -> f64 {
    let mut sizes: Vec<Size> = zero.iter().map(|p| Size::of(p, apart)).gather();
    sizes.order_by(|a, b| (b.apart + b.others).total_cmp(&(a.apart + a.others)));
    // To cut down to W, take each time the first equation that does not vanish on the component so far. The k-th cut is
    // then one of those from the k-th on, and hyperplanes take the dimensions that are left.
    let slot = |k| sizes.iter().skip(k).fold(Size::HYPERPLANE, |a, &b| a.combine(b, f64::max));
    let boundary =
        nonzero.iter().fold(Size::HYPERPLANE, |g, p| g.combine(Size::of(p, apart), |a, b| a + b));
    // The coefficients of 1, ε, δ and εδ in Π (others + ε·height + δ·apart), where ε² = δ² = 0.
    let (mut neither, mut height, mut degree, mut both) = (1.0, 0.0, 0.0, 0.0);
    for size in (0..variable_count).map(slot).chain([boundary]) {
        both = both * size.others + height * size.apart + degree * size.height;
        height = height * size.others + neither * size.height;
        degree = degree * size.others + neither * size.apart;
        neither *= size.others;
    }
    let bits = if apart.is_some() { both } else { height };
    // Degrees that overflow give ∞·0 beside a height of zero.
    if bits.is_nan() { f64::INFINITY } else { bits }
}

/// The variable that has the highest power in some polynomials, which gains most by being set apart.
pub(super) fn highest_variable<'a>(
    polys: impl IntoIterator<Item = &'a IntegerPoly>,
) -> Option<usize> {
    let powers = polys.into_iter().flat_map(|p| p.degrees().into_iter().zip(0..));
    powers.max().filter(|&(degree, _)| degree > 0).map(|(_, variable)| variable)
}

/// If the conditions have a complex solution, the primes modulo which they have none, in any extension
/// field, have a product of at most this many bits.
pub(super) fn misleading_bits(zero: &[&IntegerPoly], nonzero: &[&IntegerPoly]) -> f64 {
    let variables = IntegerPoly::variables_in(zero.iter().chain(nonzero).copied());
    let bits = |apart| bound(zero, nonzero, variables.len(), apart);
    // The factor allows for rounding.
    bits(None).min(bits(highest_variable(zero.iter().copied()))) * 1.001
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::Polynomials;
    use crate::ring::PrimeRing;
    use crate::sparse::Variables;

    #[test]
    fn a_bound_that_overflows_is_infinite() {
        let ring =
            Polynomials::over(&PrimeRing::Integers, &Variables::none()).with_first_variables(110);
        let powers: Vec<_> = (0..110).map(|v| ring.term(1.into(), &[(v, 1024)])).collect();
        assert_eq!(misleading_bits(&Vec::from_iter(&powers), &[]), f64::INFINITY);
    }
}
