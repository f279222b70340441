//! Real roots as numbers: their order, digits and signs.

use std::cmp::Ordering;

use proptest::prelude::*;
use subresultant::{
    AlgebraicField, BigInt, BigRational, Error, Integers, Options, Radical, Rationals,
    RealAlgebraic, Ring, UnivariatePoly, real_roots,
};

use crate::support::{field, numbers, seeded};

fn roots<K: subresultant::IntegralDomain>(ring: &K, text: &str) -> Vec<RealAlgebraic> {
    let found = real_roots(&numbers(ring, text)[0], &Options::new()).unwrap();
    found.into_iter().map(|(root, _)| root).collect()
}

fn fraction(above: impl Into<BigInt>, below: impl Into<BigInt>) -> BigRational {
    BigRational::new(above.into(), below.into())
}

fn square_roots(radicands: &[i32]) -> AlgebraicField {
    AlgebraicField::with_radicals(&Vec::from_iter(radicands.iter().map(|&n| Radical::sqrt(n))))
        .unwrap()
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn planted_rationals_are_found_with_their_multiplicities(
        planted in prop::collection::btree_map(-40..40i64, 1..4u64, 0..6),
        bits in prop::sample::select(vec![0u32, 3, 70, 300]),
        offset in 0..3u8,
    ) {
        // They crowd around 1, on dyadic points or beside them.
        let below: BigInt = (BigInt::from(1) << bits) + offset;
        let mut f = UnivariatePoly::from_integers(&Integers, [1, 1, 1]);
        for (&k, &multiplicity) in &planted {
            f = &f * &UnivariatePoly::new(&Integers, [-(&below + k), below.clone()]).pow(multiplicity);
        }
        let found = real_roots(&f, &Options::new()).unwrap();
        prop_assert_eq!(found.len(), planted.len());
        for ((root, multiplicity), (&k, &expected)) in found.iter().zip(&planted) {
            let exact = fraction(&below + k, below.clone());
            prop_assert_eq!(*multiplicity as u64, expected);
            prop_assert_eq!(root.to_rational(), Some(exact.clone()));
            prop_assert_eq!(root.decimal(7), RealAlgebraic::from(exact.clone()).decimal(7));
            prop_assert_eq!(root, &RealAlgebraic::from(exact));
        }
        prop_assert!(found.windows(2).all(|pair| pair[0].0 < pair[1].0));
    }

    #[test]
    fn square_roots_compare_as_their_radicands(a in 2..30i32, b in 2..30i32) {
        let by_polynomial = roots(&Integers, &format!("(x^2 - {a})*(x + 9)")).pop().unwrap();
        let [first, second] = [a, b].map(|n| {
            let field = square_roots(&[n, 31]);
            RealAlgebraic::new(&field, &field.radical(&Radical::sqrt(n)).unwrap()).unwrap()
        });
        prop_assert_eq!([first.cmp(&second), by_polynomial.cmp(&second)], [a.cmp(&b); 2]);
        prop_assert_eq!(second.cmp(&by_polynomial), b.cmp(&a));
        prop_assert!((first.to_f64() - f64::from(a).sqrt()).abs() < 1e-15);
        prop_assert_eq!(first.to_rational().is_some(), a.isqrt().pow(2) == a);
    }
}

#[test]
fn one_number_is_equal_to_itself_over_every_field() {
    let sum = roots(&Rationals, "x^4/3 - 10x^2/3 + 1/3").pop().unwrap();
    let over_two = roots(&square_roots(&[2]), "(x - sqrt(2))^2 - 3");
    let over_three = roots(&square_roots(&[3]), "((x - sqrt(3))^2 - 2)*(2x - 1)");
    assert!(sum == over_two[1] && over_two[1] == over_three[2] && over_three[2] == sum);
    assert!(over_two[0] < over_three[0]);
    assert_eq!(over_three[1].to_rational(), Some(fraction(1, 2)));
    let minimal =
        |root: &RealAlgebraic| root.minimal_polynomial(&Options::new()).unwrap().to_string();
    assert_eq!(
        over_three.iter().map(minimal).collect::<Vec<_>>(),
        ["x^4 - 10*x^2 + 1", "2*x - 1", "x^4 - 10*x^2 + 1"]
    );
}

#[test]
fn signs_are_exact_however_small_the_value() {
    let root = roots(&square_roots(&[2]), "x^2 - sqrt(2)").pop().unwrap();
    let other = square_roots(&[3]);
    for (text, sign) in [
        ("(x^4 - 2)*(x + sqrt(3))", Ordering::Equal),
        ("x^4 - 2 + sqrt(3)/10^200", Ordering::Greater),
        ("x^4 - 2 - 1/10^200", Ordering::Less),
        ("0", Ordering::Equal),
        ("1 - sqrt(3)", Ordering::Less),
    ] {
        assert_eq!(root.sign_of(&numbers(&other, text)[0]), Ok(sign), "{text}");
    }
}

#[test]
fn refining_keeps_the_root_in_a_narrow_interval() {
    let mut root = roots(&Integers, "x^3 - 2").remove(0);
    root.refine(2000);
    let [low, high] = root.interval();
    let is_above = |end: &BigRational| end.numer().pow(3) > 2 * end.denom().pow(3);
    assert!(!is_above(&low) && is_above(&high));
    assert!((high - low).recip().to_integer().bits() > 2000);
}

#[test]
fn digits_are_correctly_rounded_on_a_tie_and_beside_it() {
    for (text, expected) in [
        ("x^2 - (10000000015/10^10)^2 - 1/10^40", "1.000000002"),
        ("x^2 - (10000000015/10^10)^2 + 1/10^40", "1.000000001"),
        ("x^2 - (10000000015/10^10)^2", "1.000000002"),
        ("x^2 - (99999999995/10^10)^2", "10"),
        ("x^2 - 2/10^14", "1.414213562e-7"),
        ("x^2 - 2/10^6", "0.001414213562"),
        ("x^2 - 2*10^20", "1.414213562e10"),
    ] {
        let shown: Vec<String> = roots(&Rationals, text).iter().map(ToString::to_string).collect();
        assert_eq!(shown, [format!("-{expected}"), expected.to_owned()]);
    }
    assert_eq!(roots(&Integers, "x^3 - 2x")[1].to_string(), "0");
}

#[test]
fn only_real_numbers_have_real_roots() {
    let options = Options::new();
    let gaussian = square_roots(&[-1]);
    for outcome in [
        real_roots(&numbers(&Integers, "0")[0], &options).map(drop),
        real_roots(&numbers(&field(7), "x")[0], &options).map(drop),
        RealAlgebraic::new(&gaussian, &gaussian.one()).map(drop),
    ] {
        assert!(matches!(outcome, Err(Error::InvalidInput(_))), "{outcome:?}");
    }
}
