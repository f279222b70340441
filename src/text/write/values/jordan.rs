//! A Jordan form in a table: its blocks, and the eigenvalues that have them.

use super::pattern::in_brackets;
use crate::base::gather::{Both, Gather};
use crate::cases::{Eigenvalues, JordanForm};
use crate::poly::ParametricPoly;
use crate::region::{Case, Cases};
use crate::ring::Ring;
use crate::text::write::Notation;
use crate::text::write::factored::{factors_of, quotient};
use crate::text::write::json::{self, Json, Object};
use crate::text::write::words::{CaseValue, Entry, Words};

/// Such as `x = a` or `x^2 + 1 = 0`, for each factor.
fn equations<K: Ring>(notation: Notation, f: &ParametricPoly<K>) -> String {
    let equation = |factor: &ParametricPoly<K>| match factor.coefficients() {
        [low, lead] => {
            let [above, below] =
                [&f.ring().neg(low), lead].map_both(|p| notation.coefficient_of(f, p).to_string());
            let variable = f.sibling(vec![f.ring().zero(), f.ring().one()]);
            format!("{} = {}", notation.parametric(&variable), quotient(notation, above, &below))
        }
        _ => format!("{} = 0", notation.parametric(factor)),
    };
    let joint = if notation == Notation::Latex { r",\; " } else { ", " };
    factors_of(f).iter().map(equation).gather::<Vec<_>>().join(joint)
}

impl<K: Ring> JordanForm<K> {
    /// Such as `[2,1] [1]`.
    fn name(&self) -> String {
        /// More eigenvalues with the same blocks are counted instead of spelled out.
        const MOST_SPELLED: usize = 4;
        let class = |Eigenvalues { count, sizes, .. }: &Eigenvalues<K>| match *count {
            ..=MOST_SPELLED => vec![in_brackets(sizes); *count].join(" "),
            count => format!("{} ({count} times)", in_brackets(sizes)),
        };
        self.eigenvalues.iter().map(class).gather::<Vec<_>>().join(" ")
    }

    fn entry(&self, notation: Notation) -> Entry {
        let verdict =
            if self.is_diagonalisable() { "diagonalisable" } else { "not diagonalisable" };
        let each = self.eigenvalues.iter();
        let line = |joint: &str, own: &Eigenvalues<K>| {
            format!("{}{joint}{}", in_brackets(&own.sizes), equations(notation, &own.polynomial))
        };
        match notation {
            Notation::Text | Notation::Expanded => Entry {
                value: format!("{}, {verdict}", self.name()),
                details: each.map(|own| line(" at ", own)).gather(),
            },
            Notation::Latex => Entry {
                value: format!(r"\text{{{}, {verdict}}}", self.name()),
                details: each.map(|own| line(r" \text{ at } ", own)).gather(),
            },
            Notation::Sympy | Notation::Mathematica => {
                Entry::plain(notation.list(each.map(|own| {
                    let sizes = notation.list(own.sizes.iter().map(usize::to_string));
                    notation
                        .list([notation.parametric(&own.polynomial).to_string(), sizes].into_iter())
                })))
            }
        }
    }
}

impl<K: Ring> CaseValue<K> for JordanForm<K> {}

impl<K: Ring> Words<K> for JordanForm<K> {
    const SIZE: &'static str = "distinct eigenvalues:";

    fn entries(table: &Cases<K, Self>, notation: Notation) -> Vec<Entry> {
        table.iter().map(|case| case.value.entry(notation)).gather()
    }

    fn keys(Case { value, .. }: &Case<K, Self>, keys: Object) -> Object {
        let class = |own: &Eigenvalues<K>| {
            let keys = Object::new().with("polynomial", json::polynomial(&own.polynomial));
            keys.with("count", own.count).with("sizes", Json::list(own.sizes.iter().copied()))
        };
        keys.with("blocks", Json::list(value.blocks().into_iter().map(Json::list)))
            .with(
                "invariant_factors",
                Json::list(value.invariant_factors.iter().map(json::polynomial)),
            )
            .with("eigenvalues", Json::list(value.eigenvalues.iter().map(class)))
    }

    fn size(&self) -> Option<usize> {
        Some(self.eigenvalues.iter().map(Eigenvalues::count).sum())
    }

    fn formulas(&self) -> Vec<&ParametricPoly<K>> {
        self.eigenvalues.iter().map(Eigenvalues::polynomial).gather()
    }
}
