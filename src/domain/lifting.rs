//! K\[a…\] for an algebraic field K, seen as ℤ\[a…, t…\] or 𝔽ₚ\[a…, t…\] with a variable for each generator.
//!
//! Whatever is computed without dividing holds for the generators as it does for variables, so the tuned
//! paths over ℤ and 𝔽ₚ serve K too.

use num_bigint::BigInt;

use crate::base::gather::Gather;
use crate::base::lookup::Lookup;
use crate::poly::{AlgebraicPoly, AlgebraicRing, IntegerPoly, Polynomials};
use crate::ring::algebraic::Level;
use crate::ring::{Algebraic, AlgebraicField, IntegralDomain, Ring};

#[derive(Clone)]
pub(crate) struct Lifting {
    pub(crate) own: AlgebraicRing,
    /// The parameters, then the generators from the last to the first.
    pub(crate) whole: Polynomials,
}

impl AlgebraicRing {
    /// The multiple whose first coefficient is 1.
    pub(crate) fn monic(&self, p: &AlgebraicPoly) -> AlgebraicPoly {
        let lead = p.coefficients.first();
        let all = lead.and_then(|lead| self.base().checked_div_all(&p.coefficients, lead));
        p.with_coefficients(all.unwrap_or_default())
    }
}

impl Lifting {
    pub(crate) fn new(own: &AlgebraicRing) -> Self {
        let generators = own.base().levels().iter().filter(|level| level.degree() > 1).count();
        let whole = Polynomials::over(own.base().prime(), &own.names);
        Self { own: own.clone(), whole: whole.with_first_variables(generators) }
    }

    pub(crate) fn field(&self) -> &AlgebraicField {
        self.own.base()
    }

    pub(crate) fn parameters(&self) -> usize {
        self.own.names.len()
    }

    /// The levels that have a variable, in the order of those.
    pub(crate) fn levels(&self) -> impl DoubleEndedIterator<Item = &Level> + Clone {
        self.field().levels().iter().rev().filter(|level| level.degree() > 1)
    }

    /// A positive integer, and the polynomials times it.
    pub(crate) fn lift_all(&self, polys: &[AlgebraicPoly]) -> (BigInt, Vec<IntegerPoly>) {
        let multiple = Algebraic::common_denominator(polys.iter().flat_map(|p| &p.coefficients));
        let lift = |p: &AlgebraicPoly| {
            let mut terms = Vec::new();
            for (exponents, c) in p.terms() {
                let factor = &multiple / &c.denominator;
                terms.extend(c.parts().rev().map(|(position, c)| {
                    let own = self.levels().map(|level| level.exponent_at(position) as u64);
                    (exponents.iter().copied().chain(own).gather(), c * &factor)
                }));
            }
            self.whole.collect(terms)
        };
        let lifted = polys.iter().map(lift).gather();
        (multiple, lifted)
    }

    /// `p` times a positive integer.
    pub(crate) fn lift(&self, p: &AlgebraicPoly) -> IntegerPoly {
        self.lift_all(std::slice::from_ref(p)).1.remove(0)
    }

    /// Each polynomial over `divisor`, with the generators put in.
    pub(crate) fn lower_all(&self, polys: &[IntegerPoly], divisor: &BigInt) -> Vec<AlgebraicPoly> {
        let field = self.field();
        let count = self.parameters();
        let mut values = Lookup::default();
        let mut lower = |p: &IntegerPoly| {
            let terms: Vec<(Vec<u64>, &BigInt)> = p.terms().gather();
            for (exponents, _) in &terms {
                self.find_value(&exponents[count..], &mut values);
            }
            let coefficient = |like: &[(Vec<u64>, &BigInt)]| {
                let parts = || like.iter().map(|(exponents, c)| (&values[&exponents[count..]], *c));
                let common = Algebraic::common_denominator(parts().map(|part| part.0));
                let mut sum = vec![BigInt::ZERO; field.degree()];
                for (value, c) in parts() {
                    let factor = &common / &value.denominator * c;
                    value.parts().for_each(|(position, x)| sum[position] += x * &factor);
                }
                (like[0].0[..count].to_vec(), field.element(sum, common * divisor))
            };
            let groups = terms.chunk_by(|a, b| a.0[..count] == b.0[..count]);
            self.own.collect(groups.map(coefficient).gather())
        };
        polys.iter().map(&mut lower).gather()
    }

    /// Enters the value of a monomial in the generators, from a neighbour's if that is known.
    fn find_value(&self, exponents: &[u64], values: &mut Lookup<Vec<u64>, Algebraic>) {
        if values.contains_key(exponents) {
            return;
        }
        let field = self.field();
        let value = match self.levels().zip(0..).find(|&(_, v)| exponents[v] > 0) {
            None => field.one(),
            Some((level, v)) => {
                // A run of high powers then costs one short product each.
                const NEAR: u64 = 64;
                let mut lower = exponents.to_vec();
                lower[v] = match exponents[v] {
                    e if e % NEAR > 0 => e - 1,
                    _ => 0,
                };
                self.find_value(&lower, values);
                let step = field.pow(&field.root_of(level), exponents[v] - lower[v]);
                field.mul(&values[&lower], &step)
            }
        };
        values.insert(exponents.to_vec(), value);
    }

    pub(crate) fn lower(&self, p: &IntegerPoly) -> AlgebraicPoly {
        self.lower_all(std::slice::from_ref(p), &1.into()).remove(0)
    }

    /// The reduced multiple of `p` whose first coefficient over K is rational, in normal form.
    pub(crate) fn normal_form(&self, p: &IntegerPoly) -> IntegerPoly {
        self.lift(&self.own.monic(&self.lower(p)))
    }

    /// The minimal polynomials in normal form, the first level's first.
    pub(crate) fn relations(&self) -> Vec<IntegerPoly> {
        let relation = |(level, variable): (&Level, usize)| {
            let parts: Vec<_> = level.minimal.iter().map(|c| self.own.constant(c.clone())).gather();
            self.whole.join_powers(variable, self.lift_all(&parts).1)
        };
        self.levels().rev().zip((0..self.whole.names.len()).rev()).map(relation).gather()
    }
}
