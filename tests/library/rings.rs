//! One suite of laws and theorems, stamped out for each ring.

use std::fmt;
use std::rc::Rc;

use paste::paste;
use proptest::prelude::*;
use subresultant::verify::{Instance, Planter, Theorem, check_gcd_domain, check_specialization};
use subresultant::{
    BigInt, GcdDomain, Integers, IntegralDomain, MultiIndex, MultivariateRing, Options, PrimeField,
    Rationals, Ring, UnivariatePoly, UnivariateRing, gcd, gcd_index, gcd_subresultant,
};

use crate::coefficients::tower;
use crate::support::*;

const SHAPES: [&[usize]; 5] = [&[1, 1], &[3, 4], &[3, 3, 4], &[2, 2, 3, 2], &[3, 2, 3]];

fn holds_all_theorems<R: IntegralDomain>(polys: &[UnivariatePoly<R>], claims: &mut [usize]) {
    let instance = Instance::new(polys, &Options::new()).unwrap();
    for (theorem, count) in Theorem::ALL.iter().zip(claims) {
        *count += theorem.check(&instance).unwrap_or_else(|failure| panic!("{theorem}: {failure}"));
    }
}

fn every_theta<R: GcdDomain>(ring: &R, samples: &[R::Element], seed: u64) {
    let mut planter = Planter::new(ring, samples, seed);
    let mut claims = [0; Theorem::ALL.len()];
    let options = Options::new();
    for degrees in SHAPES {
        // A shorter F₁ forces the degree down by at least the difference.
        for theta in MultiIndex::all(degrees[0], degrees.len() - 1)
            .filter(|theta| theta.entries()[0] + degrees[1] >= degrees[0])
        {
            let polys = planter.plant(degrees, &theta).unwrap();
            assert_eq!(gcd_index(&polys, &options).unwrap(), theta);
            let route = gcd_subresultant(&polys, &options).unwrap();
            assert_eq!(
                route.polynomial().primitive_part(),
                gcd(&polys, &options).unwrap().primitive_part()
            );
            holds_all_theorems(&polys, &mut claims);
        }
    }
    assert!(!claims.contains(&0), "a theorem was never tried: {claims:?}");
}

macro_rules! ring_suites {
    ($($name:ident: $ring_and_samples:expr;)*) => {$(paste! {
        #[test]
        fn [<$name _obeys_the_laws>]() {
            let (ring, samples) = $ring_and_samples;
            check_gcd_domain(&ring, &samples).unwrap_or_else(|failure| panic!("{failure}"));
        }

        proptest! {
            #![proptest_config(seeded(3))]
            #[test]
            fn [<$name _reaches_every_theta_and_the_theorems_hold>](seed: u64) {
                let (ring, samples) = $ring_and_samples;
                every_theta(&ring, &samples, seed);
            }
        }

        proptest! {
            #![proptest_config(seeded(40))]
            #[test]
            fn [<$name _holds_the_theorems_on_degenerate_lists>](list in {
                let (ring, samples) = $ring_and_samples;
                let element = prop::sample::select([samples, vec![ring.zero(), ring.zero(), ring.one()]].concat());
                sharing(univariate(&ring, element.boxed(), 2), 3).prop_filter("F₀ is not zero", |list| !list[0].is_zero())
            }) {
                holds_all_theorems(&list, &mut [0; Theorem::ALL.len()]);
            }
        }
    })*};
}

fn scalars<R: IntegralDomain>(ring: R, text: &str) -> (R, Vec<R::Element>) {
    let samples = numbers(&ring, text).iter().map(|f| f.coefficient(0)).collect();
    (ring, samples)
}

fn in_parameters<K: IntegralDomain>(
    base: &K,
    text: &str,
) -> (MultivariateRing<K>, Vec<<MultivariateRing<K> as Ring>::Element>) {
    let list = over(base, text);
    (list[0].ring().clone(), list.iter().map(|f| f.coefficient(0)).collect())
}

/// ℤ again, with elements that are neither `Send` nor `Copy`, and only the required methods.
#[derive(Clone, Debug, PartialEq)]
pub struct Shared;

impl Ring for Shared {
    type Element = Rc<BigInt>;

    fn integer(&self, n: i64) -> Rc<BigInt> {
        Rc::new(n.into())
    }

    fn add_assign(&self, a: &mut Rc<BigInt>, b: &Rc<BigInt>) {
        *Rc::make_mut(a) += &**b;
    }

    fn negate(&self, a: &mut Rc<BigInt>) {
        *a = Rc::new(-&**a);
    }

    fn mul(&self, a: &Rc<BigInt>, b: &Rc<BigInt>) -> Rc<BigInt> {
        Rc::new(&**a * &**b)
    }

    fn format(&self, a: &Rc<BigInt>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{a}")
    }
}

