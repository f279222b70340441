//! Real numbers as rationals, or as roots in intervals that narrow on demand.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::ball::{Ball, Span, compare};
use super::signs::Sign;
use crate::poly::IntegerPoly;

/// A step in a series of precisions that double.
#[derive(Clone, Copy)]
pub(super) struct Precision(pub(super) usize);

impl Precision {
    pub(super) fn bits(self) -> u64 {
        64 << self.0
    }

    /// By this precision most values of these polynomials that are not zero show their sign.
    pub(super) fn doubtful(polys: &[IntegerPoly]) -> usize {
        let longest =
            polys.iter().flat_map(|p| &p.coefficients).map(BigInt::bits).max().unwrap_or(0);
        (2 + longest / 32).next_power_of_two().ilog2() as usize
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        (0..).map(Self)
    }
}

/// The one root in a span, of a polynomial that is not zero at its ends.
pub(super) struct Root {
    /// No rational coordinate occurs in it. At the point it keeps its degree and is square-free.
    pub(super) defining: Rc<[IntegerPoly]>,
    /// Whether that is irreducible over ℚ.
    pub(super) is_minimal: bool,
    pub(super) span: RefCell<Span>,
    pub(super) sign_at_low: Sign,
    /// The bits that the next guess tries to gain, or 0 once the middle of the span is the root.
    pub(super) ambition: Cell<u64>,
    /// For each precision, the powers of the root, and the coefficients of `defining`.
    pub(super) powers: RefCell<Vec<Vec<Ball>>>,
    pub(super) coefficients: RefCell<Vec<Rc<[Ball]>>>,
}

impl Root {
    pub(super) fn span(&self) -> Span {
        self.span.borrow().clone()
    }

    pub(super) fn new(
        defining: Rc<[IntegerPoly]>,
        is_minimal: bool,
        span: Span,
        sign_at_low: Sign,
    ) -> Self {
        let (span, ambition) = (RefCell::new(span), Cell::new(1));
        Self {
            defining,
            is_minimal,
            span,
            sign_at_low,
            ambition,
            powers: RefCell::default(),
            coefficients: RefCell::default(),
        }
    }
}

pub(super) enum Value {
    Rational(BigRational),
    Root(Root),
}

impl Value {
    /// The ends of its open interval, or twice the number itself.
    pub(super) fn bounds(&self) -> [BigRational; 2] {
        match self {
            Self::Rational(value) => [value.clone(), value.clone()],
            Self::Root(root) => root.span.borrow().ends(),
        }
    }

    pub(super) fn as_rational(&self) -> Option<&BigRational> {
        match self {
            Self::Rational(value) => Some(value),
            Self::Root(_) => None,
        }
    }
}

/// The order of two values, if there is a gap between their bounds.
pub(super) fn order_of_bounds(a: &Value, b: &Value) -> Option<Sign> {
    if let (Value::Root(a), Value::Root(b)) = (a, b) {
        let (a, b) = (a.span.borrow(), b.span.borrow());
        let is_below = |a: &Span, b: &Span| &a.high << b.bits < &b.low << a.bits;
        return is_below(&a, &b)
            .then_some(Sign::Less)
            .or_else(|| is_below(&b, &a).then_some(Sign::Greater));
    }
    let ([a_low, a_high], [b_low, b_high]) = (a.bounds(), b.bounds());
    match (compare(&a_high, &b_low), compare(&b_high, &a_low)) {
        (Sign::Less, _) => Some(Sign::Less),
        (_, Sign::Less) => Some(Sign::Greater),
        _ => None,
    }
}
