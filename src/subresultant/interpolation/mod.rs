//! R_δ over ℤ\[a…\] by evaluation and interpolation modulo word-size primes.
//!
//! The points and primes are as many as proved bounds require, and the value at each is the
//! specialised determinant itself, so no point or prime is unlucky for the result.

mod bounds;
mod evaluate;
mod grid;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

pub(super) use self::bounds::{Bounds, DegreeBound};
use self::evaluate::Evaluator;
use self::grid::{Bundle, Grid};
use super::{MultiIndex, System};
use crate::base::error::{Limit, Result};
use crate::base::options::Options;
use crate::base::parallel;
use crate::base::random::Random;
use crate::modular::{Crt, SmallField, WordField, working_primes};
use crate::poly::{IntegerPoly, Parameters, dense};
use crate::ring::{Integers, Ring};
use crate::sparse::MultivariatePoly;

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
            (0..grid.len()).map(|at| common.position(grid.point(at))).collect();
        Ok(Self { bundles: grid.bundles(options)?, positions_in_common, grid })
    }

    fn polynomials(
        &self,
        ring: &Parameters,
        total_degree: u64,
        coefficients: &Crt,
    ) -> Vec<IntegerPoly> {
        let layout = ring.layout().holding(total_degree);
        let mut monomials = vec![0; self.grid.len() * layout.words()];
        for (at, monomial) in monomials.chunks_exact_mut(layout.words()).enumerate() {
            self.grid
                .point(at)
                .iter()
                .enumerate()
                .for_each(|(v, &e)| layout.raise(monomial, v, e.into()));
        }
        let mut integers = coefficients.integers();
        let polynomial = |row: &mut [num_bigint::BigInt]| {
            let mut result = MultivariatePoly::with_capacity(layout, 0);
            let terms = monomials
                .chunks_exact(layout.words())
                .zip(row)
                .rev()
                .filter(|(_, c)| !Integers.is_zero(c));
            terms.for_each(|(monomial, c)| result.push(monomial, std::mem::take(c)));
            result
        };
        dense::trimmed(ring, integers.chunks_exact_mut(self.grid.len()).map(polynomial).collect())
    }
}

/// Where the grid starts for one prime: away from the small integers that users' inputs single out.
fn origin(field: SmallField, parameters: usize) -> Vec<u32> {
    let mut random = Random::new(field.modulus());
    (0..parameters).map(|_| field.residue(random.word())).collect()
}

/// R_δ for each wanted index, trimmed.
pub(super) fn table(
    system: &System<Parameters>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Vec<IntegerPoly>>> {
    let bounds = Bounds::new(system);
    let degrees: Vec<DegreeBound> = wanted.iter().map(|delta| bounds.degrees(delta)).collect();
    // One more bit for the sign.
    let bits: Vec<f64> = wanted.iter().map(|delta| bounds.bits(delta) + 1.0).collect();
    let Some(first) = degrees.first() else { return Ok(Vec::new()) };
    let common = degrees.iter().fold(first.clone(), DegreeBound::join);
    let most_bits = bits.iter().copied().fold(0.0, f64::max);

    let mut residues = 0.0;
    let mut bytes = common.size() * 16.0 * common.each.len() as f64;
    for ((delta, degree), bits) in wanted.iter().zip(&degrees).zip(&bits) {
        let coefficients = (system.degree_of(delta) + 1) as f64;
        residues += coefficients * common.size();
        bytes += coefficients * (8.0 * common.size() + degree.size() * (64.0 + bits / 3.0));
    }
    // Positions are 32-bit, points must be distinct modulo each prime, and the primes are finite.
    let is_out_of_range = common.size() > 5e8 || most_bits > 7e8;
    options.require(Limit::Memory, if is_out_of_range { f64::INFINITY } else { bytes })?;

    let grid = Grid::new(&common);
    let distinct: BTreeSet<&DegreeBound> = degrees.iter().collect();
    let subgrid = |bound| Ok((bound, Subgrid::new(bound, &grid, options)?));
    let subgrids = distinct.into_iter().map(subgrid).collect::<Result<BTreeMap<_, _>>>()?;
    let primes = choose_primes(system, most_bits);
    let evaluator = Evaluator::new(system);
    let inner = options.inner();
    let image = |number: usize| {
        let (field, bits_before) = primes[number];
        let origin = origin(field, common.each.len());
        let values = evaluator.values(field, &origin, &grid, wanted, &inner)?;
        let unfinished = values.iter().enumerate().filter(|&(index, _)| bits_before < bits[index]);
        let coefficients = unfinished.map(|(index, values)| {
            let Subgrid { bundles, positions_in_common, .. } = &subgrids[&degrees[index]];
            let rows = values.chunks_exact(grid.len());
            let mut own = Vec::with_capacity(rows.len() * positions_in_common.len());
            rows.for_each(|row| own.extend(positions_in_common.iter().map(|&at| row[at as usize])));
            grid::interpolate(
                field,
                &origin,
                bundles,
                positions_in_common.len(),
                &mut own,
                &inner,
            )?;
            Ok((index, own))
        });
        coefficients.collect::<Result<Vec<_>>>()
    };
    let work = residues * (common.total as f64 + 50.0)
        + grid.len() as f64 * (system.degree(0) as f64).powi(2);
    let threads = options.threads_for(work * primes.len() as f64);
    let mut lifts: Vec<Crt> = wanted.iter().map(|_| Crt::default()).collect();
    parallel::stream(threads, primes.len(), 2 * threads, image, |number, images| {
        images
            .into_iter()
            .for_each(|(index, residues)| lifts[index].push(primes[number].0, residues));
        options.report("primes", number + 1, Some(primes.len()))
    })?;
    parallel::map(threads, wanted.len(), |index| {
        options.check_cancelled()?;
        Ok(subgrids[&degrees[index]].polynomials(system.ring, degrees[index].total, &lifts[index]))
    })
}

/// Primes whose product has `bits` bits, each with the bits of those before it. One that divides a
/// leading coefficient would be right too, but slow at every point.
fn choose_primes(system: &System<Parameters>, bits: f64) -> Vec<(SmallField, f64)> {
    let leads = || system.polys.iter().map(|f| &f[f.len() - 1]).filter(|lead| !lead.is_zero());
    let usable = working_primes().filter(|field| {
        leads().all(|lead| lead.coefficients.iter().any(|c| field.big_integer(c) != 0))
    });
    let counted = usable.scan(0.0, |sum, field| {
        Some((field, std::mem::replace(sum, *sum + f64::from(field.p).log2())))
    });
    counted.take_while(|&(_, before)| before < bits).collect()
}
