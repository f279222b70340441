//! The one writer of tables: grouping, the "otherwise" line, headers and footnotes.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use super::Notation;
use super::algebraic::field_clause;
use super::conditions::Conditions;
use super::intervals::Intervals;
use super::layout::{Row, write_definitions, write_rows};
use super::words::{Entry, Words};
use crate::base::gather::{Gather, listed};
use crate::poly::Sparse;
use crate::region::{Cases, Detail, Frame, Quality, Region, Spot, Spots};
use crate::ring::{Numbers, Ring, modulus_of};

/// One case with its value already written, so that the rest is compiled once for all kinds of value.
struct Written<'a, K: Ring> {
    region: &'a Region<K>,
    /// Its position in the table.
    position: usize,
    group: usize,
    entry: Entry,
    formula: &'a [Sparse<K>],
    size: Option<usize>,
}

pub(crate) fn write_table<K: Ring, V: Words<K>>(
    notation: Notation,
    table: &Cases<K, V>,
    spots: &Spots,
    out: &mut dyn Write,
) -> fmt::Result {
    let cases = table.iter().zip(V::entries(table, notation)).enumerate().map(
        |(position, (case, entry))| Written {
            position,
            region: &case.region,
            group: case.group,
            entry,
            formula: case.value.formulas().last().map_or(&[], |f| f.coefficients()),
            size: case.value.size(),
        },
    );
    let writer = Writer::new(notation, &table.frame, spots, cases.gather());
    let elsewhere = V::entry_elsewhere(notation);
    let default = match &elsewhere {
        Some(entry) => Some(entry).filter(|_| writer.has_rest()),
        None => writer.default().filter(|_| V::has_default(table)),
    };
    writer.write_body(default, out)?;
    if notation.is_text() {
        out.write_str(&V::footnote(table))?;
        out.write_str(&writer.notice(default, V::SIZE))?;
    }
    Ok(())
}

/// What a table is of, its parameters and its assumptions.
pub(super) fn header<K: Ring>(
    notation: Notation,
    Frame { title, assumed, zero, .. }: &Frame<K>,
) -> String {
    let ring = zero.ring();
    let mut header = format!("{title}{}", field_clause(ring.base()));
    if ring.variables().len() > 0 {
        let kind = match ring.standard() {
            _ if assumed.is_real() => "real ",
            Some(_) if modulus_of(ring.base()).is_none() => "complex ",
            _ => "",
        };
        header += &format!(", for {kind}{}", ring.variables().gather::<Vec<_>>().join(", "));
    }
    match Conditions::new(notation, ring, zero.variable()).conjunction(assumed, None, &[]) {
        conditions if conditions.is_empty() => header,
        conditions => format!("{header} with {conditions}"),
    }
}

struct Writer<'a, K: Ring> {
    notation: Notation,
    frame: &'a Frame<K>,
    spots: &'a Spots,
    shown: Vec<Written<'a, K>>,
    hidden: Vec<Written<'a, K>>,
}

impl<'a, K: Ring> Writer<'a, K> {
    fn new(
        notation: Notation,
        frame: &'a Frame<K>,
        spots: &'a Spots,
        cases: Vec<Written<'a, K>>,
    ) -> Self {
        // Text leaves out the complex cases that the budget left undecided, and counts them in a notice.
        let is_hidden = |case: &Written<K>| {
            notation.is_text()
                && frame.quality == Quality::Simplified
                && !case.region.is_proved_nonempty()
        };
        let (hidden, shown) = cases.into_iter().partition(is_hidden);
        Self { notation, frame, spots, shown, hidden }
    }

    /// Whether "otherwise" would say exactly where no other row holds.
    fn is_exact(&self) -> bool {
        // Only text has a header to say that "otherwise" means within the assumptions.
        self.frame.is_complete
            && self.hidden.is_empty()
            && (self.notation.is_text() || self.frame.assumed.conditions.is_empty())
    }

    /// Whether there is an "otherwise" outside all the cases.
    fn has_rest(&self) -> bool {
        let is_everything =
            |case: &Written<K>| case.region.beyond(&self.frame.assumed).next().is_none();
        self.is_exact() && !self.shown.iter().any(is_everything)
    }

