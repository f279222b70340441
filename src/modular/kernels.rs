//! Vector loops over residues modulo a prime p < 2³⁰. Each goes as far as all its slices reach.

use super::scalars::{Montgomery, Multiplier, Sums};
use super::simd::Vector;
use super::simd::dispatch::simd_kernel;

/// Sets each vector of `$out` to `$value`, with the names bound to the vectors at the same place.
macro_rules! each {
    ($simd:ident, $out:ident $(as $old:ident)? $(, $input:ident)* => $value:expr) => {{
        let length = $out.len()$(.min($input.len()))*;
        let $out = &mut $out[..length];
        let mut at = 0;
        $(let $input = &$input[..length];)*
        while at < length {
            $(let $old = $simd.load(&$out[at..]);)?
            $(let $input = $simd.load(&$input[at..]);)*
            $value.store(&mut $out[at..]);
            at += S::LANES;
        }
    }};
}

simd_kernel! {
    /// y ← y + c·x, where `x` need not be reduced.
    pub(super) fn add_scaled(simd, y: &mut [u32], c: Multiplier, x: &[u32], p: u32) {
        let c = c.splat(simd);
        let p = simd.splat(p);
        each!(simd, y as old, x => old.add(c.times(x, p).fold(p)).fold(p));
    }
}

simd_kernel! {
    /// y ← c·y, where `y` need not be reduced.
    pub(super) fn scale(simd, y: &mut [u32], c: Multiplier, p: u32) {
        let c = c.splat(simd);
        let p = simd.splat(p);
        each!(simd, y as old => c.times(old, p).fold(p));
    }
}

simd_kernel! {
    /// y ← y + x.
    pub(super) fn add(simd, y: &mut [u32], x: &[u32], p: u32) {
        let p = simd.splat(p);
        each!(simd, y as old, x => old.add(x).fold(p));
    }
}

simd_kernel! {
    /// y ← y − x.
    pub(super) fn subtract(simd, y: &mut [u32], x: &[u32], p: u32) {
        let p = simd.splat(p);
        each!(simd, y as old, x => old.sub(x).add(p).fold(p));
    }
}

simd_kernel! {
    /// y ← y·x/2³².
    pub(super) fn multiply(simd, y: &mut [u32], x: &[u32], m: Montgomery) {
        let m = m.splat(simd);
        each!(simd, y as old, x => Sums::product(old, x).reduce(m));
    }
}

simd_kernel! {
    /// y ← y + a·b/2³², where `a` and `b` are below 4p.
    pub(super) fn add_product(simd, y: &mut [u32], a: &[u32], b: &[u32], m: Montgomery) {
        let twice = simd.splat(2 * m.p);
        let m = m.splat(simd);
        each!(simd, y as old, a, b => old.add(Sums::product(a.fold(twice), b.fold(twice)).reduce(m)).fold(m.p));
    }
}

simd_kernel! {
    /// out ← (a·b − c·d)/2³², with one reduction.
    pub(super) fn cross(simd, out: &mut [u32], a: &[u32], b: &[u32], c: &[u32], d: &[u32], m: Montgomery) {
        let m = m.splat(simd);
        each!(simd, out, a, b, c, d => Sums::product(a, b).plus(Sums::product(m.p.sub(c), d)).reduce(m));
    }
}

simd_kernel! {
    /// y ← y + ⌊c·x/2³²⌋, as integers.
    pub(super) fn add_fractions(simd, y: &mut [u32], c: u32, x: &[u32]) {
        let c = simd.splat(c);
        each!(simd, y as old, x => old.add(x.mul_high(c)));
    }
}

