//! Why a command ended early, and the message and exit status for each cause.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use subresultant::Error;

use crate::arguments::option_for;

pub const LIMIT_REACHED: u8 = 3;

pub const OVER_BUDGET: &str =
    "note: some cases are undecided; --budget allows more work, and --format json lists them all";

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

impl Failure {
    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => (2, format!("cannot write the output: {error}")),
            Self::Counterexample(message) => (1, message),
            Self::BadInput(message) => (2, message),
            Self::Library(error @ Error::LimitExceeded { limit, .. }) => (
                LIMIT_REACHED,
                option_for(limit).map_or_else(
                    || error.to_string(),
                    |option| format!("{error}; {option} raises it"),
                ),
            ),
            Self::Library(Error::Parse(error)) if error.message().contains("declare") => (
                2,
                format!("{error}\nhint: --params declares the parameters, and --var the variable"),
            ),
            Self::Library(Error::Parse(error)) if error.message().starts_with("`mod") => {
                (2, format!("{error}\nhint: --mod gives the modulus"))
            }
            Self::Library(error) => (2, error.to_string()),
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