    /// The generic value, if "otherwise" says exactly where it holds.
    fn default(&self) -> Option<&Entry> {
        let Frame { assumed, quality, .. } = self.frame;
        let generic = match quality {
            Quality::SomePatterns => None,
            _ if assumed.is_real() => self.shown.last(),
            _ => self.shown.iter().rev().min_by_key(|case| case.region.zero().len()),
        };
        generic.filter(|_| self.is_exact()).map(|case| &case.entry)
    }

    /// The points of a case, if it is written by those.
    fn points(&self, case: &Written<K>) -> Vec<&Spot> {
        self.spots
            .all
            .iter()
            .filter(|spot| spot.case == case.position && !spot.coordinates.is_empty())
            .gather()
    }

    /// The cases that are written with their conditions.
    fn stated(&self, default: Option<&Entry>) -> impl Iterator<Item = &Written<'_, K>> {
        self.shown.iter().filter(move |case| Some(&case.entry) != default)
    }

    /// The same with those of one value together.
    fn by_value(&self, default: Option<&Entry>) -> Vec<Vec<&Written<'_, K>>> {
        let mut rows: Vec<Vec<&Written<K>>> = Vec::new();
        for case in self.stated(default) {
            match rows.iter_mut().find(|row| row[0].entry == case.entry) {
                Some(row) => row.push(case),
                None => rows.push(vec![case]),
            }
        }
        rows
    }

    /// The conditions of each row as intervals, and the definitions of their ends, if this notation has them so.
    fn as_intervals(&self, rows: &[Vec<&Written<K>>]) -> Option<(Vec<Vec<String>>, Vec<String>)> {
        let Detail::Line(line) = &self.frame.detail else { return None };
        let groups: Vec<Vec<usize>> =
            rows.iter().map(|row| row.iter().map(|case| case.group).gather()).gather();
        let mut intervals =
            Intervals::new(self.notation, &line.ring, self.frame.zero.variable(), self.spots);
        // One pass over all the rows together numbers the ends from left to right.
        intervals.conditions(line, &groups.concat());
        // LaTeX has no place to define an end, nor to give the values of other parameters.
        let stands_alone = !intervals.ends.has_names() && line.ring.variables().len() == 1;
        (self.notation.is_text() || self.notation == Notation::Latex && stands_alone).then(|| {
            let conditions = groups.iter().map(|own| intervals.conditions(line, own)).gather();
            (conditions, intervals.ends.definitions())
        })
    }

    /// The conditions of each row as they are, and the definitions of the polynomials that got names.
    fn as_conjunctions(
        &self,
        rows: &[Vec<&Written<K>>],
        default: Option<&Entry>,
    ) -> (Vec<Vec<String>>, Vec<String>) {
        let Frame { assumed, zero, .. } = self.frame;
        let mut conditions = Conditions::new(self.notation, zero.ring(), zero.variable());
        // Text states the assumptions once, in its header. Other notations must stand alone.
        let known = self.notation.is_text().then_some(assumed);
        if let Some(known) = known {
            // The terms from which a repeated polynomial gets a name. In a real table most stand three times.
            let long = if assumed.is_real() { 5 } else { 7 };
            let all = self
                .stated(default)
                .filter(|case| self.points(case).is_empty())
                .flat_map(|case| case.region.beyond(known));
            conditions.name_long(
                long,
                assumed.is_real(),
                all.map(|condition| condition.polynomial),
            );
        }
        let numbers = Numbers::of(zero.ring().base()).map(|own| zero.ring().with_base(&own.field));
        let mut points = numbers
            .as_ref()
            .map(|ring| Intervals::new(self.notation, ring, zero.variable(), self.spots));
        let mut written = |case: &&Written<K>| match &mut points {
            Some(points) if !self.points(case).is_empty() => {
                self.points(case).into_iter().map(|spot| points.point(spot)).gather()
            }
            _ => {
                let is_doubtful =
                    known.is_some() && assumed.is_real() && !case.region.is_proved_nonempty();
                let mark = if is_doubtful { "   (?)" } else { "" };
                vec![conditions.conjunction(case.region, known, case.formula) + mark]
            }
        };
        let all = rows.iter().map(|row| row.iter().flat_map(&mut written).gather()).gather();
        let ends = points.map(|own| own.ends.definitions()).unwrap_or_default();
        (all, [conditions.definitions(), ends].concat())
    }

    /// The special roots, if no parameter is left for a point to have.
    fn roots_without_parameters(&self) -> Option<String> {
        let spot = self.spots.all.first().filter(|spot| spot.coordinates.is_empty())?;
        let zero = &self.frame.zero;
        let ring = zero.ring().with_base(&Numbers::of(zero.ring().base())?.field);
        Intervals::new(self.notation, &ring, zero.variable(), self.spots).roots_at(spot)
    }

    fn write_body(&self, default: Option<&Entry>, out: &mut dyn Write) -> fmt::Result {
        if self.notation.is_text() {
            write!(out, "{}:", header(self.notation, self.frame))?;
        }
        let stated = self.by_value(default);
        let (conditions, definitions) =
            self.as_intervals(&stated).unwrap_or_else(|| self.as_conjunctions(&stated, default));
        let entries = stated
            .iter()
            .map(|row| &row[0].entry)
            .zip(conditions)
            .chain(default.map(|entry| (entry, Vec::new())));
        let row = |(Entry { value, details }, conditions): (&Entry, _)| Row {
            value: value.clone(),
            conditions,
            details: details.clone(),
        };
        let mut rows: Vec<Row> = entries.map(row).gather();
        if let [only] = &mut rows[..] {
            only.details.extend(self.roots_without_parameters());
        }
        // A table without rows says "no case", which is untrue if some are only not shown.
        let has_unseen = !self.hidden.is_empty()
            || self.notation.is_text() && self.frame.quality == Quality::SomePatterns;
        if !rows.is_empty() || !has_unseen {
            write_rows(self.notation, &rows, out)?;
        }
        write_definitions(&definitions, out)
    }

    /// What a reader of text must know about cases that may be empty. `measure` names their sizes.
    fn notice(&self, default: Option<&Entry>, measure: &str) -> String {
        const RAN_OUT: &str = "\nThe budget for simplifying ran out";
        let cases = match self.hidden.len() {
            1 => "1 more case, which may be empty".to_owned(),
            count => format!("{count} more cases, which may be empty"),
        };
        let has_doubt = self.stated(default).any(|case| !case.region.is_proved_nonempty());
        match (self.frame.quality, self.hidden.is_empty()) {
            (Quality::Flat, _) if has_doubt => {
                "\nThese conditions are not simplified, and some cases may be empty.".into()
            }
            (Quality::Flat, _) | (Quality::Simplified, true) => String::new(),
            (Quality::Simplified, false) => {
                format!("{RAN_OUT} on {cases} ({}).", self.hidden_sizes(measure))
            }
            (Quality::Patterns, _) if !has_doubt => String::new(),
            (Quality::Patterns, _) => {
                format!("{RAN_OUT}. The answer is right, but a case with (?) may be empty.")
            }
            (Quality::SomePatterns, _) => {
                let doubt = if has_doubt { " A case with (?) may be empty." } else { "" };
                format!("{RAN_OUT}. The cases are right, but others may be missing.{doubt}")
            }
        }
    }

    /// Such as "degree 1, 3 to 5; zero".
    fn hidden_sizes(&self, measure: &str) -> String {
        let sizes = listed(self.hidden.iter().filter_map(|case| case.size).gather::<BTreeSet<_>>());
        let runs = sizes.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, .., last] => format!("{first} to {last}"),
            one => one[0].to_string(),
        });
        let numbers = (!sizes.is_empty())
            .then(|| format!("{measure} {}", runs.gather::<Vec<_>>().join(", ")));
        let zero = self.hidden.iter().any(|case| case.size.is_none()).then(|| "zero".to_owned());
        numbers.into_iter().chain(zero).gather::<Vec<_>>().join("; ")
    }
}
