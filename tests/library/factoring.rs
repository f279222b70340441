//! Factoring over every built-in ring, and the small operations on polynomials.

use std::collections::HashSet;

use proptest::prelude::*;
use subresultant::{
    AlgebraicField, BigRational, Error, Integers, IntegralDomain, Options, Parser, Radical,
    Rationals, Ring, UnivariatePoly, UnivariateRing, factor,
};

use crate::support::{field, numbers, over, polys, seeded};

/// The factors as text, once their product is seen to be `f`.
fn factors<R: IntegralDomain>(f: &UnivariatePoly<R>) -> Vec<String> {
    let found = factor(f, &Options::new()).unwrap();
    let product = found
        .factors()
        .iter()
        .fold(found.constant().clone(), |all, (g, n)| &all * &g.pow(*n as u64));
    assert_eq!(&product, f);
    found
        .factors()
        .iter()
        .map(|(g, n)| if *n == 1 { g.to_string() } else { format!("({g})^{n}") })
        .collect()
}

#[test]
fn one_polynomial_splits_as_its_ring_allows() {
    let text = "3(x^4 + 1)*x^2";
    assert_eq!(factors(&numbers(&Integers, text)[0]), ["(x)^2", "x^4 + 1"]);
    assert_eq!(factors(&numbers(&Rationals, "x^2/2 - 1/8")[0]), ["2*x - 1", "2*x + 1"]);
    assert_eq!(factors(&numbers(&field(2), text)[0]), ["(x)^2", "(x + 1)^4"]);
    assert_eq!(factors(&numbers(&field(17), text)[0]).len(), 5);
    for (radicands, count) in [(&[3][..], 2), (&[2], 3), (&[2, -1], 5)] {
        let radicals: Vec<_> = radicands.iter().map(|&n| Radical::sqrt(n)).collect();
        assert_eq!(
            factors(&numbers(&AlgebraicField::with_radicals(&radicals).unwrap(), text)[0]).len(),
            count
        );
    }
    let nine = AlgebraicField::modulo(&field(3));
    let nine = nine.adjoin(&numbers(&nine, "t^2 + 1")[0], &Options::new()).unwrap();
    assert_eq!(factors(&numbers(&nine, "x^4 + 1")[0]).len(), 4);
}

#[test]
fn long_repeated_factors_keep_their_exponents() {
    // Eisenstein's criterion at 2 makes each irreducible.
    let long = |seed: i64| {
        let middle = (1..20).map(|k| format!("{}*x^{k}", (seed + k * k) << 40));
        format!("(x^20 + {} + 2)", middle.collect::<Vec<_>>().join(" + "))
    };
    let text = format!("{}^3*{}^2", long(3), long(8));
    for found in [factors(&polys(&text)[0]), factors(&numbers(&Integers, &text)[0])] {
        let mut exponents: Vec<_> = found.iter().map(|power| &power[power.len() - 2..]).collect();
        exponents.sort_unstable();
        assert_eq!(exponents, ["^2", "^3"]);
    }
}

#[test]
fn parameters_and_towers_are_factored_in_all_their_variables() {
    assert_eq!(factors(&polys("(a^2 - b^2)*(x^2 - a^2)")[0]).len(), 4);
    assert_eq!(factors(&over(&field(2), "x^2 + a^2 + 1")[0]), ["(x + a + 1)^2"]);
    let ring = UnivariateRing::new(&field(5), "t");
    let f = UnivariatePoly::new(&ring, [ring.pow(&ring.generator(), 2), ring.zero(), ring.one()]);
    assert_eq!(factors(&f), ["x + 2*t", "x + 3*t"]);
    let g = &polys("x + 6a^2 - 6b^2")[0];
    let found = g.ring().factor(&g.coefficient(0), &Options::new()).unwrap();
    assert_eq!((found.constant(), found.factors().len()), (&g.ring().integer(6), 2));
    for number in ["0", "-12"] {
        assert_eq!(factors(&numbers(&Integers, number)[0]), [""; 0]);
    }
}

#[test]
fn equal_polynomials_hash_alike_however_they_were_made() {
    // A high power widens the packing of exponents, which stays after it has cancelled.
    let all = polys("a*x + b; b + x*a; a*x + b + a^70000; a^70000; a*x - b");
    let distinct: HashSet<_> =
        [&all[0], &all[1], &(&all[2] - &all[3]), &all[4]].into_iter().cloned().collect();
    assert_eq!(distinct.len(), 2);
}

#[test]
fn radicals_need_no_parser() {
    let cube = Radical::new(BigRational::new(1.into(), 4.into()), 3).unwrap();
    let field = AlgebraicField::with_radicals(&[cube.clone(), Radical::sqrt(8)]).unwrap();
    assert_eq!(field, Parser::new().read("2^(1/3) + sqrt(2)").unwrap().field().unwrap());
    let root = field.radical(&cube).unwrap();
    assert!(field.is_one(&field.mul(&field.pow(&root, 3), &field.integer(4))));
    for (radicand, index) in [(2, 0), (-2, 3)] {
        assert!(matches!(
            Radical::new(BigRational::from_integer(radicand.into()), index),
            Err(Error::InvalidInput(_))
        ));
    }
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn substitution_and_derivatives_agree_with_evaluation(a in -9..9i64, b in -9..9i64, x in -9..9i64) {
        let all = polys("(a^3*b - 2)*x^2 + a*x - b^5; a*b + 3; x^2 - a");
        let ring = all[0].ring();
        let at = |f: &UnivariatePoly<_>, a: i64, x: i64| f.specialize(&[a.into(), b.into()]).unwrap().evaluate(&x.into());
        let substituted = all[0].substitute("a", &all[1].coefficient(0), &Options::new()).unwrap();
        prop_assert_eq!(at(&substituted, a, x), at(&all[0], a * b + 3, x));
        prop_assert_eq!(at(&all[0].compose(&all[2]), a, x), at(&all[0], a, x * x - a));
        let slope = ring.derivative(&all[0].coefficient(2), "a").unwrap();
        prop_assert_eq!(ring.evaluate(&slope, &[a.into(), b.into()]).unwrap(), (3 * a * a * b).into());
    }
}
