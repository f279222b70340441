//! Multiplies out a tree that has parameters in its denominators.

use super::expand::{Expander, Meaning};
use super::syntax::Node;
use crate::base::error::{ParseError, Result};
use crate::base::gather::Both;
use crate::poly::Sparse;
use crate::ring::{Exact, IntegralDomain, Ring};

/// A numerator and a denominator, not in lowest terms.
type Fraction<K> = [Sparse<K>; 2];

/// The gcd of two denominators. Only with one may they hold the main variable.
pub(super) type Gcd<'a, K> = Option<&'a dyn Fn(&Sparse<K>, &Sparse<K>) -> Result<Sparse<K>>>;

/// Where a tree first divides by a name that passes a test.
pub(super) fn first_division(node: &Node, is_parameter: &dyn Fn(usize) -> bool) -> Option<usize> {
    let within = |node| first_division(node, is_parameter);
    match node {
        Node::Number(..) | Node::Integer(_) | Node::Name(_) | Node::Run(..) => None,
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
    /// The value of a tree. Each divisor with a name goes into `typed`, with its place.
    ///
    /// Nothing in a denominator is cancelled against a numerator. With a `gcd`, a sum or a quotient of fractions has the
    /// least common multiple of their denominators cleared.
    pub(super) fn fraction(
        &self,
        node: &Node,
        gcd: Gcd<K>,
        typed: &mut Vec<(Sparse<K>, usize)>,
    ) -> Result<Fraction<K>> {
        let is_parameter = |name: usize| matches!(self.meanings[name], Meaning::Variable(own) if own > 0 || gcd.is_some());
        let whole = [self.ring.zero(), self.ring.one()];
        match node {
            _ if first_division(node, &is_parameter).is_none() => {
                Ok([self.expand(node)?, self.ring.one()])
            }
            Node::Sum(terms) => {
                let mut groups: Vec<(Vec<Sparse<K>>, Sparse<K>)> = Vec::new();
                for (is_subtracted, term) in terms {
                    let [mut above, below] = self.fraction(term, gcd, typed)?;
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
                parts.try_fold(whole, |sum, part| self.add_fractions(sum, part, gcd))
            }
            Node::Product(factors) => factors.iter().try_fold(
                [self.ring.one(), self.ring.one()],
                |[a, b], (slash, factor)| {
                    let factor = self.fraction(factor, gcd, typed)?;
                    let Some(offset) = slash else {
                        return Ok([
                            self.multiply(&a, &factor[0])?,
                            self.multiply(&b, &factor[1])?,
                        ]);
                    };
                    let [c, d] = self.reciprocal(factor, *offset, gcd, typed)?;
                    let [b, c] = self.coprime([b, c], gcd)?;
                    Ok([self.multiply(&a, &c)?, self.multiply(&b, &d)?])
                },
            ),
            Node::Power(parts, offset) if let (exponent, 1.0) = self.exponent(&parts.1)? => {
                let mut base = self.fraction(&parts.0, gcd, typed)?;
                if exponent < 0.0 {
                    base = self.reciprocal(base, *offset, gcd, typed)?;
                }
                let [above, below] =
                    base.map_both(|p| self.signed_power(&p, exponent.abs(), *offset));
                Ok([above?, below?])
            }
            _ => Ok([self.expand(node)?, self.ring.one()]),
        }
    }

    fn reciprocal(
        &self,
        [above, below]: Fraction<K>,
        offset: usize,
        gcd: Gcd<K>,
        typed: &mut Vec<(Sparse<K>, usize)>,
    ) -> Result<Fraction<K>> {
        if above.is_zero() {
            return Err(ParseError::at(
                self.text,
                offset,
                "division by zero: this denominator is identically zero",
            ));
        }
        if above.degrees()[0] > 0 && gcd.is_none() {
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

    /// Two denominators over their gcd, if that can be taken.
    fn coprime(&self, pair: [Sparse<K>; 2], gcd: Gcd<K>) -> Result<[Sparse<K>; 2]> {
        let Some(gcd) = gcd else { return Ok(pair) };
        let common = gcd(&pair[0], &pair[1])?;
        Ok([self.ring.divide(&pair[0], &common)?, self.ring.divide(&pair[1], &common)?])
    }

    fn add_fractions(
        &self,
        [a, b]: Fraction<K>,
        [c, d]: Fraction<K>,
        gcd: Gcd<K>,
    ) -> Result<Fraction<K>> {
        let ring = self.ring;
        if let Some(factor) = ring.checked_div(&b, &d) {
            return Ok([ring.add(&a, &self.multiply(&c, &factor)?), b]);
        }
        if let Some(factor) = ring.checked_div(&d, &b) {
            return Ok([ring.add(&c, &self.multiply(&a, &factor)?), d]);
        }
        let [only_in_b, only_in_d] = self.coprime([b.clone(), d], gcd)?;
        let above = ring.add(&self.multiply(&a, &only_in_d)?, &self.multiply(&c, &only_in_b)?);
        Ok([above, self.multiply(&b, &only_in_d)?])
    }
}
