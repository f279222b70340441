//! What a coefficient ring must provide.

use std::fmt::{self, Debug};

use num_bigint::{BigInt, Sign};

use super::flattening::Flattening;
use super::standard::{Claim, Origin, Standard};
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;
use crate::base::options::Checkpoint;

/// The two factors of a product.
pub(crate) type Pair<'a, E> = (&'a E, &'a E);

/// A commutative ring with 1 ≠ 0 and exact arithmetic.
///
/// A ring is a value, which may carry a modulus or variable names, and does the arithmetic of its
/// elements. Four methods are required. The others may be overridden for speed, and must then give
/// the same results. [`verify::check_ring`](crate::verify::check_ring) tests all of this for a domain, and
/// the [guide](crate::guide::your_own_ring) builds a ring from scratch.
///
/// Laws: addition and multiplication are associative and commutative, multiplication distributes
/// over addition, `integer` is a ring homomorphism, and `==` on elements is equality in the ring.
pub trait Ring: Clone + PartialEq + Debug {
    /// An element, in a canonical form.
    type Element: Clone + PartialEq + Debug;

    /// The image of `n`.
    fn integer(&self, n: i64) -> Self::Element;

    /// a ← a + b.
    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element);

    /// a ← −a.
    fn negate(&self, a: &mut Self::Element);

    /// a·b.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// 0.
    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    /// 1.
    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    /// The image of an integer of any size.
    fn big_integer(&self, n: &BigInt) -> Self::Element {
        let radix = self.integer(1 << 32);
        let mut image = self.zero();
        for digit in n.iter_u32_digits().rev() {
            image = self.mul(&image, &radix);
            self.add_assign(&mut image, &self.integer(digit.into()));
        }
        if n.sign() == Sign::Minus {
            self.negate(&mut image);
        }
        image
    }

    /// Whether a = 0.
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// Whether a = 1.
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b);
        sum
    }

    /// −a.
    fn neg(&self, a: &Self::Element) -> Self::Element {
        let mut opposite = a.clone();
        self.negate(&mut opposite);
        opposite
    }

    /// a ← a − b.
    fn sub_assign(&self, a: &mut Self::Element, b: &Self::Element) {
        self.add_assign(a, &self.neg(b));
    }

    /// a − b.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let mut difference = a.clone();
        self.sub_assign(&mut difference, b);
        difference
    }

    /// sum ← sum + a·b.
    fn add_mul(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        self.add_assign(sum, &self.mul(a, b));
    }

    /// The sum of the products in `added`, less the sum of those in `subtracted`.
    ///
    /// Determinants and remainders spend their time here, so a ring that can accumulate
    /// without forming each product gains most by overriding this.
    fn sum_of_products(
        &self,
        added: &[(&Self::Element, &Self::Element)],
        subtracted: &[(&Self::Element, &Self::Element)],
    ) -> Self::Element {
        let mut sum = self.zero();
        subtracted.iter().for_each(|(a, b)| self.add_mul(&mut sum, a, b));
        self.negate(&mut sum);
        added.iter().for_each(|(a, b)| self.add_mul(&mut sum, a, b));
        sum
    }

    /// aⁿ, with 0⁰ = 1, in O(log n) multiplications.
    fn pow(&self, a: &Self::Element, n: u64) -> Self::Element {
        power_by_squaring(self, a, n)
    }

    /// Writes `a` for people to read. The default is its `Debug` form.
    ///
    /// # Errors
    /// Those of the formatter.
    fn format(&self, a: &Self::Element, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{a:?}")
    }

    /// `a` as a value that displays through [`format`](Self::format), which is the one to override.
    fn display(&self, a: &Self::Element) -> impl fmt::Display {
        fmt::from_fn(move |f| self.format(a, f))
    }

    /// The canonical form of an element that a caller made, where the type alone does not ensure it: a
    /// residue, say, that is not reduced. The constructors of polynomials and matrices apply it.
    fn canonical(&self, a: Self::Element) -> Self::Element {
        a
    }

    /// Roughly the bytes that `a` occupies with what it owns, for [`Limit::Memory`](crate::Limit::Memory).
    /// It is called for most products, so it should take constant time.
    fn footprint(&self, _a: &Self::Element) -> usize {
        size_of::<Self::Element>()
    }

    /// Says that this ring is ℤ, ℚ or 𝔽ₚ with elements of another type, so that it gets the tuned algorithms,
    /// simplified cases, factoring and real cases. The built-in rings have those without it, and give `None`.
    fn isomorphism(&self) -> Option<Isomorphism<Self>> {
        None
    }

    /// `a == b`, without the recursion that `BigRational` has there. Not stable API.
    #[doc(hidden)]
    fn is_same_element(&self, a: &Self::Element, b: &Self::Element) -> bool {
        a == b
    }

    /// [`sum_of_products`](Self::sum_of_products) that can be stopped half way. Not stable API.
    #[doc(hidden)]
    fn sum_of_products_within(
        &self,
        added: &[Pair<Self::Element>],
        subtracted: &[Pair<Self::Element>],
        checkpoint: Checkpoint,
    ) -> Result<Self::Element> {
        checkpoint.pass(0).map(|()| self.sum_of_products(added, subtracted))
    }

    /// What [`standard`](Self::standard) gives for every ring of this type. Not stable API.
    #[doc(hidden)]
    const ORIGIN: Origin = Origin::Foreign;

    /// Which of the rings that we know this is, so that tuned paths can take over. Not stable API.
    #[doc(hidden)]
    fn standard(&self) -> Option<Standard<'_, Self::Element>> {
        Some(self.isomorphism()?.into_standard(self))
    }

    /// This ring as polynomials over standard numbers, however many rings deep those lie. Not stable API.
    #[doc(hidden)]
    fn flattening(&self) -> Option<Box<dyn Flattening<Self::Element> + '_>> {
        self.standard()?.into_flattening::<Self>()
    }
}

