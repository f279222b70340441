//! Why a command ended early, and the message and exit status for each cause.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use subresultant::question::Note;
use subresultant::{Error, Limit, Remedy};

pub const LIMIT_REACHED: u8 = 3;

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    Counterexample(String),
    BadInput(String),
    Library(Error),
    Output(io::Error),
}

/// Writes a line to standard error, which may be closed.
pub fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn tell_note(note: &Note) {
    tell(format_args!("note: {}", with_hint(note, "; ", note.remedy())));
}

/// The remedy in terms of options.
fn hint(remedy: Remedy) -> Option<&'static str> {
    Some(match remedy {
        Remedy::DeclareNames => "--params declares the parameters, and --var the variable",
        Remedy::NameVariable => "--var names another",
        Remedy::GiveModulus => "--mod gives the modulus",
        Remedy::Adjoin => "--adjoin names a root of a polynomial, as in --adjoin 'I^2 + 1'",
        Remedy::ChangeAlgorithm => "another --algorithm has no such limit",
        Remedy::RaiseBudget => "--budget allows more work, and --format json lists them all",
        Remedy::RaiseLimit(Limit::Exponent) => "--max-exponent raises it",
        Remedy::RaiseLimit(Limit::Expansion) => "--max-expansion raises it",
        Remedy::RaiseLimit(Limit::Indices) => "--max-indices raises it",
        Remedy::RaiseLimit(Limit::Memory) => "--max-memory raises it",
        _ => return None,
    })
}

pub fn with_hint(message: impl Display, joint: &str, remedy: Option<Remedy>) -> String {
    match remedy.and_then(hint) {
        Some(hint) => format!("{message}{joint}{hint}"),
        None => message.to_string(),
    }
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => (2, format!("cannot write the output: {error}")),
            Self::Counterexample(message) => (1, message),
            Self::BadInput(message) => (2, message),
            Self::Library(error) => {
                let is_limit = matches!(error, Error::LimitExceeded { .. });
                let joint = if is_limit { "; " } else { "\nhint: " };
                (if is_limit { LIMIT_REACHED } else { 2 }, with_hint(&error, joint, error.remedy()))
            }
        };
        tell(format_args!("error: {message}"));
        ExitCode::from(status)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
