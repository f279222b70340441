//! The solutions of some relations, from a table of truth whose one parameter is the main variable.

use super::Notation;
use super::conditions::Conditions;
use super::intervals::Intervals;
use super::json::{Json, Object};
use super::layout::write_definitions;
use crate::base::gather::Gather;
use crate::region::{Bound, Cases, Detail, Line, Spots};
use crate::ring::Ring;

/// The line of the table, with only the intervals of the solutions.
fn solved<K: Ring>(table: &Cases<K, bool>) -> Line {
    let Detail::Line(line) = &table.frame.detail else {
        unreachable!("the variable is its one axis")
    };
    let mut line = line.clone();
    line.intervals.retain(|interval| table.iter().any(|case| case.group == interval.group));
    line
}

/// The solutions as a condition on the variable, or in text as words if they are none or all.
pub(crate) fn solution_text<K: Ring>(notation: Notation, table: &Cases<K, bool>) -> String {
    let variable = table.frame.zero.variable();
    let line = solved(table);
    let groups: Vec<usize> = table.iter().map(|case| case.group).gather();
    let spots = Spots::default();
    let mut intervals = Intervals::new(notation, &line.ring, variable, &spots);
    let by_ends = intervals.conditions(&line, &groups);
    let mut conditions = Conditions::new(notation, table.ring(), "");
    // Only text has a place to define an end, and programs take no chains.
    let parts = match notation.is_text()
        || notation == Notation::Latex && !intervals.ends.has_names()
    {
        true => by_ends,
        false => table.iter().map(|case| conditions.conjunction(&case.region, None, &[])).gather(),
    };
    let mut text = match (notation, &parts[..]) {
        (Notation::Text | Notation::Expanded, []) => format!("no real {variable}"),
        (Notation::Text | Notation::Expanded, [all]) if all.is_empty() => {
            format!("every real {variable}")
        }
        (Notation::Text | Notation::Expanded, _) => parts.join(" or "),
        (Notation::Latex, []) => r"\emptyset".into(),
        (Notation::Latex, [all]) if all.is_empty() => r"\mathbb{R}".into(),
        (Notation::Latex, _) => parts.join(r" \text{ or } "),
        (Notation::Sympy | Notation::Mathematica, []) => "False".into(),
        (Notation::Sympy, [_, _, ..]) => format!("Or({})", parts.join(", ")),
        (Notation::Sympy | Notation::Mathematica, _) => parts.join(" || "),
    };
    if notation.is_text() {
        text.insert_str(0, "  ");
        write_definitions(&intervals.ends.definitions(), &mut text)
            .expect("a string takes any text");
    }
    text
}

/// The key `intervals`.
pub(crate) fn solution_keys<K: Ring>(table: &Cases<K, bool>) -> Object {
    let end = |bound: &Option<Bound>| {
        Json::or_null(bound.as_ref().map(|Bound { end, is_closed }| {
            let around = Json::list(end.isolating_interval().iter().map(Json::string));
            let keys =
                Object::new().with("interval", around).with("decimal", Json::string(&end.value));
            keys.with("included", Json::boolean(*is_closed))
        }))
    };
    let intervals = solved(table).intervals;
    let keys = intervals
        .iter()
        .map(|one| Object::new().with("lower", end(&one.low)).with("upper", end(&one.high)));
    Object::new().with("intervals", Json::list(keys))
}
