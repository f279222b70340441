//! The sizes that a summary reports.

use super::json::{Json, Object};
use super::page::{Names, Page};
use crate::base::error::Result;
use crate::cases::Cell;
use crate::poly::ParametricPoly;
use crate::ring::Ring;
use crate::sparse::MultivariatePoly;

#[derive(Default)]
pub(super) struct Summary {
    pub(super) count: usize,
    terms: usize,
    max_degree: u128,
}

impl Summary {
    pub(super) fn of<K: Ring>(f: &ParametricPoly<K>) -> Self {
        let mut summary = Self { count: 1, ..Self::default() };
        summary.add(f.coefficients());
        summary
    }

    pub(super) fn add_case<'a, K: Ring + 'a>(
        &mut self,
        cell: &Cell<K>,
        formulas: impl IntoIterator<Item = &'a ParametricPoly<K>>,
    ) {
        self.count += 1;
        self.add(cell.zero().chain(cell.nonzero()));
        self.add(formulas.into_iter().flat_map(ParametricPoly::coefficients));
    }

    pub(super) fn add<'a, E: 'a>(
        &mut self,
        coefficients: impl IntoIterator<Item = &'a MultivariatePoly<E>>,
    ) {
        for c in coefficients {
            self.terms += c.term_count();
            self.max_degree = self.max_degree.max(c.total_degree().unwrap_or(0));
        }
    }

    /// `counted` says in the plural what `count` counts.
    pub(super) fn write(&self, page: &mut Page, counted: &str, names: &Names) -> Result<()> {
        let Self { count, terms, max_degree } = *self;
        if page.is_json() {
            let keys = Object::new().with("count", count).with("terms", terms);
            return page.write_json(names, keys.with("max_degree", Json::number(max_degree)));
        }
        page.write(format_args!(
            "{counted}: {count}\nterms: {terms}\nlargest degree in the parameters: {max_degree}\n"
        ))
    }
}
