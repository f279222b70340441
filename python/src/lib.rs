//! The native half of the Python package: expressions go in, and an answer comes out as terms or in any format.

mod content;
mod errors;
mod trees;
mod values;
mod worker;

use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::PyDict;
use subresultant::question::{Answer, Expression, Format, Request, Spelling};
use subresultant::{Input, Parser};

use crate::errors::{Error, LimitError, exception, with_hint};
use crate::trees::expression;
use crate::worker::Worker;

/// A computed answer.
#[pyclass(frozen, module = "subresultant._native")]
struct Reply {
    #[pyo3(get)]
    content: Py<PyDict>,
    /// Readings of the input that its author may not expect, and what the answer lacks.
    #[pyo3(get)]
    notes: Vec<String>,
    #[pyo3(get)]
    variable: Option<String>,
    /// That of the numbers, if it is not zero.
    #[pyo3(get)]
    modulus: Option<subresultant::BigInt>,
    answer: Arc<Mutex<Answer>>,
    worker: Worker,
}

#[pymethods]
impl Reply {
    fn write(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let format: Format = format.parse().map_err(exception)?;
        let answer = self.answer.clone();
        let write = move || {
            let mut bytes = Vec::new();
            answer.lock().unwrap_or_else(PoisonError::into_inner).write(format, &mut bytes)?;
            Ok(String::from_utf8_lossy(bytes.trim_ascii_end()).into_owned())
        };
        self.worker.run(py, None, write)?.map_err(exception)
    }
}

/// A setting's value is a string, but for those that hold names or expressions.
fn with_setting(request: Request, name: &str, value: &Bound<'_, PyAny>) -> PyResult<Request> {
    match name {
        "params" => Ok(request.set_parameters(value.extract::<Vec<String>>()?)),
        "at" => request.set_value(value.get_item(0)?.extract()?, expression(&value.get_item(1)?)?),
        "assume" | "where" | "bound" | "adjoin" => request.set_expression(name, expression(value)?),
        "mod" => request.set(name, &value.extract::<subresultant::BigInt>()?.to_string()),
        _ => request.set(name, value.extract()?),
    }
    .map_err(exception)
}

/// Strings alone are read together, as the command reads its arguments.
fn read<'a>(parser: &Parser, items: &'a [Expression]) -> subresultant::Result<Input> {
    let text =
        |item: &'a Expression| if let Expression::Text(text) = item { Some(text) } else { None };
    match items.iter().map(text).collect::<Option<Vec<_>>>() {
        Some(texts) => parser.read_each(&texts),
        None => parser.read_expressions(items),
    }
}

/// Whether a call takes about as long as starting a thread would, so that nobody could want to interrupt it.
fn is_instant(
    command: &str,
    items: &[Expression],
    mut settings: impl Iterator<Item: AsRef<str>>,
) -> bool {
    const LARGEST: f64 = 60.0;
    let mut name = None;
    ["gcd", "lcm", "resultant", "discriminant", "prem"].contains(&command)
        && settings.all(|own| ["var", "no_cases"].contains(&own.as_ref()))
        && items.iter().map(|item| trees::size(item, &mut name)).sum::<f64>() <= LARGEST
}

/// `settings` are the names and values of a [`Request`].
#[pyfunction]
fn ask<'py>(
    py: Python<'py>,
    command: &str,
    items: Vec<Bound<'py, PyAny>>,
    settings: Vec<(String, Bound<'py, PyAny>)>,
    timeout: Option<f64>,
    report: Option<Bound<'py, PyAny>>,
) -> PyResult<Reply> {
    let worker = Worker::new(timeout)?;
    let request = Request::new(command, Spelling::Keywords).map_err(exception)?;
    let request = settings
        .iter()
        .try_fold(request, |request, (name, value)| with_setting(request, name, value))?;
    let items = items.iter().map(expression).collect::<PyResult<Vec<_>>>()?;
    let options = worker.watching(request.options());
    let is_instant = is_instant(command, &items, settings.iter().map(|(name, _)| name));
    let work = move || -> subresultant::Result<_> {
        let input =
            (!items.is_empty()).then(|| read(&request.parser(&options), &items)).transpose()?;
        let variable = input.as_ref().map(|input| input.variable().to_owned());
        let question = request.question(input)?;
        let answer = question.answer(&options)?;
        let notes = [question.notes(), &answer.notes(Format::Text)].concat();
        let notes = notes.iter().map(|note| with_hint(note.to_string(), note.remedy())).collect();
        Ok((answer.content(answer.field())?, notes, variable, answer))
    };
    let outcome = if is_instant { work() } else { worker.run(py, report.as_ref(), work)? };
    let (content, notes, variable, answer) = outcome.map_err(exception)?;
    let (content, modulus) = (content::content(py, &content)?.unbind(), answer.modulus().cloned());
    Ok(Reply { content, notes, variable, modulus, answer: Arc::new(Mutex::new(answer)), worker })
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("Error", module.py().get_type::<Error>())?;
    module.add("LimitError", module.py().get_type::<LimitError>())?;
    module.add_class::<Reply>()?;
    module.add_class::<values::Polynomial>()?;
    module.add_class::<values::RealNumber>()?;
    module.add_function(wrap_pyfunction!(ask, module)?)
}