pub(super) fn power_by_squaring<R: Ring>(ring: &R, a: &R::Element, n: u64) -> R::Element {
    let Some(top) = n.checked_ilog2() else { return ring.one() };
    (0..top).rev().fold(a.clone(), |power, bit| {
        let square = ring.mul(&power, &power);
        if n >> bit & 1 == 1 { ring.mul(&square, a) } else { square }
    })
}

/// The claim that a ring `R` is ℤ, ℚ or 𝔽ₚ, with the conversions of its elements both ways.
///
/// A ring that gives one from [`Ring::isomorphism`] gets all that the built-in ring does: the modular
/// algorithms, simplified cases, factoring and real cases, with results in its own elements. Each call converts its
/// input and its output, and computes in between with our numbers.
///
/// The two functions must be inverse to each other, and keep sums and products. In ℤ the normal associate must
/// be the one that is not negative. [`check_ring`](crate::verify::check_ring) tests the functions, and the
/// [guide](crate::guide::your_own_ring) has an example.
pub struct Isomorphism<R: Ring>(pub(super) Claim<R, R::Element>);

/// A ring in which a product of non-zero elements is never zero. Subresultants need no more.
pub trait IntegralDomain: Ring {
    /// The q with q·b = a, or `None` exactly when `b` is zero or does not divide `a`.
    fn checked_div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;

    /// [`checked_div`](Self::checked_div) of each value by one non-zero divisor, or `None` if any
    /// fails. Worth overriding where the divisor can be prepared or inverted once.
    fn checked_div_all(
        &self,
        values: &[Self::Element],
        divisor: &Self::Element,
    ) -> Option<Vec<Self::Element>> {
        values.iter().map(|value| self.checked_div(value, divisor)).gather()
    }

    /// [`checked_div`](Self::checked_div) that can be stopped half way. Not stable API.
    #[doc(hidden)]
    fn checked_div_within(
        &self,
        a: &Self::Element,
        b: &Self::Element,
        checkpoint: Checkpoint,
    ) -> Result<Option<Self::Element>> {
        checkpoint.pass(0).map(|()| self.checked_div(a, b))
    }
}

/// An integral domain with greatest common divisors and a normal form among associates.
///
/// Laws: `unit_part` returns a unit and is multiplicative, and a unit is its own unit part.
/// `gcd` returns the common divisor that all others divide and whose unit part is 1.
pub trait GcdDomain: IntegralDomain {
    /// The normal greatest common divisor, with gcd(0, 0) = 0.
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The unit u that makes a/u normal: the sign in ℤ, and `a` itself in a field. It is 1 for 0.
    fn unit_part(&self, a: &Self::Element) -> Self::Element;

    /// The normal gcd of any number of elements, which is 0 for none.
    fn gcd_all(&self, values: &[&Self::Element]) -> Self::Element {
        let mut gcd = self.zero();
        for value in values {
            gcd = self.gcd(&gcd, value);
            if self.is_one(&gcd) {
                break;
            }
        }
        gcd
    }

    /// [`gcd_all`](Self::gcd_all) under the caller's limits and cancel flag. Not stable API.
    #[doc(hidden)]
    fn gcd_within(
        &self,
        values: &[&Self::Element],
        checkpoint: Checkpoint,
    ) -> Result<Self::Element> {
        checkpoint.pass(0).map(|()| self.gcd_all(values))
    }
}

/// An integral domain in which `checked_div` succeeds for every non-zero divisor.
///
/// For gcds, implement [`GcdDomain`] too: `gcd` is 1 unless both are 0, and a non-zero element is its own `unit_part`.
pub trait Field: IntegralDomain {
    /// 1/a, or `None` for 0.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.checked_div(&self.one(), a)
    }
}

/// Divisions that a theorem says are exact. A failure blames the ring instead of panicking.
pub(crate) trait Exact: IntegralDomain {
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element> {
        self.checked_div(a, b).ok_or(Error::InexactDivision)
    }

    fn divide_all(
        &self,
        values: Vec<Self::Element>,
        divisor: &Self::Element,
    ) -> Result<Vec<Self::Element>> {
        if self.is_one(divisor) {
            return Ok(values);
        }
        self.checked_div_all(&values, divisor).ok_or(Error::InexactDivision)
    }

    /// Each value times a power of `base`, which may be negative.
    fn times_power(
        &self,
        values: Vec<Self::Element>,
        base: &Self::Element,
        exponent: i64,
    ) -> Result<Vec<Self::Element>> {
        if exponent == 0 || self.is_one(base) || values.is_empty() {
            return Ok(values);
        }
        let power = self.pow(base, exponent.unsigned_abs());
        if exponent < 0 {
            return self.divide_all(values, &power);
        }
        Ok(values.iter().map(|value| self.mul(value, &power)).gather())
    }
}

impl<R: IntegralDomain> Exact for R {}
