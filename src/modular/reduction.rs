//! Reducing one list of big integers modulo many primes.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{SmallField, WordField, kernels};
use crate::ring::Ring;

/// Integers laid out digit by digit, so that a reduction is a few vector operations.
pub(crate) struct Reducer<'a> {
    /// For each 32-bit place, every integer's digit there.
    places: Vec<u32>,
    negative: Vec<bool>,
    /// The few that are far longer than the rest, with their positions.
    outliers: Vec<(usize, &'a BigInt)>,
}

impl<'a> Reducer<'a> {
    pub(crate) fn new(values: impl Iterator<Item = &'a BigInt> + Clone) -> Self {
        let lengths = values.clone().map(|value| value.bits().div_ceil(32) as usize);
        let (count, total) = (lengths.clone().count(), lengths.clone().sum::<usize>());
        // With only a handful of integers there is nothing to vectorise.
        let longest_usual = if count < 8 { 0 } else { 2 + 4 * total / count };
        let place_count = lengths.filter(|&length| length <= longest_usual).max().unwrap_or(0);
        let negative = values.clone().map(Signed::is_negative).collect();
        let mut reducer =
            Self { places: vec![0; place_count * count], negative, outliers: Vec::new() };
        for (position, value) in values.enumerate() {
            let digits = value.iter_u32_digits();
            if digits.len() > place_count {
                reducer.outliers.push((position, value));
            } else {
                digits
                    .enumerate()
                    .for_each(|(place, digit)| reducer.places[place * count + position] = digit);
            }
        }
        reducer
    }

    pub(crate) fn reduce(&self, field: SmallField) -> Vec<u32> {
        let mut residues = vec![0; self.negative.len()];
        let (mut weight, radix) = (1, field.residue(1 << 32));
        for digits in self.places.chunks_exact(residues.len().max(1)) {
            field.add_scaled(&mut residues, weight, digits);
            weight = field.mul(&weight, &radix);
        }
        kernels::apply_signs(&mut residues, &self.negative, field.p);
        self.outliers
            .iter()
            .for_each(|&(position, value)| residues[position] = field.big_integer(value));
        residues
    }
}
