//! A gcd in a table, with its cofactors and multipliers.

use crate::base::gather::Gather;
use crate::cases::{GcdCase, GcdFormula, ParametricGcd};
use crate::poly::{ParametricPoly, Sparse};
use crate::ring::Ring;
use crate::text::write::Notation;
use crate::text::write::factored::shortest_form;
use crate::text::write::json::{self, Json, Object};
use crate::text::write::words::{CaseValue, Entry, Words};

/// Polynomials that come with the gcd, and the constant that goes with them.
struct Extra<'a, K: Ring> {
    /// The JSON keys of the two. The first is also the word before the polynomials.
    keys: [&'static str; 2],
    /// The words before the constant.
    joint: &'static str,
    polys: &'a [ParametricPoly<K>],
    constant: &'a Sparse<K>,
}

impl<K: Ring> GcdFormula<K> {
    fn extras(&self) -> impl Iterator<Item = Extra<'_, K>> {
        let cofactors = self.cofactors().map(|all| Extra {
            keys: ["cofactors", "denominator"],
            joint: "over",
            polys: all.numerators(),
            constant: all.denominator(),
        });
        let bezout = self.bezout().map(|identity| Extra {
            keys: ["multipliers", "constant"],
            joint: "give the gcd times",
            polys: identity.multipliers(),
            constant: identity.constant(),
        });
        cofactors.into_iter().chain(bezout)
    }

    fn entry(&self, notation: Notation) -> Entry {
        let mut values = vec![shortest_form(notation, self.gcd())];
        let mut details = Vec::new();
        for Extra { keys: [name, _], joint, polys, constant } in self.extras() {
            let polys = notation.list(polys.iter().map(|f| notation.parametric(f).to_string()));
            let constant = notation.coefficient_of(self.gcd(), constant).to_string();
            match (notation, constant == "1") {
                // A program gets one tuple.
                (Notation::Sympy | Notation::Mathematica, _) => values.extend([polys, constant]),
                (Notation::Latex, true) => details.push(format!(r"\text{{{name} }} {polys}")),
                (Notation::Latex, false) => {
                    details.push(format!(r"\text{{{name} }} {polys} \text{{ {joint} }} {constant}"))
                }
                (Notation::Text | Notation::Expanded, true) => {
                    details.push(format!("{name} {polys}"))
                }
                (Notation::Text | Notation::Expanded, false) => {
                    details.push(format!("{name} {polys} {joint} {constant}"))
                }
            }
        }
        let value =
            if values.len() == 1 { values.remove(0) } else { notation.list(values.into_iter()) };
        Entry { value, details }
    }

    /// The gcd, in a tuple with its cofactors and multipliers if the notation is a program's.
    pub(crate) fn text(&self, notation: Notation) -> String {
        self.entry(notation).value
    }
}

impl<K: Ring> CaseValue<K> for GcdFormula<K> {}

impl<K: Ring> Words<K> for GcdFormula<K> {
    const SIZE: &'static str = "degree";

    fn entries(table: &ParametricGcd<K>, notation: Notation) -> Vec<Entry> {
        table.iter().map(|case| case.value.entry(notation)).gather()
    }

    fn keys(case: &GcdCase<K>, keys: Object) -> Object {
        let gcd = case.gcd();
        let keys =
            keys.with("gcd", json::polynomial(gcd)).with("degree", Json::or_null(gcd.degree()));
        case.value.extras().fold(
            keys,
            |keys, Extra { keys: [list, single], polys, constant, .. }| {
                keys.with(list, Json::list(polys.iter().map(json::polynomial)))
                    .with(single, json::coefficient(gcd.ring(), constant))
            },
        )
    }

    fn size(&self) -> Option<usize> {
        self.gcd().degree()
    }

    fn formulas(&self) -> Vec<&ParametricPoly<K>> {
        vec![self.gcd()]
    }
}
