//! The true factors over ℤ from the local ones modulo a power of a prime: by Zassenhaus's search through subsets while
//! those are few, and otherwise with the help of a lattice.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::hensel::Lifting;
use super::knapsack;
use super::logarithmic::Columns;
use super::subsets::{PossibleDegrees, advance};
use crate::arithmetic::{Modulo, integer_quotient};
use crate::base::budget::{Budget, Budgeted, optional};
use crate::base::gather::{Gather, listed};
use crate::gcd::primitive_part;
use crate::modular::{Residues, SmallField};
use crate::poly::height;
use crate::ring::{Integers, IntegralDomain, Ring};

type Poly = Vec<BigInt>;

/// The columns that sift subsets before any is multiplied out.
const SIEVES: usize = 3;

struct Search<'a> {
    /// What is left to factor, which is its leading coefficient times the `local` factors.
    rest: Poly,
    local: Vec<Poly>,
    found: Vec<Poly>,
    possible: &'a PossibleDegrees,
    budget: &'a Budget<'a>,
}

fn product(ring: &Modulo, factors: &[&Poly]) -> Poly {
    if let [only] = factors {
        return Poly::clone(only);
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    ring.product(&product(ring, left), &product(ring, right))
}

fn binomial(n: usize, k: usize) -> f64 {
    (0..k).map(|i| (n - i) as f64 / (i + 1) as f64).product()
}

impl Search<'_> {
    /// The true factor that some local ones make, if they do, and its cofactor.
    fn divisor(
        &self,
        ring: &Modulo,
        chosen: &[usize],
        degree: usize,
    ) -> Budgeted<Option<[Poly; 2]>> {
        let f = &self.rest;
        let words = 1 + ring.modulus.bits() as usize / 64;
        // The precision is enough for half the degree, so a longer factor is found as a cofactor.
        let is_long = 2 * degree >= f.len();
        let is_taken = |position: &usize| chosen.contains(position) != is_long;
        let parts: Vec<&Poly> =
            (0..self.local.len()).filter(is_taken).map(|position| &self.local[position]).gather();
        self.budget.spend(parts.len() * (2 + words * words / 8))?;
        let lead = &f[f.len() - 1];
        let constant = ring
            .least(parts.iter().fold(ring.big_integer(lead), |all, part| ring.mul(&all, &part[0])));
        if Integers.checked_div(&(lead * &f[0]), &constant).is_none() {
            return Ok(None);
        }
        self.budget.spend(f.len() * f.len().min(64) * words)?;
        let multiple = product(ring, &parts).iter().map(|c| ring.least(ring.mul(c, lead))).gather();
        let candidate = primitive_part(&Integers, multiple);
        let quotient = integer_quotient(f, &candidate, &self.budget.options.inner())?;
        Ok(quotient
            .map(|quotient| if is_long { [quotient, candidate] } else { [candidate, quotient] }))
    }

    /// Tries ever larger subsets, so that each factor found is irreducible. It gives up at a size that has more than
    /// `most` of them, and otherwise returns `true`: the rest is irreducible.
    fn try_subsets(&mut self, ring: &Modulo, most: f64) -> Budgeted<bool> {
        // The fractions are in units of 2⁻⁶⁴, and each is rounded down by less than one.
        let mut fractions = vec![[0u64; SIEVES]; self.local.len()];
        let mut tolerances = [u64::MAX; SIEVES];
        let columns = Columns::new(ring, &self.rest, &self.local).take(SIEVES).enumerate();
        for (k, column) in columns.filter(|(_, column)| column.bits > 1) {
            tolerances[k] = (1 << (64 - column.bits.min(64))) + self.local.len() as u64;
            for (own, residue) in fractions.iter_mut().zip(column.residues) {
                own[k] = ((residue << 64u8) / &ring.modulus).to_u64().expect("it is below 1");
            }
        }
        let mut chosen = vec![0];
        while 2 * chosen.len() <= self.local.len() {
            let is_first_of_size = chosen[chosen.len() - 1] + 1 == chosen.len();
            if is_first_of_size
                && chosen.len() > 1
                && binomial(self.local.len(), chosen.len()) > most
            {
                return Ok(false);
            }
            self.budget.spend(1)?;
            let sum = |k: usize| {
                chosen.iter().fold(0u64, |sum, &i| sum.wrapping_add(fractions[i][k])) as i64
            };
            if (0..SIEVES).all(|k| sum(k).unsigned_abs() <= tolerances[k])
                && let degree = chosen.iter().map(|&i| self.local[i].len() - 1).sum()
                && self.possible.allows(degree)
                && let Some([factor, rest]) = self.divisor(ring, &chosen, degree)?
            {
                for &i in chosen.iter().rev() {
                    self.local.remove(i);
                    fractions.remove(i);
                }
                self.found.push(factor);
                self.rest = rest;
                // The subsets that start earlier have been tried.
                let start = chosen[0].min(self.local.len() - chosen.len());
                chosen = (start..start + chosen.len()).gather();
            } else {
                advance(&mut chosen, self.local.len());
            }
        }
        Ok(true)
    }
}

/// The irreducible factors of a primitive `f` with a constant term, from its monic coprime factors modulo a prime.
pub(super) fn true_factors(
    f: Poly,
    field: SmallField,
    images: Vec<Vec<u32>>,
    possible: &PossibleDegrees,
    budget: &Budget,
) -> Budgeted<Vec<Poly>> {
    /// Trying so many subsets takes about as long as a small lattice does.
    const MOST_SUBSETS: f64 = if cfg!(test) { 6.0 } else { 30_000.0 };
    // Mignotte: lc(f)/lc(g)·g has no coefficient above 2^deg g·‖f‖₂, for any factor g. One more bit is for the sign.
    let mut bits = height(&f) + f.len() as u64 / 2 + u64::from(f.len().ilog2()) / 2 + 2;
    let mut lifting = Lifting::new(field, bits, budget);
    let local = lifting.factors(&f, images)?;
    let mut search = Search { rest: f, local, found: Vec::new(), possible, budget };
    let mut most = MOST_SUBSETS;
    while !search.try_subsets(&lifting.ring, most)? {
        match optional(knapsack::classes(&lifting.ring, &search.rest, &search.local, budget))? {
            Some(Some(classes)) => {
                let joined = |class: Vec<usize>| {
                    product(&lifting.ring, &listed(class.iter().map(|&i| &search.local[i])))
                };
                search.local = classes.into_iter().map(joined).gather();
            }
            Some(None) => {
                bits *= 2;
                lifting = Lifting::new(field, bits, budget);
                search.local = lifting
                    .factors(&search.rest, search.local.iter().map(|g| field.image(g)).gather())?;
            }
            // Without the lattice there is only the full search, which also stops if the budget is spent.
            None => most = f64::INFINITY,
        }
    }
    search.found.push(search.rest);
    Ok(search.found)
}
