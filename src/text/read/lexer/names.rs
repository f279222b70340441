//! The spellings of a name: other alphabets, LaTeX commands and subscripts.

use super::Lexer;
use super::letters::{command_name, letter_name};
use crate::base::error::{ParseError, Result};
use crate::base::gather::Gather;
use crate::text::read::token::Kind;

fn lowered_digit(c: char) -> Option<char> {
    ('₀'..='₉').zip('0'..='9').find_map(|(lowered, digit)| (lowered == c).then_some(digit))
}

impl Lexer<'_> {
    pub(super) fn name(&mut self, mut name: String) -> Result<Kind> {
        name.push_str(self.take_while(|c| c.is_ascii_digit()));
        Ok(Kind::Name(self.with_subscripts(name, false)?))
    }

    /// A letter that is spelled by a name, as `\ell` or `α` is.
    fn named_letter(&mut self) -> Option<String> {
        let first = self.rest().chars().next()?;
        let (name, length) = match self.rest().strip_prefix('\\') {
            Some(rest) => {
                let command = rest.split(|c: char| !c.is_ascii_alphabetic()).next()?;
                (command_name(command)?.to_owned(), 1 + command.len())
            }
            None => (letter_name(first).filter(|_| !first.is_ascii())?, first.len_utf8()),
        };
        self.at += length;
        Some(name)
    }

    /// What stands in the braces of a subscript, up to the first thing that cannot.
    fn braced_subscript(&mut self) -> String {
        let mut inside = String::new();
        loop {
            inside += self.take_while(|c| c.is_ascii_alphanumeric() || c == ',' || c == ' ');
            let start = self.at;
            if ["\\mathrm{", "\\text{", "\\mathit{"].iter().any(|style| self.eat(style)) {
                inside += self.take_while(|c| c.is_ascii_alphanumeric());
                if !self.eat("}") {
                    self.at = start;
                    return inside;
                }
            } else if let Some(name) = self.named_letter() {
                inside += &name;
            } else {
                return inside;
            }
        }
    }

    /// Appends `_1`, `_{1,2}`, `₁` and `[1]`, all in the first form. A word may go on after a bare subscript.
    pub(super) fn with_subscripts(&mut self, mut name: String, is_word: bool) -> Result<String> {
        loop {
            let start = self.at;
            let subscript: String = if self.eat("_{") || self.eat("[") {
                let is_index = self.text[start..].starts_with('[');
                let inside = match is_index {
                    true => self.take_while(|c| c.is_ascii_digit() || c == ',' || c == ' ').into(),
                    false => self.braced_subscript(),
                };
                let parts: Vec<&str> = inside.split(',').map(str::trim).gather();
                if parts.iter().any(|part| part.is_empty() || part.contains(' '))
                    || !self.eat(if is_index { "]" } else { "}" })
                {
                    let cause = if is_index {
                        "only whole numbers can index a name; write `*` before the bracket for a product"
                    } else {
                        "a subscript holds only letters, digits and commas"
                    };
                    return Err(ParseError::at(self.text, start, cause));
                }
                parts.join("_")
            } else if self.eat("_") {
                let is_numeric = !is_word && self.rest().starts_with(|c: char| c.is_ascii_digit());
                let bare = self
                    .take_while(|c| c.is_ascii_digit() || !is_numeric && c.is_ascii_alphabetic());
                let subscript =
                    if bare.is_empty() { self.named_letter() } else { Some(bare.into()) };
                subscript.ok_or_else(|| {
                    ParseError::at(self.text, start, "a subscript must follow `_`")
                })?
            } else {
                self.take_while(|c| lowered_digit(c).is_some())
                    .chars()
                    .filter_map(lowered_digit)
                    .collect()
            };
            if subscript.is_empty() {
                return Ok(name);
            }
            name.extend(["_", &subscript]);
        }
    }
}
