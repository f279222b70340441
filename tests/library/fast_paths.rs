//! Every fast path to the subresultants, against the determinant definition.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use proptest::collection::vec;
use proptest::prelude::*;
use subresultant::{
    Algorithm, GcdDomain, Integers, IntegralDomain, MultiIndex, MultivariateRing, Options,
    ParametricPoly, Rationals, Ring, UnivariatePoly, gcd_with_cofactors, generic_polynomials,
    monic_generic_polynomials, resultant, subresultant, subresultants,
};

use crate::support::*;

const FAST: [Algorithm; 5] = [
    Algorithm::Auto,
    Algorithm::Habicht,
    Algorithm::Minors,
    Algorithm::Elimination,
    Algorithm::Interpolation,
];

/// The stage that only the expansion by blocks reports.
const BLOCKS: &str = "subresultants by blocks";

fn recording_stages() -> (Options, Arc<Mutex<BTreeSet<&'static str>>>) {
    let stages = Arc::new(Mutex::new(BTreeSet::new()));
    let seen = stages.clone();
    (Options::new().progress(move |step| _ = seen.lock().unwrap().insert(step.stage)), stages)
}

fn agree<R: IntegralDomain>(list: &[UnivariatePoly<R>], algorithms: &[Algorithm]) {
    let defined = subresultants(list, &Options::new().algorithm(Algorithm::Determinant)).unwrap();
    for &algorithm in algorithms {
        let options = Options::new().algorithm(algorithm);
        assert_eq!(subresultants(list, &options).unwrap(), defined, "{algorithm:?} on {list:?}");
        for entry in defined.iter().step_by(3) {
            assert_eq!(
                &subresultant(list, entry.index(), &options).unwrap(),
                entry,
                "{algorithm:?} on {list:?}"
            );
        }
    }
}

/// Coefficients that are 0, 1 or a parameter of their own, with the parameters in any order.
fn indeterminate() -> impl Strategy<Value = Vec<ParametricPoly<Integers>>> {
    let shuffled = Just((0..20).collect::<Vec<usize>>()).prop_shuffle();
    (vec(vec(0..8u8, 1..=5), 1..=4), prop_oneof![shuffled, Just((0..20).collect())]).prop_map(
        |(shapes, order)| {
            let ring = parameters(&Integers, 20);
            let mut fresh = order.into_iter().map(|i| ring.generator(&format!("p{i}")).unwrap());
            let mut coefficient =
                |kind: u8| if kind < 2 { ring.integer(kind.into()) } else { fresh.next().unwrap() };
            shapes
                .into_iter()
                .map(|kinds| UnivariatePoly::new(&ring, kinds.into_iter().map(&mut coefficient)))
                .collect()
        },
    )
}

fn parametric_lists<K: Ring + 'static>(
    base: &K,
    count: usize,
    degree: usize,
) -> BoxedStrategy<Vec<ParametricPoly<K>>> {
    let ring = parameters(base, count);
    sharing(univariate(&ring, sparse(&ring, 0..3u64, integer(), 2), degree), 3)
        .prop_filter("F₀ is not zero", |list| !list[0].is_zero())
        .boxed()
}

proptest! {
    #![proptest_config(seeded(60))]
    #[test]
    fn with_few_parameters_and_large_words(list in (1..=2usize).prop_flat_map(|count| parametric_lists(&Integers, count, 2))) {
        agree(&list, &FAST);
    }

    #[test]
    fn on_defective_integer_chains(list in sharing(univariate(&Integers, prop_oneof![2 => Just(0.into()), 1 => integer()].boxed(), 6), 3)) {
        prop_assume!(!list[0].is_zero());
        agree(&list, &FAST);
    }

    #[test]
    fn over_prime_fields(list in prop::sample::select(vec![2, 3, (1u128 << 61) - 1, (1 << 89) - 1]).prop_flat_map(|p| {
        let coefficient = prop_oneof![Just(0.into()), integer()].boxed();
        vec(univariate(&field(p), coefficient, 12), 2..=3)
    })) {
        prop_assume!(!list[0].is_zero());
        agree(&list[..2], &[Algorithm::Auto]);
        if list[0].degree() < Some(6) {
            agree(&list, &[Algorithm::Auto]);
        }
    }

    #[test]
    fn with_fractions(list in parametric_lists(&Integers, 1, 2), denominators in vec(1..30i64, 8)) {
        let ring = MultivariateRing::new(&Rationals, ["a"]).unwrap();
        let mut denominators = denominators.into_iter().cycle();
        let mut divided = |c: &<MultivariateRing<Integers> as Ring>::Element| {
            ring.polynomial(c.terms().map(|(m, c)| (m, (c.clone(), denominators.next().unwrap().into()).into()))).unwrap()
        };
        let list: Vec<_> = list.iter().map(|f| f.map_coefficients(&ring, &mut divided)).collect();
        agree(&list, &FAST);
        // The definition itself goes through ℤ, so it is tied to ℚ at a point.
        let value = |c: &_| ring.evaluate(c, &[Rationals.integer(2)]).unwrap();
        subresultant::verify::check_specialization(&list, &Rationals, value, &Options::new())?;
    }

    #[test]
    fn with_parameters_modulo_a_prime(list in prop::sample::select(vec![2, 3, 11, 32003, (1u128 << 61) - 1, (1 << 89) - 1]).prop_flat_map(|p| parametric_lists(&field(p), 2, 2))) {
        agree(&list, &FAST);
    }

    #[test]
    fn with_indeterminate_coefficients(list in indeterminate()) {
        prop_assume!(!list[0].is_zero());
        agree(&list, &[Algorithm::Auto, Algorithm::Minors]);
    }
}

