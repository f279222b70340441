//! Integers as products, and a gcd for each prime.

use std::fmt::{self, Write};

use super::Notation;
use super::json::{Json, Object};
use super::layout::{Row, write_rows};
use super::names::power;
use crate::base::gather::Gather;
use crate::cases::{GcdByPrime, PrimeCase};
use crate::factor::Divisor;
use crate::poly::UnivariatePoly;
use crate::ring::Integers;

/// Such as `2^3*5`, or 1 for no factor.
pub(crate) fn integer_product(notation: Notation, powers: &[(Divisor, usize)]) -> String {
    let each = powers.iter().map(|(own, n)| power(notation, &own.value().to_string(), *n as u64));
    let times = if notation == Notation::Latex { r" \cdot " } else { "*" };
    if powers.is_empty() { "1".into() } else { each.gather::<Vec<_>>().join(times) }
}

impl GcdByPrime {
    /// The name of the prime, which is not that of the variable.
    fn name(&self) -> &'static str {
        if self.general().variable() == "p" { "q" } else { "p" }
    }

    fn condition(&self, notation: Notation, divisor: &Divisor) -> String {
        let p = self.name();
        match (divisor, notation) {
            (Divisor::Prime(n), Notation::Sympy) => format!("Eq(Symbol('{p}'), {n})"),
            (Divisor::Prime(n), Notation::Mathematica) => format!("{p} == {n}"),
            (Divisor::Prime(n), _) => format!("{p} = {n}"),
            (Divisor::Unsplit(n), Notation::Sympy) => format!("Eq(Mod({n}, Symbol('{p}')), 0)"),
            (Divisor::Unsplit(n), Notation::Mathematica) => format!("Divisible[{n}, {p}]"),
            (Divisor::Unsplit(n), Notation::Latex) => format!(r"{p} \mid {n}"),
            (Divisor::Unsplit(n), Notation::Text | Notation::Expanded) => {
                format!("{p} divides {n}")
            }
        }
    }

    /// `subject` is a clause for the header.
    pub(crate) fn write(
        &self,
        notation: Notation,
        subject: &str,
        out: &mut dyn Write,
    ) -> fmt::Result {
        if notation.is_text() {
            write!(
                out,
                "gcd in {}{subject}, modulo each prime {}:",
                self.general().variable(),
                self.name()
            )?;
        }
        let row = |gcd: &UnivariatePoly<Integers>| Row {
            value: notation.concrete(&gcd.in_working_ring()).to_string(),
            conditions: Vec::new(),
            details: Vec::new(),
        };
        let mut rows: Vec<Row> = Vec::new();
        for case in self.special() {
            let new = row(case.gcd());
            let place = rows.iter().position(|old| old.value == new.value).unwrap_or(rows.len());
            rows.extend((place == rows.len()).then_some(new));
            rows[place].conditions.push(self.condition(notation, case.divisor()));
        }
        rows.push(row(self.general()));
        write_rows(notation, &rows, out)
    }

    pub(crate) fn keys(&self) -> Object {
        let value = |keys: Object, gcd: &UnivariatePoly<Integers>| {
            let text = Json::string(Notation::Expanded.concrete(&gcd.in_working_ring()));
            keys.with("gcd", text).with("degree", Json::or_null(gcd.degree()))
        };
        let special = |case: &PrimeCase| {
            let key = if matches!(case.divisor(), Divisor::Prime(_)) { "prime" } else { "divides" };
            value(Object::new().with(key, Json::string(case.divisor().value())), case.gcd())
        };
        let general = value(Object::new(), self.general());
        Object::new().with("cases", Json::list(self.special().iter().map(special).chain([general])))
    }
}

impl fmt::Display for GcdByPrime {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(Notation::Text, "", out)
    }
}
