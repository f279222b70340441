//! Real numbers as rationals, or as roots in intervals that narrow on demand.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use num_rational::BigRational;

use super::ball::{Ball, Span};
use super::rational::compare;
use super::sign::Sign;
use crate::factor::Irreducible;
use crate::poly::{IntegerPoly, Polynomials};

/// A polynomial with coefficients of type `N`, whose leading one is not zero and whose roots are all simple.
#[derive(Clone)]
pub(crate) struct Defining<N> {
    pub(crate) coefficients: Arc<[N]>,
    is_minimal: bool,
}

impl<N> Defining<N> {
    pub(crate) fn square_free(coefficients: impl Into<Arc<[N]>>) -> Self {
        Self { coefficients: coefficients.into(), is_minimal: false }
    }

    /// Whether it is known to be in ℤ\[x\] and irreducible, so that it divides whatever shares a root with it.
    pub(crate) fn is_minimal(&self) -> bool {
        self.is_minimal
    }
}

impl Defining<IntegerPoly> {
    /// An irreducible polynomial in one variable and perhaps some generators.
    pub(crate) fn irreducible(ring: &Polynomials, p: &Irreducible, variable: usize) -> Self {
        let coefficients = ring.dense_in(p, variable);
        // What is irreducible over a field is so over ℚ, if its coefficients lie there.
        let is_minimal = coefficients.iter().all(IntegerPoly::is_constant);
        Self { coefficients: coefficients.into(), is_minimal }
    }
}

/// What the next narrowing of a span does.
#[derive(Clone, Copy)]
pub(super) enum Refinement {
    /// It tries to gain this many bits, which is at least one.
    Gain(u64),
    /// It shrinks the span around its middle, which has been found to be the root.
    AroundMiddle,
}

/// The one root in a span, of a polynomial that is not zero at its ends.
pub(crate) struct Root<N> {
    pub(crate) defining: Defining<N>,
    pub(super) span: RefCell<Span>,
    pub(super) sign_at_low: Sign,
    pub(super) refinement: Cell<Refinement>,
    /// For each precision, enclosures of the powers of the root.
    pub(super) powers: RefCell<Vec<Vec<Ball>>>,
    /// For each precision, enclosures of the coefficients of `defining`.
    pub(super) coefficients: RefCell<Vec<Rc<[Ball]>>>,
}

impl<N> Root<N> {
    pub(crate) fn new(defining: Defining<N>, span: Span, sign_at_low: Sign) -> Self {
        debug_assert!(sign_at_low != Sign::Equal && span.low < span.high);
        // Unless another root is close, the secant is right to about as many bits as the span has fixed.
        let fixed = span.low.bits().saturating_sub((&span.high - &span.low).bits());
        Self {
            defining,
            span: RefCell::new(span),
            sign_at_low,
            refinement: Cell::new(Refinement::Gain((fixed / 2).max(1))),
            powers: RefCell::default(),
            coefficients: RefCell::default(),
        }
    }

    pub(crate) fn span(&self) -> Span {
        self.span.borrow().clone()
    }
}

pub(crate) enum Value<N> {
    Rational(BigRational),
    /// It may be rational too, without that being known.
    Root(Root<N>),
}

impl<N> Value<N> {
    /// The ends of its open interval, or twice the number itself.
    pub(crate) fn bounds(&self) -> [BigRational; 2] {
        match self {
            Self::Rational(value) => [value.clone(), value.clone()],
            Self::Root(root) => root.span.borrow().ends(),
        }
    }

    pub(crate) fn as_rational(&self) -> Option<&BigRational> {
        match self {
            Self::Rational(value) => Some(value),
            Self::Root(_) => None,
        }
    }

    /// The order of two values, if there is a gap between their bounds.
    pub(super) fn order_of_bounds(&self, other: &Self) -> Option<Sign> {
        let is_below = |a: &Self, b: &Self| match (a, b) {
            (Self::Root(a), Self::Root(b)) => a.span.borrow().is_below(&b.span.borrow()),
            _ => compare(&a.bounds()[1], &b.bounds()[0]).is_lt(),
        };
        match is_below(self, other) {
            true => Some(Sign::Less),
            false => is_below(other, self).then_some(Sign::Greater),
        }
    }
}
