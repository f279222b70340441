//! The gcd modulo every prime against Euclid's at each, and integers as products.

use proptest::collection::vec;
use proptest::prelude::*;
use subresultant::question::Format;
use subresultant::{
    BigInt, Divisor, Integers, Options, Ring, UnivariatePoly, factor_integer, gcd, gcd_by_prime,
};

use crate::support::*;

const PLANTED: [u64; 4] = [3, 101, 1_000_003, (1 << 61) - 1];

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn each_prime_has_its_own_gcd(
        polys in sharing(univariate(&Integers, small_integer().boxed(), 3), 4),
        noise in vec(univariate(&Integers, small_integer().boxed(), 4), 4),
        planted in prop::sample::subsequence(&PLANTED, 0..=2),
        has_budget: bool,
    ) {
        let modulus: BigInt = planted.iter().product::<BigInt>() * u8::from(!planted.is_empty());
        let polys: Vec<_> = polys.iter().zip(&noise).map(|(f, g)| f + g.scale(&modulus)).collect();
        let answer = gcd_by_prime(&polys, &Options::new().budget(if has_budget { 1_000_000 } else { 0 })).unwrap();
        for prime in [2, 5, 7, 11, 13].into_iter().chain(PLANTED) {
            let own = field(prime);
            let image = |f: &UnivariatePoly<Integers>| f.map_coefficients(&own, |c| own.big_integer(c)).monic();
            let right = gcd(&Vec::from_iter(polys.iter().map(image)), &Options::new()).unwrap();
            let holding = answer.special().iter().filter(|case| case.divisor().value() % prime == BigInt::ZERO);
            let stated: Vec<_> = holding.map(|case| image(case.gcd())).collect();
            prop_assert_eq!(stated, Vec::from_iter((right != image(answer.general())).then_some(right)), "{}", prime);
        }
    }

    #[test]
    fn an_integer_is_the_product_of_what_is_found(exponents in vec(0..4u32, 4)) {
        let primes = [2u32, 65521, 65537, 1_000_003].map(BigInt::from);
        let planted = primes.iter().zip(exponents).filter(|(_, exponent)| *exponent > 0);
        let number = planted.clone().map(|(p, exponent)| p.pow(exponent)).product();
        let powers: Vec<_> = planted.map(|(p, exponent)| (Divisor::Prime(p.clone()), exponent as usize)).collect();
        prop_assert_eq!(factor_integer(&number, &Options::new()).unwrap(), powers);
    }
}

#[test]
fn primes_are_named_as_far_as_the_budget_reaches() {
    let primes = [("primes", "true")];
    assert!(
        body("gcd", &primes, "x^17 + 9; (x + 1)^17 + 9")
            .ends_with("if p = 8936582237915716659950962253358945635793453256935559 1 otherwise")
    );
    let hard = "x; x + 12*(2^61 - 1)*(2^89 - 1)";
    assert_eq!(
        body("gcd", &[primes[0], ("budget", "1e5")], hard),
        "x if p = 2 or p = 3 or p divides 1427247692705959880439315947500961989719490561 1 otherwise"
    );
    for text in ["x + a; x", "x/2 + 1; x", "x + sqrt(2)"] {
        assert!(
            asked("gcd", &primes, text, Format::Text).unwrap_err().contains("integer coefficients"),
            "{text}"
        );
    }
}

#[test]
fn a_factored_number_is_a_product_of_primes_in_text() {
    let factor = [("factor", "true")];
    assert_eq!(body("resultant", &factor, "m^7 + 17; (m + 1)^7 + 17"), "2^6*29*71*154652317");
    assert_eq!(body("factor", &[], "-12/35"), "-2^2*3/(5*7)");
    assert_eq!(body("discriminant", &factor, "x^2"), "0");
    assert!(
        asked("factor", &[], "12", Format::Json).unwrap().contains(r#""factors":[],"unit":"12""#)
    );
}
