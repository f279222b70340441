//! Linear algebra in ℚ\[a…\]/I when that has finite dimension, as it has for finitely many points.

use num_bigint::BigInt;

use super::Parameters;
use super::operations::import_all;
use super::order::{Monomial, Order, Poly};
use super::reduction::{lead, remainder, remove_content};
use crate::base::budget::{Budget, Budgeted};
use crate::factor::normal_form;
use crate::poly::{IntegerPoly, dense};
use crate::ring::{GcdDomain, Integers, Ring};

/// The quotient in just the variables that occur in the basis.
pub(crate) struct FiniteQuotient<'a> {
    ring: &'a Parameters,
    order: Order,
    basis: Vec<Poly>,
}

/// What the ideal says about one variable.
pub(crate) struct Relation {
    pub(crate) minimal_polynomial: IntegerPoly,
    /// Equations that give other variables as polynomials in this one.
    pub(crate) others: Vec<IntegerPoly>,
}

/// A polynomial's remainder, and a polynomial of the same class, as coefficients on numbered monomials.
struct Row {
    remainder: Vec<BigInt>,
    origin: Vec<BigInt>,
}

impl<'a> FiniteQuotient<'a> {
    /// `None` when the dimension is infinite.
    pub(crate) fn new(
        ring: &'a Parameters,
        basis: &[IntegerPoly],
        budget: &Budget,
    ) -> Budgeted<Option<Self>> {
        let order = Order::new(ring, 0, basis)?;
        let basis = import_all(&order, basis, budget)?;
        let is_bounded =
            |field| basis.iter().any(|p| order.exponent(lead(p), field) == order.degree(lead(p)));
        Ok((0..order.variables().len()).all(is_bounded).then_some(Self { ring, order, basis }))
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.order.variables().len()
    }

    /// Finds the first power of the variable in `field` that depends on the lower ones.
    pub(crate) fn relation(&self, field: usize, budget: &Budget) -> Budgeted<Relation> {
        let (order, divisors) = (&self.order, self.basis.iter().collect::<Vec<_>>());
        let mut span = Span::default();
        let (mut power, mut scale): (Poly, BigInt) =
            (vec![(Monomial::default(), 1.into())], 1.into());
        let minimal_polynomial = loop {
            if let Some(dependency) = span.add(
                order.power(field, span.rows.len() as u64)?,
                &power,
                scale.clone(),
                budget,
            )? {
                break normal_form(order.export(self.ring, &dependency));
            }
            for term in &mut power {
                term.0 = order.times(term.0, order.power(field, 1)?)?;
            }
            let factor;
            (power, factor) = remainder(order, power, &divisors, budget)?;
            scale *= factor;
            remove_content(&mut power, &mut scale, budget)?;
        };
        let (mut others, rank) = (Vec::new(), span.rows.len());
        for other in (0..self.variable_count()).filter(|&other| other != field) {
            let variable = order.power(other, 1)?;
            let (reduced, scale) = remainder(order, vec![(variable, 1.into())], &divisors, budget)?;
            others.extend(
                span.add(variable, &reduced, scale, budget)?
                    .map(|equation| normal_form(order.export(self.ring, &equation))),
            );
            span.rows.truncate(rank);
            span.origins.truncate(rank);
        }
        Ok(Relation { minimal_polynomial, others })
    }
}

/// Remainders of monomials, in echelon form.
#[derive(Default)]
struct Span {
    columns: Vec<Monomial>,
    origins: Vec<Monomial>,
    rows: Vec<Row>,
}

impl Span {
    /// Adds the fact scale·monomial ≡ remainder, or returns the member of the ideal that it reveals.
    fn add(
        &mut self,
        monomial: Monomial,
        remainder: &Poly,
        scale: BigInt,
        budget: &Budget,
    ) -> Budgeted<Option<Poly>> {
        let mut row = Row {
            remainder: Vec::new(),
            origin: dense::padded(&Integers, Vec::new(), self.rows.len()),
        };
        row.origin.push(scale);
        for (term, c) in remainder {
            let column =
                self.columns.iter().position(|known| known == term).unwrap_or(self.columns.len());
            self.columns.extend((column == self.columns.len()).then_some(*term));
            row.remainder.resize(row.remainder.len().max(column + 1), BigInt::ZERO);
            row.remainder[column] = c.clone();
        }
        for earlier in &self.rows {
            let pivot = earlier.remainder.len() - 1;
            let Some(top) = row.remainder.get(pivot).filter(|top| !Integers.is_zero(top)).cloned()
            else {
                continue;
            };
            let words = 1 + (top.bits() + earlier.remainder[pivot].bits()) as usize / 64;
            budget
                .spend((row.remainder.len() + row.origin.len() + 8) * (2 + words * words / 24))?;
            let combine = |own: &[BigInt], other: &[BigInt]| {
                dense::sub(
                    &Integers,
                    dense::scaled(&Integers, own, &earlier.remainder[pivot]),
                    &dense::scaled(&Integers, other, &top),
                )
            };
            row = Row {
                remainder: combine(&row.remainder, &earlier.remainder),
                origin: combine(&row.origin, &earlier.origin),
            };
            let content =
                Integers.gcd_all(&row.origin.iter().chain(&row.remainder).collect::<Vec<_>>());
            row.origin.iter_mut().chain(&mut row.remainder).for_each(|c| *c /= &content);
        }
        if row.remainder.is_empty() {
            return Ok(Some(
                self.origins.iter().copied().chain([monomial]).zip(row.origin).collect(),
            ));
        }
        self.origins.push(monomial);
        self.rows.push(row);
        Ok(None)
    }
}
