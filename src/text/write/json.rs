//! The parts of JSON answers. They are only ever written, so a value is just its text.

use std::fmt::{self, Display, Write};

use super::Notation;
use crate::base::gather::Gather;
use crate::poly::{MultivariateRing, ParametricPoly, Sparse};
use crate::ring::Ring;

pub struct Json(String);

impl Json {
    pub(crate) fn number(value: impl Display) -> Self {
        Self(value.to_string())
    }

    pub(crate) fn boolean(value: bool) -> Self {
        Self(value.to_string())
    }

    pub(crate) fn string(value: impl Display) -> Self {
        Self::quoted(&value.to_string())
    }

    fn quoted(text: &str) -> Self {
        let mut quoted = String::from('"');
        let mut rest = text;
        while let Some(at) = rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | ..b' ')) {
            let _ = write!(quoted, "{}\\u{:04x}", &rest[..at], rest.as_bytes()[at]);
            rest = &rest[at + 1..];
        }
        Self(quoted + rest + "\"")
    }

    pub(crate) fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::bracketed(items.into_iter().map(|item| item.into().0).gather())
    }

    #[inline(never)]
    fn bracketed(items: Vec<String>) -> Self {
        Self(format!("[{}]", items.join(",")))
    }

    pub(crate) fn or_null(value: Option<impl Into<Self>>) -> Self {
        value.map_or_else(|| Self("null".into()), Into::into)
    }
}

impl Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Keys and values in the order given, each after a comma.
pub struct Object(String);

impl Object {
    pub(crate) fn new() -> Self {
        Self(String::new())
    }

    pub(crate) fn with(self, key: &'static str, value: impl Into<Json>) -> Self {
        self.followed_by(key, value.into())
    }

    #[inline(never)]
    fn followed_by(mut self, key: &str, value: Json) -> Self {
        self.0.extend([",\"", key, "\":", &value.0]);
        self
    }

    /// The keys as they go on after those of another object.
    pub(crate) fn continuation(&self) -> &str {
        &self.0
    }
}

impl From<Object> for Json {
    fn from(object: Object) -> Self {
        Self(format!("{{{}}}", object.0.trim_start_matches(',')))
    }
}

impl From<usize> for Json {
    fn from(value: usize) -> Self {
        Self::number(value)
    }
}

pub(crate) fn polynomial<K: Ring>(f: &ParametricPoly<K>) -> Json {
    Json::string(Notation::Expanded.parametric(f))
}

pub(crate) fn coefficient<K: Ring>(ring: &MultivariateRing<K>, p: &Sparse<K>) -> Json {
    Json::string(Notation::Expanded.coefficient(ring, p))
}

/// `true`, or null for what is not known.
pub(crate) fn proved(is_proved: bool) -> Json {
    Json::or_null(is_proved.then(|| Json("true".into())))
}

#[cfg(test)]
mod tests {
    use super::Json;

    #[test]
    fn any_string_reads_back() {
        let text: String = ('\0'..'\u{200}').chain(['𝑥', '"']).collect();
        assert_eq!(serde_json::from_str::<String>(&Json::string(&text).0).unwrap(), text);
    }
}
