//! Cases that a person can read, over ℤ, ℚ, 𝔽ₚ and algebraic fields. `answers` runs three stages.
//!
//! 1. `chain` follows the paper's theorem, and proposes each split.
//! 2. `decide` drops the parts that are proved empty, and proves that the others have a point.
//! 3. `describe` shortens formulas and conditions, and joins cases.
//!
//! `matrix` puts the chain to work on minors. Calls go one way: `chain` uses the other two, and `describe` uses `decide`. Only the subresultants are
//! compulsory. When another step's share of the budget runs out, what it was given stands.
//!
//! This file is the way in from a caller's ring, and back.

mod answers;
mod assumed;
mod chain;
mod context;
mod decide;
mod describe;
mod matrix;

use self::answers::{Case, GcdValue};
use self::assumed::Assumed;
use self::chain::lowest_root;
use self::context::Context;
use self::matrix::{Class, Pencil};
use super::found::{Found, Wanted, WithConstant};
use super::jordan_form::{Eigenvalues, JordanForm};
use super::tracked::Coefficients;
use crate::base::error::Result;
use crate::base::gather::{Both, Gather};
use crate::base::options::Options;
use crate::domain::Parametric;
use crate::poly::{ParametricPoly, Sparse};
use crate::region::Cell;
use crate::ring::{PrimeRing, Ring};

/// A factor, its exponent in the polynomial, and the multiplicity of its roots.
pub(super) type Factor<K> = (Coefficients<K>, usize, usize);

impl<K: Ring> Parametric<'_, K> {
    fn assumed(&self, cell: &Cell<K>) -> Assumed {
        let import = |p| self.import_one(p);
        Assumed {
            zero: cell.zero().map(import).gather(),
            nonzero: cell.nonzero().map(import).gather(),
        }
    }

    fn cell<T>(&self, case: Case<T>) -> (Cell<K>, T) {
        let [zero, nonzero] = [case.description.zero, case.description.nonzero]
            .map_both(|all| self.export(all, &1.into()));
        (Cell::from_parts(self.own, zero, nonzero, case.is_proved_nonempty), case.value)
    }

    /// Polynomials with their constant, which becomes 1 where the ring allows.
    fn with_constant(&self, parts: WithConstant<PrimeRing>) -> WithConstant<K> {
        let divisor = self.monic_divisor(parts.last().and_then(|constant| constant.last()));
        parts.into_iter().map(|part| self.export(part, &divisor)).gather()
    }

    /// An assumed cell as simplified, disjoint cells.
    pub(super) fn cells(&self, assumed: &Cell<K>, options: &Options) -> Result<Vec<Cell<K>>> {
        let cases = answers::cells(&Context::new(&self.domain, options), &self.assumed(assumed))?;
        Ok(cases.into_iter().map(|case| self.cell(case).0).gather())
    }

    pub(super) fn gcd_cases(
        &self,
        polys: &[Coefficients<K>],
        assumed: &Cell<K>,
        wanted: Wanted,
        options: &Options,
    ) -> Result<Vec<Found<K>>> {
        let (denominators, polys) = polys.iter().map(|f| self.import(f)).unzip();
        let cases = answers::gcd_cases(
            &Context::new(&self.domain, options),
            (polys, denominators),
            &|gcd| self.monic_divisor(gcd.last()),
            &self.assumed(assumed),
            wanted,
        )?;
        let found = |(cell, GcdValue { gcd, cofactors, bezout })| Found {
            cell,
            gcd: self.export_monic(gcd),
            cofactors: cofactors.map(|parts| self.with_constant(parts)),
            bezout: bezout.map(|parts| self.with_constant(parts)),
        };
        Ok(cases.into_iter().map(|case| found(self.cell(case))).gather())
    }

    /// Each cell with its factors by increasing multiplicity, or `None` where the polynomial is zero.
    #[expect(clippy::type_complexity, reason = "the one caller names the parts")]
    pub(super) fn multiplicity_cases(
        &self,
        f: &[Sparse<K>],
        assumed: &Cell<K>,
        options: &Options,
    ) -> Result<Vec<(Cell<K>, Option<Vec<Factor<K>>>)>> {
        let context = Context::new(&self.domain, options);
        let cases =
            answers::multiplicity_cases(&context, self.import(f).1, &self.assumed(assumed))?;
        let own = |factors: Vec<answers::Factor>| {
            factors.into_iter().map(|(f, exponent, m)| (self.export_monic(f), exponent, m)).gather()
        };
        let cases = cases.into_iter().map(|case| self.cell(case));
        Ok(cases.map(|(cell, factors)| (cell, factors.map(own))).gather())
    }

    /// The Jordan forms of B/d, given the entries of B and then d, and a multiple of the characteristic polynomial.
    pub(super) fn jordan_cases(
        &self,
        entries: &[Sparse<K>],
        determinant: &ParametricPoly<K>,
        assumed: &Cell<K>,
        options: &Options,
    ) -> Result<Vec<(Cell<K>, JordanForm<K>)>> {
        let context = Context::new(&self.domain, options);
        let mut entries = self.import(entries).1;
        let denominator = entries.pop().expect("it was put last");
        let pencil = Pencil::new(&context, &entries, &denominator);
        let own = self.import(determinant.coefficients()).1;
        let cases = answers::jordan_cases(&context, &pencil, &own, &self.assumed(assumed))?;
        let export = |f| determinant.sibling(self.export_monic(f));
        let eigenvalues = |Class { poly, power, sizes }| Eigenvalues {
            count: (poly.len() - 1) / power,
            polynomial: export(lowest_root(context.ring, poly, power).0),
            sizes,
        };
        let form = |(cell, (factors, classes)): (_, answers::Jordan)| {
            let factors = factors.into_iter().rev().map(export).gather();
            (cell, JordanForm::new(factors, classes.into_iter().map(eigenvalues).gather()))
        };
        Ok(cases.into_iter().map(|case| form(self.cell(case))).gather())
    }
}