simd_kernel! {
    /// The polynomial y ← (α·y + (β·t + γ)·x)/2³², for all of `y`: one step of Euclid's algorithm.
    pub(super) fn euclid_step(simd, y: &mut [u32], factors: [u32; 3], x: &[u32], m: Montgomery) {
        let [alpha, beta, gamma] = factors;
        let Some((constant, y)) = y.split_first_mut() else { return };
        let first = x.first().copied().unwrap_or(0);
        *constant = m.reduce(u64::from(alpha) * u64::from(*constant) + u64::from(gamma) * u64::from(first));
        let alpha = simd.splat(alpha);
        let beta = simd.splat(beta);
        let gamma = simd.splat(gamma);
        let m = m.splat(simd);
        let mut at = 0;
        while at < y.len() {
            let lower = simd.load(&x[at.min(x.len())..]);
            let own = simd.load(&x[(at + 1).min(x.len())..]);
            let sums = Sums::scaled(lower, beta).plus(Sums::scaled(own, gamma));
            sums.plus(Sums::scaled(simd.load(&y[at..]), alpha)).reduce(m).store(&mut y[at..]);
            at += S::LANES;
        }
    }
}

/// So many products add less than 2³³·p.
pub(super) const BETWEEN_FOLDS: usize = 8;

simd_kernel! {
    /// out ← Σ weightsⱼ·rowⱼ/2³², for rows as long as `out`, one after another, with entries below 2³⁰.
    pub(super) fn combine(simd, out: &mut [u32], weights: &[u32], rows: &[u32], m: Montgomery) {

        let bound = u64::from(m.p) << 32;
        let once = simd.splat_wide(bound);
        let twice = simd.splat_wide(2 * bound);
        let m = m.splat(simd);
        let length = out.len();
        let mut at = 0;
        while at < length {
            let mut sums = Sums { even: simd.splat(0), odd: simd.splat(0) };
            for (group, rows) in weights.chunks(BETWEEN_FOLDS).zip(rows.chunks(BETWEEN_FOLDS * length)) {
                let mut rest = rows;
                for &weight in group {
                    let row;
                    (row, rest) = rest.split_at(length);
                    sums = sums.plus(Sums::scaled(simd.load(&row[at..]), simd.splat(weight)));
                }
                sums = sums.fold(twice);
            }
            sums.fold(once).reduce(m).store(&mut out[at..]);
            at += S::LANES;
        }
    }
}

simd_kernel! {
    /// [`combine`] for each prime with its own weights, into one row after another. Each stretch of the rows is
    /// loaded once, and then stays in the cache for all the primes.
    pub(super) fn combine_for_each(simd, out: &mut [u32], primes: &[(Montgomery, Vec<u32>)], rows: &[u32]) {
        let length = out.len() / primes.len();
        let zero = simd.splat(0);
        let count = primes[0].1.len();
        debug_assert!(count.is_multiple_of(BETWEEN_FOLDS) && rows.len() <= count * length);
        let mut stretch = vec![[zero; 2]; count];
        let mut at = 0;
        while at < length {
            for (halves, row) in stretch.iter_mut().zip(rows.chunks_exact(length)) {
                let values = simd.load(&row[at..]);
                *halves = [values, values.odd()];
            }
            for (row, (m, weights)) in out.chunks_exact_mut(length).zip(primes) {
                let bound = u64::from(m.p) << 32;
                let twice = simd.splat_wide(2 * bound);
                let mut sums = Sums { even: zero, odd: zero };
                let groups = weights.as_chunks::<BETWEEN_FOLDS>().0.iter();
                for (weights, group) in groups.zip(stretch.as_chunks::<BETWEEN_FOLDS>().0) {
                    let mut part = Sums { even: zero, odd: zero };
                    for (&weight, [even, odd]) in weights.iter().zip(group) {
                        let weight = simd.splat(weight);
                        part = part.plus(Sums { even: even.mul_even(weight), odd: odd.mul_even(weight) });
                    }
                    sums = sums.plus(part).fold(twice);
                }
                sums.fold(simd.splat_wide(bound)).reduce(m.splat(simd)).store(&mut row[at..]);
            }
            at += S::LANES;
        }
    }
}
