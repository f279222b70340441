//! Multivariate factors from their images at one point, by sparse Hensel lifting (Zippel, 1981; Monagan and Tuncer, 2016).
//!
//! The variables come back one at a time. A monomial whose coefficient was zero is taken to be absent, so a few
//! [bivariate](super::bivariate) images along a geometric sequence give all the coefficients of the next variable's
//! powers. The images that are known fix each one's scale, so no leading coefficient has to be found beforehand.
//! Everything here is a guess until the division at the end.

use num_bigint::BigInt;

use super::bivariate::{Bivariate, Rows};
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::{Gather, listed};
use crate::base::random::Random;
use crate::modular::{Residues, Slices, WideField, wide_primes};
use crate::poly::{IntegerPoly, Polynomials, dense, euclid};
use crate::reconstruct::{Columns, Images, KnownSupport, Line, Terms, absorb, with_powers};
use crate::ring::{IntegralDomain, Ring};

/// A polynomial without content in its main variable, and a point at which it keeps its degree and stays square-free.
pub(super) struct Anchored<'a> {
    ring: &'a Polynomials,
    p: Columns<'a>,
    main: usize,
    point: &'a [BigInt],
    budget: &'a Budget<'a>,
}

/// The values of some polynomials at each point of a line on which the later variables play no part.
fn values_along(field: WideField, polys: &[Terms<u64>], line: &Line<WideField>) -> Vec<Vec<u64>> {
    let mut rows = vec![Vec::with_capacity(polys.len()); line.count];
    for terms in polys {
        let step = |(exponents, _): &(Vec<u64>, u64)| {
            exponents
                .iter()
                .zip(&line.ratio)
                .fold(field.radix(), |step, (&e, x)| field.mul(&step, &field.pow(x, e)))
        };
        let steps: Vec<u64> = terms.iter().map(step).gather();
        let mut values: Vec<u64> = terms.iter().map(|term| term.1).gather();
        for row in &mut rows {
            field.multiply_each(&mut values, &steps);
            row.push(field.sum(&values));
        }
    }
    rows
}

impl<'a> Anchored<'a> {
    pub(super) fn new(
        ring: &'a Polynomials,
        p: &'a IntegerPoly,
        main: usize,
        point: &'a [BigInt],
        budget: &'a Budget<'a>,
    ) -> Self {
        Self { ring, p: Columns::new(p), main, point, budget }
    }

    fn other_variables(&self) -> impl Iterator<Item = usize> {
        (0..self.point.len()).filter(|&v| v != self.main && self.p.degrees[v] > 0)
    }

    fn anchor(&self, field: WideField) -> Vec<u64> {
        self.point.iter().map(|c| field.big_integer(c)).gather()
    }

