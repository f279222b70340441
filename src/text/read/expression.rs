//! Input that a program builds as a tree, where a person would type it.

use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::region::Relation;

/// A formula as a tree, for [`Parser::read_expressions`](crate::Parser::read_expressions) and
/// [`Request::set_expression`](crate::question::Request::set_expression).
///
/// It can say all that text can: radicals, fractions, absolute values, relations and matrices. But nothing in it is
/// parsed, so a name may be any string, and answers show it as it is.
///
/// ```
/// use subresultant::question::{Expression, Format, Question, Task};
/// use subresultant::{Options, Parser};
///
/// let [x, angle] = ["x", "cos(θ)"].map(|name| Expression::Name(name.into()));
/// let f = Expression::Sum(vec![Expression::Product(vec![x.clone(), x]), angle]);
/// let question = Question::new(Task::Discriminant, Parser::new().read_expressions(&[f])?);
/// let mut text = Vec::new();
/// question.answer(&Options::new())?.write(Format::Text, &mut text)?;
/// assert!(text.ends_with("-4*cos(θ)\n".as_bytes()));
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Expression {
    /// An integer or a fraction.
    Number(BigRational),
    /// The main variable, a parameter or an adjoined root.
    Name(Arc<str>),
    /// The sum of any number of terms.
    Sum(Vec<Self>),
    /// The product of any number of factors.
    Product(Vec<Self>),
    /// A base and its exponent. A negative exponent divides, and a fraction takes a principal root.
    Power(Box<Self>, BigRational),
    /// The absolute value, in a relation or in a function whose roots are counted.
    Absolute(Box<Self>),
    /// That an expression stands in this relation to zero. An equation may stand for a polynomial.
    Comparison(Box<Self>, Relation),
    /// A square matrix, by rows.
    Matrix(Vec<Vec<Self>>),
    /// A polynomial by its coefficients, the highest first.
    Coefficients(Vec<Self>),
    /// A part that a person typed, which alone is parsed.
    Text(String),
}

impl Expression {
    pub(crate) fn integer(n: i64) -> Self {
        Self::Number(BigRational::from_integer(n.into()))
    }

    pub(crate) fn compared(self, relation: Relation) -> Self {
        Self::Comparison(Box::new(self), relation)
    }

    fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Name(_) | Self::Text(_) => Vec::new(),
            Self::Sum(parts) | Self::Product(parts) | Self::Coefficients(parts) => {
                parts.iter().gather()
            }
            Self::Power(part, _) | Self::Absolute(part) | Self::Comparison(part, _) => vec![part],
            Self::Matrix(rows) => rows.iter().flatten().gather(),
        }
    }

    /// All else that walks the tree is recursive, so this comes first.
    pub(crate) fn require_shallow(&self, options: &Options) -> Result<()> {
        /// One pair of brackets in text holds a sum, a product and a power.
        const LEVELS_IN_BRACKETS: f64 = 3.0;
        // Level by level, so that this check itself needs no deep stack.
        let (mut level, mut depth) = (vec![self], 0.0);
        while !level.is_empty() {
            options.require(Limit::Nesting, depth / LEVELS_IN_BRACKETS)?;
            (level, depth) = (level.into_iter().flat_map(Self::parts).gather(), depth + 1.0);
        }
        Ok(())
    }

    /// Calls `visit` on it and on all that it holds, each before its parts.
    pub(super) fn for_each<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        self.parts().into_iter().for_each(|part| part.for_each(visit));
    }

    /// The argument of an absolute value that holds no other.
    pub(super) fn innermost_absolute(&self) -> Option<&Self> {
        // Each is visited before those that it holds, so the last holds none.
        let mut last = None;
        self.for_each(&mut |part| {
            if let Self::Absolute(argument) = part {
                last = Some(&**argument);
            }
        });
        last
    }

    /// The same with `value` for the absolute value of `argument`.
    pub(super) fn with_absolute(&self, argument: &Self, value: &Self) -> Self {
        let one = |part: &Self| part.with_absolute(argument, value);
        match self {
            Self::Absolute(own) if **own == *argument => value.clone(),
            Self::Absolute(own) => Self::Absolute(Box::new(one(own))),
            Self::Sum(terms) => Self::Sum(terms.iter().map(one).gather()),
            Self::Product(factors) => Self::Product(factors.iter().map(one).gather()),
            Self::Power(base, exponent) => Self::Power(Box::new(one(base)), exponent.clone()),
            Self::Comparison(left, relation) => one(left).compared(*relation),
            Self::Number(_)
            | Self::Name(_)
            | Self::Text(_)
            | Self::Matrix(_)
            | Self::Coefficients(_) => self.clone(),
        }
    }

    /// Its text as an operand. Only a `base` needs brackets around a product.
    fn operand(&self, is_base: bool) -> impl fmt::Display {
        let is_bare = match self {
            Self::Name(_) | Self::Absolute(_) => true,
            Self::Number(n) => !is_base || n.is_integer() && !n.is_negative(),
            Self::Product(_) | Self::Power(..) => !is_base,
            _ => false,
        };
        fmt::from_fn(move |f| if is_bare { write!(f, "{self}") } else { write!(f, "({self})") })
    }
}

fn listed<T: fmt::Display>(parts: impl Iterator<Item = T>, separator: &str) -> String {
    Vec::from_iter(parts.map(|part| part.to_string())).join(separator)
}

/// For headers and errors. A long number is left out.
impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST_BITS: u64 = 256;
        match self {
            Self::Number(n) if n.numer().bits() + n.denom().bits() > LONGEST_BITS => {
                f.write_str("…")
            }
            Self::Number(n) => write!(f, "{n}"),
            Self::Name(name) => f.write_str(name),
            Self::Text(text) => f.write_str(text),
            Self::Sum(terms) if terms.is_empty() => f.write_str("0"),
            Self::Sum(terms) => terms.iter().enumerate().try_for_each(|(k, term)| {
                // A term that starts with a minus sign is shown as subtracted.
                let own = term.to_string();
                match own.strip_prefix('-') {
                    _ if k == 0 => f.write_str(&own),
                    Some(size) => write!(f, " - {size}"),
                    None => write!(f, " + {own}"),
                }
            }),
            Self::Product(factors) => {
                let (sign, rest) = match &factors[..] {
                    [] => ("1", &[][..]),
                    [Self::Number(n), rest @ ..] if !rest.is_empty() && (-n).is_one() => {
                        ("-", rest)
                    }
                    all => ("", all),
                };
                write!(f, "{sign}{}", listed(rest.iter().map(|factor| factor.operand(false)), "*"))
            }
            Self::Power(base, n) => {
                write!(f, "{}^{}", base.operand(true), Self::Number(n.clone()).operand(true))
            }
            Self::Absolute(argument) => write!(f, "|{argument}|"),
            Self::Comparison(left, relation) => write!(f, "{left} {relation} 0"),
            Self::Coefficients(all) => write!(f, "[{}]", listed(all.iter(), ", ")),
            Self::Matrix(rows) => {
                write!(f, "[[{}]]", listed(rows.iter().map(|row| listed(row.iter(), ", ")), "], ["))
            }
        }
    }
}