#[test]
fn generic_input_in_any_order_and_ring() {
    for degrees in [&[3, 3, 4][..], &[4, 2, 3], &[3, 1, 0, 2], &[0, 2], &[3]] {
        agree(&generic_polynomials(&Integers, degrees).unwrap(), &FAST[..4]);
        agree(&monic_generic_polynomials(&Rationals, degrees).unwrap(), &[Algorithm::Auto]);
        agree(&generic_polynomials(&field(2), degrees).unwrap(), &[Algorithm::Auto]);
    }
}

#[test]
fn generic_coefficients_that_outgrow_32_bits() {
    for degree in (36..=63).step_by(3) {
        let list = monic_generic_polynomials(&Integers, &[2, degree]).unwrap();
        let (options, stages) = recording_stages();
        let minors = subresultants(&list, &Options::new().algorithm(Algorithm::Minors));
        assert_eq!(subresultants(&list, &options), minors);
        // A matrix has at most 64 columns.
        assert_eq!(stages.lock().unwrap().contains(BLOCKS), degree + 2 <= 64, "{degree}");
    }
}

#[test]
fn exponents_that_outgrow_their_fields() {
    agree(&polys("a^999999*x^3 + b*x + 1; x^3 + a^999999*b^70000; x^4 + b^999999*x^2"), &FAST[..4]);
}

#[test]
fn degree_bounds_that_depend_on_the_power_of_x() {
    agree(&polys("(x + a + b + 1)^3 + a; (x - a + 2*b)^4 - b"), &FAST);
    agree(&polys("(a*x + 1)^4 + x; (a^2*x + b)^3 + 1; a^5*x^4 + 1"), &FAST);
}

#[test]
fn sparse_input_of_high_degree_needs_no_minors() {
    let table = subresultants(&polys("x^50 + a; x^20 + b"), &Options::new()).unwrap();
    let resultant = table.get(&MultiIndex::new([50])).unwrap().polynomial();
    assert_eq!(resultant, &polys("(a^2 + b^5)^10")[0]);
}

#[test]
fn the_thread_count_changes_nothing() {
    let dense = polys("(x + a + b + 1)^7 + a*x^2 + 3; (2*x - a + b)^7 + b*x + a; (x - b)^7 + 5");
    let generic = monic_generic_polynomials(&Integers, &[5, 5, 6]).unwrap();
    for (list, algorithm) in [
        (&generic, Algorithm::Auto),
        (&generic, Algorithm::Minors),
        (&dense, Algorithm::Interpolation),
    ] {
        let table = |threads| {
            subresultants(list, &Options::new().algorithm(algorithm).threads(threads)).unwrap()
        };
        assert!(table(1) == table(2) && table(1) == table(5), "{algorithm:?}");
    }
    let (options, stages) = recording_stages();
    assert_eq!(
        subresultants(&generic, &options),
        subresultants(&generic, &Options::new().algorithm(Algorithm::Minors))
    );
    assert!(stages.lock().unwrap().contains(BLOCKS));
}

#[test]
fn bad_requests_name_their_cause() {
    let list = polys("x^2 + a; x + 1; x");
    let options = Options::new();
    let message = |delta: &[usize]| {
        subresultant(&list, &MultiIndex::new(delta.iter().copied()), &options)
            .unwrap_err()
            .to_string()
    };
    assert!(
        message(&[1]).contains("2, not 1")
            && message(&[2, 1]).contains("more than 2")
            && message(&[usize::MAX, 2]).contains("more than 2")
    );
    assert!(subresultants(&polys("0; x"), &options).unwrap_err().to_string().contains("is zero"));
    assert!(subresultants::<Integers>(&[], &options).is_err());
    assert!(
        subresultants(&numbers(&field(5), "x; x"), &options.algorithm(Algorithm::Interpolation))
            .is_err()
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn short_gcds_and_resultants_agree_with_elimination(
        [common, f, g] in [(); 3].map(|()| (vec(any::<i64>(), 1..14), 0..60u32)),
    ) {
        fn check<R: GcdDomain>(ring: &R, parts: [&(Vec<i64>, u32); 3]) -> Result<(), TestCaseError> {
            let [common, f, g] = parts.map(|(all, shift)| UnivariatePoly::from_integers(ring, all.iter().map(|c| c >> (shift + 3))));
            let (auto, plain) = (Options::new(), Options::new().algorithm(Algorithm::Elimination));
            let polys = [&common * &f, &common * &g];
            prop_assert_eq!(gcd_with_cofactors(&polys, &auto)?, gcd_with_cofactors(&polys, &plain)?);
            prop_assert_eq!(resultant(&f, &g, &auto)?, resultant(&f, &g, &plain)?);
            Ok(())
        }
        check(&Integers, [&common, &f, &g])?;
        for prime in [3, 998_244_353, (1 << 31) - 1, (1u64 << 61) - 1] {
            check(&field(prime), [&common, &f, &g])?;
        }
    }
}

#[test]
fn a_short_gcd_survives_the_primes_that_it_tries_first() {
    let [small, wide] = [998_244_353u64, (1 << 62) - 57];
    for (text, expected) in [
        (format!("({small}x + 1)(x + 2); ({small}x + 1)(x + 3)"), format!("{small}*x + 1")),
        (format!("x + 1; x + 1 + {small}"), "1".to_owned()),
        (format!("x^2 + x; x^2 + x + {wide}x"), "x".to_owned()),
    ] {
        assert_eq!(gcd_text(&numbers(&Integers, &text)), expected);
    }
    let pair = numbers(&Integers, &format!("{wide}x + 1; x + 2"));
    assert_eq!(resultant(&pair[0], &pair[1], &Options::new()).unwrap(), (2 * wide - 1).into());
}
