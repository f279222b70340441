//! Fractional exponents: which roots are read, and their values in a ring.

use num_traits::Signed;

use super::expand::{Expander, Meaning};
use super::syntax::Node;
use crate::base::error::{Error, Limit, ParseError, Remedy, Result};
use crate::poly::Sparse;
use crate::ring::algebraic::Radical;
use crate::ring::{AlgebraicField, IntegralDomain};
use crate::ring::{as_algebraic, modulus_of};

fn may_be_root(node: &Node) -> bool {
    matches!(node, Node::Power(parts, _) if parts.1.has_fraction())
}

impl<K: IntegralDomain> Expander<'_, K> {
    fn refuse_root(&self, offset: usize, cause: &str, remedy: Option<Remedy>) -> Error {
        ParseError::at(self.text, offset, cause).remedied_by(remedy)
    }

    fn radical(&self, base: &Node, index: f64, offset: usize) -> Result<Radical> {
        let refuse = |cause: &str, remedy| Err(self.refuse_root(offset, cause, remedy));
        let is_variable = |name: usize| matches!(self.meanings[name], Meaning::Variable(0));
        let is_parameter = |name: usize| matches!(self.meanings[name], Meaning::Variable(_));
        if base.has_name_that(&is_variable) {
            return refuse(
                "a root of the main variable is not a polynomial; its exponent must be a whole number",
                None,
            );
        }
        if base.has_name_that(&is_parameter) {
            return refuse(
                "a root of a parameter is not a polynomial; call the root r, and write the parameter as a power of r",
                None,
            );
        }
        if base.has_name() || base.any(&may_be_root) {
            return refuse("only a root of a rational number is read", Some(Remedy::Adjoin));
        }
        if modulus_of(self.ring.base()).is_some() {
            return refuse(
                "a radical has no principal value modulo a number",
                Some(Remedy::Adjoin),
            );
        }
        self.allowance.options.require(Limit::FieldDegree, index)?;
        let radicand = self.rational(base)?;
        if radicand.is_negative() && index > 2.0 {
            return refuse(
                "ambiguous: a negative number has several such roots; take the sign out for a real one",
                Some(Remedy::Adjoin),
            );
        }
        let bits = radicand.numer().bits() as f64 + index * radicand.denom().bits() as f64;
        self.allowance.charge(index * (bits / 64.0).powi(2), 0.0)?;
        Ok(Radical { radicand, index: index as u32 })
    }

    /// The principal root of `base`, as a constant.
    pub(super) fn root(&self, base: &Node, index: f64, offset: usize) -> Result<Sparse<K>> {
        let radical = self.radical(base, index, offset)?;
        let numbers = self.ring.base();
        let value = match as_algebraic(numbers) {
            Some((field, same)) => field.radical(&radical).map(|value| same.restore(value)),
            None => AlgebraicField::rationals().radical(&radical).and_then(|value| {
                let above =
                    value.numerators.first().map_or(numbers.zero(), |n| numbers.big_integer(n));
                numbers.checked_div(&above, &numbers.big_integer(&value.denominator))
            }),
        };
        let cause = "this root is not in the ring of coefficients";
        Ok(self.ring.constant(value.ok_or_else(|| self.refuse_root(offset, cause, None))?))
    }

    /// Adds the radicals in a tree to `found`.
    pub(super) fn find_radicals(&self, node: &Node, found: &mut Vec<Radical>) -> Result<()> {
        match node {
            Node::Number(..) | Node::Integer(_) | Node::Name(_) | Node::Run(..) => Ok(()),
            Node::Sum(terms) => {
                terms.iter().try_for_each(|term| self.find_radicals(&term.1, found))
            }
            Node::Product(all) => all.iter().try_for_each(|one| self.find_radicals(&one.1, found)),
            Node::Power(parts, offset) => {
                match may_be_root(node).then(|| self.exponent(&parts.1)).transpose()? {
                    None | Some((_, 1.0)) => self.find_radicals(&parts.0, found),
                    Some((_, index)) => {
                        self.radical(&parts.0, index, *offset).map(|one| found.push(one))
                    }
                }
            }
        }
    }
}
