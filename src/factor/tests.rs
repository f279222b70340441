//! Products of known irreducible polynomials come apart again.

use super::finite_field::all_factors;
use super::multivariate::irreducible_factors;
use crate::base::budget::{Budget, Halt};
use crate::base::random::Random;
use crate::modular::{SmallField, multiply};
use crate::poly::{IntegerPoly, Polynomials, dense};
use crate::ring::PrimeRing;
use crate::{Integers, Options, PrimeField, Ring, UnivariatePoly, factor, parse_parametric};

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

/// The minimal polynomial of shift + √2 + √3 + …, whose factors modulo any prime have degree 1 or 2.
fn swinnerton_dyer(primes: &[i64], shift: i64) -> UnivariatePoly<Integers> {
    let poly =
        |coefficients: &[i64]| UnivariatePoly::from_integers(&Integers, coefficients.to_vec());
    primes.iter().fold(poly(&[-shift, 1]), |f, &prime| {
        // f(x + √p) = even + √p·odd, by Horner's rule.
        let (mut even, mut odd) = (poly(&[]), poly(&[]));
        for c in f.coefficients().iter().rev() {
            let constant = UnivariatePoly::new(&Integers, [c.clone()]);
            (even, odd) = (
                &even * poly(&[0, 1]) + &odd * poly(&[prime]) + constant,
                &odd * poly(&[0, 1]) + even,
            );
        }
        &even * &even - &odd * &odd * poly(&[prime])
    })
}

#[test]
fn the_lattice_joins_many_local_factors() {
    let parts = [
        swinnerton_dyer(&[2, 3, 5], 1),
        swinnerton_dyer(&[2, 3, 7, 11], -3),
        swinnerton_dyer(&[2, 3, 5, 7, 11], 0),
        swinnerton_dyer(&[2, 3, 5, 7, 13, 17], 2),
    ];
    for chosen in [&parts[3..], &parts[..2], &parts[..3]] {
        let product = chosen[1..].iter().fold(chosen[0].clone(), |all, f| all * f);
        let expected: Vec<_> = chosen.iter().map(|f| (f.clone(), 1)).collect();
        assert_eq!(factor(&product, &Options::new()).unwrap().factors(), expected);
    }
}

#[test]
fn a_power_times_a_line_has_the_cyclotomic_factors_and_the_line() {
    for (text, count) in
        [("(a^120 - 1)*(a - 3)", 17), ("(a^60 - 2^60)*(3*a - 7)", 13), ("a^36 - 3^36", 9)]
    {
        let (ring, polys) = read(&PrimeRing::Integers, text);
        let found = factors(&ring, &polys[0]);
        assert_eq!(found.len(), count);
        assert_eq!(found.iter().fold(ring.one(), |product, f| ring.mul(&product, f)), polys[0]);
    }
}

/// The number of distinct irreducible factors of a square-free `f`: the nullity of Berlekamp's matrix.
fn berlekamp_count(field: SmallField, f: &[u32]) -> usize {
    let degree = f.len() - 1;
    let times =
        |a: &[u32], b: &[u32]| dense::div_rem(&field, &dense::mul(&field, a, b), f).unwrap().1;
    let image = (0..32).rev().fold(vec![1], |power, bit| {
        times(&times(&power, &power), &[[1, 0], [0, 1]][field.p as usize >> bit & 1])
    });
    let mut power = vec![1];
    let mut pivots: Vec<Vec<u32>> = Vec::new();
    for k in 0..degree {
        let mut row = dense::sub(&field, power.clone(), &[vec![0; k], vec![1]].concat());
        while let Some(pivot) = pivots.iter().find(|pivot| pivot.len() == row.len()) {
            row = dense::div_rem(&field, &row, pivot).unwrap().1;
        }
        pivots.extend((!row.is_empty()).then_some(row));
        power = times(&power, &image);
    }
    degree - pivots.len()
}

#[test]
fn factors_modulo_a_prime_multiply_back_and_are_irreducible() {
    let mut random = Random::new(3);
    let options = Options::new();
    for prime in [2, 3, 17, 32003, 998_244_353] {
        let field = SmallField::new(prime).unwrap();
        for round in 0..30 {
            let mut draw = |degree: u64| {
                (0..degree).map(|_| random.below(prime) as u32).chain([1]).collect::<Vec<_>>()
            };
            let repeated = draw(round % 4);
            let f = (0..=round % 5).fold(draw(3 * round), |f, _| {
                multiply(field, &multiply(field, &f, &repeated), &draw(2))
            });
            let found = all_factors(&field, f.clone(), &Budget::unlimited(&options)).unwrap();
            let powers = found.iter().flat_map(|(g, exponent)| std::iter::repeat_n(g, *exponent));
            assert_eq!(powers.fold(vec![1], |all, g| dense::mul(&field, &all, g)), f);
            let radical = found.iter().fold(vec![1], |all, (g, _)| dense::mul(&field, &all, g));
            assert_eq!(berlekamp_count(field, &radical), found.len());
        }
    }
}
