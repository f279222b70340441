//! What goes into the table of an answer: grouping, the "otherwise" line, headers and footnotes.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use super::Notation;
use super::algebraic::field_clause;
use super::conditions::Conditions;
use super::factored::{grouped, shortest_form};
use super::layout::{Row, write_definitions, write_rows};
use crate::cases::{Cell, GcdCase, Multiplicities, MultiplicityCase, ParametricGcd};
use crate::poly::{ParametricPoly, Sparse};
use crate::ring::Ring;
use crate::ring::standard::modulus_of;

/// A polynomial with at least this many terms gets a name if it occurs twice.
const LONG: usize = 7;

/// One case, with its value already written.
pub(super) struct Entry<'a, K: Ring> {
    cell: &'a Cell<K>,
    pub(super) formula: &'a [Sparse<K>],
    pub(super) value: String,
    pub(super) details: Vec<String>,
    /// What a notice says of it: the degree of its gcd, or its number of distinct roots.
    count: Option<usize>,
}

struct Answer<'a, K: Ring> {
    title: &'a str,
    /// What the entries' counts count.
    counted: &'a str,
    zero: &'a ParametricPoly<K>,
    assumed: Option<&'a Cell<K>>,
    is_flat: bool,
    is_complete: bool,
}

pub(super) fn is_text(notation: Notation) -> bool {
    matches!(notation, Notation::Text | Notation::Expanded)
}

pub(super) fn write_cell<K: Ring>(
    notation: Notation,
    cell: &Cell<K>,
    out: &mut dyn Write,
) -> fmt::Result {
    let text = Conditions::new(notation, cell.ring(), "x").conjunction(cell, None, &[]);
    out.write_str(match (text.is_empty(), notation) {
        (true, Notation::Latex) => r"\text{always}",
        (true, _) => "always",
        (false, _) => &text,
    })
}

impl<'a, K: Ring> Answer<'a, K> {
    fn header(&self, conditions: &mut Conditions<K>, out: &mut dyn Write) -> fmt::Result {
        let ring = self.zero.ring();
        let names = ring.variables().collect::<Vec<_>>().join(", ");
        write!(out, "{} in {}{}", self.title, self.zero.variable(), field_clause(ring.base()))?;
        if !names.is_empty() {
            let is_complex = ring.standard().is_some() && modulus_of(ring.base()).is_none();
            write!(out, ", for {}{names}", if is_complex { "complex " } else { "" })?;
        }
        let assumed =
            self.assumed.map(|cell| conditions.conjunction(cell, None, &[])).unwrap_or_default();
        write!(out, "{}{assumed}:", if assumed.is_empty() { "" } else { " with " })
    }

    fn notice(&self, undecided: &[Entry<K>], out: &mut dyn Write) -> fmt::Result {
        if undecided.is_empty() {
            return Ok(());
        }
        let counts: BTreeSet<usize> = undecided.iter().filter_map(|entry| entry.count).collect();
        let counts = Vec::from_iter(counts);
        let runs = counts.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, .., last] => format!("{first} to {last}"),
            one => one[0].to_string(),
        });
        let mut kinds = Vec::new();
        if !counts.is_empty() {
            kinds.push(format!("{} {}", self.counted, runs.collect::<Vec<_>>().join(", ")));
        }
        kinds.extend(undecided.iter().any(|entry| entry.count.is_none()).then(|| "zero".into()));
        let cases = match undecided.len() {
            1 => "1 more case, which may be empty".into(),
            count => format!("{count} more cases, which may be empty"),
        };
        write!(out, "\nThe budget for simplifying ran out on {cases} ({}).", kinds.join("; "))
    }

    fn write(
        &self,
        notation: Notation,
        entries: Vec<Entry<'a, K>>,
        out: &mut dyn Write,
    ) -> fmt::Result {
        let mut conditions = Conditions::new(notation, self.zero.ring(), self.zero.variable());
        // Text states the assumptions once, in its header. Other notations must stand alone.
        let stated = self.assumed.filter(|_| is_text(notation));
        let is_restricted =
            self.assumed.is_some_and(|cell| cell.zero().len() + cell.nonzero().len() > 0);
        // In text, the cases that the budget left undecided share one notice.
        let (undecided, entries): (Vec<_>, Vec<_>) = entries.into_iter().partition(|entry| {
            is_text(notation) && !self.is_flat && !entry.cell.is_proved_nonempty()
        });
        let can_fold =
            self.is_complete && undecided.is_empty() && (is_text(notation) || !is_restricted);
        let generic =
            entries.iter().rev().min_by_key(|entry| entry.cell.zero().len()).filter(|_| can_fold);
        let is_generic = |entry: &Entry<K>| {
            generic.is_some_and(|generic| {
                (&generic.value, &generic.details) == (&entry.value, &entry.details)
            })
        };
        let special = || entries.iter().filter(|entry| !is_generic(entry));
        if is_text(notation) {
            self.header(&mut conditions, out)?;
            conditions.name_repeated(
                LONG,
                special().flat_map(|entry| entry.cell.zero().chain(entry.cell.nonzero())),
            );
        }
        let mut rows: Vec<Row> = Vec::new();
        for entry in special() {
            let condition = conditions.conjunction(entry.cell, stated, entry.formula);
            match rows
                .iter_mut()
                .find(|row| (&row.value, &row.details) == (&entry.value, &entry.details))
            {
                Some(row) => row.conditions.push(condition),
                None => rows.push(Row {
                    value: entry.value.clone(),
                    conditions: vec![condition],
                    details: entry.details.clone(),
                }),
            }
        }
        rows.extend(generic.map(|entry| Row {
            value: entry.value.clone(),
            conditions: Vec::new(),
            details: entry.details.clone(),
        }));
        if !rows.is_empty() || undecided.is_empty() {
            write_rows(notation, &rows, out)?;
        }
        write_definitions(&conditions.definitions(), out)?;
        self.notice(&undecided, out)?;
        if is_text(notation)
            && self.is_flat
            && special().any(|entry| !entry.cell.is_proved_nonempty())
        {
            out.write_str("\nThese conditions are not simplified, and some cases may be empty.")?;
        }
        Ok(())
    }
}

