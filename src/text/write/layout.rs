//! Lays out rows of values and conditions as a table, a `cases` environment or a `Piecewise`.

use std::fmt::{self, Write};

use super::Notation;
use crate::base::gather::Gather;

/// One value, and where it holds.
pub(super) struct Row {
    pub(super) value: String,
    /// Alternatives, each a conjunction. There are none for "otherwise".
    pub(super) conditions: Vec<String>,
    /// Further lines about the value, shown in text and LaTeX.
    pub(super) details: Vec<String>,
}

/// A value longer than this is not aligned with, and its condition goes on the next line.
const WIDEST_ALIGNED: usize = 48;

pub(super) fn write_rows(notation: Notation, rows: &[Row], out: &mut dyn Write) -> fmt::Result {
    let is_unconditional =
        matches!(rows, [only] if only.conditions.iter().all(|c| c.is_empty() || c == "True"));
    match notation {
        Notation::Text | Notation::Expanded => text(rows, is_unconditional, out),
        _ if is_unconditional && rows[0].details.is_empty() => out.write_str(&rows[0].value),
        Notation::Latex => latex(rows, is_unconditional, out),
        Notation::Sympy if rows.is_empty() => out.write_str("nan"),
        Notation::Sympy => {
            let piece = |row: &Row| match row.conditions.as_slice() {
                [] => format!("({}, True)", row.value),
                [one] => format!("({}, {one})", row.value),
                several => format!("({}, Or({}))", row.value, several.join(", ")),
            };
            write!(out, "Piecewise({})", rows.iter().map(piece).gather::<Vec<_>>().join(", "))
        }
        Notation::Mathematica => {
            let (stated, otherwise): (Vec<&Row>, Vec<&Row>) =
                rows.iter().partition(|row| !row.conditions.is_empty());
            let pieces: Vec<String> = stated
                .iter()
                .map(|row| format!("{{{}, {}}}", row.value, row.conditions.join(" || ")))
                .gather();
            // The default default is 0, which would be a wrong gcd.
            write!(
                out,
                "Piecewise[{{{}}}, {}]",
                pieces.join(", "),
                otherwise.first().map_or("Indeterminate", |row| &row.value)
            )
        }
    }
}

fn text(rows: &[Row], is_unconditional: bool, out: &mut dyn Write) -> fmt::Result {
    let width = rows
        .iter()
        .map(|row| row.value.len())
        .filter(|&length| length <= WIDEST_ALIGNED)
        .max()
        .unwrap_or(0);
    for Row { value, conditions, details } in rows {
        if is_unconditional {
            write!(out, "\n  {value}")?;
        } else {
            write!(out, "\n  {value:width$}")?;
            if value.len() > width {
                write!(out, "\n  {:width$}", "")?;
            }
            match conditions.split_first() {
                None => out.write_str("   otherwise")?,
                Some((first, rest)) => {
                    write!(out, "   if {first}")?;
                    rest.iter().try_for_each(|condition| {
                        write!(out, "\n  {:width$}   or {condition}", "")
                    })?;
                }
            }
        }
        details.iter().try_for_each(|detail| write!(out, "\n      {detail}"))?;
    }
    out.write_str(if rows.is_empty() { "\n  no case" } else { "" })
}

fn latex(rows: &[Row], is_unconditional: bool, out: &mut dyn Write) -> fmt::Result {
    let mut lines = Vec::new();
    for Row { value, conditions, details } in rows {
        lines.push(match conditions.first() {
            _ if is_unconditional => format!("{value} &"),
            Some(first) => format!(r"{value} & \text{{if }} {first}"),
            None => format!(r"{value} & \text{{otherwise}}"),
        });
        lines.extend(
            conditions.iter().skip(1).map(|condition| format!(r"& \text{{or }} {condition}")),
        );
        lines.extend(details.iter().map(|detail| format!(r"& \quad {detail}")));
    }
    write!(
        out,
        "\\begin{{cases}}\n  {}\n\\end{{cases}}",
        if lines.is_empty() { r"\text{no case}".into() } else { lines.join(" \\\\\n  ") }
    )
}

/// What the names in a table of text stand for.
pub(super) fn write_definitions(lines: &[String], out: &mut dyn Write) -> fmt::Result {
    out.write_str(if lines.is_empty() { "" } else { "\nwhere" })?;
    lines.iter().try_for_each(|line| write!(out, "\n  {line}"))
}
