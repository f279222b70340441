//! A multivariate factor from its image at one point: Hensel lifting along a line gives its value at
//! any other point, and sparse interpolation does the rest.

use num_bigint::BigInt;

use crate::base::budget::{Budget, Budgeted};
use crate::base::error::Result;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::gcd::{content_in, primitive_part};
use crate::modular::{Divisor, Slices, WideField, WordField, multiply, wide_primes};
use crate::poly::{IntegerPoly, Polynomials, dense, euclid};
use crate::reconstruct::{BlackBox, Images, Line, Values, interpolate_integers, with_powers};
use crate::ring::{Exact, Integers, IntegralDomain, Ring};

/// The factor of `p` whose image at `point` is `part`, and the cofactor.
pub(super) fn lift_factor(
    ring: &Polynomials,
    p: &IntegerPoly,
    main: usize,
    point: &[BigInt],
    part: &[BigInt],
    attempt: usize,
    budget: &Budget,
) -> Budgeted<Option<(IntegerPoly, IntegerPoly)>> {
    let mut degrees = p.degrees();
    let length = std::mem::take(&mut degrees[main]) as usize + 1;
    let total =
        p.split(main).values().filter_map(IntegerPoly::total_degree).max().unwrap_or(0) as usize;
    // About a quarter as many probes as terms, for each degree of each variable.
    let probes = degrees.iter().sum::<u64>() as usize * (1 + p.term_count() / (4 * length));
    budget.spend(
        probes.saturating_mul((total + 2) * (p.term_count() + (total + 2) * length * length / 2))
            / 8,
    )?;
    let unknown = |field: WideField| {
        let origin: Vec<u64> = point.iter().map(|c| field.big_integer(c)).collect();
        let factor: Vec<u64> = part.iter().map(|c| field.big_integer(c)).collect();
        let images = Images::new(&field, p);
        let whole =
            Some(images.at(&origin, main)).filter(|whole| images.has_full_degree(whole, main))?;
        let factor = euclid::monic(&field, factor);
        let cofactor = dense::checked_div(&field, &whole, &factor)?;
        let inverse = euclid::inverse_mod(&field, &cofactor, &factor)?;
        Some(ScaledFactor {
            field,
            p,
            main,
            total,
            origin,
            factor,
            cofactor,
            inverse,
            options: budget.options,
        })
    };
    Ok(interpolate_integers(
        unknown,
        p,
        &degrees,
        wide_primes().skip(attempt),
        &mut Random::new(attempt as u64),
        |polys| {
            let multiple = ring.collect(with_powers(polys, main));
            if multiple.is_zero() || multiple.degrees()[main] as usize + 1 != part.len() {
                return Ok(None);
            }
            let factor =
                ring.divide(&multiple, &content_in(ring, &[&multiple], main, budget.options)?)?;
            let has_image =
                primitive_part(&Integers, Images::new(&Integers, &factor).at(point, main)) == part;
            Ok(ring.checked_div(p, &factor).filter(|_| has_image).map(|rest| (factor, rest)))
        },
    )?)
}

/// The factor of `p` that has the image `factor` at `origin`, scaled to the leading coefficient of `p`.
struct ScaledFactor<'a> {
    field: WideField,
    p: &'a IntegerPoly,
    main: usize,
    /// The total degree of `p` in the other variables.
    total: usize,
    origin: Vec<u64>,
    factor: Vec<u64>,
    cofactor: Vec<u64>,
    /// 1/cofactor modulo the factor.
    inverse: Vec<u64>,
    options: &'a Options,
}

impl ScaledFactor<'_> {
    /// The coefficients of each power of t in p(origin + t·(target − origin)), by Newton's interpolation.
    fn along_line(
        &self,
        images: &Images<WideField>,
        target: &[u64],
        inverses: &[u64],
    ) -> Vec<Vec<u64>> {
        let field = self.field;
        let length = self.factor.len() + self.cofactor.len() - 1;
        let at = |t: u64| {
            let point = self
                .origin
                .iter()
                .zip(target)
                .map(|(from, to)| field.add(from, &field.mul(&t, &field.sub(to, from))));
            dense::padded(&field, images.at(&point.collect::<Vec<_>>(), self.main), length)
        };
        let mut rows: Vec<Vec<u64>> = (0..=self.total as u64).map(at).collect();
        for (order, &inverse) in (1..).zip(inverses) {
            for k in (order..rows.len()).rev() {
                let (lower, upper) = rows.split_at_mut(k);
                field.add_scaled(&mut upper[0], field.integer(-1), &lower[k - 1]);
                field.scale(&mut upper[0], inverse);
            }
        }
        for node in (0..self.total).rev() {
            for k in node..self.total {
                let (lower, upper) = rows.split_at_mut(k + 1);
                field.add_scaled(&mut lower[k], field.integer(-(node as i64)), &upper[0]);
            }
        }
        rows.push(vec![0; length]);
        rows
    }

    /// Lifts factor·cofactor in powers of t, and sums the scaled factor's series at t = 1.
    fn lift(&self, rows: &[Vec<u64>]) -> Option<Vec<u64>> {
        let field = self.field;
        let minus_one = self.field.integer(-1);
        let divisor = Divisor::new(field, &self.factor);
        let mut factor = vec![self.factor.clone()];
        let mut cofactor = vec![self.cofactor.clone()];
        for (k, row) in rows.iter().enumerate().skip(1) {
            let mut error = row.clone();
            (1..k).for_each(|j| {
                field.add_scaled(
                    &mut error,
                    minus_one,
                    &multiply(field, &factor[j], &cofactor[k - j]),
                )
            });
            factor.push(
                divisor
                    .div_rem(multiply(field, &dense::trimmed(&field, error.clone()), &self.inverse))
                    .1,
            );
            field.add_scaled(&mut error, minus_one, &multiply(field, &factor[k], &self.cofactor));
            cofactor.push(divisor.div_rem(dense::trimmed(&field, error)).0);
        }
        let (mut value, mut beyond) = (vec![0; self.factor.len()], vec![0; self.factor.len()]);
        for (i, row) in rows.iter().enumerate() {
            for (j, part) in factor[..rows.len() - i].iter().enumerate() {
                field.add_scaled(
                    if i + j <= self.total { &mut value } else { &mut beyond },
                    row[row.len() - 1],
                    part,
                );
            }
        }
        // The series of a true factor ends. Others may have a zero here too, and are caught later.
        dense::is_zero(&field, &beyond).then_some(value)
    }
}

impl BlackBox<WideField> for ScaledFactor<'_> {
    fn along(&self, line: &Line<WideField>) -> Result<impl Fn(&u64) -> Values<WideField>> {
        let field = self.field;
        let images = Images::new(&self.field, self.p);
        let inverses: Vec<u64> = (1..=self.total as u64).map(|k| field.invert(k)).collect();
        Ok(move |&at: &u64| {
            let mut target = line.start.clone();
            line.free.into_iter().for_each(|free| target[free] = at);
            let value = |_| {
                self.options.check_cancelled()?;
                target
                    .iter_mut()
                    .zip(&line.ratio)
                    .for_each(|(own, ratio)| *own = field.mul(own, ratio));
                Ok(self.lift(&self.along_line(&images, &target, &inverses)))
            };
            (0..line.count).map(value).collect()
        })
    }
}
