//! Products of known irreducible polynomials come apart again.

use super::{irreducible_factors, normal_form};
use crate::base::budget::{Budget, Halt};
use crate::base::random::Random;
use crate::{Integers, Options, Ring, parse_parametric};

/// Irreducible over ℚ. Several split modulo every prime, or at many integer points.
const IRREDUCIBLE: [&str; 18] = [
    "a",
    "2*a + 3",
    "a - 1",
    "a^2 + 1",
    "a^2 - 2",
    "a^4 + 1",
    "a^4 - 10*a^2 + 1",
    "5*a^3 + 7",
    "123456789012345678901234567890*a^2 + 1",
    "a^8 - 40*a^6 + 352*a^4 - 960*a^2 + 576",
    "a^2 - b",
    "a*b + c",
    "a^2 + b^2 + c^2 - a*b - b*c - a*c",
    "a + b + c",
    "a^2 - 2*b^2",
    "4*a^3 + 27*b^2",
    "a^2*b^2*c^2 + a^2*b + 98765432109876543210987*b^2*c + c^2*a + 1",
    "b^2*c^2 - a^3 - 1",
];

#[test]
fn products_of_irreducibles_come_apart() {
    let polys = parse_parametric(&Integers, &format!("x; {}", IRREDUCIBLE.join("; "))).unwrap();
    let (ring, options, mut random) = (polys[0].ring(), Options::new(), Random::new(1));
    for round in 0..150 {
        // A third of the rounds stay in one variable.
        let count = if round % 3 == 0 { 10 } else { IRREDUCIBLE.len() };
        let chosen: Vec<_> =
            (0..=random.below(4)).map(|_| polys[1 + random.index(count)].coefficient(0)).collect();
        let product =
            chosen.iter().fold(ring.integer(-6), |product, factor| ring.mul(&product, factor));
        let found = irreducible_factors(ring, &product, &Budget::new(u64::MAX, &options)).unwrap();
        let expected: Vec<_> = chosen.into_iter().map(normal_form).collect();
        assert!(found.iter().all(|f| expected.contains(f)), "{}", ring.display(&product));
        assert!(
            expected.iter().all(|f| found.iter().filter(|g| *g == f).count() == 1),
            "{}",
            ring.display(&product)
        );
    }
}

/// At b = k the image splits, and the series of its factors has no odd powers to show that it goes on.
#[test]
fn an_image_that_splits_at_a_centre_of_symmetry_is_given_up() {
    for k in -12..=12 {
        let polys = parse_parametric(&Integers, &format!("x; a^2 - (b - {k})^2 - 1")).unwrap();
        let (p, options) = (polys[1].coefficient(0), Options::new());
        let found = irreducible_factors(polys[0].ring(), &p, &Budget::new(u64::MAX, &options));
        assert_eq!(found, Ok(vec![p]));
    }
}

#[test]
fn a_small_budget_halts() {
    let polys = parse_parametric(&Integers, "x; a^60 - 1").unwrap();
    let (ring, p, options) = (polys[0].ring(), polys[1].coefficient(0), Options::new());
    assert_eq!(irreducible_factors(ring, &p, &Budget::new(1000, &options)), Err(Halt::Spent));
    assert_eq!(irreducible_factors(ring, &p, &Budget::new(u64::MAX, &options)).unwrap().len(), 12);
}
