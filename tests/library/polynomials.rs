//! Polynomial arithmetic against its plain definition, where words and exponent fields overflow.

use proptest::collection::vec;
use proptest::prelude::*;
use subresultant::{
    BigInt, Error, Integers, IntegralDomain, MultivariatePoly, MultivariateRing, Options,
    Rationals, Ring, gcd,
};

use crate::rings::Shared;
use crate::support::*;

fn term_by_term<K: Ring>(
    ring: &MultivariateRing<K>,
    a: &MultivariatePoly<K::Element>,
    b: &MultivariatePoly<K::Element>,
) -> MultivariatePoly<K::Element> {
    let products = a.terms().flat_map(|(m, c)| {
        b.terms().map(move |(n, d)| {
            (m.iter().zip(n).map(|(e, f)| e + f).collect(), ring.base().mul(c, d))
        })
    });
    ring.polynomial(products).unwrap()
}

fn exponent() -> impl Strategy<Value = u64> {
    prop_oneof![30 => Just(0), 20 => 0..3u64, 1 => prop::sample::select(vec![7, 8, 15, 16, 31, 255, (1 << 21) - 1, (1 << 32) - 1, 1 << 40])]
}

type Triple<K> = (MultivariateRing<K>, [MultivariatePoly<<K as Ring>::Element>; 3]);

fn triples<K: Ring + 'static>(base: K) -> impl Strategy<Value = Triple<K>> {
    prop::sample::select(vec![0, 1, 2, 3, 16, 17, 40, 70]).prop_flat_map(move |count| {
        let ring = parameters(&base, count);
        let one = || {
            prop_oneof![
                sparse(&ring, exponent(), integer(), 6),
                sparse(&ring, 0..2u64, small_integer(), 12)
            ]
        };
        (Just(ring.clone()), [one(), one(), one()])
    })
}

fn check_arithmetic<K: IntegralDomain>((ring, [a, b, c]): Triple<K>) -> Result<(), TestCaseError> {
    let product = term_by_term(&ring, &a, &b);
    prop_assert_eq!(&ring.mul(&a, &b), &product);
    let difference = ring
        .polynomial(
            product
                .terms()
                .map(|(m, c)| (m, c.clone()))
                .chain(term_by_term(&ring, &c, &c).terms().map(|(m, c)| (m, ring.base().neg(c)))),
        )
        .unwrap();
    prop_assert_eq!(&ring.sum_of_products(&[(&a, &b)], &[(&c, &c)]), &difference);
    prop_assert_eq!(&ring.sub(&product, &ring.mul(&c, &c)), &difference);
    prop_assert_eq!(ring.checked_div(&product, &b), (!ring.is_zero(&b)).then(|| a.clone()));
    if !b.is_constant() && b.total_degree() < Some(100) && a.total_degree() < Some(100) {
        prop_assert_eq!(ring.checked_div(&ring.add(&product, &ring.one()), &b), None);
    }
    Ok(())
}

/// Enough terms for a product to be summed in many slices, with few or many like terms.
fn long_triples<K: Ring + 'static>(base: K) -> impl Strategy<Value = Triple<K>> {
    prop::sample::select(vec![(1, 2000), (3, 9u64), (14, 2), (20, 2), (70, 2)]).prop_flat_map(
        move |(count, degree)| {
            let ring = parameters(&base, count);
            let one = |terms| sparse(&ring, 0..degree, small_integer(), terms);
            (Just(ring.clone()), [one(600), one(12), one(110)])
        },
    )
}

proptest! {
    #![proptest_config(seeded(12))]
    #[test]
    fn long_products_in_words(triple in long_triples(Integers)) {
        check_arithmetic(triple)?;
    }

    #[test]
    fn long_products_over_the_rationals(triple in long_triples(Rationals)) {
        check_arithmetic(triple)?;
    }

    #[test]
    fn long_products_in_a_ring(triple in long_triples(Shared)) {
        check_arithmetic(triple)?;
    }
}

