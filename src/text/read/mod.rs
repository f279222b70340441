//! The parser: bytes, then lines, tokens, statements, names, trees, and last polynomials.

mod absolute;
mod built;
mod calls;
mod conditions;
mod decode;
mod denominators;
mod expand;
mod expression;
mod functions;
mod input;
mod layout;
mod lexer;
mod lines;
mod notes;
mod passes;
mod piecewise;
mod polynomials;
mod quotients;
mod radicals;
mod relations;
mod restated;
mod roles;
mod rows;
mod run;
mod shapes;
mod statements;
mod syntax;
mod tables;
mod token;
mod words;

#[cfg(test)]
mod tests;

use std::io::Read;

pub(crate) use self::conditions::{comparisons, comparisons_in, items};
pub use self::expression::Expression;
pub use self::input::Input;
pub(crate) use self::layout::Tables;
pub(crate) use self::piecewise::Piecewise;
pub(crate) use self::roles::Fallback;
pub(crate) use self::shapes::{Fractions, Item, Shape};
use self::token::HARD_BREAK;
use crate::base::error::{Error, Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::{ParametricPoly, UnivariatePoly};
use crate::ring::IntegralDomain;

/// A stream is cut off at this share of the memory limit, so that an endless one is refused quickly.
const MEMORY_PER_BYTE: u64 = 64;

/// What a parser takes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Reading {
    #[default]
    Polynomials,
    /// Also absolute values and fractions, whose zeros are wanted.
    Functions,
    /// Also fractions, whose numerators and denominators are wanted.
    Quotients,
    Relations,
}

/// Reads a list of polynomials in one variable, without parameters. See [`Parser`] for the forms,
/// and for the [`Input::notes`] that this drops.
///
/// ```
/// use subresultant::{Rationals, parse};
///
/// let polys = parse(&Rationals, "t² − 0.25; (2t + 1)(t - 1)")?;
/// assert_eq!(format!("{polys:?}"), "[t^2 - 1/4, 2*t^2 - t - 1]");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// Those of [`Parser::read`] and [`Input::concrete`].
pub fn parse<K: IntegralDomain>(ring: &K, text: &str) -> Result<Vec<UnivariatePoly<K>>> {
    Parser::new().read(text)?.concrete(ring)
}

/// Reads a list of polynomials in x, or in the only name present, with every other name a parameter.
/// See [`Parser`] for the forms. For text that others typed, use a `Parser` and show its [`Input::notes`].
///
/// ```
/// use subresultant::{Integers, parse_parametric};
///
/// let polys = parse_parametric(&Integers, "ax^2 + bx + c")?;
/// assert_eq!(polys[0].to_string(), "a*x^2 + b*x + c");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// Those of [`Parser::read`] and [`Input::parametric`].
pub fn parse_parametric<K: IntegralDomain>(base: &K, text: &str) -> Result<Vec<ParametricPoly<K>>> {
    Parser::new().read(text)?.parametric(base)
}

/// Reads polynomials as people type them and as other systems print them, in linear time.
///
/// What could be meant in two ways is refused, with the place and the cause. The
/// [guide](crate::guide::input) lists the forms.
///
/// ```
/// use subresultant::{Integers, Parser};
///
/// let input = Parser::new().variable("t").parameters(["mass", "k"]).read("masst^2 + k")?;
/// assert_eq!(input.parametric(&Integers)?[0].to_string(), "mass*t^2 + k");
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Parser {
    variable: Option<String>,
    parameters: Option<Vec<String>>,
    /// The polynomial of each root to adjoin.
    adjoined: Vec<Expression>,
    options: Options,
    pub(crate) fallback: Fallback,
    pub(crate) reading: Reading,
    pub(crate) tables: Tables,
    /// Reads one equation in the parameters, which has no label and no main variable.
    is_condition: bool,
}

impl Parser {
    /// A parser whose main variable is x, or the only name present.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the main variable.
    pub fn variable(self, name: &str) -> Self {
        Self { variable: Some(name.to_owned()), ..self }
    }

    /// Declares the parameters and their order. Runs of letters are then split into these names,
    /// and any other name is an error.
    pub fn parameters(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { parameters: Some(names.into_iter().map(Into::into).gather()), ..self }
    }

    /// Makes the one new name in a polynomial or equation, such as `I^2 = -1`, a root of it and no parameter.
    /// Repeat it for a tower. [`Input::field`] then gives the coefficients.
    pub fn adjoin(self, polynomial: &str) -> Self {
        self.adjoin_expression(Expression::Text(polynomial.to_owned()))
    }

    pub(crate) fn adjoin_expression(mut self, polynomial: Expression) -> Self {
        self.adjoined.push(polynomial);
        self
    }

    /// Reads relations such as `0 < |x - 1|/x <= a` instead of polynomials, for a
    /// [`Question`](crate::question::Question) on where they hold. Where x does not occur, the main variable is the first
    /// of s, z, `lambda` and t that does.
    pub fn relations(self) -> Self {
        Self { reading: Reading::Relations, fallback: Fallback::Customary, ..self }
    }

