//! The native half of the Python package: a question as text goes in, and its answer comes out in any format.

mod worker;

use std::sync::{Arc, Mutex, PoisonError};

use pyo3::create_exception;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use subresultant::Remedy;
use subresultant::question::{Answer, Format, Note, Request, Spelling};

use crate::worker::Worker;

create_exception!(
    subresultant,
    Error,
    PyValueError,
    "A question that cannot be answered, with the cause."
);
create_exception!(subresultant, LimitError, Error, "A question that is too large for a limit.");

/// A message, with its remedy in terms of keywords.
fn with_hint(message: String, remedy: Option<Remedy>) -> String {
    let Some(hint) = remedy.and_then(|remedy| Spelling::Keywords.hint(remedy)) else {
        return message;
    };
    format!("{message}{}{hint}", if message.contains('\n') { "\nhint: " } else { "; " })
}

fn exception(error: subresultant::Error) -> PyErr {
    let message = with_hint(error.to_string(), error.remedy());
    match error {
        subresultant::Error::LimitExceeded { .. } => LimitError::new_err(message),
        _ => Error::new_err(message),
    }
}

fn written(answer: &mut Answer, format: Format) -> subresultant::Result<String> {
    let mut bytes = Vec::new();
    answer.write(format, &mut bytes)?;
    Ok(String::from_utf8_lossy(bytes.trim_ascii_end()).into_owned())
}

/// A computed answer.
#[pyclass(frozen, module = "subresultant._native")]
struct Reply {
    #[pyo3(get)]
    json: String,
    /// Readings of the input that its author may not expect, and then what the answer lacks.
    #[pyo3(get)]
    notes: (Vec<String>, Vec<String>),
    answer: Arc<Mutex<Answer>>,
    worker: Worker,
}

#[pymethods]
impl Reply {
    fn write(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let format = match format {
            "text" => Format::Text,
            "latex" => Format::Latex,
            "svg" => Format::Svg,
            "mathematica" => Format::Mathematica,
            "json" => Format::Json,
            other => return Err(Error::new_err(format!("`{other}` is not a format"))),
        };
        let answer = self.answer.clone();
        let write =
            move || written(&mut answer.lock().unwrap_or_else(PoisonError::into_inner), format);
        self.worker.run(py, write)?.map_err(exception)
    }
}

/// `settings` are the names and values of a [`Request`].
#[pyfunction]
fn ask(
    py: Python<'_>,
    command: &str,
    polys: Vec<String>,
    settings: Vec<(String, String)>,
    timeout: Option<f64>,
) -> PyResult<Reply> {
    let worker = Worker::new(timeout)?;
    let mut request = Request::new(command, Spelling::Keywords).map_err(exception)?;
    for (name, value) in &settings {
        request = request.set(name, value).map_err(exception)?;
    }
    let options = request.options().cancel_flag(worker.flag());
    let work = move || -> subresultant::Result<_> {
        let input = (!polys.is_empty()).then(|| request.parser(&options).read_each(&polys));
        let question = request.question(input.transpose()?)?;
        let mut answer = question.answer(&options)?;
        let json = written(&mut answer, Format::Json)?;
        let texts = |notes: &[Note]| {
            notes.iter().map(|note| with_hint(note.to_string(), note.remedy())).collect()
        };
        Ok((json, (texts(question.notes()), texts(&answer.notes(Format::Text))), answer))
    };
    let (json, notes, answer) = worker.run(py, work)?.map_err(exception)?;
    Ok(Reply { json, notes, answer: Arc::new(Mutex::new(answer)), worker })
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("Error", module.py().get_type::<Error>())?;
    module.add("LimitError", module.py().get_type::<LimitError>())?;
    module.add_class::<Reply>()?;
    module.add_function(wrap_pyfunction!(ask, module)?)
}
