//! From the bytes of a file, or text as another system printed it, to plain lines.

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

/// Makes every line end in `\n`, and brings down exponents that Maxima prints on a line of their own.
pub(super) fn plain_lines(text: &str) -> Result<String> {
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}')
        .replace("\r\n", "\n")
        .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    let is_raised = |line: &str| {
        line.starts_with(' ')
            && line.bytes().all(|b| b == b' ' || b.is_ascii_digit())
            && !line.trim().is_empty()
    };
    let (mut plain, mut offset) = (String::with_capacity(text.len()), 0);
    let mut lines = text.split('\n').peekable();
    while let Some(line) = lines.next() {
        let below = lines.peek().copied().unwrap_or("");
        let is_bar = |(above, below): (char, char)| above != ' ' && matches!(below, '-' | '─');
        let is_fraction = below.contains("---")
            || below.contains('─')
            || is_raised(line) && line.chars().zip(below.chars()).any(is_bar);
        if is_fraction && line.starts_with(' ') {
            let cause = "a fraction printed on several lines cannot be read; in Maxima, set display2d: false";
            return Err(ParseError::at(&text, offset + line.len() + 1, cause));
        }
        offset += line.len() + 1;
        match is_raised(line).then(|| lowered(line, below)).flatten() {
            Some(joined) => {
                lines.next();
                offset += below.len() + 1;
                plain.extend(["\n", &joined]);
            }
            None => plain.push_str(line),
        }
        plain.push('\n');
    }
    plain.pop();
    Ok(plain)
}

/// `below` with the numbers of `raised` as exponents, if each sits over a gap just after a factor.
fn lowered(raised: &str, below: &str) -> Option<String> {
    // Maxima indents or labels the line, and leaves a further space after each exponent.
    let follows_exponent = raised
        .bytes()
        .zip(raised.bytes().skip(1).chain([b' ']))
        .map(|(own, next)| own != b' ' && next == b' ');
    let is_spaced = follows_exponent
        .zip(below.chars().skip(1))
        .all(|(follows, under)| !follows || matches!(under, ' ' | ')' | ',' | ']'));
    if !is_spaced || !below.starts_with([' ', '(']) {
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
