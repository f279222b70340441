//! Short equations over ℚ for a set that is given by long ones, guessed modulo primes and then proved.

use super::Conditions;
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::{Both, Gather};
use crate::ideal::Ideal;
use crate::ideal::basis::modulo;
use crate::modular::{SmallField, from_fractions};
use crate::poly::{IntegerPoly, Polynomials};
use crate::ring::{PrimeRing, Ring};

/// The polynomial with small coefficients that is a multiple of each image, if there is one.
fn lifted<'a>(
    images: impl Iterator<Item = (SmallField, &'a IntegerPoly)> + Clone,
) -> Option<IntegerPoly> {
    let first = images.clone().next()?.1;
    let residues = |(field, p): (SmallField, &IntegerPoly)| {
        let values = p.coefficients.iter().map(|c| field.big_integer(c));
        (p.monomials == first.monomials).then(|| (field, values.gather()))
    };
    Some(
        first.with_coefficients(from_fractions(&images.map(residues).gather::<Option<Vec<_>>>()?)?),
    )
}

/// The primes to spend on a basis that is to count as short, given its number of zeros.
fn primes_for_short(zero_count: Option<usize>) -> usize {
    // A few points are worth having even with long coordinates. Many points never have a short basis.
    match zero_count {
        Some(..=4) => 32,
        Some(65..) => 0,
        _ => 4,
    }
}

impl Conditions {
    /// The likely basis of the closure of the solutions, projected to the variables of `target`. `None`
    /// if there seems to be no solution, or it takes more primes than are allowed for its number of zeros.
    pub(super) fn guess_basis(
        &self,
        target: &Polynomials,
        most_primes: fn(Option<usize>) -> usize,
        budget: &Budget,
    ) -> Budgeted<Option<Vec<IntegerPoly>>> {
        let mut images: Vec<(SmallField, Ideal)> = Vec::new();
        for (number, field) in self.primes().enumerate() {
            let mut ideal = self.modulo(field, budget)?.closure(budget)?.ideal;
            if *target != self.ring {
                ideal = ideal.restricted_to(&modulo(target, field), budget)?;
            }
            if ideal.is_whole() {
                break;
            }
            let ideal = ideal.without_multiplicities(budget)?;
            if number >= most_primes(ideal.zero_count(budget)?) {
                break;
            }
            // If the primes disagree, the later one is as likely to be right.
            let supports = |ideal: &Ideal| -> Vec<usize> {
                ideal.basis.iter().map(IntegerPoly::term_count).gather()
            };
            images.retain(|(_, old)| old.leads == ideal.leads && supports(old) == supports(&ideal));
            let size = ideal.basis.len();
            let terms = supports(&ideal).iter().sum::<usize>();
            images.push((field, ideal));
            if images.len() > 1 && images.len().is_power_of_two() {
                budget.spend(terms * images.len() + 8 * images.len().pow(2))?;
                let member =
                    |i| lifted(images.iter().map(|(field, image)| (*field, &image.basis[i])));
                if let Some(members) = (0..size).map(member).gather() {
                    return Ok(Some(members));
                }
            }
        }
        Ok(None)
    }

    /// `ideal` saturated by the inequations, if it holds the equations.
    pub(super) fn closure_within(&self, ideal: Ideal, budget: &Budget) -> Budgeted<Option<Ideal>> {
        if !ideal.remainders(&self.zero, budget)?.iter().all(IntegerPoly::is_zero) {
            return Ok(None);
        }
        self.nonzero.iter().try_fold(ideal, |ideal, p| ideal.saturated(p, budget)).map(Some)
    }

    /// An ideal of `target` with a short basis, proved to vanish at every solution, and likely to have no
    /// other zeros than their closure. `target` has the last variables of the conditions.
    pub(crate) fn short_consequences(
        &self,
        target: &Polynomials,
        budget: &Budget,
    ) -> Budgeted<Option<Ideal>> {
        if *target.base() != PrimeRing::Integers {
            let ideal = self.closure(budget)?.ideal.restricted_to(target, budget)?;
            return Ok((primes_for_short(ideal.zero_count(budget)?) > 0).then_some(ideal));
        }
        let Some(members) = self.guess_basis(target, primes_for_short, budget)? else {
            return Ok(None);
        };
        let mut proved = Ideal::zero(target);
        let mut known = self.clone();
        for member in members {
            if proved.contains(&member, budget)? {
                continue;
            }
            let mut counterexamples = known.clone();
            counterexamples.nonzero.insert(0, self.ring.aligned(&member));
            if !counterexamples.is_empty(budget)? {
                return Ok(None);
            }
            known.zero.insert(0, counterexamples.nonzero.swap_remove(0));
            proved = proved.with(&[member], budget)?;
        }
        Ok(Some(proved))
    }

    /// The ideal of the closure of the solutions, if it has a short basis. Its `image` modulo a prime
    /// may show at once that it has not.
    pub(crate) fn short_closure(
        &self,
        image: Option<&Ideal>,
        budget: &Budget,
    ) -> Budgeted<Option<Ideal>> {
        /// With multiplicities, a few points may count as this many.
        const MOST_ZEROS: usize = 128;
        if let Some(image) = image {
            // Infinitely many zeros have no count, and pass.
            if image.zero_count(budget)? > Some(MOST_ZEROS) {
                return Ok(None);
            }
            // Over 𝔽ₚ the image is the answer.
            if image.ring == self.ring {
                return Ok(Some(image.clone()));
            }
        }
        let Some(ideal) = self.short_consequences(&self.ring, budget)? else { return Ok(None) };
        self.closure_within(ideal, budget)
    }

    /// Equations q·v = n in one variable, with small numbers, that seem to hold at some of finitely many
    /// solutions over ℚ, given their ideal modulo the first prime.
    pub(crate) fn rational_coordinates(
        &self,
        image: &Ideal,
        budget: &Budget,
    ) -> Budgeted<Vec<IntegerPoly>> {
        let [field, second] =
            [0, 1].map_both(|n| self.primes().nth(n).expect("there are millions"));
        let mut equations = Vec::new();
        // An image modulo a later prime gives no hint.
        if image.ring != modulo(&self.ring, field) {
            return Ok(equations);
        }
        for v in image.variables() {
            if !equations.is_empty() {
                break;
            }
            for value in image.values_of(v, field, budget)? {
                let fraction = from_fractions(&[(field, vec![1, value])]);
                let Some([q, n]) = fraction.as_deref() else { continue };
                let mut there = self.clone();
                there.zero.insert(0, self.ring.equation_for(v, &self.ring.constant(n.clone()), q));
                // Most residues that look like small fractions are chance, which a second prime exposes.
                if !there.modulo(second, budget)?.closure(budget)?.ideal.is_whole() {
                    equations.push(there.zero.swap_remove(0));
                }
            }
        }
        Ok(equations)
    }
}
