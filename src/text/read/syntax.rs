//! The grammar of one polynomial.
//!
//! ```text
//! equation = sum ["=" sum]
//! sum      = product {("+" | "-") product | run}
//! product  = signed {("*" | "/") signed | power}
//! signed   = {"+" | "-"} power
//! power    = atom ["^" signed]
//! atom     = number | name | "(" sum ")" | "\frac" "{" sum "}" "{" sum "}" | call | "√" atom
//! call     = ("Eq" | "Rational") "(" sum ["," sum] ")" | ("Poly" | "Mod") "(" sum ")"
//! ```

use std::sync::Arc;

use num_bigint::BigInt;

use super::Reading;
use super::run::Run;
use super::token::{Call, Gap, Kind, Token};
use crate::base::error::{Error, Limit, ParseError, Result};
use crate::base::lookup::Numbered;
use crate::base::options::Options;

const NUMBERED: &str =
    "ambiguous: this may number the polynomial or multiply it; remove it, or write `*`";

#[derive(Clone, Debug)]
pub(super) enum Node {
    /// digits·10^exponent, and where it stands.
    Number(Box<str>, i64, usize),
    /// One that came as a number, and not as digits.
    Integer(BigInt),
    /// A position in the list of names.
    Name(usize),
    /// Terms, each with whether it is subtracted.
    Sum(Vec<(bool, Node)>),
    /// Many terms of a sum, with the position in the list of names for each of their words.
    Run(Arc<Run>, Box<[usize]>),
    /// Factors, and for a divisor the place of its `/`.
    Product(Vec<(Option<usize>, Node)>),
    /// The base, the exponent, and the place of the `^`.
    Power(Box<(Node, Node)>, usize),
}

impl Node {
    pub(super) fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Number(..) | Self::Integer(_) | Self::Name(_) | Self::Run(..) => false,
                Self::Sum(terms) => terms.iter().any(|(_, term)| term.any(test)),
                Self::Product(factors) => factors.iter().any(|(_, factor)| factor.any(test)),
                Self::Power(parts, _) => parts.0.any(test) || parts.1.any(test),
            }
    }

    pub(super) fn has_name(&self) -> bool {
        self.has_name_that(&|_| true)
    }

    pub(super) fn has_name_that(&self, test: &dyn Fn(usize) -> bool) -> bool {
        self.any(&|node| match node {
            Self::Run(_, names) => names.iter().copied().any(test),
            other => matches!(other, &Self::Name(name) if test(name)),
        })
    }

    /// Whether a minus sign is written.
    pub(super) fn subtracts(&self) -> bool {
        self.any(&|node| match node {
            Self::Sum(terms) => terms.iter().any(|term| term.0),
            Self::Run(run, _) => run.terms.iter().any(|term| term.0 < 0),
            _ => false,
        })
    }

    /// Whether a division, a decimal fraction or a negative exponent is written.
    pub(super) fn has_fraction(&self) -> bool {
        match self {
            Self::Number(digits, exponent, _) => {
                (digits.len() - digits.trim_end_matches('0').len()) as i64 + exponent < 0
            }
            Self::Integer(_) | Self::Name(_) => false,
            Self::Run(run, _) => run.extras.iter().any(|extra| extra.is_divisor),
            Self::Sum(terms) => terms.iter().any(|(_, term)| term.has_fraction()),
            Self::Product(factors) => {
                factors.iter().any(|(slash, factor)| slash.is_some() || factor.has_fraction())
            }
            Self::Power(parts, _) => {
                parts.0.has_fraction() || !parts.0.has_name() && parts.1.subtracts()
            }
        }
    }
}

pub(super) struct Grammar<'a> {
    pub(super) text: &'a str,
    pub(super) tokens: &'a [Token],
    pub(super) end: usize,
    pub(super) variable: &'a str,
    pub(super) reading: Reading,
    pub(super) names: &'a mut Numbered<String>,
    pub(super) options: &'a Options,
}

impl<'a> Grammar<'a> {
    fn offset(&self) -> usize {
        self.tokens.first().map_or(self.end, |token| token.offset)
    }

    fn fail(&self, cause: impl Into<String>) -> Error {
        ParseError::at(self.text, self.offset(), cause)
    }

