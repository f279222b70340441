//! Cuts text into tokens, and brings the many spellings of one thing to one form.

use super::token::{Gap, HARD_BREAK, Kind, Token};
use crate::base::error::{ParseError, Result};
use crate::text::GREEK;

pub(super) struct Lexed {
    pub(super) tokens: Vec<Token>,
    /// Each place where `e` or `E` was taken to start a power of ten.
    pub(super) scientific: Vec<usize>,
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    gap: Gap,
    lexed: Lexed,
}

pub(super) fn lex(text: &str) -> Result<Lexed> {
    let mut lexer = Lexer {
        text,
        at: 0,
        gap: Gap::None,
        lexed: Lexed { tokens: Vec::new(), scientific: Vec::new() },
    };
    while let Some(c) = lexer.rest().chars().next() {
        lexer.next_token(c)?;
    }
    Ok(lexer.lexed)
}

/// Roughly an upper bound, found without allocating: a run of digits is one token, and a space none.
pub(super) fn most_tokens(text: &str) -> usize {
    let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.filter(|run| run[0] != b' ').count()
}

fn raised_digit(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find_map(|(raised, digit)| (raised == c).then_some(digit))
}

fn lowered_digit(c: char) -> Option<char> {
    ('₀'..='₉').zip('0'..='9').find_map(|(lowered, digit)| (lowered == c).then_some(digit))
}

