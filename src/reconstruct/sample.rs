//! Fields with enough elements to choose points at random.

use num_bigint::{BigInt, BigUint};

use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::modular::{self, Extension, LogarithmField, Slices, WordField};
use crate::poly::dense::Dense;
use crate::poly::euclid;
use crate::ring::{PrimeField, Ring};

pub(crate) trait SampleField: Slices {
    fn sample(&self, random: &mut Random) -> Self::Element;

    /// The least non-negative integer that maps to `a`, if any does.
    fn to_integer(&self, a: &Self::Element) -> Option<BigInt>;

    fn monic_gcd(&self, a: Dense<Self>, b: Dense<Self>, options: &Options) -> Result<Dense<Self>> {
        euclid::monic_gcd(self, a, b, options.checkpoint())
    }

    fn sample_point(&self, dimension: usize, random: &mut Random) -> Vec<Self::Element> {
        (0..dimension).map(|_| self.sample(random)).gather()
    }
}

impl<F: WordField> SampleField for F {
    fn sample(&self, random: &mut Random) -> F::Element {
        self.residue(random.below(self.modulus()))
    }

    fn to_integer(&self, &a: &F::Element) -> Option<BigInt> {
        Some(a.into().into())
    }

    fn monic_gcd(&self, a: Dense<F>, b: Dense<F>, options: &Options) -> Result<Dense<F>> {
        modular::monic_gcd(self, a, b, options)
    }
}

impl SampleField for LogarithmField {
    fn sample(&self, random: &mut Random) -> u32 {
        self.random_element(random)
    }

    fn to_integer(&self, &a: &u32) -> Option<BigInt> {
        self.as_residue(a).map(BigInt::from)
    }
}

impl SampleField for PrimeField {
    fn sample(&self, random: &mut Random) -> BigInt {
        self.big_integer(&BigUint::from(random.word()).into())
    }

    fn to_integer(&self, a: &BigInt) -> Option<BigInt> {
        Some(a.clone())
    }
}

impl SampleField for Extension {
    fn sample(&self, random: &mut Random) -> Vec<u32> {
        self.random_element(random)
    }

    fn to_integer(&self, a: &Vec<u32>) -> Option<BigInt> {
        (a.len() <= 1).then(|| a.iter().sum::<u32>().into())
    }
}

/// One polynomial, as exponents and coefficients.
pub(crate) type Terms<E> = Vec<(Vec<u64>, E)>;
