//! Polynomials modulo a number N of several words, kept as residues modulo the primes of a basis.
//!
//! A coefficient stands for an integer below (k + 1)·2³⁰·N that has the right remainder by N. Products
//! need no conversion, and one product of matrices takes their digits back to such integers.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::{DivisionStep, Modulus};
use crate::base::gather::{Both, Gather};
use crate::modular::basis::Basis;
use crate::modular::convolution::{Products, copy, in_blocks};
use crate::modular::crt::from_limbs;
use crate::modular::{Montgomery, Reducer, Slices, SmallField, WordField, kernels};
use crate::poly::Division;
use crate::poly::dense;
use crate::ring::{Field, PrimeField, ResidueRing, Ring, integer_gcd};

pub(crate) struct Long {
    field: PrimeField,
    is_composite: bool,
    basis: Basis,
    /// The weight of each digit modulo N, in words.
    weights: Vec<Vec<u64>>,
    /// For each prime, the residues of those weights, times 2³², with zeros up to a multiple of eight.
    matrix: Vec<(Montgomery, Vec<u32>)>,
}

/// One row of residues for each prime.
#[derive(Clone, Default)]
pub(crate) struct Rows {
    residues: Vec<u32>,
    length: usize,
    /// The leading coefficient modulo N, which is not zero unless there is none.
    lead: BigInt,
}

impl Rows {
    fn row(&self, prime: usize) -> &[u32] {
        &self.residues[prime * self.length..][..self.length]
    }
}

impl Long {
    /// `None` if polynomials of at most this length are not worth the tables.
    pub(crate) fn new(field: &PrimeField, length: usize) -> Option<Self> {
        const SHORTEST: usize = 12;
        let bits = field.modulus().bits() as f64;
        let most_primes = (2.0 * bits + 200.0) / 29.0;
        if length < SHORTEST || most_primes > Basis::MOST_PRIMES as f64 {
            return None;
        }
        // A wrapped sum of two products has at most this many addends in each coefficient.
        let addends = 8.0 * length as f64;
        let basis = Basis::holding(2.0 * (bits + 30.0 + most_primes.log2()) + addends.log2());
        let weights = basis.weights(field);
        let reducer = Reducer::new(weights.iter());
        let row = |&prime: &SmallField| {
            let mut row = reducer.reduce(prime);
            prime.scale(&mut row, prime.radix());
            row.resize(row.len().next_multiple_of(8), 0);
            (prime.montgomery(), row)
        };
        let matrix = basis.primes.iter().map(row).gather();
        let weights = weights.iter().map(|weight| weight.magnitude().to_u64_digits()).gather();
        Some(Self { field: field.clone(), is_composite: false, basis, weights, matrix })
    }

    /// The same for a modulus that need not be a prime.
    pub(crate) fn composite(ring: &ResidueRing, length: usize) -> Option<Self> {
        Some(Self { is_composite: true, ..Self::new(&ring.0, length)? })
    }

    /// Turns rows of residues into rows of digits.
    fn digits(&self, mut rows: Vec<u32>) -> Vec<u32> {
        let length = (rows.len() / self.basis.primes.len()).max(1);
        let factors = self.basis.primes.iter().zip(&self.basis.inverses);
        rows.chunks_exact_mut(length)
            .zip(factors)
            .for_each(|(row, (prime, &c))| prime.scale(row, c));
        self.basis.complete(&mut rows);
        rows
    }

    /// The coefficient at one place of some rows of digits, modulo N.
    fn coefficient(&self, digits: &[u32], at: usize) -> BigInt {
        let mut sums = vec![0u128; self.field.modulus().bits().div_ceil(64) as usize + 1];
        let column = digits[at..].iter().step_by(digits.len() / self.weights.len());
        for (weight, &digit) in self.weights.iter().zip(column) {
            sums.iter_mut()
                .zip(weight)
                .for_each(|(sum, &word)| *sum += u128::from(word) * u128::from(digit));
        }
        let mut carry = 0;
        let limbs = sums.into_iter().map(|sum| {
            carry = sum + (carry >> 64);
            carry as u64
        });
        let whole: BigUint = from_limbs(&limbs.collect::<Vec<_>>());
        (whole % self.field.modulus().magnitude()).into()
    }

    /// The residues of small integers with the same remainders by N.
    fn reduce(&self, digits: &[u32]) -> Vec<u32> {
        let length = digits.len() / self.weights.len();
        let mut residues = vec![0; length * self.matrix.len()];
        kernels::combine_for_each(&mut residues, &self.matrix, digits);
        residues
    }

    fn trimmed(&self, digits: Vec<u32>) -> Rows {
        let formal = digits.len() / self.weights.len();
        let mut coefficients = (0..formal).rev().map(|at| (at + 1, self.coefficient(&digits, at)));
        let (length, lead) = coefficients.find(|(_, c)| !c.is_zero()).unwrap_or_default();
        let kept = match length == formal {
            true => digits,
            false => digits.chunks_exact(formal).flat_map(|row| &row[..length]).copied().collect(),
        };
        Rows { residues: self.reduce(&kept), length, lead }
    }

