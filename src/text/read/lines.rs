//! From text laid out on several lines, as Maxima and SymPy print it, to plain lines.
//!
//! Exponents on the line above and sums that go on in the next line are undone. Any other layout is
//! refused, because its lines would otherwise pass for a list of polynomials.

use std::borrow::Cow;
use std::iter::repeat;

use crate::base::error::{ParseError, Result};
use crate::base::gather::Gather;

/// The text without the marks of a file, and with every line ending in `\n`.
pub(super) fn unix_lines(text: &str) -> Cow<'_, str> {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    match text.is_ascii() && !text.contains('\r') {
        true => text.into(),
        false => text
            .replace("\r\n", "\n")
            .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
            .into(),
    }
}

/// Makes every line end in `\n` and hold its own exponents. Lines keep their numbers.
pub(super) fn plain_lines(text: &str) -> Result<String> {
    let text = unix_lines(text);
    let lines: Vec<&str> = text.split('\n').map(without_idle_prompts).gather();
    let refuse = |line: &str, what: &str| {
        let cause = format!(
            "{what}, which cannot be read; use print in SymPy, or display2d: false in Maxima"
        );
        let offset = line.trim_start().as_ptr().addr() - text.as_ptr().addr();
        Err(ParseError::at(&text, offset, cause))
    };
    if let Some(three) =
        lines.windows(3).find(|three| is_fraction([0, 1, 2].map(|i| before_comment(three[i]))))
    {
        return refuse(three[1], "this is a fraction on several lines");
    }
    if let Some(line) = lines
        .iter()
        .find(|line| !line.is_ascii() && before_comment(line).contains(['⎛', '⎡', '⎧', '↪']))
    {
        return refuse(line, "this is a bracket or a sum drawn on several lines");
    }
    let mut plain = String::with_capacity(text.len());
    let mut rest = lines.as_slice();
    // The line before, and the exponents that were over it.
    let mut above = ("", "");
    let mut is_laid_out = false;
    while let Some(&line) = rest.split_off_first() {
        let below = rest.first().copied().unwrap_or_default();
        let joined = lowered(line, below);
        if is_stray(line, above, (below, joined.is_some())) {
            return refuse(line, "this may be an exponent or a subscript on a line of its own");
        }
        is_laid_out |= joined.is_some();
        let content = joined.as_deref().unwrap_or(line);
        let line_break = if is_laid_out && goes_on(content) { " \\\n" } else { "\n" };
        let breaks = usize::from(rest.len() + 1 < lines.len()) + usize::from(joined.is_some());
        plain.extend([&line_break.repeat(breaks), content]);
        above = if joined.is_some() { (below, line) } else { (line, "") };
        rest = &rest[usize::from(joined.is_some())..];
    }
    Ok(plain)
}

/// When its input is piped, Maxima prints `(%i1) ` before the top line of each result.
fn without_idle_prompts(mut line: &str) -> &str {
    while let Some(rest) = line
        .strip_prefix("(%i")
        .and_then(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(") "))
        .filter(|rest| rest.is_empty() || rest.starts_with(' ') || rest.starts_with("(%"))
    {
        line = rest;
    }
    line
}

pub(super) fn before_comment(line: &str) -> &str {
    line.split('#').next().filter(|code| !code.trim_start().starts_with("//")).unwrap_or_default()
}

fn goes_on(line: &str) -> bool {
    line.starts_with(" + ") || line.starts_with(" - ")
}

fn padded(line: &str) -> impl Iterator<Item = char> {
    line.chars().chain(repeat(' '))
}

fn has_only_numbers(line: &str) -> bool {
    !line.trim().is_empty() && line.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit())
}

fn ends_factor(c: char) -> bool {
    c.is_alphanumeric() || c == ')'
}

