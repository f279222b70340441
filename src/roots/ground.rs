//! What the methods for roots need to know about coefficients.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::ball::{Ball, Precision};
use super::sign::Sign;
use super::value::Root;
use crate::base::budget::{Budget, Budgeted};

/// The ground field of some polynomials: it gives each coefficient of type `N` its value as a real number.
pub(crate) trait Ground<N> {
    fn budget(&self) -> &Budget<'_>;

    /// Enclosures of the coefficients, all times one positive number. They shrink to points as precision grows.
    fn enclose_all(&self, f: &[N], precision: Precision) -> Budgeted<Rc<[Ball]>>;

    /// The exact sign of a polynomial at a rational.
    fn sign_at(&self, f: &[N], value: &BigRational) -> Budgeted<Sign>;

    /// Whether a polynomial is exactly zero at a root of another.
    fn has_root(&self, f: &[N], root: &Root<N>) -> Budgeted<bool>;

    /// The bits of the longest integer in a polynomial.
    fn height(&self, f: &[N]) -> u64;

    /// The root of a polynomial of degree 1 whose coefficients are plainly rational.
    fn linear_root(&self, f: &[N]) -> Option<BigRational>;
}

/// The work of some passes over these integers, each of which multiplies them by something of like size.
pub(crate) fn work_on(numbers: &[BigInt], passes: usize) -> usize {
    // Up to eight words cost as much as one, for the allocation. Past 64 words the products dominate.
    let work = |bits: usize| 1 + bits / 512 + (bits / 4096).pow(2);
    numbers.iter().map(|c| work(c.bits() as usize)).sum::<usize>().saturating_mul(passes)
}