impl IntegralDomain for Shared {
    fn checked_div(&self, a: &Rc<BigInt>, b: &Rc<BigInt>) -> Option<Rc<BigInt>> {
        Integers.checked_div(a, b).map(Rc::new)
    }
}

impl GcdDomain for Shared {
    fn gcd(&self, a: &Rc<BigInt>, b: &Rc<BigInt>) -> Rc<BigInt> {
        Rc::new(Integers.gcd(a, b))
    }

    fn unit_part(&self, a: &Rc<BigInt>) -> Rc<BigInt> {
        Rc::new(Integers.unit_part(a))
    }
}

ring_suites! {
    number_field: tower(0, &["2t^3 - sqrt(-3)"], "t; -1; t^2/2 + sqrt(-3); 5");
    finite_field: tower(3, &["t^2 + 1"], "t; 2; t + 1");
    integers: scalars(Integers, "2; -3; 6; 2^63; -10^25");
    rationals: scalars(Rationals, "2; -1/3; 22/7; 10^20/3");
    f2: (field(2), Vec::<BigInt>::new());
    word_field: scalars(field(u64::MAX - 58), "-2; 3^50; 1/7");
    large_field: scalars(field((BigInt::from(1) << 127) - 1), "-2; 3^90; 1/7");
    integer_parameters: in_parameters(&Integers, "-2; a; b; a*b - 1");
    rational_parameters: in_parameters(&Rationals, "-2/3; a; a/2 + 1");
    f3_parameters: in_parameters(&field(3), "2; a; b; a + b");
    f5_tower: (UnivariateRing::new(&field(5), "t"), numbers(&field(5), "3; t; 2t + 1; t^2 + 4"));
    not_send: scalars(Shared, "2; -3; 6; 10^20");
}

#[test]
fn the_theorems_hold_when_the_least_degree_comes_last() {
    holds_all_theorems(
        &numbers(&Integers, "x^3 + x^2 + 1; x^3; x^2 + x + 1"),
        &mut [0; Theorem::ALL.len()],
    );
    check_gcd_domain(&Integers, &[]).unwrap_or_else(|failure| panic!("{failure}"));
}

#[test]
fn a_deeper_tower_and_parameters_over_a_foreign_ring_have_gcds() {
    let inner = UnivariateRing::new(&Integers, "s");
    let outer = UnivariateRing::new(&inner, "t");
    let s = outer.polynomial([inner.generator()]);
    let t = outer.generator();
    let [f, g, common] = [[&s, &t], [&t, &outer.one()], [&outer.integer(-2), &outer.mul(&s, &t)]]
        .map(|pair| UnivariatePoly::new(&outer, pair.map(Clone::clone)));
    assert_eq!(gcd_text(&[&f * &common, -(&g * &common)]), "s*t*x - 2");
    assert_eq!(
        gcd_text(&over(&Shared, "-2*a*(x + a*b)*(x - b); 4*a*b*(x + a*b)")),
        "2*a*x + 2*a^2*b"
    );
}

#[test]
fn a_constructor_reduces_the_numbers_deep_in_a_tower() {
    fn tower<K: Ring>(base: &K) -> MultivariateRing<MultivariateRing<K>> {
        parameters(&parameters(base, 1), 1)
    }
    let unreduced = [7, 5].map(|n| tower(&Integers).integer(n));
    let ring = tower(&field(5));
    assert_eq!(UnivariatePoly::new(&ring, unreduced).coefficients(), [ring.integer(2)]);
}

#[test]
fn a_composite_modulus_is_refused() {
    let mersenne: BigInt = (BigInt::from(1) << 127) - 1;
    for modulus in [
        (-7).into(),
        0.into(),
        1.into(),
        561.into(),
        3_215_031_751u64.into(),
        -&mersenne,
        &mersenne * &mersenne,
    ] {
        assert!(PrimeField::new(modulus).unwrap_err().to_string().contains("not a prime"));
    }
}

proptest! {
    #![proptest_config(seeded(60))]
    #[test]
    fn computing_with_parameters_commutes_with_specialising(
        list in { let ring = parameters(&Integers, 2); sharing(univariate(&ring, sparse(&ring, 0..2u64, small_integer(), 2), 2), 3) },
        point in [small_integer(), small_integer()],
    ) {
        prop_assume!(!list[0].is_zero());
        let ring = list[0].ring();
        let options = Options::new();
        let seven = field(7);
        let value = |c: &_| ring.evaluate(c, &point).unwrap();
        check_specialization(&list, &Integers, value, &options)?;
        check_specialization(&list, &Rationals, |c| value(c).into(), &options)?;
        check_specialization(&list, &seven, |c| seven.big_integer(&value(c)), &options)?;
    }
}
