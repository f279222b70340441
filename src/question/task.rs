//! What can be asked, and over which numbers.

use num_bigint::BigInt;

use crate::real::Stability;

/// What to compute from a list of polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Task {
    /// The gcd at every value of the parameters, in simplified cases.
    Gcd,
    /// The same with the paper's conditions as they come.
    FlatGcd,
    /// The one gcd in all the names together.
    GcdWithoutCases,
    /// The root multiplicities and square-free factors of one polynomial, in cases.
    Multiplicities,
    /// How many real roots the polynomials share, on each region of real parameters.
    Roots,
    /// Every generalized subresultant, with the polynomials in the order given.
    Subresultants,
    /// The resultant of two polynomials.
    Resultant,
    /// The discriminant of one polynomial.
    Discriminant,
    /// The pseudo-remainder of the first of two polynomials by the second.
    PseudoRemainder,
    /// The paper's theorems, tried on the polynomials.
    Verification,
    /// The irreducible factors of one polynomial, in all the names together.
    Factors,
    /// The one least common multiple in all the names together.
    Lcm,
    /// The real parameters for which some [relations](crate::Parser::relations) hold at every real x.
    ForAll,
    /// Those for which they hold at some real x.
    Exists,
    /// The real x at which they hold, when no parameter is left.
    Solve,
    /// The gcd of integer polynomials modulo every prime.
    GcdByPrime,
    /// det(x·I − A) of one matrix.
    CharacteristicPolynomial,
    /// The Jordan blocks and invariant factors of one matrix, in cases.
    Jordan,
    /// Where the complex roots of one polynomial or matrix lie, on each region of real parameters.
    Stability,
}

/// Which poles of a transfer function N/D a question on stability is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Loop {
    /// Its own, which are the roots of D.
    Open,
    /// Those under unity negative feedback, which are the roots of D + N.
    Closed,
}

/// The settings of a question on stability.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Control {
    pub(super) is_disc: bool,
    pub(super) wants_counts: bool,
    pub(super) only: Option<Stability>,
    pub(super) closure: Option<Loop>,
}

impl Task {
    pub(super) fn takes_relations(self) -> bool {
        matches!(self, Self::ForAll | Self::Exists | Self::Solve)
    }

    pub(super) fn is_always_real(self) -> bool {
        matches!(self, Self::Roots | Self::Stability) || self.takes_relations()
    }
}

/// The numbers that coefficients are made of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coefficients {
    /// ℤ.
    Integers,
    /// ℚ.
    Rationals,
    /// The integers modulo a prime, or for a gcd without parameters modulo any number.
    Modulo(BigInt),
}
