//! EPGCD over another crate's integers. A local struct stands for the ring, so the orphan rule is no obstacle.

use std::error::Error;
use std::fmt;

use dashu_int::IBig;
use subresultant::verify::check_ring;
use subresultant::{
    Algorithm, IntegralDomain, Options, Ring, monic_generic_polynomials, subresultants,
};

#[derive(Clone, Debug, PartialEq)]
struct Dashu;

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
}

impl IntegralDomain for Dashu {
    fn checked_div(&self, a: &IBig, b: &IBig) -> Option<IBig> {
        (!b.is_zero() && (a % b).is_zero()).then(|| a / b)
    }
}

/// Each R_δ of generic polynomials, as text.
fn epgcd<K: IntegralDomain>(base: &K, degrees: &[usize]) -> Result<Vec<String>, Box<dyn Error>> {
    let table = subresultants(
        &monic_generic_polynomials(base, degrees)?,
        &Options::new().algorithm(Algorithm::Habicht),
    )?;
    Ok(table.iter().map(|entry| format!("R{} = {}", entry.index(), entry.polynomial())).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let claims = check_ring(&Dashu, &[IBig::from(2), IBig::from(-15), IBig::from(3).pow(50)])?;
    println!("the ring passes {claims} checks");
    println!("{}", epgcd(&Dashu, &[2, 2, 2])?.join("\n"));
    Ok(())
}

#[test]
fn agrees_with_the_built_in_integers() -> Result<(), Box<dyn Error>> {
    assert_eq!(epgcd(&Dashu, &[3, 3, 4])?, epgcd(&subresultant::Integers, &[3, 3, 4])?);
    main()
}
