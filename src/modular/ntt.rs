//! Number-theoretic transforms in constant geometry, so that every layer is one long vector loop.

use std::cell::RefCell;
use std::rc::Rc;

use super::dispatch::vector_kernel;
use super::kernels::{Montgomery, Multiplier, fold};
use super::{SmallField, WordField};
use crate::ring::Ring;

/// A layer whose roots repeat sooner than this gets a table with them written out to this length.
const SHORTEST_RUN: usize = 256;

/// Roots of unity with their Shoup quotients.
struct Run {
    values: Vec<u32>,
    quotients: Vec<u32>,
}

/// Roots in bit-reversed order: r₀ = 1, r₂ₖ² = rₖ and r₂ₖ₊₁ = √−1·r₂ₖ.
struct Roots {
    all: Run,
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
        let factor = Montgomery::new(field.p).inverse.wrapping_neg();
        quotients.iter_mut().for_each(|q| *q = q.wrapping_mul(factor));
        let periods = (0..)
            .map(|layer| 1 << layer)
            .take_while(|&period| period < SHORTEST_RUN && period <= values.len());
        let repeat = |period: usize| Run {
            values: values[..period].repeat(SHORTEST_RUN / period),
            quotients: quotients[..period].repeat(SHORTEST_RUN / period),
        };
        Self { repeated: periods.map(repeat).collect(), all: Run { values, quotients } }
    }

    fn of_layer(&self, layer: u32, half: usize) -> (&[u32], &[u32]) {
        let run = self.repeated.get(layer as usize).unwrap_or(&self.all);
        let length = SHORTEST_RUN.max(1 << layer).min(half);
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
    pub(super) fn supports(field: SmallField, size: usize) -> bool {
        field.p > 2 && (field.p - 1).trailing_zeros() >= size.ilog2()
    }

    /// The tables for a supported size. Each thread keeps its latest few.
    pub(super) fn cached(field: SmallField, size: usize) -> Rc<Self> {
        const KEPT: usize = 8;
        thread_local! {
            static CACHE: RefCell<Vec<Rc<Transform>>> = const { RefCell::new(Vec::new()) };
        }
        CACHE.with_borrow_mut(|cache| {
            if let Some(found) = cache.iter().find(|kept| kept.field == field && kept.size >= size)
            {
                return found.clone();
            }
            cache.retain(|kept| kept.field != field);
            cache.truncate(KEPT - 1);
            cache.insert(0, Rc::new(Self::new(field, size)));
            cache[0].clone()
        })
    }

    fn new(field: SmallField, size: usize) -> Self {
        let order = u64::from(field.p - 1);
        let non_square = (2..field.p).find(|g| field.pow(g, order / 2) != 1).expect("p is odd");
        let root = field.pow(&non_square, order / size as u64);
        let (forward, backward) =
            (Roots::new(field, root, size), Roots::new(field, field.invert(root), size));
        Self { field, size, forward, backward }
    }

    /// Takes coefficients to values, all below 4p. `spare` has the same length.
    pub(super) fn forward(&self, data: &mut Vec<u32>, spare: &mut Vec<u32>) {
        for layer in 0..data.len().ilog2() {
            let (values, quotients) = self.forward.of_layer(layer, data.len() / 2);
            split_layer(spare, data, values, quotients, self.field.p);
            std::mem::swap(data, spare);
        }
    }

    /// Takes values below 2p to the coefficients times the length, also below 2p.
    pub(super) fn backward(&self, data: &mut Vec<u32>, spare: &mut Vec<u32>) {
        for layer in (0..data.len().ilog2()).rev() {
            let (values, quotients) = self.backward.of_layer(layer, data.len() / 2);
            join_layer(spare, data, values, quotients, self.field.p);
            std::mem::swap(data, spare);
        }
    }
}

vector_kernel! {
    /// (out₂ᵢ, out₂ᵢ₊₁) ← lowᵢ ± rootᵢ·highᵢ, with the roots repeating.
    fn split_layer(out: &mut [u32], data: &[u32], values: &[u32], quotients: &[u32], p: u32) {
        let (low, high) = data.split_at(data.len() / 2);
        let run = values.len();
        let pairs = out.as_chunks_mut::<2>().0;
        for ((pairs, low), high) in pairs.chunks_exact_mut(run).zip(low.chunks_exact(run)).zip(high.chunks_exact(run)) {
            for ((((pair, &a), &b), &value), &quotient) in pairs.iter_mut().zip(low).zip(high).zip(values).zip(quotients) {
                let (a, t) = (fold(a, 2 * p), Multiplier { value, quotient }.times(b, p));
                *pair = [a.wrapping_add(t), a.wrapping_sub(t).wrapping_add(2 * p)];
            }
        }
    }
}

vector_kernel! {
    /// Twice the inverse of [`split_layer`], given the inverse roots.
    fn join_layer(out: &mut [u32], data: &[u32], values: &[u32], quotients: &[u32], p: u32) {
        let (low, high) = out.split_at_mut(data.len() / 2);
        let run = values.len();
        let pairs = data.as_chunks::<2>().0;
        for ((pairs, low), high) in pairs.chunks_exact(run).zip(low.chunks_exact_mut(run)).zip(high.chunks_exact_mut(run)) {
            for ((((&[u, v], a), b), &value), &quotient) in pairs.iter().zip(low).zip(high).zip(values).zip(quotients) {
                *a = fold(u.wrapping_add(v), 2 * p);
                *b = Multiplier { value, quotient }.times(u.wrapping_sub(v).wrapping_add(2 * p), p);
            }
        }
    }
}
