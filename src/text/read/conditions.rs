//! Reading equations, inequations and inequalities.

use super::absolute::flattened;
use super::expression::Expression;
use super::shapes::Fractions;
use super::token::HARD_BREAK;
use super::{Input, Parser};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::poly::{MultivariateRing, ParametricPoly, Sparse, fractions};
use crate::region::{Condition, Region, Relation};
use crate::ring::{AlgebraicField, IntegralDomain, Ring};
use crate::ring::{as_algebraic, modulus_of};

/// A longer sign stands before any that starts it.
const SIGNS: [(&str, Relation); 23] = {
    use Relation::*;
    [
        ("!=", Unequal),
        ("≠", Unequal),
        ("<>", Unequal),
        ("\\neq", Unequal),
        ("\\ne", Unequal),
        ("<=", AtMost),
        ("=<", AtMost),
        ("≤", AtMost),
        ("⩽", AtMost),
        ("\\leq", AtMost),
        ("\\le", AtMost),
        (">=", AtLeast),
        ("=>", AtLeast),
        ("≥", AtLeast),
        ("⩾", AtLeast),
        ("\\geq", AtLeast),
        ("\\ge", AtLeast),
        ("<", Less),
        ("\\lt", Less),
        (">", Greater),
        ("\\gt", Greater),
        ("==", Equal),
        ("=", Equal),
    ]
};

/// The ways to start a real or an imaginary part.
const COMPLEX_PARTS: [&str; 10] =
    ["Re(", "re(", "Re[", "Re ", "Re{", "real(", "Im(", "im(", "Im[", "imag("];

/// One comparison, with its left side less its right.
pub(crate) struct Comparison {
    pub(crate) text: String,
    pub(crate) difference: Input,
    pub(crate) relation: Relation,
}

/// The parts of a list between commas that stand outside brackets.
pub(crate) fn items(list: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0i64;
    let is_separator = move |c: char| {
        depth += i64::from(matches!(c, '(' | '[' | '{')) - i64::from(matches!(c, ')' | ']' | '}'));
        c == ',' && depth == 0
    };
    list.split(is_separator).map(str::trim).filter(|item| !item.is_empty())
}

/// Where each sign of comparison starts and ends.
pub(super) fn signs(condition: &str) -> Vec<(usize, usize, Relation)> {
    let mut found: Vec<(usize, usize, Relation)> = Vec::new();
    for (start, _) in condition.char_indices() {
        let is_here = |(sign, _): &&(&str, _)| {
            // `\le` does not start `\left`.
            let rest = condition[start..].strip_prefix(sign);
            rest.is_some_and(|rest| !(*sign == "\\le" && rest.starts_with("ft")))
        };
        if found.last().is_none_or(|last| last.1 <= start) {
            found.extend(
                SIGNS
                    .iter()
                    .find(is_here)
                    .map(|&(sign, relation)| (start, start + sign.len(), relation)),
            );
        }
    }
    found
}

/// The parts of a text between commas, semicolons, lines and `and`.
pub(super) fn chains(text: &str) -> Result<Vec<String>> {
    let text = text.replace(" and ", ";").replace("&&", ";");
    let chain = |chain: &str| {
        // Two bars may also belong to absolute values.
        if chain.contains(" or ")
            || chain.contains("||") && (chain.contains(" || ") || flattened(chain).is_err())
        {
            return Err(Error::invalid(format!(
                "`{chain}` has alternatives; ask for each in turn, or write equations as one product that is zero"
            )));
        }
        Ok(chain.to_owned())
    };
    text.split([';', '\n', HARD_BREAK]).flat_map(items).map(chain).gather()
}

/// Reads the conditions in some [`chains`]. A chain such as `0 < a <= 1` gives one for each sign.
/// With `parameters` of `None`, every name that is not one of the `numbers` is a parameter.
pub(super) fn read_comparisons(
    text: &str,
    parameters: Option<&[String]>,
    numbers: &[String],
) -> Result<Vec<Comparison>> {
    let parser = Parser { is_condition: true, ..Parser::new() };
    let parser = Parser { parameters: parameters.map(|all| parser.readable(all)), ..parser };
    let mut conditions = Vec::new();
    for chain in &chains(text)? {
        let is_word = |(at, _): (usize, _)| !chain[..at].ends_with(char::is_alphanumeric);
        if COMPLEX_PARTS.iter().flat_map(|call| chain.match_indices(call)).any(is_word) {
            return Err(Error::invalid(format!(
                "`{chain}` is about a complex number, and conditions are on real ones; the command stability locates complex roots"
            )));
        }
        let signs = signs(chain);
        if signs.is_empty() {
            return Err(Error::invalid(format!(
                "the condition `{chain}` needs = or !=, or for real values an inequality"
            )));
        }
        for (number, &(start, end, relation)) in signs.iter().enumerate() {
            let (skipped, left) =
                chain[..start].split_at(number.checked_sub(1).map_or(0, |before| signs[before].1));
            let right = &chain[end..signs.get(number + 1).map_or(chain.len(), |next| next.0)];
            // The same width keeps the place of a fault.
            let equation = format!("{left}{:>1$}{right}", "=", chain[start..end].chars().count());
            let mut difference = parser
                .read_with(&equation, numbers)
                .map_err(|error| error.shown_in(chain, skipped.chars().count()))?;
            if let Some(all) = parameters {
                // A symbol such as α is read as `alpha`.
                difference.names.iter_mut().for_each(|name| *name = parser.own_name(name, all));
                difference.parameters = all.to_vec();
            }
            conditions.push(Comparison { text: chain.to_owned(), difference, relation });
        }
    }
    if conditions.is_empty() {
        Err(Error::invalid("no condition was given"))
    } else {
        Ok(conditions)
    }
}

