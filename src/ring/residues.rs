//! ℤ/N for any N, which is no integral domain unless N is a prime.

use std::fmt;

use num_bigint::BigInt;

use super::{PrimeField, Ring};
use crate::base::error::{Error, Result};

/// The integers modulo any N ≥ 2, as the [`BigInt`]s from 0 to N − 1.
///
/// It is no [`IntegralDomain`](crate::IntegralDomain), so it has no subresultants and no cases. It has
/// Euclid's [`gcd`](Self::gcd), which succeeds unless it finds a factor of N.
#[derive(Clone, PartialEq, Eq)]
pub struct ResidueRing(pub(crate) PrimeField);

impl ResidueRing {
    /// The ring with `modulus` elements.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] when the modulus is less than 2.
    pub fn new(modulus: impl Into<BigInt>) -> Result<Self> {
        match modulus.into() {
            modulus if modulus > BigInt::from(1) => Ok(Self(PrimeField::unproved(modulus))),
            modulus => Err(Error::invalid(format!("the modulus {modulus} is less than 2"))),
        }
    }

    /// N.
    pub fn modulus(&self) -> &BigInt {
        self.0.modulus()
    }
}

impl fmt::Debug for ResidueRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ResidueRing({})", self.modulus())
    }
}

impl Ring for ResidueRing {
    type Element = BigInt;

    fn integer(&self, n: i64) -> BigInt {
        self.0.integer(n)
    }

    fn add_assign(&self, a: &mut BigInt, b: &BigInt) {
        self.0.add_assign(a, b);
    }

    fn negate(&self, a: &mut BigInt) {
        self.0.negate(a);
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.0.mul(a, b)
    }

    fn big_integer(&self, n: &BigInt) -> BigInt {
        self.0.big_integer(n)
    }

    fn canonical(&self, n: BigInt) -> BigInt {
        self.0.canonical(n)
    }

    fn format(&self, a: &BigInt, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.format(a, f)
    }

    fn footprint(&self, a: &BigInt) -> usize {
        self.0.footprint(a)
    }
}
