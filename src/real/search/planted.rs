//! Random points at which a polynomial has chosen roots. They reach the thin regions that other random points miss.

use num_bigint::BigInt;

use super::decide::{Found, completed, without};
use crate::base::budget::Budgeted;
use crate::base::gather::{Gather, listed};
use crate::base::random::Random;
use crate::poly::{IntegerPoly, dense};
use crate::real::point::Point;
use crate::real::pool::Univariate;
use crate::real::signs::Solved;
use crate::ring::{Integers, Ring, ratio};

/// A polynomial of this degree with small roots, real or not, and often repeated.
fn random_divisor(degree: usize, random: &mut Random) -> Vec<BigInt> {
    let size = [2, 4, 12, 60][random.index(4)];
    let below = [1, 1, 2, 10][random.index(4)];
    // One in so many roots is repeated, and one in so many is a pair that may not be real.
    let [repeats, pairs] = [[2, 4, 1000][random.index(3)], [2, 4, 1000][random.index(3)]];
    // Conditions on roots mostly ask for their signs, which would otherwise seldom agree.
    let centre = [0, 0, 1, -1][random.index(4)] * i64::from(size);
    let mut product = vec![BigInt::from(1)];
    let mut factor = Vec::new();
    while product.len() <= degree {
        let room = degree + 1 - product.len();
        if factor.is_empty() || factor.len() > room + 1 || random.below(repeats) > 0 {
            let real = centre + random.signed(size);
            factor = match room > 1 && random.below(pairs) == 0 {
                true => vec![
                    real * real + 1 + random.signed(size).pow(2),
                    -2 * real * below,
                    below * below,
                ],
                false => vec![-real, below],
            };
        }
        product = dense::mul(&Integers, &product, &listed(factor.iter().map(|&c| c.into())));
    }
    product
}

/// A point where the equations hold, found by solving what is linear and choosing the rest at random. It may miss.
fn random_solution(
    origin: Point,
    axes: &[usize],
    mut equations: Vec<IntegerPoly>,
    random: &mut Random,
) -> Budgeted<Found> {
    let pool = origin.pool;
    equations.retain(|p| !p.is_zero());
    if equations.iter().any(|p| pool.domain.parameters_in([p]).is_empty()) {
        return Ok(None);
    }
    if axes.is_empty() {
        return Ok(Some(origin.coordinates.to_vec()));
    }
    let value = ratio(random.signed(12).into(), &[1, 1, 4][random.index(3)].into());
    let choice = pool.ring().equation_for_rational(axes[random.index(axes.len())], &value);
    let ways = equations.iter().chain([&choice]).map(|p| Solved::all(pool, p));
    let ways = ways.into_iter().find(|ways| !ways.is_empty()).expect("the choice is linear");
    let solved = &ways[random.index(ways.len())];
    let put_in = |p| Ok(pool.ring().normal_form(solved.put_in(pool, p)?));
    let rest = equations.iter().map(put_in).gather::<Budgeted<_>>()?;
    let found = random_solution(origin, &without(axes, solved.variable), rest, random)?;
    found.map(|own| completed(Point { pool, coordinates: &own }, solved)).transpose()
}

/// A point where `f` is divisible by a random polynomial, if one is easily found.
pub(in crate::real) fn planted_point(
    origin: Point,
    axes: &[usize],
    f: &Univariate,
    random: &mut Random,
) -> Budgeted<Found> {
    let ring = origin.pool.ring();
    // Each root takes up one parameter, and as many as possible leave least to chance.
    let degree = f.degree().min(axes.len()).saturating_sub([0, 0, 1, 2][random.index(4)]);
    let mut divisor = random_divisor(degree, random);
    let lead = divisor.pop().expect("a product has a leading coefficient");
    let mut remainder = f.coefficients.to_vec();
    while remainder.len() > degree
        && let Some(top) = remainder.pop()
    {
        origin.pool.spend_on(&top, 8 * f.degree())?;
        remainder.iter_mut().for_each(|c| *c = ring.scale(c, &lead));
        for (c, d) in remainder.iter_mut().rev().zip(divisor.iter().rev()) {
            *c = ring.sub(c, &ring.scale(&top, d));
        }
    }
    random_solution(origin, axes, remainder, random)
}
