//! The characteristic polynomial over ℤ\[a…\] and 𝔽ₚ\[a…\], from its values at points modulo primes.
//!
//! It commutes with every homomorphism, and the points and primes are as many as proved bounds require. So none is
//! unlucky.

use std::borrow::Cow;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::krylov;
use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::lookup::Lookup;
use crate::base::options::Options;
use crate::base::parallel;
use crate::modular::grid::{self, Bundle, DegreeBound, Grid, own_prime};
use crate::modular::{
    Crt, Reducer, Residues, WordField, log2_above, with_word_field, working_primes,
};
use crate::poly::dense::Dense;
use crate::poly::{IntegerPoly, Polynomials};
use crate::ring::{PrimeRing, Ring};

/// Every integer in the characteristic polynomial is below 2 to this power in size, its sign included. It is
/// Hadamard's bound on the unit torus, given log₂ of the size of each entry there.
pub(super) fn bound_in_bits(entries: &[f64]) -> f64 {
    let row_bits = |row: &[f64]| {
        let top = row.iter().copied().fold(0.0, f64::max);
        let length = row.iter().map(|bits| (2.0 * (bits - top)).exp2()).sum::<f64>().sqrt();
        // The variable adds at most 1 to the length of a row.
        top + (length + (-top).exp2()).log2()
    };
    1.01 + entries.chunks_exact(entries.len().isqrt()).map(row_bits).sum::<f64>()
}

/// At least log₂ n.
pub(super) fn size_in_bits(n: &BigUint) -> f64 {
    n.to_u32().map_or_else(|| log2_above(n), |short| f64::from(short).log2() + 1e-9)
}

/// A matrix as Σ monomial·(matrix of numbers), with bounds on its characteristic polynomial.
pub(super) struct Plan<'a> {
    base: &'a PrimeRing,
    size: usize,
    monomials: Vec<Vec<u64>>,
    /// The matrix of each monomial in turn.
    numbers: Cow<'a, [BigInt]>,
    degrees: DegreeBound,
    bits: f64,
}

/// A term of a minor takes one entry from each row, and one from each column.
fn degree_bound(entries: &[IntegerPoly], degree: impl Fn(&IntegerPoly) -> u64) -> u64 {
    let size = entries.len().isqrt();
    let [mut rows, mut columns] = [vec![0; size], vec![0; size]];
    for (position, own) in entries.iter().map(degree).enumerate() {
        rows[position / size] = own.max(rows[position / size]);
        columns[position % size] = own.max(columns[position % size]);
    }
    let sum = |all: Vec<u64>| all.into_iter().fold(0, u64::saturating_add);
    sum(rows).min(sum(columns))
}

impl<'a> Plan<'a> {
    pub(super) fn for_numbers(base: &'a PrimeRing, entries: &'a [BigInt], bits: f64) -> Self {
        Self {
            base,
            size: entries.len().isqrt(),
            monomials: vec![Vec::new()],
            numbers: entries.into(),
            degrees: DegreeBound { each: Vec::new(), total: 0 },
            bits,
        }
    }

    /// `None` if it is past the limit on memory.
    pub(super) fn for_polynomials(
        ring: &'a Polynomials,
        entries: &[IntegerPoly],
        options: &Options,
    ) -> Option<Self> {
        /// A grid numbers its points in 32 bits.
        const MOST_POINTS: f64 = 5e8;
        let in_one = |v| degree_bound(entries, |p| p.exponents_of(v).max().unwrap_or(0));
        let in_all = |p: &IntegerPoly| p.total_degree().unwrap_or(0).try_into().unwrap_or(u64::MAX);
        let each: Vec<u64> = (0..ring.names.len()).map(in_one).gather();
        let degrees = DegreeBound { each, total: degree_bound(entries, in_all) };
        let sizes: Vec<f64> = entries.iter().map(|p| size_in_bits(&p.norm())).gather();
        let bits = bound_in_bits(&sizes);
        // The constant monomial is always there, so that even the zero matrix has one.
        let mut places = Lookup::default();
        places.insert(vec![0; ring.names.len()], 0);
        for (exponents, _) in entries.iter().flat_map(IntegerPoly::terms) {
            let count = places.len();
            places.entry(exponents).or_insert(count);
        }
        let size = entries.len().isqrt();
        let slots = entries.len() as f64 * places.len() as f64;
        let bytes = degrees.size() * (size + ring.names.len()) as f64 * (64.0 + bits / 3.0);
        if degrees.size() > MOST_POINTS
            || options.require(Limit::Memory, bytes + 48.0 * slots).is_err()
        {
            return None;
        }
        let mut numbers = vec![BigInt::ZERO; entries.len() * places.len()];
        for (position, p) in entries.iter().enumerate() {
            for (exponents, c) in p.terms() {
                numbers[places[&exponents] * entries.len() + position] = c.clone();
            }
        }
        let mut monomials = vec![Vec::new(); places.len()];
        places.into_iter().for_each(|(exponents, place)| monomials[place] = exponents);
        Some(Self { base: ring.base(), size, monomials, numbers: numbers.into(), degrees, bits })
    }

