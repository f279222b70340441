//! Linear algebra in ℚ\[a…\]/I when that has finite dimension, as it has for finitely many points.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::Parameters;
use super::operations::import_all;
use super::order::{Monomial, Order, Poly};
use super::reduction::{remainder, remove_content, weight};
use crate::base::budget::{Budget, Budgeted, Halt};
use crate::factor::normal_form;
use crate::modular::{SmallField, WordField, from_fractions, working_primes};
use crate::poly::IntegerPoly;
use crate::ring::integer_gcd::lcm;
use crate::ring::{Integers, Ring};

/// The quotient in just the variables that occur in the basis.
pub(crate) struct FiniteQuotient<'a> {
    ring: &'a Parameters,
    order: Order,
    basis: Vec<Poly>,
}

/// What the ideal says about one variable.
pub(crate) struct Relation {
    pub(crate) minimal_polynomial: IntegerPoly,
    /// Equations with small coefficients that give other variables as polynomials in this one.
    pub(crate) others: Vec<IntegerPoly>,
}

/// The fact that scale·monomial ≡ remainder.
struct Class {
    monomial: Monomial,
    scale: BigInt,
    remainder: Poly,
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
        Ok(order.is_finite(&basis).then_some(Self { ring, order, basis }))
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.order.variables().len()
    }

    /// A class times the variable in `field`.
    fn times_variable(&self, class: &Class, field: usize, budget: &Budget) -> Budgeted<Class> {
        let (order, variable) = (&self.order, self.order.power(field, 1)?);
        let shifted = class
            .remainder
            .iter()
            .map(|(monomial, c)| Ok((order.times(*monomial, variable)?, c.clone())));
        let (mut remainder, factor) = remainder(
            order,
            shifted.collect::<Budgeted<_>>()?,
            &self.basis.iter().collect::<Vec<_>>(),
            budget,
        )?;
        let mut scale = &class.scale * factor;
        remove_content(&mut remainder, &mut scale, budget)?;
        Ok(Class { monomial: order.times(class.monomial, variable)?, scale, remainder })
    }

    pub(crate) fn relation(&self, field: usize, budget: &Budget) -> Budgeted<Relation> {
        /// A relation that needs more primes than this is too long to show.
        const PRIMES_FOR_SHORT: usize = 4;
        let mut powers = vec![Class {
            monomial: Monomial::default(),
            scale: 1.into(),
            remainder: vec![(Monomial::default(), 1.into())],
        }];
        while columns(&powers).len() >= powers.len() {
            powers.push(self.times_variable(&powers[powers.len() - 1], field, budget)?);
        }
        let export = |member: Poly| normal_form(self.order.export(self.ring, &member));
        let minimal = first_dependency(&powers, usize::MAX, budget)?.ok_or(Halt::Spent)?;
        let mut others = Vec::new();
        for other in (0..self.variable_count()).filter(|&other| other != field) {
            powers.truncate(minimal.len() - 1);
            powers.push(self.times_variable(&powers[0], other, budget)?);
            others.extend(first_dependency(&powers, PRIMES_FOR_SHORT, budget)?.map(export));
        }
        Ok(Relation { minimal_polynomial: export(minimal), others })
    }
}

/// A position for each monomial of the remainders.
fn columns(classes: &[Class]) -> BTreeMap<Monomial, usize> {
    let mut columns = BTreeMap::new();
    for (monomial, _) in classes.iter().flat_map(|class| &class.remainder) {
        let next = columns.len();
        columns.entry(*monomial).or_insert(next);
    }
    columns
}

/// The member of the ideal that ties the first dependent class to those before it, with a term for
/// each. It is guessed from residues and proved exactly; those before are independent modulo a prime.
fn first_dependency(
    classes: &[Class],
    most_primes: usize,
    budget: &Budget,
) -> Budgeted<Option<Poly>> {
    let columns = columns(classes);
    let sizes =
        |class: &Class| class.remainder.iter().map(|term| weight(&term.1, &term.1)).sum::<usize>();
    let work: usize = classes.iter().map(sizes).sum();
    let mut images: Vec<(SmallField, Vec<u32>)> = Vec::new();
    for field in working_primes()
        .filter(|field| classes.iter().all(|class| field.big_integer(&class.scale) != 0))
        .take(most_primes)
    {
        budget.spend(8 + work / 8 + classes.len().pow(2) * (8 + columns.len()) / 64)?;
        let Some(image) = dependency_modulo(field, classes, &columns) else { return Ok(None) };
        // An unlucky prime finds a dependency too early.
        images.retain(|(_, known)| known.len() >= image.len());
        if images.first().is_some_and(|(_, known)| known.len() > image.len()) {
            continue;
        }
        images.push((field, image));
        let Some(factors) =
            images.len().is_power_of_two().then(|| from_fractions(&images)).flatten()
        else {
            continue;
        };
        budget.spend(2 * work)?;
        let common = classes[..factors.len()]
            .iter()
            .fold(BigInt::from(1), |common, class| lcm(common, &class.scale));
        let mut sums = vec![BigInt::ZERO; columns.len()];
        for (class, factor) in classes.iter().zip(&factors) {
            let factor = factor * (&common / &class.scale);
            class.remainder.iter().for_each(|(monomial, c)| {
                Integers.add_mul(&mut sums[columns[monomial]], c, &factor)
            });
        }
        if sums.iter().all(|sum| Integers.is_zero(sum)) {
            return Ok(Some(classes.iter().map(|class| class.monomial).zip(factors).collect()));
        }
    }
    Ok(None)
}

/// Factors, the last of them 1, by which the first few classes add up to zero modulo a prime.
fn dependency_modulo(
    field: SmallField,
    classes: &[Class],
    columns: &BTreeMap<Monomial, usize>,
) -> Option<Vec<u32>> {
    let width = columns.len();
    // Each row has a pivot of 1, and then records how it was made.
    let mut rows: Vec<(usize, Vec<u32>)> = Vec::new();
    for class in classes {
        let mut row = vec![0; width + rows.len()];
        class
            .remainder
            .iter()
            .for_each(|(monomial, c)| row[columns[monomial]] = field.big_integer(c));
        field.scale(&mut row, field.invert(field.big_integer(&class.scale)));
        row.push(1);
        for (pivot, earlier) in &rows {
            let factor = field.neg(&row[*pivot]);
            field.add_scaled(&mut row, factor, earlier);
        }
        let Some(pivot) = row[..width].iter().position(|&entry| entry != 0) else {
            return Some(row.split_off(width));
        };
        let inverse = field.invert(row[pivot]);
        field.scale(&mut row, inverse);
        rows.push((pivot, row));
    }
    None
}