    /// Also reads the main variable in denominators, as in `1 + K/(s(s + 1)) = 0`, for a
    /// [`Question`](crate::question::Question) on stability. The main variable is chosen as for [`relations`](Self::relations).
    pub fn transfer_functions(self) -> Self {
        Self {
            reading: Reading::Quotients,
            fallback: Fallback::Customary,
            tables: Tables::Preferred,
            ..self
        }
    }

    /// Reads as a matrix even what could be a list of polynomials, such as `[a, 1; 0, b]`, and rows without brackets. Any
    /// other matrix is read without this.
    pub fn matrices(self) -> Self {
        Self { tables: Tables::Matrices, ..self }
    }

    /// Reads each polynomial as a row of its coefficients, the highest first, such as `[1 -2 a]` or `1, -2, a`.
    pub fn coefficients(self) -> Self {
        Self { tables: Tables::Coefficients, ..self }
    }

    /// Sets the limits and the cancel flag for reading and multiplying out.
    pub fn options(self, options: &Options) -> Self {
        Self { options: options.clone(), ..self }
    }

    /// Reads a file, a stream or a byte slice in UTF-8, UTF-16 or Windows-1252. It stops at the size
    /// that [`Limit::Memory`] allows, so an endless stream is refused.
    ///
    /// ```
    /// use subresultant::{Integers, Parser};
    ///
    /// let input = Parser::new().read_from(&b"x\xb2 - 1\r\n"[..])?;
    /// assert_eq!(input.concrete(&Integers)?[0].to_string(), "x^2 - 1");
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`read`](Self::read); [`Error::Io`]; [`Error::InvalidInput`] for bytes that are not valid in
    /// the encoding that they start in.
    pub fn read_from(&self, reader: impl Read) -> Result<Input> {
        let mut bytes = Vec::new();
        let mut reader = reader.take(self.options.allowed(Limit::Memory) / MEMORY_PER_BYTE + 1);
        reader.read_to_end(&mut bytes).map_err(|error| Error::io(&error))?;
        self.require_room(bytes.len())?;
        self.read(&decode::decode(&bytes)?)
    }

    fn require_room(&self, bytes: usize) -> Result<()> {
        self.options.require(Limit::Memory, bytes as f64 * MEMORY_PER_BYTE as f64)
    }

    /// Reads several texts as one list, each starting on a new line. No polynomial runs from one into the next.
    ///
    /// # Errors
    /// As for [`read`](Self::read), and [`Error::InvalidInput`] when one text is blank.
    pub fn read_each(&self, texts: &[impl AsRef<str>]) -> Result<Input> {
        let texts: Vec<&str> = texts.iter().map(AsRef::as_ref).gather();
        if let Some(blank) = texts.iter().position(|text| text.trim().is_empty()) {
            return Err(Error::invalid(format!("polynomial {} is blank", blank + 1)));
        }
        self.read(&texts.join(&format!("{HARD_BREAK}\n")))
    }

    /// Reads a list of polynomials.
    ///
    /// # Errors
    /// [`Error::Parse`] for text that is not such a list, or is ambiguous; [`Error::InvalidInput`]
    /// when there is no polynomial or a declared name is not a name; [`Limit::Nesting`].
    pub fn read(&self, text: &str) -> Result<Input> {
        self.require_room(text.len())?;
        self.with_roots(&|numbers| self.read_any(text, numbers))
    }

    /// Takes a list of expressions as [`read`](Self::read) takes their text. The declared names are taken as they are.
    ///
    /// # Errors
    /// As for `read`, and [`Error::InvalidInput`] for an expression in a place that does not take its kind.
    pub fn read_expressions(&self, items: &[Expression]) -> Result<Input> {
        if items.is_empty() {
            return Err(Error::invalid("no polynomial was given"));
        }
        self.with_roots(&|numbers| self.build(items, numbers))
    }

    /// What `read` gives for the names of the adjoined roots, with those roots.
    fn with_roots(&self, read: &dyn Fn(&[String]) -> Result<Input>) -> Result<Input> {
        let mut adjoined = Vec::new();
        for polynomial in &self.adjoined {
            let place = format!("in the adjoined `{polynomial}`");
            adjoined.push(
                self.read_adjoined(polynomial, &adjoined).map_err(|error| error.within(&place))?,
            );
        }
        let numbers: Vec<String> = adjoined.iter().map(|input| input.variable.clone()).gather();
        Ok(Input { adjoined, ..read(&numbers)? })
    }

    /// A polynomial in its one name that no `earlier` root has.
    fn read_adjoined(&self, polynomial: &Expression, earlier: &[Input]) -> Result<Input> {
        let numbers: Vec<String> = earlier.iter().map(|input| input.variable.clone()).gather();
        let plain = Self::new().options(&self.options);
        let read = |parser: Self| match polynomial {
            Expression::Text(text) => parser.read_with(text, &numbers),
            built => parser.build(std::slice::from_ref(built), &numbers),
        };
        let names = read(Self { is_condition: true, ..plain.clone() })?;
        match (names.parameters(), names.trees.len()) {
            ([name], 1) => read(plain.variable(name)),
            (new, 1) => Err(Error::invalid(format!(
                "`{polynomial}` must have one new name for its root, but has {}",
                if new.is_empty() { "none".into() } else { new.join(" and ") }
            ))),
            _ => Err(Error::invalid(format!(
                "`{polynomial}` is a list; adjoin one polynomial at a time"
            ))),
        }
    }
}
