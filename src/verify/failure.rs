//! What a check reports.

use std::fmt::{self, Debug};

use crate::base::error::Error;

/// A claim, and the values for which it is false.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    claim: String,
    witness: String,
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "this is false: {}\n  for {}", self.claim, self.witness)
    }
}

impl std::error::Error for Counterexample {}

impl Counterexample {
    /// The statement that failed, with its indices and both sides where it has them.
    pub fn claim(&self) -> &str {
        &self.claim
    }

    /// The ring and the polynomials or elements.
    pub fn witness(&self) -> &str {
        &self.witness
    }
}

/// Why a check did not pass.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// A claim is false.
    Counterexample(Counterexample),
    /// The check could not finish. [`Error::InexactDivision`] means that the ring breaks its laws.
    Error(Error),
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Counterexample(cause) => write!(f, "{cause}"),
            Self::Error(cause) => write!(f, "{cause}"),
        }
    }
}

impl std::error::Error for Failure {}

impl From<Counterexample> for Failure {
    fn from(cause: Counterexample) -> Self {
        Self::Counterexample(cause)
    }
}

impl From<Error> for Failure {
    fn from(cause: Error) -> Self {
        Self::Error(cause)
    }
}

pub(super) type Checked<T = ()> = Result<T, Failure>;

/// Counts the claims that hold about one input.
pub(super) struct Tally<'a> {
    witness: &'a dyn Fn() -> String,
    pub(super) count: usize,
}

impl<'a> Tally<'a> {
    pub(super) fn new(witness: &'a dyn Fn() -> String) -> Self {
        Self { witness, count: 0 }
    }

    pub(super) fn holds(&mut self, is_true: bool, claim: impl Fn() -> String) -> Checked {
        self.record(is_true, &claim)
    }

    #[inline(never)]
    fn record(&mut self, is_true: bool, claim: &dyn Fn() -> String) -> Checked {
        self.count += 1;
        if is_true {
            Ok(())
        } else {
            Err(Counterexample { claim: claim(), witness: (self.witness)() }.into())
        }
    }

    pub(super) fn equal<T: PartialEq + Debug>(
        &mut self,
        left: T,
        right: T,
        claim: impl Fn() -> String,
    ) -> Checked {
        self.record_sides(left == right, [&left, &right], &claim)
    }

    #[inline(never)]
    fn record_sides(
        &mut self,
        are_equal: bool,
        [left, right]: [&dyn Debug; 2],
        claim: &dyn Fn() -> String,
    ) -> Checked {
        self.record(are_equal, &|| format!("{}\n  left:  {left:?}\n  right: {right:?}", claim()))
    }
}
