//! Why a command ended early, and the message and exit status for each cause.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use subresultant::question::{Note, Spelling};
use subresultant::{Error, Remedy};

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

pub fn with_hint(message: impl Display, joint: &str, remedy: Option<Remedy>) -> String {
    match remedy.and_then(|remedy| Spelling::Flags.hint(remedy)) {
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
