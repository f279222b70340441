//! The library's errors and notes, in Python's terms.

use pyo3::create_exception;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use subresultant::Remedy;
use subresultant::question::Spelling;

create_exception!(
    subresultant,
    Error,
    PyValueError,
    "A question that cannot be answered, with the cause."
);
create_exception!(subresultant, LimitError, Error, "A question that is too large for a limit.");

/// A message, with its remedy in terms of keywords.
pub fn with_hint(message: String, remedy: Option<Remedy>) -> String {
    let Some(hint) = remedy.and_then(|remedy| Spelling::Keywords.hint(remedy)) else {
        return message;
    };
    format!("{message}{}{hint}", if message.contains('\n') { "\nhint: " } else { "; " })
}

pub fn exception(error: subresultant::Error) -> PyErr {
    let message = with_hint(error.to_string(), error.remedy());
    match error {
        subresultant::Error::LimitExceeded { .. } => LimitError::new_err(message),
        _ => Error::new_err(message),
    }
}
