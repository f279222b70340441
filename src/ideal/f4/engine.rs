//! The polynomials of one computation, and the main loop of F4 on them.

use num_bigint::BigInt;

use super::matrix::{Matrix, Multiple, Seed};
use super::monomials::{Monomial, Monomials, ONE};
use super::pairs::Pairs;
use super::rows::{Arithmetic, Row, RowView};
use super::trace::{Reduction, Trace};
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::poly::{IntegerPoly, Polynomials};

/// Polynomials are known by their numbers, which count from 0 as they are stored.
pub(in crate::ideal) struct Engine<'a, A: Arithmetic> {
    pub(super) arithmetic: A,
    pub(super) ring: &'a Polynomials,
    pub(super) budget: &'a Budget<'a>,
    pub(super) table: Monomials,
    pub(super) supports: Vec<Vec<Monomial>>,
    pub(super) values: Vec<Vec<A::Value>>,
}

/// The monomials of a non-zero polynomial, decreasing, each with its coefficient.
pub(super) fn ordered<'a>(
    table: &mut Monomials,
    p: &'a IntegerPoly,
    budget: &Budget,
) -> Budgeted<(Vec<Monomial>, Vec<&'a BigInt>)> {
    budget.spend(4 + p.term_count() * (2 + table.width() / 8))?;
    let mut terms = Vec::with_capacity(p.term_count());
    let mut exponents = vec![0; table.width()];
    for (packed, c) in p.packed_terms() {
        for (exponent, &v) in exponents.iter_mut().zip(&table.variables) {
            *exponent = u32::try_from(p.layout.exponent(packed, v))
                .map_err(|_| Halt::out_of_reach("a Gröbner basis has too high a degree"))?;
        }
        terms.push((table.intern(&exponents)?, c));
    }
    terms.sort_unstable_by(|a, b| table.compare(b.0, a.0));
    Ok(terms.into_iter().unzip())
}

impl<'a, A: Arithmetic<Value: From<u8> + Into<BigInt>>> Engine<'a, A> {
    /// An engine for the variables that occur in `polys`.
    pub(in crate::ideal) fn new<'b>(
        arithmetic: A,
        (ring, eliminated): (&'a Polynomials, usize),
        polys: impl IntoIterator<Item = &'b IntegerPoly>,
        budget: &'a Budget<'a>,
    ) -> Self {
        let table = Monomials::new(IntegerPoly::variables_in(polys), eliminated);
        Self { arithmetic, ring, budget, table, supports: Vec::new(), values: Vec::new() }
    }

    pub(super) fn store(&mut self, support: Vec<Monomial>, values: Vec<A::Value>) -> usize {
        self.supports.push(support);
        self.values.push(values);
        self.supports.len() - 1
    }

    /// Stores a non-zero polynomial, with all its monomials even if the arithmetic makes some vanish.
    pub(super) fn load(&mut self, p: &IntegerPoly) -> Budgeted<usize> {
        let (support, coefficients) = ordered(&mut self.table, p, self.budget)?;
        let values = coefficients.into_iter().map(|c| self.arithmetic.import(c)).gather();
        Ok(self.store(support, values))
    }

    pub(super) fn load_basis(&mut self, basis: &[IntegerPoly]) -> Budgeted<Vec<usize>> {
        let load = |p| {
            let member = self.load(p)?;
            self.arithmetic.normalize(&mut self.values[member], self.budget)?;
            Ok(member)
        };
        basis.iter().map(load).gather()
    }

    pub(super) fn export(&self, support: &[Monomial], values: Vec<A::Value>) -> IntegerPoly {
        let degree = support.iter().map(|&monomial| self.table.degree(monomial)).max();
        let layout = self.ring.layout().holding(degree.unwrap_or(0).into());
        let mut monomials = vec![0; support.len() * layout.words()];
        for (packed, &monomial) in monomials.chunks_exact_mut(layout.words()).zip(support) {
            let powers = self.table.variables.iter().zip(self.table.exponents(monomial));
            powers.for_each(|(&v, &e)| layout.raise(packed, v, e.into()));
        }
        self.ring.sorted(layout, monomials, values.into_iter().map(Into::into).gather())
    }

    pub(super) fn matrix(&mut self, basis: &[usize], seeds: Vec<Seed>) -> Budgeted<Matrix> {
        Matrix::new(&mut self.table, &self.supports, basis, seeds, self.budget)
    }

    pub(super) fn view<'b>(&'b self, row: &'b Multiple) -> RowView<'b, A::Value> {
        (&row.columns, &self.values[row.poly])
    }

    /// `row` reduced by the pivots that `pivot` gives by their numbers in the matrix.
    fn reduce(
        &self,
        matrix: &Matrix,
        row: RowView<A::Value>,
        pivot: &mut dyn FnMut(usize) -> Option<usize>,
    ) -> Budgeted<Row<A::Value>> {
        let pivots = |column| pivot(column).map(|number| self.view(&matrix.rows[number]));
        self.arithmetic.reduce(matrix.width() + 1, row, pivots, self.budget)
    }

