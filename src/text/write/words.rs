//! What the one writer of tables needs to know about a kind of value.

use super::Notation;
use super::json::Object;
use crate::poly::ParametricPoly;
use crate::region::{Case, Cases};
use crate::ring::Ring;

/// A value of [`Cases`] that every [`Notation`] can write. Only this crate implements it.
pub trait CaseValue<K: Ring>: Words<K> {}

/// One value in one notation.
#[derive(Clone, PartialEq)]
pub struct Entry {
    pub(super) value: String,
    /// Further lines about it, shown in text and LaTeX.
    pub(super) details: Vec<String>,
}

impl Entry {
    pub(super) fn plain(value: impl Into<String>) -> Self {
        Self { value: value.into(), details: Vec::new() }
    }
}

/// What a value means to whoever asked, which a picture shows by its colour and its window.
#[derive(Clone, Copy, PartialEq)]
pub enum Tone {
    Sought,
    Borderline,
    Unwanted,
}

/// It is out of a user's reach, which keeps [`CaseValue`] free to change.
pub trait Words<K: Ring>: Sized {
    /// What [`size`](Self::size) measures.
    #[doc(hidden)]
    const SIZE: &'static str;

    /// One for each case. They come together, since a column of text is aligned.
    #[doc(hidden)]
    fn entries(table: &Cases<K, Self>, notation: Notation) -> Vec<Entry>;

    /// Adds the JSON keys of a case's value to those of its region.
    #[doc(hidden)]
    fn keys(case: &Case<K, Self>, keys: Object) -> Object;

    /// The number by which a notice sums up the cases that it does not show, or `None` for the zero polynomial.
    #[doc(hidden)]
    fn size(&self) -> Option<usize>;

    /// The polynomials in it. An equation is solved for a parameter that the last of them lacks.
    #[doc(hidden)]
    fn formulas(&self) -> Vec<&ParametricPoly<K>> {
        Vec::new()
    }

    /// Its name in a picture, given its entry in text.
    #[doc(hidden)]
    fn legend(&self, text: String) -> String {
        text
    }

    #[doc(hidden)]
    fn tone(&self) -> Option<Tone> {
        None
    }

    /// Lines under a table of text, each after a line break.
    #[doc(hidden)]
    fn footnote(_: &Cases<K, Self>) -> String {
        String::new()
    }

    /// The value outside all the cases of a complete table, if they need not cover everything.
    #[doc(hidden)]
    fn elsewhere() -> Option<Self> {
        None
    }

    /// The entry of that value.
    #[doc(hidden)]
    fn entry_elsewhere(_: Notation) -> Option<Entry> {
        None
    }

    /// Whether the generic value is plain enough to stand as "otherwise", without its conditions.
    #[doc(hidden)]
    fn has_default(_: &Cases<K, Self>) -> bool {
        true
    }
}
