//! The square-free factors Pₘ on a segment, from the gcds Gᵢ of [`pattern`](super::pattern).
//!
//! Where q is the greatest power of the characteristic that divides m, only Pₘ^q need have polynomial
//! coefficients: modulo 2, x² + a is (x + √a)². So the *part* for m is that power, a polynomial in x^q.

use std::rc::Rc;

use super::identities::division_swells;
use super::pattern::{hasse_derivative, inseparability, order_in_gcd, root_counts};
use super::step::Prefix;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::cases::simplified::context::Context;
use crate::cases::simplified::decide::Segment;
use crate::cases::simplified::describe::simplest_multiple;
use crate::gcd::square_free_decomposition;
use crate::poly::{Guarded, IntegerPoly, Polynomials, UnivariatePoly, dense};
use crate::ring::Ring;

type Poly = Vec<IntegerPoly>;

/// A multiple of Π factors/Π divisorᵉ, which on the segment is a polynomial with `length` coefficients.
///
/// Scaling x by c, the product of the divisors' leading coefficients, makes them monic. The quotient is
/// then a power series in 1/x, which takes far lower powers of c than pseudo-divisions would.
fn quotient(
    context: &Context,
    factors: &[&Poly],
    divisors: &[(&Poly, usize)],
    length: usize,
) -> Result<Poly> {
    Guarded::run(context.ring, context.options, |ring| {
        let top = |f: &[IntegerPoly]| f[f.len().saturating_sub(length)..].to_vec();
        let product =
            factors.iter().fold(vec![ring.one()], |p, f| top(&dense::mul(ring, &p, &top(f))));
        let divisors: Vec<_> = divisors.iter().filter(|(f, _)| f.len() > 1).gather();
        let leads_but = |skipped: usize| {
            let others = divisors.iter().enumerate().filter(|&(k, _)| k != skipped);
            others.fold(ring.one(), |c, (_, (f, _))| ring.mul(&c, &f[f.len() - 1]))
        };
        let scale = leads_but(usize::MAX);
        let mut powers = vec![ring.one()];
        (1..length).for_each(|k| powers.push(ring.mul(&powers[k - 1], &scale)));
        let from_the_top = |f: &[IntegerPoly], powers: &[IntegerPoly]| -> Poly {
            f.iter().rev().zip(powers).map(|(c, power)| ring.mul(c, power)).gather()
        };
        let mut series = dense::padded(ring, from_the_top(&product, &powers), length);
        for (number, &&(f, exponent)) in divisors.iter().enumerate() {
            let tail = from_the_top(&f[..f.len() - 1], &powers[..length - 1]);
            let tail = dense::scaled(ring, &tail, &leads_but(number));
            for _ in 0..exponent {
                for k in 1..length {
                    let products: Vec<_> = tail.iter().zip(series[..k].iter().rev()).gather();
                    series[k] = ring.sub(&series[k], &ring.sum_of_products(&products, &[]));
                }
            }
        }
        Ok(from_the_top(&series, &powers))
    })
}

/// The gcds of one segment. Past the last, which then has one root, each is the derivative of the one before.
struct Gcds<'a> {
    context: &'a Context<'a>,
    segment: &'a Segment,
    known: &'a [Rc<Prefix>],
}

impl Gcds<'_> {
    fn get(&self, i: usize) -> Result<Poly> {
        let ring = self.context.ring;
        let last = self.known.len() - 1;
        let gcd = match self.known.get(i) {
            Some(prefix) => prefix.gcd.clone(),
            None if i - last >= self.known[last].degree() => vec![ring.one()],
            None => hasse_derivative(ring, &self.known[last].gcd, i - last),
        };
        simplest_multiple(self.context, self.segment, gcd)
    }

    /// Pₘ = Gₘ₋₁·Gₘ₊₁/Gₘ², where every multiplicity is below the characteristic.
    fn factor(&self, m: usize, length: usize, has_one_multiple_root: bool) -> Result<Poly> {
        let context = self.context;
        let ring = self.context.ring;
        let before = self.get(m - 1)?;
        let own = self.get(m)?;
        let after = self.get(m + 1)?;
        // With the cofactor V = base/Gₘ, a division by base² replaces that by the far longer Gₘ².
        let prefix = self.known.get(m).filter(|_| division_swells(&own, length - 1));
        let cofactor = prefix.map(|prefix| prefix.base_cofactor(context)).transpose()?.flatten();
        let Some((prefix, cofactor)) = prefix.zip(cofactor) else {
            return quotient(context, &[&before, &after], &[(&own, 2)], length);
        };
        let base = &prefix.polys[0].poly;
        if m > 1 || !has_one_multiple_root {
            return quotient(
                context,
                &[&before, &after, &cofactor, &cofactor],
                &[(base, 2)],
                length,
            );
        }
        // With V = F/G₁, the sum F′·V/F − V′ = Σ (mⱼ − 1)·V/(x − αⱼ) has only that root's term.
        let product = dense::mul(ring, &dense::derivative(ring, base), &cofactor);
        // The power in `scale` needs F′ at its formal degree, which it lacks where the characteristic divides deg F.
        let product = dense::padded(ring, product, base.len() + cofactor.len() - 2);
        let sum = dense::pseudo_divide(ring, &product, base, context.options)?.0;
        let scale = ring.pow(&base[base.len() - 1], length as u64);
        Ok(dense::sub(ring, sum, &dense::scaled(ring, &dense::derivative(ring, &cofactor), &scale)))
    }
}

