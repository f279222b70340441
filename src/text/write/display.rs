//! Everything that a notation can write, as values to display.

use std::fmt;

use super::Notation;
use super::conditions::Conditions;
use super::table::write_table;
use super::words::CaseValue;
use crate::cases::Multiplicities;
use crate::region::{Cases, Region, Spots};
use crate::ring::Ring;

impl Notation {
    /// The conditions of a region, each solved for a parameter where that is possible.
    pub fn cell<K: Ring>(self, cell: &Region<K>) -> impl fmt::Display {
        fmt::from_fn(move |out| {
            let text = Conditions::new(self, cell.ring(), "x").conjunction(cell, None, &[]);
            // A program's notation has written `True` already.
            out.write_str(match (text.is_empty(), self) {
                (true, Self::Latex) => r"\text{always}",
                (true, _) => "always",
                (false, _) => &text,
            })
        })
    }

    /// A table of cases: as text, a `cases` environment or a `Piecewise`.
    pub fn cases<K: Ring>(self, answer: &Cases<K, impl CaseValue<K>>) -> impl fmt::Display {
        fmt::from_fn(move |out| write_table(self, answer, &Spots::default(), out))
    }

    /// The [`cases`](Self::cases) of root multiplicities, as the square-free decomposition on each, up to a constant.
    pub fn multiplicities<K: Ring>(self, answer: &Multiplicities<K>) -> impl fmt::Display {
        self.cases(answer)
    }
}

impl<K: Ring> fmt::Display for Region<K> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", Notation::Text.cell(self))
    }
}

impl<K: Ring, V: CaseValue<K>> fmt::Display for Cases<K, V> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_table(Notation::Text, self, &Spots::default(), out)
    }
}
