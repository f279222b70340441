//! A deterministic allowance of work, for steps whose result is optional.

use super::error::{Error, Result};
use super::meter::Meter;
use super::options::Options;

/// Why a step gave no result. The errors are boxed, since a result this small is passed in registers.
#[derive(Debug, PartialEq)]
pub(crate) enum Halt {
    /// The budget ran out.
    Spent,
    /// The step is past a limit, or past the reach of its method. Only a caller who needs it reports this.
    OutOfReach(Box<Error>),
    /// The whole call must end.
    Failed(Box<Error>),
}

impl Halt {
    #[cold]
    pub(crate) fn out_of_reach(cause: &str) -> Self {
        Self::OutOfReach(Error::unsupported(cause).into())
    }

    /// Makes a step that is out of reach end the whole call.
    #[cold]
    pub(crate) fn unforgivable(self) -> Self {
        match self {
            Self::OutOfReach(error) => Self::Failed(error),
            other => other,
        }
    }

    #[cold]
    #[inline(never)]
    fn forgiven(self) -> Result<()> {
        match self {
            Self::Spent | Self::OutOfReach(_) => Ok(()),
            Self::Failed(error) => Err(*error),
        }
    }

    #[cold]
    #[inline(never)]
    fn into_error(self) -> Error {
        match self {
            Self::Spent => Error::unsupported("this would take more than 2^64 operations"),
            Self::OutOfReach(error) | Self::Failed(error) => *error,
        }
    }
}

impl From<Error> for Halt {
    #[cold]
    fn from(error: Error) -> Self {
        match error {
            Error::LimitExceeded { .. } => Self::OutOfReach(error.into()),
            other => Self::Failed(other.into()),
        }
    }
}

pub(crate) type Budgeted<T> = std::result::Result<T, Halt>;

/// The result of a step that the caller can do without.
pub(crate) fn optional<T>(outcome: Budgeted<T>) -> Result<Option<T>> {
    match outcome {
        Ok(result) => Ok(Some(result)),
        Err(halt) => halt.forgiven().map(|()| None),
    }
}

/// The result of a step that the caller needs, and so ran on an [unlimited](Budget::unlimited) budget.
pub(crate) fn required<T>(outcome: Budgeted<T>) -> Result<T> {
    outcome.map_err(Halt::into_error)
}

/// Work is counted in operations on terms with one-word coefficients.
pub(crate) struct Budget<'a> {
    meter: Meter,
    pub(crate) options: &'a Options,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(work: u64, options: &'a Options) -> Self {
        Self { meter: Meter::new(work), options }
    }

    /// A budget that only limits and cancellation end.
    pub(crate) fn unlimited(options: &'a Options) -> Self {
        Self::new(u64::MAX, options)
    }

    pub(crate) fn spend(&self, work: usize) -> Budgeted<()> {
        self.spend_wide(work as u64)
    }

    /// The same for an amount that may not fit a word of 32 bits.
    #[inline(never)]
    pub(crate) fn spend_wide(&self, work: u64) -> Budgeted<()> {
        self.options.check_cancelled()?;
        if self.meter.take(work) { Ok(()) } else { Err(Halt::Spent) }
    }

    pub(crate) fn left(&self) -> u64 {
        self.meter.left()
    }

    /// Runs a step on at most `allowance` of what is left, and gives `None` if that is not enough.
    pub(crate) fn attempt<T>(
        &self,
        allowance: u64,
        step: impl FnOnce() -> Budgeted<T>,
    ) -> Result<Option<T>> {
        let reserve = self.left().saturating_sub(allowance);
        self.meter.set(self.left() - reserve);
        let outcome = step();
        self.meter.set(self.left() + reserve);
        optional(outcome)
    }
}
