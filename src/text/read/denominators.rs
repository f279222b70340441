//! Multiplies out a tree that has parameters in its denominators.

use super::expand::{Expander, Meaning};
use super::syntax::Node;
use crate::base::error::{ParseError, Result};
use crate::poly::Sparse;
use crate::ring::{IntegralDomain, Ring};

/// A numerator and a denominator, not in lowest terms.
type Fraction<K> = [Sparse<K>; 2];

/// Where a tree first divides by a name that passes a test.
pub(super) fn first_division(node: &Node, is_parameter: &dyn Fn(usize) -> bool) -> Option<usize> {
    let within = |node| first_division(node, is_parameter);
    match node {
        Node::Number(..) | Node::Name(_) | Node::Run(..) => None,
        Node::Sum(terms) => terms.iter().find_map(|term| within(&term.1)),
        Node::Product(factors) => factors.iter().find_map(|(slash, factor)| {
            slash.filter(|_| factor.has_name_that(is_parameter)).or_else(|| within(factor))
        }),
        Node::Power(parts, offset)
            if parts.1.subtracts() && parts.0.has_name_that(is_parameter) =>
        {
            Some(*offset)
        }
        Node::Power(parts, _) => within(&parts.0),
    }
}

impl<K: IntegralDomain> Expander<'_, K> {
    /// The value of a tree. What each divisor needs to be non-zero goes into `typed`, with its place.
    pub(super) fn fraction(
        &self,
        node: &Node,
        typed: &mut Vec<(Sparse<K>, usize)>,
    ) -> Result<Fraction<K>> {
        let is_parameter = |name: usize| matches!(self.meanings[name], Meaning::Variable(1..));
        let whole = [self.ring.zero(), self.ring.one()];
        match node {
            _ if first_division(node, &is_parameter).is_none() => {
                Ok([self.expand(node)?, self.ring.one()])
            }
            Node::Sum(terms) => {
                let mut groups: Vec<(Vec<Sparse<K>>, Sparse<K>)> = Vec::new();
                for (is_subtracted, term) in terms {
                    let [mut above, below] = self.fraction(term, typed)?;
                    if *is_subtracted {
                        self.ring.negate(&mut above);
                    }
                    self.allowance.charge(groups.len() as f64, 0.0)?;
                    match groups
                        .iter_mut()
                        .find(|group| self.ring.is_same_element(&group.1, &below))
                    {
                        Some(group) => group.0.push(above),
                        None => groups.push((vec![above], below)),
                    }
                }
                let mut parts = groups.into_iter().map(|(all, below)| [self.ring.sum(all), below]);
                parts.try_fold(whole, |sum, part| self.add_fractions(sum, part))
            }
            Node::Product(factors) => factors.iter().try_fold(
                [self.ring.one(), self.ring.one()],
                |[a, b], (slash, factor)| {
                    let factor = self.fraction(factor, typed)?;
                    let [c, d] = match slash {
                        Some(offset) => self.reciprocal(factor, *offset, typed)?,
                        None => factor,
                    };
                    Ok([self.multiply(&a, &c)?, self.multiply(&b, &d)?])
                },
            ),
            Node::Power(parts, offset) if let (exponent, 1.0) = self.exponent(&parts.1)? => {
                let mut base = self.fraction(&parts.0, typed)?;
                if exponent < 0.0 {
                    base = self.reciprocal(base, *offset, typed)?;
                }
                let [above, below] = base.map(|p| self.signed_power(&p, exponent.abs(), *offset));
                Ok([above?, below?])
            }
            _ => Ok([self.expand(node)?, self.ring.one()]),
        }
    }

    fn reciprocal(
        &self,
        [above, below]: Fraction<K>,
        offset: usize,
        typed: &mut Vec<(Sparse<K>, usize)>,
    ) -> Result<Fraction<K>> {
        if above.is_zero() {
            return Err(ParseError::at(
                self.text,
                offset,
                "division by zero: this denominator is identically zero",
            ));
        }
        if above.degrees()[0] > 0 {
            return Err(ParseError::at(
                self.text,
                offset,
                "a negative exponent does not give a polynomial in the main variable",
            ));
        }
        if !above.is_constant()
            && !typed.iter().any(|(known, _)| self.ring.is_same_element(known, &above))
        {
            typed.push((above.clone(), offset));
        }
        Ok([below, above])
    }

    fn add_fractions(&self, [a, b]: Fraction<K>, [c, d]: Fraction<K>) -> Result<Fraction<K>> {
        let ring = self.ring;
        if let Some(factor) = ring.checked_div(&b, &d) {
            return Ok([ring.add(&a, &self.multiply(&c, &factor)?), b]);
        }
        if let Some(factor) = ring.checked_div(&d, &b) {
            return Ok([ring.add(&c, &self.multiply(&a, &factor)?), d]);
        }
        Ok([ring.add(&self.multiply(&a, &d)?, &self.multiply(&c, &b)?), self.multiply(&b, &d)?])
    }
}
