//! The polynomials of a question in their ring: with the values put in, and the denominators taken out.

use super::content::Quotient;
use super::job::Job;
use super::recast::Recast;
use super::scope::Scope;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::domain::Parametric;
use crate::factor::factor_element;
use crate::matrix::ScaledMatrix;
use crate::poly::{MultivariateRing, ParametricPoly, Sparse};
use crate::region::{Cell, Region};
use crate::ring::{Exact, GcdDomain, Ring};
use crate::text::{Fractions, Item, Notation};

pub(super) struct Given<K: Ring> {
    /// Each input times its denominator.
    pub(super) polys: Vec<ParametricPoly<K>>,
    /// They are 1 unless a parameter is in them.
    pub(super) denominators: Vec<Sparse<K>>,
    /// The inputs that are matrices. Each stands in `polys` as its characteristic polynomial.
    pub(super) matrices: Vec<ScaledMatrix<K>>,
    /// The factors of the denominators as they were typed.
    pub(super) poles: Vec<Sparse<K>>,
    /// The parameters that were given values, with those.
    pub(super) values: Vec<(String, K::Element)>,
}

/// A numerator and a denominator without their common factor.
pub(super) fn lowest_terms<K: GcdDomain>(
    above: ParametricPoly<K>,
    below: Sparse<K>,
    options: &Options,
) -> Result<Quotient<K>> {
    let ring = above.ring();
    if ring.is_one(&below) {
        return Ok(Quotient { numerator: above, denominator: below, factors: None });
    }
    let all: Vec<_> = [&below].into_iter().chain(above.coefficients()).gather();
    let common = ring.mul(&ring.gcd_within(&all, options.checkpoint())?, &ring.unit_part(&below));
    let mut parts = ring.divide_all(all.into_iter().cloned().gather(), &common)?;
    // Fractions inside a fraction are hard to read.
    if let Some(numbers) = Parametric::of(ring).filter(|_| !parts[0].is_constant()) {
        parts = numbers.export(numbers.import(&parts).1, &1.into());
    }
    let denominator = parts.remove(0);
    Ok(Quotient { numerator: above.sibling(parts), denominator, factors: None })
}

/// Adds the irreducible factors of `p`, or itself if they are not quickly found.
pub(super) fn push_factors<K: Ring>(
    list: &mut Vec<Sparse<K>>,
    ring: &MultivariateRing<K>,
    p: Sparse<K>,
    options: &Options,
) {
    /// Some tenths of a second. The factors only make conditions shorter.
    const WORK: u64 = 1_000_000;
    let factors = match factor_element(ring, &p, &Budget::new(WORK, options)) {
        Ok(found) => found.factors.into_iter().map(|(factor, _)| factor).gather(),
        Err(_) => vec![p],
    };
    for factor in factors {
        if !list.iter().any(|known| ring.is_same_element(known, &factor)) {
            list.push(factor);
        }
    }
}

impl<K: GcdDomain> Given<K> {
    pub(super) fn new(fractions: Fractions<K>, job: &Job) -> Result<Self> {
        let (scope, options) = (&job.question.scope, job.options);
        let Fractions { numerators, denominators, typed, shapes } = fractions;
        let ring = numerators[0].ring().clone();
        let values = scope.assignments(&ring)?;
        let mut given = Self {
            polys: Vec::new(),
            denominators: Vec::new(),
            matrices: Vec::new(),
            poles: Vec::new(),
            values,
        };
        for p in typed {
            match given.at_values(&ring, p.clone(), options)? {
                value if value.is_zero() => {
                    let cause =
                        format!("the denominator {} is zero at the given values", ring.display(&p));
                    return Err(Error::invalid(cause));
                }
                value => push_factors(&mut given.poles, &ring, value, options),
            }
        }
        let numerators = numerators.into_iter().map(|f| given.all_at_values(f, options));
        let denominators = denominators.into_iter().map(|p| given.at_values(&ring, p, options));
        let fractions = Fractions {
            numerators: numerators.gather::<Result<_>>()?,
            denominators: denominators.gather::<Result<_>>()?,
            typed: Vec::new(),
            shapes,
        };
        for item in fractions.into_items()? {
            let (above, below) = match item {
                Item::Polynomial(above, below) => (above, below),
                Item::Matrix(matrix) => {
                    let above = job.compute(|options| matrix.determinant(options))?;
                    let lead = above.coefficient(matrix.numerator.rows().len());
                    given.matrices.push(matrix);
                    (above, lead)
                }
            };
            let fraction = lowest_terms(above, below, options)?;
            given.polys.push(fraction.numerator);
            given.denominators.push(fraction.denominator);
        }
        Ok(given)
    }

