//! The S-pairs that are still to be reduced, thinned by the criteria of Gebauer and Möller.

use super::matrix::{Seed, Supports};
use super::monomials::{Monomial, Monomials, ONE};
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;

enum Pending {
    Generator(usize),
    Pair(usize, usize),
}

pub(super) struct Pairs {
    /// Each with the monomial that it would cancel.
    tasks: Vec<(Monomial, Pending)>,
    /// The members whose leading monomial no other's divides.
    pub(super) minimal: Vec<usize>,
}

impl Pairs {
    /// `known` is a minimal Gröbner basis already.
    pub(super) fn new(supports: &Supports, known: Vec<usize>, generators: &[usize]) -> Self {
        let tasks = generators.iter().map(|&poly| (supports[poly][0], Pending::Generator(poly)));
        Self { tasks: tasks.gather(), minimal: known }
    }

    /// Takes the tasks of least degree, as rows. There are none when the basis is complete.
    pub(super) fn select(
        &mut self,
        table: &mut Monomials,
        supports: &Supports,
    ) -> Budgeted<Vec<Seed>> {
        let least = self.tasks.iter().map(|&(top, _)| table.degree(top)).min();
        let chosen: Vec<_> =
            self.tasks.extract_if(.., |(top, _)| Some(table.degree(*top)) == least).gather();
        let mut seeds = Vec::new();
        for (top, task) in chosen {
            match task {
                Pending::Generator(poly) => {
                    seeds.push(Seed { poly, factor: ONE, is_reducer: false })
                }
                Pending::Pair(first, second) => {
                    for poly in [first, second] {
                        let factor = table.quotient(top, supports[poly][0])?;
                        seeds.push(Seed { poly, factor, is_reducer: true });
                    }
                }
            }
        }
        Ok(seeds)
    }

    /// Adds a member whose leading monomial no earlier one's divides.
    pub(super) fn insert(
        &mut self,
        table: &mut Monomials,
        supports: &Supports,
        new: usize,
        budget: &Budget,
    ) -> Budgeted<()> {
        budget.spend(self.tasks.len() / 8 + 3 * self.minimal.len())?;
        let lead = |poly: usize| supports[poly][0];
        debug_assert!(!self.minimal.iter().any(|&old| table.divides(lead(old), lead(new))));
        // An old pair follows from the two that the new member makes with it.
        let is_lcm_with_new = |table: &Monomials, old: usize, lcm: Monomial| {
            let both = table.exponents(lead(old)).iter().zip(table.exponents(lead(new)));
            both.map(|(a, b)| a.max(b)).eq(table.exponents(lcm))
        };
        self.tasks.retain(|&(lcm, ref task)| match *task {
            Pending::Pair(first, second) => {
                !table.divides(lead(new), lcm)
                    || is_lcm_with_new(table, first, lcm)
                    || is_lcm_with_new(table, second, lcm)
            }
            Pending::Generator(_) => true,
        });
        // Of the new pairs only those with a minimal lcm matter, and none whose lcm a coprime pair has.
        let mut partners = Vec::new();
        for &old in &self.minimal {
            let lcm = table.lcm(lead(old), lead(new))?;
            let shares = table.degree(lcm) < table.degree(lead(old)) + table.degree(lead(new));
            partners.push((table.degree(lcm), shares, lcm, old));
        }
        partners.sort_unstable();
        let mut kept: Vec<Monomial> = Vec::new();
        for (_, shares, lcm, old) in partners {
            if !kept.iter().any(|&earlier| table.divides(earlier, lcm)) {
                kept.push(lcm);
                self.tasks.extend(shares.then_some((lcm, Pending::Pair(old, new))));
            }
        }
        self.minimal.retain(|&old| !table.divides(lead(new), lead(old)));
        self.minimal.push(new);
        Ok(())
    }
}
