//! The gcd of integer polynomials modulo every prime.
//!
//! The paper's chain holds over ℤ with "is zero" read as "is divisible by p". So a prime at which the gcd grows divides
//! every r_δ of degree 0, and gcds of such resultants leave a number that holds them all. Modulo that number Euclid's
//! remainders are the R_δ up to units, and each r_δ that is no unit splits it. The primes are thus sorted into classes
//! without factoring, which only names them.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::base::error::{Error, Result};
use crate::base::gather::{Gather, listed};
use crate::base::options::Options;
use crate::base::random::Random;
use crate::base::sort::Sort;
use crate::factor::{Divisor, coprime_basis, divisors, splitting_budget};
use crate::gcd::gcd_with_cofactors;
use crate::poly::{UnivariatePoly, dense};
use crate::ring::{Integers, PrimeRing, ResidueRing, Ring, integer_gcd};
use crate::subresultant::resultant;

type Poly = UnivariatePoly<PrimeRing>;

/// The gcd modulo each prime that divides one number.
#[derive(Clone, Debug, PartialEq)]
pub struct PrimeCase {
    divisor: Divisor,
    gcd: UnivariatePoly<Integers>,
}

impl PrimeCase {
    /// The prime, or a number that stands for all its prime factors.
    pub fn divisor(&self) -> &Divisor {
        &self.divisor
    }

    /// The gcd, with coefficients from 0 to below that number. It is monic or zero.
    pub fn gcd(&self) -> &UnivariatePoly<Integers> {
        &self.gcd
    }
}

/// The answer of [`gcd_by_prime`].
#[derive(Clone, Debug, PartialEq)]
pub struct GcdByPrime {
    special: Vec<PrimeCase>,
    general: UnivariatePoly<Integers>,
}

impl GcdByPrime {
    /// Exactly the primes at which the gcd is not the [general](Self::general) one, in increasing order. No prime is in
    /// two cases.
    pub fn special(&self) -> &[PrimeCase] {
        &self.special
    }

    /// The primitive gcd over ℤ, whose image is a gcd modulo every other prime.
    pub fn general(&self) -> &UnivariatePoly<Integers> {
        &self.general
    }
}

/// A positive integer in the ideal of some polynomials that are not zero and have no common root.
fn integer_in_ideal(polys: &[Poly], options: &Options) -> Result<BigInt> {
    /// Further ones seldom remove anything but small primes.
    const RESULTANTS: usize = 3;
    let constants = polys.iter().filter(|f| f.degree() == Some(0));
    let mut found =
        constants.fold(BigInt::ZERO, |all, f| integer_gcd::gcd(&all, &f.coefficient(0)));
    let (base, others) = polys.split_first().expect("zero has roots");
    let mut wanted = if found.is_zero() { RESULTANTS.min(others.len()) } else { 0 };
    let mut random = Random::new(0);
    while wanted > 0 && !found.is_one() {
        // A large factor would bring in primes of its own, and a small range could be unlucky for ever.
        let range = (2 * base.coefficients().len()).min(1 << 20) as u32;
        let term = |f: &Poly| f.scale(&random.signed(range).into());
        let combination = others[1..].iter().map(term).fold(others[0].clone(), |sum, f| &sum + &f);
        let value = resultant(base, &combination, options)?;
        wanted -= usize::from(!value.is_zero());
        found = integer_gcd::gcd(&found, &value);
    }
    Ok(found.abs())
}

/// The monic gcd modulo a number, which is the gcd modulo each of its primes, or else [`Error::FactorFound`].
fn gcd_modulo(modulus: &BigInt, polys: &[Poly], options: &Options) -> Result<Vec<BigInt>> {
    let ring = ResidueRing::new(modulus.clone())?;
    let image = |f: &Poly| {
        dense::trimmed(&ring, f.coefficients().iter().map(|c| ring.big_integer(c)).gather())
    };
    let images: Vec<_> = polys.iter().map(image).gather();
    Ok(ring.gcd_with_quotients(&listed(images.iter().map(Vec::as_slice)), false, options)?.0)
}

/// The gcd of integer polynomials modulo every prime.
///
/// Splitting numbers has the bounded effort of [`factor_integer`](crate::factor_integer). The answer is complete and exact
/// whatever that reaches.
///
/// ```
/// use subresultant::{Integers, Options, gcd_by_prime, parse};
///
/// let answer = gcd_by_prime(&parse(&Integers, "x^2 + 1; x + 2")?, &Options::new())?;
/// let [case] = answer.special() else { unreachable!() };
/// assert_eq!((case.divisor().value(), case.gcd().to_string()), (&5.into(), "x + 2".into()));
/// assert_eq!(answer.general().to_string(), "1");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidInput`] for an empty list; [`Error::RingMismatch`]; a limit or cancellation.
pub fn gcd_by_prime(polys: &[UnivariatePoly<Integers>], options: &Options) -> Result<GcdByPrime> {
    let polys: &Vec<Poly> = &polys.iter().map(UnivariatePoly::in_working_ring).gather();
    let (whole, quotients) = gcd_with_cofactors(polys, options)?;
    let general = whole.primitive_part().over_integers();
    // A primitive polynomial is zero modulo no prime, so a prime is special exactly if the cofactors share something there.
    let content = whole.content();
    let mut cofactors: Vec<Poly> = quotients.iter().map(|f| f.scale(&content)).gather();
    cofactors.retain(|f| !f.is_zero());
    cofactors.order_by_key(Poly::degree);
    let mut special = Vec::new();
    let mut pending = Vec::new();
    if !cofactors.is_empty() {
        pending = coprime_basis(vec![integer_in_ideal(&cofactors, options)?]);
    }
    let budget = splitting_budget(options);
    while let Some(number) = pending.pop() {
        let class =
            gcd_modulo(&number, &cofactors, options).and_then(|shared| match shared.len() {
                1 => Ok(None),
                _ => gcd_modulo(&number, polys, options).map(Some),
            });
        match class {
            Err(Error::FactorFound { factor }) => {
                pending.extend(coprime_basis(vec![&number / &factor, factor]));
            }
            class => {
                let Some(gcd) = class? else { continue };
                special.extend(divisors(number, &budget)?.into_iter().map(|divisor| PrimeCase {
                    gcd: general.sibling(gcd.iter().map(|c| c % divisor.value()).gather()),
                    divisor,
                }));
            }
        }
    }
    special.order_by(|a, b| a.divisor.value().cmp(b.divisor.value()));
    Ok(GcdByPrime { special, general })
}
