//! Block orders with graded reverse lexicographic blocks, on monomials of two machine words each.

use num_bigint::BigInt;

use super::Parameters;
use crate::base::budget::{Budgeted, Halt};
use crate::poly::IntegerPoly;

/// Both halves are linear in the exponents, so monomials multiply by adding.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial {
    /// For each block, the sums of its first n, n − 1, …, 1 exponents, which compare as the order does.
    weights: u128,
    exponents: u128,
}

impl Monomial {
    pub(super) fn over(self, divisor: Self) -> Self {
        Self {
            weights: self.weights - divisor.weights,
            exponents: self.exponents - divisor.exponents,
        }
    }
}

/// Terms in increasing order, so that the leading one can be popped.
pub(super) type Poly = Vec<(Monomial, BigInt)>;

pub(super) struct Order {
    /// The variable in each field. Numbers past the ring's own are auxiliary variables.
    variables: Vec<usize>,
    /// The monomial of each field's variable.
    units: Vec<Monomial>,
    bits: usize,
    /// The top bit of each field, which no monomial in use has set.
    guards: u128,
    /// A prime to compute modulo. Divisors are then monic, and coefficients are kept smaller than it.
    pub(super) modulus: Option<BigInt>,
}

impl Order {
    /// Each auxiliary variable is a block of its own, above one block of all that occur in `polys`.
    pub(super) fn new<'a>(
        ring: &Parameters,
        auxiliary: usize,
        polys: impl IntoIterator<Item = &'a IntegerPoly>,
    ) -> Budgeted<Self> {
        const FEWEST_BITS: usize = 4;
        let count = ring.variables().len();
        let mut present = vec![false; count];
        for p in polys {
            p.layout.for_each_power(&p.degree_ceiling(), |v, _| present[v] = true);
        }
        let variables: Vec<usize> =
            (count..count + auxiliary).chain((0..count).filter(|&v| present[v])).collect();
        let (fields, bits) = (variables.len(), (128 / variables.len().max(1)).min(32));
        if bits < FEWEST_BITS {
            return Err(Halt::Spent);
        }
        let one_in = |field: usize| 1u128 << (bits * (fields - 1 - field));
        let unit = |field: usize| Monomial {
            weights: if field < auxiliary {
                one_in(field)
            } else {
                (auxiliary..auxiliary + fields - field).map(one_in).sum()
            },
            exponents: one_in(field),
        };
        let guards = (0..fields).map(|field| one_in(field) << (bits - 1)).sum();
        Ok(Self { units: (0..fields).map(unit).collect(), variables, bits, guards, modulus: None })
    }

    pub(super) fn variables(&self) -> &[usize] {
        &self.variables
    }

    pub(super) fn exponent(&self, monomial: Monomial, field: usize) -> u64 {
        (monomial.exponents >> (self.bits * (self.units.len() - 1 - field))) as u64
            & ((1 << self.bits) - 1)
    }

    pub(super) fn degree(&self, monomial: Monomial) -> u64 {
        (0..self.units.len()).map(|field| self.exponent(monomial, field)).sum()
    }

    /// A degree that outgrows its field counts as more work than any budget.
    #[inline]
    pub(super) fn times(&self, a: Monomial, b: Monomial) -> Budgeted<Monomial> {
        let weights = a.weights + b.weights;
        if weights & self.guards == 0 {
            Ok(Monomial { weights, exponents: a.exponents + b.exponents })
        } else {
            Err(Halt::Spent)
        }
    }

    pub(super) fn power(&self, field: usize, exponent: u64) -> Budgeted<Monomial> {
        if exponent >> (self.bits - 1) != 0 {
            return Err(Halt::Spent);
        }
        let (unit, exponent) = (self.units[field], u128::from(exponent));
        Ok(Monomial { weights: unit.weights * exponent, exponents: unit.exponents * exponent })
    }

    #[inline]
    pub(super) fn divides(&self, divisor: Monomial, multiple: Monomial) -> bool {
        ((multiple.exponents | self.guards) - divisor.exponents) & self.guards == self.guards
    }

    pub(super) fn lcm(&self, a: Monomial, b: Monomial) -> Budgeted<Monomial> {
        (0..self.units.len()).try_fold(a, |lcm, field| {
            self.times(
                lcm,
                self.power(field, self.exponent(b, field).saturating_sub(self.exponent(a, field)))?,
            )
        })
    }

    /// Whether some leading monomial is a power of each variable, so that there are finitely many zeros.
    pub(super) fn is_finite(&self, basis: &[Poly]) -> bool {
        let leads = || basis.iter().filter_map(|p| p.last()).map(|term| term.0);
        (0..self.units.len())
            .all(|field| leads().any(|lead| self.exponent(lead, field) == self.degree(lead)))
    }

    /// `p` times a monomial.
    pub(super) fn import(&self, p: &IntegerPoly, factor: Monomial) -> Budgeted<Poly> {
        let mut terms = Vec::with_capacity(p.term_count());
        for (packed, c) in p.packed_terms() {
            let mut monomial = Ok(factor);
            p.layout.for_each_power(packed, |v, e| {
                if let (Ok(so_far), Some(field)) =
                    (&monomial, self.variables.iter().position(|&own| own == v))
                {
                    monomial = self.power(field, e).and_then(|power| self.times(*so_far, power));
                }
            });
            terms.push((monomial?, c.clone()));
        }
        terms.sort_unstable_by_key(|term| term.0);
        Ok(terms)
    }

    /// The polynomial with each auxiliary variable set to 1.
    pub(super) fn export(&self, ring: &Parameters, p: &[(Monomial, BigInt)]) -> IntegerPoly {
        let layout =
            ring.layout().holding(p.iter().map(|term| self.degree(term.0)).max().unwrap_or(0));
        let mut monomials = vec![0; p.len() * layout.words()];
        for (packed, (monomial, _)) in monomials.chunks_exact_mut(layout.words()).zip(p) {
            for (field, &v) in
                self.variables.iter().enumerate().filter(|&(_, &v)| v < layout.variables())
            {
                layout.raise(packed, v, self.exponent(*monomial, field));
            }
        }
        ring.sorted(layout, &monomials, p.iter().map(|term| term.1.clone()))
    }
}