    fn eat(&mut self, wanted: impl Fn(&Kind) -> bool) -> Option<&'a Token> {
        wanted(&self.tokens.first()?.kind).then(|| self.tokens.split_off_first())?
    }

    fn unexpected(&self, expected: &str) -> Error {
        let found = self.text[self.offset()..].chars().next().unwrap_or(' ');
        self.fail(match self.tokens.first().map(|token| &token.kind) {
            None => format!("{expected} is missing here"),
            Some(Kind::Other(c)) if c.is_ascii_graphic() => format!("`{c}` is not part of a polynomial"),
            Some(Kind::Other(c)) => format!("`{}` (U+{:04X}) is not part of a polynomial", c.escape_debug(), u32::from(*c)),
            Some(Kind::Comma) => "a comma cannot stand inside a polynomial; a decimal comma must be written as a point".into(),
            Some(_) => format!("expected {expected}, but found `{found}`"),
        })
    }

    pub(super) fn equation(&mut self) -> Result<Node> {
        let after_number = self.text[self.offset()..]
            .trim_start_matches('(')
            .trim_start_matches(|c: char| c.is_ascii_digit());
        let operand = if self.text[self.offset()..].starts_with('(') { 3 } else { 1 };
        if (after_number.starts_with(". ") || after_number.starts_with(") "))
            && self
                .tokens
                .get(operand)
                .is_some_and(|next| matches!(next.kind, Kind::Name(_) | Kind::Open(_)))
        {
            return Err(self.fail(NUMBERED));
        }
        let mut node = self.sum(0)?;
        if self.eat(|kind| *kind == Kind::Equals).is_some() {
            node = Node::Sum(vec![(false, node), (true, self.sum(0)?)]);
        }
        if self.tokens.is_empty() { Ok(node) } else { Err(self.unexpected("an operator")) }
    }

    fn sum(&mut self, depth: u32) -> Result<Node> {
        let mut terms = vec![(false, self.product(depth)?)];
        while let Some(next) =
            self.eat(|kind| matches!(kind, Kind::Plus | Kind::Minus | Kind::Run(_)))
        {
            terms.push(match &next.kind {
                Kind::Run(run) => {
                    let names = run.words.iter().map(|word| self.position(word)).collect();
                    (false, Node::Run(run.clone(), names))
                }
                sign => (*sign == Kind::Minus, self.product(depth)?),
            });
        }
        Ok(if terms.len() == 1 { terms.remove(0).1 } else { Node::Sum(terms) })
    }

    fn product(&mut self, depth: u32) -> Result<Node> {
        let mut follows_number = self
            .tokens
            .iter()
            .find(|token| !token.awaits_operand())
            .is_some_and(|token| token.integer().is_some());
        let mut factors = vec![(None, self.signed(depth)?)];
        while let Some(next) = self.tokens.first() {
            let at = |cause: &str| Err(ParseError::at(self.text, next.offset, cause));
            let factor = match next.kind {
                Kind::Times | Kind::Slash => {
                    self.tokens.split_off_first();
                    ((next.kind == Kind::Slash).then_some(next.offset), self.signed(depth)?)
                }
                Kind::Number { .. }
                | Kind::Name(_)
                | Kind::Open(_)
                | Kind::Fraction
                | Kind::Call(_)
                | Kind::Root(_)
                    if next.gap == Gap::Wide =>
                {
                    return at(
                        "ambiguous: write `*` here for a product, or `;` between two polynomials",
                    );
                }
                Kind::Number { .. } => return at("an operator is missing before this number"),
                Kind::Open('(')
                    if next.gap == Gap::Space
                        && matches!(
                            self.tokens,
                            [_, Token { kind: Kind::Number { .. }, .. }, _]
                        ) =>
                {
                    return at(NUMBERED);
                }
                Kind::Name(_)
                    if next.gap == Gap::Space
                        && matches!(&factors[..], [(_, Node::Number(digits, 0, _))] if &**digits == "1") =>
                {
                    return at(
                        "ambiguous: a space does not separate polynomials; write `;` between two, or `*` for a product",
                    );
                }
                Kind::Name(_) | Kind::Open(_) | Kind::Fraction | Kind::Call(_) | Kind::Root(_) => {
                    let factor = self.power(depth)?;
                    let (slash, last) = &factors[factors.len() - 1];
                    if slash.is_some() && !self.is_above_bar(&factor, last) {
                        return at(
                            "ambiguous: this factor may be above or below the fraction bar; add brackets",
                        );
                    }
                    if next.kind == Kind::Fraction && follows_number && !factor.has_name() {
                        return at(
                            "ambiguous: this may be a mixed number or a product; write `+` or `\\cdot`",
                        );
                    }
                    (None, factor)
                }
                _ => break,
            };
            if let Some(slash) = factor.0 {
                self.require_no_variable(&factor.1, slash)?;
            }
            follows_number = matches!(factor.1, Node::Number(..));
            factors.push(factor);
        }
        Ok(if factors.len() == 1 { factors.remove(0).1 } else { Node::Product(factors) })
    }

    /// Whether a factor that follows a divisor with no sign can only be a multiplier.
    fn is_above_bar(&self, factor: &Node, divisor: &Node) -> bool {
        // `1/2a` is a/2 in every system. Engineers write `1/Ts` and `K/s(s+1)` with all below the bar.
        let may_be_below = self.reading == Reading::Quotients || self.has_variable(divisor);
        factor.has_name() && !divisor.has_name() || self.has_variable(factor) && !may_be_below
    }

    fn signed(&mut self, depth: u32) -> Result<Node> {
        let mut negative = false;
        while let Some(sign) = self.eat(|kind| matches!(kind, Kind::Plus | Kind::Minus)) {
            negative ^= sign.kind == Kind::Minus;
        }
        let node = self.power(depth)?;
        Ok(if negative { Node::Sum(vec![(true, node)]) } else { node })
    }

    fn power(&mut self, depth: u32) -> Result<Node> {
        self.options.require(Limit::Nesting, depth.into())?;
        let base = self.atom(depth)?;
        let Some(caret) = self.eat(|kind| matches!(kind, Kind::Caret | Kind::Raised)) else {
            return Ok(base);
        };
        let exponent = self.signed(depth + 1)?;
        if exponent.has_name() {
            return Err(ParseError::at(
                self.text,
                caret.offset,
                "an exponent must be a whole number, without names",
            ));
        }
        if caret.kind == Kind::Raised && exponent.any(&|node| matches!(node, Node::Power(..))) {
            return Err(ParseError::at(
                self.text,
                caret.offset,
                "ambiguous: a power of a power needs brackets here",
            ));
        }
        Ok(Node::Power(Box::new((base, exponent)), caret.offset))
    }

    fn bracketed(&mut self, depth: u32) -> Result<Node> {
        self.eat(|kind| matches!(kind, Kind::Open(_))).ok_or_else(|| self.unexpected("`{`"))?;
        let inside = self.sum(depth + 1)?;
        self.eat(|kind| matches!(kind, Kind::Close(_)))
            .ok_or_else(|| self.unexpected("an operator or a closing bracket"))?;
        Ok(inside)
    }

    fn position(&mut self, name: &str) -> usize {
        self.names.get_index_of(name).unwrap_or_else(|| self.names.insert_full(name.to_owned()).0)
    }

    fn has_variable(&self, node: &Node) -> bool {
        self.names
            .get_index_of(self.variable)
            .is_some_and(|own| node.has_name_that(&|name| name == own))
    }

    fn require_no_variable(&self, divisor: &Node, offset: usize) -> Result<()> {
        if self.reading == Reading::Polynomials && self.has_variable(divisor) {
            let cause = format!(
                "only division by a number or by parameters gives a polynomial, and {} is the main variable",
                self.variable
            );
            return Err(ParseError::at(self.text, offset, cause));
        }
        Ok(())
    }

    fn quotient(&self, above: Node, below: Node, offset: usize) -> Result<Node> {
        self.require_no_variable(&below, offset)?;
        Ok(Node::Product(vec![(None, above), (Some(offset), below)]))
    }

    fn call(&mut self, call: Call, depth: u32) -> Result<Node> {
        self.eat(|kind| matches!(kind, Kind::Open(_))).ok_or_else(|| self.unexpected("`(`"))?;
        let mut node = self.sum(depth + 1)?;
        if let Some(comma) = self.eat(|kind| *kind == Kind::Comma) {
            let second = self.sum(depth + 1)?;
            node = match call {
                Call::Eq => Node::Sum(vec![(false, node), (true, second)]),
                Call::Rational => self.quotient(node, second, comma.offset)?,
                Call::Poly | Call::Mod => return Err(self.fail("this call is not closed")),
            };
        }
        if self.tokens.first().is_some_and(|next| next.kind == Kind::Comma) {
            return Err(self.fail("this call takes at most two arguments"));
        }
        self.eat(|kind| matches!(kind, Kind::Close(_)))
            .ok_or_else(|| self.unexpected("an operator or a closing bracket"))?;
        Ok(node)
    }

    fn atom(&mut self, depth: u32) -> Result<Node> {
        let Some(token) = self.tokens.first() else { return Err(self.unexpected("a term")) };
        let node = match &token.kind {
            Kind::Number { digits, exponent } => {
                Node::Number(digits.as_str().into(), *exponent, token.offset)
            }
            Kind::Name(name) => Node::Name(self.position(name)),
            Kind::Open(_) => return self.bracketed(depth),
            Kind::Fraction => {
                self.tokens.split_off_first();
                let (above, below) = (self.bracketed(depth)?, self.bracketed(depth)?);
                return self.quotient(above, below, token.offset);
            }
            &Kind::Root(index) => {
                self.tokens.split_off_first();
                self.options.require(Limit::Nesting, depth.into())?;
                let number = |n: u32| Node::Number(n.to_string().into(), 0, token.offset);
                let exponent = self.quotient(number(1), number(index), token.offset)?;
                return Ok(Node::Power(Box::new((self.atom(depth + 1)?, exponent)), token.offset));
            }
            &Kind::Call(call) => {
                self.tokens.split_off_first();
                return self.call(call, depth);
            }
            _ => return Err(self.unexpected("a term")),
        };
        self.tokens.split_off_first();
        Ok(node)
    }
}
