//! An answer of any kind over any ring.

use std::any::Any;
use std::cell::Cell;
use std::fmt;
use std::io::Write;
use std::time::{Duration, Instant};

use super::page::{Format, Numbers, Page};
use crate::base::error::{Error, Note, Result};

/// The time spent computing, without reading and writing.
#[derive(Debug, Default)]
pub(super) struct Stopwatch(Cell<Duration>);

impl Stopwatch {
    fn now() -> Option<Instant> {
        // Bare WebAssembly has no clock, and panics when asked for one.
        (!cfg!(all(target_family = "wasm", target_os = "unknown"))).then(Instant::now)
    }

    pub(super) fn time<T>(&self, work: impl FnOnce() -> T) -> T {
        let start = Self::now();
        let result = work();
        self.add(start.map(|start| start.elapsed()).unwrap_or_default());
        result
    }

    pub(super) fn add(&self, time: Duration) {
        self.0.set(self.0.get() + time);
    }

    pub(super) fn total(&self) -> Duration {
        self.0.get()
    }
}

/// One kind of answer, with its ring hidden.
pub(super) trait Content: Send {
    /// Writes it whole, or its sizes if the page is for a summary.
    fn write(&self, page: &mut Page) -> Result<()>;

    /// What a reader of the whole answer in this format would miss.
    fn note(&self, _: Format) -> Option<Note> {
        None
    }

    /// Only such content is asked to write [`Format::Svg`].
    fn can_draw(&self) -> bool {
        false
    }

    fn counterexample(&self) -> Option<String> {
        None
    }
}

/// The answer to a [`Question`](super::Question).
pub struct Answer {
    pub(super) content: Box<dyn Content>,
    pub(super) numbers: Numbers,
    /// Those for every format.
    pub(super) notes: Vec<Note>,
    pub(super) clock: Stopwatch,
    pub(super) is_summary: bool,
    pub(super) is_timed: bool,
    /// Freeing a large input takes a while, and need not come before the writing.
    pub(super) _inputs: Option<Box<dyn Any + Send>>,
}

impl Answer {
    /// Writes the answer and a line break, in UTF-8. A table of subresultants is computed now, at each
    /// call, and written as it arrives, so it need not fit in memory.
    ///
    /// # Errors
    /// [`Error::Io`]; [`Error::Unsupported`] for a summary or a verification in another format than text
    /// or JSON, and for a picture that cannot be drawn; for a table, those of [`subresultants`](crate::subresultants).
    pub fn write(&mut self, format: Format, out: &mut dyn Write) -> Result<()> {
        if self.is_summary && !format.is_text_or_json() {
            return Err(Error::unsupported("a summary is written only as text or JSON"));
        }
        if format == Format::Svg && !self.content.can_draw() {
            return Err(Error::unsupported("only an answer for real parameters has a picture"));
        }
        let Self { is_summary, is_timed, ref clock, ref numbers, .. } = *self;
        self.content.write(&mut Page { format, out, numbers, clock, is_summary, is_timed })
    }

    /// What to tell the reader beside the answer in this format, such as a modulus that it cannot show.
    pub fn notes(&self, format: Format) -> Vec<Note> {
        let own = self.content.note(format).filter(|_| !self.is_summary && format != Format::Json);
        let clause = self.numbers.clause.strip_prefix(", ").filter(|_| !format.is_text_or_json());
        let hidden = clause.map(|clause| {
            let verb = if self.numbers.modulus.is_some() { "is" } else { "holds" };
            Note::new(format!("the answer {verb} {clause}, which this format does not show"))
        });
        self.notes.iter().cloned().chain(own).chain(hidden).collect()
    }

    /// The time spent computing so far, without reading and writing.
    pub fn computing_time(&self) -> Duration {
        self.clock.total()
    }

    /// The claim that a verification found to be false, with its witness.
    pub fn counterexample(&self) -> Option<String> {
        self.content.counterexample()
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer").field("modulus", &self.numbers.modulus).finish_non_exhaustive()
    }
}
