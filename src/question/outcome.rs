//! What every kind of answer can do, whatever its ring.

use super::content::Content;
use super::page::{Format, Page};
use crate::base::error::{Note, Result};
use crate::ring::{AlgebraicField, GcdDomain};

/// A ring of numbers whose answers can be kept, and sent to another thread.
pub(super) trait Coefficient:
    GcdDomain<Element: Send + Sync> + Send + Sync + 'static
{
}

impl<K: GcdDomain<Element: Send + Sync> + Send + Sync + 'static> Coefficient for K {}

/// One kind of answer, with its ring hidden.
pub(super) trait Outcome: Send {
    /// Writes it whole, or its sizes if the page is for a summary.
    fn write(&self, page: &mut Page) -> Result<()>;

    /// It over the field of its ring.
    fn content(&self, field: &AlgebraicField) -> Result<Content<AlgebraicField>>;

    /// What a reader of the whole answer in this format would miss.
    fn note(&self, _: Format) -> Option<Note> {
        None
    }

    /// Only then is it asked to write [`Format::Svg`].
    fn can_draw(&self) -> bool {
        false
    }

    fn counterexample(&self) -> Option<String> {
        None
    }
}
