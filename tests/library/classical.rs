//! Resultants, discriminants, pseudo-remainders and chains.

use proptest::prelude::*;
use subresultant::{
    Integers, IntegralDomain, Matrix, Options, Rationals, Ring, UnivariatePoly, discriminant,
    pseudo_remainder, resultant, subresultant_chain,
};

use crate::support::*;

fn res<R: IntegralDomain>(list: &[UnivariatePoly<R>]) -> String {
    list[0].ring().display(&resultant(&list[0], &list[1], &Options::new()).unwrap()).to_string()
}

fn disc<R: IntegralDomain>(list: &[UnivariatePoly<R>]) -> String {
    list[0].ring().display(&discriminant(&list[0], &Options::new()).unwrap()).to_string()
}

#[test]
fn the_conventions_for_resultants() {
    for (text, value) in [
        ("x; x^3 - 2x + 5", "5"),
        ("x^3 - 2x + 5; x", "-5"),
        ("x^3 + 1; -2", "-8"),
        ("a; x^2", "a^2"),
        ("a; b", "1"),
        ("0; 5", "0"),
        ("x; 0", "0"),
    ] {
        assert_eq!(res(&polys(text)), value, "{text}");
    }
    assert_eq!(res(&numbers(&Rationals, "x/2 + 1; x^2/3")), "1/3");
}

#[test]
fn sparse_resultants_of_high_degree() {
    assert_eq!(
        res(&numbers(&Integers, "x^1000 + 2; x^999 + 1")),
        (Integers.pow(&2.into(), 999) + 1u8).to_string()
    );
    assert_eq!(res(&polys("x^1000 + a; x^999 + b")), "a^999 + b^1000");
    assert_eq!(
        disc(&numbers(&Integers, "x^5000 + 1")),
        Integers.pow(&5000.into(), 5000).to_string()
    );
}

#[test]
fn discriminants_keep_the_formal_degree_of_the_derivative() {
    assert_eq!(disc(&polys("x^3 + p*x + q")), "-4*p^3 - 27*q^2");
    assert_eq!([disc(&polys("a*x + b")), disc(&polys("7")), disc(&polys("0"))], ["1", "0", "0"]);
    // Modulo 3, −4ac³ − 27a²d² is 2ac³, and f′ is the constant c.
    assert_eq!(disc(&over(&field(3), "a*x^3 + c*x + d")), "2*a*c^3");
    assert_eq!(disc(&over(&field(2), "a*x^2 + b*x + c")), "b^2");
    assert_eq!(disc(&over(&field(5), "x^5 + a")), "0");
}

#[test]
fn prem_multiplies_by_the_full_power_over_fields_too() {
    let prem = |text| {
        let list = numbers(&Rationals, text);
        pseudo_remainder(&list[0], &list[1], &Options::new()).map(|r| r.to_string())
    };
    assert_eq!(
        [prem("x^4 + 1; 2x^2"), prem("x; 2x^2"), prem("x; 3")],
        [Ok("8".into()), Ok("x".into()), Ok("0".into())]
    );
    assert!(prem("x; 0").unwrap_err().to_string().contains("divisor is zero"));
}

fn gappy() -> BoxedStrategy<UnivariatePoly<Integers>> {
    univariate(&Integers, prop_oneof![3 => Just(0.into()), 2 => small_integer()].boxed(), 9)
}

proptest! {
    #![proptest_config(seeded(300))]
    #[test]
    fn the_chain_is_made_of_sylvester_minors(f in gappy(), g in gappy()) {
        let options = Options::new();
        let m = f.degree().unwrap_or(0);
        let n = g.degree().unwrap_or(0);
        let chain = subresultant_chain(&f, &g, &options).unwrap();
        prop_assert_eq!(chain.len(), m.min(n));
        let shifted = |f: &UnivariatePoly<Integers>, count: usize| -> Vec<_> {
            (0..count).rev().map(|k| f * UnivariatePoly::from_integers(&Integers, (0..=k).map(|j| (j == k).into()))).collect()
        };
        for (j, s) in chain.iter().enumerate() {
            let matrix = Matrix::coefficient_matrix(&[shifted(&f, n - j), shifted(&g, m - j)].concat()).unwrap();
            prop_assert_eq!(s, &matrix.determinant_polynomial(&options).unwrap());
        }
        let value = resultant(&f, &g, &options).unwrap();
        prop_assert!(chain.first().is_none_or(|s| s.coefficient(0) == value));
        prop_assert_eq!(resultant(&g, &f, &options).unwrap(), value * if m * n % 2 == 1 { -1 } else { 1 });
    }

    #[test]
    fn the_discriminant_commutes_with_reduction(f in gappy(), p in prop::sample::select(vec![2, 3, 5])) {
        let ring = field(p);
        let reduced = f.map_coefficients(&ring, |c| ring.big_integer(c));
        if reduced.degree() == f.degree() {
            prop_assert_eq!(discriminant(&reduced, &Options::new()).unwrap(), ring.big_integer(&discriminant(&f, &Options::new()).unwrap()));
        }
    }
}
