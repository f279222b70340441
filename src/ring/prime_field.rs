//! 𝔽ₚ for a prime of any size.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::PrimeField;
use super::conversion::Conversion;
use super::integer_gcd::small_multiple;
use super::primality::{is_prime, is_prime_word};
use super::standard::{Origin, Standard};
use super::{Field, GcdDomain, Integers, IntegralDomain, PrimeRing, Ring};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;

impl PrimeField {
    /// The field with `modulus` elements. Primality is proved below 2⁶⁴; above, the modulus
    /// must pass the Baillie–PSW test, to which no exception is known. That costs a few modular powers.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] when the modulus is not a prime.
    pub fn new(modulus: impl Into<BigInt>) -> Result<Self> {
        let modulus: BigInt = modulus.into();
        let word = modulus.to_u64();
        if is_prime(&modulus) {
            Ok(Self { modulus: Arc::new(modulus), word })
        } else {
            Err(Error::invalid(format!("the modulus {modulus} is not a prime")))
        }
    }

    /// The prime p.
    pub fn modulus(&self) -> &BigInt {
        &self.modulus
    }

    /// The field of a word that is known to be a prime.
    pub(crate) fn of_word(prime: u64) -> Self {
        debug_assert!(is_prime_word(prime));
        Self { modulus: Arc::new(prime.into()), word: Some(prime) }
    }

    /// The same arithmetic modulo any N ≥ 2, where a division fails unless the divisor is a unit. Only
    /// reading, writing and [`ResidueRing`](super::ResidueRing) may use it.
    pub(super) fn unproved(modulus: BigInt) -> Self {
        Self { word: modulus.to_u64(), modulus: Arc::new(modulus) }
    }

    pub(crate) fn is_reduced(&self, n: &BigInt) -> bool {
        !n.is_negative() && *n < *self.modulus
    }

    pub(crate) fn word_modulus(&self) -> Option<u64> {
        self.word
    }
}

impl fmt::Debug for PrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PrimeField({})", self.modulus)
    }
}

impl Ring for PrimeField {
    type Element = BigInt;

    fn integer(&self, n: i64) -> BigInt {
        self.canonical(n.into())
    }

    fn add_assign(&self, a: &mut BigInt, b: &BigInt) {
        *a += b;
        if *a >= *self.modulus {
            *a -= self.modulus();
        }
    }

    fn negate(&self, a: &mut BigInt) {
        if !a.is_zero() {
            *a = self.modulus() - std::mem::take(a);
        }
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        match (self.word, a.to_u64(), b.to_u64()) {
            (Some(p), Some(a), Some(b)) => {
                ((u128::from(a) * u128::from(b) % u128::from(p)) as u64).into()
            }
            _ => self.canonical(a * b),
        }
    }

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    fn one(&self) -> BigInt {
        1.into()
    }

    fn big_integer(&self, n: &BigInt) -> BigInt {
        self.canonical(n.clone())
    }

    fn canonical(&self, n: BigInt) -> BigInt {
        if self.is_reduced(&n) { n } else { n.mod_floor(&self.modulus) }
    }

    fn format(&self, a: &BigInt, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Integers.format(a, f)
    }

    fn footprint(&self, a: &BigInt) -> usize {
        Integers.footprint(a)
    }

    const ORIGIN: Origin = Origin::Whole;

    fn standard(&self) -> Option<Standard<'_, BigInt>> {
        Some(Standard::Whole(PrimeRing::Field(self.clone()), Conversion::SAME))
    }
}

impl IntegralDomain for PrimeField {
    fn checked_div(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        let (remainder, inverse) = small_multiple(&self.modulus, &self.big_integer(b), 1);
        (!remainder.is_zero()).then(|| self.mul(a, &self.canonical(inverse)))
    }

    fn checked_div_all(&self, values: &[BigInt], divisor: &BigInt) -> Option<Vec<BigInt>> {
        let inverse = self.inverse(divisor)?;
        Some(values.iter().map(|value| self.mul(value, &inverse)).gather())
    }
}

impl GcdDomain for PrimeField {
    fn gcd(&self, a: &BigInt, b: &BigInt) -> BigInt {
        u8::from(!a.is_zero() || !b.is_zero()).into()
    }

    fn unit_part(&self, a: &BigInt) -> BigInt {
        if a.is_zero() { self.one() } else { a.clone() }
    }
}

impl Field for PrimeField {}
