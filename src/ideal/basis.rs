//! An ideal with its monomial order and its reduced Gröbner basis.

use num_bigint::BigInt;

use super::f4::{Engine, leading_exponents, with_arithmetic};
use crate::base::budget::{Budget, Budgeted};
use crate::base::gather::Gather;
use crate::domain::Lifting;
use crate::modular::{SmallField, WordField, working_primes};
use crate::poly::{IntegerPoly, Polynomials, dense, euclid, fractions};
use crate::ring::integer_gcd::lcm;
use crate::ring::{Algebraic, AlgebraicField, IntegralDomain, PrimeField, PrimeRing, Ring};

/// An ideal of ℚ\[a…\] or 𝔽ₚ\[a…\]. Over ℚ its members are written without denominators.
///
/// For an algebraic field K, it is an ideal of a [`Lifting`] that holds the minimal polynomials. The order is then
/// lexicographic, which puts those first and makes the other members a basis over K.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ideal {
    pub(super) ring: Polynomials,
    /// Each of this many first variables outweighs all after it. The rest are in graded reverse
    /// lexicographic order.
    pub(super) eliminated: usize,
    /// Reduced, in normal form, and by increasing leading monomial.
    pub(super) basis: Vec<IntegerPoly>,
    /// The exponents of each member's leading monomial.
    pub(super) leads: Vec<Vec<u64>>,
    /// The minimal polynomials of K.
    relations: Vec<IntegerPoly>,
}

/// The same variables over a word-size field.
pub(super) fn modulo(ring: &Polynomials, field: SmallField) -> Polynomials {
    Polynomials::over(&PrimeRing::Field(PrimeField::of_word(field.modulus())), &ring.names)
}

/// The image of a polynomial over ℤ.
pub(super) fn residues(p: &IntegerPoly, field: SmallField) -> IntegerPoly {
    p.filter_map(|c| Some(field.big_integer(c)).filter(|&c| c != 0).map(BigInt::from))
}

/// Rabinowitsch's t·p − 1, which has a zero exactly where p has none. `t` is a variable of `wider`.
pub(super) fn inverting(wider: &Polynomials, t: usize, p: &IntegerPoly) -> IntegerPoly {
    wider.sub(&wider.mul(&wider.term(1.into(), &[(t, 1)]), &wider.aligned(p)), &wider.one())
}

impl Ideal {
    pub(super) fn from_basis(
        ring: &Polynomials,
        eliminated: usize,
        basis: Vec<IntegerPoly>,
    ) -> Self {
        let leads = basis.iter().map(|p| leading_exponents(p, eliminated)).gather();
        Self { ring: ring.clone(), eliminated, basis, leads, relations: Vec::new() }
    }

    /// An ideal with the same ring, order and field.
    fn sibling(&self, basis: Vec<IntegerPoly>) -> Self {
        Self {
            relations: self.relations.clone(),
            ..Self::from_basis(&self.ring, self.eliminated, basis)
        }
    }

    /// The zero ideal over an algebraic field.
    pub(crate) fn over_field(lifting: &Lifting) -> Self {
        let ring = &lifting.whole;
        let relations = lifting.relations();
        Self { relations: relations.clone(), ..Self::from_basis(ring, ring.names.len(), relations) }
    }

    pub(crate) fn zero(ring: &Polynomials) -> Self {
        Self::from_basis(ring, 0, Vec::new())
    }

    /// The zero ideal of the same ring.
    pub(crate) fn emptied(&self) -> Self {
        self.sibling(self.relations.clone())
    }

    /// The multiples in the same ring of a polynomial that is in normal form over the field, and not constant.
    pub(crate) fn principal(&self, p: IntegerPoly) -> Self {
        self.sibling(self.relations.iter().cloned().chain([p]).gather())
    }

    /// The basis over the field.
    pub(crate) fn basis(&self) -> &[IntegerPoly] {
        &self.basis[if self.is_whole() { 0 } else { self.relations.len() }..]
    }

    /// Whether it holds 1, and so has no zero.
    pub(crate) fn is_whole(&self) -> bool {
        self.basis.first().is_some_and(IntegerPoly::is_constant)
    }

    fn whole(&self) -> Self {
        self.sibling(vec![self.ring.one()])
    }

