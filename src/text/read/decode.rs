//! From the bytes of a file to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::base::error::{Error, Result};

/// A byte-order mark decides. Without one, zero bytes mean UTF-16, and invalid UTF-8 means Windows-1252.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Error::invalid("the text is in UTF-32; save it as UTF-8"));
    }
    let zeros_from =
        |start: usize| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    let (encoding, mark) = match (Encoding::for_bom(bytes), std::str::from_utf8(bytes)) {
        (Some(marked), _) => marked,
        (None, Ok(text)) if !bytes.contains(&0) => return Ok(text.into()),
        _ if zeros_from(1) > bytes.len() / 4 => (UTF_16LE, 0),
        _ if zeros_from(0) > bytes.len() / 4 => (UTF_16BE, 0),
        (None, Ok(text)) => return Ok(text.into()),
        (None, Err(_)) => (WINDOWS_1252, 0),
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    text.ok_or_else(|| {
        Error::invalid(format!("the text starts as {} but is not valid in it", encoding.name()))
    })
}
