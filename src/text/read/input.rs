//! Text that has been read: its names, its notes and its field.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::expand::{Allowance, Expander, Meaning, rational_bits};
use super::expression::Expression;
use super::shapes::Shape;
use super::syntax::Node;
use crate::base::error::{Note, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::MultivariateRing;
use crate::ring::algebraic::Radical;
use crate::ring::{AlgebraicField, PrimeField, Ring};
use crate::sparse::Variables;

/// A list of polynomials as [`Parser`](crate::Parser) read it, not yet multiplied out in a ring.
#[derive(Clone, Debug)]
pub struct Input {
    pub(super) text: String,
    /// Each polynomial, and where it starts.
    pub(super) trees: Vec<(Node, usize)>,
    /// What the trees make up. With none, each is a polynomial.
    pub(super) shapes: Vec<Shape>,
    pub(super) variable: String,
    pub(super) parameters: Vec<String>,
    /// The names in the trees.
    pub(super) names: Vec<String>,
    /// The polynomial of each adjoined root, which is its variable.
    pub(super) adjoined: Vec<Input>,
    /// The relations whose sides the trees are, if it is more than polynomials.
    pub(super) relations: Vec<Expression>,
    /// Whether some tree was written as an equation.
    pub(super) has_equation: bool,
    pub(super) modulus: Option<BigInt>,
    pub(super) notes: Vec<Note>,
    pub(super) note_texts: Vec<String>,
    pub(super) options: Options,
}

impl Input {
    pub(super) fn empty(options: &Options) -> Self {
        Self {
            text: String::new(),
            trees: Vec::new(),
            shapes: Vec::new(),
            variable: String::new(),
            parameters: Vec::new(),
            names: Vec::new(),
            adjoined: Vec::new(),
            relations: Vec::new(),
            has_equation: false,
            modulus: None,
            notes: Vec::new(),
            note_texts: Vec::new(),
            options: options.clone(),
        }
    }

    /// The main variable.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// Every other name that is no adjoined root: in the declared order, or else alphabetical with numbers by value.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// Whether a fraction is written, so that ℚ is the natural ring.
    pub fn has_fractions(&self) -> bool {
        self.trees.iter().any(|(tree, _)| tree.has_fraction())
    }

    /// Whether a decimal has so many digits that it was probably rounded.
    pub(crate) fn has_long_decimal(&self) -> bool {
        const MANY_DIGITS: usize = 6;
        let is_long = |node: &Node| matches!(node, Node::Number(digits, ..0, _) if digits.trim_matches('0').len() >= MANY_DIGITS);
        self.trees.iter().any(|(tree, _)| tree.any(&is_long))
    }

    /// The modulus that the text itself gives, as PARI's `Mod(3, 7)` does.
    pub fn modulus(&self) -> Option<&BigInt> {
        self.modulus.as_ref()
    }

    /// Readings that the author may not expect, such as `I` being a plain parameter. Show these to them.
    pub fn notes(&self) -> &[String] {
        &self.note_texts
    }

    pub(super) fn note(&mut self, note: Note) {
        self.note_texts.push(note.to_string());
        self.notes.push(note);
    }

    pub(crate) fn typed_notes(&self) -> &[Note] {
        &self.notes
    }

    /// The field that the coefficients lie in: ℚ or the text's own 𝔽ₚ, with its radicals and the roots given to
    /// [`Parser::adjoin`](crate::Parser::adjoin).
    ///
    /// ```
    /// use subresultant::{Options, Parser, gcd};
    ///
    /// let input = Parser::new().read("x^2 - 2; 2x + sqrt(8)")?;
    /// let polys = input.concrete(&input.field()?)?;
    /// assert_eq!(gcd(&polys, &Options::new())?.to_string(), "x + sqrt(2)");
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`](crate::Error::Parse) for a root of anything but a rational number, or modulo a prime; those of
    /// [`AlgebraicField::adjoin`].
    pub fn field(&self) -> Result<AlgebraicField> {
        self.field_with(self.modulus.clone().map(PrimeField::new).transpose()?.as_ref(), &[])
    }

    /// The same over a given 𝔽ₚ or ℚ, with the radicals of further texts.
    pub(crate) fn field_with(
        &self,
        prime: Option<&PrimeField>,
        others: &[Self],
    ) -> Result<AlgebraicField> {
        let mut radicals = Vec::new();
        for input in [self].into_iter().chain(&self.adjoined).chain(others) {
            input.find_radicals(&mut radicals)?;
        }
        let start = match prime {
            Some(prime) => AlgebraicField::modulo(prime),
            None => AlgebraicField::with_radicals(&radicals)?,
        };
        self.adjoined.iter().try_fold(start, |field, input| {
            field.adjoin(&input.concrete(&field)?[0], &self.options)
        })
    }

    /// The same with further parameters, which only conditions name.
    pub(crate) fn with_parameters(&self, names: Vec<String>) -> Self {
        Self { parameters: [self.parameters.clone(), names].concat(), ..self.clone() }
    }

    /// The names of the adjoined roots.
    pub(crate) fn adjoined(&self) -> impl Iterator<Item = &str> {
        self.adjoined.iter().map(Self::variable)
    }

    fn find_radicals(&self, found: &mut Vec<Radical>) -> Result<()> {
        let ring = MultivariateRing::over(&AlgebraicField::rationals(), &Variables::none());
        let allowance = Allowance::new(&self.text, &self.options);
        let parameters: BTreeSet<&str> = self.parameters.iter().map(String::as_str).gather();
        let meaning = |name: &String| match parameters.contains(name.as_str()) {
            false if *name != self.variable => Meaning::Number(ring.base().zero()),
            is_parameter => Meaning::Variable(is_parameter.into()),
        };
        let meanings = &self.names.iter().map(meaning).gather::<Vec<_>>();
        let expander = Expander {
            text: &self.text,
            ring: &ring,
            meanings,
            bits: rational_bits,
            allowance: &allowance,
        };
        self.trees.iter().try_for_each(|(tree, _)| expander.find_radicals(tree, found))
    }
}
