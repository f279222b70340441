//! Finds matrices and lists of coefficients in text, in the notation of each system, and cuts them into entries.

use std::ops::Range;

use super::rows::{Joint, group, pieces, trimmed};
use super::token::HARD_BREAK;
use crate::base::gather::Gather;

/// The calls whose argument is a matrix, or whose arguments are its rows.
const CALLS: [&str; 12] = [
    "Matrix",
    "matrix",
    "Mat",
    "mat",
    "array",
    "asarray",
    "sym",
    "tf",
    "MatrixForm",
    "ImmutableMatrix",
    "ImmutableDenseMatrix",
    "MutableDenseMatrix",
];

/// LaTeX's `vmatrix` is a determinant, and so is not among these.
const ENVIRONMENTS: [&str; 6] = ["matrix", "pmatrix", "bmatrix", "Bmatrix", "smallmatrix", "array"];

/// Rows as places in the text.
pub(super) struct Table {
    pub(super) rows: Vec<Range<usize>>,
    pub(super) joint: Joint,
    /// Whether the rows are the columns of the matrix.
    pub(super) is_transposed: bool,
    /// Whether it has one pair of brackets and nothing else, as a list of polynomials may.
    pub(super) is_like_a_list: bool,
}

impl Table {
    fn new(rows: Vec<Range<usize>>, joint: Joint) -> Self {
        Self { rows, joint, is_transposed: false, is_like_a_list: false }
    }

    /// Rows without brackets, as in a file of numbers or a spreadsheet's export.
    pub(super) fn bare(text: &str, place: Range<usize>) -> Self {
        let start = Scanner { text: &text[..place.end], at: place.start }.after_label();
        let rows = |marks| {
            let mut all = filled(text, pieces(text, start..place.end, marks));
            // A spreadsheet writes an empty row as its separators.
            all.retain(|row| {
                !text[row.clone()].chars().all(|c| matches!(c, ',' | ';' | ' ' | '\t'))
            });
            all
        };
        let lines = rows(&["\n", "\u{1e}"]);
        let is_in_each = |mark| {
            lines.iter().all(|line| text[line.clone()].trim_end_matches(mark).contains(mark))
        };
        match lines.len() {
            _ if is_in_each('\t') => Self::new(lines, Joint::Marks(&["\t"])),
            2.. if is_in_each(';') => Self::new(lines, Joint::Marks(&[";"])),
            _ => Self::new(rows(&["\n", "\u{1e}", ";"]), Joint::Blanks),
        }
    }
}

/// The places that are not blank, without their margins.
fn filled(text: &str, places: Vec<Range<usize>>) -> Vec<Range<usize>> {
    places.into_iter().map(|place| trimmed(text, place)).filter(|place| !place.is_empty()).gather()
}

/// The text with blanks for comments and for MATLAB's `...`, and with SymPy's tall brackets as plain ones. Every byte
/// keeps its place.
pub(super) fn masked(text: &str) -> String {
    // Maxima's constants and labels, and PARI's labels, start with `%` too.
    let is_comment = |rest: &str| {
        let word = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        let label = word.trim_start_matches(['i', 'o']);
        !["i", "e", "pi"].contains(&word)
            && (label.is_empty() || label.contains(char::is_alphabetic))
    };
    let mut all = String::with_capacity(text.len());
    for line in text.split_inclusive(['\n', HARD_BREAK]) {
        let end = line.trim_end_matches(['\n', HARD_BREAK]).len();
        let mut marks = line.match_indices(['#', '%']);
        let comment = marks.find(|&(at, mark)| mark == "#" || is_comment(&line[at + 1..]));
        let code = &line[..comment.map_or(end, |mark| mark.0)];
        let (code, ending) = match code.trim_end().strip_suffix("...") {
            Some(code) if code.ends_with([' ', ',', ';']) && !code.trim().is_empty() => (code, ""),
            _ => (code, &line[end..]),
        };
        all.extend([code, &" ".repeat(line.len() - code.len() - ending.len()), ending]);
    }
    all.replace(['⎡', '⎢', '⎣'], "[  ").replace(['⎤', '⎥', '⎦'], "  ]")
}

