//! Number-theoretic transforms in constant geometry, so that every layer is one long vector loop.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::scalars::Multiplier;
use super::simd::dispatch::simd_kernel;
use super::simd::{Vector, WIDEST};
use super::{Slices, SmallField, WordField};
use crate::base::gather::Gather;
use crate::ring::Ring;

/// Roots of unity with their Shoup quotients.
struct Run {
    values: Vec<u32>,
    quotients: Vec<u32>,
}

/// Roots in bit-reversed order: r₀ = 1, r₂ₖ² = rₖ and r₂ₖ₊₁ = √−1·r₂ₖ.
struct Roots {
    all: Run,
    /// For each layer with fewer roots than a vector has lanes, those roots over and over.
    repeated: Vec<Run>,
}

impl Roots {
    /// `root` has order `size`.
    fn new(field: SmallField, root: u32, size: usize) -> Self {
        let mut values = vec![1];
        while values.len() < size / 2 {
            let count = values.len();
            values.extend_from_within(..);
            field.scale(&mut values[count..], field.pow(&root, (size / 4 / count) as u64));
        }
        // w·2³² = quotient·p + (w·2³² mod p), which gives the quotient without a division.
        let mut quotients = values.clone();
        field.scale(&mut quotients, field.residue(1 << 32));
        let factor = field.montgomery().inverse.wrapping_neg();
        quotients.iter_mut().for_each(|q| *q = q.wrapping_mul(factor));
        let periods = (0..)
            .map(|layer| 1 << layer)
            .take_while(|&period| period < WIDEST && period <= values.len());
        let repeat = |period: usize| Run {
            values: values[..period].repeat(WIDEST / period),
            quotients: quotients[..period].repeat(WIDEST / period),
        };
        Self { repeated: periods.map(repeat).gather(), all: Run { values, quotients } }
    }

    /// The roots that a layer takes in turn, and their quotients.
    #[inline(always)]
    fn of_layer(&self, layer: u32) -> (&[u32], &[u32]) {
        let run = self.repeated.get(layer as usize).unwrap_or(&self.all);
        let length = WIDEST.max(1 << layer);
        (&run.values[..length], &run.quotients[..length])
    }
}

/// Transforms over one field, of any power-of-two size up to its own.
pub(super) struct Transform {
    field: SmallField,
    size: usize,
    forward: Roots,
    backward: Roots,
}

impl Transform {
    /// Each half must fill a vector.
    pub(super) const SHORTEST: usize = 2 * WIDEST;

    pub(super) fn supports(field: SmallField, size: usize) -> bool {
        field.p > 2 && (field.p - 1).trailing_zeros() >= size.ilog2()
    }

    /// The tables for a supported size. The latest are kept, up to some tens of megabytes.
    pub(super) fn cached(field: SmallField, size: usize) -> Arc<Self> {
        const KEPT: usize = 1 << 22;
        static CACHE: Mutex<(BTreeMap<u32, Arc<Transform>>, usize)> =
            Mutex::new((BTreeMap::new(), 0));
        let lock = || CACHE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = lock().0.get(&field.p).filter(|kept| kept.size >= size) {
            return found.clone();
        }
        let new = Arc::new(Self::new(field, size));
        let (tables, total) = &mut *lock();
        if *total > KEPT.max(8 * size) {
            (*tables, *total) = Default::default();
        }
        *total += size;
        tables.insert(field.p, new.clone());
        new
    }

    fn new(field: SmallField, size: usize) -> Self {
        let order = u64::from(field.p - 1);
        let non_square = (2..field.p).find(|g| field.pow(g, order / 2) != 1).expect("p is odd");
        let root = field.pow(&non_square, order / size as u64);
        let forward = Roots::new(field, root, size);
        let backward = Roots::new(field, field.invert(root), size);
        Self { field, size, forward, backward }
    }

    /// Takes coefficients to values, all below 4p. `spare` has the same length.
    pub(super) fn forward(&self, data: &mut [u32], spare: &mut [u32]) {
        split(data, spare, &self.forward, self.field.p);
    }

    /// Takes values below 2p to the coefficients times the length, also below 2p.
    pub(super) fn backward(&self, data: &mut [u32], spare: &mut [u32]) {
        join(data, spare, &self.backward, self.field.p);
    }
}

/// The source and the target of the first layer, so that the last one writes into `data`.
fn ready_to_alternate<'a>(
    data: &'a mut [u32],
    spare: &'a mut [u32],
) -> (&'a mut [u32], &'a mut [u32]) {
    if data.len().ilog2().is_multiple_of(2) {
        return (data, spare);
    }
    spare.copy_from_slice(data);
    (spare, data)
}

simd_kernel! {
    /// In each layer, (out₂ᵢ, out₂ᵢ₊₁) ← lowᵢ ± rootᵢ·highᵢ.
    fn split(simd, data: &mut [u32], spare: &mut [u32], roots: &Roots, p: u32) {
        let (p, twice) = (simd.splat(p), simd.splat(2 * p));
        let (mut data, mut spare) = ready_to_alternate(data, spare);
        for layer in 0..data.len().ilog2() {
            let (values, quotients) = roots.of_layer(layer);
            let (low, high) = data.split_at(data.len() / 2);
            let halves = low.chunks_exact(S::LANES).zip(high.chunks_exact(S::LANES));
            let mut at = 0;
            for (out, (a, b)) in spare.chunks_exact_mut(2 * S::LANES).zip(halves) {
                let root = Multiplier { value: simd.load(&values[at..]), quotient: simd.load(&quotients[at..]) };
                let a = simd.load(a).fold(twice);
                let t = root.times(simd.load(b), p);
                let [first, second] = a.add(t).interleave(a.sub(t).add(twice));
                first.store(out);
                second.store(&mut out[S::LANES..]);
                at = (at + S::LANES) & (values.len() - 1);
            }
            (data, spare) = (spare, data);
        }
    }
}

simd_kernel! {
    /// In each layer, twice the inverse of that of [`split`], given the inverse roots.
    fn join(simd, data: &mut [u32], spare: &mut [u32], roots: &Roots, p: u32) {
        let (p, twice) = (simd.splat(p), simd.splat(2 * p));
        let (mut data, mut spare) = ready_to_alternate(data, spare);
        for layer in (0..data.len().ilog2()).rev() {
            let (values, quotients) = roots.of_layer(layer);
            let (low, high) = spare.split_at_mut(data.len() / 2);
            let halves = low.chunks_exact_mut(S::LANES).zip(high.chunks_exact_mut(S::LANES));
            let mut at = 0;
            for (pairs, (a, b)) in data.chunks_exact(2 * S::LANES).zip(halves) {
                let root = Multiplier { value: simd.load(&values[at..]), quotient: simd.load(&quotients[at..]) };
                let [u, v] = simd.load(pairs).deinterleave(simd.load(&pairs[S::LANES..]));
                u.add(v).fold(twice).store(a);
                root.times(u.sub(v).add(twice), p).store(b);
                at = (at + S::LANES) & (values.len() - 1);
            }
            (data, spare) = (spare, data);
        }
    }
}
