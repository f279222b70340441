//! The pieces that text is cut into.

use std::sync::Arc;

use super::run::Run;

/// Where it stands in a list, this ends a polynomial whatever came before.
pub(super) const HARD_BREAK: char = '\u{1e}';

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// digits·10^exponent.
    Number {
        digits: String,
        exponent: i64,
    },
    /// Letters with their digits and subscripts, which may be one name or several.
    Word(String),
    /// Surely one name.
    Name(String),
    Plus,
    Minus,
    Times,
    Slash,
    Caret,
    /// The start of an exponent in raised characters.
    Raised,
    Fraction,
    /// A radical sign with its index, before one number or bracket.
    Root(u32),
    Open(char),
    Close(char),
    Comma,
    Semicolon,
    Newline,
    Equals,
    Assign,
    /// A label that another system prints before a result.
    Prompt,
    /// The name of a call, whose bracket follows.
    Call(Call),
    /// Many terms of a sum, each with its sign.
    Run(Arc<Run>),
    /// A string in the arguments of a call.
    Quoted,
    Other(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Call {
    Poly,
    Mod,
    Eq,
    Rational,
}

/// What lies between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    /// A tab, a run of spaces, a quote or a line break, which may be meant to separate two polynomials.
    Wide,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) offset: usize,
    pub(super) gap: Gap,
}

impl Token {
    pub(super) fn spelling(&self) -> Option<&str> {
        match &self.kind {
            Kind::Word(spelling) | Kind::Name(spelling) => Some(spelling),
            _ => None,
        }
    }

    /// Its spelling, or all the words of a run.
    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        let in_run = if let Kind::Run(run) = &self.kind { run.words.as_slice() } else { &[] };
        in_run.iter().map(String::as_str).chain(self.spelling())
    }

    pub(super) fn has_times(&self) -> bool {
        self.kind == Kind::Times || matches!(&self.kind, Kind::Run(run) if run.has_star)
    }

    pub(super) fn ends_operand(&self) -> bool {
        matches!(self.kind, Kind::Number { .. } | Kind::Word(_) | Kind::Name(_) | Kind::Close(_))
    }

    /// The digits of a number written as a plain integer.
    pub(super) fn integer(&self) -> Option<&str> {
        match &self.kind {
            Kind::Number { digits, exponent: 0 } => Some(digits),
            _ => None,
        }
    }

    pub(super) fn awaits_operand(&self) -> bool {
        use Kind::{Assign, Caret, Equals, Minus, Plus, Prompt, Slash, Times};
        matches!(self.kind, Plus | Minus | Times | Slash | Caret | Equals | Assign | Prompt)
    }
}

pub(super) enum Index<'t> {
    Natural(&'t str),
    Negative(&'t str),
}

/// The digits of `(2)` or `(-2)` directly after a name, and the tokens beyond.
pub(super) fn index_at(tokens: &[Token]) -> Option<(Index<'_>, &[Token])> {
    let [Token { kind: Kind::Open('('), gap: Gap::None, .. }, inside @ ..] = tokens else {
        return None;
    };
    let is_negative = inside.first()?.kind == Kind::Minus;
    let [size, Token { kind: Kind::Close(_), .. }, beyond @ ..] =
        &inside[usize::from(is_negative)..]
    else {
        return None;
    };
    let size = size.integer()?;
    Some((if is_negative { Index::Negative(size) } else { Index::Natural(size) }, beyond))
}
