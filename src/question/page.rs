//! Where an answer is written, with the parts that all answers share.

use std::fmt::{self, Display};
use std::io::Write;

use num_bigint::BigInt;

use super::stopwatch::Stopwatch;
use crate::base::error::{Error, Note, Result};
use crate::base::gather::Gather;
use crate::poly::ParametricPoly;
use crate::region::Cell;
use crate::ring::modulus_of;
use crate::ring::{AlgebraicField, Numbers, Ring};
use crate::text::json::{Json, Object};
use crate::text::{Notation, field_clause, minimal_polynomials};

/// The form in which an [`Answer`](super::Answer) is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// For people.
    Text,
    /// One object, in the schema that the manual of the command describes.
    Json,
    /// As [`Notation::Latex`].
    Latex,
    /// As [`Notation::Sympy`].
    Sympy,
    /// As [`Notation::Mathematica`].
    Mathematica,
    /// A picture of the regions, for one or two real parameters.
    Svg,
}

/// By the names that the command's `--format` takes, such as `latex`.
impl std::str::FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Ok(match name {
            "text" => Self::Text,
            "json" => Self::Json,
            "latex" => Self::Latex,
            "sympy" => Self::Sympy,
            "mathematica" => Self::Mathematica,
            "svg" => Self::Svg,
            _ => return Err(Error::invalid(format!("`{name}` is not a format"))),
        })
    }
}

impl Format {
    /// Whether it can hold more than a formula.
    pub(super) fn is_text_or_json(self) -> bool {
        matches!(self, Self::Text | Self::Json)
    }

    pub(super) fn notation(self) -> Notation {
        match self {
            Self::Text | Self::Svg => Notation::Text,
            Self::Json => Notation::Expanded,
            Self::Latex => Notation::Latex,
            Self::Sympy => Notation::Sympy,
            Self::Mathematica => Notation::Mathematica,
        }
    }
}

/// The main variable and the parameters.
pub(super) struct Names {
    pub(super) variable: String,
    pub(super) parameters: Vec<String>,
}

impl Names {
    #[inline(never)]
    pub(super) fn of<K: Ring>(f: &ParametricPoly<K>) -> Self {
        let parameters = f.ring().variables().map(str::to_owned).gather();
        Self { variable: f.variable().to_owned(), parameters }
    }
}

/// What an answer says of its coefficients.
pub(super) struct Preamble {
    pub(super) field: AlgebraicField,
    pub(super) modulus: Option<BigInt>,
    /// Each named root, with its minimal polynomial.
    adjoined: Vec<(String, String)>,
    /// Both in words, each after a comma.
    pub(super) clause: String,
    /// What the polynomials stand for, after a comma, if they were matrices.
    pub(super) subject: &'static str,
    /// The factors of the typed denominators.
    pub(super) poles: Vec<String>,
}

impl Preamble {
    pub(super) fn of<K: Ring>(base: &K) -> Self {
        let modulus = modulus_of(base).map(|field| field.modulus().clone());
        Self {
            field: Numbers::of(base).expect("a question is solved in a standard ring").field,
            modulus,
            adjoined: minimal_polynomials(base),
            clause: field_clause(base),
            subject: "",
            poles: Vec::new(),
        }
    }
}

/// The note for a format that cannot show the denominators of a cell.
pub(super) fn hidden_poles<K: Ring>(cell: &Cell<K>, format: Format) -> Option<Note> {
    let is_hidden = cell.nonzero().len() > 0 && !format.is_text_or_json();
    is_hidden
        .then(|| Note::new(format!("the answer assumes {cell}, which this format does not show")))
}

pub(super) struct Page<'a> {
    pub(super) format: Format,
    pub(super) out: &'a mut dyn Write,
    pub(super) preamble: &'a Preamble,
    pub(super) clock: &'a Stopwatch,
    pub(super) is_summary: bool,
    pub(super) is_timed: bool,
}

impl Page<'_> {
    pub(super) fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    pub(super) fn write(&mut self, text: impl Display) -> Result<()> {
        self.write_any(&text)
    }

    #[inline(never)]
    fn write_any(&mut self, text: &dyn Display) -> Result<()> {
        write!(self.out, "{text}").map_err(|error| Error::io(&error))
    }

    /// Writes a line whose text goes out as it is made.
    pub(super) fn write_line(
        &mut self,
        text: &dyn Fn(&mut fmt::Formatter) -> fmt::Result,
    ) -> Result<()> {
        self.write(format_args!("{}\n", fmt::from_fn(text)))
    }

    /// Starts the JSON object with the keys that describe the input, and leaves it open.
    pub(super) fn open_json(&mut self, names: &Names) -> Result<()> {
        let parameters = Json::list(names.parameters.iter().map(Json::string));
        let mut keys = Object::new().with("variable", Json::string(&names.variable));
        keys = keys.with("parameters", parameters);
        if let Some(modulus) = &self.preamble.modulus {
            keys = keys.with("modulus", Json::string(modulus));
        }
        if !self.preamble.adjoined.is_empty() {
            let root = |(name, minimal): &(String, String)| {
                Object::new()
                    .with("name", Json::string(name))
                    .with("polynomial", Json::string(minimal))
            };
            keys = keys.with("adjoined", Json::list(self.preamble.adjoined.iter().map(root)));
        }
        if !self.preamble.poles.is_empty() {
            keys = keys.with("nonzero", Json::list(self.preamble.poles.iter().map(Json::string)));
        }
        self.write(format_args!(r#"{{"schema":1{}"#, keys.continuation()))
    }

    /// Adds the remaining keys and ends the object.
    pub(super) fn close_json(&mut self, mut keys: Object) -> Result<()> {
        if self.is_timed {
            let seconds = self.clock.total().as_secs_f64();
            keys = keys.with("seconds", Json::number(format_args!("{seconds:.9}")));
        }
        self.write(format_args!("{}}}\n", keys.continuation()))
    }

    pub(super) fn write_json(&mut self, names: &Names, keys: Object) -> Result<()> {
        self.open_json(names)?;
        self.close_json(keys)
    }

    /// The start of a header, which says what was read as the variable and the parameters, and their values.
    pub(super) fn header<K: Ring>(&self, title: &str, names: &Names, point: &Cell<K>) -> String {
        let word = match (point.zero().len(), point.nonzero().len()) {
            (0, 0) => None,
            (0, _) => Some("for"),
            _ => Some("at"),
        };
        self.header_with(
            title,
            names,
            &word.map(|word| format!(", {word} {point}")).unwrap_or_default(),
        )
    }

    #[inline(never)]
    fn header_with(&self, title: &str, names: &Names, at: &str) -> String {
        let parameters = match names.parameters.as_slice() {
            [] => String::new(),
            [one] => format!(", with parameter {one}"),
            several => format!(", with parameters {}", several.join(", ")),
        };
        let Preamble { subject, clause, .. } = self.preamble;
        format!("{title} in {}{subject}{clause}{parameters}{at}", names.variable)
    }
}
