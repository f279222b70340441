//! Arithmetic modulo word-size primes, on which the tuned paths over ℤ and 𝔽ₚ rest.

mod batch;
mod convolution;
mod crt;
pub(crate) mod dispatch;
mod division;
mod extension;
mod fields;
mod fractions;
mod half_gcd;
mod kernels;
mod limbs;
mod ntt;
mod primes;
mod reduction;
mod words;

pub(crate) use batch::Batch;
pub(crate) use convolution::multiply;
pub(crate) use crt::Crt;
pub(crate) use division::Divisor;
pub(crate) use extension::Extension;
pub(crate) use fields::{SmallField, WideField, WordField};
pub(crate) use fractions::from_fractions;
pub(crate) use half_gcd::monic_gcd;
pub(crate) use kernels::{Montgomery, subtract};
pub(crate) use limbs::LimbField;
pub(crate) use primes::{primes_from, wide_primes, working_primes};
pub(crate) use reduction::Reducer;
pub(crate) use words::{from_words, to_words, with_word_field};

#[cfg(test)]
mod tests;