    fn multiply(&self, f: &[BigInt], g: &[BigInt]) -> Vec<BigInt> {
        let [f, g] = [f, g].map_both(|f| self.import(dense::trimmed(&self.field, f.to_vec())));
        self.export(self.product(&f, &g))
    }
}

impl Modulus for Long {
    type Field = PrimeField;
    type Poly = Rows;

    const DIRECT_REACH: usize = 15;
    const DIRECT_LENGTH: usize = 64;

    fn field(&self) -> &PrimeField {
        &self.field
    }

    fn import(&self, mut f: Vec<BigInt>) -> Rows {
        let reducer = Reducer::new(f.iter());
        let residues = self.basis.primes.iter().flat_map(|&prime| reducer.reduce(prime)).collect();
        Rows { residues, length: f.len(), lead: f.pop().unwrap_or_default() }
    }

    fn export(&self, f: Rows) -> Vec<BigInt> {
        let digits = self.digits(f.residues);
        (0..f.length).map(|at| self.coefficient(&digits, at)).gather()
    }

    fn len(f: &Rows) -> usize {
        f.length
    }

    fn can_divide_by(&self, f: &Rows) -> bool {
        !self.is_composite || integer_gcd::gcd(&f.lead, self.field.modulus()).is_one()
    }

    fn top(&self, f: &Rows, cut: usize) -> Rows {
        if cut >= f.length {
            return Rows::default();
        }
        let rows: Vec<&[u32]> = f.residues.chunks_exact(f.length).map(|row| &row[cut..]).gather();
        Rows { residues: rows.concat(), length: f.length - cut, lead: f.lead.clone() }
    }

    fn sums_of_products(&self, inputs: &[&Rows], products: Products) -> Vec<Rows> {
        let size = products.size();
        let longest = self.basis.longest_transform();
        if size > longest {
            let plain: Vec<_> = inputs.iter().map(|&f| self.export(f.clone())).gather();
            let plain: Vec<&[BigInt]> = plain.iter().map(Vec::as_slice).gather();
            let shape = (products.length, longest / 2);
            let multiply = |f: &_, g: &_| self.multiply(f, g);
            let sums = products
                .sums
                .iter()
                .map(|sum| in_blocks(&self.field, &plain, sum, shape, multiply));
            return sums.map(|sum| self.import(dense::trimmed(&self.field, sum))).gather();
        }
        let load = |input: usize, k: usize, out: &mut [u32]| {
            let mut parts = inputs[input].row(k).chunks(size);
            copy(out, parts.next().unwrap_or_default());
            parts.for_each(|part| kernels::add(out, part, self.basis.primes[k].p));
        };
        let sums = products.digits(&self.basis, (size, inputs.len()), load);
        sums.into_iter().map(|digits| self.trimmed(digits)).gather()
    }

    fn quotient(&self, f: Vec<BigInt>, g: &[BigInt]) -> Vec<BigInt> {
        let inverse = self.field.inverse(&g[g.len() - 1]).expect("only units divide");
        let digit = |top: &BigInt| Some(self.field.mul(top, &inverse));
        let division =
            Division { ring: &self.field, digit: &digit, product: &|f, g| self.multiply(f, g) };
        division.quotient(&f, g).expect("every digit exists")
    }

    fn step(&self, older: &mut [Rows], newer: &[Rows]) -> Option<DivisionStep<BigInt>> {
        let a = &older[0];
        let b = &newer[0];
        let primes = &self.basis.primes;
        let n = b.length - 1;
        if a.length != n + 2 || n == 0 {
            return Some(self.step_by_quotient(older, newer));
        }
        // The factors come over 2³², and each step divides by it again.
        let factors = primes.iter().enumerate().flat_map(|(k, prime)| {
            let a = a.row(k);
            let b = b.row(k);
            let factors = prime.step_factors([a[n + 1], a[n]], [b[n], b[n - 1]]).0;
            factors.map(|c| prime.mul(&c, &prime.radix()))
        });
        let mut factors = self.reduce(&self.digits(factors.collect()));
        for ((three, prime), inverse) in
            factors.chunks_exact_mut(3).zip(primes).zip(&self.basis.inverses)
        {
            let scale = prime.mul(inverse, &prime.radix());
            three.iter_mut().for_each(|c| *c = prime.mul(c, &scale));
        }
        for (number, (old, new)) in older.iter_mut().zip(newer).enumerate() {
            let length = if number == 0 { n } else { old.length.max(new.length + 1) };
            let mut digits = Vec::with_capacity(length * self.weights.len());
            for (k, (prime, &three)) in primes.iter().zip(factors.as_chunks::<3>().0).enumerate() {
                digits.extend_from_slice(&old.row(k)[..length.min(old.length)]);
                digits.resize((k + 1) * length, 0);
                prime.euclid_step(&mut digits[k * length..], three, new.row(k));
            }
            self.basis.complete(&mut digits);
            *old = self.trimmed(digits);
        }
        let lead = newer[0].lead.clone();
        Some(DivisionStep { gap: 1, scale: self.field.mul(&lead, &lead), lead })
    }
}
