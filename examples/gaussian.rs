//! The whole parametric gcd over the Gaussian integers, through the public API alone.

use std::error::Error;
use std::fmt;

use subresultant::verify::check_ring;
use subresultant::{
    Algorithm, BigInt, Integers, IntegralDomain, MultivariateRing, Options, ParametricGcd, Ring,
    UnivariatePoly, flat_gcd,
};

/// ℤ[i], with elements (real part, imaginary part).
#[derive(Clone, Debug, PartialEq)]
struct GaussianIntegers;

type Gaussian = (BigInt, BigInt);

fn gaussian(re: i64, im: i64) -> Gaussian {
    (re.into(), im.into())
}

impl Ring for GaussianIntegers {
    type Element = Gaussian;

    fn integer(&self, n: i64) -> Gaussian {
        gaussian(n, 0)
    }

    fn add_assign(&self, a: &mut Gaussian, b: &Gaussian) {
        a.0 += &b.0;
        a.1 += &b.1;
    }

    fn negate(&self, a: &mut Gaussian) {
        *a = (-&a.0, -&a.1);
    }

    fn mul(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        (&a.0 * &b.0 - &a.1 * &b.1, &a.0 * &b.1 + &a.1 * &b.0)
    }

    fn format(&self, (re, im): &Gaussian, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = UnivariatePoly::new(&Integers, [re.clone(), im.clone()]);
        write!(f, "{}", parts.with_variable("i"))
    }
}

impl IntegralDomain for GaussianIntegers {
    fn checked_div(&self, a: &Gaussian, b: &Gaussian) -> Option<Gaussian> {
        let conjugate = (b.0.clone(), -&b.1);
        let (re, im) = self.mul(a, &conjugate);
        let (norm, _) = self.mul(b, &conjugate);
        Some((Integers.checked_div(&re, &norm)?, Integers.checked_div(&im, &norm)?))
    }
}

/// The gcd of x² + 1 and x² + a·x + i·a + 1, by EPGCD.
fn solve() -> Result<ParametricGcd<GaussianIntegers>, Box<dyn Error>> {
    let ring = MultivariateRing::new(&GaussianIntegers, ["a"])?;
    let one = ring.one();
    let a = ring.generator("a")?;
    let i = ring.constant(gaussian(0, 1));
    let f = UnivariatePoly::from_integers(&ring, [1, 0, 1]);
    let g = UnivariatePoly::new(&ring, [ring.add(&ring.mul(&i, &a), &one), a, one]);
    Ok(flat_gcd(&[f, g], &Options::new().algorithm(Algorithm::Habicht))?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let claims = check_ring(&GaussianIntegers, &[gaussian(0, 1), gaussian(2, -1), gaussian(3, 0)])?;
    println!("the ring passes {claims} checks");
    println!("{}", solve()?);
    Ok(())
}

#[test]
fn the_common_root_is_minus_i() -> Result<(), Box<dyn Error>> {
    let at = |a| solve().unwrap().gcd_at(&[a]).unwrap().unwrap().to_string();
    assert_eq!([at(gaussian(1, 0)), at(gaussian(0, 0))], ["x + i", "x^2 + 1"]);
    main()
}
