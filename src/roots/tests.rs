//! Isolation against planted roots, and the helpers on rationals against searches and the standard library.

use num_rational::BigRational;

use super::decimal::Decimal;
use super::rational::simplest_between;
use crate::base::random::Random;
use crate::modular::simd::twins::with_each_twin;
use crate::ring::ratio;
use crate::{BigInt, Integers, Options, UnivariatePoly, real_roots};

#[test]
fn the_simplest_rational_is_found_by_trying_denominators() {
    let mut random = Random::new(1);
    for _ in 0..500 {
        let mut ends =
            [(); 2].map(|()| ratio(random.signed(40).into(), &(1 + random.below(12)).into()));
        ends.sort();
        let [low, high] = &ends;
        let fractions = (1..200)
            .flat_map(|below| (0..=41 * below).flat_map(move |n| [n, -n].map(|n: i32| (n, below))));
        let is_inside = |r: &BigRational| low < r && r < high;
        if low < high {
            let first = fractions
                .map(|(n, below)| BigRational::new_raw(n.into(), below.into()))
                .find(is_inside);
            assert_eq!(Some(simplest_between(Some(low), Some(high))), first);
        }
    }
}

#[test]
fn decimals_have_the_value_that_floating_point_prints() {
    let mut random = Random::new(2);
    for _ in 0..500 {
        // With an odd numerator over 2^30 or more, no tie comes in the first twelve digits.
        let value =
            (2 * random.signed(1 << 20) + 1) as f64 / 2f64.powi(30 + random.below(40) as i32);
        let digits = 1 + random.below(12) as usize;
        let ours = Decimal::nearest(&BigRational::from_float(value).unwrap(), digits as u32);
        let theirs = format!("{value:.*e}", digits - 1);
        assert_eq!(ours.to_string().parse::<f64>(), theirs.parse::<f64>());
    }
}

/// The product of a line for each root, and of (x − c)² + gap² for each pair just off the axis.
fn planted(roots: &[BigRational], pairs: &[[BigRational; 2]]) -> UnivariatePoly<Integers> {
    let line = |r: &BigRational| UnivariatePoly::new(&Integers, [-r.numer(), r.denom().clone()]);
    let quadratic = |[centre, gap]: &[BigRational; 2]| {
        let lift = UnivariatePoly::new(&Integers, [(gap.numer() * centre.denom()).pow(2)]);
        line(centre).scale(gap.denom()).pow(2) + lift
    };
    let one = UnivariatePoly::from_integers(&Integers, [1]);
    roots.iter().map(line).chain(pairs.iter().map(quadratic)).fold(one, |all, f| all * f)
}

fn check_planted(mut roots: Vec<BigRational>, pairs: &[[BigRational; 2]]) {
    roots.sort();
    roots.dedup();
    let found = real_roots(&planted(&roots, pairs), &Options::new()).unwrap();
    assert_eq!(found.len(), roots.len(), "{roots:?}");
    for (position, (number, _)) in found.iter().enumerate() {
        let [low, high] = number.interval();
        let inside: Vec<_> =
            roots.iter().filter(|&r| low < *r && *r < high || *r == low && low == high).collect();
        assert_eq!(inside, [&roots[position]]);
        // Narrowing trusts the sign that isolation reports for the lower end.
        let mut narrowed = number.clone();
        narrowed.refine(400);
        let [low, high] = narrowed.interval();
        assert!(low <= roots[position] && roots[position] <= high);
    }
}

#[test]
fn planted_roots_are_isolated_at_every_scale_and_in_clusters() {
    let power = |exponent: i64| BigRational::from(BigInt::from(2)).pow(exponent as i32);
    with_each_twin(|| {
        let mut random = Random::new(3);
        for round in 0..60 {
            let (mut roots, mut pairs) = (Vec::new(), Vec::new());
            for _ in 0..=random.below(6) {
                // Many centres are dyadic, and so lie on the ends of pieces and of octaves.
                let centre = ratio(random.signed(6).into(), &(1 + random.below(4)).into())
                    * power(random.signed(1 << (round % 8)));
                let gap = power(-(random.below(10 << (round % 5)) as i64));
                match random.below(4) {
                    0 => pairs.push([centre, gap]),
                    1 => roots.extend([&centre + &gap, &centre - gap, centre]),
                    _ => roots.push(centre),
                }
            }
            check_planted(roots, &pairs);
        }
    });
}

#[test]
fn many_evenly_spaced_roots_are_isolated() {
    for (first, denominator) in [(1, 1), (-40, 1), (-30, 64), (1000, 3)] {
        check_planted(
            (first..first + 81).map(|k| ratio(k.into(), &denominator.into())).collect(),
            &[],
        );
    }
}
