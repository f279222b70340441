//! From a request in JSON to its reply.

use std::collections::BTreeMap;
use std::io::Write;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use subresultant::question::{Answer, ComplexPoly, Format, Note, Request, Spelling};
use subresultant::{AlgebraicField, Error, Input, Limit, ParametricPoly, RealAlgebraic};

use crate::failure::{Failure, hint};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Asked<'a> {
    command: String,
    #[serde(default, borrow)]
    input: Option<&'a RawValue>,
    /// They stay as text, so that no long number is rounded.
    #[serde(default, borrow)]
    settings: BTreeMap<String, &'a RawValue>,
    #[serde(default)]
    formats: Option<Vec<String>>,
}

#[derive(Serialize)]
struct Reading {
    text: String,
    variable: String,
    parameters: Vec<String>,
}

#[derive(Default, Serialize)]
struct Reply {
    answer: BTreeMap<String, Box<RawValue>>,
    /// The formats that this answer does not have, while it has another.
    unavailable: BTreeMap<String, Failure>,
    notes: Vec<String>,
    reading: Option<Reading>,
    #[serde(skip_serializing_if = "Option::is_none")]
    coefficients: Option<Vec<[f64; 2]>>,
}

/// The texts of a string, a number, a truth value, or a list of those.
fn texts(value: &RawValue, what: &str) -> Result<Vec<String>, Failure> {
    let one = |value: &RawValue| match value.get().as_bytes()[0] {
        b'"' => serde_json::from_str(value.get()).map_err(Failure::request),
        b'[' | b'{' | b'n' => Err(Failure::request(format!(
            "`{what}` must be a string, a number, true, false, or a list of those"
        ))),
        _ => Ok(value.get().to_owned()),
    };
    serde_json::from_str::<Vec<&RawValue>>(value.get())
        .unwrap_or(vec![value])
        .into_iter()
        .map(one)
        .collect()
}

/// A text that may not outgrow its room. A table of subresultants is otherwise written without end.
struct Bounded {
    bytes: Vec<u8>,
    room: u64,
}