    pub(super) fn at_values(
        &self,
        ring: &MultivariateRing<K>,
        p: Sparse<K>,
        options: &Options,
    ) -> Result<Sparse<K>> {
        self.values
            .iter()
            .try_fold(p, |p, (name, value)| ring.specialize_one(&p, name, value, options))
    }

    pub(super) fn all_at_values(
        &self,
        f: ParametricPoly<K>,
        options: &Options,
    ) -> Result<ParametricPoly<K>> {
        if self.values.is_empty() {
            return Ok(f);
        }
        let coefficients =
            f.coefficients().iter().map(|c| self.at_values(f.ring(), c.clone(), options));
        Ok(f.sibling(coefficients.gather::<Result<_>>()?))
    }

    pub(super) fn ring(&self) -> &MultivariateRing<K> {
        self.polys[0].ring()
    }

    /// The input of a task that takes one matrix.
    pub(super) fn matrix(&self, task: &str) -> Result<&ScaledMatrix<K>> {
        match (&self.matrices[..], self.polys.len()) {
            ([only], 1) => Ok(only),
            _ => Err(Error::invalid(format!(
                "{task} takes one square matrix, such as [[a, 1], [0, b]]"
            ))),
        }
    }

    pub(super) fn pole_texts(&self) -> Vec<String> {
        self.poles
            .iter()
            .map(|p| Notation::Expanded.coefficient(self.ring(), p).to_string())
            .gather()
    }

    /// The product of the denominators, each to some power.
    pub(super) fn denominator(&self, exponents: &[usize]) -> Sparse<K> {
        let ring = self.ring();
        let powers = self.denominators.iter().zip(exponents);
        powers.fold(ring.one(), |product, (d, &n)| ring.mul(&product, &ring.pow(d, n as u64)))
    }

    /// The equations that give the values.
    pub(super) fn point(&self) -> Result<Vec<Sparse<K>>> {
        let ring = self.ring();
        let equation = |(name, value): &(String, K::Element)| {
            Ok(ring.sub(&ring.generator(name)?, &ring.constant(value.clone())))
        };
        self.values.iter().map(equation).gather()
    }

    /// The regions that a scope has without text, in this ring.
    pub(super) fn regions(&self, scope: &Scope) -> Result<Vec<Region<K>>> {
        let own = |region: &Region<_>| {
            Recast::new(region.ring().base(), self.ring().base())?.region(region)
        };
        scope.regions.iter().map(own).gather()
    }

    /// The complex region where the values and the assumptions hold, and no denominator is zero.
    pub(super) fn cell(&self, scope: &Scope, options: &Options) -> Result<Cell<K>> {
        let ring = self.ring();
        let mut cells = self.regions(scope)?;
        for text in &scope.assumptions {
            cells.push(
                Cell::stated(ring, text)
                    .map_err(|error| error.within(&format!("in the assumption `{text}`")))?,
            );
        }
        let assumed = Cell::intersection(ring, &cells, false)?;
        let at_values = |p: &Sparse<K>| self.at_values(ring, p.clone(), options);
        let mut zero = assumed.zero().map(at_values).gather::<Result<Vec<_>>>()?;
        let mut nonzero = assumed.nonzero().map(at_values).gather::<Result<Vec<_>>>()?;
        if zero.iter().any(|p| p.is_constant() && !p.is_zero())
            || nonzero.iter().any(Sparse::<K>::is_zero)
        {
            return Err(self.false_assumption());
        }
        zero.retain(|p| !p.is_zero());
        nonzero.retain(|p| {
            !p.is_constant() && !self.poles.iter().any(|pole| ring.is_same_element(pole, p))
        });
        nonzero.extend(self.poles.iter().cloned());
        Cell::new(ring, self.point()?.into_iter().chain(zero), nonzero)
    }

    pub(super) fn false_assumption(&self) -> Error {
        let place = if self.values.is_empty() { "" } else { " at the given values" };
        Error::invalid(format!("an assumption is false{place}"))
    }
}
