//! A proof that polynomials have no common zero, found modulo one prime and repeated with other numbers.
//!
//! A repetition only ever combines rows, so if it ends at a non-zero constant, the ideal holds 1.

use num_bigint::BigInt;

use super::engine::{Engine, ordered};
use super::monomials::ONE;
use super::rows::Arithmetic;
use super::trace::{Reduction, Trace};
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::modular::SmallField;
use crate::poly::{IntegerPoly, Polynomials};

/// A way to reach 1 from some polynomials over ℤ, which worked modulo one prime.
pub(in crate::ideal) struct Refutation<'a> {
    trace: Trace,
    /// The position of each generator that is used, and its coefficients in the monomial order.
    generators: Vec<(usize, Vec<&'a BigInt>)>,
    poly_count: usize,
}

impl<'a> Refutation<'a> {
    /// `None` if these non-zero polynomials have a common zero modulo the prime.
    pub(in crate::ideal) fn find(
        ring: &Polynomials,
        polys: &[&'a IntegerPoly],
        field: SmallField,
        budget: &Budget,
    ) -> Budgeted<Option<Self>> {
        let mut engine = Engine::new(field, (ring, 0), polys.iter().copied(), budget);
        let loaded = polys.iter().map(|p| engine.load(p)).gather::<Budgeted<Vec<_>>>()?;
        let mut trace = Trace::default();
        let needed = match engine.complete(Vec::new(), &loaded, Some(&mut trace))?[..] {
            [unit] if engine.supports[unit][0] == ONE => trace.prune(unit),
            _ => return Ok(None),
        };
        let generators = needed
            .range(..polys.len())
            .map(|&used| Ok((used, ordered(&mut engine.table, polys[used], budget)?.1)))
            .gather::<Budgeted<_>>()?;
        Ok(Some(Self { trace, generators, poly_count: engine.supports.len() }))
    }

    /// The positions of the polynomials that it uses.
    pub(in crate::ideal) fn used(&self) -> impl Iterator<Item = usize> {
        self.generators.iter().map(|&(position, _)| position)
    }

    /// Whether the same steps reach 1 in this arithmetic. `false` proves nothing.
    pub(in crate::ideal) fn holds_in<A: Arithmetic>(
        &self,
        arithmetic: &A,
        budget: &Budget,
    ) -> Budgeted<bool> {
        let mut values: Vec<Vec<A::Value>> = vec![Vec::new(); self.poly_count];
        for (position, coefficients) in &self.generators {
            let words: u64 = coefficients.iter().map(|c| 1 + c.bits() / 64).sum();
            budget.spend(words as usize * size_of::<A::Value>() / 16)?;
            values[*position] = coefficients.iter().map(|c| arithmetic.import(c)).gather();
        }
        for (width, rows, steps) in &self.trace.rounds {
            for Reduction { row, used, result } in steps {
                let view = |row: usize| (&rows[row].columns[..], &values[rows[row].poly][..]);
                let mut used = used.iter().map(|&pivot| view(pivot)).peekable();
                let pivot = |column: usize| {
                    while used.next_if(|pivot| (pivot.0[0] as usize) < column).is_some() {}
                    used.next_if(|pivot| pivot.0[0] as usize == column)
                };
                let (columns, mut found) = arithmetic.reduce(*width, view(*row), pivot, budget)?;
                let expected = &rows[*result].columns;
                if columns.first() != expected.first() || !arithmetic.can_lead(&found[0]) {
                    return Ok(false);
                }
                arithmetic.normalize(&mut found, budget)?;
                // Later rows rely on these columns: a term may be missing, but none may be added.
                let mut found = columns.into_iter().zip(found).peekable();
                let entry = |&column| found.next_if(|term| term.0 == column).unwrap_or_default().1;
                values[rows[*result].poly] = expected.iter().map(entry).gather();
                if found.next().is_some() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
