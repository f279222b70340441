//! Takes a gcd to the working ring, or to the plain algorithm if there is none.

use num_bigint::BigInt;
use num_traits::One;

use super::integer::Cofactors;
use super::tuned::{self, Tuned, WithCofactors};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::domain::{Bridge, Cleared, Working};
use crate::poly::IntegerPoly;
use crate::poly::dense::{self, Dense};
use crate::ring::standard::Origin;
use crate::ring::{GcdDomain, Ring};

/// The normal gcd of trimmed polynomials.
pub(super) fn dense_gcd<R: GcdDomain>(
    ring: &R,
    polys: &[&[R::Element]],
    options: &Options,
) -> Result<Dense<R>> {
    Ok(Request { polys, cofactors: Cofactors::Unwanted, options }.answer(ring)?.0)
}

/// The normal gcd, and each polynomial over it. The cofactors of all zeros are zeros.
pub(super) fn with_cofactors<R: GcdDomain>(
    ring: &R,
    polys: &[&[R::Element]],
    options: &Options,
) -> Result<WithCofactors<R>> {
    Request { polys, cofactors: Cofactors::Wanted, options }.answer(ring)
}

struct Request<'a, E> {
    polys: &'a [&'a [E]],
    cofactors: Cofactors,
    options: &'a Options,
}

impl<E: Clone> Request<'_, E> {
    fn answer<R: GcdDomain<Element = E>>(&self, ring: &R) -> Result<WithCofactors<R>> {
        if self.polys.iter().all(|f| f.is_empty()) {
            return Ok((Vec::new(), vec![Vec::new(); self.polys.len()]));
        }
        match Working::of(ring) {
            Some(Working::Numbers(ring, bridge)) if const { R::ORIGIN.may_be_numbers() } => {
                self.across(&ring, &*bridge, tuned::over_numbers, |lead| Some(lead))
            }
            Some(Working::Polynomials(ring, bridge)) if const { R::ORIGIN.may_be_polynomials() } => {
                self.across(&ring, &*bridge, tuned::over_polynomials, first_number)
            }
            Some(Working::Field(ring, bridge)) if const { R::ORIGIN.may_be(Origin::Algebraic) } => {
                self.across(&ring, &*bridge, tuned::over_field, |_| None)
            }
            Some(Working::OverField(ring, bridge))
                if const { R::ORIGIN.may_be(Origin::OverAlgebraic) } =>
            {
                self.across(&ring, &*bridge, tuned::over_algebraic, |_| None)
            }
            None if const { R::ORIGIN.is_foreign() } => {
                tuned::plainly(ring, self.polys, self.cofactors, self.options)
            }
            _ => unreachable!("a built-in ring says which it is"),
        }
    }

    /// Runs a tuned path on the images of the polynomials. Over ℚ the gcd is then divided by the `number` of its
    /// leading coefficient, which makes it normal there.
    fn across<W: Ring>(
        &self,
        ring: &W,
        bridge: &dyn Bridge<E, W::Element>,
        tuned: Tuned<W>,
        number: fn(&W::Element) -> Option<&BigInt>,
    ) -> Result<(Vec<E>, Vec<Vec<E>>)> {
        let images: Vec<Cleared<W::Element>> = self.polys.iter().map(|f| bridge.import(f)).gather();
        let numerators: Vec<&[W::Element]> = images.iter().map(|f| &*f.numerators).gather();
        let (gcd, quotients) = tuned(ring, &numerators, self.cofactors, self.options)?;
        let lead = gcd.last().and_then(number).filter(|_| bridge.has_fractions());
        let lead = lead.cloned().unwrap_or_else(BigInt::one);
        let mut cofactors = Vec::new();
        for (mut quotient, image) in quotients.into_iter().zip(&images) {
            if !lead.is_one() {
                quotient = dense::scaled(ring, &quotient, &ring.big_integer(&lead));
            }
            cofactors.push(bridge.export(quotient, &image.denominator));
        }
        Ok((bridge.export(gcd, &lead), cofactors))
    }
}

fn first_number(p: &IntegerPoly) -> Option<&BigInt> {
    p.coefficients.first()
}