    /// The ideal of this one and further generators.
    pub(crate) fn with(&self, generators: &[IntegerPoly], budget: &Budget) -> Budgeted<Self> {
        let nonzero: Vec<&IntegerPoly> = generators.iter().filter(|p| !p.is_zero()).gather();
        if nonzero.is_empty() || self.is_whole() {
            return Ok(self.clone());
        }
        if nonzero.iter().any(|p| p.is_constant())
            || self.misses_modulo_a_prime(generators, budget)?
        {
            return Ok(self.whole());
        }
        let space = (&self.ring, self.eliminated);
        let all = self.basis.iter().chain(generators);
        let basis = with_arithmetic!(self.ring.base(), arithmetic => {
            Engine::new(arithmetic, space, all, budget).reduced_basis(&self.basis, &nonzero)?
        });
        Ok(self.sibling(basis))
    }

    /// Proves cheaply, for an ideal over ℚ with finitely many zeros, that `polys` share none of them.
    ///
    /// Modulo a prime that divides no leading coefficient the quotient keeps its dimension, and a rank
    /// can only drop. So what generates the whole quotient there does over ℚ. `false` proves nothing.
    fn misses_modulo_a_prime(&self, polys: &[IntegerPoly], budget: &Budget) -> Budgeted<bool> {
        if *self.ring.base() != PrimeRing::Integers || !self.is_finite_with(polys) {
            return Ok(false);
        }
        for field in working_primes() {
            budget.spend(self.basis.iter().chain(polys).map(IntegerPoly::term_count).sum())?;
            let images = |polys: &[IntegerPoly]| -> Vec<IntegerPoly> {
                polys.iter().map(|p| residues(p, field)).gather()
            };
            // No image is zero, since the members are primitive.
            let image =
                Self::from_basis(&modulo(&self.ring, field), self.eliminated, images(&self.basis));
            if image.leads == self.leads {
                return Ok(image.with(&images(polys), budget)?.is_whole());
            }
        }
        Ok(false)
    }

    /// The remainders of some polynomials, all times one non-zero number.
    pub(crate) fn remainders(
        &self,
        polys: &[IntegerPoly],
        budget: &Budget,
    ) -> Budgeted<Vec<IntegerPoly>> {
        let may_change = |p: &&IntegerPoly| {
            !self.basis.is_empty() && !p.is_zero() && {
                let degrees = p.degrees();
                let total = p.total_degree();
                self.leads.iter().any(|lead| {
                    lead.iter().zip(&degrees).all(|(e, degree)| e <= degree)
                        && Some(lead.iter().map(|&e| u128::from(e)).sum()) <= total
                })
            }
        };
        let changing: Vec<&IntegerPoly> = polys.iter().filter(may_change).gather();
        if changing.is_empty() {
            return Ok(polys.to_vec());
        }
        let space = (&self.ring, self.eliminated);
        let all = self.basis.iter().chain(polys);
        let reduced = with_arithmetic!(self.ring.base(), arithmetic => {
            Engine::new(arithmetic, space, all, budget).remainders(&self.basis, &changing)?
        });
        // Over a field every scale is 1.
        let common = reduced.iter().fold(BigInt::from(1), |common, (_, scale)| lcm(common, scale));
        let mut reduced = changing.into_iter().zip(&reduced).peekable();
        let remainder = |p: &IntegerPoly| match reduced.next_if(|(own, _)| std::ptr::eq(*own, p)) {
            Some((_, (remainder, scale))) => self.ring.scale(remainder, &(&common / scale)),
            None => self.ring.scale(p, &common),
        };
        Ok(polys.iter().map(remainder).gather())
    }

    /// The remainder, in normal form.
    pub(crate) fn remainder(&self, p: &IntegerPoly, budget: &Budget) -> Budgeted<IntegerPoly> {
        Ok(self.ring.normal_form(self.remainders(std::slice::from_ref(p), budget)?.remove(0)))
    }

    pub(crate) fn contains(&self, p: &IntegerPoly, budget: &Budget) -> Budgeted<bool> {
        match self.basis.as_slice() {
            // A division stops at the first term that fails, where a remainder could swell.
            [only] => {
                budget.spend(p.term_count() + only.term_count())?;
                Ok(self.ring.checked_div(p, only).is_some())
            }
            _ => Ok(self.remainder(p, budget)?.is_zero()),
        }
    }

    /// The same ideal in a ring with `count` more variables, placed first and eliminated.
    fn widened(&self, count: usize) -> Self {
        let wider = self.ring.with_first_variables(count);
        let basis = self.basis.iter().map(|p| wider.aligned(p)).gather();
        Self::from_basis(&wider, count + self.eliminated, basis)
    }

