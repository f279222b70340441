//! The sizes that `--summary` reports.

use serde_json::json;
use subresultant::{Cell, MultivariatePoly, ParametricPoly, Ring};

use crate::failure::Outcome;
use crate::job::Job;

#[derive(Default)]
pub struct Summary {
    pub count: usize,
    terms: usize,
    max_degree: u128,
}

impl Summary {
    pub fn of<K: Ring>(f: &ParametricPoly<K>) -> Self {
        let mut summary = Self { count: 1, ..Self::default() };
        summary.add(f.coefficients());
        summary
    }

    pub fn add_case<'a, K: Ring + 'a>(
        &mut self,
        cell: &Cell<K>,
        formulas: impl IntoIterator<Item = &'a ParametricPoly<K>>,
    ) {
        self.count += 1;
        self.add(cell.zero().chain(cell.nonzero()));
        self.add(formulas.into_iter().flat_map(ParametricPoly::coefficients));
    }

    pub fn add<'a, E: 'a>(
        &mut self,
        coefficients: impl IntoIterator<Item = &'a MultivariatePoly<E>>,
    ) {
        for c in coefficients {
            self.terms += c.term_count();
            self.max_degree = self.max_degree.max(c.total_degree().unwrap_or(0));
        }
    }

    /// `counted` says in the plural what `count` counts.
    pub fn write<K: Ring>(
        &self,
        job: &mut Job,
        counted: &str,
        sample: &ParametricPoly<K>,
    ) -> Outcome {
        let Self { count, terms, max_degree } = self;
        if job.is_json() {
            return job.write_json(
                sample,
                json!({ "count": count, "terms": terms, "max_degree": max_degree }),
            );
        }

        job.write(format_args!(
            "{counted}: {count}\nterms: {terms}\nlargest degree in the parameters: {max_degree}\n"
        ))
    }
}