    /// The images in the main variable and the free one, at each point of a line.
    fn images(
        &self,
        field: WideField,
        line: &Line<WideField>,
    ) -> Budgeted<Option<Vec<Bivariate<'a>>>> {
        self.budget.spend(self.p.poly.term_count() * (self.point.len() + line.count) / 4)?;
        let sweep = self.p.sweep(
            (&field, &self.p.coefficients(&field)),
            line,
            self.main,
            self.budget.options,
        )?;
        let origin = line.free.map_or(0, |v| line.start[v]);
        (0..line.count)
            .map(|point| Bivariate::new(field, sweep.rows(&field, point), origin, self.budget))
            .gather()
    }

    /// Modulo a prime an image splits too far as a rule. This joins its factors as one more variable shows.
    pub(super) fn grouped(
        &self,
        field: WideField,
        parts: Vec<Vec<u64>>,
    ) -> Budgeted<Option<Vec<Vec<u64>>>> {
        let line = Line {
            start: self.anchor(field),
            ratio: vec![1; self.point.len()],
            count: 1,
            free: self.other_variables().next(),
        };
        self.images(field, &line)?.map_or(Ok(None), |images| images[0].grouped(parts))
    }

    /// Brings a variable back into the coefficients of the factors, which have these `lengths` in the main one.
    fn add_variable(
        &self,
        field: WideField,
        variable: usize,
        (polys, lengths): (&[Terms<u64>], &[usize]),
        random: &mut Random,
    ) -> Budgeted<Option<Vec<Terms<u64>>>> {
        let Some(mut support) =
            KnownSupport::new(&field, polys, &self.anchor(field), Some(variable), random)
        else {
            return Ok(None);
        };
        // One more point than needed shows a monomial that was missed. Constants have none to miss.
        support.line.count += usize::from(self.other_variables().next() != Some(variable));
        let Some(images) = self.images(field, &support.line)? else { return Ok(None) };
        let mut lifted: Vec<Vec<Rows>> = Vec::new();
        for (image, values) in images.iter().zip(values_along(field, polys, &support.line)) {
            let mut rest = values.as_slice();
            let known: Rows = lengths
                .iter()
                .map(|&length| rest.split_off(..length).unwrap_or_default().to_vec())
                .gather();
            let is_whole = known.iter().all(|factor| factor.last() != Some(&0));
            let Some(factors) = (if is_whole { image.factors(&known)? } else { None }) else {
                return Ok(None);
            };
            lifted.push(factors);
        }
        let mut extended = vec![Vec::new(); polys.len()];
        for power in 0..lifted.iter().flatten().map(Vec::len).max().unwrap_or(0) {
            self.budget.spend(polys.iter().map(|terms| 1 + terms.len() * terms.len() / 4).sum())?;
            let row =
                |rows: &Rows| rows.get(power).cloned().unwrap_or_else(|| vec![0; rows[0].len()]);
            let values =
                lifted.iter().map(|factors| factors.iter().flat_map(row).gather()).gather();
            let Some(coefficients) = support.coefficients(&field, Some(values)) else {
                return Ok(None);
            };
            let known = polys
                .iter()
                .enumerate()
                .flat_map(|(number, terms)| terms.iter().map(move |term| (number, &term.0)));
            for ((number, exponents), c) in known.zip(coefficients).filter(|&(_, c)| c != 0) {
                let mut exponents = exponents.clone();
                exponents[variable] = power as u64;
                extended[number].push((exponents, c));
            }
        }
        Ok(Some(extended))
    }

    /// The factors modulo one prime, each with the first coefficient of `p`, which over ℤ is a multiple of its own.
    fn modulo(
        &self,
        field: WideField,
        parts: &[Vec<u64>],
        random: &mut Random,
    ) -> Budgeted<Option<Vec<Terms<u64>>>> {
        let lengths: Vec<usize> = parts.iter().map(Vec::len).gather();
        let constant = |&c: &u64| listed((c != 0).then(|| (vec![0; self.point.len()], c)));
        let mut polys: Vec<Terms<u64>> = parts.iter().flatten().map(constant).gather();
        for variable in self.other_variables() {
            self.budget.options.report("variables", variable, Some(self.point.len()))?;
            let Some(extended) = self.add_variable(field, variable, (&polys, &lengths), random)?
            else {
                return Ok(None);
            };
            polys = extended;
        }
        let lead = field.big_integer(&self.p.poly.coefficients[0]);
        let mut rest = polys.as_slice();
        let factor = |&length: &usize| {
            let mut terms = with_powers(rest.split_off(..length)?, self.main);
            let scale = field.checked_div(&lead, &terms.iter().max()?.1)?;
            terms.iter_mut().for_each(|term| term.1 = field.mul(&term.1, &scale));
            Some(terms)
        };
        Ok(lengths.iter().map(factor).gather())
    }

    /// The candidates in normal form, if they have these images and their product is `p`.
    ///
    /// Each then has no content, as `p` has none, so it is irreducible if its image cannot come from two factors.
    fn proved(
        &self,
        candidates: Vec<Terms<BigInt>>,
        field: WideField,
        parts: &[Vec<u64>],
    ) -> Budgeted<Option<Vec<IntegerPoly>>> {
        let ring = self.ring;
        let factors: Vec<_> =
            candidates.into_iter().map(|terms| ring.normal_form(ring.collect(terms))).gather();
        let anchor = self.anchor(field);
        let has_image = |(factor, part): (&IntegerPoly, &Vec<u64>)| {
            let images = Images::new(&field, factor);
            let image = images.at(&anchor, self.main);
            images.has_full_degree(&image, self.main)
                && euclid::monic(&field, image) == euclid::monic(&field, part.clone())
        };
        if !factors.iter().zip(parts).all(has_image) {
            return Ok(None);
        }
        let mut product = ring.one();
        for factor in &factors {
            self.budget.spend(product.term_count().saturating_mul(factor.term_count()) / 4)?;
            product = ring.sum_of_products_within(
                &[(&product, factor)],
                &[],
                self.budget.options.checkpoint(),
            )?;
        }
        Ok((product == *self.p.poly).then_some(factors))
    }

    /// The factors over 𝔽ₚ whose images are `parts`, or `None` after bad luck.
    pub(super) fn over_field(
        &self,
        field: WideField,
        parts: &[Vec<u64>],
        random: &mut Random,
    ) -> Budgeted<Option<Vec<IntegerPoly>>> {
        let Some(factors) = self.modulo(field, parts, random)? else { return Ok(None) };
        let whole = |terms: Terms<u64>| {
            terms.into_iter().map(|(exponents, c)| (exponents, c.into())).gather()
        };
        self.proved(factors.into_iter().map(whole).gather(), field, parts)
    }

    /// The same over ℤ. A later `attempt` takes other primes.
    pub(super) fn over_integers(
        &self,
        parts: &[Vec<BigInt>],
        attempt: usize,
        random: &mut Random,
    ) -> Budgeted<Option<Vec<IntegerPoly>>> {
        /// Coefficients that fall this far short of the modulus are probably complete.
        const SPARE_BITS: u64 = 8;
        // Mahler's measure bounds the coefficients of a factor.
        let most_bits = self.p.poly.norm().bits()
            + self.p.degrees.iter().sum::<usize>() as u64
            + SPARE_BITS
            + 2;
        let mut candidates: Vec<Terms<BigInt>> = Vec::new();
        let mut modulus = BigInt::from(1);
        for field in wide_primes().skip(attempt) {
            let images: Rows = parts
                .iter()
                .map(|part| dense::padded(&field, field.image(part), part.len()))
                .gather();
            let Some(factors) = self.modulo(field, &images, random)? else { return Ok(None) };
            if candidates.is_empty() {
                let zeros = |terms: &Terms<u64>| {
                    terms.iter().map(|term| (term.0.clone(), BigInt::ZERO)).gather()
                };
                candidates = factors.iter().map(zeros).gather();
            }
            if !candidates
                .iter()
                .zip(&factors)
                .all(|(old, new)| old.iter().map(|term| &term.0).eq(new.iter().map(|term| &term.0)))
            {
                return Ok(None);
            }
            absorb(
                field,
                &mut modulus,
                &mut candidates,
                factors.into_iter().flatten().map(|term| term.1),
            );
            if candidates.iter().flatten().all(|(_, c)| c.bits() + SPARE_BITS < modulus.bits())
                && let Some(factors) = self.proved(candidates.clone(), field, &images)?
            {
                return Ok(Some(factors));
            }
            if modulus.bits() > most_bits {
                break;
            }
        }
        Ok(None)
    }
}
