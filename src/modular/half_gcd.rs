//! The gcd over a word-size field: Euclid's algorithm, and the half-gcd at high degree.

use super::convolution::{multiply, sums_of_products};
use super::{Divisor, WordField};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::poly::dense::{self, Dense};

type Pair<F> = (Dense<F>, Dense<F>);

/// The 2 × 2 matrix of some Euclidean steps, row by row.
struct Steps<F: WordField>([Dense<F>; 4]);

impl<F: WordField> Steps<F> {
    fn none(field: F) -> Self {
        Self([vec![field.one()], Vec::new(), Vec::new(), vec![field.one()]])
    }

    /// How far the steps lower the degree of the first polynomial.
    fn drop_in_degree(&self) -> usize {
        self.0[3].len() - 1
    }

    /// One more step, (a, b) ← (b, a mod b), on the pair and on the matrix.
    fn advance(&mut self, field: F, (a, b): Pair<F>) -> Pair<F> {
        let (quotient, remainder) = Divisor::new(field, &b).div_rem(a);
        let opposite = dense::negated(&field, quotient);
        let [p, q, r, s] = &mut self.0;
        for (upper, lower) in [(p, r), (q, s)] {
            if !lower.is_empty() {
                upper.resize(upper.len().max(lower.len() + opposite.len() - 1), field.zero());
                if opposite.len() < F::TRANSFORM_THRESHOLD {
                    opposite
                        .iter()
                        .enumerate()
                        .for_each(|(shift, &c)| field.add_scaled(&mut upper[shift..], c, lower));
                } else {
                    field.add_scaled(upper, field.one(), &multiply(field, &opposite, lower));
                }
            }
            std::mem::swap(upper, lower);
        }
        (b, remainder)
    }

    fn apply(&self, field: F, a: &[F::Element], b: &[F::Element]) -> Pair<F> {
        let [p, q, r, s] = &self.0;
        let length = a.len() - self.drop_in_degree();
        let mut rows = sums_of_products(
            field,
            &[p, q, r, s, a, b],
            &[&[(0, 4), (1, 5)], &[(2, 4), (3, 5)]],
            length,
        );
        (rows.remove(0), rows.remove(0))
    }

    fn after(&self, field: F, earlier: &Self) -> Self {
        let inputs: Vec<&[F::Element]> =
            self.0.iter().chain(&earlier.0).map(Vec::as_slice).collect();
        let length = self.drop_in_degree() + earlier.drop_in_degree() + 1;
        let sums: [&[_]; 4] =
            [&[(0, 4), (1, 6)], &[(0, 5), (1, 7)], &[(2, 4), (3, 6)], &[(2, 5), (3, 7)]];
        let mut entries = sums_of_products(field, &inputs, &sums, length);
        Self(std::array::from_fn(|index| std::mem::take(&mut entries[index])))
    }
}

/// All the steps that lower the degree of `a`, which passes that of `b`, by at most `reach`.
fn half_gcd<F: WordField>(
    field: F,
    a: &[F::Element],
    b: &[F::Element],
    reach: usize,
    options: &Options,
) -> Result<Steps<F>> {
    options.check_cancelled()?;
    if b.is_empty() || a.len() - b.len() > reach {
        return Ok(Steps::none(field));
    }
    // Those steps depend only on the top 2·reach + 1 coefficients.
    let cut = a.len().saturating_sub(2 * reach + 1);
    let (a, b) = (&a[cut..], &b[cut..]);
    let within_reach = |rest: &Dense<F>| !rest.is_empty() && a.len() - rest.len() <= reach;
    if reach < 2 * F::TRANSFORM_THRESHOLD {
        let (mut steps, mut pair) = (Steps::none(field), (a.to_vec(), b.to_vec()));
        while within_reach(&pair.1) {
            pair = steps.advance(field, pair);
        }
        return Ok(steps);
    }
    // One less than a power of two makes the products just fit their transforms.
    let mut steps = half_gcd(field, a, b, (1 << reach.ilog2()) - 1, options)?;
    let pair = steps.apply(field, a, b);
    if !within_reach(&pair.1) {
        return Ok(steps);
    }
    let (c, d) = steps.advance(field, pair);
    Ok(half_gcd(field, &c, &d, reach - steps.drop_in_degree(), options)?.after(field, &steps))
}

/// The monic gcd of two trimmed polynomials, in O(n log² n) operations.
pub(crate) fn monic_gcd<F: WordField>(
    field: F,
    mut a: Dense<F>,
    mut b: Dense<F>,
    options: &Options,
) -> Result<Dense<F>> {
    while !b.is_empty() {
        let remainder = Divisor::new(field, &b).div_rem(a).1;
        (a, b) = (b, remainder);
        if b.len() > 8 * F::TRANSFORM_THRESHOLD {
            let reach = (a.len() / 3).next_power_of_two() - 1;
            (a, b) = half_gcd(field, &a, &b, reach, options)?.apply(field, &a, &b);
        }
    }
    if let Some(&lead) = a.last() {
        field.scale(&mut a, field.invert(lead));
    }
    Ok(a)
}
