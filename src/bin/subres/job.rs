//! What every command works with: the options, the clock and the output.

use std::fmt::Display;
use std::io::Write;
use std::time::{Duration, Instant};

use serde_json::{Map, Value, json};
use subresultant::{BigInt, Options, ParametricPoly, Ring};

use crate::arguments::{Format, Shared};
use crate::failure::{Failure, Outcome, tell};
use crate::sink::Sink;
use crate::watch::Watch;

pub struct Job<'a> {
    pub shared: &'a Shared,
    pub options: Options,
    pub out: Sink,
    pub computing: Duration,
    /// From `--mod`, or from the input itself.
    pub modulus: Option<BigInt>,
    watch: Watch,
}

impl<'a> Job<'a> {
    pub fn start(shared: &'a Shared) -> Outcome<Self> {
        if shared.summary && !shared.format.is_text_or_json() {
            return Err(Failure::BadInput("--summary writes only text or json".into()));
        }
        let memory = shared.memory_limit();
        let watch = Watch::start(shared, memory)?;
        let out = watch.open_sink(shared)?;
        let recorder = watch.clone();
        let options = shared.options(memory).progress(move |progress| recorder.record(progress));
        Ok(Self {
            shared,
            options,
            out,
            computing: Duration::ZERO,
            modulus: shared.modulus.clone(),
            watch,
        })
    }

    pub fn is_json(&self) -> bool {
        self.shared.format == Format::Json
    }

    /// Runs the part of a command that `--time` reports.
    pub fn compute<T>(&mut self, work: impl FnOnce(&Options) -> T) -> T {
        let start = Instant::now();
        let result = work(&self.options);
        self.computing += start.elapsed();
        result
    }

    pub fn write(&mut self, text: impl Display) -> Outcome {
        if self.out.is_terminal() {
            self.watch.hide_bar();
        }
        Ok(write!(self.out, "{text}")?)
    }

    /// Starts the JSON object with the keys that describe the input, and leaves it open.
    pub fn open_json(&mut self, variable: &str, parameters: &[&str]) -> Outcome {
        let modulus =
            self.modulus.as_ref().map(|p| format!(r#","modulus":"{p}""#)).unwrap_or_default();
        self.write(format_args!(
            r#"{{"schema":1,"variable":{},"parameters":{}{modulus}"#,
            json!(variable),
            json!(parameters)
        ))
    }

    /// Adds the remaining keys and ends the object.
    pub fn close_json(&mut self, keys: Value) -> Outcome {
        let mut keys = if let Value::Object(keys) = keys { keys } else { Map::new() };
        keys.extend(
            self.shared.time.then(|| ("seconds".to_owned(), json!(self.computing.as_secs_f64()))),
        );
        keys.iter().try_for_each(|(key, value)| self.write(format_args!(r#","{key}":{value}"#)))?;
        self.write("}\n")
    }

    /// Writes a whole JSON answer about polynomials like `sample`.
    pub fn write_json<K: Ring>(&mut self, sample: &ParametricPoly<K>, keys: Value) -> Outcome {
        self.open_json(sample.variable(), &sample.ring().variables().collect::<Vec<_>>())?;
        self.close_json(keys)
    }

    /// The start of a header, which says what was read as the variable and the parameters.
    pub fn header<K: Ring>(&self, title: &str, sample: &ParametricPoly<K>) -> String {
        let modulus = self.modulus.as_ref().map(|p| format!(", modulo {p}")).unwrap_or_default();
        let parameters = match sample.ring().variables().collect::<Vec<_>>().as_slice() {
            [] => String::new(),
            [one] => format!(", with parameter {one}"),
            several => format!(", with parameters {}", several.join(", ")),
        };
        format!("{title} in {}{modulus}{parameters}", sample.variable())
    }

    pub fn finish(mut self, outcome: Outcome) -> Outcome {
        let outcome = outcome.and_then(|()| Ok(self.out.flush()?));
        self.watch.finish();
        if self.out.was_cut() {
            tell("\n[cut here: --output PATH or a pipe gives all of it]");
        }
        // The table of a failed verification is still a complete answer.
        if matches!(outcome, Ok(()) | Err(Failure::Counterexample(_))) {
            self.out.commit()?;
            if let Some(modulus) = &self.modulus
                && !self.shared.format.is_text_or_json()
            {
                tell(format_args!(
                    "note: the answer is modulo {modulus}, which this format does not show"
                ));
            }
            if self.shared.time && self.shared.format != Format::Json {
                tell(format_args!("computed in {:.6} s", self.computing.as_secs_f64()));
            }
        }
        outcome
    }
}