/// [`read_comparisons`] for text or a tree.
pub(crate) fn comparisons(
    condition: &Expression,
    parameters: Option<&[String]>,
    numbers: &[String],
) -> Result<Vec<Comparison>> {
    match condition {
        Expression::Text(text) => read_comparisons(text, parameters, numbers),
        Expression::Comparison(left, relation) => {
            let parser = Parser {
                is_condition: true,
                parameters: parameters.map(<[_]>::to_vec),
                ..Parser::new()
            };
            // In a sum, a text must be one expression.
            let difference = parser.build(&[Expression::Sum(vec![(**left).clone()])], numbers)?;
            Ok(vec![Comparison { text: condition.to_string(), difference, relation: *relation }])
        }
        _ => Err(Error::invalid(format!("`{condition}` is no condition"))),
    }
}

type WithDenominators<K> = (Condition<Sparse<K>>, Vec<Sparse<K>>);

impl Comparison {
    /// The condition on a polynomial that says the same, and the typed denominators, none of which may be zero.
    pub(crate) fn condition<K: IntegralDomain>(&self, base: &K) -> Result<WithDenominators<K>> {
        let Fractions { numerators, denominators, typed, .. } = self.fractions(base)?;
        let above = numerators[0].coefficient(0);
        // A fraction has the sign of the product of its parts.
        let p = if self.relation.is_inequality() {
            numerators[0].ring().mul(&above, &denominators[0])
        } else {
            above
        };
        Ok((Condition::new(p, self.relation), typed))
    }

    /// The difference, times a positive number if `base` lacks its fractions.
    fn fractions<K: IntegralDomain>(&self, base: &K) -> Result<Fractions<K>> {
        match self.difference.fractions(base) {
            Err(_) if modulus_of(base).is_none() && as_algebraic(base).is_none() => {}
            outcome => return outcome,
        }
        let Fractions { numerators, denominators, typed, shapes } =
            self.difference.fractions(&AlgebraicField::rationals())?;
        let cleared = |p: &Sparse<AlgebraicField>| {
            fractions::clear_polys(std::slice::from_ref(p)).1[0].embedded(base)
        };
        let ring = MultivariateRing::over(base, &numerators[0].ring().names);
        Ok(Fractions {
            numerators: vec![ParametricPoly::new(&ring, [cleared(&numerators[0].coefficient(0))])],
            denominators: denominators.iter().map(cleared).gather(),
            typed: typed.iter().map(cleared).gather(),
            shapes,
        })
    }
}

impl<K: IntegralDomain> Region<K> {
    /// Reads conditions such as `a != 0, b^2 = 2`, separated by commas, semicolons or `and`.
    /// Denominators are cleared, and are not zero on the cell. It takes the time of reading the polynomials.
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a condition without `=` or `!=`, or with an inequality;
    /// [`Error::Parse`] for a bad side, such as one with a name that is not in `ring`; a limit.
    pub fn parse(ring: &MultivariateRing<K>, text: &str) -> Result<Self> {
        Self::stated(ring, &Expression::Text(text.to_owned()))
    }

    pub(crate) fn stated(ring: &MultivariateRing<K>, conditions: &Expression) -> Result<Self> {
        let mut zero = Vec::new();
        let mut nonzero = Vec::new();
        for comparison in comparisons_in(ring, conditions)? {
            let (Condition { polynomial, relation }, denominators) =
                comparison.condition(ring.base())?;
            if relation.is_inequality() {
                return Err(Error::invalid(format!(
                    "`{}` is an inequality; parameters are complex unless they are taken as real, so only = and != apply",
                    comparison.text
                )));
            }
            if relation.allows_zero() { &mut zero } else { &mut nonzero }.push(polynomial);
            nonzero.extend(denominators);
        }
        Self::new(ring, zero, nonzero)
    }

    /// Reads a [real](Self::real) region, which may have inequalities and chains such as `0 < a <= 1`.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse) and [`real`](Self::real).
    pub fn parse_real(ring: &MultivariateRing<K>, text: &str) -> Result<Self> {
        let mut conditions = Vec::new();
        for comparison in comparisons_in(ring, &Expression::Text(text.to_owned()))? {
            let (own, denominators) = comparison.condition(ring.base())?;
            conditions.push(own);
            conditions
                .extend(denominators.into_iter().map(|p| Condition::new(p, Relation::Unequal)));
        }
        Self::real(ring, conditions)
    }
}

/// Reads conditions on the variables of a ring.
pub(crate) fn comparisons_in<K: Ring>(
    ring: &MultivariateRing<K>,
    conditions: &Expression,
) -> Result<Vec<Comparison>> {
    let parameters: Vec<String> = ring.variables().map(str::to_owned).gather();
    let field = as_algebraic(ring.base()).map(|found| found.0);
    let numbers: Vec<String> =
        field.iter().flat_map(|field| field.names()).map(str::to_owned).gather();
    comparisons(conditions, Some(&parameters), &numbers)
}
