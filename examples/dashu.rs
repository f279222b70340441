//! Another crate's integers as a first-class ring. A local struct stands for the ring, so the orphan rule is no obstacle.

use std::error::Error;
use std::fmt;

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use subresultant::verify::check_gcd_domain;
use subresultant::{
    Algorithm, BigInt, GcdDomain, IntegralDomain, Isomorphism, Options, Ring, RootQuery, factor,
    monic_generic_polynomials, parametric_gcd, parse_parametric, subresultants,
};

/// The ring of `dashu_int::IBig`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dashu;

fn to_standard(_: &Dashu, a: &IBig) -> BigInt {
    let size = BigInt::from_bytes_le(num_bigint::Sign::Plus, &a.unsigned_abs().to_le_bytes());
    if a.sign() == Sign::Negative { -size } else { size }
}

fn to_own(_: &Dashu, n: &BigInt) -> IBig {
    let (sign, bytes) = n.to_bytes_le();
    IBig::from_parts(Sign::from(sign == num_bigint::Sign::Minus), UBig::from_le_bytes(&bytes))
}

impl Ring for Dashu {
    type Element = IBig;

    fn integer(&self, n: i64) -> IBig {
        n.into()
    }

    fn add_assign(&self, a: &mut IBig, b: &IBig) {
        *a += b;
    }

    fn negate(&self, a: &mut IBig) {
        *a = -std::mem::take(a);
    }

    fn mul(&self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }

    fn format(&self, a: &IBig, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{a}")
    }

    // Without this method the ring still works, by the plain algorithms and with flat cases.
    fn isomorphism(&self) -> Option<Isomorphism<Self>> {
        Some(Isomorphism::integers(to_standard, to_own))
    }
}

impl IntegralDomain for Dashu {
    fn checked_div(&self, a: &IBig, b: &IBig) -> Option<IBig> {
        (!b.is_zero() && (a % b).is_zero()).then(|| a / b)
    }
}

impl GcdDomain for Dashu {
    fn gcd(&self, a: &IBig, b: &IBig) -> IBig {
        // Dashu leaves gcd(0, 0) undefined.
        if a.is_zero() && b.is_zero() { IBig::ZERO } else { a.gcd(b).into() }
    }

    fn unit_part(&self, a: &IBig) -> IBig {
        if a.sign() == Sign::Negative { IBig::NEG_ONE } else { IBig::ONE }
    }
}

/// EPGCD on generic polynomials, simplified cases, factors and real cases, each as text.
fn tour<K: GcdDomain>(base: &K) -> Result<Vec<String>, Box<dyn Error>> {
    let options = Options::new();
    let generic = monic_generic_polynomials(base, &[2, 2, 2])?;
    let table = subresultants(&generic, &Options::new().algorithm(Algorithm::Habicht))?;
    let mut lines: Vec<_> =
        table.iter().map(|entry| format!("R{} = {}", entry.index(), entry.polynomial())).collect();
    let polys = parse_parametric(base, "x^3 + a*x + 1; x^4 + a*x^2 + 1")?;
    lines.push(parametric_gcd(&polys, &options)?.to_string());
    lines.push(format!("{:?}", factor(&(&polys[1] - &polys[0]), &options)?.factors()));
    lines.push(RootQuery::new(&polys[..1]).cases(&options)?.to_string());
    Ok(lines)
}

fn main() -> Result<(), Box<dyn Error>> {
    let claims =
        check_gcd_domain(&Dashu, &[IBig::from(2), IBig::from(-15), IBig::from(3).pow(50)])?;
    println!("the ring passes {claims} checks");
    println!("{}", tour(&Dashu)?.join("\n"));
    Ok(())
}

#[test]
fn agrees_with_the_built_in_integers() -> Result<(), Box<dyn Error>> {
    assert_eq!(tour(&Dashu)?, tour(&subresultant::Integers)?);
    main()
}
