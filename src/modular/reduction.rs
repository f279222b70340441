//! Reducing one list of big integers modulo many odd primes.

use num_bigint::BigInt;
use num_traits::Signed;

use super::simd::WIDEST;
use super::{Slices, SmallField, WordField, kernels};
use crate::base::gather::{Gather, listed};
use crate::ring::Ring;

const DIGIT_BITS: u64 = 30;
/// From here on, the places are padded for the kernel that serves several primes at once.
const MANY_PLACES: usize = 32;

/// Integers cut into pieces of equal length and laid out digit by digit, so that a reduction is one
/// product of a vector and a matrix.
pub(crate) struct Reducer {
    /// Tile after tile of pieces: for each place, every piece's digit there.
    digits: Vec<u32>,
    places: usize,
    tile: usize,
    /// For each integer, its number of pieces and whether it is negative.
    shapes: Vec<(usize, bool)>,
    most_pieces: usize,
}

impl Reducer {
    pub(crate) fn new<'a>(values: impl IntoIterator<Item = &'a BigInt>) -> Self {
        Self::of_list(&listed(values))
    }

    fn of_list(values: &[&BigInt]) -> Self {
        const MOST_PLACES: usize = 256;
        const DIGITS_IN_CACHE: usize = 1 << 12;
        let lengths = values.iter().map(|value| value.bits().div_ceil(DIGIT_BITS).max(1) as usize);
        let count = values.len().max(1);
        let total = lengths.clone().sum::<usize>();
        // A few long integers should neither pad the rest, nor leave lanes idle.
        let usual = (2 * total / count).min(total.div_ceil(WIDEST)).clamp(1, MOST_PLACES);
        let places = match lengths.clone().max().unwrap_or(1).min(usual) {
            many @ MANY_PLACES.. => many.next_multiple_of(kernels::BETWEEN_FOLDS),
            few => few,
        };
        let pieces = lengths.map(|length| length.div_ceil(places));
        let shapes: Vec<_> = pieces.zip(values.iter().map(|value| value.is_negative())).collect();
        let all: usize = shapes.iter().map(|shape| shape.0).sum();
        let tile = (DIGITS_IN_CACHE / places).min(all).max(1).next_multiple_of(WIDEST);
        let mut digits = vec![0; all.next_multiple_of(tile) * places];
        let mut first = 0;
        for (value, &(pieces, _)) in values.iter().zip(&shapes) {
            let mut words = value.iter_u32_digits();
            let mut pending = 0u64;
            let mut held = 0;
            for piece in first..first + pieces {
                let start = piece / tile * tile * places + piece % tile;
                for digit in digits[start..].iter_mut().step_by(tile).take(places) {
                    if held < DIGIT_BITS {
                        (pending, held) =
                            (pending | u64::from(words.next().unwrap_or(0)) << held, held + 32);
                    }
                    *digit = pending as u32 & ((1 << DIGIT_BITS) - 1);
                    (pending, held) = (pending >> DIGIT_BITS, held - DIGIT_BITS);
                }
            }
            first += pieces;
        }
        let most_pieces = shapes.iter().map(|shape| shape.0).max().unwrap_or(1);
        Self { digits, places, tile, shapes, most_pieces }
    }

    pub(crate) fn reduce(&self, field: SmallField) -> Vec<u32> {
        self.reduce_by_each(&[field]).remove(0)
    }

    /// The residues modulo each of a few primes, which share each tile while it is in the cache.
    pub(crate) fn reduce_by_each(&self, primes: &[SmallField]) -> Vec<Vec<u32>> {
        let place_values = |field: &SmallField| {
            let weights =
                field.geometric(field.radix(), field.residue(1 << DIGIT_BITS), self.places);
            (field.montgomery(), weights)
        };
        let weights: Vec<_> = primes.iter().map(place_values).gather();
        let mut pieces = vec![Vec::with_capacity(self.digits.len() / self.places); primes.len()];
        let mut rows = vec![0; self.tile * primes.len()];
        for digits in self.digits.chunks_exact(self.tile * self.places) {
            if self.places >= MANY_PLACES && primes.len() > 1 {
                kernels::combine_for_each(&mut rows, &weights, digits);
            } else {
                for (row, (montgomery, own)) in rows.chunks_exact_mut(self.tile).zip(&weights) {
                    kernels::combine(row, own, digits, *montgomery);
                }
            }
            pieces
                .iter_mut()
                .zip(rows.chunks_exact(self.tile))
                .for_each(|(own, row)| own.extend_from_slice(row));
        }
        pieces.into_iter().zip(primes).map(|(pieces, &field)| self.assemble(field, pieces)).gather()
    }

    /// The residues of the integers, from those of their pieces.
    fn assemble(&self, field: SmallField, mut pieces: Vec<u32>) -> Vec<u32> {
        if self.most_pieces > 1 {
            let weights = field.geometric(
                1,
                field.pow(&field.integer(2), DIGIT_BITS * self.places as u64),
                self.most_pieces,
            );
            let mut rest = pieces.as_slice();
            let join = |&(count, _): &(usize, bool)| {
                field.dot(rest.split_off(..count).unwrap_or_default(), &weights)
            };
            pieces = self.shapes.iter().map(join).collect();
        }
        pieces.truncate(self.shapes.len());
        for (residue, &(_, is_negative)) in pieces.iter_mut().zip(&self.shapes) {
            *residue = std::hint::select_unpredictable(is_negative, field.neg(residue), *residue);
        }
        pieces
    }
}
