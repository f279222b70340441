//! A number of real roots in a table, with the roots themselves if they are known.

use crate::base::gather::Gather;
use crate::real::RootCount;
use crate::region::{Case, Cases, Detail};
use crate::ring::Ring;
use crate::roots::ListedRoot;
use crate::text::write::Notation;
use crate::text::write::json::{Json, Object};
use crate::text::write::words::{CaseValue, Entry, Words};

fn root_line(ListedRoot { value, multiplicity, interval }: &ListedRoot) -> String {
    let decimal = value.to_string();
    // As text, since comparing two close fractions recurses deeply.
    let place = match interval.each_ref().map(ToString::to_string) {
        [low, high] if low != high => format!("about {decimal}, in ({low}, {high})"),
        [exact, _] if exact != decimal => format!("{exact}, about {decimal}"),
        _ => decimal,
    };
    if *multiplicity > 1 { format!("{place}, of multiplicity {multiplicity}") } else { place }
}

/// The JSON of one root.
pub(crate) fn root_keys(root: &ListedRoot) -> Object {
    let keys = Object::new().with("interval", Json::list(root.interval.iter().map(Json::string)));
    keys.with("decimal", Json::string(&root.value)).with("multiplicity", root.multiplicity)
}

impl<K: Ring> CaseValue<K> for RootCount {}

impl<K: Ring> Words<K> for RootCount {
    const SIZE: &'static str = "roots:";

    fn entries(table: &Cases<K, Self>, notation: Notation) -> Vec<Entry> {
        let variable = table.frame.zero.variable();
        let value = |count: Self| match (count, notation) {
            (Self::Finite(count), _) => count.to_string(),
            (Self::Infinite, Notation::Text | Notation::Expanded) => format!("every {variable}"),
            (Self::Infinite, Notation::Latex) => r"\infty".into(),
            (Self::Infinite, Notation::Sympy) => "oo".into(),
            (Self::Infinite, Notation::Mathematica) => "Infinity".into(),
            (Self::Undetermined, Notation::Text | Notation::Expanded) => {
                format!("every such {variable}")
            }
            (Self::Undetermined, Notation::Latex) => r"\text{undefined}".into(),
            (Self::Undetermined, Notation::Sympy) => "nan".into(),
            (Self::Undetermined, Notation::Mathematica) => "Indeterminate".into(),
        };
        let details = match &table.frame.detail {
            Detail::Roots(roots) if notation.is_text() => roots.iter().map(root_line).gather(),
            _ => Vec::new(),
        };
        table
            .iter()
            .map(|case| Entry { value: value(case.value), details: details.clone() })
            .gather()
    }

    fn keys(case: &Case<K, Self>, keys: Object) -> Object {
        keys.with("count", Json::or_null(Words::<K>::size(&case.value)))
    }

    fn size(&self) -> Option<usize> {
        match self {
            Self::Finite(count) => Some(*count),
            Self::Infinite | Self::Undetermined => None,
        }
    }

    fn legend(&self, text: String) -> String {
        match self {
            Self::Finite(1) => text + " root",
            Self::Finite(_) => text + " roots",
            Self::Infinite | Self::Undetermined => text,
        }
    }
}
