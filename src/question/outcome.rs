//! What every kind of answer can do, whatever its ring.

use super::content::Content;
use super::page::{Format, Page};
use crate::base::error::{Note, Result};
use crate::ring::{AlgebraicField, GcdDomain, PrimeRing};

/// One of the two types of ring in which questions are solved. Its answers can be kept, and sent to another thread.
pub(super) trait Coefficient:
    GcdDomain<Element: Send + Sync> + Send + Sync + 'static
{
    /// Whether questions about real parameters are solved in it. If not, what only those need is not compiled for it.
    const MAY_BE_REAL: bool;
}

impl Coefficient for PrimeRing {
    const MAY_BE_REAL: bool = false;
}

impl Coefficient for AlgebraicField {
    const MAY_BE_REAL: bool = true;
}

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
