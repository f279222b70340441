//! The notations, and what sets them apart in small things.

use crate::base::gather::Gather;

/// A way of writing results. Each method returns a value to display, and writing takes linear time.
///
/// ```
/// use subresultant::{Notation, Rationals, parse_parametric};
///
/// let f = &parse_parametric(&Rationals, "(lambda + 1/2)*x^2 - a_1")?[0];
/// assert_eq!(Notation::Text.parametric(f).to_string(), "(lambda + 1/2)*x^2 - a_1");
/// assert_eq!(Notation::Expanded.parametric(f).to_string(), "lambda*x^2 + 1/2*x^2 - a_1");
/// assert_eq!(Notation::Latex.parametric(f).to_string(), r"(\lambda + \frac{1}{2}) x^{2} - a_{1}");
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// For people, collected by powers of the main variable. The parser reads its polynomials back.
    Text,
    /// As `Text`, but without brackets, so that almost any system reads its polynomials.
    Expanded,
    /// LaTeX for math mode. Cases need the package `amsmath`.
    Latex,
    /// One Python expression, after `from sympy import *`. Each name is a `Symbol('…')`.
    Sympy,
    /// The Wolfram Language. `_` in a name becomes `$`, and a capitalised name ends in one.
    Mathematica,
}

impl Notation {
    /// Whether it is for people at a terminal, and so has headers and footnotes.
    pub(super) fn is_text(self) -> bool {
        matches!(self, Self::Text | Self::Expanded)
    }

    pub(super) fn times(self) -> &'static str {
        if self == Self::Latex { " " } else { "*" }
    }

    /// In SymPy a `Tuple`, because `subs` and `free_symbols` do not look into a Python list.
    pub(crate) fn list(self, items: impl Iterator<Item = String>) -> String {
        self.bracketed(items.gather())
    }

    #[inline(never)]
    fn bracketed(self, items: Vec<String>) -> String {
        let items = items.join(", ");
        match self {
            Self::Sympy => format!("Tuple({items})"),
            Self::Mathematica => format!("{{{items}}}"),
            _ => format!("[{items}]"),
        }
    }
}