/// The part for each multiplicity from 1 up, or `None` if the gcds show that the segment is empty.
pub(in crate::cases) fn parts(
    context: &Context,
    segment: &Segment,
    known: &[Rc<Prefix>],
) -> Result<Option<Vec<Poly>>> {
    let ring = context.ring;
    let base = context.ring.base();
    let gcds = Gcds { context, segment, known };
    let (last, earlier) = known.split_last().expect("F is the first");
    let degrees = earlier.iter().map(|prefix| prefix.degree()).chain((1..=last.degree()).rev());
    let Some(counts) = root_counts(base, &degrees.gather::<Vec<_>>()) else { return Ok(None) };
    let highest = counts.first().map_or(0, |&(m, _)| m);
    let multiple_roots: usize = counts.iter().filter(|(m, _)| *m > 1).map(|(_, count)| count).sum();
    let mut parts = vec![vec![ring.one()]; highest];
    for (number, &(m, count)) in counts.iter().enumerate() {
        let stride = inseparability(base, m);
        let mut part = if base.characteristic_up_to(highest).is_none() {
            gcds.factor(m, count + 1, multiple_roots == 1)?
        } else {
            // Gₘ₋₁ is this part times powers of the higher ones, which are known by now.
            let higher = counts[..number].iter().map(|&(higher, _)| {
                (
                    &parts[higher - 1],
                    order_in_gcd(base, higher, m - 1) / inseparability(base, higher),
                )
            });
            quotient(context, &[&gcds.get(m - 1)?], &higher.gather::<Vec<_>>(), count * stride + 1)?
        };
        if part.len() != count * stride + 1 || part[count * stride].is_zero() {
            return Ok(None);
        }
        let between = part.iter_mut().enumerate().filter(|(power, _)| power % stride != 0);
        between.for_each(|(_, c)| *c = ring.zero());
        parts[m - 1] = simplest_multiple(context, segment, part)?;
    }
    Ok(Some(parts))
}

/// The parts of a non-zero polynomial in which no parameter is left, without a gcd for every multiplicity.
pub(in crate::cases) fn concrete_parts(context: &Context, f: Poly) -> Result<Vec<Poly>> {
    let ring = context.ring;
    let options = &context.options.inner();
    let numbers = ring.numbers(f);
    let found = square_free_decomposition(&UnivariatePoly::new(ring.base(), numbers), options)?;
    let mut parts = Vec::new();
    for &(ref factor, m) in found.factors() {
        let powers = (0..).step_by(inseparability(ring.base(), m));
        parts.resize(m - 1, vec![ring.one()]);
        parts.push(ring.spread(powers.zip(ring.constants(factor.coefficients().to_vec()))));
    }
    Ok(parts)
}

/// The part for `multiplicity` as a power of its lowest root that has polynomial coefficients: that
/// root, and its exponent in F.
pub(in crate::cases) fn lowest_root(
    ring: &Polynomials,
    mut part: Poly,
    multiplicity: usize,
) -> (Poly, usize) {
    let mut exponent = multiplicity / inseparability(ring.base(), multiplicity);
    while let Some(p) = ring.base().characteristic_up_to(multiplicity / exponent)
        && part.iter().flat_map(|c| c.terms()).all(|(all, _)| all.iter().all(|e| e % p as u64 == 0))
    {
        part = part.iter().step_by(p).map(|c| ring.rename(c, |v, e| (v, e / p as u64))).gather();
        exponent *= p;
    }
    (part, exponent)
}
