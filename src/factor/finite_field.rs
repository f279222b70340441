//! Factoring in 𝔽ₚ\[x\]: by degree with Kaltofen and Shoup's baby and giant steps (1998), and then within each degree
//! by Cantor and Zassenhaus's random splitting (1981).

use super::frobenius::{Classes, Frobenius};
use super::prime_fields::FiniteField;
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::base::random::Random;
use crate::modular::SmallField;
use crate::poly::dense::{self, Dense};
use crate::poly::euclid;

/// A degree, and the product of the irreducible factors that have it.
pub(super) type Group<F> = (usize, Dense<F>);

/// The search for the factors of each degree in turn.
///
/// An irreducible polynomial divides x^(pᵃ) − x^(pᵇ) exactly if its degree divides a − b. So one product over the baby
/// steps b tests all the degrees between two giant steps a.
struct Sieve<'a, F: FiniteField> {
    field: &'a F,
    budget: &'a Budget<'a>,
    /// What is left of the polynomial. It has no factor of a degree up to `reached`.
    rest: Dense<F>,
    reached: usize,
    groups: Vec<Group<F>>,
}

impl<F: FiniteField> Sieve<'_, F> {
    fn is_done(&self) -> bool {
        2 * (self.reached + 1) >= self.rest.len()
    }

    /// Takes the common factor of `g` and `from` out of the latter.
    fn take(&self, from: &mut Dense<F>, g: Dense<F>) -> Budgeted<Option<Dense<F>>> {
        self.budget.spend(self.field.product_work(from.len()))?;
        let common = self.field.monic_gcd(from.clone(), g, self.budget.options)?;
        if common.len() == 1 {
            return Ok(None);
        }
        *from = self.field.div_rem(std::mem::take(from), &common).0;
        Ok(Some(common))
    }

    /// Finds the factors whose degrees are at most one stride past `reached`, where `giant` is x^(p^(that bound)).
    fn stride(
        &mut self,
        classes: &Classes<F>,
        giant: &[F::Element],
        babies: &[Dense<F>],
    ) -> Budgeted<()> {
        let field = self.field;
        // A factor of more than half the degree is all that would be left.
        let useful = ((self.rest.len() - 1) / 2 - self.reached).min(babies.len());
        let differences =
            || babies.iter().rev().take(useful).map(|baby| dense::sub(field, giant.to_vec(), baby));
        let mut all = differences();
        let first = all.next().unwrap_or_default();
        let product = all.try_fold(first, |product, next| classes.mul(&product, &next))?;
        let mut rest = std::mem::take(&mut self.rest);
        let mut found = self.take(&mut rest, product)?.unwrap_or_default();
        // The degrees rise, so each factor is taken at its own before any multiple of that.
        for (degree, difference) in (self.reached + 1..).zip(differences()) {
            let has_one_factor = found.len() <= 2 * degree;
            if has_one_factor || degree == self.reached + useful {
                self.groups.extend(
                    (found.len() > 1)
                        .then(|| (if has_one_factor { found.len() - 1 } else { degree }, found)),
                );
                break;
            }
            let group = self.take(&mut found, difference)?;
            self.groups.extend(group.map(|group| (degree, group)));
        }
        (self.rest, self.reached) = (rest, self.reached + babies.len());
        Ok(())
    }

    fn run(&mut self) -> Budgeted<()> {
        /// From this degree on, a search takes long enough to be reported.
        const REPORTED: usize = 500;
        let (field, budget) = (self.field, self.budget);
        let total = self.rest.len() / 2;
        let modulus = self.rest.clone();
        let classes = Classes::new(field, &modulus, budget);
        let mut babies = vec![classes.x()];
        let mut step = classes.power(&babies[0], &field.prime())?;
        // Linear factors go first, since often nothing else is there.
        self.stride(&classes, &step, &babies)?;
        if self.is_done() {
            return Ok(());
        }
        let length = (self.rest.len() / 2).isqrt();
        let once = Frobenius::new(&classes, &step, 1, length)?;
        let mut giant = step.clone();
        while babies.len() < length {
            let next = once.apply(&classes, &step)?;
            babies.push(std::mem::replace(&mut step, next));
        }
        while !self.is_done() {
            // The arithmetic moves to the shorter modulus whenever a quarter of the degree has gone.
            let modulus = self.rest.clone();
            let classes = Classes::new(field, &modulus, budget);
            for class in babies.iter_mut().chain([&mut step, &mut giant]) {
                *class = classes.of(std::mem::take(class));
            }
            let strides = (modulus.len() / 2 - self.reached).div_ceil(length);
            let onward = Frobenius::new(&classes, &step, length, strides)?;
            while !self.is_done() && 4 * self.rest.len() > 3 * modulus.len() {
                if 2 * total >= REPORTED {
                    budget.options.report("degrees of factors", self.reached, Some(total))?;
                }
                giant = onward.apply(&classes, &giant)?;
                self.stride(&classes, &giant, &babies)?;
            }
        }
        Ok(())
    }
}

