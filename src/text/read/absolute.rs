//! Absolute values in a text, which is read once for each choice of their signs.

use std::ops::Range;

use crate::base::error::{ParseError, Result};
use crate::base::sort::Sort;

/// The marks that open and close one absolute value.
pub(super) struct Bars {
    pub(super) open: Range<usize>,
    pub(super) close: Range<usize>,
}

/// The marks of a call, those that only open or only close, and those that may do either.
const CALLS: [&str; 4] = ["abs(", "Abs(", "Abs[", "fabs("];
const OPENING: [&str; 3] = ["\\left\\vert", "\\left|", "\\lvert"];
const CLOSING: [&str; 3] = ["\\right\\vert", "\\right|", "\\rvert"];
const EITHER: [&str; 3] = ["|", "∣", "\\vert"];

/// The absolute values of a text, each after those that it holds.
pub(super) fn absolute_values(text: &str) -> Result<Vec<Bars>> {
    #[derive(PartialEq)]
    enum Open {
        Bracket,
        Call,
        Bar,
    }
    let mut found = Vec::new();
    let mut open: Vec<(Open, Range<usize>)> = Vec::new();
    // Whether a term has just ended, after which a bar closes if it can.
    let mut is_after_term = false;
    let mut at = 0;
    while let Some(c) = text[at..].chars().next() {
        let mark = |marks: &[&str]| {
            marks.iter().find(|mark| text[at..].starts_with(**mark)).map(|mark| at..at + mark.len())
        };
        let is_in_bars = open.last().is_some_and(|last| last.0 == Open::Bar);
        let is_in_word = text[..at].ends_with(|c: char| c.is_alphabetic() || c == '_');
        let own = at..at + c.len_utf8();
        at = if let Some(call) = mark(&CALLS).filter(|_| !is_in_word) {
            open.push((Open::Call, call.clone()));
            is_after_term = false;
            call.end
        } else if let Some(close) =
            mark(&CLOSING).or(mark(&EITHER).filter(|_| is_after_term && is_in_bars))
        {
            let Some((Open::Bar, start)) = open.pop() else {
                return Err(ParseError::at(text, at, "this closes no absolute value"));
            };
            found.push(Bars { open: start, close: close.clone() });
            is_after_term = true;
            close.end
        } else if let Some(bar) = mark(&OPENING).or(mark(&EITHER)) {
            open.push((Open::Bar, bar.clone()));
            is_after_term = false;
            bar.end
        } else {
            if "([{".contains(c) {
                open.push((Open::Bracket, own.clone()));
            } else if ")]}".contains(c)
                && !is_in_bars
                && let Some((Open::Call, start)) = open.pop()
            {
                found.push(Bars { open: start, close: own.clone() });
            }
            if !c.is_whitespace() {
                is_after_term = c.is_alphanumeric() || ")]}.".contains(c);
            }
            own.end
        };
    }
    // The parser has its own words for a bracket that is never closed.
    match open.iter().find(|(kind, _)| *kind != Open::Bracket) {
        Some((_, start)) => {
            Err(ParseError::at(text, start.start, "this absolute value is never closed"))
        }
        None => Ok(found),
    }
}

/// A part of the text with brackets for the absolute values, which are negated as `is_negative` says by their positions.
/// If none is, every byte keeps its place.
pub(super) fn with_brackets(
    text: &str,
    part: Range<usize>,
    all: &[Bars],
    is_negative: &dyn Fn(usize) -> bool,
) -> String {
    let mut marks = Vec::new();
    for (position, Bars { open, close }) in all.iter().enumerate() {
        let [left, right] = if is_negative(position) { ["(-(", "))"] } else { ["(", ")"] };
        // The spaces go inside, where they cannot pass for a gap between two polynomials.
        marks.push((open, format!("{left:<0$}", open.len())));
        marks.push((close, format!("{right:>0$}", close.len())));
    }
    marks.order_by_key(|(place, _)| place.start);
    let mut result = String::new();
    let mut at = part.start;
    for (place, bracket) in marks.iter().filter(|(place, _)| part.contains(&place.start)) {
        result.extend([&text[at..place.start], bracket]);
        at = place.end;
    }
    result + &text[at..part.end]
}

/// The text with brackets for its absolute values.
pub(super) fn flattened(text: &str) -> Result<String> {
    Ok(with_brackets(text, 0..text.len(), &absolute_values(text)?, &|_| false))
}
