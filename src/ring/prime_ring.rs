//! ℤ or 𝔽ₚ, chosen at run time, so that one compiled engine serves every characteristic.

use num_bigint::BigInt;

use super::PrimeRing;
use super::standard::{Origin, Standard};
use super::{GcdDomain, Integers, IntegralDomain, PrimeField, Ring};

impl PrimeRing {
    pub(crate) fn field(&self) -> Option<&PrimeField> {
        match self {
            Self::Integers => None,
            Self::Field(field) => Some(field),
        }
    }

    /// The characteristic, if it is positive and at most `bound`.
    pub(crate) fn characteristic_up_to(&self, bound: usize) -> Option<usize> {
        match self {
            Self::Integers => None,
            Self::Field(field) => usize::try_from(field.modulus()).ok().filter(|&p| p <= bound),
        }
    }
}

/// Defines each method as that of the ring inside.
macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $kind:ty),*) -> $result:ty;)*) => {$(
        fn $name(&self, $($argument: $kind),*) -> $result {
            match self {
                Self::Integers => Integers.$name($($argument),*),
                Self::Field(field) => field.$name($($argument),*),
            }
        }
    )*};
}

impl Ring for PrimeRing {
    type Element = BigInt;

    const ORIGIN: Origin = Origin::Whole;

    forward! {
        fn integer(n: i64) -> BigInt;
        fn add_assign(a: &mut BigInt, b: &BigInt) -> ();
        fn sub_assign(a: &mut BigInt, b: &BigInt) -> ();
        fn negate(a: &mut BigInt) -> ();
        fn mul(a: &BigInt, b: &BigInt) -> BigInt;
        fn add_mul(sum: &mut BigInt, a: &BigInt, b: &BigInt) -> ();
        fn pow(a: &BigInt, n: u64) -> BigInt;
        fn zero() -> BigInt;
        fn big_integer(n: &BigInt) -> BigInt;
        fn canonical(n: BigInt) -> BigInt;
        fn is_zero(a: &BigInt) -> bool;
        fn is_one(a: &BigInt) -> bool;
        fn format(a: &BigInt, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result;
        fn footprint(a: &BigInt) -> usize;
        fn standard() -> Option<Standard<'_, BigInt>>;
    }
}

impl IntegralDomain for PrimeRing {
    forward! {
        fn checked_div(a: &BigInt, b: &BigInt) -> Option<BigInt>;
        fn checked_div_all(values: &[BigInt], divisor: &BigInt) -> Option<Vec<BigInt>>;
    }
}

impl GcdDomain for PrimeRing {
    forward! {
        fn gcd(a: &BigInt, b: &BigInt) -> BigInt;
        fn unit_part(a: &BigInt) -> BigInt;
        fn gcd_all(values: &[&BigInt]) -> BigInt;
    }
}
