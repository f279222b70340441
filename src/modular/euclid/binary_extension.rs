//! Polynomials over 𝔽₂\[t\]/(m), as bits with a slot for each coefficient.
//!
//! A slot has room for a product of two coefficients, so one carry-less product multiplies the polynomials.
//! Two more, by Barrett's method, reduce every slot at once.

use num_bigint::BigInt;

use super::binary::{Bits, add_product, add_shifted, trimmed};
use super::{Binary, DivisionStep, Modulus};
use crate::base::gather::Gather;
use crate::modular::convolution::Products;
use crate::ring::{Algebraic, AlgebraicField, Ring};

pub(crate) struct BinaryExtension {
    field: AlgebraicField,
    bits: Binary,
    /// A power of two.
    slot: usize,
    /// The low half of the slots in one word, or of one slot if that is longer.
    mask: Bits,
    minimal: Bits,
    /// ⌊t²ᵏ/m⌋ for the degree k.
    reciprocal: Bits,
}

/// Slots with reduced coefficients.
#[derive(Clone, Default)]
pub(crate) struct Slots {
    bits: Bits,
    length: usize,
}

fn set(bits: &mut [u64], at: usize) {
    bits[at / 64] |= 1 << (at % 64);
}

fn from_positions(length: usize, positions: impl Iterator<Item = usize>) -> Bits {
    let mut bits = vec![0; length.div_ceil(64)];
    positions.for_each(|at| set(&mut bits, at));
    bits
}

fn product(a: &[u64], b: &[u64]) -> Bits {
    let mut out = vec![0; a.len() + b.len()];
    add_product(&mut out, a, b);
    out
}

/// Reduces `older[0]` by `newer[0]`, and does the same to the second of each.
fn reduce_pair(older: &mut [Bits; 2], newer: &[Bits; 2]) {
    while let Some(shift) = Binary::len(&older[0]).checked_sub(Binary::len(&newer[0])) {
        older.iter_mut().zip(newer).for_each(|(old, new)| add_shifted(old, new, shift));
    }
}

impl BinaryExtension {
    /// `None` unless the field has the characteristic 2 and one generator.
    pub(crate) fn new(field: &AlgebraicField) -> Option<Self> {
        let ([level], Some(_)) = (field.levels(), field.prime().characteristic_up_to(2)) else {
            return None;
        };
        let k = level.degree();
        let slot = (2 * level.degree()).next_power_of_two();
        let minimal = from_positions(k + 1, (0..=k).filter(|&j| !field.is_zero(&level.minimal[j])));
        let mut division = [from_positions(2 * k + 1, [2 * k].into_iter()), Vec::new()];
        reduce_pair(&mut division, &[minimal.clone(), vec![1]]);
        let mask = from_positions(slot.max(64), (0..slot.max(64)).filter(|at| at % slot < k));
        let [_, reciprocal] = division;
        Some(Self { field: field.clone(), bits: Binary::new(), slot, mask, minimal, reciprocal })
    }

    fn masked(&self, mut bits: Bits) -> Bits {
        bits.iter_mut().zip(self.mask.iter().cycle()).for_each(|(word, mask)| *word &= mask);
        trimmed(bits)
    }

    fn slots(&self, bits: Bits) -> Slots {
        Slots { length: Binary::len(&bits).div_ceil(self.slot), bits }
    }

    fn reduced(&self, mut bits: Bits) -> Slots {
        let high = |bits: &Bits| self.masked(self.bits.top(bits, self.field.degree()));
        let quotients = high(&product(&high(&bits), &self.reciprocal));
        bits.resize(bits.len().max(quotients.len() + self.minimal.len()), 0);
        add_product(&mut bits, &quotients, &self.minimal);
        self.slots(self.masked(bits))
    }

    fn lead(&self, f: &Slots) -> Bits {
        self.bits.top(&f.bits, (f.length - 1) * self.slot)
    }

