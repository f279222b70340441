//! The crate's error type and the limits that it reports.

use std::fmt;

/// The result of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call gave no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The text is not a list of polynomials.
    Parse(ParseError),
    /// An argument is outside the function's domain; the message names the cause.
    InvalidInput(String),
    /// The request is sound, but not available over this ring or with this algorithm.
    Unsupported(String),
    /// A reader or a writer failed.
    #[non_exhaustive]
    Io {
        /// The kind of its error.
        kind: std::io::ErrorKind,
        /// Its text.
        message: String,
    },
    /// The polynomials are over different rings or in different variables.
    RingMismatch,
    /// A division that is exact in every integral domain was not, so the ring breaks its laws.
    InexactDivision,
    /// Euclid's algorithm over a [`ResidueRing`](crate::ResidueRing) met a leading coefficient with no inverse.
    #[non_exhaustive]
    FactorFound {
        /// A divisor of the modulus, other than 1 and itself.
        factor: num_bigint::BigInt,
    },
    /// The work would pass a limit, which [`Options::limit`](crate::Options::limit) raises unless it is fixed.
    #[non_exhaustive]
    LimitExceeded {
        /// The limit that was reached.
        limit: Limit,
        /// Its value during the call.
        allowed: u64,
    },
    /// The flag given to [`Options::cancel_flag`](crate::Options::cancel_flag) was set.
    Cancelled,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse(error) => error.fmt(f),
            Self::InvalidInput(message) | Self::Unsupported(message) | Self::Io { message, .. } => {
                f.write_str(message)
            }
            Self::RingMismatch => {
                f.write_str("the polynomials are over different rings or in different variables")
            }
            Self::InexactDivision => f.write_str(
                "a division that must be exact failed, so the ring is not an integral domain",
            ),
            Self::FactorFound { factor } => write!(
                f,
                "a leading coefficient has no inverse, which reveals the factor {factor} of the modulus"
            ),
            Self::LimitExceeded { limit, allowed } => {
                write!(f, "this passes the limit on {limit}, which is {}", limit.amount(*allowed))
            }
            Self::Cancelled => f.write_str("cancelled"),
        }
    }
}

impl std::error::Error for Error {}

impl Error {
    /// What the caller could change so that the call may succeed, for a front end to put in its own words.
    pub fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::Parse(error) => error.0.remedy,
            Self::LimitExceeded {
                limit: Limit::Nesting | Limit::Indeterminates | Limit::FieldDegree | Limit::Rows,
                ..
            } => None,
            Self::LimitExceeded { limit: Limit::Columns, .. } => Some(Remedy::ChangeAlgorithm),
            Self::LimitExceeded { limit, .. } => Some(Remedy::RaiseLimit(*limit)),
            _ => None,
        }
    }

    /// A fault in text, with its remedy.
    pub(crate) fn remedied_by(mut self, remedy: Option<Remedy>) -> Self {
        if let Self::Parse(ParseError(fault)) = &mut self {
            fault.remedy = remedy;
        }
        self
    }

    /// A fault in text, saying which text it is in.
    pub(crate) fn within(mut self, place: &str) -> Self {
        if let Self::Parse(ParseError(fault)) = &mut self {
            fault.cause = format!("{place}: {}", fault.cause);
        }
        self
    }

    /// A fault in one line that stood for `text` after some `skipped` characters, as a fault in `text`.
    pub(crate) fn shown_in(self, text: &str, skipped: usize) -> Self {
        let Self::Parse(ParseError(fault)) = self else { return self };
        let place = text.char_indices().nth(skipped + fault.column - 1);
        ParseError::at(text, place.map_or(text.len(), |place| place.0), fault.cause)
            .remedied_by(fault.remedy)
    }

    #[cold]
    pub(crate) fn io(error: &std::io::Error) -> Self {
        Self::Io { kind: error.kind(), message: error.to_string() }
    }

    #[cold]
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::InvalidInput(message.into())
    }

    #[cold]
    pub(crate) fn unsupported(message: &str) -> Self {
        Self::Unsupported(message.to_owned())
    }
}

/// A change that may remove an [`Error`], or the reason for a note.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// Declare the parameters, or name the main variable.
    DeclareNames,
    /// Name the main variable.
    NameVariable,
    /// Give the modulus apart from the polynomials.
    GiveModulus,
    /// Adjoin a root of a polynomial, by [`Parser::adjoin`](crate::Parser::adjoin).
    Adjoin,
    /// Choose another [`Algorithm`](crate::Algorithm).
    ChangeAlgorithm,
    /// Raise [`Options::budget`](crate::Options::budget).
    RaiseBudget,
    /// Raise this limit.
    RaiseLimit(Limit),
    /// Have the text read as a matrix, by [`Parser::matrices`](crate::Parser::matrices).
    ReadAsMatrix,
    /// Ask about stability in the unit disc.
    UseDisc,
    /// Have a list read as one polynomial, by [`Parser::coefficients`](crate::Parser::coefficients).
    ReadAsCoefficients,
    /// Say which loop of a transfer function is meant.
    ChooseLoop,
}

