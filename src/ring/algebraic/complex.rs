//! Real and imaginary parts in a field of radicals.

use num_traits::Signed;

use super::radicals::Radical;
use crate::base::error::{Error, Result};
use crate::base::gather::{Both, Gather, listed};
use crate::ring::Ring;
use crate::ring::declared::{Algebraic, AlgebraicField, Label, Level};

/// A field of complex numbers, with a real field that holds their parts.
pub(crate) struct ComplexParts {
    pub(crate) real: AlgebraicField,
    /// Those of each basis element.
    basis: Vec<[Algebraic; 2]>,
}

/// A generator as a positive radical, and whether it is i times that.
fn polar(field: &AlgebraicField, level: &Level) -> Result<(Radical, bool)> {
    match &level.label {
        Label::Root { radicand, index } => {
            Ok((Radical { radicand: radicand.abs().into(), index: *index }, radicand.is_negative()))
        }
        // Which of its two roots is meant makes no difference to a set that is its own mirror image.
        Label::Name(_) if level.minimal == [field.one(), field.zero(), field.one()] => {
            Ok((Radical::sqrt(1), true))
        }
        Label::Name(name) => Err(Error::invalid(format!(
            "the adjoined `{name}` may be any root of its polynomial; write it with radicals and sqrt(-1)"
        ))),
    }
}

impl ComplexParts {
    pub(crate) fn new(field: &AlgebraicField) -> Result<Self> {
        let generators: Vec<_> =
            field.levels().iter().map(|level| polar(field, level)).gather::<Result<_>>()?;
        let real =
            AlgebraicField::with_radicals(&listed(generators.iter().map(|own| own.0.clone())))?;
        let mut basis = vec![[real.one(), real.zero()]];
        for (level, (radical, is_imaginary)) in field.levels().iter().zip(generators) {
            let size = real.radical(&radical).expect("the field was made for it");
            // Each further basis element is the generator times the one a stride before.
            for earlier in 0..level.stride * (level.degree() - 1) {
                let [re, im] = basis[earlier].each_ref().map_both(|part| real.mul(part, &size));
                basis.push(if is_imaginary { [real.neg(&im), re] } else { [re, im] });
            }
        }
        Ok(Self { real, basis })
    }

    /// The real part for 0, and the imaginary part for 1.
    pub(crate) fn part(&self, number: &Algebraic, which: usize) -> Algebraic {
        let mut sum = self.real.zero();
        for (position, numerator) in number.parts() {
            let coordinate = self.real.element(vec![numerator.clone()], number.denominator.clone());
            self.real.add_mul(&mut sum, &coordinate, &self.basis[position][which]);
        }
        sum
    }
}
