//! Cuts text into tokens, and brings the many spellings of one thing to one form.

mod letters;
mod names;
mod numbers;

use std::sync::Arc;

use self::letters::{command_name, letter_name};
use super::run;
use super::token::{Gap, HARD_BREAK, Kind, Token};
use crate::base::error::{Limit, ParseError, Result};
use crate::base::options::Options;

/// The most that a token takes, with its part of a tree and of the expansion.
const MEMORY_PER_TOKEN: f64 = 256.0;

#[derive(Default)]
pub(super) struct Lexed {
    pub(super) tokens: Vec<Token>,
    /// Each place where `e` or `E` was taken to start a power of ten.
    pub(super) scientific: Vec<usize>,
    /// The first number such as `5.0b-1` whose letter was taken as a name.
    pub(super) bigfloat: Option<String>,
}

/// How the terms in the middle of a sum are read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Terms {
    InRuns,
    OneByOne,
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    gap: Gap,
    /// No run starts before this place, which keeps the search for them linear.
    next_run: usize,
    /// Whether this polynomial began with a label of Maxima's.
    is_from_maxima: bool,
    lexed: Lexed,
}

/// The tokens of a text from the byte `at` on.
pub(super) fn lex(text: &str, at: usize, terms: Terms, options: &Options) -> Result<Lexed> {
    let next_run = if terms == Terms::InRuns { 0 } else { usize::MAX };
    let lexed = Lexed::default();
    let mut lexer = Lexer { text, at, gap: Gap::None, next_run, is_from_maxima: false, lexed };
    while let Some(c) = lexer.rest().chars().next() {
        lexer.next_token(c)?;
        options.require(Limit::Memory, lexer.lexed.tokens.len() as f64 * MEMORY_PER_TOKEN)?;
    }
    Ok(lexer.lexed)
}

fn raised_digit(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find_map(|(raised, digit)| (raised == c).then_some(digit))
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

    /// The run of terms that starts at this sign.
    fn run(&mut self) -> Option<Kind> {
        if self.at < self.next_run || !self.lexed.tokens.last()?.ends_operand() {
            return None;
        }
        let found;
        (found, self.next_run) = run::scan(self.text, self.at);
        let run = Arc::new(found?);
        self.at = self.next_run;
        Some(Kind::Run(run))
    }

    fn next_token(&mut self, c: char) -> Result<()> {
        let start = self.at;
        let kind = if matches!(c, '+' | '-')
            && let Some(run) = self.run()
        {
            Some(run)
        } else if c.is_ascii_digit()
            || c == '.' && self.rest()[1..].starts_with(|c: char| c.is_ascii_digit())
        {
            Some(self.number()?)
        } else if c.is_ascii_alphabetic() {
            let letters = self.take_while(|c| c.is_ascii_alphanumeric()).to_owned();
            // Mathematica's `Sqrt[2]` is spelled like an indexed name.
            let is_root = letters == "Sqrt" && self.rest().starts_with('[');
            Some(if is_root {
                Kind::Root(2)
            } else {
                Kind::Word(self.with_subscripts(letters, true)?)
            })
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
            let goes_on = || {
                self.rest().starts_with(' ')
                    || self.lexed.tokens.last().is_some_and(Token::awaits_operand)
            };
            self.is_from_maxima = match kind {
                Kind::Prompt => self.text[start..].starts_with("(%"),
                Kind::Semicolon => false,
                Kind::Newline => self.is_from_maxima && goes_on(),
                _ => self.is_from_maxima,
            };
            self.push(kind, start);
        }
        Ok(())
    }

    fn symbol(&mut self, c: char, start: usize) -> Result<Option<Kind>> {
        Ok(match c {
            '\n' => Some(Kind::Newline),
            '"' if !self.is_domain_quote(c, start) => self.skip(Gap::Wide),
            '\t' | '“' | '”' => self.skip(Gap::Wide),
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
            '√' => Some(Kind::Root(2)),
            '∛' => Some(Kind::Root(3)),
            '∜' => Some(Kind::Root(4)),
            _ if self.is_domain_quote(c, start) => {
                self.take_while(|next| next != c && next != '\n');
                self.eat(&c.to_string());
                Some(Kind::Quoted)
            }
            ',' => Some(Kind::Comma),
            // PARI's mark for a column vector.
            '~' if self.text[..start].ends_with(']') => None,
            '=' | ':' => {
                self.eat("=");
                Some(if c == '=' { Kind::Equals } else { Kind::Assign })
            }
            '(' | '%' | '_' | '[' if self.prompt(start) => Some(Kind::Prompt),
            '%' => Some(match self.take_while(|c| c.is_ascii_alphanumeric()) {
                "i" => Kind::Name("I".into()),
                name @ ("pi" | "e") => Kind::Name(name.into()),
                _ => Kind::Other(c),
            }),
            '(' | '[' | '{' => Some(Kind::Open(c)),
            ')' | ']' | '}' => Some(Kind::Close(c)),
            '\\' => self.command(start)?,
            _ => match letter_name(c) {
                Some(name) => Some(self.name(name)?),
                None => Some(Kind::Other(c)),
            },
        })
    }

    /// Only SymPy's `domain='…'` has a use for a string.
    fn is_domain_quote(&self, c: char, offset: usize) -> bool {
        let keyword = || self.text[..offset].trim_end_matches(' ').strip_suffix('=');
        matches!(c, '\'' | '"')
            && keyword().is_some_and(|before| before.trim_end_matches(' ').ends_with("domain"))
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

    /// What follows `\sqrt`.
    fn latex_root(&mut self, start: usize) -> Result<Kind> {
        let mut index = Some(2);
        if self.eat("[") {
            index = self.take_while(|c| c.is_ascii_digit()).parse().ok();
            index = index.filter(|&index| index > 0 && self.eat("]"));
        }
        let cause = match self.rest().trim_start().as_bytes() {
            [b'0'..=b'9', b'0'..=b'9' | b'.', ..] => {
                "ambiguous: put the number under this root in braces"
            }
            _ if let Some(index) = index => return Ok(Kind::Root(index)),
            _ => "the index of a root must be a positive whole number",
        };
        Err(ParseError::at(self.text, start, cause))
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
        Ok(match command {
            "cdot" | "times" => Some(Kind::Times),
            "div" => Some(Kind::Slash),
            "frac" | "dfrac" | "tfrac" => Some(Kind::Fraction),
            "sqrt" => Some(self.latex_root(start)?),
            "left" | "right" | "big" | "Big" | "bigl" | "bigr" => None,
            "quad" | "qquad" => self.skip(Gap::Wide),
            _ if let Some(name) = command_name(command) => Some(self.name(name.to_owned())?),
            _ => {
                return Err(ParseError::at(
                    self.text,
                    start,
                    format!("`\\{command}` is not part of a polynomial"),
                ));
            }
        })
    }
}