impl Write for Bounded {
    fn write(&mut self, more: &[u8]) -> std::io::Result<usize> {
        if (self.bytes.len() + more.len()) as u64 > self.room {
            return Err(std::io::ErrorKind::OutOfMemory.into());
        }
        self.bytes.write(more)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

fn written(answer: &mut Answer, format: Format, memory: u64) -> Result<Box<RawValue>, Failure> {
    /// As bytes that grow by doubling, as a value, and in the reply.
    const COPIES: u64 = 6;
    let mut text = Bounded { bytes: Vec::new(), room: memory / COPIES };
    match answer.write(format, &mut text) {
        Err(Error::Io { .. }) => return Err(Failure::too_long()),
        outcome => outcome?,
    }
    let text = String::from_utf8_lossy(text.bytes.trim_ascii_end());
    let value = if format == Format::Json {
        RawValue::from_string(text.into_owned())
    } else {
        serde_json::value::to_raw_value(&text)
    };
    value.map_err(Failure::internal)
}

/// The two parts of each coefficient, from the highest, if all are numbers.
fn approximated(ComplexPoly { real, imaginary, .. }: &ComplexPoly) -> Option<Vec<[f64; 2]>> {
    let number = |f: &ParametricPoly<AlgebraicField>, power| {
        let exact = f.ring().as_constant(&f.coefficient(power))?;
        Some(RealAlgebraic::new(f.ring().base(), &exact).ok()?.to_f64())
            .filter(|value| value.is_finite())
    };
    let degree = real.degree().max(imaginary.degree())?;
    (0..=degree)
        .rev()
        .map(|power| Some([number(real, power)?, number(imaginary, power)?]))
        .collect()
}

fn reading(input: &Input) -> Reading {
    Reading {
        text: input.to_string(),
        variable: input.variable().to_owned(),
        parameters: input.parameters().to_vec(),
    }
}

fn note(note: &Note) -> String {
    hint(note.remedy()).map_or_else(|| note.to_string(), |hint| format!("{note}; {hint}"))
}

fn answered(bytes: &[u8], cancel: Arc<AtomicBool>) -> Result<Reply, Failure> {
    let asked: Asked = serde_json::from_slice(bytes).map_err(Failure::request)?;
    let names = asked.formats.unwrap_or_else(|| vec!["json".into()]);
    let formats = names.iter().map(|name| name.parse()).collect::<Result<Vec<Format>, _>>()?;
    let &first = formats.first().ok_or_else(|| Failure::request("`formats` is empty"))?;
    let mut request = Request::new(&asked.command, Spelling::Keywords)?;
    for (name, value) in &asked.settings {
        request = texts(value, name)?
            .iter()
            .try_fold(request, |request, text| request.set(name, text))?;
    }
    let options = request.options().cancel_flag(cancel);
    let input = match asked.input {
        Some(value) => Some(request.parser(&options).read_each(&texts(value, "input")?)?),
        None => None,
    };
    let mut reply = Reply { reading: input.as_ref().map(reading), ..Reply::default() };
    let question = request.question(input)?;
    let mut answer = question.answer(&options)?;
    for (name, format) in names.into_iter().zip(formats) {
        match written(&mut answer, format, options.allowed(Limit::Memory)) {
            Ok(text) => drop(reply.answer.insert(name, text)),
            Err(failure) if format == first => return Err(failure),
            Err(failure) => drop(reply.unavailable.insert(name, failure)),
        }
    }
    reply.notes = question.notes().iter().chain(&answer.notes(first)).map(note).collect();
    reply.coefficients = answer.located_polynomial().and_then(approximated);
    Ok(reply)
}

pub fn reply(request: &[u8], cancel: Arc<AtomicBool>) -> String {
    let text = answered(request, cancel)
        .and_then(|reply| serde_json::to_string(&reply).map_err(Failure::internal));
    text.unwrap_or_else(|failure| failure.reply())
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    fn ask(request: &str) -> Value {
        serde_json::from_str(&super::reply(request.as_bytes(), Default::default())).unwrap()
    }

    #[test]
    fn a_long_modulus_is_not_rounded() {
        let reply = ask(
            r#"{"command":"gcd","input":["x^2-1","x-1"],"settings":{"mod":170141183460469231731687303715884105727}}"#,
        );
        assert_eq!(
            reply["answer"]["json"]["cases"][0]["gcd"],
            "x + 170141183460469231731687303715884105726"
        );
    }

    #[test]
    fn only_the_first_format_must_exist() {
        let with = |formats| {
            ask(&json!({"command": "gcd", "input": "2x; x^2", "formats": formats}).to_string())
        };
        assert_eq!(with(["latex", "svg"])["answer"], json!({"latex": "x"}));
        assert_eq!(with(["latex", "svg"])["unavailable"]["svg"]["kind"], "unsupported");
        assert_eq!(with(["svg", "latex"])["error"]["kind"], "unsupported");
    }

    #[test]
    fn a_closed_loop_has_its_coefficients() {
        let reply = ask(
            r#"{"command":"stability","input":"K/(s+1)","settings":{"feedback":true,"at":"K=2"}}"#,
        );
        assert_eq!(reply["coefficients"], json!([[1.0, 0.0], [3.0, 0.0]]));
        assert_eq!(
            reply["reading"],
            json!({"text": "K/(s + 1)", "variable": "s", "parameters": ["K"]})
        );
    }

    #[test]
    fn each_failure_has_its_kind_and_cause() {
        for (request, kind, cause) in [
            ("", "request", "EOF"),
            (r#"{"command":"gcd","inputs":"x"}"#, "request", "inputs"),
            (r#"{"command":"gcd","input":[["x"]]}"#, "request", "`input` must be"),
            (r#"{"command":"gcd","input":"x","formats":[]}"#, "request", "empty"),
            (r#"{"command":"gcf","input":"x"}"#, "input", "no command"),
            (r#"{"command":"gcd","input":"x","settings":{"modulus":7}}"#, "input", "modulus="),
            (r#"{"command":"gcd","input":"x^9","settings":{"max_exponent":3}}"#, "limit", "limit"),
            (
                r#"{"command":"generic","settings":{"degrees":[5,5,5],"max_memory":4}}"#,
                "limit",
                "memory",
            ),
        ] {
            let error = &ask(request)["error"];
            assert!(
                error["kind"] == kind && error["message"].as_str().unwrap().contains(cause),
                "{request}: {error}"
            );
        }
        let error = &ask(r#"{"command":"gcd","input":"x\n2*ax^2"}"#)["error"];
        assert_eq!([&error["line"], &error["column"]], [2, 3]);
        assert!(error["remedy"].as_str().unwrap().contains("params="));
    }
}
