//! Integers, decimals and powers of ten.

use super::Lexer;
use crate::base::error::{ParseError, Result};
use crate::text::read::token::Kind;

impl Lexer<'_> {
    pub(super) fn number(&mut self) -> Result<Kind> {
        let start = self.at;
        let is_digit = |c: char| c.is_ascii_digit();
        let mut digits = self.take_while(is_digit).to_owned();
        // Maple, PARI and bc break a long integer with a backslash.
        while self.rest().strip_prefix("\\\n").is_some_and(|next| next.starts_with(is_digit))
            && self.eat("\\\n")
        {
            digits.push_str(self.take_while(is_digit));
        }
        if digits == "0"
            && self
                .rest()
                .strip_prefix(['x', 'X'])
                .is_some_and(|hex| hex.starts_with(|c: char| c.is_ascii_hexdigit()))
        {
            return Err(ParseError::at(self.text, start, "hexadecimal numbers are not read"));
        }
        let has_point = self.eat(".");
        let decimals = self.take_while(is_digit);
        digits.push_str(decimals);
        if has_point
            && self.rest().starts_with('(')
            && self.rest()[1..].trim_start_matches(is_digit).starts_with(')')
        {
            return Err(ParseError::at(
                self.text,
                self.at,
                "ambiguous: this may be a repeating decimal; write a fraction",
            ));
        }
        let mut exponent = -(decimals.len() as i64);
        // PARI puts a space before the E.
        let marker = if has_point && self.rest().starts_with(" E") {
            &self.rest()[1..]
        } else {
            self.rest()
        };
        // Maxima marks the exponent of a long float with b, and some Lisps that of a double with d.
        let is_usual = marker.starts_with(['e', 'E']);
        if let Some(signed) = marker.strip_prefix(['e', 'E', 'b', 'B', 'd', 'D'])
            && (is_usual || has_point)
            && let Some(size) = Some(signed.strip_prefix(['+', '-', '−']).unwrap_or(signed))
                .filter(|size| size.starts_with(is_digit))
        {
            if !is_usual && !self.is_from_maxima {
                let end = self.text.len() - size.trim_start_matches(is_digit).len();
                self.lexed.bigfloat.get_or_insert_with(|| self.text[start..end].to_owned());
                return Ok(Kind::Number { digits, exponent });
            }
            self.lexed.scientific.extend(is_usual.then_some(self.text.len() - marker.len()));
            self.at = self.text.len() - size.len();
            // A power too large for this is past any limit on exponents anyway.
            let size = i64::from(self.take_while(is_digit).parse::<u32>().unwrap_or(u32::MAX));
            exponent += if signed.starts_with(['-', '−']) { -size } else { size };
        }
        if self.rest().starts_with('.') {
            return Err(ParseError::at(
                self.text,
                self.at,
                "a number has only one decimal point, before any exponent",
            ));
        }
        Ok(Kind::Number { digits, exponent })
    }
}
