//! The pieces that text is cut into.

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
    Open(char),
    Close(char),
    Comma,
    Semicolon,
    Newline,
    Equals,
    Assign,
    /// A label that another system prints before a result.
    Prompt,
    Quoted(String),
    Other(char),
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
