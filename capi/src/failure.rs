//! Why a request has no answer.

use serde::Serialize;
use subresultant::question::Spelling;
use subresultant::{Error, Limit, Remedy};

#[derive(Debug, Serialize)]
pub struct Failure {
    kind: &'static str,
    message: String,
    remedy: Option<String>,
    line: Option<usize>,
    column: Option<usize>,
}

pub fn hint(remedy: Option<Remedy>) -> Option<String> {
    Spelling::Keywords.hint(remedy?)
}

impl Failure {
    fn new(kind: &'static str, message: String) -> Self {
        Self { kind, message, remedy: None, line: None, column: None }
    }

    /// The request is not of the right form.
    pub fn request(cause: impl ToString) -> Self {
        Self::new("request", cause.to_string())
    }

    pub fn internal(cause: impl ToString) -> Self {
        Self::new("internal", cause.to_string())
    }

    /// The text of an answer would not fit in memory.
    pub fn too_long() -> Self {
        let remedy = hint(Some(Remedy::RaiseLimit(Limit::Memory)));
        Self { remedy, ..Self::new("limit", "the answer's text passes the limit on memory".into()) }
    }

    pub fn reply(&self) -> String {
        serde_json::json!({ "error": self }).to_string()
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let (kind, place) = match &error {
            Error::Parse(fault) => ("input", Some((fault.line(), fault.column()))),
            Error::LimitExceeded { .. } => ("limit", None),
            Error::Unsupported(_) => ("unsupported", None),
            Error::Cancelled => ("cancelled", None),
            _ => ("input", None),
        };
        let (line, column) = place.unzip();
        Self { remedy: hint(error.remedy()), line, column, ..Self::new(kind, error.to_string()) }
    }
}
