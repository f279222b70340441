//! R_δ by evaluation and interpolation: modulo word-size primes over ℤ\[a…\], and over 𝔽ₚ\[a…\] modulo p
//! itself. If p has too few points or several words, the residues are taken as integers.
//!
//! The points and primes are as many as proved bounds require, and the value at each is the
//! specialised determinant itself, so no point or prime is unlucky for the result.

mod bounds;
mod evaluate;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;

pub(super) use self::bounds::Bounds;
use self::evaluate::{Evaluator, Image};
use super::{MultiIndex, System};
use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::lookup::Lookup;
use crate::base::options::Options;
use crate::base::parallel;
use crate::modular::grid::{self, Bundle, DegreeBound, Grid, own_prime};
use crate::modular::{Crt, Reducer, Residues, SmallField, WideField, WordField, working_primes};
use crate::poly::{IntegerPoly, MultivariateRing, Polynomials, dense};
use crate::ring::{PrimeField, Ring};

/// The fewest bits that one working prime adds.
pub(super) const BITS_PER_PRIME: f64 = 29.0;

/// The part of the common grid that the indices with one degree bound need.
struct Subgrid {
    grid: Grid,
    bundles: Vec<Bundle>,
    positions_in_common: Vec<u32>,
}

impl Subgrid {
    fn new(bound: &DegreeBound, common: &Grid, options: &Options) -> Result<Self> {
        let grid = Grid::new(bound);
        let positions_in_common =
            (0..grid.len()).map(|at| common.position(grid.point(at))).gather();
        Ok(Self { bundles: grid.bundles(options)?, positions_in_common, grid })
    }
}

/// The bytes for a common grid. Past 32-bit positions it is out of reach.
pub(super) fn grid_bytes(common: &DegreeBound) -> f64 {
    if common.size() > 5e8 {
        f64::INFINITY
    } else {
        common.size() * 16.0 * common.each.len() as f64
    }
}

/// The bytes for one R_δ with so many coefficients. The supply of primes is finite.
pub(super) fn bytes(coefficients: f64, own: &DegreeBound, common: &DegreeBound, bits: f64) -> f64 {
    let each = 8.0 * common.size() + own.size() * (64.0 + bits / 3.0);
    if bits > 7e8 { f64::INFINITY } else { coefficients * each }
}

/// The trimmed image of a polynomial over ℤ\[a…\].
pub(super) fn reduced<K: Ring<Element = BigInt>>(
    ring: &MultivariateRing<K>,
    f: &[IntegerPoly],
) -> Vec<IntegerPoly> {
    dense::trimmed(ring, f.iter().map(|c| c.embedded(ring.base())).gather())
}

/// The grids for some indices.
struct Plan<'a> {
    system: &'a System<'a, Polynomials>,
    degrees: &'a [DegreeBound],
    grid: &'a Grid,
    subgrids: Lookup<&'a DegreeBound, Subgrid>,
    evaluator: Evaluator<'a>,
    options: &'a Options,
}

impl Plan<'_> {
    fn numbers(&self) -> impl Iterator<Item = &BigInt> + Clone {
        self.system.polys.iter().flat_map(|f| f.iter()).flat_map(|c| &c.coefficients)
    }

    /// The residues of the numbers in one R_δ, from its values.
    fn interpolate<F: WordField>(&self, image: &Image<F>, index: usize) -> Result<Vec<F::Element>> {
        let Subgrid { bundles, positions_in_common, .. } = &self.subgrids[&self.degrees[index]];
        let rows = image.values[index].chunks_exact(self.grid.len());
        let points = positions_in_common.len();
        let mut own = Vec::with_capacity(rows.len() * points);
        rows.for_each(|row| own.extend(positions_in_common.iter().map(|&at| row[at as usize])));
        grid::interpolate(image.field, &image.origin, bundles, points, &mut own, self.options)?;
        Ok(own)
    }

    fn polynomial(&self, index: usize, numbers: Vec<BigInt>) -> Vec<IntegerPoly> {
        let degrees = &self.degrees[index];
        self.subgrids[degrees].grid.polynomials(self.system.ring, numbers)
    }

    fn modulo<F: WordField>(
        &self,
        field: F,
        evaluate: impl FnOnce(&mut Image<F>) -> Result<()>,
    ) -> Result<Vec<Vec<IntegerPoly>>> {
        let mut image =
            self.evaluator.image(field, self.numbers().map(|c| field.big_integer(c)).collect());
        evaluate(&mut image)?;
        let one = |index| Ok(self.polynomial(index, field.lift(self.interpolate(&image, index)?)));
        (0..self.degrees.len()).map(one).gather()
    }

    /// Each R_δ has fewer than so many bits, its sign included. `work` is the time for each prime.
    fn over_integers(
        &self,
        bits: &[f64],
        work: f64,
        options: &Options,
    ) -> Result<Vec<Vec<IntegerPoly>>> {
        /// Primes are handed out in runs that take about this many nanoseconds.
        const RUN: f64 = 5e4;
        let primes = choose_primes(self.system, bits.iter().copied().fold(0.0, f64::max));
        let reducer = Reducer::new(self.numbers());
        let one = |&(field, bits_before): &(SmallField, f64)| {
            let mut image = self.evaluator.image(field, reducer.reduce(field));
            self.evaluator.in_lanes(&mut image)?;
            let unfinished = (0..bits.len()).filter(|&index| bits_before < bits[index]);
            unfinished.map(|index| Ok((index, field, self.interpolate(&image, index)?))).gather()
        };
        let runs: Vec<_> = primes.chunks((RUN / work).ceil() as usize).gather();
        let run = |number: usize| runs[number].iter().map(one).gather::<Result<Vec<Vec<_>>>>();
        let threads = options.threads_for(work * primes.len() as f64);
        let mut lifts: Vec<Crt> = bits.iter().map(|_| Crt::default()).gather();
        parallel::stream(threads, runs.len(), 2 * threads, run, |number, images| {
            for (index, field, residues) in images.into_iter().flatten() {
                lifts[index].push(field, residues);
            }
            options.report(
                "primes",
                ((number + 1) * runs[0].len()).min(primes.len()),
                Some(primes.len()),
            )
        })?;
        parallel::map(threads, bits.len(), |index| {
            options.check_cancelled()?;
            Ok(self.polynomial(index, lifts[index].integers()))
        })
    }
}

