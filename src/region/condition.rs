//! A polynomial compared with zero.

use std::cmp::Ordering;
use std::fmt;

/// How a value compares with zero. Only `Equal` and `Unequal` apply to complex numbers.
// Each has one bit for each sign that it allows: positive, zero, negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `< 0`.
    Less = 0b001,
    /// `= 0`.
    Equal = 0b010,
    /// `<= 0`.
    AtMost = 0b011,
    /// `> 0`.
    Greater = 0b100,
    /// `!= 0`.
    Unequal = 0b101,
    /// `>= 0`.
    AtLeast = 0b110,
}

impl Relation {
    /// From the plainest to read to the least plain.
    pub(crate) const ALL: [Self; 6] =
        [Self::Equal, Self::Greater, Self::Less, Self::Unequal, Self::AtLeast, Self::AtMost];

    /// The one that allows only this sign.
    pub(crate) fn only(sign: Ordering) -> Self {
        match sign {
            Ordering::Less => Self::Less,
            Ordering::Equal => Self::Equal,
            Ordering::Greater => Self::Greater,
        }
    }

    /// Whether it holds for a value that compares with zero in this way.
    pub fn allows(self, sign: Ordering) -> bool {
        self as u8 & Self::only(sign) as u8 != 0
    }

    pub(crate) fn allows_zero(self) -> bool {
        self.allows(Ordering::Equal)
    }

    /// The one that says both, unless they contradict each other.
    pub(crate) fn and(self, other: Self) -> Option<Self> {
        Self::ALL.into_iter().find(|&both| both as u8 == self as u8 & other as u8)
    }

    /// The same condition on the opposite value.
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::Greater => Self::Less,
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Equal | Self::Unequal => self,
        }
    }

    /// Whether `other` allows every sign that this does.
    pub(crate) fn implies(self, other: Self) -> bool {
        self as u8 & !(other as u8) == 0
    }

    /// The relation that holds exactly where this fails.
    pub(crate) fn negation(self) -> Self {
        let is_rest = |other: &Self| *other as u8 == 0b111 - self as u8;
        Self::ALL.into_iter().find(is_rest).expect("a relation allows some signs but not all")
    }

    /// Whether it tells the two sides of zero apart.
    pub(crate) fn is_inequality(self) -> bool {
        self != self.opposite()
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Less => "<",
            Self::Equal => "=",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::Unequal => "!=",
            Self::AtLeast => ">=",
        })
    }
}

/// A polynomial of type `P`, and how its value must compare with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Condition<P> {
    pub(crate) polynomial: P,
    pub(crate) relation: Relation,
}

impl<P> Condition<P> {
    /// The condition `polynomial relation 0`.
    pub fn new(polynomial: P, relation: Relation) -> Self {
        Self { polynomial, relation }
    }

    /// Its left side. The right side is zero.
    pub fn polynomial(&self) -> &P {
        &self.polynomial
    }

    /// The sign between the sides.
    pub fn relation(&self) -> Relation {
        self.relation
    }

    /// The same relation for another form of the polynomial, which must have the same sign.
    pub(crate) fn map<Q>(self, map: impl FnOnce(P) -> Q) -> Condition<Q> {
        Condition::new(map(self.polynomial), self.relation)
    }

    pub(crate) fn as_ref(&self) -> Condition<&P> {
        Condition::new(&self.polynomial, self.relation)
    }
}
