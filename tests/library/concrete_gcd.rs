//! The gcd of concrete lists, and what is built on it.

use proptest::prelude::*;
use subresultant::{
    Algorithm, GcdDomain, Integers, MultiIndex, Options, Rationals, Ring, UnivariatePoly,
    bezout_identity, gcd, gcd_subresultant, gcd_with_cofactors, lcm, square_free_decomposition,
};

use crate::support::*;

#[test]
fn zeros_constants_and_single_inputs_are_normalised() {
    for (text, over_z, over_q, mod_five) in [
        ("0", "0", "0", "0"),
        ("0; 0", "0", "0", "0"),
        ("-6", "6", "1", "1"),
        ("-4; 6; 0", "2", "1", "1"),
        ("-2x - 4", "2*x + 4", "x + 2", "x + 2"),
        ("0; -2x - 4", "2*x + 4", "x + 2", "x + 2"),
        ("6x; 6x + 3", "3", "1", "1"),
        ("10; 15x", "5", "1", "0"),
        ("-x^5 - x^3; x^4 + x^7", "x^3", "x^3", "x^3"),
        // Each pair shares more than all three do.
        ("x(x-1)(x-2); x(x-1)(x-3); x(x-2)(x-3)", "x", "x", "x"),
    ] {
        assert_eq!(gcd_text(&numbers(&Integers, text)), over_z, "{text}");
        assert_eq!(gcd_text(&numbers(&Rationals, text)), over_q, "{text}");
        assert_eq!(gcd_text(&numbers(&field(5), text)), mod_five, "{text}");
    }
}

#[test]
fn a_tiny_gcd_of_huge_coefficients() {
    let list = numbers(
        &Integers,
        "(3x + 2)(7^30000 x^2 + 5^20000 x + 1); (3x + 2)(7^30000 x^3 + 2^50000)",
    );
    assert_eq!(gcd_text(&list), "3*x + 2");
}

#[test]
fn a_gcd_with_larger_coefficients_than_its_multiples() {
    let list = numbers(&Integers, "(x^105 - 1)^6; (x^104 + x^103 + x^102 - x^101)(x^105 - 1)^6");
    assert_eq!(gcd(&list, &Options::new()).unwrap(), list[0]);
    let list = numbers(&Integers, "(x^60 - 1)^25; (x - 1)^26");
    let (common, cofactors) = gcd_with_cofactors(&list, &Options::new()).unwrap();
    assert_eq!(
        (&common, &cofactors[0] * &common),
        (&numbers(&Integers, "(x - 1)^25")[0], list[0].clone())
    );
}

#[test]
fn high_degrees_use_the_half_gcd() {
    let text = "(x^700 + 3x^123 - 5)(x + 2)^600; (x^700 + 3x^123 - 5)(x^650 + x + 7)(x - 1)^300";
    assert_eq!(gcd_text(&numbers(&Integers, text)), "x^700 + 3*x^123 - 5");
    assert_eq!(
        gcd_text(&numbers(&field((1u64 << 61) - 1), text)),
        "x^700 + 3*x^123 + 2305843009213693946"
    );
    assert_eq!(gcd_text(&numbers(&Integers, "x^60000 - 1; x^35000 - 1")), "x^5000 - 1");
}

#[test]
fn fifty_polynomials_of_degree_thirty_by_the_papers_route() {
    // Fᵢ keeps the first 30 − i/2 roots of F₀, and has others elsewhere.
    let root = |i: usize, k: usize| if k < 30 - i / 2 { k } else { 31 + (i * k) % 17 };
    let text: Vec<String> =
        (0..50).map(|i| (0..30).map(|k| format!("(2x - {})", root(i, k))).collect()).collect();
    let list = numbers(&Integers, &text.join(";"));
    let theta = MultiIndex::new((1..50).map(|i| 1 - i % 2));
    let route = gcd_subresultant(&list, &Options::new()).unwrap();
    assert_eq!((route.index(), route.formal_degree()), (&theta, 6));
    assert_eq!(
        route.polynomial().primitive_part(),
        gcd(&list, &Options::new()).unwrap().primitive_part()
    );
}

pub fn check_list<R: GcdDomain>(list: &[UnivariatePoly<R>]) -> Result<(), TestCaseError> {
    let options = Options::new();
    let ring = list[0].ring();
    let (common, cofactors) = gcd_with_cofactors(list, &options).unwrap();
    for algorithm in [Algorithm::Auto, Algorithm::Elimination, Algorithm::Recursive] {
        prop_assert_eq!(
            &gcd(list, &options.clone().algorithm(algorithm)).unwrap(),
            &common,
            "{:?}",
            algorithm
        );
    }
    prop_assert_eq!(cofactors.iter().map(|q| q * &common).collect::<Vec<_>>(), list);
    let identity = bezout_identity(list, &options).unwrap().1;
    prop_assert!(!ring.is_zero(identity.constant()));
    prop_assert_eq!(combination(identity.multipliers(), list), common.scale(identity.constant()));
    if let [f, g] = list {
        prop_assert_eq!(lcm(list, &options).unwrap() * &common, (f * g).normalized());
    }
    Ok(())
}