/// Whether the middle line has a bar with something both above and below it.
fn is_fraction(lines: [&str; 3]) -> bool {
    let after_dashes = lines[1].trim_start_matches('-');
    let starts_with_bar = after_dashes.len() < lines[1].len()
        && (after_dashes.trim().is_empty() || goes_on(after_dashes));
    let bar_ends = lines[1].chars().zip(padded(lines[1]).skip(1)).scan(0, |dashes, (own, next)| {
        *dashes = if own == '-' { *dashes + 1 } else { 0 };
        Some(if matches!(next, ' ' | ')' | ',' | ']') { *dashes } else { 0 })
    });
    let mut columns = bar_ends.zip(padded(lines[0]).zip(padded(lines[2])));
    let is_indented = lines[0].starts_with(' ') && lines[2].starts_with(' ');
    starts_with_bar
        || lines[1].contains('─')
        || is_indented
            && columns.any(|(dashes, (above, below))| {
                dashes > 1 || dashes == 1 && above.is_alphanumeric() && below.is_alphanumeric()
            })
}

/// For each number of a line, its column and whether it starts at a gap just after a factor of `beside`.
fn numbers_beside(line: &str, beside: &str) -> impl Iterator<Item = (usize, bool)> {
    let own = " ".chars().chain(line.chars()).zip(line.chars());
    let other = " ".chars().chain(padded(beside)).zip(padded(beside)).zip(padded(beside).skip(1));
    let starts =
        own.zip(other).enumerate().filter(|(_, ((before, own), _))| *before == ' ' && *own != ' ');
    // The one space before a sign is no gap.
    starts.map(|(column, (_, ((before, own), next)))| {
        (column, ends_factor(before) && own == ' ' && !matches!(next, '+' | '-' | '=' | '\\' | '#'))
    })
}

/// Whether a line of numbers may belong to a neighbour in another way than was undone.
fn is_stray(line: &str, (above, over_it): (&str, &str), (below, is_undone): (&str, bool)) -> bool {
    if !has_only_numbers(line) {
        return false;
    }
    let is_free = |column: usize| over_it.as_bytes().get(column).is_none_or(|&byte| byte == b' ');
    if is_undone {
        // No system prints the exponent 0 or 1.
        return line.split(' ').any(|number| matches!(number, "0" | "1"))
            || !goes_on(below)
                && numbers_beside(line, above).all(|(column, fits)| fits && is_free(column));
    }
    // Copying often drops the indentation of the first line, and leaves the gaps in the second.
    let mut gaps = below.match_indices("  + ").chain(below.match_indices("  - "));
    below.contains("  ") && gaps.any(|(at, _)| below[..at].ends_with(ends_factor))
        || numbers_beside(line, above).chain(numbers_beside(line, below)).any(|(_, fits)| fits)
}

/// `below` with the numbers of `raised` as exponents, if each sits over a gap just after a factor.
fn lowered(raised: &str, below: &str) -> Option<String> {
    // SymPy draws the brackets of a list on both lines.
    let inside = raised
        .strip_prefix('[')
        .and_then(|rest| rest.trim_end().strip_suffix(']'))
        .filter(|_| below.starts_with('['));
    let raised = &match inside {
        Some(inside) => Cow::Owned(format!(" {inside}")),
        None => Cow::Borrowed(raised),
    };
    if !raised.starts_with(' ') || !has_only_numbers(raised) || has_only_numbers(below) {
        return None;
    }
    // A further space or a sign follows each exponent, which tells it from a space between two terms.
    let follows_exponent = raised
        .bytes()
        .zip(raised.bytes().skip(1).chain([b' ']))
        .map(|(own, next)| own != b' ' && next == b' ');
    let is_spaced = follows_exponent
        .zip(below.chars().skip(1))
        .all(|(follows, under)| !follows || matches!(under, ' ' | ')' | ',' | ']' | '*' | '⋅'));
    if !is_spaced {
        return None;
    }
    let mut joined = String::new();
    let mut below = below.chars();
    let mut previous = (' ', ' ');
    for above in raised.chars() {
        let under = below.next().unwrap_or(' ');
        match (above, under, previous) {
            (' ', ..) => joined.push(under),
            (_, ' ', (' ', base)) if ends_factor(base) => joined.extend(['^', above]),
            (_, ' ', ('0'..='9', _)) => joined.push(above),
            _ => return None,
        }
        previous = (above, under);
    }
    joined.extend(below);
    Some(joined)
}
