//! Rings of a user's own that say they are ℤ, ℚ or 𝔽ₚ.

use std::fmt;

use subresultant::verify::check_gcd_domain;
use subresultant::{
    BigInt, BigRational, Error, GcdDomain, GcdQuery, Integers, IntegralDomain, Isomorphism,
    Options, PrimeField, Rationals, Ring, RootQuery, factor, gcd, multiplicities, parametric_gcd,
    resultant,
};

use crate::support::{field, numbers, over};

/// A built-in ring behind another type of element, with whatever it claims to be.
#[derive(Clone, Debug)]
struct Boxed<R: Ring>(R, fn(&R) -> Option<Isomorphism<Self>>);

impl<R: Ring> PartialEq for Boxed<R> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<R: Ring> Ring for Boxed<R> {
    type Element = [R::Element; 1];

    fn integer(&self, n: i64) -> Self::Element {
        [self.0.integer(n)]
    }

    fn add_assign(&self, [a]: &mut Self::Element, [b]: &Self::Element) {
        self.0.add_assign(a, b);
    }

    fn negate(&self, [a]: &mut Self::Element) {
        self.0.negate(a);
    }

    fn mul(&self, [a]: &Self::Element, [b]: &Self::Element) -> Self::Element {
        [self.0.mul(a, b)]
    }

    fn format(&self, [a]: &Self::Element, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.format(a, f)
    }

    fn isomorphism(&self) -> Option<Isomorphism<Self>> {
        self.1(&self.0)
    }
}

impl<R: IntegralDomain> IntegralDomain for Boxed<R> {
    fn checked_div(&self, [a]: &Self::Element, [b]: &Self::Element) -> Option<Self::Element> {
        Some([self.0.checked_div(a, b)?])
    }
}

impl<R: GcdDomain> GcdDomain for Boxed<R> {
    fn gcd(&self, [a]: &Self::Element, [b]: &Self::Element) -> Self::Element {
        [self.0.gcd(a, b)]
    }

    fn unit_part(&self, [a]: &Self::Element) -> Self::Element {
        [self.0.unit_part(a)]
    }
}

fn integers() -> Boxed<Integers> {
    Boxed(Integers, |_| {
        Some(Isomorphism::integers(|_, [a]: &[BigInt; 1]| a.clone(), |_, n| [n.clone()]))
    })
}

fn rationals() -> Boxed<Rationals> {
    Boxed(Rationals, |_| {
        Some(Isomorphism::rationals(|_, [a]: &[BigRational; 1]| a.clone(), |_, r| [r.clone()]))
    })
}

/// Its integers are not reduced on the way out, which is allowed.
fn residues() -> Boxed<PrimeField> {
    Boxed(field(7), |field| {
        Some(Isomorphism::prime_field(field, |_, [a]: &[BigInt; 1]| a - 700, |_, n| [n.clone()]))
    })
}

/// All that only a standard ring can do, as text. An error is kept too, since real roots need an order.
fn answers<K: GcdDomain>(base: &K) -> Vec<Result<String, Error>> {
    let options = Options::new();
    let polys = over(base, "2x^3 + a*x + b; 3x^2 - a*b");
    let concrete = numbers(base, "6(x^5 - x)*(2x + 3); 4(x^2 + 1)^2*(2x + 3)");
    vec![
        gcd(&concrete, &options).map(|f| f.to_string()),
        factor(&concrete[0], &options).map(|found| format!("{found:?}")),
        resultant(&polys[0], &polys[1], &options).map(|r| polys[0].ring().display(&r).to_string()),
        GcdQuery::new(&polys).cofactors(true).simplified(&options).map(|table| table.to_string()),
        multiplicities(&polys[0], &options).map(|table| table.to_string()),
        RootQuery::new(&polys[..1]).cases(&options).map(|table| table.to_string()),
        GcdQuery::new(&polys).real(&options).map(|table| table.to_string()),
    ]
}

#[test]
fn a_ring_with_an_isomorphism_gets_the_answers_of_the_built_in_one() {
    assert!(answers(&Integers).iter().all(Result::is_ok));
    assert_eq!(answers(&integers()), answers(&Integers));
    assert_eq!(answers(&rationals()), answers(&Rationals));
    assert_eq!(answers(&residues()), answers(&field(7)));
}

#[test]
fn a_ring_without_one_gets_flat_cases_and_is_told_what_it_lacks() {
    let plain = Boxed(Integers, |_| None);
    let polys = over(&plain, "x^2 + a; x + 1");
    let options = Options::new();
    assert!(parametric_gcd(&polys, &options).unwrap().is_flat());
    for error in [
        factor(&polys[0], &options).unwrap_err(),
        RootQuery::new(&polys).cases(&options).unwrap_err(),
    ] {
        assert!(
            matches!(&error, Error::Unsupported(cause) if cause.contains("Ring::isomorphism")),
            "{error}"
        );
    }
}

#[test]
fn the_checks_pass_true_conversions_and_name_false_ones() {
    let samples = [[2.into()], [(-15).into()]];
    check_gcd_domain(&integers(), &samples).unwrap();
    check_gcd_domain(&rationals(), &[[BigRational::new(2.into(), 3.into())]]).unwrap();
    check_gcd_domain(&residues(), &[[3.into()]]).unwrap();
    type Claim = fn(&Integers) -> Option<Isomorphism<Boxed<Integers>>>;
    let wrong: [(Claim, &str); 4] = [
        (|_| Some(Isomorphism::integers(|_, [a]: &[BigInt; 1]| -a, |_, n| [-n])), "keeps a·b"),
        (
            |_| {
                Some(Isomorphism::integers(
                    |_, [a]: &[BigInt; 1]| a.clone(),
                    |_, n| [n % (1u128 << 64)],
                ))
            },
            "to_standard(to_own(",
        ),
        (
            |_| {
                Some(Isomorphism::rationals(
                    |_, [a]: &[BigInt; 1]| a.clone().into(),
                    |_, r| [r.to_integer()],
                ))
            },
            "to_standard(to_own(",
        ),
        (
            |_| {
                Some(Isomorphism::prime_field(
                    &field(7),
                    |_, [a]: &[BigInt; 1]| a.clone(),
                    |_, n| [n.clone()],
                ))
            },
            "to_own(to_standard(a))",
        ),
    ];
    for (claim, named) in wrong {
        let failure = check_gcd_domain(&Boxed(Integers, claim), &samples).unwrap_err().to_string();
        assert!(failure.contains(named), "{failure}");
    }
}
