//! Reading equations and inequations on the parameters.

use super::Parser;
use super::token::HARD_BREAK;
use crate::base::error::{Error, Result};
use crate::cases::Cell;
use crate::poly::MultivariateRing;
use crate::ring::{IntegralDomain, Rationals, common_denominator};

impl<K: IntegralDomain> Cell<K> {
    /// Reads conditions such as `a != 0, b^2 = 2`, separated by commas, semicolons or `and`.
    /// Denominators are cleared. It takes the time of reading the polynomials.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a condition without `=` or `!=`, or with an inequality;
    /// [`Error::Parse`] for a bad side, such as one with a name that is not in `ring`; a limit.
    pub fn parse(ring: &MultivariateRing<K>, text: &str) -> Result<Self> {
        let mut parser = Parser::new().parameters(ring.variables());
        parser.is_condition = true;
        let (mut zero, mut nonzero) = (Vec::new(), Vec::new());
        for condition in split(&text.replace(" and ", ";").replace("&&", ";"))? {
            let inequation =
                ["!=", "≠", "<>", "\\neq", "\\ne"].iter().find(|sign| condition.contains(**sign));
            let equation = inequation.map_or_else(
                || condition.to_owned(),
                |sign| condition.replacen(sign, &format!("{:>1$}", "=", sign.chars().count()), 1),
            );
            if equation.contains(['<', '>', '≤', '≥']) {
                return Err(Error::invalid(format!(
                    "`{condition}` is an inequality; parameters are complex, so only = and != apply"
                )));
            }
            if equation.contains(" or ") || equation.contains("||") {
                return Err(Error::invalid(format!(
                    "`{condition}` has alternatives; assume each in turn, or write equations as one product that is zero"
                )));
            }
            if !equation.contains('=') {
                return Err(Error::invalid(format!("the condition `{condition}` needs = or !=")));
            }
            let input = parser.read(&equation)?;
            let base = ring.base();
            let p = match input.parametric(base) {
                Ok(polys) => polys[0].coefficient(0),
                Err(error)
                    if matches!(
                        base.builtin(),
                        Some(crate::ring::builtin::Builtin::PrimeField(..))
                    ) =>
                {
                    return Err(error);
                }
                Err(_) => {
                    let p = input.parametric(&Rationals)?[0].coefficient(0);
                    let multiple = common_denominator(&p.coefficients);
                    p.filter_map(|c| {
                        Some(base.big_integer(&(c * &multiple).to_integer()))
                            .filter(|c| !base.is_zero(c))
                    })
                }
            };
            if inequation.is_some() { &mut nonzero } else { &mut zero }.push(p);
        }
        Self::new(ring, zero, nonzero)
    }
}

/// The parts between separators that stand outside brackets.
fn split(text: &str) -> Result<Vec<&str>> {
    let mut depth = 0i64;
    let is_separator = |c: char| {
        depth += i64::from(matches!(c, '(' | '[' | '{')) - i64::from(matches!(c, ')' | ']' | '}'));
        matches!(c, ';' | '\n' | HARD_BREAK) || c == ',' && depth == 0
    };
    let parts: Vec<&str> =
        text.split(is_separator).map(str::trim).filter(|part| !part.is_empty()).collect();
    if parts.is_empty() { Err(Error::invalid("no condition was given")) } else { Ok(parts) }
}
