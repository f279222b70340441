//! A verdict on stability in a table, and the numbers of roots behind one.

use crate::base::gather::Gather;
use crate::real::Stability;
use crate::region::{Case, Cases, Detail, RootLocation};
use crate::ring::Ring;
use crate::text::write::Notation;
use crate::text::write::json::{Json, Object};
use crate::text::write::words::{CaseValue, Entry, Tone, Words};

impl Stability {
    /// The word for it, unless the polynomial is zero.
    pub fn word(self) -> Option<&'static str> {
        match self {
            Self::Undefined => None,
            Self::Stable => Some("stable"),
            Self::Marginal => Some("marginal"),
            Self::Unstable => Some("unstable"),
        }
    }
}

/// The value where the polynomial is zero.
fn undefined(notation: Notation) -> String {
    match notation {
        Notation::Text | Notation::Expanded => "zero polynomial",
        Notation::Latex => r"\text{undefined}",
        Notation::Sympy => "nan",
        Notation::Mathematica => "Indeterminate",
    }
    .into()
}

fn in_words(RootLocation { inside, boundary, outside }: RootLocation) -> String {
    format!("{inside} inside, {boundary} on the boundary, {outside} outside")
}

pub(in crate::text::write) fn location_keys(
    location: Option<RootLocation>,
    keys: Object,
) -> Object {
    keys.with("inside", Json::or_null(location.map(|own| own.inside)))
        .with("boundary", Json::or_null(location.map(|own| own.boundary)))
        .with("outside", Json::or_null(location.map(|own| own.outside)))
}

impl<K: Ring> CaseValue<K> for Stability {}

impl<K: Ring> Words<K> for Stability {
    const SIZE: &'static str = "";

    fn entries(table: &Cases<K, Self>, notation: Notation) -> Vec<Entry> {
        let value = |verdict: Self| match (verdict.word(), notation) {
            (None, _) => undefined(notation),
            (Some(word), Notation::Text | Notation::Expanded) => word.into(),
            (Some(word), Notation::Latex) => format!(r"\text{{{word}}}"),
            (Some(word), Notation::Sympy) => format!("Symbol('{word}')"),
            (Some(word), Notation::Mathematica) => format!("\"{word}\""),
        };
        let details = match table.frame.detail {
            Detail::Location(own) if notation.is_text() => {
                vec![format!("roots: {}", in_words(own))]
            }
            _ => Vec::new(),
        };
        table
            .iter()
            .map(|case| Entry { value: value(case.value), details: details.clone() })
            .gather()
    }

    fn keys(case: &Case<K, Self>, keys: Object) -> Object {
        keys.with("verdict", Json::or_null(case.value.word().map(Json::string)))
    }

    fn size(&self) -> Option<usize> {
        None
    }

    fn tone(&self) -> Option<Tone> {
        match self {
            Self::Undefined => None,
            Self::Stable => Some(Tone::Sought),
            Self::Marginal => Some(Tone::Borderline),
            Self::Unstable => Some(Tone::Unwanted),
        }
    }

    /// Where nothing is unstable, a stable range is still what was asked for.
    fn has_default(table: &Cases<K, Self>) -> bool {
        table.iter().any(|case| case.value == Self::Unstable)
    }
}

impl<K: Ring> CaseValue<K> for Option<RootLocation> {}

impl<K: Ring> Words<K> for Option<RootLocation> {
    const SIZE: &'static str = "";

    fn entries(table: &Cases<K, Self>, notation: Notation) -> Vec<Entry> {
        let value = |location: Self| match location {
            None => undefined(notation),
            Some(own) if notation.is_text() => in_words(own),
            Some(own) if notation == Notation::Latex => format!(r"\text{{{}}}", in_words(own)),
            Some(own) => {
                notation.list([own.inside, own.boundary, own.outside].iter().map(usize::to_string))
            }
        };
        table.iter().map(|case| Entry::plain(value(case.value))).gather()
    }

    fn keys(case: &Case<K, Self>, keys: Object) -> Object {
        location_keys(case.value, keys)
    }

    fn size(&self) -> Option<usize> {
        None
    }
}