/// R_δ for each wanted index, trimmed, and reduced by the `modulus` if there is one.
pub(super) fn table(
    system: &System<Polynomials>,
    modulus: Option<&PrimeField>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Vec<IntegerPoly>>> {
    let bounds = Bounds::new(system);
    let degrees: Vec<DegreeBound> = wanted.iter().map(|delta| bounds.degrees(delta)).gather();
    let Some(first) = degrees.first() else { return Ok(Vec::new()) };
    let common = degrees.iter().fold(first.clone(), DegreeBound::join);
    let prime = modulus.and_then(|field| own_prime(field, &common));
    // One more bit for the sign.
    let own_bits = |delta| if prime.is_some() { 64.0 } else { bounds.bits(delta) + 1.0 };
    let bits: Vec<f64> = wanted.iter().map(own_bits).gather();
    let counts = || wanted.iter().map(|delta| (system.degree_of(delta) + 1) as f64);
    let each =
        counts().zip(&degrees).zip(&bits).map(|((n, own), &bits)| bytes(n, own, &common, bits));
    options.require(Limit::Memory, grid_bytes(&common) + each.sum::<f64>())?;

    let grid = &Grid::new(&common);
    let inner = &options.inner().threads(1);
    let mut subgrids = Lookup::default();
    for bound in &degrees {
        if !subgrids.contains_key(bound) {
            subgrids.insert(bound, Subgrid::new(bound, grid, options)?);
        }
    }
    let evaluator = Evaluator::new(system, wanted, grid, inner);
    let plan = Plan { system, degrees: &degrees, grid, subgrids, evaluator, options: inner };
    match prime.map(|prime| SmallField::new(prime).ok_or(prime)) {
        Some(Ok(field)) => plan.modulo(field, |image| plan.evaluator.in_lanes(image)),
        Some(Err(wide)) => plan.modulo(WideField::new(wide), |image| {
            plan.evaluator.one_by_one(image, (0..grid.len()).gather())
        }),
        None => {
            let per_point = counts().sum::<f64>() * (common.total as f64 + 50.0)
                + (system.degree(0) as f64).powi(2);
            let table =
                plan.over_integers(&bits, 1000.0 + grid.len() as f64 * per_point, options)?;
            let Some(field) = modulus else { return Ok(table) };
            let ring = MultivariateRing::over(field, &system.ring.names);
            Ok(table.iter().map(|r| reduced(&ring, r)).gather())
        }
    }
}

/// Primes whose product has `bits` bits, each with the bits of those before it. One that divides a
/// leading coefficient would be right too, but slow at every point.
fn choose_primes(system: &System<Polynomials>, bits: f64) -> Vec<(SmallField, f64)> {
    let leads = || system.polys.iter().map(|f| &f[f.len() - 1]).filter(|lead| !lead.is_zero());
    let usable = working_primes().filter(|field| {
        leads().all(|lead| lead.coefficients.iter().any(|c| field.big_integer(c) != 0))
    });
    let counted = usable.scan(0.0, |sum, field| {
        Some((field, std::mem::replace(sum, *sum + f64::from(field.p).log2())))
    });
    counted.take_while(|&(_, before)| before < bits).gather()
}