/// The name of a Greek letter, or of a letter in the italics that word processors use for formulas.
fn letter_name(c: char) -> Option<String> {
    let c = match c {
        'µ' => 'μ',
        'ϕ' => 'φ',
        'ϵ' => 'ε',
        'ϑ' => 'θ',
        'ℎ' => 'h',
        '𝐴'..='𝑍' => char::from_u32(c as u32 - '𝐴' as u32 + 'A' as u32)?,
        '𝑎'..='𝑧' => char::from_u32(c as u32 - '𝑎' as u32 + 'a' as u32)?,
        '𝛼'..='𝜔' => char::from_u32(c as u32 - '𝛼' as u32 + 'α' as u32)?,
        _ => c,
    };
    let greek = GREEK.iter().find(|(letter, _)| *letter == c).map(|(_, name)| (*name).to_owned());
    greek.or_else(|| c.is_ascii_alphabetic().then(|| c.to_string()))
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn push(&mut self, kind: Kind, offset: usize) {
        self.lexed.tokens.push(Token {
            kind,
            offset,
            gap: std::mem::replace(&mut self.gap, Gap::None),
        });
    }

    fn skip(&mut self, gap: Gap) -> Option<Kind> {
        self.gap = self.gap.max(gap);
        None
    }

    fn next_token(&mut self, c: char) -> Result<()> {
        let start = self.at;
        let kind = if c.is_ascii_digit()
            || c == '.' && self.rest()[1..].starts_with(|c: char| c.is_ascii_digit())
        {
            Some(self.number()?)
        } else if c.is_ascii_alphabetic() {
            let letters = self.take_while(|c| c.is_ascii_alphanumeric()).to_owned();
            Some(Kind::Word(self.with_subscripts(letters, true)?))
        } else if c == '⁻' || raised_digit(c).is_some() {
            self.push(Kind::Raised, start);
            if self.eat("⁻") {
                self.push(Kind::Minus, start);
            }
            let digits: String = self
                .take_while(|c| raised_digit(c).is_some())
                .chars()
                .filter_map(raised_digit)
                .collect();
            (!digits.is_empty()).then_some(Kind::Number { digits, exponent: 0 })
        } else {
            self.at += c.len_utf8();
            self.symbol(c, start)?
        };
        if let Some(kind) = kind {
            self.push(kind, start);
        }
        Ok(())
    }

    fn symbol(&mut self, c: char, start: usize) -> Result<Option<Kind>> {
        Ok(match c {
            '\n' => Some(Kind::Newline),
            '\t' | '"' | '“' | '”' => self.skip(Gap::Wide),
            '\u{feff}' | '\u{200b}' | '\u{2060}' => self.skip(Gap::Space),
            '$' if self.text[..start].ends_with(char::is_alphanumeric)
                && (self.rest().starts_with(char::is_alphanumeric)
                    || self.rest().trim_start_matches(' ').starts_with(['+', '-', '*', '^'])) =>
            {
                let cause =
                    "ambiguous: `$` may end a polynomial or be part of a name; write `;` or `_`";
                return Err(ParseError::at(self.text, start, cause));
            }
            ' ' if self.eat("  ") => self.skip(Gap::Wide),
            ';' | '$' | HARD_BREAK => Some(Kind::Semicolon),
            _ if c.is_whitespace() => self.skip(Gap::Space),
            '#' | '/' if c == '#' || self.is_at_line_start(start) && self.eat("/") => {
                self.take_while(|c| c != '\n' && c != HARD_BREAK);
                None
            }
            '+' => Some(Kind::Plus),
            '-' | '−' | '–' | '‐' | '‑' => Some(Kind::Minus),
            '*' if self.eat("*") => Some(Kind::Caret),
            '*' | '·' | '×' | '⋅' | '∙' | '∗' | '\u{2062}' => Some(Kind::Times),
            '/' | '÷' | '⁄' | '∕' => Some(Kind::Slash),
            '^' => Some(Kind::Caret),
            // Only SymPy's `domain='…'` has a use for this.
            '\'' if self.text[..start].ends_with("domain=") => {
                let quoted = self.take_while(|c| c != '\'' && c != '\n').to_owned();
                self.eat("'");
                Some(Kind::Quoted(quoted))
            }
            ',' => Some(Kind::Comma),
            // PARI's mark for a column vector.
            '~' if self.text[..start].ends_with(']') => None,
            '=' | ':' => {
                self.eat("=");
                Some(if c == '=' { Kind::Equals } else { Kind::Assign })
            }
            '(' | '%' | '_' | '[' if self.prompt(start) => Some(Kind::Prompt),
            '%' => [("pi", "pi"), ("i", "I"), ("e", "e")]
                .iter()
                .find(|(maxima, _)| self.eat(maxima))
                .map(|(_, name)| Kind::Name((*name).into()))
                .or(Some(Kind::Other(c))),
            '(' | '[' | '{' => Some(Kind::Open(c)),
            ')' | ']' | '}' => Some(Kind::Close(c)),
            '\\' => self.command(start)?,
            _ => match letter_name(c) {
                Some(name) => Some(self.name(name)?),
                None => Some(Kind::Other(c)),
            },
        })
    }

    fn is_at_line_start(&self, offset: usize) -> bool {
        self.text[..offset]
            .trim_end_matches(' ')
            .chars()
            .next_back()
            .is_none_or(|c| c == '\n' || c == ';')
    }

    /// Maxima's `(%o1)`, PARI's `%1 =` and Singular's `_[1]=` and `[1]:`.
    fn prompt(&mut self, start: usize) -> bool {
        let end = [("(%o", ")"), ("(%i", ")"), ("%", " ="), ("_[", "]="), ("[", "]:")]
            .iter()
            .find_map(|(before, after)| {
                let digits = self.text[start..].strip_prefix(before)?;
                let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
                rest.strip_prefix(after).filter(|_| rest.len() < digits.len())
            });
        end.inspect(|rest| self.at = self.text.len() - rest.len()).is_some()
    }

    fn name(&mut self, mut name: String) -> Result<Kind> {
        name.push_str(self.take_while(|c| c.is_ascii_digit()));
        Ok(Kind::Name(self.with_subscripts(name, false)?))
    }

    /// What follows a backslash: a LaTeX command, or the end of a line that continues.
    fn command(&mut self, start: usize) -> Result<Option<Kind>> {
        if let Some(next_line) = self.rest().trim_start_matches([' ', '\t']).strip_prefix('\n') {
            self.at = self.text.len() - next_line.len();
            return Ok(self.skip(Gap::Space));
        }
        for (symbol, kind) in
            [("{", Kind::Open('{')), ("}", Kind::Close('}')), ("\\", Kind::Semicolon)]
        {
            if self.eat(symbol) {
                return Ok(Some(kind));
            }
        }
        if [",", ";", "!", ":", " ", "(", ")", "[", "]"].iter().any(|space| self.eat(space)) {
            return Ok(self.skip(Gap::Space));
        }
        let command = self.take_while(|c| c.is_ascii_alphabetic());
        let letter = command.strip_prefix("var").unwrap_or(command);
        Ok(match command {
            "cdot" | "times" => Some(Kind::Times),
            "div" => Some(Kind::Slash),
            "frac" | "dfrac" | "tfrac" => Some(Kind::Fraction),
            "left" | "right" | "big" | "Big" | "bigl" | "bigr" => None,
            "quad" | "qquad" => self.skip(Gap::Wide),
            _ if GREEK.iter().any(|(_, name)| *name == letter) => {
                Some(self.name(letter.to_owned())?)
            }
            _ => {
                return Err(ParseError::at(
                    self.text,
                    start,
                    format!("`\\{command}` is not part of a polynomial"),
                ));
            }
        })
    }

    /// Appends `_1`, `_{1,2}`, `₁` and `[1]`, all in the first form. A word may go on after a bare subscript.
    fn with_subscripts(&mut self, mut name: String, is_word: bool) -> Result<String> {
        loop {
            let start = self.at;
            let subscript: String = if self.eat("_{") || self.eat("[") {
                let is_index = self.text[start..].starts_with('[');
                let inside = self.take_while(|c| {
                    c.is_ascii_digit()
                        || c == ','
                        || c == ' '
                        || !is_index && c.is_ascii_alphabetic()
                });
                let parts: Vec<&str> = inside.split(',').map(str::trim).collect();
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
                if bare.is_empty() {
                    return Err(ParseError::at(self.text, start, "a subscript must follow `_`"));
                }
                bare.to_owned()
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

    fn number(&mut self) -> Result<Kind> {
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
        if let Some(signed) = marker.strip_prefix(['e', 'E'])
            && let Some(size) = Some(signed.strip_prefix(['+', '-', '−']).unwrap_or(signed))
                .filter(|size| size.starts_with(is_digit))
        {
            self.lexed.scientific.push(self.text.len() - marker.len());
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