    fn inverse(&self, a: Bits) -> Bits {
        let mut older = [self.minimal.clone(), Vec::new()];
        let mut newer = [a, vec![1]];
        while Binary::len(&newer[0]) > 1 {
            reduce_pair(&mut older, &newer);
            std::mem::swap(&mut older, &mut newer);
        }
        std::mem::take(&mut newer[1])
    }

    fn coefficient(&self, bits: &[u64], power: usize) -> Algebraic {
        let bit =
            |at: usize| BigInt::from(bits.get(at / 64).map_or(0, |word| word >> (at % 64) & 1));
        let start = power * self.slot;
        self.field.element((start..start + self.field.degree()).map(bit).collect(), 1.into())
    }

    /// The quotient, which depends only on as many top coefficients as it has.
    fn divided(&self, f: &Slots, g: &Slots) -> Bits {
        let digits = (f.length + 1).saturating_sub(g.length);
        let cut = g.length.saturating_sub(digits.max(1));
        let mut rest = self.top(f, cut);
        let g = self.top(g, cut);
        let inverse = self.inverse(self.lead(&g));
        let mut quotient = Vec::new();
        while let Some(shift) = rest.length.checked_sub(g.length) {
            let digit = self.reduced(product(&self.lead(&rest), &inverse)).bits;
            add_shifted(&mut quotient, &digit, shift * self.slot);
            let multiple = self.reduced(product(&digit, &g.bits)).bits;
            add_shifted(&mut rest.bits, &multiple, shift * self.slot);
            rest = self.slots(rest.bits);
        }
        quotient
    }
}

impl Modulus for BinaryExtension {
    type Field = AlgebraicField;
    type Poly = Slots;

    const DIRECT_REACH: usize = if cfg!(test) { 3 } else { 127 };
    const DIRECT_LENGTH: usize = if cfg!(test) { 8 } else { 512 };

    fn field(&self) -> &AlgebraicField {
        &self.field
    }

    fn import(&self, f: Vec<Algebraic>) -> Slots {
        let starts = (0..).step_by(self.slot).zip(&f);
        let positions = starts.flat_map(|(start, c)| c.parts().map(move |(at, _)| start + at));
        self.slots(trimmed(from_positions(f.len() * self.slot, positions)))
    }

    fn export(&self, f: Slots) -> Vec<Algebraic> {
        (0..f.length).map(|power| self.coefficient(&f.bits, power)).gather()
    }

    fn len(f: &Slots) -> usize {
        f.length
    }

    fn top(&self, f: &Slots, cut: usize) -> Slots {
        self.slots(self.bits.top(&f.bits, cut * self.slot))
    }

    fn sums_of_products(&self, inputs: &[&Slots], products: Products) -> Vec<Slots> {
        let inputs: Vec<&Bits> = inputs.iter().map(|f| &f.bits).gather();
        let sums = self.bits.sums_of_products(&inputs, products);
        sums.into_iter().map(|sum| self.reduced(sum)).gather()
    }

    fn quotient(&self, f: Vec<Algebraic>, g: &[Algebraic]) -> Vec<Algebraic> {
        self.export(self.slots(self.divided(&self.import(f), &self.import(g.to_vec()))))
    }

    fn step(&self, older: &mut [Slots], newer: &[Slots]) -> Option<DivisionStep<Algebraic>> {
        let gap = older[0].length - newer[0].length;
        let quotient = self.divided(&older[0], &newer[0]);
        for (old, new) in older.iter_mut().zip(newer) {
            let mut bits = std::mem::take(&mut old.bits);
            bits.resize(bits.len().max(quotient.len() + new.bits.len()), 0);
            add_product(&mut bits, &quotient, &new.bits);
            *old = self.reduced(bits);
        }
        let lead = self.coefficient(&newer[0].bits, newer[0].length - 1);
        Some(DivisionStep { gap, lead, scale: self.field.one() })
    }
}
