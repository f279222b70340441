//! Text that has been read, and its polynomials over a chosen ring.

use num_bigint::BigInt;

use super::expand::{Expander, Meter, rational_bits};
use super::syntax::Node;
use crate::base::error::{Error, Limit, Note, ParseError, Result};
use crate::base::options::Options;
use crate::poly::{MultivariateRing, ParametricPoly, Sparse, UnivariatePoly};
use crate::ring::builtin::Builtin;
use crate::ring::{Integers, IntegralDomain, Rationals};

/// A list of polynomials as [`Parser`](crate::Parser) read it, not yet multiplied out in a ring.
#[derive(Clone, Debug)]
pub struct Input {
    pub(super) text: String,
    /// Each polynomial, and where it starts.
    pub(super) trees: Vec<(Node, usize)>,
    pub(super) variable: String,
    pub(super) parameters: Vec<String>,
    /// For each name in the trees, 0 for the variable or one more than its place among the parameters.
    pub(super) places: Vec<usize>,
    pub(super) modulus: Option<BigInt>,
    pub(super) notes: Vec<Note>,
    pub(super) note_texts: Vec<String>,
    pub(super) options: Options,
}

impl Input {
    /// The main variable.
    pub fn variable(&self) -> &str {
        &self.variable
    }

    /// Every other name: in the declared order, or else alphabetical with numbers by value.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// Whether a fraction is written, so that ℚ is the natural ring.
    pub fn has_fractions(&self) -> bool {
        self.trees.iter().any(|(tree, _)| tree.has_fraction())
    }

    /// The modulus that the text itself gives, as PARI's `Mod(3, 7)` does.
    pub fn modulus(&self) -> Option<&BigInt> {
        self.modulus.as_ref()
    }

    /// Readings that the author may not expect, such as `I` being a plain parameter. Show these to them.
    pub fn notes(&self) -> &[String] {
        &self.note_texts
    }

    pub(crate) fn typed_notes(&self) -> &[Note] {
        &self.notes
    }

    /// The polynomials over `base`, with the parameters as a [`MultivariateRing`].
    ///
    /// A sum of n terms takes O(n log n) steps. Products and powers are charged to [`Limit::Expansion`].
    ///
    /// # Errors
    /// [`Error::Parse`] for division by zero, a bad exponent, or a fraction that `base` does not hold;
    /// [`Error::InvalidInput`] when the text gives another modulus; a limit or cancellation.
    pub fn parametric<K: IntegralDomain>(&self, base: &K) -> Result<Vec<ParametricPoly<K>>> {
        let ring = MultivariateRing::new(base, &self.parameters)?;
        let polys = self.expand(base, size_of::<Sparse<K>>())?.into_iter();
        Ok(polys
            .map(|p| {
                UnivariatePoly::new(&ring, ring.unflatten_owned(p)).with_variable(&self.variable)
            })
            .collect())
    }

    /// The polynomials over `ring`, for input without parameters.
    ///
    /// # Errors
    /// As for [`parametric`](Self::parametric), and [`Error::InvalidInput`] when there is a parameter.
    pub fn concrete<K: IntegralDomain>(&self, ring: &K) -> Result<Vec<UnivariatePoly<K>>> {
        if let Some(name) = self.parameters.first() {
            return Err(Error::invalid(format!(
                "`{name}` is a parameter, but only numbers are allowed here"
            )));
        }
        let to_dense = |p: Sparse<K>| {
            let mut coefficients = vec![ring.zero(); p.degrees()[0] as usize + 1];
            p.monomials
                .iter()
                .zip(p.coefficients)
                .for_each(|(&power, c)| coefficients[power as usize] = c);
            UnivariatePoly::new(ring, coefficients).with_variable(&self.variable)
        };
        Ok(self.expand(ring, size_of::<K::Element>())?.into_iter().map(to_dense).collect())
    }

    /// The polynomials in all names, the variable first. Each power of it will take `slot` bytes.
    fn expand<K: IntegralDomain>(&self, base: &K, slot: usize) -> Result<Vec<Sparse<K>>> {
        let field = if let Some(Builtin::PrimeField(field, same)) = base.builtin() {
            Some((field, same))
        } else {
            None
        };
        if let Some(modulus) = self
            .modulus
            .as_ref()
            .filter(|&modulus| field.as_ref().is_none_or(|(field, _)| field.modulus() != modulus))
        {
            return Err(Error::invalid(format!(
                "the input is modulo {modulus}, and is being read over another ring"
            )));
        }
        let polys = if let Some((field, same)) = field {
            same.in_poly().in_vec().restore(self.expand_in(&field, |_| 0.0)?)
        } else if self.has_fractions() {
            let to_base = |(p, (_, start)): (Sparse<Rationals>, &(Node, usize))| {
                let image = |c: &num_rational::BigRational| {
                    let missing = || {
                        ParseError::at(
                            &self.text,
                            *start,
                            format!("the coefficient {c} is not in the ring of coefficients"),
                        )
                    };
                    base.checked_div(&base.big_integer(c.numer()), &base.big_integer(c.denom()))
                        .ok_or_else(missing)
                };
                let images =
                    p.with_coefficients(p.coefficients.iter().map(image).collect::<Result<_>>()?);
                Ok(images.filter_map(|c| (!base.is_zero(c)).then(|| c.clone())))
            };
            self.expand_in(&Rationals, rational_bits)?
                .into_iter()
                .zip(&self.trees)
                .map(to_base)
                .collect::<Result<_>>()?
        } else {
            let integers = self.expand_in(&Integers, |c| {
                c.bits().saturating_sub(u64::from(c.bits() == 1)) as f64
            })?;
            match base.builtin() {
                Some(Builtin::Integers(same)) => same.in_poly().in_vec().restore(integers),
                _ => integers.iter().map(|p| p.embedded(base)).collect(),
            }
        };
        let slots: f64 = polys.iter().map(|p: &Sparse<K>| p.degrees()[0] as f64).sum();
        self.options.require(Limit::Memory, 2.0 * slots * slot as f64)?;
        Ok(polys)
    }

    fn expand_in<K: IntegralDomain>(
        &self,
        base: &K,
        bits: fn(&K::Element) -> f64,
    ) -> Result<Vec<Sparse<K>>> {
        let ring = MultivariateRing::new(base, &self.parameters)?.with_main_variable();
        let meter = Meter::new(&self.text, &self.options);
        let expander =
            Expander { text: &self.text, ring: &ring, places: &self.places, bits, meter: &meter };
        self.trees.iter().map(|(tree, _)| expander.expand(tree)).collect()
    }
}
