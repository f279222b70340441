//! The values of R_δ modulo one prime at every point of a grid.

use std::ops::Range;

use crate::base::error::Result;
use crate::base::gather::{Gather, listed};
use crate::base::lookup::Lookup;
use crate::base::options::Options;
use crate::base::random::Random;
use crate::modular::grid::Grid;
use crate::modular::{Batch, Slices, SmallField, WordField};
use crate::poly::Polynomials;
use crate::poly::dense::Dense;
use crate::ring::Ring;
use crate::subresultant::{MultiIndex, System, definition, elimination, field_chain};

/// Points computed together: enough to hide the cost of a call, few enough to stay in cache.
const LANES: usize = 256;
/// Fewer points than this are computed one at a time.
const FEWEST_LANES: usize = 8;

/// The input, arranged to be specialised quickly.
pub(super) struct Evaluator<'a> {
    system: &'a System<'a, Polynomials>,
    wanted: &'a [MultiIndex],
    grid: &'a Grid,
    options: &'a Options,
    /// The distinct monomials, as their powers.
    monomials: Vec<Vec<(usize, u64)>>,
    /// The monomial of each term of each coefficient, in order.
    terms: Vec<usize>,
}

/// The work modulo one prime.
pub(super) struct Image<F: WordField> {
    pub(super) field: F,
    /// The residue of each term's number.
    pub(super) residues: Dense<F>,
    /// The point from which the grid's exponents count.
    pub(super) origin: Dense<F>,
    /// For each wanted index, a row of values for each coefficient of R_δ.
    pub(super) values: Vec<Dense<F>>,
}

