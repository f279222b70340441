//! The helpers on rationals, against searches and the standard library.

use num_rational::BigRational;

use super::decimal::Decimal;
use super::rational::simplest_between;
use crate::base::random::Random;
use crate::ring::ratio;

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