    /// Reduces the seeds, and stores what is left of each. Stops at a constant.
    fn eliminate(&mut self, mut matrix: Matrix, trace: Option<&mut Trace>) -> Budgeted<Vec<usize>> {
        let (mut new, mut steps) = (Vec::new(), Vec::new());
        for seed in 0..matrix.seed_count {
            // This half of an S-pair is the pivot of its column. Reducing the other half by it forms the S-polynomial.
            if matrix.pivots[matrix.rows[seed].columns[0] as usize] == Some(seed) {
                continue;
            }
            let mut used = Vec::new();
            let (columns, mut values) =
                self.reduce(&matrix, self.view(&matrix.rows[seed]), &mut |column| {
                    matrix.pivots[column].inspect(|&pivot| used.push(pivot))
                })?;
            let Some(&lead) = columns.first() else { continue };
            self.arithmetic.normalize(&mut values, self.budget)?;
            let poly = self.store(matrix.support(&columns), values);
            steps.extend(trace.is_some().then_some(Reduction {
                row: seed,
                used,
                result: matrix.rows.len(),
            }));
            matrix.pivots[lead as usize] = Some(matrix.rows.len());
            matrix.rows.push(Multiple { poly, columns });
            new.push(poly);
            if self.supports[poly][0] == ONE {
                break;
            }
        }
        if let Some(trace) = trace {
            trace.record(matrix, steps);
        }
        Ok(new)
    }

    /// A minimal Gröbner basis, from one that is `known` and further generators.
    #[inline(never)]
    pub(super) fn complete(
        &mut self,
        known: Vec<usize>,
        generators: &[usize],
        mut trace: Option<&mut Trace>,
    ) -> Budgeted<Vec<usize>> {
        let mut pairs = Pairs::new(&self.supports, known, generators);
        loop {
            let seeds = pairs.select(&mut self.table, &self.supports)?;
            if seeds.is_empty() {
                return Ok(pairs.minimal);
            }
            let matrix = self.matrix(&pairs.minimal, seeds)?;
            let mut new = self.eliminate(matrix, trace.as_deref_mut())?;
            if let Some(&unit) = new.last().filter(|&&poly| self.supports[poly][0] == ONE) {
                return Ok(vec![unit]);
            }
            // Greatest first, so that none is inserted after a divisor of its leading monomial.
            new.order_by(|&a, &b| self.table.compare(self.supports[b][0], self.supports[a][0]));
            for poly in new {
                pairs.insert(&mut self.table, &self.supports, poly, self.budget)?;
            }
        }
    }

    /// Whether non-zero polynomials have a common zero.
    pub(in crate::ideal) fn has_zero(mut self, generators: &[IntegerPoly]) -> Budgeted<bool> {
        let generators = generators.iter().map(|p| self.load(p)).gather::<Budgeted<Vec<_>>>()?;
        let basis = self.complete(Vec::new(), &generators, None)?;
        Ok(basis.iter().all(|&member| self.supports[member][0] != ONE))
    }

    /// The reduced basis, by increasing leading monomial, from one that is `known` and non-zero generators.
    pub(in crate::ideal) fn reduced_basis(
        mut self,
        known: &[IntegerPoly],
        generators: &[&IntegerPoly],
    ) -> Budgeted<Vec<IntegerPoly>> {
        let known = self.load_basis(known)?;
        let generators = generators.iter().map(|p| self.load(p)).gather::<Budgeted<Vec<_>>>()?;
        let mut basis = self.complete(known, &generators, None)?;
        basis.order_by(|&a, &b| self.table.compare(self.supports[a][0], self.supports[b][0]));
        let seeds = basis.iter().map(|&poly| Seed { poly, factor: ONE, is_reducer: true }).gather();
        let matrix = self.matrix(&basis, seeds)?;
        let member = |number: usize| {
            let mut others = |column: usize| matrix.pivots[column].filter(|&pivot| pivot != number);
            let (columns, values) =
                self.reduce(&matrix, self.view(&matrix.rows[number]), &mut others)?;
            self.budget.spend(3 * columns.len())?;
            Ok(self.ring.normal_form(self.export(&matrix.support(&columns), values)))
        };
        (0..basis.len()).map(member).gather()
    }

    /// For each non-zero p, a remainder r and a non-zero number s with s·p ≡ r.
    pub(in crate::ideal) fn remainders(
        mut self,
        basis: &[IntegerPoly],
        polys: &[&IntegerPoly],
    ) -> Budgeted<Vec<(IntegerPoly, BigInt)>> {
        let basis = self.load_basis(basis)?;
        let seed =
            |p: &&IntegerPoly| Ok(Seed { poly: self.load(p)?, factor: ONE, is_reducer: false });
        let seeds = polys.iter().map(seed).gather::<Budgeted<Vec<_>>>()?;
        let matrix = self.matrix(&basis, seeds)?;
        let remainder = |row: &Multiple| {
            // A further column, which starts at 1, keeps the scale.
            let columns = [&row.columns[..], &[matrix.width() as u32]].concat();
            let values = [&self.values[row.poly][..], &[1.into()]].concat();
            let mut pivot = |column: usize| *matrix.pivots.get(column)?;
            let (mut columns, mut values) =
                self.reduce(&matrix, (&columns, &values), &mut pivot)?;
            let scale = columns.pop().and(values.pop()).expect("no pivot clears that column");
            self.budget.spend(2 * columns.len())?;
            Ok((self.export(&matrix.support(&columns), values), scale.into()))
        };
        matrix.rows[..polys.len()].iter().map(remainder).gather()
    }
}