/// For each degree that occurs in a monic square-free `f`, the product of its factors of that degree.
pub(super) fn by_degree<F: FiniteField>(
    field: &F,
    f: Dense<F>,
    budget: &Budget,
) -> Budgeted<Vec<Group<F>>> {
    let mut sieve = Sieve { field, budget, rest: f, reached: 0, groups: Vec::new() };
    if !sieve.is_done() {
        sieve.run()?;
    }
    let Sieve { rest, mut groups, .. } = sieve;
    groups.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
    Ok(groups)
}

/// The irreducible factors of a group.
pub(super) fn split<F: FiniteField>(
    field: &F,
    (degree, group): Group<F>,
    budget: &Budget,
) -> Budgeted<Vec<Dense<F>>> {
    let mut random = Random::new(0);
    let mut factors = Vec::new();
    // Each product goes with x^p modulo a multiple of it, once that is known.
    let mut pending = vec![(group, None)];
    let prime = field.prime();
    while let Some((f, image)) = pending.pop() {
        if f.len() == degree + 1 {
            factors.push(f);
            continue;
        }
        // Modulo each factor, the trace of a random element is a random member of 𝔽ₚ. Half of those
        // are 1 when raised to the power (p − 1)/2, or for p = 2 as they are.
        let classes = Classes::new(field, &f, budget);
        let draw = f[1..].iter().map(|_| field.big_integer(&random.word().into()));
        let element = dense::trimmed(field, draw.gather());
        let mut trace = element.clone();
        let image = match image {
            None if degree > 1 => Some(classes.power(&classes.x(), &prime)?),
            known => known.map(|image| classes.of(image)),
        };
        if let Some(image) = &image {
            let frobenius = Frobenius::new(&classes, image, 1, degree - 1)?;
            for _ in 1..degree {
                trace = dense::add(field, frobenius.apply(&classes, &trace)?, &element);
            }
        }
        let sign = dense::sub(field, classes.power(&trace, &(&prime / 2))?, &[field.one()]);
        let part = field.monic_gcd(f.clone(), sign, budget.options)?;
        let rest = field.div_rem(f.clone(), &part).0;
        pending.extend(
            [part, rest]
                .into_iter()
                .filter(|piece| piece.len() > 1)
                .map(|piece| (piece, image.clone())),
        );
    }
    Ok(factors)
}

/// Whether a polynomial of positive degree has no repeated factor.
pub(super) fn is_square_free<F: FiniteField>(
    field: &F,
    f: &[F::Element],
    budget: &Budget,
) -> Budgeted<bool> {
    budget.spend(field.product_work(f.len()))?;
    let slope = dense::trimmed(field, dense::derivative(field, f));
    Ok(field.monic_gcd(f.to_vec(), slope, budget.options)?.len() == 1)
}

/// The monic irreducible factors of a non-zero `f`, each with its multiplicity.
pub(super) fn all_factors<F: FiniteField>(
    field: &F,
    f: Dense<F>,
    budget: &Budget,
) -> Budgeted<Vec<(Dense<F>, usize)>> {
    let options = budget.options;
    let mut factors = Vec::new();
    let mut rest = euclid::monic(field, f);
    // The polynomial is the factors found so far times this power of the rest.
    let mut exponent = 1;
    while rest.len() > 1 {
        // Musser's algorithm, which leaves the factors whose multiplicity p divides.
        let slope = dense::trimmed(field, dense::derivative(field, &rest));
        let mut repeated = field.monic_gcd(rest.clone(), slope, options)?;
        let mut remaining = field.div_rem(rest, &repeated).0;
        let mut multiplicity = exponent;
        while remaining.len() > 1 {
            budget.spend(field.product_work(remaining.len() + repeated.len()))?;
            let higher = field.monic_gcd(repeated.clone(), remaining.clone(), options)?;
            for group in by_degree(field, field.div_rem(remaining, &higher).0, budget)? {
                factors.extend(
                    split(field, group, budget)?.into_iter().map(|factor| (factor, multiplicity)),
                );
            }
            (repeated, remaining) = (field.div_rem(repeated, &higher).0, higher);
            multiplicity += exponent;
        }
        if repeated.len() == 1 {
            break;
        }
        let p = usize::try_from(field.prime()).expect("p divides the degree");
        (rest, exponent) = (repeated.into_iter().step_by(p).gather(), exponent * p);
    }
    Ok(factors)
}

/// The distinct roots in 𝔽ₚ of a polynomial of positive degree.
pub(crate) fn roots(field: SmallField, f: Vec<u32>, budget: &Budget) -> Budgeted<Vec<u32>> {
    let classes = Classes::new(&field, &f, budget);
    let moved = dense::sub(&field, classes.power(&classes.x(), &field.prime())?, &classes.x());
    let group = field.monic_gcd(f.clone(), moved, budget.options)?;
    if group.len() == 1 {
        return Ok(Vec::new());
    }
    let factors = split(&field, (1, group), budget)?;
    Ok(factors.into_iter().map(|factor| dense::negated(&field, factor)[0]).gather())
}
