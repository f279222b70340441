//! The truth of a claim, in a table that has cases only where it is true.

use crate::base::gather::Gather;
use crate::region::{Case, Cases};
use crate::ring::Ring;
use crate::text::write::Notation;
use crate::text::write::json::Object;
use crate::text::write::words::{CaseValue, Entry, Tone, Words};

fn entry(truth: bool, notation: Notation) -> Entry {
    Entry::plain(match (notation, truth) {
        (Notation::Text | Notation::Expanded, _) => truth.to_string(),
        (Notation::Latex, _) => format!(r"\text{{{truth}}}"),
        (Notation::Sympy | Notation::Mathematica, true) => "True".into(),
        (Notation::Sympy | Notation::Mathematica, false) => "False".into(),
    })
}

impl<K: Ring> CaseValue<K> for bool {}

impl<K: Ring> Words<K> for bool {
    const SIZE: &'static str = "";

    fn entries(table: &Cases<K, Self>, notation: Notation) -> Vec<Entry> {
        table.iter().map(|case| entry(case.value, notation)).gather()
    }

    fn keys(_: &Case<K, Self>, keys: Object) -> Object {
        keys
    }

    fn size(&self) -> Option<usize> {
        None
    }

    fn tone(&self) -> Option<Tone> {
        Some(if *self { Tone::Sought } else { Tone::Unwanted })
    }

    fn elsewhere() -> Option<Self> {
        Some(false)
    }

    fn entry_elsewhere(notation: Notation) -> Option<Entry> {
        Some(entry(false, notation))
    }
}
