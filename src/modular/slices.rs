//! Operations on whole slices of field elements, which a field may do faster than one by one.

use crate::poly::dense::Dense;
use crate::ring::{AlgebraicField, Field, PrimeField};

/// Each goes as far as all its slices reach.
pub(crate) trait Slices: Field {
    /// y ← y + c·x.
    fn add_scaled(&self, y: &mut [Self::Element], c: Self::Element, x: &[Self::Element]) {
        y.iter_mut().zip(x).for_each(|(y, x)| self.add_mul(y, &c, x));
    }

    fn scale(&self, y: &mut [Self::Element], c: Self::Element) {
        y.iter_mut().for_each(|y| *y = self.mul(y, &c));
    }

    /// y ← y − x.
    fn subtract(&self, y: &mut [Self::Element], x: &[Self::Element]) {
        y.iter_mut().zip(x).for_each(|(y, x)| self.sub_assign(y, x));
    }

    /// The number that [`multiply_each`](Self::multiply_each) divides by, since that is quicker.
    fn radix(&self) -> Self::Element {
        self.one()
    }

    /// y ← y·x/radix, entry by entry.
    fn multiply_each(&self, y: &mut [Self::Element], x: &[Self::Element]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.mul(y, x));
    }

    fn sum(&self, values: &[Self::Element]) -> Self::Element {
        let mut sum = self.zero();
        values.iter().for_each(|value| self.add_assign(&mut sum, value));
        sum
    }

    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(a, b)| self.add_mul(&mut sum, a, b));
        sum
    }

    /// Σ weightsⱼ·rowⱼ, for one or more rows of equal length, one after another.
    fn combination(&self, weights: &[Self::Element], rows: &[Self::Element]) -> Dense<Self> {
        let mut sum = vec![self.zero(); rows.len() / weights.len()];
        for (row, weight) in rows.chunks_exact(sum.len()).zip(weights) {
            self.add_scaled(&mut sum, weight.clone(), row);
        }
        sum
    }

    /// first, first·ratio, first·ratio², …
    fn geometric(
        &self,
        first: Self::Element,
        mut ratio: Self::Element,
        count: usize,
    ) -> Dense<Self> {
        let mut terms = Vec::with_capacity(count);
        terms.extend((count > 0).then_some(first));
        while let known @ 1.. = terms.len()
            && known < count
        {
            terms.extend_from_within(..known.min(count - known));
            self.scale(&mut terms[known..], ratio.clone());
            ratio = self.mul(&ratio, &ratio);
        }
        terms
    }
}

impl Slices for PrimeField {}

impl Slices for AlgebraicField {}

/// A prime field whose elements are words.
pub(crate) trait WordField:
    Slices<Element: Copy + Default + Into<u64> + From<u32> + Send + Sync> + Copy + Sync
{
    /// The length from which transforms beat the schoolbook product.
    const TRANSFORM_THRESHOLD: usize;
    /// The same for a division, which takes several.
    const DIVISION_THRESHOLD: usize;
    /// The reach and the length up to which single steps beat the half-gcd.
    const HALF_GCD_THRESHOLDS: (usize, usize);

    fn modulus(&self) -> u64;

    fn residue(&self, n: u64) -> Self::Element;

    /// Whether the modulus is a prime below 2³⁰, which may have transforms of its own.
    const IS_SMALL: bool;

    /// The threshold for a single product, which shares no transform.
    fn longest_schoolbook(&self) -> usize {
        Self::TRANSFORM_THRESHOLD
    }

    /// y ← y + short·long by the schoolbook method, as far as `y` reaches.
    fn add_product(
        &self,
        y: &mut [Self::Element],
        short: &[Self::Element],
        long: &[Self::Element],
    ) {
        for (shift, &c) in short.iter().enumerate().take(y.len()) {
            self.add_scaled(&mut y[shift..], c, long);
        }
    }

    /// The low 32 bits of the residues, and the high ones if there are any.
    fn halves(x: Dense<Self>) -> Vec<Vec<u32>>;

    /// Σ weightsⱼ·rowⱼ, for a few rows of equal length, one after another, with entries below 2³⁰.
    fn combine_digits(&self, weights: &[Self::Element], rows: &[u32]) -> Dense<Self>;

    /// For an odd p and the top two coefficients of polynomials whose degrees differ by one: factors
    /// for [`euclid_step`](Self::euclid_step) that cancel both, and the scale that it then gives `a`.
    fn step_factors(
        &self,
        a: [Self::Element; 2],
        b: [Self::Element; 2],
    ) -> ([Self::Element; 3], Self::Element);

    /// The polynomial y ← (α·y + (β·t + γ)·x)/radix, for all of `y`.
    fn euclid_step(
        &self,
        y: &mut [Self::Element],
        factors: [Self::Element; 3],
        x: &[Self::Element],
    );

    fn invert(&self, a: Self::Element) -> Self::Element {
        self.inverse(&a).expect("only non-zero residues are inverted")
    }
}
