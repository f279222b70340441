//! The half-gcd's subresultants and multipliers against the plain chain, and the choices of `Auto`.

use num_bigint::BigInt;

use super::cost::Estimate;
use super::{MultiIndex, System, compute, with_multipliers};
use crate::base::random::Random;
use crate::poly::dense;
use crate::ring::PrimeRing;
use crate::{
    Algorithm, Error, Integers, Limit, Options, PrimeField, Ring, discriminant, parse_parametric,
    pseudo_remainder,
};

#[test]
fn skipping_to_a_subresultant_gives_that_of_the_plain_chain() {
    let mut random = Random::new(1);
    let long = (BigInt::from(1) << 89) - 1;
    for (prime, degree) in [
        (2.into(), 330),
        (3.into(), 200),
        (32003.into(), 170),
        ((1u64 << 61).wrapping_sub(1).into(), 230),
        (long, 80),
    ] {
        let field = PrimeField::new(prime).unwrap();
        for (extra, share) in [(0, 1), (1, 1), (60, 1), (3, 30)] {
            let mut draw = |degree: usize| -> Vec<BigInt> {
                let coefficient = |_| {
                    field.big_integer(&(random.word() * u64::from(random.below(share) == 0)).into())
                };
                (0..degree).map(coefficient).chain([field.integer(-1)]).collect()
            };
            let f = draw(degree + extra);
            let g = draw(degree);
            let system = System::new(&field, if extra == 1 { [&g, &f] } else { [&f, &g] });
            let wanted =
                [0, 1, 20, 21, degree / 2].map(|j| MultiIndex::new([system.degree(0) - j]));
            let plain =
                compute(&system, &wanted, &Options::new().algorithm(Algorithm::Elimination))
                    .unwrap();
            assert_eq!(compute(&system, &wanted, &Options::new()).unwrap(), plain);
            for (delta, plain) in wanted.iter().zip(plain).step_by(2) {
                let (subresultant, h) = with_multipliers(&system, delta, &Options::new()).unwrap();
                let [first, second] = [0, 1].map(|i| dense::mul(&field, &h[i], &system.polys[i]));
                assert_eq!((&subresultant, &dense::add(&field, first, &second)), (&plain, &plain));
            }
        }
    }
}

fn generic(degree: usize) -> String {
    (0..=degree).map(|j| format!("a{j}*x^{j}")).collect::<Vec<_>>().join(" + ")
}

#[test]
fn an_interpolation_that_cannot_fit_is_not_chosen() {
    let f = parse_parametric(&PrimeRing::Integers, &generic(7)).unwrap().remove(0);
    let slope = f.derivative();
    let options = Options::new().limit(Limit::Memory, 4 << 20);
    let system = System::new(f.ring(), [slope.coefficients(), f.coefficients()]);
    let estimate = Estimate::new(&system, &[MultiIndex::new([6])], None, &options);
    assert_eq!(estimate.best().0, Algorithm::Minors);
    assert!(discriminant(&f, &options.clone().algorithm(Algorithm::Interpolation)).is_err());
    assert_eq!(discriminant(&f, &options).unwrap().term_count(), 1103);
}

#[test]
fn a_remainder_that_cannot_fit_is_refused_and_one_that_can_is_not() {
    let remainder = |text| {
        let polys = parse_parametric(&Integers, text).unwrap();
        pseudo_remainder(&polys[0], &polys[1], &Options::new()).map(|r| r.to_string())
    };
    let refusal = remainder("x^1000000 + a; x^2 + b*x + 1");
    assert!(matches!(refusal, Err(Error::LimitExceeded { limit: Limit::Memory, .. })));
    assert_eq!(remainder("x^100001 + a; x^2 + b*c"), Ok("b^50000*c^50000*x + a".into()));
}

#[test]
fn homogeneous_input_loses_a_parameter_and_keeps_its_table() {
    fn check<K: crate::IntegralDomain>(base: &K, text: &str, is_graded: bool) {
        let polys = parse_parametric(base, text).unwrap();
        let grading = super::homogeneous::Grading::of(&System::checked(&polys).unwrap());
        assert_eq!(grading.is_some(), is_graded, "{text}");
        let table = |algorithm| crate::subresultants(&polys, &Options::new().algorithm(algorithm));
        assert_eq!(table(Algorithm::Interpolation), Ok(table(Algorithm::Determinant).unwrap()));
    }
    for (text, is_graded) in [
        ("(x + a + 2b)^3 + a*b*c; (a*x - b^2)^2*(x + c)^2; x - b", true),
        ("a*x^3 + (b + c)*x + a - c; (a^2 + b*c)*x^2 + c^2; 0; a*b", true),
        ("a^4*b^2*x^3 + (a^2 + b^2)*x + 1; b^3*x + a", true),
        ("(x^2 + a^4 + b^4)^2; x^5 + a*b^3*x^3 - b^10", true),
        ("x^3 + a*x + b; x^2 + a", false),
        ("x^2 + a*b; x^2 + a*x + b", false),
    ] {
        check(&Integers, text, is_graded);
        check(&PrimeField::new(32003).unwrap(), text, is_graded);
    }
}