/// Something to tell the person who asked, which is no error. It displays as a clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    text: String,
    remedy: Option<Remedy>,
}

impl Note {
    pub(crate) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), remedy: None }
    }

    pub(crate) fn remedied_by(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    pub(crate) fn undecided() -> Self {
        Self::new("some cases are undecided").remedied_by(Remedy::RaiseBudget)
    }

    /// What to change if this was not wanted.
    pub fn remedy(&self) -> Option<Remedy> {
        self.remedy
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// A bound on the size of a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// How deep brackets and powers nest in text: 200, and never more.
    Nesting,
    /// The largest degree in any one name that text may expand to: 1,000,000 by default.
    Exponent,
    /// The word operations spent multiplying out the products and powers in text: 5·10⁸ by default.
    Expansion,
    /// The number of multi-indices in one table, or of cases in one answer: 1,000,000 by default.
    Indices,
    /// The estimated bytes held at one time: 8 GiB by default.
    Memory,
    /// The coefficients of generic polynomials, whose exponents take the square of their number: always 10,000.
    Indeterminates,
    /// The columns of the matrix that [`Algorithm::Minors`](crate::Algorithm::Minors) expands: always 128.
    Columns,
    /// The degree of an [`AlgebraicField`](crate::AlgebraicField) over ℚ or 𝔽ₚ: always 256.
    FieldDegree,
    /// The rows of a matrix in text: always 500.
    Rows,
}

impl Limit {
    pub(crate) const DEFAULTS: [u64; 9] =
        [200, 1_000_000, 500_000_000, 1_000_000, 8 << 30, 10_000, 128, 256, 500];

    /// The value that [`Options::new`](crate::Options::new) gives this limit.
    pub fn default_value(self) -> u64 {
        Self::DEFAULTS[self as usize]
    }

    fn amount(self, value: u64) -> String {
        match self {
            Self::Memory if value.is_multiple_of(1 << 20) => format!("{} MiB", value >> 20),
            Self::Memory => format!("{value} bytes"),
            Self::Expansion => format!("{value} word operations"),
            _ => value.to_string(),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Nesting => "nesting",
            Self::Exponent => "exponents",
            Self::Expansion => "the size of an expansion",
            Self::Indices => "the number of indices",
            Self::Memory => "memory",
            Self::Indeterminates => "the number of indeterminates",
            Self::Columns => "the columns of an expansion by minors",
            Self::FieldDegree => "the degree of a field extension",
            Self::Rows => "the rows of a matrix",
        })
    }
}

/// The place and the cause of a fault in text. It displays with a caret under the place.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError(Box<Fault>);

/// It is boxed because every `Result` has room for an error, and every `?` copies one.
#[derive(Clone, PartialEq, Eq)]
struct Fault {
    line: usize,
    column: usize,
    cause: String,
    excerpt: String,
    caret: usize,
    remedy: Option<Remedy>,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fault { line, column, cause, excerpt, caret, .. } = &*self.0;
        write!(f, "line {line}, column {column}: {cause}\n  {excerpt}\n  {:caret$}^", "")
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fault { line, column, cause, excerpt, caret, remedy } = &*self.0;
        f.debug_struct("ParseError")
            .field("line", line)
            .field("column", column)
            .field("cause", cause)
            .field("excerpt", excerpt)
            .field("caret", caret)
            .field("remedy", remedy)
            .finish()
    }
}

impl std::error::Error for ParseError {}

impl ParseError {
    /// The fault at byte `offset` of `text`.
    #[cold]
    pub(crate) fn at(text: &str, offset: usize, cause: impl Into<String>) -> Error {
        Error::Parse(Self::located(text, offset, cause.into()))
    }

    fn located(text: &str, offset: usize, cause: String) -> Self {
        const CONTEXT: usize = 36;
        let start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
        let line = text[start..].lines().next().unwrap_or("");
        let before = text[start..offset].chars().count();
        let skipped = before.saturating_sub(CONTEXT);
        let shown = line.chars().skip(skipped).take(2 * CONTEXT);
        Self(Box::new(Fault {
            line: text[..start].matches('\n').count() + 1,
            column: before + 1,
            cause,
            excerpt: shown.map(|c| if c.is_control() { ' ' } else { c }).collect(),
            caret: before - skipped,
            remedy: None,
        }))
    }

    /// The line of the fault, from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column of the fault in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// What is wrong there.
    pub fn message(&self) -> &str {
        &self.0.cause
    }
}
