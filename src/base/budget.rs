//! A deterministic allowance of work, for steps whose result is optional.

use std::cell::Cell;

use super::error::Error;
use super::options::Options;

/// Why an optional step gave no result.
#[derive(Debug, PartialEq)]
pub(crate) enum Halt {
    /// The budget ran out, and the caller goes on without the result.
    Spent,
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        match error {
            Error::LimitExceeded { .. } => Self::Spent,
            other => Self::Failed(other),
        }
    }
}

pub(crate) type Budgeted<T> = Result<T, Halt>;

/// Work is counted in operations on terms with one-word coefficients.
pub(crate) struct Budget<'a> {
    left: Cell<u64>,
    pub(crate) options: &'a Options,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(work: u64, options: &'a Options) -> Self {
        Self { left: Cell::new(work), options }
    }

    pub(crate) fn spend(&self, work: usize) -> Budgeted<()> {
        self.options.check_cancelled()?;
        self.left.set(self.left.get().checked_sub(work as u64).ok_or(Halt::Spent)?);
        Ok(())
    }

    pub(crate) fn left(&self) -> u64 {
        self.left.get()
    }

    /// Runs a step on at most `allowance` of what is left, and gives `None` if that is not enough.
    pub(crate) fn attempt<T>(
        &self,
        allowance: u64,
        step: impl FnOnce() -> Budgeted<T>,
    ) -> Result<Option<T>, Error> {
        let reserve = self.left.get().saturating_sub(allowance);
        self.left.set(self.left.get() - reserve);
        let outcome = step();
        self.left.set(self.left.get() + reserve);
        match outcome {
            Ok(value) => Ok(Some(value)),
            Err(Halt::Spent) => Ok(None),
            Err(Halt::Failed(error)) => Err(error),
        }
    }
}