/// Where the grid starts for one prime: away from the small integers that users' inputs single out.
pub(super) fn origin<F: WordField>(field: F, parameters: usize) -> Dense<F> {
    let mut random = Random::new(field.modulus());
    (0..parameters).map(|_| field.residue(random.word())).gather()
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(
        system: &'a System<'a, Polynomials>,
        wanted: &'a [MultiIndex],
        grid: &'a Grid,
        options: &'a Options,
    ) -> Self {
        let mut numbers = Lookup::default();
        let mut monomials = Vec::new();
        let mut terms = Vec::new();
        for (exponents, _) in system.polys.iter().flat_map(|f| f.iter()).flat_map(|c| c.terms()) {
            terms.push(*numbers.entry(exponents).or_insert_with_key(|exponents| {
                monomials
                    .push(exponents.iter().copied().enumerate().filter(|&(_, e)| e > 0).gather());
                monomials.len() - 1
            }));
        }
        Self { system, wanted, grid, options, monomials, terms }
    }

    /// An image with no value yet.
    pub(super) fn image<F: WordField>(&self, field: F, residues: Dense<F>) -> Image<F> {
        let origin = origin(field, self.system.ring.variables().len());
        let rows = |delta| vec![field.zero(); (self.system.degree_of(delta) + 1) * self.grid.len()];
        Image { field, residues, origin, values: self.wanted.iter().map(rows).gather() }
    }

    /// The polynomials, where `coefficient` sums some terms, given their monomials and where they start.
    fn specialise<E>(&self, mut coefficient: impl FnMut(&[usize], usize) -> E) -> Vec<Vec<E>> {
        let mut start = 0;
        let mut next = |count: usize| {
            start += count;
            coefficient(&self.terms[start - count..start], start - count)
        };
        self.system.polys.iter().map(|f| f.iter().map(|c| next(c.term_count())).gather()).gather()
    }

    /// Fills in the values at some points, one at a time.
    pub(super) fn one_by_one<F: WordField>(
        &self,
        image: &mut Image<F>,
        positions: Vec<usize>,
    ) -> Result<()> {
        let Image { field, residues, origin, values } = image;
        for position in positions {
            let exponents = origin.iter().zip(self.grid.point(position));
            let point: Dense<F> =
                exponents.map(|(from, &e)| field.add(from, &field.residue(e.into()))).gather();
            let value = |powers: &Vec<(usize, u64)>| {
                powers.iter().fold(field.one(), |product, &(v, e)| {
                    field.mul(&product, &field.pow(&point[v], e))
                })
            };
            let monomials: Dense<F> = self.monomials.iter().map(value).gather();
            let polys = self.specialise(|terms, start| {
                let products = terms.iter().zip(&residues[start..]);
                products.fold(field.zero(), |sum, (&own, c)| {
                    field.add(&sum, &field.mul(c, &monomials[own]))
                })
            });
            let table = at_one_point(&System::new(&*field, polys), self.wanted, self.options)?;
            for (rows, subresultant) in values.iter_mut().zip(table) {
                let column = rows.iter_mut().skip(position).step_by(self.grid.len());
                let padded = subresultant.into_iter().chain(std::iter::repeat(field.zero()));
                column.zip(padded).for_each(|(slot, c)| *slot = c);
            }
        }
        Ok(())
    }

    /// Fills in the values at some points together, and returns the points at which that went wrong.
    fn together(&self, image: &mut Image<SmallField>, range: Range<usize>) -> Result<Vec<usize>> {
        let field = image.field;
        let batch = Batch::new(image.field, range.len());
        let coordinate = |(v, origin)| {
            batch.element(
                range.clone().map(|at| field.add(origin, &self.grid.point(at)[v])).collect(),
            )
        };
        let point: Vec<_> = image.origin.iter().enumerate().map(coordinate).gather();
        let mut powers = Lookup::default();
        let value = |monomial: &Vec<(usize, u64)>| {
            monomial.iter().fold(batch.one(), |product, &(v, e)| {
                batch.mul(&product, powers.entry((v, e)).or_insert_with(|| batch.pow(&point[v], e)))
            })
        };
        let monomials: Vec<Vec<u32>> = self.monomials.iter().map(value).gather();
        let polys = self.specialise(|terms, start| {
            let mut sum = vec![0; if terms.is_empty() { 0 } else { range.len() }];
            let products = terms.iter().zip(&image.residues[start..]);
            products.for_each(|(&own, &c)| field.add_scaled(&mut sum, c, &monomials[own]));
            sum
        });
        let system = System::new(&batch, polys);
        let leads = system.polys.iter().filter(|f| f.len() > 1).map(|f| &f[f.len() - 1]);
        leads.chain([system.lead()]).for_each(|lead| batch.assume_nonzero(lead));
        let table = elimination::table(&system, self.wanted, self.options)?;
        for (rows, subresultant) in image.values.iter_mut().zip(table) {
            for (row, c) in rows.chunks_exact_mut(self.grid.len()).zip(subresultant) {
                row[range.clone()].copy_from_slice(&batch.residues(c));
            }
        }
        Ok(batch.spoiled_lanes().into_iter().map(|lane| range.start + lane).gather())
    }

    /// Fills in all the values modulo an odd prime, in vector lanes where there are enough points.
    pub(super) fn in_lanes(&self, image: &mut Image<SmallField>) -> Result<()> {
        /// From this degree on, the lanes are better spent along the two polynomials of one point.
        const HIGH_DEGREE: usize = 100;
        let points = self.grid.len();
        if points < FEWEST_LANES
            || self.system.others() == 1 && self.system.degree(0) >= HIGH_DEGREE
        {
            return self.one_by_one(image, listed(0..points));
        }
        let lanes = points.div_ceil(points.div_ceil(LANES));
        for start in (0..points).step_by(lanes) {
            let spoiled = self.together(image, start..points.min(start + lanes))?;
            self.one_by_one(image, spoiled)?;
        }
        Ok(())
    }
}

/// Where a leading coefficient vanishes, only the determinant keeps the formal degrees.
fn at_one_point<F: WordField>(
    system: &System<F>,
    wanted: &[MultiIndex],
    options: &Options,
) -> Result<Vec<Dense<F>>> {
    let field = system.ring;
    let is_trimmed = |f: &[F::Element]| f.len() == 1 || !field.is_zero(&f[f.len() - 1]);
    if !field.is_zero(system.lead()) && system.polys.iter().all(|f| is_trimmed(f)) {
        return field_chain::table(system, wanted, options);
    }
    wanted.iter().map(|delta| definition::subresultant(system, delta, options)).gather()
}
