//! Cuts text at the marks or blanks that stand outside brackets.

use std::ops::Range;

/// What stands between the entries of a row.
#[derive(Clone, Copy)]
pub(super) enum Joint {
    Marks(&'static [&'static str]),
    /// Commas, and blanks by MATLAB's rule: `1 -a` is two entries, and `1 - a` is one.
    Blanks,
}

fn depth_change(c: char) -> i64 {
    i64::from(matches!(c, '(' | '[' | '{' | '<')) - i64::from(matches!(c, ')' | ']' | '}' | '>'))
}

/// The inside of the bracket that opens at `start`, if that is closed by its own kind.
pub(super) fn group(text: &str, start: usize) -> Option<Range<usize>> {
    let mut depth = 0;
    let (length, closing) = text[start..].char_indices().find(|&(_, c)| {
        depth += depth_change(c);
        depth == 0
    })?;
    let pair = (text[start..].chars().next()?, closing);
    matches!(pair, ('(', ')') | ('[', ']') | ('{', '}') | ('<', '>'))
        .then_some(start + 1..start + length)
}

pub(super) fn trimmed(text: &str, place: Range<usize>) -> Range<usize> {
    let start = place.end - text[place.clone()].trim_start().len();
    start..start + text[start..place.end].trim_end().len()
}

/// Cuts wherever `cut` gives the length of a separator, for the text before a place and from it on.
fn cut(
    text: &str,
    place: Range<usize>,
    cut: impl Fn(&str, &str) -> Option<usize>,
) -> Vec<Range<usize>> {
    let mut all = Vec::new();
    let (mut start, mut depth) = (place.start, 0);
    for (offset, c) in text[place.clone()].char_indices() {
        let at = place.start + offset;
        if at >= start
            && depth == 0
            && let Some(length) = cut(&text[start..at], &text[at..place.end])
        {
            all.push(start..at);
            start = at + length;
        }
        depth += depth_change(c);
    }
    all.push(start..place.end);
    all
}

/// The places between some marks.
pub(super) fn pieces(text: &str, place: Range<usize>, marks: &[&str]) -> Vec<Range<usize>> {
    cut(text, place, |_, rest| {
        marks.iter().find(|mark| rest.starts_with(**mark)).map(|mark| mark.len())
    })
}

/// The entries of a row. With `Blanks`, a sign that clings to what follows starts an entry only if `signs_start`.
pub(super) fn entries(
    text: &str,
    row: Range<usize>,
    joint: Joint,
    signs_start: bool,
) -> Vec<Range<usize>> {
    const SIGNS: [char; 4] = ['+', '-', '−', '–'];
    const OPERATORS: [char; 9] = ['*', '/', '^', '·', '⋅', '×', '÷', ',', '='];
    let mut all = match joint {
        Joint::Marks(marks) => pieces(text, row, marks),
        Joint::Blanks => cut(text, row, |before, rest| {
            if rest.starts_with(',') {
                return Some(1);
            }
            let is_operator = |c: char| SIGNS.contains(&c) || OPERATORS.contains(&c);
            if !before.ends_with(|c: char| !c.is_whitespace() && !is_operator(c)) {
                return None;
            }
            let next = rest.trim_start();
            let starts_entry = match next.strip_prefix(SIGNS) {
                Some(signed) => signs_start && !signed.starts_with(char::is_whitespace),
                None => next.starts_with(|c| !is_operator(c)),
            };
            (next.len() < rest.len() && starts_entry).then_some(rest.len() - next.len())
        }),
    };
    all.iter_mut().for_each(|place| *place = trimmed(text, place.clone()));
    // A comma may follow the last entry.
    if all.len() > 1 {
        all.pop_if(|last| Range::is_empty(last));
    }
    all
}
