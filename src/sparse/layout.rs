//! How exponent vectors are packed into machine words.

use crate::base::gather::Gather;

/// Exponents sit in equal fields, the first variable highest, and no field straddles two words.
/// So words compare in lexicographic order, and adding them multiplies the monomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    variables: u32,
    tag: u32,
    words: u32,
    per_word: u8,
    bits: u8,
}

impl Layout {
    /// Appends the variables that occur in some packed monomials.
    pub(super) fn push_variables(self, monomials: &[u64], variables: &mut Vec<usize>) {
        for index in 0..self.words() {
            let words = monomials.iter().skip(index).step_by(self.words());
            self.for_each_power_in(index, words.fold(0, |all, word| all | word), |v, _| {
                variables.push(v)
            });
        }
    }

    /// Narrower fields would only cause repacking.
    const LEAST_BITS: u32 = 4;

    pub(super) fn new(variables: usize, tag: u32) -> Self {
        let variables = u32::try_from(variables).expect("fewer than 2^32 variables");
        Self { variables, tag, words: 0, per_word: 0, bits: 0 }.with_bits(Self::LEAST_BITS)
    }

    /// The fewest words whose fields have `bits` bits, with the spare room shared out.
    #[inline(never)]
    fn with_bits(self, bits: u32) -> Self {
        let count = self.variables.max(1);
        let per_word = count.div_ceil(count.div_ceil(64 / bits));
        let words = count.div_ceil(per_word);
        Self { words, per_word: per_word as u8, bits: (64 / per_word) as u8, ..self }
    }

    /// This layout, or a wider one when `exponent` needs it.
    pub(crate) fn holding(self, exponent: u64) -> Self {
        if exponent <= self.largest_exponent() {
            self
        } else {
            self.with_bits(exponent.ilog2() + 1)
        }
    }

    /// The wider of two layouts.
    ///
    /// # Panics
    /// When they belong to rings with different variables.
    pub(crate) fn join(self, other: Self) -> Self {
        self.assert_same_ring(other);
        if self.bits >= other.bits { self } else { other }
    }

    pub(crate) fn assert_same_ring(self, other: Self) {
        assert!(self.same_ring(other), "mixed polynomials from rings with different variables");
    }

    pub(crate) fn same_ring(self, other: Self) -> bool {
        (self.variables, self.tag) == (other.variables, other.tag)
    }

    pub(crate) fn variables(self) -> usize {
        self.variables as usize
    }

    pub(crate) fn words(self) -> usize {
        self.words as usize
    }

    pub(crate) fn largest_exponent(self) -> u64 {
        u64::MAX >> (64 - self.bits)
    }

    /// The word and the shift of a variable's field.
    pub(crate) fn place(self, variable: usize) -> (usize, u32) {
        let per_word = usize::from(self.per_word);
        (
            variable / per_word,
            ((per_word - 1 - variable % per_word) * usize::from(self.bits)) as u32,
        )
    }

    pub(crate) fn exponent(self, monomial: &[u64], variable: usize) -> u64 {
        let (word, shift) = self.place(variable);
        (monomial[word] >> shift) & self.largest_exponent()
    }

    /// Multiplies by a power of a variable. The caller has made sure that the field holds it.
    pub(crate) fn raise(self, monomial: &mut [u64], variable: usize, exponent: u64) {
        let (word, shift) = self.place(variable);
        monomial[word] += exponent << shift;
    }

    /// Calls `visit(variable, exponent)` for each variable present, in order.
    #[inline]
    pub(crate) fn for_each_power(self, monomial: &[u64], mut visit: impl FnMut(usize, u64)) {
        for (index, &word) in monomial.iter().enumerate() {
            self.for_each_power_in(index, word, &mut visit);
        }
    }

    /// [`for_each_power`](Self::for_each_power) for the word at `index` alone.
    #[inline]
    pub(crate) fn for_each_power_in(
        self,
        index: usize,
        mut word: u64,
        mut visit: impl FnMut(usize, u64),
    ) {
        while word != 0 {
            let field = word.ilog2() as u8 / self.bits;
            let shift = field * self.bits;
            visit((index + 1) * usize::from(self.per_word) - 1 - usize::from(field), word >> shift);
            word &= (1 << shift) - 1;
        }
    }

    /// Masks that divide a word into runs of fields, the first variables first. Each has at most `bits`
    /// bits, or one field.
    pub(crate) fn runs(self, bits: u32) -> Vec<u64> {
        let fields: Vec<u64> = (0..usize::from(self.per_word))
            .map(|variable| self.largest_exponent() << self.place(variable).1)
            .gather();
        fields
            .chunks((bits / u32::from(self.bits)).max(1) as usize)
            .map(|run| run.iter().sum())
            .gather()
    }

    #[inline(never)]
    pub(crate) fn unpack(self, monomial: &[u64]) -> Vec<u64> {
        let mut exponents = vec![0; self.variables()];
        self.for_each_power(monomial, |variable, exponent| exponents[variable] = exponent);
        exponents
    }

    /// Packed monomials with their positions, the greatest first.
    pub(crate) fn decreasing(self, monomials: &[u64]) -> Vec<(&[u64], usize)> {
        let mut numbered: Vec<_> = monomials.chunks_exact(self.words()).zip(0..).collect();
        numbered.sort_by(|a, b| b.0.cmp(a.0));
        numbered
    }

    /// The top bit of every field, where a carry or a borrow shows.
    #[inline(never)]
    pub(crate) fn top_bits(self) -> u64 {
        (1..=self.per_word).fold(0, |mask, field| mask | 1 << (field * self.bits - 1))
    }

    /// A function that sums a monomial's exponents, with one multiplication for each word.
    pub(crate) fn degree_function(self) -> impl Fn(&[u64]) -> u128 {
        let bits = u32::from(self.bits);
        let lanes = u32::from(self.per_word).div_ceil(2);
        let ones = (0..lanes).fold(0u64, |ones, lane| ones | 1 << (2 * bits * lane));
        let even = ones * self.largest_exponent();
        let lane_mask = u128::MAX >> (128 - 2 * bits);
        move |monomial| {
            let sum = |&word: &u64| {
                let pairs = (word & even) + (word.unbounded_shr(bits) & even);
                ((u128::from(pairs) * u128::from(ones)) >> (2 * bits * (lanes - 1))) & lane_mask
            };
            monomial.iter().map(sum).sum()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::random::Random;

    #[test]
    fn every_width_packs_unpacks_and_sums_even_when_full() {
        let mut random = Random::new(1);
        for (variables, bits) in (0..40).flat_map(|v| (1..=64).map(move |b| (v, b))) {
            let layout = Layout::new(variables, 0).holding(u64::MAX >> (64 - bits));
            for full in [0, u64::MAX] {
                let draw = |_| (random.word() | full) & layout.largest_exponent();
                let exponents: Vec<u64> = (0..variables).map(draw).collect();
                let mut monomial = vec![0; layout.words()];
                for (variable, &exponent) in exponents.iter().enumerate() {
                    layout.raise(&mut monomial, variable, exponent);
                }
                assert_eq!(layout.unpack(&monomial), exponents);
                let degree: u128 = exponents.iter().map(|&e| u128::from(e)).sum();
                assert_eq!(layout.degree_function()(&monomial), degree);
            }
        }
    }
}
