//! Results in the notation of people and of other systems.

mod algebraic;
mod conditions;
mod factored;
mod intervals;
mod layout;
mod names;
mod pieces;
mod polynomial;
mod real;
mod svg;
mod table;

use std::fmt;

pub(crate) use self::algebraic::{field_clause, minimal_polynomials};
pub(crate) use self::factored::quotient;
pub(crate) use self::intervals::decimal;
use self::polynomial::Printer;
pub(crate) use self::real::RealAnswer;
pub(crate) use self::svg::write_svg;
pub(crate) use self::table::gcd_value;
use crate::cases::{Cell, Multiplicities, ParametricGcd};
use crate::poly::{MultivariateRing, ParametricPoly, UnivariatePoly};
use crate::ring::Ring;
use crate::sparse::{MultivariatePoly, Variables};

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
    fn times(self) -> &'static str {
        if self == Self::Latex { " " } else { "*" }
    }

    /// In SymPy a `Tuple`, because `subs` and `free_symbols` do not look into a Python list.
    pub(crate) fn list(self, items: impl Iterator<Item = String>) -> String {
        let items = items.collect::<Vec<_>>().join(", ");
        match self {
            Self::Sympy => format!("Tuple({items})"),
            Self::Mathematica => format!("{{{items}}}"),
            _ => format!("[{items}]"),
        }
    }

    /// A polynomial without parameters. Other coefficients than numbers are written by their ring's
    /// [`format`](Ring::format), whatever the notation, so use [`parametric`](Self::parametric) for those.
    pub fn concrete<K: Ring>(self, f: &UnivariatePoly<K>) -> impl fmt::Display {
        let ring = MultivariateRing::over(f.ring(), &Variables::none());
        let lifted = f.map_coefficients(&ring, |c| ring.constant(c.clone()));
        fmt::from_fn(move |out| write!(out, "{}", self.parametric(&lifted)))
    }

    /// A polynomial with parameters.
    pub fn parametric<K: Ring>(self, f: &ParametricPoly<K>) -> impl fmt::Display {
        fmt::from_fn(move |out| {
            Printer::new(self, f.ring(), f.variable()).write(f.coefficients(), out)
        })
    }

    /// A polynomial in the parameters alone.
    ///
    /// # Panics
    /// When `p` belongs to a polynomial ring with other variables.
    pub fn coefficient<K: Ring>(
        self,
        ring: &MultivariateRing<K>,
        p: &MultivariatePoly<K::Element>,
    ) -> impl fmt::Display {
        fmt::from_fn(move |out| Printer::new(self, ring, "x").write(std::slice::from_ref(p), out))
    }

    /// A coefficient that stands beside `f`, so that no parameter may look like the main variable.
    pub(crate) fn coefficient_of<K: Ring>(
        self,
        f: &ParametricPoly<K>,
        p: &MultivariatePoly<K::Element>,
    ) -> impl fmt::Display {
        fmt::from_fn(move |out| {
            Printer::new(self, f.ring(), f.variable()).write(std::slice::from_ref(p), out)
        })
    }

    /// The conditions of a cell, each solved for a parameter where that is possible.
    pub fn cell<K: Ring>(self, cell: &Cell<K>) -> impl fmt::Display {
        fmt::from_fn(move |out| table::write_cell(self, cell, out))
    }

    /// A parametric gcd: a table, a `cases` environment or a `Piecewise`.
    pub fn cases<K: Ring>(self, answer: &ParametricGcd<K>) -> impl fmt::Display {
        fmt::from_fn(move |out| table::write_gcd(self, answer, out))
    }

    /// Root multiplicities, as the square-free decomposition on each cell, up to a constant.
    pub fn multiplicities<K: Ring>(self, answer: &Multiplicities<K>) -> impl fmt::Display {
        fmt::from_fn(move |out| table::write_multiplicities(self, answer, out))
    }
}

impl<K: Ring> fmt::Display for Cell<K> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        table::write_cell(Notation::Text, self, out)
    }
}

impl<K: Ring> fmt::Display for ParametricGcd<K> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        table::write_gcd(Notation::Text, self, out)
    }
}

impl<K: Ring> fmt::Display for Multiplicities<K> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        table::write_multiplicities(Notation::Text, self, out)
    }
}
