//! An answer of any kind over any ring.

use std::any::Any;
use std::fmt;
use std::io::Write;
use std::time::Duration;

use num_bigint::BigInt;

use super::content::Content;
use super::outcome::Outcome;
use super::page::{Format, Page, Preamble};
use super::recast::Recast;
use super::stopwatch::Stopwatch;
use crate::base::error::{Error, Note, Result};
use crate::base::gather::Gather;
use crate::poly::ParametricPoly;
use crate::ring::{AlgebraicField, Ring};

/// A polynomial with complex coefficients, as `real + i·imaginary`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ComplexPoly {
    /// It has the real part of each coefficient.
    pub real: ParametricPoly<AlgebraicField>,
    /// It has the imaginary part of each coefficient.
    pub imaginary: ParametricPoly<AlgebraicField>,
}

/// The answer to a [`Question`](super::Question).
pub struct Answer {
    pub(super) outcome: Box<dyn Outcome>,
    pub(super) preamble: Preamble,
    /// Those for every format.
    pub(super) notes: Vec<Note>,
    pub(super) located: Option<ComplexPoly>,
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
        if format == Format::Svg && !self.outcome.can_draw() {
            return Err(Error::unsupported("only an answer for real parameters has a picture"));
        }
        let Self { is_summary, is_timed, ref clock, ref preamble, .. } = *self;
        self.outcome.write(&mut Page { format, out, preamble, clock, is_summary, is_timed })
    }

    /// The answer as the library's own types, with its numbers in `base`. A table of subresultants is computed now.
    ///
    /// `base` may be any ring with the answer's characteristic that holds its numbers. For a question from
    /// polynomials, theirs does, and [`field`](Self::field) always does.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a number that `base` lacks; [`Error::Unsupported`] for a ring that is neither a
    /// standard one of numbers nor [isomorphic](Ring::isomorphism) to one; for a table, as for [`write`](Self::write).
    pub fn content<K: Ring>(&self, base: &K) -> Result<Content<K>> {
        let field = &self.preamble.field;
        Recast::new(field, base)?.content(self.outcome.content(field)?)
    }

    /// The field that holds its numbers, which [`content`](Self::content) therefore takes.
    pub fn field(&self) -> &AlgebraicField {
        &self.preamble.field
    }

    /// For stability, the polynomial whose roots were located. Any values have been put in, and any loop has been closed.
    pub fn located_polynomial(&self) -> Option<&ComplexPoly> {
        self.located.as_ref()
    }

    /// The modulus of its numbers, if they have one.
    pub fn modulus(&self) -> Option<&BigInt> {
        self.preamble.modulus.as_ref()
    }

    /// What to tell the reader beside the answer in this format, such as a modulus that it cannot show.
    pub fn notes(&self, format: Format) -> Vec<Note> {
        let own = self.outcome.note(format).filter(|_| !self.is_summary && format != Format::Json);
        let clause = self.preamble.clause.strip_prefix(", ").filter(|_| !format.is_text_or_json());
        let hidden = clause.map(|clause| {
            let verb = if self.preamble.modulus.is_some() { "is" } else { "holds" };
            Note::new(format!("the answer {verb} {clause}, which this format does not show"))
        });
        self.notes.iter().cloned().chain(own).chain(hidden).gather()
    }

    /// The time spent computing so far, without reading and writing.
    pub fn computing_time(&self) -> Duration {
        self.clock.total()
    }

    /// The claim that a verification found to be false, with its witness.
    pub fn counterexample(&self) -> Option<String> {
        self.outcome.counterexample()
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer").field("modulus", &self.preamble.modulus).finish_non_exhaustive()
    }
}
