//! Euclid's algorithm on polynomials modulo any prime, in nearly linear time.
//!
//! One half-gcd serves gcds, resultants and multipliers. A [`Modulus`] gives it the polynomials of its
//! own size of prime: packed bits for 2, words, or residues modulo many primes for a long one. Over an
//! extension they are packed bits for 2, and otherwise one polynomial in words for each coordinate.

mod binary;
mod binary_extension;
mod half_gcd;
mod long;
mod planes;
mod words;

pub(crate) use self::binary::Binary;
pub(crate) use self::binary_extension::BinaryExtension;
pub(crate) use self::half_gcd::{Remainders, Steps, monic_gcd};
pub(crate) use self::long::Long;
pub(crate) use self::planes::{Coordinates, Planes};
use super::convolution::Products;
use crate::poly::dense::Dense;
use crate::ring::{Field, Ring};

pub(crate) type Scalar<M> = <<M as Modulus>::Field as Ring>::Element;

/// What a subresultant needs to know of one step r = scale·a − q·b.
pub(crate) struct Step<E> {
    /// deg a − deg b.
    pub(crate) gap: usize,
    /// lc(b).
    pub(crate) lead: E,
    pub(crate) scale: E,
}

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
    fn step(&self, older: &mut [Self::Poly], newer: &[Self::Poly]) -> Option<Step<Scalar<Self>>>;

    /// The steps of a half-gcd of at most [`DIRECT_REACH`](Self::DIRECT_REACH).
    fn direct(
        &self,
        pair: [Self::Poly; 2],
        reach: usize,
        trail: &mut Vec<Step<Scalar<Self>>>,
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
    ) -> Step<Scalar<Self>> {
        let (field, gap) = (self.field(), Self::len(&older[0]) - Self::len(&newer[0]));
        let cut = Self::len(&newer[0]).saturating_sub(gap + 1);
        let [f, g] = [&older[0], &newer[0]].map(|f| self.export(self.top(f, cut)));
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
        Step { gap, lead: g[g.len() - 1].clone(), scale: field.one() }
    }
}

/// Evaluates `$body` with `$modulus` the fastest for a [`PrimeField`](crate::PrimeField) and polynomials
/// of some length, in a `Some`. It is `None` where plain arithmetic on big integers is as good.
macro_rules! with_modulus {
    ($field:expr, $length:expr, $modulus:ident => $body:expr) => {
        match $field.word_modulus() {
            Some(2) => {
                let $modulus = $crate::modular::Binary::new();
                Some($body)
            }
            Some(prime) => Some($crate::modular::with_word_field!(prime, $modulus => $body)),
            None => match $crate::modular::Long::new($field, $length) {
                Some($modulus) => Some($body),
                None => None,
            },
        }
    };
}
pub(crate) use with_modulus;

/// Evaluates `$body` with `$modulus` the fastest for a finite [`AlgebraicField`](crate::AlgebraicField), in a
/// `Some`. It is `None` unless the characteristic is a word.
macro_rules! with_extension_modulus {
    ($field:expr, $modulus:ident => $body:expr) => {
        match $field.prime().field().and_then($crate::ring::PrimeField::word_modulus) {
            None => None,
            Some(_) if let Some($modulus) = $crate::modular::BinaryExtension::new($field) => Some($body),
            Some(prime) => $crate::modular::with_word_field!(prime, base => {
                match $crate::modular::Planes::new($field, base) {
                    Some($modulus) => Some($body),
                    None => None,
                }
            }),
        }
    };
}
pub(crate) use with_extension_modulus;