pub fn check_square_free<R: GcdDomain>(list: &[UnivariatePoly<R>]) -> Result<(), TestCaseError> {
    let power = |f: &UnivariatePoly<R>, n: usize| (1..n).fold(f.clone(), |power, _| power * f);
    let f = list.iter().zip(1..).map(|(f, n)| power(f, n)).reduce(|a, b| a * b).unwrap();
    let parts = square_free_decomposition(&f, &Options::new()).unwrap();
    let start = UnivariatePoly::new(f.ring(), [parts.constant().clone()]);
    prop_assert_eq!(
        parts.factors().iter().fold(start, |product, (factor, n)| product * power(factor, *n)),
        f
    );
    // The distinct factors together have no repeated one, and lose none of those planted.
    let Some(radical) =
        parts.factors().iter().map(|(factor, _)| factor.clone()).reduce(|a, b| a * b)
    else {
        return Ok(());
    };
    prop_assert!(lcm(list, &Options::new()).unwrap().checked_div(&radical).is_some());
    prop_assert!(parts.factors().is_sorted_by(|a, b| a.1 < b.1));
    Ok(())
}

fn lists<R: GcdDomain + 'static>(ring: R) -> impl Strategy<Value = Vec<UnivariatePoly<R>>> {
    let own = ring.clone();
    sharing(univariate(&ring, integer().prop_map(move |n| own.big_integer(&n)).boxed(), 5), 4)
}

proptest! {
    #![proptest_config(seeded(200))]
    #[test]
    fn the_modular_gcd_equals_the_papers_over_the_integers(list in lists(Integers)) {
        check_list(&list)?;
        check_square_free(&list)?;
    }

    #[test]
    fn over_the_rationals(list in lists(Integers), denominator in 1..50i64) {
        let divided = |f: &UnivariatePoly<Integers>| f.map_coefficients(&Rationals, |c| (c.clone(), (denominator + c.bits() as i64).into()).into());
        let common = divided(&list[0]);
        check_list(&list.iter().map(|f| divided(f) * &common).collect::<Vec<_>>())?;
    }

    #[test]
    fn over_prime_fields(list in prop::sample::select(vec![2, 3, 65537, (1 << 31) - 1, (1 << 64) - 59, (1u128 << 89) - 1]).prop_flat_map(|p| lists(field(p)))) {
        check_list(&list)?;
        check_square_free(&list)?;
    }
}

#[test]
fn square_free_factors_in_characteristic_p() {
    let parts = |list: Vec<_>| {
        format!("{:?}", square_free_decomposition(&list[0], &Options::new()).unwrap().factors())
    };
    assert_eq!(
        parts(over(&field(3), "x^4 (x + 1)^3 (x + 2)^9 (x^2 + 1)")),
        "[(x^2 + 1, 1), (x + 1, 3), (x, 4), (x + 2, 9)]"
    );
    assert_eq!(parts(over(&field(2), "(x^2 + t)^3 (x + t)^2")), "[(x + t, 2), (x^2 + t, 3)]");
}

#[test]
fn content_and_primitive_part() {
    let f = &polys("-6*a*b*x^2 + 4*a^2*b")[0];
    assert_eq!(
        (f.ring().display(&f.content()).to_string(), f.primitive_part().to_string()),
        ("2*a*b".into(), "3*x^2 - 2*a".into())
    );
    assert!(Integers.is_zero(&numbers(&Integers, "0")[0].content()));
}

#[test]
fn primes_of_every_width_give_the_planted_gcd() {
    for (bits, offset) in [(64, 59), (89, 1), (255, 19), (521, 1), (607, 1)] {
        let field = field((subresultant::BigInt::from(1) << bits) - offset);
        let list = numbers(&field, "(x^2 + 3^500)(5x^3 - x/7 + 1); 0; (x^2 + 3^500)(x + 11^300)^2");
        assert_eq!(gcd_text(&list), numbers(&field, "x^2 + 3^500")[0].to_string(), "{bits} bits");
    }
}

/// Long enough for the modular products and quotients, which the short properties do not reach.
fn check_long_products<K: GcdDomain>(base: &K) {
    let text = "(3x^30 + x + 7)*(x^3 - 2x + 5)^9 + 11; (5x^2 - x + 2)^15 + 7x; (x - 3)^40 + 2^200*x; (x + 2)^33 - 13";
    let [f, g, h, k] = numbers(base, text).try_into().unwrap();
    let options = Options::new();
    let product = &f * &g * &g * &h * &h * &h;
    let parts = square_free_decomposition(&product, &options).unwrap();
    let expected = [(&f, 1), (&g, 2), (&h, 3)].map(|(f, m)| (f.primitive_part(), m));
    assert_eq!(parts.factors(), expected);
    assert_eq!(lcm(&[&f * &g, &g * &h], &options), Ok((&f * &g * &h).normalized()));
    let list = [&k * &f * &g, &k * &g * &h, &k * &h * &f];
    let (common, identity) = bezout_identity(&list, &options).unwrap();
    assert_eq!(common, k.normalized());
    assert_eq!(combination(identity.multipliers(), &list), common.scale(identity.constant()));
}

#[test]
fn long_products_and_quotients_agree_with_the_schoolbook() {
    check_long_products(&Integers);
    check_long_products(&field(32003));
    check_long_products(&field((1u128 << 89) - 1));
    let [f, g] = numbers(&Rationals, "(x/2 + 3)^30 + x; (2x/3 - 1)^26 + 1/7").try_into().unwrap();
    let parts = square_free_decomposition(&(&f * &g * &g * &g * &g), &Options::new()).unwrap();
    assert_eq!(parts.factors(), [(f.normalized(), 1), (g.normalized(), 4)]);
}
