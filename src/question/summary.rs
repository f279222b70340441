//! The sizes that a summary reports.

use super::page::{Names, Page};
use crate::base::error::Result;
use crate::poly::ParametricPoly;
use crate::region::{Cases, Region};
use crate::ring::Ring;
use crate::sparse::MultivariatePoly;
use crate::text::CaseValue;
use crate::text::json::{Json, Object};

#[derive(Default)]
pub(super) struct Summary {
    pub(super) count: usize,
    pub(super) terms: usize,
    pub(super) max_degree: u128,
}

impl Summary {
    pub(super) fn of<K: Ring>(f: &ParametricPoly<K>) -> Self {
        let mut summary = Self { count: 1, ..Self::default() };
        summary.add(f.coefficients());
        summary
    }

    /// A complex table counts its conditions and formulas, and a real one the conditions beyond its assumptions.
    pub(super) fn of_table<K: Ring>(table: &Cases<K, impl CaseValue<K>>) -> Self {
        let mut summary = Self { count: table.cases().len(), ..Self::default() };
        for case in table {
            summary.add_case(&case.region, table.assumed(), &case.value.formulas());
        }
        summary
    }

    fn add_case<K: Ring>(
        &mut self,
        region: &Region<K>,
        assumed: &Region<K>,
        formulas: &[&ParametricPoly<K>],
    ) {
        if region.is_real() {
            self.add(region.beyond(assumed).map(|one| one.polynomial));
        } else {
            self.add(region.conditions().map(|one| one.polynomial));
            formulas.iter().for_each(|f| self.add(f.coefficients()));
        }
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
