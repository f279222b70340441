//! From the bytes of a file, or text as another system printed it, to plain lines.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::base::error::{Error, ParseError, Result};

/// A byte-order mark decides. Without one, zero bytes mean UTF-16, and invalid UTF-8 means Windows-1252.
pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Error::invalid("the text is in UTF-32; save it as UTF-8"));
    }
    let zeros_from =
        |start: usize| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    let (encoding, mark) = match (Encoding::for_bom(bytes), std::str::from_utf8(bytes)) {
        (Some(marked), _) => marked,
        _ if zeros_from(1) > bytes.len() / 4 => (UTF_16LE, 0),
        _ if zeros_from(0) > bytes.len() / 4 => (UTF_16BE, 0),
        (None, Ok(text)) => return Ok(text.to_owned()),
        (None, Err(_)) => (WINDOWS_1252, 0),
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    text.map(String::from).ok_or_else(|| {
        Error::invalid(format!("the text starts as {} but is not valid in it", encoding.name()))
    })
}

/// Makes every line end in `\n`, and undoes the layout of Maxima and SymPy: exponents on a line of their own, and
/// sums that go on in the next line. Lines keep their numbers.
pub(super) fn plain_lines(text: &str) -> Result<String> {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').replace("\r\n", "\n");
    let text = text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    let lines: Vec<&str> = text.split('\n').collect();
    if let Some(three) = lines.windows(3).find(|three| is_fraction(three)) {
        let cause =
            "a fraction printed on several lines cannot be read; in Maxima, set display2d: false";
        return Err(ParseError::at(&text, three[1].as_ptr().addr() - text.as_ptr().addr(), cause));
    }
    let (mut plain, mut rest, mut is_laid_out) =
        (String::with_capacity(text.len()), lines.as_slice(), false);
    while let Some(&line) = rest.split_off_first() {
        let joined = rest.first().and_then(|below| lowered(line, below));
        is_laid_out |= joined.is_some();
        let content = joined.as_deref().unwrap_or(line);
        let line_break =
            if is_laid_out && (content.starts_with(" + ") || content.starts_with(" - ")) {
                " \\\n"
            } else {
                "\n"
            };
        let breaks = usize::from(rest.len() + 1 < lines.len()) + usize::from(joined.is_some());
        plain.extend([&line_break.repeat(breaks), content]);
        rest = &rest[usize::from(joined.is_some())..];
    }
    Ok(plain)
}

/// Whether the middle line ends a bar that has something both above and below it.
fn is_fraction(lines: &[&str]) -> bool {
    let bar_ends = lines[1].chars().zip(lines[1].chars().skip(1).chain([' '])).scan(
        0,
        |dashes, (own, next)| {
            *dashes = if matches!(own, '-' | '─') { *dashes + 1 } else { 0 };
            Some(if next == ' ' { *dashes } else { 0 })
        },
    );
    let mut columns = bar_ends.zip(
        lines[0]
            .chars()
            .chain(std::iter::repeat(' '))
            .zip(lines[2].chars().chain(std::iter::repeat(' '))),
    );
    let is_indented = lines[0].starts_with(' ') && lines[2].starts_with(' ');
    is_indented
        && columns.any(|(dashes, (above, below))| {
            dashes > 1 || dashes == 1 && above.is_alphanumeric() && below.is_alphanumeric()
        })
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
    if !raised.starts_with(' ')
        || raised.trim().is_empty()
        || !raised.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit())
    {
        return None;
    }
    // A further space follows each exponent, which tells it from a space between two terms.
    let follows_exponent = raised
        .bytes()
        .zip(raised.bytes().skip(1).chain([b' ']))
        .map(|(own, next)| own != b' ' && next == b' ');
    let is_spaced = follows_exponent
        .zip(below.chars().skip(1))
        .all(|(follows, under)| !follows || matches!(under, ' ' | ')' | ',' | ']'));
    if !is_spaced {
        return None;
    }
    let (mut joined, mut below, mut previous) = (String::new(), below.chars(), (' ', ' '));
    for above in raised.chars() {
        let under = below.next().unwrap_or(' ');
        match (above, under, previous) {
            (' ', ..) => joined.push(under),
            (_, ' ', (' ', base)) if base.is_alphanumeric() || base == ')' => {
                joined.extend(['^', above])
            }
            (_, ' ', ('0'..='9', _)) => joined.push(above),
            _ => return None,
        }
        previous = (above, under);
    }
    joined.extend(below);
    Some(joined)
}