    /// The members in `ring`, which lacks some first variables that are eliminated.
    fn members_in(&self, ring: &Polynomials) -> Vec<IntegerPoly> {
        let members = self.basis.iter().zip(&self.leads);
        let hidden = self.ring.names.len() - ring.names.len();
        let free = members.filter(|(_, lead)| lead[..hidden].iter().all(|&e| e == 0));
        free.map(|(p, _)| ring.aligned(p)).gather()
    }

    /// The members that lie in `ring`, which has the last variables of this one's.
    pub(super) fn restricted_to(&self, ring: &Polynomials, budget: &Budget) -> Budgeted<Self> {
        let hidden = self.ring.names.len() - ring.names.len();
        let reordered = Self::from_basis(&self.ring, hidden, Vec::new());
        Ok(Self::from_basis(ring, 0, reordered.with(&self.basis, budget)?.members_in(ring)))
    }

    /// I : p^∞, whose zeros are the closure of those of I where p is not zero.
    pub(crate) fn saturated(&self, p: &IntegerPoly, budget: &Budget) -> Budgeted<Self> {
        let one = std::slice::from_ref(p);
        let is_unit = match self.ring.base() {
            PrimeRing::Integers => self.misses_modulo_a_prime(one, budget)?,
            PrimeRing::Field(_) => self.is_finite_with(one) && self.with(one, budget)?.is_whole(),
        };
        if is_unit {
            return Ok(self.clone());
        }
        let p = self.remainder(p, budget)?;
        if p.is_zero() {
            return Ok(self.whole());
        }
        if p.is_constant() || self.basis().is_empty() {
            return Ok(self.clone());
        }
        let wider = self.widened(1);
        Ok(self
            .sibling(wider.with(&[inverting(&wider.ring, 0, &p)], budget)?.members_in(&self.ring)))
    }

    /// A multiple of 1/p by a number, if the ideal has one short generator over ℚ, in the only variable of `p`.
    fn short_inverse(&self, p: &IntegerPoly) -> Option<IntegerPoly> {
        /// Euclid's algorithm over ℚ swells the numbers, and is not on the budget.
        const LONGEST: usize = 100;
        let ([modulus], PrimeRing::Integers, []) =
            (&self.basis[..], self.ring.base(), &self.relations[..])
        else {
            return None;
        };
        let [variable] = IntegerPoly::variables_in([modulus, p])[..] else { return None };
        let is_short = |p: &IntegerPoly| p.printed_size() <= LONGEST && p.total_degree() <= Some(8);
        if !(is_short(p) && is_short(modulus)) {
            return None;
        }
        let field = AlgebraicField::rationals();
        let over_field = |p| -> Vec<Algebraic> {
            self.ring
                .numbers(self.ring.dense_in(p, variable))
                .iter()
                .map(|c| field.big_integer(c))
                .gather()
        };
        let inverse = euclid::inverse_mod(&field, &over_field(p), &over_field(modulus))?;
        let whole = fractions::clear(inverse.iter().map(Algebraic::rational_parts)).1;
        Some(self.ring.in_one_variable(variable, whole))
    }

    /// Polynomials in x that are multiples of `f` by a constant wherever I holds and lc(f) is not zero,
    /// with the least leading coefficients: the members of that degree in a basis of (I, f) : lc(f)^∞.
    pub(crate) fn multiples_of_same_degree(
        &self,
        f: &[IntegerPoly],
        budget: &Budget,
    ) -> Budgeted<Vec<Vec<IntegerPoly>>> {
        if let Some(inverse) = self.short_inverse(&f[f.len() - 1]) {
            return Ok(vec![self.remainders(&dense::scaled(&self.ring, f, &inverse), budget)?]);
        }
        let wider = self.widened(2);
        let with_x = self.ring.with_main_variable();
        let whole = wider.ring.aligned(&with_x.flatten(f));
        let larger = wider.with(&[whole, inverting(&wider.ring, 0, &f[f.len() - 1])], budget)?;
        let members = larger.basis.iter().zip(&larger.leads);
        let wanted = members.filter(|(_, lead)| lead[..2] == [0, f.len() as u64 - 1]);
        Ok(wanted.map(|(p, _)| self.ring.unflatten(&with_x.aligned(p))).gather())
    }
}
