//! The values of R_δ modulo one prime at every point of a grid.

use std::collections::BTreeMap;

use super::grid::Grid;
use crate::base::error::Result;
use crate::base::options::Options;
use crate::modular::{Batch, Reducer, SmallField, WordField};
use crate::poly::MultivariateRing;
use crate::poly::dense::Dense;
use crate::ring::{Integers, Ring};
use crate::subresultant::{MultiIndex, System, definition, elimination, field_chain};

/// Points computed together: enough to hide the cost of a call, few enough to stay in cache.
const LANES: usize = 256;
/// Fewer points than this are computed one at a time.
const FEWEST_LANES: usize = 8;

/// The input, arranged to be specialised quickly.
pub(super) struct Evaluator<'a> {
    system: &'a System<'a, MultivariateRing<Integers>>,
    integers: Reducer<'a>,
    /// The distinct monomials, as their powers.
    monomials: Vec<Vec<(usize, u64)>>,
    /// The monomial of each term, in the order of `integers`.
    terms: Vec<usize>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(system: &'a System<'a, MultivariateRing<Integers>>) -> Self {
        let coefficients = || system.polys.iter().flat_map(|f| f.iter());
        let (mut numbers, mut monomials, mut terms) = (BTreeMap::new(), Vec::new(), Vec::new());
        for (exponents, _) in coefficients().flat_map(|c| c.terms()) {
            terms.push(*numbers.entry(exponents).or_insert_with_key(|exponents| {
                monomials
                    .push(exponents.iter().copied().enumerate().filter(|&(_, e)| e > 0).collect());
                monomials.len() - 1
            }));
        }
        Self {
            system,
            integers: Reducer::new(coefficients().flat_map(|c| &c.coefficients)),
            monomials,
            terms,
        }
    }

    /// The polynomials in the lanes of `batch`, given each parameter's values there.
    fn specialise(
        &self,
        field: SmallField,
        batch: &Batch,
        residues: &[u32],
        point: &[Vec<u32>],
    ) -> Vec<Dense<Batch>> {
        let mut powers = BTreeMap::new();
        let value = |monomial: &Vec<(usize, u64)>| {
            monomial.iter().fold(batch.one(), |product, &(v, e)| {
                batch.mul(&product, powers.entry((v, e)).or_insert_with(|| batch.pow(&point[v], e)))
            })
        };
        let monomials: Vec<Vec<u32>> = self.monomials.iter().map(value).collect();
        let mut terms = self.terms.iter().zip(residues);
        let mut coefficient = |count: usize| {
            let mut sum = Vec::new();
            for (&monomial, &c) in terms.by_ref().take(count) {
                sum.resize(monomials[monomial].len(), 0);
                field.add_scaled(&mut sum, c, &monomials[monomial]);
            }
            sum
        };
        self.system
            .polys
            .iter()
            .map(|f| f.iter().map(|c| coefficient(c.term_count())).collect())
            .collect()
    }

    /// For each wanted index, a row of values for each coefficient of R_δ.
    pub(super) fn values(
        &self,
        field: SmallField,
        origin: &[u32],
        grid: &Grid,
        wanted: &[MultiIndex],
        options: &Options,
    ) -> Result<Vec<Vec<u32>>> {
        let residues = self.integers.reduce(field);
        let points = grid.len();
        let mut values: Vec<Vec<u32>> = wanted
            .iter()
            .map(|delta| vec![0; (self.system.degree_of(delta) + 1) * points])
            .collect();
        let lanes = points.div_ceil(points.div_ceil(LANES));
        for start in (0..points).step_by(lanes) {
            let range = start..points.min(start + lanes);
            let batch = Batch::new(field, range.len());
            let coordinate = |(v, origin)| {
                batch.element(
                    range.clone().map(|at| field.add(origin, &grid.point(at)[v])).collect(),
                )
            };
            let point: Vec<_> = origin.iter().enumerate().map(coordinate).collect();
            let system = System::new(&batch, self.specialise(field, &batch, &residues, &point));
            let alone = if range.len() < FEWEST_LANES {
                (0..range.len()).collect()
            } else {
                let leads = system.polys.iter().filter(|f| f.len() > 1).map(|f| &f[f.len() - 1]);
                leads.chain([system.lead()]).for_each(|lead| batch.assume_nonzero(lead));
                for (rows, subresultant) in
                    values.iter_mut().zip(elimination::table(&system, wanted, options)?)
                {
                    for (row, c) in rows.chunks_exact_mut(points).zip(subresultant) {
                        row[range.clone()].copy_from_slice(&batch.residues(c));
                    }
                }
                batch.spoiled_lanes()
            };
            for lane in alone {
                let polys = system
                    .polys
                    .iter()
                    .map(|f| f.iter().map(|c| batch.lane(c, lane)).collect::<Vec<_>>());
                for (rows, subresultant) in values.iter_mut().zip(at_one_point(
                    &System::new(&field, polys),
                    wanted,
                    options,
                )?) {
                    let column = rows.iter_mut().skip(start + lane).step_by(points);
                    column
                        .zip(subresultant.into_iter().chain(std::iter::repeat(0)))
                        .for_each(|(slot, c)| *slot = c);
                }
            }
        }
        Ok(values)
    }
}

/// Where a leading coefficient vanishes, only the determinant keeps the formal degrees.
fn at_one_point(
    system: &System<SmallField>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Vec<u32>>> {
    if *system.lead() != 0 && system.polys.iter().all(|f| f.len() == 1 || f[f.len() - 1] != 0) {
        return field_chain::table(system, wanted, options);
    }
    wanted.iter().map(|delta| definition::subresultant(system, delta, options)).collect()
}
