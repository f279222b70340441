//! Polynomial products for every modulus, by transforms modulo the primes of a [`Basis`].

use super::basis::Basis;
use super::ntt::Transform;
use super::{Slices, SmallField, WordField, kernels};
use crate::base::gather::Gather;
use crate::base::parallel;
use crate::poly::dense::{self, Dense};
use crate::ring::Ring;

/// Which inputs to multiply and add up.
pub(super) type Sum<'a> = &'a [(usize, usize)];

/// Sums of products of some inputs, of which the first `length` coefficients are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Products<'a> {
    pub(super) sums: &'a [Sum<'a>],
    pub(super) length: usize,
    pub(super) threads: usize,
}

impl Products<'_> {
    pub(super) fn single(length: usize) -> Self {
        Self { sums: &[&[(0, 1)]], length, threads: 1 }
    }

    /// The size of a transform that holds the sums. The products themselves may be longer.
    pub(super) fn size(self) -> usize {
        self.length.next_power_of_two().max(Transform::SHORTEST)
    }

    /// The sums modulo x^size − 1 and one prime, times `factor`, in rows. `load` writes an input's
    /// residues, below 4p, over zeros.
    fn modulo(
        self,
        (prime, factor): (SmallField, u32),
        (size, count): (usize, usize),
        load: impl Fn(usize, &mut [u32]),
    ) -> Vec<u32> {
        let transform = Transform::cached(prime, size);
        let mut room = vec![0; (count + 2) * size];
        let (values, rest) = room.split_at_mut(count * size);
        let (data, spare) = rest.split_at_mut(size);
        for (input, own) in values.chunks_exact_mut(size).enumerate() {
            load(input, own);
            transform.forward(own, spare);
        }
        let mut rows = Vec::with_capacity(self.sums.len() * self.length);
        for sum in self.sums {
            data.fill(0);
            for &(i, j) in *sum {
                kernels::add_product(
                    data,
                    &values[i * size..],
                    &values[j * size..],
                    prime.montgomery(),
                );
            }
            transform.backward(data, spare);
            rows.extend_from_slice(&data[..self.length]);
        }
        // 1/size, and 2³² for the reduction in each product.
        let over_size = prime.p - (prime.p - 1) / size as u32;
        prime.scale(&mut rows, prime.mul(&prime.mul(&factor, &prime.radix()), &over_size));
        rows
    }

    /// The digits of each sum modulo x^size − 1, in rows. `load(i, k, out)` is as for
    /// [`modulo`](Self::modulo), for input i and prime k.
    pub(super) fn digits(
        self,
        basis: &Basis,
        (size, count): (usize, usize),
        load: impl Fn(usize, usize, &mut [u32]) + Sync,
    ) -> Vec<Vec<u32>> {
        /// Smaller transforms, with all their primes, are done before a thread has started.
        const SHARED: usize = 1 << 15;
        let primes = basis.primes.len();
        let one = |k: usize| {
            let load = |input, out: &mut [u32]| load(input, k, out);
            Ok(self.modulo((basis.primes[k], basis.inverses[k]), (size, count), load))
        };
        let mut digits = vec![Vec::new(); self.sums.len()];
        digits.iter_mut().for_each(|rows| rows.reserve_exact((primes + 1) * self.length));
        let threads = if size * primes < SHARED { 1 } else { self.threads };
        let gather = |_, rows: Vec<u32>| {
            let rows = rows.chunks_exact(self.length.max(1));
            digits.iter_mut().zip(rows).for_each(|(all, row)| all.extend_from_slice(row));
            Ok(())
        };
        parallel::stream(threads, primes, primes, one, gather).expect("no step fails");
        digits.iter_mut().for_each(|rows| basis.complete(rows));
        digits
    }
}

/// f·g for trimmed factors.
pub(crate) fn multiply<F: WordField>(field: F, f: &[F::Element], g: &[F::Element]) -> Dense<F> {
    let length = (f.len() + g.len()).saturating_sub(1);
    if f.len().min(g.len()) < field.longest_schoolbook() {
        return dense::trimmed(&field, schoolbook(field, &[f, g], &[(0, 1)], length));
    }
    sums_of_products(field, &[f, g], Products::single(length)).remove(0)
}

