//! From the bytes of a file to text.
//!
//! Three encodings are read, so a crate for all those of the web would lengthen every user's build for nothing. The
//! tests compare with one.

use std::borrow::Cow;

use crate::base::error::{Error, Result};

/// The characters of Windows-1252 from 0x80 to 0x9f. Every other byte is its own code point.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// A byte-order mark decides. Without one, zero bytes mean UTF-16, and invalid UTF-8 means Windows-1252.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let zeros_from =
        |start: usize| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    let little_endian =
        |bytes| from_utf16(bytes, u16::from_le_bytes).ok_or_else(|| not_in("UTF-16LE"));
    let big_endian =
        |bytes| from_utf16(bytes, u16::from_be_bytes).ok_or_else(|| not_in("UTF-16BE"));
    match (bytes, str::from_utf8(bytes)) {
        ([0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..], _) => {
            Err(Error::invalid("the text is in UTF-32; save it as UTF-8"))
        }
        ([0xef, 0xbb, 0xbf, ..], Ok(text)) => Ok(text[3..].into()),
        ([0xef, 0xbb, 0xbf, ..], Err(_)) => Err(not_in("UTF-8")),
        ([0xff, 0xfe, rest @ ..], _) => little_endian(rest),
        ([0xfe, 0xff, rest @ ..], _) => big_endian(rest),
        (_, Ok(text)) if !bytes.contains(&0) => Ok(text.into()),
        _ if zeros_from(1) > bytes.len() / 4 => little_endian(bytes),
        _ if zeros_from(0) > bytes.len() / 4 => big_endian(bytes),
        (_, Ok(text)) => Ok(text.into()),
        (_, Err(_)) => Ok(bytes.iter().map(|&byte| from_windows_1252(byte)).collect()),
    }
}

fn not_in(encoding: &str) -> Error {
    Error::invalid(format!("the text starts as {encoding} but is not valid in it"))
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<Cow<'static, str>> {
    let (pairs, []) = bytes.as_chunks() else { return None };
    let units: Vec<u16> = pairs.iter().map(|&pair| unit(pair)).collect();
    String::from_utf16(&units).ok().map(Cow::Owned)
}

fn from_windows_1252(byte: u8) -> char {
    let special = byte.checked_sub(0x80).and_then(|place| WINDOWS_1252.chars().nth(place.into()));
    special.unwrap_or(byte.into())
}

#[cfg(test)]
mod tests {
    use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

    use super::decode;
    use crate::base::random::Random;

    #[test]
    fn every_byte_of_windows_1252_is_read() {
        let bytes: Vec<u8> = (1..=255).collect();
        assert_eq!(decode(&bytes).unwrap(), WINDOWS_1252.decode_without_bom_handling(&bytes).0);
    }

    #[test]
    fn marked_text_is_read_or_refused_as_the_standard_says() {
        // These make lone and paired surrogates, and whole and broken sequences of UTF-8.
        const BYTES: [u8; 6] = [b'x', 0x01, 0xd8, 0xdc, 0xc3, 0xa9];
        let mut random = Random::new(0);
        let marks =
            [(UTF_8, &b"\xef\xbb\xbf"[..]), (UTF_16LE, b"\xff\xfe"), (UTF_16BE, b"\xfe\xff")];
        for (encoding, mark) in marks {
            for length in (0..7).cycle().take(2000) {
                let body: Vec<u8> = (0..length).map(|_| BYTES[random.below(6) as usize]).collect();
                let expected = encoding.decode_without_bom_handling_and_without_replacement(&body);
                assert_eq!(decode(&[mark, &body].concat()).ok(), expected, "{body:x?}");
            }
        }
    }

    #[test]
    fn utf_16_is_known_without_a_mark() {
        let text = "x² − 𝑎*x + 1";
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(unit).collect();
            assert_eq!(decode(&bytes).unwrap(), text);
        }
    }
}
