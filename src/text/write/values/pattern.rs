//! A pattern of root multiplicities in a table, with its square-free factors.

use crate::base::gather::Gather;
use crate::cases::{Multiplicities, MultiplicityCase, RootPattern};
use crate::poly::ParametricPoly;
use crate::ring::Ring;
use crate::text::write::Notation;
use crate::text::write::factored::{grouped, shortest_form};
use crate::text::write::json::{self, Json, Object};
use crate::text::write::words::{CaseValue, Entry, Words};

pub(super) fn in_brackets(pattern: &[usize]) -> String {
    /// A longer run of one multiplicity is counted instead of spelled out.
    const LONGEST_RUN: usize = 8;
    let run = |run: &[usize]| match run.len() {
        ..=LONGEST_RUN => vec![run[0].to_string(); run.len()].join(","),
        count => format!("{} ({count} times)", run[0]),
    };
    format!("[{}]", pattern.chunk_by(|a, b| a == b).map(run).gather::<Vec<_>>().join(","))
}

/// The JSON of one factor in a product.
pub(crate) fn factor_keys<K: Ring>(factor: &ParametricPoly<K>, exponent: usize) -> Object {
    Object::new().with("polynomial", json::polynomial(factor)).with("multiplicity", exponent)
}

impl<K: Ring> RootPattern<K> {
    fn name(&self) -> String {
        match self.pattern() {
            None => "zero".into(),
            Some(pattern) if pattern.is_empty() => "no roots".into(),
            Some(pattern) => in_brackets(&pattern),
        }
    }

    fn product(&self, notation: Notation) -> String {
        let power =
            |(f, exponent): &(ParametricPoly<K>, usize)| grouped(notation, f, *exponent as u64);
        match self.factors.as_deref() {
            None => "0".into(),
            Some([]) => "1".into(),
            Some([(only, 1)]) => shortest_form(notation, only),
            Some(several) => {
                several.iter().rev().map(power).gather::<Vec<_>>().join(notation.times())
            }
        }
    }

    /// A line of text: its name in a column of this width, and the product if it has roots.
    fn line(&self, name: &str, width: usize, notation: Notation) -> String {
        match self.factors() {
            [] => name.to_owned(),
            _ => format!("{name:width$}  {}", self.product(notation)),
        }
    }
}

/// Each product of a real table once, with its name. A pattern with several products has them numbered.
fn named_products<K: Ring>(table: &Multiplicities<K>) -> Vec<(&RootPattern<K>, String)> {
    // The cases of one product are together.
    let mut all: Vec<&RootPattern<K>> = table.iter().map(|case| &case.value).gather();
    all.dedup_by_key(|value| &value.factors);
    let named = |(position, value): (usize, &&RootPattern<K>)| {
        let alike = |some: &[&RootPattern<K>]| {
            some.iter().filter(|other| other.pattern() == value.pattern()).count()
        };
        let mark =
            if alike(&all) > 1 { format!(" #{}", alike(&all[..=position])) } else { String::new() };
        value.name() + &mark
    };
    all.iter().copied().zip(all.iter().enumerate().map(named)).gather()
}

/// In a real table of text the products would repeat, so the rows have only their names.
fn real_names<K: Ring>(table: &Multiplicities<K>) -> Vec<Entry> {
    let products = named_products(table);
    let entry = |case: &MultiplicityCase<K>| {
        let own = products.iter().find(|(value, _)| value.factors == case.value.factors);
        let name = &own.expect("every product is named").1;
        Entry::plain(match case.value.real_pattern().filter(|_| !case.factors().is_empty()) {
            None => name.clone(),
            Some([]) => format!("{name}, real none"),
            Some(real) => format!("{name}, real {}", in_brackets(real)),
        })
    };
    table.iter().map(entry).gather()
}

impl<K: Ring> CaseValue<K> for RootPattern<K> {}

impl<K: Ring> Words<K> for RootPattern<K> {
    const SIZE: &'static str = "distinct roots:";

    fn entries(table: &Multiplicities<K>, notation: Notation) -> Vec<Entry> {
        let is_real = table.assumed().is_real();
        if is_real && notation.is_text() {
            return real_names(table);
        }
        let width = table.iter().map(|case| case.value.name().len()).max().unwrap_or(0);
        let text = |value: &RootPattern<K>| {
            let real = notation.list(value.real.iter().flatten().map(usize::to_string));
            match notation {
                Notation::Text | Notation::Expanded => value.line(&value.name(), width, notation),
                _ if !is_real => value.product(notation),
                Notation::Latex => {
                    format!(r"{} \quad \text{{real }} {real}", value.product(notation))
                }
                Notation::Sympy | Notation::Mathematica => {
                    notation.list([value.product(notation), real].into_iter())
                }
            }
        };
        table.iter().map(|case| Entry::plain(text(&case.value))).gather()
    }

    fn keys(case: &MultiplicityCase<K>, keys: Object) -> Object {
        let factors = case.factors().iter().zip(case.root_multiplicities()).rev();
        let factors = factors.map(|((f, exponent), of_roots)| match factor_keys(f, *exponent) {
            keys if exponent == of_roots => keys,
            keys => keys.with("root_multiplicity", *of_roots),
        });
        let keys = keys.with("multiplicities", Json::or_null(case.pattern().map(Json::list)));
        let keys = keys.with("factors", Json::list(factors));
        match case.region.is_real() {
            true => keys.with("real", Json::or_null(case.value.real.clone().map(Json::list))),
            false => keys,
        }
    }

    fn size(&self) -> Option<usize> {
        self.pattern().map(|pattern| pattern.len())
    }

    fn formulas(&self) -> Vec<&ParametricPoly<K>> {
        self.factors().iter().map(|(factor, _)| factor).gather()
    }

    fn footnote(table: &Multiplicities<K>) -> String {
        let mut products =
            if table.assumed().is_real() { named_products(table) } else { Vec::new() };
        products.retain(|(value, _)| !value.factors().is_empty());
        let Some(width) = products.iter().map(|(_, name)| name.len()).max() else {
            return String::new();
        };
        let lines = products
            .iter()
            .map(|(value, name)| format!("\n  {}", value.line(name, width, Notation::Text)));
        format!("\nwith the factors{}", lines.collect::<String>())
    }

    /// Several real patterns fill open regions, and none of them is the generic one.
    fn has_default(table: &Multiplicities<K>) -> bool {
        table.iter().all(|case| case.group == 0)
    }
}
