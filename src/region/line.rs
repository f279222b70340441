//! Real cases by the values of the parameters: intervals of one, and isolated points.

use num_rational::BigRational;

use crate::poly::{AlgebraicPoly, AlgebraicRing};
use crate::roots::RealAlgebraic;

/// A real root of an irreducible polynomial in the parameter.
#[derive(Clone, Debug)]
pub(crate) struct End {
    pub(crate) poly: AlgebraicPoly,
    /// The one variable in that.
    pub(crate) variable: usize,
    /// How many real roots that has below this one.
    pub(crate) rank: usize,
    pub(crate) value: RealAlgebraic,
    /// On each side, a number at least as near as any other end or any other root of `poly`.
    pub(crate) neighbours: Vec<RealAlgebraic>,
}

impl End {
    /// The value twice if it is rational, and otherwise rationals on either side with no other end between them.
    pub(crate) fn isolating_interval(&self) -> [BigRational; 2] {
        self.value
            .to_rational()
            .map_or_else(|| self.value.interval(), |exact| [exact.clone(), exact])
    }
}

impl PartialEq for End {
    fn eq(&self, other: &Self) -> bool {
        (&self.poly, self.rank) == (&other.poly, other.rank)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bound {
    pub(crate) end: End,
    /// Whether the end belongs to the interval.
    pub(crate) is_closed: bool,
}

/// A longest interval with one value. It may be a point.
#[derive(Clone, Debug)]
pub(crate) struct Interval {
    /// That of the cases which it is made of.
    pub(crate) group: usize,
    /// `None` is infinite.
    pub(crate) low: Option<Bound>,
    pub(crate) high: Option<Bound>,
}

#[derive(Clone, Debug)]
pub(crate) struct Line {
    /// That of the polynomials of the ends.
    pub(crate) ring: AlgebraicRing,

    /// From left to right.
    pub(crate) intervals: Vec<Interval>,
}

/// An isolated point of a case.
#[derive(Clone, Debug)]
pub(crate) struct Spot {
    /// The position of the case in its table.
    pub(crate) case: usize,
    /// One for each parameter that varies.
    pub(crate) coordinates: Vec<End>,
    /// The special roots there. Their ring has the main variable before the parameters.
    pub(crate) roots: Vec<End>,
    /// Whether one is at infinity too.
    pub(crate) has_infinite_root: bool,
}

/// What the special roots are.
#[derive(Clone, Debug)]
pub(crate) enum RootKind {
    /// Real roots, with a word such as "repeated".
    Real(&'static str),
    /// The values w that stand for roots on the boundary of a stable region.
    Boundary {
        is_circle: bool,
        /// In text, unless it is the usual one.
        bound: Option<String>,
        /// Whether each stands for −w too.
        is_mirrored: bool,
    },
}

impl Default for RootKind {
    fn default() -> Self {
        Self::Real("")
    }
}

/// The isolated points of a table. A case has all its points here or none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spots {
    pub(crate) kind: RootKind,
    pub(crate) all: Vec<Spot>,
}
