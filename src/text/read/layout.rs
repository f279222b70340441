//! Which parts of a text are matrices or lists of coefficients, and where each entry stands.

use std::ops::Range;

use super::lines::unix_lines;
use super::rows::entries;
use super::shapes::Shape;
use super::tables::{Stretch, Table, masked, scan};
use crate::base::error::{Limit, ParseError, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;

/// What a parser makes of brackets with rows in them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Tables {
    /// They are a matrix only if the text is no list of polynomials.
    #[default]
    UnlessAList,
    /// They are a matrix if they have several rows.
    Preferred,
    /// They are always a matrix, and so are rows without brackets.
    Matrices,
    /// Each row has the coefficients of a polynomial, the highest first.
    Coefficients,
}

/// A part of the text.
pub(super) enum Part {
    Polynomials(Range<usize>),
    /// The place of each entry.
    Entries(Shape, Vec<Range<usize>>),
}

pub(super) struct Layout {
    pub(super) text: String,
    /// The same without comments.
    pub(super) masked: String,
    pub(super) parts: Vec<Part>,
}

type Rows = Vec<Vec<Range<usize>>>;

fn is_square(rows: &Rows) -> bool {
    rows.iter().all(|row| row.len() == rows.len())
}

/// MATLAB and PARI differ on `[1 -a, 2; 3, 4]`, and at most one of their readings is square.
fn rows(text: &str, table: &Table) -> Rows {
    let read = |signs_start| -> Rows {
        table.rows.iter().map(|row| entries(text, row.clone(), table.joint, signs_start)).gather()
    };
    let has_commas = table.rows.iter().all(|row| text[row.clone()].contains(','));
    match read(true) {
        rows if is_square(&rows) || !has_commas => rows,
        rows => Some(read(false)).filter(is_square).unwrap_or(rows),
    }
}

fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}

impl Layout {
    /// `None` if the text has no table of this kind.
    pub(super) fn of(text: &str, tables: Tables, options: &Options) -> Result<Option<Self>> {
        let text = unix_lines(text).into_owned();
        let masked = masked(&text);
        let is_wanted = |table: &Table| match tables {
            _ if table.rows.is_empty() => false,
            _ if !table.is_like_a_list => true,
            Tables::UnlessAList => table.rows.len() > 1 && is_square(&rows(&masked, table)),
            Tables::Preferred => table.rows.len() > 1,
            Tables::Matrices | Tables::Coefficients => true,
        };
        let stretches = scan(&masked, &is_wanted);
        let has_table = stretches.iter().any(|own| matches!(own, Stretch::Table(_)));
        // Rows without brackets are the last resort, and would only hide a fault in a matrix that has some.
        let is_bare = match tables {
            Tables::Coefficients => true,
            Tables::Matrices => !has_table && !masked.contains(['[', '{', '<']),
            Tables::UnlessAList | Tables::Preferred => false,
        };
        let mut layout = Self { text, masked, parts: Vec::new() };
        for stretch in stretches {
            let table = match stretch {
                Stretch::Table(table) => table,
                Stretch::Other(place) if is_bare => Table::bare(&layout.masked, place),
                Stretch::Other(place) => {
                    layout.parts.push(Part::Polynomials(place));
                    continue;
                }
            };
            match tables {
                _ if table.rows.is_empty() => {}
                Tables::Coefficients => layout.add_coefficients(&table),
                _ => layout.add_matrix(&table, options)?,
            }
        }
        let has_entries = layout.parts.iter().any(|part| matches!(part, Part::Entries(..)));
        Ok(has_entries.then_some(layout))
    }

    fn add_coefficients(&mut self, table: &Table) {
        let mut rows = rows(&self.masked, table);
        // A column is one list too.
        if rows.iter().all(|row| row.len() == 1)
            && table.rows.len() > 1
            && !self.masked.contains('[')
        {
            rows = vec![rows.concat()];
        }
        self.parts
            .extend(rows.into_iter().map(|row| Part::Entries(Shape::Coefficients(row.len()), row)));
    }

    fn add_matrix(&mut self, table: &Table, options: &Options) -> Result<()> {
        options.require(Limit::Rows, table.rows.len() as f64)?;
        let rows = rows(&self.masked, table);
        let line = if table.is_transposed { "column" } else { "row" };
        let fail =
            |number: usize, cause| Err(ParseError::at(&self.text, table.rows[number].start, cause));
        let size = rows.len();
        let first = counted(rows[0].len(), "entry", "entries");
        if let Some(number) = rows.iter().position(|row| row.len() != rows[0].len()) {
            let own = counted(rows[number].len(), "entry", "entries");
            return fail(
                number,
                format!("{line} {} has {own}, and {line} 1 has {}", number + 1, rows[0].len()),
            );
        }
        if !is_square(&rows) {
            let all = counted(size, line, &format!("{line}s"));
            return fail(0, format!("the matrix must be square, but has {all} of {first}"));
        }
        let entry = |place: usize| match table.is_transposed {
            true => rows[place % size][place / size].clone(),
            false => rows[place / size][place % size].clone(),
        };
        self.parts.push(Part::Entries(Shape::Matrix(size), (0..size * size).map(entry).gather()));
        Ok(())
    }
}