    fn own_prime(&self) -> Option<u64> {
        own_prime(self.base.field()?, &self.degrees)
    }

    /// About how long it takes, as measured with AVX2.
    pub(super) fn nanoseconds(&self) -> f64 {
        let n = self.size as f64;
        let points = self.degrees.size();
        let at_point = 300.0 * n + 10.0 * n * n + 0.25 * n * n * (n + self.monomials.len() as f64);
        let interpolating = n * self.degrees.each.iter().sum::<u64>() as f64;
        let primes = if self.own_prime().is_some() { 1.0 } else { (self.bits / 29.0).ceil() };
        // Each prime also takes a pass over the input, and one over the primes before it.
        let reducing = self.numbers.len() as f64 * (1.0 + self.bits / n / 200.0);
        primes * (points * (at_point + interpolating + 0.2 * n * primes.min(500.0)) + reducing)
    }

    /// For each power of the main variable, a row with the residue of each coefficient.
    fn image<F: WordField>(
        &self,
        field: F,
        residues: &[F::Element],
        (grid, bundles): (&Grid, &[Bundle]),
        options: &Options,
    ) -> Result<Dense<F>> {
        if self.degrees.each.is_empty() {
            return krylov::over_field(&field, residues, options);
        }
        let mut values = vec![field.zero(); (self.size + 1) * grid.len()];
        for position in 0..grid.len() {
            let value = |exponents: &Vec<u64>| {
                let powers = grid.point(position).iter().zip(exponents).filter(|(_, e)| **e > 0);
                powers.fold(field.one(), |product, (&coordinate, &exponent)| {
                    field.mul(&product, &field.pow(&field.residue(coordinate.into()), exponent))
                })
            };
            let weights: Dense<F> = self.monomials.iter().map(value).gather();
            let poly = krylov::over_field(&field, &field.combination(&weights, residues), options)?;
            values[position..]
                .iter_mut()
                .step_by(grid.len())
                .zip(poly)
                .for_each(|(slot, c)| *slot = c);
        }
        let origin = vec![field.zero(); self.degrees.each.len()];
        grid::interpolate(field, &origin, bundles, grid.len(), &mut values, options)?;
        Ok(values)
    }

    /// The grid, and for each power of the main variable a row with the number of each monomial in that.
    pub(super) fn run(&self, options: &Options) -> Result<(Grid, Vec<BigInt>)> {
        let grid = Grid::new(&self.degrees);
        let points = (&grid, &grid.bundles(options)?[..]);
        if let Some(prime) = self.own_prime() {
            let numbers = with_word_field!(prime, field => {
                let residues: Vec<_> = self.numbers.iter().map(|c| field.big_integer(c)).collect();
                field.lift(self.image(field, &residues, points, options)?)
            });
            return Ok((grid, numbers));
        }
        let mut bits = 0.0;
        let primes = Vec::from_iter(working_primes().take_while(|field| {
            let before = bits;
            bits += f64::from(field.p).log2();
            before < self.bits
        }));
        let reducer = Reducer::new(self.numbers.iter());
        let threads = options.threads_for(self.nanoseconds());
        let quiet = &options.inner();
        let image = |k: usize| self.image(primes[k], &reducer.reduce(primes[k]), points, quiet);
        let mut lift = Crt::default();
        parallel::stream(threads, primes.len(), 4 * threads, image, |k, residues| {
            lift.push(primes[k], residues);
            options.report("primes", k + 1, Some(primes.len()))
        })?;
        let numbers = lift.integers().into_iter().map(|c| self.base.canonical(c)).gather();
        Ok((grid, numbers))
    }
}
