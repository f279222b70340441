//! What Euclid's algorithm needs from the polynomials modulo one prime.

use crate::base::gather::Both;
use crate::modular::convolution::Products;
use crate::poly::dense::Dense;
use crate::ring::{Field, Ring};

pub(crate) type Scalar<M> = <<M as Modulus>::Field as Ring>::Element;

/// What a subresultant needs to know of one step r = scale·a − q·b.
pub(crate) struct DivisionStep<E> {
    /// deg a − deg b.
    pub(crate) gap: usize,
    /// lc(b).
    pub(crate) lead: E,
    pub(crate) scale: E,
}

/// The 2 × 2 matrix of some Euclidean steps, row by row.
pub(crate) struct Steps<M: Modulus>(pub(super) [M::Poly; 4]);

/// The trimmed polynomials modulo one prime.
pub(crate) trait Modulus: Sized {
    type Field: Field;
    type Poly: Clone + Default;

    /// Up to this drop in degree, single steps are quicker than halving. It is 2ᵏ − 1.
    const DIRECT_REACH: usize;
    /// Up to this length, single steps without their matrix are quicker than a half-gcd.
    const DIRECT_LENGTH: usize;

    fn field(&self) -> &Self::Field;
    fn import(&self, f: Dense<Self::Field>) -> Self::Poly;
    fn export(&self, f: Self::Poly) -> Dense<Self::Field>;
    fn len(f: &Self::Poly) -> usize;

    /// Whether the leading coefficient of a non-zero polynomial has an inverse, as it has in a field. Euclid's
    /// algorithm stops at the first divisor without one.
    fn can_divide_by(&self, _: &Self::Poly) -> bool {
        true
    }

    /// `f` without its lowest `cut` coefficients.
    fn top(&self, f: &Self::Poly, cut: usize) -> Self::Poly;

    fn sums_of_products(&self, inputs: &[&Self::Poly], products: Products) -> Vec<Self::Poly>;

    /// The quotient of long division by a non-zero `g`.
    fn quotient(&self, f: Dense<Self::Field>, g: &[Scalar<Self>]) -> Dense<Self::Field>;

    /// older ← scale·older − q·newer, so that `older[0]` becomes a multiple of its remainder by
    /// `newer[0]`, which is not zero and not longer. A modulus in which all is 1 need not report.
    fn step(
        &self,
        older: &mut [Self::Poly],
        newer: &[Self::Poly],
    ) -> Option<DivisionStep<Scalar<Self>>>;

    /// The steps of a half-gcd of at most [`DIRECT_REACH`](Self::DIRECT_REACH).
    fn direct(
        &self,
        pair: [Self::Poly; 2],
        reach: usize,
        trail: &mut Vec<DivisionStep<Scalar<Self>>>,
    ) -> Steps<Self> {
        Steps::one_by_one(self, pair, reach, trail)
    }

    fn product(&self, f: &Self::Poly, g: &Self::Poly) -> Self::Poly {
        let length = (Self::len(f) + Self::len(g)).saturating_sub(1);
        self.sums_of_products(&[f, g], Products::single(length)).remove(0)
    }

    /// [`step`](Self::step) with the scale 1, for a quotient of any length.
    fn step_by_quotient(
        &self,
        older: &mut [Self::Poly],
        newer: &[Self::Poly],
    ) -> DivisionStep<Scalar<Self>> {
        let field = self.field();
        let gap = Self::len(&older[0]) - Self::len(&newer[0]);
        let cut = Self::len(&newer[0]).saturating_sub(gap + 1);
        let [f, g] = [&older[0], &newer[0]].map_both(|f| self.export(self.top(f, cut)));
        let opposite = self.import(crate::poly::dense::negated(field, self.quotient(f, &g)));
        let one = self.import(vec![field.one()]);
        for (number, (old, new)) in older.iter_mut().zip(newer).enumerate() {
            let length = match number {
                0 => Self::len(new) - 1,
                _ => Self::len(old).max(Self::len(new) + gap),
            };
            let products = Products { sums: &[&[(0, 1), (2, 3)]], length, threads: 1 };
            *old = self.sums_of_products(&[old, &one, new, &opposite], products).remove(0);
        }
        DivisionStep { gap, lead: g[g.len() - 1].clone(), scale: field.one() }
    }
}