#[derive(Clone, Copy)]
struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip(&mut self, is_skipped: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let skipped = &rest[..rest.find(|c| !is_skipped(c)).unwrap_or(rest.len())];
        self.at += skipped.len();
        skipped
    }

    /// Takes the first of these that follows some white space.
    fn eat(&mut self, choices: &[&str]) -> bool {
        let rest = self.rest().trim_start();
        let after = choices.iter().find_map(|choice| rest.strip_prefix(choice));
        after.inspect(|after| self.at = self.text.len() - after.len()).is_some()
    }

    fn word(&mut self) -> &'a str {
        self.skip(char::is_whitespace);
        self.skip(|c| c.is_alphanumeric() || c == '_' || c == '.')
    }

    /// What is inside the bracket that follows, if it is one of these.
    fn group(&mut self, brackets: &[char]) -> Option<Range<usize>> {
        let start = self.text.len() - self.rest().trim_start().len();
        let inside =
            self.text[start..].starts_with(brackets).then(|| group(self.text, start))??;
        self.at = inside.end + 1;
        Some(inside)
    }

    fn within(&self, place: Range<usize>) -> Self {
        Self { text: &self.text[..place.end], at: place.start }
    }

    /// Where the text goes on after `A =`, `A :=`, `J(a, b) =`, `Out[1]=`, `%1 =` or `(%o1)`.
    fn after_label(mut self) -> usize {
        if self.rest().trim_start().starts_with("(%") {
            self.group(&['(']);
        }
        let start = self.at;
        self.eat(&["%", "\\"]);
        let has_name = !self.word().is_empty();
        self.group(&['(', '[', '{']);
        if has_name && self.eat(&[":=", "=", ":"]) { self.at } else { start }
    }

    /// The insides of some brackets, if there is nothing else but these marks between them.
    fn groups(mut self, bracket: char, marks: &[&str]) -> Option<Vec<Range<usize>>> {
        let mut all = Vec::new();
        while let Some(inside) = self.group(&[bracket]) {
            all.push(inside);
            self.eat(marks);
        }
        (!all.is_empty() && self.rest().trim().is_empty()).then_some(all)
    }

    /// What follows `\begin{`.
    fn latex(&mut self) -> Option<Table> {
        let name = self.word();
        (ENVIRONMENTS.contains(&name) && self.eat(&["}"])).then_some(())?;
        if name == "array" {
            self.group(&['{'])?;
        }
        let end = format!("\\end{{{name}}}");
        let inside = self.at..self.at + self.rest().find(&end)?;
        self.at = inside.end + end.len();
        Some(Table::new(
            filled(self.text, pieces(self.text, inside, &["\\\\"])),
            Joint::Marks(&["&"]),
        ))
    }

    /// The inside of Maple's angle brackets, where `|` stands between columns.
    fn maple(&self, inside: Range<usize>) -> Table {
        let nested = |marks| self.within(inside.clone()).groups('<', marks);
        let by_rows = nested(&[",", ";"]).map(|rows| (rows, false));
        let (rows, is_transposed) =
            by_rows.or_else(|| Some((nested(&["|"])?, true))).unwrap_or_else(|| {
                (
                    pieces(self.text, inside.clone(), &[";", "|"]),
                    self.text[inside.clone()].contains('|'),
                )
            });
        Table { is_transposed, ..Table::new(rows, Joint::Marks(&[",", "|"])) }
    }

    /// Rows in brackets of their own. Only if none has a comma do blanks separate, as when NumPy prints them.
    fn nested(&self, mut rows: Vec<Range<usize>>) -> Table {
        rows = filled(self.text, rows);
        let has_commas = rows.iter().any(|row| pieces(self.text, row.clone(), &[","]).len() > 1);
        let is_one_row = rows.len() == 1;
        Table::new(
            rows,
            if has_commas || is_one_row { Joint::Marks(&[","]) } else { Joint::Blanks },
        )
    }

    /// The arguments of one of the [`CALLS`].
    fn call(&self, inside: Range<usize>) -> Option<Table> {
        let mut arguments = filled(self.text, pieces(self.text, inside, &[","]));
        let text = |place: &Range<usize>| &self.text[place.clone()];
        arguments.retain(|own| !["dtype", "datatype"].iter().any(|key| text(own).starts_with(key)));
        let sizes: Vec<usize> = arguments.iter().map_while(|own| text(own).parse().ok()).gather();
        let table = match &arguments[sizes.len()..] {
            [only] => {
                let mut inner = self.within(only.clone());
                inner.body().filter(|_| inner.rest().is_empty())?
            }
            rows => {
                self.nested(self.within(rows.first()?.start..rows.last()?.end).groups('[', &[","])?)
            }
        };
        // A single row has no brackets of MATLAB's.
        let joint = if table.rows.len() == 1 { Joint::Marks(&[","]) } else { table.joint };
        sizes.iter().all(|&size| size == table.rows.len()).then_some(Table {
            joint,
            is_like_a_list: false,
            ..table
        })
    }

    /// MATLAB's and PARI's brackets. PARI and Maxima print each row in a pair of its own, on a line of its own.
    fn flat(&mut self, first: Range<usize>) -> Table {
        let mut rows = pieces(self.text, first, &[";", "\n"]);
        while self.rest().trim_start_matches([' ', '\t']).starts_with('\n')
            && let Some(next) = self.group(&['['])
        {
            rows.extend(pieces(self.text, next, &[";", "\n"]));
        }
        Table { is_like_a_list: true, ..Table::new(filled(self.text, rows), Joint::Blanks) }
    }

    fn body(&mut self) -> Option<Table> {
        let is_wrapped = self.eat(&["\\left(", "\\left["]);
        if self.eat(&["\\begin{"]) {
            return self.latex().filter(|_| !is_wrapped || self.eat(&["\\right)", "\\right]"]));
        }
        let name = self.word();
        let bracket = self.rest().trim_start().chars().next().filter(|_| !is_wrapped)?;
        let inside = self.group(&['(', '[', '{', '<'])?;
        if !name.is_empty() {
            let is_call = CALLS.contains(&name.rsplit('.').next()?);
            // Calls within calls need not go deep.
            return (is_call && self.text[inside.clone()].matches(name).nth(3).is_none())
                .then(|| self.call(inside))?;
        }
        let commas = Joint::Marks(&[","]);
        match (bracket, self.within(inside.clone()).groups(bracket, &[",", ";"])) {
            ('<', _) => Some(self.maple(inside)),
            ('{', Some(rows)) => Some(Table::new(rows, commas)),
            ('[', Some(rows)) => {
                Some(Table { is_like_a_list: rows.len() == 1, ..self.nested(rows) })
            }
            ('[', None) => Some(self.flat(inside)),
            _ if pieces(self.text, inside.clone(), &[","]).len() == 1 => None,
            _ => Some(Table { is_like_a_list: true, ..Table::new(vec![inside], commas) }),
        }
    }

    /// A table that is a whole item of a list, with the separator after it.
    fn item(&mut self) -> Option<Table> {
        self.eat(&["$$", "$", "\\[", "\\("]);
        self.at = self.after_label();
        let table = self.body()?;
        self.eat(&["// MatrixForm", "//MatrixForm", "\\]", "\\)", "$$", "$"]);
        let gap = self.skip(char::is_whitespace);
        (self.eat(&[";", ",", ":", "\u{1e}"]) || gap.contains('\n') || self.rest().is_empty())
            .then_some(table)
    }
}

/// A stretch of the text.
pub(super) enum Stretch {
    Other(Range<usize>),
    Table(Table),
}

/// The tables that are `wanted` among the items of a masked text, and what lies between them.
pub(super) fn scan(text: &str, is_wanted: &dyn Fn(&Table) -> bool) -> Vec<Stretch> {
    let mut all = Vec::new();
    let mut end = 0;
    for item in pieces(text, 0..text.len(), &[";", ",", "\n", "\u{1e}"]) {
        let mut scanner = Scanner { text, at: item.start };
        if item.start >= end
            && !text[item.clone()].trim().is_empty()
            && let Some(table) = scanner.item().filter(is_wanted)
        {
            all.extend([Stretch::Other(end..item.start), Stretch::Table(table)]);
            end = scanner.at;
        }
    }
    all.push(Stretch::Other(end..text.len()));
    let is_separator = |c: char| c.is_whitespace() || [';', ',', HARD_BREAK].contains(&c);
    all.retain(|own| !matches!(own, Stretch::Other(place) if text[place.clone()].chars().all(is_separator)));
    all
}
