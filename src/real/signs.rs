//! Signs, and sets of them.

use std::cmp::Ordering;

use num_bigint::BigInt;

/// How a number compares with zero.
pub(super) type Sign = Ordering;

pub(super) fn sign_of(n: &BigInt) -> Sign {
    n.sign().cmp(&num_bigint::Sign::NoSign)
}

pub(super) fn times(a: Sign, b: Sign) -> Sign {
    (a as i8 * b as i8).cmp(&0)
}

pub(super) fn power(sign: Sign, exponent: usize) -> Sign {
    match exponent {
        0 => Sign::Greater,
        _ if exponent % 2 == 1 => sign,
        _ => times(sign, sign),
    }
}

/// The signs that a condition allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Signs(u8);

impl Signs {
    pub(crate) const NEGATIVE: Self = Self(0b001);
    pub(crate) const ZERO: Self = Self(0b010);
    pub(crate) const POSITIVE: Self = Self(0b100);
    pub(crate) const NONZERO: Self = Self(0b101);
    pub(crate) const NONPOSITIVE: Self = Self(0b011);
    pub(crate) const NONNEGATIVE: Self = Self(0b110);
    pub(super) const ANY: Self = Self(0b111);

    pub(super) fn only(sign: Sign) -> Self {
        Self(1 << (sign as i8 + 1))
    }

    pub(crate) fn allows(self, sign: Sign) -> bool {
        self.meets(Self::only(sign))
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(super) fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    /// The same condition on the opposite polynomial.
    pub(crate) fn opposite(self) -> Self {
        Self(self.0.reverse_bits() >> 5)
    }

    /// Whether it tells the two sides of zero apart.
    pub(crate) fn is_inequality(self) -> bool {
        self != self.opposite()
    }
}