/// The sums, trimmed, which must have no more coefficients than are wanted.
pub(super) fn sums_of_products<F: WordField>(
    field: F,
    inputs: &[&[F::Element]],
    products: Products,
) -> Vec<Dense<F>> {
    let Products { sums, length, .. } = products;
    let is_short =
        |&(i, j): &(usize, usize)| inputs[i].len().min(inputs[j].len()) < F::TRANSFORM_THRESHOLD;
    let longest = Basis::shared(0.0).longest_transform();
    let results: Vec<Dense<F>> = if sums.iter().copied().flatten().all(is_short) {
        sums.iter().map(|sum| schoolbook(field, inputs, sum, length)).gather()
    } else if products.size() > longest {
        let multiply = |f: &[_], g: &[_]| multiply(field, f, g);
        sums.iter()
            .map(|sum| in_blocks(&field, inputs, sum, (length, longest / 2), multiply))
            .gather()
    } else {
        cyclic(field, inputs, products, products.size())
    };
    results.into_iter().map(|result| dense::trimmed(&field, result)).gather()
}

fn schoolbook<F: WordField>(
    field: F,
    inputs: &[&[F::Element]],
    sum: Sum,
    length: usize,
) -> Dense<F> {
    let mut result = vec![field.zero(); length];
    for &(i, j) in sum {
        let (short, long) = if inputs[i].len() <= inputs[j].len() { (i, j) } else { (j, i) };
        field.add_product(&mut result, inputs[short], inputs[long]);
    }
    result
}

/// A sum that is too long for one transform, from products of blocks.
pub(super) fn in_blocks<R: Ring>(
    ring: &R,
    inputs: &[&[R::Element]],
    sum: Sum,
    (length, block): (usize, usize),
    multiply: impl Fn(&[R::Element], &[R::Element]) -> Dense<R>,
) -> Dense<R> {
    let mut result = vec![ring.zero(); length];
    for &(i, j) in sum {
        for (a, f) in inputs[i].chunks(block).enumerate() {
            for (b, g) in inputs[j].chunks(block).enumerate() {
                if let Some(target) = result.get_mut((a + b) * block..) {
                    target.iter_mut().zip(multiply(f, g)).for_each(|(y, x)| ring.add_assign(y, &x));
                }
            }
        }
    }
    result
}

/// Copies values to the start of `out`.
pub(super) fn copy(out: &mut [u32], values: &[u32]) {
    out[..values.len()].copy_from_slice(values);
}

/// f modulo x^size − 1.
pub(super) fn wrapped<F: WordField>(field: F, f: &[F::Element], size: usize) -> Dense<F> {
    let mut result = f[..size.min(f.len())].to_vec();
    f.chunks(size).skip(1).for_each(|part| field.add_scaled(&mut result, field.one(), part));
    result
}

/// f·g modulo x^size − 1, for a power of two.
pub(super) fn wrapped_product<F: WordField>(
    field: F,
    f: &[F::Element],
    g: &[F::Element],
    size: usize,
) -> Dense<F> {
    if (Transform::SHORTEST..=Basis::shared(0.0).longest_transform()).contains(&size) {
        cyclic(field, &[f, g], Products::single(size), size).remove(0)
    } else {
        wrapped(field, &multiply(field, f, g), size)
    }
}

/// The sums modulo x^size − 1.
fn cyclic<F: WordField>(
    field: F,
    inputs: &[&[F::Element]],
    products: Products,
    size: usize,
) -> Vec<Dense<F>> {
    let inputs: Vec<Vec<Vec<u32>>> =
        inputs.iter().map(|f| F::halves(wrapped(field, f, size))).gather();
    if let Some(own) = SmallField::new(field.modulus())
        .filter(|&own| F::IS_SMALL && Transform::supports(own, size))
    {
        let load = |input: usize, out: &mut [u32]| copy(out, &inputs[input][0]);
        let rows = products.modulo((own, 1), (size, inputs.len()), load);
        let sum = |k: usize| {
            rows[k * products.length..][..products.length].iter().map(|&c| c.into()).collect()
        };
        return (0..products.sums.len()).map(sum).gather();
    }
    let addends = size * products.sums.iter().map(|sum| sum.len()).max().unwrap_or(1);
    let basis = Basis::shared(2.0 * (field.modulus() as f64).log2() + (addends as f64).log2());
    let load = |input: usize, k: usize, out: &mut [u32]| {
        copy(out, &inputs[input][0]);
        if let Some(high) = inputs[input].get(1) {
            let prime = basis.primes[k];
            prime.scale(&mut out[..high.len()], 1);
            prime.add_scaled(out, prime.radix(), high);
        }
    };
    let digits = products.digits(basis, (size, inputs.len()), load);
    let weights = basis.weights(&field);
    digits.iter().map(|rows| field.combine_digits(&weights, rows)).gather()
}