proptest! { #![proptest_config(seeded(400))]
    #[test]
    fn sparse_arithmetic_over_the_integers(triple in triples(Integers)) {
        check_arithmetic(triple)?;
    }

    #[test]
    fn sparse_arithmetic_over_fractions_with_like_or_unlike_denominators(
        (ring, polys) in triples(Rationals),
        denominators in prop_oneof![vec(1..7u64, 1..5), vec(1..u64::MAX, 1..9)],
    ) {
        let mut denominators = denominators.into_iter().cycle();
        let polys = polys.map(|p| ring.polynomial(p.terms().zip(&mut denominators).map(|((m, c), d)| (m, c / BigInt::from(d)))).unwrap());
        check_arithmetic((ring, polys))?;
    }

    #[test]
    fn sparse_arithmetic_over_prime_fields(triple in prop_oneof![triples(field(2)), triples(field((1u64 << 61) - 1))]) {
        check_arithmetic(triple)?;
    }

    #[test]
    fn pseudo_division_meets_its_definition(f in univariate(&Integers, integer().boxed(), 7), g in univariate(&Integers, integer().boxed(), 4)) {
        let Some((quotient, remainder)) = f.pseudo_div_rem(&g) else { prop_assert!(g.is_zero()); return Ok(()) };
        let steps = (f.coefficients().len() + 1).saturating_sub(g.coefficients().len());
        prop_assert!(remainder.degree() < g.degree());
        prop_assert_eq!(quotient * &g + remainder, f.scale(&g.leading_coefficient().unwrap().pow(steps as u32)));
        prop_assert_eq!((&f * &g).checked_div(&g), Some(f.clone()));
        prop_assert_eq!((&f * &g).derivative(), f.derivative() * &g + &f * g.derivative());
        prop_assert_eq!((&f * &g - &f).evaluate(&3.into()), f.evaluate(&3.into()) * (g.evaluate(&3.into()) - 1));
    }
}

#[test]
fn sums_of_many_large_words_do_not_wrap() {
    let ring = parameters(&Integers, 1);
    for bits in 58..=64 {
        let f = ring.polynomial((0..64).map(|e| (vec![e], (BigInt::from(1) << bits) - 1))).unwrap();
        assert_eq!(ring.mul(&f, &f), term_by_term(&ring, &f, &f));
        assert_eq!(ring.checked_div(&ring.mul(&f, &f), &f), Some(f));
    }
}

#[test]
fn a_quotient_may_be_far_larger_than_its_dividend() {
    let list = polys("(a^40 - 1)^14; (a - 1)^14");
    let ring = list[0].ring();
    let [f, g] = [0, 1].map(|i| list[i].coefficient(0));
    assert_eq!(ring.mul(&ring.checked_div(&f, &g).unwrap(), &g), f);
}

#[test]
fn division_over_a_field_and_degrees() {
    let f = numbers(&Rationals, "x^3 + 1; 2x - 1; 0");
    assert_eq!(format!("{:?}", f[0].div_rem(&f[1]).unwrap()), "(1/2*x^2 + 1/4*x + 1/8, 9/8)");
    assert_eq!(
        (f[1].monic().to_string(), f[2].degree(), f[0].div_rem(&f[2])),
        ("x - 1/2".into(), None, None)
    );
    assert_eq!(polys("a*x^2 + x")[0].specialize(&[0.into()]).unwrap().degree(), Some(1));
}

#[test]
#[should_panic(expected = "an exponent reached 2^64")]
fn an_exponent_never_wraps() {
    let ring = parameters(&Integers, 2);
    ring.pow(&ring.polynomial([(vec![0, 1 << 63], 1.into())]).unwrap(), 2);
}

#[test]
#[should_panic(expected = "different rings")]
fn operators_refuse_two_fields() {
    let _ = &numbers(&field(5), "x")[0] + &numbers(&field(7), "x")[0];
}

#[test]
#[should_panic(expected = "different variables")]
fn a_ring_refuses_an_element_with_other_names() {
    let f = polys("a*x");
    let g = polys("b*x");
    f[0].ring().mul(&f[0].coefficient(1), &g[0].coefficient(1));
}

#[test]
fn lists_from_two_rings_are_an_error() {
    assert_eq!(
        gcd(&[polys("x + a").remove(0), polys("x + b").remove(0)], &Options::new()),
        Err(Error::RingMismatch)
    );
    assert_eq!(
        gcd(
            &[numbers(&Integers, "x").remove(0), numbers(&Integers, "t").remove(0)],
            &Options::new()
        ),
        Err(Error::RingMismatch)
    );
}

#[test]
fn constructors_reduce_integers_into_a_prime_field() {
    let five = field(5);
    assert_eq!(
        numbers(&Integers, "5x^2 - x + 6")[0].map_coefficients(&five, Clone::clone),
        numbers(&five, "4x + 1")[0]
    );
    let list = over(&five, "(a + 4)*x");
    assert_eq!(
        polys("(6*a - 1)*x + 5*a")[0].map_coefficients(list[0].ring(), Clone::clone),
        list[0]
    );
}

#[test]
#[should_panic(expected = "different variables")]
fn a_polynomial_refuses_a_coefficient_with_other_names() {
    subresultant::UnivariatePoly::new(polys("a*x")[0].ring(), [polys("b")[0].coefficient(0)]);
}

#[test]
fn a_ring_refuses_what_is_not_a_name() {
    for names in [["a", "a"], ["a", ""], ["a", "a+b"], ["a", "2"], ["a", "λ"]] {
        assert!(MultivariateRing::new(&Integers, names).is_err(), "{names:?}");
    }
}
