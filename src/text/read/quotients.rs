//! Input with the main variable in denominators, as one numerator and one denominator.

use super::Input;
use super::polynomials::algebraic_bits;
use super::shapes::Fractions;
use super::syntax::Node;
use crate::base::error::{Error, Limit, ParseError, Remedy, Result};
use crate::base::gather::{Gather, listed};
use crate::poly::{AlgebraicPoly, UnivariatePoly};
use crate::ring::{AlgebraicField, GcdDomain, Ring};

impl Input {
    pub(crate) fn has_equation(&self) -> bool {
        self.has_equation
    }

    /// An error about it as a whole, which a setting would remove.
    pub(crate) fn refusal(&self, cause: &str, remedy: Remedy) -> Error {
        ParseError::at(&self.text, self.trees[0].1, cause).remedied_by(Some(remedy))
    }

    /// How many expressions it has.
    pub(crate) fn count(&self) -> usize {
        self.trees.len()
    }

    /// Whether it is one polynomial in the main variable and its inverse, written with negative exponents.
    pub(crate) fn is_in_inverse_powers(&self) -> bool {
        let has_variable =
            |node: &Node| node.has_name_that(&|name| self.names[name] == self.variable);
        let is_fraction = |node: &Node| match node {
            Node::Product(factors) => {
                factors.iter().any(|(slash, own)| slash.is_some() && has_variable(own))
            }
            Node::Power(parts, _) => {
                parts.1.subtracts() && has_variable(&parts.0) && !matches!(parts.0, Node::Name(_))
            }
            _ => false,
        };
        matches!(&self.trees[..], [(only, _)] if !only.any(&is_fraction))
    }

    /// The numerator and the denominator of its one expression, or of the first of two over the second. Nothing is
    /// cancelled between them.
    pub(crate) fn quotient(&self, field: &AlgebraicField) -> Result<Fractions<AlgebraicField>> {
        let tree = match &self.trees[..] {
            [only] => only.clone(),
            [(above, start), (below, slash)] if self.shapes.is_empty() => {
                (Node::Product(vec![(None, above.clone()), (Some(*slash), below.clone())]), *start)
            }
            _ => {
                return Err(Error::invalid(
                    "a fraction stands alone, or as a numerator before its denominator",
                ));
            }
        };
        let ring = self.ring(field)?;
        let whole = ring.with_main_variable();
        let gcd = |a: &AlgebraicPoly, b: &AlgebraicPoly| {
            whole.gcd_within(&[a, b], self.options.checkpoint())
        };
        let own = Self { trees: vec![tree], ..self.clone() };
        let expanded = own.expand_with(field, &ring.names, algebraic_bits, Some(&gcd))?;
        let slots: f64 = expanded.iter().map(|(p, _)| p.degrees()[0] as f64).sum();
        self.options.require(Limit::Memory, 2.0 * slots * size_of::<AlgebraicPoly>() as f64)?;
        let named = |(p, _)| {
            UnivariatePoly::new(&ring, ring.unflatten_owned(p)).with_variable(&self.variable)
        };
        let mut numerators: Vec<_> = expanded.into_iter().map(named).gather();
        // A divisor such as T·s is zero for all s where its content is.
        let content = |f: &UnivariatePoly<_>| {
            ring.gcd_within(&listed(f.coefficients()), self.options.checkpoint())
        };
        let mut typed: Vec<AlgebraicPoly> =
            numerators.split_off(2).iter().map(content).gather::<Result<_>>()?;
        typed.retain(|p| !p.is_constant());
        Ok(Fractions { numerators, denominators: vec![ring.one(); 2], typed, shapes: Vec::new() })
    }
}
