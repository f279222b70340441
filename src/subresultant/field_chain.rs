//! Subresultants modulo a prime, where those of two polynomials are multiples of Euclid's remainders.
//!
//! With r = rem(p, q) and the degrees m, n, k, Sⱼ(p, q) = (−1)^((m−j)(n−j))·lc(q)^(m−k)·Sⱼ(q, r) for
//! j ≤ k, where Sₖ(q, r) = lc(r)^(n−k−1)·r. And Sₙ₋₁(p, q) = (−lc(q))^(m−n+1)·r. So the degrees and
//! leading coefficients of the steps are enough, and the half-gcd can skip to the first Sⱼ that is wanted.

use std::ops::RangeInclusive;

use super::chain::{self, Visit};
use super::{MultiIndex, System, elimination};
use crate::base::error::Result;
use crate::base::gather::Both;
use crate::base::options::Options;
use crate::modular::{DivisionStep, Modulus, Remainders, Slices, WordField};
use crate::poly::dense::Dense;
use crate::ring::{Exact, Field, Ring};

/// R_δ for each wanted index, trimmed.
pub(super) fn table<F: WordField>(
    system: &System<F>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Dense<F>>> {
    match system.others() {
        1 => of_pair(system.ring, system, wanted, options),
        _ => elimination::by_rows(system, wanted, options),
    }
}

/// The same for two polynomials, in any modulus.
pub(super) fn of_pair<M: Modulus<Field: Slices>>(
    modulus: &M,
    system: &System<M::Field>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Dense<M::Field>>> {
    debug_assert_eq!(system.others(), 1);
    chain::table(system, wanted, options, &|pair, degrees, visit| {
        descend(modulus, pair, degrees, options, visit)
    })
}

/// The resultant of trimmed polynomials with deg f ≥ deg g > 0.
pub(super) fn resultant<M: Modulus<Field: Slices>>(
    modulus: &M,
    [f, g]: [&[<M::Field as Ring>::Element]; 2],
    options: &Options,
) -> Result<<M::Field as Ring>::Element> {
    let mut found = Vec::new();
    descend(modulus, [f, g], 0..=0, options, &mut |_, last| {
        found = last;
        Ok(())
    })?;
    Ok(found.pop().unwrap_or_else(|| modulus.field().zero()))
}

/// Sⱼ of the first pair is ±numerator/(denominator·scales^(n−j)) times that of the current one, whose
/// second polynomial has degree n.
struct Factor<F: Ring> {
    numerator: F::Element,
    denominator: F::Element,
    scales: F::Element,
    /// The sign, for even and for odd j.
    is_negative: [bool; 2],
}

impl<F: Field> Factor<F> {
    /// The factor for Sⱼ, times `more`, where j is `below` the current n.
    fn value(&self, field: &F, j: usize, below: usize, more: &F::Element) -> Result<F::Element> {
        let denominator = field.mul(&self.denominator, &field.pow(&self.scales, below as u64));
        let size = field.divide(&field.mul(&self.numerator, more), &denominator)?;
        Ok(if self.is_negative[j % 2] { field.neg(&size) } else { size })
    }

    /// Passes from the degrees m and n to n and k, once `scales` has taken in the step's own.
    fn pass(&mut self, field: &F, [m, n, k]: [usize; 3], lead: &F::Element) {
        self.numerator = field.mul(&self.numerator, &field.pow(lead, (m - k) as u64));
        self.denominator = field.mul(&self.denominator, &field.pow(&self.scales, (n - k) as u64));
        for (parity, sign) in self.is_negative.iter_mut().enumerate() {
            *sign ^= (m ^ parity) & (n ^ parity) & 1 == 1;
        }
    }
}

/// Gives the non-zero Sⱼ(p, q) with j < deg q to `visit`, at least those of the wanted degrees.
fn descend<M: Modulus<Field: Slices>>(
    modulus: &M,
    pair: [&[<M::Field as Ring>::Element]; 2],
    wanted: RangeInclusive<usize>,
    options: &Options,
    visit: Visit<M::Field>,
) -> Result<()> {
    let field = modulus.field();
    let start = pair[1].len();
    let mut remainders =
        Remainders::new(modulus, pair.map_both(|f| modulus.import(f.to_vec())), options);
    let mut factor = Factor::<M::Field> {
        numerator: field.one(),
        denominator: field.one(),
        scales: field.one(),
        is_negative: [false; 2],
    };
    let mut m = pair[0].len() - 1;
    while let length = M::len(&remainders.pair[1])
        && length > wanted.start() + 1
    {
        options.report("subresultants", start - length, Some(start - 1))?;
        remainders.descend((wanted.end() + 1).min(length - 1))?;
        // Only the last of these steps can give a subresultant that is wanted.
        let mut steps = remainders.trail.drain(..).peekable();
        let mut lead = field.one();
        while let Some(DivisionStep { gap, lead: own, scale }) = steps.next() {
            (factor.scales, lead) = (field.mul(&factor.scales, &scale), own);
            if let Some(next) = steps.peek() {
                factor.pass(field, [m, m - gap, m - gap - next.gap], &lead);
                m -= gap;
            }
        }
        let n = M::len(&remainders.pair[0]) - 1;
        let remainder = modulus.export(remainders.pair[1].clone());
        let Some(k) = remainder.len().checked_sub(1) else { break };
        let mut visit_multiple = |j: usize, by| {
            let mut multiple = remainder.clone();
            field.scale(&mut multiple, by);
            visit(j, multiple)
        };
        if wanted.contains(&(n - 1)) {
            let power = field.pow(&field.neg(&lead), (m - n + 1) as u64);
            visit_multiple(n - 1, factor.value(field, n - 1, 1, &power)?)?;
        }
        factor.pass(field, [m, n, k], &lead);
        if k < n - 1 && wanted.contains(&k) {
            visit_multiple(
                k,
                factor.value(field, k, 0, &field.pow(&remainder[k], (n - k - 1) as u64))?,
            )?;
        }
        m = n;
    }
    Ok(())
}