/// The gcd, in a tuple with its cofactors and multipliers if the notation is a program's.
pub(crate) fn gcd_value<K: Ring>(notation: Notation, case: &GcdCase<K>) -> String {
    gcd_entry(notation, case).value
}

pub(super) fn gcd_entry<K: Ring>(notation: Notation, case: &GcdCase<K>) -> Entry<'_, K> {
    let mut extras = Vec::new();
    let mut add = |labels: [&'static str; 2], polys: &[ParametricPoly<K>], constant: &Sparse<K>| {
        let polys = notation.list(polys.iter().map(|f| notation.parametric(f).to_string()));
        extras.push((labels, polys, notation.coefficient_of(case.gcd(), constant).to_string()));
    };
    case.cofactors().inspect(|cofactors| {
        add(["cofactors", "over"], cofactors.numerators(), cofactors.denominator())
    });
    case.bezout().inspect(|identity| {
        add(["multipliers", "give the gcd times"], identity.multipliers(), identity.constant())
    });
    let (mut value, mut details) = (shortest_form(notation, case.gcd()), Vec::new());
    match notation {
        Notation::Sympy | Notation::Mathematica if !extras.is_empty() => {
            let extras = extras.into_iter().flat_map(|(_, polys, constant)| [polys, constant]);
            value = notation.list([value].into_iter().chain(extras));
        }
        _ => details.extend(extras.into_iter().map(|([first, second], polys, constant)| {
            match (notation, constant == "1") {
                (Notation::Latex, true) => format!(r"\text{{{first} }} {polys}"),
                (Notation::Latex, false) => {
                    format!(r"\text{{{first} }} {polys} \text{{ {second} }} {constant}")
                }
                (_, true) => format!("{first} {polys}"),
                (_, false) => format!("{first} {polys} {second} {constant}"),
            }
        })),
    }
    Entry {
        cell: case.cell(),
        formula: case.gcd().coefficients(),
        value,
        details,
        count: case.gcd().degree(),
    }
}

pub(super) fn write_gcd<K: Ring>(
    notation: Notation,
    gcd: &ParametricGcd<K>,
    out: &mut dyn Write,
) -> fmt::Result {
    let answer = Answer {
        title: "gcd",
        counted: "degree",
        zero: &gcd.zero,
        assumed: Some(&gcd.assumed),
        is_flat: gcd.is_flat,
        is_complete: gcd.is_complete,
    };
    answer.write(notation, gcd.cases().iter().map(|case| gcd_entry(notation, case)).collect(), out)
}

/// In text the pattern comes first, padded to `width`.
pub(super) fn multiplicity_entry<K: Ring>(
    notation: Notation,
    case: &MultiplicityCase<K>,
    width: usize,
) -> Entry<'_, K> {
    let factors: Vec<String> = match case.factors() {
        [(only, 1)] => vec![shortest_form(notation, only)],
        several => several
            .iter()
            .rev()
            .map(|(f, multiplicity)| grouped(notation, f, *multiplicity as u64))
            .collect(),
    };
    let product = factors.join(notation.times());
    let value = match (is_text(notation), case.pattern()) {
        (true, _) => format!("{:width$}  {product}", pattern_in_words(case)).trim_end().to_owned(),
        (false, None) => "0".into(),
        (false, Some(pattern)) if pattern.is_empty() => "1".into(),
        (false, Some(_)) => product,
    };
    let formula = case.factors().last().map_or(&[][..], |(f, _)| f.coefficients());
    Entry {
        cell: case.cell(),
        formula,
        value,
        details: Vec::new(),
        count: case.pattern().map(|pattern| pattern.len()),
    }
}

pub(super) fn pattern_in_words<K: Ring>(case: &MultiplicityCase<K>) -> String {
    match case.pattern() {
        None => "zero".into(),
        Some(pattern) if pattern.is_empty() => "no roots".into(),
        Some(pattern) => pattern_in_brackets(&pattern),
    }
}

pub(super) fn pattern_in_brackets(pattern: &[usize]) -> String {
    /// A longer run of one multiplicity is counted instead of spelled out.
    const LONGEST_RUN: usize = 8;
    let run = |run: &[usize]| match run.len() {
        ..=LONGEST_RUN => vec![run[0].to_string(); run.len()].join(","),
        count => format!("{} ({count} times)", run[0]),
    };
    format!("[{}]", pattern.chunk_by(|a, b| a == b).map(run).collect::<Vec<_>>().join(","))
}

pub(super) fn write_multiplicities<K: Ring>(
    notation: Notation,
    patterns: &Multiplicities<K>,
    out: &mut dyn Write,
) -> fmt::Result {
    let answer = Answer {
        title: "root multiplicities",
        counted: "distinct roots:",
        zero: &patterns.zero,
        assumed: Some(&patterns.assumed),
        is_flat: false,
        is_complete: true,
    };
    let width = patterns.cases().iter().map(|case| pattern_in_words(case).len()).max().unwrap_or(0);
    answer.write(
        notation,
        patterns.cases().iter().map(|case| multiplicity_entry(notation, case, width)).collect(),
        out,
    )
}
