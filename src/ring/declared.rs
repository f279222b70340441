//! The rings that a [`Standard`](super::standard::Standard) can name, as data alone.
//!
//! `Ring` mentions them and they implement `Ring`. So they are declared here, below the trait, and each has its
//! arithmetic in a file above it.

use std::sync::{Arc, Mutex};

use num_bigint::BigInt;

/// The field 𝔽ₚ. Its elements are the [`BigInt`]s from 0 to p − 1: make them with
/// [`integer`](crate::Ring::integer) or [`big_integer`](crate::Ring::big_integer), which reduce. So do the
/// constructors of polynomials and matrices. The ring's own arithmetic expects reduced elements.
///
/// ```
/// use subresultant::{Field, PrimeField, Ring};
///
/// let field = PrimeField::new(7)?;
/// assert_eq!(field.inverse(&field.integer(-4)), Some(field.integer(5)));
/// assert!(PrimeField::new(91).is_err());
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct PrimeField {
    pub(super) modulus: Arc<BigInt>,
    pub(super) word: Option<u64>,
}

/// The smallest ring of some characteristic.
#[derive(Clone, Debug, PartialEq)]
pub enum PrimeRing {
    Integers,
    Field(PrimeField),
}

/// A field of finite degree over ℚ or 𝔽ₚ: a number field or a finite field.
///
/// Start from [`rationals`](Self::rationals) or [`modulo`](Self::modulo), and [`adjoin`](Self::adjoin) roots.
/// For radicals there is [`with_radicals`](Self::with_radicals). At degree n, a product takes
/// O(n²) operations on integers.
///
/// ```
/// use subresultant::{AlgebraicField, Options, gcd, parse};
///
/// let rationals = AlgebraicField::rationals();
/// let gaussian = rationals.adjoin(&parse(&rationals, "i^2 + 1")?[0], &Options::new())?;
/// let polys = parse(&gaussian, "x^2 + 1; x^2 + 2*i*x - 1")?;
/// assert_eq!(gcd(&polys, &Options::new())?.to_string(), "x + i");
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Panics
/// Arithmetic may panic on an element that belongs neither to this field nor to one that it was built from.
#[derive(Clone)]
pub struct AlgebraicField(pub(super) Arc<Tower>);

/// An element of an [`AlgebraicField`].
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Algebraic {
    /// The coordinates times the denominator, without zeros at the end.
    pub(crate) numerators: Vec<BigInt>,
    /// Positive and in lowest terms. It is 1 over 𝔽ₚ.
    pub(crate) denominator: BigInt,
}

/// What a generator is called.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Label {
    Name(String),
    /// The principal root of an integer, which is negative only under a square root.
    Root {
        radicand: BigInt,
        index: u32,
    },
}

/// One adjoined root.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Level {
    pub(crate) label: Label,
    /// Its monic minimal polynomial over the levels before it.
    pub(crate) minimal: Vec<Algebraic>,
    /// The degree of the field of those levels.
    pub(crate) stride: usize,
}

pub(super) struct Tower {
    pub(super) prime: PrimeRing,
    pub(super) levels: Vec<Level>,
    /// The field without the last level.
    pub(super) below: Option<AlgebraicField>,
    pub(super) table: ProductTable,
    /// The last divisor and its inverse, since polynomials are divided by one element at a time.
    pub(super) last_inverse: Mutex<Option<[Algebraic; 2]>>,
}

pub(crate) struct ProductTable {
    /// The spot of each basis element.
    pub(crate) spots: Vec<usize>,
    /// For each spot, the coordinates of its monomial that are not zero, times `scale`.
    pub(crate) rows: Vec<Vec<(usize, BigInt)>>,
    pub(crate) scale: BigInt,
}
