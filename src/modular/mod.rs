//! Arithmetic modulo primes, on which the tuned paths over ℤ and 𝔽ₚ rest.

mod basis;
mod batch;
mod convolution;
mod crt;
mod division;
mod euclid;
mod extension;
mod fields;
mod fractions;
pub(crate) mod grid;
mod half_words;
mod kernels;
mod logarithms;
mod ntt;
mod primes;
mod reduction;
mod scalars;
pub(crate) mod simd;
mod slices;
mod word_product;
mod word_slices;
mod words;

pub(crate) use batch::Batch;
pub(crate) use convolution::multiply;
pub(crate) use crt::{Crt, from_limbs, from_wide_residues, log2_above};
pub(crate) use division::Divisor;
pub(crate) use euclid::{
    Binary, BinaryExtension, Coordinates, DivisionStep, Long, Modulus, Planes, Remainders,
    monic_gcd, with_extension_modulus, with_modulus,
};
pub(crate) use extension::Extension;
pub(crate) use fields::{SmallField, WideField};
pub(crate) use fractions::from_fractions;
pub(crate) use half_words::half_word_product;
pub(crate) use logarithms::LogarithmField;
pub(crate) use primes::{first_wide_prime, primes_from, wide_primes, working_primes};
pub(crate) use reduction::Reducer;
pub(crate) use scalars::Montgomery;
pub(crate) use slices::{Slices, WordField};
pub(crate) use word_product::word_product;
pub(crate) use words::{Residues, with_word_field};

#[cfg(test)]
mod tests;
