//! Products of known irreducible polynomials come apart again.

use super::multivariate::irreducible_factors;
use crate::base::budget::{Budget, Halt};
use crate::base::random::Random;
use crate::poly::{IntegerPoly, Polynomials};
use crate::ring::PrimeRing;
use crate::{Integers, Options, PrimeField, Ring, parse_parametric};

fn read(base: &PrimeRing, text: &str) -> (Polynomials, Vec<IntegerPoly>) {
    let polys = parse_parametric(&Integers, &format!("x; {text}")).unwrap();
    let ring = Polynomials::over(base, &polys[0].ring().names);
    (ring, polys[1..].iter().map(|f| f.coefficient(0).embedded(base)).collect())
}

fn factors(ring: &Polynomials, p: &IntegerPoly) -> Vec<IntegerPoly> {
    irreducible_factors(ring, p, &Budget::new(u64::MAX, &Options::new())).unwrap()
}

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

fn check_product(ring: &Polynomials, chosen: Vec<IntegerPoly>) {
    let product =
        chosen.iter().fold(ring.integer(-35), |product, factor| ring.mul(&product, factor));
    let found = factors(ring, &product);
    let expected: Vec<_> = chosen.into_iter().map(|p| ring.normal_form(p)).collect();
    assert!(found.iter().all(|f| expected.contains(f)), "{}", ring.display(&product));
    assert!(
        expected.iter().all(|f| found.iter().filter(|g| *g == f).count() == 1),
        "{}",
        ring.display(&product)
    );
}

#[test]
fn products_of_irreducibles_come_apart() {
    let (ring, polys) = read(&PrimeRing::Integers, &IRREDUCIBLE.join("; "));
    let mut random = Random::new(1);
    for round in 0..150 {
        // A third of the rounds stay in one variable.
        let count = if round % 3 == 0 { 10 } else { IRREDUCIBLE.len() };
        check_product(
            &ring,
            (0..=random.below(4)).map(|_| polys[random.index(count)].clone()).collect(),
        );
    }
}

#[test]
fn products_of_irreducibles_come_apart_modulo_a_prime() {
    let everywhere = "a; a + 1; a^2 + b; a*b + 1; a + b + 1; b^2 + a^3 + a*b; a^2*b + b^2 + a";
    let mut random = Random::new(2);
    for (prime, own) in [
        (2u128, "a^2 + a + 1; a^3 + a + 1; a^3 + a^2 + 1; a^2 + a*b + b^2"),
        (3, "a^2 + 1; a^2 + a + 2; a^2 + b^2"),
        (32003, "a^2 + 1; a^2 + b^2"),
        ((1 << 61) - 1, "a^2 + 1"),
        ((1 << 89) - 1, "a^2 + 1"),
    ] {
        let base = PrimeRing::Field(PrimeField::new(prime).unwrap());
        let (ring, polys) = read(&base, &format!("{everywhere}; {own}"));
        for _ in 0..if prime < 1 << 30 { 60 } else { 6 } {
            let chosen = (0..=random.below(3)).map(|_| polys[random.index(polys.len())].clone());
            check_product(&ring, chosen.collect());
        }
    }
}

#[test]
fn a_power_plus_or_minus_one_has_a_factor_for_each_order_of_its_roots() {
    for (text, count) in [("a^105 - 1", 8), ("a^999 - 1", 8), ("a^90 + 1", 6), ("a^64 + 1", 1)] {
        let (ring, polys) = read(&PrimeRing::Integers, text);
        let found = factors(&ring, &polys[0]);
        assert_eq!(found.len(), count);
        assert_eq!(found.iter().fold(ring.one(), |product, f| ring.mul(&product, f)), polys[0]);
    }
}

/// At b = k the image splits, and the series of its factors has no odd powers to show that it goes on.
#[test]
fn an_image_that_splits_at_a_centre_of_symmetry_is_given_up() {
    for k in -12..=12 {
        let (ring, polys) = read(&PrimeRing::Integers, &format!("a^2 - (b - {k})^2 - 1"));
        assert_eq!(factors(&ring, &polys[0]), polys);
    }
}

#[test]
fn a_small_budget_halts() {
    let (ring, polys) = read(&PrimeRing::Integers, "(a + 1)^60 - 1");
    let options = Options::new();
    assert_eq!(
        irreducible_factors(&ring, &polys[0], &Budget::new(1000, &options)),
        Err(Halt::Spent)
    );
    assert_eq!(factors(&ring, &polys[0]).len(), 12);
}
