//! Input that is more than polynomials: relations, absolute values, and the main variable in denominators.
//!
//! This reading only finds the names. The relations are kept as text, and read as conditions once the ring is known.

use super::absolute::{absolute_values, flattened};
use super::conditions::{chains, read_comparisons, signs};
use super::denominators::first_division;
use super::expression::Expression;
use super::layout::Tables;
use super::lines::{before_comment, plain_lines};
use super::syntax::Node;
use super::token::HARD_BREAK;
use super::{Input, Parser, Reading};
use crate::base::error::{Error, ParseError, Remedy, Result};
use crate::base::gather::Gather;

/// The same error, or if it stands at the sign of an inequality, one that says what takes those.
fn with_advice(error: Error, text: &str) -> Error {
    const CAUSE: &str =
        "an inequality is no polynomial; the commands forall, exists and solve take one";
    let Error::Parse(fault) = &error else { return error };
    let is_same_place = |advice: &Error| matches!(advice, Error::Parse(own) if (own.line(), own.column()) == (fault.line(), fault.column()));
    // An arrow is no inequality, and there is no use in looking far.
    let starts = signs(text)
        .into_iter()
        .filter(|sign| sign.2.is_inequality() && !text[..sign.0].ends_with('-'));
    let advice =
        starts.take(64).map(|sign| ParseError::at(text, sign.0, CAUSE)).find(is_same_place);
    advice.unwrap_or(error)
}

fn without_comments(text: &str) -> Result<String> {
    Ok(plain_lines(text)?.split('\n').map(before_comment).gather::<Vec<_>>().join("\n"))
}

impl Parser {
    /// Reads what this parser takes, in which some names are `numbers`.
    pub(super) fn read_any(&self, text: &str, numbers: &[String]) -> Result<Input> {
        let input = match self.reading {
            Reading::Polynomials => {
                self.read_tables(text, numbers, &|| self.read_with(text, numbers))
            }
            Reading::Quotients => self.read_quotients(text, numbers),
            Reading::Functions => {
                self.read_tables(text, numbers, &|| self.read_functions(text, numbers))
            }
            Reading::Relations => return self.read_relations(text, numbers),
        };
        input.map_err(|error| with_advice(error, text))
    }

    fn read_quotients(&self, text: &str, numbers: &[String]) -> Result<Input> {
        let read =
            |parser: &Self| parser.read_tables(text, numbers, &|| parser.read_with(text, numbers));
        read(self).map_err(|error| {
            let is_bare = |input: &Input| {
                input.count() > 1
                    && !input.names.iter().any(|name| ["s", "z", "x"].contains(&&**name))
            };
            let as_coefficients = (self.tables == Tables::Preferred)
                .then(|| read(&self.clone().coefficients()).ok())
                .flatten();
            match as_coefficients.filter(is_bare) {
                Some(input) => input.refusal(
                    "this is neither a polynomial nor a square matrix",
                    Remedy::ReadAsCoefficients,
                ),
                None => error,
            }
        })
    }

    fn read_functions(&self, text: &str, numbers: &[String]) -> Result<Input> {
        let plain = Self { reading: Reading::Polynomials, ..self.clone() }.read_with(text, numbers);
        if plain.as_ref().is_ok_and(|input| !input.divides_by_variable()) {
            return plain;
        }
        let text = without_comments(text)?;
        if absolute_values(&text)?.is_empty()
            && !self.read_with(&text, numbers)?.divides_by_variable()
        {
            return plain;
        }
        // Faults are shown before `= 0` is added.
        let labelled = self.read_with(&flattened(&text)?, numbers)?;
        let equation = |chain: &String| {
            if signs(chain).is_empty() { format!("{chain} = 0\n") } else { format!("{chain}\n") }
        };
        let equations: String = chains(&text)?.iter().map(equation).collect();
        let input = self.read_relations(&equations, numbers)?;
        match input.names.iter().find(|name| !labelled.names.contains(name)) {
            Some(name) => Err(Error::invalid(format!(
                "ambiguous: `{name}` may be a label or a parameter; remove it, or put it on the right side"
            ))),
            None => Ok(input),
        }
    }

    fn read_relations(&self, text: &str, numbers: &[String]) -> Result<Input> {
        let relations = chains(&without_comments(text)?)?;
        let mut sides = String::new();
        for chain in &relations {
            let flat = flattened(chain)?;
            let signs = signs(&flat);
            if signs.is_empty() {
                return Err(Error::invalid(format!(
                    "`{chain}` is no relation; compare it, as in `{chain} > 0`"
                )));
            }
            let starts = [0].into_iter().chain(signs.iter().map(|sign| sign.1));
            for (start, end) in starts.zip(signs.iter().map(|sign| sign.0).chain([flat.len()])) {
                // In brackets, a side is never taken for a label or for the rest of the line before.
                sides += &format!("({}){HARD_BREAK}\n", &flat[start..end]);
            }
        }
        if relations.is_empty() {
            return Err(Error::invalid("no relation was given"));
        }
        let input = self.read_with(&sides, numbers).or_else(|error| {
            // This shows a fault within its whole relation.
            for chain in &relations {
                read_comparisons(&flattened(chain)?, None, numbers)?;
            }
            Err(error)
        })?;
        Ok(Input { relations: relations.into_iter().map(Expression::Text).gather(), ..input })
    }
}

impl Input {
    pub(crate) fn divides_by_variable(&self) -> bool {
        let is_variable = |name: usize| self.names[name] == self.variable;
        self.trees.iter().any(|(tree, _)| first_division(tree, &is_variable).is_some())
    }

    /// Each relation or chain of relations, if it is not a list of polynomials.
    pub(crate) fn relations(&self) -> &[Expression] {
        &self.relations
    }

    /// Zero in its names, as the one polynomial.
    pub(crate) fn names_only(&self) -> Self {
        let zero = Node::Number("0".into(), 0, 0);
        Self { trees: vec![(zero, 0)], relations: Vec::new(), ..self.clone() }
    }
}
